"""Evenly spaced values."""

from gmpy2 import mpq

from gal.algebra import expressions, limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression
from gal.algebra.numbers import Exact, Family, Number
from gal.algebra.numbers.exact import gaussian, height_bits
from gal.algebra.numbers.parts import real_bounds
from gal.algebra.toolkit.accuracy import computed
from gal.algebra.toolkit.dense import Values, dot

_COUNT = limits.Limit("the list for linspace or logspace", 1_000_000, "values", "ask for fewer")


def linear(a: Expression, b: Expression, count: int) -> list[Expression]:
    """`count` values from a to b, in equal steps."""
    _check(count)
    if isinstance(a, Number) and isinstance(b, Number):
        family = max(numbers.family(a), numbers.family(b))
        if family <= Family.FLOAT:  # rounded once, so that the fourth of eleven to 1.0 is 0.3
            exact = _exact_steps(numbers.to_exact(a), numbers.to_exact(b), count)
            return [numbers.convert(n, family) for n in [a, *exact, b][:count]]
        a, b = numbers.convert(a, family), numbers.convert(b, family)
    # Each end stands once, which keeps intervals narrow.
    inner = [
        dot([a, b], [numbers.subtract(numbers.ONE, weight), weight])
        for weight in _exact_steps(numbers.ZERO, numbers.ONE, count)
    ]
    return [a, *inner, b][:count]


def geometric(a: Number, b: Number, count: int) -> list[Expression]:
    """`count` values from a to b, in equal ratios."""
    _check(count)
    weights = _exact_steps(numbers.ZERO, numbers.ONE, count)
    ends = [end for n in (a, b) for end in real_bounds(n)]
    if not (min(ends) > 0 or max(ends) < 0):
        raise AlgebraError(
            "the ends must have the same sign, and neither can be zero; "
            "give the values, not their exponents, as in logspace(1e-3, 1e3, 7)"
        )

    def compute(given: Values) -> Values:
        ratio = expressions.divide(given[1], given[0])
        return [expressions.multiply(given[0], expressions.power(ratio, w)) for w in weights]

    family = max(numbers.family(a), numbers.family(b))
    inner = computed(compute, [a, b], "logspace", is_rational=False)
    return [numbers.convert(a, family), *inner, numbers.convert(b, family)][:count]


def _check(count: int) -> None:
    if count < 0:
        raise AlgebraError("the number of values cannot be negative; use 0 or more")
    _COUNT.check(count)


def _exact_steps(a: Exact, b: Exact, count: int) -> list[Exact]:
    """Without the two ends."""
    limits.POLYNOMIAL_DIGITS.check(
        count * (height_bits(a) + height_bits(b)) * limits.DIGITS_PER_BIT
    )
    real, imag = (mpq(gap, max(1, count - 1)) for gap in (b.real - a.real, b.imag - a.imag))
    return [gaussian(a.real + k * real, a.imag + k * imag) for k in range(1, count - 1)]
