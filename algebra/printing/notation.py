"""The layout that plain text and LaTeX share: the order of terms, their signs and brackets."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpc, mpfr, mpz

from gal.algebra import numbers
from gal.algebra.expressions import Equation, Quotient, Solution
from gal.algebra.numbers import ComplexInterval, Effective, Gaussian, Interval, Number, Rational
from gal.algebra.numbers.balls import from_fmpq
from gal.algebra.polynomials import Application, Polynomial, Variable, in_order
from gal.algebra.polynomials.terms import Monomial

# What an abridged value keeps: from each end of a sum or list, and of a long number.
SHOWN_ITEMS, SHOWN_DIGITS = 40, 200

# A summand: whether it is subtracted, and its text.
Signed = tuple[bool, str]


@dataclass
class Notation(ABC):
    order: Sequence[str] = ()
    abridged: bool = False

    times = imaginary_unit = ""
    _budget = 1000  # items that an abridged value may still show, however deep they nest

    def write(self, value: Any) -> str:
        if isinstance(value, bool):
            return self.word("true" if value else "false")
        if isinstance(value, str):
            return self.string(value)
        if isinstance(value, tuple | list):
            items = self._some(len(value), lambda k: (False, self.write(value[k])), "items")
            return self.listed([text for _, text in items])
        if isinstance(value, Polynomial):
            return self.joined(self._terms(value))
        if isinstance(value, Quotient):
            return self.quotient(value)
        if isinstance(value, Application):
            return self.application(value)
        if isinstance(value, Equation):
            return f"{self.write(value.left)} = {self.write(value.right)}"
        if isinstance(value, Solution):
            answers = [
                f"{self.name(name)}({self.name(value.variable)}) = {self.write(body)}"
                for name, body in value.functions.items()
            ]
            return self.bracketed("{", ", ".join(answers), "}")
        if numbers.is_numeric(value):
            return self.joined(self.summands(numbers.number(value)))
        return self.word(str(value))

    def joined(self, summands: Sequence[Signed]) -> str:
        if not summands:
            return "0"
        (negative, first), *rest = summands
        return "-" * negative + first + "".join(f" {'+-'[sign]} {text}" for sign, text in rest)

    def summands(self, n: Number) -> list[Signed]:
        """One for a real number, and up to two for a complex one."""
        if isinstance(n, Gaussian | mpc | ComplexInterval):
            ((negative, text),) = self.summands(n.imag)
            imaginary = (negative, self.scaled(text, self.imaginary_unit))
            omit_real = numbers.is_zero(n.real) and not isinstance(n, ComplexInterval)
            return [imaginary] if omit_real else [*self.summands(n.real), imaginary]
        if isinstance(n, Effective):
            return self.effective(n)
        if isinstance(n, Interval):
            return [(False, self.interval(n))]
        size: Any = numbers.absolute(n)
        return [(n < 0, self.floating(size) if isinstance(n, mpfr) else self.rational(size))]

    def scaled(self, coefficient: str, factor: str) -> str:
        return factor if coefficient == "1" else f"{coefficient}{self.times}{factor}"

    def integer(self, n: mpz) -> str:
        return self.digits(n.digits())

    def digits(self, text: str) -> str:
        if not self.abridged or len(text) <= 6 * SHOWN_DIGITS:
            return text
        gap = self.omission(len(text) - 2 * SHOWN_DIGITS, "digits")
        return text[:SHOWN_DIGITS] + gap + text[-SHOWN_DIGITS:]

    def variable(self, variable: Variable) -> str:
        return self.name(variable) if isinstance(variable, str) else self.application(variable)

    def _terms(self, p: Polynomial) -> list[Signed]:
        if p.is_constant:
            return self.summands(p.leading_number)
        variables = in_order(p.variables, self.order)
        names = [self.variable(variable) for variable in variables]
        term_at = self._term_finder(p, variables)

        def term(k: int) -> Signed:
            monomial, coefficient = term_at(k)
            powers = [
                name if exponent == 1 else self.power(name, exponent)
                for name, exponent in zip(names, monomial, strict=True)
                if exponent
            ]
            parts = self.summands(coefficient)
            negative, text = parts[0] if len(parts) == 1 else (False, self.grouped(parts))
            return negative, self.scaled(text, self.times.join(powers)) if powers else text

        return self._some(p.term_count, term, "terms")

    def _term_finder(
        self, p: Polynomial, variables: Sequence[Variable]
    ) -> Callable[[int], tuple[Monomial, Number]]:
        if p.rational is None:
            terms = sorted(p.terms_over(variables).items(), key=lambda t: t[0], reverse=True)
            return terms.__getitem__
        ordered = p.flint_over(variables)  # a million terms stay in FLINT while we show a few
        return lambda k: (ordered.monomial(k), from_fmpq(ordered.coefficient(k)))

    def _some(self, count: int, item: Callable[[int], Signed], noun: str) -> list[Signed]:
        keep = SHOWN_ITEMS if self._budget > 0 else 1
        if not self.abridged or count <= 3 * keep:
            self._budget -= count
            return [item(k) for k in range(count)]
        self._budget -= 2 * keep
        gap = (False, self.omission(count - 2 * keep, noun))
        return [
            *[item(k) for k in range(keep)],
            gap,
            *[item(k - keep + count) for k in range(keep)],
        ]

    def listed(self, items: Sequence[str]) -> str:
        return self.bracketed("[", ", ".join(items), "]")

    def grouped(self, summands: Sequence[Signed]) -> str:
        return self.bracketed("(", self.joined(summands), ")")

    @abstractmethod
    def word(self, text: str) -> str: ...
    @abstractmethod
    def string(self, text: str) -> str: ...
    @abstractmethod
    def name(self, text: str) -> str: ...
    @abstractmethod
    def omission(self, count: int, noun: str) -> str: ...
    @abstractmethod
    def bracketed(self, opener: str, inside: str, closer: str) -> str: ...
    @abstractmethod
    def power(self, base: str, exponent: int) -> str: ...
    @abstractmethod
    def rational(self, n: Rational) -> str: ...
    @abstractmethod
    def floating(self, n: mpfr) -> str: ...
    @abstractmethod
    def effective(self, n: Effective) -> list[Signed]: ...
    @abstractmethod
    def interval(self, n: Interval) -> str: ...
    @abstractmethod
    def quotient(self, value: Quotient) -> str: ...
    @abstractmethod
    def application(self, f: Application) -> str: ...
