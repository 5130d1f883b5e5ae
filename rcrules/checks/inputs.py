"""What the members of a batch give, and what has been taken for granted about them."""

from functools import cached_property
from typing import Any

import numpy as np

from rcrules.checks.write_once import WriteOnce
from rcrules.codes.figures import BadField, Failure, Note
from rcrules.errors import Unreadable
from rcrules.mechanics.working import Working
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Form
from rcrules.model.where import Where, either, narrow
from rcrules.text import quote
from rcrules.units.measures import LENGTH, Measure
from rcrules.units.quantities import Notation, parse_quantity


class Inputs(WriteOnce):
    def __init__(
        self, batch: Batch, form: Form, work: Working, detailed: bool, strip: float
    ) -> None:
        vars(self).update(batch=batch, form=form, work=work, detailed=detailed, strip=strip)
        vars(self).update(size=batch.size, kind=form.name, per_width=form.per_width)
        vars(self).update(kinds=(form.name, form.family), fields_read={}, notes={})

    batch: Batch
    form: Form
    work: Working
    detailed: bool  # whether advice and assumptions are wanted
    strip: float  # the width that is worked, on a kind that is worked per width
    size: int
    kind: str
    per_width: bool
    kinds: tuple[str, str | None]  # its own, and its family
    fields_read: dict[str, Where]
    notes: dict[Note, Where]

    def given(self, name: str) -> Where:
        """The members that give the field."""
        if name not in self.batch.fields and not name.startswith(USER_PREFIX) and name != "id":
            raise Failure(f"asked for {quote(name)}, which is no field")
        return self.batch.given(name)

    def has(self, name: str) -> bool:
        """Whether the members give the field."""
        return self.work.holds(self.given(name))

    def numbers(self, name: str, where: Where = True) -> Floats:
        self.mark_read(name, where)
        return self.batch.numbers(name)

    def mark_read(self, name: str, where: Where = True) -> None:
        self.fields_read[name] = either(self.fields_read.get(name, False), where)

    def own_field(self, name: str, measure: Measure, where: Where) -> Floats:
        """An `x_` field, which is read only now that its measure is known."""
        codes, cells = self.batch.columns[name]
        used, places = np.unique(codes, return_inverse=True)
        table, notation = np.full(len(used), np.nan), Notation(mark=self.batch.mark)
        for index, code in enumerate(used.tolist()):
            try:
                if code:
                    table[index] = parse_quantity(cells[code], [measure], notation).value
            except Unreadable as error:
                if self.holds((codes == code) & where):
                    raise BadField(f"cannot use {name}: {error.message}. {error.mend}") from None
        return self.work.given(name, table[places], measure, "the member's own field")

    def step(self, symbol: str, value: Any, measure: Measure, meaning: str) -> Floats:
        """Name the result of a formula, so that `explain` shows it."""
        return self.work.step(symbol, value, measure, meaning)

    def holds(self, condition: Any) -> bool:
        """Branch on an array. If the members disagree, the check is run again on each side."""
        if np.shape(condition) not in ((), (self.size,)):
            raise ValueError(f"a condition has the shape {np.shape(condition)}")
        return self.work.holds(condition)

    def note(self, text: str, where: Where = True) -> None:
        """Add a sentence to the members' assumptions."""
        if self.detailed:
            self._say(Note(text), where)

    def caution(self, text: str, where: Where = True) -> None:
        """Add a sentence to the assumptions, and show it beside the verdict too."""
        self._say(Note(text, beside=True), where)

    def assume(self, what: str, reason: str, where: Where = True) -> None:
        if self.detailed:
            self._say(Note(what, reason), where)

    def _say(self, note: Note, where: Where) -> None:
        if (where := narrow(where)) is not False:
            self.notes[note] = either(self.notes.get(note, False), where)

    @cached_property
    def strip_width(self) -> Floats:
        return self.work.given("bs", self.strip, LENGTH, "width of the strip worked")

    def in_strip(self, symbol: str, value: Floats, measure: Measure, meaning: str) -> Floats:
        """A value that is per width on some kinds, as a total."""
        if not self.per_width:
            return value
        return self.step(symbol, value * self.strip_width, measure, f"{meaning}, in the strip")
