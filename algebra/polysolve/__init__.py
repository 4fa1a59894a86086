"""Linear equations whose unknowns are polynomials."""

from gal.algebra.polysolve.solver import PolynomialSolution, polysolve

__all__ = ["PolynomialSolution", "polysolve"]
