"""How large a root-finding problem may be."""

from gal.algebra.limits import Limit

DEGREE = Limit("the degree", 20_000, "for root finding", "solve its factors one by one")
COEFFICIENT_DIGITS = Limit(
    "a polynomial to solve",
    100_000_000,
    "digits over a common denominator",
    "scale the variable, or round the coefficients",
)
EXPONENT = Limit("a coefficient's exponent", 1_000_000, "for root finding", "scale the variable")
ANSWER_DIGITS = Limit("a list of roots", 20_000_000, "digits in all", "use a larger eps")
SEPARATION_DEGREE = Limit("the degree", 1_000, "for sepfactor", "use dka, and group the roots")
