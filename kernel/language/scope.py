"""Local names: parameters, loop variables and those of `local`."""

from __future__ import annotations

from dataclasses import dataclass

from gal.kernel.language.values import Value


@dataclass(frozen=True, slots=True)
class Scope:
    names: dict[str, Value]
    outer: Scope | None = None

    def holder(self, name: str) -> dict[str, Value] | None:
        """The innermost table that has `name`."""
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                return scope.names
            scope = scope.outer
        return None
