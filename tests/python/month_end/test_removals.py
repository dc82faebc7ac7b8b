"""The guard, on the tables of one build, changed as a later build would have them."""

import shutil
from dataclasses import replace

import duckdb
import pytest
from harness import CALLS_HEADER, call

from access_rating.errors import InputError
from access_rating.intake.calls.folder import refresh_calls
from access_rating.intake.seeds.cleaning import refresh_seeds
from access_rating.ledger.changing import Change
from access_rating.ledger.dbt_copies import refresh_ledger
from access_rating.ledger.reading import read_ledger
from access_rating.pipeline.guards.removals import check_removals
from access_rating.pipeline.inputs import Inputs
from access_rating.workspace import Workspace

A_CALL_LESS = "delete from fct_rated_minutes_daily where usage_date = '2012-05-10'"
GONE = "update meta_charged_inputs set is_in_seed = false where input_key like '%{}'"
FEWER_MINUTES = "update fct_rated_minutes set total_mou = total_mou - {} where usage_month = '2012-0{}-01'"


@pytest.fixture(scope="module")
def seeds(closed_to_april, tmp_path_factory):
    return refresh_seeds(closed_to_april.root, into=tmp_path_factory.mktemp("seeds") / "seeds")


@pytest.fixture
def guard(closed, seeds):
    """Gives the refusal, or else the notes."""

    def guard(change, seeds=seeds):
        workspace = Workspace(closed.root)
        inputs, ledger = Inputs(seeds, refresh_calls(closed.root), []), read_ledger(Change(workspace.ledger))
        with duckdb.connect(workspace.work / "build" / "build.duckdb") as marts:
            marts.execute(change).fetchall()
            try:
                return check_removals(workspace, marts, inputs, ledger)
            except InputError as error:
                return str(error)

    return guard


def republish(site, mart, query):
    path = site.root / "published" / "parquet" / f"{mart}.parquet"
    with duckdb.connect() as connection:
        connection.read_parquet(str(path)).create("mart")
        connection.sql(query).write_parquet(str(path))


@pytest.mark.parametrize("is_published", [True, False])
@pytest.mark.parametrize(
    ("change", "named", "advice"),
    [
        (FEWER_MINUTES.format(0.02, 4), "2012-04: 1,000.00 minutes were", "access-rating archive"),
        (GONE.format("switching"), "local_switching under nh_access", "end_date"),
        (GONE.format("alder"), "no longer in customers.csv:\n  alder\nWhen", "effective_date"),
    ],
)
def test_what_a_closed_month_was_billed_by_may_not_go(closed, guard, is_published, change, named, advice):
    if not is_published:
        shutil.rmtree(closed.root / "published")
    refusal = guard(change)
    assert all(text in refusal for text in (named, advice, "--allow-removals")), refusal


@pytest.mark.parametrize(
    "change",
    [
        FEWER_MINUTES.format(500, 5),
        FEWER_MINUTES.format(0.000002, 4),
        GONE.format("birch"),
    ],
)
def test_other_changes_are_no_removals(guard, change):
    assert guard(change) == []


def test_a_removal_that_was_allowed_is_not_raised_again(closed, guard):
    republish(closed, "meta_charged_inputs", "select * replace (false as is_in_seed) from mart")
    assert guard(GONE.format("")) == []


def test_a_publication_of_an_earlier_release_shows_what_was_charged_by_its_other_marts(closed, guard):
    (closed.root / "published/parquet/meta_charged_inputs.parquet").unlink()
    closed.database.unlink()
    republish(closed, "fct_charges", "select * replace ('Local Switching' as element) from mart")
    assert guard("select 1") == []
    own_rate = "'alder', 'nh_access', 'intrastate', 'terminating', 'ds 1', date '2012-01-01'"
    columns = "customer_id, tariff_id, rate_basis, service, element, first_charged_month"
    republish(closed, "dim_customer_rates", f"from (values ({own_rate})) as rates ({columns})")
    refusal = guard(GONE.format(""))
    assert "alder: ds 1, terminating, intrastate, under nh_access" in refusal
    assert "rates.csv:\n  Local Switching under nh_access\n" in refusal
    assert "customers.csv:\n  alder\n" in refusal


def test_a_table_that_had_rows_may_not_have_none(guard, seeds):
    refusal = guard("select 1", [replace(seed, rows=0) if seed.table == "rates" else seed for seed in seeds])
    assert "now have none:\n  seeds/rates.csv had 2\n" in refusal


def test_a_ledger_of_format_1_stands_in_by_the_latest_lines_of_each_usage(closed, guard, request):
    shutil.rmtree(closed.root / "published")
    shutil.rmtree(closed.root / "ledger")
    shutil.copytree(request.config.rootpath / "tests/cases/ledger_v1/ledger", closed.root / "ledger")
    # January is on two bills, in several lines, each of which repeats its 1,000 minutes.
    assert guard("select 1") == []
    assert "2012-01: 1,000.00 minutes were billed, and there are now 999.00" in guard(FEWER_MINUTES.format(1, 1))


@pytest.mark.parametrize("columns", ["*", "* exclude (revision, is_archived)"])
def test_usage_before_the_first_closed_month_is_no_month_that_the_ledger_lost(closed, columns):
    stray = "select date '2011-01-01' as billing_month, true as is_closed"
    republish(closed, "dim_billing_months", f"select {columns} from (from mart union all by name {stray})")
    (closed.root / "published" / "access_rating.duckdb").unlink()
    assert len(refresh_ledger(Workspace(closed.root))) == 4
    shutil.rmtree(closed.root / "ledger")
    with pytest.raises(InputError, match="missing the bills of 2012-01, 2012-02, 2012-03, 2012-04, which"):
        refresh_ledger(Workspace(closed.root))


def grow(site):
    site.append("cdrs/2012-05.csv", call("2012-05-11"))


def rotate(site):
    (site.root / "cdrs/2012-05.csv").rename(site.root / "cdrs/2012-05.1.csv")


def overwrite(site):
    site.write("cdrs/2012-05.csv", CALLS_HEADER, call("2012-05-11"), call("2012-05-12"))


@pytest.mark.parametrize("change_files", [grow, rotate])
def test_a_new_version_may_rate_less_of_the_same_files_and_says_so(closed, guard, change_files):
    change_files(closed)
    assert "2012-05-10: 1 rated calls were published" in guard(A_CALL_LESS)
    republish(closed, "meta_publication", "select * replace ('0.9' as product_version) from mart")
    heading, _, day = guard(A_CALL_LESS)
    assert "went from version 0.9" in heading
    assert day == "  2012-05-10: 1 rated calls were published, and there are now 0"
    assert "no longer in rates.csv" in guard(GONE.format("switching"))


def test_a_new_version_does_not_excuse_an_overwritten_file(closed, guard):
    overwrite(closed)
    republish(closed, "meta_publication", "select * replace ('0.9' as product_version) from mart")
    assert "cdrs/2012-05.csv was overwritten" in guard(A_CALL_LESS)
