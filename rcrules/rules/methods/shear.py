"""Shear on the lever arm, carried by the concrete or else wholly by web steel."""

import numpy as np

from rcrules.rules.figures import Comparison, Figure
from rcrules.rules.loading import total
from rcrules.rules.parts import Shear
from rcrules.rules.provisions import Method
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import ANGLE, FORCE, STRESS


def lever_arm(sheet: Sheet, part: Shear, concrete: Figure) -> Comparison:
    """The limit is that of the better route, so the utilisation rises steadily with load."""
    force, width, arm = part.force, part.bending.width, part.bending.lever_arm
    stress = sheet.step("v", force / (width * arm), STRESS, "shear stress")
    rules, forces = [], []
    if sheet.has("stirrups") and (rule := sheet.optional("stirrup_stress")) and _close(sheet, part):
        rules.append(rule)
        forces.append(sheet.steel("stirrups").area_per_length * rule.value * arm)
    if sheet.has("bent_bars") and (rule := sheet.optional("bent_bar_stress")):
        if sheet.has("bent_angle"):
            angle = sheet.field("bent_angle")
        else:
            angle = sheet.work.given("alpha", 45.0, ANGLE, "slope of the bent bars")
        rules.append(rule)
        forces.append(sheet.steel("bent_bars").area * rule.value * np.sin(np.radians(angle)))
    if not rules:
        return Comparison(stress, concrete)
    carried = sheet.step("Vs", total(forces), FORCE, "shear that the web steel can carry")
    limit = sheet.step("vs", carried / (width * arm), STRESS, "the same, as a stress")
    if sheet.work.at_most(limit, concrete.value, "concrete is better", "web steel is better"):
        return Comparison(stress, concrete)
    steel = rules[0].resting_on(rules[-1])._replace(force=concrete.force)
    return Comparison(stress, steel.with_value(limit), note="web steel takes all the shear")


def _close(sheet: Sheet, part: Shear) -> bool:
    """The books set no greatest pitch, but a diagonal crack can pass between open stirrups."""
    if sheet.work.at_most(sheet.steel("stirrups").pitch, part.bending.effective_depth):
        return True
    sheet.assume("stirrups = not counted", "they are further apart than the effective depth")
    return False


METHODS = (Method("shear_method", "lever-arm", lever_arm),)
