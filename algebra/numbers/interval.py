"""Real interval arithmetic. Every end is rounded outward, so the truth stays inside."""

from typing import Any

import gmpy2
from gmpy2 import mpfr

from gal.algebra.numbers.kinds import Interval, Rational
from gal.algebra.numbers.precision import current_bits, rounding


def outward(bits: int | None = None) -> tuple[Any, Any]:
    """The contexts that round down and up."""
    bits = bits or current_bits()
    return rounding(bits, gmpy2.RoundDown), rounding(bits, gmpy2.RoundUp)


def enclosing(lower: Rational | mpfr | str, upper: Rational | mpfr | str) -> Interval:
    down, up = outward()
    return Interval(mpfr(lower, context=down), mpfr(upper, context=up))


def add(a: Interval, b: Interval) -> Interval:
    down, up = outward()
    return Interval(down.add(a.lower, b.lower), up.add(a.upper, b.upper))


def subtract(a: Interval, b: Interval) -> Interval:
    down, up = outward()
    return Interval(down.sub(a.lower, b.upper), up.sub(a.upper, b.lower))


def _over_corners(operation: str, a: Interval, b: Interval) -> Interval:
    down, up = (getattr(context, operation) for context in outward())
    corners = [(x, y) for x in (a.lower, a.upper) for y in (b.lower, b.upper)]
    return Interval(min(down(x, y) for x, y in corners), max(up(x, y) for x, y in corners))


def multiply(a: Interval, b: Interval) -> Interval:
    return _over_corners("mul", a, b)


def divide(a: Interval, b: Interval) -> Interval:
    return _over_corners("div", a, b)


def real_power(base: Interval, exponent: Interval) -> Interval:
    """For a base that is not negative."""
    return _over_corners("pow", base, exponent)


def negate(n: Interval) -> Interval:
    exactly = rounding(max(n.lower.precision, n.upper.precision))
    return Interval(exactly.minus(n.upper), exactly.minus(n.lower))


def absolute(n: Interval) -> Interval:
    if n.lower >= 0:
        return n
    mirrored = negate(n)
    return mirrored if n.upper <= 0 else Interval(mpfr(0), max(n.upper, mirrored.upper))


def natural_power(base: Interval, exponent: int) -> Interval:
    down, up = outward()
    base = base if exponent % 2 else absolute(base)
    return Interval(down.pow(base.lower, exponent), up.pow(base.upper, exponent))


def increasing(function: str, n: Interval) -> Interval:
    down, up = outward()
    return Interval(getattr(down, function)(n.lower), getattr(up, function)(n.upper))


def pi(bits: int | None = None) -> Interval:
    down, up = outward(bits)
    return Interval(down.const_pi(), up.const_pi())


def quarter_turns(n: Interval) -> set[int]:
    """Every k mod 4 for which k·π/2 may lie strictly inside `n`."""
    if n.lower == n.upper:
        return set()
    ends = (n.lower, n.upper)
    bits = max(2 * end.precision + max(0, gmpy2.get_exp(end)) for end in ends) + 16
    down, up = outward(bits)
    half_turn = pi(bits)
    bounds = (half_turn.lower, half_turn.upper)
    first = int(down.rint_floor(min(down.div(down.mul(n.lower, 2), p) for p in bounds))) + 1
    last = int(up.rint_ceil(max(up.div(up.mul(n.upper, 2), p) for p in bounds))) - 1
    return {k % 4 for k in range(first, min(last, first + 3) + 1)}


def wave(function: str, n: Interval) -> Interval:
    """The range of sin or cos."""
    down, up = (getattr(context, function) for context in outward())
    crest = 1 if function == "sin" else 0
    turns = quarter_turns(n)
    return Interval(
        mpfr(-1) if crest + 2 in turns else min(down(n.lower), down(n.upper)),
        mpfr(1) if crest in turns else max(up(n.lower), up(n.upper)),
    )


def midpoint(n: Interval) -> mpfr:
    nearest = rounding(max(n.lower.precision, n.upper.precision))
    middle: mpfr = nearest.div_2exp(nearest.add(n.lower, n.upper), 1)
    return middle


def radius(n: Interval) -> mpfr:
    """A bound on the distance from `midpoint` to either end."""
    _, up = outward(53)
    middle = midpoint(n)
    reach: mpfr = max(up.sub(n.upper, middle), up.sub(middle, n.lower))
    return reach
