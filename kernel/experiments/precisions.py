"""The positions of a precision control: digits, and the formats in their places among them."""

import re
from dataclasses import replace

from gmpy2 import mpz

from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import digits_to_bits
from gal.algebra.numbers.formats import BINARY_FORMATS, decimal_format
from gal.kernel.language.formats import FormatValue
from gal.kernel.language.settings import Settings
from gal.widgets.controls import Control

_DIGITS = (*range(3, 21), *range(25, 51, 5), 60, 80, 100)
_DECIMAL_DIGITS = (3, 4, 5, 7)


def precision_control(settings: Settings) -> Control[Settings]:
    """It starts at `settings`, and changes nothing in them but the precision."""
    beyond = [settings.digits * k // 4 for k in range(2, 9)] if settings.digits > 50 else []
    formats = [*BINARY_FORMATS.values(), *map(decimal_format, _DECIMAL_DIGITS)]
    positions = [
        *(replace(settings, bits=digits_to_bits(d), format=None) for d in (*_DIGITS, *beyond)),
        *(settings.with_precision(FormatValue(format)) for format in formats),
        settings,
    ]
    return _starting_at(settings, positions)


def typed_decimal(text: str) -> FormatValue | None:
    """The format that a text such as "decimal(4)" names."""
    found = re.fullmatch(r"decimal *\( *([0-9]{1,6}) *\)", text.strip().lower())
    return FormatValue(decimal_format(int(found[1]))) if found else None


def _starting_at(start: Settings, positions: list[Settings]) -> Control[Settings]:
    by_label = {position.precision_label: position for position in (*positions, start)}
    ordered = sorted(by_label.values(), key=lambda position: position.full_digits)
    labels = tuple(position.precision_label for position in ordered)

    def typed(text: str) -> Control[Settings]:
        return _starting_at(_named(text, positions), positions)

    return Control("slider", ordered, labels, ordered.index(start), typed)


def _named(text: str, positions: list[Settings]) -> Settings:
    words, most = text.strip().lower(), max(position.digits for position in positions)
    if format := typed_decimal(words):
        return positions[0].with_precision(format)
    found = re.fullmatch(r"([0-9]{1,3},?[0-9]{3}|[0-9]{1,3})( digits?)?", words)
    if found and 0 < (digits := mpz(found[1].replace(",", ""))) <= most:
        return positions[0].with_precision(digits)
    for position in positions:
        if position.precision_label == words:
            return position
    raise AlgebraError(
        f"{text} is no precision here; type from 1 to {most} digits, or a format such as float32"
    )
