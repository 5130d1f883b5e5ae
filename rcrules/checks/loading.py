"""The loads on a member that spans, with dead and live kept apart."""

from collections.abc import Iterator
from functools import cached_property, reduce
from typing import Any

import numpy as np

from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import WORKING, Factors
from rcrules.mechanics.loads import Loading, Patch, PointLoad
from rcrules.model.columns import Floats
from rcrules.model.fields import LIVE_FACTOR, LIVE_LOADS, PLACED_LOADS
from rcrules.model.where import Where, others
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, NUMBER, PRESSURE


def line_load(sheet: Sheet, name: str) -> Floats:
    """`dead_load` or `live_load` per unit length, whichever way it was given."""
    load = sheet.field(name)
    if sheet.batch.measure(name) == PRESSURE:
        return load * (sheet.width if sheet.per_width else sheet.field("spacing"))
    return load / sheet.span if sheet.batch.measure(name) == FORCE else load


def dead_loads(sheet: Sheet) -> list[Floats]:
    loads = [_own_weight(sheet)] if sheet.word("self_weight", True) else []
    if sheet.has("dead_load"):
        return [*loads, line_load(sheet, "dead_load")]
    besides = "only its own weight is dead load" if loads else "nor is its own weight added"
    sheet.note(f"`dead_load` is not given: {besides}.")
    return loads


def total(loads: list[Floats]) -> Floats:
    return reduce(np.add, loads) if loads else np.zeros(())


def _own_weight(sheet: Sheet) -> Floats:
    width, depth = sheet.width, sheet.field("depth")
    area = width * depth
    if sheet.has("flange_thickness"):
        field = "spacing" if sheet.has("spacing") else "flange_width"
        sheet.note(f"The T-beam's own weight includes its slab, over `{field}`.")
        area = area + (sheet.field(field) - width) * sheet.field("flange_thickness")
    elif sheet.has("spacing") and sheet.form.takes("flange_thickness"):
        sheet.note("`flange_thickness` is not given: any slab's weight must be in `dead_load`.")
    return sheet.step("w0", sheet.provision("unit_weight").value * area, LINE_LOAD, "own weight")


def live_factor(sheet: Sheet) -> Any:
    """The multiple that `rate` is trying of the live loads other than `live_load`."""
    return sheet.batch.numbers(LIVE_FACTOR) if LIVE_FACTOR in sheet.batch.columns else 1


class Loads:
    """On a kind that is worked per width, they are the loads on the strip."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.placed: Where = sheet.batch.given(*PLACED_LOADS)  # who has more than uniform loads
        self._uniform: dict[Factors, Floats] = {}

    @cached_property
    def live(self) -> list[Floats]:
        sheet = self.sheet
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
        return dead_loads(self.sheet)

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
        dead, live = self._placed
        if uniform:
            live, dead = (
                live._replace(uniform=total(self.live)),
                dead._replace(uniform=total(self.dead)),
            )
        return dead.times(factors.dead), live.times(factors.live)

    def _factor(self, factors: Factors, index: int) -> Floats:
        rule, load = self.sheet.optional("load_combinations"), ("dead", "live")[index]
        meaning, source = f"factor on {load} load", rule.source if rule else ""
        return self.sheet.work.given(f"gamma_{load[0]}", factors[index], NUMBER, meaning, source)

    @cached_property
    def _placed(self) -> tuple[Loading, Loading]:
        dead = Loading(
            0.0,
            list(self._points("dead_point_loads", "G")),
            list(self._patches("dead_patch_loads", "g")),
        )
        live = Loading(
            0.0, list(self._points("point_loads", "P")), list(self._patches("patch_loads", "q"))
        )
        return dead, live.times(live_factor(self.sheet))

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
