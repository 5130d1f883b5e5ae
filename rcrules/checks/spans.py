"""A member's moments and shears from its loads: by statics, by coefficient, or elastically."""

from collections.abc import Callable
from functools import cached_property, partial, reduce
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks.effects import Effect, Later, Peak, Place, at, greatest, once
from rcrules.checks.elastic import Envelope
from rcrules.checks.loading import Loads, total
from rcrules.codes.combinations import WORKING, Factors
from rcrules.codes.figures import Figure, NotCovered
from rcrules.mechanics import statics
from rcrules.mechanics.loads import Loading, PointLoad, ZeroShear
from rcrules.model.columns import Floats
from rcrules.model.where import Where, narrow, others, pick
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER

FULLY_FIXED_CENTRAL = 1 / 8  # M/PL at the ends of a fixed span, by statics
MOST_SPANS = 14  # of equal ones, more make no difference
# Plain statics, for a rule set that gives no divisor.
_DETERMINATE = {"simple": 8.0, "cantilever": 2.0}


class Forces(NamedTuple):
    """At one place, unfactored. Sagging is positive, and so is the shear at a span's left end."""

    dead_moment: Floats
    least_live_moment: Floats
    most_live_moment: Floats
    dead_shear: Floats
    least_live_shear: Floats
    most_live_shear: Floats


