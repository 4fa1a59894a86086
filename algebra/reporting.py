"""Notes and progress from the algorithms, for whoever is listening."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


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
