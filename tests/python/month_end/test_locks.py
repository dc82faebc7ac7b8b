"""A run gives way to another run, and waits for a report."""

from contextlib import ExitStack

import pytest

from access_rating.errors import WorkspaceBusyError
from access_rating.workspace import Workspace


def test_a_run_waits_until_a_report_lets_go(tmp_path):
    workspace, report = Workspace(tmp_path), ExitStack()
    report.enter_context(workspace.reading())
    with workspace.locked(on_wait=report.close), pytest.raises(WorkspaceBusyError), workspace.reading():
        pass


def test_a_run_does_not_wait_for_a_run(tmp_path):
    workspace = Workspace(tmp_path)
    with workspace.locked(), pytest.raises(WorkspaceBusyError), workspace.locked(on_wait=pytest.fail):
        pass
