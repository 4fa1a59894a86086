"""Where the digits go: each operation's loss, and whether the problem or the formula is to blame.

An operation loses the correct digits of its worst operand less those of its result.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from gmpy2 import mpfr, mpq, mpz

from gal.algebra import numbers
from gal.algebra.errors import LimitError
from gal.algebra.expressions import Quotient
from gal.algebra.numbers import Interval
from gal.algebra.printing import to_text
from gal.kernel.experiments import correctness
from gal.kernel.experiments.correctness import (
    SPARE_BITS,
    correct_digits,
    digits_by_place,
    truth_beside,
    worst_digits,
)
from gal.kernel.experiments.cures import best_cure
from gal.kernel.experiments.dissection import close_up, with_origin, wrong_turn
from gal.kernel.experiments.guarantees import GUARANTEES, Guarantee
from gal.kernel.experiments.healing import healed
from gal.kernel.experiments.inventory import inventory, numbers_of
from gal.kernel.experiments.recording import Following, Recording
from gal.kernel.experiments.sensitivity import Sensitivity
from gal.kernel.experiments.truth import Truth, to_known_digits, true_value
from gal.kernel.language.arithmetic import Site
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.errors import GalError, Span
from gal.kernel.language.settings import Settings
from gal.kernel.language.values import Value, map_coefficients
from gal.widgets.parts.digit_counts import sentence
from gal.widgets.parts.traces import CloseUp, Loss, Trace
from gal.widgets.wording import clipped

_NOTICEABLE = 1.0  # digits; a smaller loss is the ordinary price of rounding
_SOLVERS = (Guarantee.SOLVES, Guarantee.TOLERANT)
_CURVE_POINTS, _CULPRITS_TO_CURE, _VALUE_LENGTH = 60, 3, 70


@dataclass
class _Tally:
    """The runs of one operation."""

    site: Site
    settings: Settings
    losses: list[float] = field(default_factory=list)
    left: list[float] = field(default_factory=list)
    steps: list[int] = field(default_factory=list)

    @cached_property
    def lost(self) -> float:
        total, least = math.fsum(self.losses), min(self.left)
        # The roundings of a loop's separate terms would add up to more than any of them has lost.
        if least >= self.settings.rounded_digits - _NOTICEABLE:
            return min(total, self.settings.full_digits - least)
        return total

    @cached_property
    def span(self) -> Span:
        return self.site.span.balanced()

    @property
    def text(self) -> str:
        return " ".join(self.span.text.split())


class Tracing:
    """An experiment, run under `settings` beside its truth. The report's parts wait until asked."""

    def __init__(
        self,
        experiment: Experiment,
        settings: Settings,
        bindings: Mapping[str, Value] | None = None,
    ) -> None:
        self.original, self.settings, self.bindings = experiment, settings, bindings or {}
        self.experiment = correctness.under(experiment, settings)
        self.rounded_bindings = correctness.retyped(self.bindings, settings)
        self.recording, self.value, self.failure = Recording(), None, None
        try:
            self.value = self.experiment.run(self.rounded_bindings, arithmetic=self.recording)
        except GalError as error:
            steps = self.recording.steps
            if not (steps and isinstance(steps[-1][1], Exception)) or isinstance(
                error.__cause__, LimitError
            ):
                raise
            self.failure = error
        wanted = settings.bits + SPARE_BITS
        self.followed = true_value(
            experiment,
            wanted,
            self.bindings,
            beside=inventory(self.value).numbers,
            start_run=partial(Following, self.recording.steps, wanted),
        )
        assert isinstance(self.followed.run, Following)
        self.following = self.followed.run
        self.tallies = sorted([*self._tallies(), *self._wrong_turn()], key=lambda t: -t.lost)

    def ranking(self) -> list[tuple[str, float]]:
        return [(tally.text, tally.lost) for tally in self.tallies]

    def _tallies(self) -> list[_Tally]:
        tallies: dict[int, _Tally] = {}
        by_site: dict[Site, _Tally] = {}
        digits = _Digits(self.settings)
        pairs = zip(self.recording.steps, self.following.steps, strict=False)
        for count, ((site, result, operands), (_, true, true_operands)) in enumerate(pairs):
            if type(result) is bool or (type(result) is type(true) is mpq and result == true):
                continue
            left = 0 if isinstance(result, Exception) else digits(result, true)
            lost = min(map(digits, operands, true_operands), default=digits.full) - left
            if (tally := tallies.get(id(site))) is None:
                tally = tallies[id(site)] = by_site.setdefault(site, _Tally(site, self.settings))
            tally.losses.append(lost)
            tally.left.append(left)
            tally.steps.append(count)
        return [t for t in by_site.values() if t.lost or self._is_inexact(t)]

    def _wrong_turn(self) -> list[_Tally]:
        """The first one loses whatever the steps along the wrong way do not account for."""
        if not (turns := self.following.wrong_turns):
            return []
        along = self.settings.full_digits
        if self.followed.value is not None:
            along = worst_digits(self.value, self.followed.value, self.settings)
        site = self.recording.steps[turns[0]][0]
        return [
            _Tally(site, self.settings, [max(0, along - self.digits)], [self.digits], turns[:1])
        ]

    def _is_inexact(self, tally: _Tally) -> bool:
        results = (self.recording.steps[count][1] for count in tally.steps)
        return not all(numbers.is_exact(n) for result in results for n in numbers_of(result))

    @cached_property
    def truth(self) -> Truth:
        if self.following.is_whole:
            return self.followed
        return truth_beside(self.original, self.value, self.settings, self.bindings)

    @cached_property
    def digits(self) -> float:
        return 0 if self.failure else worst_digits(self.value, self.truth.value, self.settings)

    def report(self) -> Trace:
        owners = self._listings()
        is_harmed = self.digits < self.settings.full_digits - _NOTICEABLE
        culprits = [t for t in self.tallies if t.lost >= _NOTICEABLE / 2]
        remarks = self._remarks()
        if is_harmed and not culprits and self.tallies:
            culprits = [max(self.tallies, key=lambda t: sum(max(0, lost) for lost in t.losses))]
            remarks.append(
                "No operation loses much on balance, so the close-up shows the one whose "
                f"single runs lose the most: {clipped(culprits[0].text, _VALUE_LENGTH)}."
            )
        if is_harmed and (idle := self._idle_count(culprits[:_CULPRITS_TO_CURE])):
            first, culprits = culprits[0], culprits[idle:]
            remarks.append(
                f"The loss in {clipped(first.text, _VALUE_LENGTH)} hardly reaches the result, "
                f"so the close-up shows {clipped(culprits[0].text, _VALUE_LENGTH)}."
            )
        spans = [t.span for t in culprits[:_CULPRITS_TO_CURE]] if is_harmed else []
        cure = best_cure(self.experiment, self.rounded_bindings, spans, self.truth, self.digits)
        with self.settings.in_force():
            result = None if self.failure else _shown(self.value)
        bits, digits = self.settings.bits + SPARE_BITS, math.ceil(self.settings.full_digits) + 2
        with numbers.working_bits(bits):
            known = partial(to_known_digits, bits=bits, count=digits)
            truth = _shown(map_coefficients(self.truth.value, known))
            worst = self._close_up(culprits[0]) if culprits else None
        return Trace(
            self.settings.precision_label,
            self.settings.full_digits,
            result,
            truth,
            self.digits,
            tuple(owner.text for owner in owners),
            tuple(_loss(tally, owners) for tally in self.tallies),
            worst,
            self._verdict(is_harmed, culprits),
            cure,
            tuple(remarks),
        )

    def _idle_count(self, culprits: list[_Tally]) -> int:
        """How many of the worst operations come before one whose loss matters, if any does."""
        if len(culprits) < 2 or not self.digits or not self.following.is_whole:
            return 0
        for count, tally in enumerate(culprits):
            true_steps = {k: self.following.steps[k] for k in tally.steps}
            value = healed(self.experiment, self.rounded_bindings, true_steps)
            if worst_digits(value, self.value, self.settings) < self.digits + _NOTICEABLE:
                return count
        return 0

    def _listings(self) -> list[Span]:
        definitions = (definition.span for definition in self.original.definitions.values())
        return [
            *sorted(definitions, key=lambda s: (s.source.name, s.start)),
            self.original.node.span,
        ]

    def _close_up(self, tally: _Tally) -> CloseUp:
        """A steady loss shows best at its end, when it has added up."""
        if (count := tally.steps[0]) in self.following.wrong_turns:
            return wrong_turn(
                self.recording.steps[count], self.following.steps[count], self.settings
            )
        runs, usual = range(len(tally.steps)), tally.lost / len(tally.steps) / 2
        run = max(runs, key=tally.losses.__getitem__)
        if tally.losses[run] < max(_NOTICEABLE, tally.lost / 3):
            typical = (k for k in runs if tally.left[k] >= 1 and tally.losses[k] >= usual)
            run = max(typical, default=run)
        count = tally.steps[run]
        label = f"run {run + 1:,} of {len(tally.steps):,}" * (len(tally.steps) > 1)
        steps = self.recording.steps
        shown = close_up(steps[count], self.following.steps[count], self.settings, label)
        return with_origin(shown, steps, count)

    def _verdict(self, is_harmed: bool, culprits: list[_Tally]) -> str:
        if not is_harmed:
            if culprits and culprits[0].lost > _NOTICEABLE:
                return "The digits that are lost on the way do not reach the result."
            return "The formula is stable here: no digit is lost beyond ordinary rounding."
        if self._is_out_of_range():
            label = self.settings.precision_label
            return f"No formula can do better: the true result is outside the range of {label}."
        sensitivity = self._sensitivity()
        possible = sensitivity.digits_from_rounded()
        if possible is None:
            return "The inputs, once rounded, have no answer, so the problem is ill-posed here."
        exactly = f"exact arithmetic on the rounded inputs would leave {possible:.1f} digits"
        if possible >= self.settings.full_digits - _NOTICEABLE:
            if culprits and GUARANTEES.get(name := culprits[0].site.name) in _SOLVERS:
                return (
                    f"The problem that {name} is given is ill-conditioned: the round-off in its "
                    f"input takes the digits, whatever method solves it. Give {name} exact input, "
                    "or raise the precision."
                )
            shaken = sensitivity.digits_from_shaken()
            if shaken is not None and shaken < self.settings.rounded_digits - 2 * _NOTICEABLE:
                return (
                    "The formula is unstable, and the problem is ill-conditioned too: the inputs "
                    "happen to be stored well, but one rounding error in them would leave "
                    f"{shaken:.1f} digits."
                )
            return f"The formula is unstable, and the problem is not to blame: {exactly}."
        if possible - self.digits < 2 * _NOTICEABLE:
            return f"The problem is ill-conditioned, and no formula can do much better: {exactly}."
        return f"The problem is ill-conditioned, and the formula is unstable too: {exactly}."

    def _is_out_of_range(self) -> bool:
        format = self.settings.format
        sizes = (
            numbers.magnitude(n) for n in numbers_of(self.truth.value) if not numbers.may_be_zero(n)
        )
        return bool(
            format and any(not format.least_normal <= size < format.ceiling for size in sizes)
        )

    def _sensitivity(self) -> Sensitivity:
        written = self.original.node.span
        literals = {s: n for s, n in self.recording.literals.items() if written.holds(s.span)}
        return Sensitivity(self.experiment, self.rounded_bindings, literals, self.truth)

    def _remarks(self) -> list[str]:
        remarks = (
            [f"It stops with: {self.failure.message.partition(';')[0]}."] if self.failure else []
        )
        if self.following.wrong_turns:
            remarks.append(
                "Round-off decided a comparison wrongly. "
                "The other operations are judged along the way that the program took."
            )
        elif not self.failure and len(self.following.steps) < len(self.recording.steps):
            remarks.append("Round-off changed the course of the program; later steps are left out.")
        if self.bindings:
            at = " and ".join(f"{name} = {_shown(value)}" for name, value in self.bindings.items())
            remarks.insert(0, f"This is the trace at {at}.")
        caveats = correctness.caveats(self.original, self.truth)
        return [*remarks, *map(sentence, caveats)]


