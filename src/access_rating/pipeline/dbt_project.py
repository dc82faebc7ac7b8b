"""Runs the shipped dbt project, with the workspace's own models, in this process."""

from collections.abc import Callable, Sequence
from typing import Any

import xxhash

from access_rating.errors import InputError, RatingError
from access_rating.pipeline import own_models
from access_rating.pipeline.engines import Engine
from access_rating.pipeline.environment import environment
from access_rating.pipeline.failures import explain_failure
from access_rating.pipeline.marts import Mart
from access_rating.project import PROJECT_DIR
from access_rating.workspace import Workspace

_SEEDS_SOURCE = "inputs"


class DbtProject:
    """Parses, and builds as often as asked. The workspace must be the current folder."""

    def __init__(self, workspace: Workspace, engine: Engine) -> None:
        self._workspace = workspace
        self._engine = engine
        folder = workspace.work / "dbt" / engine.target
        self._options = [
            *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR), "--target", engine.target),
            *("--target-path", str(folder), "--log-path", str(folder)),
            *("--log-level", "none", "--log-level-file", "info", "--no-use-colors-file"),
            *("--no-write-json", "--no-send-anonymous-usage-stats"),
        ]
        packages = workspace.work / "dbt" / "packages"
        self._has_own_models = own_models.install_own_models(workspace, packages)
        # dbt parses anew when this changes, so it holds the workspace's path only where it must.
        self._packages = str(packages) if self._has_own_models else "no_packages"
        self._is_compiled = False
        self._parse()

    @property
    def marts(self) -> list[Mart]:
        return [
            Mart(node.alias, node.description, {name: column.description for name, column in node.columns.items()})
            for node in sorted(self._manifest.nodes.values(), key=lambda node: node.alias)
            if node.resource_type == "model" and node.fqn[1:-1][:1] == ["marts"] and not node.is_ephemeral
        ]

    def build(self, on_progress: Callable[[int, int], None], select: Sequence[str] = ()) -> None:
        """Builds and tests the selection. With none, builds all but what reads only seeds that have not changed."""
        seeds = self._seeds_checksum()
        is_current = self._engine.seeds_built == seeds
        if not is_current:
            self._engine.seeds_built = None
        self._build(on_progress, select or (self._beyond_seeds() if is_current else ()))
        if not select:
            self._engine.seeds_built = seeds

    def _build(self, on_progress: Callable[[int, int], None], select: Sequence[str]) -> None:
        def on_event(event: Any) -> None:  # noqa: ANN401
            if event.info.name == "LogModelResult":
                on_progress(event.data.index, event.data.total)

        # dbt cannot compile an ephemeral model into another twice from one parse.
        if self._is_compiled:
            self._parse()
        self._is_compiled = True
        # Each selection reaches its tests by itself, so dbt need not search the graph for those that it could build.
        selection = ["--select", *select, "--indirect-selection", "eager"] if select else []
        outcome = self._invoke(["build", *selection], self._manifest, on_event)
        if outcome.exception:
            raise RatingError(f"dbt stopped: {outcome.exception}")
        if not outcome.success:
            raise explain_failure(outcome.result.results, self._engine)

    def _parse(self) -> None:
        outcome = self._invoke(["parse"], manifest=None)
        if not outcome.success and self._has_own_models:
            raise InputError(f"dbt could not read the workspace's models/: {outcome.exception}")
        if not outcome.success:
            raise RatingError(f"dbt could not read the project: {outcome.exception}")
        self._manifest = outcome.result

    def _beyond_seeds(self) -> list[str]:
        """Selects all that can change while the seeds do not. Our views cannot: their SQL reads no data."""
        sources = {source.source_name for source in self._manifest.sources.values()} - {_SEEDS_SOURCE}
        kinds = {node.config.materialized for node in self._manifest.nodes.values()} - {"view", "ephemeral"}
        return [
            *(f"source:{name}+,config.materialized:{kind}" for name in sorted(sources) for kind in sorted(kinds)),
            f"package:{own_models.PACKAGE}",
        ]

    def _seeds_checksum(self) -> str:
        digest = xxhash.xxh3_128()
        for path in sorted((self._workspace.intake / "seeds").iterdir()):
            digest.update(path.read_bytes())
        return digest.hexdigest()

    def _invoke(self, command: list[str], manifest: Any, *callbacks: Callable[[Any], None]) -> Any:  # noqa: ANN401
        with environment({"ACCESS_RATING_PACKAGES": self._packages}):
            from dbt.cli.main import dbtRunner

            outcome = dbtRunner(manifest, list(callbacks)).invoke([*command, *self._options])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        return outcome
