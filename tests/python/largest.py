"""A company at the largest sizes that the inputs allow, made of a few very long calls. Its rates are made up.

| Customer | In August 2014 |
|---|---|
| `long_haul` | 10 billion originating minutes on one line, at 400 miles |
| `floored` | 10 billion terminating minutes whose floor excess is shared in thirds, with a PVU of six decimals |
| `dearest` | 10 billion minutes at the largest miles, terminations and rates, and a toll-free query |
| `wholesale` | Facilities of the largest quantity, at the largest rate |
"""

from decimal import Decimal
from unittest import mock

import reference.calls
from comparing import CHARGE_KEY, MINUTE_KEY, assert_minutes, assert_same_keys, by_key
from harness import CALLS_HEADER

from access_rating.settings import COMPANY_LINES

CUSTOMERS = ("long_haul", "floored", "dearest", "wholesale")
MONTH = "2014-08"
BILLION_MINUTES = 60_000_000_000
LONGEST_CALL_SECONDS = 10 * BILLION_MINUTES

_HOME, _AWAY, _TOLL_FREE = "6035550142", "2125550142", "8005550142"
_USAGE_RATES = (
    ("switching", "minute", "0.01234567"),
    ("surcharge", "hundred_minutes", "0.02170001"),
    ("tandem", "tandem_minute", "0.00157403"),
    ("transport", "minute_mile", "0.00019997"),
    ("termination", "minute_termination", "0.00097001"),
)


def write(site):
    site.write("settings.yml", COMPANY_LINES)
    site.write(
        "seeds/call_limits.csv", "earliest_date,longest_call_seconds,section", f"2010-10-01,{LONGEST_CALL_SECONDS},ours"
    )
    site.write(
        "seeds/customers.csv",
        "cic,customer_id,customer_name",
        *(f"010{number},{name},{name.title()}" for number, name in enumerate(CUSTOMERS, 1)),
    )
    site.write(
        "seeds/end_offices.csv",
        "end_office,tariff_id,state,time_zone,transport_miles,billing_pct,terminations",
        "FAR,fairpoint,NH,America/New_York,400,100,2",
        "ODD,fairpoint,NH,America/New_York,399.9999,33.3333,1.5",
        "FARTHEST,nh_access,NH,America/New_York,10000,100,100",
    )
    site.write(
        "seeds/customer_factors.csv",
        "customer_id,tariff_id,factor,service,pct,received_date,documented",
        "long_haul,fairpoint,piu,both,65,2014-07-01,true",
        "floored,fairpoint,piu,both,65,2014-07-01,true",
        "floored,fairpoint,pvu,both,33.33,2014-07-01,true",
        "dearest,nh_access,piu,both,37,2014-07-01,true",
        "dearest,nh_access,pvu,originating,33,2014-07-01,true",
        "wholesale,nh_access,piu,facility,37,2014-07-01,true",
        "wholesale,nh_access,pvu,facility,33,2014-07-01,true",
    )
    site.write(
        "seeds/company_factors.csv",
        "tariff_id,service,effective_date,pvu_pct",
        "fairpoint,both,2014-07-01,7.77",
        "nh_access,originating,2014-07-01,7",
        "nh_access,facility,2014-07-01,7",
    )
    site.write("seeds/rates.csv", "tariff_id,rate_basis,service,element,unit,effective_date,rate", *_rates())
    site.write(
        "seeds/facilities.csv",
        "facility_id,customer_id,tariff_id,element,quantity,start_date",
        "WHOLE,wholesale,nh_access,port,1000000,2014-08-01",
        "PART,wholesale,nh_access,port,999999.9999,2014-08-12",
        "PART,wholesale,nh_access,install,1000000,2014-08-12",
    )
    site.write("cdrs/calls.csv", CALLS_HEADER, *_calls())
    return site


def _rates():
    for basis, largest, times in (("interstate", "999998.99999999", 1), ("intrastate", "999999", 3)):
        for element, unit, rate in _USAGE_RATES:
            yield f"fairpoint,{basis},both,{element},{unit},2010-10-01,{Decimal(rate) * times}"
            yield f"nh_access,{basis},both,{element},{unit},2010-10-01,{largest}"
        yield f"nh_access,{basis},toll_free,query,query,2010-10-01,{largest}"
        yield f"nh_access,{basis},facility,port,month,2010-10-01,{largest}"
        yield f"nh_access,{basis},facility,install,once,2010-10-01,{largest}"


def _calls():
    for day, seconds, direction, cic, office, far_end in (
        (1, 10 * BILLION_MINUTES, "originating", "0101", "FAR", _AWAY),
        (2, 3 * BILLION_MINUTES, "terminating", "0102", "FAR", ""),
        (3, 3 * BILLION_MINUTES, "terminating", "0102", "ODD", ""),
        (4, 3 * BILLION_MINUTES, "terminating", "0102", "ODD", ""),
        (5, f"{BILLION_MINUTES}.123", "terminating", "0102", "FAR", _HOME),
        (6, 10 * BILLION_MINUTES - 1, "originating", "0103", "FARTHEST", _HOME),
        (7, 10 * BILLION_MINUTES - 7, "originating", "0103", "FARTHEST", _TOLL_FREE),
        (31, 10 * BILLION_MINUTES, "terminating", "0103", "FARTHEST", _AWAY),
    ):
        calling, called = (far_end, _HOME) if direction == "terminating" else (_HOME, far_end)
        yield f"{MONTH}-{day:02} 10:00:00,{seconds},{direction},{cic},{office},{calling},{called},"


def assert_same_as_reference(site):
    """Each amount to the cent and each quantity to six places, against the reference's fractions."""
    with mock.patch.object(reference.calls, "LONGEST_CALL_SECONDS", LONGEST_CALL_SECONDS):
        expected = reference.rate(site.root)
    assert_minutes(by_key(site.records("from fct_rated_minutes"), MINUTE_KEY), expected.minutes)
    found = by_key(site.records("from fct_charges"), CHARGE_KEY)
    assert_same_keys(found, expected.charges)
    for key, (quantity, amount) in expected.charges.items():
        assert found[key]["amount"] == amount, key
        assert abs(found[key]["quantity"] * 10**6 - round(quantity * 10**6)) <= 1, key


def assert_exact(site):
    assert_same_as_reference(site)
    # 10 billion minutes x 400 miles x $0.00019997, and x 10,000 miles x $999,998.99999999.
    assert site.query("""
        select quantity, amount from fct_charges
        where element = 'transport' and jurisdiction = 'interstate' and customer_id <> 'floored'
            and service <> 'toll_free'
        order by amount
    """) == [(4 * 10**12, 799_880_000), (10**14, 99_999_899_999_999_000_000)]
    # 37.69% of a second under 10 billion minutes, x 10,102.01 units a minute, x a gap of $0.00000001.
    assert site.query(
        "select pvu_cost from fct_rule_impact where customer_id = 'dearest' and service = 'originating'"
    ) == [(Decimal("380744.76"),)]
