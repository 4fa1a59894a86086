"""Partial fractions.

At a pole p of multiplicity m, the coefficients are the first m of the power series of
(x − p)^m·R(x). The polynomial part is the start of R's series at infinity.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Any, NamedTuple

from gmpy2 import mpfr, mpq, mpz

from gal.algebra import expressions, limits, numbers
from gal.algebra.errors import ConvergenceError, DivisionByZeroError
from gal.algebra.expressions import Expression, Quotient, fraction, map_numbers, numbers_in
from gal.algebra.expressions.substitution import replace_variables
from gal.algebra.numbers import ONE, ZERO, Family, Gaussian, Number, Rational
from gal.algebra.numbers.literals import inexact_family
from gal.algebra.numbers.parts import real_bounds
from gal.algebra.polynomials import Polynomial, Variable, as_polynomial
from gal.algebra.polynomials.contents import content
from gal.algebra.printing import to_latex
from gal.algebra.reporting import note, progress
from gal.algebra.toolkit import dense, poles
from gal.algebra.toolkit.accuracy import computed, digits_left, stored_digits
from gal.algebra.toolkit.dense import Values
from gal.algebra.toolkit.interpolation import monic
from gal.algebra.toolkit.poles import Pole

_DEGREE = limits.Limit(
    "the degree of partfrac's denominator", 500, "", "use dka for the poles alone"
)
_SAMPLES = 8
_ASKEW = Gaussian(mpq(79, 128), mpq(117, 128))  # so that a point of the check is near no pole
_LONGEST_LINE = 300  # characters of LaTeX


class Term(NamedTuple):
    """coefficient/(x − pole)^power."""

    coefficient: Expression
    pole: Expression
    power: int


@dataclass(frozen=True)
class PartialFractions:
    variable: Variable
    polynomial: Expression
    terms: Sequence[Term]

    def summands(self, at: Expression | None = None) -> list[Expression]:
        """The polynomial part, unless it is zero, and then the fractions."""
        x = Polynomial.variable(self.variable) if at is None else at
        whole = self.polynomial
        if at is not None and not isinstance(whole, Number):
            whole = replace_variables(whole, {self.variable: at})
        parts = [
            expressions.divide(c, expressions.power(expressions.subtract(x, pole), mpz(power)))
            for c, pole, power in self.terms
        ]
        return parts if parts and dense.is_zero(whole) else [whole, *parts]

    def latex(self, order: Sequence[str] = ()) -> str:
        """The sum, with each denominator as a power."""
        pieces = [self._latex_term(term, order) for term in self.terms]
        if not pieces or not dense.is_zero(self.polynomial):
            pieces.insert(0, to_latex(self.polynomial, order, abridged=True))
        pieces[0] = pieces[0].removeprefix("{}+ ").removeprefix("{}")
        if sum(map(len, pieces)) <= _LONGEST_LINE:
            return " ".join(pieces)
        rows = r" \\[2.5ex] ".join(rf"\displaystyle {piece}" for piece in pieces)
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}"

    def _latex_term(self, term: Term, order: Sequence[str]) -> str:
        c, pole, power = term
        top: Expression
        top, divisor = (side.collapsed() for side in fraction(c))
        if isinstance(c, Rational):
            top, divisor = c.numerator, c.denominator
        is_negative = isinstance(top, Number) and numbers.is_real(top) and real_bounds(top)[1] < 0
        top = expressions.negate(top) if is_negative else top
        x = Polynomial.variable(self.variable)
        base = to_latex(expressions.subtract(x, pole), [str(self.variable), *order])
        if not dense.is_zero(pole) and (power > 1 or divisor != 1):
            base = rf"\left({base}\right)"
        base = f"{{{base}}}^{{{power}}}" if power > 1 else base
        if divisor != 1:
            factor = to_latex(divisor, order)
            is_sum = as_polynomial(divisor).term_count > 1
            base = rf"\left({factor}\right){base}" if is_sum else rf"{factor}\,{base}"
        return rf"{{}}{'-' if is_negative else '+'} \frac{{{to_latex(top, order)}}}{{{base}}}"


def partial_fractions(
    value: Expression, variable: Variable, eps: mpfr | None = None
) -> PartialFractions:
    """Poles with no exact value are inexact numbers, and so are their coefficients."""
    top, bottom = fraction(value)
    if bottom.degree(variable) < 1:
        return PartialFractions(variable, value, [])
    _DEGREE.check(bottom.degree(variable))
    family = max(top.family, bottom.family)
    is_enclosing = Family.INTERVAL in (family, inexact_family())
    if eps is not None or (not bottom.is_exact and family is not Family.INTERVAL):
        if is_enclosing:
            note("partfrac fitted these poles, so its terms do not enclose the true ones")
        whole, terms = _by_fitted_poles(top, bottom, variable, eps)
    elif all(map(_is_point, bottom.terms.values())):
        exact = bottom.map_coefficients(numbers.to_exact)
        same = top if bottom.is_exact else top.map_coefficients(_as_interval)
        whole, terms = _by_exact_poles(same, exact, variable)
    else:
        whole, terms = _by_enclosed_poles(top, bottom, variable)
    if top.is_real and bottom.is_real:
        terms = _mirrored(terms)
        whole = map_numbers(whole, numbers.real_part)
    kept = sorted((term for term in terms if not dense.is_zero(term.coefficient)), key=_rank)
    if bottom.family is Family.INTERVAL:
        _note_open_order(kept)
    found = PartialFractions(variable, whole, kept)
    assert isinstance(value, Quotient)
    _check(found, value, eps)
    return found


def _is_point(n: Number) -> bool:
    return numbers.family(n) <= Family.FLOAT or not numbers.uncertainty(n)


def _as_interval(n: Number) -> Number:
    return numbers.convert(n, Family.INTERVAL)


def _by_exact_poles(
    top: Polynomial, bottom: Polynomial, variable: Variable
) -> tuple[Expression, list[Term]]:
    scale = content(bottom, variable) if len(bottom.variables) > 1 else as_polynomial(ONE)
    bottom = as_polynomial(expressions.divide(bottom, scale))
    known, others = poles.exact_poles(bottom, variable)

    def expand(given: Values) -> Values:
        found = [Pole(root, m) for factor, m in others for root in poles.enclosed_roots(factor)]
        return _expanded(given[0], bottom, variable, [*known, *found])

    powers = [m for _, m in known] + [m for factor, m in others for _ in range(factor.degree())]
    whole, terms = _solved(expand, [top], powers, is_rational=not others)
    if scale == 1:
        return whole, terms
    scaled = [t._replace(coefficient=expressions.divide(t.coefficient, scale)) for t in terms]
    return expressions.divide(whole, scale), scaled


def _by_enclosed_poles(
    top: Polynomial, bottom: Polynomial, variable: Variable
) -> tuple[Expression, list[Term]]:
    poles.require_numbers(bottom, variable)
    zeros = min(bottom.by_power(variable))
    rest = Polynomial([variable], {(k - zeros,): c for (k,), c in bottom.terms.items()})
    at_zero = [Pole(ZERO, zeros)] if zeros else []

    def expand(given: Values) -> Values:
        roots = [] if rest.is_constant else poles.enclosed_roots(rest)
        if at_zero and any(map(numbers.may_be_zero, roots)):
            raise DivisionByZeroError("the intervals leave open how many poles are 0; narrow them")
        found = [*at_zero, *(Pole(root, 1) for root in roots)]
        return _expanded(given[0], as_polynomial(given[1]), variable, found)

    return _solved(expand, [top, bottom], [m for _, m in at_zero] + [1] * rest.degree())


def _by_fitted_poles(
    top: Polynomial, bottom: Polynomial, variable: Variable, eps: mpfr | None
) -> tuple[Expression, list[Term]]:
    """The fractions of the top over the fitted denominator."""
    poles.require_numbers(bottom, variable)
    lead, fitted = poles.fitted_poles(bottom, eps)
    powers = [m for _, m in fitted]

    def expand(given: Values) -> Values:
        found = list(map(Pole, given[2:], powers))
        rising = monic([place for place, m in found for _ in range(m)])
        product = as_polynomial(dense.value_at(rising, Polynomial.variable(variable)))
        return _expanded(expressions.divide(given[0], given[1]), product, variable, found)

    return _solved(expand, [top, lead, *(place for place, _ in fitted)], powers)


def _expanded(
    top: Expression, bottom: Polynomial, variable: Variable, found: Sequence[Pole]
) -> list[Expression]:
    """The polynomial part; then each pole, followed by its coefficients by rising power."""
    above = dense.coefficients_in(as_polynomial(top), variable)
    below = dense.coefficients_in(bottom, variable)
    whole = dense.series_quotient(above[::-1], below[::-1], max(0, len(above) - len(below) + 1))
    results = [dense.value_at(whole[::-1], Polynomial.variable(variable))]
    for k, (place, m) in enumerate(found, 1):
        progress(f"partfrac: pole {k:,} of {len(found):,}")
        near_top, near_bottom = dense.shifted(above, place, m), dense.shifted(below, place, 2 * m)
        results += [place, *dense.series_quotient(near_top, near_bottom[m:], m)[::-1]]
    return results


def _solved(
    expand: Callable[[Values], Values], inputs: Values, powers: list[int], is_rational: bool = True
) -> tuple[Expression, list[Term]]:
    results = iter(computed(expand, inputs, "partfrac", is_rational=is_rational))
    whole, terms = next(results), []
    for m in powers:
        pole, *coefficients = islice(results, m + 1)
        terms += [Term(c, pole, power) for power, c in enumerate(coefficients, 1)]
    return whole, terms


def _mirrored(terms: list[Term]) -> list[Term]:
    """For a real function: a real pole's term is real, and the others are exactly paired."""
    inexact = [t for t in terms if isinstance(t.pole, Number) and not numbers.is_exact(t.pole)]
    above, below = ([t for t in inexact if side * _rank(t)[2] > 0] for side in (1, -1))
    if sorted(t.power for t in above) != sorted(t.power for t in below):
        return terms

    def changed(term: Term, change: Callable[[Number], Number]) -> Term:
        return Term(
            map_numbers(term.coefficient, change), map_numbers(term.pole, change), term.power
        )

    is_real = (t for t in terms if isinstance(t.pole, Number) and numbers.is_real(t.pole))
    real = [changed(t, numbers.real_part) for t in is_real]
    exact = [t for t in terms if not isinstance(t.pole, Number) or isinstance(t.pole, Gaussian)]
    return [*real, *exact, *above, *(changed(t, numbers.conjugate) for t in above)]


