"""The parts of a slab or a beam: its sections, with the moments and shears that they take."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from rcrules.checks import doubts
from rcrules.checks.analysed import Analysed
from rcrules.checks.effects import Effect
from rcrules.checks.given import Given
from rcrules.checks.loaded_parts import Bending, Fixity, Shear
from rcrules.checks.loading import Loads
from rcrules.checks.parts import Part, Unchecked
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Spanning
from rcrules.checks.stations import Stations
from rcrules.kinds.spanning import lengths_of
from rcrules.model.columns import Floats
from rcrules.model.fields import ACTIONS, FORCES
from rcrules.units.measures import LENGTH

RESTRAINED = ("partly-fixed", "fixed", "continuous")
Actions = Spanning | Given | Analysed


def parts(sheet: Sheet) -> Iterator[Part]:
    support = sheet.word("support", None)
    actions: Actions
    if sheet.batch.has(FORCES):
        actions = Analysed(sheet)
        hogs = support != "cantilever" and actions.bends(-1)
    elif sheet.batch.has(*ACTIONS):
        actions = Given(sheet)
        hogs = (
            support in RESTRAINED
            or sheet.has("support_moment")
            or (actions.may_hog and sheet.steel("top_bars").given)
        )
    else:
        actions = Spanning(Loads(sheet), lambda: sheet.span)
        hogs = support in RESTRAINED
    stations = Stations(sheet)
    placed = isinstance(actions, Spanning) or (
        isinstance(actions, Analysed) and actions.has_stations
    )
    at_support, force = stations.sheet_at(0.0) if stations and placed else sheet, actions.shear()

    mains = list(_mains(sheet, actions))
    main, top = mains[0], None
    yield from mains
    if len(mains) > 1:  # shear is taken on the narrowest flange, which has the least lever arm
        shortest = reduce(np.minimum, lengths_of(sheet.batch).T)
        main = Bending(_on_span(sheet, shortest), "span", actions.main_moment())
    if hogs:
        hogging_shear = actions.hogging_shear() if isinstance(actions, Analysed) else force
        *over, top = over_supports(at_support, actions, hogging_shear)
        yield from over
    yield Shear(main, "support", force, sheet=at_support)
    assert top is None or isinstance(top, Shear)
    yield from [top] if top else []
    yield from _unanswered(sheet, actions, hogs)

    if stations and placed and not isinstance(actions, Given):
        yield from stations.parts(actions, main, top)
    if isinstance(actions, Spanning) and actions.loads.carried:
        yield from actions.loads.carried.doubts()
    yield from doubts.about_the_flange(sheet)
    yield from doubts.about_binding(sheet, "stirrups")
    if not placed:
        yield from doubts.about_zones(sheet, "station")
    if not (placed and stations.bends):
        yield from doubts.about_bent_bars(sheet, "station" if stations.bends else "bend_points")
        if sheet.batch.has("bars_at_support", "bent_bars"):
            sheet.note("Bars are taken to be bent up, or to stop, only where the moment allows.")


def _mains(sheet: Sheet, actions: Actions) -> Iterator[Bending]:
    """At a cantilever's root, the main steel is the top steel, and only what reaches it counts."""
    if sheet.has("span_lengths") and sheet.has("flange_thickness"):  # each span has its own flange
        if isinstance(actions, Spanning):
            lengths = actions.lengths if actions.unequal else []
        elif isinstance(actions, Analysed) and actions.has_stations:
            lengths = list(lengths_of(sheet.batch).T)
        else:
            sheet.note("The moment may be in any span: the flange is that of the shortest.")
            sheet, lengths = _on_span(sheet, lengths_of(sheet.batch).min(axis=1)), []
        if lengths and not isinstance(actions, Given):
            for i, length in enumerate(lengths):
                yield Bending(_on_span(sheet, length), f"span-{i + 1}", actions.main_moment(i))
            return

    def lesser_depth() -> Floats:
        depths = map(sheet.field, filter(sheet.has, ("effective_depth", "top_effective_depth")))
        return sheet.step("d", reduce(np.minimum, depths), LENGTH, "the lesser depth")

    root = sheet.word("support", None) == "cantilever"
    may_hog = isinstance(actions, Given) and actions.may_hog
    on_top = root or (may_hog and not sheet.steel("top_bars").given)
    written = root and sheet.has("bars_at_support")
    reaching = written and sheet.holds(sheet.batch.expand("bars_at_support", "shared") == 0)
    yield Bending(
        sheet,
        "support" if root else "span",
        actions.main_moment(),
        bars="bars_at_support" if reaching else "bars",
        depths=lesser_depth
        if on_top and sheet.has("top_effective_depth")
        else ("effective_depth",),
        hogging=root or may_hog,
    )


def _on_span(sheet: Sheet, length: Floats) -> Sheet:
    return sheet.at_place(sheet.batch.with_numbers("span", np.asarray(length)))


def _unanswered(sheet: Sheet, actions: Actions, hogs: bool) -> Iterator[Part]:
    support = sheet.word("support", None)
    if isinstance(actions, Given):
        if actions.may_hog and support in RESTRAINED and not sheet.has("support_moment"):
            reason = "one moment cannot speak for both the span and the supports"
            yield Unchecked(sheet, "other-face", f"{reason}: give `support_moment`")
    elif isinstance(actions, Analysed):
        if support in RESTRAINED and not hogs:
            yield Unchecked(
                sheet, "other-face", f"no row of the forces hogs, though `support` is {support}"
            )
        if support != "cantilever" and not actions.bends(1):
            if support in (None, "continuous"):  # a short span may hog from end to end
                sheet.caution(
                    "No row of the forces sags: the span is taken to have no such moment."
                )
            else:
                reason = f"no row of the forces sags, though `support` is {support}"
                yield Unchecked(sheet, "other-face", reason)
        if support == "cantilever" and actions.bends(1):
            yield Unchecked(
                sheet,
                "other-face",
                "a row of the forces sags, and a cantilever has no bottom steel",
            )
        for name, where in actions.unchecked("axial", "torsion", "minor_moment", "minor_shear"):
            yield Unchecked(sheet, "forces", f"the forces have {name} that nothing checks", where)


def over_supports(
    sheet: Sheet, actions: Actions, force: Effect, location: str = "support", bars: str = "top_bars"
) -> Iterator[Part]:
    """The section over a restrained support and, last, the shear on it."""
    lower = "long_effective_depth" if bars.startswith("long") else "effective_depth"
    if not sheet.has("top_effective_depth"):
        sheet.note(f"`top_effective_depth` is not given: `{lower}` is taken for the top bars.")
    depths = ("top_effective_depth", lower)
    top = Bending(sheet, location, actions.support_moment(), bars=bars, depths=depths, hogging=True)
    yield top
    if isinstance(actions, Spanning) and actions.support == "partly-fixed":
        yield Fixity(top, actions.if_fixed())
    yield Shear(top, f"{location}-top", force, bond_only=_shear_is_the_spans(sheet))


def _shear_is_the_spans(sheet: Sheet) -> bool:
    """The books work shear on the span's section, which serves unless the top bars could matter."""
    method = sheet.optional("shear_method")
    if method is None or method.word != "lever-arm" or "shear" in sheet.ruleset.by_bars:
        return False
    if not (sheet.has("top_effective_depth") and sheet.has("effective_depth")):
        return True
    return sheet.holds(
        sheet.batch.numbers("top_effective_depth") >= sheet.batch.numbers("effective_depth")
    )
