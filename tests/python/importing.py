"""Another team's dbt project, which imports this one."""

import json

from harness import DBT, WORKED, Site, succeed

DUCKDB = {"type": "duckdb", "path": "published/access_rating.duckdb"}


def importing_project(root, package, output, case=WORKED):
    """Its own seeds are a case's inputs under other names."""
    theirs = Site(root)
    inputs = [*(case / "seeds").iterdir(), case / "cdrs" / "calls.csv"]
    for path in inputs:
        theirs.write(f"seeds/our_{path.name}", path.read_text().strip())
    as_text = ["start_time", "calling_number", "called_number", "charge_number", "jip"]
    project = {
        "name": "theirs",
        "profile": "theirs",
        "flags": {"send_anonymous_usage_stats": False, "indirect_selection": "buildable"},
        "vars": {"access_rating_tables": {path.stem: f"our_{path.stem}" for path in inputs}},
        "seeds": {"theirs": {"our_calls": {"+column_types": dict.fromkeys(as_text, "string")}}},
    }
    theirs.write("dbt_project.yml", json.dumps(project))
    theirs.write("packages.yml", json.dumps({"packages": [{"local": str(package)}]}))
    theirs.write("profiles.yml", json.dumps({"theirs": {"target": "dev", "outputs": {"dev": output}}}))
    theirs.database.parent.mkdir()
    succeed(*DBT, "deps", cwd=root)
    return theirs


def build(theirs, *options):
    return succeed(*DBT, "build", *options, cwd=theirs.root)
