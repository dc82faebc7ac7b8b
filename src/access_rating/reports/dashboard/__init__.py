"""One self-contained page of the published marts, drawn by dbt-charts from board.yml."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from access_rating.errors import RatingError
from access_rating.published import open_marts
from access_rating.reports.files import drafted
from access_rating.storage.database import literal
from access_rating.workspace import Workspace

_CHARTS_PROJECT = Path(__file__).parent / "project"
_MARTS = (
    *("dim_billing_months", "dim_customers", "fct_bill_lines", "fct_charges", "fct_rated_minutes", "fct_rule_impact"),
    *("meta_publication", "rpt_alerts", "rpt_cdr_reconciliation", "rpt_rejected_cdrs"),
)
# A character that XML forbids crashes the renderer.
_DRAWABLE = r"regexp_replace({0}, '[[:cntrl:]\x{{fffe}}\x{{ffff}}]', ' ', 'g') as {0}"
_DCT = [sys.executable, "-c", "from dbt_charts.cli.main import app; app()"]


def write_dashboard(workspace: Workspace) -> Path:
    if find_spec("dbt_charts") is None:
        raise RatingError(
            'The dashboard needs dbt-charts. In a clone of access-rating, run: pip install ".[dashboard]"'
        )
    target = workspace.published / "dashboard.html"
    # dbt-charts gets a folder of its own: it may write there, and it never sees the workspace's path.
    with TemporaryDirectory(prefix="access-rating-") as name:
        folder = Path(name)
        for path in _CHARTS_PROJECT.glob("*.yml"):
            shutil.copyfile(path, folder / path.name)
        if workspace.database.exists():
            _copy_marts(workspace, folder / "marts.duckdb")
        page = _render(folder, "board.yml" if workspace.database.exists() else "never_run.yml")
        with drafted(target) as draft:
            shutil.copyfile(page, draft)
    return target


def _copy_marts(workspace: Workspace, database: Path) -> None:
    """All charts then show one publication, even if a run publishes meanwhile."""
    with open_marts(workspace) as marts:
        marts.execute(f"attach {literal(database)} as board (read_write)")
        for mart in _MARTS:
            table = marts.table(mart)
            columns = [
                _DRAWABLE.format(name) if kind == "VARCHAR" else name
                for name, kind in zip(table.columns, table.types, strict=True)
            ]
            marts.execute(f"create table board.{mart} as select {', '.join(columns)} from {mart}")
        marts.execute("detach board")


def _render(folder: Path, board: str) -> Path:
    page = folder / "page.html"
    # The user's settings for dbt and dbt-charts are for other projects.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("DBT_", "DCT_"))}
    result = subprocess.run(
        [*_DCT, "render", board, "--format", "html", "--output", page.name, "--no-cache", "--no-warnings"],
        cwd=folder,
        env=environment | {"DO_NOT_TRACK": "1"},
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    if result.returncode:
        raise RatingError(f"dbt-charts could not draw the dashboard:\n{(result.stderr or result.stdout).strip()}")
    return page
