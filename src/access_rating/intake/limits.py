"""Bounds far above real use. Input past one is refused before it can exhaust the machine."""

MEGABYTE = 1024 * 1024

LINE_CHARACTERS = 1_000_000
COLUMNS = 1_000
LINES_IN_ONE_RECORD = 50
LINES_ABOVE_HEADER = 100
SEED_BYTES = 32 * MEGABYTE
SEED_ROWS = 500_000
FEED_BYTES = MEGABYTE
FEED_VALUES = 200_000
ROUTES = 5_000
GLOB_CHARACTERS = 500
XML_DEPTH = 100
XML_PATH_CHARACTERS = 1_000
XML_RECORD_BYTES = MEGABYTE
WORKBOOK_UNPACKED_BYTES = 1024 * MEGABYTE
WORKBOOK_ROWS = 1_048_576

# Call records pack about 10 to 1. Small files are exempt, since they cannot do harm.
PACKING_RATIO = 200
PACKING_RATIO_EXEMPT_BYTES = 64 * MEGABYTE


def most_unpacked_bytes(packed_bytes: int) -> int:
    return max(PACKING_RATIO_EXEMPT_BYTES, packed_bytes * PACKING_RATIO)
