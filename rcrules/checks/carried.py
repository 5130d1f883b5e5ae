"""The loads that a batch of members takes from those that rest on them."""

from collections.abc import Callable, Iterator
from functools import cached_property, reduce
from typing import Any

import numpy as np

from rcrules.checks.arrivals import Load
from rcrules.checks.effects import Effect, Later, Peak, factor_on_the_whole
from rcrules.checks.parts import Doubt, Part, Unchecked
from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import WORKING, Factors
from rcrules.codes.figures import NoData, NotCovered
from rcrules.model.batch import Batch
from rcrules.model.building import building_rows
from rcrules.model.columns import Floats
from rcrules.model.fields import FORCES, LIVE_FACTOR
from rcrules.model.where import Where, but, narrow
from rcrules.units.measures import FORCE, LINE_LOAD, PRESSURE, Measure

_HEAPED = "#heaped"
_NAMES = (("G", "dead load"), ("Q", "live load"), ("U", "load that is not split"))


class UnknownLoad(NoData):
    def __init__(self, reason: str) -> None:
        super().__init__("carries")
        self.args = (reason,)


def live_factor(sheet: Sheet) -> Any:
    """The multiple that `rate` is trying of the live loads other than `live_load`."""
    return sheet.batch.numbers(LIVE_FACTOR) if LIVE_FACTOR in sheet.batch.columns else 1


def carried_by(sheet: Sheet) -> "Carried | None":
    """Forces from an analysis take the place of what is carried, as of any other load."""
    return Carried(sheet) if sheet.has("carries") and not sheet.batch.has(FORCES) else None


class Carried:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.arrivals = sheet, sheet.arrivals()
        self.building = self.arrivals.building
        self.rows = building_rows(sheet.batch.columns)
        sheet.mark_read("carries")
        if (unknown := self.arrivals.unknown[self.rows]).any():
            sheet.work.alike(unknown)
            raise UnknownLoad(self.arrivals.reasons[unknown[0]])

    def spread(self, measure: Measure) -> tuple[list[Floats], ...]:
        """The dead, live and unsplit loads that have no position; the working has each apart."""
        heaped = _HEAPED in self.sheet.batch.columns
        sums = (self.arrivals.heaped if heaped else self.arrivals.spread).take(self.rows, axis=0)
        sums = np.ascontiguousarray(sums.T)
        if heaped or not self.sheet.work.records:
            return self._named([("c", sums, "the panel, heaped")], measure)
        loads = [(str(i), load, text) for i, load, at, text in self._links() if np.isnan(at[0])]
        return self._named(loads, measure)

    def points(self) -> Iterator[tuple[int, Load, Floats]]:
        """Members with fewer than others have loads of nothing."""
        for index, load, position, text in self._links() if self.has_points is not False else ():
            if (placed := ~np.isnan(position)).any():
                parts = self._named([(f"c{index}", load * placed, text)], FORCE)
                yield index, Load(*(some[0] if some else None for some in parts)), position

    @cached_property
    def has_points(self) -> Where:
        return narrow(self.building.has_points[self.rows])

    def _links(self) -> Iterator[tuple[int, Floats, Floats, str]]:
        building, sheet = self.building, self.sheet
        firsts, counts = building.first_link[self.rows], building.link_count[self.rows]
        for index in range(int(counts.max())):
            links = firsts + np.minimum(index, counts - 1)
            position = np.where(index < counts, building.links.position[links], np.nan)
            text = sheet.batch.first("carries").items[index].text if sheet.work.records else ""
            yield index + 1, self.arrivals.each.take(links, axis=0).T, position, text

    def _named(
        self, loads: list[tuple[str, Floats, str]], measure: Measure
    ) -> tuple[list[Floats], ...]:
        found: tuple[list[Floats], ...] = ([], [], [])
        scales = (1, live_factor(self.sheet), 1)
        for mark, load, source in loads:
            for some, value, scale, (symbol, what) in zip(
                found, load, scales, _NAMES, strict=False
            ):
                if value.any():
                    name = (symbol if measure == FORCE else symbol.lower()) + mark
                    meaning = f"{what} from {source}"
                    some.append(self.sheet.work.given(name, value * scale, measure, meaning))
        return found

    @cached_property
    def brings_the_slab(self) -> bool:
        """Whether the weight of a T-beam's flange is among what it carries."""
        batch, building = self.sheet.batch, self.building
        own_floor = any(
            batch.has(name) and batch.measure(name) == PRESSURE
            for name in ("dead_load", "live_load")
        )
        flange = batch.numbers("spacing" if batch.has("spacing") else "flange_width")
        length = self.sheet.span
        if batch.has("span_lengths"):
            length = batch.expand("span_lengths", "values").sum(axis=1)
        covered = building.floor_area[self.rows] >= 0.95 * flange * np.asarray(length)
        through_beams = covered & (not own_floor)
        return self.sheet.holds((building.slab_depth[self.rows] < np.inf) | through_beams)

    def doubts(self) -> Iterator[Part]:
        """What the sum of the reactions leaves out, or may count twice."""
        sheet, building, rows = self.sheet, self.building, self.rows
        under = {support: narrow(some[rows]) for support, some in building.under.items()}
        bent = narrow(building.is_bent[rows])
        said = "The moments at the ends of what it carries are not passed on to it."
        sheet.caution(said, but(under["fixed"], bent))
        sheet.note(said, but(narrow(under["partly-fixed"] | under["continuous"]), bent))
        turned = narrow(building.under_a_moment[rows])
        said = "Its own `moment` or `eccentricity` is taken to include that of what it carries."
        sheet.caution(said, turned & bent)
        if (where := but(turned, bent)) is not False:
            reason = "the moment of the cantilever or eccentric column on it is not checked"
            mend = ": give `moment`" if sheet.form.takes("eccentricity") else ""
            yield Unchecked(sheet, "load-path", reason + mend, where)
        if (slabs := narrow(building.slab_depth[rows] < np.inf)) is False or sheet.per_width:
            return
        if sheet.has("live_load") and sheet.batch.measure("live_load") == PRESSURE:
            sheet.caution("Its own floor load is added to that of the slab it carries.", slabs)
        if sheet.has("spacing"):
            narrower = building.slab_width[rows] < 0.95 * sheet.batch.numbers("spacing")
            sheet.caution("It carries less slab than its `spacing`.", narrower & slabs)
        if sheet.has("flange_thickness"):
            thick = sheet.batch.numbers("flange_thickness") > building.slab_depth[rows] * 1.001
            if (where := narrow(thick)) is not False:
                reason = "`flange_thickness` is more than the `depth` of the slab that it carries"
                yield Unchecked(sheet, "load-path", reason, where)
        if sheet.holds(building.under_a_panel[rows]):
            shortest, longest = (
                some[rows] / np.asarray(sheet.span) for some in building.edge_lengths
            )
            said = "The panel's edge is not as long as its span: is it the right edge?"
            sheet.caution(said, (shortest < 0.9) | (longest > 1.1))
            note = "with the panel's load heaped towards the middle of its edge"
            yield Doubt(
                sheet,
                "panel-edge",
                _heaped,
                note,
                unless="patch_loads",
                used="carries",
                on="bending",
            )


