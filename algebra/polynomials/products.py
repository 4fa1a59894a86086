"""Products and powers of rational polynomials, by FLINT calls that are short or can be killed."""

import operator

from flint import fmpq_mpoly

from gal.algebra import limits
from gal.algebra.isolation import PATIENCE, in_process
from gal.algebra.polynomials import costs
from gal.algebra.polynomials.native import from_terms, runs, terms_of
from gal.algebra.polynomials.polynomial import Polynomial, common_variables
from gal.algebra.polynomials.sizes import Size
from gal.algebra.reporting import progress

_SURELY_QUICK = 1e6  # pairs of terms, times bits


def rational_product(a: Polynomial, b: Polynomial, bound: Size, expected: Size) -> Polynomial:
    """`bound` is certain, and decides how to call FLINT; `expected` decides whether to."""
    variables = common_variables(a, b)
    few, many = sorted((a.flint_over(variables), b.flint_over(variables)), key=len)
    # FLINT keeps a common factor apart from the terms, so a product with one term is a copy.
    if len(few) <= 1 or len(few) * len(many) * (1 + bound.bits) < _SURELY_QUICK:
        return Polynomial.from_flint(variables, few * many)
    costs.WORK.check(costs.product(a.size, b.size, expected))
    seconds = costs.product(a.size, b.size, bound)
    length = round(len(few) * PATIENCE / seconds)
    if 0 < length < len(few) and not costs.is_dense_product(a.size, b.size, bound):
        return Polynomial.from_flint(variables, _by_slices(few, many, length))
    return Polynomial.from_flint(variables, in_process(operator.mul, few, many, seconds=seconds))


def _by_slices(few: fmpq_mpoly, many: fmpq_mpoly, length: int) -> fmpq_mpoly:
    """The schoolbook method loses nothing by this, and no term has to leave the process."""
    total = many.context().constant(0)
    for run in runs(few, length):
        progress(f"multiplying: {run.start / len(few):.0%}")
        total.iadd(from_terms(many.context().nvars(), terms_of(few, run)) * many)
        limits.TERMS.check(len(total))
    return total


def rational_power(base: Polynomial, exponent: int, bound: Size, expected: Size) -> Polynomial:
    assert base.rational is not None
    seconds = costs.power(base.size, bound)
    if seconds > PATIENCE:
        halfway = base.size ** (exponent // 2)
        if exponent == 2 or 2 * costs.product(halfway, halfway, bound) < seconds:
            half = base ** (exponent // 2)
            return half * half * base if exponent % 2 else half * half
        costs.WORK.check(costs.power(base.size, expected))
    value = in_process(operator.pow, base.rational, exponent, seconds=seconds)
    return Polynomial.from_flint(base.variables, value)
