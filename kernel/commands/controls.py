"""Controls."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from gal.algebra.numbers import MACHINE_BITS, Number, current_bits, working_bits
from gal.algebra.numbers.formats import BINARY_FORMATS
from gal.algebra.numbers.precision import declared_format
from gal.algebra.printing import to_text
from gal.kernel.commands import Bindings, Deferred, GalError, List, Session, Value, command
from gal.kernel.display import companion_picture, mime_bundle
from gal.kernel.experiments.precisions import typed_decimal
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.values import Opaque, describe, map_coefficients, to_value
from gal.kernel.picturing import Relay, explained, label_of, written
from gal.widgets import amounts, controls
from gal.widgets.picture import Picture

if TYPE_CHECKING:
    from gal.widgets.picture import Bundle
    from gal.widgets.view import View


@dataclass(frozen=True)
class Slider(Opaque):
    control: controls.Control[Number]
    text: str
    has_value: bool = False  # whether its start was chosen

    noun = "a slider"

    @staticmethod
    def made(kind: Any, arguments: list[Number], value: Number | None) -> Slider:
        shown = [
            *map(to_text, arguments),
            *([] if value is None else [f"value = {to_text(value)}"]),
        ]
        # Positions are rounded to a format only when they are used, so that they stay apart.
        with working_bits(max(current_bits(), MACHINE_BITS * (declared_format() is not None))):
            control = kind(*arguments, value=value)
        return Slider(control, f"{kind.__name__}({', '.join(shown)})", value is not None)

    def __str__(self) -> str:
        return self.text


@command()
def slider(
    a: Number, b: Number, step: Number | None = None, *, value: Number | None = None
) -> Slider:
    """A control for interact or sweep that moves from a to b in even steps, starting at value.

    Without a step, whole ends give whole numbers (but 0 and 1 give hundredths), and other ends
    about a hundred steps. The values are floats if an end or the step is one, and otherwise exact.

    >>> sweep(a, a = slider(0, 1, 1/4));
    [0, 1/4, 1/2, 3/4, 1]
    """
    return Slider.made(controls.slider, [a, b] if step is None else [a, b, step], value)


@command()
def logslider(a: Number, b: Number, *, value: Number | None = None) -> Slider:
    """A control for interact or sweep that moves from a to b by even ratios, starting at value.

    Both ends are positive. Whole ends give whole numbers, and other ends floats.

    >>> logslider(1e-12, 1e-4, value = 1e-8);
    logslider(1e-12, 0.0001, value = 1e-8)
    """
    return Slider.made(controls.logslider, [a, b], value)


@dataclass(frozen=True)
class Point(Opaque):
    control: controls.Control[Any]
    text: str

    noun = "a point control"

    def __str__(self) -> str:
        return self.text


@command(usage="point(z or [z, …])")
def point(z: Number | list[Number]) -> Point:
    """A control for interact: a complex number, or a list of them, that is dragged in the picture.

    A number that has been dragged is a float. Near an axis, it snaps onto that axis.

    >>> interact(rootplot((x - a)*(x^2 + 1)), a = point(1 + I));
    <rootplot((x − a)·(x² + 1)), with a control for a>
    """
    return Point(controls.point(z), f"point({to_text(List(z) if isinstance(z, list) else z)})")


@command(usage="interact(expr, name = control, …)")
def interact(session: Session, expr: Deferred, *, bindings: Bindings) -> Picture:
    """Show expr, evaluated again whenever a control moves.

    A control is a slider, a logslider, a point or a list of choices. Its name is replaced where it
    is written and where it stands free in stored values. The name precision sets the digits or the
    format. No variable changes. An error shows under the controls until the next move.

    >>> interact(rootplot(x^3 - 3*x + a), a = slider(-3, 3, 0.1));
    <rootplot(x³ − 3x + a), with a control for a>
    """
    from gal.widgets.plots.interact import Interaction

    made = {name: as_control(session, name, value) for name, value in bindings.items()}
    if "precision" in made and made["precision"].is_slider:
        made["precision"] = _with_formats(made["precision"])
    return explained(Interaction(written(expr.node), partial(_results, expr.experiment()), made))


def _with_formats(digits: controls.Control[Value]) -> controls.Control[Value]:
    """A slider of digits, with the formats as further positions on its left."""
    words = (*BINARY_FORMATS, "machine")
    typed = digits.typed

    def read(text: str) -> controls.Control[Value]:
        if chosen := typed_decimal(text):
            return controls.Control(
                "slider", [chosen, *whole.values], (str(chosen), *whole.labels), 0, read
            )
        assert typed is not None
        return _with_formats(typed(text))

    whole = controls.Control(
        "slider", [*words, *digits.values], words + digits.labels, len(words) + digits.start, read
    )
    return whole


def as_control(session: Session, name: str, value: Value) -> controls.Control[Value]:
    if isinstance(value, Slider | Point):
        return value.control
    values = positions(name, value)
    return controls.choice(values, [label_of(session, item) for item in values])


def positions(name: str, value: Value) -> list[Value]:
    if not isinstance(value, List | Slider):
        advice = f"write {name} = [1, 2, 3] or {name} = slider(0, 10)"
        raise GalError(f"{name} needs a list or a slider, but got {describe(value)}; {advice}")
    return list(map(_in_force, value.control.values if isinstance(value, Slider) else value))


def _in_force(value: Value | list[Number]) -> Value:
    """A control's value in the number type and the precision in force."""
    return map_coefficients(to_value(value), amounts.in_force)


def _results(experiment: Experiment, bindings: Mapping[str, Value]) -> list[View | Bundle]:
    """What a cell would show: printed lines, then the value and its pictures."""
    from gal.widgets.view import View

    relay, viewer = Relay(), Session()
    viewer.settings = experiment.settings
    if "precision" in bindings:
        viewer.settings = viewer.settings.with_precision(bindings["precision"])
    with viewer.active():
        bindings = {name: _in_force(value) for name, value in bindings.items()}
    value = experiment.run(bindings, frontend=relay)
    shown: list[Any] = [({"text/plain": "\n".join(relay.lines)}, {})] if relay.lines else []
    is_gallery = isinstance(value, List) and any(isinstance(item, View) for item in value)
    with viewer.active():
        for item in value if isinstance(value, List) and is_gallery else [value]:
            if item is not None:
                shown.append(item if isinstance(item, View) else mime_bundle(item, viewer))
                shown += filter(None, [companion_picture(item, viewer)])
    return shown
