"""One computation, for every number type.

A computation is written once, for exact numbers and intervals. Floats get its true value at the
stored input, rounded once. Effective floats also get the effect of moving that input.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from gmpy2 import mpfr, mpq

from gal.algebra import expressions, numbers
from gal.algebra.errors import AlgebraError, ConvergenceError, LimitError
from gal.algebra.expressions import Expression, fraction
from gal.algebra.limits import DIGITS_PER_BIT
from gal.algebra.numbers import ZERO, ComplexInterval, Effective, Family, Floating, Interval, Number
from gal.algebra.numbers.effective import function_value
from gal.algebra.numbers.exact import gaussian, height_bits
from gal.algebra.numbers.floating import bits_of
from gal.algebra.numbers.interval import enclosing
from gal.algebra.numbers.literals import inexact_family, working_family
from gal.algebra.polynomials import Polynomial
from gal.algebra.printing import brief
from gal.algebra.reporting import Silence, note, reporting_to
from gal.algebra.toolkit.dense import Values
from gal.algebra.toolkit.places import Place, assembled, by_place, mapped

_GUARD_BITS = (64, 256, 1024, 4096)
_SHORT_COUNT, _SHORT_BITS = 64, 20_000  # up to which input is cheap to work on exactly
_MOST_TRIALS = 16
_SPARE_BITS = 8


def computed(
    compute: Callable[[Values], Values], inputs: Values, name: str, *, is_rational: bool = True
) -> list[Expression]:
    """`compute(inputs)`, in the inputs' number type.

    A rational computation takes exact input to exact results, and sees sin(x) as a mere variable.
    """
    job = _Job(compute, inputs, name, is_rational)
    given = max(map(numbers.family, job.numbers()), default=Family.EXACT)
    if given is Family.EXACT and is_rational:
        return list(compute(inputs))
    target = inexact_family() if given is Family.EXACT else given
    if target is Family.INTERVAL:
        return [mapped(value, _rounded_outward) for value in job.enclosed()]
    values, inexact = job.at(numbers.to_exact)
    errors = job.error_parts(values) if target is Family.EFFECTIVE else {}
    if target is Family.FLOAT:
        job.note_lost_digits(values)

    def finished(place: Place) -> Number:
        value = values.get(place, ZERO)
        if place not in inexact and place not in errors:
            return value
        rounded = numbers.rounded(numbers.midpoint(value))
        error = errors.get(place, mpfr(0))
        return function_value(rounded, error) if target is Family.EFFECTIVE else rounded

    return assembled({place: finished(place) for place in {*values, *inexact, *errors}})


def note_lost_digits(compute: Callable[[Values], Values], inputs: Values, name: str) -> None:
    """The note that `computed` gives for floats, for a computation that rounds its own result."""
    job = _Job(compute, inputs, name, is_rational=True)
    are_floats = max(map(numbers.family, job.numbers()), default=None) is Family.FLOAT
    if are_floats and any(map(rounding_of, job.numbers())):
        job.note_lost_digits(job.at(numbers.to_exact)[0])


@dataclass(frozen=True)
class _Job:
    compute: Callable[[Values], Values]
    inputs: Values
    name: str
    is_rational: bool

    def numbers(self) -> Iterator[Number]:
        for value in self.inputs:
            if self.is_rational and not isinstance(value, Number):
                yield from (c for side in fraction(value) for c in side.terms.values())
            else:
                yield from expressions.numbers_in(value)

    def _run(self, change: Callable[[Number], Number]) -> Values:
        """With every inexact number changed."""
        visit = mapped if self.is_rational else expressions.map_numbers
        moved = [visit(v, lambda n: n if numbers.is_exact(n) else change(n)) for v in self.inputs]
        return self.compute(moved)

    def _enclosures(self, change: Callable[[Number], Number], bits: int) -> Values:
        with numbers.working_bits(bits), working_family(Family.INTERVAL):
            return self._run(lambda n: numbers.convert(change(n), Family.INTERVAL))

    def _rungs(
        self, change: Callable[[Number], Number]
    ) -> Iterator[tuple[Values, dict[Place, Number]]]:
        """Enclosures at rising precision. What the last one leaves open is an error."""
        stored = [
            bits_of(n) for n in map(numbers.midpoint, self.numbers()) if isinstance(n, Floating)
        ]
        bits = max([numbers.current_bits(), *stored])
        for guard in _GUARD_BITS:
            try:
                results = self._enclosures(change, bits + guard)
            except AlgebraError as error:
                if guard == _GUARD_BITS[-1] or isinstance(error, LimitError):
                    raise
            else:
                yield results, by_place(results)

    def enclosed(self) -> Values:
        """Guard digits are added for as long as they narrow the result."""
        before: dict[Place, Number] = {}
        for results, found in self._rungs(lambda n: n):  # noqa: B007
            widths = [(n, before.get(place)) for place, n in found.items() if not _is_sharp(n)]
            if all(
                old is not None and 2 * numbers.uncertainty(n) > numbers.uncertainty(old)
                for n, old in widths
            ):
                break
            before = found
        return results

    def at(self, change: Callable[[Number], Number]) -> tuple[dict[Place, Number], set[Place]]:
        """The results as exact numbers, and the places that rest on an inexact one."""
        if self._suits_exact_work():
            values = by_place(self._run(change))
            chance = random.Random(0)  # so that no dependence cancels by accident
            others = by_place(self._run(lambda _: numbers.number(1 + chance.getrandbits(40))))
            return values, {p for p in {*values, *others} if values.get(p) != others.get(p)}
        found = self._sharp(change)
        vague = [n for n in found.values() if not _is_sharp(n)]
        if not all(map(numbers.may_be_zero, vague)):
            raise ConvergenceError(f"{self.name} loses too many digits here; use exact numbers")
        if vague:
            reach = brief(2 * max(map(numbers.uncertainty, vague)), 2)
            note(f"a number in {self.name}'s result is below {reach}, and is taken for zero")
        inexact = {place for place, n in found.items() if not numbers.is_exact(n)}
        return {place: _centre(n) for place, n in found.items()}, inexact

    def _sharp(self, change: Callable[[Number], Number]) -> dict[Place, Number]:
        for _, found in self._rungs(change):
            if all(map(_is_sharp, found.values())):
                break
        return found

    def _values_at(self, change: Callable[[Number], Number]) -> dict[Place, Number]:
        if self._suits_exact_work():
            return by_place(self._run(change))
        return {place: _centre(n) for place, n in self._sharp(change).items()}

    def _suits_exact_work(self) -> bool:
        if not self.is_rational:
            return False
        if any(not isinstance(v, Number) and not _is_variable(v) for v in self.inputs):
            return True  # only exact quotients cancel
        given = list(self.numbers())
        if len(given) * (4 if any(map(numbers.is_complex, given)) else 1) > _SHORT_COUNT:
            return False
        return sum(height_bits(numbers.to_exact(n)) for n in given) <= _SHORT_BITS

    def error_parts(self, values: dict[Place, Number]) -> dict[Place, mpfr]:
        try:
            return self._errors(values, _error_part)
        except LimitError:
            raise
        except AlgebraError as error:
            raise AlgebraError(f"if the input moves by its error parts, {error}") from None

    def _errors(
        self,
        values: dict[Place, Number],
        error_of: Callable[[Number], mpfr],
        most_trials: int = _MOST_TRIALS,
    ) -> dict[Place, mpfr]:
        """The rule for a sum: the largest change that one input's error causes.

        Many inputs are moved in groups, each by its own random share of its error.
        """
        uncertain = sum(bool(error_of(n)) for n in self.numbers() if not numbers.is_exact(n))
        trials, errors = min(uncertain, most_trials), dict[Place, mpfr]()
        for trial in range(trials):
            with reporting_to(Silence()):
                moved = self._values_at(_nudge(error_of, trial, trials, uncertain > trials))
            for place in {*values, *moved}:
                gap = numbers.subtract(moved.get(place, ZERO), values.get(place, ZERO))
                if (size := numbers.magnitude(gap)) > errors.get(place, 0):
                    errors[place] = size
        return errors

    def note_lost_digits(self, values: dict[Place, Number]) -> None:
        """Say so if the rounding of the input decides half the digits of the largest result."""
        try:
            errors = self._errors(values, rounding_of, most_trials=1)
        except AlgebraError:
            return  # a coincidence in the stored numbers, as a removable singularity, is gone
        if not errors:
            return
        largest = max(numbers.log10_magnitude(values.get(place, ZERO)) for place in errors)
        left = largest - numbers.log10_magnitude(max(errors.values()))
        if left < stored_digits(self.numbers()) / 2:
            note(
                f"{self.name} is right for the floats as stored, but their rounding leaves "
                f"{digits_left(left)}; use exact numbers, or raise the precision"
            )


def stored_digits(given: Iterable[Number]) -> float:
    """Those of the shortest float, or of the precision if it has fewer."""
    lengths = (bits_of(n) for n in given if isinstance(n, Floating))
    return min([numbers.current_bits(), *lengths]) * DIGITS_PER_BIT


def digits_left(digits: float) -> str:
    whole = math.floor(max(0, digits))
    return f"only about {whole} digit{'s' * (whole > 1)}" if whole else "no reliable digit"


def _nudge(
    error_of: Callable[[Number], mpfr], trial: int, trials: int, is_shared: bool
) -> Callable[[Number], Number]:
    positions, chance = count(), random.Random(trial)

    def change(n: Number) -> Number:
        if not (error := error_of(n)) or next(positions) % trials != trial:
            return numbers.to_exact(n)
        share = mpq(chance.choice((-1, 1)) * chance.randint(128, 256), 256) if is_shared else 1
        step = numbers.to_exact(mpfr(error * share, 12))
        return numbers.add(numbers.to_exact(n), step)

    return change


def _error_part(n: Number) -> mpfr:
    return n.error if isinstance(n, Effective) else numbers.uncertainty(n)


def rounding_of(n: Number) -> mpfr:
    """A float with bits to spare, as 2.5, was not rounded."""
    if not isinstance(n, Floating):
        return numbers.uncertainty(n)
    is_short = numbers.rounded(n, max(2, bits_of(n) - _SPARE_BITS)) == n
    return mpfr(0) if is_short else numbers.uncertainty(n)


def _is_variable(value: Expression) -> bool:
    return isinstance(value, Polynomial) and value.is_variable


def _is_sharp(n: Number) -> bool:
    error = numbers.uncertainty(n)
    lost = numbers.log10_magnitude(error) - numbers.log10_magnitude(n)
    return not error or lost < -(numbers.current_bits() + 2 * _SPARE_BITS) * DIGITS_PER_BIT


def _centre(n: Number) -> Number:
    """An enclosure's midpoint, without a part that may be zero."""
    parts = (numbers.real_part(n), numbers.imaginary_part(n))
    return gaussian(*(ZERO if numbers.may_be_zero(p) else numbers.to_exact(p).real for p in parts))


def _rounded_outward(n: Number) -> Number:
    if isinstance(n, ComplexInterval):
        return ComplexInterval(*(enclosing(part.lower, part.upper) for part in (n.real, n.imag)))
    return enclosing(n.lower, n.upper) if isinstance(n, Interval) else n
