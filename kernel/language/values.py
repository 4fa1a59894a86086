"""What a GAL expression can evaluate to."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from gal.algebra import expressions, numbers
from gal.algebra.expressions import Equation, Expression, Quotient, Solution
from gal.algebra.numbers import Number
from gal.algebra.polynomials import Polynomial
from gal.kernel.language import limits
from gal.kernel.language.errors import GalError
from gal.widgets.picture import Picture


class List(tuple["Value", ...]):
    """A list that knows its extent, so that a runaway one is refused as it is built."""

    depth: int
    weight: int  # items, counting those of the lists inside

    def __new__(cls, items: Iterable[Value] = ()) -> List:
        self = super().__new__(cls, items)
        inner = [item for item in self if isinstance(item, List)]
        self._measure(len(self) + sum(i.weight for i in inner), [i.depth + 1 for i in inner])
        return self

    def _measure(self, weight: int, depths: list[int]) -> None:
        self.weight, self.depth = weight, max(depths, default=1)
        limits.LIST_ITEMS.check(self.weight)
        limits.LIST_DEPTH.check(self.depth)

    def joined(self, other: List) -> List:
        both = tuple.__new__(List, self + other)
        both._measure(self.weight + other.weight, [self.depth, other.depth])
        return both


class Illustrated(List):
    """A solver's list, which the notebook shows with more than its items."""

    latex: Callable[[], str] | None = None  # typeset instead of the list
    picture: Callable[[], Picture] | None = None  # drawn below it, unless plots are off

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return List, (tuple(self),)


def illustrated(
    items: Iterable[Any],
    latex: Callable[[], str] | None = None,
    picture: Callable[[], Picture] | None = None,
) -> Illustrated:
    result = Illustrated(map(to_value, items))
    assert isinstance(result, Illustrated)
    result.latex, result.picture = latex, picture
    return result


class Opaque:
    """A value that only commands look into, such as a slider. `str` gives its GAL text."""

    noun = "a value"


# None is what a declaration, a definition or a loop gives: nothing is shown.
Value: TypeAlias = Expression | bool | str | List | Equation | Solution | Picture | Opaque | None


def to_value(result: Any) -> Value:
    """A Python result in GAL's canonical form."""
    if isinstance(result, bool | str | List | Equation | Solution | Picture | Opaque | None):
        return result
    if isinstance(result, list | tuple):
        return List([to_value(item) for item in result])
    return expressions.expression(result)


def describe(value: Value) -> str:
    """The kind of `value`, for a message."""
    if isinstance(value, Number) and not isinstance(value, bool):
        return "a complex number" if numbers.is_complex(value) else "a number"
    if isinstance(value, Opaque):
        return value.noun
    return next(noun for kind, noun in _NOUNS if isinstance(value, kind))


_NOUNS: list[tuple[type, str]] = [
    (bool, "true or false"),
    (str, "text"),
    (List, "a list"),
    (Polynomial, "a polynomial"),
    (Quotient, "a quotient"),
    (Equation, "an equation"),
    (Solution, "a solution"),
    (Picture, "a picture"),
    (type(None), "nothing"),
]


def map_expressions(value: Value, change: Callable[[Expression], Expression]) -> Value:
    """`value` with every expression in it changed."""
    if isinstance(value, List):
        return List([map_expressions(item, change) for item in value])
    if isinstance(value, Equation):
        return Equation(change(value.left), change(value.right))
    if isinstance(value, Solution):
        return Solution(value.variable, {f: change(body) for f, body in value.functions.items()})
    return change(value) if isinstance(value, Expression) else value


def map_coefficients(value: Value, change: Callable[[Number], Number]) -> Value:
    return map_expressions(value, lambda expression: expressions.map_numbers(expression, change))


def as_expression(value: Value) -> Expression:
    if isinstance(value, Expression):
        return value
    advice = "for k in L collect … works on each item" if isinstance(value, List) else "check it"
    raise GalError(
        f"arithmetic needs a number or polynomial, but this is {describe(value)}; {advice}"
    )
