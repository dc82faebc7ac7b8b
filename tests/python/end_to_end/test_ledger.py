"""What was billed never changes, and each difference is billed exactly once."""

import random
import shutil
from datetime import date
from decimal import Decimal

import duckdb
import pytest
import reference
from harness import CALLS_HEADER, REPOSITORY, Site, call, small_company

CLOSED_LINES = "from fct_bill_lines where is_closed and billing_month <= ? order by all"
APRIL, MAY = date(2012, 4, 1), date(2012, 5, 1)
ADJUSTMENTS = """
    select billing_month::text, usage_month::text, adjustment_reason, sum(amount)
    from fct_bill_lines where line_type = 'adjustment' and is_closed = ? group by all order by all
"""


@pytest.fixture(scope="session")
def closed_to_april(shared_build, new_site):
    """1,000 intrastate minutes, so $30, in each month from January to May 2012."""

    def make(site):
        small_company(new_site(site.root))
        site.write("cdrs/calls.csv", CALLS_HEADER, *(call(f"2012-0{month}-10") for month in range(1, 6)))
        site.write("close.log", site.do("close", "2012-04"))

    return shared_build("closed_to_april", make)


@pytest.fixture
def closed(closed_to_april, tmp_path):
    return closed_to_april.copy_to(tmp_path / "workspace")


def test_close_posts_every_earlier_month_as_files_that_duckdb_reads(closed_to_april):
    lines = f"{closed_to_april.root}/ledger/*/lines.parquet"
    posted = duckdb.execute(
        "select month(billing_month), total_mou, pvu_pct, rate, amount from read_parquet(?) order by 1", [lines]
    ).fetchall()
    assert posted == [(month, 1000, 0, Decimal("0.03"), 30) for month in (1, 2, 3, 4)]
    assert closed_to_april.query("select billing_month, amount from fct_bill_lines where not is_closed") == [(MAY, 30)]
    assert "Closed 2012-01: 1 line, $30.00 of charges" in (closed_to_april.root / "close.log").read_text()


def test_an_initial_pvu_is_credited_on_the_may_bill_and_only_there(closed):
    billed, files = closed.query(CLOSED_LINES, APRIL), closed.bytes_under("ledger")
    closed.append("seeds/customer_factors.csv", "alder,nh_access,pvu,terminating,40,2012-05-20,report,true")
    closed.do("run")

    # 400 of each month's minutes move from 3 cents to 1.
    credits = [("2012-05-01", f"2012-0{month}-01", "factor", -8) for month in (1, 2, 3, 4)]
    assert closed.query(ADJUSTMENTS, False) == credits
    assert closed.query("select distinct adjustment_detail from fct_bill_lines where line_type = 'adjustment'") == [
        ("PVU 0 to 40",)
    ]
    assert closed.query(CLOSED_LINES, APRIL) == billed

    closed.do("close", "2012-05")
    assert closed.query("select count(*) from fct_bill_lines where not is_closed") == [(0,)]
    assert closed.query(ADJUSTMENTS, True) == credits
    assert closed.query("select sum(amount) from fct_bill_lines where billing_month = ?", MAY) == [(22 - 4 * 8,)]
    assert closed.query(CLOSED_LINES, APRIL) == billed
    del files["ledger/index.json"]
    assert files.items() <= closed.bytes_under("ledger").items()


def test_closing_again_after_losing_work_and_published_changes_nothing(closed):
    marts, files = closed.marts(), closed.bytes_under("ledger")
    shutil.rmtree(closed.root / ".work")
    shutil.rmtree(closed.root / "published")
    assert "already closed" in closed.do("close", "2012-04")
    assert closed.bytes_under("ledger") == files
    assert closed.marts() == marts


