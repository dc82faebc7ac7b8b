"""Closed months: written once, verified on every run. docs/ledger.md has the format."""
