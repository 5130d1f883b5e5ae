"""Columns. One that carries others adds its own weight; `axial_load` alone is the whole load."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from rcrules.checks import added_weights, doubts, placing
from rcrules.checks.analysed import POINT, Analysed
from rcrules.checks.arrivals import Load, Reaction
from rcrules.checks.carried import AxialLoad
from rcrules.checks.effects import Effect, Later, Peak, factor_on_the_whole, once
from rcrules.checks.failure_modes import ECCENTRIC, THRUST
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.parts import Part, Unchecked
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NotCovered
from rcrules.kinds import drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import (
    MATERIALS,
    Reinforced,
    fields_of,
    steel_near_faces,
    takes_axial_default,
)
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints, Mask, frozen
from rcrules.model.fields import FORCES
from rcrules.model.fit import Misfit
from rcrules.model.forces import points_of
from rcrules.model.forms import Breach, needs, steel_area, typed, within
from rcrules.units.measures import FORCE, LENGTH

LIGHT = "#light"  # the copy of a column that has its least load
SMALLEST_BAR = 0.47  # inches
FARTHEST = 1e7  # inches: a moment with no load is worked as a slight load this far off


@typed
class Column(Reinforced):
    """A column, `width` by `depth`, or round with a `diameter`."""

    kind = "column"

    width: str | None = None
    diameter: str | None = None
    height: str | None = None
    axial_load: str | None = None
    carries: str | None = None
    self_weight: bool | None = None
    eccentricity: str | None = None
    moment: str | None = None
    compression_depth: str | None = None
    ties: str | None = None
    spiral: str | None = None
    core_diameter: str | None = None


_FIELDS = {
    "eccentricity": fields.length("offset of the load, along `depth`", "e", "any"),
    "ties": fields.bars("a column's ties: size and pitch", "At", spaced=True),
    "spiral": fields.bars("a column's spiral: size and pitch", "Ah", spaced=True, watched=True),
    "core_diameter": fields.length("diameter of the hooped core", "Dc"),
}


def _takes_default(name: str, member: Mapping[str, Any]) -> bool:
    return takes_axial_default(name, member) and not (name == "depth" and "diameter" in member)


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, False)
    if batch.has("diameter") and batch.has("depth"):
        yield Breach("depth", "contradicts `diameter`", "Give one or the other.")
    yield from needs(batch, "spiral", "core_diameter")
    if batch.first("self_weight"):
        yield from needs(batch, "self_weight", "carries")
    for side in ("width", "depth", "diameter"):
        yield from within(batch, "core_diameter", side, may_equal=True)
    yield from steel_near_faces(batch)


def _gross_area(batch: Batch) -> Floats:
    if batch.has("diameter"):
        return np.pi * batch.numbers("diameter") ** 2 / 4
    return batch.numbers("width") * batch.numbers("depth")


def _completed(batch: Batch) -> Batch:
    known = batch.has("diameter") or (batch.has("width") and batch.has("depth"))
    batch = drawings.with_areas(batch, "width", _gross_area(batch) if known else None)
    if batch.has("compression_depth") or not (batch.has("bars") and batch.has("cover")):
        return batch
    inset = batch.numbers("cover") + batch.expand("bars", "thickest") / 2
    return (
        batch.with_numbers("compression_depth", inset)
        if batch.has("eccentricity", "moment")
        else batch
    )


def _misfits(batch: Batch) -> Iterator[Misfit]:
    sides = ("diameter",) if batch.has("diameter") else ("width", "depth")
    if not all(map(batch.has, sides)):
        return
    least = reduce(np.minimum, map(batch.numbers, sides))
    named = ", ".join(f"`{name}`" for name in filter(batch.has, ("cover", *sides)))
    if batch.has("height"):
        message = f"`height` is less than `{sides[0]}`, so it cannot be worked as a column"
        yield Misfit("height", message, batch.numbers("height") < least)
    if batch.has("spiral"):
        # It lies outside the bars, and so in their cover. By weight, it has only a thickness.
        spiral = np.fmax(batch.expand("spiral", "size"), batch.expand("spiral", "thickest"))
        widest = least - 2 * np.maximum(fit.cover_of(batch) - spiral, spiral)
        wide = batch.numbers("core_diameter") > widest + fit.SLACK
        yield Misfit("core_diameter", f"`core_diameter` cannot fit within {named}", wide)
    if (steel := steel_area(batch)) is None:
        return
    field = "bars" if batch.has("bars") else "steel_area"
    crowded = (steel > fit.MOST_COLUMN_STEEL * _gross_area(batch)) | (
        2 * fit.cover_of(batch) >= least
    )
    if batch.has("bars"):
        size, count = fit.mean_size(batch, "bars"), batch.expand("bars", "number")
        cover = fit.cover_of(batch)
        crowded = crowded | (count * (1 + fit.GAP) * size > ring_length(batch, cover, size))
    yield Misfit(field, f"`{field}` cannot fit within {named}", crowded)
    if batch.has("bars") and batch.has("compression_depth") and not batch.has("diameter"):
        row = (np.ceil(count / 2) * (1 + fit.GAP) - fit.GAP) * size + 2 * cover
        tight = ((row > batch.numbers("width") + fit.SLACK) | (count % 2 == 1)) & is_eccentric(
            batch
        )
        yield Misfit("bars", "half of `bars` cannot lie across `width` at each face", tight)
        proud = cover + size / 2 > batch.numbers("compression_depth") + fit.SLACK
        yield Misfit("bars", "`bars` and `cover` cannot fit within `compression_depth`", proud)


def is_eccentric(batch: Batch) -> Mask:
    if batch.has(FORCES) and POINT not in batch.columns:  # whichever row governs, some may bend it
        points = batch.once(points_of)
        if bounds := points.table.bounds.get("moment"):
            return np.asarray(points.most(np.abs(bounds).max(axis=0)[points.places]) > 0)
    offsets = (batch.numbers(name) != 0 for name in filter(batch.has, ("eccentricity", "moment")))
    return reduce(np.logical_or, offsets, np.zeros(batch.size, bool))


def ring_length(batch: Batch, cover: Floats | float, size: Floats) -> Floats:
    """Of the line through the centres of a column's bars."""
    if batch.has("diameter"):
        length = np.pi * (batch.numbers("diameter") - 2 * cover - size)
    else:
        width, depth = (batch.numbers(side) - 2 * cover - size for side in ("width", "depth"))
        length = np.where(np.minimum(width, depth) < 0, 0.0, 2 * (width + depth))
    if batch.has("spiral"):
        return np.minimum(length, np.pi * (batch.numbers("core_diameter") - size))
    return length


