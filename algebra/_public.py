"""Where each name of `gal.algebra.__all__` comes from."""

# ruff: noqa: F401

from gal.algebra.division import divide, prs
from gal.algebra.errors import AlgebraError, ConvergenceError, LimitError
from gal.algebra.expressions import Quotient
from gal.algebra.factor import factorize
from gal.algebra.gcd import cancel, gcd
from gal.algebra.interop import from_python, to_fraction, to_mpmath, to_numpy, to_sympy
from gal.algebra.numbers import IMAGINARY_UNIT as I
from gal.algebra.numbers import Effective, Gaussian, Interval
from gal.algebra.numbers.conversions import efloat
from gal.algebra.numbers.conversions import hull as interval
from gal.algebra.numbers.precision import precision
from gal.algebra.polynomials import Polynomial
from gal.algebra.polynomials.resultants import resultant
from gal.algebra.polysolve import polysolve
from gal.algebra.printing import to_latex, to_text
from gal.algebra.reporting import AccuracyNote
from gal.algebra.roots import dka, dkareal, sepfactor, sturm
from gal.algebra.symbols import derivative, function, substitute, variables
