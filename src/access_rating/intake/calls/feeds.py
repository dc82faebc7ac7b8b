"""A folder's feed.yml: what its call files cannot say for themselves."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

import yaml

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.field_names import STANDARD_FIELDS, STANDARD_REQUIRED, SWITCH_LAYOUTS
from access_rating.intake.tables.decoding import read_lines
from access_rating.intake.tables.headers import name_key, nearest
from access_rating.intake.values.forms import DIRECTIONS, DateOrder, DecimalMark
from access_rating.intake.values.time_zones import spell_time_zone

FEED_FILE_NAMES = ("feed.yml", "feed.yaml")
# Keys whose values may be in any letter case, each with its depth: a route's is 2.
_WORD_KEYS = {(0, "format"), (0, "date_order"), (2, "field"), (2, "routing")}


@dataclass(frozen=True)
class Route:
    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012

    field: str
    match: str
    cic: str
    direction: str
    end_office: str | None = None
    routing: Literal["tandem", "direct"] | None = None
    end_user_ip: bool | None = None


@dataclass(frozen=True)
class Feed:
    """A column mapped to None is one that the file does not have, whatever its headers are like."""

    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012

    format: Literal["standard", "asterisk", "asterisk_custom", "freeswitch", "emi"] = "standard"
    end_office: str | None = None
    time_zone: str | None = None
    date_order: DateOrder = "mdy"
    decimal_mark: DecimalMark | None = None
    columns: dict[str, str | None] = field(default_factory=dict)
    routes: tuple[Route, ...] = ()
    direction_codes: dict[str, str] = field(default_factory=dict)


def read_feed(path: Path, label: str) -> Feed:
    from pydantic import TypeAdapter, ValidationError

    try:
        feed = TypeAdapter(Feed).validate_python(_load_yaml(path, label))
    except ValidationError as error:
        causes = (_explain(each["type"], each["loc"], each["msg"]) for each in error.errors()[:10])
        raise InputError("\n".join(f"{label}: {cause}" for cause in causes)) from error
    if problems := _problems(feed):
        raise InputError("\n".join(f"{label}: {problem}" for problem in problems))
    return replace(feed, time_zone=feed.time_zone and spell_time_zone(feed.time_zone))


def _load_yaml(path: Path, label: str) -> dict[str, object]:
    if path.stat().st_size > limits.FEED_BYTES:
        raise InputError(f"{label}: it is larger than the limit of {limits.FEED_BYTES // limits.MEGABYTE} MB")
    text = "".join(line for _, line in read_lines(path, label))
    try:
        document = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        where = f"{label}, row {error.problem_mark.line + 1}" if error.problem_mark else label
        hint = '. Put a pattern in quotes, as in match: "*"' if "alias" in str(error) else ""
        raise InputError(f"{where}: it is not valid YAML: {error.problem}{hint}") from error
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{label}: it is not valid YAML: {error}") from error
    settings = {} if document is None else _plain(document, label, depth=0)
    if not isinstance(settings, dict):
        raise InputError(f"{label}: it should hold settings, one to a line, such as format: asterisk")
    return {key: value for key, value in settings.items() if value is not None or key not in Feed.__annotations__}


def _plain(node: yaml.Node, label: str, depth: int) -> object:
    """Every value stays text, since YAML would take the CIC 0101 for octal. A key given twice is an error."""
    where = f"{label}, row {node.start_mark.line + 1}"
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in ("", "~", "null") else node.value.strip()
    if depth > 2:
        raise InputError(f"{where}: a single value is expected here")
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, label, depth + 1) for item in node.value]
    mapping = {}
    for key_node, value_node in node.value:
        key, value = str(_plain(key_node, label, depth=3)), _plain(value_node, label, depth + 1)
        if key in mapping:
            raise InputError(f"{label}, row {key_node.start_mark.line + 1}: {key} is given twice")
        mapping[key] = value.lower() if (depth, key) in _WORD_KEYS and isinstance(value, str) else value
    return mapping


def _explain(kind: str, location: tuple[int | str, ...], message: str) -> str:
    in_route = location[0] == "routes" and len(location) > 1
    prefix = f"route {int(location[1]) + 1}: " if in_route else ""
    key = ".".join(map(str, location[2:] if in_route else location))
    if kind == "unexpected_keyword_argument":
        return prefix + _unknown("key", key, tuple((Route if in_route else Feed).__annotations__))
    if kind == "missing":
        return f"{prefix}{key} is missing"
    if kind in ("dataclass_type", "tuple_type"):
        return f'{prefix}routes are a list of lines like - {{field: channel, match: "*", cic: "0288", direction: ...}}'
    return f"{prefix}{key}: {message.replace('Input should', 'it should')}"


def _unknown(what: str, name: str, known: tuple[str, ...]) -> str:
    guess = nearest(name, known, 0.7)
    return f'unknown {what} "{name}". ' + (f"Is it {guess}?" if guess else f"Use one of {', '.join(known)}")


def _problems(feed: Feed) -> list[str]:
    problems = []
    if feed.time_zone is not None and not spell_time_zone(feed.time_zone):
        problems.append(f'time_zone "{feed.time_zone}" is not a named time zone, such as America/New_York or UTC')
    for key, formats in {"columns": ["standard"], "routes": list(SWITCH_LAYOUTS), "direction_codes": ["emi"]}.items():
        if getattr(feed, key) and feed.format not in formats:
            problems.append(f"{key} is for the format {' or '.join(formats)}, and this feed's is {feed.format}")
    every_route_has_office = feed.routes and all(route.end_office for route in feed.routes)
    if feed.format != "standard" and not (feed.end_office or every_route_has_office):
        problems.append(f"end_office is missing: {feed.format} files do not name their office")
    if feed.format in SWITCH_LAYOUTS:
        problems += _route_problems(feed)
    for code, direction in feed.direction_codes.items():
        if len(code) != 1 or not _is_direction(direction):
            problems.append(f'direction_codes: "{code}: {direction}" should be like "1: terminating"')
    return problems + _column_problems(feed)


def _route_problems(feed: Feed) -> list[str]:
    fields = SWITCH_LAYOUTS[feed.format].fields
    problems = [] if feed.routes else ["routes is missing: a switch log has no CIC or direction, so routes give them"]
    for number, route in enumerate(feed.routes, 1):
        if route.field not in fields:
            problems.append(f"route {number}: {_unknown('field', route.field, fields)}")
        if not _is_direction(route.direction):
            problems.append(f'route {number}: direction "{route.direction}" should be originating or terminating')
        if not route.cic:
            problems.append(f"route {number}: cic is blank")
    return problems


def _column_problems(feed: Feed) -> list[str]:
    problems = []
    for name, header in feed.columns.items():
        if name not in STANDARD_FIELDS:
            problems.append(f"columns: {_unknown('column', name, STANDARD_FIELDS)}")
        elif not name_key(header or "") and (header is not None or name in required_columns(feed)):
            problems.append(f"columns: {name} needs the name of the file's header")
    return problems


def required_columns(feed: Feed) -> list[str]:
    """A column that the feed names must be there, even if it is otherwise optional."""
    always = [name for name in STANDARD_REQUIRED if name != "end_office" or not feed.end_office]
    return always + [name for name, header in feed.columns.items() if header and name not in always]


def _is_direction(text: str) -> bool:
    return any(text.lower() in (word, *others) for word, others in DIRECTIONS.items())
