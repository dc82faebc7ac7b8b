"""Generates the sample company's call files from its tables and a fixed seed."""
