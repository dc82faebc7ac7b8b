"""The site that `make docs` builds says what every model and published table is."""

import json
import re

from harness import REPOSITORY

from tools.docs_site import header_of, write_site

MODELS = {path.stem: path.read_text(encoding="utf-8") for path in (REPOSITORY / "models").rglob("*.sql")}


def test_every_model_starts_with_its_description():
    assert [name for name, sql in MODELS.items() if len(header_of(sql).split()) < 4] == []


def test_a_description_is_the_first_comment_less_what_it_says_to_dbt():
    sql = "-- One row for each call,\n-- by day.\n-- depends_on: {{ ref('a') }}\n\n-- A step.\nselect 1"

    assert header_of(sql) == "One row for each call,\nby day."


def test_the_site_describes_every_model_and_published_table_and_its_overview_leads_to_them(sample, tmp_path):
    nodes = {
        f"model.access_rating.{name}": {"name": name, "resource_type": "model", "description": "", "raw_code": sql}
        for name, sql in MODELS.items()
    }
    nodes["model.access_rating.fct_charges"]["description"] = "From YAML, with a </script>."
    manifest = {"nodes": nodes, "docs": {"doc.dbt.__overview__": {}}, "parent_map": {}, "child_map": {}}
    (tmp_path / "manifest.json").write_text(json.dumps(manifest))
    (tmp_path / "catalog.json").write_text('{"nodes": {}}')
    (tmp_path / "index.html").write_text('["MANIFEST.JSON INLINE DATA", "CATALOG.JSON INLINE DATA"]')

    page = write_site(tmp_path, sample.database).read_text()

    manifest, catalog = json.loads(page)
    described = {node["name"]: node["description"] for node in manifest["nodes"].values() if node["description"]}
    assert described.keys() == MODELS.keys() | {name for (name,) in sample.query("show tables")}
    assert described["fct_charges"] == "From YAML, with a </script>."
    assert "</script>" not in page
    assert catalog["nodes"]["model.access_rating.meta_publication"]["columns"]["started_at"]["type"] == "TIMESTAMP"
    linked = set(re.findall(r"#!/model/([\w.]+)", manifest["docs"]["doc.dbt.__overview__"]["block_contents"]))
    assert linked
    assert linked <= manifest["nodes"].keys()
