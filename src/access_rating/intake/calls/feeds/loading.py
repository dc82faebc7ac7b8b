"""Reads the YAML of a feed.yml into a Feed, or says which key is wrong."""

from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

import yaml

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.feeds.feed import Feed, Numbers, Route
from access_rating.intake.tables.decoding import read_lines
from access_rating.intake.tables.headers import nearest

# Keys whose values may be in any letter case, each with its depth: a route's is 2.
_WORD_KEYS = {(0, "format"), (0, "date_order"), (0, "duration_unit"), (2, "routing")}
_DEEPEST = 4
_EXAMPLES = {
    "routes": 'routes are a list of lines like - {field: channel, match: "*", cic: "0288", direction: ...}',
    "fields": "fields should be like {1: type, 6: date}, or a list of names in order",
    "only": 'only should be like {type: STOP}, with "" for a blank',
    "when": 'when should be like {in_trunk: "TG*", way: [In, Transit]}, with "" for a blank',
    "match": 'match should be a glob such as "TG*", or a list of globs',
    "columns": "columns should be like {start_time: [date, time], duration_seconds: secs}",
    "numbers": 'numbers should be like {strip_prefixes: ["9"], home_area_code: "603", withheld: ["0000000000"]}',
}


def load_feed(path: Path, label: str) -> Feed:
    from pydantic import TypeAdapter, ValidationError

    try:
        return TypeAdapter(Feed).validate_python(_in_long_form(_load_yaml(path, label), label))
    except ValidationError as error:
        causes = dict.fromkeys(map(_explain, error.errors()[:10]))
        raise InputError("\n".join(f"{label}: {cause}" for cause in causes)) from error


def unknown(what: str, name: str, known: tuple[str, ...]) -> str:
    guess = nearest(name, known, 0.7)
    return f'unknown {what} "{name}". ' + (f"Is it {guess}?" if guess else f"Use one of {', '.join(known)}")


def _load_yaml(path: Path, label: str) -> dict[str, object]:
    if path.stat().st_size > limits.FEED_BYTES:
        raise InputError(f"{label}: it is larger than the limit of {limits.FEED_BYTES // limits.MEGABYTE} MB")
    text = "".join(line for _, line in read_lines(path, label))
    try:
        document = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        where = f"{label}, row {error.problem_mark.line + 1}" if error.problem_mark else label
        needs_quotes = any(sign in str(error) for sign in ("alias", "'%'", "'@'"))
        hint = '. Put a pattern in quotes, as in match: "*"' if needs_quotes else ""
        raise InputError(f"{where}: it is not valid YAML: {error.problem}{hint}") from error
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{label}: it is not valid YAML: {error}") from error
    settings = {} if document is None else _plain(document, label, 0, count())
    if not isinstance(settings, dict):
        raise InputError(f"{label}: it should hold settings, one to a line, such as format: asterisk")
    return {key: value for key, value in settings.items() if value is not None or key not in Feed.__annotations__}


def _plain(node: yaml.Node, label: str, depth: int, values: Iterator[int]) -> object:
    """Every value stays text, since YAML would take the CIC 0101 for octal. A key given twice is an error."""
    if next(values) > limits.FEED_VALUES:  # Aliases can make a small file hold any number.
        raise InputError(f"{label}: it holds more than the limit of {limits.FEED_VALUES:,} values")
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in ("", "~", "null") else node.value.strip()
    if depth > _DEEPEST:
        raise InputError(f"{label}, row {node.start_mark.line + 1}: a single value is expected here")
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, label, depth + 1, values) for item in node.value]
    mapping = {}
    for key_node, value_node in node.value:
        key, value = str(_plain(key_node, label, _DEEPEST + 1, values)), _plain(value_node, label, depth + 1, values)
        if key in mapping:
            raise InputError(f"{label}, row {key_node.start_mark.line + 1}: {key} is given twice")
        mapping[key] = value.lower() if (depth, key) in _WORD_KEYS and isinstance(value, str) else value
    return mapping


def _in_long_form(settings: dict[str, Any], label: str) -> dict[str, Any]:
    """One text may stand for a list of one, and a list of fields for their positions."""
    routes = settings["routes"] if isinstance(settings.get("routes"), list) else []
    if len(routes) > limits.ROUTES:
        raise InputError(f"{label}: it has {len(routes):,} routes, more than the limit of {limits.ROUTES:,}")
    _make_lists(settings.get("only"))
    _make_lists(settings.get("columns"))
    _make_lists(settings.get("numbers"), "strip_prefixes", "withheld")
    for route in routes:
        _make_lists(route, "match")
        _make_lists(isinstance(route, dict) and route.get("when"))
    if isinstance(settings.get("fields"), list):
        settings["fields"] = {at: name for at, name in enumerate(settings["fields"], 1) if name}
    return settings


def _make_lists(mapping: object, *keys: str) -> None:
    if isinstance(mapping, dict):
        mapping.update({key: [mapping[key]] for key in keys or mapping if isinstance(mapping.get(key), str)})


def _explain(error: Mapping[str, Any]) -> str:
    location = error["loc"]
    in_route = location[0] == "routes" and len(location) > 1
    prefix, keys = (f"route {location[1] + 1}: ", location[2:]) if in_route else ("", location)
    if error["type"] == "unexpected_keyword_argument":
        holder = Route if in_route else Numbers if len(keys) > 1 else Feed
        return prefix + unknown("key", keys[-1], tuple(holder.__annotations__))
    key = keys[0] if keys else "routes"
    return prefix + _EXAMPLES.get(key, f"{key}: {error['msg'].replace('Input should', 'it should')}")
