"""Puts what the pipeline did into words for the terminal, and into fields for --json."""
