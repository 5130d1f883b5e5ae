"""Checks on shear and bond."""

from rcrules.checks.check import Check
from rcrules.checks.loaded_parts import Shear
from rcrules.checks.methods.shear import shear_stress
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.mechanics.sections import share
from rcrules.model.where import others
from rcrules.units.measures import STRESS


def shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    _ = part.force  # worked first, so that the method is not credited with the statics
    comparison: Comparison = sheet.run_method(sheet.provision("shear_method"), part, rule)
    return comparison


def bond(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    if part.steel.field == "bars":
        sheet.note("`bars_at_support` and `bent_bars` are not given: all the bars run to the end.")
    # Where bent bars may take only part of the shear, they are not trusted to relieve the bond.
    force = part.force if part.optional("bent_bar_share") else part.net_force
    stress = share(force, part.steel.perimeter * part.bending.lever_arm)
    return Comparison(sheet.work.step("u", stress, STRESS, "bond stress", rule.source), rule)


def greatest_shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    """A ceiling, whatever the web steel, and even where `shear` is only advice."""
    return Comparison(shear_stress(sheet, part, part.force), rule)


def web_steel(sheet: Sheet, part: Shear, rule: Figure) -> Comparison | None:
    if (bare := others(part.counted_stirrups)) is False:
        return None
    stress = shear_stress(sheet, part, part.force)
    return Comparison(
        stress, rule, note="with no stirrups that count", unless="stirrups", where=bare
    )


def direct_shear(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    stress = part.force / (part.bending.width * part.bending.effective_depth)
    return Comparison(sheet.step("vd", stress, STRESS, "direct shear at the face"), rule)


CHECKS = (
    Check("shear", "shear", shear, on="shear", strength=True, answers="shear"),
    Check("bond", "bond", bond, on="shear", strength=True, answers="bond"),
    Check("greatest-shear", "greatest_shear", greatest_shear, on="shear", answers="shear"),
    Check("web-steel", "shear_without_stirrups", web_steel, on="beam-shear", listed=False),
    Check("direct-shear", "direct_shear", direct_shear, on="direct-shear"),
)
