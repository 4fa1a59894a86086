"""Sweeps."""

from gal.algebra.numbers import Number
from gal.algebra.polynomials import Polynomial
from gal.kernel.commands import Bindings, Deferred, GalError, List, Session, Value, command
from gal.kernel.commands.controls import Slider, as_control, positions
from gal.kernel.experiments.sweeping import swept
from gal.kernel.picturing import applied, item_labels, outside_formats, written
from gal.widgets.picture import Picture


@command(usage="sweep(expr, name = list)")
def sweep(session: Session, expr: Deferred, *, bindings: Bindings) -> list[Value]:
    """The list of expr's values, as the name takes each value of a list or a slider.

    The name is replaced as in interact, and no variable changes. After declare workers: 2 or
    declare cluster: "tcp://host:8786" the work runs on Dask, and gives the same list.

    >>> sweep(sturm(x^2 + c), c = [-1, 0, 1]);
    [2, 1, 0]
    """
    return swept(session, expr.experiment(), *_parameter(bindings))


@command(usage="sweepplot(expr, name = list)")
def sweepplot(session: Session, expr: Deferred, *, bindings: Bindings) -> Picture:
    """The picture of a sweep.

    Real numbers, or lists of them, are drawn against the parameter. Polynomials and complex
    numbers give a root locus, coloured by the parameter. An axis is logarithmic where that fits.

    >>> sweepplot(s*(s + 1)*(s + 3) + k, k = slider(0, 20));
    <s·(s + 1)·(s + 3) + k as k varies>
    """
    from gal.widgets.plots.sweepplot import Outcome, Parameter, SweepView

    name, values = _parameter(bindings)
    labels = as_control(session, name, bindings[name]).labels
    outcomes: list[Outcome] = []
    for value in swept(session, applied(expr.experiment(), [name]), name, values):
        items = list(value) if isinstance(value, List) else [value]
        figures = [item for item in items if isinstance(item, Number)]
        if not isinstance(value, Polynomial) and len(figures) < len(items):
            raise GalError(
                "sweepplot draws a number, a list of numbers or a polynomial, but got "
                f"{session.text(value, abridged=True)[:40]}; use sweep to see the values",
                expr.node.span,
            )
        outcomes.append(value if isinstance(value, Polynomial | Number) else figures)
    count = len(outcomes[0]) if isinstance(outcomes[0], list) else 0
    given = bindings[name]
    start = given.control.start if isinstance(given, Slider) and given.has_value else -1
    parameter = Parameter(name, values, labels, start)
    with outside_formats():
        return SweepView(written(expr.node), parameter, outcomes, item_labels(expr, count))


def _parameter(bindings: Bindings) -> tuple[str, list[Value]]:
    if len(bindings) != 1:
        raise GalError("a sweep has one name = list; for two, put one sweep inside another")
    ((name, values),) = bindings.items()
    return name, positions(name, values)
