"""Detailing. The bundled rule sets give all of it as advice; any rule set may require it."""

import numpy as np

from rcrules.checks.actions import within_limit
from rcrules.checks.bending import bending_compression, steel_tension
from rcrules.checks.check import Check
from rcrules.checks.loaded_parts import Bending, Fixity, Shear
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.mechanics.sections import share
from rcrules.model.columns import Floats
from rcrules.units.measures import LENGTH, NUMBER, SPAN, STRESS


def bar_size(sheet: Sheet, part: Part, rule: Figure) -> Comparison:
    return Comparison(_greatest(sheet, "size"), rule)


def bar_pitch(sheet: Sheet, part: Part, rule: Figure) -> Comparison | None:
    return Comparison(_greatest(sheet, "pitch"), rule) if sheet.per_width else None


def _greatest(sheet: Sheet, attribute: str) -> Floats:
    value: Floats = getattr(sheet.steel(), attribute)
    for field in filter(sheet.has, ("long_bars", "top_bars", "long_top_bars")):
        value = np.maximum(value, getattr(sheet.steel(field), attribute))
    return value


def bar_gap(sheet: Sheet, part: Part, rule: Figure) -> Comparison | None:
    bars = part.steel
    if sheet.per_width:
        gap = bars.pitch / bars.count - bars.size
    elif sheet.holds(bars.count > 1):
        gap = (sheet.width - 2 * sheet.field("cover") - bars.count * bars.size) / (bars.count - 1)
    else:
        return None
    gap = sheet.step("gap", np.maximum(gap, 0), LENGTH, "gap between bars")
    return Comparison(gap, rule, minimum=True, note="with the bars in one layer")


def end_steel(sheet: Sheet, part: Part, rule: Figure) -> Comparison:
    ratio = share(sheet.steel("top_bars").area, part.steel.area)
    return Comparison(
        sheet.step("Ast/As", ratio, NUMBER, "top over main steel"), rule, minimum=True
    )


def anchorage(sheet: Sheet, part: Part, rule: Figure) -> Comparison | None:
    """A bar at its permissible stress is anchored each side of mid-span; A/O is its size over 4."""
    if sheet.word("support", None) == "cantilever":
        return None
    shortest = 2 * sheet.provision("steel_tension").value * part.steel.size / (4 * rule.value)
    limit = sheet.step("L_min", shortest, LENGTH, "shortest span that anchors the bars")
    span = sheet.field("clear_span") if sheet.has("clear_span") else sheet.span
    return Comparison(span, rule.with_value(limit, SPAN), minimum=True)


def plain_bar_stress(sheet: Sheet, part: Bending, rule: Figure) -> Comparison | None:
    return None if part.stresses.ultimate else Comparison(part.stresses.steel, rule)


def full_fixity(sheet: Sheet, part: Part, rule: Figure) -> Comparison:
    assert isinstance(part, Fixity)
    fixed = part.if_fixed()
    steel = steel_tension(sheet, fixed, sheet.provision("steel_tension", fixed.steel))
    concrete = bending_compression(sheet, fixed, sheet.provision("bending_compression"))
    steel_governs = sheet.holds(
        steel.demand / steel.limit.value >= concrete.demand / concrete.limit.value
    )
    worse, what = (steel, "steel") if steel_governs else (concrete, "concrete")
    limit = rule.with_value(worse.limit.value, STRESS)
    return Comparison(worse.demand, limit, note=f"the {what}, if the ends prove fully fixed")


def stirrups(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    carrying = sheet.steel("stirrups").area_per_length * part.bending.effective_depth
    stress = sheet.step("fv", share(part.force, carrying), STRESS, "stress in the stirrups")
    return Comparison(stress, rule, note="if they take all the shear")


def tie_pitch(sheet: Sheet, part: Part, rule: Figure) -> Comparison:
    binding = sheet.steel("spiral" if sheet.has("spiral") and not sheet.has("ties") else "ties")
    widest = sheet.step("sp_max", rule.value * part.steel.least_size, LENGTH, "greatest pitch")
    return Comparison(binding.pitch, rule.with_value(widest, LENGTH))


def compression_ties(sheet: Sheet, part: Part, rule: Figure) -> Comparison | None:
    if "beam" not in sheet.kinds:
        return None
    size = sheet.steel("compression_bars").least_size
    widest = sheet.step("sp_max", rule.value * size, LENGTH, "greatest pitch")
    return Comparison(sheet.steel("stirrups").pitch, rule.with_value(widest, LENGTH))


def hoops(sheet: Sheet, part: Part, rule: Figure) -> Comparison | None:
    if sheet.holds(part.steel.area == 0):
        return None
    sets = np.asarray(float(sheet.has("ties") + sheet.has("spiral")))
    return Comparison(sets, rule, minimum=True, note="unbound vertical bars may do harm")


_FLOORS = ("slab", "beam")
CHECKS = (
    Check("plain-bar-stress", "plain_bar_stress", plain_bar_stress, on="bending"),
    Check("full-fixity", "full_fixity_divisor", full_fixity, on="partly-fixed"),
    Check("stirrups", "stirrups_alone", stirrups, on="beam-shear"),
    Check("panel-ratio", "greatest_panel_ratio", within_limit, on="panel"),
    Check("bar-size", "greatest_bar", bar_size, on=_FLOORS),
    Check("bar-pitch", "greatest_bar_pitch", bar_pitch, on="slab"),
    Check("bar-gap", "least_bar_gap", bar_gap, on=_FLOORS),
    Check("end-steel", "least_end_steel", end_steel, on="slab"),
    Check("anchorage", "anchorage_bond", anchorage, on=_FLOORS),
    Check("tie-pitch", "tie_pitch_per_bar", tie_pitch, on="column"),
    Check("compression-ties", "stirrup_pitch_per_bar", compression_ties, on="doubly", listed=False),
    Check("hoops", "least_hoops", hoops, on="column"),
)
