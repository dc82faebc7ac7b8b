"""The product works away from this checkout: installed, as a plain dbt project, and imported by another."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from comparing import assert_gives_worked_results
from harness import REPOSITORY, WORKED, Site

from access_rating import __version__

DBT = str(Path(sys.executable).with_name("dbt"))


def succeed(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, result.stdout[-5000:] + result.stderr
    return result.stdout


@pytest.fixture
def clone(tmp_path):
    """A repository of the checkout's files as they are now, committed or not."""
    root = tmp_path / "clone"
    for name in succeed("git", "ls-files", "-coz", "--exclude-standard", cwd=REPOSITORY).split("\0"):
        if (REPOSITORY / name).is_file():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(REPOSITORY / name, root / name)
    git = ["git", "-C", root, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Copy"]):
        succeed(*git, *command)
    return root


def built_wheel(clone):
    succeed(sys.executable, "-m", "build", "--no-isolation", clone)
    return next((clone / "dist").glob("*.whl"))


@pytest.mark.slow
@pytest.mark.parametrize("requirement", [built_wheel, lambda clone: f"git+{clone.as_uri()}"], ids=["wheel", "git"])
def test_an_installed_copy_rates_the_sample_and_writes_nothing_to_itself(clone, sample, tmp_path, requirement):
    installed = Site(tmp_path / "site packages")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index"]
    succeed(*pip, "--target", installed.root, requirement(clone))
    shutil.rmtree(clone)
    for path in installed.root.rglob("*"):
        path.chmod(path.stat().st_mode & ~0o222)
    files = installed.bytes_under(".")

    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(installed.root)}}
    where = succeed(sys.executable, "-c", "from access_rating.project import PROJECT_DIR as p; print(p)", **options)
    assert where.startswith(str(installed.root))
    command, site = installed.root / "bin" / "access-rating", Site(tmp_path / "my company")
    succeed(command, "init", site.root, **options)
    succeed(command, "run", "--workspace", site.root, **options)

    assert site.marts() == sample.marts()
    assert all(path.stat().st_mode & 0o200 for path in site.root.rglob("*"))
    # Root may write where it has no permission, so the files are compared too.
    assert installed.bytes_under(".") == files


def test_plain_dbt_build_passes_every_test_and_gives_the_same_marts(clone, sample):
    output = succeed(DBT, "build", cwd=clone)
    assert "deprecat" not in output.lower()
    assert "WARN=0 ERROR=0 SKIP=0" in output
    results = json.loads((clone / "target" / "run_results.json").read_text())["results"]
    assert any(result["unique_id"].startswith("unit_test.") for result in results)
    with duckdb.connect(clone / "target" / "access_rating.duckdb", read_only=True) as built:
        for name, rows in sample.marts().items():
            assert built.sql(f"from {name} order by all").fetchall() == rows, name

    assert "WARN freshness of intake.call_file_days" in succeed(
        DBT, "--no-use-colors", "source", "freshness", cwd=clone
    )
    assert succeed("git", "status", "--porcelain", cwd=clone) == ""


def build_importing_project(root, package, output):
    """Another dbt project, whose own seeds are the worked cases under other names."""
    theirs = Site(root)
    inputs = [*(WORKED / "seeds").iterdir(), WORKED / "cdrs" / "calls.csv"]
    for path in inputs:
        theirs.write(f"seeds/our_{path.name}", path.read_text().strip())
    as_text = ["start_time", "calling_number", "called_number", "charge_number", "jip"]
    project = {
        "name": "theirs",
        "profile": "theirs",
        "flags": {"send_anonymous_usage_stats": False},
        "vars": {"access_rating_tables": {path.stem: f"our_{path.stem}" for path in inputs}},
        "seeds": {"theirs": {"our_calls": {"+column_types": dict.fromkeys(as_text, "string")}}},
    }
    theirs.write("dbt_project.yml", json.dumps(project))
    theirs.write("packages.yml", json.dumps({"packages": [{"local": str(package)}]}))
    theirs.write("profiles.yml", json.dumps({"theirs": {"target": "dev", "outputs": {"dev": output}}}))
    theirs.database.parent.mkdir()
    succeed(DBT, "deps", cwd=root)
    environment = os.environ | {"SPARK_LOCAL_IP": "127.0.0.1"}
    succeed(DBT, "build", "--exclude-resource-type", "unit_test", cwd=root, env=environment)
    return theirs


def test_another_dbt_project_imports_this_one_with_its_own_tables(clone, tmp_path):
    output = {"type": "duckdb", "path": "published/access_rating.duckdb"}
    theirs = build_importing_project(tmp_path / "theirs", clone, output)
    assert_gives_worked_results(theirs)
    assert ("customers",) not in theirs.query("show tables")


@pytest.mark.spark
def test_a_spark_project_imports_this_one_with_its_own_call_table(clone, tmp_path):
    output = {"type": "spark", "method": "session", "host": "local", "schema": "theirs", "threads": 2}
    output["server_side_parameters"] = {
        "spark.sql.shuffle.partitions": "2",
        "spark.driver.memory": "4g",
        "spark.ui.enabled": "false",
    }
    theirs = build_importing_project(tmp_path / "theirs", clone, output)
    with duckdb.connect(theirs.database) as results:
        for mart in ("fct_rated_minutes", "fct_charges"):
            results.read_parquet(f"{theirs.root}/spark-warehouse/theirs.db/{mart}/*.parquet").create(mart)
    assert_gives_worked_results(theirs)


@pytest.mark.parametrize(("flag", "answer"), [("--help", "area-codes"), ("--version", __version__)])
def test_help_and_version_load_neither_dbt_nor_duckdb(flag, answer):
    command = [sys.executable, "-X", "importtime", "-m", "access_rating", flag]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in result.stderr.splitlines()}
    assert answer in result.stdout
    assert "typer" in loaded
    assert not loaded & {"dbt", "duckdb"}
