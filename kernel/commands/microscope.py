"""Pictures of where digits are lost."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from gmpy2 import mpfr

from gal.algebra.errors import AlgebraError
from gal.algebra.limits import Limit
from gal.algebra.numbers import Number, is_exact
from gal.kernel.commands import Bindings, Deferred, GalError, List, Session, Value, command
from gal.kernel.experiments import surveys
from gal.kernel.experiments.correctness import caveats, hundredths
from gal.kernel.experiments.digits import measure_digits
from gal.kernel.experiments.inventory import numbers_of
from gal.kernel.experiments.precisions import precision_control
from gal.kernel.experiments.tracing import Tracing
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.settings import Settings
from gal.kernel.language.syntax import tree
from gal.kernel.picturing import applied, explained, written
from gal.widgets.parts.digit_counts import sentence
from gal.widgets.parts.traces import Trace
from gal.widgets.picture import Picture

FORMULAS = Limit("the list for precplot", 6, "formulas", "draw fewer")
_CURVE_INPUTS, _MAP_SIDE = 401, 41  # odd, so that the middle of a range is among them


@command()
def prectrace(session: Session, expr: Deferred) -> Picture:
    """Where the digits of expr go, with a control for the precision.

    It shades each operation of expr, and of the definitions that it calls, by the digits that it
    loses: the correct digits of its worst operand less those of its result, summed over its runs.
    It shows the worst one digit over digit, says whether the problem or the formula is to blame,
    and offers a cure that it has tried. byproduct lists ["source text", digits lost], worst first.

    >>> f(x) := sqrt(x + 1) - sqrt(x)$ prectrace(f(1e12))$ byproduct[1];
    ["sqrt(x + 1) - sqrt(x)", 10.84]
    """
    from gal.widgets.plots.prectrace import TraceView

    experiment = expr.experiment()
    tracing = Tracing(experiment, session.settings)
    if not tracing.tallies and all(map(is_exact, numbers_of(tracing.value))):
        raise GalError("nothing here is inexact, so no digit is lost; write a decimal, as 1.0")
    session.set_byproduct([[text, hundredths(lost)] for text, lost in tracing.ranking()])
    for caveat in caveats(experiment, tracing.truth):
        session.note(caveat)

    def report(settings: Settings) -> Trace:
        return (tracing if settings is tracing.settings else Tracing(experiment, settings)).report()

    return explained(TraceView(written(expr.node), precision_control(session.settings), report))


@command(usage="precplot(expr or [expr, …] [, x = [a, b] [, y = [c, d]]])")
def precplot(session: Session, expr: Deferred, *, ranges: Bindings) -> Picture:
    """The digits left in expr, with a slider for the precision.

    Alone, it draws for each element of expr's value the digits that are really correct, those that
    intervals guarantee, and the estimates of effective floats and of random rounding. A list of
    polynomials gets a heat map of its coefficients too.

    With a range, it draws the correct digits against the input, for each formula as it is written,
    beside the best that the condition number allows. Two ranges give a map. Choosing a point opens
    its trace. The true values are those of stabilize.

    >>> precplot(for k := 1:8 collect (1 + 0.1^k) - 1);
    <the digits left in for k := 1:8 collect (1 + 0.1^k) − 1>
    >>> precplot([log(1 + x), log1p(x)], x = [1e-18, 1]);
    <the digits left in [log(1 + x), log1p(x)] as x varies>
    """
    if ranges:
        return _against_inputs(session, expr, ranges)
    from gal.widgets.plots.precplot import DigitView

    measure = partial(measure_digits, expr.experiment())
    view = DigitView(written(expr.node), precision_control(session.settings), measure)
    _pass_on_doubts(session, view.first.remarks)
    return explained(view)


def _against_inputs(session: Session, expr: Deferred, given: Mapping[str, Value]) -> Picture:
    from gal.widgets.parts.input_ranges import input_range
    from gal.widgets.plots.precplot_inputs import InputView, grid

    if len(given) > 2 or "precision" in given:
        raise GalError("precplot takes one range or two, and has its own slider for the precision")
    count = _CURVE_INPUTS if len(given) == 1 else _MAP_SIDE
    ranges = [input_range(name, *_ends(name, ends), count) for name, ends in given.items()]
    nodes = expr.node.items if isinstance(expr.node, tree.ListOf) else (expr.node,)
    FORMULAS.check(len(nodes))
    if not nodes:
        raise GalError("the list of formulas is empty; give at least one", expr.node.span)
    experiment, inputs = expr.experiment(), grid(ranges)
    formulas = [
        _Formula(
            applied(replace(experiment, node=node), list(given)),
            written(node, 40),
            inputs,
            k == 0 and not ranges[1:],
        )
        for k, node in enumerate(nodes)
    ]
    for name in given:
        if not any(formula.experiment.depends_on(name) for formula in formulas):
            raise GalError(f"no formula here holds {name}; give a range to a name that one holds")
    view = InputView(written(expr.node), formulas, ranges, precision_control(session.settings))
    _pass_on_doubts(session, [remark for survey in view.first for remark in survey.remarks])
    return explained(view)


def _ends(name: str, ends: Value) -> tuple[Number, Number]:
    match ends:
        case List([low, high]) if isinstance(low, Number) and isinstance(high, Number):
            return low, high
    raise GalError(f"{name} needs a range of two numbers; write {name} = [a, b]")


def _pass_on_doubts(session: Session, remarks: Sequence[str]) -> None:
    """A caption is no place for them in `gal run`."""
    for remark in remarks:
        if "not proved" in remark or "not known" in remark:
            session.note(remark[0].lower() + remark[1:-1])


class _Formula:
    def __init__(
        self, experiment: Experiment, label: str, inputs: Sequence[surveys.Input], is_first: bool
    ) -> None:
        self.experiment, self.label = experiment, label
        remembered = lru_cache(maxsize=64)  # more than the precision slider has positions
        self.survey = remembered(lambda at: surveys.survey(experiment, at, inputs, is_first))
        self.estimates = remembered(lambda at: surveys.estimated(experiment, at, inputs))

    def trace(self, settings: Settings, given: Mapping[str, mpfr]) -> Trace | str:
        try:
            return Tracing(self.experiment, settings, given).report()
        except (GalError, AlgebraError) as error:
            return sentence(f"there is no trace here: {str(error).partition(';')[0]}")
