"""Counterfort walls, by McCullough (1908), chapter IV. Face and heel span between counterforts."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from rcrules.checks import placing
from rcrules.checks.actions import within_limit
from rcrules.checks.check import Check, Method
from rcrules.checks.effects import Later, once
from rcrules.checks.failure_modes import BEARING, SPANNING, FailureMode
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.codes.provisions import Provision
from rcrules.kinds import bases, drawings, retaining_wall
from rcrules.kinds.bases import STATICS
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, fields_of
from rcrules.kinds.retaining_wall import Base, Wall
from rcrules.mechanics.sections import share
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, typed, within
from rcrules.units.measures import AREA, FORCE, LENGTH, MOMENT, NUMBER, PRESSURE, SPAN, STRESS

_BARS, _AREA = "counterfort_bars", "counterfort_steel_area"
_THICKNESS, _DEPTH = "counterfort_thickness", "counterfort_effective_depth"


@typed
class CounterfortWall(Wall):
    """A wall tied to its heel by a counterfort at each `spacing`.

    `depth`, `effective_depth` and `bars` are the face's. `bars` and `heel_bars` run along the wall.
    """

    kind = "counterfort-wall"

    spacing: str | None = None
    counterfort_thickness: str | None = None
    counterfort_effective_depth: str | None = None
    counterfort_bars: str | None = None
    counterfort_steel_area: str | None = None
    embedment: str | None = None
    top_embedment: str | None = None


_FIELDS = {
    **retaining_wall.FIELDS,
    _THICKNESS: fields.length("thickness of a counterfort", "bc"),
    _DEPTH: fields.length("from the wall's front to a counterfort's bars, level at the foot", "dc"),
    "top_embedment": fields.length("length of a counterfort's bars anchored at the top", "let"),
    _BARS: fields.bars("steel along the back of one counterfort", "As_c"),
    _AREA: Field(
        "area of steel along the back of one counterfort",
        "As_c",
        (AREA,),
        sign="not-negative",
        rivals=(_BARS,),
    ),
}


def _inset(batch: Batch) -> Floats | None:
    """From a counterfort's back to its bars."""
    if not all(map(batch.has, ("depth", "heel", _DEPTH))):
        return None
    return batch.numbers("depth") + batch.numbers("heel") - batch.numbers(_DEPTH)


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from retaining_wall.wall_contradictions(batch.without(_BARS, _AREA))
    yield from within(batch, _THICKNESS, "spacing")
    if batch.has("heel"):
        mend = "Give the heel that the counterforts stand on."
        yield Breach("heel", "is nil", mend, batch.numbers("heel") == 0)
    if (inset := _inset(batch)) is not None:
        mend = "Measure from the front of the wall: a counterfort ends with the heel."
        yield Breach(_DEPTH, "is not less than `depth` and `heel` together", mend, inset <= 0)
    if batch.has(_BARS):
        spaced = batch.expand(_BARS, "spaced") == 1
        yield Breach(_BARS, "are counted", 'Write it like "4 x 3/4 in".', spaced)


def _misfits(batch: Batch) -> Iterator[Misfit]:
    yield from retaining_wall.misfits(batch)
    yield from bases.anchorable(batch, "embedment", "base_thickness", "toe", "depth", "heel")
    yield from bases.anchorable(batch, "top_embedment", "height")
    if (inset := _inset(batch)) is not None:
        room = inset, f"`depth`, `heel` and `{_DEPTH}`"
        yield from fit.near_a_face(batch, _BARS, room, _THICKNESS, covered=False)


def _room(batch: Batch, size: Floats) -> Floats:
    across = batch.numbers(_THICKNESS) - 2 * placing.cover_of(batch)
    return placing.in_layers(batch, size, across, _inset(batch))


class _Base(Base):
    def further_weights(self) -> list[tuple[Floats, Floats]]:
        sheet, field = self.sheet, self.sheet.field
        extra = sheet.provision("unit_weight").value - sheet.provision("fill_weight").value
        extra = extra * field("heel") * field("height") / 2 * field(_THICKNESS) / field("spacing")
        weight = self.weigh("W4", extra, "counterforts, less the fill that they displace")
        return [(weight, self.width - 2 * field("heel") / 3)]

    def heel_load(self) -> Floats:
        """At the back edge. Where the ground does not hold up the slab, its weight is added."""
        sheet, field = self.sheet, self.sheet.field
        fill = sheet.provision("fill_weight").value * field("height")
        fill = sheet.step("wf", fill, PRESSURE, "fill on the back of the heel")
        least = np.maximum(2 * self.weight / (self.width * sheet.width) - self.pressure, 0)
        least = sheet.work.step("F0", least, PRESSURE, "least pressure under the base", STATICS)
        own = sheet.provision("unit_weight").value * field("base_thickness")
        meaning = "the same, with any weight of slab that hangs"
        return sheet.work.step("w", fill + np.maximum(own - least, 0), PRESSURE, meaning, STATICS)


