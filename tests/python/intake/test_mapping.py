"""A feed's keys that turn any fields into calls: fields, only, columns, times, units and numbers."""

from datetime import date, datetime, time
from decimal import Decimal

import pytest
from intake.test_standard_files import workbook
from intake.workspaces import HEADER, call_line, columns, read_calls, refusal

ROUTE = 'end_office: X\nroutes: [{field: calling_number, match: "*", cic: 1, direction: O}]\n'
POSITIONS = ROUTE + "fields: {1: Type, 2: start_time, 3: duration_seconds, 4: calling_number, 6: called_number}\n"
STOP = "STOP,2024-03-05 10:00:00,60,6175550142,,6035550100"
TIMED = ROUTE + "columns: {answer_time: answer, end_time: end}\n"


def states(calls):
    return [call["unbillable_reason"] or call["unreadable_reason"] or call["duration_seconds"] for call in calls]


def test_rows_may_differ_in_width_and_a_field_past_the_end_is_blank(tmp_path):
    calls = read_calls(tmp_path, f"{STOP},a,b\n{STOP[:-12]}\n{STOP}\n".replace(",", "|"), POSITIONS)
    assert columns(calls, "line_number", "called_number", "unreadable_reason") == [
        (1, "6035550100", None),
        (2, None, None),
        (3, "6035550100", None),
    ]


@pytest.mark.parametrize(
    ("last_line", "state"),
    [
        (STOP[:-11], "record cut short"),
        (STOP[:-11] + "\n", 60),
        (STOP, 60),
        ("START,2024", "not a call record"),
    ],
    ids=["narrower than each call", "has a line end", "as wide as one call", "fails only"],
)
def test_last_line_is_cut_short_only_if_narrower_than_each_call(tmp_path, last_line, state):
    calls = read_calls(tmp_path, f"START\n{STOP},a\n{STOP}\n{last_line}", POSITIONS + "only: {type: STOP}")
    assert states(calls) == ["not a call record", 60, 60, state]


def test_row_that_fails_only_is_no_call_whatever_it_holds(tmp_path):
    rows = ["Stop,", "Final,", "stop,"]
    content = "Acct Status," + HEADER + "".join(row + call_line() for row in rows) + 'END,3\nSTART,"open\nStop,cut\n'
    calls = read_calls(tmp_path, content, 'only: {acct_status: [Stop, "F*"], cic: ["0288", ""]}')
    assert states(calls) == [95, 95, *["not a call record"] * 3, "wrong number of fields"]


def test_list_is_joined_by_a_space_for_a_time_and_by_nothing_otherwise(tmp_path):
    content = "day,at,s,npa,line,called_number\n2024-03-05, 10:00:07,60,617 , 5550142,\n2024-03-05,,60,,5550142,\n"
    feed = (
        ROUTE.replace("calling_number", "s")
        + "columns: {start_time: [day, at], duration_seconds: s, calling_number: [npa, line]}"
    )
    assert columns(read_calls(tmp_path, content, feed), "started_at", "calling_number", "unreadable_reason") == [
        (datetime(2024, 3, 5, 10, 0, 7), "6175550142", None),
        (None, "5550142", "unreadable time"),
    ]


def test_workbook_joins_a_date_cell_to_a_time_cell_whatever_the_time_format(tmp_path):
    rows = [["day", "at", "duration_seconds", "calling_number", "called_number"]]
    rows += [[date(2024, 3, 5), time(10, 0, 7), 60], ["3/6/24", "11:00:08", 60]]
    feed = ROUTE + 'columns: {start_time: [day, at]}\ntime_format: "%m/%d/%y %T"'
    calls = read_calls(tmp_path, workbook(calls=rows), feed)
    assert columns(calls, "started_at") == [datetime(2024, 3, 5, 10, 0, 7), datetime(2024, 3, 6, 11, 0, 8)]


def timed(*rows):
    """Each row is a start, an answer, an end and a duration."""
    return "start_time,answer,end,duration_seconds,calling_number,called_number\n" + "".join(f"{r},,\n" for r in rows)


def test_answer_and_end_times(tmp_path):
    start = "2024-03-05 10:00:00"
    expected = {
        f"{start},2024-03-05 10:00:05,2024-03-05 10:02:05.5,": Decimal("120.5"),
        f"{start},,2024-03-05 10:00:20,": "not answered",
        f"{start},0,2024-03-05 10:00:20,": "not answered",
        f"{start},soon,2024-03-05 10:00:20,": "unreadable answer time",
        f"{start},{start},,": "unreadable end time",
        f"{start},2024-03-05 10:00:05,{start},": -5,
        f"{start},{start},2024-03-05T15:01:00Z,": "times with and without an offset: set time_zone in feed.yml",
        f"{start},,2024-03-05 10:01:00,62": 62,
        f"{start},,2024-03-05 10:01:00,62.1": "duration longer than from its start to its end",
        f"{start},,,500": 500,
    }
    assert states(read_calls(tmp_path, timed(*expected), TIMED)) == list(expected.values())


