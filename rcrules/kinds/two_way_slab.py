"""Slabs on four edges: each way is a one-way strip under its share of the load."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from rcrules.checks.arrivals import Reaction
from rcrules.checks.check import Method
from rcrules.checks.effects import Later, once
from rcrules.checks.failure_modes import SPANNING
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.loading import Loads
from rcrules.checks.parts import Action, Doubt, Part
from rcrules.checks.placing import Placing
from rcrules.checks.reactions import Supports
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Spanning
from rcrules.codes.figures import NotCovered
from rcrules.kinds import drawings, spanning, toppings
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import MATERIALS, fields_of
from rcrules.kinds.span_parts import RESTRAINED, over_supports
from rcrules.kinds.spanning import Spanner
from rcrules.model import fields, fit
from rcrules.model.batch import Batch
from rcrules.model.carries import EDGES, HEAPED
from rcrules.model.columns import Floats
from rcrules.model.forms import Breach, typed, within
from rcrules.units.measures import NUMBER


@typed
class TwoWaySlab(Spanner):
    """A panel on four edges. `span`, `bars` and `effective_depth` are the short way."""

    kind = "two-way-slab"

    long_span: str | None = None
    long_effective_depth: str | None = None
    long_bars: str | None = None
    long_steel_area: str | None = None
    long_top_bars: str | None = None
    long_top_steel_area: str | None = None
    topping: toppings.Topping | None = None
    topping_thickness: str | None = None
    use: Literal["floor", "highway", "sidewalk"] | None = None


_FIELDS = fields.steel("long_top_", "steel over the long span's supports", "Aslt", watched=True)


def _contradictions(batch: Batch) -> Iterator[Breach]:
    yield from spanning.contradictions(batch, True)
    yield from toppings.contradictions(batch)
    if batch.first("support") == "cantilever":
        yield Breach("support", "a panel on four edges is no cantilever", 'Use kind = "slab".')
    yield from within(batch, "span", "long_span", may_equal=True)
    yield from within(batch, "clear_span", "long_span", may_equal=True)
    yield from within(batch, "long_effective_depth", "depth")


def french(sheet: Sheet, r: Floats) -> tuple[Floats, Floats]:
    """The short span's share and the long span's, for r = long/short."""
    return r**4 / (r**4 + 2), 1 / (2 * r**4 + 1)


def grashof_rankine(sheet: Sheet, r: Floats) -> tuple[Floats, Floats]:
    return r**4 / (r**4 + 1), 1 / (r**4 + 1)


def equal_halves(sheet: Sheet, r: Floats) -> tuple[Floats, Floats]:
    """McCullough's square panel. The rule set must say how nearly square it has to be."""
    if sheet.optional("one_way_above") is None and not sheet.work.at_most(r, 1):
        raise NotCovered("equal halves are for square panels: give `one_way_above`")
    return np.asarray(0.5), np.asarray(0.5)


def parts(sheet: Sheet) -> Iterator[Part]:
    short, long = sheet.span, sheet.long_span
    r = sheet.step("r", long / short, NUMBER, "long over short span")
    loads = Loads(sheet)
    method, bound = sheet.provision("two_way"), sheet.optional("one_way_above")
    yield Action(sheet, "member", "panel", lambda: r)

    if bound and not sheet.work.at_most(r, bound.value, no="the short span takes all the load"):
        sheet.note(f"The panel is long enough to be worked one way only ({bound.source}).")
        yield from _strip(sheet, Spanning(loads, lambda: short), "short")
        return

    def share_of(way: str, share: Floats) -> tuple[str, Later]:
        meaning = f"the {way} span's share of the load"
        return way, once(lambda: sheet.work.step(f"k_{way}", share, NUMBER, meaning, method.source))

    short_share, long_share = sheet.run_method(method, r)
    yield from _strip(
        sheet, Spanning(loads, lambda: short, share_of("short", short_share)), "short"
    )
    yield from _strip(sheet, Spanning(loads, lambda: long, share_of("long", long_share)), "long")
    yield from _about_crossing(sheet)


def _reaction(sheet: Sheet, edge: str) -> Reaction:
    """The edges take all the load, though a rule set's shares for bending may add up to less."""
    short, long = sheet.span, sheet.long_span
    r = sheet.step("r", long / short, NUMBER, "long over short span")
    on_long, bound = edge.startswith("long"), sheet.optional("one_way_above")
    if bound and not sheet.work.at_most(r, bound.value):
        share = np.asarray(float(on_long))
    else:
        shares = sheet.run_method(sheet.provision("two_way"), r)
        share = shares[not on_long] / (shares[0] + shares[1])
    if edge.endswith(HEAPED):  # cut at 45 degrees from the corners
        share = np.maximum(share, 1 - 1 / (3 * r**2) if on_long else 2 / (3 * r))
    share = sheet.step("k", share, NUMBER, f"share of the load that goes to the {edge}s")
    way = "short" if on_long else "long"
    return Supports(
        Loads(sheet), lambda: short if on_long else long, (way, lambda: share)
    ).reaction()


def _about_crossing(sheet: Sheet) -> Iterator[Doubt]:
    """Bars that cross cannot lie at one level: the upper layer must rest on the lower."""

    def overlap(batch: Batch) -> Floats:
        apart = np.abs(batch.numbers("effective_depth") - batch.numbers("long_effective_depth"))
        return np.asarray(
            (fit.mean_size(batch, "bars") + fit.mean_size(batch, "long_bars")) / 2 - apart
        )

    def stacked(batch: Batch) -> Batch:
        short, long = batch.numbers("effective_depth"), batch.numbers("long_effective_depth")
        raised = batch.with_numbers("long_effective_depth", long - overlap(batch) * (long <= short))
        return raised.with_numbers("effective_depth", short - overlap(batch) * (long > short))

    needed = ("bars", "long_bars", "effective_depth", "long_effective_depth")
    if all(map(sheet.has, needed)) and sheet.holds(overlap(sheet.batch) > fit.SLACK):
        note = "with one layer of bars resting on the other"
        yield Doubt(sheet, "crossing-bars", stacked, note, unless=needed[-1], used=needed[-1])


def _strip(sheet: Sheet, actions: Spanning, way: str) -> Iterator[Part]:
    prefix, support = ("long_", "long-support") if way == "long" else ("", "support")
    location, depths = f"{way}-span", (f"{prefix}effective_depth",)
    main = Bending(sheet, location, actions.main_moment(), bars=f"{prefix}bars", depths=depths)
    force, over = actions.shear(), []
    if actions.support in RESTRAINED:
        over = list(over_supports(sheet, actions, force, support, f"{prefix}top_bars"))
    yield from (main, *over[:-1], Shear(main, location, force), *over[-1:])


_METHODS = {"french": french, "grashof-rankine": grashof_rankine, "equal-halves": equal_halves}

KINDS = (
    Kind(
        TwoWaySlab.kind,
        family="slab",
        fields=fields_of(TwoWaySlab, _FIELDS | toppings.FIELDS),
        materials=MATERIALS,
        per_width=True,
        contradictions=_contradictions,
        takes_default=spanning.takes_default,
        completed=drawings.completed,
        misfits=spanning.misfits,
        statics=parts,
        modes=SPANNING,
        methods=tuple(Method("two_way", name, run) for name, run in _METHODS.items()),
        rests_on=EDGES,
        reaction=_reaction,
        factored=True,
        rated=("live_load",),
        designed=(
            Placing(replaces=("bars_at_support",)),
            *map(Placing, ("top_bars", "long_bars", "long_top_bars")),
        ),
    ),
)
