"""Controls as plain data: the positions that a slider or a switch can take."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, Literal, TypeVar

from gmpy2 import mpq, mpz

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.limits import Limit
from gal.algebra.numbers import Family, Interval, Number, Rational
from gal.algebra.numbers.exact import rational
from gal.algebra.printing import brief, to_text
from gal.algebra.reporting import note
from gal.algebra.tolerance import checked_tolerance
from gal.widgets.amounts import short_decimal, written
from gal.widgets.typed import list_items, read_number
from gal.widgets.wording import clipped

_T = TypeVar("_T", covariant=True)

POINTS = Limit("a point control", 200, "numbers", "use fewer")
POSITIONS = Limit(
    "a slider or a list of choices", 10_001, "positions", "use a larger step, or fewer choices"
)
_MOST_WHOLE_STEPS, _MOST_STEPS = 1000, 150
_UNIT = r" [a-z]{3,}$"  # as in "30 digits"


@dataclass(frozen=True)
class Control(Generic[_T]):
    """A "steps" control is a slider whose frames are cheap, so the browser fetches them ahead.

    A "point" control has one position, which a drag replaces. `typed` gives the control that starts
    on a typed or dragged value. Without it, a typed number goes to the nearest position.
    """

    kind: Literal["slider", "steps", "choice", "point"]
    values: Sequence[_T]
    labels: tuple[str, ...]
    start: int = 0
    typed: Callable[[str], Control[_T]] | None = field(default=None, compare=False)

    @property
    def is_slider(self) -> bool:
        return self.kind in ("slider", "steps")

    def understood(self, text: str) -> str:
        """What to choose when the user types `text`."""
        if text in self.labels:
            return text
        if self.typed is not None:
            self.typed(text)  # a text that is refused here leaves the control where it stood
            return text
        words = {label.casefold(): label for label in self.labels}
        if text.strip().casefold() in words:
            return words[text.strip().casefold()]
        wanted, gaps = written(read_number(re.sub(_UNIT, "", text))), {}
        for label in self.labels:
            with suppress(AlgebraError):
                gaps[label] = abs(written(read_number(re.sub(_UNIT, "", label))) - wanted)
        if not gaps:
            raise AlgebraError(f"there is no position {text}; move the slider to see them")
        return min(gaps, key=gaps.__getitem__)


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


def decades(
    low: float, high: float, start: float, each: int = 1, *, takes_any: bool = False
) -> Control[float]:
    """Logarithms from `low` to `high`, `each` to a decade, counted from `start`.

    With `takes_any`, a typed number between the positions is taken as it is.
    """
    stride = max(1 / each, math.ceil((high - low) / _MOST_STEPS) * (high - low > _MOST_STEPS))
    below, above = (math.floor(gap / stride + 1e-9) for gap in (start - low, high - start))
    logs = [start + k * stride for k in range(-below, above + 1)]
    labels = tuple(brief(_two_digits(log)) for log in logs)
    return Control(
        "slider", logs, labels, below, partial(_decade_typed, logs, labels) if takes_any else None
    )


def _decade_typed(logs: list[float], labels: tuple[str, ...], text: str) -> Control[float]:
    size = written(read_number(text))
    log, label = numbers.log10_magnitude(size), brief(size, 6)
    if size <= 0 or not logs[0] - 0.03 <= log <= logs[-1] + 0.03:
        raise _outside(text, labels)
    named = dict(zip(labels, logs, strict=True)) | {label: log}
    ordered = tuple(sorted(named, key=named.__getitem__))
    return Control(
        "slider",
        sorted(named.values()),
        ordered,
        ordered.index(label),
        partial(_decade_typed, logs, labels),
    )


def _outside(text: str, labels: Sequence[str]) -> AlgebraError:
    return AlgebraError(f"{text} lies outside the slider; choose from {labels[0]} to {labels[-1]}")


def log_tolerance(eps: Any) -> float:
    return numbers.log10_magnitude(checked_tolerance(eps))


def point(z: Any) -> Control[Any]:
    """A complex number, or a list of them, that is dragged in the picture."""
    is_list = isinstance(z, Iterable)
    given = [numbers.number(each) for each in (z if is_list else [z])]
    if not given:
        raise AlgebraError("the list of points is empty; give at least one, as point([1, I])")
    POINTS.check(len(given))
    return _points(given, list(map(_point_text, given)), is_list)


def _point_text(z: Number) -> str:
    """Six digits of each part, as 1.5 - 2*I."""
    parts = numbers.real_part(z), numbers.imaginary_part(z)
    real, imag = (brief(part, 6).removesuffix(".0") for part in parts)
    terms = [real] * (real != "0") + [re.sub(r"^(-?)1\*", r"\1", f"{imag}*I")] * (imag != "0")
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _points(given: list[Number], texts: list[str], is_list: bool) -> Control[Any]:
    label = f"[{', '.join(texts)}]" if is_list else texts[0]
    typed = partial(_points_typed, given, texts, is_list)
    return Control("point", [given if is_list else given[0]], (label,), 0, typed)


def _points_typed(old: list[Number], labels: list[str], is_list: bool, text: str) -> Control[Any]:
    """A number whose text is unchanged keeps all its digits, and stays exact if it was."""
    texts = list_items(text)
    POINTS.check(len(texts))
    if not is_list and len(texts) > 1:
        raise AlgebraError("this control holds one number; type it as 1 + 2I")
    kept = [old[k] if labels[k : k + 1] == [item] else None for k, item in enumerate(texts)]
    pairs = zip(kept, texts, strict=True)
    return _points([_point_read(t) if z is None else z for z, t in pairs], texts, is_list)


def _point_read(text: str) -> Number:
    z = read_number(text)
    return numbers.rounded(numbers.midpoint(z)) if re.search(r"[.eE]", text) else z


def slider(a: Any, b: Any, step: Any = None, *, value: Any = None) -> Control[Number]:
    """Even steps from a to b, starting at `value` or at a.

    Whole ends give whole numbers, unless they are neighbours. The values are floats when an
    argument is one, and exact otherwise.
    """
    low, high = _ends(a, b)
    span = abs(high - low)
    is_exact = _all_exact(a, b, step)
    if step is not None:
        stride = abs(written(step))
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
    start = first if value is None else written(value)
    if not min(first, end) <= start <= max(first, end):
        raise AlgebraError("the value lies outside the slider; put it between the ends")
    inside = {v for v in (*exact, end, start) if min(first, end) <= v <= max(first, end)}
    ordered = [rational(mpq(v)) for v in sorted(inside, reverse=end < first)]
    values = ordered if is_exact else [numbers.rounded(v) for v in ordered]
    labels = tuple(map(to_text, values))
    if len(set(labels)) < len(labels):
        raise AlgebraError("the steps are too fine for this precision; raise it, or use exact ends")
    typed = partial(_slider_typed, ordered, labels, is_exact, numbers.current_bits())
    return Control("slider", values, labels, ordered.index(start), typed)


def _slider_typed(
    exact: list[Rational], labels: Sequence[str], is_exact: bool, bits: int, text: str
) -> Control[Number]:
    with numbers.working_bits(bits):
        value = written(read_number(text))
        if not min(exact) <= value <= max(exact):
            raise _outside(text, labels)
        if not is_exact:  # a position that rounds to the same float is the same position
            same = (v for v in exact if numbers.rounded(v) == numbers.rounded(value))
            value = next(same, value)
        return _over(exact, exact[-1], value, is_exact)


def _all_exact(*given: Any) -> bool:
    return all(n is None or numbers.is_exact(numbers.number(n)) for n in given)


def _ends(a: Any, b: Any) -> tuple[Rational, Rational]:
    low, high = written(a), written(b)
    for end in map(numbers.number, (a, b)):
        if numbers.family(end) > Family.FLOAT and short_decimal(numbers.real_part(end)) is None:
            lost = "enclose it" if isinstance(end, Interval) else "keep its error part"
            note(f"the slider's end {brief(end, 6)} is taken as a decimal, which does not {lost}")
    if low == high:
        raise AlgebraError("the two ends are equal; give a range, as slider(0, 10)")
    return low, high


def _power_above(least: mpq) -> mpq:
    return mpq(mpq(10) ** math.ceil(numbers.log10_magnitude(least) - 1e-12))


def _two_digits(log10: float) -> mpq:
    exponent = math.floor(log10) - 1
    return mpq(round(10 ** (log10 - exponent)) * mpq(10) ** exponent)
