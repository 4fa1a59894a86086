"""Random numbers and polynomials of every type."""

from fractions import Fraction

from hypothesis import strategies as st

from gal.algebra import numbers
from gal.algebra.numbers import Family
from gal.algebra.numbers.exact import gaussian
from gal.algebra.polynomials import Polynomial

fractions = st.builds(
    lambda top, bottom, scale: Fraction(top, bottom) * Fraction(10) ** scale,
    st.integers(-(10**6), 10**6),
    st.sampled_from([1, 1, 2, 3, 7, 10, 1024, 999983]),
    st.sampled_from([0, 0, 0, 0, -5, 9, -30, 400, -400]),
)
rationals = fractions.map(numbers.number)
exacts = rationals | st.builds(gaussian, rationals, rationals)
families = st.sampled_from(list(Family))
bit_counts = st.sampled_from([53, 53, 20, 103, 336])


def polynomials(coefficients=exacts, variables=("x", "y", "ε"), degree=3):
    monomials = st.tuples(*[st.integers(0, degree)] * len(variables))
    return st.dictionaries(monomials, coefficients, max_size=5).map(
        lambda terms: Polynomial(variables, terms)
    )
