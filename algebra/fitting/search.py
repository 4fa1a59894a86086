"""The search for the richest structure within the tolerance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from gal.algebra import reporting
from gal.algebra.errors import LimitError
from gal.algebra.fitting.problem import Problem, Split
from gal.algebra.fitting.refinement import refined

_DOUBLES_RESOLVE = -40  # the level below which doubles cannot tell a singular value from zero


@dataclass(frozen=True)
class Trial:
    """Starts for one structure, and the level of the singular value that suggested it."""

    starts: Iterable[Split]
    evidence: float = 0


# A method proposes structures, the richest first.
Method: TypeAlias = Callable[[Problem], Iterable[Trial]]


def richest(problem: Problem, method: Method) -> Split | None:
    """The first of the method's structures that refines to within the tolerance.

    If one fails on evidence too fine for doubles, they may have missed another. Then the search
    is made again in high precision.
    """
    found, is_in_doubt = None, False
    with problem.working():
        for trial in method(problem):
            if found := _within_tolerance(problem, trial):
                break
            is_in_doubt |= max(trial.evidence, problem.tolerance.level) < _DOUBLES_RESOLVE
        if not is_in_doubt or problem.is_precise:
            return found
        finer = Problem(problem.polynomials, problem.tolerance, is_precise=True)
        try:
            again = richest(finer, method)
        except LimitError:
            reporting.note(
                "this problem is too ill-conditioned for doubles and too large for more digits, "
                "so the answer, though within the tolerance, may miss a factor"
            )
            return found
        return max(filter(None, (found, again)), key=richness, default=None)


def richness(split: Split) -> tuple[int, int, int]:
    """The most factors, then the highest multiplicities, then the highest degree."""
    return sum(split.powers), -len(split.powers), sum(f.degree for f in split.factors)


def _within_tolerance(problem: Problem, trial: Trial) -> Split | None:
    fits = (refined(problem, start) for start in trial.starts)
    return next((fit for fit in fits if fit.error <= problem.tolerance.level), None)
