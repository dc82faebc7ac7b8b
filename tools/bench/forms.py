"""Times the reading of the same calls in other forms and formats, and of many files of one call each.

It runs alone as: python -m tools.bench.forms [--calls 1000000] [--files 50000]
"""

import argparse
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import duckdb

from access_rating.intake.calls.folder import refresh_calls
from access_rating.storage.database import literal
from tools.bench.timing import Runner
from tools.bench.workspaces import Company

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
"""
_CARRIERS = 100
_ROUNDS = 7

_NAMED_FEED = """
columns: {start_time: %s, duration_seconds: %s, calling_number: %s, called_number: %s, record_id: %s, end_office: %s}
"""
_TRUNKS = (
    "if(direction = 'terminating', 'TG_' || cic, 'LINES'), if(direction = 'originating', 'SBC1:TG_' || cic, 'LINES')"
)
_VALUES = (
    f"duration_seconds, coalesce(calling_number, ''), coalesce(called_number, ''), record_id, end_office, {_TRUNKS}"
)


class _Format(NamedTuple):
    """`record` is a pattern for printf, which takes the time and then _VALUES."""

    feed: str
    time: str
    record: str
    opening: str = ""
    closing: str = ""


_FORMATS = {
    "XML": _Format(
        "format: xml\nrecord: Call" + _NAMED_FEED % ("Start", "Seconds", "From/Number", "To/Number", "Id", "Office"),
        "%Y-%m-%dT%H:%M:%S",
        '<Call version="1"><Start>%s</Start><Seconds>%s</Seconds><From><Number>%s</Number></From>'
        "<To><Number>%s</Number></To><Id>%s</Id><Office>%s</Office><InTrunk>%s</InTrunk><OutTrunk>%s</OutTrunk>"
        "<Cause>16</Cause></Call>",
        '<?xml version="1.0"?>\n<Calls>\n',
        "</Calls>\n",
    ),
    "JSON": _Format(
        "format: json" + _NAMED_FEED % ("start", "seconds", "from/number", "to/number", "id", "office"),
        "%Y-%m-%dT%H:%M:%S",
        '{"start": "%s", "seconds": %s, "from": {"number": "%s"}, "to": {"number": "%s"}, "id": "%s", "office": "%s", '
        '"in_trunk": "%s", "out_trunk": "%s", "cause": 16}',
    ),
    "RADIUS": _Format(
        'format: radius\nonly: {Acct-Status-Type: Stop}\ntime_format: "%H:%M:%S.%f %Z %a %b %d %Y"'
        + _NAMED_FEED
        % ("h323-setup-time", "Acct-Session-Time", "Calling-Station-Id", "Called-Station-Id", "Acct-Session-Id", "nas"),
        "%H:%M:%S.000 EST %a %b %-d %Y",
        'Wed Jan  1 23:59:59 2014\n\tAcct-Status-Type = Stop\n\th323-setup-time = "h323-setup-time=*%s"\n'
        '\tAcct-Session-Time = %s\n\tCalling-Station-Id = "%s"\n\tCalled-Station-Id = "%s"\n\tAcct-Session-Id = "%s"\n'
        '\tNAS = "%s"\n\tCisco-AVPair = "in_trunk=%s"\n\tCisco-AVPair = "out_trunk=%s"\n\tAcct-Delay-Time = 0\n',
    ),
}
_DAYS = 4
_FORMAT_ROUNDS = 3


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


def format_lines(folder: Path, calls: int) -> Iterator[str]:
    """Rows of the benchmark's table: each format's cost for a byte, beside that of a positional CSV feed."""
    Company(folder / "plain", customers=20, offices=8, calls_a_day=calls // _DAYS).write_days(range(_DAYS))
    plain, positional, saved = (folder / name / "cdrs" for name in ("plain", "positional", "saved"))
    positional.mkdir(parents=True)
    _save_as_a_switch_does(plain, positional)
    base_run = _time_whole_run(positional)
    for name, form in _FORMATS.items():
        shutil.rmtree(saved.parent, ignore_errors=True)
        saved.mkdir(parents=True)
        _save_in_format(plain, saved, form)
        rounds = [(_cost(positional), _cost(saved)) for _ in range(_FORMAT_ROUNDS)]
        seconds = statistics.median(own.seconds for _, own in rounds)
        wall = statistics.median(own.seconds / own.size / (base.seconds / base.size) for base, own in rounds)
        cpu = statistics.median(own.cpu_seconds / own.size / (base.cpu_seconds / base.size) for base, own in rounds)
        yield (
            f"| Reading alone: {calls:,} calls as {name}, {rounds[0][1].size / 1e6:,.0f} MB | {seconds:.1f} s | "
            f"{wall:.1f} x positional CSV for each byte; {cpu:.1f} x in CPU time | |"
        )
        run = _time_whole_run(saved)
        ratio = run / rounds[0][1].size / (base_run / rounds[0][0].size)
        yield f"| The same {name}, a whole cold run | {run:.1f} s | {ratio:.1f} x positional CSV for each byte | |"


def small_file_lines(folder: Path, files: int) -> Iterator[str]:
    """Rows of the benchmark's table: whole runs on an XML file for each call, as FreeSWITCH writes them."""
    Company(folder / "day", customers=20, offices=8, calls_a_day=files).write_days([0])
    Company(folder / "small", customers=20, offices=8, calls_a_day=0).write_seeds()
    plain, cdrs, form = folder / "day" / "cdrs", folder / "small" / "cdrs", _FORMATS["XML"]
    cdrs.mkdir()
    (cdrs / "feed.yml").write_text(form.feed + _routes(plain), encoding="utf-8")
    for number, record in enumerate(_records(next(plain.iterdir()), form)):
        (cdrs / f"a_{number}.cdr.xml").write_text(form.opening + record + form.closing, encoding="utf-8")
    runner = Runner(cdrs.parent)
    for name in ("cold", "again, with nothing new"):
        timing = runner.time("run")
        yield f"| {files:,} files of one call each, {name} | {timing.seconds:.1f} s | | {timing.peak_gb:.2f} GB |"


