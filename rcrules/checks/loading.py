"""The loads on a member that spans, with dead and live kept apart."""

from collections.abc import Iterator
from functools import cached_property, reduce

import numpy as np

from rcrules.checks import added_weights
from rcrules.checks.carried import Carried, carried_by, live_factor, on_what_is_unsplit
from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import WORKING, Factors
from rcrules.mechanics.loads import Loading, Patch, PointLoad
from rcrules.model.columns import Floats
from rcrules.model.fields import LIVE_LOADS, PLACED_LOADS
from rcrules.model.where import Where, either, others
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, NUMBER, PRESSURE


def line_load(sheet: Sheet, name: str) -> Floats:
    """`dead_load` or `live_load` per unit length, whichever way it was given."""
    load = sheet.field(name)
    if sheet.batch.measure(name) == PRESSURE:
        return load * (sheet.width if sheet.per_width else sheet.field("spacing"))
    return load / sheet.span if sheet.batch.measure(name) == FORCE else load


def dead_loads(sheet: Sheet, carried: Carried | None = None) -> list[Floats]:
    loads = [_own_weight(sheet, carried)] if sheet.word("self_weight", True) else []
    loads += added_weights.of_joists(sheet) if loads else []
    loads += (topping := added_weights.of_a_topping(sheet))
    if sheet.has("dead_load"):
        return [*loads, line_load(sheet, "dead_load")]
    if carried is None and not topping:
        besides = "only its own weight is dead load" if loads else "nor is its own weight added"
        sheet.note(f"`dead_load` is not given: {besides}.")
    return loads


def total(loads: list[Floats]) -> Floats:
    return reduce(np.add, loads) if loads else np.zeros(())


def _own_weight(sheet: Sheet, carried: Carried | None) -> Floats:
    width, depth = sheet.width, sheet.field("depth")
    area = width * depth
    if sheet.has("flange_thickness") and carried and carried.brings_the_slab:
        sheet.note("The T-beam's own weight is its rib's: the slab's is in what it carries.")
        area = width * (depth - sheet.field("flange_thickness"))
    elif sheet.has("flange_thickness"):
        field = "spacing" if sheet.has("spacing") else "flange_width"
        sheet.note(f"The T-beam's own weight includes its slab, over `{field}`.")
        area = area + (sheet.field(field) - width) * sheet.field("flange_thickness")
    elif sheet.has("spacing") and sheet.form.takes("flange_thickness") and not carried:
        sheet.note("`flange_thickness` is not given: any slab's weight must be in `dead_load`.")
    return sheet.step("w0", sheet.provision("unit_weight").value * area, LINE_LOAD, "own weight")


