"""The example's switch: it generates calls from traffic.csv, and writes them in files of its own form."""

from pathlib import Path

from access_rating.example.timeline import MONTHS, Timeline
from access_rating.storage.database import Connection, exact_path, literal

_HERE = Path(__file__).parent
_HEADER = "call_id, start, seconds, office, in_trunk, out_trunk, calling, called"

# One office's records of three days were sent late. The usual file had those of the third day too.
_LATE_MONTH = MONTHS - 1
_LATE = f"month_number = {_LATE_MONTH} and office = 'CORVIA03' and day(day) between 17 and 19"
_MISSED = f"{_LATE} and day(day) < 19"

_DAMAGED_LINES = """\
9000001,${m24}-09 10:12:41,-184.0,ASHFIA01,TG_AMBERWICK_1,LINES,3125550142,5155550117
9000002,${m24}-12 14:03:09,212.4,BRKLIA02,TG_BRINDLEMOOR,LINES,3.12556E+09,5155550163
9000003,${m24}-32 09:41:55,96.3,ASHFIA01,LINES,TG_AMBERWICK_1,5155550108,6125550190
"""


def generate_calls(connection: Connection, timeline: Timeline) -> None:
    """Makes the table `calls`, which switch.sql describes."""
    connection.execute(f"create table traffic as from read_csv({exact_path(_HERE / 'traffic.csv')}, header = true)")
    connection.execute(f"set variable first_day = date '{timeline.month(1)}'")
    connection.execute(f"set variable day_after = date '{timeline.month(MONTHS + 1)}'")
    connection.execute((_HERE / "switch.sql").read_text(encoding="utf-8"))


def write_call_files(connection: Connection, timeline: Timeline, folder: Path) -> int:
    """One file for each month, and one of late calls. Gives the number of records."""
    files = {
        f"{timeline.month(number):%Y-%m}.csv": f"month_number = {number} and not ({_MISSED})"
        for number in range(1, MONTHS + 1)
    }
    files[f"{timeline.month(_LATE_MONTH):%Y-%m}-late.csv"] = _LATE
    records = 0
    for name, condition in files.items():
        query = f"select {_HEADER} from calls where {condition} order by start, call_id"
        [(written,)] = connection.execute(f"copy ({query}) to {literal(folder / name)} (header)").fetchall()
        records += written
    with (folder / f"{timeline.month(MONTHS):%Y-%m}.csv").open("a", encoding="utf-8", newline="") as last_file:
        last_file.write(timeline.fill(_DAMAGED_LINES))
    return records + len(_DAMAGED_LINES.splitlines())
