"""Which rows of an analysis speak for a stretch of a member, such as a zone of stirrups."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcrules.checks.sheet import Sheet
from rcrules.model.columns import Floats, Mask
from rcrules.model.forces import Points

NEAR = 1e-3  # inches
OVERRUN = 1.1  # an analysis may run between centres, a little past the design span


class Stretches:
    """A stretch takes its own stations, and both ends of any gap between two that reaches into it.

    Each method is given the points that are `known`, having a value, and chooses among them.
    """

    def __init__(self, sheet: Sheet, points: Points) -> None:
        self.sheet, self.points = sheet, points
        self.station = points.table.station[points.places]

    def are_on_the_member(self) -> bool:
        sheet, batch, most = self.sheet, self.sheet.batch, self.points.most
        if not sheet.holds(most(np.isnan(self.station) * 1.0) == 0):
            return False
        if batch.has("span_lengths"):
            length = batch.expand("span_lengths", "values").sum(axis=1)
        elif batch.has("span") and batch.first("support", "continuous") != "continuous":
            length = batch.numbers("span")
        else:
            return True
        if beyond := sheet.holds(most(self.station) > OVERRUN * length):
            sheet.caution("The stations run past the member's end, so they are not used.")
        return not beyond

    def away_from_supports(self, distance: Floats, known: Mask) -> Mask:
        if self.sheet.word("support", None) == "cantilever":
            edge = distance[self.points.owner]
            batch, last = self.sheet.batch, self.points.most(self.station)
            spanned = batch.has("span", "clear_span")
            tip = np.asarray(self.sheet.span) if spanned else np.maximum(last, distance + 1)
            return self._reaching(
                self.station > edge - NEAR,
                lambda x: np.maximum(x - edge, 0),
                (0.0, tip[self.points.owner]),
                known,
            )
        # Stations may stop as far short of the far support as they start from the near one.
        clear, inner, ends = self._middles(distance, -self.points.most(-self.station))
        return self._reaching(clear > -NEAR, inner, ends, known)

    def near_supports(self, distance: Floats, known: Mask) -> Mask:
        clear, inner, ends = self._middles(distance, 0.0)
        return self._reaching(clear < NEAR, lambda x: x - inner(x), ends, known)

    def on_span(self, index: int, known: Mask) -> Mask:
        supports = self._supports()
        start, end = supports[:, index], supports[:, index + 1]
        inside = (self.station > start - NEAR) & (self.station < end + NEAR)
        ends = 0.0, supports[:, -1]
        return self._reaching(inside, lambda x: np.clip(x, start, end), ends, known)

    def _supports(self) -> Floats:
        """Points × supports."""
        batch = self.sheet.batch
        lengths = batch.expand("span_lengths", "values")[:, : batch.first("span_lengths").variant]
        return np.pad(np.cumsum(lengths, axis=1), ((0, 0), (1, 0)))[self.points.owner]

    def _middles(
        self, distance: Floats, short: Any
    ) -> tuple[Floats, Callable[[Floats], Floats], tuple[Any, Any]]:
        """Of the parts that are over `distance` from any support: how far into one each point is,
        how much of them lies to the left of x, and the supports that enclose the stations."""
        sheet, owner, station = self.sheet, self.points.owner, self.station
        edge, last = distance[owner], self.points.most(station)
        if sheet.batch.has("span_lengths"):
            supports = self._supports()
            starts = supports[:, :-1] + edge[:, None]
            widths = np.maximum(np.diff(supports) - 2 * edge[:, None], 0)
            return (
                np.abs(supports - station[:, None]).min(axis=1) - edge,
                lambda x: np.clip(x[:, None] - starts, 0, widths).sum(axis=1),
                (0.0, supports[:, -1]),
            )
        if sheet.batch.has("span", "clear_span"):
            span = np.asarray(sheet.span)[owner]
        else:
            sheet.caution("`span` is not given: the stations are taken to cover one whole span.")
            # Stations that span less than the zones cannot be the whole of it.
            span = np.maximum(last + short, 2 * distance + 1)[owner]
        width = np.maximum(span - 2 * edge, 0)
        return (
            np.minimum(station % span, -station % span) - edge,
            lambda x: x // span * width + np.clip(x % span - edge, 0, width),
            (0.0, span * np.maximum(np.ceil(last[owner] / span - (OVERRUN - 1)), 1)),
        )

    def _reaching(
        self, inside: Mask, passed: Callable[[Floats], Floats], ends: tuple[Any, Any], known: Mask
    ) -> Mask:
        """`passed(x)` is how much of the stretch lies to the left of x."""
        rows = np.flatnonzero(known)
        owner, station = self.points.owner[rows], self.station[rows]
        new = (np.diff(station, prepend=-1) > NEAR) | (np.diff(owner, prepend=-1) != 0)
        group, owner, station = np.cumsum(new) - 1, owner[new], station[new]
        here, chosen = passed(self.station), inside
        for step, end in zip((1, -1), ends, strict=True):
            has_one = np.roll(owner, step) == owner
            has_one[0 if step > 0 else -1] = False
            beside = np.broadcast_to(end, known.shape).copy()
            beside[rows] = np.where(has_one[group], np.roll(station, step)[group], beside[rows])
            chosen = chosen | (step * (here - passed(beside)) > NEAR)
        return chosen & known
