"""Derivatives."""

from collections.abc import Callable

from gmpy2 import mpz

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions.arithmetic import add, divide, multiply, negate, subtract, total
from gal.algebra.expressions.functions import apply_function
from gal.algebra.expressions.quotient import Expression, Quotient
from gal.algebra.numbers import ONE, ZERO, Number
from gal.algebra.polynomials import Application, Polynomial, Variable

# f'(u), from u and f(u).
_SLOPES: dict[str, Callable[[Expression, Expression], Expression]] = {
    "sqrt": lambda u, f: divide(ONE, add(f, f)),
    "exp": lambda u, f: f,
    "log": lambda u, f: divide(ONE, u),
    "sin": lambda u, f: apply_function("cos", [u]),
    "cos": lambda u, f: negate(apply_function("sin", [u])),
    "tan": lambda u, f: add(ONE, multiply(f, f)),
    "atan": lambda u, f: divide(ONE, add(ONE, multiply(u, u))),
}


def derivative(value: Expression, name: str, order: int = 1) -> Expression:
    """The `order`-th derivative with respect to the variable `name`."""
    if order < 0:
        raise AlgebraError("the order of a derivative cannot be negative; use 0 or more")
    for _ in range(order):
        if isinstance(value, Number):
            return ZERO
        value = _first_derivative(value, name)
    return value


def partial_derivative(p: Polynomial, variable: Variable) -> Polynomial:
    """Treats every other variable, function values included, as a constant."""
    if variable not in p.variables:
        return Polynomial.constant(ZERO)
    k = p.variables.index(variable)
    if p.rational is not None:
        return Polynomial.from_flint(p.variables, p.rational.derivative(k))
    terms = {
        (*m[:k], m[k] - 1, *m[k + 1 :]): numbers.multiply(c, mpz(m[k]))
        for m, c in p.terms.items()
        if m[k]
    }
    return Polynomial(p.variables, terms)


def _first_derivative(value: Polynomial | Quotient, name: str) -> Expression:
    if isinstance(value, Quotient):
        top, bottom = value.numerator, value.denominator
        rise = multiply(_first_derivative(top, name), bottom)
        return divide(subtract(rise, multiply(top, _first_derivative(bottom, name))), bottom**2)
    through_functions = [
        multiply(partial_derivative(value, v).collapsed(), _chain_rule(v, name))
        for v in value.variables
        if isinstance(v, Application) and name in v.symbols
    ]
    return total([partial_derivative(value, name).collapsed(), *through_functions])


def _chain_rule(f: Application, name: str) -> Expression:
    if f.is_unknown:
        slope = apply_function(f.function, f.arguments, f.order + 1)
    elif f.function in _SLOPES:
        slope = _SLOPES[f.function](f.arguments[0], Polynomial.variable(f))
    else:
        raise AlgebraError(f"{f.function} has no derivative; write the expression without it")
    return multiply(slope, derivative(f.arguments[0], name))
