"""Reads the YAML that people write, settings.yml and feed.yml, with every value as the text that was typed."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.tables.decoding import read_small_text
from access_rating.intake.yaml_cures import Loader, check_spaces, cure_for, quoted, unless_secret

Keys = tuple[str | int, ...]

_DEEPEST = 4
_BLANKS = ("", "~", "null")
# YAML takes both for comments. The first is seldom meant as one, and the second is not in a name or an address.
_NUMBER_SIGN = re.compile(r"\s+#\d")
_TIGHT_COMMENT = re.compile(r"\s+#[^\s#]")


@dataclass(frozen=True)
class YamlFile:
    """Each of `values` is text, None for a blank, or a list or dict of such."""

    label: str
    values: dict[str, object]
    lines: dict[Keys, int]

    def where(self, *keys: str | int) -> str:
        """The file and line of a key, such as `"routes", 0, "cic"`, or of the nearest above it that was written."""
        line = next((self.lines[keys[:size]] for size in range(len(keys), 0, -1) if keys[:size] in self.lines), None)
        return f"{self.label}, line {line}" if line else self.label


def read_yaml(path: Path, label: str, prose: Collection[str] = ()) -> YamlFile:
    """`prose` is the top keys that hold names and addresses."""
    text = read_small_text(path, label, limits.FEED_BYTES)
    check_spaces(text, label)
    try:
        document = yaml.compose(text, Loader)
    except yaml.YAMLError as error:
        line, cure = cure_for(text, error)
        raise InputError(f"{label}, line {line}: it is not valid YAML. {cure}") from None
    except RecursionError:
        raise InputError(f"{label}: it is not valid YAML: its brackets are nested too deeply") from None
    reader = _Reader(label, text, prose)
    values = reader.value(document, ()) if document else None
    if document and values is not None and not isinstance(values, dict):
        raise InputError(
            f"{label}, line {document.start_mark.line + 1}: it should hold settings, one to a line, as `name: value` "
            "with a space after the colon"
        )
    return YamlFile(label, values if isinstance(values, dict) else {}, reader.lines)


@dataclass
class _Reader:
    label: str
    text: str
    prose: Collection[str]
    lines: dict[Keys, int] = field(default_factory=dict)

    def value(self, node: yaml.Node, keys: Keys) -> object:
        if len(self.lines) > limits.FEED_VALUES:  # Aliases can make a small file hold any number.
            raise InputError(f"{self.label}: it holds more than the limit of {limits.FEED_VALUES:,} values")
        self.lines.setdefault(keys, node.start_mark.line + 1)
        if isinstance(node, yaml.ScalarNode):
            return self._scalar(node, is_prose=bool(keys) and keys[0] in self.prose)
        if len(keys) > _DEEPEST:
            raise self._refusal(node, "a single value is expected here")
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, (*keys, at)) for at, item in enumerate(node.value)]
        mapping = {}
        for key_node, value_node in node.value:
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._refusal(key_node, "a single value is expected here. If it is text, put it in quotes")
            if (key := key_node.value.strip()) in mapping:
                first = self.lines[(*keys, key)]
                raise self._refusal(key_node, f"{key} is given twice, first on line {first}. Keep one")
            self.lines[(*keys, key)] = key_node.start_mark.line + 1
            mapping[key] = self.value(value_node, (*keys, key))
        return mapping

    def _scalar(self, node: yaml.ScalarNode, *, is_prose: bool) -> str | None:
        """Text, since YAML would take the CIC 0101 for octal, and the name No for false."""
        if node.style:
            return str(node.value).strip()
        start, end = node.start_mark.index, node.end_mark.index
        written, rest = self.text[start:end], self.text[end : end + 200].partition("\n")[0]
        if (_TIGHT_COMMENT if is_prose else _NUMBER_SIGN).match(rest):
            raise self._refusal(
                node,
                f"YAML would drop all from the # on. To keep it, type {quoted(written + rest)}. "
                "If it is a comment, put a space after the #",
            )
        if re.match("[!&]" if is_prose else "!(?!!)", written):
            raise self._refusal(node, f"YAML would drop the word that starts with {written[0]}. Type {quoted(written)}")
        if not is_prose and re.fullmatch("[\u201c\u2018].*[\u201d\u2019]", written):
            raise self._refusal(node, f"the quotes are curly ones. Type {quoted(written[1:-1])}")
        return None if node.value in _BLANKS else str(node.value).strip()

    def _refusal(self, node: yaml.Node, cause: str) -> InputError:
        line = "".join(self.text.splitlines()[node.start_mark.line :][:1])
        return InputError(f"{self.label}, line {node.start_mark.line + 1}: {unless_secret(line, cause)}")
