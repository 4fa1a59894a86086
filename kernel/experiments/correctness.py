"""How many digits of a computed value are right, against its proved true value."""

import math
from collections.abc import Mapping
from dataclasses import replace

from gmpy2 import mpfr

from gal.algebra import numbers
from gal.algebra.numbers import ZERO, Effective, Family, Floating, Interval, Number
from gal.algebra.numbers.floating import COARSE
from gal.algebra.numbers.significance import agreeing_digits
from gal.algebra.reporting import Silence, reporting_to
from gal.kernel.experiments.alignment import aligned, cross_multiplied
from gal.kernel.experiments.enclosing import as_typed, looks_computed
from gal.kernel.experiments.inventory import Place, inventory, numbers_of
from gal.kernel.experiments.truth import Truth, best_number, true_value
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.settings import Settings
from gal.kernel.language.values import Value, map_coefficients

SPARE_BITS = 16  # so that an error of one rounding is still measured to four digits


def truth_beside(
    experiment: Experiment,
    computed: Value,
    settings: Settings,
    bindings: Mapping[str, Value] | None = None,
) -> Truth:
    """The truth, known well enough to judge `computed`, which was made under `settings`."""
    beside = inventory(computed).numbers
    return true_value(experiment, settings.bits + SPARE_BITS, bindings, beside=beside)


def worst_digits(computed: Value, true: Value, settings: Settings) -> float:
    """The count of the worst number; 0 if a length, a truth value or a text is wrong."""
    if isinstance(computed, mpfr) and isinstance(true, Interval):
        return correct_digits(computed, true, settings)
    bits = 2 * settings.bits + SPARE_BITS
    computed, true = cross_multiplied(computed, aligned(computed, true, bits), bits)
    if inventory(computed).others != inventory(true).others:
        return 0
    return min(_paired(computed, true, settings).values(), default=settings.full_digits)


def digits_by_place(computed: Value, true: Value, settings: Settings) -> dict[Place, float]:
    return _paired(computed, aligned(computed, true, 2 * settings.bits + SPARE_BITS), settings)


def _paired(computed: Value, true: Value, settings: Settings) -> dict[Place, float]:
    ours, theirs = inventory(computed).numbers, inventory(true).numbers
    return {
        place: correct_digits(ours.get(place, ZERO), theirs.get(place, ZERO), settings)
        for place in ours | theirs
    }


def correct_digits(computed: Number, enclosure: Number, settings: Settings) -> float:
    """−log10 of the relative error, between 0 and the precision."""
    if type(computed) is mpfr and type(enclosure) is Interval and 0 not in enclosure:
        gap = COARSE.sub(computed, enclosure.lower)
        error = abs(float(COARSE.div(gap, enclosure.lower)))
        if error > 1e-300 or settings.full_digits < 300:  # within a double's range
            return max(0, min(settings.full_digits, -math.log10(error or 1e-300)))
    true = best_number(enclosure, 2 * settings.bits + SPARE_BITS)
    return min(settings.full_digits, agreeing_digits(computed, true))


def under(experiment: Experiment, settings: Settings) -> Experiment:
    """The experiment at another precision, with its stored floats typed in again."""
    if settings == experiment.settings:
        return experiment
    return replace(
        experiment,
        settings=settings,
        local_values=retyped(experiment.local_values, settings),
        stored_values=retyped(experiment.stored_values, settings),
    )


def retyped(values: Mapping[str, Value], settings: Settings) -> dict[str, Value]:
    with settings.in_force(), reporting_to(Silence()):
        return {name: map_coefficients(value, typed_again) for name, value in values.items()}


def typed_again(n: Number) -> Number:
    """The decimal that a float prints as, read at the precision in force."""
    if isinstance(n, Effective):
        rounded = numbers.convert(as_typed(n), Family.EFFECTIVE)
        assert isinstance(rounded, Effective)
        return Effective(rounded.value, max(n.error, rounded.error))
    return numbers.convert(as_typed(n), Family.FLOAT) if isinstance(n, Floating) else n


def hundredths(digits: float) -> mpfr:
    """A count of digits as a GAL value."""
    return mpfr(round(digits, 2) or 0.0, numbers.MACHINE_BITS)


def caveats(experiment: Experiment, truth: Truth) -> list[str]:
    """What the user must be told about a count of digits."""
    stored = {**experiment.stored_values, **experiment.local_values}
    rough = [
        name
        for name in truth.run.inputs.met
        if (any(map(_is_rough, numbers_of(stored[name]))) if name in stored else "(" in name)
    ]
    used = (name for name in truth.run.inputs.met if name in stored and name not in rough)
    names = [name for name in used if any(map(looks_computed, numbers_of(stored[name])))]
    found = [truth.disclaimer] if truth.doubts else []
    if rough:
        found.append(
            f"only round-off is counted, and not the uncertainty of {' and '.join(rough)}; "
            "precdigits counts that"
        )
    if names:
        found.append(
            f"the stored value of {' and '.join(names)} counts as true, so digits lost in "
            f"computing it are not counted; to count them, define {names[0]}() := …"
        )
    return found


def _is_rough(n: Number) -> bool:
    """Whether its error part or its width is far more than its rounding."""
    middle = numbers.midpoint(n)
    return bool(numbers.uncertainty(n) > 10 * numbers.uncertainty(middle))
