"""feed.yml: where it applies, and what is wrong with a bad one."""

import pytest
from intake.workspaces import HEADER, call_line, calls_of, refusal, write

from access_rating.intake.calls.folder import refresh_calls

ROUTED = "format: asterisk\nend_office: X\nroutes:\n  - "
BAD_FEEDS = {
    "timezone: UTC": 'unknown key "timezone". Is it time_zone?',
    "format: cisco": "format: it should be 'standard', 'xml'",
    "time_zone: Eastern": 'time_zone "Eastern" is not a named time zone',
    "date_order: ymd": "date_order: it should be 'mdy' or 'dmy'",
    "end_office: A\nend_office: B": "line 2: end_office is given twice",
    "columns: {start: When}": 'unknown column "start"',
    "columns: {cic: null}": "cic needs the name of the file's header",
    "- format": "it should hold settings",
    "columns: &loop {a: *loop}": "a single value is expected",
    "format: emi": "end_office is missing",
    "format: freeswitch\nend_office: X": "routes is missing",
    "record: Call": "record is for the format xml",
    "format: xml": "record is missing",
    "format: xml\nrecord: a\nfields: [a]": "fields is for the format standard or fixed or asterisk",
    "fields: {0: a}": "0 is not a position from 1",
    "fields: {one: a}": "one is not a position",
    "fields: one": "fields should be like",
    "fields: {1-8: a}": "Ranges of characters need format: fixed",
    "format: fixed": "fields is missing",
    "format: fixed\nfields: {8-1: a}": "8-1 is not a range of characters",
    "numbers: {plus_and_ten_digits: yes}": "plus_and_ten_digits: it should be 'national' or 'foreign'",
    "fields: [In Trunk, in_trunk]": "has the same name as another",
    "only: STOP": "only should be like",
    "only: {type: []}": "the list of globs for type is empty",
    "time_format: MM/DD/YYYY": "should give a year, a month and a day",
    'time_format: "%F %q"': "has the unknown code %q",
    'time_format: "%F %I:%M"': "has %I with no %p",
    "time_format: %F": "not valid YAML",
    "duration_unit: hours": "duration_unit: it should be 'seconds'",
    "numbers: {home_area_code: 60}": "should be three digits",
    "numbers: {strip_prefix: 9}": 'unknown key "strip_prefix". Is it strip_prefixes?',
    "both_ends: true": "both_ends needs routes",
    "routes: [{cic: 1}]": "route 1: field is missing",
    "routes: [{field: a, cic: 1}]": "route 1: match is missing",
    "routes: [{when: {a: b}, unbillable: true}]": "unbillable should be the reason",
    "routes: [{when: {a: b}, unbillable: test, cic: 1}]": "it is unbillable, so it cannot also give cic",
    "routes: [&a {when: {a: b}}" + ", *a" * 5000 + "]": "5,001 routes, more than the limit of 5,000",
    "only: {a: " + "x" * 501 + "}": "longer than the limit of 500 characters",
    ROUTED + "{field: src, matches: x, cic: 1, direction: T}": 'route 1: unknown key "matches". Is it match?',
    ROUTED + "{field: src, match: x, direction: T}": "route 1: cic is missing",
    ROUTED + "{field: src, match: x, cic: 1, direction: in}": 'route 1: direction "in" should be',
    ROUTED + "{field: src, match: *, cic: 1, direction: T}": "Put a pattern in quotes",
    ROUTED + "everything": "route 1: routes are a list of lines like",
}


@pytest.mark.parametrize("feed", BAD_FEEDS, ids=BAD_FEEDS.values())
def test_bad_feed_is_refused_with_its_cause(tmp_path, feed):
    message = refusal(tmp_path, HEADER, feed)
    assert message.startswith("cdrs/feed.yml")
    assert BAD_FEEDS[feed] in message


def test_column_that_the_feed_names_must_be_there(tmp_path):
    assert "the column Trunk Type is missing" in refusal(tmp_path, HEADER, "columns: {routing: Trunk Type}")


def test_folder_uses_the_nearest_feed_at_or_above_it(tmp_path):
    write(tmp_path, "cdrs/a/feed.yml", "end_office: A")
    write(tmp_path, "cdrs/a/own/Feed.YAML", "end_office: OWN\r\n".encode("utf-16"))
    write(tmp_path, "cdrs/a/plain/feed.yml", "# Nothing is inherited.\n")
    expected = {"a/2014/07": "A", "a/own": "OWN", "a/plain": None, "ab": None}
    for folder in expected:
        write(tmp_path, f"cdrs/{folder}/calls.csv", HEADER + call_line(end_office=""))
    assert [calls_of(tmp_path, file)[0]["end_office"] for file in refresh_calls(tmp_path)] == list(expected.values())
