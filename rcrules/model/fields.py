"""Every field that a member may have, and how its value is read."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.bars import parse_bars
from rcrules.model.materials import BACKFILLS, MATERIALS, parse_mix
from rcrules.model.point_loads import parse_point_loads
from rcrules.text import quote, slug, suggest
from rcrules.units import measures as m
from rcrules.units.measures import Measure
from rcrules.units.quantities import Notation, parse_quantity

SUPPORTS = ("simple", "partly-fixed", "fixed", "cantilever", "continuous")
USER_PREFIX = "x_"
Sign = Literal["positive", "not-negative", "any"]


class Field(NamedTuple):
    """A quantity if it has `measures`; otherwise `parse` reads it."""

    meaning: str
    symbol: str = ""
    measures: tuple[Measure, ...] = ()
    strip: Measure | None = None  # its measure on kinds that are worked per unit width
    sign: Sign = "positive"
    parse: Callable[[object, Notation], object] | None = None
    choices: tuple[str, ...] = ()
    default: object = None  # what a rule set's conditions take where it is left out

    @property
    def all_measures(self) -> tuple[Measure, ...]:
        extra = (self.strip,) if self.strip and self.strip not in self.measures else ()
        return self.measures + extra


def parse_choice(choices: Sequence[str], raw: object, _: Notation | None = None) -> str:
    word = slug(str(raw), "-").replace("simply-supported", "simple")
    if word not in choices:
        raise Unreadable(f"unknown value {quote(raw)}", suggest(word, choices))
    return word


def parse_flag(raw: object, _: Notation | None = None) -> bool:
    word = str(raw).strip().lower()
    if word in ("true", "yes", "y", "1", "1.0", "wahr", "vrai"):
        return True
    if word in ("false", "no", "n", "0", "0.0", "falsch", "faux"):
        return False
    raise Unreadable(f"{quote(raw)} is neither true nor false", "Write true or false.")


def _parse_count(raw: object, notation: Notation) -> int:
    value = parse_quantity(raw, [m.NUMBER], notation).value
    if value < 1 or not value.is_integer():
        raise Unreadable(f"{quote(raw)} is not a count", "Write a whole number, like 3.")
    return int(value)


def choice(meaning: str, choices: tuple[str, ...], default: str | None = None) -> Field:
    return Field(meaning, parse=partial(parse_choice, choices), choices=choices, default=default)


def _length(meaning: str, symbol: str, sign: Sign = "positive") -> Field:
    return Field(meaning, symbol, (m.LENGTH,), sign=sign)


def _span(meaning: str, symbol: str, sign: Sign = "positive") -> Field:
    return Field(meaning, symbol, (m.SPAN,), sign=sign)


def _load(meaning: str, symbol: str) -> Field:
    return Field(meaning, symbol, (m.LINE_LOAD, m.PRESSURE, m.FORCE), m.PRESSURE, "not-negative")


# Each group of steel is given as `<prefix>bars` or as `<prefix>steel_area`.
STEEL = {
    "": ("main steel", "As"),
    "top_": ("steel over the supports", "Ast"),
    "long_": ("steel on the long span, or along a pipe", "Asl"),
    "long_top_": ("steel over the long span's supports", "Aslt"),
    "compression_": ("steel in the compression face", "Asc"),
    "toe_": ("steel in a wall's toe", "As_toe"),
    "heel_": ("steel in a wall's heel", "As_heel"),
}

FIELDS: dict[str, Field] = {
    "material": choice("what the member is built of", MATERIALS),
    "mix": Field("cement:sand:stone, by volume", parse=parse_mix),
    "concrete_strength": Field("crushing strength of the concrete", "fcu", (m.STRESS,)),
    "steel_elastic_limit": Field("elastic limit of the steel", "fy", (m.STRESS,)),
    "span": _span("span", "L"),
    "clear_span": _span("clear span between supports", "Lc"),
    "bearing": _length("length of each bearing", "Lb", "not-negative"),
    "long_span": _span("long span of a panel", "Ly"),
    "rise": _length("rise of an arch", "v"),
    "support": choice("how the ends are held", SUPPORTS),
    "spans": Field("number of equal continuous spans", parse=_parse_count),
    "width": _length("width", "b"),
    "depth": _length("overall depth or thickness", "h"),
    "effective_depth": _length("depth to the main steel", "d"),
    "top_effective_depth": _length("depth to the steel over the supports", "dt"),
    "long_effective_depth": _length("depth to the steel on the long span", "dl"),
    "compression_depth": _length("depth from a face to the steel nearest it", "a"),
    "flange_thickness": _length("thickness of a T-beam's slab", "t"),
    "flange_width": _length("width of flange that exists or is counted on", "Bf"),
    "spacing": _span("distance between beam centres", "s"),
    "square_bays": Field("the floor's bays are square, or nearly", parse=parse_flag),
    "worked_as": choice(
        "how a lintel is worked, where a code gives the choice", ("beam", "slab"), "beam"
    ),
    "cover": _length("clear cover to the main bars", "cover", "not-negative"),
    **{f"{p}bars": Field(meaning, s, parse=parse_bars) for p, (meaning, s) in STEEL.items()},
    **{
        f"{p}steel_area": Field(
            f"area of {meaning}", s, (m.AREA,), m.AREA_PER_WIDTH, "not-negative"
        )
        for p, (meaning, s) in STEEL.items()
    },
    "bars_at_support": Field("main bars that reach the bearing", "Asb", parse=parse_bars),
    "base_bars": Field("a footing's bars across its whole base, each way", "As", parse=parse_bars),
    "stirrups": Field("stirrups: legs, size and pitch", "Av", parse=parse_bars),
    "bent_bars": Field("bars bent up at each end", "Ab", parse=parse_bars),
    "bent_angle": Field("slope of the bent bars", "alpha", (m.ANGLE,)),
    "dead_load": _load("dead load", "g"),
    "live_load": _load("live load", "q"),
    "point_loads": Field("live point loads", parse=parse_point_loads),
    "self_weight": Field("add the member's own weight (default true)", parse=parse_flag),
    "moment": Field("moment on the main steel", "M0", (m.MOMENT,), m.MOMENT_PER_WIDTH, "any"),
    "support_moment": Field("moment at the supports", "M1", (m.MOMENT,), m.MOMENT_PER_WIDTH, "any"),
    "shear": Field("greatest shear", "V0", (m.FORCE,), m.LINE_LOAD, "any"),
    "height": _span("height of a column, or of a wall's stem", "H"),
    "diameter": _length("diameter; the inside one for a tank or pipe", "D"),
    "axial_load": Field("total axial load", "P", (m.FORCE,), m.LINE_LOAD, "not-negative"),
    "eccentricity": _length("offset of the load, along `depth`", "e", "any"),
    "ties": Field("a column's ties: size and pitch", "At", parse=parse_bars),
    "spiral": Field("a column's spiral: size and pitch", "Ah", parse=parse_bars),
    "core_diameter": _length("diameter of the hooped core", "Dc"),
    "wall_thickness": _length("thickness of the wall on a footing", "tw"),
    "column_width": _length("side of the column on a footing", "c"),
    "allowable_bearing": Field("pressure that the ground may carry", "qa", (m.PRESSURE,)),
    "backfill": choice("what a wall retains", BACKFILLS),
    "surcharge": Field("the fill slopes up from the top of the wall", parse=parse_flag),
    "toe": _span("projection of the base in front of the stem", "lt", "not-negative"),
    "heel": _span("projection of the base behind the stem", "lh", "not-negative"),
    "base_thickness": _length("thickness of a wall's base", "hb"),
    "base_effective_depth": _length("depth to the steel in the toe and the heel", "db"),
    "head": _span("head of water inside", "Hw", "not-negative"),
    "pressure": Field("pressure inside", "p", (m.STRESS,), sign="not-negative"),
    "outside_pressure": Field("pressure outside", "po", (m.STRESS,), sign="not-negative"),
}

ACTIONS = ("moment", "support_moment", "shear")  # given in place of loads
_LOADS = ("dead_load", "live_load", "point_loads")
# Pairs that say the same thing in two ways. A member gives one or the other.
RIVALS: tuple[tuple[str, str], ...] = (
    ("span", "clear_span"),
    ("diameter", "width"),
    ("head", "pressure"),
    ("bars", "base_bars"),
    ("steel_area", "base_bars"),
    *((f"{prefix}bars", f"{prefix}steel_area") for prefix in STEEL),
    *((action, load) for action in ACTIONS for load in _LOADS),
)
