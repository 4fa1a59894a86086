"""Tables."""

from collections.abc import Sequence
from functools import partial

from gal.algebra.numbers import Number
from gal.algebra.printing import to_latex
from gal.kernel.commands import (
    Bindings,
    Deferred,
    GalError,
    List,
    Session,
    Value,
    command,
    illustrated,
)
from gal.kernel.commands.controls import positions
from gal.kernel.experiments.sweeping import swept
from gal.kernel.language.syntax import tree
from gal.kernel.picturing import applied, item_labels, written
from gal.widgets.picture import Picture

_MOST_ROWS, _END_ROWS = 60, 20


@command(usage="table(expr or [expr, …], name = list)")
def table(session: Session, expr: Deferred, *, bindings: Bindings) -> List:
    """A sweep as a table: a row for each value of the name, and a column for each expression.

    The notebook typesets it under the expressions as they were written. Its value is the list of
    rows, each of which starts with the name's value.

    >>> table([n^2, 1/n], n = [1, 2, 3]);
    [[1, 1, 1], [2, 4, 1/2], [3, 9, 1/3]]
    """
    if len(bindings) != 1:
        raise GalError("a table has one name = list; write table(n^2, n = [1, 2, 3])")
    ((name, given),) = bindings.items()
    values = positions(name, given)
    columns = len(expr.node.items) if isinstance(expr.node, tree.ListOf) else 0
    rows: list[list[Value]] = []
    results = swept(session, applied(expr.experiment(), [name]), name, values)
    for value, result in zip(values, results, strict=True):
        cells = list(result) if columns and isinstance(result, List) else [result]
        if any(cell is None or isinstance(cell, Picture) for cell in cells):
            raise GalError(
                "each cell of a table needs a value that is no picture; use interact for pictures",
                expr.node.span,
            )
        rows.append([value, *cells])
    headings = [name, *(item_labels(expr, columns) if columns else [written(expr.node)])]
    shown = [[_as_typed(name, value), *cells] for value, *cells in rows]
    return illustrated(rows, latex=partial(_typeset, headings, shown, session.settings.order))


def _as_typed(name: str, value: Value) -> Value:
    """A format's name is a word, and no variable with an index."""
    return str(value) if name == "precision" and not isinstance(value, Number) else value


def _typeset(headings: list[str], rows: list[list[Value]], order: Sequence[str]) -> str:
    def line(cells: Sequence[Value]) -> str:
        return " & ".join(_cell(cell, order) for cell in cells)

    if len(rows) <= _MOST_ROWS:
        lines = list(map(line, rows))
    else:
        gap = rf"\vdots & \text{{({len(rows) - 2 * _END_ROWS:,} more rows)}}"
        lines = [*map(line, rows[:_END_ROWS]), gap, *map(line, rows[-_END_ROWS:])]
    is_tall = any(r"\frac" in text for text in lines)
    layout = "r" + "|l" * (len(headings) - 1)
    body = (r" \\[1em] " if is_tall else r" \\ ").join(lines)
    return rf"\begin{{array}}{{{layout}}} {line(headings)} \\ \hline {body} \end{{array}}"


def _cell(value: Value, order: Sequence[str]) -> str:
    latex = to_latex(value, order, abridged=True)
    if isinstance(value, str):  # a cell's text needs no quotation marks
        latex = "".join(latex.replace("“", "", 1).rsplit("”", 1))
    return rf"{{\displaystyle {latex}}}" if r"\frac" in latex else f"{{{latex}}}"
