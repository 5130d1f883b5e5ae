"""The ways in which concrete and web steel share a shear."""

import numpy as np

from rcrules.checks.check import Method
from rcrules.checks.loaded_parts import Shear
from rcrules.checks.loading import total
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, Marks, chosen
from rcrules.model.columns import Floats
from rcrules.model.where import but, others, pick
from rcrules.units.measures import FORCE, NUMBER, STRESS


def shear_stress(sheet: Sheet, part: Shear, force: Floats) -> Floats:
    """On the lever arm, unless the rule set names a bundled method that works on b × d."""
    on_d = sheet.provision("shear_method").word in ("excess", "variable-strut")
    stress = force / (
        part.bending.width * (part.bending.effective_depth if on_d else part.bending.lever_arm)
    )
    return sheet.step("v", stress, STRESS, "shear stress")


def lever_arm(sheet: Sheet, part: Shear, concrete: Figure) -> Comparison:
    """The limit is that of the better route, so the utilisation rises steadily with load."""
    stress, width, arm = (
        shear_stress(sheet, part, part.net_force),
        part.bending.width,
        part.bending.lever_arm,
    )
    given = sheet.given("stirrups")
    rule = part.optional("stirrup_stress", given) if given is not False else None
    if rule is None or (counted := part.counted_stirrups) is False:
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


def excess(sheet: Sheet, part: Shear, concrete: Figure) -> Comparison:
    """The concrete takes its share on b × d, and web steel takes the excess."""
    force, b = part.force, part.bending.width
    section = b * part.bending.effective_depth
    rule, added = concrete, []
    if (counted := part.counted_stirrups) is not False and (
        steel := part.optional("stirrup_stress", counted)
    ):
        stress = pick(
            counted,
            sheet.steel("stirrups", where_given=True).area_per_length * steel.value / b,
            0.0,
        )
        added.append(sheet.step("vs", stress, STRESS, "shear that the stirrups take"))
        rule = rule.resting_on(steel, counted)
    if part.bent_share is not None:
        bent = part.bent_share / section
        if (share := part.optional("bent_bar_share")) and sheet.holds(share.value < 1):
            bent = np.minimum(bent, total(added) * share.value / (1 - share.value))
        added.append(sheet.step("vb", bent, STRESS, "shear that the bent bars take"))
    limit = concrete.value
    if added:
        most = part.optional("greatest_web_shear")
        limit = limit + (np.minimum(total(added), most.value) if most else total(added))
    if factor := part.factor("shear_factor"):
        limit = factor.value * limit
    if sheet.factored:  # a strength code speaks of forces
        limit = sheet.step("Vd", limit * section, FORCE, "design strength in shear")
        return Comparison(force, rule.with_value(limit, FORCE))
    limit = (
        sheet.step("v_all", limit, STRESS, "permissible shear, with any web steel")
        if added or factor
        else limit
    )
    stress = sheet.step("v", force / section, STRESS, "shear stress")
    return Comparison(stress, rule.with_value(limit))


def variable_strut(sheet: Sheet, part: Shear, concrete: Figure) -> Comparison:
    """The concrete alone, or else a truss with its struts at the best slope up to 45 degrees."""
    force, b, d = part.force, part.bending.width, part.bending.effective_depth
    limit = sheet.step("Vc", concrete.value * b * d, FORCE, "strength of the concrete alone")
    rule = concrete
    if (counted := part.counted_stirrups) is not False:
        names = ("stirrup_stress", "strut_stress", "flattest_strut", "truss_depth")
        figures = [part.provision(name, counted) for name in names]
        steel, strut, flattest, depth = (figure.value for figure in figures)
        for figure in figures:
            rule = rule.resting_on(figure, counted)
        ties = sheet.steel("stirrups", where_given=True).area_per_length * steel
        best = np.sqrt(np.maximum(strut * b / ties - 1, 1))
        cot = sheet.step(
            "cot", np.minimum(best, flattest), NUMBER, "cotangent of the struts' slope"
        )
        carried = sheet.step("Vs", ties * depth * d * cot, FORCE, "strength of the stirrups")
        crushing = sheet.step(
            "Vw", strut * b * depth * d * cot / (1 + cot**2), FORCE, "strength of the struts"
        )
        truss = np.maximum(limit, np.minimum(carried, crushing))
        limit = sheet.step("Vd", pick(counted, truss, limit), FORCE, "design strength in shear")
    if factor := part.factor("shear_factor"):
        limit = sheet.step("Vr", factor.value * limit, FORCE, "the same, with its factor")
    return Comparison(force, rule.with_value(limit, FORCE))


METHODS = (
    Method("shear_method", "lever-arm", lever_arm),
    Method("shear_method", "excess", excess),
    Method("shear_method", "variable-strut", variable_strut),
)
