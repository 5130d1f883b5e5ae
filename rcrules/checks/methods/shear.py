"""Shear on the lever arm, carried by the concrete or else wholly by web steel."""

from rcrules.checks.check import Method
from rcrules.checks.parts import Shear
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, STRESS


def shear_stress(sheet: Sheet, part: Shear, force: Floats) -> Floats:
    stress = force / (part.bending.width * part.bending.lever_arm)
    return sheet.step("v", stress, STRESS, "shear stress")


def lever_arm(sheet: Sheet, part: Shear, concrete: Figure) -> Comparison:
    """The limit is that of the better route, so the utilisation rises steadily with load."""
    stress, width, arm = (
        shear_stress(sheet, part, part.net_force),
        part.bending.width,
        part.bending.lever_arm,
    )
    rule = sheet.optional("stirrup_stress") if sheet.has("stirrups") else None
    if not (rule and stirrups_count(sheet, part)):
        return Comparison(stress, concrete)
    carried = sheet.steel("stirrups").area_per_length * rule.value * arm
    carried = sheet.step("Vs", carried, FORCE, "shear that the web steel can carry")
    limit = sheet.step("vs", carried / (width * arm), STRESS, "the same, as a stress")
    if sheet.work.at_most(limit, concrete.value, "concrete is better", "web steel is better"):
        return Comparison(stress, concrete)
    steel = rule.joined(concrete, lambda own, its: own._replace(force=its.force, reason=its.reason))
    return Comparison(stress, steel.with_value(limit), note="web steel takes all the shear")


def stirrups_count(sheet: Sheet, part: Shear) -> bool:
    """The books set no greatest pitch, but a diagonal crack can pass between open stirrups."""
    stirrups = sheet.steel("stirrups")
    if sheet.work.at_most(stirrups.pitch, part.bending.effective_depth):
        return sheet.holds(stirrups.area_per_length > 0)
    sheet.assume("stirrups = not counted", "they are further apart than the effective depth")
    return False


METHODS = (Method("shear_method", "lever-arm", lever_arm),)
