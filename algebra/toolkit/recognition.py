"""From an approximate number back to an exact one, by integer relations.

mpmath's PSLQ finds a short relation (Ferguson, Bailey and Arno, "Analysis of PSLQ, an integer
relation finding algorithm", 1999). FLINT's LLL finds a long one, for which PSLQ takes minutes.

Large enough integers fit any number, so they are kept small enough for a fit by chance to be rare:
the count of relations that small, times the share of all numbers that one fits, is about `_CHANCE`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpz_mat, fmpz_poly
from gmpy2 import mpq, mpz

from gal.algebra import limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression
from gal.algebra.isolation import in_process
from gal.algebra.numbers import Effective, Exact, Family, Number, Rational
from gal.algebra.numbers.balls import to_fmpq
from gal.algebra.reporting import note, progress
from gal.algebra.toolkit import dense

_CHANCE = 1e-3
_ROUNDINGS = 16  # how many a computed float may be off by
_DEGREE = limits.Limit("the degree that findpoly tries", 50, "", "ask for a lower one")
_MOST_FOR_PSLQ = 5  # numbers in a relation
_STEPS_A_BIT = 2  # for each pair of numbers in a relation
_RANGE = limits.Limit("the exponent for findpoly or identify", 100_000, "either way", "scale it")


@dataclass(frozen=True)
class Estimate:
    """A number that lies within `radius` of `centre`."""

    centre: Exact
    radius: Rational

    @staticmethod
    def of(n: Number) -> "Estimate":
        if not numbers.is_zero(numbers.midpoint(n)):
            _RANGE.check(abs(numbers.log10_magnitude(n)))
        reach, middle = numbers.uncertainty(n), numbers.midpoint(n)
        if isinstance(n, Effective):  # an error part is an estimate, and no bound
            reach = max(2 * reach, _ROUNDINGS * numbers.uncertainty(middle))
        elif numbers.family(n) is Family.FLOAT:
            reach *= _ROUNDINGS
        return Estimate(numbers.to_exact(n), numbers.to_exact(reach).real)

    @property
    def digits(self) -> float:
        return numbers.log10_magnitude(self.centre) - numbers.log10_magnitude(self.radius)

    def context(self, most_digits: float = math.inf) -> Any:
        """A private mpmath context, so that nobody's precision changes."""
        from mpmath import MPContext

        context = MPContext()
        context.dps = 30 + math.ceil(max(0, min(self.digits, most_digits)))
        return context

    def none_found(self, what: str, advice: str) -> AlgebraError:
        digits = math.floor(max(0, self.digits))
        return AlgebraError(
            f"no {what} fits this number better than chance would, with the {digits} sure "
            f"digit{'s' * (digits != 1)} that it has; {advice}, or write efloat(a, error) if its "
            "last digits are wrong"
        )


def to_mpf(context: Any, n: Rational) -> Any:
    return context.mpf(int(n.numerator)) / int(n.denominator)


def largest_integer(context: Any, count: int, share: Any) -> int:
    """How large `count` integers may be, if each relation fits this `share` of all numbers."""
    return int((context.root(2 * _CHANCE / share, count) - 1) / 2)


def relation(context: Any, values: Sequence[Any], slack: Any, largest: int) -> list[int] | None:
    """Integers up to `largest` whose sum with `values` is about `slack` times their size."""
    norm = context.norm(values)
    least = min(map(abs, values)) / norm
    if largest < 1 or least < context.eps:
        return None
    if len(values) > _MOST_FOR_PSLQ:
        scaled = [int(context.nint(value / slack)) for value in values]
        seconds = len(values) ** 4 * (context.prec / 300) ** 1.5 * 1e-7
        shortest = in_process(_shortest_relation, scaled, seconds=seconds)
        return shortest if max(map(abs, shortest)) <= largest else None
    found: list[int] | None = context.pslq(
        [value / norm for value in values],
        tol=max(min(slack * largest / norm, least), context.eps),
        maxcoeff=largest + 1,
        maxsteps=_STEPS_A_BIT * len(values) ** 2 * (8 + largest.bit_length()),
    )
    return None if found is None else [int(c) for c in found]


