"""Turns the bytes of call files and seeds into typed rows. It knows no tariff rule."""