class Spanning:
    """`share` is the part of the load that spans this way, on a panel."""

    def __init__(self, loads: Loads, span: Later, share: tuple[str, Later] | None = None) -> None:
        self.sheet, self.loads, self.span, self._share = loads.sheet, loads, once(span), share
        self.support: str = self.sheet.word("support")
        self._kept: dict[object, Any] = {}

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

    def forces_at(self, x: Any) -> Forces:
        """By elastic statics alone, whatever coefficients the rule set has."""
        if self.support == "cantilever":
            dead, live = self._apart(WORKING, uniform=True)
            m, lm = (-some.beyond(x, self.span()) for some in (dead, live))
            v, lv = (
                some.passed(self.span(), inclusive=True) - some.passed(x) for some in (dead, live)
            )
            return Forces(m, lm, 0 * lm, v, 0 * lv, lv)
        found: list[Any] = [np.nan] * 6
        for span in self._analyse(Envelope, *self._apart(WORKING, uniform=True)).beams[-1]:
            local = x - span.start
            here = (*span.moments(local), *span.shears(local))
            on = (local >= 0) & (local <= span.length * (1 + 1e-9))
            found = [np.where(on, new, old) for new, old in zip(here, found, strict=True)]
        return Forces(*found)

    @cached_property
    def lengths(self) -> list[Floats]:
        sheet = self.sheet
        if sheet.has("span_lengths"):
            listed = sheet.batch.expand("span_lengths", "values").T[: sheet.word("spans")]
            return [
                sheet.work.given(f"L{i}", np.ascontiguousarray(length), LENGTH, "length of a span")
                for i, length in enumerate(listed, 1)
            ]
        count = sheet.word("spans") if self.support == "continuous" else 1
        return [self.span()] * min(count, MOST_SPANS + count % 2)

    @cached_property
    def supports(self) -> list[Any]:
        return [0.0, *accumulate(map(np.asarray, self.lengths))]

    @cached_property
    def unequal(self) -> bool:
        if not self.sheet.has("span_lengths"):
            return False
        shortest = reduce(np.minimum, map(np.asarray, self.lengths))
        return self.sheet.holds(shortest < self.sheet.batch.numbers("span") * (1 - 1e-9))

    def uniform(self, factors: Factors) -> Floats:
        if self._share is None:
            return self.loads.uniform(factors)
        if factors not in self._kept:
            way, share = self._share
            load = share() * self.loads.uniform(factors)
            self._kept[factors] = self.sheet.step(
                f"w_{way}", load, LINE_LOAD, f"load on the {way} span"
            )
        kept: Floats = self._kept[factors]
        return kept

    def together(self, factors: Factors) -> Loading:
        uniform = self.uniform(factors)
        return Loading.plus(*self.loads.apart(factors, uniform=False))._replace(uniform=uniform)

    def by_coefficient(self, divisor: str = "span_moment_divisor") -> Figure | None:
        """The divisor for the uniform load, or None where the analysis takes that load too."""
        if self.sheet.declares("span_analysis"):
            return self.sheet.optional(divisor)
        return self.sheet.provision(divisor)

    @cached_property
    def all_elastic(self) -> bool:
        """Whether the shears and reactions of the uniform load are the analysis's too."""
        if self.support != "continuous" or not (
            self.unequal or self.sheet.declares("span_analysis")
        ):
            return False
        return self.unequal or self.by_coefficient() is None

    def envelope(self, factors: Factors, *, uniform: bool, central: bool = True) -> Envelope:
        """Of the placed loads, with the `uniform` ones and the `central` ones or without."""
        key = factors, uniform, central
        if key not in self._kept:
            sheet, (dead, live) = self.sheet, self._apart(factors, uniform)
            if not central:
                dead, live = (self._off_centre(some) for some in (dead, live))
            wanted = uniform or self._has_any(dead.plus(live))
            method: Any = Envelope
            if wanted is not False and self.support not in _DETERMINATE:
                if not sheet.declares("span_analysis") and sheet.holds(wanted):
                    mend = "give `moment`, `support_moment` and `shear` from your own analysis"
                    raise NotCovered(
                        f"no coefficient or analysis for these loads and spans: {mend}"
                    )
                method = sheet.run_method(sheet.provision("span_analysis", where=wanted))
            self._kept[key] = found = self._analyse(method, dead, live)
            if uniform:
                found.say_what_it_takes_for_granted()
        kept: Envelope = self._kept[key]
        return kept

    def _apart(self, factors: Factors, uniform: bool) -> tuple[Loading, Loading]:
        dead, live = self.loads.apart(factors, uniform=uniform)
        share = self._share[1]() if self._share else 1
        return dead.times(share), live.times(share)

    def _analyse(self, method: Callable[..., Envelope], dead: Loading, live: Loading) -> Envelope:
        lengths = self.lengths
        if not self.sheet.has("span_lengths"):  # the loads repeat in every span
            return method(self.sheet, lengths, [dead] * len(lengths), [live] * len(lengths))
        spans = list(enumerate(zip(self.supports, lengths, strict=False)))
        last = len(lengths) - 1
        on_each = (
            [some.between(x, length, i == 0, i == last) for i, (x, length) in spans]
            for some in (dead, live)
        )
        return method(self.sheet, lengths, *on_each)

    def _has_any(self, loading: Loading) -> Where:
        loads = [*(p.force for p in loading.points), *(p.first + p.last for p in loading.patches)]
        return narrow(np.asarray(total(loads)) > 0)

    def _is_central(self, load: PointLoad) -> Any:
        return np.asarray(np.abs(load.position - self.span() / 2) <= 1e-4 * self.span())

    def _off_centre(self, loading: Loading) -> Loading:
        points = [
            load._replace(force=load.force * ~self._is_central(load)) for load in loading.points
        ]
        return loading._replace(points=points)

    def _at_the_root(self, factors: Factors) -> Peak:
        loading, span = self.together(factors), self.span()
        moment = self._determinate(loading.uniform, True)
        moment = sum((load.force * load.position for load in loading.points), moment)
        if loading.patches:
            moment = moment + Loading(patches=loading.patches).beyond(0.0, span)
        return Peak(self.sheet.step("M", moment, MOMENT, "bending moment"), at(0.0))

    def _determinate(self, w: Floats, where: Where) -> Floats:
        stated = self.sheet.optional("span_moment_divisor", where=where)
        return w * self.span() ** 2 / (stated.value if stated else _DETERMINATE[self.support])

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
            peak = envelope.hogging()
            meaning = "greatest hogging moment, by elastic analysis"
            return peak._replace(value=self.sheet.step("Me", peak.value, MOMENT, meaning))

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
                    (sheet.step("Lc", length, LENGTH, "span for the coefficient"), x)
                    for length, x in places
                ]
            peaks += [Peak(w * length**2 / rule.value, at(x)) for length, x in places]
        peak = greatest(peaks)
        if rule is not None and placed is not False and not self.unequal:
            by_the_book = self._central(factors, central)
            envelope = self.envelope(factors, uniform=False, central=by_the_book is None)
            value = peak.value if by_the_book is None else peak.value + by_the_book
            first = envelope.spans[0]
            rest = placed if self.lengths[1:] else self._has_any(first.dead.plus(first.live))
            if rest is not False:
                more, nominal = elastic(envelope), peak.place
                value = value + more.value
                peak = Peak(
                    value, lambda: Place(pick(rest, more.place().position, nominal().position))
                )
            peak = peak._replace(value=value)
        return peak._replace(value=sheet.step("M", peak.value, MOMENT, "bending moment"))

    def _central(self, factors: Factors, factor: str | float) -> Floats | None:
        """The moment from loads at the middle of one span, if the rule set has a figure for it."""
        if self.support == "continuous":
            return None
        points = self.together(factors).points
        force = total([pick(narrow(self._is_central(p)), p.force, np.zeros(())) for p in points])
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
            force = sum((load.force for load in loading.points), w * span)
            if loading.patches:
                force = force + Loading(patches=loading.patches).passed(span)
            force = force if at_support else np.maximum(force - loading.passed(distance), 0)
            return Peak(sheet.step("V", force, FORCE, "shear"), at(distance))
        if self.all_elastic:
            peak = self.envelope(factors, uniform=True).shear(np.asarray(distance))
            return peak._replace(
                value=sheet.step("V", peak.value, FORCE, "greatest shear, by elastic analysis")
            )
        force, position = w * span / 2, np.asarray(distance)
        if self.support == "continuous":
            most = 0.5 + statics.first_support_coefficient(sheet.word("spans"))
            force = (
                sheet.step("Kv", most, NUMBER, "greatest shear over wL, by three moments")
                * w
                * span
            )
            position = np.asarray(span - distance)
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
        if self.support in ("simple", "continuous") or self.sheet.declares("span_analysis"):
            return self.envelope(factors, uniform=False).shear(distance)
        self.envelope(factors, uniform=False, central=False)  # it refuses any other load
        return self._analyse(Envelope, *self._apart(factors, uniform=False)).shear(distance)

    def _within(self, distance: Floats, factors: Factors) -> Peak:
        """A coefficient's moment is taken to fall to the supports as a parabola."""
        sheet = self.sheet
        distance = np.asarray(sheet.work.given("x", distance, LENGTH, "from the support"))
        if self.support == "simple" or self.sheet.declares("span_analysis"):
            elastic = self.envelope(
                factors,
                uniform=self.support == "simple"
                or self.all_elastic
                or self.by_coefficient() is None,
            )
        else:
            elastic = self._analyse(Envelope, *self._apart(factors, uniform=False))
        peak = elastic.sagging_within(distance)
        if self.support != "simple" and not self.unequal and (rule := self.by_coefficient()):
            w, span = np.asarray(self.uniform(factors)), np.asarray(self.span())
            share = np.minimum(distance / span, 0.5)
            curve = 4 * share * (1 - share) * w * span**2 / np.asarray(rule.value)
            loaded = self._analyse(Envelope, Loading(w), Loading()).sagging_within(distance).value
            curve = np.maximum(curve, loaded) if self.support == "continuous" else curve
            book = self._central(factors, "central_span_moment")
            more = (
                peak.value if book is None else np.maximum(peak.value, 2 * share * np.asarray(book))
            )
            peak = peak._replace(value=curve + more)
        return peak._replace(
            value=sheet.step("M", peak.value, MOMENT, "greatest moment that near a support")
        )