class Loads:
    """On a kind that is worked per width, they are the loads on the strip."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.carried = sheet, carried_by(sheet)
        self.placed: Where = sheet.batch.given(*PLACED_LOADS)  # who has more than uniform loads
        if self.carried:
            self.placed = either(self.placed, self.carried.has_points)
        self._uniform: dict[Factors, Floats] = {}

    @cached_property
    def live(self) -> list[Floats]:
        sheet = self.sheet
        if self.carried:
            own = [line_load(sheet, "live_load")] if sheet.has("live_load") else []
            return own + self._from_slabs[1]
        if not sheet.has("live_load") and sheet.batch.has(*LIVE_LOADS):
            sheet.note("`live_load` is not given: there is no live load but what is placed.")
            return []
        load = line_load(sheet, "live_load")
        if sheet.form.takes("point_loads"):
            sheet.note(
                "`point_loads` is not given: all the load is taken as spread evenly.",
                others(self.placed),
            )
        return [load]

    @cached_property
    def dead(self) -> list[Floats]:
        return dead_loads(self.sheet, self.carried) + self._from_slabs[0]

    @cached_property
    def _from_slabs(self) -> tuple[list[Floats], ...]:
        return self.carried.spread(LINE_LOAD) if self.carried else ([], [])

    def uniform(self, factors: Factors) -> Floats:
        if factors not in self._uniform:
            live, sheet = self.live, self.sheet
            if factors == WORKING:
                load = sheet.step("w", total([*self.dead, *live]), LINE_LOAD, "uniform load")
            else:
                load = self._factor(factors, 0) * total(self.dead) + self._factor(
                    factors, 1
                ) * total(live)
                load = sheet.step("w", load, LINE_LOAD, f"uniform load, as {factors}")
            self._uniform[factors] = load
        return self._uniform[factors]

    def apart(self, factors: Factors, *, uniform: bool) -> tuple[Loading, Loading]:
        """The dead loads and the live, with the `uniform` ones or without."""
        dead, live, unsplit = self.each if uniform else self._placed
        dead, live = dead.times(factors.dead), live.times(factors.live)
        if not unsplit.points:
            return dead, live
        whole = total([load.force for load in unsplit.points])
        unsplit = unsplit.times(on_what_is_unsplit(self.sheet, factors, whole))
        return dead, live._replace(points=[*live.points, *unsplit.points])

    @property
    def each(self) -> tuple[Loading, Loading, Loading]:
        """All the dead loads, the live, and those that are not split."""
        dead, live, unsplit = self._placed
        live = live._replace(uniform=total(self.live))
        return dead._replace(uniform=total(self.dead)), live, unsplit

    def _factor(self, factors: Factors, index: int) -> Floats:
        rule, load = self.sheet.optional("load_combinations"), ("dead", "live")[index]
        meaning, source = f"factor on {load} load", rule.source if rule else ""
        return self.sheet.work.given(f"gamma_{load[0]}", factors[index], NUMBER, meaning, source)

    @cached_property
    def _placed(self) -> tuple[Loading, Loading, Loading]:
        dead = Loading(
            0.0,
            list(self._points("dead_point_loads", "G")),
            list(self._patches("dead_patch_loads", "g")),
        )
        live = Loading(
            0.0, list(self._points("point_loads", "P")), list(self._patches("patch_loads", "q"))
        )
        live = live.times(live_factor(self.sheet))
        points: tuple[list[PointLoad], ...] = ([*dead.points], [*live.points], [])
        for i, load, position in self.carried.points() if self.carried else ():
            at = self._position(f"ac{i}", np.nan_to_num(position), "where it rests", "carries")
            for some, force in zip(points, load, strict=True):
                some.extend([] if force is None else [PointLoad(force, at)])
        return (
            dead._replace(points=points[0]),
            live._replace(points=points[1]),
            Loading(0.0, points[2]),
        )

    def _each(self, field: str, *attributes: str) -> Iterator[tuple[int, tuple[Floats, ...]]]:
        """Members with fewer loads than others have loads of nothing."""
        batch = self.sheet.batch
        if batch.given(field) is not False:
            count = int(np.nanmax(batch.expand(field, "number")))
            columns = [np.ascontiguousarray(batch.expand(field, a).T[:count]) for a in attributes]
            yield from enumerate(zip(*columns, strict=True), 1)

    def _points(self, field: str, symbol: str) -> Iterator[PointLoad]:
        sheet, meaning = self.sheet, "dead point load" if field.startswith("dead") else "point load"
        for i, (force, position) in self._each(field, "forces", "positions"):
            if sheet.per_width:
                force = sheet.work.given(
                    f"{symbol.lower()}{i}", force, LINE_LOAD, f"{meaning} per width"
                )
                force = sheet.in_strip(f"{symbol}{i}", force, FORCE, meaning)
            else:
                force = sheet.work.given(f"{symbol}{i}", force, FORCE, meaning)
            name = f"a{i}" if symbol == "P" else f"ag{i}"
            yield PointLoad(force, self._position(name, position, "position of the load", field))

    def _patches(self, field: str, symbol: str) -> Iterator[Patch]:
        sheet = self.sheet
        for i, (start, end, *loads) in self._each(field, "starts", "ends", "firsts", "lasts"):
            first, last = (
                sheet.work.given(
                    f"{symbol}{i}{end}",
                    load * sheet.strip if sheet.per_width else load,
                    LINE_LOAD,
                    f"patch load, at its {what}",
                )
                for load, end, what in zip(loads, "ab", ("start", "end"), strict=True)
            )
            start = self._position(f"x{symbol}{i}a", start, "where it starts", field)
            yield Patch(
                start, self._position(f"x{symbol}{i}b", end, "where it ends", field), first, last
            )

    def _position(self, symbol: str, value: Floats, meaning: str, field: str) -> Floats:
        sheet = self.sheet
        position = sheet.work.given(symbol, value, LENGTH, meaning)
        if sheet.end_allowance is None:
            return position
        sheet.note("Loads are placed from the face of the support.", sheet.given(field))
        return sheet.step(f"{symbol}'", position + sheet.end_allowance, LENGTH, "on the span")
