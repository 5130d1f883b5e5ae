"""Footings, as cantilevers from the face of the wall or column, pushed up by the ground."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from rcrules.checks import doubts
from rcrules.checks.actions import bearing
from rcrules.checks.carried import AxialLoad
from rcrules.checks.check import Check, Method
from rcrules.checks.effects import once
from rcrules.checks.failure_modes import BEARING, SPANNING
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing, in_layers, inset_of
from rcrules.checks.sheet import Sheet
from rcrules.codes.provisions import Provision
from rcrules.kinds import drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of, takes_axial_default
from rcrules.model import fields, fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, needs, typed, within
from rcrules.units.measures import FORCE, LENGTH, MOMENT, PRESSURE, SPAN


@typed
class _Footing(Reinforced):
    width: str | None = None
    effective_depth: str | None = None
    axial_load: str | None = None
    carries: str | None = None
    self_weight: bool | None = None
    allowable_bearing: str | None = None


@typed
class WallFooting(_Footing):
    """A strip footing, worked per unit length of the wall."""

    kind = "wall-footing"

    wall_thickness: str | None = None
    stirrups: str | None = None
    spacing: str | None = None


@typed
class ColumnFooting(_Footing):
    """A square footing. Each way, it has `bars` under the column or at a pitch, or `base_bars`."""

    kind = "column-footing"

    column_width: str | None = None
    stirrups: str | None = None
    base_bars: str | None = None


_FIELDS = {
    "wall_thickness": fields.length("thickness of the wall on a footing", "tw"),
    "column_width": fields.length("side of the column on a footing", "c"),
    "base_bars": fields.bars("a footing's bars across its whole base, each way", "As")._replace(
        rivals=("bars", "steel_area")
    ),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, batch.first("kind") == WallFooting.kind)
    yield from within(batch, "wall_thickness", "width")
    yield from within(batch, "column_width", "width")
    if batch.first("self_weight"):
        yield from needs(batch, "self_weight", "carries")


def _strip_misfits(batch: Batch) -> Iterator[Misfit]:
    yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"))


def _pad_misfits(batch: Batch) -> Iterator[Misfit]:
    inset = fit.inset_of(batch, "effective_depth")
    yield from fit.near_a_face(batch, "bars", inset, "column_width", edges=False)
    yield from fit.legs(batch, "column_width")


def _strip_completed(batch: Batch) -> Batch:
    if batch.given("stirrups") is not False and not batch.has("spacing"):
        metric = batch.test("stirrups", _is_metric)
        run = np.where(
            np.broadcast_to(metric, batch.size), SPAN.factor("si"), SPAN.factor("imperial")
        )
        batch = batch.with_numbers("spacing", run)
    return drawings.completed(batch)


def _is_metric(bars: Bars) -> bool:
    return abs(bars.size * 16 - round(bars.size * 16)) > 1e-6


def _pad_completed(batch: Batch) -> Batch:
    batch = drawings.with_depths(_bars_under_column(batch), None, layers_below=1)
    return drawings.with_areas(batch, "column_width")


def _bars_under_column(batch: Batch) -> Batch:
    if batch.has("column_width") and batch.has("base_bars") and batch.has("width"):
        under = batch.combine(_under_column, "base_bars", "column_width", "width")
    elif batch.has("bars") and batch.first("bars").spaced:
        if not batch.has("column_width"):
            return batch.without("bars")
        under = batch.combine(_under_column, "bars", "column_width")
    else:
        return batch
    return batch.with_column("bars", under)


def _under_column(bars: Bars, column: float, across: float = 1.0) -> Bars:
    text = f"{bars.text}, of which {bars.number * column / across:.3g} lie under the column"
    return bars.times(column / across, text)._replace(pitch=math.nan, shared=True)


OfLoad = Callable[[Floats], Floats]


def _kept(work: OfLoad) -> OfLoad:
    """Work it once for each load, so that the working shows it once."""
    found: dict[int, tuple[Floats, Floats]] = {}

    def value(load: Floats) -> Floats:
        if id(load) not in found:
            found[id(load)] = load, work(load)
        return found[id(load)][1]

    return value


def two_cantilevers(sheet: Sheet) -> Iterator[Part]:
    """McCullough's wall footing: each projection takes half the load, and the middle none."""
    projection = once(lambda: _projection(sheet, "wall_thickness"))
    force = _kept(lambda load: _force(sheet, load * sheet.width / 2))

    def pressure(load: Floats) -> Floats:
        return _pressure(sheet, force(load) / (projection() * sheet.width))

    yield from _parts(sheet, pressure, force, lambda load: force(load) * projection() / 2)


def crossed_beams(sheet: Sheet) -> Iterator[Part]:
    """McCullough's column footing: four cantilevers as wide as the column share its load."""
    force = _kept(lambda load: _force(sheet, load / 4))

    def moment(load: Floats) -> Floats:
        return force(load) * _projection(sheet, "column_width") / 2

    yield from _parts(sheet, partial(_under_square, sheet), force, moment, "column_width")


