"""Columns, footings and rings. Each function yields (way to fail, demand over limit)."""

import math

from . import flexure, sections
from .codes import BRITISH, CHICAGO, MARSH, NoRuleError


def column(member, code, allowed):
    load, steel = member.axial_load, member.bars.area
    for_steel = (allowed.modular_ratio - 1) * steel
    gross = math.pi * member.diameter**2 / 4 if member.diameter else member.width * member.depth
    capacity = allowed.direct * (gross + for_steel)
    if code == MARSH and _is_hooped(member, allowed):
        core = math.pi * member.core_diameter**2 / 4
        capacity = max(capacity, allowed.hooped * (core + for_steel))
    yield "thrust", load / capacity

    if code == CHICAGO:
        least_side = member.diameter or min(member.width, member.depth)
        yield "rule: slenderness", member.height / (12 * least_side)
    if member.eccentricity:
        if code not in BRITISH:
            raise NoRuleError("eccentric load")
        inset = member.compression_depth
        layers = ((steel / 2, inset), (steel / 2, member.depth - inset))
        concrete, tension = sections.eccentric(
            member.width, member.depth, layers, allowed.modular_ratio, member.eccentricity
        )
        yield "eccentric compression", load * concrete / allowed.direct
        yield "eccentric steel", load * tension / allowed.steel


def _is_hooped(member, allowed):
    if not member.spiral:
        return False
    needed = member.core_diameter / 290 * max(16_000 / allowed.steel, 1)
    return member.spiral.area >= needed and member.spiral.pitch <= member.core_diameter / 5


def wall_footing(member, code, allowed):
    """McCullough's two cantilevers, which ignore the ground under the wall."""
    _only_under_chicago_and_marsh(code)
    projection = (member.width - member.wall_thickness) / 2
    load = member.axial_load / 2
    yield "bearing", load / projection / member.allowable_bearing
    yield from _projection(member, code, allowed, 1, load, projection / 2)


def column_footing(member, code, allowed):
    """Four cantilevers as wide as the column: McCullough's beams, or Marsh's trapezoids."""
    _only_under_chicago_and_marsh(code)
    side, root = member.width, member.column_width
    projection, pressure = (side - root) / 2, member.axial_load / side**2
    yield "bearing", pressure / member.allowable_bearing
    load, arm = member.axial_load / 4, projection / 2
    if code == MARSH:
        rectangle, corners = root * projection, projection**2
        load = pressure * (rectangle + corners)
        arm = projection * (rectangle / 2 + corners * 2 / 3) / (rectangle + corners)
    yield from _projection(member, code, allowed, root, load, arm)


def _projection(member, code, allowed, width, load, arm):
    steel = ((member.bars.area, member.effective_depth),)
    section = sections.bent(width, member.depth, steel, allowed.modular_ratio)
    yield from flexure.bending("root", section, load * arm, allowed)
    yield from flexure.web(member, code, allowed, load / section.lever_arm, width)
    yield "bond", flexure.bond(member, code, allowed, load / section.lever_arm, member.bars)
    if code == CHICAGO:
        yield "direct shear", load / (width * member.depth) / 300


def ring(member, code, allowed):
    _only_under_chicago_and_marsh(code)
    water = (0.43 if code == MARSH else 62.5 / 144) / 12  # psi for each inch of head
    inside = member.pressure or water * (member.head or 0)
    outside, thickness, hoops = member.outside_pressure or 0, member.depth, member.bars
    yield "hoop tension", inside * member.diameter / 2 / (hoops.area * allowed.steel)
    if outside:
        if code != MARSH:
            raise NoRuleError("pressure outside")
        area = thickness + (allowed.modular_ratio - 1) * hoops.area
        yield "ring thrust", outside * (member.diameter / 2 + thickness) / area / allowed.direct

    # The shell spans between hoops, built in. These have no bars that way, and the books give
    # plain concrete no tension but the diagonal tension of their shear limit, so that is taken.
    if hoops.pitch > thickness:
        moment = max(inside, outside) * hoops.pitch**2 / 12
        yield "rule: shell", moment / (thickness**2 / 6) / allowed.shear


def _only_under_chicago_and_marsh(code):
    if code not in (CHICAGO, MARSH):
        raise NoRuleError("kind")
