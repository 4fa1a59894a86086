"""Contents and elimination."""

from gal.algebra.polynomials import Polynomial, contents
from gal.algebra.polynomials.elimination import pseudo_remainder
from gal.algebra.toolkit import matrices
from gal.kernel.commands import Session, Symbol, command
from gal.kernel.commands.polynomials import main_variable


@command()
def content(session: Session, p: Polynomial, x: Symbol | None = None) -> Polynomial:
    """The greatest common divisor of an exact p's coefficients in x (default: the main variable).

    It leads with a positive number, and dividing by it leaves coprime integers.

    >>> content(6*x^2*y + 4*x*y^2);
    2*y
    >>> content(x/2 + 1/3);
    1/6
    """
    return contents.content(p, x or session.main_variable(p), session.settings.order)


@command()
def primitive(session: Session, p: Polynomial, x: Symbol | None = None) -> Polynomial:
    """An exact p divided by its content in x (default: the main variable).

    >>> primitive(6*x^2*y + 4*x*y^2);
    3*x^2 + 2*x*y
    """
    return contents.primitive_part(p, x or session.main_variable(p), session.settings.order)


@command()
def prem(session: Session, p: Polynomial, q: Polynomial, x: Symbol | None = None) -> Polynomial:
    """The pseudo-remainder in x (default: the main variable), which needs no fractions.

    It is the remainder of c^(m - n + 1)*p by q, where m and n are the degrees and c is q's leading
    coefficient. If m < n, it is p.

    >>> prem(x^2 + 1, 2*x + y);
    y^2 + 4
    """
    return pseudo_remainder(p, q, x or main_variable(session, p, q))


@command()
def resultant(
    session: Session, p: Polynomial, q: Polynomial, x: Symbol | None = None
) -> Polynomial:
    """Eliminate x (default: the main variable): the determinant of Sylvester's matrix.

    It is zero where p and q share a root. For floats it is the resultant of their binary values,
    correctly rounded. Effective floats get the error that their error parts cause, and intervals
    enclose the resultant of every choice of coefficients.

    >>> resultant(x^2 + y^2 - 1, x - y, x);
    2*y^2 - 1
    >>> resultant(x^2 - 2, x - 1.5);
    0.25
    """
    return matrices.resultant(p, q, x or main_variable(session, p, q))
