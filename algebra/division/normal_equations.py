"""Weighted least squares at any precision, for a matrix whose columns are short."""

from collections.abc import Sequence
from operator import mul
from typing import Any, NamedTuple

from gmpy2 import mpfr

from gal.algebra.reporting import progress


class Strip(NamedTuple):
    """A vector that is zero outside the entries from `start` on."""

    start: int
    entries: list[Any]

    @property
    def end(self) -> int:
        return self.start + len(self.entries)

    def dot(self, other: "Strip") -> Any:
        shared = max(self.start, other.start)
        ours, theirs = self.entries[shared - self.start :], other.entries[shared - other.start :]
        return sum(map(mul, ours, theirs), mpfr(0))


class NormalEquations:
    """An LDL* factorization that keeps to the matrix's envelope. Columns come in rising order."""

    def __init__(self, columns: Sequence[Strip], errors: Sequence[mpfr]) -> None:
        weights = [1 / error**2 for error in errors]
        self.adjoint = [
            Strip(start, [c.conjugate() * weights[k] for k, c in enumerate(entries, start)])
            for start, entries in columns
        ]
        self.conjugate_lower: list[Strip] = []
        self.pivots: list[Any] = []
        first = 0
        for i, row in enumerate(self.adjoint):
            progress(f"fitting the quotient: {i} of {len(columns)} terms")
            while first < i and columns[first].end <= row.start:
                first += 1
            scaled = Strip(first, [])  # row i of L·D
            for j in range(first, i):
                scaled.entries.append(row.dot(columns[j]) - scaled.dot(self.conjugate_lower[j]))
            lower = [c.conjugate() / self.pivots[j] for j, c in enumerate(scaled.entries, first)]
            self.conjugate_lower.append(Strip(first, lower))
            pivot = (row.dot(columns[i]) - scaled.dot(self.conjugate_lower[i])).real
            self.pivots.append(pivot or mpfr(1))  # an unknown that no row fixes stays 0

    def solve(self, targets: list[Any]) -> list[Any]:
        x: list[Any] = []
        for row, (start, lower) in zip(self.adjoint, self.conjugate_lower, strict=True):
            moment = sum(map(mul, row.entries, targets[row.start : row.end]), mpfr(0))
            x.append(moment - sum(c.conjugate() * v for c, v in zip(lower, x[start:], strict=True)))
        x = [value / pivot for value, pivot in zip(x, self.pivots, strict=True)]
        for i, (start, lower) in reversed(list(enumerate(self.conjugate_lower))):
            for j, c in enumerate(lower, start):
                x[j] -= c * x[i]
        return x