def _time_whole_run(cdrs: Path) -> float:
    Company(cdrs.parent, customers=20, offices=8, calls_a_day=0).write_seeds()
    return Runner(cdrs.parent).cold().seconds


class _Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    size: int


def _cost(cdrs: Path) -> _Cost:
    started = time.process_time()
    seconds = _time_intake(cdrs.parent)
    return _Cost(seconds, time.process_time() - started, sum(path.stat().st_size for path in cdrs.glob("*.csv")))


def _save(source: Path, target: Path, columns: str, options: str, ending: bytes) -> None:
    calls = f"select * replace ({columns}) from read_csv({literal(source)}, all_varchar = true)"
    duckdb.execute(f"copy ({calls}) to {literal(target)} ({options})")
    with target.open("ab") as file:
        file.write(ending)


def _save_as_a_switch_does(plain: Path, target: Path) -> None:
    for source in plain.iterdir():
        calls = f"read_csv({literal(source)}, all_varchar = true)"
        duckdb.execute(f"copy (select {_SWITCH_ROWS} from {calls}) to {literal(target / source.name)} (header false)")
    (target / "feed.yml").write_text(_SWITCH_FEED + _routes(plain), encoding="utf-8")


def _save_in_format(plain: Path, target: Path, form: _Format) -> None:
    for source in plain.iterdir():
        with (target / source.name).open("w", encoding="utf-8") as file:
            file.write(form.opening)
            file.writelines(_records(source, form))
            file.write(form.closing)
    (target / "feed.yml").write_text(form.feed + _routes(plain), encoding="utf-8")


def _records(source: Path, form: _Format) -> Iterator[str]:
    record = f"printf({literal(form.record)}, strftime({_TIME}, '{form.time}'), {_VALUES})"
    rows = duckdb.execute(f"select {record} from read_csv({literal(source)}, all_varchar = true)").fetchall()
    return (f"{text}\n" for (text,) in rows)


def _routes(plain: Path) -> str:
    """The routes of the carriers that the calls have come last."""
    calls = f"read_csv({literal(plain / '*')}, all_varchar = true)"
    used = {cic for (cic,) in duckdb.execute(f"select distinct cic from {calls}").fetchall()}
    cics = [*(f"X{number}" for number in range(_CARRIERS - len(used))), *sorted(used)]
    routes = (
        f'  - {{field: in_trunk, match: "TG_{cic}", cic: "{cic}", direction: terminating}}\n'
        f'  - {{field: out_trunk, match: "*TG_{cic}", cic: "{cic}", direction: originating}}\n'
        for cic in cics
    )
    return "routes:\n" + "".join(routes)


def _time_intake(root: Path) -> float:
    started = time.perf_counter()
    refresh_calls(root, full_refresh=True)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=1_000_000, help="calls in each format; 0 skips the formats")
    parser.add_argument("--files", type=int, default=50_000, help="files of one call each; 0 skips them")
    sizes = parser.parse_args()
    print("| Run | Time | Ratio | Peak memory |\n|---|---|---|---|")
    # The formats are read in this process, whose memory would count toward the peak of any run after it.
    for lines, size in ((small_file_lines, sizes.files), (format_lines, sizes.calls)):
        with tempfile.TemporaryDirectory(prefix="access-rating-bench-") as folder:
            for line in lines(Path(folder), size) if size else ():
                print(line, flush=True)


if __name__ == "__main__":
    main()
