"""Where the textbook iterations begin."""

from typing import Literal, TypeAlias

import numpy as np
from flint import arb

from gal.algebra.roots.clusters import taylor
from gal.algebra.roots.dense import Dense
from gal.algebra.roots.frames import displaced
from gal.algebra.roots.hull import Hull, polar
from gal.algebra.roots.wide import Ball, Reals, log2_sizes

Start: TypeAlias = Literal["circle", "hull"]


def complex_starts(p: Dense, start: Start) -> list[Ball]:
    n = p.degree
    if start == "circle":
        centre, radius = _aberth_circle(p)
        angles = (2 * np.pi * np.arange(n) + 1.5) / n
        return displaced([centre] * n, polar(np.full(n, radius), angles))
    zeros = p.powers[0]
    inner = polar(_hull_radii(p)[:zeros], (2 * np.pi * np.arange(zeros) + 1.5) / max(1, zeros))
    return inner.balls() + p.hull.starts().balls()


def real_starts(p: Dense, start: Start, count: int) -> tuple[list[Ball], list[Ball]]:
    """`count` real points, and one point above the axis for each pair."""
    pairs = (p.degree - count) // 2
    if start == "circle":
        centre, radius = _aberth_circle(p)
        places = np.cos(np.pi * (np.arange(count) + 0.4) / max(1, count))
        line = polar(radius + np.log2(np.abs(places)), np.pi * (places < 0))
        arc = polar(np.full(pairs, radius), np.pi * (np.arange(pairs) + 0.45) / max(1, pairs))
    else:
        centre, radii = arb(0), _hull_radii(p)
        taken = ((np.arange(count) + 0.5) * p.degree / max(1, count)).astype(int)
        apart = (np.arange(count) + 0.5) / (2 * count + 1)
        line = polar(radii[taken] + apart, np.pi * (np.arange(count) % 2))
        arc = polar(
            np.delete(radii, taken)[::2], np.pi * (0.37 + 0.618034 * np.arange(pairs)) % np.pi
        )
    return [z.real for z in displaced([centre] * count, line)], displaced([centre] * pairs, arc)


def _hull_radii(p: Dense) -> Reals:
    """log2 of the expected modulus of each root. Those at 0 start inside the others."""
    radii = np.repeat(p.hull.radii, np.diff(p.hull.powers))
    return np.concatenate([np.full(p.powers[0], (radii[0] if len(radii) else 1) - 1), radii])


def _aberth_circle(p: Dense) -> tuple[Ball, float]:
    """The roots' centroid, and log2 of Cauchy's bound on their distance from it."""
    centre = p.centroid
    sizes = log2_sizes(taylor(p, centre, p.degree, 128)[0])
    radii = Hull.of(sizes).radii
    low = radii[-1] if len(radii) else -np.inf
    scale = log2_sizes([centre])[0]
    if not low > scale - 30:  # every root is at the centre: any circle will do
        return centre, scale - 1 if np.isfinite(scale) else 0.0
    # Cauchy's bound is where the leading term overtakes the sum of the others.
    below, high = np.arange(p.degree, 0, -1), low + 1
    for _ in range(20):
        middle = (low + high) / 2
        is_inside = np.exp2(sizes[:-1] - sizes[-1] - below * middle).sum() > 1
        low, high = (middle, high) if is_inside else (low, middle)
    return centre, high
