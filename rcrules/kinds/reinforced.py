"""What the kinds of reinforced concrete and brickwork have in common."""

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from rcrules.model.batch import Batch
from rcrules.model.fields import COMMON, Field
from rcrules.model.forms import Breach, Member, field_names, steel_area, typed, within
from rcrules.model.grades import GRADE, Grade, Specimen
from rcrules.model.materials import OF_CONCRETE
from rcrules.model.where import both
from rcrules.units.measures import ROUNDING

Material = Literal["concrete", "cinder-concrete", "brickwork"]
MATERIALS = ("concrete", "cinder-concrete", "brickwork")


@typed
class Reinforced(Member):
    material: Material | None = None
    mix: str | None = None
    concrete_strength: str | None = None
    steel_elastic_limit: str | None = None
    specimen: Specimen | None = None
    year: int | None = None
    depth: str | None = None
    bars: str | None = None
    steel_area: str | None = None
    cover: str | None = None


def fields_of(member: type[Member], own: Mapping[str, Field] | None = None) -> dict[str, Field]:
    """The fields of a typed member: the kind's `own`, and common ones."""
    known = {**COMMON, **(own or {})}
    return {name: known[name] for name in field_names(member)}


def contradictions(batch: Batch, per_width: bool) -> Iterator[Breach]:
    if batch.first("material") == "brickwork":
        for name in OF_CONCRETE:
            message = "contradicts material = brickwork"
            yield Breach(name, message, "Drop one of them.", batch.given(name))
    cubes_only = both(
        batch.test("concrete_strength" + GRADE, _is_of_cubes_alone),
        batch.test("specimen", str.__eq__, "cylinder"),
    )
    yield Breach("specimen", "contradicts the grade, which is of cubes", "Drop it.", cubes_only)
    yield from within(batch, "effective_depth", "depth")
    yield from _cover_fits(batch)
    yield from _steel_fits(batch, per_width)


def takes_axial_default(name: str, member: Mapping[str, object]) -> bool:
    """A file's `axial_load` is for those that carry nothing, and `self_weight` for the others."""
    return name != ("axial_load" if "carries" in member else "self_weight")


def _is_of_cubes_alone(grade: Grade) -> bool:
    return bool(np.isnan(grade.cylinder))


def steel_near_faces(batch: Batch) -> Iterator[Breach]:
    if batch.has("compression_depth") and batch.has("depth"):
        past = 2 * batch.numbers("compression_depth") > batch.numbers("depth")
        mend = "Measure from each face to the bars nearest it."
        yield Breach("compression_depth", "is more than half of `depth`", mend, past)


def _cover_fits(batch: Batch) -> Iterator[Breach]:
    yield from within(batch, "cover", "depth")
    if batch.has("cover") and batch.has("depth") and batch.has("effective_depth"):
        room = batch.numbers("depth") - batch.numbers("effective_depth")
        over = (batch.numbers("cover") > room * (1 + ROUNDING)) & (room > 0)
        message = "is more than `depth` less `effective_depth`"
        yield Breach("cover", message, "Check all three: the bars cannot lie at both.", over)


def _steel_fits(batch: Batch, per_width: bool) -> Iterator[Breach]:
    if per_width and batch.has("depth"):
        section = batch.numbers("depth")
    elif batch.has("width") and batch.has("depth"):
        section = batch.numbers("width") * batch.numbers("depth")
    elif batch.has("diameter") and not per_width:
        section = np.pi * batch.numbers("diameter") ** 2 / 4
    else:
        return
    for prefix in (n.removesuffix("steel_area") for n in batch.fields if n.endswith("steel_area")):
        if (area := steel_area(batch, prefix)) is not None:
            name = f"{prefix}bars" if batch.has(f"{prefix}bars") else f"{prefix}steel_area"
            yield Breach(name, "is more steel than the section holds", "Check it.", area > section)
