"""The reference gives the worked cases' results, and the random workspace reaches the corners it is meant to."""

import csv
import shutil
from collections import Counter
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest
import reference
from harness import CALLS_HEADER, Site, call
from reference import random_workspace
from reference.calls import read_calls
from reference.company import Company
from reference.dates import DAY

WORKED = Path(__file__).resolve().parents[1] / "cases" / "worked"
CHANGES = WORKED.with_name("changes")
each_case = pytest.mark.parametrize("case", [WORKED, CHANGES], ids=["worked", "changes"])


def expected_rows(case, mart):
    with (case / "expected" / f"{mart}.csv").open(newline="", encoding="utf-8") as file:
        return [row | {"usage_month": date.fromisoformat(row["usage_month"])} for row in csv.DictReader(file)]


@each_case
def test_reference_gives_the_expected_minutes(case):
    expected = {}
    for row in expected_rows(case, "fct_rated_minutes"):
        key = tuple(row.pop(column) for column in ("customer_id", "usage_month", "direction", "tariff_id"))
        expected[key] = {measure: Fraction(value) for measure, value in row.items()}

    assert reference.rate(case).minutes == expected


@each_case
def test_reference_gives_the_expected_charges(case):
    expected = {}
    for row in expected_rows(case, "fct_charges"):
        *key, rate, quantity, amount = (value or None for value in row.values())
        expected[(*key, Decimal(rate))] = (Fraction(quantity), Decimal(amount))

    assert reference.rate(case).charges == expected


def test_reference_counts_the_worked_records():
    assert reference.rate(WORKED).records == {
        "calls.csv": {"read": 91, "rated": 90, "duplicate": 1, "unbillable": 0, "rejected": 0}
    }


def test_reference_charges_a_facility_only_up_to_the_as_of_date():
    charges = reference.rate(WORKED, as_of=date(2012, 9, 18)).charges

    # Two circuits for 3 days of 30.
    assert sum(quantity for line, (quantity, _) in charges.items() if line.facility_id == "F1") == Fraction(1, 5)


def test_reference_charges_a_facility_from_the_first_month_through_the_last_closed_one(tmp_path):
    workspace = shutil.copytree(CHANGES, tmp_path / "changes")
    (workspace / "settings.yml").write_text("first_month: 2026-04\n")
    (workspace / "seeds" / "facilities.csv").write_text(
        "facility_id,customer_id,tariff_id,element,quantity,start_date\nF1,direct,prairie,Port,1,2026-01-01\n"
    )
    with (workspace / "seeds" / "rates.csv").open("a") as rates:
        rates.writelines(
            f"prairie,{basis},facility,port,month,2020-01-01,10,,\n" for basis in ("interstate", "intrastate")
        )

    charges = reference.rate(workspace, closed_through=date(2026, 6, 1)).charges

    assert {line.usage_month.month for line in charges} == {4, 5, 6}
    assert sum(amount for line, (_, amount) in charges.items() if line.facility_id) == 30


@pytest.mark.parametrize(
    ("ids", "rated"), [(["", ""], 1), (["", "a"], 1), (["a", ""], 1), (["a", "b"], 2), (["", "a", "b", "a"], 2)]
)
def test_reference_takes_a_copy_with_no_id_for_a_duplicate(tmp_path, ids, rated):
    shutil.copytree(CHANGES / "seeds", tmp_path / "seeds")
    Site(tmp_path).write(
        "cdrs/a.csv", CALLS_HEADER, *(call("2026-03-10", office="AMESIA01", record_id=id) for id in ids)
    )

    assert reference.rate(tmp_path).records["a.csv"]["rated"] == rated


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


def test_random_workspace_has_calls_on_both_sides_of_each_kind_of_change(tmp_path):
    random_workspace.write(tmp_path, seed=1, customers=40)
    company = Company(tmp_path / "seeds")
    calls, _ = read_calls(tmp_path / "cdrs", company)

    rates_on = cache(company.rates.rates_on)

    def changes_by(call, day):
        """What would be otherwise for this call, were it on that day."""
        office, other_office = (company.office_on(call.end_office, when) for when in (call.day, day))
        rates, other_rates = (
            rates_on(call.customer_id, call.tariff_id, "intrastate", call.service, when) for when in (call.day, day)
        )
        cic = call.identity[0][3]
        found = {
            "owner": company.customer_on(cic, day) != call.customer_id,
            "tariff": office.tariff_id != other_office.tariff_id,
            "miles": office.transport_miles != other_office.transport_miles,
            f"{call.service} elements": rates.keys() != other_rates.keys(),
            "own rate": any(row.customer_id != other_rates.get(key, row).customer_id for key, row in rates.items()),
        }
        return {kind for kind, differs in found.items() if differs}

    kinds = {
        "owner",
        "tariff",
        "miles",
        "own rate",
        "originating elements",
        "terminating elements",
        "toll_free elements",
    }
    for step in (-DAY, DAY):
        assert set().union(*(changes_by(call, call.day + step) for call in calls)) == kinds
    rules = [company.jurisdiction_rules(call.tariff_id, call.month) for call in calls if not call.measured]
    assert len({(rule.floor_kind, rule.default_piu) for rule in rules}) == 4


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