def parts(sheet: Sheet) -> Iterator[Part]:
    eccentric = sheet.holds(is_eccentric(sheet.batch))
    if not sheet.batch.has("eccentricity", "moment"):
        sheet.note("`eccentricity` and `moment` are not given: the load is taken as central.")
    if eccentric and sheet.has("bars") and not sheet.has("diameter"):
        said = "Half of `bars` is taken to lie at each of the two faces, with none down the sides."
        sheet.caution(said, sheet.batch.expand("bars", "number") > 4)

    axial = AxialLoad(sheet, lambda: _own_weight(sheet))
    carried = axial.effect(lambda load: load, FORCE, -1)
    light = LIGHT in sheet.batch.columns and sheet.holds(sheet.batch.numbers(LIGHT) > 0)

    @once
    def load() -> Floats:
        if light or axial.carried:
            return _least_load(sheet, axial) if light else carried()
        if not sheet.has("moment") or sheet.holds(sheet.field("axial_load") > 0):
            return sheet.field("axial_load")
        return sheet.step("P", np.abs(sheet.field("moment")) / FARTHEST, FORCE, "next to no load")

    def offset() -> Floats:
        offsets = [np.abs(sheet.field("eccentricity"))] if sheet.has("eccentricity") else []
        if not sheet.has("moment"):
            return frozen(offsets[0])
        moment = np.abs(sheet.field("moment"))
        if (light or axial.carried) and sheet.factored:
            moment = factor_on_the_whole(sheet) * moment
        lever = sum(offsets, moment / load())
        return sheet.step("e", lever, LENGTH, "eccentricity of the load")

    thrust: Later = load
    if axial.carried:
        yield from axial.carried.doubts()
        thrust = carried
    if light:
        thrust = Effect(sheet, lambda _: Peak(load()), FORCE, -1)
    if sheet.batch.has(FORCES):
        analysed = Analysed(sheet)
        thrust = analysed.of_the_case(load)
        if sheet.holds(sheet.batch.numbers("axial_load") < 0):
            raise NotCovered(
                "a row of the forces has the column in tension: compression is negative"
            )
        for name, where in analysed.unchecked("torsion", "minor_moment", "shear", "minor_shear"):
            yield Unchecked(sheet, "forces", f"the forces have {name} that nothing checks", where)
    yield Thrust(sheet, "shaft", thrust, offset if eccentric else None, "shaft")
    yield from doubts.about_binding(sheet, "spiral")


