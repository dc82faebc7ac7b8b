"""A close is all or nothing, wherever its process dies."""

import itertools
import signal
import subprocess
import sys

from access_rating.ledger.reading import refresh_ledger
from access_rating.workspace import Workspace

# Posts three months, and kills itself just before its Nth change to the file system.
DIE_WHILE_POSTING = """
import datetime, os, pathlib, signal, sys
import duckdb
from access_rating.ledger.posting import post_through

marts, ledger, steps = duckdb.connect(sys.argv[1], read_only=True), pathlib.Path(sys.argv[2]), [int(sys.argv[3])]

def count(event, arguments):
    if event in ("os.rename", "os.rmdir") or (event == "open" and arguments[1] == "w"):
        steps[0] -= 1
        if steps[0] == 0:
            os.kill(os.getpid(), signal.SIGKILL)

sys.addaudithook(count)
post_through(ledger, marts, datetime.date(2012, 2, 1))
"""


def test_a_killed_close_posts_every_month_or_none(sample, tmp_path):
    outcomes = []
    for step in itertools.count(1):
        workspace = Workspace(tmp_path / str(step))
        command = [sys.executable, "-c", DIE_WHILE_POSTING, sample.database, workspace.ledger, str(step)]
        status = subprocess.run(command, check=False).returncode
        if status == 0:
            break
        assert status == -signal.SIGKILL
        outcomes.append(tuple(month.name for month in refresh_ledger(workspace)))
        assert not (workspace.ledger / ".closing").exists()
    assert list(dict.fromkeys(outcomes)) == [(), ("2011-12", "2012-01", "2012-02")]
