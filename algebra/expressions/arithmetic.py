"""Arithmetic on numbers, polynomials and quotients alike. A constant result is a number."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from gmpy2 import mpq, mpz

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions.quotient import Expression, Quotient, quotient
from gal.algebra.numbers import ZERO, Effective, Family, Number
from gal.algebra.numbers.parts import as_integer
from gal.algebra.polynomials import UNIT, Application, Polynomial, as_polynomial
from gal.algebra.polynomials.ring import add_all
from gal.algebra.polynomials.variables import is_uncertain
from gal.algebra.reporting import note


def expression(value: Any) -> Expression:
    """One of our values, or a number of Python's, in canonical form."""
    if isinstance(value, Polynomial):
        return value.collapsed()
    return value if isinstance(value, Quotient) else numbers.number(value)


def fraction(value: Expression) -> tuple[Polynomial, Polynomial]:
    if isinstance(value, Quotient):
        return value.numerator, value.denominator
    return as_polynomial(value), UNIT


def add(a: Expression, b: Expression) -> Expression:
    if isinstance(a, Number) and isinstance(b, Number):
        return numbers.add(a, b)
    if not isinstance(a, Quotient) and not isinstance(b, Quotient):
        return (as_polynomial(a) + b).collapsed()
    (a_top, a_bottom), (b_top, b_bottom) = fraction(a), fraction(b)
    if _are_one_value(a_bottom, b_bottom):
        return quotient(a_top + b_top, a_bottom)
    return quotient(a_top * b_bottom + b_top * a_bottom, a_bottom * b_bottom)


def _are_one_value(a: Polynomial, b: Polynomial) -> bool:
    """Equal intervals may hold different numbers, but a stored value is itself."""
    if a is b:
        return True
    return a == b and a.family is b.family and a.identity is not None and a.identity == b.identity


def total(summands: Sequence[Expression]) -> Expression:
    """The sum from left to right, without copying each partial sum."""
    kinds = {type(summand) for summand in summands}
    if Polynomial in kinds and Quotient not in kinds:
        return add_all([as_polynomial(summand) for summand in summands]).collapsed()
    return reduce(add, summands) if summands else ZERO


def negate(value: Expression) -> Expression:
    return numbers.negate(value) if isinstance(value, Number) else -value


def subtract(a: Expression, b: Expression) -> Expression:
    return add(a, negate(b))


def multiply(a: Expression, b: Expression) -> Expression:
    if isinstance(a, Number) and isinstance(b, Number):
        return numbers.multiply(a, b)
    if not isinstance(a, Quotient) and not isinstance(b, Quotient):
        return (as_polynomial(a) * b).collapsed()
    (a_top, a_bottom), (b_top, b_bottom) = fraction(a), fraction(b)
    return quotient(a_top * b_top, a_bottom * b_bottom)


def divide(a: Expression, b: Expression) -> Expression:
    if isinstance(a, Number) and isinstance(b, Number):
        return numbers.divide(a, b)
    if not isinstance(a, Quotient) and not isinstance(b, Quotient):
        return quotient(as_polynomial(a), as_polynomial(b))
    (a_top, a_bottom), (b_top, b_bottom) = fraction(a), fraction(b)
    return quotient(a_top * b_bottom, a_bottom * b_top)


def power(base: Expression, exponent: Expression) -> Expression:
    if not isinstance(exponent, Number):
        raise AlgebraError("an exponent must be a number; for a^x write exp(x*log(a))")
    if isinstance(base, Number):
        return numbers.power(base, exponent)
    if isinstance(exponent, mpq) and exponent.denominator == 2:
        return power(Polynomial.variable(Application("sqrt", [base])), exponent.numerator)
    whole = _whole_exponent(exponent)
    if isinstance(base, Polynomial) and whole >= 0:
        return (base**whole).collapsed()
    top, bottom = fraction(base) if whole >= 0 else fraction(base)[::-1]
    return quotient(top ** abs(whole), bottom ** abs(whole))


def _whole_exponent(exponent: Number) -> int:
    if isinstance(known := numbers.known_value(exponent), mpz):
        return int(known)
    if known is None and numbers.family(exponent) is Family.INTERVAL and is_uncertain(exponent):
        raise AlgebraError(
            "a power of a variable must be one integer, but this interval holds many numbers; "
            "for x^a write exp(a*log(x))"
        )
    whole = as_integer(numbers.midpoint(exponent))
    if whole is None:
        raise AlgebraError(
            "a power of a variable must be an integer; for x^a write sqrt(x) or exp(a*log(x))"
        )
    if isinstance(exponent, Effective) and exponent.error > numbers.uncertainty(exponent.value):
        note("the exponent's error part is dropped; to carry it, write x^a as exp(a*log(x))")
    return whole
