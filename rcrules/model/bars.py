"""Reinforcement as a drawing gives it: `3 x 1/2 in square`, `5/16 in @ 10.5 in`."""

import math
import re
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

    @property
    def spaced(self) -> bool:
        return not math.isnan(self.pitch)

    @property
    def variant(self) -> object:
        return self.spaced, self.shape, self.surface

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
    size = length(size_text)
    if shape == "flat":
        if not counts:
            raise Unreadable("a flat bar needs a width and a thickness")
        other = length(counts.pop())
        area, perimeter, size = size * other, 2 * (size + other), max(size, other)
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
    return Bars(text, area * number, perimeter * number, number, size, size, pitch, shape, surface)


def _refuse_doubtful(size: str, *, alone: bool, spaced: bool) -> None:
    """Drawings write 2-3/4" for two bars, and 11/4 is a slip for 1 1/4. Each reads as far more."""
    match = re.match(r"(?:(\d+)([ -]))?(\d+) ?/ ?(\d+)", size)
    if match and int(match[3]) > int(match[4]):
        raise Unreadable("the size is an improper fraction")
    if match and match[1] and alone and not (spaced and match[1] + match[2] == "1 "):
        raise Unreadable("the first number could be a count or part of the size")