class _Digits:
    """The correct digits of a value, remembered because one step's result is the next's operand."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.full = settings, settings.full_digits
        self._known: dict[int, tuple[Any, float]] = {}

    def __call__(self, computed: Any, true: Any) -> float:
        known = self._known.get(id(computed))
        if known is None or known[0] is not true:
            known = self._known[id(computed)] = true, self._measured(computed, true)
        return known[1]

    def _measured(self, computed: Any, true: Any) -> float:
        if type(computed) is mpfr and type(true) is Interval:
            return correct_digits(computed, true, self.settings)
        if type(computed) is type(true) is mpz and computed == true:
            return self.full
        if isinstance(computed, Quotient):
            return worst_digits(computed, true, self.settings)
        return min(digits_by_place(computed, true, self.settings).values(), default=self.full)


def _loss(tally: _Tally, listings: list[Span]) -> Loss:
    span, runs = tally.span, len(tally.left)
    listing = next((k for k, owner in enumerate(listings) if owner.holds(span)), -1)
    shown = min(runs, _CURVE_POINTS)
    left = tuple(tally.left[k * (runs - 1) // max(1, shown - 1)] for k in range(shown))
    offset = listings[listing].start
    return Loss(tally.text, tally.lost, runs, left, listing, span.start - offset, span.end - offset)


def _shown(value: Value) -> str:
    return clipped(to_text(value, abridged=True), _VALUE_LENGTH)
