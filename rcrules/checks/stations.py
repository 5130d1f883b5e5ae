"""The places along a beam where its steel changes, each checked with the steel that is there."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from rcrules.checks.analysed import Analysed
from rcrules.checks.loaded_parts import Bending, Shear
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Spanning
from rcrules.model.along import Zones
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Numbers

NEAR = 1e-6  # inches
_COUNT = "#count"


class Stations:
    """Distances are from each support. A bent bar helps over the run in which it rises by d."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, batch = sheet, sheet.batch
        self.zone_ends: list[Floats] = []
        self.bends: list[Floats] = []
        if batch.given("stirrups") is not False:
            changes = np.nan_to_num(batch.expand("stirrups", "changes")).astype(np.intp)
            sheet.work.alike(changes)
            self.zone_ends = (
                list(batch.expand("stirrups", "ends").T[: changes[0]]) if changes[0] else []
            )
        if sheet.has("bend_points"):
            self.bends = list(
                batch.expand("bend_points", "values").T[: batch.first("bend_points").variant]
            )
            angle = batch.numbers("bent_angle") if sheet.has("bent_angle") else 45.0
            self.run = np.asarray(sheet.field("effective_depth")) / np.tan(np.radians(angle))

    def __bool__(self) -> bool:
        return bool(self.zone_ends or self.bends)

    def sheet_at(self, distance: Any, of: Sheet | None = None) -> Sheet:
        """With the steel that lies just beyond `distance`, going away from the support."""
        batch, x = (of or self.sheet).batch, distance + NEAR
        if self.zone_ends:
            batch = _by_count(
                batch, "stirrups", _zone, sum(end <= x for end in self.zone_ends), "stirrups"
            )
        if self.bends:
            count = len(self.bends)
            if batch.has("bars_at_support"):
                down = sum(bend <= x for bend in self.bends)
                batch = _by_count(
                    batch,
                    "bars_at_support",
                    partial(_at_the_bottom, count),
                    down,
                    "bars_at_support",
                    "bent_bars",
                )
            crossing = sum((bend - self.run <= x) & (x < bend) for bend in self.bends)
            batch = _by_count(batch, "bent_bars", partial(_crossing, count), crossing, "bent_bars")
        return self.sheet.at_place(batch)

    def parts(
        self, actions: Spanning | Analysed, main: Bending, top: Shear | None
    ) -> Iterator[Part]:
        places = {f"zone-{k}": end for k, end in enumerate(self.zone_ends, 2)}
        for k, bend in enumerate(self.bends, 1):
            places |= {f"bend-{k}": bend, f"bend-{k}-head": np.maximum(bend - self.run, 0)}
            before = self.sheet_at(bend - 2 * NEAR, main.sheet)
            yield Bending(
                before, f"bend-{k}", actions.moment_within(bend), bars="bars_at_support"
            ).reaching(far=bend)
        for location, distance in places.items():
            here, force = self.sheet_at(distance), actions.shear(distance)
            yield Shear(main, location, force, sheet=here).reaching(distance)
            if top and (self.bends or "shear" in top.modes):
                yield Shear(
                    top.bending,
                    f"{location}-top",
                    force,
                    sheet=here,
                    bond_only="shear" not in top.modes,
                ).reaching(distance)


def _by_count(batch: Batch, field: str, function: Any, count: Any, *names: str) -> Batch:
    counts = Numbers(np.ones(batch.size, np.int8), np.broadcast_to(count, batch.size) * 1.0)
    return batch.with_column(
        field, batch.with_column(_COUNT, counts).combine(function, *names, _COUNT)
    )


def _zone(stirrups: Zones, passed: float) -> Bars | None:
    return stirrups.zones[int(passed)] if passed < len(stirrups.zones) else None


def _crossing(points: int, bent: Bars, count: float) -> Bars:
    return bent.times(
        count / points, f"{count:g} of the {points} sets of {bent.text} that cross here"
    )


def _at_the_bottom(points: int, unbent: Bars, bent: Bars, count: float) -> Bars:
    if not count:
        return unbent
    text = f"{unbent.text}, and {count:g} of the {points} sets of {bent.text}"
    return unbent.less(bent.times(-count / points, ""))._replace(text=text)
