"""Checks that stand between a build that passed its tests and its publication."""
