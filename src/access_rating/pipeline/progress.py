"""Whom the steps tell how far they are. The pipeline itself prints nothing."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Protocol


class Progress(Protocol):
    def step(self, title: str) -> AbstractContextManager[Callable[[int, int], None]]:
        """Gives a function to call with how many parts of the step are done, and of how many."""

    def notice(self, text: str) -> None:
        """Hears what cannot be kept for the end: the reason for a wait, or a warning that may explain a failure."""
