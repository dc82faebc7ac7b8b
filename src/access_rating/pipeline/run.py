"""The order of a run's steps."""

from access_rating.console import Console
from access_rating.pipeline.month_end.closing import close
from access_rating.pipeline.steps import RunOptions, started
from access_rating.workspace import Workspace

__all__ = ["RunOptions", "run"]


def run(workspace: Workspace, options: RunOptions, console: Console) -> None:
    if options.close_through:
        close(workspace, options.close_through, options, console)
        return
    with started(workspace, options, console) as steps:
        steps.build()
        steps.guard()
        steps.publish()
