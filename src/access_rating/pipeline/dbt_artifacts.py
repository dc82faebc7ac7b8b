"""Keeps dbt's manifest.json and run_results.json, for a team's catalog and monitoring tools.

Left to itself, dbt would write them several times, slowly, and forget the first build of a command that has two.
"""

import json
from pathlib import Path
from typing import Any

from access_rating.storage.durable import swap_in


class DbtArtifacts:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._results: dict[str, Any] = {}

    def add_build(self, manifest: Any, build: Any) -> None:  # noqa: ANN401
        from dbt.artifacts.schemas.run import RunResultsArtifact

        if not self._results:
            self._write("manifest.json", manifest.writable_manifest())
        self._results |= {result.node.unique_id: result for result in build.results}
        results = RunResultsArtifact.from_execution_results(
            list(self._results.values()), build.elapsed_time, build.generated_at, build.args
        )
        self._write("run_results.json", results)

    def _write(self, name: str, artifact: Any) -> None:  # noqa: ANN401
        from dbt_common.utils.encoding import JSONEncoder

        self._folder.mkdir(exist_ok=True)
        draft = self._folder / ".draft"
        content = artifact.to_dict(omit_none=False, context={"artifact": True})
        draft.write_text(json.dumps(content, cls=JSONEncoder), encoding="utf-8")
        swap_in(draft, self._folder / name)
