"""A what-if says when its table lacks rows, and when its rows start after the last call."""

from datetime import date

import pyarrow as pa
import pytest
from harness import Site, small_company

from access_rating.intake.seeds.cleaning import refresh_seeds
from access_rating.pipeline.comparing.changed_tables import changed_tables
from access_rating.pipeline.comparing.scenario import Scenario
from access_rating.pipeline.comparing.what_if import Priced
from access_rating.screens.what_if import report_what_if
from access_rating.workspace import Workspace

HEADER = "tariff_id,rate_basis,service,element,unit,effective_date,rate"
INTERSTATE = "nh_access,interstate,both,local_switching,minute,2010-10-01,0.01"
INTRASTATE = "nh_access,intrastate,both,local_switching,minute,{},{}"


@pytest.mark.parametrize(
    ("rows", "left_out", "is_late"),
    [
        ([INTERSTATE, INTRASTATE.format("2010-10-01", 0.02)], 0, False),
        ([INTRASTATE.format("2012-01-31", 0.02)], 2, False),
        ([INTERSTATE, INTRASTATE.format("2010-10-01", 0.03), INTRASTATE.format("2/1/2012", 0.02)], 0, True),
    ],
    ids=["an edited rate", "a new row alone", "a new row after the last call"],
)
def test_a_scenario_is_compared_with_the_whole_table(tmp_path, rows, left_out, is_late):
    idea = small_company(Site(tmp_path)).write("idea/rates.csv", HEADER, *rows).parent
    refresh_seeds(tmp_path, into=tmp_path / "own")
    refresh_seeds(tmp_path, overlay=idea, into=tmp_path / "changed")
    [table] = changed_tables(tmp_path / "own", tmp_path / "changed")
    assert (table.name, table.own_rows, table.rows_left_out) == ("rates", 2, left_out)

    columns = dict.fromkeys(("amount", "what_if_amount", "difference"), pa.int64()) | {"usage_month": pa.date32()}
    priced = Priced(pa.schema(columns).empty_table(), [table], last_call_date=date(2012, 1, 31))
    screen = report_what_if(Scenario.open(idea, Workspace(tmp_path), None, None), priced, tmp_path / "idea.csv")
    assert ("1 row dated 2012-02-01 or later, which is after the last call, on 2012-01-31" in screen) == is_late
