"""The mutations in tables/. Each table maps a file, then a dbt test, to the [old, new] edits that must turn it red."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Mutation:
    file: str
    test: str
    number: int
    old: str
    new: str

    @property
    def name(self):
        return f"{self.test}-{Path(self.file).stem}-{self.number}"

    @property
    def pattern(self):
        """White space is ignored, so that formatting the SQL does not outdate the tables."""
        return re.compile(r"\s*".join(map(re.escape, "".join(self.old.split()))))

    def apply(self, text):
        return self.pattern.sub(lambda _: self.new, text, count=1)


MUTATIONS = [
    Mutation(file, test, number, old, new)
    for table in sorted(Path(__file__).with_name("tables").glob("*.toml"))
    for file, tests in tomllib.loads(table.read_text(encoding="utf-8")).items()
    for test, edits in tests.items()
    for number, (old, new) in enumerate(edits, start=1)
]
