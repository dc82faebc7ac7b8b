"""JSON and RADIUS call files, and seeded damage to each parser that we wrote."""

import json
import random

import pytest
from intake import test_xml
from intake.workspaces import columns, read_calls, refusal, write

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats import named_records, xml_records, xml_shapes
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.tables.decoding import Container

ROUTED = 'end_office: X\nroutes: [{field: calling_number, match: "*", cic: 1, direction: T}]\n'
JSON_FEED = f"format: json\n{ROUTED}"
CALL = {"start_time": "2024-03-05 10:00:00", "duration_seconds": 60, "calling_number": 6175550142, "called_number": ""}
LINE = json.dumps(CALL)
BLOCK = """Tue Mar  5 15:10:00 2024
\tAcct-Status-Type = Stop
\th323-setup-time = "h323-setup-time=*2024-03-05 10:00:00"
\tCalling-Station-Id = "6175550142"
\tCisco-AVPair = "trunk=A \\"B\\"=C"
\tCisco-AVPair = "trunk=second"
\tAcct-Session-Time = 150

"""
RADIUS_FEED = """
format: radius
end_office: X
only: {acct_status_type: Stop}
columns: {start_time: h323-setup-time, duration_seconds: Acct-Session-Time, calling_number: Calling-Station-Id,
  called_number: Called-Station-Id, record_id: trunk}
routes: [{field: trunk, match: "*", cic: 1, direction: T}]
"""


def records_of(tmp_path, name, content, record=None):
    """The line, fault and filled fields of each record, straight from the format."""
    source = Source(write(tmp_path, "a", content), "a", Feed(name, record=record), Container.TEXT, True, None, "")
    found = []
    for batch in FORMATS[name].records(source, lambda _: True):
        fields = {path: values.to_pylist() for path, values in batch.fields.items()}
        for at, (line, fault) in enumerate(zip(batch.lines.to_pylist(), batch.faults.to_pylist(), strict=True)):
            found.append((line, fault, {path: each[at] for path, each in fields.items() if each[at]}))
    return found


def test_json_fields_are_paths_whose_numbers_keep_their_digits(tmp_path):
    content = '{"a": 1.50, "b": 6.1E+9, "c": null, "d": [{"e": true}, {"e": 2}], "f": [], "g": {"h": ["\\ud800", 1]}}'
    assert records_of(tmp_path, "json", content) == [(1, None, {"a": "1.50", "b": "6.1E+9", "d/e": "true", "g/h": "?"})]


