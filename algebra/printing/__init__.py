"""Values as plain text and as LaTeX."""

from gal.algebra.printing.decimals import brief
from gal.algebra.printing.latex import to_latex
from gal.algebra.printing.text import to_text

__all__ = ["brief", "to_latex", "to_text"]
