"""Division with remainder."""

from typing import Literal

from gmpy2 import mpz, t_divmod

from gal.algebra import division
from gal.algebra.expressions import Expression
from gal.algebra.polynomials import Polynomial
from gal.kernel.commands import Session, Symbol, command

_Method = Literal["long"] | None


@command()
def divide(
    session: Session,
    p: Polynomial,
    q: Polynomial,
    x: Symbol | None = None,
    *,
    method: _Method = None,
) -> division.Division:
    """The list [quotient, remainder] in x (default: the main variable).

    With inexact coefficients it keeps the digits that long division loses to a small leading
    coefficient, and the remainder has no leading term of round-off. method = long is the
    schoolbook way, for comparison. Two integers divide as integers, toward zero.

    >>> divide(x^3 + 0.5, 2.0*x - 1);
    [0.5*x^2 + 0.25*x + 0.125, 0.625]
    >>> divide(x^2, x*y + 1);
    [(x*y - 1)/y^2, 1/y^2]
    """
    a, b = p.collapsed(), q.collapsed()
    if isinstance(a, mpz) and isinstance(b, mpz) and b and x is None:
        return division.Division(*t_divmod(a, b))
    return division.divide(p, q, x or session.main_variable(p, q), method=method)


@command()
def quo(
    session: Session,
    p: Polynomial,
    q: Polynomial,
    x: Symbol | None = None,
    *,
    method: _Method = None,
) -> Expression:
    """The quotient that divide gives.

    >>> quo(x^5, x^2 + 1);
    x^3 - x
    """
    return divide(session, p, q, x, method=method).quotient


@command()
def rem(
    session: Session,
    p: Polynomial,
    q: Polynomial,
    x: Symbol | None = None,
    *,
    method: _Method = None,
) -> Expression:
    """The remainder that divide gives.

    >>> [rem(x^5, x^2 + 1), rem(7, 3)];
    [x, 1]
    """
    return divide(session, p, q, x, method=method).remainder


@command()
def prs(
    session: Session,
    p: Polynomial,
    q: Polynomial,
    x: Symbol | None = None,
    *,
    method: _Method = None,
) -> list[Polynomial]:
    """The remainder sequence: p, q and Euclid's remainders, down to the last that is not zero.

    Where a leading coefficient has variables, the pseudo-remainder stands for the remainder.

    >>> prs(x^3 - 2*x + 1, x^2 - 1);
    [x^3 - 2*x + 1, x^2 - 1, -x + 1]
    """
    return division.prs(p, q, x or session.main_variable(p, q), method=method)
