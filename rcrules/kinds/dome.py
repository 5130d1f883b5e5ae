"""Spherical and conical domes, by Marsh (1911), chapter IV: thin shells under an even load."""

from collections.abc import Iterator
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from rcrules.checks.actions import within_limit
from rcrules.checks.check import Check, Method
from rcrules.checks.effects import Later
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.checks.sketches import Comparisons, Sketch, bar_row
from rcrules.codes.figures import NoData
from rcrules.codes.provisions import Provision
from rcrules.kinds import drawings, reinforced
from rcrules.kinds.bounds import bound
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of
from rcrules.mechanics import domes
from rcrules.mechanics.domes import Level, Membrane
from rcrules.mechanics.formula import only
from rcrules.mechanics.sections import share
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, needs, typed, within
from rcrules.units.measures import AREA, FORCE, LINE_LOAD, NUMBER, PRESSURE, ROUNDING, STRESS

MOST_RING_BARS = 24  # that `design` will choose


@typed
class Dome(Reinforced):
    """A thin shell: `depth` is its thickness, `bars` are its hoops. Loads are on its surface."""

    kind = "dome"

    curve: Literal["sphere", "cone"] | None = None
    span: str | None = None
    rise: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None
    ring_bars: str | None = None
    ring_steel_area: str | None = None
    eye: str | None = None
    lantern_load: str | None = None


_RING = "steel in a dome's base ring"
_FIELDS = {
    "ring_bars": fields.bars(_RING, "Ar"),
    "ring_steel_area": Field(
        f"area of {_RING}", "Ar", (AREA,), sign="not-negative", rivals=("ring_bars",)
    ),
    "eye": fields.distance("diameter of the opening at a dome's crown", "De"),
    "lantern_load": Field("whole load on the rim of the eye", "P", (FORCE,), sign="not-negative"),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch.without("ring_bars", "ring_steel_area"), True)
    if batch.first("curve") not in (None, "sphere", "cone"):
        yield Breach("curve", "is an arch's", "Use sphere or cone.")
    if batch.first("curve") == "sphere" and batch.has("rise") and batch.has("span"):
        over = 2 * batch.numbers("rise") > batch.numbers("span") * (1 + ROUNDING)
        mend = "Check both values: `span` is the diameter, and a hemisphere is the most."
        yield Breach("rise", "is more than half of `span`", mend, over)
    if batch.has("ring_bars"):
        spaced = batch.expand("ring_bars", "spaced") == 1
        yield Breach("ring_bars", "are counted", 'Write it like "4 x 1 in".', spaced)
    yield from within(batch, "depth", "span")
    yield from within(batch, "eye", "span")
    yield from needs(batch, "lantern_load", "eye")


def _misfits(batch: Batch) -> Iterator[Misfit]:
    yield from fit.through_a_wall(batch, "bars")
    if batch.has("depth"):
        yield from fit.near_a_face(batch, "bars", (batch.numbers("depth") / 2, "`depth`"))


class _Ring(Action):
    def __init__(self, sheet: Sheet, value: Later) -> None:
        Part.__init__(self, sheet, "ring", "base-ring", bars="ring_bars", modes=("bursting",))
        self._value = value


