"""Slabs that span one way."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from rcrules.checks import reactions
from rcrules.checks.check import Method
from rcrules.checks.elastic import elastic
from rcrules.checks.failure_modes import SPANNING
from rcrules.checks.loaded_spans import count_of_spans
from rcrules.checks.parts import Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.kinds import span_parts, spanning, toppings
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, fields_of
from rcrules.kinds.spanning import OneWay
from rcrules.mechanics.statics import first_support_coefficient
from rcrules.model.batch import Batch
from rcrules.model.carries import ENDS
from rcrules.model.columns import Floats
from rcrules.model.forms import Breach, typed


@typed
class Slab(OneWay):
    """A one-way slab, worked per unit width."""

    kind = "slab"

    use: Literal["floor", "highway", "sidewalk"] | None = None
    cross_bars: str | None = None
    cross_steel_area: str | None = None
    exposed: bool | None = None
    topping: toppings.Topping | None = None
    topping_thickness: str | None = None


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from spanning.one_way_contradictions(batch, per_width=True)
    yield from toppings.contradictions(batch)


def _parts(sheet: Sheet) -> list[Part]:
    plain = list(span_parts.parts(sheet))
    return [*plain, *toppings.parts(sheet, plain)]


def three_moment(sheet: Sheet) -> Floats:
    return np.asarray(1 / first_support_coefficient(count_of_spans(sheet)))


KINDS = (
    Kind(
        Slab.kind,
        fields=fields_of(Slab, toppings.FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        takes_default=spanning.takes_default,
        completed=spanning.completed,
        analysed=True,
        misfits=spanning.misfits,
        statics=_parts,
        modes=SPANNING,
        provisions=toppings.PROVISIONS,
        checks=toppings.CHECKS,
        methods=(
            Method("support_moment_divisor", "three-moment", three_moment),
            Method("span_analysis", "elastic", elastic),
        ),
        rests_on=("", *ENDS),
        reaction=reactions.of_one_way,
        factored=True,
        rated=("live_load",),
        designed=(Placing(replaces=("bars_at_support",)), Placing("top_bars")),
    ),
)
