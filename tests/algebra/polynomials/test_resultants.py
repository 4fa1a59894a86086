"""Resultants of inexact polynomials, against those of exact ones."""

import math
import random

import pytest
from gmpy2 import mpq

from gal.algebra import AlgebraError, I, efloat, interval, numbers, precision, variables
from gal.algebra.numbers.conversions import to_effective, to_float
from gal.algebra.polynomials.resultants import resultant

x, y = variables("x y")
LOW = math.prod(x - mpq(k, 3) for k in range(1, 9))
HIGH = math.prod(x - mpq(k, 3) for k in range(9, 17))


def exact(p):
    return p.map_coefficients(numbers.to_exact)


@pytest.mark.parametrize("digits", [15, 60])
def test_floats_give_the_correctly_rounded_resultant(digits):
    with precision(digits):
        p, q = LOW.map_coefficients(to_float), (HIGH + I * y).map_coefficients(to_float)
        assert resultant(p, q) == resultant(exact(p), exact(q)).map_coefficients(to_float)


def test_coefficients_that_no_float_touches_stay_exact():
    terms = resultant(x**2 + y**2 - 0.5, x - y).terms
    assert [type(c).__name__ for c in terms.values()] == ["mpz", "mpfr"]


def test_the_error_part_follows_the_true_error():
    found = resultant(*(p.map_coefficients(to_effective) for p in (LOW, HIGH))).leading_number
    true_error = abs(numbers.to_exact(found) - resultant(LOW, HIGH).leading_number)
    assert true_error / 10 < found.error < true_error * 100


def test_a_common_root_leaves_no_digits():
    found = resultant((x**2 - mpq(1, 100)).map_coefficients(to_effective), x - 0.1)
    assert numbers.may_be_zero(found.leading_number)


def test_the_error_part_is_the_largest_first_order_effect():
    found = resultant(x**2 - efloat(2.0, 1e-9) * y, x - efloat(3.0, 1e-6))  # 9 - 2y
    assert [float(c.error) for c in found.terms.values()] == pytest.approx([1e-9, 6e-6], rel=1e-3)


@pytest.mark.parametrize("seed", range(16))
def test_intervals_hold_every_choice(seed):
    chance, width = random.Random(seed), mpq(1, 10 ** (seed % 4 * 3))
    other, unit = (y if seed % 2 else 1), (I if seed % 3 == 0 else 1)
    centres = [
        [(chance.randint(2, 9), x**k * other ** chance.randint(0, 1)) for k in range(degree + 1)]
        for degree in (3, 2)
    ]

    def polynomials(change):
        p, q = (sum(change(c) * monomial for c, monomial in terms) for terms in centres)
        return p * unit + 1, q

    enclosing = resultant(*polynomials(lambda c: interval(c - width, c + width))).terms
    for _ in range(8):
        chosen = resultant(*polynomials(lambda c: c + chance.choice((-1, 1)) * width))
        for monomial, value in chosen.terms.items():
            assert numbers.may_be_zero(numbers.subtract(enclosing[monomial], value))


def test_intervals_stay_narrow_when_sylvesters_matrix_is_ill_conditioned():
    found = resultant(*(p.map_coefficients(interval) for p in (LOW, HIGH))).leading_number
    assert resultant(LOW, HIGH).leading_number in found
    assert found.upper / found.lower < 1.01


def test_intervals_with_multiple_roots():
    found = resultant(x**4 * (interval(1, 2) * y - x), x * (x + 3) + 1)
    for choice in (1, 2):
        for monomial, value in resultant(x**4 * (choice * y - x), x * (x + 3) + 1).terms.items():
            assert numbers.may_be_zero(numbers.subtract(found.terms[monomial], value))


def test_a_root_shared_whatever_the_intervals_gives_zero():
    assert not resultant(x * (interval(1, 2) * y - x), x * (x + 3))


def test_an_uncertain_degree_is_refused():
    with pytest.raises(AlgebraError, match="may be zero"):
        resultant(interval(-1, 1) * x**2 + x, x + 1)
