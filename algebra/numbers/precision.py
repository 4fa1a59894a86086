"""The precision in force: a scope, private to its thread, that restores itself."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from typing import Any

import gmpy2

from gal.algebra import limits
from gal.algebra.errors import AlgebraError

MACHINE_BITS = 53


def digits_to_bits(digits: float) -> int:
    """One digit is added as a guard, which makes 15 digits the machine's 53 bits."""
    return round((digits + 1) * math.log2(10))


def bits_to_digits(bits: int) -> int:
    return max(1, round(bits * limits.DIGITS_PER_BIT) - 1)


def checked_bits(digits: int) -> int:
    """The bits for a precision that a user asked for."""
    if digits < 1:
        raise AlgebraError("the precision must be at least 1 digit")
    limits.PRECISION.check(digits)
    return digits_to_bits(digits)


def current_bits() -> int:
    bits: int = gmpy2.get_context().precision
    return bits


@lru_cache(maxsize=256)
def rounding(bits: int, direction: int = gmpy2.RoundToNearest) -> Any:
    """A gmpy2 context in which nothing silently becomes 0, infinity or NaN."""
    return gmpy2.context(
        precision=bits,
        round=direction,
        trap_overflow=True,
        trap_underflow=True,
        trap_invalid=True,
        trap_divzero=True,
    )


@contextmanager
def working_bits(bits: int) -> Iterator[None]:
    """Round arithmetic to `bits` inside the block."""
    outer = gmpy2.get_context()
    try:
        change_bits(bits)
        yield
    except (gmpy2.OverflowResultError, gmpy2.UnderflowResultError):
        raise limits.EXPONENT.error() from None
    finally:
        gmpy2.set_context(outer)


def change_bits(bits: int) -> None:
    """Change the precision for the rest of the innermost `working_bits` block."""
    gmpy2.set_context(rounding(bits).copy())


def precision(digits: int) -> AbstractContextManager[None]:
    """Round arithmetic to `digits` decimal digits inside a `with` block."""
    return working_bits(checked_bits(digits))
