"""Moving approximations until each lies far nearer to a root of its own than to any other.

Only F's values are taken in high precision. Between them, each group of overlapping discs is
solved in doubles, in the secular form and in its own frame.
"""

import math

import numpy as np

from gal.algebra.roots.clusters import restarted
from gal.algebra.roots.dense import Dense
from gal.algebra.roots.frames import Frame, displaced, overlapping
from gal.algebra.roots.gaps import measure_gaps
from gal.algebra.roots.hull import polar
from gal.algebra.roots.secular import secular_roots
from gal.algebra.roots.wide import Ball, Indices, Mask, Reals, Wide

_SETTLED = 36  # bits by which a correction is below the point's room when the point can rest


class Nodes:
    """One approximation for each root of a square-free polynomial."""

    def __init__(self, p: Dense, points: list[Ball], residuals: Reals | None = None) -> None:
        """`residuals` estimate log2|F| at the points, and save evaluating those that are good."""
        self.p, self.points, self.bits = p, points, 128
        self.residuals = np.full(p.degree, np.inf) if residuals is None else residuals
        self.values = Wide.scaled(np.zeros(p.degree, complex))
        self.evaluated = np.zeros(p.degree, bool)
        self._measure()

    @property
    def errors(self) -> Reals:
        """log2 of the Weierstrass corrections, which are about the distances to the roots."""
        errors: Reals = self.residuals - self.slopes.log2()
        return errors

    def clear_by(self, bits: float) -> Mask:
        return self.errors < self.gaps.room - bits

    def evaluate(self) -> None:
        stale = np.flatnonzero(~self.clear_by(_SETTLED) & ~self.evaluated)
        balls, self.bits = self.p.accurate_values([self.points[k] for k in stale], self.bits)
        values = Wide.of(balls)
        self.values.put(stale, values)
        self.residuals[stale], self.evaluated[stale] = values.log2(), True

    def distrust(self) -> None:
        """Replace every estimate of F by its value."""
        self.residuals[~self.evaluated] = np.inf
        self.evaluate()

    def improve(self) -> None:
        """One round, after `evaluate`."""
        active = np.flatnonzero(~self.clear_by(_SETTLED))
        if not len(active):
            return
        corrections = self.values.over(self.slopes)
        radii = self.errors + math.log2(2 * len(active))
        frames, alone = overlapping(self.points, active, radii)
        for frame in frames:
            self._improve_group(frame, corrections.at(frame.members))
        if alone:
            lone = np.array(alone)
            mantissa, exponent = corrections.at(lone)
            self._move(lone, displaced([self.points[k] for k in alone], Wide(-mantissa, exponent)))
        self._measure()

    def _improve_group(self, frame: Frame, wide_corrections: Wide) -> None:
        members, centre, unit, nodes = frame
        corrections = wide_corrections.doubles(unit)
        if tighter := self._restart(frame, (nodes - corrections).mean()):
            self._move(members, tighter)
            return
        # Nodes that this frame cannot tell apart wait for their own, unless they are misplaced.
        scale = np.abs(nodes) + 2.0**-200
        crowded = np.exp2(self.gaps.nearest[members] - unit) < 2.0**-44 * scale
        misplaced = crowded & (len(nodes) * np.abs(corrections) > 2.0**-22 * scale)
        found = nodes + 2.0**-24 * scale * np.exp(2.4j * np.arange(len(nodes)))
        if not crowded.all():
            found[~crowded] = secular_roots(nodes[~crowded], corrections[~crowded])
        moved = ~crowded | misplaced
        self._move(
            members[moved], displaced([centre] * moved.sum(), Wide.scaled(found[moved], unit))
        )

    def _restart(self, frame: Frame, mean: complex) -> list[Ball] | None:
        """`mean` is the mean of the group's roots, which the corrections give at once."""
        members, origin, unit, nodes = frame
        distances = np.log2(np.abs(nodes - mean))
        if not np.isfinite(distances.max()) or np.abs(mean) > 2:
            return None
        (centre,) = displaced([origin], Wide.scaled(np.array([mean]), unit))
        # F there, against what it would be if the nodes were its roots.
        expected = measure_gaps([centre, *self.points], 1).products.times(self.p.leading)
        values, _ = self.p.accurate_values([centre], self.bits)
        if Wide.of(values).log2()[0] > expected.log2()[0] - 3 * len(nodes):
            return None
        return restarted(self.p, centre, len(nodes), distances.max() + unit)

    def _move(self, indices: Indices, points: list[Ball]) -> None:
        for k, point in zip(indices.tolist(), points, strict=True):
            self.points[k] = point
        self.residuals[indices], self.evaluated[indices] = np.inf, False

    def _measure(self) -> None:
        self.gaps = measure_gaps(self.points)
        while len(twins := np.flatnonzero(self.gaps.nearest == -np.inf)):
            own = [self.points[k] for k in twins]
            sizes = np.maximum(self.gaps.sizes[twins], self.p.hull.radii[0] - 1)
            depths = np.array([max(48, z.bits() - 16) for z in own])
            self._move(twins, displaced(own, polar(sizes - depths, 2.4 * twins)))
            self.gaps = measure_gaps(self.points)
        self.slopes = self.gaps.products.times(self.p.leading)
