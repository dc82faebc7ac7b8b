"""The intake's fast ways give what its slow ones do."""

import tempfile
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from intake.test_damage import seeded
from intake.workspaces import HEADER, call_line, calls_of, columns, read_calls, write

from access_rating.intake.calls import text_records as records
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.formats import standard as standard_files
from access_rating.intake.calls.formats import unquoted_text
from access_rating.intake.calls.iso_times import read_iso_times
from access_rating.intake.calls.refresh import refresh_calls
from access_rating.intake.calls.value_queries import time_query
from access_rating.intake.values import distinct_texts as spellings

ISO_TIMES = [
    "2014-07-01 13:05:00",
    "2014-07-01T13:05:00",
    "2014-07-01T13:05:00Z",
    "2014-02-28 23:59:59.25Z",
    "2014-12-30 21:30:00-05:00",
    "2014-03-01T08:00:00+0530",
]
COLUMN_TYPES = {"value": pa.timestamp("us"), "fault": pa.string(), "is_plain": pa.bool_(), "is_utc": pa.bool_()}


def both_readings(texts, feed):
    """By the shortcut, which may decline, and by SQL."""
    with duckdb.connect() as connection:
        by_sql = spellings.DistinctTexts().read(connection, time_query(feed), pa.array(texts))
    return [
        reading and [reading.of_each_record(*column).to_pylist() for column in COLUMN_TYPES.items()]
        for reading in (read_iso_times(pa.array(texts), feed), by_sql)
    ]


@pytest.mark.parametrize("time_zone", [None, "UTC"])
def test_iso_times_take_the_shortcut(time_zone):
    for time in ISO_TIMES:
        by_shortcut, by_sql = both_readings([time, time.replace("2014", "2015")], Feed(time_zone=time_zone))
        assert by_shortcut == by_sql, time


@pytest.mark.parametrize("time", ISO_TIMES)
def test_shortcut_declines_or_agrees_on_a_time_with_one_wrong_character(time):
    slips = [time[:at] + wrong + time[at + 1 :] for at in range(len(time) + 1) for wrong in ("", *"02369 T+:é")]
    taken = [slip for slip in slips if read_iso_times(pa.array([time, slip]), Feed())]
    by_shortcut, by_sql = both_readings([time, *taken], Feed())
    assert by_shortcut == by_sql
    assert 0 < len(taken) < len(slips)


@seeded(15)
@given(st.lists(st.lists(st.sampled_from([None, *"abcdef"]), min_size=1), min_size=2, max_size=5))
def test_remembered_spellings_mean_what_they_did(batches):
    known = spellings.DistinctTexts()
    with duckdb.connect() as connection, pytest.MonkeyPatch.context() as patch:
        patch.setattr(spellings, "_MOST_TEXTS_KEPT", 4)
        for texts in batches:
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
    monkeypatch.setattr(unquoted_text, "_BATCH_BYTES", 250)
    monkeypatch.setattr(standard_files, "split_rows_query", lambda *_: pytest.fail("took the slow path"))
    content = HEADER + "".join(call_line(duration_seconds=7**n) for n in range(14)).rstrip() + ending
    calls = read_calls(tmp_path, content.replace("\n", newline))
    assert columns(calls, "line_number", "duration_seconds", "routing") == [(n + 2, 7**n, "tandem") for n in range(14)]


ODD_LINES = [
    "\n",
    " ,,,,,,,,,,,\n",
    "\ufeff" + HEADER.upper(),
    "TOTAL,333000\n",
    call_line(duration_seconds=""),
    call_line(duration_seconds=" 95", record_id="é\u2028"),
    call_line().replace("\n", ",,\n"),
    call_line().replace("\n", ",extra\n"),
]


@seeded(25)
@given(
    st.lists(st.sampled_from(ODD_LINES) | st.just(call_line()), max_size=12),
    st.sampled_from(["\n", "\r\n"]),
    st.integers(0, 80),
)
def test_odd_lines_of_an_unquoted_file_are_read_as_the_splitter_reads_them(lines, newline, last_length):
    content = (HEADER + call_line() + "".join(lines) + call_line()[:last_length]).replace("\n", newline)
    with tempfile.TemporaryDirectory() as root, pytest.MonkeyPatch.context() as patch:
        # One quote, in the header, keeps a file from Arrow.
        expected = read_calls(Path(root, "quoted"), content.replace("cic", '"cic"', 1))
        patch.setattr(unquoted_text, "_BATCH_BYTES", 250)
        patch.setattr(standard_files, "split_rows_query", lambda *_: pytest.fail("took the slow path"))
        assert read_calls(Path(root, "unquoted"), content) == expected


def test_bad_quote_after_the_first_batch_rejects_only_its_row(tmp_path, monkeypatch):
    monkeypatch.setattr(records, "_BATCH_ROWS", 2048)
    good = call_line(record_id="r" * 300)
    calls = read_calls(tmp_path, HEADER + good * 30_000 + good.replace("95", '"9"5') + good)
    assert columns(calls, "unreadable_reason") == [None] * 30_000 + ["unreadable duration", None]
