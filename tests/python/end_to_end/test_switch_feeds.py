"""A folder for each kind of switch file, rated by its feed. tests/cases/feeds/README.md says what each one shows."""

import re
from decimal import Decimal

import pytest
from harness import REPOSITORY, Site, read_csv

FEEDS = REPOSITORY / "tests" / "cases" / "feeds"
EXPECTED = read_csv(FEEDS / "expected.csv")
MEASURES = ("calls", "seconds", "measured_interstate_seconds", "unidentified_seconds")


@pytest.fixture(scope="module")
def feeds(shared_build, new_site):
    return shared_build("feeds", lambda site: Site(FEEDS).copy_to(new_site(site.root).root).do("run"))


@pytest.mark.parametrize("office", sorted(folder.name for folder in (FEEDS / "cdrs").iterdir()))
def test_office_has_its_expected_calls(feeds, office):
    rated = feeds.query(
        """
        select customer_id, service, sum(calls), round(sum(total_mou) * 60, 3),
            round(sum(measured_interstate_mou) * 60, 3), round(sum(unidentified_mou) * 60, 3)
        from fct_rated_minutes_daily
        where end_office = ? and usage_month = date '2024-03-01'
        group by all
        """,
        office,
    )
    expected = [row for row in EXPECTED if row["end_office"] == office]
    assert expected
    assert set(rated) == {
        (row["customer_id"], row["service"], *(Decimal(row[name]) for name in MEASURES)) for row in expected
    }


def test_only_the_durations_that_their_times_contradict_are_rejected(feeds):
    assert feeds.query("select file_name, reason from rpt_rejected_cdrs") == 2 * [
        ("kamailio-duration-against-end-time/cdrs.csv", "duration longer than from its start to its end")
    ]


def test_joining_opens_only_the_one_asterisk_log_among_the_samples_files(sample):
    [compiled] = (sample.root / ".work").glob("dbt/duckdb/compiled/**/stg_cdrs__legs.sql")
    assert re.search(r"records.file_id in \(0, \d+\)", compiled.read_text())
