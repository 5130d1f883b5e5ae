"""What slabs and beams have in common: their supports, their loads and their parts."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any, Literal

import attrs
import numpy as np

from rcrules.checks import doubts
from rcrules.checks.loading import Fixity, Given, Spanning, uniform_load
from rcrules.checks.parts import Bending, Later, Part, Shear
from rcrules.checks.sheet import Sheet
from rcrules.kinds import reinforced
from rcrules.kinds.reinforced import Reinforced
from rcrules.model import fit
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import ACTIONS
from rcrules.model.fit import Misfit
from rcrules.model.forms import Breach, steel_area, within
from rcrules.text import slug
from rcrules.units.measures import LENGTH, ROUNDING

RESTRAINED = ("partly-fixed", "fixed", "continuous")


Support = Literal["simple", "partly-fixed", "fixed", "cantilever", "continuous"]


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class Spanner(Reinforced):
    span: str | None = None
    clear_span: str | None = None
    bearing: str | None = None
    support: Support | None = None
    spans: int | None = None
    effective_depth: str | None = None
    top_effective_depth: str | None = None
    top_bars: str | None = None
    top_steel_area: str | None = None
    bars_at_support: Support | None = None
    dead_load: str | None = None
    live_load: str | None = None
    self_weight: bool | None = None


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class OneWay(Spanner):
    compression_bars: str | None = None
    compression_steel_area: str | None = None
    compression_depth: str | None = None
    point_loads: str | None = None
    moment: str | None = None
    support_moment: str | None = None
    shear: str | None = None


def takes_default(name: str, member: Mapping[str, Any]) -> bool:
    support = slug(str(member.get("support")), "-")
    if name == "spans":
        return support == "continuous"
    return not (name.startswith("top_") and support == "cantilever")


def contradictions(batch: Batch, per_width: bool, deep: bool = False) -> Iterator[Breach]:
    yield from reinforced.contradictions(batch, per_width)
    support = batch.first("support")
    if support is None and not batch.has(*ACTIONS):
        mend = "Add it: simple, partly-fixed, fixed, cantilever or continuous."
        yield Breach("support", "is required, and is never guessed", mend, missing=True)
    if support == "continuous" and batch.first("spans", 0) < 2 and not batch.has("moment"):
        message = "a continuous member needs a count of 2 or more"
        yield Breach("spans", message, "Add it, like spans = 3.", missing=True)
    if support not in ("continuous", None) and batch.first("spans", 1) != 1:
        mend = 'Drop it, or set support = "continuous".'
        yield Breach("spans", f"contradicts support = {support}", mend)
    if support == "cantilever" and batch.has("support_moment"):
        mend = "Give the moment at a cantilever's root as `moment`."
        yield Breach("support_moment", "contradicts support = cantilever", mend)
    if support == "cantilever":
        yield from _root_steel(batch)
    yield from within(batch, "top_effective_depth", "depth")
    for span in filter(batch.has, ("span", "clear_span")):
        if batch.has("depth") and support != "cantilever" and not deep:
            stub = batch.numbers(span) < batch.numbers("depth") / 2
            yield Breach(span, "is less than half of `depth`", "Check the units.", stub)
    yield from _bars_at_support(batch)


def one_way_contradictions(batch: Batch, per_width: bool, deep: bool = False) -> Iterator[Breach]:
    yield from contradictions(batch, per_width, deep)
    yield from within(batch, "compression_depth", "effective_depth")
    for span in ("span", "clear_span"):
        if batch.has(span) and batch.has("point_loads"):
            farthest = batch.expand("point_loads", "positions")[:, -1]
            beyond = farthest > batch.numbers(span) * (1 + ROUNDING)
            mend = "Measure from the left support, or from a cantilever's root."
            yield Breach("point_loads", f"a load lies beyond `{span}`", mend, beyond)


def misfits(batch: Batch, width: str | None = None, deep: bool = False) -> Iterator[Misfit]:
    depth = "depth" if batch.has("depth") else "effective_depth"
    for span in ("span", "clear_span"):
        yield from fit.shorter(batch, span, depth, batch.first("kind"), 1 / 4 if deep else 1)
    spread = next(filter(batch.has, ("flange_width", "spacing")), width)
    top = spread if batch.has("flange_thickness") else width
    main = top if batch.first("support") == "cantilever" else width
    yield from fit.near_a_face(batch, "bars", fit.inset_of(batch, "effective_depth"), main)
    yield from fit.near_a_face(batch, "long_bars", fit.inset_of(batch, "long_effective_depth"))
    for way, across in (("", top), ("long_", None)):
        depths = ("top_effective_depth", f"{way}effective_depth")
        inset = fit.inset_of(batch, next(filter(batch.has, depths), depths[-1]))
        yield from fit.near_a_face(batch, f"{way}top_bars", inset, across, covered=False)
    yield from _among_the_main_bars(batch)
    if batch.has("compression_depth"):
        inset = batch.numbers("compression_depth"), "`compression_depth`"
        yield from fit.near_a_face(batch, "compression_bars", inset, top, covered=False)


def _among_the_main_bars(batch: Batch) -> Iterator[Misfit]:
    some = list(filter(batch.has, ("bent_bars", "bars_at_support")))
    if not some or (main := steel_area(batch)) is None:
        return
    named = " and ".join(f"`{name}`" for name in some)
    if batch.has("bars"):
        codes, held = batch.combine(Bars.holds, "bars", *some)
        yield Misfit(some[0], f"{named} are not all among `bars`", ~np.array(held, bool)[codes])
    else:
        extra = np.sum([batch.expand(name, "area") for name in some], axis=0) > 1.01 * main
        yield Misfit(some[0], f"{named} are more than `steel_area`", extra)


def _root_steel(batch: Batch) -> Iterator[Breach]:
    """A cantilever is checked on `bars`, which would flatter it if they were its bottom bars."""
    main, top = steel_area(batch), steel_area(batch, "top_")
    if main is not None and top is not None:
        mend = "A cantilever's main steel is at the top: give it as `bars`, and drop this."
        field = "top_bars" if batch.has("top_bars") else "top_steel_area"
        yield Breach(field, "contradicts the main steel", mend, top * (1 + ROUNDING) < main)


def _bars_at_support(batch: Batch) -> Iterator[Breach]:
    main = steel_area(batch)
    if main is None or not batch.has("bars_at_support"):
        return
    extra = batch.expand("bars_at_support", "area") > main * (1 + ROUNDING)
    if batch.has("bars"):
        surface = batch.expand("bars", "perimeter") * (1 + ROUNDING)
        extra = extra | (batch.expand("bars_at_support", "perimeter") > surface)
    mend = "Give only those of the main bars that reach the bearing."
    yield Breach("bars_at_support", "is more than the main steel", mend, extra)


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


def _main(sheet: Sheet, location: str, moment: Later, root: bool, may_hog: bool) -> Bending:
    """At a cantilever's root, the main steel is the top steel, and only what reaches it counts."""

    def lesser_depth() -> Floats:
        depths = filter(sheet.has, ("effective_depth", "top_effective_depth"))
        return sheet.step(
            "d", reduce(np.minimum, map(sheet.field, depths)), LENGTH, "the lesser depth"
        )

    on_top = (root or (may_hog and not sheet.steel("top_bars").given)) and sheet.has(
        "top_effective_depth"
    )
    reaching = (
        root
        and sheet.has("bars_at_support")
        and sheet.holds(sheet.batch.expand("bars_at_support", "shared") == 0)
    )
    return Bending(
        sheet,
        location,
        moment,
        bars="bars_at_support" if reaching else "bars",
        depths=lesser_depth if on_top else ("effective_depth",),
        hogging=root or may_hog,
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
    main = _main(sheet, location, actions.main_moment, root, may_hog)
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
