"""Continuous beams of constant stiffness, with the live load on whichever spans do most harm.

By the method of fixed points: a moment from further along falls across each span in a set ratio, so
every pattern of loading follows from two sums at each support. A sagging moment is positive, except
that the moments at the supports are hogging magnitudes. Shear is positive at a span's left end.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rcrules.mechanics.loads import Loading, ZeroShear
from rcrules.model.columns import Floats
from rcrules.model.where import Where, pick

PINNED, FIXED = 0.0, 0.5  # how much of a moment carries over to such an end


class Range(NamedTuple):
    """The effect of dead load, and the least and the most that live load can add."""

    dead: Any
    least: Any
    most: Any


class Sagging(NamedTuple):
    """The greatest moment in a span under one pattern of loading."""

    moment: Floats
    start: Any
    length: Floats
    x: Floats
    free: Floats  # the moment there if the span were simply supported
    left: Any
    right: Any


def net_moment(free: Any, left: Any, right: Any, x: Any, length: Any) -> Any:
    return free - left * (1 - x / length) - right * x / length


class _Carried(NamedTuple):
    """At one end of a span, from the spans beyond: the most hogging, and the most sagging."""

    hogging: Any = 0.0
    sagging: Any = 0.0


class Free:
    """A span's loads with both its ends free. Equal spans under the same loads share one."""

    def __init__(self, length: Floats, dead: Loading, live: Loading) -> None:
        self.length, self.dead, self.live = length, dead, live
        self.slopes = dead.end_slopes(length), live.end_slopes(length)
        self.reactions = dead.left_reaction(length), live.left_reaction(length)
        self.both = dead.plus(live)
        self.has_dead = not dead.is_uniform or bool(np.any(dead.uniform))

    @cached_property
    def zero_shears(self) -> tuple[ZeroShear, ZeroShear]:
        """Under both loads, and under the dead alone."""
        return ZeroShear(self.both, self.length), ZeroShear(self.dead, self.length)


class Span:
    """It is `present` in the members that have so many spans; in the others it does nothing."""

    def __init__(self, start: Any, free: Free, ratios: tuple[Any, Any], present: Where) -> None:
        self.start, self.free, self.present = start, free, present
        self.length, self.dead, self.live = free.length, free.dead, free.live
        self.to_left, self.to_right = ratios
        self.dead_ends, self.live_ends = map(self._own_ends, free.slopes)
        self.dead_reaction, self.live_reaction = free.reactions
        self.from_left = self.from_right = _Carried()  # of live load
        self.inner = (False, False)  # whether there is a span beyond each end
        self.repeats = False  # every span is as this one

    def _own_ends(self, slopes: tuple[Any, Any]) -> tuple[Any, Any]:
        a, b, (left, right) = self.to_left, self.to_right, slopes
        scale = self.present / (1 - a * b)
        return a * scale * (left - b * right), b * scale * (right - a * left)

    def moments(self, x: Any) -> Range:
        length, share = self.length, x / self.length
        dead = net_moment(self.dead_reaction * x - self.dead.turning(x), *self.dead_ends, x, length)
        own = net_moment(self.live_reaction * x - self.live.turning(x), *self.live_ends, x, length)
        least, most = np.minimum(own, 0), np.maximum(own, 0)
        effects = (self.to_right * share - (1 - share), self.to_left * (1 - share) - share)
        for inner, carried, effect in zip(
            self.inner, (self.from_left, self.from_right), effects, strict=True
        ):
            if inner:
                one, other = carried.hogging * effect, -carried.sagging * effect
                least, most = least + np.minimum(one, other), most + np.maximum(one, other)
        return Range(dead, least, most)

    def shears(self, x: Any, inclusive: bool = False) -> Range:
        """Just left of x or, if `inclusive`, just right of it."""
        length, left, right = self.length, self.from_left, self.from_right
        dead = (
            self.dead_reaction
            - self.dead.passed(x, inclusive)
            + (self.dead_ends[0] - self.dead_ends[1]) / length
        )
        own = (
            self.live_reaction
            - self.live.passed(x, inclusive)
            + (self.live_ends[0] - self.live_ends[1]) / length
        )
        by_left, by_right = (1 + self.to_right) / length, (1 + self.to_left) / length
        least = np.minimum(own, 0) - left.sagging * by_left - right.hogging * by_right
        return Range(
            dead, least, np.maximum(own, 0) + left.hogging * by_left + right.sagging * by_right
        )

    def end_shears(self, distance: Any = 0.0) -> tuple[Floats, Floats]:
        """The greatest shear that far from the left support, and from the right."""
        return self._shears_at(distance) if np.any(distance) else self._at_the_supports

    @cached_property
    def _at_the_supports(self) -> tuple[Floats, Floats]:
        return self._shears_at(0.0)

    def _shears_at(self, distance: Any) -> tuple[Floats, Floats]:
        left, right = self.shears(distance), self.shears(self.length - distance, inclusive=True)
        return left.dead + left.most, -right.dead - right.least

    def hogging(self) -> tuple[Floats, Floats]:
        """The most at each end."""
        left, right = self.from_left, self.from_right
        return (
            self.dead_ends[0] + self.live_ends[0] + left.hogging + self.to_left * right.sagging,
            self.dead_ends[1] + self.live_ends[1] + right.hogging + self.to_right * left.sagging,
        )

    @cached_property
    def saggings(self) -> list[Sagging]:
        """One for each pattern that can govern somewhere along the span."""
        left, right = self.from_left, self.from_right
        middle = (-left.sagging, -right.sagging)
        near_right, near_left = (left.hogging, -right.sagging), (-left.sagging, right.hogging)
        inner_left, inner_right = self.inner
        found = self._under([middle] + [near_right] * inner_left + [near_left] * inner_right, True)
        # Near an inner support, the span's own live load hogs, so it is left off.
        if self.free.has_dead or not self.repeats:
            found += self._under([near_right] * inner_right + [near_left] * inner_left, False)
        return found

    def _under(self, beside: list[tuple[Any, Any]], loaded: bool) -> list[Sagging]:
        """`beside` has, for each pattern, the moments that come from the left and the right."""
        if not beside:
            return []
        loading, length = self.free.both if loaded else self.dead, self.length
        reaction = self.dead_reaction + self.live_reaction * loaded
        ends = [d + own * loaded for d, own in zip(self.dead_ends, self.live_ends, strict=True)]
        found = []
        for one, other in beside:
            at_left = ends[0] + one - self.to_left * other
            at_right = ends[1] + other - self.to_right * one
            x = self.free.zero_shears[not loaded](reaction + (at_left - at_right) / length)
            free = reaction * x - loading.turning(x)
            moment = pick(self.present, net_moment(free, at_left, at_right, x, length), -np.inf)
            found.append(Sagging(moment, self.start, length, x, free, at_left, at_right))
        return found


