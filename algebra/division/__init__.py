"""Division with remainder, and remainder sequences."""

from gal.algebra.division.dispatch import Division, divide
from gal.algebra.division.sequence import prs

__all__ = ["Division", "divide", "prs"]
