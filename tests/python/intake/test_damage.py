"""Seeded property tests: whatever the damage, the parsers neither crash nor lose a row."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from intake.saved_forms import as_bytes, as_gzip, as_parquet, as_workbook
from intake.test_seeds import CLEAN
from intake.test_switch_files import ASTERISK_FEED, EMI_FEED, FREESWITCH_FEED, asterisk, emi, freeswitch
from intake.workspaces import CALL, HEADER, call_line, read_calls, write

from access_rating.errors import InputError
from access_rating.intake.seeds.cleaning import refresh_seeds
from access_rating.intake.tables.splitting import RowShape, split_rows


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


JUNK = st.sampled_from([b'"', b'""', b' "', b",", b";", b"\0", b"\xff", b"\xc3", b"\\", b"'", b" ", b"9" * 30, b"e9"])
BREAKS = st.sampled_from([b"\n", b"\r", b"\r\n"])


def damage(junk):
    """Edits, each a place as a share of the length, how many bytes it drops, and what it adds."""
    edit = st.tuples(st.integers(0, 999), st.sampled_from([0, 0, 1, 3, 40]), junk | st.just(b""))
    return st.lists(edit, min_size=1, max_size=4)


def damaged(content, edits):
    for place, dropped, added in edits:
        at = len(content) * place // 999
        content = content[:at] + added + content[at + dropped :]
    return content


@pytest.mark.parametrize(
    ("header", "line", "feed"),
    [
        (HEADER, call_line(), None),
        ("", asterisk(), ASTERISK_FEED),
        ("", freeswitch(), FREESWITCH_FEED),
        ("", emi(), EMI_FEED),
    ],
    ids=["standard", "asterisk", "freeswitch", "emi"],
)
@seeded(10)
@given(damages=st.lists(damage(JUNK), min_size=1, max_size=6))
def test_each_damaged_line_is_one_record_and_spares_its_neighbours(header, line, feed, damages):
    good = line.rstrip("\n").encode()
    # The first bytes are spared, so that no line becomes blank or an EMI trailer.
    lines = [good, *(each for edits in damages for each in (good[:8] + damaged(good[8:], edits), good))]
    with tempfile.TemporaryDirectory() as root:
        calls = read_calls(Path(root), header.encode() + b"\n".join(lines) + b"\n", feed)
    first = 2 if header else 1
    assert [call.pop("line_number") for call in calls] == list(range(first, first + len(lines)))
    assert [call.pop("record_number") for call in calls] == list(range(1, len(lines) + 1))
    assert calls[0]["unreadable_reason"] is None
    assert calls[::2] == [calls[0]] * (len(damages) + 1)


@pytest.mark.parametrize("save", [as_bytes, as_gzip, as_parquet, as_workbook])
def test_damaged_file_is_read_or_refused_by_name(save):
    whole = save([list(CALL), *[list(CALL.values())] * 3])

    @seeded(20)
    @given(damage(JUNK | BREAKS))
    def check(edits):
        with tempfile.TemporaryDirectory() as root:
            try:
                calls = read_calls(Path(root), damaged(whole, edits))
            except InputError as error:
                assert str(error).startswith("cdrs/calls.csv")
            else:
                assert all(call["unreadable_reason"] or (call["started_at"] and call["direction"]) for call in calls)

    check()


@seeded(10)
@given(damage(JUNK | BREAKS))
def test_damaged_seeds_are_read_or_refused_by_name(edits):
    with tempfile.TemporaryDirectory() as root:
        for name, content in CLEAN.items():
            write(Path(root), f"seeds/{name}.csv", damaged(content.encode(), edits))
        try:
            assert {file.table for file in refresh_seeds(Path(root))} >= set(CLEAN)
        except InputError as error:
            assert str(error).startswith("seeds/")


@seeded(300)
@given(st.lists(st.text('a", ', max_size=8), max_size=8))
def test_every_line_with_a_value_is_in_exactly_one_row(texts):
    rows = list(split_rows(enumerate((f"{text}\n" for text in texts), 1), ",", RowShape([3])))
    kept = "".join(row.text if row.fault else "".join(row.cells) for row in rows)
    assert kept.count("a") == "".join(texts).count("a")
