"""add-tariff: the rows that it writes, and what it leaves alone."""

import openpyxl
import pytest
from harness import REPOSITORY, Site, read_csv
from intake.workspaces import write

from access_rating.errors import InputError
from access_rating.intake.seeds.tariffs import add_tariff

SHIPPED = REPOSITORY / "seeds" / "tariffs"


def rows_of(folder, table, tariff_id, without=()):
    rows = (row for row in read_csv(folder / f"{table}.csv") if row["tariff_id"] == tariff_id)
    return [{name: value for name, value in row.items() if name not in without} for row in rows]


def test_a_plain_tariff_stands_beside_the_shipped_ones(tmp_path):
    added = add_tariff(tmp_path, "Iowa Access")
    seeds = tmp_path / "seeds"
    assert added.rows["seeds/tariffs.csv"] == 1
    (row,) = rows_of(seeds, "tariffs", "iowa_access")
    assert (row["floor_pct"], row["floor_kind"], row["pvu_formula"]) == ("", "excess", "combined")
    assert [each["toll_free_rates"] for each in (row, *rows_of(seeds, "tariffs", "nh_access"))] == ["own", ""]
    for table in ("tariffs", "tariff_pvu_windows", "tariff_review_outcomes", "tariff_sections"):
        kept = rows_of(seeds, table, "fairpoint", without=("floor_kind", "default_piu", "toll_free_rates", "proration"))
        assert kept == rows_of(SHIPPED, table, "fairpoint")


def test_a_copy_has_the_same_rules_and_none_of_the_sections(tmp_path):
    add_tariff(tmp_path, "iowa", like="NH_Access")
    own = ("tariff_id", "tariff_name", "section", "jurisdiction_is_assumed")
    for table in ("tariffs", "tariff_pvu_windows", "tariff_review_outcomes", "tariff_alert_limits", "tariff_sections"):
        assert rows_of(tmp_path / "seeds", table, "iowa", own) == rows_of(SHIPPED, table, "nh_access", own)
        sections = {row["section"] for row in rows_of(tmp_path / "seeds", table, "iowa")}
        assert sections == {"" if table == "tariff_sections" else "as in nh_access (assumed)"}


def test_the_users_file_keeps_its_place_form_and_notes(tmp_path):
    before = 'Our tariffs\r\nNote;Tariff ID;effective_date;tariff_name\r\n"a;b";prairie;1/2/2020;Télé\r\n'
    path = write(tmp_path, "seeds/ours/Tariffs.csv", before.encode("cp1252"))
    add_tariff(tmp_path, "iowa", like="fairpoint")
    title, header, kept, added, end = path.read_bytes().decode("utf-8-sig").split("\r\n")
    assert (title, end) == ("Our tariffs", "")
    assert header.startswith("Note;Tariff ID;effective_date;tariff_name;floor_pct;")
    assert kept == '"a;b";prairie;1/2/2020;Télé' + ";" * (header.count(";") - 3)
    assert added.startswith(";iowa;2010-10-01;iowa;10;")
    assert added.count(";") == header.count(";")


def test_it_can_be_repeated_after_stopping_half_way(tmp_path):
    add_tariff(tmp_path, "iowa")
    whole = Site(tmp_path).bytes_under("seeds")
    (tmp_path / "seeds" / "tariffs.csv").unlink()
    add_tariff(tmp_path, "iowa")
    assert Site(tmp_path).bytes_under("seeds") == whole


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["Fairpoint"], "already a tariff fairpoint"),
        (["iowa", "nh"], "no tariff nh to copy. There are: fairpoint, "),
        (["a,b"], "cannot be the id"),
    ],
)
def test_a_slip_writes_nothing(tmp_path, arguments, cause):
    with pytest.raises(InputError, match=cause):
        add_tariff(tmp_path, *arguments)
    assert not (tmp_path / "seeds").exists()


def test_a_workbook_is_refused_before_any_file_is_written(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["tariff_id", "effective_date", "tariff_name"])
    book.save(write(tmp_path, "seeds/tariffs.xlsx", b""))
    with pytest.raises(InputError, match=r"seeds/tariffs\.xlsx: rows cannot be added to a workbook"):
        add_tariff(tmp_path, "iowa")
    assert [path.name for path in (tmp_path / "seeds").iterdir()] == ["tariffs.xlsx"]
