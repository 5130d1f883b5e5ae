"""Reinforcement as a drawing gives it: `3 x 1/2 in square`, `5/16 in @ 10.5 in`."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote
from rcrules.units.measures import LENGTH
from rcrules.units.numbers import normalise
from rcrules.units.quantities import PLAIN, Notation, parse_quantity, refuse_damage

# Poorest bond first: mixed bars are judged by the poorest among them.
SHAPES = ("flat", "square", "round")
SURFACES = ("plain", "twisted", "deformed")
_WORDS = re.compile(rf"\b({'|'.join(SHAPES + SURFACES)})\b")
_FILLER = re.compile(r"\b(c/c|o\.?c|crs|centres|centers|dia)\b\.?")
_EXAMPLES = 'Write it like "3 x 1/2 in square", "5/16 in @ 6 in" or "2 x 1 in x 1/4 in flat".'


class Bars(NamedTuple):
    """Bars in total or, where `spaced`, in one inch of width or length."""

    text: str
    area: float
    perimeter: float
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

    def times(self, factor: float, text: str) -> "Bars":
        return self._replace(
            text=text,
            area=self.area * factor,
            perimeter=self.perimeter * factor,
            number=self.number * factor,
            breadth=self.breadth * factor,
            sets=tuple(part.times(factor, text) for part in self.sets),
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
        )

    def holds(self, *groups: "Bars") -> bool:
        """Whether all the bars of `groups` can be found among these, size for size."""
        surest = max(SURFACES.index(part.surface) for part in self.parts)
        if any(SURFACES.index(group.surface) > surest for group in groups):
            return False
        left: defaultdict[float, float] = defaultdict(float)
        for sign, bars in ((1, self), *((-1, group) for group in groups)):
            for part in bars.parts:
                left[round(part.size, 2)] += sign * part.area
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
    refuse_damage(raw, "3 x 1/2 in")
    if not isinstance(raw, str) or len(raw) > 200:
        raise Unreadable(f"cannot read {quote(raw)} as bars", _EXAMPLES)
    try:
        groups = [_group(part.strip(), notation) for part in normalise(raw).split("+")]
    except Unreadable as error:
        raise Unreadable(f"in {quote(raw)}, {error.message}", _EXAMPLES) from None
    if len({group.spaced for group in groups}) > 1:
        raise Unreadable(f"{quote(raw)} mixes counted and spaced bars", "Give each part a pitch.")
    return Bars(
        text=" ".join(raw.split()),
        area=sum(group.area for group in groups),
        perimeter=sum(group.perimeter for group in groups),
        number=sum(group.number for group in groups),
        size=max(group.size for group in groups),
        least_size=min(group.size for group in groups),
        pitch=min(group.pitch for group in groups),
        shape=min((group.shape for group in groups), key=SHAPES.index),
        surface=min((group.surface for group in groups), key=SURFACES.index),
        breadth=sum(group.breadth for group in groups),
        sets=tuple(groups) if len(groups) > 1 else (),
        uncounted=any(group.uncounted for group in groups),
        unshaped=any(group.unshaped for group in groups),
    )


def _group(text: str, notation: Notation) -> Bars:
    def length(part: str) -> float:
        value = parse_quantity(part.strip(), [LENGTH], notation).value
        if value <= 0:
            raise Unreadable("a size or pitch is not above zero")
        return value

    words = set(_WORDS.findall(text))
    shapes, surfaces = words.intersection(SHAPES), words.intersection(SURFACES)
    if len(shapes) > 1 or len(surfaces) > 1:
        raise Unreadable("the words contradict each other")
    shape, surface = next(iter(shapes), "round"), next(iter(surfaces), "plain")

    bar, at, spacing = _FILLER.sub("", _WORDS.sub("", text)).replace(" at ", "@").partition("@")
    *counts, size_text = re.split(r"[x*]|\bno\b\.?", bar)
    _refuse_doubtful(size_text.strip(), alone=not counts, spaced=bool(at))
    size = thickness = length(size_text)
    if shape == "flat":
        if not counts:
            raise Unreadable("a flat bar needs a width and a thickness")
        other = length(counts.pop())
        area, perimeter = size * other, 2 * (size + other)
        thickness, size = sorted((size, other))
    elif shape == "square":
        area, perimeter = size**2, 4 * size
    else:
        area, perimeter = math.pi * size**2 / 4, math.pi * size

    if len(counts) > 1 or (counts and not re.fullmatch(r"\d{1,6}", counts[0].strip())):
        raise Unreadable("the count is not a whole number, or the word flat is missing")
    number: float = int(counts[0]) if counts else 1
    pitch = length(spacing) if at else math.nan
    if pitch < size:
        raise Unreadable("the bars are closer than their own size")
    if at:
        number /= pitch
    one = Bars(text, area, perimeter, 1, size, size, pitch, shape, surface, thickness)
    unshaped = surface == "twisted" and not shapes
    return one.times(number, text)._replace(uncounted=not counts, unshaped=unshaped)


def _refuse_doubtful(size: str, *, alone: bool, spaced: bool) -> None:
    """Drawings write 2-3/4" for two bars, and 11/4 is a slip for 1 1/4. Each reads as far more."""
    match = re.match(r"(?:(\d+)([ -]))?(\d+) ?/ ?(\d+)", size)
    if match and int(match[3]) > int(match[4]):
        raise Unreadable("the size is an improper fraction")
    if match and match[1] and alone and not (spaced and match[1] + match[2] == "1 "):
        raise Unreadable("the first number could be a count or part of the size")
