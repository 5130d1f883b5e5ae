"""Footings, retaining walls, tanks, pipes and arches."""

import math
from collections.abc import Iterator

import attrs

from rcrules.model import fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.fit import Misfit
from rcrules.model.kinds.base import Breach, Member, within
from rcrules.model.kinds.columns import steel_near_faces


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class _Footing(Member):
    width: str | None = None
    effective_depth: str | None = None
    axial_load: str | None = None
    allowable_bearing: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from within(batch, "wall_thickness", "width")
        yield from within(batch, "column_width", "width")


@attrs.frozen(kw_only=True)
class WallFooting(_Footing):
    """A strip footing, worked per unit length of the wall."""

    kind = "wall-footing"
    per_width = True

    wall_thickness: str | None = None

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"))


@attrs.frozen(kw_only=True)
class ColumnFooting(_Footing):
    """A square footing. Each way, it has `bars` under the column or at a pitch, or `base_bars`."""

    kind = "column-footing"
    counted_or_spaced = ("bars",)

    column_width: str | None = None
    stirrups: str | None = None
    base_bars: str | None = None

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        inset = fit.inset_of(batch, "effective_depth")
        yield from fit.near_a_face(batch, "bars", inset, "column_width", edges=False)
        yield from fit.legs(batch, "column_width")

    @classmethod
    def completed(cls, batch: Batch) -> Batch:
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


_BASE = ("toe", "heel", "base_thickness", "base_effective_depth", "allowable_bearing")
_BASE_STEEL = ("toe_bars", "toe_steel_area", "heel_bars", "heel_steel_area")


@attrs.frozen(kw_only=True)
class RetainingWall(Member):
    """A `cantilever` wall on a base, or a `simple` one, held at top and bottom.

    `depth`, `effective_depth` and `bars` are the stem's.
    """

    kind = "retaining-wall"
    per_width = True

    support: str | None = None
    height: str | None = None
    backfill: str | None = None
    surcharge: bool | None = None
    effective_depth: str | None = None
    toe: str | None = None
    heel: str | None = None
    base_thickness: str | None = None
    base_effective_depth: str | None = None
    toe_bars: str | None = None
    toe_steel_area: str | None = None
    heel_bars: str | None = None
    heel_steel_area: str | None = None
    allowable_bearing: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        support = batch.first("support")
        if support not in ("cantilever", "simple"):
            mend = "Write cantilever, or simple for a wall held at top and bottom."
            yield Breach("support", "must say how the wall stands", mend, missing=support is None)
        if support == "simple":
            for field in filter(batch.has, _BASE + _BASE_STEEL):
                yield Breach(field, "a wall held at top and bottom has no base", "Drop it.")
        if batch.first("surcharge") and batch.first("backfill") == "water":
            yield Breach("surcharge", "water cannot slope", "Drop it, or name the fill.")
        yield from within(batch, "base_effective_depth", "base_thickness")
        yield from within(batch, "depth", "height")

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"))
        in_base = fit.inset_of(batch, "base_effective_depth", "base_thickness")
        for field in ("toe_bars", "heel_bars"):
            yield from fit.near_a_face(batch, field, in_base, covered=False)


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class _Ring(Member):
    per_width = True

    diameter: str | None = None
    head: str | None = None
    pressure: str | None = None
    outside_pressure: str | None = None
    long_bars: str | None = None
    long_steel_area: str | None = None
    long_effective_depth: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from within(batch, "depth", "diameter")
        yield from within(batch, "long_effective_depth", "depth")

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        yield from fit.through_a_wall(batch, "bars", "long_bars")
        if batch.has("depth"):
            middle = batch.numbers("depth") / 2, "`depth`"
            for field in ("bars", "long_bars"):
                if batch.has(fit.area_twin(field)):
                    yield from fit.near_a_face(batch, field, middle)
            inset = fit.inset_of(batch, "long_effective_depth")
            yield from fit.near_a_face(batch, "long_bars", inset, covered=False)


@attrs.frozen(kw_only=True)
class Tank(_Ring):
    """A round tank's wall at one level: `depth` is its thickness and `bars` are its hoops."""

    kind = "tank"


@attrs.frozen(kw_only=True)
class Pipe(_Ring):
    """A round pipe: `depth` is its thickness and `bars` are its hoops."""

    kind = "pipe"


@attrs.frozen(kw_only=True)
class Arch(Member):
    """A small parabolic arch, worked per unit width. Half of `bars` lies at each face."""

    kind = "arch"
    per_width = True

    span: str | None = None
    rise: str | None = None
    compression_depth: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        if batch.has("rise") and batch.has("span"):
            steep = 2 * batch.numbers("rise") > batch.numbers("span")
            mend = "Check both values: only flat arches can be taken as parabolas."
            yield Breach("rise", "is more than half of `span`", mend, steep)
        yield from within(batch, "depth", "span")
        yield from steel_near_faces(batch)

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        if batch.has("compression_depth"):
            inset = batch.numbers("compression_depth"), "`compression_depth`"
            yield from fit.near_a_face(batch, "bars", inset)
