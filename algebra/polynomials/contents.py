"""Content and primitive part."""

from collections.abc import Iterable, Sequence

from gal.algebra.polynomials.cancellation import cofactor, monic_gcd
from gal.algebra.polynomials.normalization import (
    leading_positively,
    numeric_content,
    require_exact,
    standardized,
)
from gal.algebra.polynomials.polynomial import Polynomial
from gal.algebra.polynomials.variables import Variable


def content(p: Polynomial, variable: Variable, order: Sequence[str] = ()) -> Polynomial:
    """The gcd of p's coefficients in `variable`, scaled so that it leaves coprime integers.

    It leads with a positive number when the variables in `order` come first.
    """
    require_exact("the content", p)
    shared = common_factor(p.by_power(variable).values())
    return leading_positively(shared * numeric_content(p), order)


def primitive_part(p: Polynomial, variable: Variable, order: Sequence[str] = ()) -> Polynomial:
    """p over its content; 0 for 0."""
    require_exact("the primitive part", p)
    return cofactor(p, content(p, variable, order)) if p else p


def common_factor(polynomials: Iterable[Polynomial]) -> Polynomial:
    """The gcd of them all, with coprime integer coefficients."""
    shared = Polynomial((), {})
    for p in sorted(polynomials, key=lambda p: p.term_count):
        shared = monic_gcd(shared, p)
        if shared and shared.is_constant:
            break
    return standardized(shared)
