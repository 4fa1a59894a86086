"""Numbers and expressions as short plain text. No label is ever read as TeX or HTML."""

import math
import re

from gal.algebra import numbers
from gal.algebra.expressions import map_numbers
from gal.algebra.expressions.quotient import Expression
from gal.algebra.numbers import Number
from gal.algebra.printing import brief, to_text

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def raised(exponent: int | str) -> str:
    return str(exponent).translate(_RAISED)


def power_of_ten(exponent: int) -> str:
    return {0: "1", 1: "10"}.get(exponent, f"10{raised(exponent)}")


def typeset(text: str) -> str:
    """GAL's plain text with raised powers and true minus signs."""
    text = re.sub(r"(?<![\w.])1(?:\.0)?e(-?\d+)", lambda m: f"10{raised(m[1])}", text)
    text = re.sub(r"(?<![\w.])([\d.]+)e(-?\d+)", lambda m: f"{m[1]}×10{raised(m[2])}", text)
    text = re.sub(r"\^(\d+)(?![\d.])", lambda m: raised(m[1]), text)
    text = re.sub(r"(?<![\w/.])([\d.]+)\*(?=[^\W\d]|\()", r"\1", text)
    return text.replace("**", "^").replace("*", "·").replace("-", "−")


def numeral(n: Number | float, digits: int = 3) -> str:
    """A few digits of a number of any size."""
    text = re.sub(r"\.0(?!\d)", "", brief(n, digits)).replace("*I", "i")
    text = re.sub(r"^0 (?:\+|(-)) ", lambda m: m[1] or "", text)
    return typeset(re.sub(r"(?<![\d.])(?<!e-)(?<!e)1i", "i", text))


def from_log(log10: float) -> str:
    """Two digits of the size with this logarithm."""
    if log10 == -math.inf:
        return "0"
    exponent = math.floor(log10 + 0.002)
    if -4 < exponent < 4:
        return numeral(10**log10, 2)
    return typeset(f"{10 ** (log10 - exponent):.2g}e{exponent}")


def formula(value: Expression, longest: int = 40) -> str:
    """An expression with its floats cut to a few digits."""

    def shorten(n: Number) -> Number:
        if numbers.is_exact(n):
            return n
        middle = numbers.midpoint(n)
        real, imag = (numbers.rounded(middle.real), numbers.rounded(middle.imag))
        few = [type(real)(brief(part, 5)) for part in (real, imag)]
        return (
            numbers.add(few[0], numbers.multiply(few[1], numbers.IMAGINARY_UNIT))
            if imag
            else few[0]
        )

    with numbers.working_bits(numbers.MACHINE_BITS):
        text = to_text(map_numbers(value, shorten), abridged=True)
    return clipped(typeset(re.sub(r"(?<![\w.])1\.0\*|\.0(?!\d)", "", text)), longest)


def clipped(text: str, longest: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= longest else text[: longest - 1] + "…"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