def _shortest_relation(scaled: list[int]) -> list[int]:
    rows = [[*(int(j == k) for j in range(len(scaled))), n] for k, n in enumerate(scaled)]
    return [int(c) for c in fmpz_mat(rows).lll().table()[0][:-1]]


def note_guess(n: Number, name: str) -> None:
    if isinstance(n, Effective):
        note(f"{name} fitted this to the digits that the error part leaves; it is a guess")
    elif numbers.family(n) is Family.INTERVAL:
        note(f"{name} fitted one number of the interval; its guess does not enclose the others")


def find_polynomial(n: Number, degree: int, x: Expression) -> Expression:
    """The irreducible integer polynomial, of at most this degree, that has the root `n`."""
    if degree < 1:
        raise AlgebraError("the degree must be 1 or more, as in findpoly(a, 4)")
    _DEGREE.check(degree)
    estimate = Estimate.of(n)
    if not estimate.radius:
        found = _of_exact(estimate.centre)
        if len(found) - 1 > degree:
            raise AlgebraError("a number that is not real needs the degree 2 or more; allow it")
    elif (fitted := fitted_polynomial(estimate, degree)) is not None:
        found = fitted
        note_guess(n, "findpoly")
    else:
        what = f"integer polynomial of degree {degree} or less"
        raise estimate.none_found(what, "compute it at a higher precision, try a higher degree")
    return dense.value_at([mpz(c) for c in found], x)


def _of_exact(n: Exact) -> list[int]:
    rising = [n.real**2 + n.imag**2, -2 * n.real, mpz(1)] if n.imag else [-n.real, mpz(1)]
    common = math.lcm(*(int(c.denominator) for c in rising))
    return [int(c * common) for c in rising]


def fitted_polynomial(estimate: Estimate, most_degree: int) -> list[int] | None:
    """Its coefficients, the constant first."""
    centre, radius = estimate.centre, estimate.radius
    if estimate.digits < 1:
        return None
    if abs(centre.imag) <= radius:
        estimate = Estimate(centre := centre.real, radius)
    context = estimate.context()
    z = context.mpc(*(to_mpf(context, p) for p in (centre.real, centre.imag)))
    reach = to_mpf(context, radius)
    is_inverted = abs(z) > 1  # the reversed polynomial has the root 1/z
    z, reach = (1 / z, reach / abs(z) ** 2) if is_inverted else (z, reach)
    for degree in range(2 if centre.imag else 1, most_degree + 1):
        progress(f"findpoly: degree {degree} of {most_degree}")
        # One real relation stands for two, since π has no relation with algebraic numbers.
        powers = [(z**k).real + context.pi * (z**k).imag for k in range(degree + 1)]
        slope = sum(k * abs(z) ** (k - 1) for k in range(1, degree + 1)) * (4 if z.imag else 1)
        largest = largest_integer(context, degree + 1, reach * degree)
        if found := relation(context, powers, reach * slope, largest):
            for factor, _ in fmpz_poly(found[::-1] if is_inverted else found).factor()[1]:
                if _has_root_near(factor, estimate):
                    return [int(c) for c in factor.coeffs()]
    return None


def _has_root_near(p: Any, estimate: Estimate) -> bool:
    """In exact arithmetic: a change of sign, or a short step of Newton's method."""
    centre, radius = estimate.centre, estimate.radius
    if not centre.imag:
        low, high = (p(to_fmpq(mpq(centre.real + side * radius))) for side in (-1, 1))
        return bool(low * high <= 0)
    value, slope = dense.shifted([mpz(int(c)) for c in p.coeffs()], centre, 2)
    assert isinstance(value, Exact) and isinstance(slope, Exact)
    return bool(value.real**2 + value.imag**2 <= radius**2 * (slope.real**2 + slope.imag**2))