def _rank(term: Term) -> tuple[str, Any, Any, int]:
    """As `dka` sorts roots, and symbolic poles last."""
    if not isinstance(term.pole, Number):
        return repr(term.pole), 0, 0, term.power
    middle = numbers.midpoint(term.pole)
    return "", middle.real, middle.imag, term.power


def _note_open_order(terms: Sequence[Term]) -> None:
    places = [term.pole for term in terms if isinstance(term.pole, Number)]
    for a, b in pairwise(places):
        gap = numbers.real_part(numbers.subtract(a, b))
        if b not in (a, numbers.conjugate(a)) and numbers.may_be_zero(gap):
            note("these terms enclose the true ones, but the intervals leave their order open")


def _check(found: PartialFractions, value: Quotient, eps: mpfr | None) -> None:
    """Add the terms up again, exactly, at points as far from 0 as the poles are."""
    images: dict[Variable, Expression] = {
        v: mpq(1009 + 46 * k, 997) for k, v in enumerate(value.variables) if v != found.variable
    }

    def plain(e: Expression) -> Any:
        fixed = e if isinstance(e, Number) else replace_variables(e, images)
        return map_numbers(fixed, numbers.to_exact)

    sides = [plain(side) for side in fraction(value)]
    terms = [Term(plain(c), plain(pole), power) for c, pole, power in found.terms]
    exact = PartialFractions(found.variable, plain(found.polynomial), terms)
    sizes = sorted({mpfr(numbers.magnitude(plain(t.pole)), 4) for t in terms} - {0}) or [mpfr(1)]
    lost, left = [], []
    for size in sizes[:: -(-len(sizes) // _SAMPLES)]:
        point = numbers.multiply(numbers.to_exact(size), _ASKEW)
        parts: list[Any] = exact.summands(point)
        truth: Any = expressions.divide(*(expressions.apply_at(side, point) for side in sides))
        gap = numbers.log10_magnitude(plain(expressions.subtract(expressions.total(parts), truth)))
        lost.append(gap - max(map(numbers.log10_magnitude, parts)))
        left.append(numbers.log10_magnitude(truth) - gap)
    results = [found.polynomial, *(e for term in found.terms for e in term[:2])]
    family = max(numbers.family(n) for result in results for n in numbers_in(result))
    if family is Family.INTERVAL:
        return  # their widths say what is left
    digits = stored_digits(numbers_in(value))
    if (family is Family.EXACT and any(d != float("inf") for d in left)) or (
        max(lost) > -0.5 and digits > 4
    ):
        raise ConvergenceError(
            "the partial fractions do not add up to this quotient; "
            "give a smaller tolerance, or raise the precision"
        )
    if min(left) < (
        digits / 2 if eps is None else min(digits / 2, -numbers.log10_magnitude(eps) - 2)
    ):
        cause = "poles lie close together" if eps is None else "poles were moved or lie close"
        note(
            f"the sum of these terms keeps {digits_left(min(left))} of the quotient, because "
            f"{cause}; raise the precision, or try another tolerance"
        )
