"""How much of the slab works with a T-beam."""

from functools import reduce

import numpy as np

from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NoData, NotCovered
from rcrules.model.columns import Floats
from rcrules.units.measures import LENGTH


def span_is_wanted(sheet: Sheet) -> bool:
    """Whether the rule set limits the flange by a span that the member does not give."""
    return not sheet.batch.has("span", "clear_span") and bool(sheet.optional("flange_per_span"))


def flange_width(sheet: Sheet, rib: Floats) -> Floats:
    per_span, per_spacing, per_rib = (
        sheet.optional(f"flange_per_{what}") for what in ("span", "spacing", "rib")
    )
    greatest = sheet.optional("greatest_flange")
    if not (per_span or per_spacing or per_rib or greatest):
        raise NotCovered("no limit on the width of a T-beam's flange")
    limits = [sheet.field(name) for name in ("flange_width", "spacing") if sheet.has(name)]
    if span_is_wanted(sheet):
        if not sheet.has("flange_width"):
            raise NoData("span")
    elif per_span:
        limits.append(per_span.value * sheet.span)
    if per_spacing and sheet.has("spacing"):
        limits.append(per_spacing.value * sheet.field("spacing"))
    if per_rib:
        limits.append(per_rib.value * rib)
    if greatest:
        limits.append(greatest.value)
    width = np.maximum(reduce(np.minimum, limits), rib)
    return sheet.step("B", width, LENGTH, "width of the flange")
