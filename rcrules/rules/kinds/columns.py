"""Columns. `axial_load` is the whole load, so nothing is added for their own weight."""

from collections.abc import Iterator

import numpy as np

from rcrules.rules.parts import Part, Structure, Thrust
from rcrules.rules.sheet import Sheet


def parts(sheet: Sheet) -> Iterator[Part]:
    eccentric = sheet.has("eccentricity") and sheet.holds(sheet.field("eccentricity") != 0)
    offset = (lambda: np.abs(sheet.field("eccentricity"))) if eccentric else None
    shaft = Thrust(sheet, "shaft", lambda: sheet.field("axial_load"), offset)
    shaft.tags.add("shaft")
    yield shaft


STRUCTURES = (Structure(("column",), parts, rated=("axial_load",)),)
