"""JUPIA: integers of any length."""

import re

import gmpy2
from gmpy2 import mpz

from gal.algebra import limits, numbers
from gal.algebra.isolation import in_process
from gal.algebra.numbers import Number
from gal.algebra.numbers.arithmetic import check_divisor
from gal.kernel.commands import GalError, Session, command

_GCD_SECONDS_PER_BIT = 2e-7


@command("IS")
def integer_sum(m: int, n: int) -> Number:
    """The sum of two integers.

    >>> IS(2^64, 1);
    18446744073709551617
    """
    return numbers.add(mpz(m), mpz(n))


@command("IN")
def integer_negation(m: int) -> int:
    """The integer with the other sign.

    >>> IN(4);
    -4
    """
    return -m


@command("IM")
def integer_magnitude(m: int) -> int:
    """The absolute value of an integer. The imaginary part is im, in lower case.

    >>> IM(-4);
    4
    """
    return abs(m)


@command("ISM")
def integer_difference(m: int, n: int) -> Number:
    """The integer m - n.

    >>> ISM(2, 3);
    -1
    """
    return numbers.subtract(mpz(m), mpz(n))


@command("IP")
def integer_product(m: int, n: int) -> Number:
    """The product of two integers.

    >>> IP(2^35, 3);
    103079215104
    """
    return numbers.multiply(mpz(m), mpz(n))


@command("IQR", "IQRS")
def integer_division(m: int, n: int) -> tuple[mpz, mpz]:
    """The list [quotient, remainder] of two integers.

    As in FORTRAN, the quotient is cut toward zero, and the remainder has the sign of m. JUPIA has
    IQRS for divisors below 2^35 and IQR for longer ones; here both take any.

    >>> [IQRS(-7, 2), IQR(2^80 + 5, 2^40)];
    [[-3, -1], [1099511627776, 5]]
    """
    check_divisor(mpz(n))
    quotient, remainder = gmpy2.t_divmod(m, n)
    return quotient, remainder


@command("IGCD")
def integer_gcd(m: int, n: int) -> mpz:
    """The greatest common divisor of two integers, which is never negative.

    >>> IGCD(12, -18);
    6
    """
    seconds = min(m.bit_length(), n.bit_length()) * _GCD_SECONDS_PER_BIT
    return mpz(in_process(gmpy2.gcd, m, n, seconds=seconds))


@command("IRD")
def integer_read(card: str) -> mpz:
    """The integer that is written on a card. Blanks are ignored.

    >>> IRD("-1 000 000 000 000 000 000 000");
    -1000000000000000000000
    """
    text = "".join(card.split()).replace("−", "-")
    if not re.fullmatch(r"[-+]?[0-9]+", text):
        raise GalError('the card must hold one integer; write digits and a sign, as IRD("-123")')
    limits.INTEGER_DIGITS.check(len(text.lstrip("+-")))
    return mpz(text.removeprefix("+"), 10)


@command("ILST")
def integer_list(session: Session, n: int) -> None:
    """Print every decimal digit of an integer.

    >>> ILST(2^70);
    1180591620717411303424
    """
    session.frontend.write(mpz(n).digits())
