"""Scenes as pixels and files. A backdrop is drawn once, and only the marks are drawn again."""

import struct
import zlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from numpy.typing import NDArray
from PIL import Image

from gal.algebra.reporting import progress
from gal.widgets import style
from gal.widgets.backdrop import Backdrop
from gal.widgets.lettering import fitted, our_settings
from gal.widgets.painting import paint
from gal.widgets.scene import Scene

_LAST_FRAME_MS = 2000


class Canvas:
    def __init__(self, caption_lines: int | None = None) -> None:
        """Room is kept for `caption_lines`, or for as many as each scene needs."""
        self._caption_lines = caption_lines
        self._backdrop: Backdrop | None = None

    def pixels(self, scene: Scene) -> NDArray[np.uint8]:
        """Rows of RGBA, which the next call overwrites."""
        with our_settings():
            backdrop = Backdrop.of(scene, self._caption_lines)
            is_new, self._backdrop = backdrop != self._backdrop, None  # until the marks are gone
            if is_new:
                figure, self._axes = backdrop.build()
                self._agg = FigureCanvasAgg(figure)
                self._agg.draw()  # type: ignore[no-untyped-call]
                self._blank = np.array(self._agg.buffer_rgba())  # type: ignore[no-untyped-call]
            pixels = np.asarray(self._agg.buffer_rgba())  # type: ignore[no-untyped-call]
            pixels[:] = self._blank
            for artist in _add_marks(scene, backdrop, self._axes):
                self._agg.figure.draw_artist(artist)
                artist.remove()
            self._backdrop = backdrop
        return pixels


def _add_marks(scene: Scene, backdrop: Backdrop, every: Sequence[Axes]) -> list[Artist]:
    artists: list[Artist] = []
    for index, (panel, axes) in enumerate(zip(scene.panels, every, strict=True)):
        box = backdrop.box(index)
        title, size = fitted(panel.title, style.TITLE_SIZE, box.width + 2 * style.RIGHT - 8)
        above = 1 + 12 / box.height
        artists += paint(panel, axes)
        artists.append(
            axes.text(0.5, above, title, transform=axes.transAxes, ha="center", size=size)
        )
    return artists


def png(pixels: NDArray[np.uint8], effort: int = 1) -> bytes:
    """Pillow always filters the rows, which takes three times as long and gains little here."""
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = pixels.reshape(height, -1)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),
        b"IDAT" + zlib.compress(rows.data, effort),
        b"IEND",
    ]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def write_still(scene: Scene, path: Path) -> None:
    with our_settings():
        backdrop = Backdrop.of(scene)
        figure, every = backdrop.build()
        _add_marks(scene, backdrop, every)
        is_svg = path.suffix.lower() == ".svg"
        figure.savefig(
            path, metadata={"Title": scene.description} | ({"Date": None} if is_svg else {})
        )


def write_animation(scenes: Sequence[Scene], path: Path, frame_ms: int) -> None:
    with our_settings():
        canvas = Canvas(max(len(Backdrop.of(scene).caption) for scene in scenes))
    frames = []
    for scene in scenes:
        progress(f"frame {len(frames) + 1} of {len(scenes)}")
        frame = Image.fromarray(canvas.pixels(scene)).convert("RGB")
        frames.append(frame.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
    durations = [frame_ms] * (len(frames) - 1) + [_LAST_FRAME_MS]
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0)
