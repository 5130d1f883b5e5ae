"""Checks on shear and bond."""

from rcrules.mechanics.sections import share
from rcrules.rules.figures import Comparison, Figure, NoData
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


def greatest_shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison | None:
    """A ceiling for members whose `shear` is only advice. That check names anything missing."""
    try:
        stress = part.force / (part.bending.width * part.bending.lever_arm)
    except NoData:
        return None
    return Comparison(sheet.step("v", stress, STRESS, "shear stress"), rule)


def direct_shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    stress = part.force / (part.bending.width * part.bending.effective_depth)
    return Comparison(sheet.step("vd", stress, STRESS, "direct shear at the face"), rule)


CHECKS = (
    Check("shear", "shear", shear, on="shear", strength=True),
    Check("bond", "bond", bond, on="shear", strength=True),
    Check("greatest-shear", "greatest_shear", greatest_shear, on="shear"),
    Check("direct-shear", "direct_shear", direct_shear, on="direct-shear"),
)
