"""The calculation sheet: one batch of members under one rule set."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks import returns
from rcrules.checks.arrivals import Arrivals
from rcrules.checks.inputs import Inputs
from rcrules.checks.specimens import as_the_code_measures
from rcrules.checks.steel import Steel
from rcrules.codes.combinations import WORKING, Factors, parse_combinations
from rcrules.codes.conditions import user_word
from rcrules.codes.figures import BadField, Failure, Figure, Gap, NoData, NotCovered, OutOfRange
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.lookup import Scope, look_up
from rcrules.codes.provisions import CONCRETE, STAND_INS
from rcrules.codes.ruleset import RuleSet
from rcrules.mechanics.working import Working
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, frozen
from rcrules.model.fields import USER_PREFIX
from rcrules.model.materials import mortar_of, stone_per_mortar
from rcrules.model.where import Where, both, but, either, pick
from rcrules.units.measures import FORCE, LENGTH, NUMBER, PRESSURE, Measure
from rcrules.units.quantities import is_spreadsheet_error


class Code(NamedTuple):
    """A rule set, with what it takes to work it."""

    ruleset: RuleSet
    lexicon: Lexicon
    # By provision and name: the function, and the plugin that it came from.
    methods: Mapping[tuple[str, str], tuple[Callable[..., Any], str | None]]
    alike: bool = False  # it runs a plugin's code, which is promised batches that share every word
    arrivals: Arrivals | None = None  # the loads that the members take from one another


class Sheet(Inputs):
    """What a check sees.

    Numbers are read-only arrays in pounds and inches, with one value for each member or one for
    all. Asking for what the member or the rule set lacks raises NoData or NotCovered, which the
    engine reports. The plugin guide lists the attributes that are public.
    """

    code: Code
    ruleset: RuleSet
    lexicon: Lexicon
    alike: bool
    asked: set[str]  # the provisions that were looked up
    plugins_run: list[str]  # whose methods ran, to name one that misbehaves
    _kept: dict[object, Any]

    def __init__(
        self,
        batch: Batch,
        code: Code,
        work: Working,
        *,
        detailed: bool = False,
        strip: float = 12.0,
    ) -> None:
        super().__init__(
            batch, code.lexicon.vocabulary.forms[batch.first("kind")], work, detailed, strip
        )
        vars(self).update(code=code, ruleset=code.ruleset, lexicon=code.lexicon, alike=code.alike)
        vars(self).update(asked=set(), plugins_run=[], _kept={})

    def field(self, name: str, measure: Measure | None = None, where: Where = True) -> Floats:
        """A numeric field. An `x_` field needs the `measure` that its unit must have."""
        own = measure or NUMBER if name.startswith(USER_PREFIX) else None
        value: Floats = self._keep((name, own), where, self._read_field, name, own)
        return value

    def word(self, name: str, default: Any = NoData) -> Any:
        """A field that is text, a flag or a count."""
        if self.has(name):
            self.mark_read(name)
            if name not in self.batch.fields:
                self.work.alike(self.batch.columns[name].codes)
                if is_spreadsheet_error(self.batch.first(name)):
                    raise BadField(f"cannot use {name}: its cell holds {self.batch.first(name)}")
            return self.batch.first(name)
        if name == "material":
            usual = self.form.materials[0]
            if name not in self.ruleset.cases and CONCRETE not in self.form.materials:
                self.note(f"`material` is not given: {usual} is taken.")
                return usual
            standard = self.provision(name).word
            implied = standard == "brickwork" and self.batch.has("mix", "concrete_strength")
            return usual if implied or standard not in self.form.materials else standard
        if name in STAND_INS and name in self.ruleset.cases:
            return self.provision(name).word
        if default is NoData:
            raise NoData(name)
        return default

    def steel(self, field: str = "bars", *, where_given: bool = False) -> Steel:
        """With `where_given`, members that lack it stay in the batch, and have NaN."""
        key = field, Steel, where_given and self.given(field) is not True
        if key not in self._kept:
            self._kept[key] = Steel(self, field, key[2])
        steel: Steel = self._kept[key]
        return steel

    def provision(self, name: str, steel: Steel | None = None, where: Where = True) -> Figure:
        """The rule set's figure. Conditions on bars are asked of `steel`, or of the main bars."""
        return self.figure(name, Scope(steel.field) if steel else Scope(), where)

    def optional(self, name: str, steel: Steel | None = None, where: Where = True) -> Figure | None:
        """The rule set's figure, or None where it has no such rule."""
        try:
            return self.provision(name, steel, where) if self.declares(name) else None
        except NotCovered:
            return None

    def declares(self, name: str) -> bool:
        return name in self.ruleset.cases or self.lexicon.provisions[name].default is not None

    def advises_only(self, name: str) -> bool:
        return self.ruleset.advises_only(name)

    def run_method(self, figure: Figure, *arguments: Any) -> Any:
        """Call the method that a figure names."""
        if (figure.name, figure.word) not in self.code.methods:
            raise Failure(f"the method {figure.word!r} for `{figure.name}` is not installed")
        run, owner = self.code.methods[figure.name, figure.word]
        self.plugins_run.extend([owner] if owner else [])
        try:
            with self.work.citing(figure.source):
                result = run(self, *arguments)
                result = list(result) if isinstance(result, Iterator) else result
            if owner:
                provision = self.lexicon.provisions[figure.name]
                if not self.holds(returns.usable(provision, result, self.size)):
                    raise Failure("returned a figure that is zero, negative, endless or NaN")
            return result
        except Gap:
            raise
        except Failure as error:
            if not owner or error.plugin or isinstance(error, BadField):
                raise
            raise Failure(f"the method {figure.word!r} {error}", owner) from error
        except (Exception, SystemExit) as error:
            message = f"the method {figure.word!r} raised {type(error).__name__}: {error}"
            raise Failure(message, owner) from error

    def arrivals(self) -> Arrivals:
        assert self.code.arrivals
        return self.code.arrivals

    def with_members(self, batch: Batch) -> "Sheet":
        """A fresh sheet for another reading of the same members, whose working follows on."""
        return Sheet(batch, self.code, self.work, strip=self.strip)

    def at_place(self, batch: Batch) -> "Sheet":
        """A sheet for the steel at one place along the same members, which shares their notes."""
        other = self.with_members(batch)
        shared = ("detailed", "notes", "fields_read", "asked", "plugins_run")
        vars(other).update({name: vars(self)[name] for name in shared})
        return other

    @cached_property
    def combinations(self) -> tuple[Factors, ...]:
        """The factors on dead and live load: 1 and 1, unless the rule set has others."""
        if not self.declares("load_combinations"):
            return (WORKING,)
        found = parse_combinations(self.provision("load_combinations").word)
        return (WORKING,) if found == (WORKING,) else found

    @property
    def factored(self) -> bool:
        return self.combinations != (WORKING,)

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
        return self.strip_width if self.per_width else self.field("width")

    # What a rule set's cases may ask.

    def figure(self, name: str, scope: Scope, where: Where) -> Figure:
        self.asked.add(name)
        if name not in self.ruleset.by_part:
            key: object = name, name in self.ruleset.by_bars and scope.bars, Figure
        else:
            key = name, scope.bars, scope.token
        found: Figure = self._keep(key, where, look_up, self, name, scope)
        return found

    def is_one_of(self, fact: str, words: tuple[object, ...], scope: Scope, where: Where) -> Where:
        if fact == "kind":
            return not set(self.kinds).isdisjoint(words)
        if fact.startswith("bar_"):
            return self.batch.test(scope.bars, _has_word, fact.removeprefix("bar_"), words)
        if fact.startswith(USER_PREFIX):
            self.holds(where)
            return user_word(self.word(fact)) in words
        if fact == "material":
            return self.word(fact) in words
        name, test = ("mix", _has_mortar) if fact == "mortar" else (fact, _is_among)
        self.mark_read(name, where)
        found, theirs = self.batch.test(name, test, words), but(where, self.given(name))
        if theirs is not False and test(self._word_if_left_out(name, theirs), words):
            return either(found, theirs)
        return found

    def amount(self, fact: str, measure: Measure, scope: Scope, where: Where) -> Floats:
        if fact == "bar_size":
            return self.steel(scope.bars).size
        if fact == "span":
            return self.span
        if fact == "panel_ratio":
            return self.long_span / self.span
        if fact == "stone_per_mortar":
            theirs = but(where, self.given("mix"))
            usual = (
                np.nan
                if theirs is False
                else stone_per_mortar(self._word_if_left_out("mix", theirs))
            )
            if self.given("mix") is False:
                return np.asarray(usual)
            own = self.batch.figure("mix", stone_per_mortar)
            return np.asarray(pick(self.given("mix"), own, usual))
        if fact in ("dead_load", "live_load", "axial_load") and self.has("carries"):
            raise OutOfRange(f"the rule set asks for `{fact}`, which leaves out what is carried")
        if self.lexicon.vocabulary.knows(fact):
            return self.field(fact, measure, where)
        if fact in self.lexicon.provisions:
            return self.figure(fact, scope, where).value
        if scope.value_of is None or (value := scope.value_of(fact)) is None:
            raise NotCovered(f"the rule set asks for `{fact}` of a part that has none")
        return value

    def named(self, name: str, measure: Measure, scope: Scope, where: Where) -> Floats:
        """In a formula, a provision comes first, then the part's own value, then the member's."""
        if name in self.lexicon.provisions and name not in STAND_INS:
            return self.figure(name, scope, where).value
        if scope.value_of and (value := scope.value_of(name)) is not None:
            return value
        if name == "width":
            return self.width
        value = self.amount(name, measure, scope, where)
        field = self.batch.fields.get(name)
        if not (field and field.all_measures[1:]):
            return value
        if measure != PRESSURE:
            return self.in_strip(field.symbol, value, measure, field.meaning)
        if self.batch.measure(name) == PRESSURE:
            return value
        per_length = value / self.span if self.batch.measure(name) == FORCE else value
        return self.step(
            f"{field.symbol}p", per_length / self.field("spacing"), PRESSURE, "as a pressure"
        )

    def _word_if_left_out(self, name: str, where: Where) -> Any:
        return self.batch.fields[name].default or self.figure(name, Scope(), where).word

    def _keep(self, key: object, where: Where, work: Callable[..., Any], *arguments: Any) -> Any:
        """Work something out for the members `where`, unless it has been already."""
        done, value = self._kept.get(key, (False, None))
        if but(where, done) is not False:
            where = either(where, done)
            value = work(*arguments, where)
            self._kept[key] = where, value
        return value

    def _read_field(self, name: str, own: Measure | None, where: Where) -> Floats:
        given = self.given(name)
        theirs, value = but(where, given), None
        if theirs is not False:
            if not (name in STAND_INS and self.declares(name)):
                self.holds(theirs)
                raise NoData(name)
            value = self.figure(name, Scope(), theirs).value
            if both(where, given) is False:
                return value
        if own:
            return self.own_field(name, own, where)
        field = self.batch.fields[name]
        self.mark_read(name, where)
        numbers = self.batch.expand(name, "real") if field.whole else self.batch.numbers(name)
        if field.soft and not self.alike and numbers.min() == numbers.max():
            numbers = np.asarray(numbers[0])  # then the figures that it chooses are worked once
        measures = field.all_measures or (NUMBER,)
        measure = self.batch.measure(name) if measures[1:] else measures[0]
        numbers = self.work.given(field.symbol or name, numbers, measure, field.meaning)
        if name == "concrete_strength" and self.ruleset.specimen:
            numbers = as_the_code_measures(self, numbers, both(where, given))
        return numbers if value is None else frozen(np.asarray(pick(given, numbers, value)))


def _is_among(value: object, words: tuple[object, ...]) -> bool:
    return value in words


def _has_mortar(mix: object, words: tuple[object, ...]) -> bool:
    return mortar_of(str(mix)) in words


def _has_word(bars: object, attribute: str, words: tuple[object, ...]) -> bool:
    return getattr(bars, attribute) in words
