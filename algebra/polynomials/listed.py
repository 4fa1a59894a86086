"""JPM's polynomials, which carry a list of variables, and its two ways of writing them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from gmpy2 import mpz

from gal.algebra.errors import AlgebraError
from gal.algebra.polynomials.polynomial import Polynomial
from gal.algebra.polynomials.terms import Monomial
from gal.algebra.polynomials.variables import Variable

_WORD_DIGITS = 7  # in base 32, which makes JUPIA's base of 2^35

_Term = tuple[Monomial, mpz]  # the exponents, the main variable's first


class Listed(Polynomial):
    """A polynomial with a list of variables: the last is the main one, and some may not occur.

    Ordinary arithmetic treats it as any other polynomial, and gives results without a list.
    """

    listing: tuple[Variable, ...]

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:  # type: ignore[override]
        return listed, (Polynomial(self.variables, self.terms), self.listing)


def listed(p: Polynomial, listing: Iterable[Variable]) -> Listed:
    """`listing` holds all of p's variables. A repeated one counts where it first stands."""
    result = Listed.__new__(Listed)
    result.__dict__.update(p.__dict__)
    result.listing = tuple(dict.fromkeys(listing))
    return result


def fortran_form(p: Polynomial, listing: Sequence[Variable]) -> str:
    """Falling powers of the main variable, each after its coefficient in the same form."""
    names = [str(variable) for variable in reversed(listing)]
    return "".join(_summands(_integer_terms(p, listing), names)).removeprefix("+") or "0"


def list_structure(p: Polynomial, listing: Sequence[Variable]) -> str:
    """Pairs of a coefficient and a power, nested down to integers in base 2^35."""
    return _structure(_integer_terms(p, listing), [str(variable) for variable in reversed(listing)])


def _integer_terms(p: Polynomial, listing: Sequence[Variable]) -> list[_Term]:
    terms = [(m, c) for m, c in p.terms_over(listing[::-1]).items() if isinstance(c, mpz)]
    if len(terms) < p.term_count:
        raise AlgebraError(
            "JPM's written forms need integer coefficients; multiply by a common denominator, "
            "or convert with coef2int"
        )
    return sorted(terms, key=lambda term: term[0], reverse=True)


def _by_main_power(terms: list[_Term]) -> dict[int, list[_Term]]:
    groups: dict[int, list[_Term]] = {}
    for exponents, coefficient in terms:
        groups.setdefault(exponents[0], []).append((exponents[1:], coefficient))
    return groups


def _summands(terms: list[_Term], names: Sequence[str]) -> list[str]:
    """Each begins with its sign."""
    if not names:
        return [f"{'+' * (c > 0)}{c.digits()}" for _, c in terms]
    summands = []
    for exponent, group in _by_main_power(terms).items():
        inner = _summands(group, names[1:])
        power = names[0] + f"**{exponent}" * (exponent > 1)
        if not exponent:
            summands += inner
        elif len(inner) > 1:
            summands.append(f"+({''.join(inner).removeprefix('+')})*{power}")
        else:
            summands.append((inner[0][0] if inner[0][1:] == "1" else f"{inner[0]}*") + power)
    return summands


def _structure(terms: list[_Term], names: Sequence[str]) -> str:
    if names:
        groups = _by_main_power(terms).items()
        items = [f"({_structure(group, names[1:])}, {names[0]}^{k})" for k, group in groups]
    else:
        items = [str(word) for _, c in terms for word in _words(c)]
    return f"({', '.join(items)})"


def _words(n: mpz) -> list[int]:
    """The highest first, and each with the number's sign."""
    digits, sign = abs(n).digits(32), -1 if n < 0 else 1
    digits = "0" * (-len(digits) % _WORD_DIGITS) + digits
    return [
        sign * int(digits[k : k + _WORD_DIGITS], 32) for k in range(0, len(digits), _WORD_DIGITS)
    ]
