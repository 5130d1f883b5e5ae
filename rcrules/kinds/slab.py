"""Slabs that span one way."""

from functools import partial
from typing import Literal

import attrs
import numpy as np

from rcrules.checks import reactions
from rcrules.checks.check import Method
from rcrules.checks.elastic import elastic
from rcrules.checks.failure_modes import SPANNING
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.kinds import span_parts, spanning
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, fields_of
from rcrules.kinds.spanning import OneWay
from rcrules.mechanics.statics import first_support_coefficient
from rcrules.model.carries import ENDS
from rcrules.model.columns import Floats


@attrs.frozen(kw_only=True)
class Slab(OneWay):
    """A one-way slab, worked per unit width."""

    kind = "slab"

    use: Literal["floor", "highway", "sidewalk"] | None = None


def three_moment(sheet: Sheet) -> Floats:
    return np.asarray(1 / first_support_coefficient(sheet.word("spans")))


KINDS = (
    Kind(
        Slab.kind,
        fields=fields_of(Slab),
        materials=MATERIALS,
        per_width=True,
        contradictions=partial(spanning.one_way_contradictions, per_width=True),
        takes_default=spanning.takes_default,
        completed=spanning.completed,
        analysed=True,
        misfits=spanning.misfits,
        statics=span_parts.parts,
        modes=SPANNING,
        methods=(
            Method("support_moment_divisor", "three-moment", three_moment),
            Method("span_analysis", "elastic", elastic),
        ),
        rests_on=("", *ENDS),
        reaction=reactions.of_one_way,
        rated=("live_load",),
        designed=(Placing(replaces=("bars_at_support",)), Placing("top_bars")),
    ),
)
