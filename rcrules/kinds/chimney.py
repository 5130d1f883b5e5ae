"""Round chimneys under wind, by McCullough (1908), chapter IV. The shaft is worked at its foot."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from rcrules.checks.actions import within_limit
from rcrules.checks.check import Check, Method
from rcrules.checks.failure_modes import BEARING, SPANNING, THRUST
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.checks.sketches import Comparisons, Sketch, bar_row, section_of
from rcrules.codes.figures import Comparison, Figure
from rcrules.codes.provisions import Provision
from rcrules.kinds import bases, chimney_base, drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of
from rcrules.mechanics.chimneys import MODULUS, Ring, ring_stresses
from rcrules.mechanics.formula import only
from rcrules.mechanics.sections import share
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, typed, within
from rcrules.units.measures import AREA, FORCE, LENGTH, MOMENT, PRESSURE, SHARE, STRESS


@typed
class Chimney(Reinforced):
    """A round shaft on a square base. `diameter` is outside, and `depth` is the wall's thickness.

    `bars` are vertical. `toe_bars` lie each way in the base's bottom, and `heel_bars` in its top.
    """

    kind = "chimney"

    height: str | None = None
    diameter: str | None = None
    embedment: str | None = None
    base_width: str | None = None
    base_thickness: str | None = None
    base_effective_depth: str | None = None
    toe_bars: str | None = None
    toe_steel_area: str | None = None
    heel_bars: str | None = None
    heel_steel_area: str | None = None
    allowable_bearing: str | None = None
    founding_depth: str | None = None


_FIELDS = {
    **bases.FIELDS,
    "base_width": fields.distance("side of a chimney's square base", "B"),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, True)
    if batch.has("depth") and batch.has("diameter"):
        solid = 2 * batch.numbers("depth") >= batch.numbers("diameter")
        mend = "Give the wall's thickness as `depth`, and the outside diameter."
        yield Breach("depth", "is half of `diameter` or more, which leaves no flue", mend, solid)
    yield from within(batch, "diameter", "base_width", may_equal=True)
    yield from within(batch, "base_effective_depth", "base_thickness")


def _completed(batch: Batch) -> Batch:
    """A percentage of vertical steel is of the whole wall."""
    if batch.has("steel_area") and batch.has("depth") and batch.measure("steel_area") == SHARE:
        area = batch.numbers("steel_area") * batch.numbers("depth")
        batch = batch.with_numbers("steel_area", area, batch.fields["steel_area"].strip)
    return drawings.with_areas(batch, None)


def _misfits(batch: Batch) -> Iterator[Misfit]:
    yield from fit.shorter(batch, "height", "diameter", "cantilever")
    if batch.has("depth"):
        yield from fit.near_a_face(batch, "bars", (batch.numbers("depth") / 2, "`depth`"))
    yield from bases.misfits(batch)
    yield from bases.anchorable(batch, "embedment", "base_thickness", "diameter")


def _drawn(part: Part, made: Comparisons) -> Sketch | None:
    if part.location != "shaft":
        return section_of(part, made)
    depth = only(part.sheet.field("depth"))
    return Sketch("shaft", only(part.sheet.width), depth, (bar_row(part.steel, depth / 2, part),))


class Shaft:
    """The section at the foot, and what acts on it."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.step, self.field = sheet, sheet.step, sheet.field

    @cached_property
    def inside(self) -> Floats:
        inside = self.field("diameter") - 2 * self.field("depth")
        return self.step("Di", inside, LENGTH, "inside diameter")

    @cached_property
    def radius(self) -> Floats:
        radius = (self.field("diameter") - self.field("depth")) / 2
        return self.step("r", radius, LENGTH, "radius to the middle of the wall")

    @cached_property
    def area(self) -> Floats:
        return self.step("A", 2 * np.pi * self.radius * self.field("depth"), AREA, "area of ring")

    @cached_property
    def weight(self) -> Floats:
        weight = self.sheet.provision("unit_weight").value * self.area * self.field("height")
        return self.step("W", weight, FORCE, "weight of the shaft")

    @cached_property
    def wind(self) -> Floats:
        pressure = self.sheet.provision("chimney_wind").value
        return self.step(
            "P", pressure * self.field("diameter") * self.field("height"), FORCE, "wind"
        )

    @cached_property
    def moment(self) -> Floats:
        return self.step("M", self.wind * self.field("height") / 2, MOMENT, "moment at the foot")

    @cached_property
    def steel(self) -> Floats:
        self.sheet.note("`bars` are taken to lie round the middle of the wall.")
        area = 2 * np.pi * self.radius * self.sheet.steel().area / self.sheet.width
        return self.step("Asr", area, AREA, "vertical steel in the whole ring")

    @cached_property
    def steel_modulus(self) -> Floats:
        return self.step("Ss", self.steel * self.radius / 2, MODULUS, "modulus of the steel")

    @cached_property
    def weight_stress(self) -> Floats:
        return self.step("fw", self.weight / self.area, STRESS, "compression from the weight")

    @cached_property
    def steel_stress(self) -> Floats:
        """The weight gives no relief, unless it keeps the resultant in the middle third."""
        e = self.step("e", self.moment / self.weight, LENGTH, "offset of the resultant")
        said = "within the middle third, no steel is needed", "the steel takes the whole moment"
        if self.sheet.work.at_most(e, self.field("diameter") / 6, *said):
            return self.step("fs", np.zeros(()), STRESS, "tension in the steel")
        stress = share(self.moment, self.steel_modulus)
        return self.step("fs", stress, STRESS, "tension in the steel")

    def uncracked(self) -> Floats:
        outside, m = self.field("diameter"), self.sheet.provision("modular_ratio").value
        modulus = 0.0982 * (outside**4 - self.inside**4) / outside
        modulus = self.step("Sc", modulus, MODULUS, "modulus of the concrete")
        stress = self.weight_stress + self.moment / (modulus + m * self.steel_modulus / 3)
        return self.step("fc", stress, STRESS, "compression, as if the concrete took tension")

    def cracked(self) -> Floats:
        m, work = self.sheet.provision("modular_ratio").value, self.sheet.work
        ring = Ring(self.field("diameter"), self.inside, self.steel, self.radius, m)
        weight, moment = self.weight, self.moment
        with work.citing(bases.STATICS):
            return ring_stresses(work, ring, weight, moment).concrete

    def shear(self) -> Floats:
        stress = 2 * self.wind / self.area
        return self.sheet.work.step("v", stress, STRESS, "shear in a ring", bases.STATICS)


