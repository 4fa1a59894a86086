"""The least-squares quotient, for a remainder that is known to lack some terms."""

from collections.abc import Collection, Sequence
from operator import add, mul
from typing import Any

from gmpy2 import mpfr

from gal.algebra.division.noise import MARGIN, spread
from gal.algebra.numbers import Effective, current_bits, working_bits
from gal.algebra.numbers.floating import modulus
from gal.algebra.polynomials.terms import Monomial
from gal.algebra.reporting import progress

EffectiveTerms = dict[Monomial, Effective]
_Row = list[tuple[int, Effective]]  # an unknown's index, and the divisor's coefficient for it

_NOTHING = Effective(mpfr(0), mpfr(0))


def fit(
    p: EffectiveTerms, q: EffectiveTerms, unknowns: Sequence[Monomial], free: Collection[Monomial]
) -> tuple[EffectiveTerms, EffectiveTerms] | None:
    """A quotient in the terms `unknowns` and a remainder in `free`, if the errors allow them."""
    rows: dict[Monomial, _Row] = {monomial: [] for monomial in (*p, *free)}
    for index, unknown in enumerate(unknowns):
        for monomial, coefficient in q.items():
            rows.setdefault(tuple(map(add, unknown, monomial)), []).append((index, coefficient))
    bound = [(p.get(m, _NOTHING), row) for m, row in rows.items() if m not in free]
    targets = [target.value for target, _ in bound]
    # A row's error depends on the quotient, so an unweighted fit comes first.
    errors = [mpfr(1)] * len(bound)
    for is_last in (False, False, True):
        with working_bits(_normal_equation_bits(errors)):
            system = _NormalEquations([row for _, row in bound], errors, len(unknowns))
            values = system.solve(targets)
            residuals = [_residual(target, row, values) for target, row in bound]
            if is_last:
                if any(
                    modulus(r.value) > MARGIN * e for r, e in zip(residuals, errors, strict=True)
                ):
                    return None
                quotient = list(map(Effective, values, spread(system.solve, errors)))
                break
        floor = max(r.error for r in residuals) / 4 ** current_bits()
        errors = [max(residual.error, floor) for residual in residuals]
    remainder = {m: _with_spread(p.get(m, _NOTHING), rows[m], quotient) for m in free}
    return dict(zip(unknowns, quotient, strict=True)), remainder


def _normal_equation_bits(errors: Sequence[mpfr]) -> int:
    """Normal equations square the condition, of which the weights are a known part."""
    return 2 * (current_bits() + int(max(errors) / min(errors)).bit_length())


def _residual(target: Effective, row: _Row, values: Sequence[Any]) -> Effective:
    value = target.value - sum(values[j] * c.value for j, c in row)
    return Effective(value, max([target.error, *(modulus(values[j]) * c.error for j, c in row)]))


def _with_spread(target: Effective, row: _Row, quotient: Sequence[Effective]) -> Effective:
    rest = _residual(target, row, [term.value for term in quotient])
    return Effective(
        rest.value, max([rest.error, *(quotient[j].error * modulus(c.value) for j, c in row)])
    )


class _NormalEquations:
    """Weighted least squares, by an LDL* factorization that keeps to the matrix's envelope."""

    def __init__(self, rows: Sequence[_Row], errors: Sequence[mpfr], size: int) -> None:
        self.columns: list[dict[int, Any]] = [{} for _ in range(size)]
        self.first = list(range(size))
        for k, row in enumerate(rows):
            for j, coefficient in row:
                self.columns[j][k] = coefficient.value.conjugate() / errors[k] ** 2
                self.first[j] = min(self.first[j], row[0][0])
        self.lower: list[list[Any]] = []
        self.pivots: list[Any] = []
        for i in range(size):
            progress(f"fitting the quotient: {i} of {size} terms")
            entries = [mpfr(0)] * (i + 1 - self.first[i])
            for k, weighted in self.columns[i].items():
                for j, coefficient in rows[k]:
                    if j <= i:
                        entries[j - self.first[i]] += weighted * coefficient.value
            self._eliminate(i, entries)

    def _eliminate(self, i: int, entries: list[Any]) -> None:
        """Stores the conjugate of row i of L."""
        start, diagonal = self.first[i], entries.pop()
        for j in range(start, i):
            shared = max(start, self.first[j])
            ours, theirs = (
                entries[shared - start : j - start],
                self.lower[j][shared - self.first[j] :],
            )
            entries[j - start] -= sum(map(mul, ours, theirs))
        row = [
            entry.conjugate() / pivot
            for entry, pivot in zip(entries, self.pivots[start:], strict=True)
        ]
        self.lower.append(row)
        pivot = (diagonal - sum(map(mul, entries, row))).real
        self.pivots.append(pivot or mpfr(1))  # an unknown that no row fixes stays 0

    def solve(self, targets: Sequence[Any]) -> list[Any]:
        x: list[Any] = []
        for column, row, start in zip(self.columns, self.lower, self.first, strict=True):
            moment = sum((weighted * targets[k] for k, weighted in column.items()), mpfr(0))
            x.append(moment - sum(c.conjugate() * v for c, v in zip(row, x[start:], strict=True)))
        x = [value / pivot for value, pivot in zip(x, self.pivots, strict=True)]
        for i in reversed(range(len(x))):
            for j, c in enumerate(self.lower[i], self.first[i]):
                x[j] -= c * x[i]
        return x