@pytest.mark.parametrize("zone", ["", "time_zone: America/Chicago"])
def test_call_across_a_change_of_the_clocks_has_its_true_length(tmp_path, zone):
    spring, autumn = "2024-03-10 01:59:00", "2024-11-03 01:50:00"
    rows = [
        f"{spring},{spring},2024-03-10 03:01:00,",
        *(f"{autumn},{autumn},2024-11-03 01:10:00,{s}" for s in ("", 1200)),
    ]
    assert states(read_calls(tmp_path, timed(*rows), TIMED + zone)) == [120, 1200, 1200]


def test_end_time_is_read_only_when_the_feed_names_it(tmp_path):
    content = "end_time," + HEADER + "2014-07-01 13:05:01," + call_line()
    assert states(read_calls(tmp_path, content)) == [95]
    assert states(read_calls(tmp_path, content, "columns: {end_time: end_time}")) == [
        "duration longer than from its start to its end"
    ]


def test_repeated_hour_is_its_first_instant_in_a_feeds_zone(tmp_path):
    calls = read_calls(tmp_path, HEADER + call_line(start_time="2024-11-03 01:30:00"), "time_zone: America/New_York")
    assert columns(calls, "started_at", "is_utc") == [(datetime(2024, 11, 3, 5, 30), True)]


TIME_FORMATS = {
    "%m/%d/%y %I:%M %p": {
        "3/5/24   1:05 pm": "2024-03-05 13:05",
        " 12/31/23 12:00\u202fAM": "2023-12-31 00:00",
        "2/30/24 1:05 PM": None,
        "2024-03-05 13:05:00": None,
    },
    "%Y%m%d%H%M%S.%f": {
        "20240305150000.5": "2024-03-05 15:00:00.5",
        "20240305150000.123456789": "2024-03-05 15:00:00.123456",
    },
    "%H:%M:%S.%f %Z %a %b %e %Y": {
        "10:00:00.250 EST Mon Jul  1 2024": "2024-07-01 15:00:00.25Z",
        "10:00:00.0 pdt Tue Mar 5 2024": "2024-03-05 17:00Z",
        "10:00:00.0 AKST Tue Mar 5 2024": "2024-03-05 19:00Z",
        "10:00:00.0 GMT Tue Mar 5 2024": "2024-03-05 10:00Z",
        "10:00:00.0 CEST Tue Mar 5 2024": None,
        "10:00:00.0 Tue Mar 5 2024": None,
    },
    "%FT%T%z": {"2024-03-05T10:00:00-0500": "2024-03-05 15:00Z", "2024-03-05T10:00:00Z": "2024-03-05 10:00Z"},
    "%FT%TZ": {"2024-03-05T10:00:00Z": "2024-03-05 10:00Z"},
    "%a, %d %b %Y %H:%M:%S GMT": {"Mon, 01 Apr 2024 03:30:00 GMT": "2024-04-01 03:30Z"},
    "%F %T UTC": {"2024-03-05 10:00:00 UTC": "2024-03-05 10:00Z"},
    "%T utc %F": {"10:00:00 utc 2024-3-5": "2024-03-05 10:00Z"},
    "%FT%T+00:00": {"2024-03-05T10:00:00+00:00": "2024-03-05 10:00Z"},
    "%FT%T.000-0500": {"2024-03-05T10:00:00.000-0500": "2024-03-05 15:00Z"},
    "%F %T GMT+05:30": {"2024-3-5 10:00:00 GMT+05:30": "2024-03-05 04:30Z", "2024-3-5 10:00:00 GMT": None},
    "%F %T EST": {"2024-07-05 10:00:00 EST": "2024-07-05 15:00Z"},
    "%F %H-%M-00": {"2024-07-05 10-00-00": "2024-07-05 10:00"},
    "*%F %T": {"*2024-07-05 10:00:00": "2024-07-05 10:00", ".2024-07-05 11:00:00": "2024-07-05 11:00"},
    "%F %RZ": {"2024-3-5 10:00Z": "2024-03-05 10:00Z"},
    "%y%j %R": {"24065 10:00": "2024-03-05 10:00", "infinity": None, "": None},
    "unix_milliseconds": {"1709650800250": "2024-03-05 15:00:00.25Z", "1.7E+12": None},
}


