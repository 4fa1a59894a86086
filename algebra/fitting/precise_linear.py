"""Linear algebra beyond doubles: normal equations in FLINT, at twice the precision needed."""

from collections.abc import Callable

import numpy as np
from flint import acb_mat, ctx

from gal.algebra.fitting import arrays, limits
from gal.algebra.fitting.arrays import Array
from gal.algebra.fitting.matrices import Matrix


def _as_flint(matrix: Matrix) -> acb_mat:
    width = matrix.shape[1]
    limits.PRECISE_UNKNOWNS.check(width)
    limits.ENTRIES.check(matrix.shape[0] * width * max(100, ctx.prec / 4))
    return acb_mat(matrix.dense().tolist())


def _adjoint(a: acb_mat) -> acb_mat:
    return a.transpose().conjugate()


def _shifted_gram(a: acb_mat, shift: Callable[[Array], Array]) -> acb_mat:
    """AᴴA, made definite by a rounding error's share of `shift` of its diagonal's levels."""
    gram = np.array((_adjoint(a) * a).tolist(), dtype=object)
    sizes = np.nan_to_num(shift(arrays.levels(gram.diagonal())), neginf=0) + 16 - ctx.prec
    gram[np.diag_indices_from(gram)] += arrays.boxed(map(arrays.power_of_two, sizes))
    return acb_mat(gram.tolist())


def _solved(gram: acb_mat, b: acb_mat) -> acb_mat:
    return gram.solve(b, nonstop=True, algorithm="approx")


def least_squares(matrix: Matrix) -> Callable[[Array], tuple[Array, float]]:
    a = _as_flint(matrix)
    gram = _shifted_gram(a, lambda sizes: sizes)

    def solve(b: Array) -> tuple[Array, float]:
        x = _solved(gram, _adjoint(a) * acb_mat(len(b), 1, arrays.precise(b).tolist()))
        return arrays.boxed(x.entries()), _norm_level(a * x)

    return solve


def least_singular(matrix: Matrix, count: int) -> tuple[Array, Array]:
    """By inverse iteration, which resolves the wide gaps that precision is wanted for."""
    a = _as_flint(matrix)
    gram = _shifted_gram(a, lambda sizes: np.full(len(sizes), sizes.max()))
    space = acb_mat(arrays.seeded().standard_normal((matrix.shape[1], count)).tolist())
    for _ in range(3):
        columns = _orthonormal(_solved(gram, space))
        space = acb_mat([column.entries() for column in columns]).transpose()
    sizes = np.array([_norm_level(a * column) for column in columns])
    return np.maximum(sizes, -ctx.prec / 2), np.array(space.tolist(), dtype=object)


def _orthonormal(space: acb_mat) -> list[acb_mat]:
    done: list[acb_mat] = []
    for entries in space.transpose().tolist():
        column = acb_mat(len(entries), 1, entries)
        for earlier in done:
            column = (column - earlier * (_adjoint(earlier) * column)).mid()
        done.append((column / (_adjoint(column) * column)[0, 0].real.sqrt()).mid())
    return done


def _norm_level(column: acb_mat) -> float:
    return arrays.norm_level(arrays.levels(arrays.boxed(column.entries())))
