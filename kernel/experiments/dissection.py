"""One step under the microscope: its operands digit over digit, and the cause of its loss."""

import math
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from gmpy2 import mpfr, mpz

from gal.algebra import numbers
from gal.algebra.expressions import Quotient
from gal.algebra.numbers import ZERO, Number, Rational
from gal.algebra.numbers.significance import agreeing_digits
from gal.algebra.printing import brief
from gal.algebra.printing.decimals import Decimal, to_digits
from gal.kernel.experiments.correctness import SPARE_BITS, correct_digits, digits_by_place
from gal.kernel.experiments.guarantees import GUARANTEES, Guarantee
from gal.kernel.experiments.inventory import Place, inventory
from gal.kernel.experiments.recording import Step
from gal.kernel.experiments.truth import best_number
from gal.kernel.language.arithmetic import APPLICATION, Site
from gal.kernel.language.settings import Settings
from gal.kernel.language.values import List
from gal.widgets.parts.traces import CloseUp, DigitKind, DigitRow
from gal.widgets.wording import clipped

_MOST_DIGITS, _MOST_COLUMNS = 42, 64  # that fit on a line
_LABEL_LENGTH = 28
_SMALL_TERM = 0.5  # decades below the other term
_ROUND_OFF = "round-off", "the operands' errors add up, and the result is rounded once more"
_STEPS_SEARCHED = 1000  # for the one that made an operand


@dataclass(frozen=True)
class _Figure:
    """One real number of the step, as computed and as it truly is."""

    label: str
    computed: mpfr
    true: mpfr

    def decimal(self, length: int) -> Decimal:
        return to_digits(self.computed, length)


def close_up(step: Step, true_step: Step, settings: Settings, run: str) -> CloseUp:
    site, result, _ = step
    has_failed = isinstance(result, Exception)
    is_sum = site.name in ("+", "-") and not isinstance(result, Quotient)  # whose terms line up
    place = _worst_place(None if has_failed else result, true_step[1], settings)
    outcome = _pair(None if has_failed else result, true_step[1], place)
    part = _worst_part(*outcome)
    operands = [
        _figure(
            span.balanced().text,
            *_pair(computed, true, place if is_sum else ("1",)),
            part * is_sum,
            settings,
        )
        for span, computed, true in zip(
            site.operands or (site.span,) * 2, step[2], true_step[2], strict=False
        )
        if is_sum or (isinstance(computed, Number) and not isinstance(computed, mpz))
    ]
    if is_sum and site.operands[:1] in ((), (site.span,)):  # in a loop's sum, or in sum(L)
        operands = [
            _relabelled(f, label)
            for f, label in zip(operands, ("the sum so far", "the next term"), strict=True)
        ]
    answer = _figure("computed", *outcome, part, settings)
    cause, reason = _cause(step, operands, answer, settings, is_sum)
    rows = _rows(operands, answer, settings, is_sum, has_failed)
    where = [run, _described(place, true_step[1]), "the imaginary part" * part]
    return CloseUp(", ".join(filter(None, where)), rows, cause, reason)


def with_origin(shown: CloseUp, steps: list[Step], count: int) -> CloseUp:
    """A step only shows up an error. Often a sum just before it has made that error."""
    if shown.cause not in ("cancellation", "an ill-conditioned function"):
        return shown
    for site, result, terms in reversed(steps[max(0, count - _STEPS_SEARCHED) : count]):
        is_operand = any(result is operand for operand in steps[count][2])
        if is_operand and site.name in ("+", "-") and (share := _absorbed(site, result, terms)):
            where = clipped(" ".join(site.span.balanced().text.split()), 2 * _LABEL_LENGTH)
            origin = f"The error was made earlier, where {where} absorbed {share} its small term"
            return replace(shown, reason=f"{shown.reason}. {origin}")
    return shown


def _absorbed(site: Site, result: Any, terms: tuple[Any, ...]) -> str:
    """How much of its small term a sum of real numbers has lost."""
    if not all(isinstance(n, mpfr | Rational) for n in (result, *terms)):
        return ""
    total, a, b = (numbers.to_exact(n).real for n in (result, *terms))
    small, large = sorted((abs(a), abs(b)))
    if total == (a + b if site.name == "+" else a - b) or 100 * small > large:
        return ""
    return "all of" if abs(total) == large else "the last digits of"


