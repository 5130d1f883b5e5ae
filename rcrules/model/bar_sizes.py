"""One bar's size and pitch, as written and as printed: `5/8 in`, `#8`, `T12`, `7.8 lb/ft`."""

import re
from fractions import Fraction

import numpy as np

from rcrules.errors import Unreadable
from rcrules.text import quote
from rcrules.units.measures import LENGTH, LINE_LOAD, Measure
from rcrules.units.quantities import Notation, Quantity, parse_quantity
from rcrules.units.table import System, parse_unit

LARGEST_BAR = 2.26  # inches: 2 1/4, with room for its rounding to millimetres
SMALLEST_METRIC = 4  # mm: a smaller number with no unit is not a metric bar

# ASTM A615 diameters in inches. From #9 they are not eighths, and are as in the `mento` package.
ASTM = {n: n / 8 for n in range(2, 9)} | {9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693}
ALSO_METRIC = (6, 8, 10, 14)  # some countries write #10 for a 10 mm bar
_WEIGHT = Measure("weight per length", LINE_LOAD.imperial, "kg/m")
_BARE = re.compile(r"[\d.,/ -]+")


def is_bare(text: str) -> bool:
    return _BARE.fullmatch(text) is not None


def header_system(notation: Notation) -> System | None:
    return parse_unit(notation.unit).system if notation.unit else None


def read_size(text: str, notation: Notation, *, diameter: bool = False) -> Quantity:
    """A length, or a weight per length. A bare number that is marked as a `diameter` is in mm."""
    fraction = re.search(r"(\d+) ?/ ?(\d+)", text)
    if fraction and int(fraction[1]) > int(fraction[2]):
        raise Unreadable("the size is an improper fraction", "For 1 1/4, leave a space.")
    if re.fullmatch(r"[1-5][05] ?m", text):
        raise Unreadable("Canadian sizes are not known", "Give the diameter in mm.")
    if re.match(r"[1-9][.,]\d{3}(?![\d.,])", text):  # no bar is a thousand of any unit
        text, notation = text.replace(",", "."), Notation(notation.unit)
    if diameter and text.isdecimal() and int(text) >= SMALLEST_METRIC:
        notation = Notation("mm")
    return _above_zero(parse_quantity(text, [LENGTH, _WEIGHT], notation))


def read_astm(number: int, *, metric: bool) -> Quantity:
    """`metric` says that millimetres are written beside it."""
    if number not in ASTM:
        known = "#2 to #11 and #14 are known. Give the diameter with its unit."
        raise Unreadable(f"#{number} is no bar size that is known", known)
    if metric and number in ALSO_METRIC:
        raise astm_or_metric(number)
    return Quantity(ASTM[number], LENGTH, "imperial")


def astm_or_metric(number: int) -> Unreadable:
    return Unreadable(
        f"#{number} is ambiguous beside metric units: it may be {ASTM[number]:g} in or {number} mm",
        f'Write "{number} mm" or "#{number} ASTM" for the size.',
    )


def read_pitch(text: str, notation: Notation, size: Quantity, *, named: bool) -> Quantity:
    """A bare pitch has the header's unit, or else the size's. `named` sizes are like T12 and #4."""
    if not is_bare(text) or (
        notation.unit and (not named or header_system(notation) == size.system)
    ):
        return _above_zero(parse_quantity(text, [LENGTH], notation))
    unit = LENGTH.unit(size.system or "imperial")
    pitch = _above_zero(parse_quantity(text, [LENGTH], Notation(unit, notation.mark)))
    number = round(pitch.value / LENGTH.factor(size.system or "imperial"), 6)
    if unit == "mm":
        other = "m" if number < 1 else "cm" if number < 50 or (number == 50 and not named) else ""
    else:
        other = "ft" if number < 2 else "mm" if number >= 50 else ""
    if other:
        both = f"{quote(f'{text} {unit}')} or {quote(f'{text} {other}')}"
        raise Unreadable(f"the pitch is ambiguous: it may be {both}", "Give its unit.")
    return pitch


def _above_zero(quantity: Quantity) -> Quantity:
    if quantity.value <= 0:
        raise Unreadable("a size or pitch is not above zero")
    return quantity


def show(quantity: Quantity, *, fractions: bool = True) -> str:
    """In inches or millimetres, with every figure, so that it reads back the same."""
    unit = quantity.measure.unit(quantity.system or "imperial")
    number = quantity.value / parse_unit(unit).factor
    if fractions and unit == "in" and number % 1 and (number * 64).is_integer():
        return f"{int(number) or ''} {Fraction(number % 1)} in".lstrip()
    return f"{np.format_float_positional(number, 12, fractional=False, trim='-')} {unit}"
