"""A package's public names, imported at first use: `gal run` must start without NumPy."""

import ast
import importlib
import inspect
import sys
from types import ModuleType
from typing import Any


class _LazyPackage(ModuleType):
    __all__: list[str]

    def __getattr__(self, name: str) -> Any:
        if name in self.__all__:
            for node in ast.walk(ast.parse(inspect.getsource(self))):
                if isinstance(node, ast.ImportFrom) and name in (
                    alias.name for alias in node.names
                ):
                    value = getattr(importlib.import_module(node.module or ""), name)
                    setattr(self, name, value)
                    return value
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the sub-package `gcd` would otherwise hide the function `gcd`.
        if name not in self.__all__ or not isinstance(value, ModuleType):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return list(self.__all__)


def export_lazily(package: str) -> None:
    """Serve each name in its `__all__` from the import that it shows to type checkers."""
    sys.modules[package].__class__ = _LazyPackage
