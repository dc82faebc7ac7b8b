"""The present-day example: an invented company of today's size and rates, whose calls are generated."""

from pathlib import Path

from access_rating.example.comparisons import add_comparisons
from access_rating.example.switch import generate_calls, write_call_files
from access_rating.example.timeline import Timeline
from access_rating.storage.database import connect

_STORED = Path(__file__).with_name("workspace")


def write_present_day(root: Path, timeline: Timeline) -> int:
    """Writes the same files for the same months. Gives the number of records."""
    for stored in _STORED.rglob("*"):
        if stored.is_file():
            copy = root / stored.relative_to(_STORED)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(timeline.fill(stored.read_text(encoding="utf-8")), encoding="utf-8")
    with connect(root / ".work") as connection:
        generate_calls(connection, timeline)
        records = write_call_files(connection, timeline, root / "cdrs" / "switch")
        add_comparisons(root, timeline, connection)
    return records
