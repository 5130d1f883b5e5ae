"""Shear on the lever arm, carried by the concrete or else wholly by web steel."""

from rcrules.checks.check import Method
from rcrules.checks.parts import Shear
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, Marks, chosen
from rcrules.model.columns import Floats
from rcrules.model.where import Where, both, but, narrow, others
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
    given = sheet.given("stirrups")
    rule = sheet.optional("stirrup_stress", where=given) if given is not False else None
    if rule is None or (counted := stirrups_count(sheet, part)) is False:
        return Comparison(stress, concrete)
    carried = sheet.steel("stirrups", where_given=True).area_per_length * rule.value * arm
    carried = sheet.step("Vs", carried, FORCE, "shear that the web steel can carry")
    limit = sheet.step("vs", carried / (width * arm), STRESS, "the same, as a stress")
    weaker = sheet.work.decide(limit, concrete.value, "concrete is better", "web steel is better")
    if (better := but(counted, weaker)) is False:
        return Comparison(stress, concrete)
    steel = rule.joined(concrete, _in_its_place).with_value(limit)
    return Comparison(stress, chosen([(better, steel), (others(better), concrete)]))


def _in_its_place(steel: Marks, concrete: Marks) -> Marks:
    return Marks(
        steel.source, steel.basis, concrete.force, concrete.reason, "web steel takes all the shear"
    )


def stirrups_count(sheet: Sheet, part: Shear) -> Where:
    """The books set no greatest pitch, but a diagonal crack can pass between open stirrups."""
    if (given := sheet.given("stirrups")) is False:
        return False
    stirrups = sheet.steel("stirrups", where_given=True)
    close = sheet.work.decide(stirrups.pitch, part.bending.effective_depth)
    reason = "they are further apart than the effective depth"
    sheet.assume("stirrups = not counted", reason, but(given, close))
    return close is not False and both(close, narrow(stirrups.area_per_length > 0))


METHODS = (Method("shear_method", "lever-arm", lever_arm),)
