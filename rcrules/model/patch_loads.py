"""Loads on part of a span: `160 lb/ft from 8 ft to 15 ft`, `0 to 600 lb/ft from 0 ft to 3 ft`."""

import re
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.point_loads import MOST_POINT_LOADS
from rcrules.text import quote
from rcrules.units.measures import FORCE, LINE_LOAD, PRESSURE, SPAN, Measure
from rcrules.units.numbers import normalise
from rcrules.units.quantities import PLAIN, Notation, Quantity, parse_quantity

_EXAMPLE = 'Write it like "160 lb/ft from 8 ft to 15 ft; 0 to 600 lb/ft from 0 ft to 3 ft".'


class PatchLoads(NamedTuple):
    """On a slab each is a pressure, right across it."""

    text: str
    starts: tuple[float, ...]
    ends: tuple[float, ...]
    firsts: tuple[float, ...]
    lasts: tuple[float, ...]
    per_width: bool

    @property
    def number(self) -> int:
        return len(self.starts)

    @property
    def farthest(self) -> float:
        return max(self.ends)

    @property
    def variant(self) -> object:
        return self.number, self.per_width

    def __str__(self) -> str:
        return self.text


def parse_patch_loads(raw: object, notation: Notation = PLAIN) -> PatchLoads:
    text = normalise(raw) if isinstance(raw, str) and len(raw) < 10_000 else ""
    parts = [part.strip().split(" from ") for part in text.split(";") if part.strip()]
    if not parts or any(len(part) != 2 or " to " not in part[1] for part in parts):
        raise Unreadable(f"cannot read {quote(raw)} as loads on part of a span", _EXAMPLE)
    if len(parts) > MOST_POINT_LOADS:
        raise Unreadable(f"more than {MOST_POINT_LOADS} loads", "Give forces from an analysis.")
    rows, measures = [], set()
    for load, extent in parts:
        start, end = (place.value for place in _pair(extent, (SPAN,), notation))
        first, last = _pair(load, (LINE_LOAD, PRESSURE, FORCE), notation)
        if not 0 <= start < end:
            mend = "Measure from the left end, and give the nearer place first."
            raise Unreadable(f"in {quote(raw)}, a load does not end after it starts", mend)
        if min(first.value, last.value) < 0:
            raise Unreadable(f"{quote(raw)} has an upward load", "Give downward loads.")
        if FORCE in (first.measure, last.measure) and first != last:
            raise Unreadable(f"in {quote(raw)}, a whole force cannot vary", _EXAMPLE)
        spread = end - start if first.measure == FORCE else 1
        rows.append((start, end, first.value / spread, last.value / spread))
        measures |= {first.measure == PRESSURE, last.measure == PRESSURE}
    if len(measures) > 1:
        raise Unreadable(f"{quote(raw)} mixes pressures with loads per length", _EXAMPLE)
    starts, ends, firsts, lasts = zip(*rows, strict=True)
    return PatchLoads(" ".join(str(raw).split()), starts, ends, firsts, lasts, measures.pop())


def _pair(
    text: str, measures: tuple[Measure, ...], notation: Notation
) -> tuple[Quantity, Quantity]:
    """`a to b`, where `a` may leave its unit to `b`; or one value for both."""
    one, _, other = text.rpartition(" to ")
    last = parse_quantity(other, measures, Notation(mark=notation.mark))
    unit = re.sub(r"^[-+\d.,/ ]*(e[-+]?\d+ ?)?", "", other)
    return (parse_quantity(one, measures, Notation(unit, notation.mark)) if one else last), last
