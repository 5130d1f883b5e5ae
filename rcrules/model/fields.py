"""How a field's value is read, and the fields that kinds have in common."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.along import parse_lengths, parse_stirrups
from rcrules.model.bars import parse_bars
from rcrules.model.carries import parse_carries
from rcrules.model.grades import Grade, concrete_grade, steel_grade
from rcrules.model.materials import parse_mix
from rcrules.model.patch_loads import parse_patch_loads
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
    rivals: tuple[str, ...] = ()  # fields that say the same thing in another way
    soft: bool = False  # it only chooses figures, so members that differ in it share a batch
    spaced: bool = False  # bars that are always at a pitch
    watched: bool = False  # a user would expect it to count, so it is said if it does not
    bars: bool = False
    whole: bool = False  # a count
    graded: Callable[[object], Grade | None] | None = None  # reads the name of a grade
    derived: str = ""  # how it is worked out, if it is left out and can be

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


def parse_count(raw: object, notation: Notation) -> int:
    value = parse_quantity(raw, [m.NUMBER], notation).value
    if value < 1 or not value.is_integer():
        raise Unreadable(f"{quote(raw)} is not a count", "Write a whole number, like 3.")
    return int(value)


def parse_year(raw: object, notation: Notation) -> int:
    if not 1800 <= (year := parse_count(raw, notation)) <= 2200:
        raise Unreadable(f"{quote(raw)} is not a year", "Write it in full, like 1912.")
    return year


def choice(meaning: str, choices: tuple[str, ...], default: str | None = None) -> Field:
    return Field(meaning, parse=partial(parse_choice, choices), choices=choices, default=default)


def count(meaning: str) -> Field:
    return Field(meaning, parse=parse_count, whole=True)


def length(meaning: str, symbol: str, sign: Sign = "positive") -> Field:
    return Field(meaning, symbol, (m.LENGTH,), sign=sign)


def distance(meaning: str, symbol: str, sign: Sign = "positive") -> Field:
    """A length that is shown in feet or metres."""
    return Field(meaning, symbol, (m.SPAN,), sign=sign)


def bars(meaning: str, symbol: str, *, spaced: bool = False, watched: bool = False) -> Field:
    return Field(meaning, symbol, parse=parse_bars, bars=True, spaced=spaced, watched=watched)


def steel(prefix: str, meaning: str, symbol: str, *, watched: bool = False) -> dict[str, Field]:
    """A group of steel, given as `<prefix>bars` or as `<prefix>steel_area`."""
    area = Field(f"area of {meaning}", symbol, (m.AREA, m.SHARE), m.AREA_PER_WIDTH, "not-negative")
    return {
        f"{prefix}bars": bars(meaning, symbol, watched=watched),
        f"{prefix}steel_area": area._replace(rivals=(f"{prefix}bars",), watched=watched),
    }


def _load(meaning: str, symbol: str) -> Field:
    measures = (m.LINE_LOAD, m.PRESSURE, m.FORCE)
    return Field(meaning, symbol, measures, m.PRESSURE, "not-negative", rivals=ACTIONS)


def common(*names: str) -> dict[str, Field]:
    """Fields that the bundled kinds have, for another kind to take too."""
    for name in (name for name in names if name not in COMMON):
        raise Unreadable(f"{quote(name)} is no common field", suggest(name, COMMON))
    return {name: COMMON[name] for name in names}


ACTIONS = ("moment", "support_moment", "shear")  # given in place of loads
LIVE_LOADS = ("point_loads", "patch_loads")  # besides the uniform ones
PLACED_LOADS = (*LIVE_LOADS, "dead_point_loads", "dead_patch_loads")
# Columns that are no field of the user's: the rows of an analysis, what `rate` tries, and the
# member's row in its building.
FORCES, LIVE_FACTOR, ROW = "#forces", "#live_factor", "#row"
COMMON: dict[str, Field] = {
    "material": choice("what the member is built of", ()),  # the kinds bring the choices
    "mix": Field("cement:sand:stone, by volume", parse=parse_mix, soft=True, watched=True),
    "concrete_strength": Field(
        "crushing strength of the concrete",
        "fcu",
        (m.STRESS,),
        graded=concrete_grade,
        soft=True,
        watched=True,
    ),
    "steel_elastic_limit": Field(
        "elastic limit of the steel", "fy", (m.STRESS,), graded=steel_grade, soft=True, watched=True
    ),
    "specimen": choice("what `concrete_strength` was measured on", ("cube", "cylinder"))._replace(
        soft=True, watched=True
    ),
    "year": Field("the year in which it was built", parse=parse_year, whole=True, soft=True),
    "span": distance("span", "L"),
    "clear_span": distance("clear span between supports", "Lc")._replace(rivals=("span",)),
    "bearing": length("length of each bearing", "Lb", "not-negative"),
    "long_span": distance("long span of a panel", "Ly"),
    "rise": length("rise of an arch or dome", "v"),
    "curve": choice("shape of an arch or dome", ("parabola", "segment", "sphere", "cone")),
    "support": choice("how the ends are held", SUPPORTS),
    "spans": Field("number of equal continuous spans", parse=parse_count, whole=True, soft=True),
    "span_lengths": Field(
        "the length of each continuous span",
        parse=parse_lengths,
        rivals=("span", "clear_span", "spans"),
    ),
    "width": length("width", "b")._replace(rivals=("diameter",)),
    "depth": length("overall depth or thickness", "h"),
    "effective_depth": length("depth to the main steel", "d")._replace(
        derived="it is `depth`, less the `cover` to the main bars, to the centre of those bars"
    ),
    "top_effective_depth": length("depth to the steel over the supports", "dt")._replace(
        derived="the top bars are taken to have the same `cover`"
    ),
    "long_effective_depth": length("depth to the steel on the long span", "dl")._replace(
        derived="`long_bars` are taken to rest on `bars`"
    ),
    "compression_depth": length("depth from a face to the steel nearest it", "a")._replace(
        derived="it is the `cover` and half a bar"
    ),
    "flange_thickness": length("thickness of a T-beam's slab", "t"),
    "flange_width": length("width of flange that exists or is counted on", "Bf"),
    "spacing": distance("distance between the centres of beams or counterforts", "s"),
    "cover": length("clear cover to the main bars", "cover", "not-negative")._replace(soft=True),
    **steel("", "main steel", "As"),
    **steel("top_", "steel over the supports", "Ast", watched=True),
    **steel("long_", "steel on the long span, or along a pipe", "Asl", watched=True),
    **steel("compression_", "steel in the compression face", "Asc"),
    "bars_at_support": bars("main bars that reach the bearing", "Asb"),
    "stirrups": bars("stirrups: legs, size and pitch", "Av", spaced=True, watched=True)._replace(
        parse=parse_stirrups, soft=True
    ),
    "bend_points": Field(
        "where the bent bars leave the bottom, from each support", parse=parse_lengths
    ),
    "bent_bars": bars("bars bent up at each end", "Ab", watched=True),
    "bent_angle": Field("slope of the bent bars", "alpha", (m.ANGLE,)),
    "dead_load": _load("dead load", "g"),
    "live_load": _load("live load", "q"),
    "point_loads": Field("live point loads", parse=parse_point_loads, rivals=ACTIONS, soft=True),
    "dead_point_loads": Field(
        "dead point loads", parse=parse_point_loads, rivals=ACTIONS, soft=True
    ),
    "patch_loads": Field(
        "live loads on part of the length", parse=parse_patch_loads, rivals=ACTIONS, soft=True
    ),
    "dead_patch_loads": Field(
        "dead loads on part of the length", parse=parse_patch_loads, rivals=ACTIONS, soft=True
    ),
    "carries": Field("the members that rest on it", parse=parse_carries),
    **steel("cross_", "steel across the main bars", "Asx"),
    "exposed": Field("its face is open to the weather", parse=parse_flag),
    "use": choice("what a slab carries", ("floor", "highway", "sidewalk"), "floor")._replace(
        watched=True
    ),
    "self_weight": Field("add the member's own weight (default true)", parse=parse_flag),
    "moment": Field(
        "moment on the main steel, or on a column", "M0", (m.MOMENT,), m.MOMENT_PER_WIDTH, "any"
    ),
    "support_moment": Field("moment at the supports", "M1", (m.MOMENT,), m.MOMENT_PER_WIDTH, "any"),
    "shear": Field("greatest shear", "V0", (m.FORCE,), m.LINE_LOAD, "any"),
    "height": distance("height of a column, a wall's stem or a chimney's shaft", "H"),
    "diameter": length("diameter; the inside one for a tank or pipe", "D"),
    "axial_load": Field("total axial load", "P", (m.FORCE,), m.LINE_LOAD, "not-negative"),
    "allowable_bearing": Field("pressure that the ground may carry", "qa", (m.PRESSURE,)),
}
