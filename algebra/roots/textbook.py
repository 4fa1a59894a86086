"""The Durand-Kerner and Aberth iterations as the books give them, one step at a time."""

import cmath
import math
from collections.abc import Iterator
from typing import Literal, TypeAlias

import numpy as np
from flint import acb, arb, ctx

from gal.algebra.limits import DIGITS_PER_BIT
from gal.algebra.reporting import progress
from gal.algebra.roots.aberth import repulsion
from gal.algebra.roots.dense import Dense
from gal.algebra.roots.gaps import measure_gaps
from gal.algebra.roots.smith import smith_radii, with_conjugates
from gal.algebra.roots.wide import Ball, Wide, power_of_two
from gal.algebra.roots.workspace import workspace

Method: TypeAlias = Literal["dk", "aberth"]

_PATIENCE = 12  # steps without progress before the points are shaken
_STALLED_STEPS = 4


class Iteration:
    """`points` are the real ones, if any, then the complex; the last `pairs` are mirrored."""

    def __init__(
        self, p: Dense, points: list[Ball], pairs: int, method: Method, bits: int, may_grow: bool
    ) -> None:
        self.p, self.points, self.pairs, self.method = p, points, pairs, method
        self.bits, self.may_grow = bits, may_grow
        self.converged = False

    def run(self, wanted: float) -> Iterator[None]:
        """Yields at the start and after each step, until every radius is within 2^-wanted·|z|."""
        stalled, stalled_steps = np.zeros(len(self.points), bool), 0
        best, idle_steps = math.inf, 0
        for step in range(5000 + 10 * self.p.degree):
            with workspace():
                self._measure(wanted)
            yield
            self.converged = bool((self.shortfall <= 0).all())
            stalled |= self.is_noise | (self.shortfall <= 0)
            stalled_steps += not self.may_grow and stalled.all()
            if self.converged or stalled_steps > _STALLED_STEPS:
                return
            digits = max(0, wanted - self.shortfall.max()) * DIGITS_PER_BIT
            progress(f"step {step + 1}: {digits:.0f} digits reached")
            total = self.radii.max()
            best, idle_steps = (total, 0) if total < best - 0.01 else (best, idle_steps + 1)
            with workspace(), ctx.workprec(self.bits):
                corrections = self._corrections(wanted)
                if idle_steps > _PATIENCE and not stalled.all():
                    corrections = self._shaken(corrections)
                    best, idle_steps = math.inf, 0
                moves = zip(self.points, corrections, strict=True)
                self.points = [(z - move).mid() if move.is_finite() else z for z, move in moves]

    def all_points(self) -> list[Ball]:
        return with_conjugates(self.points, self.pairs)

    def _measure(self, wanted: float) -> None:
        self._part_twins()
        # A root at 0 has no relative error, so it is measured against the smallest other root.
        floor = self.p.hull.radii[:1].sum() - 2 if self.p.powers[0] else -np.inf
        while True:
            with ctx.workprec(self.bits):
                self.values = [self.p(z) for z in self.points]
            self.radii = smith_radii(
                self.values, self.gaps, self.p.degree, self.p.leading.log2()[0]
            )
            self.shortfall = self.radii - np.maximum(self.gaps.sizes, floor) + wanted
            accuracy = np.array([value.rel_accuracy_bits() for value in self.values])
            self.is_noise = accuracy < 2
            if not self.may_grow or not ((accuracy < 16) & (self.shortfall > 0)).any():
                return
            self.bits += self.bits // 2

    def _part_twins(self) -> None:
        self.gaps = measure_gaps(self.all_points(), len(self.points))
        while len(twins := np.flatnonzero(self.gaps.nearest == -np.inf)):
            for k in twins.tolist():
                z = self.points[k]
                size = np.nan_to_num(self.gaps.sizes[k], neginf=self.p.hull.radii[:1].sum())
                nudge = power_of_two(int(size) - min(self.bits - 8, max(4, z.bits() // 2)))
                turn = acb(cmath.rect(1, 0.9 + 2.4 * k))
                with ctx.workprec(self.bits):
                    self.points[k] = (z + nudge * (turn.real if isinstance(z, arb) else turn)).mid()
            self.gaps = measure_gaps(self.all_points(), len(self.points))

    def _corrections(self, wanted: float) -> list[Ball]:
        values = [value.mid() for value in self.values]
        # The n² differences are taken in doubles whenever the step cannot tell.
        gain = min((self.gaps.nearest - self.radii).min(), self.shortfall.max())
        is_plain = (self.gaps.nearest > self.gaps.sizes - 20) & (np.abs(self.gaps.sizes) < 200)
        in_doubles = gain < 30 and bool(is_plain.all())
        if self.method == "dk":
            slopes = self._products(in_doubles)
        else:
            pushes = zip(self.points, values, self._sums(in_doubles), strict=True)
            slopes = [self.p.derivative(z) - value * push for z, value, push in pushes]
        moves = [value / slope.mid() for value, slope in zip(values, slopes, strict=True)]
        return [
            m.real if isinstance(z, arb) else m for z, m in zip(self.points, moves, strict=True)
        ]

    def _products(self, in_doubles: bool) -> list[Ball]:
        if in_doubles:
            return self.gaps.products.times(self.p.leading).balls()
        return [self.p[self.p.degree] * math.prod(row) for row in self._differences()]

    def _sums(self, in_doubles: bool) -> list[Ball]:
        if in_doubles:
            sums, _ = repulsion(Wide.of(self.all_points()).doubles(), np.arange(len(self.points)))
            return Wide.scaled(sums).balls()
        return [sum(1 / difference for difference in row) for row in self._differences()]

    def _differences(self) -> Iterator[list[Ball]]:
        points = self.all_points()
        for k, z in enumerate(self.points):
            yield [z - other for other in points[:k] + points[k + 1 :]]

    def _shaken(self, corrections: list[Ball]) -> list[Ball]:
        """Points with a symmetry that the roots lack keep it for ever, unless it is broken."""
        shaken = []
        for k, (z, move) in enumerate(zip(self.points, corrections, strict=True)):
            twist = acb(1 + cmath.rect(0.25, 1 + k * k))
            move = move if move.is_finite() else abs(z) / 4 + power_of_two(-20)
            shaken.append(move * (twist.real if isinstance(z, arb) else twist))
        return shaken
