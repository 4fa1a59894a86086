import itertools

import pytest
from gmpy2 import mpfr, mpq

from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import Effective, Interval, to_exact
from gal.algebra.polynomials import Polynomial
from gal.algebra.reporting import AccuracyNote, Silence, reporting_to
from gal.algebra.roots import dka
from root_checks import with_roots, x

pytestmark = pytest.mark.filterwarnings("error")


def test_floats_are_solved_as_stored_with_a_note_on_a_cluster():
    f = Polynomial.from_coefficients([1, -0.9, 0.27, -0.027])
    with pytest.warns(AccuracyNote, match="cluster of roots near 0.3 is"):
        found = dka(f, eps=1e-30)
    assert found == dka(f.map_coefficients(to_exact), eps=1e-30)


def test_no_note_where_floats_resolve_the_roots():
    assert len(dka(with_roots(range(1, 21)) - 1e-7 * x**19).roots) == 20
    assert dka(x**5 - 1.5 * x**3).multiplicities == (1, 3, 3, 3, 1)


def test_error_parts_widen_the_radii_in_proportion():
    found = dka(x**2 - Effective(mpfr(4), mpfr(1e-8)))
    assert all(2.5e-9 < radius < 1e-8 for radius in found.radii)


@pytest.mark.parametrize(
    "middles", [[1, -6, 11, -6], [1, -3, 3, -1], [1, 0, 0, 0], [2, 1, 0, 0], [1, -2, 1.0001, 0]]
)
def test_discs_cover_the_roots_of_every_corner_of_the_intervals(middles):
    ends = [(mpfr(c - 1e-4), mpfr(c + 1e-4)) for c in middles]
    with reporting_to(Silence()):
        found = dka(Polynomial.from_coefficients(Interval(*pair) for pair in ends))
    assert max(found.radii) < 0.5
    for corner in itertools.product(*ends):
        for root in dka(Polynomial.from_coefficients(map(mpq, corner))).roots:
            assert any(abs(root - z) <= r for z, r in zip(found.roots, found.radii, strict=True))


def test_says_when_the_uncertainty_defeats_eps():
    with pytest.warns(AccuracyNote, match="eps is not met"):
        dka(x - Interval(mpfr(1), mpfr(1.001)), eps=1e-10)


def test_a_leading_coefficient_that_may_vanish_is_refused():
    with pytest.raises(AlgebraError, match="leading coefficient"):
        dka(x * Interval(mpfr(-1), mpfr(2)) + 1)
