"""A run, step by step: read the inputs, build and test, check, post, publish."""
