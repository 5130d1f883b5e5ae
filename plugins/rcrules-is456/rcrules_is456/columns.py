"""Columns: P = σcc·Ac + σsc·Asc, reduced by 1.25 − l/(48·b) above l/b = 12."""

import numpy as np

from rcrules.plugin import FORCE, LENGTH, NUMBER, Comparison, Figure, NotCovered, Sheet, Thrust


def column(sheet: Sheet, part: Thrust, concrete: Figure) -> Comparison:
    if sheet.has("x_effective_length"):
        length = sheet.field("x_effective_length", LENGTH)
        if sheet.holds(length < part.least_side / 2):
            raise NotCovered("`x_effective_length` is less than half of the column's side")
    else:
        sheet.note("`x_effective_length` is not given: `height` is taken as the effective length.")
        length = sheet.field("height")
    steel, bars = sheet.provision("steel_compression"), part.steel.area
    short = concrete.value * (part.area - bars) + steel.value * bars
    short = sheet.step("P_short", short, FORCE, "load on a short column")
    factor = np.minimum(1, np.maximum(1.25 - length / (48 * part.least_side), 0))
    factor = sheet.step("Cr", factor, NUMBER, "reduction for a long column")
    allowed = sheet.step("P_max", factor * short, FORCE, "permissible load")
    return Comparison(part.load, concrete.with_value(allowed, FORCE))


def helix(sheet: Sheet, part: Thrust, concrete: Figure) -> Comparison | None:
    """The whole column's load, raised by the term `helix_factor`."""
    factor = part.provision("helix_factor")
    if sheet.holds(factor.value <= 1):
        return None
    tied = column(sheet, part, concrete).limit
    allowed = sheet.step("P_helix", factor.value * tied.value, FORCE, "the same, with its helix")
    return Comparison(part.load, tied.resting_on(factor).with_value(allowed))
