"""A number with its unit, read from text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote
from rcrules.units.measures import LENGTH, NUMBER, Measure
from rcrules.units.numbers import NUMBER_PATTERN, Mark, normalise, parse_number
from rcrules.units.table import Dimension, System, Unit, parse_unit

LARGEST = 1e15
SMALLEST = 1e-12
_LONGEST_TEXT = 100
_QUANTITY = re.compile(rf"({NUMBER_PATTERN}) ?([^\d\s.,:+/-].*)?")
_FEET_AND_INCHES = re.compile(
    rf"(-?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?(?![+-])({NUMBER_PATTERN})"
    r" ?(?:\"|ins?\.?|inch(?:es)?)?"
)
_MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE_OR_TIME = re.compile(
    rf"\d+([-/.])\d+\1\d+.*|\d+:\d\d.*|\d+[-. ]+{_MONTH}(?:[-. ]+\d+)?|{_MONTH}[-. ]+\d+"
)
# Words that say a length is from centre to centre.
CENTRES = re.compile(
    r"(?<![a-z])(?:[oc][./]? ?c|c-c|crs|ctrs?|cts|(?:on )?cent(?:re|er)s?)(?![a-z])\.?"
)
_UNITLESS = Unit(1.0, Dimension(), None)


class Notation(NamedTuple):
    """What a cell leaves to its surroundings: the header's unit and the file's decimal mark."""

    unit: str = ""
    mark: Mark = "."


PLAIN = Notation()


class Quantity(NamedTuple):
    value: float  # in pounds and inches
    measure: Measure
    system: System | None


def parse_quantity(
    raw: object,
    measures: Sequence[Measure],
    notation: Notation = PLAIN,
    beside: System | None = None,
) -> Quantity:
    """Read a value that must have the dimension of one of `measures`.

    `beside` is the system of a value that is written with it, which may settle `k` and `t`.
    """
    number, spelling = _split(raw, measures[0], notation.mark)
    unit, measure = match_unit(spelling or notation.unit, measures, raw, beside)
    value = number * unit.factor
    if not (value == 0 or SMALLEST <= abs(value) <= LARGEST):
        raise Unreadable(f"{quote(raw)} is not a finite, usable number", "Give the real value.")
    return Quantity(value, measure, unit.system)


def parse_share(raw: object) -> float:
    """A tolerance: `3%`, or 0.03. A bare 3 is refused, rather than read as 300%."""
    text = str(raw).strip()
    share = parse_quantity(text.removesuffix("%").strip(), [NUMBER]).value
    share = share / 100 if text.endswith("%") else share
    if not 0 <= share < 1:
        raise Unreadable(f"{quote(raw)} is not from 0 to under 100%", "Write it like 3%.")
    return share


def measure_of(text: str) -> Measure:
    """A measure for a value whose dimension is known only from its own unit."""
    spelling = _split(text, NUMBER, ".")[1]
    return Measure(f"a value in {spelling}", spelling, spelling) if spelling else NUMBER


def match_unit(
    spelling: str, measures: Sequence[Measure], raw: object, beside: System | None = None
) -> tuple[Unit, Measure]:
    """The unit spelt, and which of `measures` it belongs to. `raw` is for the message."""
    unit = parse_unit(normalise(spelling), beside) if spelling else _UNITLESS
    for measure in measures:
        if measure.dimension == unit.dimension:
            return unit, measure
    if measures[0] == NUMBER:
        raise Unreadable(f"{quote(raw)} has a unit, but this is a plain number", "Drop the unit.")
    units = list(dict.fromkeys(u for m in measures for u in (m.imperial, m.si)))
    if not spelling:
        raise Unreadable(
            f"{quote(raw)} has no unit",
            f"Write {' or '.join(quote(f'{raw} {unit}') for unit in units[:2])}.",
        )
    raise Unreadable(
        f"{quote(raw)} has the wrong dimension: "
        f"{' or '.join(measure.name for measure in measures)} is needed",
        f"Use a unit such as {', '.join(units)}.",
    )


def is_spreadsheet_error(raw: object) -> bool:
    return isinstance(raw, str) and re.fullmatch(r"#(N/A|[A-Z/0]+[!?])", raw) is not None


def refuse_damage(raw: object, example: str) -> None:
    """Name the damage where a spreadsheet has left an error, or made a date of `1/2`."""
    if is_spreadsheet_error(raw):
        mend = "Mend the formula if it is wrong, then recalculate the workbook and save it."
        raise Unreadable(f"the cell holds {raw} in place of a value", mend)
    if type(raw).__module__ == "datetime" or _DATE_OR_TIME.fullmatch(str(raw).lower()):
        raise Unreadable(
            f"{quote(raw)} is a date or a time; a spreadsheet has probably changed what was typed",
            f"Format the cell as text and type it again, like {example}.",
        )


def _split(raw: object, measure: Measure, mark: Mark) -> tuple[float, str]:
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        return float(max(min(raw, 1e300), -1e300)), ""
    refuse_damage(raw, f"1/2 {measure.imperial}".strip())
    text = normalise(raw) if isinstance(raw, str) and len(raw) <= _LONGEST_TEXT else ""
    centres = CENTRES.search(text)
    if centres and centres.end() == len(text) and measure.dimension == LENGTH.dimension:
        text = text[: centres.start()].rstrip()
    if match := _FEET_AND_INCHES.fullmatch(text):
        inches = parse_number(match[3], mark)
        if inches < 12:
            return (12 * float(match[2]) + inches) * (-1 if match[1] else 1), "in"
    elif match := _QUANTITY.fullmatch(text):
        return parse_number(match[1], mark), match[2] or ""
    if re.match(r"[+-]?(nan|inf)", text):
        raise Unreadable(f"{quote(raw)} is not a finite number", "Give the real value.")
    example = quote(f"12.5 {measure.imperial}".strip())
    raise Unreadable(
        f"cannot read {quote(raw)}", f"Write it like {example}, or leave it out if it is not known."
    )
