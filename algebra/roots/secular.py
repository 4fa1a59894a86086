"""The secular form, in which doubles are enough however ill-conditioned the coefficients are.

With nodes bⱼ and their Weierstrass corrections Wⱼ, F(x) = aₙ·∏(x - bⱼ)·(1 + Σ Wⱼ/(x - bⱼ)). The
nearer the nodes are to the roots, the better this is conditioned.
"""

import numpy as np

from gal.algebra.roots import aberth
from gal.algebra.roots.wide import Complexes, Indices, Mask
from gal.algebra.roots.workspace import row_blocks

_MOST_SWEEPS = 50


def secular_roots(nodes: Complexes, corrections: Complexes) -> Complexes:
    weights = np.array([corrections, np.ones(len(nodes))]).T
    moduli = np.abs(corrections)

    def slopes(x: Complexes, rows: Indices) -> tuple[Complexes, Mask]:
        sums, bends = np.empty((len(x), 2), complex), np.empty(len(x), complex)
        noise = np.empty(len(x))
        for block in row_blocks(len(x), len(nodes)):
            inverses = np.reciprocal(x[block, None] - nodes)
            inverses[np.arange(len(inverses)), rows[block]] = 0
            sums[block], noise[block] = inverses @ weights, np.abs(inverses) @ moduli
            bends[block] = np.square(inverses, out=inverses) @ corrections
        # Multiplied by x - bᵢ, the equation has no pole at the point's own node.
        offset, rest = x - nodes[rows], 1 + sums[:, 0]
        value = corrections[rows] + offset * rest
        rounding = 8 * aberth.EPSILON * (moduli[rows] + np.abs(offset) * (1 + noise))
        return (rest - offset * bends) / value + sums[:, 1], np.abs(value) <= rounding

    points = nodes.copy()
    aberth.iterate(points, slopes, _MOST_SWEEPS)
    return points
