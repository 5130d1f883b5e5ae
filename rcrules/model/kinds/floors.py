"""Slabs, beams, lintels and hung partition walls."""

from collections.abc import Iterator

import attrs
import numpy as np

from rcrules.model import fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.fields import ACTIONS
from rcrules.model.fit import Misfit
from rcrules.model.kinds.base import Breach, Member, needs, steel_area, within
from rcrules.units.measures import PRESSURE, ROUNDING


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class _Spanning(Member):
    span: str | None = None
    clear_span: str | None = None
    bearing: str | None = None
    support: str | None = None
    spans: int | None = None
    effective_depth: str | None = None
    top_effective_depth: str | None = None
    top_bars: str | None = None
    top_steel_area: str | None = None
    bars_at_support: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        support = batch.first("support")
        if support is None and not batch.has(*ACTIONS):
            mend = "Add it: simple, partly-fixed, fixed, cantilever or continuous."
            yield Breach("support", "is required, and is never guessed", mend, missing=True)
        if support == "continuous" and batch.first("spans", 0) < 2 and not batch.has("moment"):
            message = "a continuous member needs a count of 2 or more"
            yield Breach("spans", message, "Add it, like spans = 3.", missing=True)
        if support not in ("continuous", None) and batch.first("spans", 1) != 1:
            mend = 'Drop it, or set support = "continuous".'
            yield Breach("spans", f"contradicts support = {support}", mend)
        if support == "cantilever" and batch.has("support_moment"):
            mend = "Give the moment at a cantilever's root as `moment`."
            yield Breach("support_moment", "contradicts support = cantilever", mend)
        if support == "cantilever":
            yield from _root_steel(batch)
        yield from within(batch, "top_effective_depth", "depth")
        for span in filter(batch.has, ("span", "clear_span")):
            if batch.has("depth") and support != "cantilever" and cls.kind != "partition-wall":
                stub = batch.numbers(span) < batch.numbers("depth") / 2
                yield Breach(span, "is less than half of `depth`", "Check the units.", stub)
        yield from _bars_at_support(batch)

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        width = None if cls.per_width else "width"
        depth = "depth" if batch.has("depth") else "effective_depth"
        for span in ("span", "clear_span"):
            deep = cls.kind == "partition-wall"
            yield from fit.shorter(batch, span, depth, cls.kind, 1 / 4 if deep else 1)
        spread = next(filter(batch.has, ("flange_width", "spacing")), width)
        top = spread if batch.has("flange_thickness") else width
        main = top if batch.first("support") == "cantilever" else width
        yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"), main)
        yield from fit.near_a_face(batch, "long_bars", fit.inset_of(batch, "long_effective_depth"))
        for way, across in (("", top), ("long_", None)):
            depths = ("top_effective_depth", f"{way}effective_depth")
            inset = fit.inset_of(batch, next(filter(batch.has, depths), depths[-1]))
            yield from fit.near_a_face(batch, f"{way}top_bars", inset, across, covered=False)
        if batch.has("compression_depth"):
            inset = batch.numbers("compression_depth"), "`compression_depth`"
            yield from fit.near_a_face(batch, "compression_bars", inset, top, covered=False)


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class _OneWay(_Spanning):
    compression_bars: str | None = None
    compression_steel_area: str | None = None
    compression_depth: str | None = None
    point_loads: str | None = None
    moment: str | None = None
    support_moment: str | None = None
    shear: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from super().breaches(batch)
        yield from within(batch, "compression_depth", "effective_depth")
        for span in ("span", "clear_span"):
            if batch.has(span) and batch.has("point_loads"):
                farthest = batch.expand("point_loads", "positions")[:, -1]
                beyond = farthest > batch.numbers(span) * (1 + ROUNDING)
                mend = "Measure from the left support, or from a cantilever's root."
                yield Breach("point_loads", f"a load lies beyond `{span}`", mend, beyond)


@attrs.frozen(kw_only=True)
class Slab(_OneWay):
    """A one-way slab, worked per unit width."""

    kind = "slab"
    per_width = True


