"""Everything that a plugin needs. The guide is docs/plugins.md."""

from rcrules.engine.hooks import hookimpl
from rcrules.model.columns import Floats
from rcrules.rules.figures import Comparison, Figure, NoData, NotCovered
from rcrules.rules.parts import Bending, Part, Shear, Thrust
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import AREA, FORCE, LENGTH, MOMENT, NUMBER, PRESSURE, STRESS, Measure

__all__ = [
    "AREA",
    "FORCE",
    "LENGTH",
    "MOMENT",
    "NUMBER",
    "PRESSURE",
    "STRESS",
    "Bending",
    "Check",
    "Comparison",
    "Figure",
    "Floats",
    "Measure",
    "Method",
    "NoData",
    "NotCovered",
    "Part",
    "Provision",
    "Shear",
    "Sheet",
    "Thrust",
    "hookimpl",
]
