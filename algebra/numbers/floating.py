"""Floats and complex floats. Each remembers the bits that it was rounded to."""

import gmpy2
from gmpy2 import mpc, mpfr, mpq

from gal.algebra import limits
from gal.algebra.numbers.exact import rational
from gal.algebra.numbers.kinds import Floating, Gaussian, Plain, Rational
from gal.algebra.numbers.precision import MACHINE_BITS, current_bits, rounding

# Sizes and errors need a float's range, and never more than a double's digits.
COARSE = rounding(MACHINE_BITS)
_GUARD_BITS = 32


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


def divide(a: Floating, b: Floating) -> Floating:
    """MPC's own division and power can take minutes when the two parts differ wildly in size."""
    if isinstance(b, mpfr):
        quotient: Floating = a / b
        return quotient
    wide = rounding(current_bits() + _GUARD_BITS)
    norm = wide.fmma(b.real, b.real, b.imag, b.imag)
    real, imag = (
        wide.fmma(a.real, b.real, a.imag, b.imag),
        wide.fmms(a.imag, b.real, a.real, b.imag),
    )
    return join(real / norm, imag / norm)


def integer_power(base: Floating, exponent: int) -> Floating:
    if isinstance(base, mpfr):
        power: mpfr = base**exponent
        return power
    wide, result = rounding(current_bits() + exponent.bit_length() + _GUARD_BITS), base
    for bit in bin(abs(exponent))[3:]:
        result = wide.mul(result, result)
        result = wide.mul(result, base) if bit == "1" else result
    return rounded(result) if exponent > 0 else divide(mpc(1), result)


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
