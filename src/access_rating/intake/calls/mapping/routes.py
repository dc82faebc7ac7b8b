"""Gives each row its route, and with both_ends a second record for the carrier at its other end."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import ROUTED_COLUMNS, Feed
from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.calls.mapping.globs import Matches, Rules
from access_rating.intake.tables.headers import name_key
from access_rating.intake.values.forms import DIRECTIONS, direction_of


class Claims(NamedTuple):
    """For each record: the row that it is of (None if each row is one record), and its route's place."""

    rows: pa.Array | None
    routes: pa.Array
    has_unbilled_end: pa.Array | None = None


class Router:
    def __init__(self, feed: Feed) -> None:
        routes = feed.routes
        self._both_ends = feed.both_ends
        self._rules = Rules([route.conditions for route in routes])
        directions = [direction_of(route.direction) for route in routes]
        texts = {name: [route.text_of(name) for route in routes] for name in (*ROUTED_COLUMNS, "unbillable")}
        self._texts = {
            name: pa.array(values, pa.string())
            for name, values in (texts | {"direction": directions}).items()
            if any(values)
        }
        self._of_direction = {
            direction: sum(
                1 << at for at, route in enumerate(routes) if directions[at] == direction and not route.unbillable
            )
            for direction in (*DIRECTIONS, None)
        }
        ends = [
            (direction, frozenset(map(name_key, route.conditions)))
            for direction, route in zip(directions, routes, strict=True)
        ]
        others = {
            (direction, fields): sum(
                1 << at
                for at, other in enumerate(ends)
                if direction and other[0] not in (None, direction) and other[1] - fields
            )
            for direction, fields in set(ends)
        }
        self._other_ends = [others[end] for end in ends]

    def claim(self, fields: Fields, is_whole: pa.Array | None, own_direction: Callable[[], pa.Array]) -> Claims:
        """A row that is not a whole call's has no route."""
        matches = self._rules.match(fields)
        first = matches.first() if is_whole is None else pc.if_else(is_whole, matches.first(), None)
        if not self._both_ends:
            return Claims(None, first, matches.meets_another(self._other_ends) if any(self._other_ends) else None)
        second = self._second(matches, first, own_direction)
        rows = pa.arange(0, len(first))
        rows = pa.concat_arrays([rows, rows.filter(second.is_valid())])
        order = pc.sort_indices(rows)
        return Claims(rows.take(order), pa.concat_arrays([first, second.drop_null()]).take(order))

    def given(self, column: str, routes: pa.Array) -> pa.Array | None:
        """What each record's route says of a column, or as `unbillable`. None if no route says anything."""
        return self._texts[column].take(routes) if column in self._texts else None

    def _second(self, matches: Matches, first: pa.Array, own_direction: Callable[[], pa.Array]) -> pa.Array:
        firsts = [matches.first(self._of_direction[direction]) for direction in DIRECTIONS]
        if self._of_direction[None]:  # Such a route bills a row in the direction that the row itself gives.
            undirected, own = matches.first(self._of_direction[None]), own_direction()
            firsts = [
                pc.min_element_wise(route, pc.if_else(pc.equal(own, direction), undirected, None))
                for route, direction in zip(firsts, DIRECTIONS, strict=True)
            ]
        is_billed_first = pc.equal(first, pc.min_element_wise(*firsts))
        return pc.if_else(is_billed_first, pc.max_element_wise(*firsts, skip_nulls=False), None)


@lru_cache(maxsize=64)
def router_of(feed: Feed) -> Router:
    """A feed's files share one, and with it all that it has learnt of their trunks."""
    return Router(feed)
