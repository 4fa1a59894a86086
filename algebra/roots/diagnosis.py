"""Why a factor separation failed."""

from collections.abc import Sequence
from statistics import median_high

from gmpy2 import mpfr

from gal.algebra import numbers
from gal.algebra.errors import ConvergenceError
from gal.algebra.numbers import Floating, magnitude
from gal.algebra.polynomials import Polynomial
from gal.algebra.printing import brief
from gal.algebra.reporting import Silence, reporting_to
from gal.algebra.roots.records import SeparationStep
from gal.algebra.roots.solving import dka


class SeparationError(ConvergenceError):
    """The factors could not be separated. `root` is to blame, and `residual` was reached."""

    def __init__(self, message: str, root: Floating, residual: mpfr) -> None:
        super().__init__(message)
        self.root, self.residual = root, residual

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return SeparationError, (str(self), self.root, self.residual)


def shared_root(step: SeparationStep, closeness: float) -> SeparationError | None:
    """The error to raise if a root of G is within `closeness` of one of H, relative to its size."""
    ours, theirs = _roots(step.g), _roots(step.h)
    typical = median_high(map(magnitude, ours + theirs)) if len(ours + theirs) > 2 else 1
    pairs = [(z, _nearest(z, theirs)) for z in ours]
    relative, z, w = min(
        ((_distance(z, w) / (max(magnitude(z), typical) or 1), z, w) for z, w in pairs),
        key=lambda item: item[0],
    )
    if relative > closeness:
        return None
    root = (z + w) / 2
    return SeparationError(
        f"the factors share a close root near {brief(root, 5)}, so they cannot be separated "
        f"(residual reached: {brief(step.residual, 2)}); put all the roots near it in one factor",
        root,
        step.residual,
    )


def failure(f: Polynomial, start: SeparationStep, best: SeparationStep) -> SeparationError:
    if error := shared_root(best, 0.1 if start.residual < 0.1 else 0.001):
        return error
    true = _roots(f)
    worst = max(_roots(start.g) + _roots(start.h), key=lambda z: _distance(z, _nearest(z, true)))
    return SeparationError(
        f"the start is too far off (residual reached: {brief(best.residual, 2)}): it has the root "
        f"{brief(worst, 5)}, and F's nearest is {brief(_nearest(worst, true), 5)}; "
        "build G0 and H0 from the roots that dka finds",
        worst,
        best.residual,
    )


def _roots(p: Polynomial) -> tuple[Floating, ...]:
    with reporting_to(Silence()):
        return dka(p.map_coefficients(numbers.midpoint), eps=1e-15).roots


def _nearest(z: Floating, others: Sequence[Floating]) -> Floating:
    return min(others, key=lambda w: _distance(z, w))


def _distance(z: Floating, w: Floating) -> mpfr:
    distance: mpfr = abs(z - w)
    return distance
