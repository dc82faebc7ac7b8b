"""Reads a column through its distinct texts. A million calls spell their directions, CICs or durations in few ways."""

from collections.abc import Callable
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.storage.database import Connection

_MOST_TEXTS_KEPT = 30_000


@dataclass(frozen=True)
class Reading:
    """What a query made of a column's texts. Without `places`, `meanings` has a row for each record."""

    meanings: pa.RecordBatch
    places: pa.Array | None = None

    def of_each_record(self, column: str, kind: pa.DataType) -> pa.Array:
        meaning = self.meanings[column].cast(kind)
        if self.places is None:
            return meaning
        if meaning.null_count == len(meaning):
            return pa.nulls(len(self.places), kind)
        if pa.types.is_dictionary(kind) and meaning.indices.equals(pa.arange(0, len(meaning)).cast(kind.index_type)):
            return pa.DictionaryArray.from_arrays(self.places, meaning.dictionary, safe=False)
        return meaning.take(self.places)

    @property
    def faults(self) -> pa.Array | None:
        """None if no record has one."""
        has_faults = self.meanings["fault"].null_count < len(self.meanings)
        return self.of_each_record("fault", pa.string()) if has_faults else None

    @property
    def plainness(self) -> pa.Array | None:
        """None if every record is plain."""
        return self.of_each_record("is_plain", pa.bool_()) if self.meanings["is_plain"].false_count else None


def distinct_and_places(texts: pa.Array) -> tuple[pa.Array, pa.Array]:
    """The distinct texts, null among them, and the place there of each text."""
    # Comparing a column with itself shifted is many times faster than hashing it, and often it has one value.
    if texts[1:].equals(texts[:-1]):
        return pa.array([texts[0].as_py()], pa.string()), pa.repeat(pa.scalar(0, pa.int32()), len(texts))
    encoded = texts.dictionary_encode(null_encoding="encode")
    return encoded.dictionary, encoded.indices


def map_distinct(texts: pa.Array, meaning: Callable[[str], object], kind: pa.DataType) -> pa.Array:
    """For a column with few distinct texts. A null is given as an empty text."""
    distinct, places = distinct_and_places(texts)
    return pa.array([meaning(text or "") for text in distinct.to_pylist()], kind).take(places)


class DistinctTexts:
    """Remembers what each query made of each text, so that most batches need no query. Threads may share one."""

    def __init__(self) -> None:
        self._known: dict[str, tuple[pa.Array, pa.RecordBatch]] = {}

    def read(self, connection: Connection, query: str, texts: pa.Array) -> Reading:
        distinct, places = distinct_and_places(texts)
        return Reading(self._meanings(connection, query, distinct), places)

    def _meanings(self, connection: Connection, query: str, distinct: pa.Array) -> pa.RecordBatch:
        if query not in self._known:
            known, meanings = distinct, ask(connection, query, distinct)
        else:
            known, meanings = self._known[query]
            if new := distinct.filter(pc.invert(pc.is_in(distinct, known))):
                known = pa.concat_arrays([known, new])
                meanings = pa.concat_batches([meanings, ask(connection, query, new)])
        if len(known) <= _MOST_TEXTS_KEPT:
            self._known[query] = (known, meanings)
        return meanings.take(pc.index_in(distinct, known))


def ask(connection: Connection, query: str, texts: pa.Array) -> pa.RecordBatch:
    """The query reads a table `spellings`, with the texts in a column `written`, and gives a row for each."""
    connection.register("spellings", pa.table({"written": texts}))
    return pa.concat_batches(connection.sql(query).to_arrow_table().to_batches())
