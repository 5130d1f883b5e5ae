"""Columns under central and eccentric load, and the credit given to spirals.

Equation numbers are those of Marsh (1911), chapter IV. A hooping method returns None where the
spiral does not qualify.
"""

import numpy as np

from rcrules.checks.check import Method
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NotCovered
from rcrules.mechanics import thrust
from rcrules.mechanics.thrust import Rectangle, ThrustStresses
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, NUMBER, STRESS


def transformed_area(sheet: Sheet, part: Thrust, limit: Figure) -> Comparison:
    return Comparison(part.axial_stress, limit)


def straight_line(sheet: Sheet, part: Thrust, eccentricity: Floats) -> ThrustStresses:
    """Equations 25 to 30. They count steel m times, so the axial stress is kept as a floor."""
    if part.round:
        raise NotCovered("an eccentric load on a round column")
    load, floor = part.load, part.axial_stress
    depth, inset = part.depth, sheet.field("compression_depth")
    m = sheet.provision("modular_ratio").value
    found = thrust.eccentric(
        sheet.work, Rectangle(sheet.width, depth, part.steel.area, inset, m), load, eccentricity
    )
    stress = np.maximum(found.concrete, floor)
    return found._replace(concrete=sheet.step("fd", stress, STRESS, "the greater of the two"))


def marsh(sheet: Sheet, part: Thrust, limit: Figure) -> Comparison | None:
    """Equation 12: a higher stress on the core, if the spiral is heavy and close enough."""
    needed = sheet.field("core_diameter") / sheet.provision("spiral_divisor").value
    spiral = sheet.steel("spiral").area_per_length
    heavy = sheet.work.at_most(needed, spiral, "the spiral is heavy enough", "it is too light")
    if not (heavy and _close(sheet, sheet.provision("pitch_per_core").value)):
        return None
    return Comparison(_on_core(sheet, part), sheet.provision("hooped_compression"))


def french(sheet: Sheet, part: Thrust, limit: Figure) -> Comparison | None:
    """Equations 4a and 6: c = 0.28 C (1 + 32 ψ), and at most 0.6 C."""
    if not _close(sheet, sheet.provision("pitch_per_core").value):
        return None
    strength = sheet.provision("ninety_day_strength")
    ratio = sheet.step("psi_h", _as_verticals(sheet) / _core(sheet), NUMBER, "hooping ratio")
    allowed = np.minimum(0.28 * strength.value * (1 + 32 * ratio), 0.6 * strength.value)
    rule = sheet.provision("hooping").resting_on(strength)
    allowed = sheet.step("fh_max", allowed, STRESS, "permissible stress on the core")
    return Comparison(_on_core(sheet, part), rule.with_value(allowed, STRESS))


def austrian(sheet: Sheet, part: Thrust, limit: Figure) -> Comparison | None:
    """Equation 7: the ordinary stress on A = Ac + 15 Al + 30 Ah."""
    if not _close(sheet, sheet.provision("pitch_per_core").value):
        return None
    area = _core(sheet) + 15 * part.steel.area + 30 * _as_verticals(sheet)
    return Comparison(sheet.step("fh", part.load / area, STRESS, "stress on the core"), limit)


def mccullough(sheet: Sheet, part: Thrust, limit: Figure) -> Comparison | None:
    """McCullough (1908), chapter III: a spiral does 2.4 times the work of its volume of bars."""
    if not _close(sheet, 1 / 6):
        return None
    m = sheet.provision("modular_ratio").value
    area = _core(sheet) + (m - 1) * (part.steel.area + 2.4 * _as_verticals(sheet))
    return Comparison(sheet.step("fh", part.load / area, STRESS, "stress on the core"), limit)


def none(sheet: Sheet, part: Thrust, limit: Figure) -> None:
    """Spirals are given no credit."""


def _close(sheet: Sheet, pitch_per_core: Floats | float) -> bool:
    pitch, widest = sheet.steel("spiral").pitch, pitch_per_core * sheet.field("core_diameter")
    return sheet.work.at_most(pitch, widest, "the spiral is close enough", "the spiral is too open")


def _core(sheet: Sheet) -> Floats:
    return sheet.step("Ac", np.pi * sheet.field("core_diameter") ** 2 / 4, AREA, "area of the core")


def _as_verticals(sheet: Sheet) -> Floats:
    area = np.pi * sheet.field("core_diameter") * sheet.steel("spiral").area_per_length
    return sheet.step("Ah", area, AREA, "vertical steel of the same volume as the spiral")


def _on_core(sheet: Sheet, part: Thrust) -> Floats:
    m = sheet.provision("modular_ratio").value
    return thrust.axial_stress(sheet.work, part.load, _core(sheet), part.steel.area, m)


METHODS = (
    Method("axial_method", "transformed-area", transformed_area),
    Method("eccentric_method", "straight-line", straight_line),
    *(Method("hooping", run.__name__, run) for run in (marsh, french, austrian, mccullough, none)),
)
