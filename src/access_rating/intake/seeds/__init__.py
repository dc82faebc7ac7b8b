"""A workspace's seeds, read into tables of canonical text."""
