"""Polynomial remainder sequences."""

from typing import Any

from gal.algebra import numbers
from gal.algebra.division.dispatch import Method, scaled_division, tracked
from gal.algebra.division.schoolbook import leading_coefficient
from gal.algebra.numbers import Family
from gal.algebra.polynomials import (
    Polynomial,
    Variable,
    as_polynomial,
    common_variables,
    variable_of,
)
from gal.algebra.reporting import note


def prs(
    p: Any, q: Any, variable: Variable | Polynomial | None = None, *, method: Method = None
) -> list[Polynomial]:
    """p, q and Euclid's remainders, down to the last that is not zero.

    Where a leading coefficient has variables, the pseudo-remainder stands for the remainder.
    """
    p, q = as_polynomial(p), as_polynomial(q)
    variable = variable_of(variable or next(iter(common_variables(p, q)), "x"))
    family, sequence = max(p.family, q.family), list(tracked(p, q))
    while sequence[-1].degree(variable) > 0:
        lead = leading_coefficient(sequence[-1], variable)
        if family is Family.INTERVAL and all(map(numbers.may_be_zero, lead.terms.values())):
            note(
                f"the leading interval of element {len(sequence)} holds zero, "
                "so the sequence stops there; raise the precision"
            )
            break
        _, remainder, _ = scaled_division(sequence[-2], sequence[-1], variable, method)
        if not remainder:
            break
        sequence.append(remainder)
    if family is Family.FLOAT:
        return [element.map_coefficients(numbers.midpoint) for element in sequence]
    return sequence
