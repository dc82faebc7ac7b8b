"""Proves that the dbt tests can fail: each rule is broken in turn, and the test named for it must go red."""

import json
import re

import pytest
import yaml
from harness import REPOSITORY
from mutation.table import MUTATIONS


@pytest.fixture(scope="session")
def verdicts(request, shared_build):
    """Judges the selected mutations together, because most of the cost of one is starting dbt."""
    selected = [item.callspec.params["mutation"] for item in request.session.items if "verdicts" in item.fixturenames]

    def make(site):
        from mutation.runner import judge

        site.write("verdicts.json", json.dumps(judge(site.root, selected)))

    return json.loads((shared_build("mutations", make).root / "verdicts.json").read_text(encoding="utf-8"))


@pytest.mark.mutation
@pytest.mark.parametrize("mutation", MUTATIONS, ids=lambda mutation: mutation.name)
def test_mutation_turns_its_test_red(mutation, verdicts):
    assert verdicts["shipped"].get(mutation.test) == "pass"
    # An error would show only that the mutated SQL is invalid.
    assert verdicts["mutated"][mutation.name] == "fail", f"`{mutation.old}` became `{mutation.new}`"


def test_every_mutation_fits_one_place_in_its_file():
    misfits = [
        f"{mutation.file} has `{mutation.old}` {places} times"
        for mutation in MUTATIONS
        if (places := len(mutation.pattern.findall((REPOSITORY / mutation.file).read_text(encoding="utf-8")))) != 1
    ]
    assert not misfits, "\n".join(misfits)


def test_every_unit_test_and_invariant_has_a_mutation():
    names = {path.stem for path in (REPOSITORY / "tests" / "invariants").glob("*.sql")}
    for path in (REPOSITORY / "models").rglob("*.yml"):
        properties = yaml.safe_load(path.read_text(encoding="utf-8"))
        names |= {test["name"] for test in properties.get("unit_tests", [])}
        data_tests = [test for model in properties.get("models", []) for test in model.get("data_tests", [])]
        names |= {test["holds"]["name"] for test in data_tests if isinstance(test, dict) and "holds" in test}
    assert names - {mutation.test for mutation in MUTATIONS} == set()


def test_every_kind_of_alert_is_expected_by_a_unit_test():
    folder = REPOSITORY / "models" / "intermediate" / "alerts"
    sql, fixtures = (
        "".join(path.read_text(encoding="utf-8") for path in folder.glob(pattern))
        for pattern in ("*.sql", "_unit_tests*.yml")
    )
    kinds = set(re.findall(r"select_alert\(\s*'(\w+)'", sql))
    assert kinds
    assert kinds - set(re.findall(r"^ +(?:- kind: )?(\w+)(?:,|$)", fixtures, re.MULTILINE)) == set()
