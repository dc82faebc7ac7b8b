"""Reads the manual's pages, for the tests that run its examples."""

import re
import textwrap

from harness import REPOSITORY

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").glob("*.md"))]


def text_of(page):
    return next(path for path in PAGES if path.name == page).read_text(encoding="utf-8")


def blocks_in(page, language):
    """An empty `language` gives the blocks that name none."""
    blocks = re.findall(r"```(\w*)\n(.*?)```", text_of(page), re.DOTALL)
    return [textwrap.dedent(block) for named, block in blocks if named == language]
