"""Taking the loads down a building under one rule set, a level at a time."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from rcrules.checks.arrivals import Arrivals, Reaction
from rcrules.checks.carried import UnknownLoad
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Gap
from rcrules.engine.binding import Binding
from rcrules.engine.run import out_of_scope
from rcrules.mechanics.working import Working
from rcrules.model.batch import Batch
from rcrules.model.building import Building, Level
from rcrules.model.carries import EDGES, HEAPED, PLACES
from rcrules.model.columns import Floats, Ints
from rcrules.model.fields import FORCES
from rcrules.model.roster import Roster

MOST_NAMED = 200  # members whose load is unknown; each one that is named costs a batch


class Descent:
    """What is the same under every rule set: the members whose reactions are wanted, in order."""

    def __init__(self, members: Roster, building: Building) -> None:
        self.members, self.building = members, building
        links = building.links
        used = np.flatnonzero(np.bincount(links.place))
        slots = np.searchsorted(used, links.place)
        self.places = [PLACES[place] for place in used.tolist()]
        pairs = links.times // 2 * building.spans[links.carried]  # two columns are no pair
        ones = links.times - 2 * pairs
        # Each link takes one reaction so many times and, if its count is odd and over 1, one more.
        self.reads = 2 * (slots * building.size + links.carried) + (pairs > 0)
        self.times = np.where(pairs, pairs, ones * 1.0)[:, None]
        self.odd = (ones * pairs > 0)[:, None] if (ones * pairs).any() else None
        self.wanted = np.zeros((len(used), building.size), bool)
        self.wanted[slots, links.carried] = True
        self.is_spread = np.isnan(links.position)[:, None]
        # What does not span only adds to the load, so its own part is worked once, at the start.
        stage = np.where(building.spans, building.level, 0)
        self.all_batches = list(members.batches(np.where(building.is_carried, stage + 1, 0)))
        self.batches: dict[int, list[Batch]] = {}
        for batch in (b for b in self.all_batches if building.is_carried[b.rows[0]]):
            self.batches.setdefault(int(stage[batch.rows[0]]), []).append(batch)
        self.passing = [np.flatnonzero(~building.spans[level.rows]) for level in building.levels]


def take_down(descent: Descent, binding: Binding) -> None:
    """Give the binding the loads that arrive on every member."""
    with np.errstate(all="ignore"):
        _Takedown(descent, binding).run()


def reactions(sheet: Sheet, binding: Binding, places: Iterable[str]) -> dict[str, Reaction]:
    kind = binding.registry.kinds[sheet.kind]
    if reason := out_of_scope(binding, sheet, kind):
        raise Gap(f"{binding.ruleset.id} {reason}")
    if sheet.batch.has(FORCES):
        raise Gap("its forces are from an analysis, and give no reaction")
    assert kind.reaction
    return {
        place: kind.reaction(sheet, place) for place in places if place_of(place) in kind.rests_on
    }


def place_of(name: str) -> str:
    return name.removesuffix(HEAPED)


def _put(table: Floats, rows: Ints, loads: Floats) -> None:
    """`table[rows] = loads`, which is three times as fast with each row as one item."""
    row = f"V{table.strides[0]}"
    table.view(row).put(rows, loads.view(row))


class _Takedown:
    def __init__(self, descent: Descent, binding: Binding) -> None:
        self.descent, self.binding, self.building = descent, binding, descent.building
        self.arrivals = Arrivals(self.building)
        binding.code = binding.code._replace(arrivals=self.arrivals)
        readings = 1 + (self.arrivals.heaped is not self.arrivals.spread)
        # For each reading, a Load for each place, each member, and one and a pair.
        count = 2 * len(descent.places) * self.building.size
        self.tables = np.zeros((readings, count, self.arrivals.each.shape[1]))
        self.lost = np.zeros(self.building.size, np.intp)  # why a member's reaction is unknown
        self.codes: dict[str, int] = {}

    def run(self) -> None:
        invalid = np.array(list(self.descent.members.invalid), np.intp)
        self._lose(invalid, "its input has an error")
        self._work(0)
        for number, level in enumerate(self.building.levels, 1):
            self._gather(level, self.descent.passing[number - 1])
            self._work(number)

    def _gather(self, level: Level, passing: Ints) -> None:
        descent, arrivals, (links, rows, firsts) = self.descent, self.arrivals, level
        for table, sums in reversed(
            list(zip(self.tables, (arrivals.spread, arrivals.heaped), strict=False))
        ):
            reads = descent.reads[links]
            loads = table.take(reads, axis=0) * descent.times[links]
            if descent.odd is not None:
                loads += table.take(reads - 1, axis=0) * descent.odd[links]
            total = loads * descent.is_spread[links]
            total = total if len(rows) == len(total) else np.add.reduceat(total, firsts)
            _put(sums, rows, total)
        arrivals.each[links] = loads
        if len(passing) and descent.places[0] == "":
            at = 2 * rows[passing]
            total = table.take(at, axis=0) + total.take(passing, axis=0)
            for table in self.tables:
                _put(table, at, total)
        if self.codes:
            above = self.lost[self.building.links.carried[links]]
            arrivals.unknown[rows] = unknown = np.maximum.reduceat(above, firsts)
            self.lost[rows] = np.where(unknown, unknown, self.lost[rows])

    def _work(self, stage: int) -> None:
        size, places = self.building.size, self.descent.places
        for whole in self.descent.batches.get(stage, ()):
            wanted = [
                p for p, w in zip(places, self.descent.wanted, strict=True) if w[whole.rows].any()
            ]
            wanted += [place + HEAPED for place in wanted if place in EDGES]
            for batch, found in whole.each(partial(self._reactions, wanted)):
                if isinstance(found, str):
                    self._lose(batch.rows, found)
                    continue
                for place, reaction in found.items():
                    tables = self.tables[place.endswith(HEAPED) :]
                    at = 2 * (batch.rows + places.index(place_of(place)) * size)
                    for pair, load in enumerate(reaction[: 1 + self.building.spans[batch.rows[0]]]):
                        for part, value in enumerate(load):
                            if np.any(value):
                                for table in tables:
                                    table[pair:, part][at] = value
                    broken = ~np.isfinite(sum(reaction.one) + sum(reaction.pair))
                    self._lose(batch.rows[np.broadcast_to(broken, batch.size)], "it is no number")

    def _reactions(self, places: list[str], batch: Batch) -> dict[str, Reaction] | str:
        binding = self.binding
        if binding.code.alike:
            batch.settle()
        completed = batch.once(binding.registry.kinds[batch.first("kind")].completed)
        sheet = Sheet(completed, binding.code, Working())
        found: dict[str, Reaction] | str
        try:
            found = reactions(sheet, binding, places)
        except UnknownLoad:
            found = ""
        except Exception as error:
            found = str(error) if isinstance(error, Gap) else "it has an error"
        if sheet.work.split:
            raise sheet.work.split
        binding.asked |= sheet.asked
        return found

    def _lose(self, rows: Ints, why: str) -> None:
        rows = rows[self.building.is_carried[rows] & (self.lost[rows] == 0)]
        if why and len(rows):
            named = rows[: max(MOST_NAMED - len(self.codes), 0)]
            self.lost[rows] = self._code(f"a load from above is unknown: {why}")
            for row, id in zip(named, self._ids(named), strict=True):
                self.lost[row] = self._code(f"the load from {id} is unknown: {why}")

    def _ids(self, rows: Ints) -> Iterator[str]:
        return (self.descent.members.ids_of(slice(row, row + 1))[0] for row in rows.tolist())

    def _code(self, reason: str) -> int:
        if reason not in self.codes:
            self.codes[reason] = len(self.arrivals.reasons)
            self.arrivals.reasons.append(reason)
        return self.codes[reason]