def test_adjustments_say_what_changed_and_can_wait_for_the_quarter(closed):
    closed.write("settings.yml", "post_adjustments: quarterly")
    closed.write("cdrs/late.csv", CALLS_HEADER, call("2012-01-20", minutes=100))
    closed.replace("cdrs/calls.csv", call("2012-02-10") + "\n", "")
    closed.append("seeds/rates.csv", "nh_access,intrastate,both,local_switching,minute,2012-04-01,0.05")
    closed.do("close", "2012-05", "--allow-removals")
    assert closed.query(ADJUSTMENTS, True) == []
    assert closed.query(ADJUSTMENTS, False) == [
        ("2012-06-01", "2012-01-01", "minutes", 3),
        ("2012-06-01", "2012-02-01", "minutes", -30),
        ("2012-06-01", "2012-04-01", "rate", 20),
    ]


def test_a_workspace_stored_in_format_1_still_opens(site):
    Site(REPOSITORY / "tests" / "cases" / "ledger_v1").copy_to(site.root)
    site.do("run")
    # January was billed $30. A PVU of 40 then made each month $22, and February's bill credited the $8.
    bills = site.query(
        "select month(billing_month), is_closed, sum(amount) from fct_bill_lines group by all order by 1"
    )
    assert bills == [(1, True, 30), (2, True, 22 - 8)]


def test_a_month_that_has_not_ended_is_refused(closed):
    assert "has not ended" in closed.refused("close", f"{date.today():%Y-%m}")


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize(
    ("damage", "path", "named"),
    [
        (flip_a_byte, "2012-02/lines.parquet", "2012-02"),
        (flip_a_byte, "2012-03/manifest.json", "2012-03"),
        (lambda path: path.unlink(), "2012-01/lines.parquet", "2012-01"),
        (lambda path: path.unlink(), "index.json", "2012-01"),
        (lambda path: path.write_text("{"), "index.json", "index.json"),
        (lambda path: path.write_text('{"format_version": 2}'), "index.json", "format version 2"),
        (shutil.rmtree, "2012-02", "2012-02"),
        (shutil.rmtree, "2012-04", "2012-04"),
        (shutil.rmtree, ".", "2012-04"),
    ],
)
def test_a_damaged_ledger_stops_the_run_and_is_named(closed, damage, path, named):
    published = closed.bytes_under("published")
    damage(closed.root / "ledger" / path)
    assert named in closed.refused("run")
    assert closed.bytes_under("published") == published


@pytest.mark.parametrize("seed", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_any_order_of_changes_and_closes_bills_each_cent_once(closed, seed):
    draw = random.Random(seed)
    days = draw.sample([date(2012, month, day) for month in range(1, 6) for day in range(1, 29)], 40)

    def late_call():
        day, calling = days.pop(), draw.choice(["6035550142", "6175550142", ""])
        record = call(str(day), draw.randint(1, 999), draw.choice(["0101", "0202"]), calling)
        closed.write(f"cdrs/late-{day}.csv", CALLS_HEADER, record)

    def new_factor():
        customer, factor = draw.choice(["alder", "birch"]), draw.choice(["piu", "pvu"])
        row = f"{customer},nh_access,{factor},terminating,{draw.randint(0, 100)},{days.pop()},report,true"
        closed.append("seeds/customer_factors.csv", row)

    def new_rate():
        basis, rate = draw.choice(["interstate", "intrastate"]), draw.randint(1, 99999)
        closed.append("seeds/rates.csv", f"nh_access,{basis},both,local_switching,minute,{days.pop()},0.0{rate:05}")

    last_closed, billed = APRIL, closed.query(CLOSED_LINES, APRIL)
    for closes in [*draw.sample([True, True, False], 3), True]:
        for change in draw.choices([late_call, new_factor, new_rate], k=4):
            change()
        through = last_closed.replace(month=last_closed.month + draw.randint(1, 2)) if closes else None
        closed.run_in_process(close_through=through)

        assert closed.query(CLOSED_LINES, last_closed) == billed
        owed = {}
        for key, (_, amount) in reference.rate(closed.root).charges.items():
            owed[key[:2]] = owed.get(key[:2], 0) + amount
        lines = closed.query("select (customer_id, usage_month), sum(amount) from fct_bill_lines group by all")
        assert dict(lines) == owed
        if closes:
            last_closed, billed = through, closed.query(CLOSED_LINES, through)
            assert closed.query("select count(*) from fct_bill_lines where not is_closed") == [(0,)]
    assert closed.query(ADJUSTMENTS, True)
