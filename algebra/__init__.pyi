from .approximate.factor import factorbound, factorize
from .approximate.gcd import cancel, gcd, gcdbound
from .division import divide, prs
from .errors import AlgebraError, ConvergenceError, LimitError
from .expressions import Quotient
from .interop import from_python, to_fraction, to_mpmath, to_numpy, to_sympy
from .numbers import Effective, Gaussian, Interval
from .numbers.conversions import efloat
from .numbers.precision import precision
from .polynomials import Polynomial
from .polysolver import polysolve
from .printing import to_latex, to_text
from .reporting import AccuracyNote
from .roots import dka, dkareal, realroots, sepfactor, sturm
from .symbols import I, derivative, function, interval, substitute, variables
from .toolkit.matrices import resultant

__all__ = [
    "AccuracyNote", "AlgebraError", "ConvergenceError", "Effective", "Gaussian", "I", "Interval",
    "LimitError", "Polynomial", "Quotient", "cancel", "derivative", "divide", "dka", "dkareal",
    "efloat", "factorbound", "factorize", "from_python", "function", "gcd", "gcdbound", "interval",
    "polysolve", "precision", "prs", "realroots", "resultant", "sepfactor", "sturm", "substitute",
    "to_fraction", "to_latex", "to_mpmath", "to_numpy", "to_sympy", "to_text", "variables",
]  # fmt: skip
