"""The formats of call files."""
