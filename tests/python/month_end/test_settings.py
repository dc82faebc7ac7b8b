from datetime import date

import pytest

from access_rating.errors import InputError
from access_rating.settings import TEMPLATE, Settings, read_settings
from access_rating.workspace import Workspace


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "settings.yml").write_text(text, encoding="utf-8")
        return read_settings(Workspace(tmp_path))

    return read


def test_the_template_states_the_defaults(read):
    assert read(TEMPLATE) == read("") == read("company:\nfirst_month:") == Settings()


def test_the_companys_details_are_text_as_typed(read):
    company = read("company:\n  name: No\n  address: [1 Main St, 03301]\n  remit_to: 0123\n  contact:").company
    assert dict(company) == {"name": "No", "address": "1 Main St\n03301", "remit_to": "0123", "contact": None}


@pytest.mark.parametrize("written", ["2014-07", "2014-7", "2014-07-01", "'2014-07'"])
def test_first_month_is_read_however_it_is_written(read, written):
    assert read(f"first_month: {written}").first_month == date(2014, 7, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("first_month: 2014-07-15", 'first_month is "2014-07-15", and must be a month, as YYYY-MM'),
        ("first_month: July", "must be a month"),
        ("first_month: 2014-13-01", "cannot be read"),
        ("due_days: 30.5", "must be a whole number of days"),
        ("due_days: yes", "must be a whole number of days"),
        ("comparison_tolerance: -1", "must be dollars and cents"),
        ("company: Example Telephone", "must be indented lines of name"),
        ("company: {adress: x}", 'unknown setting "company.adress". Did you mean address?'),
        ("company: {contact: {phone: 1}}", "company.contact is"),
        ("1: 2", 'unknown setting "1"'),
        ("- due_days", "must hold lines of"),
    ],
)
def test_a_bad_setting_is_named(read, text, cause):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert cause in str(refusal.value)
