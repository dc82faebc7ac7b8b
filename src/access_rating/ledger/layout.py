"""The former name of index.py."""

from access_rating.ledger.index import *  # noqa: F403
