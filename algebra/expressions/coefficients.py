"""Visiting and changing every number in an expression, inside functions too."""

from collections.abc import Callable, Iterator

from gal.algebra.expressions.arithmetic import divide, fraction
from gal.algebra.expressions.functions import apply_function
from gal.algebra.expressions.quotient import Expression, Quotient
from gal.algebra.expressions.substitution import replace_variables
from gal.algebra.numbers import Number, is_exact
from gal.algebra.polynomials import Application, Polynomial, Variable


def numbers_in(value: Expression) -> Iterator[Number]:
    if isinstance(value, Number):
        yield value
        return
    for side in fraction(value) if isinstance(value, Quotient) else [value]:
        yield from side.terms.values()
    for variable in value.variables:
        if isinstance(variable, Application):
            for argument in variable.arguments:
                yield from numbers_in(argument)


def map_numbers(value: Expression, change: Callable[[Number], Number]) -> Expression:
    """An argument that is wholly exact, as in sin(x) or P(x - 1), is left as it is."""
    if isinstance(value, Number):
        return change(value)
    if isinstance(value, Quotient):
        return divide(*(map_numbers(side, change) for side in fraction(value)))
    changed: dict[Variable, Expression] = {
        v: apply_function(v.function, [map_numbers(a, change) for a in v.arguments], v.order)
        for v in value.variables
        if isinstance(v, Application)
        and not all(is_exact(n) for argument in v.arguments for n in numbers_in(argument))
    }
    result: Polynomial = value.map_coefficients(change)
    return replace_variables(result, changed)
