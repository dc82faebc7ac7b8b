"""The steps of every command that publishes: read, build, guard, and publish."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, chdir, contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime

from access_rating import __version__
from access_rating.console import Console
from access_rating.intake.calls.refresh import refresh_calls
from access_rating.intake.seeds.refresh import newly_read, refresh_seeds
from access_rating.ledger.changing import Change, changing
from access_rating.ledger.first_month import check_first_month
from access_rating.ledger.missing import check_against_publication, check_folders, lost_revisions
from access_rating.ledger.reading import ClosedMonth, read_ledger
from access_rating.ledger.refresh import hand_to_dbt
from access_rating.pipeline.comparing.earlier_charges import keep_published_charges
from access_rating.pipeline.dbt_project import DbtProject
from access_rating.pipeline.engines import Engine, choose_engine
from access_rating.pipeline.environment import environment
from access_rating.pipeline.guards.lost_rows import COMPARED_WITH
from access_rating.pipeline.guards.rejects import check_share_of_rejects
from access_rating.pipeline.guards.removals import check_removals
from access_rating.pipeline.inputs import Inputs, refresh_settings
from access_rating.pipeline.publishing import Publication, publish
from access_rating.pipeline.summary import summary_lines
from access_rating.published import published_version
from access_rating.settings import Settings, read_settings
from access_rating.storage.database import Connection
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class RunOptions:
    full_refresh: bool = False
    allow_removals: bool = False
    as_of: date | None = None
    target: str = "duckdb"
    close_through: date | None = None
    bill_date: date | None = None
    dry_run: bool = False
    strict: bool = False
    yes: bool = False
    ledger_restored: bool = False


class Steps:
    """`ledger` is as the command found it. A `change` to it is built on first, and committed just before publishing."""

    def __init__(
        self,
        workspace: Workspace,
        options: RunOptions,
        settings: Settings,
        engine: Engine,
        change: Change,
        console: Console,
    ) -> None:
        self.workspace, self.options, self.settings, self.console = workspace, options, settings, console
        self.change = change
        self.notes: list[str] = []
        self._engine = engine
        self._started_at = datetime.now(UTC)
        check_folders(change)
        self.ledger = read_ledger(change)
        if options.ledger_restored and (lost := lost_revisions(workspace, self.ledger)):
            change.index.lost |= lost
            self.ledger = read_ledger(change)
            self.notes.append(
                f"Note: the ledger no longer has the bills last published for {', '.join(lost)}, and the register "
                "does not reverse them. If they were sent, reverse them in your books."
            )
        check_against_publication(workspace, self.ledger)

    def build(self, *, closing_month: date | None = None, bill_date: date | None = None) -> None:
        workspace, options = self.workspace, self.options
        warnings: list[str] = []
        with self.console.step("Reading seeds, the ledger and call files") as progress:
            seeds = refresh_seeds(workspace.root, warn=warnings.append)
            months = self._hand_over_ledger()
            keep_published_charges(workspace)
            refresh_settings(
                workspace, self.settings, as_of=options.as_of, closing_month=closing_month, bill_date=bill_date
            )
            # dbt takes seconds of one core to load and parse, so the calls are read meanwhile.
            with ThreadPoolExecutor(1) as pool:
                calls = pool.submit(
                    refresh_calls,
                    workspace.root,
                    full_refresh=options.full_refresh,
                    memory_limit=self.settings.memory_limit,
                    on_progress=progress,
                )
                self._project = DbtProject(workspace, self._engine)
                self._inputs = Inputs(seeds, calls.result(), months)
        # These come before the build, which may fail for what they name.
        for warning in warnings:
            self.console.say(f"Warning: {warning}")
        if self._is_first_run_of_release():
            for line in newly_read(seeds):
                self.console.say(f"Note: {line}")
        with self.console.step("Building and testing") as progress:
            self._project.build(progress)

    def guard(self, unarchived: Sequence[ClosedMonth] = ()) -> None:
        with self.marts(*COMPARED_WITH) as marts:
            check_share_of_rejects(marts, self.settings.max_rejected_pct)
            if not self.options.allow_removals:
                self.notes += check_removals(self.workspace, marts, self._inputs, self.ledger, unarchived)

    def build_on_change(self) -> None:
        with self.console.step("Building on the new ledger") as progress:
            self._inputs = replace(self._inputs, ledger=self._hand_over_ledger())
            self._project.build(progress, select=["staging.ledger+"])

    def marts(self, *other_tables: str) -> AbstractContextManager[Connection]:
        return self._engine.marts([*(mart.name for mart in self._project.marts), *other_tables])

    def publish(self) -> None:
        with self.marts() as marts:
            with self.console.step("Publishing"):
                self.change.commit()
                publication = Publication(self._started_at, self._engine.target, self._inputs, self._project.marts)
                publish(self.workspace, marts, publication)
            self.console.say("\n".join(summary_lines(self.workspace, marts, self._inputs, self.settings, self.notes)))

    def _is_first_run_of_release(self) -> bool:
        versions = [month.folder.manifest["product_version"] for month in self.ledger.months]
        return (published_version(self.workspace) or next(reversed(versions), __version__)) != __version__

    def _hand_over_ledger(self) -> list[ClosedMonth]:
        ledger = self.ledger if self.change.is_empty else read_ledger(self.change)
        check_first_month(self.settings.first_month, ledger.months)
        hand_to_dbt(self.workspace, ledger)
        return ledger.months


@contextmanager
def started(workspace: Workspace, options: RunOptions, console: Console) -> Iterator[Steps]:
    settings = read_settings(workspace)
    engine = choose_engine(options.target, workspace, settings)
    with (
        workspace.locked(on_wait=lambda: console.say("Waiting for a report to finish")),
        chdir(workspace.root),
        changing(workspace.ledger) as change,
    ):
        steps = Steps(workspace, options, settings, engine, change, console)
        with engine.started(full_refresh=options.full_refresh) as locations, environment(locations):
            yield steps
