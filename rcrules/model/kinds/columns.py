"""Columns."""

from collections.abc import Iterator

import attrs

from rcrules.model.batch import Batch
from rcrules.model.kinds.base import Breach, Member, needs, within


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


def steel_near_faces(batch: Batch) -> Iterator[Breach]:
    if batch.has("compression_depth") and batch.has("depth"):
        past = 2 * batch.numbers("compression_depth") > batch.numbers("depth")
        mend = "Measure from each face to the bars nearest it."
        yield Breach("compression_depth", "is more than half of `depth`", mend, past)
