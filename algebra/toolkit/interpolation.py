"""Polynomials from their roots, and from their values."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any

from gal.algebra import expressions, limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression, numbers_in
from gal.algebra.isolation import in_process
from gal.algebra.numbers import ONE, Exact, Family, Number
from gal.algebra.numbers.exact import height_bits
from gal.algebra.polynomials import Polynomial, as_polynomial
from gal.algebra.reporting import note, progress
from gal.algebra.toolkit import dense
from gal.algebra.toolkit.accuracy import computed, digits_left, stored_digits
from gal.algebra.toolkit.dense import RATIONALS, WORK, Field, Values

_ROOTS = limits.Limit("the list for fromroots", 20_000, "roots", "use fewer")
_POINTS = limits.Limit("the list for interpolate", 2_000, "points", "use fewer")
_SAMPLES = 20


def from_roots(roots: Values, x: Expression) -> Expression:
    """The monic polynomial with these roots, at x."""
    _ROOTS.check(len(roots))

    def compute(given: Values) -> Values:
        at, *zeros = given
        if isinstance(at, Number):
            return [_product_of_gaps(at, zeros)]
        return [dense.value_at(monic(zeros), at)]

    return computed(compute, [x, *roots], "fromroots")[0]


def monic(roots: Values) -> list[Expression]:
    """The coefficients, for exact roots or intervals."""
    field = dense.field_of(roots)
    if field is not None and field is not RATIONALS:
        seconds = len(roots) ** 2 * (1 + numbers.current_bits() / 500) * 5e-8
        WORK.check(seconds)
        return [*in_process(dense.on_flint, _ball_product, field, roots, seconds=seconds), ONE]
    if all(isinstance(root, Exact) for root in roots):
        limits.POLYNOMIAL_DIGITS.check(len(roots) * _length(roots) * limits.DIGITS_PER_BIT / 2)
        return dense.coefficients_in(_exact_product(roots), "x")
    factors = ([expressions.negate(root), ONE] for root in roots)
    return reduce(dense.product, factors, [ONE])


def _ball_product(field: Field, roots: Sequence[Any]) -> Any:
    return field.polynomial.from_roots(roots).coeffs()[:-1]


def _exact_product(roots: Values) -> Polynomial:
    if len(roots) <= 1:
        return Polynomial.from_coefficients([ONE, *map(expressions.negate, roots)])
    return _exact_product(roots[::2]) * _exact_product(roots[1::2])


def _length(values: Values) -> int:
    """The bits of all their exact numbers."""
    return sum(height_bits(n) for v in values for n in numbers_in(v) if isinstance(n, Exact))


def _product_of_gaps(point: Expression, others: Values) -> Expression:
    gaps = [expressions.subtract(point, other) for other in others]
    return reduce(expressions.multiply, gaps) if gaps else ONE


def interpolate(xs: Values, ys: Values, x: Expression) -> Expression:
    """The polynomial of least degree through the points, at x."""
    if len(xs) != len(ys) or not xs:
        raise AlgebraError(
            f"interpolate has {len(xs)} x values and {len(ys)} y values; "
            "give one or more points, with one y for each x"
        )
    _POINTS.check(len(xs))
    _check_distinct(xs)

    def compute(given: Values) -> Values:
        at, nodes, values = given[0], given[1 : len(xs) + 1], given[len(xs) + 1 :]
        return [dense.value_at(_lagrange(nodes, values), at)]

    found = computed(compute, [x, *xs, *ys], "interpolate")[0]
    if isinstance(x, Polynomial) and x.is_variable and isinstance(found, Polynomial):
        _note_misses(found, xs, ys)
    return found


def _check_distinct(xs: Values) -> None:
    seen: dict[Expression, int] = {}
    for k, node in enumerate(xs, 1):
        first = seen.setdefault(numbers.to_exact(node) if isinstance(node, Number) else node, k)
        if first != k:
            raise AlgebraError(f"points {first} and {k} have the same x; leave one of them out")


def _lagrange(xs: Values, ys: Values) -> list[Expression]:
    """Lagrange's form uses each y once, which keeps intervals narrow."""
    field = dense.field_of([*xs, *ys])
    if field is RATIONALS:
        WORK.check(len(xs) ** 2 * (_length(xs) + _length(ys) / len(xs)) * 1e-9)
    if field is not None:
        return dense.on_flint(_flint_lagrange, field, xs, ys)
    bases, weights = [], []
    for k, (node, value) in enumerate(zip(xs, ys, strict=True)):
        progress(f"interpolate: point {k + 1:,} of {len(xs):,}")
        others = [*xs[:k], *xs[k + 1 :]]
        if dense.may_be_zero(scale := _product_of_gaps(node, others)):
            raise AlgebraError("two x values may be the same; narrow their intervals")
        bases.append(monic(others))
        weights.append(expressions.divide(value, scale))
    return [dense.dot(column, weights) for column in zip(*bases, strict=True)]


def _flint_lagrange(field: Field, xs: Sequence[Any], ys: Sequence[Any]) -> Any:
    factors = [field.polynomial([-node, 1]) for node in xs]
    whole, total = math.prod(factors), field.polynomial([])
    for k, (node, value) in enumerate(zip(xs, ys, strict=True)):
        progress(f"interpolate: point {k + 1:,} of {len(xs):,}")
        scale = math.prod(node - other for j, other in enumerate(xs) if j != k)
        total += divmod(whole, factors[k])[0] * (value / scale)
    return total.coeffs()


def _note_misses(found: Polynomial, xs: Values, ys: Values) -> None:
    """Rounded coefficients can be right, and still miss the points."""
    points = [
        (u, v)
        for u, v in zip(xs, ys, strict=True)
        if isinstance(u, Number) and isinstance(v, Number)
    ]
    if found.family is not Family.FLOAT or len(found.variables) > 1 or len(points) < len(xs):
        return
    points.sort(key=lambda point: numbers.magnitude(point[0]))
    exact = found.map_coefficients(numbers.to_exact)
    misses = [
        as_polynomial(exact(numbers.to_exact(u))) - numbers.to_exact(v)
        for u, v in points[-_SAMPLES:]
    ]
    worst = max(numbers.log10_magnitude(miss.leading_number) for miss in misses)
    left = max(numbers.log10_magnitude(v) for _, v in points) - worst
    if left < stored_digits(v for _, v in points) / 2:
        note(
            f"with its coefficients rounded, the polynomial keeps {digits_left(left)} at the "
            "points; raise the precision, or give a number for x to get the value there"
        )
