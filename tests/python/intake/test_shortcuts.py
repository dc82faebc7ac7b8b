"""The intake's fast ways give what its slow ones do."""

import csv
import tempfile
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from intake.saved_forms import as_bytes, as_parquet
from intake.test_damage import seeded
from intake.workspaces import (
    CALL,
    HEADER,
    call_line,
    calls_of,
    columns,
    csv_line,
    forbid_the_slow_path,
    read_calls,
    refusal,
    write,
)

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.folder import refresh_calls
from access_rating.intake.calls.formats import parquet
from access_rating.intake.calls.mapping.time_shortcuts import read_iso_times, read_padded_times
from access_rating.intake.calls.mapping.value_queries import patterned_time_query, time_query
from access_rating.intake.calls.mapping.value_reader import SECONDS, ValueReader
from access_rating.intake.tables import arrow_splitting, batches
from access_rating.intake.values import distinct_texts as spellings
from access_rating.intake.values.durations import SECONDS_IN

ISO_TIMES = [
    "2014-07-01 13:05:00",
    "2014-07-01T13:05:00",
    "2014-07-01T13:05:00Z",
    "2014-02-28 23:59:59.25Z",
    "2014-12-30 21:30:00-05:00",
    "2014-03-01T08:00:00+0530",
]
COLUMN_TYPES = {"value": pa.timestamp("us"), "fault": pa.string(), "is_plain": pa.bool_(), "has_offset": pa.bool_()}


def both_readings(texts, feed):
    """By the shortcut, which may decline, and by SQL."""
    with duckdb.connect() as connection:
        by_sql = spellings.DistinctTexts().read(connection, time_query(feed), pa.array(texts))
    return [
        reading and [reading.of_each_record(*column).to_pylist() for column in COLUMN_TYPES.items()]
        for reading in (read_iso_times(pa.array(texts), feed), by_sql)
    ]


@pytest.mark.parametrize("time_zone", [None, "UTC", "America/Chicago"])
def test_iso_times_take_the_shortcut(time_zone):
    for time in ISO_TIMES:
        by_shortcut, by_sql = both_readings([None, time, time.replace("2014", "2015")], Feed(time_zone=time_zone))
        assert by_shortcut == by_sql, time


@pytest.mark.parametrize("time", ISO_TIMES)
def test_shortcut_declines_or_agrees_on_a_time_with_one_wrong_character(time):
    slips = [time[:at] + wrong + time[at + 1 :] for at in range(len(time) + 1) for wrong in ("", *"02369 T+:é")]
    taken = [slip for slip in slips if read_iso_times(pa.array([time, slip]), Feed())]
    by_shortcut, by_sql = both_readings([time, *taken], Feed())
    assert by_shortcut == by_sql
    assert 0 < len(taken) < len(slips)


@pytest.mark.parametrize(
    ("pattern", "time"), [("%m/%d/%Y %H:%M:%S.%f", "02/28/2014 13:05:09.25"), ("%y%m%d%H%M", "1402281305")]
)
def test_shortcut_declines_or_agrees_on_a_padded_time_with_one_wrong_character(pattern, time):
    slips = [time[:at] + wrong + time[at + 1 :] for at in range(len(time) + 1) for wrong in ("", *"02369 T+:é")]
    taken = [slip for slip in slips if read_padded_times(pa.array([time, slip]), pattern)]
    texts = pa.array([None, time, *taken])
    with duckdb.connect() as connection:
        by_sql = spellings.ask(connection, patterned_time_query(pattern, needs_time_of_day=False), texts)
    assert read_padded_times(texts, pattern).meanings.to_pylist() == by_sql.to_pylist()
    assert 0 < len(taken) < len(slips)


@seeded(15)
@given(st.lists(st.lists(st.sampled_from([None, *"abcdef"]), min_size=1), min_size=2, max_size=5))
def test_remembered_spellings_mean_what_they_did(columns_read):
    known = spellings.DistinctTexts()
    with duckdb.connect() as connection, pytest.MonkeyPatch.context() as patch:
        patch.setattr(spellings, "_MOST_TEXTS_KEPT", 4)
        for texts in columns_read:
            reading = known.read(
                connection, "select upper(written) as value from spellings", pa.array(texts, pa.string())
            )
            assert reading.of_each_record("value", pa.string()).to_pylist() == [text and text.upper() for text in texts]


def test_one_text_means_what_each_feed_says(tmp_path):
    content = HEADER.replace(",", ";") + call_line(";", start_time="1/7/2014 10:00", duration_seconds="1.200")
    for folder, feed in {"a": "decimal_mark: .", "b": 'decimal_mark: ","\ndate_order: dmy'}.items():
        write(tmp_path, f"cdrs/{folder}/calls.csv", content)
        write(tmp_path, f"cdrs/{folder}/feed.yml", feed)
    calls = [call for file in refresh_calls(tmp_path) for call in calls_of(tmp_path, file)]
    assert columns(calls, "started_at", "duration_seconds") == [
        (datetime(2014, 1, 7, 10), Decimal("1.2")),
        (datetime(2014, 7, 1, 10), 1200),
    ]


@pytest.mark.parametrize("ending", ["", "\n", "\n" * 400])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_no_line_is_lost_between_batches(tmp_path, monkeypatch, newline, ending):
    monkeypatch.setattr(arrow_splitting, "_BATCH_BYTES", 250)
    forbid_the_slow_path(monkeypatch)
    content = HEADER + "".join(call_line(duration_seconds=7**n) for n in range(14)).rstrip() + ending
    calls = read_calls(tmp_path, content.replace("\n", newline))
    assert columns(calls, "line_number", "duration_seconds", "routing") == [(n + 2, 7**n, "tandem") for n in range(14)]


