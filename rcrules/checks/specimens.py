"""Cube and cylinder strengths, which are never confused in silence."""

from typing import Any

import numpy as np

from rcrules.codes.figures import NotCovered
from rcrules.model.columns import Floats
from rcrules.model.grades import GRADE
from rcrules.model.where import Where, both, but, either, narrow, pick
from rcrules.units.measures import STRESS

_GRADE = "concrete_strength" + GRADE


def as_the_code_measures(sheet: Any, strength: Floats, where: Where) -> Floats:
    """The members' `concrete_strength` on the specimens that the rule set is written for."""
    batch, ours = sheet.batch, sheet.ruleset.specimen
    theirs = "cube" if ours == "cylinder" else "cylinder"
    sheet.mark_read("specimen", where)
    converted = both(where, batch.test("specimen", str.__eq__, theirs))
    if (graded := both(where, batch.given(_GRADE))) is not False:
        named = batch.expand(_GRADE, ours)
        both_named = both(graded, narrow(~np.isnan(named)))
        converted = but(either(converted, graded), both_named)
        if both_named is not False:
            meaning = f"the grade's strength on {ours}s"
            strength = sheet.step("fcu", pick(both_named, named, strength), STRESS, meaning)
    unsaid = but(but(where, graded), batch.given("specimen"))
    said = f"`specimen` is not given: `concrete_strength` is taken to be of {ours}s."
    (sheet.caution if ours == "cylinder" else sheet.note)(said, unsaid)  # cubes test stronger
    if converted is False:
        return strength
    if (ratio := sheet.optional("cylinder_per_cube", where=converted)) is None:
        if ours == "cylinder" and sheet.holds(converted):
            raise NotCovered("its strengths are of cylinders, and it has no `cylinder_per_cube`")
        sheet.caution(
            "A cylinder's strength is taken for a cube's, which would be more.", converted
        )
        return strength
    sheet.caution(
        f"`concrete_strength` is of {theirs}s, and is converted to that of {ours}s.", converted
    )
    changed = strength * ratio.value if ours == "cylinder" else strength / ratio.value
    found: Floats = sheet.step(
        "fc'", pick(converted, changed, strength), STRESS, f"strength of {ours}s"
    )
    return found
