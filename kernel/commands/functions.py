"""Elementary functions."""

from gal.algebra.expressions import Expression, apply_function
from gal.kernel.commands import GalError, List, Value, command
from gal.kernel.language.values import as_expression, map_expressions

_CONTRACT = """{summary}

It takes every number type, and lists item by item. It is exact where the result is rational, and
stays symbolic on a variable.

>>> {example}
{result}
"""


def _declare(name: str, summary: str, example: str, result: str) -> None:
    def function(z: Expression | List) -> Value:
        return map_expressions(z, lambda argument: apply_function(name, [argument]))

    function.__doc__ = _CONTRACT.format(summary=summary, example=example, result=result)
    command(name)(function)


_declare(
    "sqrt", "The principal square root.", "sqrt([9/4, -4, 2]);", "[3/2, 2*I, 1.4142135623730951]"
)
_declare("exp", "The exponential function.", "exp([0, 1, x]);", "[1, 2.718281828459045, exp(x)]")
_declare("log", "The principal natural logarithm.", "log([1, -1]);", "[0, 3.141592653589793*I]")
_declare("sin", "The sine, of radians.", "sin(10^22);", "-0.8522008497671888")
_declare("cos", "The cosine, of radians.", "cos([0, pi]);", "[1, -1.0]")
_declare("tan", "The tangent, of radians.", "tan(1);", "1.5574077246549023")
_declare("atan", "The principal arctangent.", "4*atan(1);", "3.141592653589793")
_declare("abs", "The absolute value, or modulus.", "abs(3 - 4*I);", "5")
_declare("re", "The real part.", "re(3 - 4*I);", "3")
_declare("im", "The imaginary part.", "im(3 - 4*I);", "-4")
_declare("conj", "The complex conjugate.", "conj(3 - 4*I);", "3 + 4*I")


def _extreme(name: str, given: tuple[Expression | List, ...]) -> Expression:
    items = [
        as_expression(v) for item in given for v in (item if isinstance(item, List) else [item])
    ]
    if not items:
        raise GalError(f"{name} needs something to choose from; write {name}(a, b) or {name}(list)")
    return items[0] if len(items) == 1 else apply_function(name, items)


@command("min")
def min_(*values: Expression | List) -> Expression:
    """The least of real numbers, given apart or in lists.

    >>> min(3, [1/2, 0.7]);
    1/2
    """
    return _extreme("min", values)


@command("max")
def max_(*values: Expression | List) -> Expression:
    """The greatest of real numbers, given apart or in lists.

    >>> max(interval(1, 3), 2);
    interval(2.0, 3.0)
    """
    return _extreme("max", values)
