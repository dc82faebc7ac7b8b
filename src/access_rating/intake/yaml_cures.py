"""What to type in place of a line that YAML cannot read."""

import re
from collections.abc import Iterator

import yaml

from access_rating.errors import InputError

# Web pages and mail put these where the writer typed a space.
_ODD_SPACE = "[\u00a0\u2002-\u200b\u202f\u3000]"
_KEY_AND_VALUE = re.compile(r"(\s*(?:- +)?\w[\w ]*: +|\s*- +)([^\s{\[].*?)(\s+# .*)?")
_SECRET = re.compile(r"password|passwd|pwd|postgres", re.I)


class Loader(yaml.BaseLoader):
    """PyYAML lets an escape that is no character, such as \\U99999999, fail as something other than bad YAML."""

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        try:
            token: yaml.ScalarToken = super().scan_flow_scalar(style)  # type: ignore[no-untyped-call, unused-ignore]
            token.value.encode()
        except (ValueError, OverflowError):
            raise yaml.MarkedYAMLError(
                problem="a backslash starts no character", problem_mark=self.get_mark()
            ) from None
        return token


def quoted(text: str) -> str:
    text = text.strip()
    return "'" + text.replace("'", "''") + "'" if '"' in text or "\\" in text else f'"{text}"'


def unless_secret(line: str, cure: str) -> str:
    """A cure repeats its line, where someone may have put a password."""
    return "Write the line as `name: value`, with the value in quotes" if _SECRET.search(line) else cure


def check_spaces(text: str, label: str) -> None:
    """Refuses a no-break space where it changes what YAML reads. Within a value it is text like any other."""
    plain = re.sub(_ODD_SPACE, " ", text)
    if plain != text and (meant := _shape(plain)) and meant != _shape(text):
        found = re.search(f"(?m)(?:^[ -]*|[:,]){_ODD_SPACE}", text) or re.search(_ODD_SPACE, text)
        assert found
        line = text.count("\n", 0, found.end()) + 1
        raise InputError(f"{label}, line {line}: it has a no-break space. Type the line again with ordinary spaces")


def cure_for(text: str, error: yaml.YAMLError) -> tuple[int, str]:
    """A line's number, and what to do about it. A repair is offered only if YAML then reads further."""
    lines, failed_at = text.splitlines() or [""], _line_of(text, error)
    if not isinstance(error, yaml.MarkedYAMLError):
        return failed_at + 1, "It has a control character: type the line again"
    last = min(failed_at, len(lines) - 1)
    begun_at = min(error.context_mark.line, last) if error.context_mark else last
    # YAML may notice a fault only on the next line that holds something.
    before = next((at for at in reversed(range(last)) if lines[at].strip()[:1] not in ("", "#")), last)
    for at in dict.fromkeys((last, before, begun_at)):
        for advice, repaired in _repairs(lines[at]):
            if repaired != lines[at] and _reads_past("\n".join([*lines[:at], repaired, *lines[at + 1 :]]), failed_at):
                return at + 1, unless_secret(lines[at], f"{advice}: {repaired.strip()}")
    if "flow" in (error.context or "") or re.search(r"[{\[]", lines[last]):
        at = begun_at if "flow" in (error.context or "") else last
        return at + 1, 'Close each bracket. Put a pattern in quotes, as in match: "*", and any text with : # % or @'
    return last + 1, unless_secret(lines[last], f"Line it up with the lines that it belongs with ({error.problem})")


def _repairs(line: str) -> Iterator[tuple[str, str]]:
    yield "Type spaces in place of the tab", line.replace("\t", "  ")
    yield "Type a colon and a space after the name", re.sub(r"^(\s*(?:- +)?\w+)(?::(?=\S)| *= *)", r"\1: ", line)
    if parts := _KEY_AND_VALUE.fullmatch(line):
        value = parts[2].strip()
        is_in_quotes = value[0] in "\"'" and value[0] not in value[1:-1]
        yield "Put the value in quotes", parts[1] + quoted(value.strip(value[0]) if is_in_quotes else value)


def _reads_past(text: str, line: int) -> bool:
    try:
        yaml.compose(text, Loader)
    except yaml.YAMLError as error:
        return _line_of(text, error) > line
    except RecursionError:
        return False
    return True


def _line_of(text: str, error: yaml.YAMLError) -> int:
    mark = getattr(error, "problem_mark", None)
    return int(mark.line) if mark else text.count("\n", 0, getattr(error, "position", 0))


def _shape(text: str) -> list[type] | None:
    try:
        return [type(event) for event in yaml.parse(text, Loader)]
    except yaml.YAMLError:
        return None
