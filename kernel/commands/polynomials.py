"""Parts of polynomials."""

from gal.algebra import expressions, limits, numbers
from gal.algebra.expressions import Expression, Solution
from gal.algebra.numbers import ZERO, Number
from gal.algebra.polynomials import Polynomial
from gal.algebra.polynomials.norms import two_norm
from gal.kernel.commands import Bindings, GalError, Session, Symbol, Value, command
from gal.kernel.language.values import as_expression, map_expressions


@command(usage="poly([an, …, a0] [, x])")
def poly(coefficients: list[Expression], x: Expression | None = None) -> Expression:
    """The polynomial with these coefficients, the highest power's first.

    >>> poly([1, 0, -2], x);
    x^2 - 2
    """
    x = Polynomial.variable("x") if x is None else x
    limits.DEGREE.check(len(coefficients) - 1)
    powers = (numbers.number(k) for k in reversed(range(len(coefficients))))
    pairs = zip(coefficients, powers, strict=True)
    return expressions.total([_times(c, expressions.power(x, k)) for c, k in pairs])


def _times(coefficient: Expression, power: Expression) -> Expression:
    if isinstance(power, Polynomial) and isinstance(coefficient, Number):
        return power.map_coefficients(
            lambda c: coefficient if c == 1 else numbers.multiply(coefficient, c)
        ).collapsed()
    return coefficient if power == 1 else expressions.multiply(coefficient, power)


@command()
def coeffs(session: Session, p: Polynomial, x: Symbol | None = None) -> list[Expression]:
    """The coefficients of p in x (default: the main variable), the highest power's first.

    >>> coeffs(x^3 + a*x - 2);
    [1, 0, a, -2]
    """
    present = p.by_power(x or session.main_variable(p))
    return [present.get(k, ZERO) for k in range(max(present, default=0), -1, -1)]


@command()
def coeff(p: Polynomial, x: Symbol, n: int = 1) -> Expression:
    """The coefficient of x^n in p.

    >>> coeff((x + y)^3, x, 2);
    3*y
    """
    return p.by_power(x).get(n, ZERO)


@command()
def lcof(session: Session, p: Polynomial, x: Symbol | None = None) -> Expression:
    """The leading coefficient of p in x (default: the main variable).

    >>> lcof(3*x^2*y + x^2 + 5);
    3*y + 1
    """
    return p.leading_coefficient(x or session.main_variable(p))


@command()
def deg(session: Session, p: Polynomial, x: Symbol | None = None) -> int:
    """The degree of p in x (default: the main variable). The degree of 0 is -1.

    >>> deg(x^2*y^5 + 1, y);
    5
    """
    return p.degree(x or session.main_variable(p))


@command()
def num(r: Expression) -> Expression:
    """The numerator of a quotient or rational number. A polynomial is its own numerator.

    >>> num((s^2 - 4)/(s^2 + 5*s + 6));
    s - 2
    """
    return r.numerator if isinstance(r, numbers.Rational) else expressions.fraction(r)[0]


@command()
def den(r: Expression) -> Expression:
    """The denominator of a quotient or rational number. A polynomial's is 1.

    >>> den((s^2 - 4)/(s^2 + 5*s + 6));
    s + 3
    """
    return r.denominator if isinstance(r, numbers.Rational) else expressions.fraction(r)[1]


@command()
def norm(p: Polynomial) -> Number:
    """The 2-norm of the coefficients, by which tolerances are measured.

    >>> norm(3*x^2 - 4);
    5
    """
    return two_norm(p)


@command(usage="sub(x = a, …, p) or sub(solution, p)")
def sub(first: Value, second: Value = None, *, bindings: Bindings) -> Value:
    """Substitute for all the variables at once, or put polysolve's answer in.

    >>> sub(x = y, y = x, x^2 - y);
    -x + y^2
    >>> sub({P(x) = x^2}, P(x + 1) - P(x));
    2*x + 1
    """
    if second is None and bindings:
        images = {name: as_expression(value) for name, value in bindings.items()}
        return map_expressions(first, lambda e: expressions.substitute(e, images))
    if not isinstance(first, Solution) or second is None or bindings:
        raise GalError("sub needs what to put in, then where; write sub(x = a, p)")
    if not first:
        raise GalError("there is no solution to put in; check the equation and the degrees")
    return map_expressions(second, first.apply)


@command()
def df(p: Value, x: Symbol, n: int = 1) -> Value:
    """The n-th derivative with respect to x.

    >>> df(x^3*sin(x), x);
    x^3*cos(x) + 3*x^2*sin(x)
    """
    limits.DEGREE.check(n)
    return map_expressions(p, lambda e: expressions.derivative(e, x, n))
