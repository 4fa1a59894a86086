"""Determinants, characteristic polynomials, resultants and discriminants."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from flint import acb
from gmpy2 import mpz

from gal.algebra import expressions, limits, numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.expressions import Expression, free_symbols, negate
from gal.algebra.flint_precision import flint_bits
from gal.algebra.isolation import in_process
from gal.algebra.numbers import ONE, ZERO, Number
from gal.algebra.numbers.exact import gaussian, height_bits
from gal.algebra.numbers.kinds import Exact
from gal.algebra.polynomials import Polynomial, Variable, as_polynomial, resultants
from gal.algebra.polynomials.gaussian import Pair, as_integers
from gal.algebra.reporting import progress
from gal.algebra.toolkit import dense
from gal.algebra.toolkit.accuracy import computed, note_lost_digits
from gal.algebra.toolkit.dense import RATIONALS, WORK, Field, Values

Rows = Sequence[Values]
_Work = Callable[[Field, Sequence[Any]], Any]

_MOST_ROWS_BY_MINORS = 10


def determinant(rows: Rows) -> Expression:
    return computed(lambda entries: [_determinant(entries)], _entries(rows), "det")[0]


def characteristic_polynomial(rows: Rows, x: Expression) -> Expression:
    """det(x·1 − A)."""
    entries = _entries(rows)
    if shared := free_symbols(x) & frozenset().union(*map(free_symbols, entries)):
        raise AlgebraError(
            f"the matrix already holds {min(shared)}; name another variable, as in charpoly(A, t)"
        )

    def compute(given: Values) -> Values:
        return [dense.value_at(_characteristic(given[1:]), given[0])]

    return computed(compute, [x, *entries], "charpoly")[0]


def _entries(rows: Rows) -> list[Expression]:
    for k, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise AlgebraError(
                f"the matrix is not square: the number of rows is {len(rows)}, but the length of "
                f"row {k} is {len(row)}; give n rows of n entries, as [[1, 2], [3, 4]]"
            )
    return [entry for row in rows for entry in row]


def _rows(entries: Values) -> Rows:
    n = math.isqrt(len(entries))
    return [entries[k * n : (k + 1) * n] for k in range(n)]


def _determinant(entries: Values) -> Expression:
    rows = _rows(entries)
    if field := dense.field_of(entries):
        seconds = _seconds(field, entries, len(rows) ** 3)
        return in_process(dense.on_flint, _flint_determinant, field, entries, seconds=seconds)[0]
    if (found := _of_gaussians(_flint_determinant, entries, len(rows) ** 3)) is not None:
        return found[0]
    if len(rows) <= _MOST_ROWS_BY_MINORS:
        return _by_minors(rows)
    constant = _berkowitz(rows)[0]
    return negate(constant) if len(rows) % 2 else constant


def _characteristic(entries: Values) -> list[Expression]:
    n = math.isqrt(len(entries))
    if not (field := dense.field_of(entries)):
        found = _of_gaussians(_flint_characteristic, entries, n**4 / 2)
        return _berkowitz(_rows(entries)) if found is None else [*found, ONE]
    seconds = _seconds(field, entries, 5 * n**3 if field is RATIONALS else n**4 / 2)
    return [
        *in_process(dense.on_flint, _flint_characteristic, field, entries, seconds=seconds),
        ONE,
    ]


def _seconds(field: Field, entries: Values, products: float) -> float:
    if field is RATIONALS:  # modulo enough primes to pass Hadamard's bound
        bits = sum(_row_bits(row) for row in _rows(entries))
        limits.INTEGER_DIGITS.check(bits * limits.DIGITS_PER_BIT)
        seconds = products * (1 + bits / 60) * 1e-9
    else:
        seconds = _ball_seconds(products, numbers.current_bits())
    WORK.check(seconds)
    return seconds


def _ball_seconds(products: float, bits: int) -> float:
    return products * (1 + math.pow(bits / 500, 1.5)) * 2e-7


def _of_gaussians(work: _Work, entries: Values, products: float) -> list[Expression] | None:
    """Exact results, if every entry is an exact number. The k-th has degree n − k in them."""
    exact = [entry for entry in entries if isinstance(entry, Exact)]
    if len(exact) < len(entries):
        return None
    (pairs, common), n = as_integers(exact), math.isqrt(len(entries))
    bits = n * (max(part.bit_length() for pair in pairs for part in pair) + n.bit_length()) + 64
    limits.INTEGER_DIGITS.check(bits * limits.DIGITS_PER_BIT)
    WORK.check(seconds := 4 * _ball_seconds(products, bits))
    found = in_process(_on_gaussian_integers, work, pairs, bits, seconds=seconds)
    return [numbers.divide(c, common ** (n - k)) for k, c in enumerate(found)]


def _on_gaussian_integers(work: _Work, pairs: list[Pair], bits: int) -> list[Number]:
    """The results are Gaussian integers, so a ball that holds only one has found it."""
    while True:
        with flint_bits(bits):
            balls = work(dense.COMPLEXES, [acb(int(re), int(im)) for re, im in pairs])
            found = [(ball.real.unique_fmpz(), ball.imag.unique_fmpz()) for ball in balls]
        if all(part is not None for pair in found for part in pair):
            return [gaussian(mpz(int(re)), mpz(int(im))) for re, im in found]
        bits *= 2


def _row_bits(row: Any) -> int:
    common = math.lcm(*(int(entry.denominator) for entry in row))
    return common.bit_length() + max(map(height_bits, row)) + len(row).bit_length()


def _flint_determinant(field: Field, entries: Sequence[Any]) -> Any:
    n = math.isqrt(len(entries))
    return [field.matrix(n, n, entries).det()]


def _flint_characteristic(field: Field, entries: Sequence[Any]) -> Any:
    n = math.isqrt(len(entries))
    return field.matrix(n, n, entries).charpoly().coeffs()[:-1]


def _by_minors(rows: Rows) -> Expression:
    """Laplace's expansion, which makes no term that the determinant lacks."""

    @cache
    def minor(columns: tuple[int, ...]) -> Expression:
        if len(columns) == 1:
            return rows[-1][columns[0]]
        row, terms = rows[-len(columns)], []
        for k, column in enumerate(columns):
            if not dense.is_zero(row[column]):
                term = expressions.multiply(row[column], minor(columns[:k] + columns[k + 1 :]))
                terms.append(negate(term) if k % 2 else term)
        return expressions.total(terms)

    return minor(tuple(range(len(rows))))


