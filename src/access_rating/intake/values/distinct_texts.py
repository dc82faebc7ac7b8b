"""Reads a column through its distinct texts. A million calls spell their directions, CICs or durations in few ways."""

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
        return meaning if self.places is None else meaning.take(self.places)

    @property
    def has_faults(self) -> bool:
        return bool(self.meanings["fault"].null_count < len(self.meanings))

    @property
    def is_all_plain(self) -> bool:
        return bool(self.meanings["is_plain"].false_count == 0)


class DistinctTexts:
    """Remembers what each query made of each text, so that most batches need no query. Threads may share one."""

    def __init__(self) -> None:
        self._known: dict[str, tuple[pa.Array, pa.RecordBatch]] = {}

    def read(self, connection: Connection, query: str, texts: pa.Array) -> Reading:
        encoded = texts.dictionary_encode(null_encoding="encode")
        return Reading(self._meanings(connection, query, encoded.dictionary), encoded.indices)

    def _meanings(self, connection: Connection, query: str, distinct: pa.Array) -> pa.RecordBatch:
        if query not in self._known:
            known, meanings = distinct, _ask(connection, query, distinct)
        else:
            known, meanings = self._known[query]
            if new := distinct.filter(pc.invert(pc.is_in(distinct, known))):
                known = pa.concat_arrays([known, new])
                meanings = pa.concat_batches([meanings, _ask(connection, query, new)])
        if len(known) <= _MOST_TEXTS_KEPT:
            self._known[query] = (known, meanings)
        return meanings.take(pc.index_in(distinct, known))


def _ask(connection: Connection, query: str, texts: pa.Array) -> pa.RecordBatch:
    connection.register("spellings", pa.table({"written": texts}))
    return pa.concat_batches(connection.sql(query).to_arrow_table().to_batches())