@attrs.frozen(kw_only=True)
class TwoWaySlab(_Spanning):
    """A panel on four edges. `span`, `bars` and `effective_depth` are the short way."""

    kind = "two-way-slab"
    family = "slab"
    per_width = True

    long_span: str | None = None
    long_effective_depth: str | None = None
    long_bars: str | None = None
    long_steel_area: str | None = None
    long_top_bars: str | None = None
    long_top_steel_area: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from super().breaches(batch)
        if batch.first("support") == "cantilever":
            yield Breach("support", "a panel on four edges is no cantilever", 'Use kind = "slab".')
        yield from within(batch, "span", "long_span", may_equal=True)
        yield from within(batch, "clear_span", "long_span", may_equal=True)
        yield from within(batch, "long_effective_depth", "depth")


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class _Rib(_OneWay):
    width: str | None = None
    spacing: str | None = None
    stirrups: str | None = None
    bent_bars: str | None = None
    bent_angle: str | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from super().breaches(batch)
        for load in ("dead_load", "live_load"):
            if batch.has(load) and batch.measure(load) == PRESSURE and not batch.has("spacing"):
                message = f"is required, since `{load}` is a pressure"
                mend = "Add the distance between beams, or give the load per length."
                yield Breach("spacing", message, mend, missing=True)
        yield from within(batch, "width", "spacing", may_equal=True)
        yield from needs(batch, "bent_angle", "bent_bars")
        if batch.has("bent_angle"):
            steep = batch.numbers("bent_angle") > 90
            yield Breach("bent_angle", "is over 90 deg", "Measure from the beam's axis.", steep)

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        yield from super().misfits(batch)
        yield from fit.legs(batch, "width")
        if not batch.has("bent_bars") or (main := steel_area(batch)) is None:
            return
        some = list(filter(batch.has, ("bent_bars", "bars_at_support")))
        named = " and ".join(f"`{name}`" for name in some)
        if batch.has("bars"):
            extra = ~batch.where(Bars.holds, "bars", *some)
            yield Misfit("bent_bars", f"{named} are not all among `bars`", extra)
        else:
            extra = np.sum([batch.expand(name, "area") for name in some], axis=0) > 1.01 * main
            yield Misfit("bent_bars", f"{named} are more than `steel_area`", extra)

    @classmethod
    def completed(cls, batch: Batch) -> Batch:
        if batch.has("bent_bars") and batch.has("bars") and not batch.has("bars_at_support"):
            unbent = batch.combine(Bars.less, "bars", "bent_bars")
            return batch.with_column("bars_at_support", unbent)
        return batch


@attrs.frozen(kw_only=True)
class Beam(_Rib):
    """A rectangular beam or, with `flange_thickness`, a T-beam."""

    kind = "beam"

    flange_thickness: str | None = None
    flange_width: str | None = None
    square_bays: bool | None = None

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        yield from super().breaches(batch)
        yield from needs(batch, "flange_thickness", "spacing", "flange_width")
        yield from needs(batch, "flange_width", "flange_thickness")
        yield from within(batch, "flange_thickness", "depth")
        yield from within(batch, "width", "flange_width", may_equal=True)


@attrs.frozen(kw_only=True)
class Lintel(_Rib):
    """A beam. Where a code allows it, `worked_as="slab"` gives it a slab's stresses."""

    kind = "lintel"
    family = "beam"

    worked_as: str | None = None


@attrs.frozen(kw_only=True)
class PartitionWall(_Rib):
    """A wall hung between two others: a deep beam, `width` thick and `depth` high."""

    kind = "partition-wall"
    family = "beam"


def _root_steel(batch: Batch) -> Iterator[Breach]:
    """A cantilever is checked on `bars`, which would flatter it if they were its bottom bars."""
    main, top = steel_area(batch), steel_area(batch, "top_")
    if main is not None and top is not None:
        mend = "A cantilever's main steel is at the top: give it as `bars`, and drop this."
        field = "top_bars" if batch.has("top_bars") else "top_steel_area"
        yield Breach(field, "contradicts the main steel", mend, top * (1 + ROUNDING) < main)


def _bars_at_support(batch: Batch) -> Iterator[Breach]:
    main = steel_area(batch)
    if main is None or not batch.has("bars_at_support"):
        return
    extra = batch.expand("bars_at_support", "area") > main * (1 + ROUNDING)
    if batch.has("bars"):
        surface = batch.expand("bars", "perimeter") * (1 + ROUNDING)
        extra = extra | (batch.expand("bars_at_support", "perimeter") > surface)
    mend = "Give only those of the main bars that reach the bearing."
    yield Breach("bars_at_support", "is more than the main steel", mend, extra)
