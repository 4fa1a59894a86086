"""Polynomials with known roots, and the judge of what dka returns for them."""

import math
import random

from flint import acb, ctx, fmpz_poly
from gmpy2 import mpfr, mpq

from gal.algebra import numbers
from gal.algebra.numbers.balls import to_acb, to_arb
from gal.algebra.polynomials import Polynomial

x = Polynomial.variable("x")
I = numbers.IMAGINARY_UNIT  # noqa: E741
X = fmpz_poly([0, 1])


def tenth(power):
    return mpq(1, 10**power)


def with_roots(roots):
    return math.prod(x - root for root in roots)


def from_flint(p):
    return Polynomial.from_coefficients(int(c) for c in p.coeffs()[::-1])


def random_polynomial(degree, seed=0):
    draw = random.Random(seed)
    return fmpz_poly([draw.choice((-1, 1)) * draw.randint(1, 99) for _ in range(degree + 1)])


def flint_roots(p, digits):
    with ctx.workdps(digits):
        return [root for root, multiplicity in p.complex_roots() for _ in range(multiplicity)]


def assert_proved(found, true, eps, is_real=True):
    """Each disc is within eps and holds a true root of its own. Real means real."""
    with ctx.workprec(4000):
        left = [z if isinstance(z, acb) else to_acb(numbers.number(z)) for z in true]
        assert len(found.roots) == len(found.radii) == len(found.multiplicities) == len(left)
        for root, radius in zip(found.roots, found.radii, strict=True):
            centre, on_axis = to_acb(root), isinstance(root, mpfr)
            alike = [k for k, z in enumerate(left) if not is_real or z.imag.is_zero() == on_axis]
            nearest = left.pop(min(alike, key=lambda k: abs(left[k] - centre).mid()))
            assert not abs(nearest - centre) > to_arb(radius)
            assert not to_arb(radius) > to_arb(numbers.number(eps)) * abs(centre)
            assert not is_real or (root.imag == 0) == on_axis
    places = [(z.real, z.imag) for z in found.roots]
    assert places == sorted(places)
    if is_real:
        mirrored = [numbers.conjugate(z) for z in found.roots]
        assert sorted((z.real, z.imag) for z in mirrored) == places
