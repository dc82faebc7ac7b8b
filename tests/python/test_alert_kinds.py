"""No kind of alert or finding goes without a unit test, or without its line in the manual."""

import re

import pytest
from harness import REPOSITORY

FOLDERS = ["alerts", "findings"]


def text_of(folder, pattern):
    paths = (REPOSITORY / "models" / "intermediate" / folder).glob(pattern)
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def kinds(folder):
    lines = re.findall(r"^.* as kind,$", text_of(folder, "*.sql"), re.MULTILINE)
    found = set(re.findall(r"'(\w+)'", "".join(lines)))
    assert found
    return found


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_kind_is_expected_by_a_unit_test(folder):
    expected = re.findall(r"^ +(?:- \{?kind: )?(\w+)(?:,|$)", text_of(folder, "_unit_tests*.yml"), re.MULTILINE)
    assert kinds(folder) - set(expected) == set()


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_kind_is_in_the_manual(folder):
    manual = "".join(path.read_text(encoding="utf-8") for path in (REPOSITORY / "docs").glob("*.md"))
    assert {kind for kind in kinds(folder) if f"`{kind}`" not in manual} == set()
