"""Every command is documented, and the examples in its docstring are true."""

import doctest
import re

import pytest

from gal.kernel.language.registry import commands

EXAMPLE = re.compile(r"^>>> (.*)\n?((?:(?!>>> ).+\n?)*)", re.MULTILINE)


@pytest.mark.parametrize("name", sorted(commands()))
def test_examples(gal, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = commands()[name]
    assert command.documentation
    assert name in command.signature.usage
    for text, expected in EXAMPLE.findall(command.documentation):
        shown = gal(text).strip()
        assert doctest.OutputChecker().check_output(expected.strip(), shown, doctest.ELLIPSIS), (
            shown
        )
