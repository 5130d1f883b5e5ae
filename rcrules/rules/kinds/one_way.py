"""Members that span one way: slabs, beams, lintels and hung partition walls."""

from collections.abc import Iterator

import numpy as np

from rcrules.mechanics.statics import first_support_coefficient
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import ACTIONS
from rcrules.rules import doubts
from rcrules.rules.failure_modes import SPANNING
from rcrules.rules.loading import Fixity, Given, Spanning, uniform_load
from rcrules.rules.parts import Bending, Part, Shear, Structure
from rcrules.rules.placing import Placing, between_covers, in_layers, inset_of
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.sheet import Sheet

RESTRAINED = ("partly-fixed", "fixed", "continuous")


def over_supports(
    sheet: Sheet, actions: Spanning | Given, location: str = "support", bars: str = "top_bars"
) -> Iterator[Part]:
    lower = "long_effective_depth" if bars.startswith("long") else "effective_depth"
    if not sheet.has("top_effective_depth"):
        sheet.note(f"`top_effective_depth` is not given: `{lower}` is taken for the top bars.")
    depths = ("top_effective_depth", lower)
    top = Bending(sheet, location, actions.support_moment, bars=bars, depths=depths, hogging=True)
    yield top
    if isinstance(actions, Spanning) and actions.support == "partly-fixed":
        yield Fixity(top, actions)
    yield Shear(top, f"{location}-top", actions.shear, bond_only=_shear_is_the_spans(sheet))


def _shear_is_the_spans(sheet: Sheet) -> bool:
    """The books work shear on the span's section, which serves unless the top bars could matter."""
    method = sheet.optional("shear_method")
    if method is None or method.word != "lever-arm" or sheet.ruleset.asks_of_bars("shear"):
        return False
    if not (sheet.has("top_effective_depth") and sheet.has("effective_depth")):
        return True
    return sheet.holds(
        sheet.batch.numbers("top_effective_depth") >= sheet.batch.numbers("effective_depth")
    )


def parts(sheet: Sheet) -> Iterator[Part]:
    support = sheet.word("support", None)
    actions: Spanning | Given
    if sheet.batch.has(*ACTIONS):
        actions = Given(sheet)
    else:
        actions = Spanning(sheet, lambda: uniform_load(sheet), lambda: sheet.span)
    root = support == "cantilever"
    may_hog = isinstance(actions, Given) and actions.may_hog
    location = "support" if root else "span"
    main = Bending(sheet, location, actions.main_moment, hogging=root or may_hog)
    over = []
    if (
        support in RESTRAINED
        or sheet.has("support_moment")
        or (may_hog and sheet.steel("top_bars").given)
    ):
        over = list(over_supports(sheet, actions))
    yield from (main, *over[:-1], Shear(main, "support", actions.shear), *over[-1:])
    if may_hog and support in RESTRAINED and not sheet.has("support_moment"):
        # One moment cannot speak for both the span and the supports.
        yield Bending(sheet, "other-end", lambda: sheet.field("support_moment"), hogging=True)
    if sheet.batch.has("bars_at_support", "bent_bars"):
        sheet.note("Bars are taken to be bent up, or to stop, only where the moment allows.")
    yield from doubts.about_the_flange(sheet)
    yield from doubts.about_binding(sheet, "stirrups")
    yield from doubts.about_bent_bars(sheet)


def deep_beam(sheet: Sheet) -> Iterator[Part]:
    sheet.note("The wall is checked for vertical load only: sideways thrust is not covered.")
    return parts(sheet)


def three_moment(sheet: Sheet) -> Floats:
    return np.asarray(1 / first_support_coefficient(sheet.word("spans")))


def _at_the_bottom(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, between_covers(batch), inset_of(batch, "effective_depth"))


def _at_the_top(batch: Batch, size: Floats) -> Floats:
    inset = inset_of(batch, "top_effective_depth", "effective_depth")
    return in_layers(batch, size, between_covers(batch), inset)


def _in_compression(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, between_covers(batch), batch.numbers("compression_depth"))


_OLD_BARS = ("bars_at_support", "bent_bars", "bent_angle")
_IN_A_RIB = (
    Placing(
        "bars",
        _at_the_bottom,
        replaces=_OLD_BARS,
        helper=Placing("compression_bars", _in_compression),
    ),
    Placing("top_bars", _at_the_top),
)
STRUCTURES = (
    Structure(
        ("slab",),
        parts,
        SPANNING,
        methods=(Method("support_moment_divisor", "three-moment", three_moment),),
        rated=("live_load",),
        designed=(Placing(replaces=_OLD_BARS), Placing("top_bars")),
    ),
    Structure(("beam", "lintel"), parts, SPANNING, rated=("live_load",), designed=_IN_A_RIB),
    Structure(
        ("partition-wall",),
        "partition_wall",
        SPANNING,
        provisions=(Provision("partition_wall", None, "how a hung partition wall is worked"),),
        methods=(Method("partition_wall", "deep-beam", deep_beam),),
        rated=("live_load",),
        designed=_IN_A_RIB,
    ),
)
