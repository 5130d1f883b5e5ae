"""Retaining walls, by McCullough (1908), chapter IV. The fill presses like a liquid."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, get_args

import attrs
import numpy as np

from rcrules.checks.actions import bearing, within_limit
from rcrules.checks.check import Check, Method
from rcrules.checks.effects import once
from rcrules.checks.failure_modes import BEARING, SPANNING
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.loading import total
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NotCovered
from rcrules.codes.provisions import Provision
from rcrules.kinds import bases, drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of
from rcrules.mechanics.statics import base_pressure
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, typed, within
from rcrules.units.measures import (
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    PRESSURE,
    SPAN,
    UNIT_WEIGHT,
)

Backfill = Literal[
    "water",
    "fine-dry-sand",
    "dry-loose-gravel",
    "dry-loose-earth",
    "moist-earth",
    "dense-natural-earth",
]
_BASE = ("toe", "heel", "base_thickness", "base_effective_depth", "allowable_bearing")
_BASE_STEEL = ("toe_bars", "toe_steel_area", "heel_bars", "heel_steel_area")


@typed
class Wall(Reinforced):
    height: str | None = None
    backfill: Backfill | None = None
    cross_bars: str | None = None
    cross_steel_area: str | None = None
    surcharge: bool | None = None
    effective_depth: str | None = None
    toe: str | None = None
    heel: str | None = None
    base_thickness: str | None = None
    base_effective_depth: str | None = None
    toe_bars: str | None = None
    toe_steel_area: str | None = None
    heel_bars: str | None = None
    heel_steel_area: str | None = None
    allowable_bearing: str | None = None
    founding_depth: str | None = None


@typed
class RetainingWall(Wall):
    """A `cantilever` wall on a base, or a `simple` one, held at top and bottom.

    `depth`, `effective_depth` and `bars` are the stem's.
    """

    kind = "retaining-wall"

    support: Literal["cantilever", "simple"] | None = None


FIELDS = {
    "backfill": fields.choice("what a wall retains", get_args(Backfill)),
    "surcharge": Field("the fill slopes up from the top of the wall", parse=fields.parse_flag),
    "toe": fields.distance("projection of the base in front of the stem", "lt", "not-negative"),
    "heel": fields.distance("projection of the base behind the stem", "lh", "not-negative"),
    **bases.FIELDS,
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from wall_contradictions(batch)
    support = batch.first("support")
    if support not in ("cantilever", "simple"):
        mend = "Write cantilever, or simple for a wall held at top and bottom."
        yield Breach("support", "must say how the wall stands", mend, missing=support is None)
    if support == "simple":
        for field in filter(batch.has, (*_BASE, *_BASE_STEEL, "founding_depth")):
            yield Breach(field, "a wall held at top and bottom has no base", "Drop it.")


def wall_contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, True)
    if batch.first("surcharge") and batch.first("backfill") == "water":
        yield Breach("surcharge", "water cannot slope", "Drop it, or name the fill.")
    yield from within(batch, "base_effective_depth", "base_thickness")
    yield from within(batch, "depth", "height")


def misfits(batch: Batch) -> Iterator[Misfit]:
    yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"))
    yield from bases.misfits(batch)


def thrust(sheet: Sheet, symbol: str, height: Floats) -> Floats:
    force = sheet.provision("earth_pressure").value * height**2 * sheet.width
    if sheet.word("surcharge", False):
        force = sheet.provision("surcharge_factor").value * force
    elif not sheet.has("surcharge"):
        sheet.note("`surcharge` is not given: the fill is taken as level with the top of the wall.")
    return sheet.step(symbol, force, FORCE, "thrust of the fill")


class Base:
    """The stability of a cantilever wall, and the actions on its toe and heel."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    @cached_property
    def width(self) -> Floats:
        field = self.sheet.field
        return self.sheet.step("B", field("toe") + field("depth") + field("heel"), LENGTH, "base")

    @cached_property
    def height(self) -> Floats:
        height = self.sheet.field("height") + self.sheet.field("base_thickness")
        return self.sheet.step("Ht", height, LENGTH, "height above the underside of the base")

    @cached_property
    def thrust(self) -> Floats:
        return thrust(self.sheet, "Pt", self.height)

    @cached_property
    def weights(self) -> tuple[Floats, Floats, Floats]:
        sheet, field = self.sheet, self.sheet.field
        sheet.note("The stem is taken as `depth` thick throughout, with no fill over the toe.")
        concrete = sheet.provision("unit_weight").value
        fill = sheet.provision("fill_weight").value
        return (
            self.weigh("W1", concrete * field("depth") * field("height"), "stem"),
            self.weigh("W2", concrete * self.width * field("base_thickness"), "base"),
            self.weigh("W3", fill * field("heel") * field("height"), "fill on the heel"),
        )

    @cached_property
    def weight(self) -> Floats:
        stem, base, fill = self.weights
        weight = total([stem, base, fill, *(weight for weight, _ in self._further)])
        return self.sheet.step("W", weight, FORCE, "weight of the wall and its backing")

    @cached_property
    def _further(self) -> list[tuple[Floats, Floats]]:
        return self.further_weights()

    def further_weights(self) -> list[tuple[Floats, Floats]]:
        """Each with its distance from the toe."""
        return []

    @cached_property
    def offset(self) -> Floats:
        sheet, field = self.sheet, self.sheet.field
        stem, base, fill = self.weights
        restoring = (
            stem * (field("toe") + field("depth") / 2)
            + base * self.width / 2
            + fill * (self.width - field("heel") / 2)
        )
        restoring = total([restoring, *(weight * arm for weight, arm in self._further)])
        restoring = sheet.step("Mr", restoring, MOMENT, "moment of the weights about the toe")
        reach = (restoring - self.thrust * self.height / 3) / self.weight
        reach = sheet.step("xr", reach, LENGTH, "from the toe to the resultant")
        return sheet.step("e", np.abs(self.width / 2 - reach), LENGTH, "offset from the middle")

    @cached_property
    def pressure(self) -> Floats:
        sheet = self.sheet
        edge = sheet.step("de", self.width / 2 - self.offset, LENGTH, "resultant to nearer edge")
        pressure = base_pressure(sheet.work, self.weight / sheet.width, self.width, edge)
        return sheet.step("F", pressure, PRESSURE, "greatest pressure under the base")

    @cached_property
    def toe_force(self) -> Floats:
        sheet, toe = self.sheet, self.sheet.field("toe")
        if not sheet.work.at_most(toe, self.width / 2):
            raise NotCovered("a toe longer than half the base")
        force = self.pressure * (1 - toe / (2 * self.width)) * toe * sheet.width
        return sheet.step("V", force, FORCE, "push of the ground on the toe")

    def toe_moment(self) -> Floats:
        moment = self.toe_force * 0.6 * self.sheet.field("toe")
        return self.sheet.step("M", moment, MOMENT, "moment at the root of the toe")

    def heel_moment(self) -> Floats:
        moment = self.weight * self.sheet.field("heel") / 2
        return self.sheet.step("M", moment, MOMENT, "moment at the root of the heel")

    def weigh(self, symbol: str, per_length: Floats, what: str) -> Floats:
        return self.sheet.step(
            symbol, per_length * self.sheet.width, FORCE, f"weight of the {what}"
        )


