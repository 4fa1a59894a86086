"""What `declare` sets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from gmpy2 import mpz

from gal.algebra.numbers import MACHINE_BITS, Family
from gal.algebra.numbers.precision import checked_bits
from gal.kernel.language import tree
from gal.kernel.language.errors import GalError
from gal.kernel.language.hints import choose_from
from gal.kernel.language.values import Value

_T = TypeVar("_T")

FAMILY_WORDS = {"float": Family.FLOAT, "efloat": Family.EFFECTIVE, "interval": Family.INTERVAL}
SETTING_NAMES = ("precision", "numbers", "order", "plots", "workers", "cluster")
_MOST_WORKERS = 256


@dataclass(frozen=True)
class Settings:
    bits: int = MACHINE_BITS
    numbers: Family = Family.FLOAT
    order: tuple[str, ...] = ()
    plots: bool = True
    workers: int = 0  # 0 runs sweeps in the kernel
    cluster: str | None = None


def declared(
    settings: Settings, node: tree.Declaration, evaluate: Callable[[tree.Node], Value]
) -> Settings:
    setting = node.setting.name.lower()
    if setting == "order":
        return replace(settings, order=_variables(node.values))
    if setting not in (*SETTING_NAMES, "prec"):
        advice = choose_from(setting, SETTING_NAMES)
        raise GalError(f"there is no setting {node.setting.name}; {advice}", node.setting.span)
    given, *extra = node.values
    if extra:
        raise GalError(f"{setting} takes one value; declare each setting apart", extra[0].span)
    word = given.name.lower() if isinstance(given, tree.Name) else ""
    if setting == "numbers":
        return replace(settings, numbers=_choice(word, FAMILY_WORDS, given))
    if setting == "plots":
        return replace(settings, plots=_choice(word, {"on": True, "off": False}, given))
    if setting in ("workers", "cluster") and word == "off":
        return replace(settings, workers=0, cluster=None)
    if setting in ("precision", "prec") and word == "machine":
        return replace(settings, bits=MACHINE_BITS)
    value = evaluate(given)
    if setting == "cluster":
        if not isinstance(value, str):
            raise GalError('the cluster is an address, as "tcp://host:8786", or off', given.span)
        return replace(settings, workers=0, cluster=value or None)
    if setting == "workers":
        if not isinstance(value, mpz) or not 0 <= value <= _MOST_WORKERS:
            raise GalError(f"workers must be 0 to {_MOST_WORKERS}, or off", given.span)
        return replace(settings, workers=int(value), cluster=None)
    return replace(settings, bits=precision_bits(value))


def precision_bits(digits: Value) -> int:
    if not isinstance(digits, mpz):
        raise GalError("the precision is a whole number of digits, as 30, or the word machine")
    return checked_bits(int(digits))


def _choice(word: str, choices: Mapping[str, _T], node: tree.Node) -> _T:
    if word not in choices:
        raise GalError(f"this is not a choice here; {choose_from(word, choices)}", node.span)
    return choices[word]


def _variables(nodes: Sequence[tree.Node]) -> tuple[str, ...]:
    if len(nodes) == 1 and isinstance(nodes[0], tree.ListOf):
        nodes = nodes[0].items
    names = []
    for node in nodes:
        if not isinstance(node, tree.Name):
            raise GalError("the order lists variables, as declare order: y, x", node.span)
        names.append(node.name)
    return tuple(names)
