"""How large an approximate GCD or factorization may be."""

from gal.algebra.limits import Limit

_SMALLER = "use a lower degree or fewer variables, or exact input without a tolerance"

DEGREE = Limit("the degree for an approximate GCD or factorization", 5_000, "", _SMALLER)
VARIABLES = Limit("the number of variables for an approximate answer", 15, "", _SMALLER)
DIGITS = Limit("the accuracy of an approximate answer", 5_000, "digits", "ask for fewer")
SPREAD = Limit(
    "the spread of the coefficients", 10_000, "digits", "give a tolerance, or split the problem"
)
MONOMIALS = Limit("the approximate problem", 20_000_000, "monomials", _SMALLER)
UNKNOWNS = Limit("the approximate problem", 6_000, "unknown coefficients", _SMALLER)
ENTRIES = Limit("the approximate problem", 40_000_000, "matrix entries", _SMALLER)
SERIES = Limit("the Hensel lifting", 20_000_000, "coefficients", "leave the method out")
PRECISE_UNKNOWNS = Limit(
    "an approximate problem that doubles cannot hold", 200, "unknown coefficients", _SMALLER
)
