"""Downward loads on one span, and its statics with both ends free. x is from the left end."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcrules.model.columns import Floats

NEAR = 1e-9  # of the span: a load this near a point is on it
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


class PointLoad(NamedTuple):
    force: Floats
    position: Floats


class Patch(NamedTuple):
    """A load per length that goes linearly from `first` at `start` to `last` at `end`."""

    start: Floats
    end: Floats
    first: Floats
    last: Floats

    @property
    def slope(self) -> Floats:
        return (self.last - self.first) / np.maximum(self.end - self.start, 1e-12)

    def covered(self, x: Any) -> Floats:
        run: Floats = np.maximum(np.minimum(x, self.end) - self.start, 0)
        return run

    def as_points(self) -> Iterator[PointLoad]:
        """Three loads that do the same work on any cubic, by Gauss's rule."""
        length = self.end - self.start
        for share, weight in _GAUSS:
            force = weight * length * (self.first + share * (self.last - self.first))
            yield PointLoad(force, self.start + share * length)


class Loading(NamedTuple):
    uniform: Any = 0.0
    points: Sequence[PointLoad] = ()
    patches: Sequence[Patch] = ()

    @property
    def is_uniform(self) -> bool:
        return not (self.points or self.patches)

    def times(self, factor: Any) -> "Loading":
        if isinstance(factor, int | float) and factor == 1:
            return self
        points = [PointLoad(factor * force, position) for force, position in self.points]
        patches = [Patch(a, b, factor * first, factor * last) for a, b, first, last in self.patches]
        return Loading(factor * self.uniform, points, patches)

    def plus(self, other: "Loading") -> "Loading":
        points, patches = [*self.points, *other.points], [*self.patches, *other.patches]
        return Loading(self.uniform + other.uniform, points, patches)

    def between(self, start: Any, length: Floats, first: bool, last: bool) -> "Loading":
        """What lies on one of several spans. A load on an inner support lies on neither side."""
        points, patches, near = [], [], NEAR * length
        for force, position in self.points:
            x = position - start
            on = ((x > near) | first) & ((x < length - near) | last)
            points.append(PointLoad(force * on, np.clip(x, 0, length)))
        for patch in self.patches:
            ends = [np.clip(x - start, 0, length) for x in patch[:2]]
            loads = [patch.first + patch.slope * patch.covered(x + start) for x in ends]
            patches.append(Patch(*ends, *loads))
        return Loading(self.uniform, points, patches)

    def on_support(self, position: Floats, length: Floats) -> Any:
        return sum(force * (np.abs(at - position) <= NEAR * length) for force, at in self.points)

    def passed(self, x: Any, inclusive: bool = False) -> Any:
        """The load to the left of x."""
        load = self.uniform * x
        for force, position in self.points:
            load = load + force * (
                position <= x * (1 + NEAR) if inclusive else position < x * (1 - NEAR)
            )
        for patch in self.patches:
            run = patch.covered(x)
            load = load + patch.first * run + patch.slope * run**2 / 2
        return load

    def turning(self, x: Any) -> Any:
        """The moment about x of the load to its left."""
        moment = self.uniform * x**2 / 2
        for force, position in self.points:
            moment = moment + force * np.maximum(x - position, 0)
        for patch in self.patches:
            run, reach = patch.covered(x), x - patch.start
            moment = moment + patch.first * run * (reach - run / 2)
            moment = moment + patch.slope * run**2 * (reach / 2 - run / 3)
        return moment

    def beyond(self, x: Any, length: Floats) -> Any:
        """The moment about x of the load to its right."""
        about_end = self.passed(length, inclusive=True) * (length - x) - self.turning(length)
        return about_end + self.turning(x)

    def left_reaction(self, length: Floats) -> Any:
        return self.uniform * length / 2 if self.is_uniform else self.turning(length) / length

    def reactions(self, length: Floats) -> tuple[Any, Any]:
        """At the left end and the right."""
        left = self.left_reaction(length)
        return left, self.passed(length, inclusive=True) - left

    def whole(self, length: Floats) -> Any:
        """All of the load, as at a cantilever's root."""
        load = sum((point.force for point in self.points), self.uniform * length)
        return load + Loading(patches=self.patches).passed(length) if self.patches else load

    def end_slopes(self, length: Floats) -> tuple[Any, Any]:
        """6 EI / L times the slope at each end."""
        left = right = self.uniform * length**2 / 4
        for force, at in (*self.points, *(p for patch in self.patches for p in patch.as_points())):
            share = at / length
            common = force * length * share * (1 - share)
            left, right = left + common * (2 - share), right + common * (1 + share)
        return left, right


def _in_order(places: Sequence[Floats]) -> list[Floats]:
    """For each member. NumPy sorts across a few long rows more slowly than this."""
    found = list(map(np.asarray, places))
    if len(found) > 8:
        return list(np.sort(np.broadcast_arrays(*found), axis=0))
    for last in range(1, len(found)):
        for i in range(last, 0, -1):
            pair = found[i - 1], found[i]
            found[i - 1], found[i] = np.minimum(*pair), np.maximum(*pair)
    return found


class ZeroShear:
    """Finds where the load passed equals a reaction, which is where the moment is greatest."""

    def __init__(self, loading: Loading, length: Floats) -> None:
        self._loading, self._length = loading, length
        if loading.is_uniform:
            return
        places = [
            *(p.position for p in loading.points),
            *(x for p in loading.patches for x in p[:2]),
        ]
        edges = np.array(np.broadcast_arrays(0.0, *_in_order(places), np.asarray(length)), float)
        self._runs, starts = np.diff(edges, axis=0), edges[:-1]
        self._passed = np.asarray(loading.passed(starts, inclusive=True))
        self._load, self._slope = np.asarray(loading.uniform), np.asarray(0.0)
        for patch in loading.patches:
            inside = (starts >= patch.start) & (starts < patch.end)
            self._load = self._load + inside * np.asarray(
                patch.first + patch.slope * (starts - patch.start)
            )
            self._slope = self._slope + inside * np.asarray(patch.slope)

    def __call__(self, reaction: Any) -> Floats:
        if self._loading.is_uniform:
            return np.asarray(np.fmin(np.fmax(reaction / self._loading.uniform, 0), self._length))
        left, load = np.asarray(reaction) - self._passed, self._load
        if not self._loading.patches:
            return np.asarray(np.fmin(np.fmax(left / load, 0), self._runs).sum(axis=0))
        load = (load + np.sqrt(load**2 + 2 * self._slope * left)) / 2
        return np.asarray(np.where(left > 0, np.fmin(left / load, self._runs), 0).sum(axis=0))
