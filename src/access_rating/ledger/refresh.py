"""The former name of dbt_copies.py."""

from access_rating.ledger.dbt_copies import *  # noqa: F403