def _berkowitz(rows: Rows) -> list[Expression]:
    """Berkowitz's method needs no division: it borders the leading block, one row at a time."""
    filled = sum(not dense.is_zero(entry) for row in rows for entry in row)
    WORK.check(len(rows) ** 2 * (filled + len(rows) ** 2 / 20) / 4 * dense.SECONDS_A_PRODUCT)
    falling: list[Expression] = [ONE]
    for k, row in enumerate(rows):
        progress(f"row {k + 1:,} of {len(rows):,}")
        column, multiplier = [above[k] for above in rows[:k]], [ONE, negate(row[k])]
        for _ in range(k):
            multiplier.append(negate(dense.dot(row, column)))
            column = [dense.dot(above, column) for above in rows[:k]]
        falling = dense.product(falling, multiplier, k + 2)
    return falling[::-1]


def resultant(p: Any, q: Any, variable: Variable | Polynomial = "x") -> Polynomial:
    """The determinant of Sylvester's matrix of p and q in `variable`.

    Floats give the resultant of their binary values, correctly rounded, and a note if their own
    rounding decides half of its digits. Effective floats carry the largest first-order effect of
    any error part. Intervals enclose every possible resultant.
    """

    def exactly(given: Sequence[Expression]) -> list[Expression]:
        return [resultants.resultant(given[0], given[1], variable).collapsed()]

    found = resultants.resultant(p, q, variable)
    note_lost_digits(exactly, [as_polynomial(p), as_polynomial(q)], "resultant")
    return found


def discriminant(p: Polynomial, variable: Variable) -> Expression:
    if p.degree(variable) < 1:
        raise AlgebraError(f"this polynomial has no {variable}; name a variable that it holds")
    if dense.may_be_zero(p.leading_coefficient(variable)):
        raise AlgebraError(
            "the leading coefficient may be zero, and the discriminant depends on the degree; "
            "remove that term, or raise the precision"
        )
    return computed(lambda given: [_discriminant(given[0], variable)], [p], "discriminant")[0]


def _discriminant(given: Expression, variable: Variable) -> Expression:
    p = as_polynomial(given)
    rising, n = dense.coefficients_in(p, variable), p.degree(variable)
    slopes = [expressions.multiply(mpz(k), c) for k, c in enumerate(rising)][1:]
    if n == 1:
        return ONE
    if n == 2:  # each coefficient stands once, which keeps intervals narrow
        c, b, a = rising
        square, outer = expressions.power(b, mpz(2)), expressions.multiply(a, c)
        return expressions.subtract(square, expressions.multiply(mpz(4), outer))
    if p.is_exact or (isinstance(rising[-1], Number) and n > 3):
        slope = as_polynomial(dense.value_at(slopes, Polynomial.variable(variable)))
        found = expressions.divide(resultants.resultant(p, slope, variable).collapsed(), rising[-1])
    else:  # Sylvester's matrix, with the leading coefficient taken out of its first column
        rows = [dense.padded([ZERO] * k + rising[::-1], 2 * n - 1) for k in range(n - 1)]
        rows += [dense.padded([ZERO] * k + slopes[::-1], 2 * n - 1) for k in range(n)]
        rows[0][0], rows[n - 1][0] = ONE, mpz(n)
        found = _by_minors(rows) if n == 3 else _determinant(_entries(rows))
    return negate(found) if n % 4 in (2, 3) else found
