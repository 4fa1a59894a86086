"""Classical families of polynomials, with exact coefficients."""

from collections.abc import Callable

from flint import fmpq_poly, fmpz_poly
from gmpy2 import mpq, mpz

from gal.algebra import limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression
from gal.algebra.isolation import in_process
from gal.algebra.numbers import Number
from gal.algebra.numbers.balls import from_fmpq
from gal.algebra.toolkit import dense
from gal.algebra.toolkit.accuracy import computed
from gal.algebra.toolkit.interpolation import from_roots

_DEGREE = limits.Limit("the degree of a classical polynomial", 10_000, "", "ask for a lower one")


def _chebyshev(n: int) -> list[Number]:
    return [from_fmpq(c) for c in fmpz_poly.chebyshev_t(n).coeffs()]


def _legendre(n: int) -> list[Number]:
    return [from_fmpq(c) for c in fmpq_poly.legendre_p(n).coeffs()]


def _hermite(n: int) -> list[Number]:
    found = [mpz(0)] * n + [mpz(2) ** n]
    for k in range(n, 1, -2):
        found[k - 2] = -found[k] * k * (k - 1) // (2 * (n - k + 2))
    return list(found)


def _laguerre(n: int) -> list[Number]:
    found = [mpq(1)]
    for k in range(n):
        found.append(found[-1] * mpq(k - n, (k + 1) ** 2))
    return [numbers.number(c) for c in found]


_COEFFICIENTS: dict[str, Callable[[int], list[Number]]] = {
    "chebyshev": _chebyshev,
    "legendre": _legendre,
    "hermite": _hermite,
    "laguerre": _laguerre,
}


def orthogonal(name: str, n: int, x: Expression) -> Expression:
    """The member of degree n of the family `name`, at x."""
    _check_degree(n)
    coefficients = in_process(_COEFFICIENTS[name], n, seconds=n**2.5 * 1e-9)
    return computed(lambda at: [dense.value_at(coefficients, at[0])], [x], name)[0]


def wilkinson(n: int, x: Expression) -> Expression:
    _check_degree(n)
    return from_roots([mpz(k) for k in range(1, n + 1)], x)


def _check_degree(n: int) -> None:
    if n < 0:
        raise AlgebraError("the degree cannot be negative; use 0 or more")
    _DEGREE.check(n)
