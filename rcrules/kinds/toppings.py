"""A finish on a slab, by Brebner (1922). Its weight always counts, and its strength never does."""

from collections.abc import Iterator
from typing import Literal

from rcrules.checks.check import Check
from rcrules.checks.loaded_parts import Bending
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.codes.provisions import Provision
from rcrules.mechanics.sections import share
from rcrules.model import fields
from rcrules.model.batch import Batch
from rcrules.model.fields import ACTIONS, FORCES
from rcrules.model.forms import Breach, needs
from rcrules.units.measures import LENGTH, NUMBER, STRESS, UNIT_WEIGHT

Topping = Literal["patent-stone", "lime-terrace"]
FIELDS = {
    "topping": fields.choice("the finish on a slab", ("patent-stone", "lime-terrace")),
    "topping_thickness": fields.length("thickness of that finish, which is not in `depth`", "tt"),
}
PROVISIONS = (
    Provision(
        "topping_weight", UNIT_WEIGHT, "weight of a topping", "gamma_t", default="150 lb/ft3"
    ),
    Provision("topping_lever_arm", NUMBER, "lever arm over the depth from a topping's top", "jt"),
)


def contradictions(batch: Batch) -> Iterator[Breach]:
    yield from needs(batch, "topping", "topping_thickness")
    yield from needs(batch, "topping_thickness", "topping")


class Topped(Part):
    def __init__(self, section: Bending) -> None:
        super().__init__(section.sheet, section.location, "topped")
        self.section = section


def parts(sheet: Sheet, plain: list[Part]) -> Iterator[Part]:
    """A topping helps only where it is in compression, and cracks over a restrained support."""
    if not sheet.batch.has("topping"):
        return
    if sheet.batch.has(*ACTIONS, FORCES):
        sheet.caution("The topping's weight is taken to be in the moments and shears given.")
    main = plain[0]
    if sheet.word("support", None) == "simple" and isinstance(main, Bending) and not main.hogging:
        yield Topped(main)


def topped_steel(sheet: Sheet, part: Part, rule: Figure) -> Comparison:
    """What his tests would show. It stands beside `steel-tension`, and does not replace it."""
    assert isinstance(part, Topped)
    section = part.section
    depth = section.effective_depth + sheet.field("topping_thickness")
    arm = sheet.step("zt", rule.value * depth, LENGTH, "lever arm, with the topping")
    stress = share(section.moment, section.steel.area * arm)
    return Comparison(
        sheet.step("fst", stress, STRESS, "stress in the steel, with the topping"),
        rule.with_value(section.provision("steel_tension").value, STRESS),
        note="if the topping acts with the slab; the verdict takes no credit for it",
    )


CHECKS = (Check("topped-steel", "topping_lever_arm", topped_steel, on="topped", listed=False),)
