"""Reinforcement as a drawing gives it: `3 x 1/2 in square`, `5/16 in @ 10.5 in`."""

import math
from collections import defaultdict
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.callouts import EXAMPLES, Callout, read_callouts
from rcrules.text import quote
from rcrules.units.measures import ROUNDING
from rcrules.units.quantities import PLAIN, Notation

# Poorest bond first: mixed bars are judged by the poorest among them.
SHAPES = ("flat", "square", "round")
SURFACES = ("plain", "twisted", "deformed")
STEEL_WEIGHT = 3.4 / 12  # lb/in3: McCullough's 3.4 lb/ft for each square inch


class Bars(NamedTuple):
    """Bars in total or, where `spaced`, in one inch of width or length."""

    text: str
    area: float
    perimeter: float  # NaN, like the sizes, for bars that are known only by weight
    number: float
    size: float  # of the largest bar
    least_size: float
    pitch: float  # centre to centre of one set; NaN unless spaced
    shape: str
    surface: str
    breadth: float  # the bars' thicknesses, added up
    sets: tuple["Bars", ...] = ()  # the parts that were joined by `+`, if there are several
    uncounted: bool = False  # no count is written, so one is taken
    unshaped: bool = False  # twisted, with no shape written, so round is taken
    shared: bool = False  # worked out as a share of other bars, and not written
    reading: str = ""  # the plain form of `text`, which reads as the same bars; none if worked out
    numbered: int = 0  # the 10 of a #10 that, on a metric member, could be 10 mm

    @property
    def parts(self) -> tuple["Bars", ...]:
        return self.sets or (self,)

    @property
    def in_each_pitch(self) -> float:
        """The most bars in any one set: a stirrup's legs."""
        return max(round(part.number * part.pitch, 6) for part in self.parts)

    @property
    def thickest(self) -> float:
        return max((part.breadth / part.number for part in self.parts if part.number), default=0.0)

    @property
    def joined(self) -> bool:
        return bool(self.sets)

    @property
    def sized(self) -> bool:
        return not math.isnan(self.size)

    def times(self, factor: float, text: str) -> "Bars":
        return self._replace(
            text=text,
            area=self.area * factor,
            perimeter=self.perimeter * factor,
            number=self.number * factor,
            breadth=self.breadth * factor,
            sets=tuple(part.times(factor, text) for part in self.sets),
            reading="",
        )

    def less(self, others: "Bars") -> "Bars":
        """The bars that are left when `others` are taken from among them."""
        area, perimeter, number, breadth = (
            max(round(getattr(self, name) - getattr(others, name), 12), 0.0)
            for name in ("area", "perimeter", "number", "breadth")
        )
        text = f"{self.text} less {others.text}"
        return self._replace(
            text=text,
            area=area,
            perimeter=perimeter,
            number=number,
            breadth=breadth,
            sets=(),
            shared=True,
            reading="",
        )

    def holds(self, *groups: "Bars") -> bool:
        """Whether all the bars of `groups` can be found among these, size for size."""
        surest = max(SURFACES.index(part.surface) for part in self.parts)
        if any(SURFACES.index(group.surface) > surest for group in groups):
            return False
        left: defaultdict[tuple[bool, float], float] = defaultdict(float)
        for sign, bars in ((1, self), *((-1, group) for group in groups)):
            for part in bars.parts:
                size = part.size if part.sized else part.thickest
                left[part.sized, round(size, 2)] += sign * part.area
        return min(left.values()) >= -0.01 * self.area

    @property
    def spaced(self) -> bool:
        return not math.isnan(self.pitch)

    @property
    def variant(self) -> object:
        return self.spaced, self.shape, self.surface

    @property
    def layout(self) -> object:
        return self.spaced

    def __str__(self) -> str:
        return self.text


def parse_bars(raw: object, notation: Notation = PLAIN) -> Bars:
    callouts = read_callouts(raw, notation)
    groups = [_set_of(callout) for callout in callouts]
    if len({group.spaced for group in groups}) > 1:
        raise Unreadable(f"{quote(raw)} mixes counted and spaced bars", "Give each part a pitch.")
    sizes = [group.size for group in groups] if all(g.sized for g in groups) else [math.nan]
    return Bars(
        text=" ".join(str(raw).split()),
        area=sum(group.area for group in groups),
        perimeter=sum(group.perimeter for group in groups),
        number=sum(group.number for group in groups),
        size=max(sizes),
        least_size=min(sizes),
        pitch=min(group.pitch for group in groups),
        shape=min((group.shape for group in groups), key=SHAPES.index),
        surface=min((group.surface for group in groups), key=SURFACES.index),
        breadth=sum(group.breadth for group in groups),
        sets=tuple(groups) if len(groups) > 1 else (),
        uncounted=any(group.uncounted for group in groups),
        unshaped=any(group.unshaped for group in groups),
        reading=" + ".join(group.reading for group in groups),
        numbered=max(callout.numbered for callout in callouts),
    )


def _set_of(callout: Callout) -> Bars:
    area, perimeter, size, thickness = _section(callout)
    pitch = callout.pitch.value if callout.pitch else math.nan
    reading, shape, surface = str(callout), callout.shape or "round", callout.surface
    if pitch * (1 + ROUNDING) < (thickness if math.isnan(size) else size):
        raise Unreadable(f"in {quote(reading)}, the bars are closer than their own size", EXAMPLES)
    count = 1 if callout.number is None else callout.number
    one = Bars(reading, area, perimeter, 1, size, size, pitch, shape, surface, thickness)
    return one.times(count / pitch if callout.pitch else count, reading)._replace(
        uncounted=callout.number is None,
        unshaped=surface == "twisted" and not callout.shape and one.sized,
        reading=reading,
    )


def _section(callout: Callout) -> tuple[float, float, float, float]:
    """One bar's area, perimeter, size and thickness."""
    size = callout.size.value
    if callout.width:
        thickness, size = sorted((size, callout.width.value))
        return size * thickness, 2 * (size + thickness), size, thickness
    if callout.by_weight:
        area = size / STEEL_WEIGHT
        if callout.shape not in ("square", "round"):
            # Whatever its shape, it takes up at least the room of a square bar.
            return area, math.nan, math.nan, math.sqrt(area)
        size = math.sqrt(area if callout.shape == "square" else 4 * area / math.pi)
    if callout.shape == "square":
        return size**2, 4 * size, size, size
    return math.pi * size**2 / 4, math.pi * size, size, size
