"""Equations in unknown functions, and their solutions."""

from collections.abc import Mapping
from dataclasses import dataclass

from gal.algebra.display import Displayed
from gal.algebra.expressions.calculus import derivative
from gal.algebra.expressions.quotient import Expression
from gal.algebra.expressions.substitution import Function, substitute


@dataclass(frozen=True, repr=False)
class Equation(Displayed):
    left: Expression
    right: Expression


@dataclass(frozen=True, repr=False)
class Solution(Displayed):
    """What each unknown function is, in `variable`. It is empty when there is no solution."""

    variable: str
    functions: Mapping[str, Expression]

    def apply(self, value: Expression) -> Expression:
        """`value`, with the unknown functions replaced."""
        return substitute(value, {}, {name: self._function(name) for name in self.functions})

    def _function(self, name: str) -> Function:
        def at(argument: Expression, order: int) -> Expression:
            body = derivative(self.functions[name], self.variable, order)
            return substitute(body, {self.variable: argument})

        return at

    def __bool__(self) -> bool:
        return bool(self.functions)
