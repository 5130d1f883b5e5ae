"""A moment, shear or thrust: at its worst under the rule set's combinations, and its two parts."""

from collections.abc import Callable, Sequence
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks.sheet import Sheet
from rcrules.codes.combinations import WORKING, Factors
from rcrules.codes.figures import NotCovered
from rcrules.model.columns import Floats, frozen
from rcrules.model.where import Where
from rcrules.units.measures import NUMBER, Measure

Later = Callable[[], Floats]


class Place(NamedTuple):
    position: Any = np.nan  # from the member's left end
    row: Any = ""  # of the forces from an analysis


class Peak(NamedTuple):
    value: Floats
    place: Callable[[], Place] = Place  # found only if it is to be shown


def at(position: Any) -> Callable[[], Place]:
    return lambda: Place(np.asarray(position))


def greatest(peaks: Sequence[Peak]) -> Peak:
    if len(peaks) == 1:
        return peaks[0]

    def place() -> Place:
        best, found = np.asarray(peaks[0].value), peaks[0].place()
        for peak in peaks[1:]:
            better = np.asarray(peak.value) > best + 1e-9 * np.abs(best)  # a tie goes to the first
            pairs = zip(peak.place(), found, strict=True)
            found = Place(*(np.where(better, new, old) for new, old in pairs))
            best = np.maximum(best, np.asarray(peak.value))
        return found

    return Peak(reduce(np.maximum, (peak.value for peak in peaks)), place)


class Effect:
    """`under(factors)` is its magnitude. `sign` is -1 for a hogging moment, and for a thrust."""

    def __init__(
        self,
        sheet: Sheet,
        under: Callable[[Factors], Peak],
        measure: Measure,
        sign: int = 1,
        split: bool = True,
        source: Any = None,
    ) -> None:
        self._sheet, self._under, self._measure = sheet, under, measure
        self._sign, self._split = sign, split
        self.source = source  # what can give the forces elsewhere along the member

    @classmethod
    def of(cls, sheet: Sheet, value: "Later | Effect", measure: Measure) -> "Effect":
        """A value that is not split into dead and live takes the greatest factor."""
        if isinstance(value, Effect):
            return value

        def under(factors: Factors) -> Peak:
            if factors is WORKING:
                return Peak(value())
            return Peak(sheet.step("Ud", factor_on_the_whole(sheet) * value(), measure, "factored"))

        return cls(sheet, under, measure, split=False)

    @cached_property
    def peak(self) -> Peak:
        combinations = self._sheet.combinations
        if not self._split:
            combinations = (max(combinations, key=max),)
        peak = greatest([self._under(factors) for factors in combinations])
        if len(combinations) == 1:
            return peak
        return peak._replace(
            value=self._sheet.step("Ud", peak.value, self._measure, "the worst combination")
        )

    def __call__(self) -> Floats:
        return self.peak.value

    def part(self, factors: Factors) -> Floats:
        if not self._split:
            raise NotCovered("the load is not split into dead and live")
        return frozen(np.asarray(self._sign * self._under(factors).value))


def factor_on_the_whole(sheet: Sheet, where: Where = True) -> Floats:
    factor = max(map(max, sheet.combinations))
    sheet.caution(
        f"What is not split into dead and live load takes the greatest factor, {factor:g}.", where
    )
    source = sheet.provision("load_combinations").source
    return sheet.work.given("gamma_f", factor, NUMBER, "greatest load factor", source)


def once(compute: Later) -> Later:
    """Work a value out at most once."""
    kept: list[Floats] = []

    def value() -> Floats:
        if not kept:
            kept.append(compute())
        return kept[0]

    return value
