"""Runs the shipped dbt project in this process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from access_rating.errors import RatingError
from access_rating.pipeline.engines import Engine
from access_rating.pipeline.failures import explain_failure
from access_rating.project import PROJECT_DIR
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class Mart:
    """`columns` maps each name to its description."""

    name: str
    description: str
    columns: dict[str, str]


class DbtProject:
    """Parses once, and builds as often as asked. The workspace must be the current folder."""

    def __init__(self, workspace: Workspace, engine: Engine) -> None:
        self._engine = engine
        folder = workspace.work / "dbt" / engine.target
        self._options = [
            *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR), "--target", engine.target),
            *("--target-path", str(folder), "--log-path", str(folder)),
            *("--log-level", "none", "--log-level-file", "info", "--no-use-colors-file"),
            *("--no-write-json", "--no-send-anonymous-usage-stats"),
        ]
        outcome = self._invoke(["parse"], manifest=None)
        if not outcome.success:
            raise RatingError(f"dbt could not read the project: {outcome.exception}")
        self._manifest = outcome.result

    @property
    def marts(self) -> list[Mart]:
        return [
            Mart(node.name, node.description, {name: column.description for name, column in node.columns.items()})
            for node in sorted(self._manifest.nodes.values(), key=lambda node: node.name)
            if node.resource_type == "model" and "marts" in node.fqn
        ]

    def build(self, on_progress: Callable[[int, int], None], select: Sequence[str] = ()) -> None:
        """Builds and runs the data tests. Unit tests do not depend on the inputs, so they are left to `make test`."""

        def on_event(event: Any) -> None:  # noqa: ANN401
            if event.info.name == "LogModelResult":
                on_progress(event.data.index, event.data.total)

        selection = ["--select", *select] if select else []
        outcome = self._invoke(["build", "--exclude-resource-type", "unit_test", *selection], self._manifest, on_event)
        if outcome.exception:
            raise RatingError(f"dbt stopped: {outcome.exception}")
        if not outcome.success:
            raise explain_failure(outcome.result.results, self._engine)

    def _invoke(self, command: list[str], manifest: Any, *callbacks: Callable[[Any], None]) -> Any:  # noqa: ANN401
        from dbt.cli.main import dbtRunner

        outcome = dbtRunner(manifest, list(callbacks)).invoke([*command, *self._options])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        return outcome
