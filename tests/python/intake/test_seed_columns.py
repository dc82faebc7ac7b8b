"""Columns of seeds that are not read, or that a release has begun to read."""

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from intake.workspaces import columns, table, write

from access_rating import __version__
from access_rating.errors import InputError
from access_rating.intake.seeds.cleaning import refresh_seeds
from access_rating.intake.seeds.declared import declared_tables
from access_rating.intake.seeds.headings import may_mean
from access_rating.intake.seeds.remarks import review_seeds
from access_rating.workspace import Workspace

MEANT = {
    "customer_id": "Carrier|Customer|Cust|IXC|CIC|OCN|Client|Carrier Name|CarrierCode|Account|Applies To|Company",
    "end_date": "Expiry Date|Expires|Expiration|Until|Through|Thru|Valid To|To|End|Ends|Stop Date|Termination Date|"
    "Disconnect Date|Cancelled|Last Day|Effective To|Sunset|Date Ended",
    "effective_date": "Effective|Eff. Date|Start Date|From|As Of|Since",
    "transport_miles": "Miles|Mileage|Distance",
    "billing_pct": "BP|BIP|Billing %|Meet Point",
    "documented": "documents|Docs",
    "due_days": "Terms|Net",
    "account_number": "BAN|Acct #|Account",
    "address": "Address 1|Street|City",
    "invoice_number": "Invoice|Inv #|Bill No",
    "end_office": "Office|CLLI",
}
FOR_PEOPLE = [
    "notes",
    "Comment",
    "Source",
    "Tariff Page",
    "Last Updated",
    "Entered By",
    "Carrier contact",
    "GL Account",
]
RATE = "tariff_id,rate_basis,service,element,unit,effective_date,rate,{}\nt,b,O,e,u,2014-07-01,1,{}\n"


@pytest.fixture
def root(tmp_path):
    write(tmp_path, "seeds/customers.csv", "cic,customer_id,customer_name\n")
    write(tmp_path, "seeds/end_offices.csv", "end_office,tariff_id,state,time_zone\n")
    return tmp_path


def review(root, last_release=__version__):
    return review_seeds(Workspace(root), refresh_seeds(root), last_release)


def publish(root, *, records_columns=True):
    rows = [
        {"kind": "seed", "file_name": file.file_name}
        | ({"unread_columns": file.unread_columns} if records_columns else {})
        for file in refresh_seeds(root)
    ]
    path = write(root, "published/parquet/meta_inputs.parquet", "")
    pq.write_table(pa.Table.from_pylist(rows, pa.schema(dict.fromkeys(rows[0], pa.string()))), path)


@pytest.mark.parametrize("column", MEANT)
def test_a_natural_heading_is_recognised(column):
    assert [heading for heading in MEANT[column].split("|") if not may_mean(heading, column)] == []


def test_a_heading_for_people_means_no_optional_column():
    optional = {column.name for each in declared_tables() for column in each.columns if column.optional}
    assert [(heading, name) for heading in FOR_PEOPLE for name in optional if may_mean(heading, name)] == []


def test_an_unread_column_is_named_until_it_has_been_published(root):
    write(root, "seeds/rates.csv", RATE.format("notes", "x"))
    assert review(root).warnings == ['seeds/rates.csv: the column "notes" is not read']
    publish(root)
    assert review(root).warnings == []
    write(root, "seeds/rates.csv", RATE.format("notes,Source", "x,y"))
    assert review(root).warnings == ['seeds/rates.csv: the column "Source" is not read']


@pytest.mark.parametrize("is_published", [False, True])
def test_a_column_that_may_mean_an_absent_one_stops_the_run_until_it_is_renamed_either_way(root, is_published):
    write(root, "seeds/rates.csv", RATE.format("notes", "x"))
    if is_published:
        publish(root)
    write(root, "seeds/rates.csv", RATE.format("Carrier", "acme"))
    with pytest.raises(InputError, match=r'"Carrier" is not read.* rename it to customer_id\. .* to "Carrier note"'):
        review(root)
    for renamed, read in (("customer_id", "acme"), ("Carrier note", None)):
        write(root, "seeds/rates.csv", RATE.format(renamed, "acme"))
        review(root)
        assert columns(table(root, "seeds/rates.parquet"), "customer_id") == [read]
        assert table(root, "seeds/doubtful_columns.parquet") == []


def test_such_a_column_is_harmless_beside_the_real_one(root):
    write(root, "seeds/rates.csv", RATE.format("Carrier,customer_id", "Acme Inc,acme"))
    assert review(root).warnings == ['seeds/rates.csv: the column "Carrier" is not read']


@pytest.mark.parametrize("has_publication", [True, False], ids=["published", "ledger alone"])
def test_one_that_an_earlier_release_published_with_stays_a_warning_and_is_handed_to_sql(root, has_publication):
    write(root, "seeds/rates.csv", RATE.format("Expiry Date", "2015-01-01"))
    if has_publication:
        publish(root, records_columns=False)
    (warning,) = review(root, "1.1.0").warnings
    publish(root)
    assert review(root).warnings == [warning]
    assert columns(table(root, "seeds/doubtful_columns.parquet"), "may_mean", "message") == [("end_date", warning)]


def test_a_what_if_may_copy_such_a_column_but_not_add_one(root):
    overlay = write(root, "idea/rates.csv", RATE.format("Carrier", "acme")).parent
    with pytest.raises(InputError, match=r'idea/rates\.csv: the column "Carrier"'):
        refresh_seeds(root, overlay=overlay)
    write(root, "seeds/rates.csv", RATE.format("Carrier", "acme"))
    warnings = []
    refresh_seeds(root, overlay=overlay, warn=warnings.append)
    assert len(warnings) == 1


def test_newly_read_columns_are_named_to_those_whose_release_did_not_read_them(root):
    write(root, "seeds/rates.csv", RATE.format("End Date", "2015-01-01"))
    write(root, "seeds/accounts.csv", "customer_id,address,City\na,1 Main St,Omaha\n")
    assert sorted(review(root, "1.1.0").notes, reverse=True) == [
        "seeds/rates.csv: earlier releases ignored end_date, which this release now uses",
        "seeds/accounts.csv: earlier releases ignored customer_id, address, City, which this release now uses",
    ]
    assert review(root, "1.2.0").notes == [
        "seeds/accounts.csv: earlier releases ignored City, which this release now uses"
    ]
    assert review(root, "1.10.0").notes == []


def test_a_table_that_has_been_read_is_never_passed_over(root):
    write(root, "seeds/accounts.csv", "customer_id,due_days\na,45\n")
    publish(root)
    write(root, "seeds/accounts.csv", "Carrier,due_days\na,45\n")
    with pytest.raises(InputError, match="the column customer_id is missing"):
        review(root)
