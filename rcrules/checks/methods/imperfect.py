"""A column that is never quite straight, or centrally loaded: its strength along each side."""

from collections.abc import Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks.check import Method
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.sheet import Sheet
from rcrules.checks.strength import at_two_faces, bars_on_a_ring, materials_of, on_a_ring, weaker
from rcrules.codes.figures import NotCovered
from rcrules.mechanics import ultimate
from rcrules.mechanics.ultimate import Shape, Steel, Strength
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, LENGTH

CORNERS = 4


class _Way(NamedTuple):
    """The section as it bends along the field `side`, with each way that its steel may lie."""

    side: str
    shape: Shape
    layouts: list[Steel]


def imperfect(sheet: Sheet, part: Thrust) -> Strength:
    """The least of the strengths along each side. The load's own offset is along the first."""
    first, *others = _ways(sheet, part)
    found = [_along(sheet, part, first, part.eccentricity)]
    found += [_along(sheet, part, way, np.zeros(())) for way in others]
    if not found[1:]:
        return found[0]
    least = reduce(np.minimum, (strength.thrust for strength in found))
    least = sheet.step("Pn", least, FORCE, "the least of these strengths")
    return reduce(weaker, found)._replace(thrust=least)


def _along(sheet: Sheet, part: Thrust, way: _Way, offset: Floats) -> Strength:
    least = np.maximum(
        part.provision("least_eccentricity").value,
        part.provision("eccentricity_per_side").value * way.shape.depth,
    )
    e = np.maximum(offset + part.provision("imperfection").value, least)
    e = sheet.step("ed", e, LENGTH, f"design eccentricity along `{way.side}`")
    materials = materials_of(part)
    each = (ultimate.under_thrust(sheet.work, way.shape, s, materials, e) for s in way.layouts)
    return reduce(weaker, each)


def _ways(sheet: Sheet, part: Thrust) -> Iterator[_Way]:
    area, inset = part.steel.area, _inset(sheet, part)
    if part.round:
        diameter = sheet.field("diameter")
        yield _Way("diameter", Shape(None, diameter, round=True), _rings(sheet, part, inset))
        return
    width, depth = sheet.width, sheet.field("depth")
    for side, across, along in (("depth", width, depth), ("width", depth, width)):
        if side == "depth" and "eccentric" in part.tags:
            steel = at_two_faces(sheet, area, along, inset)
        else:
            steel = _at_the_corners(sheet, part, along, inset)
        yield _Way(side, Shape(across, along), [steel])


def _inset(sheet: Sheet, part: Thrust) -> Any:
    """From a face to the bars. None if it is unknown, and the load is central."""
    if sheet.has("compression_depth") or "eccentric" in part.tags:
        inset = sheet.field("compression_depth")
    elif sheet.has("bars") and sheet.has("cover"):
        inset = sheet.field("cover") + part.steel.size / 2
        inset = sheet.step("a", inset, LENGTH, "from a face to the bars")
    else:
        sheet.note("`cover` and `bars` do not place the steel: it is taken to lie at the centre.")
        return None
    if sheet.holds(2 * inset > part.least_side):
        raise NotCovered("the steel lies more than half of the least side from a face")
    return inset


def _at_the_corners(sheet: Sheet, part: Thrust, side: Floats, inset: Any) -> Any:
    """Only the corner bars are sure to be near a face. The rest are put where they help least."""
    area = part.steel.area
    if inset is None or not sheet.has("bars") or sheet.holds(part.steel.count < CORNERS):
        return [(area, side / 2)]
    count = part.steel.count
    face = np.minimum(2 * area / count, area / 2)
    if sheet.holds(part.steel.least_size < part.steel.size):  # the smallest may be at the corners
        face = face * (part.steel.least_size / part.steel.size) ** 2
    return [(face, side - inset), (area - 2 * face, side / 2), (face, inset)]


def _rings(sheet: Sheet, part: Thrust, inset: Any) -> list[Steel]:
    area, radius = part.steel.area, sheet.field("diameter") / 2
    count = 1 if inset is None else bars_on_a_ring(part)
    return [[(area, radius)]] if count == 1 else on_a_ring(area, radius, inset, count)


METHODS = (Method("axial", "imperfect", imperfect),)