class _Shell:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    @cached_property
    def conical(self) -> bool:
        return bool(self.sheet.word("curve") == "cone")

    @cached_property
    def levels(self) -> list[Level]:
        sheet, shape = self.sheet, domes.cone if self.conical else domes.sphere
        eye = sheet.field("eye") if sheet.has("eye") else None
        return shape(sheet.work, sheet.field("span"), sheet.field("rise"), eye)

    @cached_property
    def dead(self) -> Floats:
        sheet, loads = self.sheet, []
        if sheet.word("self_weight", True):
            loads.append(sheet.provision("unit_weight").value * sheet.field("depth"))
        if sheet.has("dead_load"):
            loads.append(sheet.field("dead_load"))
        else:
            sheet.note("`dead_load` is not given: the shell has no covering.")
        return sheet.step("wd", reduce(np.add, loads or [np.zeros(())]), PRESSURE, "dead load")

    def _under(self, load: Floats) -> list[Membrane]:
        sheet = self.sheet
        lantern = sheet.field("lantern_load") if sheet.has("lantern_load") else np.zeros(())
        return [domes.membrane(sheet.work, at, load, lantern, self.conical) for at in self.levels]

    @cached_property
    def loaded(self) -> list[Membrane]:
        load = self.dead + self.sheet.field("live_load")
        return self._under(self.sheet.step("w", load, PRESSURE, "whole load on the surface"))

    @cached_property
    def compression(self) -> Floats:
        thrust = reduce(np.maximum, (n for at in self.loaded for n in (at.meridian, at.hoop)))
        stress = thrust / self.sheet.field("depth")
        return self.sheet.step("fc", stress, STRESS, "greatest compression, on the concrete alone")

    def hoop_stress(self) -> Floats:
        sheet, forces = self.sheet, self.loaded
        if sheet.has("lantern_load"):  # live load eases the tension that a lantern makes
            first = sheet.step("Nt", _pull(forces), LINE_LOAD, "hoop tension under the whole load")
            pull = np.maximum(first, _pull(self._under(self.dead)))
        else:
            pull = _pull(forces)
        pull = sheet.step("Nt", pull, LINE_LOAD, "greatest hoop tension")
        if sheet.holds(pull == 0):
            return sheet.step("fs", 0.0, STRESS, "no hoop is in tension")
        stress = share(pull * sheet.width, sheet.steel().area)
        return sheet.step("fs", stress, STRESS, "stress in the hoops")

    def ring_stress(self) -> Floats:
        sheet, base = self.sheet, self.levels[0]
        if sheet.holds(base.cos < ROUNDING):
            return sheet.step("fr", 0.0, STRESS, "a hemisphere does not spread")
        pull = domes.ring_force(base, self.loaded[0].weight)
        pull = sheet.step("T", pull, FORCE, "tension in the base ring")
        return sheet.step("fr", share(pull, _ring_area(sheet)), STRESS, "stress in its bars")

    def rim_stress(self) -> Floats:
        sheet = self.sheet
        thrust = domes.ring_force(self.levels[1], sheet.field("lantern_load"))
        thrust = sheet.step("C", thrust, FORCE, "thrust round the eye")
        stress = thrust / (2 * sheet.field("depth") ** 2)
        return sheet.step("fe", stress, STRESS, "on a rim twice as wide as the shell is thick")

    def buckling_share(self) -> Floats:
        sheet = self.sheet
        stiffness = sheet.provision("concrete_modulus").value * sheet.field("depth")
        critical = stiffness / (np.sqrt(3) * self.levels[0].normal)
        critical = sheet.step("fcr", critical, STRESS, "stress that buckles a perfect shell")
        return sheet.step("fc/fcr", self.compression / critical, NUMBER, "share of that stress")

    def thinness(self) -> Floats:
        sheet, base = self.sheet, self.levels[0]
        height = sheet.field("rise")
        if sheet.has("eye") and self.conical:
            height = height * (1 - sheet.field("eye") / sheet.field("span"))
        elif sheet.has("eye"):
            height = base.normal * (self.levels[1].cos - base.cos)
        ratio = sheet.field("depth") / np.minimum(height, base.radius)
        return sheet.step("h/v", ratio, NUMBER, "thickness over the shell's height, or its radius")

    def steepness(self) -> Floats:
        sheet = self.sheet
        return sheet.step("v/L", sheet.field("rise") / sheet.field("span"), NUMBER, "steepness")


def _pull(forces: list[Membrane]) -> Floats:
    return reduce(np.maximum, [*(-at.hoop for at in forces), np.zeros(())])


