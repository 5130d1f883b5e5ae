"""Parts: what a kind's statics hands to the checks. A check chooses parts by their tags.

Values are worked out when first asked for, so a missing field stops only the checks that need it.
"""

from collections.abc import Callable
from functools import cached_property

from rcrules.checks.effects import Later, Place
from rcrules.checks.sheet import Sheet
from rcrules.checks.steel import Steel
from rcrules.checks.values import WAYS
from rcrules.checks.write_once import WriteOnce
from rcrules.codes.figures import Figure, NotCovered
from rcrules.codes.lookup import Scope
from rcrules.codes.part_values import PART_VALUES
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.where import Where


class Part(WriteOnce):
    """`modes` are the ways in which it can fail. `skips` names checks that another part has had."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        *tags: str | None,
        bars: str = "bars",
        modes: tuple[str, ...] = (),
        skips: tuple[str, ...] = (),
    ) -> None:
        self.sheet = sheet
        self.location = location
        self.tags = frozenset(filter(None, tags))
        self.modes, self.skips = modes, skips
        self.steel: Steel = sheet.steel(bars)
        self._token = object()
        self._values: dict[str, Floats] = {}

    @property
    def scope(self) -> Scope:
        return Scope(self.steel.field, self.value_of, self._token)

    def provision(self, name: str, where: Where = True) -> Figure:
        """The rule set's figure for this part, whose bars and values it may depend on."""
        return self.sheet.figure(name, self.scope, where)

    def optional(self, name: str, where: Where = True) -> Figure | None:
        try:
            return self.provision(name, where) if self.sheet.declares(name) else None
        except NotCovered:
            return None

    def factor(self, name: str) -> Figure | None:
        """None only if the rule set has no such factor at all: to drop one would flatter."""
        return self.provision(name) if self.sheet.declares(name) else None

    def value_of(self, name: str) -> Floats | None:
        """One of the values that formulas may name; None if this part has no such thing."""
        value = PART_VALUES.get(name)
        if value is None or (value.on and self.tags.isdisjoint(value.on)):
            return None
        if name not in self._values:
            self._values[name] = WAYS[name](self)
        return self._values[name]

    @property
    def displaces_concrete(self) -> bool:
        rule = self.sheet.optional("displaced_concrete")
        return bool(rule and self.sheet.run_method(rule))

    @property
    def place(self) -> Place:
        return Place()


class Unchecked(Part):
    """Something that bears on the members `where`, and that no check can answer."""

    def __init__(self, sheet: Sheet, name: str, reason: str, where: Where = True) -> None:
        super().__init__(sheet, "member")
        self.name, self.reason, self.where = name, reason, where


class Action(Part):
    """A single value for a check to hold against a limit, such as the pressure under a base."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        tag: str,
        value: Later,
        mode: str | None = None,
        *,
        bars: str = "bars",
    ) -> None:
        super().__init__(sheet, location, tag, bars=bars, modes=(mode,) if mode else ())
        self._value = value

    @cached_property
    def value(self) -> Floats:
        return self._value()


class Doubt(Part):
    """A second, harsher reading of the members, which they must also pass.

    If they pass only on the first, the verdict hangs on the field `unless`, and is `incomplete`.
    It is tried on the parts with the tag `on`, and only if the checks read the field `used`.
    """

    def __init__(
        self,
        sheet: Sheet,
        name: str,
        reread: Callable[[Batch], Batch],
        note: str,
        *,
        unless: str,
        used: str,
        on: str | None = None,
    ) -> None:
        super().__init__(sheet, "member")
        self.name, self.reread, self.note = name, reread, note
        self.unless, self.used, self.on = unless, used, on
