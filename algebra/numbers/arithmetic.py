"""The four operations and integer powers, for any two numbers."""

import operator
from collections.abc import Callable
from typing import Any

from gmpy2 import mpc, mpfr, mpq, mpz

from gal.algebra import limits
from gal.algebra.errors import DivisionByZeroError
from gal.algebra.numbers import effective, exact, floating, interval
from gal.algebra.numbers.coercion import as_factor, midpoint, unify
from gal.algebra.numbers.kinds import (
    ONE,
    ComplexInterval,
    Effective,
    Exact,
    Floating,
    Gaussian,
    Interval,
    Number,
    family,
)
from gal.algebra.numbers.parts import is_zero, log10_magnitude, may_be_zero

_Rule = Callable[[Any, Any], Any]
_Operation = Callable[[Number, Number], Number]
_Rectangular = Gaussian | ComplexInterval


def _operation(
    *, rationals: _Rule, floats: _Rule, effectives: _Rule, intervals: _Rule, parts: _Rule
) -> _Operation:
    def on_rationals(a: Any, b: Any) -> Number:
        return exact.within_limit(rationals(a, b))

    rules: dict[type, Callable[[Any, Any], Number]] = {
        mpz: on_rationals,
        mpq: on_rationals,
        Gaussian: lambda a, b: exact.gaussian(*parts(a, b)),
        mpfr: floats,
        mpc: floats,
        Effective: effectives,
        Interval: intervals,
        ComplexInterval: lambda a, b: ComplexInterval(*parts(a, b)),
    }

    def apply(a: Number, b: Number) -> Number:
        if type(a) is not type(b):
            a, b = unify(a, b)
        return rules[type(a)](a, b)

    return apply


def _multiply_parts(a: _Rectangular, b: _Rectangular) -> tuple[Number, Number]:
    return (
        subtract(multiply(a.real, b.real), multiply(a.imag, b.imag)),
        add(multiply(a.real, b.imag), multiply(a.imag, b.real)),
    )


def _divide_parts(a: _Rectangular, b: _Rectangular) -> tuple[Number, Number]:
    norm = add(integer_power(b.real, 2), integer_power(b.imag, 2))
    return (
        divide(add(multiply(a.real, b.real), multiply(a.imag, b.imag)), norm),
        divide(subtract(multiply(a.imag, b.real), multiply(a.real, b.imag)), norm),
    )


add: _Operation = _operation(
    rationals=operator.add,
    floats=floating.add,
    effectives=effective.add,
    intervals=interval.add,
    parts=lambda a, b: (add(a.real, b.real), add(a.imag, b.imag)),
)
subtract: _Operation = _operation(
    rationals=operator.sub,
    floats=floating.subtract,
    effectives=effective.subtract,
    intervals=interval.subtract,
    parts=lambda a, b: (subtract(a.real, b.real), subtract(a.imag, b.imag)),
)
_multiply: _Operation = _operation(
    rationals=operator.mul,
    floats=floating.multiply,
    effectives=effective.multiply,
    intervals=interval.multiply,
    parts=_multiply_parts,
)
_divide = _operation(
    rationals=mpq,
    floats=floating.divide,
    effectives=effective.divide,
    intervals=interval.divide,
    parts=_divide_parts,
)


def multiply(a: Number, b: Number) -> Number:
    if type(a) is Effective or type(b) is Effective:
        target = max(family(a), family(b))
        a, b = as_factor(a, target), as_factor(b, target)
    return _multiply(a, b)


def check_divisor(n: Number) -> None:
    if isinstance(n, Interval | ComplexInterval):
        if not may_be_zero(n):
            return
        if not is_zero(n):
            raise DivisionByZeroError(
                "division by an interval that holds zero; narrow it, or raise the precision"
            )
    if is_zero(midpoint(n)):
        raise DivisionByZeroError("division by zero; check the divisor")


def divide(a: Number, b: Number) -> Number:
    if not (type(b) is mpfr and b):
        check_divisor(b)
    return _divide(a, b)


def negate(n: Number) -> Number:
    """Never rounds."""
    if isinstance(n, Floating):
        return floating.negate(n)
    if isinstance(n, Effective):
        return Effective(floating.negate(n.value), n.error)
    if isinstance(n, Interval):
        return interval.negate(n)
    if isinstance(n, ComplexInterval):
        return ComplexInterval(interval.negate(n.real), interval.negate(n.imag))
    return Gaussian(-n.real, -n.imag) if isinstance(n, Gaussian) else exact.rational(-n)


def integer_power(base: Number, exponent: int) -> Number:
    if exponent == 0:
        return ONE
    if exponent < 0:
        check_divisor(base)
    if isinstance(base, Exact):
        exponent = _checked_exact_exponent(base, exponent)
    elif exponent.bit_length() > 64:
        raise limits.EXPONENT.error()
    if isinstance(base, Floating):
        return floating.integer_power(base, exponent)
    if isinstance(base, Effective):
        return effective.integer_power(base, exponent)
    if exponent < 0:
        return integer_power(divide(ONE, base), -exponent)
    if isinstance(base, Interval):
        return interval.natural_power(base, exponent)
    if isinstance(base, mpz | mpq):
        return exact.rational(base**exponent)
    result: Number = base
    for bit in bin(exponent)[3:]:
        result = multiply(result, result)
        result = multiply(result, base) if bit == "1" else result
    return result


def _checked_exact_exponent(base: Exact, exponent: int) -> int:
    if exact.height_bits(base) <= 1 and not (base.real and base.imag):
        return exponent % 4 + 4  # the powers of 0 and of the units repeat
    if exponent.bit_length() > 64:
        raise limits.INTEGER_DIGITS.error()
    denominator = log10_magnitude(base.real.denominator * base.imag.denominator)
    limits.INTEGER_DIGITS.check(abs(exponent) * (denominator + max(0, log10_magnitude(base))))
    return exponent
