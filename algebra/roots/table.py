"""The roots as a typeset table."""

import math

from gmpy2 import mpfr

from gal.algebra.numbers import Floating, log10_magnitude
from gal.algebra.printing.decimals import Decimal, shortest, to_digits
from gal.algebra.roots.records import Root, Roots

_MOST_ROWS, _END_ROWS = 24, 8
_MOST_DIGITS = 32


def latex_table(found: Roots) -> str:
    """For math mode: each distinct root with its place in the list, to the digits it is good to."""
    if not found.roots:
        return r"\text{no roots}"
    rows, numbered, index = found.distinct(), [], 1
    for row in rows:
        numbered.append((index, row))
        index += row.multiplicity
    hidden = len(rows) - 2 * _END_ROWS if len(rows) > _MOST_ROWS else 0
    lines = [_line(*item) for item in (numbered[:_END_ROWS] if hidden else numbered)]
    if hidden:
        lines.append(rf"\vdots & \text{{({hidden:,} more roots)}} & & ")
        lines += [_line(*item) for item in numbered[-_END_ROWS:]]
    head = r"k & \text{root} & \text{error bound} & \text{multiplicity} \\ \hline "
    return r"\begin{array}{r|l|l|c} " + head + r" \\ ".join(lines) + r" \end{array}"


def _line(index: int, row: Root) -> str:
    places = str(index) + (rf"\text{{–}}{index + row.multiplicity - 1}" * (row.multiplicity > 1))
    radius = _typeset(to_digits(row.radius, 2)) if row.radius else "0"
    return f"{places} & {_root(row.value, row.radius)} & {radius} & {row.multiplicity}"


def _root(z: Floating, radius: mpfr) -> str:
    text = ("-" if z.real < 0 else r"\phantom{-}") + _part(z.real, radius)
    if not z.imag:
        return text
    return rf"{text} {'-' if z.imag < 0 else '+'} {_part(z.imag, radius)}\,\mathrm{{i}}"


def _part(x: mpfr, radius: mpfr) -> str:
    """Without its sign."""
    number = shortest(x)
    if x and radius:
        good = max(2, number.exponent + 2 - math.floor(log10_magnitude(radius)))
        number = to_digits(x, good) if good < len(number.digits) else number
    if len(number.digits) <= _MOST_DIGITS:
        return _typeset(number)
    cut = Decimal(False, number.digits[:_MOST_DIGITS], number.exponent)
    return _typeset(cut, r"\ldots ")


def _typeset(number: Decimal, tail: str = "") -> str:
    mantissa, exponent = number.layout()
    return mantissa + tail + ("" if exponent is None else rf"{{\times}}10^{{{exponent}}}")
