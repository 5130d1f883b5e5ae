"""What a check works with: a provision's figure, a comparison, and the gaps that stop it."""

from typing import Any, NamedTuple

from rcrules.model.columns import Floats
from rcrules.rules.ruleset import BASES, Basis, Force
from rcrules.units.measures import Measure


class Figure(NamedTuple):
    """A provision as it applies to the members in hand. `word` is set if it names a method."""

    name: str
    value: Floats
    measure: Measure
    source: str
    basis: Basis
    force: Force
    word: str = ""
    reason: str = ""

    def with_value(self, value: Any, measure: Measure | None = None) -> "Figure":
        """A limit worked out from this figure, which keeps its source and marks."""
        return self._replace(value=value, measure=measure or self.measure)

    def resting_on(self, other: "Figure") -> "Figure":
        """A figure is no firmer than one that it depends on."""
        return self._replace(basis=max(self.basis, other.basis, key=BASES.index))


class Comparison(NamedTuple):
    """`demand` must be at most `limit.value` or, for a `minimum`, at least that. Magnitudes.

    `unless` names a field that could clear the member: past the limit, it is then `no-data`.
    """

    demand: Floats
    limit: Figure
    minimum: bool = False
    note: str = ""
    unless: str | None = None


class Note(NamedTuple):
    """Something that was taken for granted. With a `reason`, it is a figure that we assumed."""

    text: str
    reason: str = ""
    beside: bool = False  # it could well move the verdict, so it is shown beside it


class Gap(Exception):
    """A check cannot be made."""


class NoData(Gap):
    """The member does not give a field that the check needs."""

    def __init__(self, field: str) -> None:
        super().__init__(f"needs `{field}`")
        self.field = field


class NotCovered(Gap):
    """The rule set has no rule for this. The message says for what."""


class Waived(NotCovered):
    """The rule set says that it needs no such rule. The message is its reason."""


class Failure(Exception):
    """A check broke. `plugin` is named if the fault lies in one."""

    def __init__(self, message: str, plugin: str | None = None) -> None:
        super().__init__(message)
        self.plugin = plugin


class BadField(Failure):
    """One of the user's own fields cannot be read as a check needs it. No plugin is to blame."""
