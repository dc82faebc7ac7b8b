"""The reference gives the worked cases' results, and the random workspace reaches the corners it is meant to."""

import csv
import shutil
from collections import Counter
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
import reference
from reference import random_workspace
from reference.company import Company

WORKED = Path(__file__).resolve().parents[1] / "cases" / "worked"


def expected_rows(mart):
    with (WORKED / "expected" / f"{mart}.csv").open(newline="", encoding="utf-8") as file:
        return [row | {"usage_month": date.fromisoformat(row["usage_month"])} for row in csv.DictReader(file)]


def test_reference_gives_the_worked_minutes():
    expected = {}
    for row in expected_rows("fct_rated_minutes"):
        key = tuple(row.pop(column) for column in ("customer_id", "usage_month", "direction", "tariff_id"))
        expected[key] = {measure: Fraction(value) for measure, value in row.items()}

    assert reference.rate(WORKED).minutes == expected


def test_reference_gives_the_worked_charges():
    expected = {}
    for row in expected_rows("fct_charges"):
        *key, rate, quantity, amount = (value or None for value in row.values())
        expected[(*key, Decimal(rate))] = (Fraction(quantity), Decimal(amount))

    assert reference.rate(WORKED).charges == expected


def test_reference_counts_the_worked_records():
    assert reference.rate(WORKED).records == {
        "calls.csv": {"read": 91, "rated": 90, "duplicate": 1, "unbillable": 0, "rejected": 0}
    }


def test_reference_charges_a_facility_only_up_to_the_as_of_date():
    charges = reference.rate(WORKED, as_of=date(2012, 9, 18)).charges

    # Two circuits for 3 days of 30.
    assert sum(quantity for line, (quantity, _) in charges.items() if line.facility_id == "F1") == Fraction(1, 5)


def test_reference_refuses_minutes_with_no_rate(tmp_path):
    workspace = shutil.copytree(WORKED, tmp_path / "worked")
    rates = workspace / "seeds" / "rates.csv"
    rates.write_text(rates.read_text().replace("intrastate,terminating", "intrastate,originating"))

    with pytest.raises(ValueError, match="no intrastate rate"):
        reference.rate(workspace)


def test_random_workspace_depends_only_on_its_seed(tmp_path):
    def written(name, seed):
        random_workspace.write(tmp_path / name, seed, customers=5)
        return [path.read_bytes() for path in sorted((tmp_path / name).rglob("*.csv"))]

    assert written("first", 1) == written("again", 1) != written("other", 2)


def test_random_workspace_reaches_the_corners_of_the_factor_rules(tmp_path):
    random_workspace.write(tmp_path, seed=1)
    histories = Company(tmp_path / "seeds").histories.values()

    assert {row.refusal for history in histories for row in history.submissions} == {
        None,
        "no window",
        "locked",
        "undocumented after a default",
    }
    outcomes = {result.outcome for history in histories for result in history.results}
    assert outcomes == {"agreed", "defaulted", "designated", "audited"}
    assert any(history.supporting and history.is_capped for history in histories)
    assert any(hold.value is None for history in histories for hold in history.holds)
    assert any(
        one.value != other.value and max(one.first_day, other.first_day) <= min(one.last_day, other.last_day)
        for history in histories
        for one, other in combinations(history.holds, 2)
    )
    assert any(
        row.received == result.received
        for history in histories
        for row in history.accepted
        for result in history.results
    )


def test_random_workspace_reaches_every_record_state_service_and_half_cents(tmp_path):
    random_workspace.write(tmp_path, seed=1, customers=10)
    result = reference.rate(tmp_path)

    states = sum((Counter(counts) for counts in result.records.values()), Counter())
    assert set(states) == {"read", "rated", "duplicate", "unbillable", "rejected"}
    assert {line.service for line in result.charges} == {"originating", "terminating", "toll_free", "facility"}
    on_half_a_cent = {
        (line.customer_id, line.service)
        for line, (quantity, amount) in result.charges.items()
        if Fraction(amount) - quantity * Fraction(line.rate) == Fraction(1, 200)
    }
    assert on_half_a_cent >= {
        ("half_cent", "terminating"),
        ("half_cent", "facility"),
        ("half_cent_over_floor", "terminating"),
    }