def _heaped(batch: Batch) -> Batch:
    return batch.with_numbers(_HEAPED, np.ones(batch.size))


def on_what_is_unsplit(sheet: Sheet, factors: Factors, load: Floats) -> Any:
    if factors == WORKING or (where := narrow(np.asarray(load) > 0)) is False:
        return 1
    if factors not in sheet.combinations:
        sheet.holds(where)
        raise NotCovered("some of the load is not split into dead and live")
    return factor_on_the_whole(sheet, where)


class AxialLoad:
    """The load on a column or a footing: `axial_load`, and whatever it carries."""

    def __init__(self, sheet: Sheet, own_weight: Later | None = None) -> None:
        self.sheet, self.carried, self._own_weight = sheet, carried_by(sheet), own_weight
        self._measure = LINE_LOAD if sheet.per_width else FORCE
        self._kept: dict[Factors, Floats] = {}

    @cached_property
    def parts(self) -> Load:
        sheet = self.sheet
        if self.carried is None:
            return Load(unsplit=sheet.field("axial_load"))
        dead, live, unsplit = self.carried.spread(self._measure)
        if self._own_weight and sheet.word("self_weight", True):
            dead.append(self._own_weight())
        if sheet.has("axial_load"):
            unsplit.append(sheet.field("axial_load"))
            sheet.note("`axial_load` is added to what it carries, and is not split.")
        sums = (
            sheet.step(f"P{symbol.lower()}", reduce(np.add, some), self._measure, what)
            if some
            else None
            for some, (symbol, what) in zip((dead, live, unsplit), _NAMES, strict=True)
        )
        return Load(*(np.zeros(()) if value is None else value for value in sums))

    def under(self, factors: Factors = WORKING) -> Floats:
        if self.carried is None:
            return self.sheet.field("axial_load")
        if factors not in self._kept:
            scales = [*factors, on_what_is_unsplit(self.sheet, factors, self.parts.unsplit)]
            terms = [
                load if factors == WORKING else scale * load
                for scale, load in zip(scales, self.parts, strict=True)
                if np.any(np.asarray(load * scale))
            ]
            whole = reduce(np.add, terms) if terms else np.zeros(())
            meaning = "axial load" + f", as {factors}" * (factors != WORKING)
            self._kept[factors] = self.sheet.step("Pt", whole, self._measure, meaning)
        return self._kept[factors]

    def effect(self, of: Callable[[Floats], Floats], measure: Measure, sign: int = 1) -> Effect:
        """Something that is in proportion to the load."""
        if self.carried is None:
            return Effect.of(self.sheet, lambda: of(self.under()), measure)
        return Effect(self.sheet, lambda factors: Peak(of(self.under(factors))), measure, sign)
