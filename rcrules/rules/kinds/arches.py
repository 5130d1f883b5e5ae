"""Small parabolic arches, by Marsh (1911), chapter IV: hinged at the crown and the springings."""

from collections.abc import Iterator

import numpy as np

from rcrules.mechanics.sections import share
from rcrules.model.columns import Floats
from rcrules.rules.failure_modes import ECCENTRIC, THRUST
from rcrules.rules.figures import NotCovered
from rcrules.rules.loading import dead_loads, line_load, total
from rcrules.rules.parts import Part, Structure, Thrust, once
from rcrules.rules.placing import Placing
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER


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


STRUCTURES = (
    Structure(
        ("arch",),
        "arch",
        (THRUST, ECCENTRIC),
        provisions=(
            Provision("arch", None, "how an arch is worked"),
            Provision("greatest_rise", NUMBER, "greatest rise over span of a flat arch", "v/L_max"),
        ),
        methods=(Method("arch", "parabolic", parabolic),),
        rated=("live_load",),
        designed=(Placing(),),
    ),
)
