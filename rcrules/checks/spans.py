"""A member's moments and shears from its loads: by statics, by coefficient, or elastically."""

from collections.abc import Callable
from functools import partial, reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks.effects import Effect, Peak, Place, at, greatest
from rcrules.checks.elastic import Envelope
from rcrules.checks.loaded_spans import DETERMINATE, LoadedSpans, count_of_spans
from rcrules.checks.loading import total
from rcrules.codes.combinations import WORKING, Factors
from rcrules.codes.figures import Figure
from rcrules.mechanics import statics
from rcrules.mechanics.loads import Loading, ZeroShear
from rcrules.model.columns import Floats
from rcrules.model.where import Where, narrow, others, pick
from rcrules.units.measures import FORCE, LENGTH, MOMENT, NUMBER, Measure

FULLY_FIXED_CENTRAL = 1 / 8  # M/PL at the ends of a fixed span, by statics


class Forces(NamedTuple):
    """At one place, unfactored. Sagging is positive, and so is the shear at a span's left end."""

    dead_moment: Floats
    least_live_moment: Floats
    most_live_moment: Floats
    dead_shear: Floats
    least_live_shear: Floats
    most_live_shear: Floats


class Spanning(LoadedSpans):
    """Each moment and shear is an Effect, worked under every combination when asked for."""

    def main_moment(self, only: int | None = None) -> Effect:
        """In any span or `only` one, or at a cantilever's root."""
        if self.support == "cantilever":
            return Effect(self.sheet, self._at_the_root, MOMENT, -1, source=self)
        under = self._in_a_simple_span if self.support == "simple" else partial(self._sagging, only)
        return Effect(self.sheet, under, MOMENT, source=self)

    def support_moment(self) -> Effect:
        under = partial(self._hogging, "support_moment_divisor", "central_support_moment")
        return Effect(self.sheet, under, MOMENT, -1, source=self)

    def if_fixed(self) -> Effect:
        under = partial(self._hogging, "full_fixity_divisor", FULLY_FIXED_CENTRAL)
        return Effect(self.sheet, under, MOMENT, -1, source=self)

    def shear(self, distance: Any = 0.0) -> Effect:
        """The greatest that is at least `distance` from the supports."""
        return Effect(self.sheet, partial(self._shear, distance), FORCE, source=self)

    def moment_within(self, distance: Floats) -> Effect:
        """The greatest sagging that is at most `distance` from a support."""
        return Effect(self.sheet, partial(self._within, distance), MOMENT, source=self)

    def forces_at(self, x: Any, *, free: bool = False) -> Forces:
        """By elastic statics alone. A partly fixed end is taken as fixed, or else `free`."""
        if self.support == "cantilever":
            dead, live = self._apart(WORKING, uniform=True)
            m, lm = (-some.beyond(x, self.span()) for some in (dead, live))
            v, lv = (
                some.passed(self.span(), inclusive=True) - some.passed(x) for some in (dead, live)
            )
            return Forces(m, lm, 0 * lm, v, 0 * lv, lv)
        found: list[Any] = [np.nan] * 6
        for span in self._analyse(Envelope, *self._apart(WORKING, uniform=True)).beams[
            0 if free else -1
        ]:
            local = x - span.start
            here = (*span.moments(local), *span.shears(local))
            on = (local >= 0) & (local <= span.length * (1 + 1e-9))
            found = [np.where(on, new, old) for new, old in zip(here, found, strict=True)]
        return Forces(*found)

    def _at_the_root(self, factors: Factors) -> Peak:
        loading, span = self.together(factors), self.span()
        moment = self._determinate(loading.uniform, True)
        moment = sum((load.force * load.position for load in loading.points), moment)
        if loading.patches:
            moment = moment + Loading(patches=loading.patches).beyond(0.0, span)
        return Peak(self.sheet.step("M", moment, MOMENT, "bending moment"), at(0.0))

    def _determinate(self, w: Floats, where: Where) -> Floats:
        stated = self.sheet.optional("span_moment_divisor", where=where)
        return w * self.span() ** 2 / (stated.value if stated else DETERMINATE[self.support])

    def _in_a_simple_span(self, factors: Factors) -> Peak:
        sheet, placed = self.sheet, self.loads.placed
        loading, span = self.together(factors), self.span()
        plain = np.nan if placed is True else self._determinate(loading.uniform, others(placed))
        if placed is False:
            return Peak(sheet.step("M", plain, MOMENT, "bending moment"), at(np.asarray(span) / 2))
        reaction = sheet.step("RA", loading.left_reaction(span), FORCE, "left reaction")
        x = sheet.step(
            "x0", ZeroShear(loading, span)(reaction), LENGTH, "where the shear changes sign"
        )
        moment = pick(placed, np.abs(reaction * x - loading.turning(x)), plain)
        return Peak(
            sheet.step("M", moment, MOMENT, "greatest bending moment"),
            at(pick(placed, x, span / 2)),
        )

    def _sagging(self, only: int | None, factors: Factors) -> Peak:
        def elastic(envelope: Envelope) -> Peak:
            return envelope.sagging(only)

        ends: list[tuple[Any, Any]] = [(0.0, self.span())]
        if self.unequal:
            ends = list(pairwise(self.supports))
            ends = ends if only is None else ends[only : only + 1]
        places = [(end - start if self.unequal else end, (start + end) / 2) for start, end in ends]
        return self._restrained(
            factors, "span_moment_divisor", "central_span_moment", elastic, places
        )

    def _hogging(self, divisor: str, central: str | float, factors: Factors) -> Peak:
        def elastic(envelope: Envelope) -> Peak:
            meaning = "greatest hogging moment, by elastic analysis"
            return self._step("Me", envelope.hogging(), MOMENT, meaning)

        places = [(self.span(), self.span() if self.support == "continuous" else 0.0)]
        if self.unequal:
            pairs = zip(pairwise(self.lengths), self.supports[1:], strict=False)
            places = [((one + other) / 2, position) for (one, other), position in pairs]
        return self._restrained(factors, divisor, central, elastic, places)

    def _restrained(
        self,
        factors: Factors,
        divisor: str,
        central: str | float,
        elastic: Callable[[Envelope], Peak],
        places: list[tuple[Any, Any]],
    ) -> Peak:
        """`places` has each span that the coefficient is taken on, and where its moment acts."""
        sheet, w, placed = self.sheet, self.uniform(factors), self.loads.placed
        rule = self.by_coefficient(divisor)
        whole = rule is None or self.unequal
        peaks = [elastic(self.envelope(factors, uniform=True))] if whole else []
        if rule is not None:
            if self.unequal:
                places = [
                    (sheet.step(f"Lc{i}", length, LENGTH, "span for the coefficient"), x)
                    for i, (length, x) in enumerate(places, 1)
                ]
            peaks += [Peak(w * length**2 / rule.value, at(x)) for length, x in places]
        peak = greatest(peaks)
        if rule is not None and placed is not False and not self.unequal:
            if self.support == "continuous" and not (sheet.work.searching or factors in self._said):
                self._said.add(factors)
                whole_load = self._analyse(Envelope, *self._apart(factors, uniform=True))
                whole_load.say_what_it_takes_for_granted(placed)
            peak = self._with_placed(peak, factors, self._central(factors, central), elastic)
        return self._step("M", peak, MOMENT, "bending moment")

    def _with_placed(
        self,
        uniform: Peak,
        factors: Factors,
        book: Floats | None,
        elastic: Callable[[Envelope], Peak],
    ) -> Peak:
        """Adds the `book`'s moment for central loads, and the elastic one for the rest."""
        envelope = self.envelope(factors, uniform=False, central=book is None)
        first, continuous = envelope.spans[0], self.support == "continuous"
        rest = self.loads.placed if continuous else self._has_any(first.dead.plus(first.live))
        value = uniform.value if book is None else uniform.value + book
        if rest is False:
            return uniform._replace(value=value)
        more = elastic(envelope)
        value = value + more.value
        if continuous and book is not None:  # the book's figure is for one span, so only a floor
            more = elastic(self.envelope(factors, uniform=False))
            value = np.maximum(value, uniform.value + more.value)
        return Peak(
            value, lambda: Place(pick(rest, more.place().position, uniform.place().position))
        )

    def _central(self, factors: Factors, factor: str | float) -> Floats | None:
        """The moment from loads at the middle of a span, if the rule set has a figure for it."""
        points = [p for p in self.together(factors).points if self._is_central(p) is not False]

        def on(start: Any) -> Floats:
            here = (
                (p, np.asarray((p.position > start) & (p.position < start + span))) for p in points
            )
            return total(
                [pick(narrow(self._is_central(p) & its), p.force, np.zeros(())) for p, its in here]
            )

        span = np.asarray(self.span())
        starts = self.supports[:-1] if self.sheet.has("span_lengths") else [0.0]
        force = reduce(np.maximum, map(on, starts))
        if (where := narrow(np.asarray(force) > 0)) is False:
            return None
        if isinstance(factor, float):
            return factor * force * self.span()
        rule = self.sheet.optional(factor, where=where)
        return rule and pick(where, rule.value * force * self.span(), 0.0)

    def _shear(self, distance: Any, factors: Factors) -> Peak:
        sheet, span, w = self.sheet, self.span(), self.uniform(factors)
        at_support = np.ndim(distance) == 0 and distance == 0
        if not at_support:
            distance = sheet.work.given("x", distance, LENGTH, "from the support")
        if self.support == "cantilever":
            loading = self.together(factors)
            force = loading.whole(span)
            force = force if at_support else np.maximum(force - loading.passed(distance), 0)
            return Peak(sheet.step("V", force, FORCE, "shear"), at(distance))
        if self.all_elastic:
            peak = self.envelope(factors, uniform=True).shear(np.asarray(distance))
            return self._step("V", peak, FORCE, "greatest shear, by elastic analysis")
        force, position = w * span / 2, np.asarray(distance)
        if self.support == "continuous":
            most = 0.5 + statics.first_support_coefficient(count_of_spans(sheet))
            share = sheet.step("Kv", most, NUMBER, "greatest shear over wL, by three moments")
            force, position = share * w * span, np.asarray(span - distance)
        if not at_support:
            force = np.where(2 * distance < span, force - w * distance, 0.0)
        if (placed := self.loads.placed) is False:
            return Peak(sheet.step("V", force, FORCE, "shear"), at(position))
        more = self._placed_shear(factors, np.asarray(distance))
        force = force + sheet.step("Vp", more.value, FORCE, "greatest shear from the placed loads")
        return Peak(
            sheet.step("V", force, FORCE, "shear"),
            lambda: Place(pick(placed, more.place().position, position)),
        )

    def _placed_shear(self, factors: Factors, distance: Floats) -> Peak:
        """Loads at the middle of one span go half to each end, with or without an analysis."""
        if self.support == "simple" and not distance.any():
            span, loading = self.span(), Loading.plus(*self._apart(factors, uniform=False))
            left, right = map(np.asarray, loading.reactions(span))
            return greatest([Peak(left, at(0.0)), Peak(right, at(span))])
        if self.support in ("simple", "continuous") or self.sheet.declares("span_analysis"):
            return self.envelope(factors, uniform=False).shear(distance)
        self.envelope(factors, uniform=False, central=False)  # it refuses any other load
        return self._analyse(Envelope, *self._apart(factors, uniform=False)).shear(distance)

    def _within(self, distance: Floats, factors: Factors) -> Peak:
        """Made up as the span's moment is, so that the two agree at mid-span."""
        sheet = self.sheet
        distance = np.asarray(sheet.work.given("x", distance, LENGTH, "from the support"))
        rule = None if self.support == "simple" else self.by_coefficient()
        if rule is None or self.unequal:
            peaks = [self.envelope(factors, uniform=True).sagging_within(distance)]
            if rule is not None:
                peaks += [
                    Peak(self._parabola(factors, rule, length, distance), at(start + distance))
                    for start, length in zip(self.supports, self.lengths, strict=False)
                ]
            peak = greatest(peaks)
        else:
            value = self._parabola(factors, rule, self.span(), distance)
            if self.support == "continuous":  # an end span's moment is greatest off its middle
                loaded = self._analyse(Envelope, Loading(self.uniform(factors)), Loading())
                value = np.maximum(value, loaded.sagging_within(distance).value)
            peak = Peak(value, at(distance))
            if self.loads.placed is not False:
                book = self._central(factors, "central_span_moment")
                if book is not None:
                    book = book * np.minimum(2 * distance / self.span(), 1)
                peak = self._with_placed(peak, factors, book, lambda e: e.sagging_within(distance))
        return self._step("M", peak, MOMENT, "greatest moment that near a support")

    def _parabola(self, factors: Factors, rule: Figure, span: Floats, distance: Floats) -> Floats:
        """A coefficient's moment is taken to fall to the supports as a parabola."""
        x = np.minimum(distance, np.asarray(span) / 2)
        return np.asarray(4 * self.uniform(factors) * x * (span - x) / rule.value)

    def _step(self, symbol: str, peak: Peak, measure: Measure, meaning: str) -> Peak:
        return peak._replace(value=self.sheet.step(symbol, peak.value, measure, meaning))
