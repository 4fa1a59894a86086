"""Arguments that a command evaluates itself: later, again, or under other settings."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

from gal.algebra import expressions
from gal.algebra.expressions import Expression
from gal.algebra.numbers import Family, Number
from gal.algebra.printing import brief
from gal.kernel.language.arithmetic import Arithmetic
from gal.kernel.language.compiler import Code, Compiler, Frame, compiled_at_top, returned
from gal.kernel.language.session import Frontend, Session
from gal.kernel.language.settings import Settings
from gal.kernel.language.syntax import tree
from gal.kernel.language.values import Function, List, Value, map_expressions

Run: TypeAlias = Callable[[Mapping[str, Value]], Value]  # from bindings to the value


@dataclass(frozen=True)
class Deferred:
    """An argument as it was written."""

    node: tree.Node
    _compiler: Compiler
    _code: Code
    _frame: Frame

    @staticmethod
    def compiled(compiler: Compiler, node: tree.Node) -> Callable[[Frame], Deferred]:
        apart = replace(compiler, is_in_loop=False, can_return=False)  # no jump leaves a command
        return partial(Deferred, node, apart, apart.later(node))

    @property
    def name(self) -> str | None:
        """The name, if the argument is nothing else."""
        return self.node.name if isinstance(self.node, tree.Name) else None

    @property
    def local_names(self) -> list[str]:
        return list(self._compiler.keys)

    @property
    def session(self) -> Session:
        return self._compiler.session

    def is_bound(self, name: str) -> bool:
        return self._compiler.is_bound(name)

    def value(self) -> Value:
        """Literals are read anew, since the command may have changed the precision or the type."""
        self.session.arithmetic.forget_literals()
        try:
            return returned(self._code, self._frame)
        finally:
            self.session.arithmetic.forget_literals()

    def function(self) -> Callable[[Value], Value]:
        """The argument, to be called as `f(item)` would call it."""
        span, frame = self.node.span, dict(self._frame)
        head, item = tree.Name(span, self.name or "this"), tree.Name(span, "the item")
        inside = self._compiler.with_locals([item.name] if self.name else [item.name, head.name])
        if not self.name:
            frame[inside.keys[head.name]] = self.value()
        code, key = inside.something(tree.Call(span, head, (item,))), inside.keys[item.name]

        def call(value: Value) -> Value:
            frame[key] = value
            return code(frame)

        return call

    def experiment(self) -> Experiment:
        """The argument with a copy of all that it depends on, as that stands now."""
        session, keys = self.session, self._compiler.keys
        names, local_values, stored_values = set[str](), dict[str, Value](), dict[str, Value]()
        pending = _names_in(self.node)
        while pending:
            names.add(name := pending.pop())
            found = (
                _names_in(session.definitions[name].body) if name in session.definitions else set()
            )
            if name in keys and keys[name] in self._frame:
                local_values[name] = self._frame[keys[name]]
            if session.is_bound(name):
                stored_values[name] = session.value_of(name)
            found.update(
                _functions_in(local_values.get(name)), _functions_in(stored_values.get(name))
            )
            pending |= found - names
        return Experiment(
            self.node,
            dict(sorted(local_values.items())),
            dict(sorted(stored_values.items())),
            {
                name: session.definitions[name]
                for name in sorted(names & session.definitions.keys())
            },
            session.settings,
            session.call_depth,
            session.random.getrandbits(64) if "random" in map(str.lower, names) else None,
            session.imposed_family,
            session.arithmetic.for_experiments(),
            frozenset(names & session.unknown_functions),
            frozenset(
                name
                for name, value in stored_values.items()
                if session.controls.get(name) is value and name not in local_values
            ),
        )


def _names_in(root: tree.Node) -> set[str]:
    return {node.name for node in tree.walk(root) if isinstance(node, tree.Name)}


def _symbols_in(value: Value) -> set[str]:
    found = set[str]()

    def collect(expression: Expression) -> Expression:
        found.update(expressions.free_symbols(expression))
        return expression

    map_expressions(value, collect)
    return found


def _functions_in(value: Value) -> Iterator[str]:
    if isinstance(value, Function):
        yield value.name
    elif isinstance(value, List):
        for item in value:
            yield from _functions_in(item)


@dataclass(frozen=True)
class Experiment:
    """An expression that can be run any number of times, or pickled, and changes no variable."""

    node: tree.Node
    local_values: Mapping[str, Value]
    stored_values: Mapping[str, Value]
    definitions: Mapping[str, tree.Definition]
    settings: Settings
    call_depth: int
    seed: int | None = None  # for `random`, if the expression calls it
    # An experiment inside another keeps to the outer one's number type and arithmetic.
    imposed_family: Family | None = None
    arithmetic: Arithmetic | None = None
    unknown_functions: frozenset[str] = frozenset()
    controlled: frozenset[str] = frozenset()  # the stored values that a sweep or a control set

    def depends_on(self, name: str) -> bool:
        """Whether a binding of `name` would be seen."""
        written = (self.node, *(definition.body for definition in self.definitions.values()))
        stored = List([*self.local_values.values(), *self.stored_values.values()])
        return any(name in _names_in(node) for node in written) or name in _symbols_in(stored)

    def run(
        self,
        bindings: Mapping[str, Value] | None = None,
        *,
        frontend: Frontend | None = None,
        arithmetic: Arithmetic | None = None,
    ) -> Value:
        """Evaluate, reading literals anew.

        Each of `bindings` replaces its name where it is written, and where it stands free in stored
        values; the name `precision` sets the digits too. Notes and printed text go to `frontend`,
        or nowhere.
        """
        here = replace(self, arithmetic=arithmetic) if arithmetic else self
        with here.prepared(frontend=frontend) as run:
            return run(bindings or {})

    @contextmanager
    def prepared(
        self,
        *,
        numbers: Family | None = None,
        recall: Callable[[str, Value], Value] = lambda _, value: value,
        frontend: Frontend | None = None,
    ) -> Iterator[Run]:
        """`run`, compiled once, in the family `numbers`. Stored values pass through `recall`."""
        session, compiled = Session(frontend, self.arithmetic), dict[tuple[str, ...], Code]()
        start = session.settings = replace(self.settings, numbers=numbers or self.settings.numbers)
        session.call_depth, session.imposed_family = self.call_depth, numbers or self.imposed_family
        session.add_unknowns(self.unknown_functions)

        def run(bindings: Mapping[str, Value]) -> Value:
            settings = start
            if "precision" in bindings:
                settings = session.arithmetic.allowed(
                    start.with_precision(bindings["precision"]), start
                )
            if settings is not session.settings:
                session.adopt(settings)
            frame = self._restart(session, bindings, recall)
            if (names := tuple(frame)) not in compiled:
                compiled[names] = compiled_at_top(session, self.node, names)
            return compiled[names](frame)

        with session.active():
            yield run

    def _restart(
        self, session: Session, bindings: Mapping[str, Value], recall: Callable[[str, Value], Value]
    ) -> Frame:
        """Put the session's names as they stood, and return the local values."""
        free = {name: value for name, value in bindings.items() if isinstance(value, Expression)}

        def read(name: str, value: Value) -> Value:
            value = recall(name, value)
            return (
                map_expressions(value, lambda e: expressions.substitute(e, free)) if free else value
            )

        for table in (session.variables, session.definitions, session.pending):
            table.clear()  # compiled code holds these very tables
        session.variables.update(bindings)
        session.controls = {**{n: self.stored_values[n] for n in self.controlled}, **bindings}
        session.definitions.update(self.definitions)
        for name in self.stored_values.keys() - bindings.keys():
            session.pending[name] = partial(read, name, self.stored_values[name])
        session.notes_given.clear()
        if self.seed is not None:
            session.random.seed(f"{self.seed} {_position(bindings)}")
        return {n: read(n, value) for n, value in self.local_values.items() if n not in bindings}


def _position(bindings: Mapping[str, Value]) -> list[str]:
    """Each position of a sweep has its own random numbers, which are the same at any precision."""
    return [
        brief(value, 12) if isinstance(value, Number) else str(value)
        for name, value in bindings.items()
        if name != "precision"
    ]