def wrong_turn(step: Step, true_step: Step, settings: Settings) -> CloseUp:
    """A comparison that round-off decided wrongly."""
    site, taken, operands = step
    sides = zip(site.operands, operands, true_step[2], strict=True)
    figures = [
        _figure(span.text, computed, true, 0, settings)
        for span, computed, true in sides
        if isinstance(computed, Number) and isinstance(true, Number)
    ]
    rows = _rows(figures, None, settings, is_sum=False)
    text = " ".join(site.span.text.split())
    reason = f"{text} came out {str(taken).lower()}, and is truly {str(not taken).lower()}"
    return CloseUp("", rows, "a wrong turn", reason)


def _relabelled(figure: _Figure, label: str) -> _Figure:
    return _Figure(label, figure.computed, figure.true)


def _worst_place(computed: object, true: object, settings: Settings) -> Place:
    digits = digits_by_place(computed, true, settings)  # type: ignore[arg-type]
    return min(digits, key=digits.__getitem__, default=("1",))


def _pair(computed: object, true: object, place: Place) -> tuple[Number, Number]:
    def pick(value: object) -> Number:
        found = inventory(value).numbers  # type: ignore[arg-type]
        shared = place if isinstance(value, List) else place[-1:]  # a number added to each item
        return found.get(place, found.get(shared, ZERO))

    return pick(computed), pick(true)


def _worst_part(computed: Number, true: Number) -> int:
    gap = numbers.subtract(numbers.midpoint(computed), numbers.midpoint(true))
    return int(abs(numbers.midpoint(gap).imag) > abs(numbers.midpoint(gap).real))


def _figure(label: str, computed: Number, true: Number, part: int, settings: Settings) -> _Figure:
    bits = 2 * settings.bits + SPARE_BITS
    plain = (numbers.midpoint(computed), numbers.midpoint(best_number(true, bits)))
    ours, theirs = (numbers.rounded(n.imag if part else n.real, bits).real for n in plain)
    return _Figure(clipped(" ".join(label.split()), _LABEL_LENGTH), ours, theirs)


def _described(place: Place, value: object) -> str:
    *path, monomial = place
    words = [f"item {step}" if isinstance(step, int) else f"the {step}" for step in path]
    for step in path:
        value = value[step - 1] if isinstance(value, List) and isinstance(step, int) else None
    if not isinstance(value, Number):
        words.append("the constant term" if monomial == "1" else f"the coefficient of {monomial}")
    return ", ".join(words)


def _cause(
    step: Step, operands: list[_Figure], answer: _Figure, settings: Settings, is_sum: bool
) -> tuple[str, str]:
    site, result, given = step
    label, size, limit = settings.precision_label, abs(answer.true), settings.format
    if isinstance(result, Exception):
        if limit and size >= limit.ceiling * (1 - limit.unit):
            return "overflow", f"the true result, {brief(size)}, is too large for {label}"
        problem = str(result).partition(";")[0]
        return "breakdown", f"{problem}, although the true operands give {brief(answer.true)}"
    if limit and 0 < size < limit.least_normal and site.name not in ("+", "-"):
        least = brief(limit.least_normal, 2)
        return "underflow", f"below {least}, {label} keeps fewer and fewer digits, and then none"
    if is_sum:
        return _cause_in_sum(operands, answer)
    if GUARANTEES.get(site.name) is Guarantee.DECIDES:
        return "a jump", f"round-off moved the argument across a jump of {site.name}"
    if site.name == APPLICATION or not all(isinstance(n, Number) for n in (*given, result)):
        if site.name in (APPLICATION, "+", "-", "*", "^", "sub"):
            return "cancellation", "inside this step, large terms add up to a small result"
        name = "division" if site.name == "/" else site.name
        return "an ill-conditioned function", f"{name} magnifies the errors of its input"
    before = min(agreeing_digits(f.computed, f.true) for f in operands) if operands else math.inf
    after = correct_digits(answer.computed, answer.true, settings)
    if before == math.inf:
        return "round-off", f"the result has more digits than {label} keeps, and is rounded"
    if site.name in ("*", "/") or min(before, settings.rounded_digits) - after < 0.5:
        return _ROUND_OFF
    name, factor = "the power" if site.name == "^" else site.name, before - after
    amount = f"by about 1e{factor:.0f}" if after else "until no digit is left"
    return "an ill-conditioned function", f"{name} magnifies its argument's error here, {amount}"


