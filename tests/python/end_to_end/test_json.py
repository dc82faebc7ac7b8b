"""With --json, standard output is one object, whatever happens."""

import json

import pytest
from harness import CALLS_HEADER, Site, call, small_company


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        (["run", "--no-such-flag"], "usage", "--no-such-flag"),
        (["run", "--as-of", "soon"], "usage", "soon"),
        (["close"], "usage", "YYYY-MM"),
        (["close", "2012-13"], "bad_input", "2012-13"),
        (["run"], "bad_input", "is not a workspace"),
        (["status"], "bad_input", "is not a workspace"),
    ],
)
def test_a_failure_is_an_object_too(tmp_path, arguments, kind, words):
    result = Site(tmp_path).attempt(*arguments, "--json")
    answer = json.loads(result.stdout)
    assert (answer["ok"], answer["error_kind"], answer["exit_code"], result.returncode) == (False, kind, 2, 2)
    assert words in answer["error"]
    assert words in result.stderr


@pytest.mark.slow
def test_a_strict_close_that_stops_gives_its_findings(site):
    small_company(site).write("cdrs/a.csv", CALLS_HEADER, call("2012-01-31"), call("2012-01-31", 7, cic="0999"))
    result = site.attempt("close", "2012-01", "--strict", "--json")
    answer = json.loads(result.stdout)
    assert (result.returncode, answer["ok"], answer["error_kind"], answer["posted"]) == (4, False, "findings", [])
    assert all(finding["kind"] and finding["message"] for finding in answer["findings"])
    assert (1, 7) in [(finding["records"], finding["minutes"]) for finding in answer["findings"]]
