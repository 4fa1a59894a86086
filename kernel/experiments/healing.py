"""Whether a loss reaches the result: the program again, with one operation's results put right."""

from collections.abc import Mapping
from typing import Any

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import Number
from gal.algebra.reporting import Silence, reporting_to
from gal.kernel.experiments.recording import Recording, Step
from gal.kernel.experiments.truth import best_number
from gal.kernel.language.arithmetic import Operation, Site
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.errors import GalError
from gal.kernel.language.values import Value, map_coefficients


def healed(
    experiment: Experiment, bindings: Mapping[str, Value], true_steps: Mapping[int, Step]
) -> Value:
    """The value when the steps of these numbers give their true results; None if it fails."""
    settings = experiment.settings

    def rounded(n: Number) -> Number:
        if numbers.is_exact(n):
            return n
        return numbers.convert(best_number(n, 2 * settings.bits), settings.numbers)

    try:
        with settings.in_force(), reporting_to(Silence()):
            results = {
                count: (site, map_coefficients(true, rounded))
                for count, (site, true, _) in true_steps.items()
            }
        return experiment.run(bindings, arithmetic=_Healing(results))
    except (GalError, AlgebraError):
        return None


class _Healing(Recording):
    def __init__(self, results: Mapping[int, tuple[Site, Value]]) -> None:
        super().__init__()
        self._results = results

    def operation(self, site: Site, general: Operation) -> Operation:
        return self._put_right(site, super().operation(site, general))

    def call(self, site: Site, general: Operation) -> Operation:
        return self._put_right(site, super().call(site, general))

    def _put_right(self, site: Site, logged: Operation) -> Operation:
        def apply(*operands: Any) -> Value:
            count = len(self.steps)
            result = logged(*operands)
            if len(self.steps) > count and count in self._results:
                true_site, true = self._results[count]
                return true if true_site == site else result
            return result

        return apply
