"""Dead load that the unit weight of a section leaves out: a topping, and steel joists."""

from rcrules.checks.sheet import Sheet
from rcrules.model.columns import Floats
from rcrules.units.measures import LINE_LOAD


def of_a_topping(sheet: Sheet) -> list[Floats]:
    """It is no part of the slab, so it counts whatever `self_weight` says."""
    if not sheet.batch.has("topping_thickness"):
        return []
    sheet.note("The topping's weight is added to any `dead_load`; it adds no strength.")
    weight = sheet.provision("topping_weight").value * sheet.field("topping_thickness")
    return [sheet.step("wt", weight * sheet.width, LINE_LOAD, "weight of the topping")]


def of_joists(sheet: Sheet) -> list[Floats]:
    if not sheet.form.takes("joist_area"):
        return []
    extra = sheet.provision("joist_weight").value - sheet.provision("unit_weight").value
    weight = extra * sheet.field("joist_area")
    weight = 2 * weight if sheet.has("joist_centres") else weight
    return [sheet.step("wj", weight, LINE_LOAD, "the steel's weight, less what it displaces")]
