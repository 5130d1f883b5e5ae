"""What a check works with: a provision's figure, a comparison, and the gaps that stop it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcrules.codes.ruleset import BASES, Basis, Force
from rcrules.model.columns import Floats, frozen
from rcrules.model.where import Where, both, but, either, pick
from rcrules.units.measures import Measure


class Marks(NamedTuple):
    source: str
    basis: Basis
    force: Force
    reason: str = ""
    note: str = ""


class Figure(NamedTuple):
    """A provision as it applies to the members in hand. `word` is set if it names a method.

    Where different cases fit different members, `variants` has the marks of each. A plugin's
    checks never see that: their batches are split instead.
    """

    name: str
    value: Floats
    measure: Measure
    source: str
    basis: Basis
    force: Force
    word: str = ""
    reason: str = ""
    note: str = ""
    variants: tuple[tuple[Where, Marks], ...] = ()

    @property
    def marks(self) -> tuple[tuple[Where, Marks], ...]:
        own = Marks(self.source, self.basis, self.force, self.reason, self.note)
        return self.variants or ((True, own),)

    def with_value(self, value: Any, measure: Measure | None = None) -> "Figure":
        """A limit worked out from this figure, which keeps its source and marks."""
        return Figure(self.name, value, measure or self.measure, *self[3:])

    def with_marks(self, marks: Iterable[tuple[Where, Marks]]) -> "Figure":
        merged: dict[Marks, Where] = {}
        for where, these in marks:
            if where is not False:
                merged[these] = either(merged.get(these, False), where)
        source, basis, force, reason, note = next(iter(merged))
        variants = tuple((where, these) for these, where in merged.items()) * (len(merged) > 1)
        return Figure(*self[:3], source, basis, force, self.word, reason, note, variants)

    def joined(
        self, other: "Figure", join: Callable[[Marks, Marks], Marks], where: Where = True
    ) -> "Figure":
        """This figure with its marks and the other's joined, for the members `where`."""
        pairs = (
            (both(both(a, b), where), join(own, theirs))
            for a, own in self.marks
            for b, theirs in other.marks
        )
        return self.with_marks([*pairs, *((but(a, where), own) for a, own in self.marks)])

    def resting_on(self, other: "Figure", where: Where = True) -> "Figure":
        """A figure is no firmer than one that it depends on."""
        if other.basis == "stated" and not other.variants:
            return self
        return self.joined(other, _weaker, where)


def _weaker(own: Marks, other: Marks) -> Marks:
    return own._replace(basis=max(own.basis, other.basis, key=BASES.index))


def chosen(figures: Sequence[tuple[Where, Figure]]) -> Figure:
    """One figure from several, each for its own members."""
    figures = [(where, figure) for where, figure in figures if where is not False]
    (_, first), *rest = figures
    if not rest:
        return first
    value = first.value
    for where, figure in rest:
        value = pick(where, figure.value, value)
    marks = [(both(where, some), m) for where, figure in figures for some, m in figure.marks]
    return first.with_value(frozen(np.asarray(value))).with_marks(marks)


class Comparison(NamedTuple):
    """`demand` must be at most `limit.value` or, for a `minimum`, at least that. Magnitudes.

    `unless` names a field that could clear the member: past the limit, it is then `no-data`.
    """

    demand: Floats
    limit: Figure
    minimum: bool = False
    note: str = ""
    unless: str | None = None
    where: Where = True  # the members that it is about


class Note(NamedTuple):
    """Something that was taken for granted. With a `reason`, it is a figure that we assumed."""

    text: str
    reason: str = ""
    beside: bool = False  # it could well move the verdict, so it is shown beside it
    last: bool = False


class Gap(Exception):
    """A check cannot be made."""


class NoData(Gap):
    """The member does not give a field that the check needs."""

    def __init__(self, field: str) -> None:
        super().__init__(f"needs `{field}`")
        self.field = field


class NotCovered(Gap):
    """The rule set has no rule for this. The message says for what."""


class OutOfRange(Gap):
    """The rule set has the rule, but it does not reach these members."""


class Beyond(NotCovered):
    """The members `where` are past a bound of the code. The others have nothing to check."""

    def __init__(self, reason: str, where: Where) -> None:
        super().__init__(reason)
        self.where = where


class Waived(NotCovered):
    """The rule set says that it needs no such rule. The message is its reason."""


class Failure(Exception):
    """A check broke. `plugin` is named if the fault lies in one."""

    def __init__(self, message: str, plugin: str | None = None) -> None:
        super().__init__(message)
        self.plugin = plugin


class BadField(Failure):
    """One of the user's own fields cannot be read as a check needs it. No plugin is to blame."""
