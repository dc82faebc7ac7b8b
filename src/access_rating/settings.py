"""A workspace's optional settings.yml."""

from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from typing import Annotated, Any, Literal

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from access_rating.errors import InputError
from access_rating.months import parse_month
from access_rating.workspace import Workspace

FILE_NAME = "settings.yml"

COMPANY_LINES = """\
company:
  name: Your Telephone Company
  address: |
    1 Main Street
    Your Town, NH 03000
  remit_to: PO Box 1, Your Town, NH 03000
  contact: Carrier billing, 603-555-0100
"""

TEMPLATE = """\
# Every setting is optional. Those that are not commented out are the defaults.

# The first month to bill. Earlier calls are unbillable, and facilities are charged from its first day.
# first_month: 2026-01

# Who sends the invoices. A close keeps these with each invoice.
{company}
# Days from the bill date to the due date, for a customer that accounts.csv gives none.
due_days: 30

# The first month whose invoices have balances, which payments.csv pays. Without it, no balances are kept.
# balances_from: 2026-01

# The late charge, in percent a day, for a customer that accounts.csv gives none. Without it, there is none.
# late_daily_pct: 0.0407

# Copy every publication into this schema of the PostgreSQL database that PGHOST, PGSERVICE and their like name.
# postgres:
#   schema: access_rating

# When corrections to closed months are billed: monthly, or quarterly (in March, June, September and December).
post_adjustments: monthly

# `status` shows the differences from other_bills.csv that are larger than this many dollars.
comparison_tolerance: 1.00

# Fail the run if more than this percentage of any call file's records is rejected.
max_rejected_pct: 100

# Warn when the newest call is more than this many days old.
stale_after_days: 3

# What DuckDB may hold before it spills to .work/. The whole process takes up to about half a gigabyte more.
memory_limit: 2GB
""".format(company="".join(f"# {line}\n" for line in COMPANY_LINES.splitlines()))


def _month(value: object) -> date | None:
    if value is None or (isinstance(value, date) and value.day == 1):
        return value
    try:
        return parse_month(str(value))
    except InputError as error:
        raise ValueError from error


def _text(value: object) -> object:
    """A list is the lines of an address."""
    if isinstance(value, list) and all(isinstance(line, str) for line in value):
        value = "\n".join(value)
    return value.strip() or None if isinstance(value, str) else value


_Text = Annotated[
    str | None, BeforeValidator(_text), Field(description="text, in quotes if it has a colon and a space")
]


class _Section(BaseModel):
    """A field's description says what its value must be."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, regex_engine="python-re")


class Company(_Section):
    name: _Text = None
    address: _Text = None
    remit_to: _Text = None
    contact: _Text = None
    ocn: _Text = None


class Postgres(_Section):
    schema_name: str = Field(alias="schema", min_length=1, description="the name of a schema, such as access_rating")


class Settings(_Section):
    first_month: Annotated[date | None, BeforeValidator(_month)] = Field(None, description="a month, as YYYY-MM")
    company: Company = Field(Company(), description="indented lines of name, address, remit_to, contact and ocn")
    balances_from: Annotated[date | None, BeforeValidator(_month)] = Field(None, description="a month, as YYYY-MM")
    late_daily_pct: Annotated[Decimal, Field(ge=0, le=100, decimal_places=12, strict=False)] | None = Field(
        None, description="a percentage a day, such as 0.0407"
    )
    postgres: Postgres | None = Field(None, description="an indented line of `schema: NAME`")
    due_days: int = Field(30, ge=0, le=365, description="a whole number of days from 0 to 365")
    post_adjustments: Literal["monthly", "quarterly"] = Field("monthly", description="monthly or quarterly")
    comparison_tolerance: Decimal = Field(
        Decimal(1), ge=0, lt=10**12, decimal_places=2, strict=False, description="dollars and cents, such as 1.00"
    )
    max_rejected_pct: float = Field(100, ge=0, le=100, description="a number from 0 to 100")
    stale_after_days: float = Field(3, ge=0, description="a number of days")
    memory_limit: str = Field(
        "2GB", pattern=r"(?i)^[1-9]\d*(\.\d+)? ?[MG]i?B\Z", description="a size such as 500MB or 2GB"
    )


def read_settings(workspace: Workspace) -> Settings:
    path = workspace.root / FILE_NAME
    content = path.read_bytes() if path.exists() else b""
    try:
        chosen = yaml.safe_load(content) or {}
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{FILE_NAME} cannot be read: {error}") from error
    if not isinstance(chosen, dict):
        raise InputError(f"{FILE_NAME} must hold lines of `name: value`")
    if "company" in chosen:
        # As typed: YAML would take a box number of 0123 for 83.
        chosen["company"] = yaml.load(content, yaml.BaseLoader).get("company") or {}
    try:
        return Settings.model_validate(chosen)
    except ValidationError as error:
        raise InputError("\n".join(f"{FILE_NAME}: {_in_words(each)}" for each in error.errors())) from error


def _in_words(error: Any) -> str:  # noqa: ANN401
    *section, name = map(str, error["loc"])
    fields = (Company if section else Settings).model_fields
    shown = ".".join([*section, name])
    if name not in fields:
        meant = get_close_matches(name, fields, n=1) or fields
        return f'unknown setting "{shown}". Did you mean {" or ".join(meant)}?'
    return f'{shown} is "{error["input"]}", and must be {fields[name].description}'
