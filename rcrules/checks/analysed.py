"""Moments, shears and thrusts from the rows of the user's own analysis."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from rcrules.checks.carried import live_factor
from rcrules.checks.effects import Effect, Peak, Place, factor_on_the_whole
from rcrules.checks.sheet import Sheet
from rcrules.checks.stretches import Stretches
from rcrules.codes.combinations import WORKING, Factors
from rcrules.codes.figures import NoData, NotCovered
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints, Mask, Numbers
from rcrules.model.fields import FORCES
from rcrules.model.forces import CHECKED, DEAD, FACTORED, LIVE, TOTAL, points_of
from rcrules.model.where import Where, narrow
from rcrules.units.measures import FORCE, MOMENT

# An action that nothing checks matters above these elastic stresses, in psi: about a fiftieth of
# what old concrete is allowed. A column's shear matters as it nears what the concrete alone takes.
SLIGHT_SHEAR, SLIGHT_STRESS, COLUMN_SHEAR = 1.5, 10.0, 40.0
NOISE = 1e-6  # of the greatest moment
POINT = "#point"  # on a column: the point of the table that is being tried


class Analysed:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.points = sheet, sheet.batch.once(points_of)
        self.table = self.points.table
        self._case = self.table.case[self.points.places]
        self._strength = sheet.combinations != (WORKING,)
        cases = sheet.batch.expand(FORCES, "cases").astype(int)
        dead, live, total, factored = (
            cases >> case & 1 > 0 for case in (DEAD, LIVE, TOTAL, FACTORED)
        )
        if not self._strength and sheet.holds(factored & ~total & ~(dead & live)):
            raise NotCovered(
                "factored forces cannot serve a working-stress code: give dead and live"
            )
        if self._strength and sheet.holds(total):
            factor_on_the_whole(sheet)
        self._unsplit = total | factored
        if not self._strength:
            sheet.caution("The factored forces are not used by a working-stress code.", factored)
        whole = total | (factored & self._strength)
        sheet.caution("The forces have no live case.", dead & ~live & ~whole)
        sheet.caution("The forces have no dead case.", live & ~dead & ~whole)
        said = "Where a case has no row at a station, its worst anywhere on the member is taken."
        sheet.caution(said, sheet.batch.expand(FORCES, "patchy") > 0)
        own = (
            name
            for name in sheet.form.fields
            if name.endswith(("_load", "_loads", "moment", "shear"))
        )
        if POINT not in sheet.batch.columns:
            sheet.caution(
                "The forces take the place of the member's own loads.", sheet.batch.given(*own)
            )

    def main_moment(self, only: int | None = None) -> Effect:
        """In any span or `only` one, or at a cantilever's root."""
        sign = -1 if self.sheet.word("support", None) == "cantilever" else 1
        if only is None:
            return self._effect("moment", (sign,))
        return self._effect("moment", (sign,), lambda _, known: self._along.on_span(only, known))

    def support_moment(self) -> Effect:
        return self._effect("moment", (-1,))

    def shear(self, distance: Any = 0.0) -> Effect:
        if np.ndim(distance) == 0:
            return self._effect("shear", (1, -1))
        return self._effect(
            "shear", (1, -1), lambda _, known: self._along.away_from_supports(distance, known)
        )

    def hogging_shear(self) -> Effect:
        def among(factors: Factors, known: Mask) -> Mask:
            hogs = known & ~(self.at_points("moment", -1, factors) < 0)
            none = self.points.most(hogs.astype(float)) == 0
            return np.asarray(hogs | none[self.points.owner])

        return self._effect("shear", (1, -1), among)

    def moment_within(self, distance: Floats) -> Effect:
        return self._effect(
            "moment", (1,), lambda _, known: self._along.near_supports(distance, known)
        )

    def bends(self, sign: int) -> bool:
        """Whether any row sags (1) or hogs (-1)."""
        if "moment" not in self.table.bounds:
            return False
        this, other = (self._most("moment", (way,)) for way in (sign, -sign))
        return self.sheet.holds(this > NOISE * np.fmax(other, 0))

    @cached_property
    def has_stations(self) -> bool:
        return self._along.are_on_the_member()

    @cached_property
    def _along(self) -> Stretches:
        return Stretches(self.sheet, self.points)

    def unchecked(self, *names: str) -> Iterator[tuple[str, Where]]:
        """Those of the actions that are too great to pass over, and who has them."""
        batch = self.sheet.batch
        sides = [
            batch.numbers(n) if batch.has(n) else None
            for n in ("width", "depth", "diameter", "effective_depth")
        ]
        b = (
            1.0
            if self.sheet.per_width
            else next((s for s in (sides[0], sides[2]) if s is not None), 1e-3)
        )
        h = next((side for side in sides[1:] if side is not None), 1e-3)
        thin = np.minimum(b, h) if not self.sheet.per_width else h
        slight = {
            "axial": SLIGHT_STRESS * b * h,
            "torsion": SLIGHT_SHEAR * b * h * thin / 4,
            "minor_moment": SLIGHT_STRESS * h * b**2 / 6,
            "minor_shear": (COLUMN_SHEAR if "shear" in names else SLIGHT_SHEAR) * b * h,
            "shear": COLUMN_SHEAR * b * h,
        }
        for name in filter(self.table.bounds.__contains__, names):
            if (where := narrow(self._most(name, (1, -1)) > slight[name])) is not False:
                yield name.replace("_", " ").replace("axial", "thrust"), where

    def at_points(self, name: str, sign: int, factors: Factors) -> Floats:
        """At each point, the most that `sign` times the action can be; NaN if it cannot serve."""
        if name not in self.table.bounds:
            raise NoData(name)
        bounds, index = self.table.bounds[name], self.points.places
        dead, live = (
            (bounds.dead_most, bounds.live_most)
            if sign > 0
            else (bounds.dead_least, bounds.live_least)
        )
        value = self._on_dead(factors) * dead[index] + self._on_live(factors) * live[index]
        return np.asarray(sign * value)

    def column_cases(self) -> tuple[Ints, Batch]:
        """A copy of each column for every pair of thrust and moment that could govern it."""
        batch, index, table = self.sheet.batch, self.points.places, self.table
        if "axial" not in table.bounds or self._lacks("axial"):
            raise NoData("axial")
        nothing = np.zeros(len(table.case))
        dead = [
            *table.bounds["axial"][:2],
            *(table.bounds["moment"][:2] if "moment" in table.bounds else (nothing,) * 2),
        ]
        pairs: list[tuple[Floats, Floats]] = []
        for factors in self.sheet.combinations:
            for live in ((nothing,) * 4, *table.live_sets):
                least, most, one_way, other_way = (
                    self._on_dead(factors) * d[index] + self._on_live(factors) * v[index]
                    for d, v in zip(dead, live, strict=True)
                )
                moment = np.nan_to_num(np.maximum(np.abs(one_way), np.abs(other_way)))
                pairs += [(-least, moment), *([(-most, moment)] if (most > least).any() else [])]
        if self._strength:  # a total thrust may be all dead load, and help against the moment
            total, each = self._case == TOTAL, self.sheet.combinations
            light = -min(f.dead for f in each) * dead[1][index]
            heavy = max(map(max, each)) * np.nan_to_num(np.abs(dead[2:]).max(axis=0))[index]
            pairs.append((np.where(total, light, pairs[0][0]), np.where(total, heavy, pairs[0][1])))
        thrust, moment = (np.concatenate(values) for values in zip(*pairs, strict=True))
        point = np.tile(np.arange(len(index)), len(pairs))
        serves = ~np.isnan(self._on_dead(WORKING))[point]
        if self.sheet.holds(
            np.bincount(self.points.owner[point], serves & np.isnan(thrust), batch.size) > 0
        ):
            raise NoData("axial")
        _, kept = np.unique(np.array([point, thrust, moment])[:, serves], axis=1, return_index=True)
        kept = np.flatnonzero(serves)[kept]
        owners = self.points.owner[point[kept]]
        copies = (
            batch.take(owners)
            .with_numbers("axial_load", thrust[kept], FORCE)
            .with_numbers("moment", moment[kept], MOMENT)
        )
        return owners, copies.with_column(
            POINT, Numbers(np.ones(len(kept), np.int8), index[point[kept]].astype(float))
        )

    def of_the_case(self, value: Callable[[], Floats]) -> Effect:
        """A column's thrust, which `column_cases` has already factored."""
        points = self.sheet.batch.numbers(POINT).astype(np.intp)
        return Effect(
            self.sheet, lambda _: Peak(value(), partial(self._place, points)), FORCE, -1, False
        )

    def _on_dead(self, factors: Factors) -> Floats:
        by_case = [factors.dead, np.nan, factors.greatest, 1.0 if self._strength else np.nan]
        return np.array(by_case)[self._case]

    def _on_live(self, factors: Factors) -> Any:
        factor = live_factor(self.sheet)
        return factors.live * (factor[self.points.owner] if np.ndim(factor) else factor)

    def _most(self, name: str, signs: tuple[int, ...]) -> Floats:
        values = [self.at_points(name, s, f) for s in signs for f in self.sheet.combinations]
        return self.points.most(np.fmax.reduce(values))

    def _lacks(self, name: str) -> bool:
        """Whether a dead or live case leaves it blank in every row, so that the sum is unknown."""
        lacking = self.sheet.batch.expand(FORCES, "lacking").astype(int)
        summed = self.table.bounds[name].dead_most[self.points.places]
        some = self.points.most((~np.isnan(summed) & (self._case == DEAD)) * 1.0) > 0
        return self.sheet.holds(some & (lacking >> CHECKED.index(name) & 1 > 0))

    def _effect(
        self,
        name: str,
        signs: tuple[int, ...],
        among: Callable[[Factors, Mask], Mask] | None = None,
    ) -> Effect:
        """`among` chooses from the points that have a value."""
        sheet, (symbol, measure) = self.sheet, ("V", FORCE) if name == "shear" else ("M", MOMENT)

        def under(factors: Factors) -> Peak:
            if factors not in sheet.combinations and sheet.holds(self._unsplit):
                raise NotCovered("the load is not split into dead and live")
            values = np.fmax.reduce([self.at_points(name, sign, factors) for sign in signs])
            if sheet.holds(np.isnan(self.points.most(values))) or self._lacks(name):
                raise NoData(name)
            if among:
                values = np.where(among(factors, ~np.isnan(values)), values, -np.inf)
            value = np.maximum(self.points.most(values), 0) * (
                sheet.strip if sheet.per_width else 1
            )
            meaning = f"{name}, from the analysis" + f", as {factors}" * (factors != WORKING)
            if sheet.work.records:
                meaning += f": {self.table.name(int(self.points.where_most(values)[0]))}"
            return Peak(
                sheet.step(symbol, value, measure, meaning),
                lambda: self._place(self.points.where_most(values)),
            )

        return Effect(sheet, under, measure, signs[0])

    def _place(self, points: Ints) -> Place:
        return Place(
            self.table.station[points],
            np.array(list(map(self.table.name, points.tolist())), object),
        )
