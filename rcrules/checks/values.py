"""Working out the values of a part that formulas may name."""

from collections.abc import Callable
from typing import Any

from rcrules.codes.figures import NoData
from rcrules.model.columns import Floats
from rcrules.model.where import pick
from rcrules.units.measures import AREA_PER_WIDTH, MOMENT, NUMBER, SPAN


def _section(part: Any) -> Any:
    return part.bending if "shear" in part.tags else part


def _steel_ratio(part: Any) -> Any:
    whole = (
        part.area
        if "thrust" in part.tags
        else _section(part).width * _section(part).effective_depth
    )
    return part.sheet.step("p", part.steel.area / whole, NUMBER, "steel ratio")


def _moment(part: Any) -> Any:
    if "thrust" not in part.tags:
        return part.moment
    return part.sheet.step("M", part.load * part.eccentricity, MOMENT, "moment on the section")


def _pitch(part: Any) -> Any:
    if not (part.sheet.has(part.steel.field) and part.sheet.batch.first(part.steel.field).spaced):
        raise NoData(part.steel.field)
    return part.steel.pitch


def _stirrup_area(part: Any) -> Any:
    counted, sheet = part.counted_stirrups, part.sheet
    area = 0.0 if counted is False else sheet.steel("stirrups", where_given=True).area_per_length
    return sheet.step("Av/s", pick(counted, area, 0.0), AREA_PER_WIDTH, "stirrups that count")


def _spiral_ratio(part: Any) -> Any:
    sheet = part.sheet
    ratio = (
        4 * sheet.steel("spiral").area_per_length / sheet.field("core_diameter")
        if sheet.has("spiral")
        else 0.0
    )
    return sheet.step("ps", ratio, NUMBER, "the spiral's volume over the core's")


def _tie_pitch(part: Any) -> Any:
    sheet = part.sheet
    return sheet.steel("spiral" if sheet.has("spiral") and not sheet.has("ties") else "ties").pitch


def _least_span(part: Any) -> Any:
    sheet, batch = part.sheet, part.sheet.batch
    if not sheet.has("span_lengths"):
        return sheet.span
    lengths = batch.expand("span_lengths", "values")[:, : batch.first("span_lengths").variant]
    return sheet.work.given("Lmin", lengths.min(axis=1), SPAN, "the shortest span")


def _cross_area(part: Any) -> Any:
    area = part.sheet.steel("cross_bars").area / part.sheet.width
    return part.sheet.step("ax", area, AREA_PER_WIDTH, "cross steel")


def _farthest_bend(part: Any) -> Any:
    if not part.sheet.has("bend_points"):
        raise NoData("bend_points")
    farthest = part.sheet.batch.expand("bend_points", "values").max(axis=1)
    return part.sheet.work.given("xb", farthest, SPAN, "farthest bend from a support")


def _axis(part: Any) -> Any:
    return part.ultimate.axis if part.sheet.declares("flexure") else part.stresses.axis


WAYS: dict[str, Callable[[Any], Floats]] = {
    "steel_area": lambda part: part.steel.area,
    "bar_size": lambda part: part.steel.size,
    "least_bar_size": lambda part: part.steel.least_size,
    "bar_count": lambda part: part.steel.count,
    "bar_pitch": _pitch,
    "width": lambda part: (
        _section(part).width if part.tags & {"bending", "shear"} else part.sheet.width
    ),
    "least_span": _least_span,
    "effective_depth": lambda part: _section(part).effective_depth,
    "overall_depth": lambda part: part.sheet.field(part.overall_depth),
    "cross_area": _cross_area,
    "farthest_bend": _farthest_bend,
    "lever_arm": lambda part: _section(part).lever_arm,
    "steel_ratio": _steel_ratio,
    "moment": _moment,
    "steel_stress": lambda part: part.stresses.steel,
    "concrete_stress": lambda part: part.stresses.concrete,
    "axis_depth": _axis,
    "compression_area": lambda part: part.sheet.steel("compression_bars").area,
    "stretched_flange": lambda part: part.stretched_flange,
    "moment_capacity": lambda part: part.capacity,
    "steel_strain": lambda part: part.ultimate.strain,
    "shear_force": lambda part: part.force,
    "stirrup_area": _stirrup_area,
    "stirrup_pitch": lambda part: part.sheet.steel("stirrups").pitch,
    "stirrup_size": lambda part: part.sheet.steel("stirrups").size,
    "stirrup_legs": lambda part: part.sheet.steel("stirrups").count,
    "load": lambda part: part.load,
    "eccentricity": lambda part: part.eccentricity,
    "area": lambda part: part.area,
    "least_side": lambda part: part.least_side,
    "spiral_ratio": _spiral_ratio,
    "spiral_pitch": lambda part: part.sheet.steel("spiral").pitch,
    "tie_pitch": _tie_pitch,
}
