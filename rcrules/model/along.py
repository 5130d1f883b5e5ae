"""What changes along a member: the lengths of its spans, where bars bend, and zones of stirrups."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import attrs

from rcrules.errors import Unreadable
from rcrules.model.bars import Bars, parse_bars
from rcrules.text import quote, tidy
from rcrules.units.measures import SPAN
from rcrules.units.quantities import PLAIN, Notation, parse_quantity

MOST = 30
_ZONES = 'Write it like "2 x 3/8 in @ 4 in to 3 ft; 2 x 3/8 in @ 12 in", from each support.'


class Lengths(NamedTuple):
    text: str
    values: tuple[float, ...]

    @property
    def variant(self) -> int:
        return len(self.values)

    def __str__(self) -> str:
        return self.text


def parse_lengths(raw: object, notation: Notation = PLAIN) -> Lengths:
    parts = [part for part in raw.split(";") if part.strip()] if isinstance(raw, str) else [raw]
    if not 0 < len(parts) <= MOST:
        raise Unreadable(f"needs from 1 to {MOST} lengths", 'Write it like "18 ft; 14 ft".')
    values = tuple(parse_quantity(part, [SPAN], notation).value for part in parts)
    if min(values) <= 0:
        raise Unreadable(f"in {quote(raw)}, a length is not above zero", "Give the real values.")
    return Lengths(tidy(str(raw)), values)


@attrs.frozen
class Zones:
    """Stirrups that change along a member. As bars, they are those nearest the support."""

    text: str
    zones: tuple[Bars, ...]
    ends: tuple[float, ...]  # of each zone that ends; past the last, there are no stirrups

    @property
    def changes(self) -> int:
        return len(self.ends)

    @property
    def variant(self) -> object:
        return self.changes, *(zone.variant for zone in self.zones)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "zones":
            raise AttributeError(name)
        if name in ("in_each_pitch", "joined", "uncounted", "unshaped", "thickest"):
            return max(getattr(zone, name) for zone in self.zones)
        return self.text if name == "reading" else getattr(self.zones[0], name)

    def __str__(self) -> str:
        return self.text


def in_each_zone(change: Callable[[Bars], Bars], stirrups: Bars | Zones) -> Bars | Zones:
    if isinstance(stirrups, Zones):
        return attrs.evolve(stirrups, zones=tuple(map(change, stirrups.zones)))
    return change(stirrups)


def parse_stirrups(raw: object, notation: Notation = PLAIN) -> Bars | Zones:
    text = tidy(raw).lower() if isinstance(raw, str) else ""
    if ";" not in text and " to " not in text:
        return parse_bars(raw, notation)
    parts = [part.partition(" to ") for part in text.split(";") if part.strip()]
    if not 0 < len(parts) <= MOST or not all(to for _, to, _ in parts[:-1]):
        raise Unreadable(f"in {quote(raw)}, each zone but the last must say where it ends", _ZONES)
    zones = tuple(parse_bars(bars.strip(), notation) for bars, _, _ in parts)
    plain = Notation(mark=notation.mark)
    ends = tuple(parse_quantity(end, [SPAN], plain).value for _, to, end in parts if to)
    if any(math.isnan(zone.pitch) for zone in zones):
        raise Unreadable(f"in {quote(raw)}, a zone has no pitch", _ZONES)
    if any(nearer >= farther for nearer, farther in pairwise((0, *ends))):
        raise Unreadable(f"in {quote(raw)}, the zones are out of order", _ZONES)
    return Zones(tidy(str(raw)), zones, ends) if ends else zones[0]
