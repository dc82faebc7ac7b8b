"""The environment that dbt, which runs in this process, sees: our variables, and none of the user's for dbt."""

import os
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def environment(variables: dict[str, str]) -> Iterator[None]:
    """dbt takes any DBT_* variable for a flag, so one left in a user's shell could empty a build or skip its tests."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_") or name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(hidden)
