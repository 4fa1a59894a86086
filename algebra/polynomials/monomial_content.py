"""The monomial that divides every term."""

from gal.algebra.polynomials.polynomial import Polynomial
from gal.algebra.polynomials.variables import Variable


def lowest_powers(p: Polynomial) -> dict[Variable, int]:
    return dict(zip(p.variables, map(min, zip(*p.terms, strict=True)), strict=True))


def without(p: Polynomial, powers: dict[Variable, int]) -> Polynomial:
    """`p` divided by the monomial with these powers."""
    return times(p, {variable: -power for variable, power in powers.items()})


def times(p: Polynomial, powers: dict[Variable, int]) -> Polynomial:
    """Unlike a product with a polynomial, this rounds no coefficient."""
    variables = list(dict.fromkeys([*p.variables, *powers]))
    shift = [powers.get(variable, 0) for variable in variables]
    terms = p.terms_over(variables).items()
    return Polynomial(variables, {tuple(map(int.__add__, m, shift)): c for m, c in terms})
