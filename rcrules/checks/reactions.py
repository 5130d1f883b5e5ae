"""What a member that spans puts on its supports, with dead and live load apart."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np

from rcrules.checks.arrivals import Load, Reaction
from rcrules.checks.elastic import Envelope
from rcrules.checks.loaded_spans import LoadedSpans
from rcrules.checks.loading import Loads
from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import WORKING
from rcrules.codes.figures import NotCovered
from rcrules.mechanics import continuous, statics
from rcrules.mechanics.loads import Loading
from rcrules.model.carries import ENDS
from rcrules.model.columns import Floats
from rcrules.model.fields import ACTIONS
from rcrules.units.measures import FORCE, LINE_LOAD, NUMBER

_WHAT = (("G", "dead"), ("Q", "live"), ("U", "unsplit"))


def of_one_way(sheet: Sheet, place: str) -> Reaction:
    if sheet.batch.has(*ACTIONS):
        raise NotCovered("it has moments and shears, and no loads")
    return Supports(Loads(sheet), lambda: sheet.span).reaction(place)


class Supports(LoadedSpans):
    """Where no end is named, the worse is taken. No support is relieved by one that lifts."""

    def reaction(self, place: str = "") -> Reaction:
        share = self._share[1]() if self._share else 1
        self.sheet.word("spans", None)  # which supports are inner ones depends on it
        if self.support not in ("simple", "cantilever") and self.loads.placed is not False:
            self.envelope(WORKING, uniform=False, central=False)  # the rule set must reach them
        ones, pairs = list[Any](), list[Any]()
        for index, loading in enumerate(self.loads.each):
            if loading.is_uniform and not np.any(np.asarray(loading.uniform)):
                ones.append(0.0)
                pairs.append(0.0)
                continue
            loading = loading.times(share)
            left, right, inner = self._at_supports(loading, moves=index > 0)
            ends = {ENDS[0]: left, ENDS[1]: right}
            end = ends.get(place, left if left is right else None)
            end = np.maximum(left, right) if end is None else end
            beyond = self._beyond_the_span(loading.uniform)
            end = end if beyond is None else end + beyond
            ones.append(self._named(index, end, "at an end"))
            if inner is None or place:
                pairs.append(2 * ones[-1])
            else:
                inner = inner if beyond is None else inner + 2 * beyond
                pairs.append(self._named(index, inner, "at the worst inner support"))
        return Reaction(Load(*ones), Load(*pairs))

    def _named(self, index: int, force: Floats, where: str) -> Floats:
        sheet, (symbol, what) = self.sheet, _WHAT[index]
        name, meaning = f"R{symbol.lower()}{'i' * ('inner' in where)}", f"{what} reaction {where}"
        if sheet.per_width:
            return sheet.step(name, force / sheet.width, LINE_LOAD, meaning)
        return sheet.step(name, force, FORCE, meaning)

    def _beyond_the_span(self, w: Floats) -> Floats | None:
        """The load between the end of the design span and the middle of the bearing."""
        sheet = self.sheet
        if not sheet.has("clear_span") or (np.ndim(w) == 0 and not w):
            return None
        rest = sheet.field("bearing") / 2
        if sheet.end_allowance is not None:
            rest = np.maximum(rest - sheet.end_allowance, 0)
        found: Floats = w * rest
        return found

    def _at_supports(self, loading: Loading, moves: bool) -> tuple[Any, Any, Any]:
        """At the left end, the right, and the worst inner support if there is one."""
        span = self.span()
        if self.support == "cantilever":
            whole = loading.whole(span)
            return whole, whole, None
        if self.support != "continuous" and loading.is_uniform:
            half = loading.uniform * span / 2
            return half, half, None
        if self.support == "simple":
            return *loading.reactions(span), None
        by_table = not (moves and self.all_elastic)  # all spans are loaded, as for the shear
        if loading.is_uniform and by_table and not self.unequal:
            return self._by_three_moments(loading.uniform * span)
        steady = Loading(loading.uniform * by_table) if moves else loading
        moving = loading._replace(uniform=loading.uniform * (not by_table)) if moves else Loading()
        found = [list(self._of(b, loading)) for b in self._analyse(Envelope, steady, moving).beams]
        left, *inner, right = (reduce(np.maximum, some, 0.0) for some in zip(*found, strict=True))
        return left, right, reduce(np.maximum, inner) if inner else None

    def _of(self, beam: list[continuous.Span], loading: Loading) -> Iterator[Floats]:
        for index, reaction in enumerate(continuous.reactions(beam)):
            force = reaction.dead + reaction.most
            if self.sheet.has("span_lengths") and 0 < index < len(beam):
                force = force + loading.on_support(self.supports[index], self.lengths[index])
            yield np.asarray(force)

    def _by_three_moments(self, whole: Floats) -> tuple[Floats, Floats, Floats]:
        moments = statics.support_coefficients(min(self.sheet.word("spans"), 60))
        shares = (
            ("Ke", 0.5 - moments[1], "an end"),
            ("Ki", 1 + 2 * moments[1] - moments[2], "the worst inner support"),
        )
        end, inner = (
            self.sheet.step(symbol, share, NUMBER, f"reaction over wL at {where}, by three moments")
            * whole
            for symbol, share, where in shares
        )
        return end, end, inner
