"""A view turns the positions of its controls into a scene."""

from __future__ import annotations

import base64
import os
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import current_bits, working_bits
from gal.widgets import style
from gal.widgets.controls import Control
from gal.widgets.picture import Picture
from gal.widgets.scene import Scene

_T = TypeVar("_T")

Bundle: TypeAlias = tuple[dict[str, Any], dict[str, Any]]  # Jupyter's data and metadata
Part: TypeAlias = Scene | Bundle

FRAME_MS = 400  # of the play button and of a GIF
_MOST_FRAMES = 100
_FORMATS = (".png", ".svg", ".pdf", ".gif")


@dataclass(frozen=True)
class Knobs:
    """A view asks this for each control's value, and so declares the control.

    `chosen` holds the label that a control was moved to; any other control is at its start.
    """

    chosen: Mapping[str, str] = field(default_factory=dict)
    asked: dict[str, tuple[Control[Any], int]] = field(default_factory=dict)
    prefix: str = ""

    def __call__(self, name: str, control: Control[_T]) -> _T:
        label = self.chosen.get(self.prefix + name, "")
        index = control.labels.index(label) if label in control.labels else control.start
        if len(control.labels) > 1:
            self.asked[self.prefix + name] = control, index
        return control.values[index]

    @property
    def is_inner(self) -> bool:
        return bool(self.prefix)

    def within(self, part: int) -> Knobs:
        """For a view inside this one, whose controls may have the same names."""
        return replace(self, prefix=f"{self.prefix}{part}/")


class View(Picture):
    """A picture with its controls. It keeps the precision at which it was made."""

    def __init__(self, alt_text: str) -> None:
        self._alt_text, self._bits = alt_text, current_bits()
        self.explain: Callable[[BaseException], str] = _explain  # written under the controls

    @property
    def alt_text(self) -> str:
        return self._alt_text

    @abstractmethod
    def _parts(self, knobs: Knobs) -> Sequence[Part]:
        """What to show, from top to bottom."""

    def parts(self, knobs: Knobs) -> Sequence[Part]:
        with working_bits(self._bits):
            return self._parts(knobs)

    def scene(self, **positions: str) -> Scene:
        """The picture as data, with the named controls at the positions that have these labels."""
        return self._first_scene(Knobs(positions))

    def _first_scene(self, knobs: Knobs) -> Scene:
        scene = next((part for part in self.parts(knobs) if isinstance(part, Scene)), None)
        if scene is None:
            raise AlgebraError("this shows a value and no picture; draw it with plot or rootplot")
        return scene

    def save(self, file: str | os.PathLike[str]) -> None:
        """Write a PNG, SVG or PDF of the first frame, or a GIF that runs through a slider."""
        from gal.widgets import canvas

        path = Path(file)
        if path.suffix.lower() not in _FORMATS:
            raise AlgebraError(f"cannot tell the format; end the name in {', '.join(_FORMATS)}")
        scenes = self._film() if path.suffix.lower() == ".gif" else [self.scene()]
        try:
            if len(scenes) > 1:
                canvas.write_animation(scenes, path, FRAME_MS)
            else:
                canvas.write_still(scenes[0], path)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise AlgebraError(f"cannot write {path}: {reason}; check the folder") from None

    def _film(self) -> list[Scene]:
        self._first_scene(knobs := Knobs())
        sliders = [(n, c) for n, (c, _) in knobs.asked.items() if c.kind != "choice"]
        if not sliders:
            raise AlgebraError("a GIF needs a picture with steps or a slider; save this as a PNG")
        name, control = max(sliders, key=lambda pair: pair[1].kind == "steps")
        stride = -(-len(control.labels) // _MOST_FRAMES)
        labels = [*control.labels[:-1:stride], control.labels[-1]]
        return [self.scene(**{name: label}) for label in labels]

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        from gal.widgets.live import Live

        live = Live(self)
        data, metadata = _still(live.shown)
        data["text/plain"] = str(self)
        return data | live.widget_view(), metadata

    def __repr__(self) -> str:
        return str(self)


def _explain(failure: BaseException) -> str:
    if isinstance(failure, KeyboardInterrupt):
        return "interrupted; move a control to go on"
    return f"{'error' if isinstance(failure, AlgebraError) else type(failure).__name__}: {failure}"


class Still(View):
    """A view without controls."""

    def __init__(self, alt_text: str, scene: Scene) -> None:
        super().__init__(alt_text)
        self._scene = scene

    def _parts(self, knobs: Knobs) -> list[Scene]:
        return [self._scene]


def _still(parts: Sequence[Part]) -> Bundle:
    """What an export shows, and what a picture without controls is."""
    from gal.widgets.canvas import Canvas, png

    if not parts or not isinstance(scene := parts[0], Scene):
        return (dict(scene[0]), scene[1]) if parts else ({}, {})
    pixels = Canvas().pixels(scene)
    image = base64.b64encode(png(pixels, effort=6)).decode("ascii")
    about = {"width": pixels.shape[1] // style.DENSITY, "alt": scene.description}
    return {"image/png": image}, {"image/png": about}
