"""The least steel that each rule set asks for, with bars to provide it."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.engine import bar_choice
from rcrules.engine.answers import Answers
from rcrules.engine.job import Job, Progress
from rcrules.engine.run import SheetFor, run_batch
from rcrules.engine.steel_search import MOST_STEEL, Place
from rcrules.engine.verdicts import FAIL, Verdict, Verdicts, requirements, threshold
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Column, Floats, Ints, Rows, frozen, overlay
from rcrules.model.fields import FIELDS, STEEL
from rcrules.model.kinds import KINDS, TAKES
from rcrules.units.measures import LENGTH, round_towards

_PREFIXES = [prefix for prefix in STEEL if prefix != "compression_"]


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


class Designs(Answers):
    """The least steel for every member under every rule set. Iterating gives each Design."""

    def __init__(self, job: Job, verdicts: Sequence[Verdicts], grids: "_Grids") -> None:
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
            places = [p for p in _PREFIXES[1:] if row.get(f"{p}steel_area") is not None]
            other = {p + name: row[p + name] for p in places for name in ("steel_area", "bars")}
            failing = tuple(row["still_fails"].split(", ")) if row["still_fails"] else ()
            given = {name: row[name] for name in attrs.fields_dict(Design) if name in row}
            yield Design(**{**given, "other_steel": other, "still_fails": failing})

    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        return {name: grid[rows] for name, grid in self._grids.items()}


def _plain(cell: Any) -> Any:
    return (None if np.isnan(cell) else float(cell)) if isinstance(cell, float) else cell


class _Grids(dict[str, NDArray[Any]]):
    """Columns, each members × rule sets, made when they are first written to."""

    shape: tuple[int, int]

    def __missing__(self, name: str) -> NDArray[Any]:
        numeric = name.endswith(("steel_area", "depth"))
        return self.setdefault(name, np.full(self.shape, np.nan if numeric else None))


def design(job: Job, progress: Progress | None = None) -> Designs:
    verdicts = [Verdicts(len(job.schedule), job.tolerance) for _ in job.rulesets]
    grids = _Grids()
    grids.shape = (len(job.schedule), len(job.rulesets))
    for name in ("steel_area", "unit", "bars", "depth", "depth_field", "still_fails"):
        grids[name][:] = "" if name in ("unit", "still_fails") else None
    with np.errstate(all="ignore"):
        for batch in job.batches(progress):
            for column, ruleset in enumerate(job.rulesets):
                _Designer(job, job.sheets(ruleset), grids, column).design(batch, verdicts[column])
    return Designs(job, verdicts, grids)


@attrs.define
class _Designer:
    """Designs one batch under one rule set, a place at a time."""

    job: Job
    sheets: SheetFor
    grids: _Grids
    column: int
    remarks: list[tuple[Ints, str]] = attrs.field(factory=list)

    def design(self, batch: Batch, verdicts: Verdicts) -> None:
        kind = KINDS[batch.first("kind")]
        built = [batch.without("bars_at_support")]
        for field in (f"{prefix}bars" for prefix in _PREFIXES):
            if field in TAKES[kind.kind]:
                place = Place(field, self.sheets, kind.per_width, self.job.tolerance)
                built = [
                    done for part in built for done in self._reinforce(part, place) if done.size
                ]
        runs = [run for part in built for run in run_batch(part, self.sheets)]
        verdicts.record(runs)
        for rows, _ in self.remarks:  # they have no bars, so bond would only ask for some
            verdicts.remark(rows[verdicts.codes[rows] == FAIL], "", instead=True)
        for rows, note in self.remarks:
            verdicts.remark(rows, note)
        for run in runs:
            failing: list[dict[str, None]] = [{} for _ in range(run.sheet.size)]
            for outcome in requirements(run):
                over = np.asarray(outcome.utilisation) > threshold(self.job.tolerance)
                for index in np.flatnonzero(np.broadcast_to(over, len(failing))):
                    failing[index][outcome.check.name] = None
            self._put("still_fails", run.sheet.batch.rows, [", ".join(names) for names in failing])

    def _reinforce(self, batch: Batch, place: Place) -> Iterator[Batch]:
        """Record the steel for one place, and give back the members with that steel in them."""
        units = self.job.units
        if place.field == "bars":
            self._put("unit", batch.rows, place.measure.unit(units))
        section = place.section(batch)
        needless = np.isnan(section)
        yield batch.take(needless)
        if needless.all():
            return
        batch, section = batch.take(~needless).without(place.twin), section[~needless]
        like = bar_choice.typical_bars(batch.first(place.field), place.per_width)
        batch = batch.with_column(place.field, Coded(np.ones(batch.size, np.int32), [None, like]))
        area = place.least_area(batch)
        found, hopeless = np.isfinite(area), np.isinf(area)
        self._put(place.twin, batch.rows[found], area[found] / place.measure.factor(units))
        bars = self._choose_bars(batch, place, like, np.where(found, area, np.nan))
        self._put(place.field, batch.rows, [chosen and chosen.text for chosen in bars.tolist()])

        chosen = bars.codes > 0
        yield batch.with_column(place.field, bars).take(chosen)
        best_effort = np.where(found, area, MOST_STEEL * section)
        yield place.with_area(batch.without(place.field), best_effort).take(~chosen)

        what = FIELDS[place.field].meaning
        self.remarks.append((batch.rows[hopeless], f"no amount of {what} will do"))
        self.remarks.append((batch.rows[found & ~chosen], f"no practical bars give the {what}"))
        if (stuck := hopeless | (found & ~chosen)).any():
            self._deepen(batch.take(stuck), place)

    def _choose_bars(self, batch: Batch, place: Place, like: Bars, area: Floats) -> Coded:
        """The cheapest bars that fit and pass, preferring good bond, then the code's advice."""
        best = np.full(batch.size, np.inf)
        picks: list[tuple[Rows, Column]] = [(slice(None), Coded(np.zeros(1, np.int32), [None]))]
        units = self.job.units
        size, pitch = (
            place.advised(batch, name) for name in ("greatest_bar", "greatest_bar_pitch")
        )
        for bar in () if np.isnan(area).all() else bar_choice.stock_bars(like, units):
            wanted = area
            for _attempt in ("for the area", "for bond too"):
                if like.spaced:
                    bars, fits, cost = bar_choice.spaced(bar, wanted, pitch, units)
                else:
                    bars, fits, cost = bar_choice.counted(batch, bar, wanted)
                trial = batch.with_column(place.field, bars)
                enough = fits & (place.utilisation(trial, place.sizing) <= threshold(0))
                bond = place.utilisation(trial, place.bonding)
                slipping, oversize = bond > threshold(0), trial.expand(place.field, "size") > size
                score = np.where(enough, cost + 1e6 * slipping + 1e3 * oversize, np.inf)
                picks.append((score < best, bars.take(score < best)))
                best = np.minimum(best, score)
                if not slipping.any():
                    break
                # More bars also shorten the lever arm a little.
                wanted = np.where(slipping, 1.05 * bond * trial.expand(place.field, "area"), area)
        chosen = overlay(batch.size, picks)
        assert isinstance(chosen, Coded)
        return chosen

    def _deepen(self, batch: Batch, place: Place) -> None:
        exact = place.least_depth(batch) / LENGTH.factor(self.job.units)
        depths = np.array([round_towards(depth, up=True, digits=3) for depth in exact.tolist()])
        self._put(
            "depth", batch.rows, np.fmax(depths, self.grids["depth"][batch.rows, self.column])
        )
        self._put("depth_field", batch.rows[~np.isnan(depths)], place.depth_field(batch))
        self.remarks.append((batch.rows[np.isnan(depths)], "no greater depth was found to help"))

    def _put(self, name: str, rows: Ints, values: Any) -> None:
        self.grids[name][rows, self.column] = values
