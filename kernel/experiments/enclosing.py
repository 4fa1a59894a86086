"""One run of a program in which every inexact number is an interval that holds its true value.

Decimals mean their exact values, and an interval remembers such a value while it is short, so that
a tie such as 10·0.1 < 1 is decided. Anything that breaks the enclosure is written down as a doubt.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, mpq, mpz

from gal.algebra import numbers
from gal.algebra.numbers import ZERO, Effective, Family, Floating, Interval, Number, interval
from gal.algebra.numbers.exact import gaussian, height_bits
from gal.algebra.numbers.formats import Rounding, decimal_value, nominal_bits
from gal.algebra.printing import brief
from gal.algebra.printing.decimals import as_written, shortest
from gal.kernel.experiments.guarantees import GUARANTEES, Guarantee
from gal.kernel.experiments.inventory import Place, inventory, numbers_of
from gal.kernel.language.arithmetic import APPLICATION, Arithmetic, Operation, Site
from gal.kernel.language.comparison import decided
from gal.kernel.language.compiler import FAILURES
from gal.kernel.language.deferred import Deferred, Experiment, Run
from gal.kernel.language.errors import GalError, Span
from gal.kernel.language.operations import ON_NUMBERS
from gal.kernel.language.session import Frontend
from gal.kernel.language.settings import Settings
from gal.kernel.language.values import Value, map_coefficients

_LEAST_KEPT_BITS = 1024  # exact arithmetic on numbers this short costs no more than intervals do
_LONGEST_FRACTION_BITS = 200_000  # exact input that grows past this goes on in intervals
_LONG_DECIMAL = 6  # digits
_ROUNDED = (mpfr, mpc, Effective)
_RISING, _MODEST = ("sqrt", "exp", "log", "atan"), 10**6
_SCALARS = frozenset([mpz, mpq, Interval])


class UndecidedError(GalError):
    """The intervals are too wide for a decision. A higher precision may make it."""


def as_typed(n: Number) -> Number:
    """A stored float stands for the decimal that it prints as; an interval, for its midpoint's."""
    middle = numbers.midpoint(n)
    if not isinstance(middle, Floating):
        return middle
    return gaussian(as_written(middle.real), as_written(middle.imag) if middle.imag else ZERO)


def looks_computed(n: Number) -> bool:
    """A typed decimal is shorter than its precision."""

    def is_long(part: mpfr) -> bool:
        held = numbers.bits_to_digits(nominal_bits(part))
        is_short_binary = held < _LONG_DECIMAL and decimal_value(part) is None
        return len(shortest(part, part.precision).digits) >= held + is_short_binary

    middle = numbers.midpoint(n)
    return isinstance(middle, Floating) and any(
        map(is_long, filter(None, (middle.real, middle.imag)))
    )


def _rounding(n: Floating, settings: Settings) -> mpfr:
    """Underflow, and rounding in one direction, leave a float less sure than its bits say."""
    if settings.is_native:
        return numbers.uncertainty(n)
    with settings.in_force():
        error = numbers.uncertainty(n)
    return error if settings.rounding is Rounding.NEAREST else 2 * error


@dataclass
class Inputs:
    """Where each input that is known only roughly stands in a run.

    An input is a stored inexact value, or an `efloat` or `interval` with two arguments. It stands
    at its centre, unless all are `wide`, or it is the one that is `shaken` within its uncertainty.
    """

    typed: frozenset[str] = frozenset()  # names whose short decimals count as literals
    wide: bool = False
    shaken: str | None = None
    draw: random.Random | None = None
    centre_of: Callable[[Number], Number] = as_typed  # for a stored number
    met: dict[str, None] = field(default_factory=dict)  # their names, in order

    def placed(self, name: str, centre: Number, whole: Number) -> Number:
        self.met[name] = None
        if self.wide:
            return whole
        if name != self.shaken or self.draw is None:
            return centre
        share = self.draw.choice((-1, 1)) * self.draw.uniform(0.7, 1)
        return numbers.add(centre, share * numbers.uncertainty(whole))

    def recall(self, settings: Settings, name: str, value: Value) -> Value:
        def reread(n: Number) -> Number:
            if numbers.is_exact(n) or not numbers.uncertainty(n):
                return n if numbers.is_exact(n) else numbers.convert(n, Family.INTERVAL)
            rough = Effective(n, _rounding(n, settings)) if isinstance(n, Floating) else n
            centre = numbers.convert(self.centre_of(n), Family.INTERVAL)
            if name in self.typed and isinstance(n, Floating) and not looks_computed(n):
                return centre
            return self.placed(name, centre, numbers.convert(rough, Family.INTERVAL))

        return map_coefficients(value, reread)


