"""Functions of expressions: computed on numbers, and kept symbolic on anything else."""

from collections.abc import Callable, Sequence
from functools import partial

from gal.algebra import numbers
from gal.algebra.expressions.quotient import Expression
from gal.algebra.numbers import Family, Interval, Number
from gal.algebra.numbers.functions import ELEMENTARY
from gal.algebra.numbers.parts import real_bounds
from gal.algebra.polynomials import Application, Polynomial


def _extreme(choose: Callable[..., Number], *candidates: Number) -> Number:
    if not any(numbers.family(c) is Family.INTERVAL for c in candidates):
        return choose(candidates, key=real_bounds)
    bounds = [real_bounds(numbers.convert(c, Family.INTERVAL)) for c in candidates]
    lower, upper = (choose(ends) for ends in zip(*bounds, strict=True))
    return Interval(lower, upper)  # type: ignore[arg-type]


_ON_NUMBERS: dict[str, Callable[..., Number]] = {
    **{name: partial(numbers.elementary, name) for name in ELEMENTARY},
    "abs": numbers.absolute,
    "re": numbers.real_part,
    "im": numbers.imaginary_part,
    "conj": numbers.conjugate,
    "min": partial(_extreme, min),
    "max": partial(_extreme, max),
}


def apply_function(name: str, arguments: Sequence[Expression], order: int = 0) -> Expression:
    if name in _ON_NUMBERS and all(isinstance(argument, Number) for argument in arguments):
        return _ON_NUMBERS[name](*arguments)
    return Polynomial.variable(Application(name, arguments, order))
