"""Checks on a section in bending."""

from rcrules.checks.check import Check
from rcrules.checks.flanges import span_is_wanted
from rcrules.checks.loaded_parts import Bending
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NoData
from rcrules.units.measures import LENGTH, STRESS


def steel_tension(sheet: Sheet, part: Bending, rule: Figure) -> Comparison:
    return Comparison(part.stresses.steel, _limit(part, rule, "steel_elastic_limit"))


def bending_compression(sheet: Sheet, part: Bending, rule: Figure) -> Comparison:
    return Comparison(part.stresses.concrete, _limit(part, rule, "concrete_strength"))


def _limit(part: Bending, permissible: Figure, strength: str) -> Figure:
    """A stress block for ultimate loads is held against the material's strength instead."""
    if not part.stresses.ultimate:
        return permissible
    sheet = part.sheet
    rule = sheet.provision("stress_block").resting_on(sheet.provision("factor_of_safety"))
    limit = rule.with_value(sheet.field(strength), STRESS)
    return limit if sheet.has(strength) else limit.resting_on(sheet.provision(strength))


def steel_compression(sheet: Sheet, part: Bending, rule: Figure) -> Comparison | None:
    stress = part.stresses.compression_steel
    return None if stress is None else Comparison(stress, rule)


def neutral_axis(sheet: Sheet, part: Bending, rule: Figure) -> Comparison:
    deepest = rule.value * sheet.field("flange_thickness")
    limit = sheet.step("kd_max", deepest, LENGTH, "greatest depth of the axis")
    return Comparison(part.stresses.axis, rule.with_value(limit, LENGTH))


def flange_width(sheet: Sheet, part: Bending, rule: Figure) -> None:
    """Stresses are worked on `flange_width` alone, but cannot pass until its limit is known."""
    if span_is_wanted(sheet):
        raise NoData("span")


CHECKS = (
    Check(
        "steel-tension",
        "steel_tension",
        steel_tension,
        on="bending",
        strength=True,
        answers="bending",
    ),
    Check(
        "bending-compression",
        "bending_compression",
        bending_compression,
        on="bending",
        strength=True,
        answers="bending",
    ),
    Check("steel-compression", "steel_compression", steel_compression, on="doubly"),
    Check("neutral-axis", "axis_per_flange", neutral_axis, on="t-section"),
    Check("flange-width", "t_beam", flange_width, on="t-section"),
)
