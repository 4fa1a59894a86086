"""Kako and Sasaki's effective floats: the plain value, and the paper's rules for its error.

The paper states no complex rules, so the real ones are used with the modulus.
"""

from gmpy2 import mpfr

from gal.algebra.numbers import floating
from gal.algebra.numbers.floating import COARSE, bits_of, modulus, rounding_error
from gal.algebra.numbers.kinds import Effective, Floating
from gal.algebra.numbers.precision import current_bits


def fresh(value: Floating) -> Effective:
    """A float that has lost nothing yet: its error is 2^-K times its size, for K bits."""
    return Effective(value, rounding_error(value, min(bits_of(value), current_bits())))


def add(a: Effective, b: Effective) -> Effective:
    return Effective(a.value + b.value, max(a.error, b.error))


def subtract(a: Effective, b: Effective) -> Effective:
    return Effective(a.value - b.value, max(a.error, b.error))


def multiply(a: Effective, b: Effective) -> Effective:
    error = max(COARSE.mul(modulus(a.value), b.error), COARSE.mul(modulus(b.value), a.error))
    return Effective(a.value * b.value, error)


def divide(a: Effective, b: Effective) -> Effective:
    value = floating.divide(a.value, b.value)
    error = max(a.error, COARSE.mul(modulus(value), b.error))
    return Effective(value, COARSE.div(error, modulus(b.value)))


def integer_power(base: Effective, exponent: int) -> Effective:
    """The error is the one that the product rule gives to repeated multiplication."""
    growth = COARSE.pow(modulus(base.value), exponent - 1)
    return Effective(floating.integer_power(base.value, exponent), COARSE.mul(growth, base.error))


def function_value(value: Floating, error: mpfr) -> Effective:
    """A flat function shrinks the error, but never below the rounding of its own value."""
    return Effective(value, max(COARSE.plus(error), rounding_error(value, current_bits())))
