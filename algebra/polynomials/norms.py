"""The coefficient 2-norm."""

from functools import reduce

from gmpy2 import mpfr

from gal.algebra import numbers
from gal.algebra.numbers import ZERO, Number
from gal.algebra.numbers.floating import COARSE
from gal.algebra.polynomials.polynomial import Polynomial


def two_norm(p: Polynomial) -> Number:
    """In the coefficients' own arithmetic: exact where rational, an interval for intervals."""
    parts = [f(c) for c in p.terms.values() for f in (numbers.real_part, numbers.imaginary_part)]
    squares = [numbers.integer_power(part, 2) for part in parts if not numbers.is_zero(part)]
    return numbers.elementary("sqrt", reduce(numbers.add, squares or [ZERO]))


def rough_norm(p: Polynomial) -> mpfr:
    """Of the midpoints, to a double's digits."""
    norm: mpfr = reduce(COARSE.hypot, map(numbers.magnitude, p.terms.values()), mpfr(0))
    return norm
