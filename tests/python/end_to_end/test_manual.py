"""The manual's walk-through works as it is printed, and its links lead somewhere."""

import csv
import os
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
import typer
from harness import CALLS_HEADER, REPOSITORY, Site, call, small_company

from access_rating.cli import app

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").glob("*.md"))]
STEPS = re.compile(
    r"```sh\n(?P<commands>.*?)```|```yaml\n(?P<settings>.*?)```|^`(?P<file>\S+\.csv)`.*?\n\n(?P<table>\|.*?)\n\n",
    re.DOTALL | re.MULTILINE,
)


def type_into(path, table):
    """Under the headings that the file has, as in a spreadsheet."""
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
    headings = path.read_text().strip().split(",") if path.exists() else header
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, headings)
        writer.writeheader()
        writer.writerows(dict(zip(header, row, strict=True)) for row in rows)


@pytest.mark.slow
def test_an_empty_workspace_becomes_two_invoices(tmp_path):
    site = Site(tmp_path / "my-company")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for step in STEPS.finditer((REPOSITORY / "docs" / "your-company.md").read_text()):
        if step["commands"]:
            folder = site.root if site.root.exists() else tmp_path
            subprocess.run(["bash", "-ec", step["commands"]], cwd=folder, env=environment, check=True)
        elif step["settings"]:
            site.append("settings.yml", step["settings"])
        else:
            type_into(site.root / step["file"], step["table"])

    bills = site.query("select customer_id, is_closed, total from fct_invoices order by all")
    assert bills == [("alder", True, Decimal("22.00")), ("birch", True, Decimal("10.80"))]
    assert len(list((site.root / "published" / "invoices" / "2026-09").glob("*.pdf"))) == 2


def example_in(page, language):
    return re.search(rf"```{language}\n(.*?)```", (REPOSITORY / "docs" / page).read_text(), re.DOTALL)[1]


@pytest.mark.slow
def test_the_nightly_job_mails_a_failure_and_calls_that_stopped(site, tmp_path):
    tools = Site(tmp_path / "bin")
    tools.write("mail", "#!/bin/sh", f'(echo "$@"; cat) > "{tmp_path}/sent"').chmod(0o755)
    job = [
        sys.executable,
        tools.write("nightly.py", example_in("operation.md", "python")),
        site.root,
        "pat@example.com",
    ]

    def night():
        environment = os.environ | {"PATH": f"{tools.root}{os.pathsep}{os.environ['PATH']}"}
        return subprocess.run(job, env=environment, check=False).returncode, (tmp_path / "sent").read_text()

    code, sent = night()
    assert code == 2
    assert re.match("-s The access billing run failed pat@example.com\n.* is not a workspace", sent)

    small_company(site).write("cdrs/a.csv", CALLS_HEADER, call("2012-01-31"))
    site.write("seeds/regions.csv", "customer_id,region", "alder,North")
    site.write("models/marts/revenue_by_region.sql", example_in("operation.md", "sql"))
    code, sent = night()
    assert code == 0
    assert sent.startswith("-s Access billing needs attention pat@example.com\nThe newest call is from 2012-01-31")
    assert site.query("select region, revenue from revenue_by_region") == [("North", 30)]


def test_every_command_and_flag_in_the_manual_exists():
    commands = typer.main.get_command(app).commands
    flags = {
        name: {"--help", *(flag for each in command.params for flag in each.opts)} for name, command in commands.items()
    }
    typed = [
        (page.name, name, set(re.findall(r" (--[a-z-]+)", rest)))
        for page in PAGES
        for code in re.findall(r"```.*?```|`[^`]+`", page.read_text(), re.DOTALL)
        for name, rest in re.findall(r"(?:^|[`/\\]|\$ )access-rating ([a-z][a-z-]+)(.*)", code, re.MULTILINE)
    ]
    assert {name for _, name, _ in typed} == commands.keys()
    assert [(page, name, used) for page, name, used in typed if not used <= flags[name]] == []


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_leads_to_a_file_and_heading():
    links = [
        (page.name, page.parent / (name or page.name), anchor)
        for page in PAGES
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text())
    ]
    assert len(links) > len(PAGES)
    assert [link for link in links if not link[1].exists() or (link[2] and link[2] not in anchors(link[1]))] == []


def test_every_mart_is_in_the_manual():
    page = (REPOSITORY / "docs" / "marts.md").read_text()
    assert [path.stem for path in (REPOSITORY / "models/marts").rglob("*.sql") if f"`{path.stem}`" not in page] == []
