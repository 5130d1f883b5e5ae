"""The calculation sheet: one batch of members under one rule set."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from rcrules.errors import Unreadable
from rcrules.mechanics.working import Working
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Mask
from rcrules.model.fields import FIELDS, USER_PREFIX
from rcrules.model.intake import is_known
from rcrules.model.kinds import KINDS
from rcrules.rules import returns
from rcrules.rules.figures import BadField, Failure, Figure, Gap, NoData, NotCovered, Note
from rcrules.rules.lookup import look_up
from rcrules.rules.provisions import STAND_INS
from rcrules.rules.registry import Registry
from rcrules.rules.ruleset import RuleSet
from rcrules.rules.steel import Steel
from rcrules.rules.write_once import WriteOnce
from rcrules.text import quote
from rcrules.units.measures import LENGTH, NUMBER, Measure
from rcrules.units.quantities import Notation, is_spreadsheet_error, parse_quantity


class Sheet(WriteOnce):
    """What a check sees. Its members share every word, and differ only in their numbers.

    Numbers are read-only arrays in pounds and inches, with one value for each member or one for
    all. Asking for what the member or the rule set lacks raises NoData or NotCovered, which the
    engine reports. The plugin guide lists the attributes that are public.
    """

    def __init__(
        self,
        batch: Batch,
        ruleset: RuleSet,
        registry: Registry,
        work: Working,
        *,
        detailed: bool = False,
        strip: float = 12.0,
    ) -> None:
        self.batch = batch
        self.ruleset = ruleset
        self.registry = registry
        self.work = work
        self.detailed = detailed  # whether advice and assumptions are wanted
        self.size = batch.size
        self.kind: str = batch.first("kind")
        self.kinds = (self.kind, KINDS[self.kind].family)
        self.per_width = KINDS[self.kind].per_width
        self.fields_read: set[str] = set()
        self.asked: set[str] = set()  # the provisions that were looked up
        self.notes: dict[Note, Mask | bool] = {}  # each with the members of which it is true
        self.plugins_run: list[str] = []  # whose methods ran, to name one that misbehaves
        self._reads = [0]  # how often the members' own numbers were asked for
        self._strip = strip
        self._fields: dict[tuple[str, Measure | None], Floats] = {}
        self._figures: dict[tuple[str, str], Figure] = {}
        self._steel: dict[str, Steel] = {}

    def has(self, name: str) -> bool:
        """Whether the members give the field."""
        column = self.batch.columns.get(name)
        if column is None:
            if not is_known(name):
                raise Failure(f"asked for {quote(name)}, which is no field")
            return False
        return not name.startswith(USER_PREFIX) or self.holds(column.codes > 0)

    def field(self, name: str, measure: Measure | None = None) -> Floats:
        """A numeric field. An `x_` field needs the `measure` that its unit must have."""
        self._reads[0] += 1
        key = name, (measure if name not in FIELDS else None)
        if key not in self._fields:
            self._fields[key] = self._read_field(name, measure or NUMBER)
        return self._fields[key]

    def word(self, name: str, default: Any = NoData) -> Any:
        """A field that is text, a flag or a count."""
        if self.has(name):
            self.fields_read.add(name)
            if name not in FIELDS:
                codes = self.batch.columns[name].codes
                self.holds(codes == codes[0])
                if is_spreadsheet_error(self.batch.first(name)):
                    raise BadField(f"cannot use {name}: its cell holds {self.batch.first(name)}")
            return self.batch.first(name)
        if name == "material":
            standard = self.provision(name).word
            implied = standard == "brickwork" and self.batch.has("mix", "concrete_strength")
            return "concrete" if implied else standard
        if name in STAND_INS and name in self.ruleset._cases:
            return self.provision(name).word
        if default is NoData:
            raise NoData(name)
        return default

    def steel(self, field: str = "bars") -> Steel:
        self._reads[0] += 1
        if field not in self._steel:
            self._steel[field] = Steel(self, field)
        return self._steel[field]

    def provision(self, name: str, steel: Steel | None = None) -> Figure:
        """The rule set's figure. Conditions on bars are asked of `steel`, or of the main bars."""
        key = name, steel.field if steel else "bars"
        if key not in self._figures:
            self._figures[key] = look_up(self, name, steel)
        return self._figures[key]

    def optional(self, name: str, steel: Steel | None = None) -> Figure | None:
        """The rule set's figure, or None where it has no such rule."""
        try:
            return self.provision(name, steel) if self.declares(name) else None
        except NotCovered:
            return None

    def declares(self, name: str) -> bool:
        return name in self.ruleset._cases or self.registry.provisions[name].default is not None

    def advises_only(self, name: str) -> bool:
        return self.ruleset._advises_only(name)

    def run_method(self, figure: Figure, *arguments: Any) -> Any:
        """Call the method that a figure names."""
        method = self.registry.methods.get(figure.name, {}).get(figure.word)
        if method is None:
            raise Failure(f"the method {figure.word!r} for `{figure.name}` is not installed")
        owner, reads = self.registry.owners.get(method), self._reads[0]
        self.plugins_run.extend([owner] if owner else [])
        try:
            with self.work.citing(figure.source):
                result = method.run(self, *arguments)
                result = list(result) if isinstance(result, Iterator) else result
            if owner:
                provision = self.registry.provisions[figure.name]
                if not self.holds(returns.usable(provision, result, self.size)):
                    raise Failure("returned a figure that is zero, negative, endless or NaN")
                if provision.measure and self._reads[0] > reads:
                    self.one_by_one_if_single(result)
            return result
        except Gap:
            raise
        except Failure as error:
            if not owner or error.plugin or isinstance(error, BadField):
                raise
            raise Failure(f"the method {method.name!r} {error}", owner) from error
        except (Exception, SystemExit) as error:
            message = f"the method {method.name!r} raised {type(error).__name__}: {error}"
            raise Failure(message, owner) from error

    def one_by_one_if_single(self, value: Any) -> None:
        """One number for a whole batch may be the first member's alone."""
        if np.ndim(value) == 0:
            self.work.alike(np.arange(self.size))

    def with_members(self, batch: Batch) -> "Sheet":
        """A fresh sheet for another reading of the same members, whose working follows on."""
        return Sheet(batch, self.ruleset, self.registry, self.work, strip=self._strip)

    def step(self, symbol: str, value: Any, measure: Measure, meaning: str) -> Floats:
        """Name the result of a formula, so that `explain` shows it."""
        return self.work.step(symbol, value, measure, meaning)

    def holds(self, condition: Any) -> bool:
        """Branch on an array. If the members disagree, the check is run again on each side."""
        if np.shape(condition) not in ((), (self.size,)):
            raise ValueError(f"a condition has the shape {np.shape(condition)}")
        return self.work.holds(condition)

    def note(self, text: str, where: Mask | bool = True) -> None:
        """Add a sentence to the members' assumptions."""
        self._say(Note(text), where)

    def caution(self, text: str, where: Mask | bool = True) -> None:
        """Add a sentence to the assumptions, and show it beside the verdict too."""
        self._say(Note(text, beside=True), where)

    def assume(self, what: str, reason: str, where: Mask | bool = True) -> None:
        self._say(Note(what, reason), where)

    def _say(self, note: Note, where: Mask | bool) -> None:
        if (self.detailed or note.beside) and (where is True or np.any(where)):
            self.notes[note] = where is True or np.asarray(where) | self.notes.get(note, False)

    @cached_property
    def span(self) -> Floats:
        """The design span."""
        if not self.has("clear_span"):
            return self.field("span")
        span = self.field("clear_span")
        if self.end_allowance is not None:
            ends = 1 if self.word("support", None) == "cantilever" else 2
            span = span + ends * self.end_allowance
        return self.work.step("L", span, LENGTH, "span", self.provision("bearing_share").source)

    @cached_property
    def long_span(self) -> Floats:
        if self.end_allowance is None:
            return self.field("long_span")
        self.note("With `clear_span`, `long_span` is taken as clear too.")
        span = self.field("long_span") + 2 * self.end_allowance
        return self.step("Ly'", span, LENGTH, "long span, with bearings")

    @cached_property
    def end_allowance(self) -> Floats | None:
        """What the rule set adds to a clear span at each support."""
        if not self.has("clear_span"):
            return None
        share = self.provision("bearing_share").value
        return None if self.holds(share == 0) else share * self.field("bearing")

    @cached_property
    def width(self) -> Floats:
        """The width of a rib or, on a kind that is worked per width, of the strip taken."""
        if self.per_width:
            return self.work.given("bs", self._strip, LENGTH, "width of the strip worked")
        return self.field("width")

    def in_strip(self, symbol: str, value: Floats, measure: Measure, meaning: str) -> Floats:
        """A value that is per width on some kinds, as a total."""
        if not self.per_width:
            return value
        return self.step(symbol, value * self.width, measure, f"{meaning}, in the strip")

    def numbers(self, name: str) -> Floats:
        self.fields_read.add(name)
        return self.batch.numbers(name)

    def _read_field(self, name: str, measure: Measure) -> Floats:
        if not self.has(name):
            try:
                if name in STAND_INS:
                    return self.provision(name).value
            except NotCovered:
                if self.declares(name):
                    raise
            raise NoData(name)
        if name in FIELDS:
            symbol, meaning = FIELDS[name].symbol, FIELDS[name].meaning
            return self.work.given(symbol, self.numbers(name), self.batch.measure(name), meaning)
        codes, cells = self.batch.columns[name]
        used, places = np.unique(codes, return_inverse=True)
        table, error = np.full(len(used), np.nan), None
        for index, code in enumerate(used.tolist()):
            try:
                notation = Notation(mark=self.batch.mark)
                table[index] = parse_quantity(cells[code], [measure], notation).value
            except Unreadable as unreadable:
                error = error or (
                    code,
                    f"cannot use {name}: {unreadable.message}. {unreadable.mend}",
                )
        if error and self.holds(codes == error[0]):
            raise BadField(error[1])
        return self.work.given(name, table[places], measure, "the member's own field")
