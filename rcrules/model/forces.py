"""Forces from an analysis: any number of signed rows to a member, gathered into points.

A point is all the dead and live rows at one station, or one row of total or factored forces. The
Max and Min rows of an envelope are one point, since neither holds forces that act together.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Floats, Ints, Mask, Values
from rcrules.model.fields import FORCES

CASES = ("dead", "live", "total", "factored")
DEAD, LIVE, TOTAL, FACTORED = range(4)
SOURCE_BITS = 32
CHECKED = ("moment", "shear", "axial")


class Rows(NamedTuple):
    """As they were read. A value that is not given is NaN."""

    member: Ints  # positions in the schedule
    case: Ints  # each name of a case has its own number
    cases: Sequence[int]  # what each of those is: DEAD, LIVE, TOTAL or FACTORED
    envelope: Ints  # the same for the Max and Min rows of one case; -1 for any other row
    station: Floats
    values: Mapping[str, Floats]
    lines: Ints  # with the number of their source above SOURCE_BITS
    sources: Sequence[str]


class Bounds(NamedTuple):
    """At each point. Total and factored forces are held as `dead`."""

    dead_least: Floats
    dead_most: Floats
    live_least: Floats  # with only the live cases that lower it
    live_most: Floats


class Table(NamedTuple):
    case: Ints  # DEAD where the point has dead and live rows
    station: Floats
    bounds: Mapping[str, Bounds]
    # For a column: the least and most thrust and moment of each set of live cases that may govern.
    live_sets: Sequence[tuple[Floats, Floats, Floats, Floats]]
    lines: Ints  # the rows of the file, point by point
    firsts: Ints  # where each point's start among those
    sources: Sequence[str]

    def name(self, point: int) -> str:
        lines = sorted(self.lines[self.firsts[point] : self.firsts[point + 1]].tolist())
        source, lines = self.sources[lines[0] >> SOURCE_BITS], [n % 2**SOURCE_BITS for n in lines]
        listed = ", ".join(map(str, lines[:6])) + ", ..." * (len(lines) > 6)
        case = CASES[self.case[point]] if self.case[point] else "dead and live"
        return f"row{'s' * (len(lines) > 1)} {listed} of {source} ({case})"


class MemberForces(NamedTuple):
    table: Table
    start: int
    stop: int
    cases: int  # a bit for each of CASES that it has
    patchy: bool  # a case has no row at some station, so its worst anywhere is taken there
    lacking: int  # a bit for each of CHECKED that one of its dead or live cases never gives

    @property
    def variant(self) -> None:
        return None

    def __repr__(self) -> str:
        return "forces from an analysis"


class Points(NamedTuple):
    """Those of a batch's members, one member after another."""

    table: Table
    places: Ints  # in the table
    owner: Ints  # in the batch
    starts: Ints

    def most(self, values: Floats) -> Floats:
        """For each member; NaN if it has none."""
        return np.asarray(np.fmax.reduceat(values, self.starts))

    def where_most(self, values: Floats) -> Ints:
        """For each member, the table's point with its greatest value."""
        order = np.lexsort((-np.nan_to_num(values, nan=-np.inf), self.owner))
        return self.places[order[self.starts]]


def points_of(batch: Batch) -> Points:
    starts, stops = (batch.expand(FORCES, name).astype(np.intp) for name in ("start", "stop"))
    counts = stops - starts
    offsets, owner = np.cumsum(counts) - counts, np.repeat(np.arange(batch.size), counts)
    codes, members = batch.columns[FORCES]
    return Points(
        members[codes[0]].table, np.arange(len(owner)) + (starts - offsets)[owner], owner, offsets
    )


def gather(rows: Rows, size: int) -> Coded:
    """A column of each member's forces, for a schedule of `size` members."""
    case = np.array(rows.cases)[rows.case]
    alone = np.where(rows.envelope < 0, np.arange(len(case)), len(case) + rows.envelope)
    apart = np.where(case >= TOTAL, alone, -1)
    station = np.nan_to_num(np.round(rows.station, 3), nan=-1.0)
    order = np.lexsort((apart, station, rows.member))
    new = np.zeros(len(order), bool)
    for key in (rows.member, station, apart):
        new |= np.diff(key[order], prepend=-2) != 0
    firsts, point = np.flatnonzero(new), np.empty(len(order), np.intp)
    point[order] = np.cumsum(new) - 1
    owner, first_rows = rows.member[order[firsts]], order[firsts]
    sums = _Sums(rows, case, point, owner, case[first_rows] < TOTAL, size)
    bounds = {name: sums.bounds(name) for name in rows.values}
    table = Table(
        np.where(sums.split, DEAD, case[first_rows]),
        rows.station[first_rows],
        bounds,
        list(sums.live_sets()),
        rows.lines[order],
        np.append(firsts, len(order)),
        rows.sources,
    )
    bits = np.zeros(size, np.intp)
    np.bitwise_or.at(bits, rows.member, 1 << case)
    present, starts = np.unique(owner, return_index=True)
    each = zip(
        starts.tolist(),
        [*starts[1:].tolist(), len(owner)],
        bits[present].tolist(),
        sums.patchy[present].tolist(),
        sums.lacking[present].tolist(),
        strict=True,
    )
    codes = np.zeros(size, np.int32)
    codes[present] = np.arange(1, len(present) + 1)
    return Coded(codes, Values([None, *(MemberForces(table, *one) for one in each)]))


