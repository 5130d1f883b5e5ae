"""Round tanks and pipes, as thin rings."""

from collections.abc import Iterator

import attrs

from rcrules.checks.actions import within_limit
from rcrules.checks.check import Check, Method
from rcrules.checks.effects import Later, once
from rcrules.checks.failure_modes import SPANNING, FailureMode
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.checks.sketches import Comparisons, Sketch, bar_row, section_of
from rcrules.codes.figures import Comparison, Figure
from rcrules.codes.provisions import Provision
from rcrules.kinds import drawings, reinforced
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, Reinforced, fields_of
from rcrules.mechanics.formula import only
from rcrules.mechanics.sections import share
from rcrules.mechanics.thrust import axial_stress
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, typed, within
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, UNIT_WEIGHT


@typed
class _Ring(Reinforced):
    diameter: str | None = None
    head: str | None = None
    pressure: str | None = None
    outside_pressure: str | None = None
    long_bars: str | None = None
    long_steel_area: str | None = None
    long_effective_depth: str | None = None


@typed
class Tank(_Ring):
    """A round tank's wall at one level: `depth` is its thickness and `bars` are its hoops."""

    kind = "tank"


@typed
class Pipe(_Ring):
    """A round pipe: `depth` is its thickness and `bars` are its hoops."""

    kind = "pipe"


_FIELDS = {
    "head": fields.distance("head of water inside", "Hw", "not-negative"),
    "pressure": Field("pressure inside", "p", (STRESS,), sign="not-negative", rivals=("head",)),
    "outside_pressure": Field("pressure outside", "po", (STRESS,), sign="not-negative"),
}


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, True)
    yield from within(batch, "depth", "diameter")
    yield from within(batch, "long_effective_depth", "depth")


def _misfits(batch: Batch) -> Iterator[Misfit]:
    yield from fit.through_a_wall(batch, "bars", "long_bars")
    if batch.has("depth"):
        middle = batch.numbers("depth") / 2, "`depth`"
        for field in ("bars", "long_bars"):
            if batch.has(fit.area_twin(field)):
                yield from fit.near_a_face(batch, field, middle)
        inset = fit.inset_of(batch, "long_effective_depth")
        yield from fit.near_a_face(batch, "long_bars", inset, covered=False)


def _drawn(part: Part, made: Comparisons) -> Sketch | None:
    if part.location != "wall":
        return section_of(part, made)
    depth = only(part.sheet.field("depth"))
    return Sketch("wall", only(part.sheet.width), depth, (bar_row(part.steel, depth / 2, part),))


def thin_ring(sheet: Sheet) -> Iterator[Part]:
    """The hoops take all the tension. Pressures inside and outside are never offset."""

    @once
    def inside() -> Floats:
        if sheet.has("pressure"):
            return sheet.field("pressure")
        pressure = sheet.provision("water_weight").value * sheet.field("head")
        return sheet.step("p", pressure, STRESS, "pressure of the water")

    def hoop_stress() -> Floats:
        tension = inside() * sheet.field("diameter") * sheet.width / 2
        tension = sheet.step("T", tension, FORCE, "tension in the ring")
        return sheet.step("fs", share(tension, sheet.steel().area), STRESS, "stress in the hoops")

    def ring_stress() -> Floats:
        thickness = sheet.field("depth")
        outside = sheet.field("diameter") + 2 * thickness
        thrust = sheet.field("outside_pressure") * outside * sheet.width / 2
        thrust = sheet.step("P", thrust, FORCE, "thrust in the ring")
        m = sheet.provision("modular_ratio").value
        return axial_stress(sheet.work, thrust, thickness * sheet.width, sheet.steel().area, m)

    if not sheet.has("outside_pressure"):
        sheet.note("`outside_pressure` is not given: none is taken.")
    if sheet.batch.has("head", "pressure") or not sheet.has("outside_pressure"):
        yield Action(sheet, "wall", "hoop", hoop_stress, "bursting")
        yield from _between_hoops(sheet, inside)
    else:
        sheet.note("`head` and `pressure` are not given: none is taken inside.")
    if sheet.has("outside_pressure"):
        yield Action(sheet, "wall", "ring", ring_stress, "crushing")
        yield from _between_hoops(sheet, lambda: sheet.field("outside_pressure"), outside=True)


