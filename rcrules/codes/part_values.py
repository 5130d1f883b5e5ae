"""The values of the part being checked that a formula or a condition may name."""

from typing import NamedTuple

from rcrules.units import measures as m
from rcrules.units.measures import Measure

BENDING, SHEAR, THRUST = (
    ("bending", "t-section", "doubly"),
    ("shear", "beam-shear", "direct-shear"),
    ("thrust", "eccentric", "shaft"),
)


class PartValue(NamedTuple):
    measure: Measure
    meaning: str
    on: tuple[str, ...] = ()  # the tags of the parts that have it; none for all


PART_VALUES = {
    "steel_area": PartValue(m.AREA, "the steel in tension there, or all of a column's"),
    "bar_size": PartValue(m.LENGTH, "the largest of those bars"),
    "least_bar_size": PartValue(m.LENGTH, "the smallest of them"),
    "bar_count": PartValue(m.NUMBER, "their number; if they are spaced, in each pitch"),
    "bar_pitch": PartValue(m.LENGTH, "their pitch, if they are spaced"),
    "width": PartValue(m.LENGTH, "of the rib, or of the strip on a kind that is worked per width"),
    "least_span": PartValue(m.SPAN, "the shortest of `span_lengths`, or else the design span"),
    "effective_depth": PartValue(m.LENGTH, "of that section", BENDING + SHEAR),
    "overall_depth": PartValue(m.LENGTH, "of that section", BENDING),
    "cross_area": PartValue(m.LENGTH, "area per length of `cross_bars` or `cross_steel_area`"),
    "farthest_bend": PartValue(m.LENGTH, "the last of `bend_points`"),
    "lever_arm": PartValue(m.LENGTH, "by the straight-line theory", BENDING + SHEAR),
    "steel_ratio": PartValue(
        m.NUMBER, "`steel_area` over b × d, or over a column's section", BENDING + SHEAR + THRUST
    ),
    "moment": PartValue(m.MOMENT, "under the worst combination", BENDING + THRUST),
    "steel_stress": PartValue(
        m.STRESS, "tension in the steel, by the rule set's `stress_block`", BENDING
    ),
    "concrete_stress": PartValue(m.STRESS, "greatest compression, likewise", BENDING),
    "axis_depth": PartValue(
        m.LENGTH,
        "of the neutral axis: at ultimate strength if the rule set gives `flexure`",
        BENDING,
    ),
    "compression_area": PartValue(m.AREA, "of the steel in the compression face", ("doubly",)),
    "stretched_flange": PartValue(m.LENGTH, "thickness of a flange in tension, or 0", BENDING),
    "moment_capacity": PartValue(m.MOMENT, "the limit of `flexure`", BENDING),
    "steel_strain": PartValue(
        m.NUMBER,
        "in the farthest steel at ultimate strength; tension is positive",
        BENDING + THRUST,
    ),
    "shear_force": PartValue(m.FORCE, "under the worst combination", SHEAR),
    "stirrup_area": PartValue(
        m.LENGTH, "area per length of the stirrups that count there; 0 if none do", SHEAR
    ),
    "stirrup_pitch": PartValue(m.LENGTH, "of the stirrups there", SHEAR),
    "stirrup_size": PartValue(m.LENGTH, "of those nearest the support", SHEAR),
    "stirrup_legs": PartValue(m.NUMBER, "in each of those stirrups", SHEAR),
    "load": PartValue(m.FORCE, "under the worst combination", THRUST),
    "eccentricity": PartValue(m.LENGTH, "of that load; 0 if it is central", THRUST),
    "area": PartValue(m.AREA, "of the whole section", THRUST),
    "least_side": PartValue(m.LENGTH, "or the diameter", THRUST),
    "spiral_ratio": PartValue(
        m.NUMBER, "the spiral's volume over the core's; 0 if there is none", THRUST
    ),
    "spiral_pitch": PartValue(m.LENGTH, "of the spiral", THRUST),
    "tie_pitch": PartValue(m.LENGTH, "of the ties or, with none, of the spiral", THRUST),
}
# In a condition, or after `of`, these are the member's own fields, as they always were.
OF_THE_MEMBER = ("steel_area", "bar_size", "width", "effective_depth", "moment", "eccentricity")
