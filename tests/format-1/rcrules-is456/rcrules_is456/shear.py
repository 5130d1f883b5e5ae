"""Shear, V/(b·d), against the table by grade and percentage of steel."""

import numpy as np

from rcrules.plugin import LENGTH, NUMBER, STRESS, Comparison, Figure, Floats, Shear, Sheet

MPA, MM = STRESS.factor("si"), LENGTH.factor("si")
PERCENTAGES = (0.15, 0.25, 0.50, 0.75, 1.00, 1.25, 1.50, 1.75, 2.00, 2.25, 2.50, 2.75, 3.00)
BY_GRADE = {
    15: (0.18, 0.22, 0.29, 0.34, 0.37, 0.40, 0.42, 0.44, 0.44, 0.44, 0.44, 0.44, 0.44),
    20: (0.18, 0.22, 0.30, 0.35, 0.39, 0.42, 0.45, 0.47, 0.49, 0.51, 0.51, 0.51, 0.51),
    25: (0.19, 0.23, 0.31, 0.36, 0.40, 0.44, 0.46, 0.49, 0.51, 0.53, 0.55, 0.56, 0.57),
    30: (0.20, 0.23, 0.31, 0.37, 0.41, 0.45, 0.48, 0.50, 0.53, 0.55, 0.57, 0.58, 0.60),
    35: (0.20, 0.23, 0.31, 0.37, 0.42, 0.45, 0.49, 0.52, 0.54, 0.56, 0.58, 0.60, 0.62),
    40: (0.20, 0.23, 0.32, 0.38, 0.42, 0.46, 0.49, 0.52, 0.55, 0.57, 0.60, 0.62, 0.63),
}


def shear(sheet: Sheet, part: Shear, greatest: Figure) -> Comparison:
    b, d = part.bending.width, part.bending.effective_depth
    stress = sheet.step("tau_v", part.force / (b * d), STRESS, "nominal shear stress")
    concrete = _on_concrete(sheet, 100 * part.steel.area / (b * d))
    rule, limit = greatest, concrete
    if sheet.has("stirrups"):
        stirrups = sheet.provision("stirrup_stress")
        carried = sheet.steel("stirrups").area_per_length * stirrups.value / b
        carried = sheet.step("tau_s", carried, STRESS, "shear that the stirrups alone can carry")
        if sheet.holds(carried > concrete):
            rule, limit = stirrups, carried
    limit = sheet.step("tau_max", np.minimum(limit, greatest.value), STRESS, "permissible shear")
    return Comparison(stress, rule.with_value(limit))


def _on_concrete(sheet: Sheet, percentage: Floats) -> Floats:
    percentage = sheet.step("pt", percentage, NUMBER, "percentage of steel")
    if sheet.holds(percentage < PERCENTAGES[0]):
        sheet.note("Below 0.15% of steel, the shear table's first value is assumed.")
    strength = sheet.field("concrete_strength") / MPA
    grade = next(g for g in reversed(BY_GRADE) if sheet.holds(strength >= g - 1e-6))
    value = np.interp(percentage, PERCENTAGES, BY_GRADE[grade]) * MPA
    concrete = sheet.step("tau_c", value, STRESS, f"shear on M{grade} concrete, from the table")
    if not sheet.kind.endswith("slab"):
        return concrete
    factor = np.interp(sheet.field("depth") / MM, (150, 300), (1.30, 1.00))
    factor = sheet.step("k", factor, NUMBER, "factor for a thin slab")
    return sheet.step("tau_c", factor * concrete, STRESS, "shear on the slab")
