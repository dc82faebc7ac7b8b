"""Compares published marts with expected files, or with the reference implementation."""

from decimal import Decimal

import reference
from harness import WORKED, read_csv

CHANGES, LOCAL = WORKED.with_name("changes"), WORKED.with_name("local")
MINUTE_KEY = ("customer_id", "usage_month", "direction", "tariff_id")
CHARGE_KEY = (
    *("customer_id", "usage_month", "tariff_id", "end_office", "facility_id"),
    *("service", "element", "jurisdiction", "rate_basis", "rate"),
)


def by_key(rows, key, convert=lambda value: value):
    found = {tuple(convert(row[column]) for column in key): row for row in rows}
    assert len(found) == len(rows)
    return found


def assert_same_keys(found, expected):
    assert expected
    assert found.keys() == expected.keys(), list(found.keys() ^ expected.keys())[:5]


def assert_minutes(found, expected):
    assert_same_keys(found, expected)
    wrong = [
        (key, name, found[key][name], float(value))
        for key, measures in expected.items()
        for name, value in measures.items()
        if name not in MINUTE_KEY and abs(float(found[key][name]) - float(value)) > 0.001
    ]
    assert not wrong, wrong[:5]


def assert_charges(found, expected):
    assert_same_keys(found, expected)
    wrong = [
        (key, found[key]["quantity"], found[key]["amount"], float(quantity), amount)
        for key, (quantity, amount) in expected.items()
        if found[key]["amount"] != amount or abs(float(found[key]["quantity"]) - float(quantity)) > 0.0001
    ]
    assert not wrong, wrong[:5]


def assert_gives_worked_results(site, case=WORKED):
    def text(value):
        return f"{value:.8f}" if isinstance(value, Decimal) else str(value or "")

    minutes = by_key(read_csv(case / "expected" / "fct_rated_minutes.csv"), MINUTE_KEY)
    assert_minutes(by_key(site.records("from fct_rated_minutes"), MINUTE_KEY, text), minutes)
    charges = by_key(read_csv(case / "expected" / "fct_charges.csv"), CHARGE_KEY)
    assert_charges(
        by_key(site.records("from fct_charges"), CHARGE_KEY, text),
        {key: (row["quantity"], Decimal(row["amount"])) for key, row in charges.items()},
    )


def assert_agrees_with_reference(site, **dates):
    expected = reference.rate(site.root, **dates)
    states = ("read", "rated", "duplicate", "unbillable", "rejected")
    files = site.records("from rpt_cdr_reconciliation")
    assert {row["file_name"]: {state: row[f"records_{state}"] for state in states} for row in files} == expected.records
    assert_minutes(by_key(site.records("from fct_rated_minutes"), MINUTE_KEY), expected.minutes)
    assert_charges(by_key(site.records("from fct_charges"), CHARGE_KEY), expected.charges)
