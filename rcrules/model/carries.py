"""What rests on a member: `2 x joist at 7 ft; upper-column`."""

import functools
import math
import re
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote, tidy
from rcrules.units.measures import SPAN
from rcrules.units.numbers import Mark, normalise
from rcrules.units.quantities import PLAIN, Notation, parse_quantity

MOST_CARRIED = 200
ENDS, EDGES = ("left end", "right end"), ("long edge", "short edge")
PLACES = ("", *ENDS, *EDGES)
HEAPED = ", heaped"  # after an edge: its load as the even one that gives the same moment
_ITEM = re.compile(
    rf"(?:(\d{{1,6}}) ?[xX×*] )?(.+?)(?: (?i:({'|'.join(PLACES[1:])})))?(?:(?: at | ?@ ?)(.+))?"
)
_EXAMPLE = 'Write it like "2 x slab", or "2 x joist at 7 ft; upper-column at 12 ft".'


class Resting(NamedTuple):
    text: str
    times: int
    id: str
    place: int  # in PLACES
    position: float  # NaN if none is given


class Carries(NamedTuple):
    items: tuple[Resting, ...]
    farthest: float

    @property
    def variant(self) -> bool:
        return True

    def __str__(self) -> str:
        return "; ".join(item.text for item in self.items)


def parse_carries(raw: object, notation: Notation = PLAIN) -> Carries:
    text = f"{raw:.0f}" if isinstance(raw, float) and raw.is_integer() else str(raw)
    items, farthest = [], 0.0
    for part in tidy(text.replace("\n", ";")).split(";"):
        if found := _ITEM.fullmatch(part.strip()):
            times, id, place, position = found.groups()
            at = _position(position, notation.mark) if position else math.nan
            place = PLACES.index(place.lower()) if place else 0
            items.append(Resting(found[0], int(times or 1), id, place, at))
            farthest = at if at > farthest else farthest
            if not items[-1].times:
                raise Unreadable(f"{quote(found[0])} has a count of 0", "Drop it.")
    if not (0 < len(items) <= MOST_CARRIED and type(raw) is not bool):
        raise Unreadable(f"cannot read {quote(raw)} as 1 to {MOST_CARRIED} members", _EXAMPLE)
    return Carries(_merged(items) if items[1:] else tuple(items), farthest)


def _merged(items: list[Resting]) -> tuple[Resting, ...]:
    """`slab; slab` is `2 x slab`, which may be more than its two ends."""
    found: dict[object, Resting] = {}
    for item in items:
        if earlier := found.get(key := item[2:]):
            text, times = f"{earlier.text}; {item.text}", earlier.times + item.times
            item = item._replace(text=text, times=times)
        found[key] = item
    return tuple(found.values())


@functools.lru_cache(maxsize=1024)
def _position(text: str, mark: Mark) -> float:
    value = parse_quantity(normalise(text), [SPAN], Notation(mark=mark)).value
    if value < 0:
        mend = "Measure from the left support, or from a cantilever's root."
        raise Unreadable(f"the position {quote(text)} is negative", mend)
    return value
