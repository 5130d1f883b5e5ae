"""A schedule's load paths: what rests on what, whatever the rule set."""

from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rcrules.model.carries import EDGES, PLACES
from rcrules.model.columns import Coded, Column, Floats, Ints, Mask, Numbers
from rcrules.model.fields import LIVE_LOADS, ROW
from rcrules.model.forms import Form, Vocabulary
from rcrules.model.links import Links
from rcrules.units.measures import PRESSURE


def building_rows(columns: Mapping[str, Column]) -> Ints:
    """Where the members of a batch, or of a slice of a schedule, are in their building."""
    return np.asarray(columns[ROW].values, np.intp)


class Level(NamedTuple):
    """Members that carry only what lies on higher levels, and their links."""

    links: slice
    rows: Ints
    firsts: Ints  # where each member's links start, among the level's


class Building:
    """Arrays have a value for each member. It pickles, and slices of a schedule share it."""

    def __init__(
        self, links: Links, level: Ints, stored: Mapping[str, Column], vocabulary: Vocabulary
    ) -> None:
        self.links = links.take(np.argsort(level[links.carrier], kind="stable"))
        self.level, self.size, self._stored = level, len(level), stored
        self._pressure = vocabulary.fields["live_load"].all_measures.index(PRESSURE) + 1

        def of_kinds(test: Callable[[Form], bool]) -> Mask:
            return self._test("kind", lambda kind: test(vocabulary.forms[kind]))

        self.spans = of_kinds(lambda form: form.takes("span"))
        self.is_slab = self.spans & of_kinds(lambda form: form.per_width)
        carrier = self.links.carrier
        firsts = np.flatnonzero(np.diff(carrier, prepend=-1))
        self.first_link = np.zeros(self.size, np.intp)
        self.first_link[carrier[firsts]] = firsts
        self.link_count = np.bincount(carrier, minlength=self.size)
        self.is_carried = np.bincount(self.links.carried, minlength=self.size) > 0
        self.has_unsplit = "axial_load" in stored
        self.is_linked = self.is_carried | (self.link_count > 0)
        bounds = np.searchsorted(level[carrier[firsts]], np.arange(1, level.max(initial=0) + 2))
        starts = np.append(firsts, len(carrier))
        self.levels = [
            Level(slice(starts[a], starts[b]), carrier[firsts[a:b]], firsts[a:b] - starts[a])
            for a, b in pairwise(bounds.tolist())
        ]

    def links_of(self, row: int) -> range:
        return range(self.first_link[row], self.first_link[row] + self.link_count[row])

    @cached_property
    def group(self) -> Ints:
        """The first member of each member's connected group."""
        group, one, other = np.arange(self.size), self.links.carrier, self.links.carried
        while (apart := group[one] != group[other]).any():
            one, other = one[apart], other[apart]
            pair = group[one], group[other]
            np.minimum.at(group, np.maximum(*pair), np.minimum(*pair))
            while (group != (jumped := group[group])).any():
                group = jumped
        return group

    @cached_property
    def live_loads(self) -> tuple[Floats, Floats]:
        """The least and the greatest floor load that reaches each member, or is on it.

        A live load that is no pressure counts as both 0 and inf. With none, they are inf and 0.
        """
        load, column = np.nan_to_num(self._numbers("live_load")), self._stored.get("live_load")
        floor = (load > 0) | (self.link_count == 0)  # a slab with none is not under the floor load
        floor &= column is not None and column.codes == self._pressure
        other = (load > 0) & ~floor
        for name in LIVE_LOADS:
            other |= self._test(name, bool)
        least = np.where(other, 0, np.where(floor, load, np.inf))
        most = np.where(other, np.inf, load)
        for links, rows, firsts in self.levels:
            above = self.links.carried[links]
            least[rows] = np.minimum(least[rows], np.minimum.reduceat(least[above], firsts))
            most[rows] = np.maximum(most[rows], np.maximum.reduceat(most[above], firsts))
        return least, most

    @cached_property
    def slab_depth(self) -> Floats:
        """Of the thinnest slab that rests on each member; inf if none does."""
        depths = np.where(self.is_slab, np.nan_to_num(self._numbers("depth"), nan=1e300), np.inf)
        return self._of_the_carried(np.minimum, depths[self.links.carried], np.inf)

    @cached_property
    def slab_width(self) -> Floats:
        """The width of slab that each member takes; NaN where that is not plain."""
        reach = np.where(self.is_slab, self._reach, 0)
        plain = np.where(self.links.place == PLACES.index(EDGES[1]), np.nan, self.links.times)
        return self._of_the_carried(np.add, plain * reach[self.links.carried], 0)

    @cached_property
    def floor_area(self) -> Floats:
        """Of the slab whose weight is on the beams that each member carries.

        It counts one more of them, which lies over the member's supports.
        """
        flange = np.fmax(self._numbers("spacing"), self._numbers("flange_width"))
        flange = np.where(np.isnan(self._numbers("flange_thickness")), 0, flange)
        width = np.where(self.slab_depth < np.inf, self.slab_width, flange)
        areas = np.nan_to_num(width * self._reach * ~self.is_slab)[self.links.carried]
        count = self._of_the_carried(np.add, areas > 0, 0)
        whole = self._of_the_carried(np.add, areas * self.links.times, 0)
        return np.asarray(whole * (1 + 1 / count.clip(1)))

    @cached_property
    def edge_lengths(self) -> tuple[Floats, Floats]:
        """The shortest and the longest edge of a panel that rests on each member, or NaN."""
        links = self.links
        edges = (self._numbers("long_span"), self._span)
        on = [links.place == PLACES.index(edge) for edge in EDGES]
        lengths = np.select(on, [some[links.carried] for some in edges], np.nan)
        return (
            self._of_the_carried(np.fmin, lengths, np.nan),
            self._of_the_carried(np.fmax, lengths, np.nan),
        )

    @cached_property
    def is_bent(self) -> Mask:
        """Members that do not span, and are given a moment or an eccentricity."""
        offsets = (np.nan_to_num(self._numbers(name)) != 0 for name in ("moment", "eccentricity"))
        return np.asarray(np.logical_or(*offsets) & ~self.spans)

    @cached_property
    def under_a_moment(self) -> Mask:
        """Members that carry a cantilever or an eccentric column."""
        return self._carries(self._supported("cantilever") | self.is_bent)

    @cached_property
    def has_points(self) -> Mask:
        return self._of_the_carried(np.maximum, ~np.isnan(self.links.position), 0) > 0

    @cached_property
    def under_a_panel(self) -> Mask:
        edges = self.links.place >= PLACES.index(EDGES[0])
        return self._of_the_carried(np.maximum, edges, 0) > 0

    @cached_property
    def under(self) -> dict[str, Mask]:
        """For each support that restrains, the members that carry one."""
        supports = ("fixed", "partly-fixed", "continuous")
        return {word: self._carries(self._supported(word)) for word in supports}

    @property
    def _span(self) -> Floats:
        clear = self._numbers("clear_span") + np.nan_to_num(self._numbers("bearing"))
        return np.fmax(self._numbers("span"), clear)

    @property
    def _reach(self) -> Floats:
        """The length of each member whose load goes to one end."""
        return self._span / (2 - self._supported("cantilever"))

    def _supported(self, word: str) -> Mask:
        return self._test("support", word.__eq__)

    def _carries(self, some: Mask) -> Mask:
        return self._of_the_carried(np.maximum, some[self.links.carried], 0) > 0

    def _of_the_carried(self, join: np.ufunc, values: Any, start: float) -> Floats:
        found = np.full(self.size, start, float)
        join.at(found, self.links.carrier, np.asarray(values, float))
        return found

    def _numbers(self, name: str) -> Floats:
        column = self._stored.get(name)
        if not isinstance(column, Numbers):
            return np.full(self.size, np.nan)
        return np.where(column.codes > 0, column.values, np.nan)

    def _test(self, name: str, test: Callable[[Any], bool]) -> Mask:
        column = self._stored.get(name)
        if not isinstance(column, Coded):
            return np.zeros(self.size, bool)
        return np.array([v is not None and test(v) for v in column.values])[column.codes]
