"""Round tanks and pipes, as thin rings."""

from collections.abc import Iterator

from rcrules.mechanics.sections import share
from rcrules.mechanics.thrust import axial_stress
from rcrules.model.columns import Floats
from rcrules.rules.checks.actions import within_limit
from rcrules.rules.parts import Action, Part, Structure
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import FORCE, STRESS, UNIT_WEIGHT


def thin_ring(sheet: Sheet) -> Iterator[Part]:
    """The hoops take all the tension. Pressures inside and outside are never offset."""

    def hoop_stress() -> Floats:
        if sheet.has("pressure"):
            pressure = sheet.field("pressure")
        else:
            pressure = sheet.provision("water_weight").value * sheet.field("head")
            pressure = sheet.step("p", pressure, STRESS, "pressure of the water")
        tension = pressure * sheet.field("diameter") * sheet.width / 2
        tension = sheet.step("T", tension, FORCE, "tension in the ring")
        return sheet.step("fs", share(tension, sheet.steel().area), STRESS, "stress in the hoops")

    def ring_stress() -> Floats:
        thickness = sheet.field("depth")
        outside = sheet.field("diameter") + 2 * thickness
        thrust = sheet.field("outside_pressure") * outside * sheet.width / 2
        thrust = sheet.step("P", thrust, FORCE, "thrust in the ring")
        m = sheet.provision("modular_ratio").value
        return axial_stress(sheet.work, thrust, thickness * sheet.width, sheet.steel().area, m)

    if sheet.batch.has("head", "pressure") or not sheet.has("outside_pressure"):
        yield Action(sheet, "wall", "hoop", hoop_stress)
    if sheet.has("outside_pressure"):
        yield Action(sheet, "wall", "ring", ring_stress)


STRUCTURES = (
    Structure(
        ("tank", "pipe"),
        "ring",
        provisions=(
            Provision("ring", None, "how a tank or pipe is worked"),
            Provision("water_weight", UNIT_WEIGHT, "weight of water", "gamma_w"),
            Provision("ring_compression", STRESS, "permissible compression in a ring", "fr_max"),
        ),
        checks=(
            Check("hoop-tension", "steel_tension", within_limit, on="hoop", strength=True),
            Check("ring-compression", "ring_compression", within_limit, on="ring", strength=True),
        ),
        methods=(Method("ring", "thin-ring", thin_ring),),
        rated=("head", "pressure", "outside_pressure"),
    ),
)
