"""`dbt build --select +MART` works on a fresh target, and a project that imports this one cannot capture its refs."""

import json
import re
import sys
from contextlib import chdir
from pathlib import Path

import pytest
from dbt.cli.main import dbtRunner
from harness import REPOSITORY, succeed

MARTS = sorted(path.stem for path in (REPOSITORY / "models" / "marts").rglob("*.sql"))


@pytest.mark.slow
def test_no_marts_selection_holds_a_test_of_what_it_does_not_build(clone):
    with chdir(clone):
        manifest = dbtRunner().invoke(["parse", "--quiet"]).result
        for mart in MARTS:
            listed = dbtRunner(manifest).invoke(["list", "-s", f"+{mart}", "--output", "json", "--log-level", "none"])
            nodes = {node["unique_id"]: node for node in map(json.loads, listed.result)}
            needed = {parent for node in nodes.values() for parent in node.get("depends_on", {}).get("nodes", [])}
            assert f"model.access_rating.{mart}" in nodes
            assert needed <= nodes.keys(), mart


@pytest.mark.slow
def test_a_mart_builds_alone_on_a_fresh_target(clone):
    """By dbt's own command, with none of the tests' shortcuts. The whole build runs the unit tests."""
    dbt = Path(sys.executable).with_name("dbt")
    printed = succeed(dbt, "build", "--select", "+fct_charges", "--exclude-resource-type", "unit_test", cwd=clone)
    assert "ERROR=0 SKIP=0" in printed


def test_every_ref_names_this_package():
    files = [
        path for folder in ("models", "macros", "analyses", "tests") for path in (REPOSITORY / folder).rglob("*.sql")
    ]
    assert [path.name for path in files if re.search(r"\bref\(\s*'(?!access_rating',)", path.read_text())] == []
