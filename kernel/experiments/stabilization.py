"""`stabilize`: the true value as plain numbers, and what inexact inputs leave of its digits."""

import math
import random
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from gal.algebra import numbers
from gal.algebra.limits import DIGITS_PER_BIT
from gal.algebra.numbers import Number
from gal.algebra.numbers.precision import checked_bits
from gal.kernel.experiments.enclosing import Enclosing, Inputs
from gal.kernel.experiments.inventory import inventory
from gal.kernel.experiments.truth import (
    Truth,
    best_number,
    shared_digits,
    to_known_digits,
    true_value,
)
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.errors import GalError
from gal.kernel.language.values import Value, map_coefficients
from gal.widgets.wording import counted

_SPARE_BITS = 4  # kept beyond the digits asked for, so that the last rounding takes none of them
_PROVED_SPARE_BITS = 16  # proved beyond those kept, so that every printed digit is right
_SHAKES = 4


def stabilized(experiment: Experiment, digits: int, note: Callable[[str], None]) -> Value:
    """The experiment's value, with `digits` right in each of its numbers."""
    asked_bits = checked_bits(digits) + _SPARE_BITS
    kept_bits = max(asked_bits, experiment.settings.bits)
    inputs = partial(Inputs, experiment.controlled)
    truth = true_value(experiment, kept_bits + _PROVED_SPARE_BITS, inputs=inputs)
    doubts, known = list(truth.doubts), math.inf
    if truth.run.inputs.met and (known := _proved_for_all_inputs(experiment, truth)) < digits:
        known = _left_by_shaking(experiment, truth, digits, asked_bits)
        names = " and ".join(truth.run.inputs.met)
        doubts.append(f"the effect of the uncertainty of {names} was sampled, not bounded")
    with numbers.working_bits(kept_bits):
        value = map_coefficients(truth.value, partial(_plain, bits=kept_bits, known=known))
    if _lost_a_term(truth.value, value):
        doubts.append("functions whose arguments agree to the digits asked for were taken as equal")
    if doubts:
        note(replace(truth, doubts=tuple(doubts)).disclaimer)
    return value


def _plain(n: Number, bits: int, known: float) -> Number:
    """Digits that the inputs leave open are not shown, except for the first two."""
    if known + 2 >= bits * DIGITS_PER_BIT:
        return best_number(n, bits)
    return to_known_digits(n, bits, int(known) + 2)


def _lost_a_term(enclosed: Value, plain: Value) -> bool:
    certain, kept = (
        sum(not numbers.may_be_zero(n) for n in inventory(value).numbers.values())
        for value in (enclosed, plain)
    )
    return kept < certain


def _proved_for_all_inputs(experiment: Experiment, truth: Truth) -> float:
    """The digits that hold wherever the inputs lie within their uncertainty."""
    run = Enclosing(truth.run.bits, Inputs(experiment.controlled, wide=True))
    try:
        wide = inventory(run.run(experiment))
    except GalError:
        return 0
    centre = inventory(truth.value)
    if run.doubts or wide.others != centre.others:
        return 0
    least = math.inf
    for place, n in wide.numbers.items():
        if reach := numbers.uncertainty(n):
            value = centre.numbers.get(place, numbers.ZERO)
            spread = numbers.log10_magnitude(reach + numbers.magnitude(numbers.subtract(n, value)))
            least = min(least, numbers.log10_magnitude(value) - spread)
    return least


def _left_by_shaking(experiment: Experiment, truth: Truth, digits: int, bits: int) -> float:
    """Intervals overestimate. Moving each input shows whether it really takes the digits."""
    centre, left = inventory(truth.value), dict[str, float]()
    for name in truth.run.inputs.met:
        try:
            shaken = (
                true_value(experiment, bits, inputs=partial(_shaken, experiment, name, seed)).value
                for seed in range(_SHAKES)
            )
            left[name] = min(shared_digits(inventory(value), centre) for value in shaken)
        except GalError:
            left[name] = 0
    if culprits := [name for name in left if left[name] < digits]:
        raise GalError(_limited_by(culprits, int(min(left.values())), experiment.controlled))
    return min(left.values())


def _shaken(experiment: Experiment, name: str, seed: int) -> Inputs:
    return Inputs(experiment.controlled, shaken=name, draw=random.Random(seed))


def _limited_by(culprits: list[str], reach: int, controlled: frozenset[str]) -> str:
    names, limit = " and ".join(culprits), f"limits the answer to about {counted(reach, 'digit')}"
    if not culprits[0].isidentifier():
        return f"{names} is inexact, and {limit}; ask for fewer, or give a plain number"
    if culprits[0] in controlled:
        return f"{names} is inexact, and {limit}; give it exact numbers or short decimals"
    return (
        f"the stored value of {names} is inexact, and {limit}; "
        f"make it exact, or a definition that is read anew, as {culprits[0]}() := …"
    )
