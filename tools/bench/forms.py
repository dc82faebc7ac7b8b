"""Times the intake alone on the same calls saved in other forms."""

import shutil
import statistics
import time
from pathlib import Path

import duckdb

from access_rating.intake.calls.folder import refresh_calls
from access_rating.storage.database import literal

_TIME = "start_time::timestamp"
# What replaces columns of the plain file, the options that write it, and what is added to its end.
_FORMS = {
    "Parquet": (f"{_TIME} as start_time", "format parquet", b""),
    "every value quoted": ("cic as cic", "force_quote *", b""),
    "a line cut short": ("cic as cic", "format csv", b"2014-01-01 23:59:59,12,term"),
    "times with an offset": (f"strftime({_TIME}, '%Y-%m-%dT%H:%M:%S-05:00') as start_time", "format csv", b""),
    "as a spreadsheet saves it": (
        f"strftime({_TIME}, '%-m/%-d/%Y %-H:%M:%S') as start_time, cic::int as cic, upper(end_user_ip) as end_user_ip",
        "format csv",
        b"",
    ),
    "every value quoted, and a line cut short": ("cic as cic", "force_quote *", b'"2014-01-01 23:59:59","12","term'),
}
_SWITCH_FILE = "positions, a time_format and 200 routes"
_SWITCH_ROWS = f"""
    'STOP', strftime({_TIME}, '%m/%d/%Y'), strftime({_TIME}, '%H:%M:%S.0'), (duration_seconds::decimal * 100)::bigint,
    calling_number, called_number, record_id, end_office,
    if(direction = 'terminating', 'TG_' || cic, 'LINES'), if(direction = 'originating', 'SBC1:TG_' || cic, 'LINES')
"""
_SWITCH_FEED = """
fields: [type, date, time, hundredths, calling_number, called_number, record_id, end_office, in_trunk, out_trunk]
only: {type: STOP}
columns: {start_time: [date, time], duration_seconds: hundredths}
time_format: "%m/%d/%Y %H:%M:%S.%f"
duration_unit: hundredths
routes:
"""
_CARRIERS = 100
_ROUNDS = 7


def time_saved_forms(plain: Path, scratch: Path) -> dict[str, float]:
    """Each form's time as a ratio to the plain workspace's, which is read again before each."""
    ratios = {}
    for name in (*_FORMS, _SWITCH_FILE):
        shutil.rmtree(scratch, ignore_errors=True)
        (scratch / "cdrs").mkdir(parents=True)
        if name == _SWITCH_FILE:
            _save_as_a_switch_does(plain / "cdrs", scratch / "cdrs")
        else:
            for source in (plain / "cdrs").iterdir():
                _save(source, scratch / "cdrs" / source.name, *_FORMS[name])
        pairs = [(_time_intake(plain), _time_intake(scratch)) for _ in range(_ROUNDS)]
        ratios[name] = statistics.median(saved / base for base, saved in pairs)
    return ratios


def _save(source: Path, target: Path, columns: str, options: str, ending: bytes) -> None:
    calls = f"select * replace ({columns}) from read_csv({literal(source)}, all_varchar = true)"
    duckdb.execute(f"copy ({calls}) to {literal(target)} ({options})")
    with target.open("ab") as file:
        file.write(ending)


def _save_as_a_switch_does(plain: Path, target: Path) -> None:
    """The routes of the carriers that the calls have come last."""
    used: set[str] = set()
    for source in plain.iterdir():
        calls = f"read_csv({literal(source)}, all_varchar = true)"
        duckdb.execute(f"copy (select {_SWITCH_ROWS} from {calls}) to {literal(target / source.name)} (header false)")
        used.update(cic for (cic,) in duckdb.execute(f"select distinct cic from {calls}").fetchall())
    cics = [*(f"X{number}" for number in range(_CARRIERS - len(used))), *sorted(used)]
    routes = (
        f'  - {{field: in_trunk, match: "TG_{cic}", cic: "{cic}", direction: terminating}}\n'
        f'  - {{field: out_trunk, match: "*TG_{cic}", cic: "{cic}", direction: originating}}\n'
        for cic in cics
    )
    (target / "feed.yml").write_text(_SWITCH_FEED + "".join(routes), encoding="utf-8")


def _time_intake(root: Path) -> float:
    started = time.perf_counter()
    refresh_calls(root, full_refresh=True)
    return time.perf_counter() - started
