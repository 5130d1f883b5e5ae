"""A whole real member, and the part of it that a checker is told."""

import math
from dataclasses import dataclass, fields
from typing import NamedTuple

RESTRAINED = ("partly-fixed", "fixed", "continuous")
SLABS = ("slab", "two-way-slab")
FLAT_THICKNESS = 0.25


class Bars(NamedTuple):
    """Equal bars. At a pitch, the area and the perimeter are for each inch."""

    count: int
    size: float
    shape: str = "round"
    surface: str = "plain"
    pitch: float | None = None

    @property
    def area(self):
        across = {"round": math.pi * self.size / 4, "square": self.size, "flat": FLAT_THICKNESS}
        return self.count * self.size * across[self.shape] / (self.pitch or 1)

    @property
    def perimeter(self):
        if self.shape == "flat":
            around = 2 * (self.size + FLAT_THICKNESS)
        else:
            around = self.size * (math.pi if self.shape == "round" else 4)
        return self.count * around / (self.pitch or 1)

    def __str__(self):
        words = [f"{self.count} x {self.size} in"]
        if self.shape != "round":
            words.append(f"x {FLAT_THICKNESS} in flat" if self.shape == "flat" else self.shape)
        if self.surface != "plain":
            words.append(self.surface)
        if self.pitch:
            words.append(f"@ {self.pitch} in")
        return " ".join(words)


@dataclass(slots=True)
class Member:
    """The fields have rcrules' names. A slab, a wall footing or a ring is a strip 1 in wide."""

    kind: str
    depth: float | None = None
    bars: Bars | None = None
    cover: float | None = None
    material: str | None = None
    mix: str | None = None
    concrete_strength: float | None = None
    steel_elastic_limit: float | None = None

    support: str | None = None
    spans: int | None = None
    span: float | None = None
    clear_span: float | None = None
    bearing: float | None = None
    long_span: float | None = None
    width: float | None = None
    spacing: float | None = None
    flange_thickness: float | None = None
    flange_width: float | None = None
    square_bays: bool | None = None
    worked_as: str | None = None

    effective_depth: float | None = None
    top_effective_depth: float | None = None
    long_effective_depth: float | None = None
    compression_depth: float | None = None
    top_bars: Bars | None = None
    long_bars: Bars | None = None
    long_top_bars: Bars | None = None
    compression_bars: Bars | None = None
    bars_at_support: Bars | None = None
    stirrups: Bars | None = None
    bent_bars: Bars | None = None
    bent_angle: float | None = None

    dead_load: float | None = None
    live_load: float | None = None
    self_weight: bool | None = None
    point_loads: tuple[tuple[float, float], ...] | None = None  # force, position
    moment: float | None = None
    support_moment: float | None = None
    shear: float | None = None

    height: float | None = None
    diameter: float | None = None
    axial_load: float | None = None
    eccentricity: float | None = None
    ties: Bars | None = None
    spiral: Bars | None = None
    core_diameter: float | None = None
    wall_thickness: float | None = None
    column_width: float | None = None
    allowable_bearing: float | None = None
    head: float | None = None
    pressure: float | None = None
    outside_pressure: float | None = None

    # What a checker is never told.
    bent_zone: tuple[float, float] | None = None  # the slope's top and foot, from the support
    hogging: bool = False  # a negative `moment` is hogging, and not just someone's convention
    loads_per_area: bool = False  # a beam's uniform loads are pressures on its `spacing`
    withheld: tuple[str, ...] = ()

    @property
    def plain(self):
        """Whether the description leaves nothing open."""
        return not (self.withheld or self.bent_bars or (self.moment or 0) < 0)


UNTOLD = {"bent_zone", "hogging", "loads_per_area", "withheld"}
TOLD = [field.name for field in fields(Member) if field.name not in UNTOLD]
STRESSES = [
    "concrete_strength",
    "steel_elastic_limit",
    "allowable_bearing",
    "pressure",
    "outside_pressure",
]


def describe(member):
    """The member as rcrules reads it, less what is withheld."""
    strip = member.kind in (*SLABS, "wall-footing")
    force, moment = ("lb/in", "lb*in/in") if strip else ("lb", "lb*in")
    uniform = "psi" if strip or member.loads_per_area else "lb/in"
    units = dict.fromkeys(STRESSES, "psi") | {
        "bent_angle": "deg",
        "dead_load": uniform,
        "live_load": uniform,
        "moment": moment,
        "support_moment": moment,
        "shear": force,
        "axial_load": force,
    }
    told = {}
    for name in TOLD:
        value = getattr(member, name)
        if value is None or name in member.withheld:
            continue
        if name == "point_loads":
            told[name] = "; ".join(f"{load} {force} at {place} in" for load, place in value)
        elif isinstance(value, Bars):
            told[name] = str(value)
        elif isinstance(value, str | bool) or name == "spans":
            told[name] = value
        else:
            told[name] = f"{value} {units.get(name, 'in')}"
    if "bars" in member.withheld:
        told["steel_area"] = f"{member.bars.area} {'in2/in' if member.bars.pitch else 'in2'}"
    return told
