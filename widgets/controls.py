"""Controls as plain data: the positions that a slider or a switch can take."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from gmpy2 import mpq, mpz

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.limits import Limit
from gal.algebra.numbers import Number, Rational
from gal.algebra.numbers.exact import rational
from gal.algebra.printing import brief, to_text
from gal.algebra.printing.decimals import shortest
from gal.widgets.wording import clipped

_T = TypeVar("_T", covariant=True)

POSITIONS = Limit(
    "a slider or a list of choices", 10_001, "positions", "use a larger step, or fewer choices"
)
_MOST_WHOLE_STEPS, _MOST_STEPS = 1000, 150


@dataclass(frozen=True)
class Control(Generic[_T]):
    """A "steps" control is a slider with a play button."""

    kind: Literal["slider", "steps", "choice"]
    values: Sequence[_T]
    labels: tuple[str, ...]
    start: int = 0


def choice(
    values: Iterable[_T], labels: Iterable[str] | None = None, start: int = 0
) -> Control[_T]:
    """A switch or a menu."""
    values = list(values)
    if not values:
        raise AlgebraError("a list of choices is empty; give at least one")
    POSITIONS.check(len(values))
    texts = [clipped(text, 60) for text in labels or map(str, values)]
    if len(set(texts)) < len(texts):
        texts = [f"{k}: {text}" for k, text in enumerate(texts, 1)]
    return Control("choice", values, tuple(texts), start)


def switch(words: Sequence[str], first: str) -> Control[str]:
    if first not in words:
        raise AlgebraError(f"{first} is not a choice here; choose from {', '.join(words)}")
    return choice(words, start=words.index(first))


def steps(count: int) -> Control[int]:
    """Steps 0 to count − 1, starting on the last."""
    return Control("steps", range(count), tuple(map(str, range(count))), count - 1)


def decades(low: float, high: float, start: float, each: int = 1) -> Control[float]:
    """Logarithms from `low` to `high`, `each` to a decade, counted from `start`."""
    stride = max(1 / each, math.ceil((high - low) / _MOST_STEPS) * (high - low > _MOST_STEPS))
    below, above = (math.floor(gap / stride + 1e-9) for gap in (start - low, high - start))
    logs = [start + k * stride for k in range(-below, above + 1)]
    return Control("slider", logs, tuple(brief(_two_digits(log)) for log in logs), below)


def log_tolerance(eps: Any) -> float:
    value = numbers.midpoint(numbers.number(eps))
    if not numbers.is_real(value) or not 0 < value.real < 1:
        raise AlgebraError("a tolerance lies between 0 and 1; write it as 1e-10")
    return numbers.log10_magnitude(value)


def slider(a: Any, b: Any, step: Any = None, *, value: Any = None) -> Control[Number]:
    """Even steps from a to b, starting at `value` or at a.

    Whole ends give whole numbers, unless they are neighbours. The values are floats when an
    argument is one, and exact otherwise.
    """
    low, high = _ends(a, b)
    span = abs(high - low)
    is_exact = _all_exact(a, b, step)
    if step is not None:
        stride = abs(_written(step))
        if not 0 < stride <= span:
            raise AlgebraError("the step must be above 0 and fit between the ends; change it")
    elif is_exact and isinstance(low, mpz) and isinstance(high, mpz) and span > 1:
        stride = max(mpq(1), _power_above(mpq(span, _MOST_WHOLE_STEPS)))
    else:
        least = mpq(span, _MOST_STEPS)
        stride = min(s for k in (5, 2, 1) if (s := _power_above(least) / k) >= least)
    POSITIONS.check(span // stride + 1)
    stride = stride if high > low else -stride
    return _over(
        [low + k * stride for k in range(int(span // abs(stride)) + 1)], high, value, is_exact
    )


def logslider(a: Any, b: Any, *, value: Any = None) -> Control[Number]:
    """Even ratios from a to b, both positive, starting at `value` or at a.

    Whole ends give whole numbers, unless they are neighbours. Other ends give floats.
    """
    low, high = _ends(a, b)
    if min(low, high) <= 0:
        raise AlgebraError("a logslider needs positive ends, as logslider(1e-12, 1e-4)")
    first, last = numbers.log10_magnitude(low), numbers.log10_magnitude(high)
    span = abs(last - first)
    if span < 0.5:
        return slider(a, b, value=value)  # ratios and differences are much the same here
    count = max(40, round(10 * span)) if span <= 40 else math.ceil(span / math.ceil(span / 400))
    inner: list[Any] = [_two_digits(first + (last - first) * k / count) for k in range(1, count)]
    is_whole = _all_exact(a, b) and isinstance(low, mpz) and isinstance(high, mpz)
    return _over([low, *(round(v) if is_whole else v for v in inner)], high, value, is_whole)


def _over(exact: list[Any], end: Rational, value: Any, is_exact: bool) -> Control[Number]:
    """The slider through `exact`, `end` and `value`."""
    first = exact[0]
    start = first if value is None else _written(value)
    if not min(first, end) <= start <= max(first, end):
        raise AlgebraError("the value lies outside the slider; put it between the ends")
    inside = {v for v in (*exact, end, start) if min(first, end) <= v <= max(first, end)}
    ordered = [rational(mpq(v)) for v in sorted(inside, reverse=end < first)]
    values = ordered if is_exact else [numbers.rounded(v) for v in ordered]
    labels = tuple(map(to_text, values))
    if len(set(labels)) < len(labels):
        raise AlgebraError("the steps are too fine for this precision; raise it, or use exact ends")
    return Control("slider", values, labels, ordered.index(start))


def _all_exact(*given: Any) -> bool:
    return all(n is None or numbers.is_exact(numbers.number(n)) for n in given)


def _ends(a: Any, b: Any) -> tuple[Rational, Rational]:
    low, high = _written(a), _written(b)
    if low == high:
        raise AlgebraError("the two ends are equal; give a range, as slider(0, 10)")
    return low, high


def _written(given: Any) -> Rational:
    """The number as it was typed, so that steps of 0.1 reach 0.3 and not 0.30000000000000004."""
    n = numbers.midpoint(numbers.number(given))
    if not numbers.is_real(n):
        raise AlgebraError("a slider moves over real numbers; use one for each part")
    real = n.real
    if isinstance(real, Rational):
        return real
    numbers.to_exact(real)  # refuses an exponent too large to write out
    decimal = shortest(real, real.precision)
    size = mpz(decimal.digits) * mpq(10) ** (decimal.exponent + 1 - len(decimal.digits))
    return rational(-size if decimal.negative else size)


def _power_above(least: mpq) -> mpq:
    return mpq(mpq(10) ** math.ceil(numbers.log10_magnitude(least) - 1e-12))


def _two_digits(log10: float) -> mpq:
    exponent = math.floor(log10) - 1
    return mpq(round(10 ** (log10 - exponent)) * mpq(10) ** exponent)
