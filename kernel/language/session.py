"""The state of a GAL conversation: variables, definitions and settings."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from random import Random

from gal.algebra.expressions import Expression
from gal.algebra.numbers import Family, Number
from gal.algebra.polynomials import Variable, in_order
from gal.algebra.printing import to_latex, to_text
from gal.algebra.reporting import Listener, reporting_to
from gal.kernel.language import limits
from gal.kernel.language.arithmetic import Arithmetic
from gal.kernel.language.captions import Captions
from gal.kernel.language.errors import Span
from gal.kernel.language.footprint import MEGABYTE, bytes_of
from gal.kernel.language.settings import Settings
from gal.kernel.language.syntax import tree
from gal.kernel.language.values import Value, to_value


class Frontend:
    """Where a session's output goes. This one drops it."""

    def show(self, value: Value, session: Session) -> None:
        pass

    def write(self, text: str) -> None:
        pass

    def note(self, text: str, span: Span | None) -> None:
        pass

    def progress(self, text: str) -> None:
        pass


# Called when `declare` changes where sweeps run. Whatever holds workers adds itself here.
on_workers_changed: list[Callable[[], None]] = []


class Session(Listener):
    def __init__(
        self, frontend: Frontend | None = None, arithmetic: Arithmetic | None = None
    ) -> None:
        self.arithmetic = arithmetic or Arithmetic()
        self.frontend = frontend or Frontend()
        self.settings = Settings()
        self.variables: dict[str, Value] = {}
        self.definitions: dict[str, tree.Definition] = {}
        self.compiled: dict[str, tuple[tree.Definition, Callable[[dict[str, Value]], Value]]] = {}
        self.captions = Captions()
        self.pending: dict[str, Callable[[], Value]] = {}  # variables computed when first read
        # A trial run in one family keeps to it, whatever coef2float or efloat would make.
        self.imposed_family: Family | None = None
        self.is_stating_equations = False  # inside what stands before `, polysolve(…)`
        self.unknown_functions: set[str] = set()  # those that polysolve has been asked for
        self.controls: Mapping[str, Value] = {}  # what a sweep or a control has bound
        self.call_depth = 0
        self.place: Span | None = None  # what a note from the mathematics is about
        self.notes_given: set[str] = set()

    @cached_property
    def random(self) -> Random:
        return Random(self.settings.seed)

    def bind(self, name: str, value: Value) -> None:
        if bytes_of(value) > MEGABYTE:
            others = (v for n, v in self.variables.items() if n != name)
            distinct = {id(v): v for v in (*others, value)}
            limits.STORED_MEGABYTES.check(sum(map(bytes_of, distinct.values())) / MEGABYTE)
        self.unbind(name)
        self.variables[name] = value

    def is_bound(self, name: str) -> bool:
        return name in self.variables or name in self.pending

    def value_of(self, name: str) -> Value:
        if name not in self.variables:
            self.variables[name] = self.pending[name]()
            del self.pending[name]
        return self.variables[name]

    def unbind(self, name: str) -> None:
        self.variables.pop(name, None)
        self.pending.pop(name, None)
        self.definitions.pop(name, None)

    def add_unknowns(self, names: Iterable[str]) -> None:
        if new := set(names) - self.unknown_functions:
            self.unknown_functions |= new
            self.compiled.clear()  # their calls may have been compiled as a command's

    def bound_names(self) -> Mapping[str, object]:
        return {**self.pending, **self.variables, **self.definitions}

    def set_byproduct(self, value: object) -> None:
        self.unbind("byproduct")
        self.variables["byproduct"] = to_value(value)

    def set_byproduct_later(self, compute: Callable[[], object]) -> None:
        """For an exact byproduct that is dear, and seldom asked for."""
        self.unbind("byproduct")
        self.pending["byproduct"] = lambda: to_value(compute())

    def configure(self, settings: Settings) -> None:
        """What `declare` does, from within `active`."""
        settings = self.arithmetic.allowed(settings, self.settings)
        if (settings.workers, settings.cluster) != (self.settings.workers, self.settings.cluster):
            for release in on_workers_changed:
                release()
        self.adopt(settings)

    def adopt(self, settings: Settings) -> None:
        self.settings = settings
        settings.enforce()
        self.arithmetic.adopt(settings)

    @contextmanager
    def active(self) -> Iterator[None]:
        """Put this session's precision and listener in force."""
        frames = sys.getrecursionlimit()
        sys.setrecursionlimit(max(frames, limits.PYTHON_FRAMES))
        try:
            with self.settings.in_force(), self.arithmetic.under(self.settings), reporting_to(self):
                yield
        finally:
            sys.setrecursionlimit(frames)

    def main_variable(self, *values: Expression) -> Variable:
        """The first variable of `values` under `declare order`; x if they have none."""
        present = [v for value in values if not isinstance(value, Number) for v in value.variables]
        return next(iter(in_order(present, self.settings.order)), "x")

    def text(self, value: Value, abridged: bool = False) -> str:
        return to_text(value, self.settings.order, abridged)

    def latex(self, value: Value, abridged: bool = False) -> str:
        return to_latex(value, self.settings.order, abridged)

    def note(self, text: str, span: Span | None = None) -> None:
        """A note is given once for each piece of text that is run, even from a loop."""
        if text not in self.notes_given:
            self.notes_given.add(text)
            self.frontend.note(text, span or self.place)

    def progress(self, text: str) -> None:
        self.frontend.progress(text)