def hollow_cantilever(sheet: Sheet) -> Iterator[Part]:
    sheet.caution(
        "Not checked: heat, hoops, openings and sway. The shaft is taken as unlined and empty,"
        " with the same section and bars from foot to top."
    )
    shaft = Shaft(sheet)
    yield Action(sheet, "shaft", "shaft-weight", lambda: shaft.weight_stress, "thrust")
    yield Action(sheet, "shaft", "shaft-steel", lambda: shaft.steel_stress, "bending")
    yield Action(sheet, "shaft", "shaft-uncracked", shaft.uncracked, "bending")
    yield Action(sheet, "shaft", "shaft-cracked", shaft.cracked, "bending")
    yield Action(sheet, "shaft", "shaft-shear", shaft.shear, "shear")
    yield Action(sheet, "shaft", "shaft-bars", lambda: shaft.steel_stress, "bond")
    yield from chimney_base.parts(sheet, shaft)


def _anchorage(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    if sheet.holds(part.value == 0) or sheet.holds(part.steel.area == 0):
        return Comparison(np.zeros(()), rule, note="no bars are in tension")
    return bases.anchored(sheet, part.value * part.steel.size / 4, rule)


def _held(name: str, provision: str, on: str, answers: str) -> Check:
    return Check(name, provision, within_limit, on=on, strength=True, answers=answers)


KINDS = (
    Kind(
        Chimney.kind,
        fields=fields_of(Chimney, _FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        completed=_completed,
        misfits=_misfits,
        drawn=_drawn,
        statics="chimney",
        modes=(THRUST, *SPANNING, BEARING, *bases.STABILITY, *chimney_base.MODES),
        provisions=(
            Provision("chimney", None, "how a chimney is worked"),
            Provision("chimney_wind", PRESSURE, "wind on a chimney's diameter × height", "pw"),
            Provision("shaft_weight", STRESS, "permissible compression from weight", "fw_max"),
            Provision("shaft_compression", STRESS, "permissible compression under wind", "fc_max"),
            Provision("cracked_compression", STRESS, "permissible compression, cracked", "fcr_max"),
        ),
        checks=(
            _held("weight-compression", "shaft_weight", "shaft-weight", "thrust"),
            _held("steel-tension", "steel_tension", "shaft-steel", "bending"),
            _held("wind-compression", "shaft_compression", "shaft-uncracked", "bending"),
            _held("cracked-compression", "cracked_compression", "shaft-cracked", "bending"),
            _held("shear", "shear", "shaft-shear", "shear"),
            Check("embedment", "bond", _anchorage, on="shaft-bars", strength=True, answers="bond"),
            *chimney_base.CHECKS,
        ),
        methods=(Method("chimney", "hollow-cantilever", hollow_cantilever),),
        designed=(Placing(depths=("depth",)), *bases.PLACINGS),
    ),
)