class Enclosing(Arithmetic, Frontend):
    """With `takes_ties`, two narrow intervals that overlap count as equal, and leave a doubt."""

    def __init__(self, bits: int, inputs: Inputs, takes_ties: bool = False) -> None:
        super().__init__()
        self.bits, self.inputs, self.takes_ties = bits, inputs, takes_ties
        self.doubts: dict[str, None] = {}  # which a higher precision may clear
        self.lasting_doubts: dict[str, None] = {}  # which none will
        self.reach = 0  # the largest binary exponent, either way, of a literal or a power
        self._is_measuring = False

    def run(self, experiment: Experiment, bindings: Mapping[str, Value] | None = None) -> Value:
        with self.prepared(experiment) as run:
            return run(bindings or {})

    @contextmanager
    def prepared(self, experiment: Experiment) -> Iterator[Run]:
        """For many runs. Bindings are inputs, as stored values are."""
        settings = replace(experiment.settings, workers=0, cluster=None).with_bits(self.bits)
        here = replace(experiment, settings=settings, arithmetic=self)
        recall = partial(self.inputs.recall, experiment.settings)
        with (
            interval.keeping_exact(max(_LEAST_KEPT_BITS, self.bits)),
            here.prepared(numbers=Family.INTERVAL, recall=recall, frontend=self) as run,
        ):

            def checked_run(bindings: Mapping[str, Value]) -> Value:
                self.doubts, self.lasting_doubts = {}, {}
                value = run({name: recall(name, v) for name, v in bindings.items()})
                return self._checked(value, "a rounded number came from a byproduct or a control")

            yield checked_run

    def observed(self, value: Value) -> dict[Place, Number]:
        """The numbers of this run whose digits are wanted."""
        return inventory(value).numbers

    def note(self, text: str, span: Span | None) -> None:
        if "enclose" in text:
            self.doubts[text.partition(";")[0]] = None

    def allowed(self, wanted: Settings, current: Settings) -> Settings:
        """The true value is the same at every precision, so the program cannot change that."""
        return replace(current, order=wanted.order, seed=wanted.seed)

    def for_experiments(self) -> Arithmetic:
        return self

    def literal(self, site: Site, read: Operation) -> Operation:
        return super().literal(site, lambda: self._reached(read()))

    def operation(self, site: Site, general: Operation) -> Operation:
        on_numbers, is_power = ON_NUMBERS[site.name], site.name == "^"

        def apply(a: Any, b: Any) -> Value:
            if type(a) not in _SCALARS or type(b) not in _SCALARS:
                if isinstance(a, _ROUNDED) or isinstance(b, _ROUNDED):
                    a, b = (
                        self._checked(n, f"{_quoted(site)} got a rounded number") for n in (a, b)
                    )
                return general(a, b)
            try:
                result = on_numbers(a, b)
            except FAILURES:
                return general(a, b)  # which says where
            if type(result) is mpq and height_bits(result) > _LONGEST_FRACTION_BITS:
                return interval.around(result)
            return self._reached(result) if is_power else result

        return apply

    def comparison(self, site: Site, general: Operation) -> Operation:
        def apply(a: Value, b: Value) -> Value:
            try:
                answer = decided(site.name, a, b)
            except FAILURES:
                return general(a, b)  # which says where
            if answer is None:
                self._take_tie(site.span, f"the sides of {_quoted(site)}", [a, b])
                return site.name in ("=", "<=", ">=")
            return answer

        return super().comparison(site, apply)

    def accept_tie(self, span: Span) -> None:
        self._take_tie(span, "the loop's last step and its limit", [])

    def call(self, site: Site, general: Operation) -> Operation:
        guarantee = Guarantee.ENCLOSES if site.name == APPLICATION else GUARANTEES.get(site.name)
        if site.name == "stabilize":
            return lambda expr, _: expr.value()
        if site.name == "valuepart":
            return lambda value: value
        if guarantee is Guarantee.MOVES:
            return general
        if guarantee is Guarantee.MEASURES:
            return lambda *ends: self._measured(site, general, ends)

        def apply(*given: Any) -> Value:
            if guarantee is Guarantee.SOLVES and (exact := _exact_twins(given)) is not None:
                solved = self._checked(general(*exact), f"{site.name} gave a rounded number")
                result = solved if site.name == "sturm" else _enclosed(solved, exact_too=True)
            else:
                result = general(*given)
            if site.name == "numberp" and isinstance(given[0], Number):
                return result
            if guarantee is Guarantee.DECIDES and isinstance(result, Interval):
                raise UndecidedError(f"{_quoted(site)} lies on a jump", site.span)
            if guarantee in (Guarantee.ENCLOSES, Guarantee.SOLVES, Guarantee.DECIDES):
                return self._checked(result, f"{site.name} gave a rounded number")
            if any(not numbers.is_exact(n) for part in (*given, result) for n in numbers_of(part)):
                reason = guarantee.value if guarantee else "comes with no proof"
                self.lasting_doubts[f"{site.name} {reason}"] = None
            return _enclosed(result)

        return _quickly(site.name, apply) if site.name in _RISING else apply

    def _measured(self, site: Site, general: Operation, given: tuple[Deferred, ...]) -> Value:
        outer, self._is_measuring = self._is_measuring, True
        try:
            whole = general(*given)
        finally:
            self._is_measuring = outer
        if len(given) == 1 or not isinstance(whole, Number):
            return whole
        ends = [numbers.number(end.value()) for end in given[: 1 if site.name == "efloat" else 2]]
        centre = numbers.divide(numbers.add(ends[0], ends[-1]), mpz(2))
        return self.inputs.placed(_quoted(site), numbers.convert(centre, Family.INTERVAL), whole)

    def _checked(self, value: Value, doubt: str) -> Value:
        if self._is_measuring or not any(isinstance(n, _ROUNDED) for n in numbers_of(value)):
            return value  # an error part is read as a plain float
        self.lasting_doubts[doubt] = None
        return _enclosed(value)

    def _reached(self, n: Value) -> Value:
        if isinstance(n, Interval) and 0 not in n:
            self.reach = max(self.reach, abs(gmpy2.get_exp(n.upper)))
        elif isinstance(n, mpz | mpq):
            self.reach = max(self.reach, height_bits(n))
        return n

    def _take_tie(self, span: Span, sides: str, values: list[Value]) -> None:
        found = [n for value in values for n in numbers_of(value)]
        width = max((numbers.uncertainty(n) for n in found), default=mpfr(0))
        if not (self.takes_ties and all(is_narrow(n, self.bits) for n in found)):
            raise UndecidedError(f"{sides} cannot be told apart", span)
        closeness = f"agree to within {brief(2 * width, 2)}" if width else "cannot be told apart"
        if not any(doubt.startswith(sides) for doubt in self.doubts):
            self.doubts[f"{sides} {closeness}, and were taken as equal"] = None


