"""Lists of coefficients, the lowest power's first, and their way to FLINT and back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from flint import acb, acb_mat, acb_poly, arb, arb_mat, arb_poly, fmpq_mat, fmpq_poly

from gal.algebra import expressions, numbers
from gal.algebra.errors import DivisionByZeroError
from gal.algebra.expressions import Expression, Quotient, fraction
from gal.algebra.flint_precision import flint_bits
from gal.algebra.isolation import in_process
from gal.algebra.limits import Limit
from gal.algebra.numbers import ZERO, ComplexInterval, Interval, Number, Rational, balls
from gal.algebra.numbers.exact import height_bits
from gal.algebra.polynomials import Polynomial, Variable

Values = Sequence[Expression]

WORK = Limit("the work of one command", 1_000, "seconds, by estimate", "make the problem smaller")

SECONDS_A_PRODUCT = 1e-5  # of two numbers that FLINT cannot hold
_SECONDS_A_WORD, _SECONDS_TO_COMPOSE_A_WORD = 1e-7, 1e-6
# A ball is wider than the product of wide intervals, so a few numbers are worked as they are.
_FEW = 9


@dataclass(frozen=True)
class Field:
    """FLINT's types for one kind of number."""

    number: Callable[[Any], Any]
    polynomial: Any
    matrix: Any
    back: Callable[[Any], Number]


def interval_of(ball: arb) -> Interval:
    if not ball.is_finite():
        raise DivisionByZeroError("the intervals are too wide to bound the result; narrow them")
    return balls.enclosure(ball)


def rectangle_of(ball: acb) -> ComplexInterval:
    return ComplexInterval(interval_of(ball.real), interval_of(ball.imag))


RATIONALS = Field(balls.to_fmpq, fmpq_poly, fmpq_mat, balls.from_fmpq)
_REALS = Field(balls.to_arb, arb_poly, arb_mat, interval_of)
COMPLEXES = Field(balls.to_acb, acb_poly, acb_mat, rectangle_of)


def field_of(values: Values) -> Field | None:
    """Where FLINT can work on these exact numbers or intervals, if it can."""
    if all(isinstance(v, Rational) for v in values):
        return RATIONALS
    given = [v for v in values if isinstance(v, Number)]
    if len(given) < len(values) or len(given) <= _FEW or all(map(numbers.is_exact, given)):
        return None
    return COMPLEXES if any(map(numbers.is_complex, given)) else _REALS


def on_flint(work: Callable[..., Sequence[Any]], field: Field, *lists: Values) -> list[Expression]:
    """`work(field, *lists)` in FLINT's numbers, at the precision in force."""
    with flint_bits(numbers.current_bits()):
        results = work(field, *([field.number(v) for v in values] for values in lists))
        return [field.back(result) for result in results]


def is_zero(value: Expression) -> bool:
    return isinstance(value, Number) and numbers.is_zero(value)


def may_be_zero(value: Expression) -> bool:
    return all(map(numbers.may_be_zero, fraction(value)[0].terms.values()))


def dot(a: Values, b: Values) -> Expression:
    """Over the shorter one's length."""
    pairs = ((u, v) for u, v in zip(a, b, strict=False) if not is_zero(u) and not is_zero(v))
    return expressions.total([expressions.multiply(u, v) for u, v in pairs])


def product(a: Values, b: Values, length: int | None = None) -> list[Expression]:
    """The first `length` coefficients of the product (default: all)."""
    length = len(a) + len(b) - 1 if length is None else length
    a, b = a[:length], b[:length]
    if field_of([*a, *b]) is RATIONALS:
        found = on_flint(
            lambda _, u, v: (fmpq_poly(u) * fmpq_poly(v)).coeffs()[:length], RATIONALS, a, b
        )
        return padded(found, length)
    sums: list[list[Expression]] = [[] for _ in range(length)]
    present = [(k, v) for k, v in enumerate(b) if not is_zero(v)]
    for j, u in enumerate(a):
        for k, v in () if is_zero(u) else present:
            if j + k < length:
                sums[j + k].append(expressions.multiply(u, v))
    return [expressions.total(terms) for terms in sums]


def series_quotient(a: Values, b: Values, length: int) -> list[Expression]:
    """The first `length` coefficients of the power series a/b."""
    found: list[Expression] = []
    for c in padded(a, length):
        rest = expressions.subtract(c, dot(b[1:], found[::-1]))
        found.append(ZERO if is_zero(rest) else expressions.divide(rest, b[0]))
    return found


def shifted(coefficients: Values, point: Expression, length: int) -> list[Expression]:
    """The first `length` coefficients of P(point + t), by Horner's rule again and again."""
    found = list(coefficients)
    for done in range(0 if is_zero(point) else min(length, len(found))):
        for k in range(len(found) - 2, done - 1, -1):
            if not is_zero(found[k + 1]):
                found[k] = expressions.add(found[k], expressions.multiply(point, found[k + 1]))
    return padded(found, length)


def padded(coefficients: Values, length: int) -> list[Expression]:
    return [*coefficients[:length], *[ZERO] * (length - len(coefficients))]


def value_at(coefficients: Values, x: Expression) -> Expression:
    if isinstance(x, Number):
        return shifted(coefficients, x, 1)[0]
    if not (isinstance(x, Polynomial) and x.is_variable):
        return _composed(coefficients, x)
    plain: dict[tuple[int, ...], Number]
    plain = {(k,): c for k, c in enumerate(coefficients) if isinstance(c, Number)}
    others = [
        expressions.multiply(c, x**k) for k, c in enumerate(coefficients) if (k,) not in plain
    ]
    return expressions.total([Polynomial(x.variables, plain).collapsed(), *others])


def _composed(coefficients: Values, x: Polynomial | Quotient) -> Expression:
    """Horner's rule makes a polynomial for each degree, so the work is sized by the last one."""
    degree, sides = max(0, len(coefficients) - 1), fraction(x)
    own_bits = max((height_bits(c) for c in coefficients if isinstance(c, Rational)), default=0)
    powers = [side.size**degree for side in sides]
    for power in powers:
        replace(power, mean_bits=power.bits + own_bits).check()
    words = sum(power.terms * (1 + (power.bits + own_bits) / 64) for power in powers)
    is_rational = all(side.rational is not None for side in sides)
    suits_flint = is_rational and len(x.variables) == 1 and field_of(coefficients) is RATIONALS
    if suits_flint and isinstance(x, Polynomial) and x.degree() <= _FEW:
        rising, seconds = x.coefficients()[::-1], words * _SECONDS_TO_COMPOSE_A_WORD
        found = in_process(on_flint, _compose, RATIONALS, coefficients, rising, seconds=seconds)
        return value_at(found, Polynomial.variable(x.variables[0]))
    terms = 0 if is_rational else sum(power.terms for power in powers)
    steps = degree * sum(side.term_count for side in sides) / 2
    WORK.check(steps * (words * _SECONDS_A_WORD + terms * SECONDS_A_PRODUCT))
    return shifted(coefficients, x, 1)[0]


def _compose(field: Field, outer: Sequence[Any], inner: Sequence[Any]) -> Any:
    return field.polynomial(outer)(field.polynomial(inner)).coeffs()


def coefficients_in(p: Polynomial, variable: Variable) -> list[Expression]:
    present = p.by_power(variable)
    return [present[k].collapsed() if k in present else ZERO for k in range(p.degree(variable) + 1)]
