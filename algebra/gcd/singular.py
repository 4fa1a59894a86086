"""The default method: structure from singular values, starts from their vectors and from roots."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from gal.algebra.fitting.arrays import DOUBLE_NOISE, Array
from gal.algebra.fitting.division import completed, quotient
from gal.algebra.fitting.numeric import Numeric
from gal.algebra.fitting.problem import Problem, Split
from gal.algebra.fitting.search import Trial
from gal.algebra.gcd.pairing import RootPairs
from gal.algebra.gcd.sylvester import Cofactors, Sylvester

_PAIRING_DEGREE = 120
_DENSE_UNKNOWNS = 300


def trials(problem: Problem) -> Iterator[Trial]:
    starts = Starts(problem)
    for degree in starts.sylvester.plausible_degrees():
        yield Trial(starts.of_degree(degree), starts.sylvester.cofactors(degree).bound)


class Starts:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        a, b = problem.bodies
        self.sylvester = Sylvester(a, b, problem.tolerance.level, problem.is_precise)

    @cached_property
    def _balanced(self) -> "Starts | None":
        return Starts(view) if (view := self.problem.second_view) else None

    @cached_property
    def _pairs(self) -> RootPairs:
        return RootPairs(*self.problem.bodies)

    def of_degree(self, degree: int) -> Iterator[Split]:
        problem = self.problem
        yield from self._from_singular_vector(degree)
        if (other := self._balanced) and degree <= other.sylvester.top:
            with other.problem.working():
                starts = list(other._from_singular_vector(degree))
            yield from (problem.taken_from(other.problem, start) for start in starts)
        if problem.arity == 1 and problem.degree <= _PAIRING_DEGREE and not problem.is_precise:
            for divisor in self._pairs.divisors(degree):
                yield completed(problem, [divisor], [1], self.sylvester.cofactor_supports(degree))

    def _from_singular_vector(self, degree: int) -> Iterator[Split]:
        found, support = self.sylvester.cofactors(degree), self.sylvester.divisor_support(degree)
        shapes = [([found.u, found.v], support)]
        if self.problem.arity > 1 and len(support) + len(found.u.keys) > _DENSE_UNKNOWNS:
            shapes[:0] = self._sparse_shape(found, support)
        for cofactors, keys in shapes:
            yield Split([quotient(self.problem, [0, 1], cofactors, keys)], [1], cofactors)

    def _sparse_shape(self, found: Cofactors, support: Array) -> list[tuple[list[Numeric], Array]]:
        """The cofactors' clear terms, and the divisor's that they leave a trace of, if few."""
        noise = min(max(found.bound, DOUBLE_NOISE) + 8, -5)
        u, v = found.u.above(noise), found.v.above(noise)
        given = self.problem.bodies[0].polynomial.keys
        traced = support[np.isin(np.add.outer(u.keys, support), given).any(axis=0)]
        return [([u, v], traced)] if 0 < len(traced) < len(support) / 2 else []
