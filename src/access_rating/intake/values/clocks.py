"""Clock times and instants, as columns of microseconds."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.compute as pc

SECOND = 1_000_000

# Clocks change only on the quarter hour, so a zone is asked once about each.
_QUARTER_HOUR = 900 * SECOND
_EPOCH = datetime(1970, 1, 1)
_MICROSECOND = timedelta(microseconds=1)


def instants(clocks: pa.Array, time_zone: str, *, fold: int = 0) -> pa.Array:
    """In the hour that repeats each autumn, a `fold` of 0 gives the first instant and 1 the second."""
    if time_zone == "UTC":
        return clocks
    zone, quarters = ZoneInfo(time_zone), pc.divide(clocks, _QUARTER_HOUR).dictionary_encode()
    starts = (_EPOCH + quarter * _QUARTER_HOUR * _MICROSECOND for quarter in quarters.dictionary.to_pylist())
    offsets = [(zone.utcoffset(start.replace(fold=fold)) or timedelta()) // _MICROSECOND for start in starts]
    return pc.subtract(clocks, pa.array(offsets, pa.int64()).take(quarters.indices))
