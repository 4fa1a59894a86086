"""What `declare` sets."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TypeVar

import gmpy2
from gmpy2 import mpfr, mpz

from gal.algebra.limits import DIGITS_PER_BIT
from gal.algebra.numbers import MACHINE_BITS, Family, log10_magnitude
from gal.algebra.numbers.formats import BINARY_FORMATS, Format, Rounding, bits_to_digits
from gal.algebra.numbers.literals import change_family, working_family
from gal.algebra.numbers.precision import change_arithmetic, checked_bits, working_arithmetic
from gal.algebra.polynomials import Polynomial
from gal.kernel.language.errors import GalError
from gal.kernel.language.formats import FormatValue
from gal.kernel.language.syntax import tree
from gal.kernel.language.syntax.hints import choose_from
from gal.kernel.language.values import Value

_T = TypeVar("_T")

FAMILY_WORDS = {"float": Family.FLOAT, "efloat": Family.EFFECTIVE, "interval": Family.INTERVAL}
ROUNDING_WORDS = {mode.value: mode for mode in Rounding}
PRECISION_WORDS = ("machine", *BINARY_FORMATS)
SETTING_NAMES = ("precision", "rounding", "numbers", "order", "plots", "workers", "cluster", "seed")
_MOST_WORKERS = 256


@dataclass(frozen=True)
class Settings:
    bits: int = MACHINE_BITS
    numbers: Family = Family.FLOAT
    order: tuple[str, ...] = ()
    plots: bool = True
    workers: int = 0  # 0 runs sweeps in the kernel
    cluster: str | None = None
    seed: int = 0
    format: Format | None = None  # if there is one, `bits` is its
    rounding: Rounding = Rounding.NEAREST

    @property
    def is_native(self) -> bool:
        """Whether gmpy2's own operators round real floats as these settings ask."""
        return self.format is None and self.rounding is Rounding.NEAREST

    @property
    def precision_label(self) -> str:
        """As "30 digits", "machine", "float32" or "decimal(4)"."""
        if self.format is not None:
            return self.format.name
        if self.bits == MACHINE_BITS:
            return "machine"
        return f"{self.digits:,} digit" + "s" * (self.digits > 1)

    @property
    def digits(self) -> int:
        """The whole decimal digits that the precision stands for: 15 for machine, 6 for float32."""
        if self.format is not None and self.format.radix == 10:
            return self.format.places
        return bits_to_digits(self.bits)

    @property
    def full_digits(self) -> float:
        """The digits of a float that has lost none: 15.95 for machine, 7.22 for float32."""
        is_decimal = self.format is not None and self.format.radix == 10
        return self.digits if is_decimal else self.bits * DIGITS_PER_BIT

    @property
    def rounding_unit(self) -> mpfr:
        """The largest relative error of one rounding."""
        unit = self.format.unit if self.format else gmpy2.mul_2exp(mpfr(1, 2), -self.bits)
        return unit if self.rounding is Rounding.NEAREST else gmpy2.mul_2exp(unit, 1)

    @property
    def rounded_digits(self) -> float:
        """The digits that one rounding is sure to leave: 2.3 for decimal(3), or 2 if it chops."""
        return -log10_magnitude(self.rounding_unit)

    def with_precision(self, precision: Value) -> Settings:
        """At a position of a precision control: digits, machine or a format."""
        chosen = _precision(precision)
        if isinstance(chosen, Format):
            return replace(self, bits=chosen.bits, format=chosen)
        return replace(self, bits=chosen, format=None)

    def with_bits(self, bits: int) -> Settings:
        """In binary floats that round to the nearest, with the full range of exponents."""
        return replace(self, bits=bits, format=None, rounding=Rounding.NEAREST)

    @contextmanager
    def in_force(self) -> Iterator[None]:
        with (
            working_arithmetic(self.format or self.bits, self.rounding, self.seed),
            working_family(self.numbers),
        ):
            yield

    def enforce(self) -> None:
        """Rule the rest of the innermost `in_force` block."""
        change_arithmetic(self.format or self.bits, self.rounding, self.seed)
        change_family(self.numbers)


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
    if setting == "rounding":
        return replace(settings, rounding=_choice(word, ROUNDING_WORDS, given))
    if setting == "plots":
        return replace(settings, plots=_choice(word, {"on": True, "off": False}, given))
    if setting in ("workers", "cluster") and word == "off":
        return replace(settings, workers=0, cluster=None)
    if setting in ("precision", "prec") and word == "machine":
        return settings.with_precision(word)
    value = evaluate(given)
    if setting == "cluster":
        if not isinstance(value, str):
            raise GalError('the cluster is an address, as "tcp://host:8786", or off', given.span)
        return replace(settings, workers=0, cluster=value or None)
    if setting == "seed":
        if not isinstance(value, mpz):
            raise GalError("the seed is a whole number, as declare seed: 1", given.span)
        return replace(settings, seed=int(value))
    if setting == "workers":
        if not isinstance(value, mpz) or not 0 <= value <= _MOST_WORKERS:
            raise GalError(f"workers must be 0 to {_MOST_WORKERS}, or off", given.span)
        return replace(settings, workers=int(value), cluster=None)
    return settings.with_precision(value)


def _precision(value: Value) -> int | Format:
    """Bits, or a format. The name of one arrives as a variable without a value."""
    if isinstance(value, mpz):
        return checked_bits(int(value))
    if isinstance(value, FormatValue):
        return value.format
    name = value.variables[0] if isinstance(value, Polynomial) and value.is_variable else value
    word = name.lower() if isinstance(name, str) else ""
    if word in PRECISION_WORDS:
        return BINARY_FORMATS.get(word, MACHINE_BITS)
    raise GalError(
        "the precision is a whole number of digits, as 30, or the word machine, or a format: "
        f"{', '.join(BINARY_FORMATS)} or decimal(n)"
    )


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
