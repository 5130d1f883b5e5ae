"""Checks on shear and bond."""

from rcrules.mechanics.sections import share
from rcrules.rules.figures import Comparison, Figure
from rcrules.rules.parts import Shear
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import STRESS


def shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    _ = part.force  # worked first, so that the method is not credited with the statics
    comparison: Comparison = sheet.run_method(sheet.provision("shear_method"), part, rule)
    return comparison


def bond(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    if sheet.has("bent_bars") and not sheet.has("bars_at_support"):
        sheet.note("`bars_at_support` is not given: bond counts all the main bars, even bent ones.")
    stress = share(part.force, part.steel.perimeter * part.bending.lever_arm)
    return Comparison(sheet.work.step("u", stress, STRESS, "bond stress", rule.source), rule)


def direct_shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    stress = part.force / (part.bending.width * part.bending.effective_depth)
    return Comparison(sheet.step("vd", stress, STRESS, "direct shear at the face"), rule)


CHECKS = (
    Check("shear", "shear", shear, on="shear", strength=True),
    Check("bond", "bond", bond, on="shear", strength=True),
    Check("direct-shear", "direct_shear", direct_shear, on="direct-shear"),
)
