"""Members that span one way: slabs, beams, lintels and hung partition walls."""

from collections.abc import Iterator

import numpy as np

from rcrules.mechanics.statics import first_support_coefficient
from rcrules.model.columns import Floats
from rcrules.model.fields import ACTIONS
from rcrules.rules.loading import Fixity, Given, Spanning, uniform_load
from rcrules.rules.parts import Bending, Part, Shear, Structure
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.sheet import Sheet

RESTRAINED = ("partly-fixed", "fixed", "continuous")


def over_supports(
    sheet: Sheet, actions: Spanning | Given, location: str = "support", bars: str = "top_bars"
) -> Iterator[Part]:
    lower = "long_effective_depth" if bars.startswith("long") else "effective_depth"
    depths = ("top_effective_depth", lower)
    top = Bending(sheet, location, actions.support_moment, bars=bars, depths=depths, hogging=True)
    yield top
    if isinstance(actions, Spanning) and actions.support == "partly-fixed":
        yield Fixity(top, actions)


def parts(sheet: Sheet) -> Iterator[Part]:
    support = sheet.word("support", None)
    actions: Spanning | Given
    if sheet.batch.has(*ACTIONS):
        actions = Given(sheet)
    else:
        actions = Spanning(sheet, lambda: uniform_load(sheet), lambda: sheet.span)
    root = support == "cantilever"
    main = Bending(sheet, "support" if root else "span", actions.main_moment, hogging=root)
    yield main
    if support in RESTRAINED or sheet.has("support_moment"):
        yield from over_supports(sheet, actions)
    yield Shear(main, "support", actions.shear)


def deep_beam(sheet: Sheet) -> Iterator[Part]:
    sheet.note("The wall is checked for vertical load only: sideways thrust is not covered.")
    return parts(sheet)


def three_moment(sheet: Sheet) -> Floats:
    return np.asarray(1 / first_support_coefficient(sheet.word("spans")))


STRUCTURES = (
    Structure(
        ("slab", "beam", "lintel"),
        parts,
        methods=(Method("support_moment_divisor", "three-moment", three_moment),),
        rated=("live_load",),
    ),
    Structure(
        ("partition-wall",),
        "partition_wall",
        provisions=(Provision("partition_wall", None, "how a hung partition wall is worked"),),
        methods=(Method("partition_wall", "deep-beam", deep_beam),),
        rated=("live_load",),
    ),
)
