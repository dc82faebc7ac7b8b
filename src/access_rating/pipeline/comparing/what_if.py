"""The order of a what-if's steps: rate the calls as they are, keep those charges, and rate them with the change."""

from contextlib import chdir

from access_rating.console import Console
from access_rating.intake.calls.refresh import refresh_calls
from access_rating.intake.seeds.refresh import refresh_seeds
from access_rating.pipeline.comparing.earlier_charges import keep_charges, keep_no_charges
from access_rating.pipeline.comparing.scenario import Scenario
from access_rating.pipeline.comparing.scratch_workspace import scratch_workspace
from access_rating.pipeline.comparing.what_if_report import report
from access_rating.pipeline.dbt_project import DbtProject
from access_rating.pipeline.engines import DuckDBEngine
from access_rating.pipeline.environment import environment
from access_rating.pipeline.inputs import refresh_settings
from access_rating.settings import read_settings
from access_rating.storage.folders import remove
from access_rating.workspace import Workspace


def what_if(workspace: Workspace, scenario: Scenario, console: Console) -> None:
    settings = read_settings(workspace)
    warnings: list[str] = []
    with scratch_workspace(workspace) as scratch:
        seeds, changed_seeds = scratch.intake / "seeds", scratch.intake / "changed_seeds"
        with console.step("Reading seeds and new call files") as progress:
            refresh_seeds(scratch.root)
            refresh_seeds(scratch.root, overlay=scenario.folder, into=changed_seeds, warn=warnings.append)
            refresh_settings(scratch, settings)
            refresh_calls(scratch.root, memory_limit=settings.memory_limit, on_progress=progress)
            keep_no_charges(scratch)

        engine = DuckDBEngine(scratch, settings)
        with chdir(scratch.root), engine.started(full_refresh=False) as locations, environment(locations):
            with console.step("Rating the calls as they are") as progress:
                project = DbtProject(scratch, engine)
                project.build(progress)
            with engine.marts([]) as built:
                keep_charges(built, scratch)

            remove(seeds)
            changed_seeds.rename(seeds)
            with console.step("Rating them with the change") as progress:
                project.build(progress)
            with engine.marts([]) as built:
                text = report(built, scenario, workspace.published / "what-if" / f"{scenario.name}.csv")
    unread = [f"Note: {name} is not a table, so it was not read." for name in scenario.other_files]
    console.say("\n".join([text, *(f"Warning: {warning}" for warning in warnings), *unread]))