def _quickly(function: str, general: Operation) -> Operation:
    """A rising function of a modest positive interval, unless its value may be rational."""

    def apply(n: Value) -> Value:
        if type(n) is Interval and 0 < n.lower <= n.upper < _MODEST:
            known = n.exact
            if known is None or not gmpy2.is_square(known.numerator * known.denominator):
                down, up = (getattr(context, function) for context in interval.outward())
                return Interval(down(n.lower), up(n.upper))
        return general(n)

    return apply


def is_narrow(n: Number, bits: int) -> bool:
    """Whether round-off at `bits` could be all of its width, however small it is itself."""
    return bool(gmpy2.mul_2exp(numbers.uncertainty(n), bits // 4) <= max(1, numbers.magnitude(n)))


def _quoted(site: Site) -> str:
    text = " ".join(site.span.text.split())
    return text if len(text) <= 50 else f"{text[:49]}…"


def _enclosed(value: Value, exact_too: bool = False) -> Value:
    def change(n: Number) -> Number:
        return n if numbers.is_exact(n) and not exact_too else numbers.convert(n, Family.INTERVAL)

    return map_coefficients(value, change)


def _exact_twins(given: tuple[Any, ...]) -> list[Any] | None:
    """The arguments with exact numbers for their intervals, if there are some and all are known."""
    inexact = [n for value in given for n in numbers_of(value) if not numbers.is_exact(n)]
    if not inexact or any(numbers.known_value(n) is None for n in inexact):
        return None
    return [map_coefficients(value, numbers.to_exact) for value in given]
