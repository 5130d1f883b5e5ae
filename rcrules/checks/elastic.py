"""The elastic analysis that a rule set may name, for what its coefficients do not reach."""

import copy
from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from rcrules.checks.effects import Peak, Place, at, greatest
from rcrules.checks.sheet import Sheet
from rcrules.mechanics import continuous
from rcrules.mechanics.continuous import FIXED, PINNED, Free, Sagging, Span
from rcrules.mechanics.loads import Loading
from rcrules.model.columns import Floats
from rcrules.model.where import Where, but
from rcrules.units.measures import LENGTH, MOMENT

# A partly fixed end takes the worse of free and fixed.
_ENDS = {"fixed": (FIXED,), "partly-fixed": (PINNED, FIXED)}


class Envelope:
    """The worst that dead load, and live load on any of the spans, can do."""

    def __init__(
        self,
        sheet: Sheet,
        lengths: Sequence[Floats],
        dead: Sequence[Loading],
        live: Sequence[Loading],
        present: Sequence[Where] = (),
    ) -> None:
        self.sheet = sheet
        shared: dict[tuple[int, ...], Free] = {}
        frees = []
        for length, *loads in zip(lengths, dead, live, strict=True):
            if (key := (id(length), *map(id, loads))) not in shared:
                shared[key] = Free(np.asarray(length), *map(_untraced, loads))
            frees.append(shared[key])
        ends = _ENDS.get(sheet.word("support"), (PINNED,))
        self.beams = [continuous.analyse(frees, end, present) for end in ends]
        self.spans = [span for beam in self.beams for span in beam]

    def on(self, sheet: Any) -> "Envelope":
        other = copy.copy(self)
        other.sheet = sheet
        return other

    def sagging(self, only: int | None = None) -> Peak:
        """In any span, or `only` in one."""
        spans = self.spans if only is None else [beam[only] for beam in self.beams]
        found = [sagging for span in spans for sagging in span.saggings]
        peak = greatest([Peak(s.moment, _where(s)) for s in found])
        if self.sheet.work.records:
            peak = peak._replace(value=self._shown(max(found, key=lambda s: s.moment.item())))
        meaning = "greatest sagging moment, by elastic analysis"
        return peak._replace(
            value=self.sheet.step("Me", np.maximum(peak.value, 0), MOMENT, meaning)
        )

    def _shown(self, worst: Sagging) -> Floats:
        step = self.sheet.step
        length = step("Li", worst.length, LENGTH, "the span with the greatest moment")
        left = step(
            "Ma", worst.left, MOMENT, "hogging at its left end, with live load on the worst spans"
        )
        right = step("Mb", worst.right, MOMENT, "hogging at its right end, under the same loads")
        x = step("x0", worst.x, LENGTH, "where the shear changes sign")
        free = step("M0", worst.free, MOMENT, "moment there, if the span were simply supported")
        moment: Floats = continuous.net_moment(free, left, right, x, length)
        return moment

    def hogging(self) -> Peak:
        peaks = []
        for span in self.spans:
            left, right = span.hogging()
            peaks += [Peak(left, at(span.start))] * (not span.inner[0])
            peaks.append(Peak(right, at(span.start + span.length)))
        return greatest(peaks)

    def shear(self, distance: Any) -> Peak:
        """In the part of any span that is at least `distance` from its supports."""
        peaks = []
        for span in self.spans:
            (left, right), inside = (
                span.end_shears(distance),
                (2 * distance < span.length) & span.present,
            )
            peaks.append(Peak(left * inside, at(span.start + distance)))
            peaks.append(Peak(right * inside, at(span.start + span.length - distance)))
        return greatest(peaks)

    def sagging_within(self, distance: Any) -> Peak:
        """At most `distance` from a support."""
        peaks = []
        for span in self.spans:
            near = np.minimum(distance, span.length / 2)
            far, highs = span.length - near, [sagging.x for sagging in span.saggings]
            for x in (near, far, *(np.where((x < near) | (x > far), x, near) for x in highs)):
                moments = span.moments(x)
                most = np.maximum(moments.dead + moments.most, 0) * span.present
                peaks.append(Peak(most, at(span.start + x)))
        return greatest(peaks)

    def say_what_it_takes_for_granted(self, where: Where = True) -> None:
        if len(self.beams[0]) == 1:
            return
        first = self.spans[0].shears(0.0)
        lifts = first.dead + first.least < 0
        for span, after in zip(
            self.spans, (*(s.present for s in self.spans[1:]), False), strict=True
        ):
            if (is_last := but(span.present, after)) is not False:
                last = span.shears(span.length, True)
                lifts = lifts | ((last.dead + last.most > 0) & is_last)
        said = "An end can lift off its support: it is taken to be held down."
        self.sheet.caution(said, lifts & where)
        hogs = reduce(np.logical_or, map(_hogs_at_the_middle, self.spans))
        said = "A span can hog at its middle: the top bars are taken to run through it."
        self.sheet.caution(said, hogs & where)


def _hogs_at_the_middle(span: Span) -> Any:
    moments = span.moments(span.length / 2)
    return (moments.dead + moments.least < 0) & span.present


def _where(sagging: Sagging) -> Any:
    return lambda: Place(sagging.start + sagging.x)


def _untraced(loading: Loading) -> Loading:
    points = [type(load)(*map(np.asarray, load)) for load in loading.points]
    patches = [type(load)(*map(np.asarray, load)) for load in loading.patches]
    return Loading(np.asarray(loading.uniform), points, patches)


def elastic(sheet: Sheet) -> type[Envelope]:
    """Constant stiffness, knife-edge supports, and live load on the worst spans."""
    return Envelope