def _cause_in_sum(terms: list[_Figure], answer: _Figure) -> tuple[str, str]:
    small, large = sorted(numbers.log10_magnitude(term.computed) for term in terms)
    if numbers.log10_magnitude(answer.true) < large - math.log10(2) or not answer.computed:
        return "cancellation", (
            "the terms' leading digits cancel, so errors from their last places move to the front"
        )
    if _vanished(terms, answer):
        return "absorption", "the small term is too small to change the sum, and is lost whole"
    if small < large - _SMALL_TERM:
        return "absorption", "the sum has no room for the last digits of the small term"
    return _ROUND_OFF


def _vanished(terms: list[_Figure], answer: _Figure | None) -> _Figure | None:
    """The term that leaves no trace in the sum."""
    small, large = sorted(terms, key=lambda term: abs(term.computed))
    is_lost = answer and small.computed and abs(answer.computed) == abs(large.computed)
    return small if is_lost else None


def _rows(
    operands: list[_Figure],
    answer: _Figure | None,
    settings: Settings,
    is_sum: bool,
    has_failed: bool = False,
) -> tuple[DigitRow, ...]:
    """The terms of a sum share their columns, if those fit on a line."""
    length = min(
        _MOST_DIGITS,
        math.ceil(settings.full_digits) + (settings.format is None or settings.format.radix == 2),
    )
    truth = answer and _Figure("true", answer.true, answer.true)
    figures = [f for f in (*operands, None if has_failed else answer, truth) if f is not None]
    exponents = [f.decimal(length).exponent for f in figures if f.computed]
    top = max(exponents, default=0)
    is_aligned = is_sum and top - min(exponents, default=0) + length <= _MOST_COLUMNS
    kept = answer.decimal(length).exponent if answer and answer.computed else top - length
    cancelled = max(0, top - kept) if is_sum and not has_failed else 0
    vanished = _vanished(operands, answer) if is_sum and not has_failed else None
    rows = []
    for figure in figures:
        is_operand = any(figure is operand for operand in operands)
        decimal = figure.decimal(length)
        blank = top - decimal.exponent if is_aligned and figure.computed else 0
        correct = agreeing_digits(figure.computed, figure.true)
        right = _right_places(figure, length) if correct else 0
        kinds: list[DigitKind] = ["right"] * blank
        for column in range(length):
            if figure is vanished:
                kinds.append("absorbed")
            elif is_operand and blank + column < cancelled:
                kinds.append("cancelled")
            elif is_operand and is_aligned and not cancelled and blank + column >= length:
                kinds.append("absorbed")
            else:
                kinds.append("right" if column < right else "wrong")
        digits = "0" * blank + decimal.digits.ljust(length, "0")[:length]
        exponent = top if is_aligned else decimal.exponent
        shown = None if figure is truth else min(correct, settings.full_digits)
        rows.append(
            DigitRow(figure.label, _pieces(figure.computed < 0, digits, kinds, exponent), shown)
        )
    return tuple(rows)


def _right_places(figure: _Figure, length: int) -> int:
    """A digit is right if it is the true one, or if the error is at most half a unit there."""
    ours, theirs = figure.decimal(length), to_digits(figure.true, length)
    error = numbers.log10_magnitude(figure.computed - figure.true) + math.log10(2)
    near = math.floor(min(length, ours.exponent + 1 - error + 1e-9))
    if ours.exponent != theirs.exponent:
        return near
    pairs = zip(ours.digits.ljust(length, "0"), theirs.digits.ljust(length, "0"), strict=True)
    return max(near, next((k for k, (a, b) in enumerate(pairs) if a != b), length))


def _pieces(
    is_negative: bool, digits: str, kinds: list[DigitKind], exponent: int
) -> tuple[tuple[str, DigitKind], ...]:
    marked = [(digits[0] + ".", kinds[0]), *zip(digits[1:], kinds[1:], strict=True)]
    runs = [
        ("".join(text for text, _ in run), kind) for kind, run in groupby(marked, lambda m: m[1])
    ]
    return (
        ("-" if is_negative else " ", "right"),
        *runs,
        (f"e{exponent}" * bool(exponent), "right"),
    )
