"""Common factors of exact polynomials."""

from gal.algebra.errors import AlgebraError
from gal.algebra.polynomials.polynomial import Polynomial, common_variables


def lowest_terms(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Coprime, with coprime integer coefficients, and `bottom` leading with a positive one."""
    if top.rational is None or bottom.rational is None:
        raise AlgebraError("quotients with Gaussian coefficients are not available")
    variables = common_variables(top, bottom)
    a, b = top.flint_over(variables), bottom.flint_over(variables)
    divisor = a.gcd(b)
    a, b = a / divisor, b / divisor
    content = b.leading_coefficient()
    for coefficient in (*a.coeffs(), *b.coeffs()):
        content = content.gcd(coefficient)
    content = content if b.leading_coefficient() > 0 else -content
    return Polynomial.from_flint(variables, a / content), Polynomial.from_flint(
        variables, b / content
    )
