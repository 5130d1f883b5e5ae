"""Beams and T-beams, with lintels and hung partition walls, which are beams too."""

from collections.abc import Iterator
from typing import Literal

import attrs

from rcrules.checks import reactions
from rcrules.checks.check import Method
from rcrules.checks.failure_modes import SPANNING
from rcrules.checks.parts import Part
from rcrules.checks.placing import Placing, between_covers, in_layers, inset_of
from rcrules.checks.sheet import Sheet
from rcrules.codes.provisions import Provision
from rcrules.kinds import span_parts, spanning
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, fields_of
from rcrules.kinds.spanning import OneWay
from rcrules.model import fields, fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.carries import ENDS
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, needs, typed, within
from rcrules.units.measures import PRESSURE


@typed
class _Rib(OneWay):
    width: str | None = None
    spacing: str | None = None
    stirrups: str | None = None
    bent_bars: str | None = None
    bent_angle: str | None = None
    bend_points: str | None = None
    carries: str | None = None


@typed
class Beam(_Rib):
    """A rectangular beam or, with `flange_thickness`, a T-beam."""

    kind = "beam"

    flange_thickness: str | None = None
    flange_width: str | None = None
    square_bays: bool | None = None


@typed
class Lintel(_Rib):
    """A beam. Where a code allows it, `worked_as="slab"` gives it a slab's stresses."""

    kind = "lintel"

    worked_as: Literal["beam", "slab"] | None = None


@typed
class PartitionWall(_Rib):
    """A wall hung between two others: a deep beam, `width` thick and `depth` high."""

    kind = "partition-wall"


_FIELDS = {
    "square_bays": Field(
        "the floor's bays are square, or nearly", parse=fields.parse_flag, watched=True
    ),
    "worked_as": fields.choice(
        "how a lintel is worked, where a code gives the choice", ("beam", "slab"), "beam"
    )._replace(watched=True),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from spanning.one_way_contradictions(batch, False, _is_deep(batch))
    for load in ("dead_load", "live_load"):
        if batch.has(load) and batch.measure(load) == PRESSURE and not batch.has("spacing"):
            message = f"is required, since `{load}` is a pressure"
            mend = "Add the distance between beams, or give the load per length."
            yield Breach("spacing", message, mend, missing=True)
    yield from within(batch, "width", "spacing", may_equal=True)
    for action in filter(batch.has, fields.ACTIONS if batch.has("carries") else ()):
        yield Breach("carries", f"contradicts `{action}`", "Give one or the other.")
    yield from _bends(batch)
    yield from needs(batch, "bent_angle", "bent_bars")
    if batch.has("bent_angle"):
        steep = batch.numbers("bent_angle") > 90
        yield Breach("bent_angle", "is over 90 deg", "Measure from the beam's axis.", steep)
    yield from needs(batch, "flange_thickness", "spacing", "flange_width")
    yield from needs(batch, "flange_width", "flange_thickness")
    yield from within(batch, "flange_thickness", "depth")
    yield from within(batch, "width", "flange_width", may_equal=True)


def _bends(batch: Batch) -> Iterator[Breach]:
    yield from needs(batch, "bend_points", "bent_bars")
    if not batch.has("bend_points"):
        return
    if batch.first("support") == "cantilever":
        yield Breach("bend_points", "a cantilever has no bottom bars to bend up", "Drop it.")
    spans = [batch.numbers(name) for name in ("span", "clear_span") if batch.has(name)]
    spans += [spanning.lengths_of(batch).max(axis=1)] if batch.has("span_lengths") else []
    for span in spans[:1]:
        past = 2 * batch.expand("bend_points", "values").max(axis=1) > span * (1 + 1e-9)
        yield Breach("bend_points", "a bend lies past mid-span", "Measure from each support.", past)


def _is_deep(batch: Batch) -> bool:
    return bool(batch.first("kind") == PartitionWall.kind)


def _misfits(batch: Batch) -> Iterator[Misfit]:
    yield from spanning.misfits(batch, "width", _is_deep(batch))
    yield from fit.legs(batch, "width")


def _completed(batch: Batch) -> Batch:
    batch = spanning.completed(batch, "width")
    if batch.has("bent_bars") and batch.has("bars") and not batch.has("bars_at_support"):
        unbent = batch.combine(Bars.less, "bars", "bent_bars")
        return batch.with_column("bars_at_support", unbent)
    return batch


def deep_beam(sheet: Sheet) -> Iterator[Part]:
    sheet.note("The wall is checked for vertical load only: sideways thrust is not covered.")
    return span_parts.parts(sheet)


def _at_the_bottom(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, between_covers(batch), inset_of(batch, "effective_depth"))


def _at_the_top(batch: Batch, size: Floats) -> Floats:
    inset = inset_of(batch, "top_effective_depth", "effective_depth")
    return in_layers(batch, size, between_covers(batch), inset)


def _in_compression(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, between_covers(batch), batch.numbers("compression_depth"))


_OLD_BARS = ("bars_at_support", "bent_bars", "bent_angle", "bend_points")
_IN_A_RIB = (
    Placing(
        "bars",
        _at_the_bottom,
        replaces=_OLD_BARS,
        helper=Placing("compression_bars", _in_compression),
    ),
    Placing("top_bars", _at_the_top),
)
_BEAM = Kind(
    Beam.kind,
    fields=fields_of(Beam, _FIELDS),
    materials=MATERIALS,
    contradictions=_contradictions,
    takes_default=spanning.takes_default,
    completed=_completed,
    analysed=True,
    misfits=_misfits,
    statics=span_parts.parts,
    modes=SPANNING,
    rests_on=("", *ENDS),
    reaction=reactions.of_one_way,
    factored=True,
    rated=("live_load",),
    designed=_IN_A_RIB,
)
KINDS = (
    _BEAM,
    attrs.evolve(_BEAM, name=Lintel.kind, family=Beam.kind, fields=fields_of(Lintel, _FIELDS)),
    attrs.evolve(
        _BEAM,
        name=PartitionWall.kind,
        family=Beam.kind,
        fields=fields_of(PartitionWall),
        statics="partition_wall",
        provisions=(Provision("partition_wall", None, "how a hung partition wall is worked"),),
        methods=(Method("partition_wall", "deep-beam", deep_beam),),
    ),
)
