"""Reinforcing one batch under one rule set, a place at a time, and checking it as it is placed."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.checks import placing
from rcrules.engine.job import Job
from rcrules.engine.run import Run, Runner, every_check
from rcrules.engine.verdicts import FAIL, INCOMPLETE, PASS, Verdicts, threshold
from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Floats, Ints, Mask, overlay
from rcrules.model.where import at, distinct
from rcrules.questions.design import bar_choice
from rcrules.questions.design.steel_search import MOST_STEEL, Place
from rcrules.text import an
from rcrules.units.measures import LENGTH, round_towards

# The amounts of compression steel that are tried, as shares of the section.
COMPRESSION_SHARES = np.array([0.0025, 0.005, 0.01, 0.015, 0.02, 0.03])


class Grids(dict[str, NDArray[Any]]):
    """Columns, each members × rule sets, made when they are first written to."""

    shape: tuple[int, int]

    def __missing__(self, name: str) -> NDArray[Any]:
        numeric = name.endswith("steel_area") or name == "depth"
        return self.setdefault(name, np.full(self.shape, np.nan if numeric else None))


class Choice(NamedTuple):
    area: Floats  # the least; inf where no amount will do, and NaN where it cannot be checked
    bars: Coded  # blank where none fit


@attrs.define
class Designer:
    job: Job
    runner: Runner
    grids: Grids
    column: int
    unbuilt: list[tuple[Ints, str]] = attrs.field(factory=list)  # members left without bars
    hopeless: list[Ints] = attrs.field(factory=list)

    def design(self, batch: Batch, verdicts: Verdicts) -> None:
        placings = self.runner.kind_of(batch).designed
        built = [batch]
        for where in placings:
            place = Place(where, self.runner, self.job.tolerance)
            built = [done for part in built for done in self._reinforce(part, place) if done.size]
        bare = np.concatenate([batch.rows[:0], *(rows for rows, _ in self.unbuilt)])
        runs = []
        for part in built:  # with no bars there is no pass, and no geometry to speak of
            runs += self.runner.run(part, every_check if np.isin(part.rows, bare).all() else None)
        verdicts.record(runs)
        verdicts.codes[bare[verdicts.codes[bare] == PASS]] = INCOMPLETE
        for rows in self.hopeless:
            verdicts.codes[rows[verdicts.codes[rows] == INCOMPLETE]] = FAIL
        verdicts.remark(bare[verdicts.codes[bare] == FAIL], "", instead=True)  # bond asks for bars
        for rows, note in self.unbuilt:
            verdicts.remark(rows, note)
        if batch.has("bent_bars"):
            verdicts.remark(batch.rows, "the bars run straight: `bent_bars` is not counted")
        if not placings:
            checked = batch.rows[verdicts.codes[batch.rows] >= FAIL]
            verdicts.overrule(
                checked, INCOMPLETE, f"{an(batch.first('kind'))} has no bars to design"
            )
        for run in runs:
            self._put("still_fails", run.sheet.batch.rows, self._failing(run))

    def _failing(self, run: Run) -> NDArray[np.object_]:
        firm = (o for o in run.outcomes if o.required and o.comparison and not o.comparison.unless)
        over = [
            (o.check.name, np.asarray(o.utilisation) > threshold(self.job.tolerance)) for o in firm
        ]
        samples, groups = distinct([np.zeros(run.sheet.size, int), *(mask for _, mask in over)])
        names = [dict.fromkeys(n for n, mask in over if at(mask, member)) for member in samples]
        return np.array([", ".join(some) for some in names], object)[groups]

    def _reinforce(self, batch: Batch, place: Place) -> Iterator[Batch]:
        """Record the steel for one place, and give back the members with that steel in them."""
        if place.field == "bars":
            self._put("unit", batch.rows, place.measure.unit(self.job.units))
        elif place.placing.room and self.runner.kind_of(batch).per_width:  # a rib's whole area
            self._put(f"{place.twin}_unit", batch.rows, place.measure.unit(self.job.units))
        section = place.section(batch)
        needless = np.isnan(section)
        yield batch.take(needless)
        if needless.all():
            return
        batch, section = batch.take(~needless), section[~needless]
        like = bar_choice.typical(bar_choice.sorts_of(batch, place.field), place.placing)
        batch = batch.without(place.twin, *place.placing.replaces).with_column(place.field, like)
        choice = self._choose(batch, place, section)
        chosen = choice.bars.codes > 0
        self._record(batch.rows, place, choice)
        yield batch.with_column(place.field, choice.bars).take(chosen)

        stuck = ~chosen & ~np.isnan(choice.area)
        left = ~chosen
        if stuck.any() and (
            doubly := self._with_compression(batch.take(stuck), place, section[stuck])
        ):
            left[np.flatnonzero(stuck)[doubly[0]]] = False
            yield doubly[1]
        found, stuck = np.isfinite(choice.area), stuck & left
        best_effort = np.where(found, choice.area, MOST_STEEL * section)
        bare = place.with_area(batch.without(place.field), best_effort)
        hopeless = stuck & (~found | self._misfit(bare, place.twin))
        self._put(place.twin, batch.rows[hopeless], np.nan)
        self.hopeless.append(batch.rows[hopeless])
        yield bare.take(left)

        what = batch.fields[place.field].meaning
        self.unbuilt.append((batch.rows[hopeless], f"no amount of {what} will do"))
        self.unbuilt.append((batch.rows[stuck & ~hopeless], f"no practical bars give the {what}"))
        self.unbuilt.append((batch.rows[left & ~stuck], ""))
        if stuck.any():
            self._deepen(batch.take(stuck), place)

    def _record(self, rows: Ints, place: Place, choice: Choice) -> None:
        found = np.isfinite(choice.area)
        self._put(
            place.twin, rows[found], choice.area[found] / place.measure.factor(self.job.units)
        )
        texts = np.array([bars and bars.text for bars in choice.bars.values], object)
        self._put(place.field, rows, texts[choice.bars.codes])

    def _choose(self, batch: Batch, place: Place, section: Floats) -> Choice:
        """The cheapest bars that fit and pass, preferring good bond, then the code's advice."""
        area = place.least_area(batch, section)
        members, sizes = _every_size(np.flatnonzero(np.isfinite(area)), self.job)
        if not len(members):
            return Choice(area, Coded(np.zeros(batch.size, np.int32), [None]))
        largest, pitch = (place.advised(batch, n) for n in ("greatest_bar", "greatest_bar_pitch"))
        sorts, wanted = bar_choice.sorts_of(batch, place.field), area[members]
        best, picks = np.full(batch.size, np.inf), [(np.arange(0), Coded(np.arange(0), [None]))]
        for _attempt in ("for the area", "for bond, and for the depth at which they lie"):
            if not len(members):
                break
            bars, fits, cost = bar_choice.option(
                batch.take(members),
                place.placing,
                sorts[members],
                sizes,
                wanted,
                pitch[members],
                self.job.units,
            )
            members, sizes, bars, cost = members[fits], sizes[fits], bars.take(fits), cost[fits]
            if not len(members):
                break
            trial = batch.take(members).with_column(place.field, bars)
            used = place.utilisation(trial, place.sizing)
            enough = used <= threshold(0)
            bond = place.utilisation(trial, place.bonding)
            slipping = bond > threshold(0)
            oversize = trial.expand(place.field, "size") > largest[members]
            score = cost + 1e6 * slipping + 1e3 * oversize
            score[~enough | self._misfit(trial, place.field)] = np.inf
            if self.runner.binding.ruleset.checks:
                bound = place.utilisation(trial, place.bounding)
                score += np.where(bound > threshold(0), np.inf, 1e9 * np.isnan(bound))
            better = _least_for_each(members, score)
            better = better[score[better] < best[members[better]]]
            best[members[better]] = score[better]
            picks.append((members[better], bars.take(better)))
            # More bars also shorten the lever arm a little.
            again, more = slipping | ~enough, np.fmax(1.05 * bond * slipping, 1.01 * used)
            wanted = (more * trial.expand(place.field, "area"))[again]
            members, sizes = members[again], sizes[again]
        chosen = overlay(batch.size, picks)
        assert isinstance(chosen, Coded)
        return Choice(area, chosen)

    def _with_compression(
        self, batch: Batch, place: Place, section: Floats
    ) -> tuple[Ints, Batch] | None:
        """The members that compression steel would save, with the least of it that is tried."""
        if place.placing.helper is None:
            return None
        top, units = Place(place.placing.helper, self.runner, self.job.tolerance), self.job.units
        inset = placing.inset_of(batch, "effective_depth")
        if batch.has(top.field, top.twin) or inset is None:
            return None
        if not batch.has("compression_depth"):
            batch = batch.with_numbers("compression_depth", inset)
        owners = np.repeat(np.arange(batch.size), len(COMPRESSION_SHARES))
        wanted = np.outer(section, COMPRESSION_SHARES).ravel()
        tries, sizes = _every_size(np.arange(len(owners)), self.job)
        sorts = bar_choice.sorts_of(batch, place.field)[owners[tries]]
        bars, fits, cost = bar_choice.option(
            batch.take(owners[tries]),
            top.placing,
            sorts,
            sizes,
            wanted[tries],
            wanted[tries],
            units,
        )
        cheapest = _least_for_each(tries, np.where(fits, cost, np.inf))
        if not len(cheapest):
            return None
        owners, bars = owners[tries[cheapest]], bars.take(cheapest)
        trial = batch.take(owners).with_column(top.field, bars)
        choice, provided = (
            self._choose(trial, place, section[owners]),
            trial.expand(top.field, "area"),
        )
        usable = (choice.bars.codes > 0) & ~self._misfit(trial, top.field)
        best = _least_for_each(owners, np.where(usable, choice.area + provided, np.inf))
        done = trial.with_column(place.field, choice.bars).take(best)
        self._record(done.rows, place, Choice(choice.area[best], choice.bars.take(best)))
        if done.size:
            self._record(done.rows, top, Choice(provided[best], bars.take(best)))
            depths = done.numbers("compression_depth").tolist()
            self._put("compression_depth", done.rows, [LENGTH.show(a, units, 7) for a in depths])
        return owners[best], done

    def _deepen(self, batch: Batch, place: Place) -> None:
        exact = place.least_depth(batch) / LENGTH.factor(self.job.units)
        depths = np.array([round_towards(depth, up=True, digits=3) for depth in exact.tolist()])
        self._put(
            "depth", batch.rows, np.fmax(depths, self.grids["depth"][batch.rows, self.column])
        )
        self._put("depth_field", batch.rows[~np.isnan(depths)], place.depth_field(batch))
        self.unbuilt.append((batch.rows[np.isnan(depths)], "no greater depth was found to help"))

    def _misfit(self, batch: Batch, field: str) -> Mask:
        found = np.zeros(batch.size, bool)
        kind = self.runner.kind_of(batch)
        for some, misfits in batch.renumbered().each(lambda b: kind.misfits_in(kind.completed(b))):
            for misfit in misfits:
                found[some.rows] |= misfit.where & (misfit.field == field)
        return found

    def _put(self, name: str, rows: Ints, values: Any) -> None:
        self.grids[name][rows, self.column] = values


def _every_size(members: Ints, job: Job) -> tuple[Ints, Ints]:
    count = bar_choice.sizes_in(job.units)
    return np.repeat(members, count), np.tile(np.arange(count), len(members))


def _least_for_each(owners: Ints, score: Floats) -> Ints:
    """The place of each owner's least score, if that is finite."""
    order = np.lexsort((score, owners))
    firsts = order[np.diff(owners[order], prepend=-1) > 0]
    return firsts[np.isfinite(score[firsts])]
