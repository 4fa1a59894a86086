"""How large a product or power will be, known before it is computed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gal.algebra import limits
from gal.algebra.polynomials.variables import Variable


@dataclass(frozen=True, slots=True)
class Size:
    """Upper bounds for a polynomial."""

    terms: int
    degrees: dict[Variable, int]
    total_degrees: tuple[int, int]  # of the lowest and the highest term
    bits: float  # of the longest coefficient

    def __mul__(self, other: Size) -> Size:
        degrees = dict(self.degrees)
        for variable, degree in other.degrees.items():
            degrees[variable] = degrees.get(variable, 0) + degree
        (low, high), (other_low, other_high) = self.total_degrees, other.total_degrees
        carry = math.log2(max(1, min(self.terms, other.terms)))
        totals = (low + other_low, high + other_high)
        return _capped(self.terms * other.terms, degrees, totals, self.bits + other.bits + carry)

    def __pow__(self, exponent: int) -> Size:
        limits.DEGREE.check(exponent * max(self.degrees.values(), default=0))
        low, high = self.total_degrees
        return _capped(
            _monomials(max(0, self.terms - 1), exponent),
            {variable: degree * exponent for variable, degree in self.degrees.items()},
            (low * exponent, high * exponent),
            exponent * (self.bits + math.log2(max(1, self.terms))),
        )

    def check(self) -> None:
        limits.DEGREE.check(max(self.degrees.values(), default=0))
        limits.TERMS.check(self.terms)
        limits.INTEGER_DIGITS.check(self.bits * limits.DIGITS_PER_BIT)
        stored_bits = self.terms * (self.bits + 8 * len(self.degrees))
        limits.POLYNOMIAL_DIGITS.check(stored_bits * limits.DIGITS_PER_BIT)


def _monomials(variables: int, degree: int) -> int:
    """How many have at most this total degree; any huge count is as good as another."""
    return math.comb(variables + degree, variables) if min(variables, degree) < 200 else 2**400


def _capped(terms: int, degrees: dict[Variable, int], totals: Sequence[int], bits: float) -> Size:
    low, high = totals
    if terms > 100:
        box = math.prod(degree + 1 for degree in degrees.values())
        layers = (high - low + 1) * _monomials(max(0, len(degrees) - 1), high)
        terms = min(terms, box, layers, _monomials(len(degrees), high))
    return Size(terms, degrees, (low, high), bits)
