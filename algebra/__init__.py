"""Approximate algebra: roots, GCDs and factors of polynomials whose coefficients are inexact.

`__all__` is the public surface. The modules below it are free to change.
"""

# ruff: noqa: F403, F405

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gal.algebra._public import *

__all__ = [
    "AccuracyNote", "AlgebraError", "ConvergenceError", "Effective", "Gaussian", "I", "Interval",
    "LimitError", "Polynomial", "Quotient", "cancel", "derivative", "divide", "dka", "dkareal",
    "efloat", "factorize", "from_python", "function", "gcd", "interval", "polysolve", "precision",
    "prs", "resultant", "sepfactor", "sturm", "substitute", "to_fraction", "to_latex", "to_mpmath",
    "to_numpy", "to_sympy", "to_text", "variables",
]  # fmt: skip


class _Package(ModuleType):
    """Imports the algorithms at first use, since `gal run` must start without NumPy."""

    def __getattr__(self, name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}._public"), name)

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the sub-package `gcd` would otherwise hide the function `gcd`.
        if name not in __all__ or not isinstance(value, ModuleType):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return list(__all__)


sys.modules[__name__].__class__ = _Package
