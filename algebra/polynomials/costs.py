"""Rough seconds for FLINT's calls, fitted to timings on one core of a current machine.

They choose how a call is made, and refuse hopeless work. They never change an answer.
"""

import math

from gal.algebra.limits import Limit
from gal.algebra.polynomials.sizes import Size, box, room, simplex
from gal.algebra.polynomials.variables import Variable

WORK = Limit(
    "the work of one product, power or resultant",
    1_000,
    "seconds, by estimate",
    "lower the degrees, or substitute numbers first",
)

_NANOSECOND = 1e-9
_WORD_BITS = 62  # what FLINT keeps in a machine word
_LARGEST_ARRAY = 50_000_000  # FLINT adds a product's terms up in an array, if it is no larger


def _multiplication(a_bits: float, b_bits: float) -> float:
    """Nanoseconds for two integers."""
    short, long = sorted((1 + a_bits / 64, 1 + b_bits / 64))
    return 1.5 if max(a_bits, b_bits) <= _WORD_BITS else 15 + 2.5 * long * min(short**0.6, 150)


def _storage(size: Size) -> float:
    """Nanoseconds to put the terms in order."""
    return size.terms * (130 if size.bits <= _WORD_BITS else 300 + size.mean_bits / 20)


def is_dense_product(a: Size, b: Size, result: Size) -> bool:
    """Whether FLINT multiplies by packing each factor into one long integer."""
    cells = box(result.degrees.values())
    ratio = 4 if len(result.degrees) == 1 else 128 if cells <= _LARGEST_ARRAY else 32
    return cells * ratio < a.terms * b.terms


def product(a: Size, b: Size, result: Size) -> float:
    cells, pairs = box(result.degrees.values()), a.terms * b.terms
    if is_dense_product(a, b, result):
        return cells * (50 + 3 * result.bits) * _NANOSECOND
    each = _multiplication(a.mean_bits, b.mean_bits)
    if cells <= min(_LARGEST_ARRAY, 10 * pairs):
        return (pairs * each + _storage(result) / 4) * _NANOSECOND
    return (pairs * (10 + each) + _storage(result)) * _NANOSECOND


def power(base: Size, result: Size) -> float:
    """FLINT finds each term of a power from earlier ones and every term of the base."""
    each = 10 + _multiplication(base.bits, result.bits)
    return base.terms * result.terms * each * _NANOSECOND


def division(dividend: Size, divisor: Size) -> float:
    """For a division that leaves no remainder."""
    degrees = [d - divisor.degrees.get(v, 0) for v, d in dividend.degrees.items()]
    terms = room(degrees, dividend.total_degree - divisor.total_degree)
    terms = dividend.terms if divisor.terms == 1 else terms
    each = 5 + _multiplication(divisor.bits, abs(dividend.bits - divisor.bits))
    return terms * (100 + divisor.terms * each) * _NANOSECOND


def gcd(a: Size, b: Size) -> float:
    """Dense interpolation modulo word-size primes. FLINT's sparse methods only do better."""
    if min(a.terms, b.terms) <= 1:
        return 0.0
    degrees = [max(a.degrees.get(v, 0), b.degrees.get(v, 0)) for v in {*a.degrees, *b.degrees}]
    cells = min(box(degrees), 30 * simplex(len(degrees), max(a.total_degree, b.total_degree)))
    primes = 1 + max(a.bits, b.bits) / (2 * _WORD_BITS)
    each = (80 if len(degrees) == 1 else 40) * math.sqrt(max(degrees)) + 20 * primes
    return cells * primes * each * _NANOSECOND


def factorization(p: Size) -> float:
    """Pessimistic, since recombining the modular factors can take far longer than is usual."""
    cells = room(p.degrees.values(), p.total_degree)
    return cells * (1 + p.total_degree) ** 2 * (1 + p.bits / 64) ** 2 * 100 * _NANOSECOND


def pseudo_division(dividend: Size, divisor: Size, steps: int) -> float:
    """Each step multiplies what is left by the divisor's leading coefficient."""
    variables = {*dividend.degrees, *divisor.degrees}
    degrees = [dividend.degrees.get(v, 0) + steps * divisor.degrees.get(v, 0) for v in variables]
    terms = room(degrees, dividend.total_degree + steps * divisor.total_degree)
    terms = dividend.total_degree if len(variables) == 1 else terms
    each = 10 + _multiplication(divisor.bits, dividend.bits + steps * divisor.bits)
    return terms * divisor.terms * each * _NANOSECOND


def resultant(a: Size, b: Size, variable: Variable) -> float:
    """Modulo many primes in one variable, and by subresultants in several."""
    m, n = a.degrees[variable], b.degrees[variable]
    others = {*a.degrees, *b.degrees} - {variable}
    bits = n * a.bits + m * b.bits
    if not others:
        each = 5 * m * n + (m + n) * (30 + (a.bits + b.bits) / 64)
        return (1 + bits / _WORD_BITS) * each * _NANOSECOND
    degrees = [n * a.degrees.get(v, 0) + m * b.degrees.get(v, 0) for v in others]
    terms = room(degrees, a.total_degree * b.total_degree)
    return m * n * terms**2 * _multiplication(bits, bits) * _NANOSECOND
