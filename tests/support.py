"""Running GAL text from a test."""

import pytest

from gal.kernel.language.errors import GalError
from gal.kernel.language.files import source_from_text
from gal.kernel.language.interpreter import run
from gal.kernel.language.session import Frontend, Session


class Gal(Frontend):
    """A session that records its output. Call it with GAL text to get the printed lines."""

    def __init__(self):
        self.session = Session(self)
        self.lines, self.values, self.notes = [], [], []

    def show(self, value, session):
        self.values.append(value)
        self.lines.append(session.text(value))

    def write(self, text):
        self.lines.append(text)

    def note(self, text, span):
        self.notes.append(text)

    def __call__(self, text):
        self.lines, self.values, self.notes = [], [], []
        run(self.session, source_from_text("test.gal", text))
        return "\n".join(self.lines)

    def value(self, text):
        """The last value shown."""
        self(text)
        return self.values[-1]

    def error(self, text):
        """The message of the located error that `text` must raise."""
        with pytest.raises(GalError) as caught:
            self(text)
        assert caught.value.span is not None
        return caught.value.message
