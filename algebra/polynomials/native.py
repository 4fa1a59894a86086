"""Moving terms into and out of FLINT, in steps short enough for Ctrl-C to come between them."""

import copyreg
import operator
import pickle
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from gal.algebra import limits
from gal.algebra.polynomials.terms import Monomial

_TERMS_AT_ONCE = 20_000


@lru_cache(maxsize=64)
def flint_ring(variable_count: int) -> fmpq_mpoly_ctx:
    """FLINT knows our variables by position only, since it takes no Unicode names."""
    limits.VARIABLES.check(variable_count)
    return fmpq_mpoly_ctx.get(("v", variable_count), "lex")


def coefficients_of(value: fmpq_mpoly) -> Iterable[fmpq]:
    if len(value) <= _TERMS_AT_ONCE:
        return value.coeffs()
    return (value.coefficient(k) for k in range(len(value)))


def terms_of(value: fmpq_mpoly, positions: range | None = None) -> Iterator[tuple[Monomial, fmpq]]:
    for k in range(len(value)) if positions is None else positions:
        yield tuple(map(int, value.monomial(k))), value.coefficient(k)


def from_terms(variable_count: int, terms: Iterable[tuple[Monomial, Any]]) -> fmpq_mpoly:
    """From distinct monomials, each with a Python integer or one of FLINT's rationals."""
    ring, remaining, pieces = flint_ring(variable_count), iter(terms), []
    while batch := dict(islice(remaining, _TERMS_AT_ONCE)):
        pieces.append(ring.from_dict(batch))
    return balanced_sum(pieces) if pieces else ring.constant(0)


def balanced_sum(summands: Sequence[fmpq_mpoly]) -> fmpq_mpoly:
    """Adding in pairs copies each term log n times, where a running total would copy it n times."""
    while len(summands) > 1:
        pairs = zip(summands[::2], summands[1::2], strict=False)
        summands = [*(operator.add(*pair) for pair in pairs), *summands[len(summands) & ~1 :]]
    return summands[0]


def slices(value: fmpq_mpoly, length: int) -> Iterator[Iterator[tuple[Monomial, fmpq]]]:
    """The terms, in runs of `length`."""
    for start in range(0, len(value), length):
        yield terms_of(value, range(start, min(start + length, len(value))))


def _pickled(value: fmpq_mpoly) -> tuple[Any, ...]:
    limits.TERMS.check(len(value))
    batches = [
        pickle.dumps([(m, int(c.p) if c.q == 1 else c) for m, c in run])
        for run in slices(value, _TERMS_AT_ONCE)
    ]
    return _unpickled, (value.context().nvars(), batches)


def _unpickled(variable_count: int, batches: list[bytes]) -> fmpq_mpoly:
    return from_terms(variable_count, (term for batch in batches for term in pickle.loads(batch)))


copyreg.pickle(fmpq_mpoly, _pickled)  # python-flint's own do not pickle