def trapezoids(sheet: Sheet) -> Iterator[Part]:
    """Marsh's column footing: the bars under the column carry the ground under each trapezoid."""
    pressure = _kept(partial(_under_square, sheet))

    def force(load: Floats) -> Floats:
        ground = (sheet.field("width") ** 2 - sheet.field("column_width") ** 2) / 4
        return _force(sheet, pressure(load) * ground)

    def moment(load: Floats) -> Floats:
        a = _projection(sheet, "column_width")
        return pressure(load) * (sheet.field("column_width") * a**2 / 2 + 2 * a**3 / 3)

    yield from _parts(sheet, pressure, force, moment, "column_width")


def _with_own_weight(sheet: Sheet, pressure: Floats) -> Floats:
    depth = "depth" if sheet.has("depth") else "effective_depth"
    if depth != "depth":
        sheet.caution("`depth` is not given: the footing is weighed to its `effective_depth`.")
    whole = pressure + sheet.provision("unit_weight").value * sheet.field(depth)
    return sheet.step("Fw", whole, PRESSURE, "the same, with the footing's own weight")


def _parts(
    sheet: Sheet, pressure: OfLoad, force: OfLoad, moment: OfLoad, width: str | None = None
) -> Iterator[Part]:
    axial = AxialLoad(sheet)
    base = Action(sheet, "base", f"{sheet.kind}-base", lambda: pressure(axial.under()), "bearing")
    yield base
    if axial.carried is None:
        sheet.note(
            "`axial_load` is the whole load on the ground: the footing's weight is not added."
        )
    else:
        yield from axial.carried.doubts()
        if sheet.word("self_weight", True):
            whole = partial(_with_own_weight, sheet)
            yield Action(sheet, "base", f"{sheet.kind}-ground", lambda: whole(base.value))
    if width and sheet.has("bars"):
        said = (
            "All of `bars` is taken to lie under the column. Give a pitch, or `base_bars`, if not."
        )
        sheet.caution(said, sheet.batch.expand("bars", "shared") == 0)
    elif not width and sheet.has("stirrups"):
        said = "One set of `stirrups` is taken to each `spacing` of wall"
        sheet.caution(f"{said}: by default a foot, or a metre for metric bars.")
    elif width and sheet.has("steel_area"):
        sheet.caution("All of `steel_area` is taken to lie under the column.")
    at_the_face = axial.effect(
        lambda load: sheet.step("M", moment(load), MOMENT, "moment at the face"), MOMENT
    )
    root = Bending(sheet, "support", at_the_face, width=width)
    yield root
    yield Shear(root, "support", axial.effect(force, FORCE), "direct-shear")
    yield from doubts.about_binding(sheet, "stirrups", "column_width")
    yield from doubts.about_zones(sheet, "stirrups")


def _projection(sheet: Sheet, carried: str) -> Floats:
    projection = (sheet.field("width") - sheet.field(carried)) / 2
    return sheet.step("a", projection, LENGTH, "projection beyond the face")


def _force(sheet: Sheet, force: Floats) -> Floats:
    return sheet.step("V", force, FORCE, "load on one cantilever")


def _pressure(sheet: Sheet, pressure: Floats) -> Floats:
    return sheet.step("F", pressure, PRESSURE, "pressure on the ground")


def _under_square(sheet: Sheet, load: Floats) -> Floats:
    return _pressure(sheet, load / sheet.field("width") ** 2)


def _under_the_column(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, batch.numbers("column_width"), inset_of(batch, "effective_depth"))


def _bearing(method: str) -> tuple[Check, ...]:
    kind = method.replace("_", "-")
    return (
        Check("bearing", method, bearing, on=f"{kind}-base", strength=True, answers="bearing"),
        Check("gross-bearing", method, bearing, on=f"{kind}-ground", strength=True),
    )


KINDS = (
    Kind(
        WallFooting.kind,
        fields=fields_of(WallFooting, _FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        takes_default=takes_axial_default,
        completed=_strip_completed,
        misfits=_strip_misfits,
        statics="wall_footing",
        modes=(BEARING, *SPANNING),
        provisions=(Provision("wall_footing", None, "how a wall footing is worked"),),
        checks=_bearing("wall_footing"),
        methods=(Method("wall_footing", "two-cantilevers", two_cantilevers),),
        designed=(Placing(),),
        factored=True,
        rated=("axial_load",),
    ),
    Kind(
        ColumnFooting.kind,
        fields=fields_of(ColumnFooting, _FIELDS),
        materials=MATERIALS,
        counted_or_spaced=("bars",),
        contradictions=_contradictions,
        takes_default=takes_axial_default,
        completed=_pad_completed,
        misfits=_pad_misfits,
        statics="column_footing",
        modes=(BEARING, *SPANNING),
        provisions=(Provision("column_footing", None, "how a column footing is worked"),),
        checks=_bearing("column_footing"),
        methods=(
            Method("column_footing", "crossed-beams", crossed_beams),
            Method("column_footing", "trapezoids", trapezoids),
        ),
        designed=(Placing(room=_under_the_column, replaces=("base_bars",)),),
        factored=True,
        rated=("axial_load",),
    ),
)
