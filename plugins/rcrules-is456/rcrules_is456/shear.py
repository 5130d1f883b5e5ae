"""Shear on b·d. Web steel takes what the concrete cannot, up to the ceiling that `shear` gives."""

import numpy as np

from rcrules.plugin import STRESS, Comparison, Figure, Shear, Sheet, excess_shear


def shear(sheet: Sheet, part: Shear, greatest: Figure) -> Comparison:
    shared = excess_shear(sheet, part, part.provision("concrete_shear"))
    ceiling = greatest.value
    if shared.limit.measure != STRESS:  # under load factors, forces are compared
        ceiling = ceiling * part.bending.width * part.bending.effective_depth
    limit = np.minimum(shared.limit.value, ceiling)
    limit = sheet.step("tau_max", limit, shared.limit.measure, "permissible shear")
    return Comparison(shared.demand, shared.limit.resting_on(greatest).with_value(limit))