SHAPES = {
    "lines": (None, '{"a":1}\n\n{"a":2}\n', [1, 3]),
    "list": (None, '\ufeff[{"a":1},\n{"a":2}]', [1, 2]),
    "lists end to end": (None, '[{"a":1}]\n[]\n[{"a":2}]\0\0', [1, 3]),
    "envelope": ("Data/Calls", '{"x":[{"a":9}],"data":{"n":"]}","calls":[\n{"a":1},{"a":2}]},"y":1}', [2, 2]),
    "a page on each line": ("calls", '{"calls":[{"a":1}]}\n{"calls":null}\n{"calls":{"a":2}}', [1, 3]),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_json_rows_are_found_in_any_shape(tmp_path, shape):
    record, content, lines = SHAPES[shape]
    assert records_of(tmp_path, "json", content, record) == [(lines[0], None, {"a": "1"}), (lines[1], None, {"a": "2"})]


MALFORMED, CUT = "malformed record", "record cut short"
PRETTY = json.dumps([{"a": {"b": 1}}] * 3, indent=2)
DAMAGED_JSON = {
    '{"a":1}\n{"a":\n{"a":3}\n': [(1, None), (2, MALFORMED), (3, None)],
    '{"a":1}\nrestarted\n2024-03-05 log\n{"a":"x': [(1, None), (2, MALFORMED), (3, MALFORMED), (4, CUT)],
    '[{"a":1},7,{"a":tr': [(1, None), (1, MALFORMED), (1, CUT)],
    '[{"a":1},\n': [(1, None), (2, CUT)],
    PRETTY.replace("1", "x", 1): [(2, MALFORMED), (7, None), (12, None)],
    "x".join(PRETTY.rsplit("1", 1)): [(2, None), (7, None), (12, MALFORMED)],
    PRETTY[:-12]: [(2, None), (7, None), (12, CUT)],
}


@pytest.mark.parametrize("content", DAMAGED_JSON, ids=range(len(DAMAGED_JSON)))
def test_damaged_json_record_spares_the_others(tmp_path, content):
    assert [each[:2] for each in records_of(tmp_path, "json", content)] == DAMAGED_JSON[content]


REFUSED_JSON = {
    "row 1: it is not valid JSON: expecting value": (f'[{LINE},{{"a":x}},{LINE}]', ""),
    "it has no cdrs, its feed's record. Is it data/calls?": (f'{{"data":{{"calls":[{LINE}]}}}}', "record: cdrs"),
    "no record has start_time, duration_seconds": (f'{{"calls":[{LINE}]}}', ""),
    "row 2: it is nested deeper than the limit of 100": (f'{LINE}\n{{"a":{"[" * 100}{"]" * 100}}}', ""),
    "row 1: it is nested deeper than the limit of 100": ('{"a":' * 100_000, ""),
    "larger than the limit of 1 MB. If it holds a list": (f'{{"calls":[{f"{LINE}," * 12_000}{LINE}]}}', ""),
}


@pytest.mark.parametrize("cause", REFUSED_JSON)
def test_unreadable_json_stops_the_run(tmp_path, cause):
    content, more = REFUSED_JSON[cause]
    assert cause in refusal(tmp_path, content, JSON_FEED + more)


def test_damaged_record_is_rejected_though_only_cannot_see_its_type(tmp_path):
    calls = read_calls(tmp_path, f"{LINE}\n{LINE[:-9]}", JSON_FEED + "only: {duration_seconds: '60'}")
    assert columns(calls, "unreadable_reason", "as_written") == [(None, LINE), (CUT, LINE[:-9])]


def test_file_whose_one_call_is_being_written_does_not_stop_the_run(tmp_path):
    assert columns(read_calls(tmp_path, LINE[:-9], JSON_FEED), "unreadable_reason") == [CUT]


def test_field_that_only_late_records_have_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(named_records, "_RECORDS_HELD", 1)
    content = f"{LINE}\n{json.dumps(CALL | {'CIC': 288})}"
    feed = 'format: json\nend_office: X\nroutes: [{field: calling_number, match: "*", direction: T}]'
    assert columns(read_calls(tmp_path, content, feed), "cic", "unreadable_reason") == [(None, None), ("0288", None)]


def test_radius_attributes_lose_their_quotes_and_their_own_name(tmp_path):
    content = (BLOCK.replace("Stop", "Start") + BLOCK).replace("\n", "\r\n")
    calls = read_calls(tmp_path, content, RADIUS_FEED)
    assert columns(calls, "line_number", "unbillable_reason") == [(1, "not a call record"), (9, None)]
    assert columns(calls[1:], "duration_seconds", "record_id", "calling_number", "called_number", "as_written") == [
        (150, 'A "B"=C', "6175550142", None, BLOCK.strip())
    ]
    assert str(calls[1]["started_at"]) == "2024-03-05 10:00:00"


@pytest.mark.parametrize(
    ("last", "reason"),
    [(BLOCK[:-1], None), (BLOCK[:-3], CUT), (BLOCK[: BLOCK.index("\tAcct-Session")], CUT), (BLOCK[:10], CUT)],
    ids=["no blank line", "within a value", "after a line", "within its time"],
)
def test_damaged_radius_block_spares_the_others(tmp_path, last, reason):
    torn = BLOCK[: BLOCK.index("50142")] + BLOCK
    calls = read_calls(tmp_path, BLOCK + torn + BLOCK.replace(" = 150", " 150") + BLOCK + last, RADIUS_FEED)
    assert columns(calls, "unreadable_reason") == [None, MALFORMED, MALFORMED, None, reason]


def xml_call(number):
    extra = ("<Note/>", "<Note>a</Note>", "<Note>&lt;</Note>")[number % 3]
    return f"<Call id='{number}'>\n <A k=\"v\"><N> {number} </N><N>é</N></A>{extra}</Call>\n"


WHOLE = {
    "json": (None, "".join(f'{{"id": {n}, "a": {{"b": "é"}}}}\n' for n in range(40))),
    "json envelope": ("calls", json.dumps({"n": [1], "calls": [{"id": n, "a": [{}]} for n in range(40)]}, indent=1)),
    "radius": (None, "".join(BLOCK.replace("150", str(n)) for n in range(40))),
    "xml": ("Call", test_xml.document(*map(xml_call, range(20))) * 2),
}
JUNK = [*'"{}[],:<>&=\\/\n\t \0', "", "\n\n", "<!--", "-->", "<![CDATA[", "</Call>", "<Call>", "]]>", "\ufeff"]


@pytest.mark.parametrize("name", WHOLE)
def test_damaged_file_gives_the_same_records_or_refusal_however_it_is_cut_into_pieces(tmp_path, monkeypatch, name):
    """Small pieces take each branch that only a large file would, and XML's patterns are held against its parser."""
    record, whole = WHOLE[name]
    chance, outcomes = random.Random(21), set()

    def outcome(content):
        try:
            return records_of(tmp_path, name.split()[0], content, record)
        except InputError as error:
            assert str(error).startswith(("a, row ", "a: "))
            return str(error).partition(" [")[0]

    for trial in range(80):
        content = whole
        for _ in range(trial and chance.choice([1, 1, 3])):
            at = chance.randrange(len(content))
            content = content[:at] + chance.choice(JUNK) + content[at + chance.choice([0, 1, 20, 10**6 * (at % 2)]) :]
        at_once = outcome(content)
        with monkeypatch.context() as patch:
            patch.setattr(named_records, "CHUNK_CHARACTERS", 900)
            patch.setattr(named_records, "_RECORDS_HELD", 3)
            patch.setattr(limits, "RECORD_SIZE", 1000 if trial == 0 else limits.RECORD_SIZE)
            patch.setattr(xml_records, "_PIECE_BYTES", 150)
            patch.setattr(xml_shapes, "_RECORDS_BEFORE_LEARNING", 0)
            assert outcome(content) == at_once, content
        outcomes.add("refused" if isinstance(at_once, str) else any(fault for _, fault, _ in at_once))
        assert trial or [fault for _, fault, _ in at_once] == [None] * 40
    assert {True, False} <= outcomes


def test_xml_records_like_an_earlier_one_skip_the_parser(tmp_path, monkeypatch):
    learn, parsed = xml_shapes.Shapes.learn, []
    monkeypatch.setattr(xml_shapes.Shapes, "learn", lambda self, text: parsed.append(text) or learn(self, text))
    records = records_of(tmp_path, "xml", test_xml.document(*(xml_call(3 * n) for n in range(200))), "Call")
    assert records[-1] == (401, None, {"@id": "597", "A/@k": "v", "A/N": "597"})
    assert len(parsed) < 60
