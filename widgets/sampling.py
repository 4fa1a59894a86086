"""An expression's values at many points, in ball arithmetic, so that a graph shows no round-off."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import flint
import numpy as np
from flint import acb, arb
from gmpy2 import mpfr
from numpy.typing import NDArray

from gal.algebra import numbers, reporting
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression, Quotient
from gal.algebra.numbers import Number
from gal.algebra.numbers.balls import from_arb, to_acb
from gal.algebra.polynomials import Polynomial, Variable

_Balls = NDArray[np.object_]
_FIRST_BITS, _MOST_BITS = 96, 30_000
_SHARP_BITS = 16  # a value is known to this many bits of the graph's height
_WIDEST_EXPONENT = 2**29

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": lambda z: acb(abs(z)),
    "re": lambda z: acb(z.real),
    "im": lambda z: acb(z.imag),
    "conj": lambda z: z.conjugate(),
    "min": lambda *zs: acb(reduce(arb.min, map(_real, zs))),
    "max": lambda *zs: acb(reduce(arb.max, map(_real, zs))),
    **{name: getattr(acb, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "atan")},
}


def real_values(f: Expression, at: Sequence[mpfr]) -> list[mpfr | None]:
    """f at each point, or None where it is complex or has no value."""
    bits, pending = max(_FIRST_BITS, 2 * max(x.precision for x in at)), np.arange(len(at))
    values = np.empty(len(at), object)
    while True:
        with flint.ctx.workprec(bits):
            xs = np.array([to_acb(at[k]) for k in pending], object)
            values[pending] = np.broadcast_to(np.array(_evaluate(f, xs), object), xs.shape)
            pending = _blurred(values)
            if not pending.size or bits > _MOST_BITS:
                values[pending] = acb("nan")
                return [_midpoint(_real(z)) for z in values]
        bits *= 4


def _real(z: acb) -> arb:
    return z.real if z.imag.contains(0) else arb("nan")


def _midpoint(ball: arb) -> mpfr | None:
    if not ball.is_finite() or abs(int(ball.mid().man_exp()[1])) > _WIDEST_EXPONENT:
        return None
    return mpfr(0) if ball.contains(0) else from_arb(ball)


def _blurred(values: _Balls) -> NDArray[np.intp]:
    """The places of the balls that are too wide beside the spread of the values."""
    sure = sorted(z.real.mid() for z in values if z.is_finite() and not z.real.contains(0))
    spread = sure[-1 - len(sure) // 10] - sure[len(sure) // 10] if sure else arb(0)
    allowed = (spread if spread > 0 else abs(sure[0]) if sure else spread) / 2**_SHARP_BITS
    is_sharp = [z.is_finite() and (z.rad() <= allowed or not z.imag.contains(0)) for z in values]
    return np.flatnonzero(np.logical_not(is_sharp))


def _evaluate(f: Expression, xs: _Balls) -> Any:
    if isinstance(f, Number):
        return to_acb(numbers.midpoint(f))
    if isinstance(f, Quotient):
        return _evaluate(f.numerator, xs) / _evaluate(f.denominator, xs)
    return _polynomial(f, [_variable(v, xs) for v in f.variables]) + 0 * xs


def _polynomial(p: Polynomial, inputs: list[_Balls]) -> Any:
    total: Any = 0
    for k, (exponents, coefficient) in enumerate(p.terms.items()):
        reporting.progress(f"term {k + 1} of {p.term_count}")
        term: Any = np.array([to_acb(numbers.midpoint(coefficient))], object)
        for values, exponent in zip(inputs, exponents, strict=True):
            term = term * values**exponent if exponent else term
        total = total + term
    return total


def _variable(variable: Variable, xs: _Balls) -> _Balls:
    if isinstance(variable, str):
        return xs
    if variable.function not in _FUNCTIONS:
        raise AlgebraError(f"the function {variable.function} is unknown; define it with :=")
    arguments = [np.array(_evaluate(a, xs), object) for a in variable.arguments]
    return np.asarray(np.frompyfunc(_FUNCTIONS[variable.function], len(arguments), 1)(*arguments))
