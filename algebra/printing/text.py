"""Plain text that GAL reads back as the same value."""

from collections.abc import Sequence

import gmpy2
from gmpy2 import mpfr

from gal.algebra.expressions import Quotient
from gal.algebra.numbers import MACHINE_BITS, Effective, Interval, Rational
from gal.algebra.polynomials import Application, Polynomial
from gal.algebra.printing.decimals import reading_digits, shortest, to_digits
from gal.algebra.printing.notation import Notation, Signed

_LONGEST_EXPANSION = 1100


class _Text(Notation):
    times, imaginary_unit = "*", "I"

    def word(self, text: str) -> str:
        return text

    def string(self, text: str) -> str:
        return '"' + text.replace('"', '""') + '"'

    def name(self, text: str) -> str:
        return text

    def omission(self, count: int, noun: str) -> str:
        return f"…({count:,} more {noun})…"

    def bracketed(self, opener: str, inside: str, closer: str) -> str:
        return opener + inside + closer

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{exponent}"

    def rational(self, n: Rational) -> str:
        top = self.integer(n.numerator)
        return top if n.denominator == 1 else f"{top}/{self.integer(n.denominator)}"

    def floating(self, n: mpfr) -> str:
        return self.digits(str(shortest(n)))

    def effective(self, n: Effective) -> list[Signed]:
        return [(False, f"efloat({self.write(n.value)}, {shortest(n.error, MACHINE_BITS)})")]

    def interval(self, n: Interval) -> str:
        # interval() rounds what it reads outward, so the ends are written a hair inward.
        lower = to_digits(n.lower, reading_digits(n.lower) + 3, gmpy2.RoundUp)
        upper = to_digits(n.upper, reading_digits(n.upper) + 3, gmpy2.RoundDown)
        if n.lower == n.upper and lower != upper:
            # A point has no inside, so it takes every digit of its finite expansion.
            length = n.lower.precision + abs(gmpy2.get_exp(n.lower))
            if length > 2 * n.lower.precision + _LONGEST_EXPANSION:
                return f"coef2interval({self.write(n.lower)})"
            lower = upper = to_digits(n.lower, length)
        return f"interval({self.digits(str(lower))}, {self.digits(str(upper))})"

    def quotient(self, value: Quotient) -> str:
        top, bottom = self.write(value.numerator), self.write(value.denominator)
        top = f"({top})" if " " in top else top
        return f"{top}/{bottom}" if _is_power(value.denominator) else f"{top}/({bottom})"

    def application(self, f: Application) -> str:
        inside = ", ".join([self.write(argument) for argument in f.arguments])
        if not f.order:
            return f"{f.function}({inside})"
        name = inside if inside.isidentifier() and inside in f.symbols else "x"
        derivative = f"df({f.function}({name}), {name}{f', {f.order}' * (f.order > 1)})"
        return derivative if name == inside else f"sub({name} = {inside}, {derivative})"


def _is_power(p: Polynomial) -> bool:
    return p.term_count == len(p.variables) == 1 and p.is_exact and p.leading_number == 1


def to_text(value: object, order: Sequence[str] = (), abridged: bool = False) -> str:
    """`value` in GAL's syntax, with the variables in `order` first."""
    return _Text(order, abridged).write(value)
