"""`=`, `<` and their kin."""

from gal.algebra import numbers
from gal.algebra.expressions import Equation, Quotient, Solution, fraction
from gal.algebra.numbers import Effective, Number
from gal.algebra.numbers.parts import real_bounds
from gal.algebra.polynomials import Polynomial
from gal.kernel.language.errors import GalError
from gal.kernel.language.values import List, Value, describe


def equal(a: Value, b: Value) -> bool:
    """Numbers are equal by value, whatever their types; intervals when they have the same ends."""
    if isinstance(a, Number) and isinstance(b, Number):
        return _extent(a) == _extent(b)
    if isinstance(a, List) and isinstance(b, List):
        return len(a) == len(b) and all(map(equal, a, b))
    if isinstance(a, Polynomial) and isinstance(b, Polynomial):
        if a.is_exact and b.is_exact:
            return a == b
        same_terms = a.variables == b.variables and a.terms.keys() == b.terms.keys()
        return same_terms and all(equal(c, b.terms[m]) for m, c in a.terms.items())
    if isinstance(a, Quotient) and isinstance(b, Quotient):
        (a_top, a_bottom), (b_top, b_bottom) = fraction(a), fraction(b)
        return equal(a_top * b_bottom, b_top * a_bottom) or a == b
    if isinstance(a, Solution | Equation) or isinstance(b, Solution | Equation):
        return a == b
    return type(a) is type(b) and a == b


def _extent(n: Number) -> list[object]:
    n = n.value if isinstance(n, Effective) else n
    parts = (numbers.real_part(n), numbers.imaginary_part(n))
    return [real_bounds(part) for part in parts]


def ordered(sign: str, a: Value, b: Value) -> bool:
    if not isinstance(a, Number) or not isinstance(b, Number):
        culprit = b if isinstance(a, Number) else a
        raise GalError(f"{sign} compares numbers, but here is {describe(culprit)}; give it a value")
    (a_low, a_high), (b_low, b_high) = map(real_bounds, (a, b) if "<" in sign else (b, a))
    strict = "=" not in sign
    if a_high < b_low or (a_high == b_low and not strict):
        return True
    if a_low > b_high or (a_low == b_high and strict):
        return False
    raise GalError(
        f"the intervals overlap, so {sign} has no answer; narrow them, or compare their ends"
    )
