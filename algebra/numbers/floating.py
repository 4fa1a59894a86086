"""Floats and complex floats. Each remembers the bits that it was rounded to."""

import gmpy2
from gmpy2 import mpc, mpfr, mpq

from gal.algebra import limits
from gal.algebra.numbers.exact import rational
from gal.algebra.numbers.kinds import Floating, Gaussian, Plain, Rational
from gal.algebra.numbers.precision import MACHINE_BITS, current_bits, rounding

# Sizes and errors need a float's range, and never more than a double's digits.
COARSE = rounding(MACHINE_BITS)


def bits_of(n: Floating) -> int:
    return max(n.precision) if isinstance(n, mpc) else n.precision


def join(real: mpfr, imag: mpfr) -> mpc:
    """The complex float with exactly these parts."""
    return mpc(real, imag, precision=max(real.precision, imag.precision))


def rounded(n: Plain, bits: int | None = None) -> Floating:
    """The nearest float or complex float with `bits` (default: the precision in force)."""
    bits = bits or current_bits()
    if isinstance(n, Gaussian | mpc):
        return join(mpfr(n.real, bits), mpfr(n.imag, bits))
    return mpfr(n, bits)


def negate(n: Floating) -> Floating:
    """Unlike gmpy2's minus, this keeps every digit."""
    negative: Floating = rounding(bits_of(n)).minus(n)
    return negative


def modulus(n: Floating) -> mpfr:
    size: mpfr = COARSE.hypot(n.real, n.imag) if isinstance(n, mpc) else COARSE.abs(n)
    return size


def rounding_error(n: Floating, bits: int) -> mpfr:
    """2^-bits times the modulus."""
    error: mpfr = COARSE.div_2exp(modulus(n), bits)
    return error


def binary_value(n: mpfr) -> Rational:
    limits.INTEGER_DIGITS.check(abs(gmpy2.get_exp(n)) * limits.DIGITS_PER_BIT)
    return rational(mpq(n))
