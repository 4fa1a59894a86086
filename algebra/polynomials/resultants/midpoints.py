"""Resultants of inexact polynomials, by way of their midpoints.

Elimination in rounded arithmetic can lose every digit. So the resultant of the midpoints is found
exactly and rounded once, and an error part or an interval's width is worked out beside it.
"""

import random
from collections.abc import Iterator
from itertools import product
from typing import Any

from gmpy2 import mpfr, mpz

from gal.algebra import numbers
from gal.algebra.numbers import ZERO, ComplexInterval, Effective, Family, Interval, Number
from gal.algebra.numbers.effective import function_value
from gal.algebra.polynomials.doubts import require_degree, with_intervals
from gal.algebra.polynomials.elimination import exact_resultant
from gal.algebra.polynomials.polynomial import (
    UNIT,
    Polynomial,
    as_polynomial,
    common_variables,
    variable_of,
)
from gal.algebra.polynomials.resultants.radii import radii
from gal.algebra.polynomials.terms import Monomial
from gal.algebra.polynomials.variables import Variable
from gal.algebra.reporting import progress


def resultant(p: Any, q: Any, variable: Variable | Polynomial = "x") -> Polynomial:
    """Sylvester's determinant in `variable`. Floats stand for their binary values."""
    return _resultant(as_polynomial(p), as_polynomial(q), variable_of(variable))


def _resultant(p: Polynomial, q: Polynomial, variable: Variable) -> Polynomial:
    m, n = p.degree(variable), q.degree(variable)
    if not p or not q:
        return Polynomial((), {})
    for given, degree, other_degree in ((p, m, n), (q, n, m)):
        if degree or not other_degree:  # a power of a constant is right even where that is zero
            require_degree(given, variable, "the resultant")
    family = max(p.family, q.family)
    if family is Family.INTERVAL:
        p, q = with_intervals(p), with_intervals(q)
    if min(m, n) == 0:
        return p**n * q**m
    if family is Family.EXACT:
        return exact_resultant(p, q, variable)
    middle = exact_resultant(_midpoints(p), _midpoints(q), variable)
    others = [v for v in common_variables(p, q) if v != variable]
    # Only the coefficients that an inexact number has a part in become inexact.
    moved = _generic_resultant(p, q, variable) - middle if others else UNIT
    if not moved:
        return middle
    terms = dict(middle.terms_over(others))
    inexact = {monomial: terms.get(monomial, ZERO) for monomial in moved.terms_over(others)}
    if family is Family.FLOAT:
        terms |= {monomial: numbers.convert(c, family) for monomial, c in inexact.items()}
    elif family is Family.EFFECTIVE:
        errors = _first_order_errors(p, q, variable, middle, others)
        terms |= {k: _effective(c, errors.get(k, mpfr(0))) for k, c in inexact.items()}
    else:
        radius = radii(p, q, variable, others, [moved.degree(v) for v in others])
        terms |= {k: _widened(c, radius(k), p.is_real and q.is_real) for k, c in inexact.items()}
    return Polynomial(others, terms)


def _midpoints(p: Polynomial) -> Polynomial:
    return p.map_coefficients(numbers.to_exact)


def _generic_resultant(p: Polynomial, q: Polynomial, variable: Variable) -> Polynomial:
    """With a random integer for each inexact coefficient, so that no term cancels by accident."""
    chance = random.Random(0)

    def drawn(c: Number) -> Number:
        return c if numbers.is_exact(c) else mpz(1 + chance.getrandbits(60))

    return exact_resultant(p.map_coefficients(drawn), q.map_coefficients(drawn), variable)


def _error_part(c: Number) -> mpfr:
    return numbers.uncertainty(c if numbers.is_exact(c) else numbers.convert(c, Family.EFFECTIVE))


def _effective(value: Number, error: mpfr) -> Effective:
    return function_value(numbers.rounded(numbers.midpoint(value)), error)


def _first_order_errors(
    p: Polynomial, q: Polynomial, variable: Variable, middle: Polynomial, others: list[Variable]
) -> dict[Monomial, mpfr]:
    """The rule for a sum: the largest of the errors that the coefficients cause one by one."""
    errors: dict[Monomial, mpfr] = {}
    for slope, coefficient in _slopes(p, q, variable, middle):
        for (one, rate), (other, c) in product(
            slope.terms_over(others).items(), coefficient.terms_over(others).items()
        ):
            monomial = tuple(map(sum, zip(one, other, strict=True)))
            error = numbers.magnitude(rate) * _error_part(c)
            errors[monomial] = max(error, errors.get(monomial, error))
    return errors


def _slopes(
    p: Polynomial, q: Polynomial, variable: Variable, middle: Polynomial
) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Each uncertain coefficient in `variable`, after the resultant's rate of change with it."""
    a, b, x = _midpoints(p), _midpoints(q), Polynomial.variable(variable)
    for is_first, given in ((True, p), (False, q)):
        for power, coefficient in given.by_power(variable).items():
            errors = [_error_part(c) for c in coefficient.terms.values()]
            if any(errors):
                progress(f"the error from the coefficient of {variable}^{power}")
                step = numbers.to_exact(mpfr(min(filter(None, errors)), 2))
                one, other = (a + step * x**power, b) if is_first else (a, b + step * x**power)
                change = exact_resultant(one, other, variable) - middle
                yield change * numbers.divide(numbers.ONE, step), coefficient


def _widened(value: Number, radius: mpfr, is_real: bool) -> Number:
    reach = Interval(mpfr(numbers.negate(radius), 1), radius)
    return numbers.add(value, reach if is_real else ComplexInterval(reach, reach))
