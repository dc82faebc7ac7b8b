"""A bad row fails the run with its file, row, values and cause, and the published marts stay as they were."""

import pytest
from harness import REPOSITORY

FACTORS = "customer_factors.csv"
REVIEWS = "factor_reviews.csv"

# One run finds every problem of a stage, so the rows are grouped by the stage that finds them.
UNREADABLE = [
    (FACTORS, "combined,nh_access,pvu,terminating,forty,2012-09-01,report,true", '"forty" is not a number'),
    ("rates.csv", "nh_access_2012,interstate,terminating,x,minute,2012-02-30,0.01", "2012-02-30"),
]
BAD_PARTIES = [
    ("customers.csv", "0101,again,Again", "this cic is listed twice"),
    ("customers.csv", "12345,long,Long", "cic must be four digits"),
    ("end_offices.csv", "NEWWNH05,no_such,NH,America/New_York,0,100,2", 'unknown tariff_id "no_such"'),
    ("end_offices.csv", "NEWWNH06,nh_access,ZZ,America/New_York,0,100,2", 'unknown state "ZZ"'),
    ("end_offices.csv", "NEWWNH07,nh_access,NH,America/New_York,0,101,2", "billing_pct 101 is outside 0 to 100"),
]
BAD_VALUES = [
    (FACTORS, "combined,nh_access,pvu,terminating,101,2012-09-01,report,true", "pct 101 is outside 0 to 100"),
    (FACTORS, "combined,nh_access,pvu,terminating,40.5,2012-09-02,report,true", "pct 40.5 must be a whole number"),
    (FACTORS, "combined,fairpoint,piu,terminating,40.5,2012-09-03,report,true", "pct 40.5 must be a whole number"),
    (FACTORS, "combined,fairpoint,pvu,both,40.125,2012-09-04,report,true", "more than 2 decimals"),
    (FACTORS, "nobody,nh_access,pvu,terminating,40,2012-09-05,report,true", 'unknown customer_id "nobody"'),
    (FACTORS, "combined,no_such,pvu,terminating,40,2012-09-06,report,true", 'unknown tariff_id "no_such"'),
    (FACTORS, "combined,nh_access,pvu,terminating,40,2012-09-07,order,true", "a PVU must be of kind report"),
    (FACTORS, "combined,nh_access,pvu,sideways,40,2012-09-08,report,true", 'service "sideways" is not one of'),
    ("company_factors.csv", "nh_access,facility,2012-01-01,7.5,false", "pvu_pct 7.5 must be a whole number"),
    ("pvu_caps.csv", "intrastate_facilities,2015-01-01,-1", "pct -1 is negative"),
    ("pvu_agreements.csv", "combined,nh_access,both,5,2013-02-01,2013-01-01", "end_date is before start_date"),
    (REVIEWS, "X1,combined,nh_access,piu,both,2013-02-01,,,,,company,false,,2013-01-01,agreed,5", "before it opened"),
    (
        REVIEWS,
        "X2,combined,nh_access,pvu,both,2013-02-01,2013-01-01,,,,company,false,,2013-03-01,defaulted,5",
        'a PVU review cannot have the outcome "defaulted"',
    ),
    (REVIEWS, "X3,combined,nh_access,piu,both,2013-02-01,,,,,company,false,,2013-03-01,agreed,", "its percentage"),
    (REVIEWS, "X4,combined,nh_access,pvu,both,2013-02-01,,,,,company,false,,,,", "needs contested_from"),
    ("rates.csv", "nh_access_2012,interstate,terminating,x,minute,2012-01-01,-0.01", "rate -0.01 is negative"),
    ("rates.csv", "nh_access_2012,interstate,terminating,y,furlong,2012-01-01,0.01", 'unit "furlong" is not one of'),
    ("rates.csv", "nh_access_2012,interstate,terminating,z,month,2012-01-01,0.01", "go with the service facility"),
    ("facilities.csv", "F1,facility_charges,nh_access_2012,entrance_ds1,1,2012-09-30,", "twice for the same days"),
]
CONFLICTS = [
    (FACTORS, "combined,nh_access,pvu,both,41,2012-05-01,report,true", "two different values for one factor"),
    ("company_factors.csv", "fairpoint,originating,2011-12-29,11,false", "two different company factors"),
    ("pvu_agreements.csv", "agreement,nh_access,both,30,2012-08-31,", "overlap"),
    ("rates.csv", "nh_access_2012,interstate,both,local_switching,minute,2010-10-01,0.02", "two rates for one element"),
]
NO_CAP = [(FACTORS, "combined,intrastate_facilities,pvu,terminating,60,2014-06-30,report,false", "needs a cap")]


@pytest.fixture
def spoiled(worked, tmp_path):
    site = worked.copy_to(tmp_path / "workspace")
    published = site.bytes_under("published")
    yield site
    assert site.bytes_under("published") == published


@pytest.mark.parametrize("bad_rows", [UNREADABLE, BAD_PARTIES, BAD_VALUES, CONFLICTS, NO_CAP])
def test_each_bad_row_is_named(spoiled, bad_rows):
    places = []
    for file_name, row, _ in bad_rows:
        spoiled.append(f"seeds/{file_name}", row)
        row_number = len((spoiled.root / "seeds" / file_name).read_text().splitlines())
        places.append(f"seeds/{file_name}, row {row_number}:")
    lines = spoiled.refused("run").splitlines()
    for place, (_, row, cause) in zip(places, bad_rows, strict=True):
        assert any(place in line and cause in line and row in line for line in lines), (place, cause, lines)


def test_a_missing_column_is_named(spoiled):
    spoiled.replace(f"seeds/{FACTORS}", ",received_date", ",when")
    message = spoiled.refused("run")
    assert f"seeds/{FACTORS}" in message
    assert "received_date" in message


def test_minutes_and_facilities_with_no_rate_are_named(spoiled):
    spoiled.append("seeds/rates.csv", "fairpoint,interstate,both,local_switching,minute,2010-10-01,0.01")
    spoiled.append("seeds/facilities.csv", "F3,facility_charges,nh_access_2012,entrance_ds3,1,2012-09-01,")
    message = spoiled.refused("run")
    assert (
        "rates.csv: no intrastate rate under fairpoint for terminating minutes, first needed on 2012-08-10" in message
    )
    assert "no interstate rate under nh_access_2012 for the element entrance_ds3 of facilities.csv" in message


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("post_adjustment: quarterly", "Did you mean post_adjustments?"),
        ("post_adjustments: yearly", "must be monthly or quarterly"),
        ("memory_limit: 2", "must be a size"),
        ("max_rejected_pct: 101", "must be a number from 0 to 100"),
    ],
)
def test_a_bad_setting_is_named(spoiled, line, cause):
    spoiled.write("settings.yml", line)
    assert cause in spoiled.refused("run")


def test_calls_from_before_their_tariff_are_named(spoiled):
    tariffs = (REPOSITORY / "seeds" / "tariffs" / "tariffs.csv").read_text()
    spoiled.write("seeds/tariffs.csv", tariffs.replace("fairpoint,2010-10-01", "fairpoint,2011-06-01").strip())
    assert "seeds/tariffs.csv, row 4: this tariff has calls on 2011-05-10" in spoiled.refused("run")
