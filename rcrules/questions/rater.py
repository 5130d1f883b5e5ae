"""Finding the greatest load on one batch under one rule set, by running the checks."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import attrs
import numpy as np

from rcrules.engine.run import Run, Runner, every_check
from rcrules.engine.verdicts import FAIL, INCOMPLETE, OUT_OF_SCOPE, Remark, Verdicts
from rcrules.kinds.kind import Kind
from rcrules.mechanics.search import greatest_passing
from rcrules.model.batch import Batch
from rcrules.model.building import Building, building_rows
from rcrules.model.columns import Floats, Ints, Mask
from rcrules.model.fields import ACTIONS, FORCES, LIVE_FACTOR, LIVE_LOADS
from rcrules.model.forces import LIVE
from rcrules.text import an
from rcrules.units.measures import PRESSURE, ROUNDING, Measure

NO_LIVE_LOAD = "it carries no live load to multiply"
Loader = Callable[[Batch, Floats], Batch]


class Rated(NamedTuple):
    field: str
    measure: Measure

    def put(self, batch: Batch, load: Floats) -> Batch:
        return batch.with_numbers(self.field, load, self.measure)


def what_to_rate(kind: Kind, building: Building | None, batch: Batch) -> Rated | str | None:
    """The field to raise; or None to raise all the live loads; or else why there is no rating."""
    if not kind.rated:
        return f"a rating has no meaning for {an(kind.name)}, which has no load to raise"
    if batch.has(FORCES):
        if batch.holds(batch.expand(FORCES, "cases").astype(int) >> LIVE & 1):
            return None
        return "a rating has no meaning for forces with no live case"
    if building and batch.has("carries"):
        live = building.live_loads[1][building_rows(batch.columns)] > 0
        return None if batch.holds(live) else NO_LIVE_LOAD
    if batch.has(*ACTIONS):
        mend = (
            "give the span, support and dead load" if kind.takes("span") else "give `eccentricity`"
        )
        return f"a rating has no meaning with given moments: {mend}"
    name = next(filter(batch.has, kind.rated), kind.rated[0])
    field = batch.fields[name]
    if field.strip and kind.per_width:
        return Rated(name, field.strip)
    as_floor = batch.has("spacing") and PRESSURE in field.measures
    return Rated(name, PRESSURE if as_floor else field.measures[0])


def with_live_factor(batch: Batch, factor: Floats) -> Batch:
    if batch.has("live_load"):
        load = factor * batch.numbers("live_load")
        batch = batch.with_numbers("live_load", load, batch.measure("live_load"))
    return batch.with_numbers(LIVE_FACTOR, factor)


@attrs.frozen
class Rater:
    runner: Runner
    found: Verdicts
    tolerance: float

    def rate(self, batch: Batch, rated: Rated | str | None) -> tuple[Floats, Floats]:
        """The greatest load, and the multiple of all its live loads. The verdicts are recorded."""
        found, none = self.found, np.full(batch.size, np.nan)
        if isinstance(rated, str):
            found.record(self.runner.run(batch))
            checked = batch.rows[found.codes[batch.rows] > OUT_OF_SCOPE]
            if rated == NO_LIVE_LOAD:
                found.remark(checked[found.codes[checked] != INCOMPLETE], rated)
            else:
                found.overrule(checked, INCOMPLETE, rated)
            return none, none
        if rated is None:
            factor = self._rate(batch, with_live_factor, 1.0)
            found.remark(batch.rows[found.codes[batch.rows] == FAIL], "cannot carry its dead load")
            return none, factor

        load = self._rate(batch, rated.put, 100 * rated.measure.factor("imperial"))
        failing = found.codes[batch.rows] == FAIL
        placed = np.broadcast_to(batch.given(*LIVE_LOADS), batch.size)
        dead = "cannot carry its dead load" if rated.field == "live_load" else "fails unloaded"
        found.remark(batch.rows[failing & ~placed], dead)
        for field in LIVE_LOADS:
            some, loads = np.broadcast_to(batch.given(field), batch.size), field.replace("_", " ")
            found.remark(batch.rows[failing & some], f"{dead} and {loads}")
            found.remark(batch.rows[np.isfinite(load) & some], f"in addition to the {loads}")
        return load, self._factor(batch, rated, load, placed)

    def _factor(self, batch: Batch, rated: Rated, load: Floats, placed: Mask) -> Floats:
        factor, searched = np.full(batch.size, np.nan), placed
        if batch.has(rated.field):
            if batch.measure(rated.field) == rated.measure:
                given = batch.numbers(rated.field)
                factor = load / np.where(given > 0, given, np.nan)
            else:
                searched = np.ones(batch.size, bool)
        if searched.any():
            factor[searched] = self._search(batch.take(searched), with_live_factor, 1.0)[0]
        return factor

    def _search(self, batch: Batch, put: Loader, first: float) -> tuple[Floats, Floats]:
        """The greatest value that passes, or NaN; and the utilisation with none."""

        def utilisation(members: Ints, values: Floats) -> Floats:
            trial = put(batch.take(members).renumbered(), values)
            used = np.full(trial.size, np.nan)
            for run in self.runner.run(trial, every_check):
                if not any(outcome.status == "error" for outcome in run.outcomes):
                    used[run.sheet.batch.rows] = run.greatest()
            return np.asarray(used / (1 + self.tolerance))

        unloaded = utilisation(np.arange(batch.size), np.zeros(batch.size))
        able = np.flatnonzero(unloaded <= 1 + ROUNDING)
        firsts, values = np.full(len(able), first), np.full(batch.size, np.nan)
        values[able] = (1 - ROUNDING) * greatest_passing(
            lambda members, trial: utilisation(able[members], trial),
            0 * firsts,
            unloaded[able],
            firsts,
        )
        return np.where(np.isfinite(values), values, np.nan), unloaded

    def _rate(self, batch: Batch, put: Loader, first: float) -> Floats:
        values, unloaded = self._search(batch, put, first)
        solved, found = np.isfinite(values), self.found
        found.record(self.runner.run(put(batch, np.where(solved, values, 0.0))))
        # A check that sits on its limit at any load is not what limits the load.
        tied = solved & (unloaded >= 1 - 1e-6)
        for run in self.runner.run(put(batch, values * (1 + 1e-5)).take(tied), every_check):
            self._name_the_limit(run)
        unsolved = ~solved & (found.codes[batch.rows] > FAIL) & (unloaded <= 1 + ROUNDING)
        found.overrule(
            batch.rows[unsolved], INCOMPLETE, "no check that could be made limits the load"
        )
        return values

    def _name_the_limit(self, run: Run) -> None:
        checked = [outcome for outcome in run.outcomes if outcome.required]
        used = [np.broadcast_to(np.asarray(o.utilisation), run.sheet.size) for o in checked]
        which = np.argmax(used, axis=0)
        for index in np.unique(which).tolist():
            outcome = checked[index]
            named = {"governing": outcome.check.name, "basis": outcome.rule and outcome.rule.basis}
            self.found.amend(
                run.sheet.batch.rows[which == index], partial(Remark._replace, **named)
            )
