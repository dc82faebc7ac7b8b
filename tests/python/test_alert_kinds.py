"""No kind of alert goes without a unit test, or without its line in the manual."""

import re

from harness import REPOSITORY

ALERTS = REPOSITORY / "models" / "intermediate" / "alerts"


def text_of(pattern):
    return "".join(path.read_text(encoding="utf-8") for path in ALERTS.glob(pattern))


def kinds():
    found = set(re.findall(r"'(\w+)' as kind", text_of("*.sql")))
    assert found
    return found


def test_every_kind_of_alert_is_expected_by_a_unit_test():
    expected = re.findall(r"^ +(?:- \{?kind: )?(\w+)(?:,|$)", text_of("_unit_tests*.yml"), re.MULTILINE)
    assert kinds() - set(expected) == set()


def test_every_kind_of_alert_is_in_the_manual():
    manual = "".join(path.read_text(encoding="utf-8") for path in (REPOSITORY / "docs").glob("*.md"))
    assert {kind for kind in kinds() if f"`{kind}`" not in manual} == set()
