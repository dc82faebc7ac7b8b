"""What `inspect` is told of a file: its fields, and for one that cannot be read a feed to start from."""

from pathlib import Path

import pytest
from intake.workspaces import write

from access_rating.intake.calls.feed_files import read_feed
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.known_codes import KnownCodes
from access_rating.intake.calls.preview import Field, feed_for, preview_file

CDRS = Path(__file__).parents[2] / "cases" / "feeds" / "cdrs"


def test_fields_are_shown_with_their_use(tmp_path):
    path = CDRS / "ribbon-act" / "1000001.ACT"
    feed, feed_file = feed_for(path, CDRS)
    assert feed_file == path.with_name("feed.yml")
    fields = preview_file(path, "file", feed, tmp_path, KnownCodes(tmp_path)).fields
    assert fields[:2] == [Field("type", ["START", "STOP", "ATTEMPT"], ["only"]), Field("2", ["SBC1"], [])]
    assert Field("hundredths", ["12000", "30000", "6000"], ["duration_seconds"]) in fields


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("freepbx-export/cdr.csv", {"format": "asterisk", "time_zone": "UTC"}),
        ("freeswitch-extra-fields/Master.csv", {"format": "freeswitch"}),
        ("metaswitch-xml/cdr.xml", {"record": "Call", "time_format": "unix_milliseconds"}),
        ("cucm/cdr_Cluster_01_202404010300_1", {"format": "standard", "fields": {}}),
    ],
)
def test_starter_feed_reads_the_file(tmp_path, name, expected):
    unread = preview_file(CDRS / name, name, Feed(), tmp_path, KnownCodes(tmp_path))
    assert unread.calls is None
    feed = read_feed(write(tmp_path, "feed.yml", unread.starter_feed), "feed.yml")
    assert {key: getattr(feed, key) for key in expected} == expected
    assert preview_file(CDRS / name, name, feed, tmp_path, KnownCodes(tmp_path)).problem is None