def equivalent_fluid(sheet: Sheet) -> Iterator[Part]:
    push = once(lambda: thrust(sheet, "P", sheet.field("height")))
    held = sheet.word("support") == "simple"

    def moment() -> Floats:
        divisor = sheet.provision("held_wall_divisor").value if held else 3
        return sheet.step(
            "M", push() * sheet.field("height") / divisor, MOMENT, "moment in the stem"
        )

    def shear() -> Floats:
        return sheet.step("V", 2 * push() / 3 if held else push(), FORCE, "shear at the foot")

    stem = Bending(sheet, "stem", moment)
    yield from (stem, Shear(stem, "stem", shear))
    if held:
        return
    base = Base(sheet)
    yield from on_the_ground(sheet, base)
    if _projects(sheet, "heel"):
        heel = bases.slab(sheet, "heel", base.heel_moment, hogging=True)
        yield from (heel, Shear(heel, "heel", lambda: base.weight))


def on_the_ground(sheet: Sheet, base: Base) -> Iterator[Part]:
    """A wall's stability, and its toe."""
    tipping, sliding = bases.stability(sheet, base)
    yield tipping
    yield Action(sheet, "base", "retaining-wall-base", lambda: base.pressure, "bearing")
    yield sliding
    if _projects(sheet, "toe"):
        toe = bases.slab(sheet, "toe", base.toe_moment)
        yield from (toe, Shear(toe, "toe", lambda: base.toe_force))


def _projects(sheet: Sheet, name: str) -> bool:
    return not sheet.has(name) or sheet.holds(sheet.field(name) > 0)


def _founding_depth(sheet: Sheet, part: Action, rule: Figure) -> Comparison | None:
    depth = sheet.field("founding_depth")
    if not sheet.holds(np.isfinite(part.value)):  # it overturns
        return None
    least = sheet.step("hf_min", part.value / rule.value, SPAN, "least depth of founding")
    return Comparison(depth, rule.with_value(least, SPAN), minimum=True)


KINDS = (
    Kind(
        RetainingWall.kind,
        fields=fields_of(RetainingWall, FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        completed=drawings.completed,
        misfits=misfits,
        statics="retaining_wall",
        modes=(
            *SPANNING,
            *(attrs.evolve(mode, occasional=True) for mode in (BEARING, *bases.STABILITY)),
        ),
        provisions=(
            Provision("retaining_wall", None, "how a retaining wall is worked"),
            Provision("earth_pressure", UNIT_WEIGHT, "thrust of the fill over depth squared", "y"),
            Provision("surcharge_factor", NUMBER, "factor on the thrust for a sloping fill", "kq"),
            Provision("fill_weight", UNIT_WEIGHT, "weight of the fill", "gamma_f"),
            Provision("held_wall_divisor", NUMBER, "Ph over the moment in a held wall", "Cw"),
            Provision(
                "base_eccentricity",
                NUMBER,
                "greatest offset of the resultant over the base",
                "e/B_max",
            ),
            Provision("sliding", NUMBER, "greatest thrust over weight", "mu"),
            Provision(
                "founding_pressure", UNIT_WEIGHT, "toe pressure over least founding depth", "kF"
            ),
        ),
        checks=(
            Check(
                "bearing",
                "retaining_wall",
                bearing,
                on="retaining-wall-base",
                strength=True,
                answers="bearing",
            ),
            Check(
                "middle-third",
                "base_eccentricity",
                within_limit,
                on="resultant",
                strength=True,
                answers="overturning",
            ),
            Check(
                "sliding", "sliding", within_limit, on="sliding", strength=True, answers="sliding"
            ),
            Check(
                "founding-depth",
                "founding_pressure",
                _founding_depth,
                on="retaining-wall-base",
                listed=False,
            ),
        ),
        methods=(Method("retaining_wall", "equivalent-fluid", equivalent_fluid),),
        designed=(Placing(), *bases.PLACINGS),
    ),
)
