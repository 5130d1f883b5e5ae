"""The least steel that each rule set asks for, with bars to provide it."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.engine.job import Job, Progress
from rcrules.engine.verdicts import Verdict, Verdicts
from rcrules.model.columns import Floats, frozen
from rcrules.questions.answers import Answers
from rcrules.questions.design.designer import Designer, Grids


@attrs.frozen
class Design:
    member: str
    ruleset: str
    steel_area: float | None
    unit: str
    bars: str | None
    # The steel in other places, under the member's own field names, such as `top_bars`.
    other_steel: dict[str, float | str | None]
    depth: float | None  # where steel alone will not do: the size that would, in in or mm
    depth_field: str | None
    verdict: Verdict  # of the member as designed
    governing: str | None
    basis: str | None
    still_fails: tuple[str, ...]
    note: str
    # Where other steel is not in `unit`, as with a dome's ring: `ring_steel_area_unit`.
    other_units: dict[str, str] = attrs.field(factory=dict)


class Designs(Answers):
    """The least steel for every member under every rule set. Iterating gives each Design."""

    def __init__(self, job: Job, verdicts: Sequence[Verdicts], grids: Grids) -> None:
        super().__init__(job, verdicts)
        self._grids = grids

    @property
    def steel_area(self) -> Floats:
        """Members × rule sets, in each member's own `unit`; NaN where there is none."""
        return frozen(self._grids["steel_area"].view())

    def __iter__(self) -> Iterator[Design]:
        columns = self.to_columns()
        for cells in zip(*columns.values(), strict=True):
            row = {n: _plain(cell) for n, cell in zip(columns, cells, strict=True)}
            places = [
                n.removesuffix("steel_area") for n in self._grids if n.endswith("_steel_area")
            ]
            places = [place for place in places if row[f"{place}steel_area"] is not None]
            other = {p + name: row[p + name] for p in places for name in ("steel_area", "bars")}
            units = {n: row[n] for p in places if row.get(n := f"{p}steel_area_unit")}
            if row.get("compression_depth"):
                other["compression_depth"] = row["compression_depth"]
            failing = tuple(row["still_fails"].split(", ")) if row["still_fails"] else ()
            given = {name: row[name] for name in attrs.fields_dict(Design) if name in row}
            yield Design(
                **{**given, "other_steel": other, "still_fails": failing}, other_units=units
            )

    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        return {name: grid[rows] for name, grid in self._grids.items()}


def _plain(cell: Any) -> Any:
    return (None if np.isnan(cell) else float(cell)) if isinstance(cell, float) else cell


def design(job: Job, progress: Progress | None = None) -> Designs:
    verdicts = [Verdicts(len(job.schedule), job.tolerance) for _ in job.rulesets]
    grids = Grids()
    grids.shape = (len(job.schedule), len(job.rulesets))
    for name in ("steel_area", "unit", "bars", "depth", "depth_field", "still_fails"):
        grids[name][:] = "" if name in ("unit", "still_fails") else None
    with np.errstate(all="ignore"):
        for column, batch in job.work(progress):
            runner = job.runner(job.rulesets[column])
            Designer(job, runner, grids, column).design(batch, verdicts[column])
    return Designs(job, verdicts, grids)
