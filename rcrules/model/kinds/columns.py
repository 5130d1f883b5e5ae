"""Columns."""

from collections.abc import Iterator
from functools import reduce

import attrs
import numpy as np

from rcrules.model import fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Mask
from rcrules.model.fit import Misfit
from rcrules.model.kinds.base import Breach, Member, needs, steel_area, within


@attrs.frozen(kw_only=True)
class Column(Member):
    """A column, `width` by `depth`, or round with a `diameter`."""

    kind = "column"

    width: str | None = None
    diameter: str | None = None
    height: str | None = None
    axial_load: str | None = None
    eccentricity: str | None = None
    compression_depth: str | None = None
    ties: str | None = None
    spiral: str | None = None
    core_diameter: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        if batch.has("diameter") and batch.has("depth"):
            yield Breach("depth", "contradicts `diameter`", "Give one or the other.")
        yield from needs(batch, "spiral", "core_diameter")
        for side in ("width", "depth", "diameter"):
            yield from within(batch, "core_diameter", side, may_equal=True)
        yield from steel_near_faces(batch)

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        sides = ("diameter",) if batch.has("diameter") else ("width", "depth")
        if not all(map(batch.has, sides)):
            return
        least = reduce(np.minimum, map(batch.numbers, sides))
        named = ", ".join(f"`{name}`" for name in filter(batch.has, ("cover", *sides)))
        if batch.has("height"):
            message = f"`height` is less than `{sides[0]}`, which is no column: check the units"
            yield Misfit("height", message, batch.numbers("height") < least)
        if batch.has("spiral"):
            widest = least - 2 * fit.cover_of(batch)
            if batch.has("cover"):  # it is to the main bars, and the spiral lies outside them
                widest = widest + 2 * batch.expand("spiral", "size")
            wide = batch.numbers("core_diameter") > widest + fit.SLACK
            yield Misfit("core_diameter", f"`core_diameter` cannot fit within {named}", wide)
        if (steel := steel_area(batch)) is None:
            return
        field = "bars" if batch.has("bars") else "steel_area"
        area = reduce(np.multiply, map(batch.numbers, sides))
        area = np.pi * area**2 / 4 if batch.has("diameter") else area
        crowded = steel > fit.MOST_COLUMN_STEEL * area
        if batch.has("bars"):
            size, count = fit.mean_size(batch, "bars"), batch.expand("bars", "number")
            cover = fit.cover_of(batch)
            crowded = crowded | (count * (1 + fit.GAP) * size > ring_length(batch, cover, size))
        yield Misfit(field, f"`{field}` cannot fit within {named}", crowded)
        if batch.has("bars") and batch.has("compression_depth") and not batch.has("diameter"):
            row = (np.ceil(count / 2) * (1 + fit.GAP) - fit.GAP) * size + 2 * cover
            tight = (row > batch.numbers("width") + fit.SLACK) & is_eccentric(batch)
            yield Misfit("bars", "half of `bars` cannot lie across `width` at each face", tight)
            proud = cover + size / 2 > batch.numbers("compression_depth") + fit.SLACK
            yield Misfit("bars", "`bars` and `cover` cannot fit within `compression_depth`", proud)


def is_eccentric(batch: Batch) -> Mask:
    if not batch.has("eccentricity"):
        return np.zeros(batch.size, bool)
    return np.asarray(batch.numbers("eccentricity") != 0)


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


def steel_near_faces(batch: Batch) -> Iterator[Breach]:
    if batch.has("compression_depth") and batch.has("depth"):
        past = 2 * batch.numbers("compression_depth") > batch.numbers("depth")
        mend = "Measure from each face to the bars nearest it."
        yield Breach("compression_depth", "is more than half of `depth`", mend, past)
