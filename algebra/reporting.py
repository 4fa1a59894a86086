"""Notes and progress from the algorithms, for whoever is listening."""

import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PATIENCE, _INTERVAL = 1.0, 0.25  # seconds before the first report, and between reports


class AccuracyNote(UserWarning):
    """Something the user should know about an answer."""


class Listener:
    """The default listener: notes become warnings, and progress is dropped."""

    def note(self, text: str) -> None:
        warnings.warn(text, AccuracyNote, stacklevel=4)

    def progress(self, text: str) -> None:
        pass


class Silence(Listener):
    def note(self, text: str) -> None:
        pass


_listener: ContextVar[Listener] = ContextVar("listener")
_DEFAULT = Listener()


def note(text: str) -> None:
    _listener.get(_DEFAULT).note(text)


def progress(text: str) -> None:
    """Say how far the work is. Call freely: the listener decides when it is worth showing."""
    _listener.get(_DEFAULT).progress(text)


@contextmanager
def reporting_to(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


class ProgressClock:
    """Says when progress is worth showing."""

    def __init__(self) -> None:
        self._showing = False
        self.restart()

    def restart(self) -> bool:
        """Start timing new work. Returns whether a report is showing and must be cleared."""
        was_showing, self._showing = self._showing, False
        self._next_report = time.monotonic() + _PATIENCE
        return was_showing

    def is_due(self) -> bool:
        if time.monotonic() < self._next_report:
            return False
        self._next_report, self._showing = time.monotonic() + _INTERVAL, True
        return True
