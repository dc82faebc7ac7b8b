"""The earlier name of cell_faults.py."""

from access_rating.intake.tables.cell_faults import UNSAVED_FORMULA as UNSAVED_FORMULA