def analyse(frees: Sequence[Free], ends: float, present: Sequence[Where] = ()) -> list[Span]:
    """`ends` is PINNED or FIXED. Members may lack the last spans, if they are pinned."""
    present, repeats = present or [True] * len(frees), all(free is frees[0] for free in frees)
    lengths = [1.0 if repeats else free.length for free in frees]
    to_left = _ratios(lengths, ends, [True] * len(frees))
    to_right = _ratios(lengths[::-1], ends, present[::-1])[::-1]
    spans: list[Span] = []
    start: Any = 0.0
    for free, *ratios, here in zip(frees, to_left, to_right, present, strict=True):
        spans.append(Span(start, free, (ratios[0], ratios[1]), here))
        spans[-1].repeats, start = repeats, start + free.length
    dead_from: list[list[Any]] = [[0.0, 0.0] for _ in spans]
    for index, (before, span) in enumerate(pairwise(spans), 1):
        carried, ratio = before.from_left, before.to_right
        span.from_left = _Carried(
            before.live_ends[1] + ratio * carried.sagging, ratio * carried.hogging
        )
        dead_from[index][0] = before.dead_ends[1] - ratio * dead_from[index - 1][0]
    for index, (span, after) in reversed(list(enumerate(pairwise(spans)))):
        carried, ratio = after.from_right, after.to_left
        span.from_right = _Carried(
            after.live_ends[0] + ratio * carried.sagging, ratio * carried.hogging
        )
        dead_from[index][1] = after.dead_ends[0] - ratio * dead_from[index + 1][1]
    for index, (span, (left, right)) in enumerate(zip(spans, dead_from, strict=True)):
        own = span.dead_ends
        span.dead_ends = own[0] + left - span.to_left * right, own[1] + right - span.to_right * left
        span.inner = index > 0, index < len(spans) - 1
    return spans


def _ratios(lengths: Sequence[Any], end: float, present: Sequence[Where]) -> list[Any]:
    """For each span, the moment at its near end over that at its far end, with load only beyond."""
    ratios: list[Any] = [end]
    for (before, length), here in zip(pairwise(lengths), present, strict=False):
        ratios.append(pick(here, length / (2 * (before + length) - before * ratios[-1]), end))
    return ratios


def reactions(spans: Sequence[Span]) -> list[Range]:
    """Upward, at each support, of the loads that lie on the spans."""
    found = [Range(0.0, 0.0, 0.0)]
    for span in spans:
        left, right = span.shears(0.0), span.shears(span.length, inclusive=True)
        found[-1] = Range(*(so_far + more for so_far, more in zip(found[-1], left, strict=True)))
        found.append(Range(-right.dead, -right.most, -right.least))
    return found
