"""Telling round-off from data, and estimating how it spreads."""

import cmath
import random
from collections.abc import Callable, Sequence
from typing import Any

from gmpy2 import mpfr

from gal.algebra.numbers import Effective, Number, may_be_zero
from gal.algebra.numbers.floating import modulus
from gal.algebra.polynomials import Polynomial, Variable
from gal.algebra.polynomials.polynomial import main_first

# Error parts are estimates, so a coefficient counts as data only well above its own.
MARGIN = 4
NOTHING = Effective(mpfr(0), mpfr(0))
_SAMPLES = 3


def is_round_off(n: Number) -> bool:
    return modulus(n.value) <= MARGIN * n.error if isinstance(n, Effective) else False


def trimmed(
    p: Polynomial, variable: Variable, is_nothing: Callable[[Number], bool] = may_be_zero
) -> Polynomial:
    """`p` without the leading powers of `variable` whose coefficients are all nothing."""
    terms = p.terms_over(main_first(variable, p))
    degree = max((m[0] for m, c in terms.items() if not is_nothing(c)), default=-1)
    return truncated(p, variable, degree)


def truncated(p: Polynomial, variable: Variable, degree: int) -> Polynomial:
    variables = main_first(variable, p)
    return Polynomial(
        variables, {m: c for m, c in p.terms_over(variables).items() if m[0] <= degree}
    )


def without_round_off(p: Polynomial) -> Polynomial:
    return Polynomial(p.variables, {m: c for m, c in p.terms.items() if not is_round_off(c)})


def spread(solve: Callable[[list[Any]], Sequence[Any]], errors: Sequence[mpfr]) -> list[mpfr]:
    """How far independent `errors` in its input move each output of the linear map `solve`.

    The errors get random complex phases, which all but never cancel as random signs would.
    """
    draw = random.Random(0)
    samples = [
        solve([error * cmath.rect(1, draw.uniform(0, cmath.tau)) for error in errors])
        for _ in range(_SAMPLES)
    ]
    return [max(map(modulus, outputs)) for outputs in zip(*samples, strict=True)]
