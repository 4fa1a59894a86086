"""The ranges of real functions over intervals, rounded outward."""

import math
from collections.abc import Callable

import gmpy2
from flint import arb
from gmpy2 import mpfr

from gal.algebra import limits
from gal.algebra.errors import AlgebraError
from gal.algebra.flint_precision import flint_bits
from gal.algebra.numbers import balls, interval
from gal.algebra.numbers.interval import outward
from gal.algebra.numbers.kinds import Interval
from gal.algebra.numbers.precision import MACHINE_BITS, current_bits

GUARD_BITS = 32
_NOUGHT, _ONE = mpfr(0, MACHINE_BITS), mpfr(1, MACHINE_BITS)
_LEAST_LOGARITHM = mpfr(-690_000_000, MACHINE_BITS)  # of a float within the limit on exponents
_BISECTIONS = 64


class UnboundedError(AlgebraError):
    """An interval holds a pole, or is too wide to show that it does not."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is unbounded on this interval; narrow it, or raise the precision")

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return AlgebraError, self.args


def check_range(*parts: arb) -> None:
    for part in parts:
        for end in (part.mid(), part.rad()):
            limits.EXPONENT.check(min(abs(int(end.man_exp()[1])), 2**40) * limits.DIGITS_PER_BIT)


def increasing(function: str, n: Interval) -> Interval:
    down, up = outward()
    return Interval(getattr(down, function)(n.lower), getattr(up, function)(n.upper))


def logarithm(function: str, pole: int, n: Interval) -> Interval | None:
    if pole in n:
        raise UnboundedError(function)
    return increasing(function, n) if n.lower > pole else None


def exp(n: Interval) -> Interval:
    """A value too small for any float is still enclosed."""
    down, up = outward()
    lower = down.exp(n.lower) if n.lower > _LEAST_LOGARITHM else _NOUGHT
    return Interval(lower, up.exp(max(n.upper, _LEAST_LOGARITHM)))


def cosh(n: Interval) -> Interval:
    return increasing("cosh", interval.absolute(n))


def asin(n: Interval) -> Interval | None:
    return increasing("asin", n) if n.lower >= -1 and n.upper <= 1 else None


def acos(n: Interval) -> Interval | None:
    down, up = outward()
    is_real = n.lower >= -1 and n.upper <= 1
    return Interval(down.acos(n.upper), up.acos(n.lower)) if is_real else None


def _quarter_turns(n: Interval) -> set[int]:
    """Every k mod 4 for which k·π/2 may lie strictly inside `n`."""
    if outward(MACHINE_BITS)[0].sub(n.upper, n.lower) > 7:
        return {0, 1, 2, 3}
    size = max(gmpy2.get_exp(n.lower), gmpy2.get_exp(n.upper), 0)
    limits.ARGUMENT.check((size - 1) * limits.DIGITS_PER_BIT)
    if n.lower == n.upper:
        return set()
    if size < 20:  # doubles then place the ends to within 1e-9 of a quarter turn
        low, high = (float(end) * 2 / math.pi for end in (n.lower, n.upper))
        if math.floor(low - 1e-6) == math.floor(high + 1e-6):
            return set()
    bits = 2 * max(n.lower.precision, n.upper.precision) + size + 16
    down, up = outward(bits)
    half_turn = interval.pi(bits)
    bounds = (half_turn.lower, half_turn.upper)
    first = int(down.rint_floor(min(down.div(down.mul(n.lower, 2), p) for p in bounds))) + 1
    last = int(up.rint_ceil(max(up.div(up.mul(n.upper, 2), p) for p in bounds))) - 1
    return {k % 4 for k in range(first, min(last, first + 3) + 1)}


def wave(function: str, n: Interval) -> Interval:
    """The range of sin or cos."""
    down, up = (getattr(context, function) for context in outward())
    crest = 1 if function == "sin" else 0
    turns = _quarter_turns(n)
    return Interval(
        mpfr(-1) if crest + 2 in turns else min(down(n.lower), down(n.upper)),
        mpfr(1) if crest in turns else max(up(n.lower), up(n.upper)),
    )


def tan(n: Interval) -> Interval:
    if _quarter_turns(n) & {1, 3}:
        raise UnboundedError("tan")
    return increasing("tan", n)


def atan2(y: Interval, x: Interval) -> Interval:
    """Off the cut along the negative axis, the extreme angles of a rectangle are at its corners."""
    if x.lower < 0 and y.lower < 0 <= y.upper:
        half_turn = interval.pi()
        return Interval(interval.negate(half_turn).lower, half_turn.upper)
    y, x = (Interval(n.lower or _NOUGHT, n.upper or _NOUGHT) for n in (y, x))  # no -0.0
    return interval.over_corners("atan2", y, x)


def from_ball(name: str, function: Callable[..., arb], *arguments: Interval | mpfr) -> Interval:
    ends = [n.upper if isinstance(n, Interval) else n for n in arguments]
    size = min(max(0, *map(gmpy2.get_exp, ends)), 1000)
    with flint_bits(current_bits() + GUARD_BITS + 2 * size):
        ball = function(*map(balls.to_arb, arguments))
        if not ball.is_finite():
            raise UnboundedError(name)
        low, high = ball.lower(), ball.upper()
    check_range(low, high)
    return interval.enclosing(balls.from_arb(low), balls.from_arb(high))


def erf(n: Interval) -> Interval:
    low, high = (from_ball("erf", arb.erf, end) for end in (n.lower, n.upper))
    return Interval(max(low.lower, -_ONE), min(high.upper, _ONE))


def gamma(n: Interval) -> Interval:
    """Between two poles log |Γ| is convex: largest at an end, and least there or where ψ = 0."""
    _, up = outward(max(n.lower.precision, MACHINE_BITS))
    if n.lower <= 0 and up.rint_ceil(n.lower) <= n.upper:
        raise UnboundedError("gamma")
    if n.lower > 10**8:
        raise limits.EXPONENT.error()
    low, high = (from_ball("gamma", arb.gamma, end) for end in (n.lower, n.upper))
    values = interval.union(low, high)
    if n.lower == n.upper or n.lower >= 1.5 or 0 < n.lower <= n.upper <= 1.4:
        return values  # on the positive side, it turns only at 1.46…
    with flint_bits(current_bits() + GUARD_BITS + _BISECTIONS):
        left, right = balls.to_arb(n.lower), balls.to_arb(min(n.upper, mpfr(2)))
        if left.digamma() > 0 or right.digamma() < 0:
            return values
        least = _nearest_to_zero(left, right)
    if not least.is_finite():
        raise UnboundedError("gamma")
    turning = balls.from_arb(least)
    return interval.union(values, interval.enclosing(turning, turning))


def _nearest_to_zero(left: arb, right: arb) -> arb:
    """Γ gets no nearer to zero on [left, right]: log |Γ| lies above each of its tangents."""
    for _ in range(_BISECTIONS):
        middle = ((left + right) / 2).mid()
        slope = middle.digamma()
        if slope.contains(0):
            break
        left, right = (left, middle) if slope > 0 else (middle, right)
    value = middle.gamma()
    least = (abs(value) * (-abs(slope) * (right - left)).exp()).abs_lower()
    return least if value > 0 else -least if value < 0 else arb("nan")


def hypot(*sides: Interval) -> Interval:
    down, up = outward(current_bits() + GUARD_BITS * (len(sides) > 2))
    first, *others = map(interval.absolute, sides)
    lower, upper = first.lower, first.upper
    for side in others:
        lower, upper = down.hypot(lower, side.lower), up.hypot(upper, side.upper)
    return interval.enclosing(lower, upper)


def fma(a: Interval, b: Interval, c: Interval) -> Interval:
    down, up = outward()
    corners = [(x, y) for x in (a.lower, a.upper) for y in (b.lower, b.upper)]
    return Interval(
        min(down.fma(x, y, c.lower) for x, y in corners),
        max(up.fma(x, y, c.upper) for x, y in corners),
    )
