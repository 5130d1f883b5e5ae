"""What describes a rolled joist, whether it can exist and fit in its casing, and its drawing."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from rcrules.checks.joist_parts import JoistBending, JoistThrust
from rcrules.checks.parts import Part
from rcrules.checks.sketches import Comparisons, Sketch
from rcrules.kinds.reinforced import Material
from rcrules.mechanics.formula import only
from rcrules.model import fields
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.forms import Breach, Member, typed, within
from rcrules.units.measures import AREA, INERTIA, ROUNDING


@typed
class Cased(Member):
    material: Material | None = None
    mix: str | None = None
    concrete_strength: str | None = None
    steel_elastic_limit: str | None = None
    specimen: Literal["cube", "cylinder"] | None = None
    year: int | None = None
    width: str | None = None
    depth: str | None = None
    joist_area: str | None = None
    joist_inertia: str | None = None
    joist_depth: str | None = None
    joist_width: str | None = None
    joist_centres: str | None = None
    carries: str | None = None
    self_weight: bool | None = None
    moment: str | None = None


FIELDS = {
    "joist_area": Field("area of one steel joist", "Aj", (AREA,)),
    "joist_inertia": Field("the joist's own second moment of area", "Ij", (INERTIA,)),
    "joist_depth": fields.length("the joist's size along `depth`", "hj"),
    "joist_width": fields.length("the joist's size along `width`", "bj"),
    "joist_web": fields.length("thickness of the joist's web", "tw"),
    "joist_top": fields.length(
        "depth from the top of the slab or casing to the top of the steel", "aj", "not-negative"
    ),
    "joist_centres": fields.length("distance along `depth` between two equal joists", "sj"),
    "propped": Field("the joist was propped until its casing had set", parse=fields.parse_flag),
}
_CHECK = "Check the section's figures and their units."


def contradictions(batch: Batch) -> Iterator[Breach]:
    def given(*names: str) -> bool:
        return all(batch.has(f"joist_{name}") for name in names)

    def of(name: str) -> Floats:
        return batch.numbers(f"joist_{name}") if given(name) else np.zeros(())

    slack = 1 + ROUNDING
    yield from within(batch, "joist_width", "width", may_equal=True)
    yield from within(batch, "joist_web", "joist_width", may_equal=True)
    if given("depth", "centres"):
        overlap = of("centres") * slack < of("depth")
        yield Breach("joist_centres", "is less than `joist_depth`", "They would overlap.", overlap)
    if given("depth") and batch.has("depth"):
        out = of("top") + of("centres") + of("depth") > batch.numbers("depth") * slack
        named = [f"`joist_{name}`" for name in ("top", "centres") if given(name)]
        message = f"with {' and '.join(named)}, " * bool(named) + "is more than `depth`"
        yield Breach("joist_depth", message, "The steel must lie within its casing.", out)
    across = next(filter(batch.has, ("joist_width", "width")), None)
    if given("area", "depth") and across:
        solid = of("area") > batch.numbers(across) * of("depth") * slack
        yield Breach("joist_area", f"is more than `{across}` × `joist_depth`", _CHECK, solid)
    if given("area", "depth", "web"):
        thick = of("web") * of("depth") > of("area") * slack
        yield Breach("joist_web", "makes a web of more than `joist_area`", _CHECK, thick)
    if given("area", "depth", "inertia"):
        stiff = of("inertia") > of("area") * of("depth") ** 2 / 4
        message = "is more than any shape of that `joist_area` and `joist_depth` has"
        yield Breach("joist_inertia", message, _CHECK, stiff)


def drawn(part: Part, made: Comparisons) -> Sketch | None:
    if not isinstance(part, JoistBending | JoistThrust):
        return None
    sheet, section, stresses = part.sheet, part.section, part.stresses
    depth, axis, height = only(sheet.field("depth")), only(stresses.axis), only(section.height)
    slab = only(sheet.field("flange_thickness")) if part.flanged else 0.0
    breadth = only(sheet.field("joist_width"))
    web = only(sheet.field("joist_web")) if sheet.has("joist_web") else breadth / 15
    flange = max(only(section.area) - web * height, 0) / (2 * breadth)
    reach = (height - flange) / 2
    plates = tuple(
        plate
        for centre in (only(at) for at in (section.far, section.near) if at is not None)
        for plate in (
            (centre - reach, breadth, flange),
            (centre, web, height),
            (centre + reach, breadth, flange),
        )
    )
    return Sketch(
        part.location,
        only(sheet.width),
        depth,
        block="straight",
        axis=axis,
        block_depth=min(axis, slab or depth),
        stress=only(stresses.concrete),
        flange_width=only(section.width) if slab else 0.0,
        flange_thickness=slab,
        hogging=part.hogging,
        plates=plates,
    )
