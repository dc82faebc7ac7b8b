"""Completes dbt's docs site. Nothing here is in the dbt project, so it costs a run nothing and reaches no importer."""

import json
from itertools import takewhile
from pathlib import Path
from typing import Any

import duckdb

Artifact = dict[str, Any]

_OVERVIEW = Path(__file__).with_name("overview.md")


def write_site(target: Path, published: Path) -> Path:
    """Makes one page of what `dbt docs generate` left in `target`."""
    manifest, catalog = (json.loads((target / name).read_bytes()) for name in ("manifest.json", "catalog.json"))
    manifest["docs"]["doc.dbt.__overview__"]["block_contents"] = _OVERVIEW.read_text(encoding="utf-8")
    for node in _models(manifest).values():
        node["description"] = node["description"] or header_of(node["raw_code"])
    _add_tables_of_the_command(manifest, catalog, published)

    page = (target / "index.html").read_text(encoding="utf-8")
    for name, artifact in (("MANIFEST", manifest), ("CATALOG", catalog)):
        # A `</script>` in a model's text would end the script that holds it.
        page = page.replace(f'"{name}.JSON INLINE DATA"', json.dumps(artifact).replace("<", r"\u003c"))
    site = target / "static_index.html"
    site.write_text(page, encoding="utf-8")
    return site


def header_of(sql: str) -> str:
    """The comment that a model starts with."""
    comments = takewhile(lambda line: line.startswith("--"), sql.splitlines())
    lines = (line.removeprefix("--").strip() for line in comments if not line.startswith("-- depends_on:"))
    return "\n".join(lines).strip()


def _models(manifest: Artifact) -> dict[str, Artifact]:
    return {node["name"]: node for node in manifest["nodes"].values() if node["resource_type"] == "model"}


def _add_tables_of_the_command(manifest: Artifact, catalog: Artifact, published: Path) -> None:
    """The command publishes a few tables that dbt does not build. Their descriptions are in the database."""
    models = _models(manifest)
    with duckdb.connect(published, read_only=True) as marts:
        tables = marts.sql("""
            select table_name, tables.comment, list((column_name, data_type, columns.comment) order by column_index)
            from duckdb_tables() as tables inner join duckdb_columns() as columns using (table_name)
            group by all
        """).fetchall()
    for name, description, columns in tables:
        if name in models:
            continue
        key, like = f"model.access_rating.{name}", models["meta_changes"]
        manifest["nodes"][key] = like | {
            "unique_id": key,
            **dict.fromkeys(("name", "alias"), name),
            "fqn": ["access_rating", "marts", name],
            "original_file_path": f"models/marts/{name}.sql",
            "description": description,
            "columns": {column: {"name": column, "description": text} for column, _, text in columns},
            **dict.fromkeys(("raw_code", "compiled_code"), "-- `access-rating run` writes this table as it publishes."),
            "depends_on": {"macros": [], "nodes": []},
        }
        manifest["parent_map"][key], manifest["child_map"][key] = [], []
        catalog["nodes"][key] = {
            "metadata": {"name": name, "type": "BASE TABLE"},
            "stats": {},
            "columns": {
                column: {"name": column, "type": data_type, "index": index}
                for index, (column, data_type, _) in enumerate(columns, start=1)
            },
        }
