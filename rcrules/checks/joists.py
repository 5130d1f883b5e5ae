"""Checks on encased joists."""

from typing import Any

import numpy as np

from rcrules.checks.check import Check
from rcrules.checks.flanges import span_is_wanted
from rcrules.checks.joist_parts import JoistBending, JoistShear, JoistThrust
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NoData, NotCovered
from rcrules.units.measures import LENGTH, MOMENT, STRESS

Stressed = JoistBending | JoistThrust


def _by_the_method(part: Stressed, rule: Figure) -> Figure:
    return rule.resting_on(part.sheet.provision(part.method))


def tension(sheet: Sheet, part: Stressed, rule: Figure) -> Comparison:
    return Comparison(part.stresses.tension, _by_the_method(part, rule))


def compression(sheet: Sheet, part: Stressed, rule: Figure) -> Comparison:
    return Comparison(part.stresses.compression, _by_the_method(part, rule))


def casing(sheet: Sheet, part: Stressed, rule: Figure) -> Comparison:
    return Comparison(part.stresses.concrete, _by_the_method(part, rule))


def flange(sheet: Sheet, part: Part, rule: Figure) -> None:
    if span_is_wanted(sheet):
        raise NoData("span")


def unpropped(sheet: Sheet, part: JoistBending, rule: Figure) -> Comparison | None:
    """With no props, the bare steel took the dead load. A moment that is not split is all dead."""
    if sheet.word("propped", False):
        return None
    whole, stresses, section = part.effect(), part.stresses, part.section
    try:
        dead = np.minimum(np.abs(part.dead), whole)
    except NotCovered:
        dead = whole
    dead = sheet.step("Mg", dead, MOMENT, "moment on the bare steel")
    inertia = section.inertia if section.near is None else 2 * section.inertia
    bare = sheet.step("fs0", dead * section.height / (2 * inertia), STRESS, "stress from it")
    if sheet.holds(np.asarray(whole) > 0):
        bare = bare + np.maximum(stresses.tension, stresses.compression) * (1 - dead / whole)
    return Comparison(
        sheet.step("fs1", bare, STRESS, "with the rest of the load on the whole section"),
        _by_the_method(part, rule),
        note="if the bare steel took the dead load",
        unless=None if sheet.has("propped") else "propped",
    )


def web_shear(sheet: Sheet, part: JoistShear, rule: Figure) -> Comparison:
    stress = part.effect() / (sheet.field("joist_depth") * sheet.field("joist_web"))
    return Comparison(sheet.step("vw", stress, STRESS, "shear in the web"), rule)


def bond(sheet: Sheet, part: JoistShear, rule: Figure) -> Comparison:
    """On the box that encloses the joist, which is less than the steel's own surface."""
    stress = part.flow / (2 * (sheet.field("joist_depth") + sheet.field("joist_width")))
    return Comparison(sheet.step("u", stress, STRESS, "bond stress"), rule)


def casing_shear(sheet: Sheet, part: JoistShear, rule: Figure) -> Comparison:
    """Across the rib and, where the joist is built into the slab, up and over it."""
    flow, across = part.flow, sheet.width
    if part.bending.flanged and not sheet.has("joist_centres"):
        built_in = sheet.field("flange_thickness") - sheet.field("joist_top")
        path = across + 2 * np.minimum(np.maximum(built_in, 0), sheet.field("joist_depth"))
        across = sheet.step("bv", path, LENGTH, "width that could shear")
    stress = sheet.step("v", flow / across, STRESS, "shear in the casing")
    rule = rule.resting_on(sheet.provision("joist_bond"))
    if not (_has_stirrups(sheet) and (steel := sheet.optional("stirrup_stress"))):
        return Comparison(stress, rule)
    carried = sheet.steel("stirrups").area_per_length * steel.value / across
    limit = np.maximum(rule.value, sheet.step("vs", carried, STRESS, "what the stirrups carry"))
    return Comparison(stress, rule.with_value(limit), note="on the concrete or else the stirrups")


def _has_stirrups(sheet: Sheet) -> bool:
    if not sheet.has("stirrups"):
        return False
    stirrups = sheet.steel("stirrups")
    if not sheet.holds(stirrups.area_per_length > 0):
        return False
    if not (close := sheet.work.at_most(stirrups.pitch, sheet.field("depth"))):
        sheet.assume("stirrups = not counted", "they are further apart than `depth`")
    return close


def stirrups(sheet: Sheet, part: Part, rule: Figure) -> None:
    """They are only asked for: as a ratio, they would hide the joist's utilisation."""
    if sheet.holds(rule.value > 0) and not _has_stirrups(sheet):
        gap = NoData("stirrups")
        gap.args = ("needs `stirrups` all along the joist, no further apart than `depth`",)
        raise gap


def _check(name: str, provision: str, run: Any, on: tuple[str, ...], *answers: str) -> Check:
    return Check(name, provision, run, on=on, strength=bool(answers), answers=answers)


_BENDING, _SHEAR, _THRUST = ("joist-bending",), ("joist-shear",), ("joist-thrust",)
_ECCENTRIC = "thrust-and-bending"
CHECKS = (
    _check("joist-tension", "steel_tension", tension, _BENDING + _THRUST, "bending", _ECCENTRIC),
    _check("casing-compression", "bending_compression", casing, _BENDING, "bending"),
    _check("casing-thrust", "direct_compression", casing, _THRUST, "thrust", _ECCENTRIC),
    _check("joist-compression", "steel_compression", compression, _BENDING + _THRUST, "bending"),
    _check("unpropped", "steel_tension", unpropped, _BENDING),
    _check("joist-flange", "encased_joist", flange, ("joist-flange",)),
    _check("joist-shear", "joist_shear", web_shear, _SHEAR, "shear"),
    _check("casing-shear", "shear", casing_shear, _SHEAR, "shear"),
    _check("joist-bond", "joist_bond", bond, _SHEAR, "bond"),
    Check("joist-stirrups", "least_joist_stirrups", stirrups, on="encased-joist", listed=False),
)