def _ring_area(sheet: Sheet) -> Floats:
    """The whole of it, though the shell is worked per width."""
    if sheet.has("ring_steel_area"):
        return sheet.field("ring_steel_area")
    if not sheet.has("ring_bars"):
        raise NoData("ring_bars")
    sheet.mark_read("ring_bars")
    return sheet.work.given("Ar", sheet.batch.expand("ring_bars", "area"), AREA, _RING)


def membrane(sheet: Sheet) -> Iterator[Part]:
    sheet.caution(
        "Not checked: bending at the edges, wind and other uneven load, laps, and the supports."
        " Buckling is only bounded."
    )
    sheet.note("Loads are per area of the shell's surface, and the base is held up all round.")
    shell = _Shell(sheet)
    if sheet.has("eye"):
        sheet.note("`rise` is to the crown that the shell would have without its eye.")
        if not sheet.has("lantern_load"):
            sheet.caution("`lantern_load` is not given: the eye is taken as open.")
    yield Action(sheet, "shell", "dome-shell", lambda: shell.compression, "crushing")
    yield Action(sheet, "shell", "dome-hoops", shell.hoop_stress, "bursting")
    yield _Ring(sheet, shell.ring_stress)
    if sheet.has("lantern_load"):
        yield Action(sheet, "eye", "eye-thrust", shell.rim_stress)
    yield Action(sheet, "shell", "dome-buckling", shell.buckling_share)
    yield Action(sheet, "shell", "thin-shell", shell.thinness)
    if sheet.word("curve", None) == "cone":
        yield Action(sheet, "shell", "spire", shell.steepness)


def _drawn(part: Part, made: Comparisons) -> Sketch | None:
    if part.location != "shell":
        return None
    depth = only(part.sheet.field("depth"))
    bars = (bar_row(part.steel, depth / 2, part),) if part.steel.given else ()
    return Sketch("shell", only(part.sheet.width), depth, bars)


def _strength(name: str, provision: str, on: str, answers: str) -> Check:
    return Check(name, provision, within_limit, on=on, strength=True, answers=answers)


def _ring_room(batch: Batch, size: Floats) -> Floats:
    return np.full(batch.size, float(MOST_RING_BARS))


KINDS = (
    Kind(
        Dome.kind,
        fields=fields_of(Dome, _FIELDS),
        materials=MATERIALS,
        per_width=True,
        counted_or_spaced=("ring_bars",),
        contradictions=_contradictions,
        completed=drawings.through_the_wall,
        misfits=_misfits,
        drawn=_drawn,
        statics="dome",
        modes=(
            FailureMode("crushing", "the shell is crushed", waivable=False),
            FailureMode("bursting", "the hoops or the base ring are torn", waivable=False),
        ),
        provisions=(
            Provision("dome", None, "how a dome is worked"),
            Provision("dome_compression", STRESS, "permissible compression in a dome", "fc_max"),
            Provision("dome_tension", STRESS, "permissible tension in a dome's steel", "ft_max"),
            Provision(
                "dome_buckling",
                NUMBER,
                "bound on a dome's stress over its buckling stress",
                default=0.05,
            ),
            Provision("thin_shell", NUMBER, "bound on a dome's thickness over height", default=0.2),
            Provision("steepest_cone", NUMBER, "bound on a cone's rise over its span", default=1),
        ),
        checks=(
            _strength("shell-compression", "dome_compression", "dome-shell", "crushing"),
            _strength("hoop-tension", "dome_tension", "dome-hoops", "bursting"),
            _strength("ring-tension", "dome_tension", "base-ring", "bursting"),
            bound("eye-thrust", "dome_compression", "the eye needs a curb, which is not checked"),
            bound("dome-buckling", "dome_buckling", "the shell is so thin that it could buckle"),
            bound("thin-shell", "thin_shell", "the shell is so flat or thick that it would bend"),
            bound("spire", "steepest_cone", "the cone is so steep that wind could govern"),
        ),
        methods=(Method("dome", "membrane", membrane),),
        rated=("live_load",),
        designed=(Placing(depths=("depth",)), Placing("ring_bars", _ring_room, ("depth",))),
    ),
)
