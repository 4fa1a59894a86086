"""What the picture commands share: GAL text as labels, and an experiment's output as reports."""

from __future__ import annotations

import contextvars
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import TYPE_CHECKING

from gal.algebra import reporting
from gal.algebra.numbers import MACHINE_BITS, current_bits, working_bits
from gal.kernel.language.deferred import Deferred, Experiment
from gal.kernel.language.errors import Span
from gal.kernel.language.interpreter import as_gal_error
from gal.kernel.language.registry import find_command
from gal.kernel.language.session import Frontend, Session
from gal.kernel.language.syntax import tree
from gal.kernel.language.values import Value
from gal.widgets.wording import clipped, typeset

if TYPE_CHECKING:
    from gal.widgets.view import View


def written(node: tree.Node, longest: int = 60) -> str:
    return clipped(typeset(node.span.text), longest)


def applied(experiment: Experiment, names: Sequence[str]) -> Experiment:
    """The bare name of a definition or a command, alone or in a list, is called on `names`."""
    taken = {*names, *experiment.stored_values, *experiment.local_values}

    def is_function(name: str) -> bool:
        return name not in taken and bool(name in experiment.definitions or find_command(name))

    def called(node: tree.Node) -> tree.Node:
        if isinstance(node, tree.ListOf):
            return replace(node, items=tuple(map(called, node.items)))
        if isinstance(node, tree.Name) and is_function(node.name):
            return tree.Call(node.span, node, tuple(tree.Name(node.span, n) for n in names))
        return node

    return replace(experiment, node=called(experiment.node)) if names else experiment


def item_labels(argument: Deferred, count: int) -> list[str]:
    """The items as they were typed, if the argument is a list of so many."""
    items = argument.node.items if isinstance(argument.node, tree.ListOf) else ()
    return [written(item, 40) for item in items] if len(items) == count else []


def label_of(session: Session, value: Value) -> str:
    return value if isinstance(value, str) else session.text(value, abridged=True)


def outside_formats() -> AbstractContextManager[None]:
    """A picture's argument is computed in the user's format, but its roots and axes must not be."""
    return working_bits(max(current_bits(), MACHINE_BITS))


def explained(view: View) -> View:
    """A view that runs GAL text words its errors as a cell does."""
    view.explain = _report
    return view


def _report(failure: BaseException) -> str:
    return "\n".join(as_gal_error(failure, Session()).report())


class Relay(Frontend):
    """Passes an experiment's notes and progress to the listener outside it, and keeps its text."""

    def __init__(self) -> None:
        self._outside = contextvars.copy_context()
        self.lines: list[str] = []

    def write(self, text: str) -> None:
        self.lines.append(text)

    def note(self, text: str, span: Span | None) -> None:
        self._outside.run(reporting.note, text)

    def progress(self, text: str) -> None:
        self._outside.run(reporting.progress, text)
