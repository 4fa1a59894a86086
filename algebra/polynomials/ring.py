"""Sums, products and powers of polynomials: on FLINT when exact, term by term otherwise."""

import operator
from collections.abc import Sequence

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import IMAGINARY_UNIT, Number
from gal.algebra.numbers.arithmetic import check_divisor
from gal.algebra.polynomials.polynomial import UNIT, Polynomial, common_variables
from gal.algebra.polynomials.terms import add_terms, multiply_terms, split_exact


def add_all(summands: Sequence[Polynomial]) -> Polynomial:
    """A sum in time proportional to its length."""
    variables = common_variables(*summands)
    if not summands or any(p.rational is None for p in summands):
        return Polynomial(variables, add_terms(p.terms_over(variables) for p in summands))
    level = [p.flint_over(variables) for p in summands]
    while len(level) > 1:
        level = [*map(operator.add, level[::2], level[1::2]), *level[len(level) & ~1 :]]
    return Polynomial.from_flint(variables, level[0])


def multiply(a: Polynomial, b: Polynomial) -> Polynomial:
    (a.size * b.size).check()
    variables = common_variables(a, b)
    if a.rational is not None and b.rational is not None:
        return Polynomial.from_flint(variables, a.flint_over(variables) * b.flint_over(variables))
    if a.is_constant or b.is_constant:
        factor, other = (a.leading_number, b) if a.is_constant else (b.leading_number, a)
        return (
            other.map_coefficients(lambda c: numbers.multiply(c, factor))
            if a and b
            else Polynomial((), {})
        )
    if a.is_exact and b.is_exact:
        (a_real, a_imag), (b_real, b_imag) = real_and_imaginary(a), real_and_imaginary(b)
        imaginary = (a_real * b_imag + a_imag * b_real) * IMAGINARY_UNIT
        return a_real * b_real - a_imag * b_imag + imaginary
    family, b_terms = max(a.family, b.family), b.terms_over(variables)
    (a_exact, a_inexact), (b_exact, b_inexact) = map(
        split_exact, (a.terms_over(variables), b_terms)
    )
    exact = Polynomial(variables, a_exact) * Polynomial(variables, b_exact)
    pieces = [
        multiply_terms(a_inexact, b_terms, family),
        multiply_terms(a_exact, b_inexact, family),
        exact.terms_over(variables),
    ]
    return Polynomial(variables, add_terms(pieces))


def power(base: Polynomial, exponent: int) -> Polynomial:
    exponent = operator.index(exponent)
    if exponent < 0:
        raise AlgebraError("a negative power is no polynomial; write 1/p**n")
    if base.is_constant:
        return Polynomial.constant(numbers.integer_power(base.leading_number, exponent))
    if exponent == 0:
        return UNIT
    (base.size**exponent).check()
    if base.rational is not None:
        return Polynomial.from_flint(base.variables, base.rational**exponent)
    result = base
    for bit in bin(exponent)[3:]:
        result = result * result * base if bit == "1" else result * result
    return result


def divide_by_number(p: Polynomial, divisor: Number) -> Polynomial:
    if p.is_exact and numbers.is_exact(divisor):
        return p * numbers.divide(numbers.ONE, divisor)
    check_divisor(divisor)
    return p.map_coefficients(lambda c: numbers.divide(c, divisor))


def real_and_imaginary(p: Polynomial) -> tuple[Polynomial, Polynomial]:
    return p.map_coefficients(numbers.real_part), p.map_coefficients(numbers.imaginary_part)
