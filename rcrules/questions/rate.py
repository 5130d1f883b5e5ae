"""The greatest load that each rule set allows, found by running the checks."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.engine.job import Job, Progress
from rcrules.engine.verdicts import Verdict, Verdicts
from rcrules.model.building import building_rows
from rcrules.model.columns import Floats, frozen
from rcrules.model.fields import FORCES
from rcrules.questions.answers import Answers
from rcrules.questions.floors import Floor, floors_of, one_load
from rcrules.questions.rater import Rated, Rater, what_to_rate
from rcrules.units.measures import PRESSURE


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
    factor: float | None = None  # the multiple of all its live loads that is allowed


class Ratings(Answers):
    """The greatest load on every member under every rule set. Iterating gives each Rating."""

    def __init__(
        self,
        job: Job,
        verdicts: Sequence[Verdicts],
        loads: Floats,
        factors: Floats,
        rated: NDArray[np.object_],
    ) -> None:
        super().__init__(job, verdicts)
        self._loads, self._factors = loads, factors
        self._rated = rated

    @cached_property
    def load(self) -> Floats:
        """Members × rule sets, in each member's own `unit`; NaN where there is none."""
        return frozen(self._loads.T)

    @cached_property
    def factor(self) -> Floats:
        """Members × rule sets: the multiple of all its live loads that is allowed, or NaN."""
        return frozen(self._factors.T)

    @cached_property
    def floors(self) -> tuple[Floor, ...]:
        """For each group of members that carry one another, its rating under each rule set."""
        return tuple(floors_of(self, self.factor))

    @property
    def loose(self) -> list[str]:
        """The members that neither carry nor are carried, though others do."""
        schedule = self.job.schedule
        if (building := schedule.building) is None:
            return []
        linked = building.is_linked[building_rows(schedule.stored)]
        return [id for id, on in zip(self.members, linked.tolist(), strict=True) if not on]

    @property
    def uses_source(self) -> str:
        sources = (r.uses.source.split("; ") for r in self.rulesets if r.uses)
        return "; ".join(dict.fromkeys(source for some in sources for source in some))

    def __iter__(self) -> Iterator[Rating]:
        columns, uses = self.to_columns(), {ruleset.id: ruleset.uses for ruleset in self.rulesets}
        names = [field.name for field in attrs.fields(Rating) if field.name != "uses"]
        floors = self._are_floors()
        for index, values in enumerate(zip(*(columns[name] for name in names), strict=True)):
            row = dict(zip(names, values, strict=True))
            row["load"] = load = None if np.isnan(row["load"]) else float(row["load"])
            row["factor"] = None if np.isnan(row["factor"]) else float(row["factor"])
            floor = row["field"] == "live_load" and row["unit"] == PRESSURE.unit(self.units)
            floor = floor and floors[index // len(self.rulesets)]
            served = load if load and floor and row["verdict"] == "pass" else 0.0
            listed = uses[row["ruleset"]]
            pressure = served * PRESSURE.factor(self.units)
            yield Rating(**row, uses=listed.served_by(pressure) if listed else ())

    def _are_floors(self) -> list[bool]:
        """The uses of floors say nothing of an arch, or of a slab under a highway."""
        schedule, kinds = self.job.schedule, self.job.registry.kinds
        indoors = {n for n, kind in kinds.items() if kind.takes("support") or kind.takes("carries")}
        pairs = zip(schedule.words("kind"), schedule.words("use"), strict=True)
        return [kind in indoors and use in (None, "floor") for kind, use in pairs]

    def _strain(self) -> Floats:
        return np.asarray(-np.fmin.reduce(self.factor, axis=1, initial=np.inf))

    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        load = self.load[rows]
        field, unit = (np.broadcast_to(words[rows, None], load.shape) for words in self._rated)
        return {"field": field, "load": load, "unit": unit, "factor": self.factor[rows]}


def rate(job: Job, progress: Progress | None = None) -> Ratings:
    size, building = len(job.schedule), job.schedule.building
    verdicts = [Verdicts(size, job.tolerance) for _ in job.rulesets]
    loads, factors = np.full((2, len(job.rulesets), size), np.nan)
    described = np.empty((2, size), object)
    described.T[:] = ("live_load", "")
    for column, whole in job.work(progress):
        runner = job.runner(job.rulesets[column])
        rater = Rater(runner, verdicts[column], job.tolerance)
        for batch, rated in whole.each(partial(what_to_rate, runner.kind_of(whole), building)):
            load, factors[column, batch.rows] = rater.rate(batch, rated)
            if isinstance(rated, Rated):
                described.T[batch.rows] = (rated.field, rated.measure.unit(job.units))
                loads[column, batch.rows] = load / rated.measure.factor(job.units)
            elif rated is None and building and batch.has("carries") and not batch.has(FORCES):
                rows = building_rows(batch.columns)
                least, most = building.live_loads
                floor = one_load(least[rows], most[rows], job.units)
                described[1, batch.rows[~np.isnan(floor)]] = PRESSURE.unit(job.units)
                loads[column, batch.rows] = factors[column, batch.rows] * floor
    return Ratings(job, verdicts, loads, factors, described)
