"""Every command is documented, and the examples in its docstring are true."""

import pytest

from gal.kernel.language.registry import commands
from support import check_examples


@pytest.mark.parametrize("name", sorted(commands()))
def test_examples(gal, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = commands()[name]
    assert command.documentation
    assert name in command.signature.usage
    check_examples(gal, command.documentation)
