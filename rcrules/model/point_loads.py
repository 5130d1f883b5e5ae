"""Point loads: `4000 lb at 7 ft; 2000 lb at 10 ft`."""

import re
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote
from rcrules.units.measures import FORCE, LINE_LOAD, SPAN
from rcrules.units.numbers import normalise
from rcrules.units.quantities import PLAIN, Notation, parse_quantity

MOST_POINT_LOADS = 100
_JOINT = re.compile(r"[;&]| and |(?<=\D), (?=\d)")
_EXAMPLE = 'Write it like "4000 lb at 7 ft; 2000 lb at 10 ft".'


class PointLoads(NamedTuple):
    """Loads in order of position. On a slab each is a line across it: a force per width."""

    text: str
    forces: tuple[float, ...]
    positions: tuple[float, ...]
    per_width: bool

    @property
    def number(self) -> int:
        return len(self.forces)

    @property
    def farthest(self) -> float:
        return self.positions[-1]

    @property
    def variant(self) -> object:
        return len(self.forces), self.per_width

    def __str__(self) -> str:
        return self.text


def parse_point_loads(raw: object, notation: Notation = PLAIN) -> PointLoads:
    text = normalise(raw) if isinstance(raw, str) else ""
    pairs = [re.split(r" at |@", part) for part in _JOINT.split(text) if part.strip()]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise Unreadable(f"cannot read {quote(raw)} as point loads", _EXAMPLE)
    if len(pairs) > MOST_POINT_LOADS:
        raise Unreadable(f"more than {MOST_POINT_LOADS} point loads", "Give `moment` and `shear`.")
    notation = Notation(mark=notation.mark)
    lengths = [parse_quantity(place.strip(), [SPAN], notation) for _, place in pairs]
    forces = [
        parse_quantity(force.strip(), [FORCE, LINE_LOAD], notation, length.system)
        for (force, _), length in zip(pairs, lengths, strict=True)
    ]
    places = [length.value for length in lengths]
    if len({force.measure for force in forces}) > 1:
        raise Unreadable(f"{quote(raw)} mixes forces with forces per width", _EXAMPLE)
    if min(force.value for force in forces) < 0 or min(places) < 0:
        raise Unreadable(
            f"{quote(raw)} has an upward load or a negative position",
            "Give downward loads, measured from the left support or a cantilever's root.",
        )
    positions, values = zip(
        *sorted(zip(places, (f.value for f in forces), strict=True)), strict=True
    )
    return PointLoads(" ".join(str(raw).split()), values, positions, forces[0].measure == LINE_LOAD)
