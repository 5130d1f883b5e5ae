"""The strength checks of a load-factor code, `flexure` and `axial`, by strain compatibility."""

from functools import reduce

import numpy as np

from rcrules.checks.check import Check, Method
from rcrules.checks.failure_modes import ECCENTRIC
from rcrules.checks.loaded_parts import Bending, Thrust
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NotCovered
from rcrules.codes.strength_methods import MATERIALS
from rcrules.mechanics import ultimate
from rcrules.mechanics.ultimate import Materials, Shape, Steel, Strength
from rcrules.model.columns import Floats
from rcrules.model.where import narrow, pick
from rcrules.units.measures import FORCE, MOMENT

RING_BARS = 24  # stand for steel of which only the area is known


def materials_of(part: Part) -> Materials:
    stress, depth, strain, strength, modulus = (part.provision(name).value for name in MATERIALS)
    return Materials(stress, depth, strain, strength, modulus, part.displaces_concrete)


def in_bending(sheet: Sheet, part: Bending) -> Strength:
    d, flange = (
        part.effective_depth,
        (part.flange_width, sheet.field("flange_thickness")) if part.flanged else (),
    )
    steel = [(part.steel.area, d)]
    if part.doubly:
        steel.append((sheet.steel("compression_bars").area, sheet.field("compression_depth")))
    return ultimate.in_bending(sheet.work, Shape(part.width, d, *flange), steel, materials_of(part))


def under_thrust(sheet: Sheet, part: Thrust) -> Strength:
    """Half of the steel lies at each face or, in a round section, evenly on a ring."""
    materials, area = materials_of(part), part.steel.area
    if "eccentric" not in part.tags:
        return ultimate.squashed(sheet.work, part.area, area, materials)
    inset, e = sheet.field("compression_depth"), part.eccentricity
    if not part.round:
        depth = sheet.field("depth")
        steel = at_two_faces(sheet, area, depth, inset)
        return ultimate.under_thrust(sheet.work, Shape(sheet.width, depth), steel, materials, e)
    diameter = sheet.field("diameter")
    if sheet.holds(2 * inset > diameter):
        raise NotCovered("`compression_depth` is more than half of `diameter`")
    shape, rings = (
        Shape(None, diameter, round=True),
        on_a_ring(area, diameter / 2, inset, bars_on_a_ring(part)),
    )
    return reduce(
        weaker, (ultimate.under_thrust(sheet.work, shape, r, materials, e) for r in rings)
    )


def at_two_faces(sheet: Sheet, area: Floats, depth: Floats, inset: Floats) -> Steel:
    if not sheet.has("bars"):
        sheet.caution("Half of `steel_area` is taken to lie at each of the two faces.")
    return [(area / 2, depth - inset), (area / 2, inset)]


def bars_on_a_ring(part: Thrust) -> int:
    sheet = part.sheet
    if not sheet.has("bars"):
        sheet.caution("The steel is taken to lie evenly on a ring: a few bars would be weaker.")
        return RING_BARS
    counts = np.clip(np.asarray(part.steel.count), 1, RING_BARS).astype(np.intp)
    sheet.work.alike(counts)
    return int(counts.flat[0])


def on_a_ring(area: Floats, radius: Floats, inset: Floats, count: int) -> list[Steel]:
    """With a bar, and with a gap, on the line of the load."""
    turns = (np.cos(2 * np.pi * (np.arange(count) + turn) / count).tolist() for turn in (0, 0.5))
    return [
        [(area / count, radius + (radius - inset) * h) for h in sorted(heights, reverse=True)]
        for heights in turns
    ]


def weaker(one: Strength, other: Strength) -> Strength:
    first = narrow(one.thrust <= other.thrust)
    return Strength(*(pick(first, a, b) for a, b in zip(one, other, strict=True)))


def _resting(part: Part, rule: Figure, factor: Figure | None) -> Figure:
    """The strength is no firmer than the figures behind it."""
    return reduce(
        Figure.resting_on, [*map(part.provision, MATERIALS), *filter(None, [factor])], rule
    )


def flexure(sheet: Sheet, part: Bending, rule: Figure) -> Comparison:
    moment, capacity = part.moment, part.capacity
    return Comparison(
        moment, _resting(part, rule, part.factor("flexure_factor")).with_value(capacity, MOMENT)
    )


def axial(sheet: Sheet, part: Thrust, rule: Figure) -> Comparison:
    load, capacity, factor = part.load, part.ultimate.thrust, part.factor("axial_factor")
    if factor:
        capacity = sheet.step("Pd", factor.value * capacity, FORCE, "design strength under thrust")
    if greatest := part.optional("greatest_thrust"):
        capacity = sheet.step(
            "Pr", np.minimum(capacity, greatest.value), FORCE, "the lesser of the two"
        )
    return Comparison(load, _resting(part, rule, factor).with_value(np.maximum(capacity, 0), FORCE))


CHECKS = (
    Check("flexure", "flexure", flexure, on="bending", answers="bending", listed=False),
    Check("axial", "axial", axial, on="thrust", answers=("thrust", ECCENTRIC.name), listed=False),
)
METHODS = (
    Method("flexure", "strain-compatibility", in_bending),
    Method("axial", "strain-compatibility", under_thrust),
)
