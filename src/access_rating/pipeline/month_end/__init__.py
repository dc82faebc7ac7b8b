"""The commands that change the ledger: close, reopen and archive."""
