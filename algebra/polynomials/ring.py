"""Sums, products and powers of polynomials: on FLINT when exact, term by term otherwise."""

import operator
from collections.abc import Sequence
from dataclasses import replace

from flint import fmpz

from gal.algebra import limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import ZERO, Family, Gaussian, Number
from gal.algebra.numbers.arithmetic import check_divisor
from gal.algebra.polynomials import costs, supports
from gal.algebra.polynomials.native import balanced_sum
from gal.algebra.polynomials.polynomial import UNIT, Polynomial, common_variables
from gal.algebra.polynomials.products import rational_power, rational_product
from gal.algebra.polynomials.sizes import Size
from gal.algebra.polynomials.terms import add_terms, multiply_terms, split_exact

Parts = tuple[Polynomial, Polynomial]  # the real and the imaginary one

_FEW_TERMS = 1000
_SHORT_BITS = 10_000
# Seconds to multiply two inexact coefficients and add the product, at the machine's precision.
_PAIR_SECONDS = {Family.FLOAT: 3e-7, Family.EFFECTIVE: 7e-7, Family.INTERVAL: 8e-6}
_PAIRS_PER_TERM = 25  # what it costs to read and store a term, in such products


def add_all(summands: Sequence[Polynomial]) -> Polynomial:
    """A sum in time proportional to its length."""
    variables = common_variables(*summands)
    if not summands or any(p.rational is None for p in summands):
        total = Polynomial(variables, add_terms(p.terms_over(variables) for p in summands))
    else:
        _check_common_denominator(summands)
        values = [p.flint_over(variables) for p in summands]
        total = Polynomial.from_flint(variables, balanced_sum(values))
    limits.TERMS.check(total.term_count)
    return total


def _check_common_denominator(summands: Sequence[Polynomial]) -> None:
    """FLINT puts all terms over one denominator, which is huge in a sum such as that of x^k/k."""
    if sum(p.term_count for p in summands) <= _FEW_TERMS:
        return
    values = [p.rational for p in summands if p.rational]
    terms = max(*map(len, values), len({value.monomial(0) for value in values}))
    denominators, common = {value.leading_coefficient().q for value in values}, fmpz(1)
    shortest = min(denominators).bit_length()
    for denominator in denominators:
        common = common.lcm(denominator)
        digits = (common.bit_length() - shortest) * limits.DIGITS_PER_BIT
        limits.POLYNOMIAL_DIGITS.check(terms * digits)


def _short_term(p: Polynomial) -> bool:
    """Typed input is mostly products of these, whose size is not worth estimating."""
    value = p.rational
    return (
        value is not None and len(value) == 1 and value.coefficient(0).height_bits() < _SHORT_BITS
    )


def multiply(a: Polynomial, b: Polynomial) -> Polynomial:
    if _short_term(a) and _short_term(b):
        variables = common_variables(a, b)
        term = a.flint_over(variables) * b.flint_over(variables)
        limits.DEGREE.check(max(map(int, term.degrees()), default=0))
        return Polynomial.from_flint(variables, term)
    bound = expected = a.size * b.size
    if not bound.fits:
        expected = replace(bound, terms=min(bound.terms, supports.product_terms(a, b)))
    expected.check()
    if a.rational is not None and b.rational is not None:
        return rational_product(a, b, bound, expected)
    if not a or not b:
        return Polynomial((), {})
    if not (a.is_exact and b.is_exact):
        _check_inexact_digits(expected)
    if a.is_constant or b.is_constant:
        factor, other = (a.leading_number, b) if a.is_constant else (b.leading_number, a)
        return other.map_coefficients(lambda c: numbers.multiply(c, factor))
    if a.is_exact and b.is_exact:
        return from_parts(multiply_parts(real_and_imaginary(a), real_and_imaginary(b)))
    return _inexact_product(a, b)


