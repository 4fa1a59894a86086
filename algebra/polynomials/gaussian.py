"""Gaussian integers, and polynomials over them modulo primes p in which -1 is a square.

There I is one of two residues, so a polynomial has two images, and both of its parts can be
recovered from them.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import TypeAlias

import gmpy2
from gmpy2 import mpz

from gal.algebra.numbers import ZERO, Exact
from gal.algebra.numbers.exact import gaussian
from gal.algebra.polynomials.polynomial import Polynomial
from gal.algebra.polynomials.terms import Monomial
from gal.algebra.polynomials.variables import Variable

Pair: TypeAlias = tuple[mpz, mpz]  # the real and the imaginary part
Image: TypeAlias = Mapping[Monomial, int]


def as_integers(values: Iterable[Exact]) -> tuple[list[Pair], mpz]:
    """The numerators over the least common denominator, and that denominator."""
    parts = [(value.real, value.imag) for value in values]
    denominator = gmpy2.lcm(1, *{part.denominator for pair in parts for part in pair})
    return [(mpz(re * denominator), mpz(im * denominator)) for re, im in parts], denominator


def integer_gcd(values: Sequence[Pair]) -> Pair:
    """Any one of the four. It divides the norms' gcd, which is quick to find and often 1."""
    divisor = (gmpy2.gcd(0, *(re * re + im * im for re, im in values)), ZERO)
    for value in values:
        while any(value):
            divisor, value = value, _nearest_remainder(divisor, value)
    return divisor


def _nearest_remainder(a: Pair, b: Pair) -> Pair:
    norm = b[0] * b[0] + b[1] * b[1]
    re = (2 * (a[0] * b[0] + a[1] * b[1]) + norm) // (2 * norm)
    im = (2 * (a[1] * b[0] - a[0] * b[1]) + norm) // (2 * norm)
    return a[0] - re * b[0] + im * b[1], a[1] - re * b[1] - im * b[0]


def integer_terms(p: Polynomial, variables: Sequence[Variable]) -> tuple[dict[Monomial, Pair], mpz]:
    """The terms of an exact `p` times their common denominator, and that denominator."""
    terms = p.terms_over(variables)
    pairs, denominator = as_integers(c for c in terms.values() if isinstance(c, Exact))
    return dict(zip(terms, pairs, strict=True)), denominator


def splitting_primes() -> Iterator[tuple[int, int]]:
    """Word-size primes, each with a square root of -1."""
    for prime in filter(gmpy2.is_prime, count(2**62 + 1, 4)):
        base = next(n for n in count(2) if gmpy2.legendre(n, prime) < 0)
        yield prime, pow(base, prime // 4, prime)


def image(value: Pair, prime: int, root: int) -> int:
    return int((value[0] % prime + root * (value[1] % prime)) % prime)


class Reconstruction:
    """The polynomial with the smallest Gaussian integers that has all the images seen so far."""

    def __init__(self) -> None:
        self.terms: dict[Monomial, Pair] = {}
        self.modulus = mpz(1)

    def add(self, plus: Image, minus: Image, prime: int, root: int) -> bool:
        """Take in the images for I = root and I = -root. Returns whether anything changed."""
        half, inverse = (prime + 1) // 2, gmpy2.invert(self.modulus, prime)

        def lifted(known: mpz, residue: int) -> mpz:
            step = (residue - known % prime) * inverse % prime
            return mpz(known + self.modulus * (step - prime if step >= half else step))

        before, self.terms = self.terms, {}
        for monomial in {*before, *plus, *minus}:
            a, b = plus.get(monomial, 0), minus.get(monomial, 0)
            re, im = before.get(monomial, (ZERO, ZERO))
            self.terms[monomial] = lifted(re, (a + b) * half), lifted(im, (b - a) * half * root)
        self.modulus *= prime
        return self.terms != before

    def polynomial(self, variables: Sequence[Variable]) -> Polynomial:
        return Polynomial(variables, {m: gaussian(*pair) for m, pair in self.terms.items()})
