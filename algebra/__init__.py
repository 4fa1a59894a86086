"""Approximate algebra: roots, GCDs and factors of polynomials whose coefficients are inexact.

`__all__` is the public surface. The modules below it are free to change.
"""

from typing import TYPE_CHECKING

from gal.algebra.exports import export_lazily

if TYPE_CHECKING:
    from gal.algebra.division import divide, prs
    from gal.algebra.errors import AlgebraError, ConvergenceError, LimitError
    from gal.algebra.expressions import Quotient
    from gal.algebra.factor import factorize
    from gal.algebra.gcd import cancel, gcd
    from gal.algebra.interop import from_python, to_fraction, to_mpmath, to_numpy, to_sympy
    from gal.algebra.numbers import Effective, Gaussian, Interval
    from gal.algebra.numbers.conversions import efloat
    from gal.algebra.numbers.precision import precision
    from gal.algebra.polynomials import Polynomial
    from gal.algebra.polynomials.resultants import resultant
    from gal.algebra.polysolve import polysolve
    from gal.algebra.printing import to_latex, to_text
    from gal.algebra.reporting import AccuracyNote
    from gal.algebra.roots import dka, dkareal, sepfactor, sturm
    from gal.algebra.symbols import I, derivative, function, interval, substitute, variables

__all__ = [
    "AccuracyNote", "AlgebraError", "ConvergenceError", "Effective", "Gaussian", "I", "Interval",
    "LimitError", "Polynomial", "Quotient", "cancel", "derivative", "divide", "dka", "dkareal",
    "efloat", "factorize", "from_python", "function", "gcd", "interval", "polysolve", "precision",
    "prs", "resultant", "sepfactor", "sturm", "substitute", "to_fraction", "to_latex", "to_mpmath",
    "to_numpy", "to_sympy", "to_text", "variables",
]  # fmt: skip

export_lazily(__name__)