def _inexact_product(a: Polynomial, b: Polynomial) -> Polynomial:
    """Exact coefficients are multiplied exactly among themselves."""
    variables, family = common_variables(a, b), max(a.family, b.family)
    a_terms, b_terms = a.terms_over(variables), b.terms_over(variables)
    (a_exact, a_inexact), (b_exact, b_inexact) = split_exact(a_terms), split_exact(b_terms)
    _check_inexact_work(len(a_terms) * len(b_terms) - len(a_exact) * len(b_exact), family)
    pieces = [
        multiply_terms(a_inexact, b_terms, family),
        multiply_terms(a_exact, b_inexact, family),
    ]
    if a_exact and b_exact:
        exact = Polynomial(variables, a_exact) * Polynomial(variables, b_exact)
        pieces.append(exact.terms_over(variables))
    return Polynomial(variables, add_terms(pieces))


def _check_inexact_digits(size: Size) -> None:
    limits.POLYNOMIAL_DIGITS.check(size.terms * numbers.current_bits() * limits.DIGITS_PER_BIT)


def _check_inexact_work(pairs: int, family: Family) -> None:
    length = 1 + (numbers.current_bits() / 1500) ** 1.5
    costs.WORK.check(pairs * _PAIR_SECONDS[family] * length)


def power(base: Polynomial, exponent: int) -> Polynomial:
    exponent = operator.index(exponent)
    if exponent < 0:
        raise AlgebraError("a negative power is no polynomial; write 1/p**n")
    if base.is_constant:
        return Polynomial.constant(numbers.integer_power(base.leading_number, exponent))
    if exponent <= 1:
        return base if exponent else UNIT
    if base.rational is not None and base.term_count == 1 and base.leading_number == 1:
        limits.DEGREE.check(exponent * max(base.size.degrees.values()))
        return Polynomial.from_flint(base.variables, base.rational**exponent)
    bound = expected = base.size**exponent
    if not bound.fits:
        expected = replace(bound, terms=min(bound.terms, supports.power_terms(base, exponent)))
    expected.check()
    if base.rational is not None:
        return rational_power(base, exponent, bound, expected)
    if base.is_exact:
        return from_parts(_gaussian_power(real_and_imaginary(base), exponent))
    return _inexact_power(base, exponent, expected)


def _gaussian_power(base: Parts, exponent: int) -> Parts:
    if exponent == 1:
        return base
    real, imaginary = _gaussian_power(base, exponent // 2)
    square = (real + imaginary) * (real - imaginary), 2 * real * imaginary
    return multiply_parts(square, base) if exponent % 2 else square


def _inexact_power(base: Polynomial, exponent: int, expected: Size) -> Polynomial:
    """Squaring suits one variable. In several, multiplying by the base again and again is less."""
    halfway = min((base.size ** (exponent // 2)).terms, expected.terms)
    by_squares = halfway * (halfway + _PAIRS_PER_TERM)
    by_steps = exponent * halfway * (base.term_count + _PAIRS_PER_TERM)
    _check_inexact_digits(expected)
    _check_inexact_work(min(by_squares, by_steps), base.family)
    if by_squares <= by_steps:
        half = base ** (exponent // 2)
        return half * half * base if exponent % 2 else half * half
    result = base
    for _ in range(exponent - 1):
        result *= base
    return result


def divide_by_number(p: Polynomial, divisor: Number) -> Polynomial:
    if p.is_exact and numbers.is_exact(divisor):
        return p if divisor == 1 else p * numbers.divide(numbers.ONE, divisor)
    check_divisor(divisor)
    return p.map_coefficients(lambda c: numbers.divide(c, divisor))


def real_and_imaginary(p: Polynomial) -> Parts:
    if p.rational is not None:
        return p, Polynomial((), {})
    return p.map_coefficients(numbers.real_part), p.map_coefficients(numbers.imaginary_part)


def from_parts(parts: Parts) -> Polynomial:
    """From parts with rational coefficients."""
    real, imaginary = parts
    if not imaginary:
        return real
    variables = common_variables(real, imaginary)
    terms = dict(real.terms_over(variables))
    for monomial, c in imaginary.terms_over(variables).items():
        terms[monomial] = Gaussian(terms.get(monomial, ZERO), c)  # type: ignore[arg-type]
    return Polynomial(variables, terms)


def multiply_parts(a: Parts, b: Parts) -> Parts:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]
