"""What slabs and beams have in common: their fields, and which cannot stand together."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, Literal

import numpy as np

from rcrules.kinds import drawings, reinforced
from rcrules.kinds.reinforced import Reinforced
from rcrules.model import fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Floats
from rcrules.model.fields import ACTIONS, FORCES, PLACED_LOADS
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, steel_area, typed, within
from rcrules.text import slug
from rcrules.units.measures import FORCE, ROUNDING

Support = Literal["simple", "partly-fixed", "fixed", "cantilever", "continuous"]


@typed
class Spanner(Reinforced):
    span: str | None = None
    clear_span: str | None = None
    bearing: str | None = None
    support: Support | None = None
    spans: int | None = None
    effective_depth: str | None = None
    top_effective_depth: str | None = None
    top_bars: str | None = None
    top_steel_area: str | None = None
    bars_at_support: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None


@typed
class OneWay(Spanner):
    compression_bars: str | None = None
    compression_steel_area: str | None = None
    compression_depth: str | None = None
    span_lengths: str | None = None
    point_loads: str | None = None
    dead_point_loads: str | None = None
    patch_loads: str | None = None
    dead_patch_loads: str | None = None
    moment: str | None = None
    support_moment: str | None = None
    shear: str | None = None


def takes_default(name: str, member: Mapping[str, Any]) -> bool:
    support = slug(str(member.get("support")), "-")
    if name in ("dead_load", "live_load"):  # they are on the slab, and would count twice
        return "carries" not in member
    if name == "spans":
        return support == "continuous"
    return not (name.startswith("top_") and support == "cantilever")


def contradictions(batch: Batch, per_width: bool, deep: bool = False) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, per_width)
    support = batch.first("support")
    if support is None and not batch.has(*ACTIONS, FORCES):
        mend = "Add it: simple, partly-fixed, fixed, cantilever or continuous."
        yield Breach("support", "is required, and is never guessed", mend, missing=True)
    if (
        support == "continuous"
        and batch.first("spans", 0) < 2
        and not batch.has("moment", "span_lengths", FORCES)
    ):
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
        if batch.has("depth") and support != "cantilever" and not deep:
            stub = batch.numbers(span) < batch.numbers("depth") / 2
            yield Breach(span, "is less than half of `depth`", "Check the units.", stub)
    yield from _bars_at_support(batch)


def one_way_contradictions(batch: Batch, per_width: bool, deep: bool = False) -> Iterator[Breach]:
    yield from contradictions(batch, per_width, deep)
    yield from within(batch, "compression_depth", "effective_depth")
    lengths = {name: batch.numbers(name) for name in ("span", "clear_span") if batch.has(name)}
    if batch.has("span_lengths"):
        lengths = {"span_lengths": lengths_of(batch).sum(axis=1)}
        if batch.first("support") != "continuous" or batch.first("span_lengths").variant < 2:
            mend = 'Give two or more, with support = "continuous"; or give `span`.'
            yield Breach("span_lengths", "is for continuous members", mend)
        for load in filter(batch.has, ("dead_load", "live_load")):
            if batch.measure(load) == FORCE:
                yield Breach(
                    load, "is a whole force, and there are several spans", "Give it per length."
                )
    for loads, (name, length) in product((*PLACED_LOADS, "carries"), lengths.items()):
        if batch.given(loads) is not False:
            beyond = batch.expand(loads, "farthest") > length * (1 + ROUNDING)
            mend = "Measure from the left support, or from a cantilever's root."
            yield Breach(loads, f"a load lies beyond `{name}`", mend, beyond)


def lengths_of(batch: Batch) -> Floats:
    """Members × spans."""
    return batch.expand("span_lengths", "values")[:, : batch.first("span_lengths").variant]


def completed(batch: Batch, width: str | None = None) -> Batch:
    """With `span_lengths`, a rule that asks for the span is given the longest."""
    if batch.has("span_lengths"):
        count = Coded(np.ones(batch.size, np.int8), [None, batch.first("span_lengths").variant])
        batch = batch.with_numbers("span", lengths_of(batch).max(axis=1)).with_column(
            "spans", count
        )
    return drawings.completed(batch, width)


def misfits(batch: Batch, width: str | None = None, deep: bool = False) -> Iterator[Misfit]:
    depth = "depth" if batch.has("depth") else "effective_depth"
    if batch.has("span_lengths"):
        shortest = batch.with_numbers("span", lengths_of(batch).min(axis=1))
        for misfit in fit.shorter(
            shortest, "span", depth, batch.first("kind"), 1 / 4 if deep else 1
        ):
            yield Misfit(
                "span_lengths",
                misfit.message.replace("`span`", "one of `span_lengths`"),
                misfit.where,
            )
    for span in () if batch.has("span_lengths") else ("span", "clear_span"):
        yield from fit.shorter(batch, span, depth, batch.first("kind"), 1 / 4 if deep else 1)
    spread = next(filter(batch.has, ("flange_width", "spacing")), width)
    top = spread if batch.has("flange_thickness") else width
    main = top if batch.first("support") == "cantilever" else width
    yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"), main)
    yield from fit.near_a_face(batch, "long_bars", fit.inset_of(batch, "long_effective_depth"))
    for way, across in (("", top), ("long_", None)):
        depths = ("top_effective_depth", f"{way}effective_depth")
        inset = fit.inset_of(batch, next(filter(batch.has, depths), depths[-1]))
        yield from fit.near_a_face(batch, f"{way}top_bars", inset, across, covered=False)
    yield from _among_the_main_bars(batch)
    if batch.has("compression_depth"):
        inset = batch.numbers("compression_depth"), "`compression_depth`"
        yield from fit.near_a_face(batch, "compression_bars", inset, top, covered=False)


def _among_the_main_bars(batch: Batch) -> Iterator[Misfit]:
    some = list(filter(batch.has, ("bent_bars", "bars_at_support")))
    if not some or (main := steel_area(batch)) is None:
        return
    named = " and ".join(f"`{name}`" for name in some)
    if batch.has("bars"):
        codes, held = batch.combine(Bars.holds, "bars", *some)
        yield Misfit(some[0], f"{named} are not all among `bars`", ~np.array(held, bool)[codes])
    else:
        extra = np.sum([batch.expand(name, "area") for name in some], axis=0) > 1.01 * main
        yield Misfit(some[0], f"{named} are more than `steel_area`", extra)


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
