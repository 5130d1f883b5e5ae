"""Arches, by Marsh (1911), chapter IV. One with no `hinges` is his small parabolic arch."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal

import numpy as np

from rcrules.checks.check import Method
from rcrules.checks.effects import once
from rcrules.checks.failure_modes import ECCENTRIC, THRUST
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.loading import dead_loads, line_load, total
from rcrules.checks.parts import Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NotCovered
from rcrules.codes.provisions import Provision
from rcrules.errors import Unreadable
from rcrules.kinds import drawings, elastic_arch, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of, steel_near_faces
from rcrules.mechanics.sections import share
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, needs, typed, within
from rcrules.text import quote
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, ROUNDING, UNIT_WEIGHT
from rcrules.units.quantities import Notation, parse_quantity

_DEPTHS = ("quarter_depth", "springing_depth")
SHORTEST = 5  # depths in the span: a stouter ring is no curved beam


@typed
class Arch(Reinforced):
    """An arch, worked per unit width. Half of `bars` lies at each face."""

    kind = "arch"

    span: str | None = None
    rise: str | None = None
    compression_depth: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None
    hinges: Literal[0, 2, 3] | None = None
    curve: Literal["parabola", "segment"] | None = None
    quarter_depth: str | None = None
    springing_depth: str | None = None
    fill: str | None = None
    rib_shortening: bool | None = None
    load_anywhere: bool | None = None


def _parse_hinges(raw: object, notation: Notation) -> int:
    with suppress(Unreadable):
        if (count := parse_quantity(raw, [NUMBER], notation).value) in (0, 2, 3):
            return int(count)
    raise Unreadable(f"an arch cannot have {quote(raw)} hinges", "Write 0 (fixed), 2 or 3.")


_FIELDS = {
    "hinges": Field(
        "an arch's hinges: 0, 2 or 3",
        sign="not-negative",
        parse=_parse_hinges,
        whole=True,
        watched=True,
    ),
    "quarter_depth": fields.length("depth of an arch at the quarter span", "hq"),
    "springing_depth": fields.length("depth of an arch at its springings", "hs"),
    "fill": Field(
        "weight of the fill in an arch's haunches", "gamma_h", (UNIT_WEIGHT,), sign="not-negative"
    ),
    "rib_shortening": Field("count the shortening of an arch's rib", parse=fields.parse_flag),
    "load_anywhere": Field("an arch's live load may lie anywhere", parse=fields.parse_flag),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, True)
    if batch.has("hinges"):
        yield from _elastic_contradictions(batch)
    elif batch.has("rise") and batch.has("span"):
        steep = 2 * batch.numbers("rise") > batch.numbers("span")
        mend = "Check both values: only flat arches can be taken as parabolas."
        yield Breach("rise", "is more than half of `span`", mend, steep)
    yield from within(batch, "depth", "span")
    yield from steel_near_faces(batch)
    for name in ("curve", *_DEPTHS, "fill", "rib_shortening", "load_anywhere"):
        yield from needs(batch, name, "hinges")


def _elastic_contradictions(batch: Batch) -> Iterator[Breach]:
    if batch.first("curve") not in (None, "parabola", "segment"):
        yield Breach("curve", "is a dome's", "Use parabola or segment.")
    if batch.first("curve") == "segment" and batch.has("rise") and batch.has("span"):
        over = 2 * batch.numbers("rise") > batch.numbers("span") * (1 + ROUNDING)
        mend = "Check both values: a semicircle is the most."
        yield Breach("rise", "is more than half of `span`", mend, over)
    for name in filter(batch.has, _DEPTHS):
        yield from within(batch, name, "span")
        if batch.has("compression_depth"):
            past = 2 * batch.numbers("compression_depth") > batch.numbers(name)
            yield Breach(name, "is less than twice `compression_depth`", "Check both values.", past)


def _misfits(batch: Batch) -> Iterator[Misfit]:
    if batch.has("compression_depth"):
        inset = batch.numbers("compression_depth"), "`compression_depth`"
        yield from fit.near_a_face(batch, "bars", inset)
    for name in ("depth", *_DEPTHS) if batch.has("hinges") else ():
        yield from fit.shorter(batch, "span", name, "curved beam", SHORTEST)


def parabolic(sheet: Sheet) -> Iterator[Part]:
    """The small arch is hinged at the crown and the springings."""
    if sheet.has("hinges"):
        yield from sheet.run_method(sheet.provision("elastic_arch"))
        return
    sheet.note("The arch is taken as flat: its loads, and its own weight, are uniform on plan.")
    sheet.note("The abutments are taken to resist the thrust; they are not checked.")
    step, field = sheet.step, sheet.field
    steepest = sheet.optional("greatest_rise")
    if steepest and not sheet.work.at_most(field("rise") / field("span"), steepest.value):
        raise NotCovered("the arch rises too high for the method, which is for flat arches")
    dead = once(lambda: step("wd", total(dead_loads(sheet)), LINE_LOAD, "dead load"))
    live = once(lambda: step("wl", line_load(sheet, "live_load"), LINE_LOAD, "live load"))

    def at_springing() -> Floats:
        span, rise = field("span"), field("rise")
        thrust = (dead() + live()) * span**2 / (8 * rise) * np.sqrt(1 + 16 * rise**2 / span**2)
        return step("R", thrust, FORCE, "thrust at the springing, under full load")

    @once
    def at_quarter() -> Floats:
        span, rise = field("span"), field("rise")
        thrust = (live() + 2 * dead()) * span**2 / (16 * rise) * np.sqrt(1 + 4 * rise**2 / span**2)
        return step("T", thrust, FORCE, "thrust at the quarter point, live load on half the span")

    def eccentricity() -> Floats:
        moment = step("M", live() * field("span") ** 2 / 64, MOMENT, "moment at the quarter point")
        return step("e", share(moment, at_quarter()), LENGTH, "eccentricity of the thrust")

    yield Thrust(sheet, "springing", at_springing)
    yield Thrust(sheet, "quarter-span", at_quarter, eccentricity)


KINDS = (
    Kind(
        Arch.kind,
        fields=fields_of(Arch, _FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        completed=drawings.through_the_wall,
        misfits=_misfits,
        statics="arch",
        modes=(THRUST, ECCENTRIC),
        provisions=(
            Provision("arch", None, "how an arch is worked"),
            Provision("greatest_rise", NUMBER, "greatest rise over span of a flat arch", "v/L_max"),
            *elastic_arch.PROVISIONS,
        ),
        methods=(Method("arch", "parabolic", parabolic), *elastic_arch.METHODS),
        checks=elastic_arch.CHECKS,
        factored=True,
        rated=("live_load",),
        designed=(Placing(depths=("depth", *_DEPTHS)),),
    ),
)
