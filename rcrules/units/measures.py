"""What a value measures, and the units in which each system shows it."""

import math
from typing import NamedTuple

from rcrules.units.table import MM_PER_INCH, NEWTONS_PER_POUND, Dimension, System, parse_unit

# A value this near to a limit is on it: unit conversion alone must not change a verdict.
ROUNDING = 1e-9


class Measure(NamedTuple):
    name: str
    imperial: str
    si: str

    @property
    def dimension(self) -> Dimension:
        return parse_unit(self.imperial).dimension if self.imperial else Dimension()

    def unit(self, system: System) -> str:
        """The customary unit."""
        return self.imperial if system == "imperial" else self.si

    def factor(self, system: System) -> float:
        """The size of the customary unit, in pounds and inches."""
        return parse_unit(self.unit(system)).factor if self.imperial else 1.0

    def show(self, value: float, system: System, digits: int = 4) -> str:
        return f"{figures(value / self.factor(system), digits)} {self.unit(system)}".strip()

    def coherent(self, value: float, system: System) -> tuple[float, str]:
        """The value in lb and in, or N and mm, so that formulas need no conversion factors."""
        force, length, per_length, angle, _ = self.dimension
        if angle:
            return value, "deg"
        if system == "si":
            value *= NEWTONS_PER_POUND**force * MM_PER_INCH ** (length - per_length)
        f, x = ("N", "mm") if system == "si" else ("lb", "in")
        above = "*".join(filter(None, [_power(f, force), _power(x, length)]))
        unit = f"{above}/{_power(x, per_length)}" if per_length else above
        return value, {"lb/in2": "psi", "N/mm2": "MPa"}.get(unit, unit)


def _power(name: str, power: int) -> str:
    return "" if power == 0 else name if power == 1 else f"{name}{power}"


def figures(value: float, digits: int = 4) -> str:
    """A number to about `digits` significant figures, with no exponent at everyday sizes."""
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "unbounded"
    if value == 0 or not 1e-7 < abs(value) < 1e15:
        return f"{value:.{digits}g}"
    text = f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def round_towards(value: float, *, up: bool, digits: int = 4) -> float:
    """Round a positive value to the safe side."""
    if not 0 < value < math.inf:
        return value
    scale = 10.0 ** (digits - 1 - math.floor(math.log10(value)))
    return (math.ceil if up else math.floor)(value * scale) / scale


NUMBER = Measure("number", "", "")
SHARE = Measure("share of the section", "%", "%")
ANGLE = Measure("angle", "deg", "deg")
LENGTH = Measure("length", "in", "mm")
SPAN = Measure("length", "ft", "m")
AREA = Measure("area", "in2", "mm2")
AREA_PER_WIDTH = Measure("area per width", "in2/ft", "mm2/m")
INERTIA = Measure("second moment of area", "in4", "mm4")
FORCE = Measure("force", "lb", "kN")
LINE_LOAD = Measure("force per length", "lb/ft", "kN/m")
PRESSURE = Measure("pressure", "psf", "kN/m2")
STRESS = Measure("stress", "psi", "MPa")
MOMENT = Measure("moment", "lb*in", "kN*m")
MOMENT_PER_WIDTH = Measure("moment per width", "lb*in/ft", "kN*m/m")
UNIT_WEIGHT = Measure("weight per volume", "lb/ft3", "kN/m3")
