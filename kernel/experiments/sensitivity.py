"""What a problem itself allows: the digits that exact arithmetic gets from its rounded inputs.

The inputs are the stored floats and the expression's own decimals, and not a definition's.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any

from gal.algebra import numbers
from gal.algebra.numbers import Family, Number
from gal.kernel.experiments.correctness import SPARE_BITS, worst_digits
from gal.kernel.experiments.enclosing import Enclosing, Inputs
from gal.kernel.experiments.inventory import inventory
from gal.kernel.experiments.truth import Truth, best_number, true_value
from gal.kernel.language.arithmetic import Operation, Site
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.errors import GalError
from gal.kernel.language.values import Value, map_coefficients


@dataclass(frozen=True)
class Sensitivity:
    """Each count is None if the inputs then have no answer."""

    experiment: Experiment
    bindings: Mapping[str, Value]
    literals: Mapping[Site, Value]  # the expression's own, as they were rounded
    truth: Truth

    def digits_from_rounded(self) -> float | None:
        return self._digits_from(numbers.to_exact)

    def digits_from_shaken(self) -> float | None:
        """As if no input had the luck to be stored exactly."""
        return self._digits_from(self._shaken)

    def _shaken(self, n: Number) -> Number:
        exact = numbers.to_exact(n)
        draw = Random(str(numbers.midpoint(n)))  # equal inputs stay equal
        share = numbers.to_exact(numbers.number(draw.choice((-1, 1)) * draw.uniform(0.5, 1)))
        error = numbers.multiply(share, numbers.to_exact(self.experiment.settings.rounding_unit))
        return numbers.add(exact, numbers.multiply(exact, error))

    def _digits_from(self, placed: Callable[[Number], Number]) -> float | None:
        settings = self.experiment.settings
        if not self.literals and not self.truth.run.inputs.met:
            return settings.full_digits
        literals = {s: placed(n) for s, n in self.literals.items() if isinstance(n, Number)}
        try:
            best = true_value(
                self.experiment,
                settings.bits + SPARE_BITS,
                self.bindings,
                beside=inventory(self.truth.value).numbers,
                start_run=partial(_WithLiterals, literals),
                inputs=partial(Inputs, centre_of=placed),
            )
        except GalError:
            return None
        value = map_coefficients(best.value, partial(best_number, bits=2 * settings.bits))
        return worst_digits(value, self.truth.value, settings)


class _WithLiterals(Enclosing):
    """Exact arithmetic, with other values for some literals."""

    def __init__(self, literals: Mapping[Site, Number], *arguments: Any) -> None:
        super().__init__(*arguments)
        self._literals = literals

    def literal(self, site: Site, read: Operation) -> Operation:
        if (exact := self._literals.get(site)) is not None:
            return super().literal(site, lambda: numbers.convert(exact, Family.INTERVAL))
        return super().literal(site, read)