@pytest.mark.parametrize("pattern", TIME_FORMATS)
def test_time_format(tmp_path, pattern):
    content = HEADER + "".join(call_line(start_time=each) for each in TIME_FORMATS[pattern])
    calls = read_calls(tmp_path, content, f'time_format: "{pattern}"')
    assert columns(calls, "started_at", "is_utc", "unreadable_reason") == [
        (datetime.fromisoformat(each.removesuffix("Z")), each.endswith("Z"), None)
        if each
        else (None, False, "unreadable time")
        for each in TIME_FORMATS[pattern].values()
    ]


UNITS = {
    "tenths": {"955": "95.5", "0:01:35": "95"},
    "hundredths": {"9550": "95.5"},
    "milliseconds": {"95,500": "95.5", "0.5": "0.0005"},
    "minutes": {"1.5": "90", "1.58333333333333": "95", "999999999999": None},
    "microseconds": {"95500000": "95.5", "3600000001": "3600.000001"},
    "nanoseconds": {"95500000000": "95.5", "604800000001000": "604800.000001"},
    "mm:ss": {"1:35": "95", "125:00.5": "7500.5", "1:00:05": "3605", "0": "0", "95": None, "1:60": None},
}


@pytest.mark.parametrize("unit", UNITS)
def test_duration_unit(tmp_path, unit):
    content = HEADER + "".join(call_line(duration_seconds=each) for each in UNITS[unit])
    calls = read_calls(tmp_path, content, f"duration_unit: {unit}")
    assert states(calls) == [Decimal(each) if each else "unreadable duration" for each in UNITS[unit].values()]


@pytest.mark.parametrize("header", ["MOU", "Billed (min)", "durationMs", "call_msec"])
def test_header_that_names_a_unit_stops_the_run_until_the_feed_does(tmp_path, header):
    content, feed = (
        HEADER.replace("duration_seconds", header) + call_line(),
        f"columns: {{duration_seconds: {header}}}\n",
    )
    assert "as in duration_unit: mi" in refusal(tmp_path, content, feed)


def test_unit_inside_another_word_or_set_to_seconds_stops_nothing(tmp_path):
    for header, unit in {"Terminating amount": "", "mins": "duration_unit: seconds"}.items():
        content = HEADER.replace("duration_seconds", header) + call_line()
        assert states(read_calls(tmp_path, content, f"columns: {{duration_seconds: {header}}}\n{unit}")) == [95]


NUMBERS = 'numbers: {strip_prefixes: [9, "9011", "77#"], home_area_code: 603, withheld: ["+1 202 555 0100", 266696687]}'


def test_prefixes_come_off_an_originating_calls_called_number_if_a_number_is_left(tmp_path):
    expected = {
        "916175550142": ("916175550142", 6175550142),
        "77#(617) 555-0142": ("77#(617) 555-0142", 6175550142),
        "sip:918005550199@192.0.2.1": ("sip:918005550199@192.0.2.1", 8005550199),
        "95550177": ("95550177", 6035550177),
        "90115255501234567": ("0115255501234567", None),
        "90112125550163": ("0112125550163", 2125550163),
        "9175550142": ("9175550142", None),
        "776175550142": ("776175550142", None),
    }
    content = HEADER + "".join(call_line(direction="O", called_number=each) for each in expected)
    calls = read_calls(tmp_path, content + call_line(called_number="916175550142"), NUMBERS)
    assert columns(calls, "called_number", "stripped_called_number") == [*expected.values(), ("916175550142", None)]


def test_home_area_code_and_withheld_numbers(tmp_path):
    expected = {
        "5550142": "6035550142",
        '"Jo" <555-0142>': "6035550142",
        "192.0.2.10": "192.0.2.10",
        "555-0142 x12": "6035550142",
        "5550142F": "6035550142",
        # As for a number of ten digits, only one closing F is dropped.
        "5550142FF": "5550142FF",
        "202-555-0100,,7": None,
        "55501": "55501",
        "2025550100": None,
        "(202) 555-0100": None,
        "+266696687": None,
        "anonymous": "anonymous",
    }
    lines = [call_line(calling_number=each, charge_number=each) for each in expected]
    calls = read_calls(tmp_path, HEADER + "".join(lines), NUMBERS)
    assert columns(calls, "calling_number", "charge_number") == [(each, each) for each in expected.values()]
    assert calls[0]["as_written"] == lines[0].strip()
