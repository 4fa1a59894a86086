"""What the solvers return."""

from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import mpfr

from gal.algebra.numbers import Floating
from gal.algebra.polynomials import Polynomial


class Root(NamedTuple):
    value: Floating
    radius: mpfr
    multiplicity: int


@dataclass(frozen=True)
class Roots:
    """All the roots, sorted by real then imaginary part; a triple root stands three times.

    The true root lies within `radii[k]` of `roots[k]`. A root is a real float only if proved real.
    """

    roots: tuple[Floating, ...]
    radii: tuple[mpfr, ...]
    multiplicities: tuple[int, ...]

    def distinct(self) -> list[Root]:
        """Each root once."""
        rows: list[Root] = []
        k = 0
        while k < len(self.roots):
            rows.append(Root(self.roots[k], self.radii[k], self.multiplicities[k]))
            k += self.multiplicities[k]
        return rows

    def _repr_latex_(self) -> str:
        from gal.algebra.roots.table import latex_table  # which imports this module

        return rf"$\displaystyle {latex_table(self)}$"


@dataclass(frozen=True)
class Step:
    """An iteration's approximations, their Smith radii, and the bits that it worked with."""

    points: tuple[Floating, ...]
    radii: tuple[mpfr, ...]
    bits: int


@dataclass(frozen=True)
class SeparationStep:
    """Factors on the way, with ‖F - GH‖/‖F‖."""

    g: Polynomial
    h: Polynomial
    residual: mpfr


@dataclass(frozen=True)
class Separation:
    """The factors, with ‖F - GH‖/‖F‖ at the start and after each step."""

    g: Polynomial
    h: Polynomial
    residuals: tuple[mpfr, ...]