def _own_weight(sheet: Sheet) -> Floats:
    if sheet.has("diameter"):
        area = np.pi * sheet.field("diameter") ** 2 / 4
    else:
        area = sheet.width * sheet.field("depth")
    weight = sheet.provision("unit_weight").value * area * sheet.field("height")
    weight = sum((w * sheet.field("height") for w in added_weights.of_joists(sheet)), weight)
    return sheet.step("G0", weight, FORCE, "own weight")


def _least_load(sheet: Sheet, axial: AxialLoad) -> Floats:
    factor = min(factors.dead for factors in sheet.combinations)
    load = np.maximum(
        factor * (axial.parts.dead + axial.parts.unsplit), np.abs(sheet.field("moment")) / FARTHEST
    )
    return sheet.step("P", load, FORCE, "least axial load that may act with the moment")


def _reaction(sheet: Sheet, place: str) -> Reaction:
    load = AxialLoad(sheet, lambda: _own_weight(sheet)).parts
    return Reaction(load, Load(*(2 * part for part in load)))


def _cases(sheet: Sheet) -> tuple[Ints, Batch] | None:
    batch = sheet.batch
    if batch.has(FORCES):
        return None if POINT in batch.columns else Analysed(sheet).column_cases()
    varies = batch.has("carries") or sheet.factored
    if varies and batch.has("moment") and LIGHT not in batch.columns:
        owners = np.repeat(np.arange(batch.size), 2)  # a moment may do most harm with least load
        return owners, batch.take(owners).with_numbers(LIGHT, np.tile([0.0, 1.0], batch.size))
    return None


def _off_centre(batch: Batch, shares: Floats) -> tuple[Batch, str]:
    loads = ("carries", "moment", "self_weight", FORCES, POINT, LIGHT)
    copies = batch.without(*loads).take(np.zeros(len(shares), np.intp)).renumbered()
    depth = copies.numbers("diameter" if batch.has("diameter") else "depth")
    copies = copies.with_numbers("eccentricity", shares * depth)
    copies = _completed(copies.with_numbers("axial_load", np.full(copies.size, 1000.0), FORCE))
    if copies.has("compression_depth"):
        return copies, ""
    said = "With no `compression_depth`, the bars are drawn a quarter of the depth from each face."
    return copies.with_numbers("compression_depth", depth / 4), said


def _room(batch: Batch, size: Floats) -> Floats:
    """One ring or, under an eccentric load, one row at each face, as they are checked."""
    cover, pitch = placing.cover_of(batch), size + np.maximum(size, placing.LEAST_GAP)
    room = np.floor(ring_length(batch, cover, size) / pitch)
    if not batch.has("diameter"):
        rows = 2 * placing.in_a_layer(placing.between_covers(batch), size)
        room = np.where(is_eccentric(batch), np.minimum(rows, room), room)
    return np.asarray(room * (size >= SMALLEST_BAR))


def _least_bars(batch: Batch) -> int:
    return 6 if batch.has("diameter") else 4


_BARS = placing.Placing("bars", _room, ("diameter", "depth"), least=_least_bars, in_pairs=True)
KINDS = (
    Kind(
        Column.kind,
        fields=fields_of(Column, _FIELDS),
        materials=MATERIALS,
        contradictions=_contradictions,
        takes_default=_takes_default,
        completed=_completed,
        analysed=True,
        cases=_cases,
        misfits=_misfits,
        statics=parts,
        modes=(THRUST, ECCENTRIC),
        rests_on=("",),
        reaction=_reaction,
        factored=True,
        rated=("axial_load",),
        designed=(_BARS,),
        off_centre=_off_centre,
        unlimited={"slenderness": "A column's slenderness is not limited"},
    ),
)