QUOTED = csv_line(CALL.values(), quoting=csv.QUOTE_ALL)
ODD_LINES = [
    "\n",
    " ,,,,,,,,,,,\n",
    '"","","","","","","","","","","",""\n',
    "\ufeff" + HEADER.upper(),
    "\ufeff" + QUOTED,
    "TOTAL,333000\n",
    call_line(duration_seconds=""),
    call_line(duration_seconds=" 95", record_id="é\u2028"),
    call_line(record_id='a "b", c'),
    call_line(record_id="a\nb,c\nd"),
    call_line().replace("\n", ",,\n"),
    call_line().replace("\n", ",extra\n"),
    call_line().replace("95", '"9"5'),
    call_line().replace("r1", '"r1'),
    call_line().replace("r1", 'r1"'),
    call_line().replace("r1", ' "r,1"'),
    call_line().replace(",false,tandem", ""),
]
BY_POSITION = f"fields: [{', '.join(CALL)}]"


@pytest.mark.parametrize("feed", [None, BY_POSITION], ids=["header", "positions"])
@seeded(40)
@given(
    lines=st.lists(st.sampled_from(ODD_LINES) | st.sampled_from([call_line(), QUOTED]), max_size=12),
    newline=st.sampled_from(["\n", "\r\n"]),
    last_line=st.builds(
        lambda line, length: line[:length], st.sampled_from([call_line(), QUOTED]), st.integers(0, 120)
    ),
    batch_bytes=st.sampled_from([400, 10_000]),
)
def test_arrow_and_the_splitter_read_odd_lines_alike(feed, lines, newline, last_line, batch_bytes):
    content = (HEADER * (not feed) + call_line() + "".join(lines) + last_line).replace("\n", newline)
    with tempfile.TemporaryDirectory() as root, pytest.MonkeyPatch.context() as patch:
        patch.setattr(arrow_splitting, "_BATCH_BYTES", batch_bytes)
        patch.setattr(arrow_splitting, "_FEW_LINES", 2)
        write(Path(root), "cdrs/feed.yml", feed or "")
        write(Path(root), "cdrs/by_arrow", content)
        write(Path(root), "cdrs/by_splitter", content.encode("utf-16"))
        by_arrow, by_splitter = (calls_of(Path(root), file) for file in refresh_calls(Path(root)))
    assert by_arrow == by_splitter


def test_only_the_odd_lines_of_a_quoted_file_are_split_in_python(tmp_path, monkeypatch):
    split_rows, seen = arrow_splitting.split_rows, []

    def watched(lines, *others):
        lines = list(lines)
        seen.extend(number for number, _ in lines)
        return split_rows(lines, *others)

    forbid_the_slow_path(monkeypatch)
    monkeypatch.setattr(arrow_splitting, "split_rows", watched)
    calls = read_calls(tmp_path, HEADER + QUOTED * 300 + QUOTED.replace('"95"', '"9"5') + QUOTED * 300 + QUOTED[:30])
    assert seen == [302, 603]
    assert columns(calls, "unreadable_reason") == [None] * 300 + ["unreadable duration"] + [None] * 300 + [
        "unclosed quote"
    ]


@pytest.mark.parametrize("unit", [unit for unit in SECONDS_IN if unit != "nanoseconds"])
def test_whole_durations_are_read_as_the_query_reads_them(unit):
    whole = ["0", "00", "095", "95", "999999999", None]
    with duckdb.connect() as connection:
        reader = ValueReader(connection, spellings.DistinctTexts(), Feed(duration_unit=unit), ".")
        by_shortcut, by_sql = reader.durations(pa.array(whole)), reader.durations(pa.array([*whole, "x"]))
    assert by_shortcut.places is None
    for column in {"value": SECONDS, "fault": pa.string(), "is_plain": pa.bool_()}.items():
        assert by_shortcut.of_each_record(*column) == by_sql.of_each_record(*column)[:-1]


@pytest.mark.parametrize("save", [as_parquet, lambda rows: as_bytes(rows).decode().encode("utf-16")])
def test_many_batches_give_what_one_does(tmp_path, monkeypatch, save):
    content = save(
        [list(CALL), *(list((CALL | {"cic": str(n), "record_id": "x" * 2_600 * n}).values()) for n in range(5))]
    )
    at_once = read_calls(tmp_path / "one", content)
    monkeypatch.setattr(batches, "_BATCH_ROWS", 2)
    monkeypatch.setattr(parquet, "_BATCH_ROWS", 2)
    assert read_calls(tmp_path / "many", content) == at_once
    assert columns(at_once, "record_number", "cic") == [(n + 1, f"000{n}") for n in range(5)]
    assert len(at_once[-1]["as_written"]) == 10_000


def test_dates_of_every_batch_show_their_order(tmp_path, monkeypatch):
    monkeypatch.setattr(arrow_splitting, "_BATCH_BYTES", 250)
    days = ["1/7", "2/7", "3/7", "13/7", "14/7"]
    content = HEADER + "".join(call_line(start_time=f"{day}/2014 10:00") for day in days)
    assert 'row 5: "13/7/2014" is a day-first date' in refusal(tmp_path, content)


def test_rows_of_more_widths_than_arrow_is_given_are_all_read(tmp_path, monkeypatch):
    monkeypatch.setattr(arrow_splitting, "_FEW_LINES", 1)
    monkeypatch.setattr(arrow_splitting, "_MOST_WIDTHS", 2)
    content = "".join(call_line(duration_seconds=n).replace("\n", ",x" * (n % 5) + "\n") for n in range(20))
    assert columns(read_calls(tmp_path, content, BY_POSITION), "duration_seconds") == list(range(20))
