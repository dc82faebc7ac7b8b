"""The order of a run's steps."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime

from access_rating.console import Console
from access_rating.errors import InputError
from access_rating.intake.calls.refresh import refresh_calls
from access_rating.intake.seeds.refresh import refresh_seeds
from access_rating.ledger.posting import PostedMonth, post_through
from access_rating.ledger.reading import refresh_ledger
from access_rating.months import next_month
from access_rating.pipeline.comparing.earlier_charges import keep_published_charges
from access_rating.pipeline.dbt_project import DbtProject
from access_rating.pipeline.engines import Engine, choose_engine
from access_rating.pipeline.guards import check_no_calls_are_lost, check_share_of_rejects
from access_rating.pipeline.inputs import Inputs, refresh_settings
from access_rating.pipeline.publishing import Publication, publish
from access_rating.pipeline.summary import closing_lines, summary_lines
from access_rating.settings import Settings, read_settings
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class RunOptions:
    full_refresh: bool = False
    allow_removals: bool = False
    as_of: date | None = None
    target: str = "duckdb"
    close_through: date | None = None


def run(workspace: Workspace, options: RunOptions, console: Console) -> None:
    if options.close_through and next_month(options.close_through) > date.today():
        raise InputError(f"{options.close_through:%Y-%m} has not ended, so it cannot be closed yet.")
    settings = read_settings(workspace)
    engine = choose_engine(options.target, workspace, settings)
    choices = {
        "ACCESS_RATING_AS_OF": str(options.as_of or ""),
        "ACCESS_RATING_POST_ADJUSTMENTS": settings.post_adjustments,
    }
    with (
        workspace.locked(),
        chdir(workspace.root),
        engine.started(full_refresh=options.full_refresh) as locations,
        _environment(locations | choices),
    ):
        _Run(workspace, options, settings, engine, console).execute()


@dataclass
class _Run:
    workspace: Workspace
    options: RunOptions
    settings: Settings
    engine: Engine
    console: Console

    def execute(self) -> None:
        started_at = datetime.now(UTC)
        inputs, project = self._read_inputs()
        with self.console.step("Building and testing") as progress:
            project.build(progress)

        names = [mart.name for mart in project.marts]
        posted = self._check_and_post(names)
        if posted:
            inputs = replace(inputs, ledger=refresh_ledger(self.workspace))
            with self.console.step("Reading the closed months back") as progress:
                project.build(progress, select=["stg_ledger__months+", "stg_ledger__lines+"])

        with self.engine.marts(names) as marts:
            with self.console.step("Publishing"):
                publish(self.workspace, marts, Publication(started_at, self.engine.target, inputs, project.marts))
            lines = summary_lines(self.workspace, marts, inputs, self.settings)
            if self.options.close_through:
                lines += closing_lines(marts, self.options.close_through, posted)
        self.console.say("\n".join(lines))

    def _read_inputs(self) -> tuple[Inputs, DbtProject]:
        with self.console.step("Reading seeds, the ledger and call files") as progress:
            seeds = refresh_seeds(self.workspace.root)
            ledger = refresh_ledger(self.workspace)
            keep_published_charges(self.workspace)
            refresh_settings(
                self.workspace, self.settings, as_of=self.options.as_of, closing_month=self.options.close_through
            )
            # dbt takes seconds of one core to load and parse, so the calls are read meanwhile.
            with ThreadPoolExecutor(1) as pool:
                calls = pool.submit(
                    refresh_calls,
                    self.workspace.root,
                    full_refresh=self.options.full_refresh,
                    memory_limit=self.settings.memory_limit,
                    on_progress=progress,
                )
                project = DbtProject(self.workspace, self.engine)
                return Inputs(seeds, calls.result(), ledger), project

    def _check_and_post(self, names: list[str]) -> list[PostedMonth]:
        with self.engine.marts(names) as marts:
            check_share_of_rejects(marts, self.settings.max_rejected_pct)
            if not self.options.allow_removals:
                check_no_calls_are_lost(self.workspace, marts)
            if not self.options.close_through:
                return []
            with self.console.step("Posting to the ledger"):
                return post_through(self.workspace.ledger, marts, self.options.close_through)


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)