def _between_hoops(sheet: Sheet, pressure: Later, outside: bool = False) -> Iterator[Part]:
    """The shell spans from hoop to hoop, with its ends built in."""
    hoops, shell = ("hoops-outside", "shell-outside") if outside else ("hoops", "shell")
    load = once(lambda: sheet.step("w", pressure() * sheet.width, LINE_LOAD, "load on the shell"))

    def moment(divisor: int) -> Floats:
        moment = load() * sheet.steel().pitch ** 2 / divisor
        return sheet.step("M", moment, MOMENT, "moment in the shell")

    if not sheet.steel("long_bars").given:
        yield Action(sheet, shell, "plain-shell", lambda: moment(12), "shell")
        return

    @once
    def from_outside() -> Floats:
        if sheet.has("long_effective_depth"):
            return sheet.field("long_effective_depth")
        sheet.note(
            "`long_effective_depth` is not given: `long_bars` lie in the middle of the wall."
        )
        return sheet.step("dl", sheet.field("depth") / 2, LENGTH, "depth to the bars")

    def from_inside() -> Floats:
        return sheet.step("di", sheet.field("depth") - from_outside(), LENGTH, "from the inside")

    def shear() -> Floats:
        return sheet.step("V", load() * sheet.steel().pitch / 2, FORCE, "shear at a hoop")

    ends, middle = (from_inside, from_outside) if outside else (from_outside, from_inside)
    at_hoops = Bending(sheet, hoops, lambda: moment(12), bars="long_bars", depths=ends)
    yield at_hoops
    yield Bending(sheet, shell, lambda: moment(24), bars="long_bars", depths=middle)
    yield Shear(at_hoops, hoops, shear)


def plain_shell(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    """With no bars along it, the concrete's tension is held to its figure for diagonal tension."""
    limit = sheet.optional("shell_tension")
    if limit is None:
        sheet.assume("shell_tension = the permissible shear", "the rule set gives no tension")
        shear = sheet.provision("shear")
        limit = shear.with_marks(
            (w, m._replace(basis="assumed", force="requirement")) for w, m in shear.marks
        )
    known = sheet.has("depth")
    thickness = sheet.field("depth") if known else sheet.provision("least_shell").value
    stress = 6 * part.value / (sheet.width * thickness**2)
    stress = sheet.step("ft", stress, STRESS, "tension in the plain shell")
    return Comparison(stress, limit, unless="long_bars" if known else "depth")


_ONE = {"waivable": False, "occasional": True}
_TANK = Kind(
    Tank.kind,
    fields=fields_of(Tank, _FIELDS),
    materials=MATERIALS,
    per_width=True,
    contradictions=_contradictions,
    completed=drawings.through_the_wall,
    misfits=_misfits,
    drawn=_drawn,
    statics="ring",
    modes=(
        FailureMode("bursting", "the hoops are torn", **_ONE),
        FailureMode("crushing", "the ring is crushed from outside", **_ONE),
        FailureMode("shell", "a shell with no bars along it breaks between its hoops", **_ONE),
        *(attrs.evolve(mode, occasional=True) for mode in SPANNING),
    ),
    provisions=(
        Provision("ring", None, "how a tank or pipe is worked"),
        Provision("water_weight", UNIT_WEIGHT, "weight of water", "gamma_w"),
        Provision("ring_compression", STRESS, "permissible compression in a ring", "fr_max"),
        Provision("shell_tension", STRESS, "permissible tension in a plain shell", "ft_max"),
        Provision("least_shell", LENGTH, "thinnest shell, if none is given", "t", default="1.5 in"),
    ),
    checks=(
        Check(
            "hoop-tension",
            "steel_tension",
            within_limit,
            on="hoop",
            strength=True,
            answers="bursting",
        ),
        Check(
            "ring-compression",
            "ring_compression",
            within_limit,
            on="ring",
            strength=True,
            answers="crushing",
        ),
        Check(
            "shell-tension",
            "ring",
            plain_shell,
            on="plain-shell",
            strength=True,
            answers="shell",
        ),
    ),
    methods=(Method("ring", "thin-ring", thin_ring),),
    rated=("head", "pressure", "outside_pressure"),
    designed=(
        Placing(depths=("depth",)),
        Placing("long_bars", depths=("depth", "long_effective_depth")),
    ),
)
KINDS = (_TANK, attrs.evolve(_TANK, name=Pipe.kind, provisions=(), methods=(), checks=()))
