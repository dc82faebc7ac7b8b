"""An incremental run always equals a full refresh, and does only the new work."""

import os
import random
import shutil

import duckdb
import pytest
from harness import CALLS_HEADER, call, small_company

from access_rating.intake.calls import refresh as call_intake

# INCREMENTAL_SEEDS=3,4,5 tries other orders.
SEEDS = [int(seed) for seed in os.environ.get("INCREMENTAL_SEEDS", "1,2").split(",")]


@pytest.fixture
def history(site):
    small_company(site)
    site.write("cdrs/a.csv", CALLS_HEADER, call("2012-01-30", 10), call("2012-01-31T04:30:00Z", 20))
    site.write("cdrs/b.csv", CALLS_HEADER, call("2012-02-03", 30, calling="2075550142"), call("2012-02-03", 40, "0303"))
    site.write("cdrs/c.csv", CALLS_HEADER, call("2012-02-06", 50))
    site.write("cdrs/d.csv", CALLS_HEADER, call("2012-02-06", 50), call("2012-02-06", 60, "0202"))
    site.write("cdrs/e.csv", CALLS_HEADER, call("2012-02-09", 70))
    site.write("cdrs/feed/f.csv", CALLS_HEADER, call("2012-03-01 02:00:00", 80), call("2012-03-01T05:30:00Z", 90))
    site.run_in_process()
    return site


def late_calls(site, _):
    site.write("cdrs/0-late.csv", CALLS_HEADER, call("2012-01-30", 5), call("2012-01-30 23:30:00", 20))


def edit_in_place_keeping_size_and_time(site, _):
    path = site.root / "cdrs/a.csv"
    before = path.stat()
    site.replace("cdrs/a.csv", ",600,", ",900,")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def remove_the_first_copy(site, _):
    (site.root / "cdrs/c.csv").unlink()


def empty_a_day(site, _):
    site.write("cdrs/e.csv", CALLS_HEADER)


def add_a_cic(site, _):
    site.append("seeds/customers.csv", "0303,cedar,Cedar")


def change_the_time_zone(site, _):
    site.replace("seeds/end_offices.csv", "America/New_York", "America/Chicago")


def change_the_tariff(site, _):
    site.replace("seeds/end_offices.csv", "nh_access", "fairpoint")


def move_an_area_code(site, _):
    site.write("seeds/area_codes.csv", "area_code,state,country", "603,NH,US", "207,NH,US")


def change_a_feed(site, _):
    site.write("cdrs/feed/feed.yml", "time_zone: UTC")


def upgrade_to_a_version_that_reads_differently(site, monkeypatch):
    """Stands in for an older version's results by doubling what is kept of the calls."""
    with duckdb.connect(site.root / ".work/build/build.duckdb") as build:
        build.execute("update stg_cdrs__totals set total_seconds = 2 * total_seconds")
    monkeypatch.setattr(call_intake, "__version__", "99.0.0")


CHANGES = [
    late_calls,
    edit_in_place_keeping_size_and_time,
    remove_the_first_copy,
    empty_a_day,
    add_a_cic,
    change_the_time_zone,
    change_the_tariff,
    move_an_area_code,
    change_a_feed,
    upgrade_to_a_version_that_reads_differently,
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_any_sequence_of_changes_equals_a_full_refresh(history, new_site, tmp_path, monkeypatch, seed):
    twin = new_site(tmp_path / "twin")
    for change in random.Random(seed).sample(CHANGES, len(CHANGES)):
        before = history.marts()
        change(history, monkeypatch)
        history.run_in_process(allow_removals=True)

        for folder in ("seeds", "cdrs"):
            shutil.rmtree(twin.root / folder, ignore_errors=True)
            shutil.copytree(history.root / folder, twin.root / folder)
        twin.run_in_process(allow_removals=True, full_refresh=True)
        assert history.marts() == twin.marts(), change.__name__
        assert history.marts() != before or change is upgrade_to_a_version_that_reads_differently


def test_a_new_factor_rate_and_day_rerate_history_without_reading_its_calls(history):
    # Rewriting the kept calls in place, with the same size and time, makes any reading of them fail.
    for path in (history.root / ".work/intake/calls").glob("file_id=*/calls.parquet"):
        before = path.stat()
        if duckdb.read_parquet(str(path)).fetchall():
            content = path.read_bytes()
            footer_size = int.from_bytes(content[-8:-4], "little") + 8
            path.write_bytes(b"PAR1" + bytes(len(content) - footer_size - 4) + content[-footer_size:])
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    history.append("seeds/customer_factors.csv", "alder,nh_access,pvu,terminating,50,2012-05-01,report,true")
    history.replace("seeds/rates.csv", "0.03", "0.05")
    history.write("cdrs/new.csv", CALLS_HEADER, call("2012-04-02", 100))
    history.run_in_process()

    # Half of January's 30 minutes, and of April's 100, at 1 cent and half at 5.
    amounts = dict(history.query("select month(usage_month), sum(amount)::double from fct_charges group by 1"))
    assert (amounts[1], amounts[4]) == (0.9, 3)
