"""The number that an exact polynomial's coefficients share, and the standard form without it."""

from collections.abc import Sequence
from itertools import chain

from flint import fmpq, fmpq_mpoly, fmpz
from gmpy2 import mpq

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import IMAGINARY_UNIT, ONE, Exact, Number
from gal.algebra.numbers.balls import from_fmpq
from gal.algebra.numbers.exact import gaussian
from gal.algebra.polynomials.gaussian import as_integers, integer_gcd
from gal.algebra.polynomials.native import coefficients_of
from gal.algebra.polynomials.polynomial import Polynomial
from gal.algebra.polynomials.ring import divide_by_number
from gal.algebra.polynomials.variables import in_order


def require_exact(subject: str, *polynomials: Polynomial) -> None:
    if not all(p.is_exact for p in polynomials):
        raise AlgebraError(f"{subject} needs exact coefficients; convert them with coef2rat")


def numeric_content(*polynomials: Polynomial) -> Number:
    """The positive number whose removal leaves coprime integers; 0 for zero polynomials.

    A Gaussian one lies in the first quadrant.
    """
    values = [p.rational for p in polynomials if p.rational is not None]
    if len(values) == len(polynomials):
        return from_fmpq(_rational_content(values))
    exact = (c for p in polynomials for c in p.terms.values() if isinstance(c, Exact))
    pairs, denominator = as_integers(exact)
    content = gaussian(*(mpq(part, denominator) for part in integer_gcd(pairs)))
    return numbers.divide(content, unit_of(content))


def _rational_content(values: Sequence[fmpq_mpoly]) -> fmpq:
    top = fmpz(0)
    for c in chain.from_iterable(map(coefficients_of, values)):
        if (top := top.gcd(c.p)) == 1:
            break
    bottom = fmpz(1)
    for c in chain.from_iterable(map(coefficients_of, values)):
        if (denominator := c.q) != 1:
            bottom = bottom.lcm(denominator)
    return fmpq(top, bottom)


def is_integral(n: Number) -> bool:
    return isinstance(n, Exact) and n.real.denominator == n.imag.denominator == 1


def unit_of(n: Number) -> Number:
    """Which of 1, I, -1 and -I turns the first quadrant into the one that holds `n`."""
    assert isinstance(n, Exact)
    if n.real > 0 and n.imag >= 0:
        return ONE
    if n.real < 0 and n.imag <= 0:
        return numbers.negate(ONE)
    return IMAGINARY_UNIT if n.imag > 0 else numbers.negate(IMAGINARY_UNIT)


def standard_scale(p: Polynomial, *others: Polynomial) -> Number:
    """Dividing all by this leaves coprime integers, and `p` leading with a positive one."""
    content = numeric_content(p, *others)
    return numbers.multiply(content, unit_of(numbers.divide(p.leading_number, content)))


def standardized(p: Polynomial) -> Polynomial:
    return divide_by_number(p, standard_scale(p)) if p else p


def leading_positively(p: Polynomial, order: Sequence[str] = ()) -> Polynomial:
    """`p` times the unit that makes its first term positive, with the variables in `order`."""
    if not p:
        return p
    variables = in_order(p.variables, order)
    if variables == p.variables:
        return divide_by_number(p, unit_of(p.leading_number))
    terms = p.terms_over(variables)
    return divide_by_number(p, unit_of(terms[max(terms)]))
