"""A workspace's call files, read into typed calls."""