class _Counterfort:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.field = sheet, sheet.field

    @cached_property
    def load(self) -> Floats:
        sheet = self.sheet
        push = retaining_wall.thrust(sheet, "P", self.field("height"))
        return sheet.step(
            "PL", push * self.field("spacing") / sheet.width, FORCE, "thrust on one bay"
        )

    def moment(self) -> Floats:
        return self.sheet.step(
            "M", self.load * self.field("height") / 3, MOMENT, "moment at the foot"
        )

    def depth(self) -> Floats:
        height, heel = self.field("height"), self.field("heel")
        depth = self.field(_DEPTH) * height / np.sqrt(height**2 + heel**2)
        return self.sheet.work.step(
            "dn", depth, LENGTH, "depth square to the sloping bars", STATICS
        )

    def top_bond(self) -> Floats:
        sheet, bars = self.sheet, self.sheet.steel(_BARS)
        pull = sheet.step("T2", self.load / 3, FORCE, "pull to be anchored at the top")
        stress = pull / bars.area * bars.size / 4 / self.field("top_embedment")
        return sheet.step("u", stress, STRESS, "bond on the bars at the top")

    def pull(self, section: Bending) -> Floats:
        """The book's 2PL/3 is often less than the force that the bars have at the foot."""
        stated = self.sheet.step("T1", 2 * self.load / 3, FORCE, "pull to be anchored in the base")
        pull = np.maximum(stated, section.moment / section.lever_arm)
        return self.sheet.work.step("T", pull, FORCE, "or the bars' force, if greater", STATICS)


def _face_load(sheet: Sheet) -> Floats:
    y, height = sheet.provision("earth_pressure").value, sheet.field("height")
    load = 2 * y * height
    if sheet.word("surcharge", False):
        foot = sheet.work.unit("ft", SPAN)
        sloping = sheet.provision("face_surcharge").value * y * (2 * height - foot)
        load = np.maximum(sloping, sheet.provision("surcharge_factor").value * load)
    return sheet.step("w", load, PRESSURE, "pressure at the foot of the face")


def _between(sheet: Sheet, name: str, pressure: Later) -> Iterator[Part]:
    """A strip from one counterfort to the next, which hangs from them by its bars."""
    load = once(pressure)

    def moment() -> Floats:
        moment = load() * sheet.width * sheet.field("spacing") ** 2 / 8
        return sheet.step("M", moment, MOMENT, f"moment in the {name}")

    @once
    def reaction() -> Floats:
        force = load() * sheet.width * sheet.field("spacing") / 2
        return sheet.step("V", force, FORCE, "reaction at a counterfort")

    slab = bases.slab(sheet, name, moment) if name == "heel" else Bending(sheet, name, moment)

    def tie() -> Floats:
        stress = share(reaction(), slab.steel.area)
        return sheet.step("ft", stress, STRESS, "tension where the bars enter the counterfort")

    yield from (slab, Shear(slab, name, reaction))
    yield Action(sheet, name, "tie", tie, "tearing", bars=slab.steel.field)


def _say_what_is_left_out(sheet: Sheet) -> None:
    sheet.caution(
        "Face and heel are worked as simple spans, with their bars anchored in the counterforts."
        " Not checked: hogging there, and the heel beside the stem, which takes the toe's moment."
    )
    sheet.note("`bars` are checked at the foot of the face, and `heel_bars` at the back edge.")
    if sheet.word("surcharge", False):
        sheet.caution(
            "The fill above the top of the wall is not weighed on the heel or the ground."
        )
    if sheet.word("backfill", None) == "water":
        sheet.caution("No uplift is taken under the base.")


def slabs_and_cantilevers(sheet: Sheet) -> Iterator[Part]:
    _say_what_is_left_out(sheet)
    base, rib = _Base(sheet), _Counterfort(sheet)
    yield from _between(sheet, "face", lambda: _face_load(sheet))
    section = Bending(
        sheet,
        "counterfort",
        rib.moment,
        bars=_BARS,
        depths=rib.depth,
        width=_THICKNESS,
        overall_depth=_DEPTH,
    )
    yield from (section, Shear(section, "counterfort", lambda: rib.load))
    yield Action(sheet, "counterfort", "rooted", lambda: rib.pull(section), "bond", bars=_BARS)
    yield Action(sheet, "counterfort-top", "headed", rib.top_bond, "bond", bars=_BARS)
    yield from retaining_wall.on_the_ground(sheet, base)
    yield from _between(sheet, "heel", base.heel_load)


def _anchorage(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    """Bars share the pull by area, so the largest has the greatest bond stress."""
    return bases.anchored(sheet, part.value / part.steel.area * part.steel.size / 4, rule)


KINDS = (
    Kind(
        CounterfortWall.kind,
        fields=fields_of(CounterfortWall, _FIELDS),
        materials=MATERIALS,
        family=retaining_wall.RetainingWall.kind,
        per_width=True,
        counted_or_spaced=(_BARS,),
        contradictions=_contradictions,
        completed=drawings.completed,
        misfits=_misfits,
        statics="counterfort_wall",
        modes=(
            *SPANNING,
            BEARING,
            *bases.STABILITY,
            FailureMode("tearing", "the face or the heel is torn from the counterforts"),
        ),
        provisions=(
            Provision("counterfort_wall", None, "how a counterfort wall is worked"),
            Provision("face_surcharge", NUMBER, "pressure of sloping fill over y(2d - 1 ft)", "kf"),
        ),
        checks=(
            Check(
                "tie-tension",
                "steel_tension",
                within_limit,
                on="tie",
                strength=True,
                answers="tearing",
            ),
            Check("embedment", "bond", _anchorage, on="rooted", strength=True, answers="bond"),
            Check("embedment", "bond", within_limit, on="headed", strength=True, answers="bond"),
        ),
        methods=(Method("counterfort_wall", "slabs-and-cantilevers", slabs_and_cantilevers),),
        designed=(
            Placing(),
            Placing(_BARS, _room, depths=(_THICKNESS,)),
            *bases.PLACINGS,
        ),
    ),
)
