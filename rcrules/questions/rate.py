"""The greatest load that each rule set allows, found by running the checks."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.engine.job import Job, Progress
from rcrules.engine.run import Run, Runner, every_check
from rcrules.engine.verdicts import FAIL, INCOMPLETE, OUT_OF_SCOPE, Remark, Verdict, Verdicts
from rcrules.kinds.kind import Kind
from rcrules.mechanics.search import greatest_passing
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints, frozen
from rcrules.model.fields import ACTIONS
from rcrules.questions.answers import Answers
from rcrules.units.measures import PRESSURE, ROUNDING, Measure


class Rated(NamedTuple):
    field: str
    measure: Measure


@attrs.frozen
class Rating:
    member: str
    ruleset: str
    field: str  # the member's field that was rated, such as `live_load`
    load: float | None
    unit: str
    governing: str | None
    basis: str | None
    verdict: Verdict
    uses: tuple[str, ...]
    note: str


class Ratings(Answers):
    """The greatest load on every member under every rule set. Iterating gives each Rating."""

    def __init__(
        self, job: Job, verdicts: Sequence[Verdicts], loads: Floats, rated: NDArray[np.object_]
    ) -> None:
        super().__init__(job, verdicts)
        self._loads = loads
        self._rated = rated

    @cached_property
    def load(self) -> Floats:
        """Members × rule sets, in each member's own `unit`; NaN where there is none."""
        return frozen(self._loads.T)

    @property
    def uses_source(self) -> str:
        return "; ".join(dict.fromkeys(r.uses.source for r in self.rulesets if r.uses))

    def __iter__(self) -> Iterator[Rating]:
        columns, uses = self.to_columns(), {ruleset.id: ruleset.uses for ruleset in self.rulesets}
        names = [field.name for field in attrs.fields(Rating) if field.name != "uses"]
        for values in zip(*(columns[name] for name in names), strict=True):
            row = dict(zip(names, values, strict=True))
            row["load"] = load = None if np.isnan(row["load"]) else float(row["load"])
            floor = row["field"] == "live_load" and row["unit"] == PRESSURE.unit(self.units)
            served = load if load and floor and row["verdict"] == "pass" else 0.0
            listed = uses[row["ruleset"]]
            pressure = served * PRESSURE.factor(self.units)
            yield Rating(**row, uses=listed.served_by(pressure) if listed else ())

    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        load = self.load[rows]
        field, unit = (np.broadcast_to(words[rows, None], load.shape) for words in self._rated)
        return {"field": field, "load": load, "unit": unit}


def rate(job: Job, progress: Progress | None = None) -> Ratings:
    size = len(job.schedule)
    verdicts = [Verdicts(size, job.tolerance) for _ in job.rulesets]
    loads = np.full((len(job.rulesets), size), np.nan)
    described = np.empty((2, size), object)
    described.T[:] = ("live_load", "")
    for batch in job.batches(progress):
        rated = _what_to_rate(batch, job.registry.kinds[batch.first("kind")])
        if isinstance(rated, Rated):
            described.T[batch.rows] = (rated.field, rated.measure.unit(job.units))
        for ruleset, found, row in zip(job.rulesets, verdicts, loads, strict=True):
            runner = job.runner(ruleset)
            if isinstance(rated, Rated):
                load = _rate_batch(batch, rated, runner, found, job.tolerance)
                row[batch.rows] = load / rated.measure.factor(job.units)
            else:
                found.record(runner.run(batch))
                found.overrule(
                    batch.rows[found.codes[batch.rows] > OUT_OF_SCOPE], INCOMPLETE, rated
                )
    return Ratings(job, verdicts, loads, described)


def _what_to_rate(batch: Batch, kind: Kind) -> Rated | str:
    """The field to raise, or why there is none."""
    fields = kind.rated
    if not fields:
        return f"a rating has no meaning for a {kind.name}, which has no load to raise"
    if batch.has(*ACTIONS):
        return "a rating has no meaning with given moments: give the span, support and dead load"
    name = next(filter(batch.has, fields), fields[0])
    field = batch.fields[name]
    if field.strip and kind.per_width:
        return Rated(name, field.strip)
    return Rated(name, PRESSURE if batch.has("spacing") else field.measures[0])


def _rate_batch(
    batch: Batch, rated: Rated, runner: Runner, found: Verdicts, tolerance: float
) -> Floats:
    def loaded(members: Batch, load: Floats) -> Batch:
        return members.with_numbers(rated.field, load, rated.measure)

    def utilisation(members: Ints, load: Floats) -> Floats:
        trial = loaded(batch.take(members).renumbered(), load)
        used = np.full(trial.size, np.nan)
        for run in runner.run(trial, every_check):
            if not any(outcome.status == "error" for outcome in run.outcomes):
                used[run.sheet.batch.rows] = run.greatest()
        return np.asarray(used / (1 + tolerance))

    unloaded = utilisation(np.arange(batch.size), np.zeros(batch.size))
    able = np.flatnonzero(unloaded <= 1 + ROUNDING)
    first = np.full(len(able), 100 * rated.measure.factor("imperial"))
    load = np.full(batch.size, np.nan)
    load[able] = (1 - ROUNDING) * greatest_passing(
        lambda members, trial: utilisation(able[members], trial), 0 * first, unloaded[able], first
    )
    solved = np.isfinite(load)
    found.record(runner.run(loaded(batch, np.where(solved, load, 0.0))))
    if solved.any():  # a check that sits on its limit at any load is not what limits the load
        past = loaded(batch, load * (1 + 1e-6)).take(solved)
        for run in runner.run(past, every_check):
            _name_the_limit(run, found)

    codes = found.codes[batch.rows]
    points = " and point loads" if batch.has("point_loads") else ""
    carried = f"cannot carry its dead load{points}"
    found.remark(
        batch.rows[codes == FAIL], carried if rated.field == "live_load" else "fails unloaded"
    )
    unsolved = ~solved & (codes > FAIL) & (unloaded <= 1 + ROUNDING)
    found.overrule(batch.rows[unsolved], INCOMPLETE, "no check that could be made limits the load")
    if points:
        found.remark(batch.rows[solved], "in addition to the point loads")
    return np.where(solved, load, np.nan)


def _name_the_limit(run: Run, found: Verdicts) -> None:
    checked = [outcome for outcome in run.outcomes if outcome.required]
    if not checked:
        return
    used = [np.broadcast_to(np.asarray(o.utilisation), run.sheet.size) for o in checked]
    which = np.argmax(used, axis=0)
    for index in np.unique(which).tolist():
        outcome = checked[index]
        named = {"governing": outcome.check.name, "basis": outcome.rule and outcome.rule.basis}
        found.amend(run.sheet.batch.rows[which == index], partial(Remark._replace, **named))
