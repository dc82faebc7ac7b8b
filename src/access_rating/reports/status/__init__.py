"""What needs doing: the most pressing on one screen, and all of it in the worklist."""

from access_rating.published import open_marts
from access_rating.reports.marts import require_mart
from access_rating.reports.status.chores import read_chores
from access_rating.reports.status.screen import screen_lines
from access_rating.reports.status.worklist import sheets_of
from access_rating.reports.wording import day
from access_rating.reports.workbook import write_workbook
from access_rating.workspace import Workspace


def report_status(workspace: Workspace) -> str:
    """Writes the worklist, and gives the screen."""
    with open_marts(workspace) as marts:
        require_mart(marts, "rpt_close_findings")
        chores = read_chores(workspace, marts)
    subject = f"Worklist as of {day(chores.as_of)}" if chores.as_of else "Worklist"
    target = workspace.published / "worklist.xlsx"
    write_workbook(target, sheets_of(chores), subject)
    heading = f"{subject}, from the last run. The file to change is in brackets."
    return "\n".join([heading, "", *screen_lines(chores)]).rstrip() + f"\n\nWrote {target}"
