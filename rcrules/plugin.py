"""Everything that a plugin needs. The guide is docs/plugins.md."""

from rcrules.checks.check import Check, Method
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.loaded_parts import Bending, Shear, Thrust
from rcrules.checks.loading import line_load
from rcrules.checks.methods.shear import excess as excess_shear
from rcrules.checks.parts import Action, Part
from rcrules.checks.sheet import Sheet
from rcrules.checks.sketches import Sketch
from rcrules.checks.steel import Steel
from rcrules.codes.figures import Comparison, Figure, NoData, NotCovered
from rcrules.codes.provisions import Provision
from rcrules.engine.hooks import hookimpl
from rcrules.kinds.kind import Kind
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field, choice, count
from rcrules.model.fields import common as common_fields
from rcrules.model.forms import Breach
from rcrules.units.measures import (
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    PRESSURE,
    STRESS,
    Measure,
)

__all__ = [
    "AREA",
    "FORCE",
    "LENGTH",
    "LINE_LOAD",
    "MOMENT",
    "NUMBER",
    "PRESSURE",
    "STRESS",
    "Action",
    "Batch",
    "Bending",
    "Breach",
    "Check",
    "Comparison",
    "FailureMode",
    "Field",
    "Figure",
    "Floats",
    "Kind",
    "Measure",
    "Method",
    "NoData",
    "NotCovered",
    "Part",
    "Provision",
    "Shear",
    "Sheet",
    "Sketch",
    "Steel",
    "Thrust",
    "choice",
    "common_fields",
    "count",
    "excess_shear",
    "hookimpl",
    "line_load",
]
