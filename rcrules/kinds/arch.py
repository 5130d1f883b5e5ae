"""Small parabolic arches, by Marsh (1911), chapter IV: hinged at the crown and the springings."""

from collections.abc import Iterator

import attrs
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
from rcrules.kinds import drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of, steel_near_faces
from rcrules.mechanics.sections import share
from rcrules.model import fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, within
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER


@attrs.frozen(kw_only=True)
class Arch(Reinforced):
    """A small parabolic arch, worked per unit width. Half of `bars` lies at each face."""

    kind = "arch"

    span: str | None = None
    rise: str | None = None
    compression_depth: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, True)
    if batch.has("rise") and batch.has("span"):
        steep = 2 * batch.numbers("rise") > batch.numbers("span")
        mend = "Check both values: only flat arches can be taken as parabolas."
        yield Breach("rise", "is more than half of `span`", mend, steep)
    yield from within(batch, "depth", "span")
    yield from steel_near_faces(batch)


def _misfits(batch: Batch) -> Iterator[Misfit]:
    if batch.has("compression_depth"):
        inset = batch.numbers("compression_depth"), "`compression_depth`"
        yield from fit.near_a_face(batch, "bars", inset)


def parabolic(sheet: Sheet) -> Iterator[Part]:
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
        fields=fields_of(Arch),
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
        ),
        methods=(Method("arch", "parabolic", parabolic),),
        rated=("live_load",),
        designed=(Placing(),),
    ),
)
