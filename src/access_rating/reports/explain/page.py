"""Lays out plain text for a terminal: words on the left, figures and tariff sections on the right."""

import textwrap
from collections.abc import Iterable, Sequence
from io import StringIO

from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

WIDTH = 100
_FIGURES_END = 84
_INDENT = 5


class Page:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._steps = 0

    def __str__(self) -> str:
        return "\n".join(self._lines)

    def heading(self, title: str) -> None:
        self._lines.append("")
        self.text(title, indent=0)
        self._lines.append("-" * WIDTH)
        self._steps = 0

    def numbered_step(self, title: str, section: str | None = None) -> None:
        """Each heading starts again from 1."""
        self._steps += 1
        self.step(f"{self._steps}. {title}", section)

    def step(self, title: str, section: str | None = None) -> None:
        self.text(title, section, indent=2)

    def text(self, words: str, section: str | None = None, indent: int = _INDENT) -> None:
        lines, right = _wrapped(words, indent, WIDTH), f"[{section}]" if section else ""
        if right and len(lines[-1]) + 2 + len(right) <= WIDTH:
            lines[-1] += right.rjust(WIDTH - len(lines[-1]))
        elif right:
            lines += [line.rjust(WIDTH) for line in textwrap.wrap(right, WIDTH)]
        self._lines += lines

    def figure(self, label: str, value: str) -> None:
        """A long label wraps, so that the figure is on its last line."""
        *lines, last = _wrapped(label, _INDENT, _FIGURES_END - len(value) - 2)
        self._lines += [*lines, last + value.rjust(_FIGURES_END - len(last))]

    def table(self, words: Sequence[str], figures: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """Columns of words, which wrap, then columns of figures, which never do."""
        table = Table(
            *(Column(name, overflow="fold") for name in words),
            *(Column(name, justify="right", no_wrap=True) for name in figures),
            box=None,
            pad_edge=False,
            min_width=_FIGURES_END - _INDENT,
        )
        for row in rows:
            table.add_row(*map(Text, row))
        drawn = StringIO()
        console = Console(file=drawn, width=WIDTH, color_system=None, force_jupyter=False, legacy_windows=False)
        console.print(Padding.indent(table, _INDENT))
        self._lines += [line.rstrip() for line in drawn.getvalue().splitlines()]


def _wrapped(words: str, indent: int, end: int) -> list[str]:
    lines = textwrap.wrap(
        words, end, initial_indent=" " * indent, subsequent_indent=" " * (indent + 2), break_on_hyphens=False
    )
    return lines or [""]
