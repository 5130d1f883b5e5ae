"""A member's spans, the loads on each, and their elastic envelope."""

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import accumulate
from typing import Any

import numpy as np

from rcrules.checks.effects import Later, once
from rcrules.checks.elastic import Envelope
from rcrules.checks.loading import Loads, total
from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import Factors
from rcrules.codes.figures import Figure, NoData, NotCovered
from rcrules.mechanics.loads import Loading, PointLoad
from rcrules.model.columns import Floats, Ints
from rcrules.model.where import Where, narrow, pick
from rcrules.units.measures import LENGTH, LINE_LOAD

MOST_SPANS = 14  # of equal ones, more make no difference
MIXED_SPANS = 8_000  # members
# Plain statics, for a rule set that gives no divisor.
DETERMINATE = {"simple": 8.0, "cantilever": 2.0}


def count_of_spans(sheet: Sheet) -> Ints:
    """For each member, or one for all."""
    if not sheet.has("spans"):
        raise NoData("spans")
    sheet.mark_read("spans")
    counts = sheet.batch.expand("spans", "real")
    return np.asarray(counts[0] if counts.min() == counts.max() else counts).astype(np.intp)


class LoadedSpans:
    """`share` is the part of the load that spans this way, on a panel."""

    def __init__(self, loads: Loads, span: Later, share: tuple[str, Later] | None = None) -> None:
        self.sheet, self.loads, self.span, self._share = loads.sheet, loads, once(span), share
        self.support: str = self.sheet.word("support")
        self._kept: dict[object, Any] = {}
        if self.sheet.size > MIXED_SPANS and self.loads.placed is not False:
            self.sheet.word("spans", None)
        self._said: set[Factors] = set()

    @cached_property
    def lengths(self) -> list[Floats]:
        sheet = self.sheet
        if sheet.has("span_lengths"):
            listed = sheet.batch.expand("span_lengths", "values").T[: sheet.word("spans")]
            return [
                sheet.work.given(f"L{i}", np.ascontiguousarray(length), LENGTH, "length of a span")
                for i, length in enumerate(listed, 1)
            ]
        return [self.span()] * int(self._counts.max())

    @cached_property
    def _counts(self) -> Ints:
        """Of equal spans. In a small batch, it is quicker to work them all as the longest."""
        if self.support != "continuous":
            return np.ones((), np.intp)
        counts = count_of_spans(self.sheet)
        return np.minimum(counts, MOST_SPANS + counts % 2)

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
        if self.unequal:
            return True
        restrained = self.support not in DETERMINATE
        return restrained and self.sheet.declares("span_analysis") and self.by_coefficient() is None

    def envelope(self, factors: Factors, *, uniform: bool, central: bool = True) -> Envelope:
        """Of the placed loads, with the `uniform` ones and the `central` ones or without."""
        key = factors, uniform, central
        if key not in self._kept:
            sheet, (dead, live) = self.sheet, self._apart(factors, uniform)
            if not central:
                dead, live = (self._off_centre(some) for some in (dead, live))
            wanted = uniform or self._has_any(dead.plus(live))
            method: Any = Envelope
            if wanted is not False and self.support not in DETERMINATE:
                if not sheet.declares("span_analysis") and sheet.holds(wanted):
                    mend = "give `moment`, `support_moment` and `shear` from your own analysis"
                    raise NotCovered(
                        f"no coefficient or analysis for these loads and spans: {mend}"
                    )
                method = sheet.run_method(sheet.provision("span_analysis", where=wanted))
            if uniform or self._is_the_rule_sets_own:
                found = self._analyse(method, dead, live)
            else:
                shared = sheet.batch.kept(
                    (method, *key), lambda: self._analyse(method, dead, live).on(None)
                )
                found = shared.on(sheet)
            self._kept[key] = found
            if uniform and not sheet.work.searching:
                found.say_what_it_takes_for_granted()
        kept: Envelope = self._kept[key]
        return kept

    @property
    def _is_the_rule_sets_own(self) -> bool:
        """Whether another rule set could have other spans, or other placed loads."""
        own = self._share or self.loads.carried or self.sheet.work.records
        return bool(own) or self.sheet.has("clear_span")

    def _apart(self, factors: Factors, uniform: bool) -> tuple[Loading, Loading]:
        dead, live = self.loads.apart(factors, uniform=uniform)
        share = self._share[1]() if self._share else 1
        return dead.times(share), live.times(share)

    def _analyse(self, method: Callable[..., Envelope], dead: Loading, live: Loading) -> Envelope:
        lengths = self.lengths
        if not self.sheet.has("span_lengths"):  # the loads repeat in every span
            present = [narrow(self._counts > index) for index in range(len(lengths))]
            return method(
                self.sheet, lengths, [dead] * len(lengths), [live] * len(lengths), present
            )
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

    def _is_central(self, load: PointLoad) -> Where:
        if (key := id(load.position)) not in self._kept:
            span, x = np.asarray(self.span()), np.asarray(load.position)
            x = x % span if self.sheet.has("span_lengths") else x
            self._kept[key] = load.position, narrow(np.abs(x - span / 2) <= 1e-4 * span)
        found: Where = self._kept[key][1]
        return found

    def _off_centre(self, loading: Loading) -> Loading:
        points = [
            load._replace(force=pick(self._is_central(load), 0.0, load.force))
            for load in loading.points
        ]
        return loading._replace(points=points)
