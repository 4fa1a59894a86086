"""A picture as plain data. A point is a complex number, x + iy, and NaN breaks a line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gal.widgets import style

Points: TypeAlias = NDArray[np.complex128]
Reals: TypeAlias = NDArray[np.float64]
# On a "log" axis the coordinates are already logarithms, so that no value is out of range.
Scale: TypeAlias = Literal["linear", "log", "whole", "angle"]


def points(x: ArrayLike, y: ArrayLike) -> Points:
    across, up = np.broadcast_arrays(np.atleast_1d(np.asarray(x, float)), np.asarray(y, float))
    joined = across.astype(np.complex128)
    joined.imag = up  # multiplying an infinite y by 1j would spoil x
    return joined


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    scale: Scale = "linear"
    names: tuple[str, ...] = ()  # written for 0, 1, 2, … on a "whole" axis

    @staticmethod
    def around(label: str, values: ArrayLike, scale: Scale = "linear") -> Axis:
        """The axis that holds the finite `values`, with a margin."""
        finite = np.asarray(values, float)[np.isfinite(values)]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)
        least = (0.0 if high > low else abs(high) / 2 or 1.0) if scale == "linear" else 0.5
        margin = max(0.06 * (high - low), least)
        return Axis(label, low - margin, high + margin, scale)

    @property
    def span(self) -> float:
        return self.high - self.low

    def joined(self, other: Axis) -> Axis:
        return replace(self, low=min(self.low, other.low), high=max(self.high, other.high))

    def widened(self, span: float) -> Axis:
        extra = max(0.0, span - self.span) / 2
        return replace(self, low=self.low - extra, high=self.high + extra)


@dataclass(frozen=True)
class Dots:
    at: Points
    colour: str = style.BLUE
    label: str = ""
    shape: str = "o"
    size: float = 9
    hollow: bool = False
    shades: Reals | None = None  # colours each dot by the panel's colour bar


@dataclass(frozen=True)
class Lines:
    paths: Sequence[Points]
    colour: str = style.BLUE
    label: str = ""
    width: float = 2.4
    dash: str = "-"
    opacity: float = 1.0


@dataclass(frozen=True)
class Areas:
    """The union of anticlockwise outlines, less the clockwise ones."""

    outlines: Sequence[Points]
    colour: str = style.BLUE
    label: str = ""
    opacity: float = 0.16
    edged: bool = True


@dataclass(frozen=True)
class Rule:
    """A line across the whole panel."""

    along: Literal["x", "y"]
    at: float
    colour: str = style.GREY
    label: str = ""
    dash: str = "--"


@dataclass(frozen=True)
class Cells:
    """A heat map. `values[row, column]` is centred on corner + column + i·row; NaN is blank."""

    values: Reals
    corner: complex = 0j
    label: str = ""


@dataclass(frozen=True)
class Tags:
    """Short texts beside points. One that would cover another is left out."""

    texts: Sequence[tuple[complex, str]]
    colour: str = style.INK
    label: str = ""


Mark: TypeAlias = Dots | Lines | Areas | Rule | Cells | Tags


@dataclass(frozen=True)
class Panel:
    """A mark with a label has a line in the legend, even while it is empty."""

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    is_plane: bool = False  # a circle must look round
    colour_bar: Axis | None = None
    subject: str = ""  # tells apart panels whose axes are called the same


@dataclass(frozen=True)
class Scene:
    """One panel, or two side by side. Of three, the first two are stacked on the left."""

    panels: Sequence[Panel]
    caption: str = ""
    compact: bool = False

    @property
    def description(self) -> str:
        return ". ".join(filter(None, [*(panel.title for panel in self.panels), self.caption]))


class SteadyAxes:
    """Remembers how far each panel's axes have reached, so that they never shrink."""

    _MOST_REMEMBERED = 64

    def __init__(self) -> None:
        self._reached: dict[tuple[object, ...], tuple[Axis, Axis]] = {}

    def hold(self, scene: Scene) -> Scene:
        return replace(scene, panels=[self._hold(panel) for panel in scene.panels])

    def _hold(self, panel: Panel) -> Panel:
        key: tuple[object, ...] = (
            panel.subject,
            panel.x.label,
            panel.x.scale,
            panel.y.label,
            panel.y.scale,
        )
        key += (panel.x.names, panel.y.names)
        x, y = self._reached.pop(key, (panel.x, panel.y))
        x, y = self._reached[key] = x.joined(panel.x), y.joined(panel.y)
        if len(self._reached) > self._MOST_REMEMBERED:
            del self._reached[next(iter(self._reached))]
        return replace(panel, x=x, y=y)
