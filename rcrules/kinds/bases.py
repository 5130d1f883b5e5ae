"""What walls and chimneys have in common: a base slab that must neither tip nor slide."""

from collections.abc import Iterator
from typing import Protocol

from rcrules.checks.effects import Later
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.loaded_parts import Bending
from rcrules.checks.parts import Action, Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fit import Misfit
from rcrules.units.measures import NUMBER, STRESS

STATICS = "statics and geometry"  # credited with the steps that are in no book
FIELDS = {
    "base_thickness": fields.length("thickness of the base", "hb"),
    "base_effective_depth": fields.length("depth to the steel in the toe and the heel", "db"),
    **fields.steel("toe_", "steel in the toe", "As_toe"),
    **fields.steel("heel_", "steel in the heel", "As_heel"),
    "founding_depth": fields.distance(
        "from the ground down to the underside of the base", "hf", "not-negative"
    ),
    "embedment": fields.length("length of bar that is anchored in the base", "le"),
}
STABILITY = (
    FailureMode("overturning", "the base lifts"),
    FailureMode("sliding", "the base slides"),
)
PLACINGS = tuple(
    Placing(f"{name}_bars", depths=("base_effective_depth", "base_thickness"))
    for name in ("toe", "heel")
)


class Standing(Protocol):
    @property
    def width(self) -> Floats: ...
    @property
    def offset(self) -> Floats: ...
    @property
    def thrust(self) -> Floats: ...
    @property
    def weight(self) -> Floats: ...


def anchorable(batch: Batch, field: str, *room: str) -> Iterator[Misfit]:
    """A bar is no longer than the lengths that it can be bent along."""
    if batch.has(field) and all(map(batch.has, room)):
        message = f"`{field}` is longer than {' + '.join(f'`{name}`' for name in room)}"
        yield Misfit(field, message, batch.numbers(field) > sum(map(batch.numbers, room)))


def misfits(batch: Batch) -> Iterator[Misfit]:
    in_base = fit.inset_of(batch, "base_effective_depth", "base_thickness")
    for field in ("toe_bars", "heel_bars"):
        yield from fit.near_a_face(batch, field, in_base, covered=False)


def stability(sheet: Sheet, base: Standing) -> Iterator[Part]:
    def offset() -> Floats:
        return sheet.step("e/B", base.offset / base.width, NUMBER, "offset")

    def push() -> Floats:
        return sheet.step("P/W", base.thrust / base.weight, NUMBER, "push")

    yield Action(sheet, "base", "resultant", offset, "overturning")
    yield Action(sheet, "base", "sliding", push, "sliding")


def slab(sheet: Sheet, name: str, moment: Later, *, hogging: bool = False) -> Bending:
    """The toe or the heel."""
    return Bending(
        sheet,
        name,
        moment,
        bars=f"{name}_bars",
        depths=("base_effective_depth",),
        overall_depth="base_thickness",
        hogging=hogging,
    )


def anchored(sheet: Sheet, pull: Floats, rule: Figure) -> Comparison:
    """The bond on bars that end in the base, under a `pull` on each inch of their perimeter."""
    if not (given := sheet.has("embedment")):
        sheet.caution("`embedment` is not given: the bars are taken down to the base's steel.")
    length = sheet.field("embedment" if given else "base_effective_depth")
    stress = sheet.step("u", pull / length, STRESS, "bond on the bars in the base")
    return Comparison(stress, rule, unless=None if given else "embedment")
