"""GAL's commands, one module a topic. `language.registry` finds every module here."""

from gal.kernel.language.arguments import Bindings, Symbol, Tolerance
from gal.kernel.language.deferred import Deferred
from gal.kernel.language.errors import GalError
from gal.kernel.language.registry import command
from gal.kernel.language.session import Session
from gal.kernel.language.values import List, Value, illustrated

__all__ = [
    "Bindings",
    "Deferred",
    "GalError",
    "List",
    "Session",
    "Symbol",
    "Tolerance",
    "Value",
    "command",
    "illustrated",
]