class _Sums:
    """Cases with different names add. Rows of one case at one station are alternatives."""

    def __init__(
        self, rows: Rows, case: Ints, point: Ints, owner: Ints, split: Mask, size: int
    ) -> None:
        self.rows, self.case, self.point = rows, case, point
        self.owner, self.split, self.size = owner, split, size
        self.patchy, self.lacking = np.zeros(size, bool), np.zeros(size, np.intp)

    def bounds(self, name: str) -> Bounds:
        found = [np.zeros(len(self.owner)) for _ in Bounds._fields]
        known = np.zeros(len(self.owner), bool)
        for number, case in enumerate(self.rows.cases):
            least, most = self._of_case(name, number) if case < TOTAL else (known * np.nan,) * 2
            known |= ~np.isnan(least)
            if case == DEAD:
                found[0] += np.nan_to_num(least)
                found[1] += np.nan_to_num(most)
            elif case == LIVE:
                found[2] += np.fmin(least, 0)
                found[3] += np.fmax(most, 0)
        alone = self.case >= TOTAL
        for bound, pick in zip(found, (np.fmin, np.fmax), strict=False):
            bound[~known] = np.nan
            pick.at(bound, self.point[alone], self.rows.values[name][alone])
        return Bounds(*found)

    def live_sets(self) -> Iterator[tuple[Floats, Floats, Floats, Floats]]:
        """All the live cases; and if there are several, each set that can be the worst.

        Drawn as arrows of thrust and moment, such a set is those that point to one side of a line.
        """
        numbers = [number for number, case in enumerate(self.rows.cases) if case == LIVE]
        if "axial" not in self.rows.values or not numbers:
            return
        bends, none = "moment" in self.rows.values, (self.split * 0.0,) * 2
        each = [
            np.nan_to_num(
                [*self._of_case("axial", n), *(self._of_case("moment", n) if bends else none)]
            )
            for n in numbers
        ]
        yield tuple(np.sum(each, axis=0))
        if len(each) == 1:
            return
        arrows = [(own[0] + own[1], own[2] + own[3]) for own in each]
        for thrust, moment in arrows:
            turns = [(thrust * m - moment * p, thrust * p + moment * m) for p, m in arrows]
            sides = [np.where(across == 0, along, across) for across, along in turns]
            for way in (1, -1):
                yield _sum_of(each, [way * side > 0 for side in sides])
        for bound, way in ((0, -1), (1, 1), (2, -1), (3, 1)):  # for cases that have alternatives
            yield _sum_of(each, [way * own[bound] > 0 for own in each])

    def _of_case(self, name: str, number: int) -> tuple[Floats, Floats]:
        """The least and most at each point; NaN where the member has no such case."""
        mine = np.flatnonzero(self.rows.case == number)
        values, found = self.rows.values[name][mine], []
        for pick in (np.fmin, np.fmax):
            here, anywhere = np.full(len(self.owner), np.nan), np.full(self.size, np.nan)
            pick.at(here, self.point[mine], values)
            pick.at(anywhere, self.rows.member[mine], values)
            missing = np.isnan(here) & self.split
            here[missing] = anywhere[self.owner[missing]]
            found.append(here)
        if name in CHECKED:
            self.patchy[self.owner[missing & ~np.isnan(here)]] = True
            members = self.rows.member[mine]
            self.lacking[members[np.isnan(anywhere[members])]] |= 1 << CHECKED.index(name)
        return found[0], found[1]


def _sum_of(
    cases: Sequence[Floats], taken: Sequence[Mask]
) -> tuple[Floats, Floats, Floats, Floats]:
    total = np.zeros_like(cases[0])
    for case, where in zip(cases, taken, strict=True):
        total += case * where
    return total[0], total[1], total[2], total[3]
