"""A team's own dbt models, from the workspace's models/. They join the build as a package, so cannot override ours."""

from pathlib import Path

import yaml

from access_rating.errors import InputError
from access_rating.intake.listing import list_files
from access_rating.project import PROJECT_DIR
from access_rating.storage.folders import remove
from access_rating.workspace import Workspace

PACKAGE = "workspace"
_FOLDERS = ("models", "macros", "tests")
_MODEL_SUFFIXES = (".sql", ".py")
_PUBLISHED_BY_PYTHON = ("meta_inputs", "meta_publication")
# The published database has one schema, so a model's own choice of one is passed over.
_ONE_SCHEMA = "{% macro generate_schema_name(custom_name, node) %}{{ target.schema }}{% endmacro %}"


def install_own_models(workspace: Workspace, packages: Path) -> bool:
    """Copies them, since dbt writes beside what it reads. False if there are none."""
    remove(packages)
    models = {} if _is_a_checkout(workspace.root) else list_files(workspace.root / "models")
    if not models:
        return False
    _check_names(models)
    for folder in _FOLDERS:
        for name, path in list_files(workspace.root / folder).items():
            copy = packages / PACKAGE / folder / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes())
    (packages / PACKAGE / "macros").mkdir(exist_ok=True)
    (packages / PACKAGE / "macros" / "generate_schema_name.sql").write_text(_ONE_SCHEMA, encoding="utf-8")
    project = {"name": PACKAGE, "models": {"+materialized": "table"}}
    (packages / PACKAGE / "dbt_project.yml").write_text(yaml.safe_dump(project), encoding="utf-8")
    return True


def _is_a_checkout(root: Path) -> bool:
    """There, models/ is the product itself."""
    return (root / "dbt_project.yml").is_file() and (root / "src" / "access_rating").is_dir()


def _check_names(models: dict[str, Path]) -> None:
    shipped = (path for path in (PROJECT_DIR / "models").rglob("*") if path.suffix in _MODEL_SUFFIXES)
    taken = {*_PUBLISHED_BY_PYTHON, *(path.stem for path in shipped)}
    for name, path in models.items():
        if path.suffix in _MODEL_SUFFIXES and path.stem.lower() in taken:
            raise InputError(f"models/{name}: access-rating has its own {path.stem.lower()}. Rename this model.")
