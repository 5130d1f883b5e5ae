"""Finding the case of a provision that fits each member, and working out its figure."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import numpy as np

from rcrules.codes.conditions import OF_THE_BARS, OF_THE_MIX, measure_of_fact
from rcrules.codes.figures import (
    Failure,
    Figure,
    Gap,
    NoData,
    NotCovered,
    OutOfRange,
    Waived,
    chosen,
)
from rcrules.codes.formulas import Formula
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.part_values import PART_VALUES
from rcrules.codes.provisions import STAND_INS, Provision
from rcrules.codes.ruleset import NOT_COVERED, OF_A_CHECK, Case, Condition, RuleSet
from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.model.fields import USER_PREFIX
from rcrules.model.where import Where, both, but, either, narrow, others
from rcrules.units.measures import NUMBER, ROUNDING, Measure
from rcrules.units.quantities import parse_quantity

_NO_NUMBER = np.full((), np.nan)
_NO_NUMBER.setflags(write=False)


class Scope(NamedTuple):
    """What is being checked: the field of its bars, and a way to the values of the part."""

    bars: str = "bars"
    value_of: Callable[[str], Floats | None] | None = None
    token: object = None  # the same for one part, and no other


class Facts(Protocol):
    """What is known of the members."""

    ruleset: RuleSet
    lexicon: Lexicon
    work: Working
    detailed: bool
    alike: bool  # every member must take the same case

    def given(self, name: str) -> Where: ...
    def is_one_of(
        self, fact: str, words: tuple[object, ...], scope: Scope, where: Where
    ) -> Where: ...
    def amount(self, fact: str, measure: Measure, scope: Scope, where: Where) -> Floats: ...
    def named(self, name: str, measure: Measure, scope: Scope, where: Where) -> Floats: ...
    def figure(self, name: str, scope: Scope, where: Where) -> Figure: ...
    def run_method(self, figure: Figure, *arguments: Any) -> Any: ...
    def note(self, text: str, where: Where = True) -> None: ...
    def assume(self, what: str, reason: str, where: Where = True) -> None: ...


def look_up(facts: Facts, name: str, scope: Scope, where: Where) -> Figure:
    """The figure for the members `where`. It means nothing for the others."""
    provision = facts.lexicon.provisions[name]
    cases = facts.ruleset.cases.get(name) or _default(provision)
    unknown: dict[str, Where] = {}  # fields that members leave out, and that would have mattered
    figures = []
    for case in cases:
        fits = _fits(facts, case, scope, where, unknown)
        if fits is False:
            continue
        if case.value == NOT_COVERED:
            gap = Waived if case.force == "advice" and case.reason else NotCovered
            raise _for_all(facts, fits, gap(case.reason or f"no rule for {provision.meaning}"))
        where = but(where, fits)
        if where is not False and (facts.alike or provision.measure is None):
            facts.work.holds(fits)
        figures.append((fits, _figure(facts, provision, case, scope, fits)))
        if facts.detailed:
            _list_assumptions(facts, figures[-1][1], case, fits, unknown)
        if where is False:
            return chosen(figures)
    facts.work.holds(where)
    for field, lacking in () if facts.ruleset.advises_only(name) else unknown.items():
        if lacking is not False:
            raise _for_all(facts, lacking, NoData(field))
    if name in STAND_INS and any("year" in case.facts for case in cases):
        raise NoData(name)  # the year stands in for some members only
    if name in STAND_INS and cases:
        raise NotCovered(f"no figure for this material: give `{name}`")
    raise NotCovered(f"no rule for `{name}`" + (" fits this member" if cases else ""))


def fitting(facts: Facts, name: str, scope: Scope) -> Where:
    """The members that a provision of one case applies to."""
    return _fits(facts, facts.ruleset.cases[name][0], scope, True, {})


def _for_all(facts: Facts, where: Where, gap: Gap) -> Gap:
    """A gap is of a whole batch, so the members that have it are first set apart."""
    facts.work.holds(where)
    return gap


def _default(provision: Provision) -> tuple[Case, ...]:
    if provision.default is None:
        return ()
    value, measure = provision.default, provision.measure
    figure = parse_quantity(value, [measure]).value if measure else value
    reason = "the rule set is silent"
    return (Case(figure, str(value), "the default of rcrules", "assumed", reason=reason),)


def _fits(facts: Facts, case: Case, scope: Scope, where: Where, unknown: dict[str, Where]) -> Where:
    absent = []
    for condition in case.conditions:
        known = both(where, _is_known(facts, condition, scope))
        lacking = but(where, known)
        passes = known is not False and both(known, _passes(facts, condition, scope, known))
        where = where if passes is known else either(passes, lacking)
        if where is False:
            return False
        if lacking is not False and condition.test != "not given":
            absent.append((condition, lacking))
    fits = where
    for condition, lacking in absent:
        if (lacking := both(lacking, where)) is False:
            continue
        field = _field_behind(condition.fact, scope)
        compared = condition.measure or condition.fact.startswith(("bar_", USER_PREFIX))
        if compared and condition.test != "given":
            # The case may well apply: passing over it would be a guess.
            raise _for_all(facts, lacking, NoData(field))
        if facts.lexicon.vocabulary.knows(field):
            unknown[field] = either(unknown.get(field, False), lacking)
        fits = but(fits, lacking)
    return fits


def _field_behind(fact: str, scope: Scope) -> str:
    if fact in OF_THE_BARS:
        return scope.bars
    return "mix" if fact in OF_THE_MIX else "long_span" if fact == "panel_ratio" else fact


def _is_known(facts: Facts, condition: Condition, scope: Scope) -> Where:
    fact, cases = _field_behind(condition.fact, scope), facts.ruleset.cases
    if fact == "span":
        return either(facts.given("span"), facts.given("clear_span"))
    if fact in STAND_INS and (fact == "material" or fact in cases):
        return True
    if not facts.lexicon.vocabulary.knows(fact):
        return fact in cases or (fact in PART_VALUES and fact not in facts.lexicon.provisions)
    field = facts.lexicon.fields.get(fact)
    return bool(field and field.default and condition.test == "is") or facts.given(fact)


def _passes(facts: Facts, condition: Condition, scope: Scope, where: Where) -> Where:
    fact, test = condition.fact, condition.test
    if test in ("given", "not given"):  # the rule set's own figure counts as both
        return test == "given" or (fact in STAND_INS and others(facts.given(fact)))
    if condition.measure is None:
        return facts.is_one_of(fact, condition.words, scope, where)
    value = np.asarray(facts.amount(fact, condition.measure, scope, where))
    slack = ROUNDING * abs(condition.number)
    if test == "equals":
        return narrow(np.abs(value - condition.number) <= slack)
    if test in ("over", "up to"):
        over = narrow(value > condition.number + slack)
        return over if test == "over" else others(over)
    under = narrow(value < condition.number - slack)
    return under if test == "under" else others(under)


def _figure(facts: Facts, provision: Provision, case: Case, scope: Scope, where: Where) -> Figure:
    name, measure, work = provision.name, provision.measure, facts.work
    word = case.value if isinstance(case.value, str) else ""
    marks = (case.source, case.basis, case.force, word, case.reason)
    figure = Figure(name, _NO_NUMBER, measure or NUMBER, *marks)
    if measure is None:
        return figure
    symbol, meaning, source = provision.symbol or name, provision.meaning, case.source
    if case.basis != "stated":
        meaning += f" ({case.basis})"
    if isinstance(case.value, str):
        value = facts.run_method(figure)
    elif case.formula:
        figure, value = work_out(facts, figure, case.formula, scope, where)
        value = _interpolate(facts, case, value, where) if case.table else value
        lowest = -np.inf if name in facts.ruleset.terms else -1e-300 * provision.may_be_zero
        highest = provision.most * (1 + ROUNDING)
        if facts.work.holds(but(where, narrow((value > lowest) & (value < highest)))):
            raise Failure(
                f"cannot use `{name}`: its formula gives no usable figure for this member"
            )
    elif case.of is None:
        return figure.with_value(work.given(symbol, case.value, measure, meaning, source))
    else:
        base = facts.amount(case.of, measure, scope, where)
        figure = _resting(facts, figure, case.of, scope, where)
        if case.at is None:
            value = case.value * base
        else:
            stated = work.given(f"{symbol}0", case.value, measure, f"{meaning}, as stated", source)
            of = measure_of_fact(case.of, facts.lexicon) or NUMBER
            value = stated * base / work.given("ref", case.at, of, f"at this {case.of}", source)
    return figure.with_value(work.step(symbol, value, measure, meaning, source))


def work_out(
    facts: Facts, figure: Figure, formula: Formula, scope: Scope, where: Where
) -> tuple[Figure, Any]:
    """The formula's value, and the figure made no firmer than the provisions in it."""
    value = formula.work_out(
        lambda name, measure: facts.named(name, measure, scope, where), facts.work.unit
    )
    for name in formula.names:
        figure = _resting(facts, figure, name, scope, where)
    return figure, value


def _interpolate(facts: Facts, case: Case, x: Floats, where: Where) -> Any:
    assert case.formula
    xs, ys = np.array(case.table).T
    slack = ROUNDING * np.abs(xs).max()
    if (outside := but(where, narrow((x >= xs[0] - slack) & (x <= xs[-1] + slack)))) is not False:
        raise _for_all(facts, outside, OutOfRange(f"{case.formula.text} is outside the table"))
    facts.work.step("xt", x, case.formula.powers.measure(), "what the table is entered with")
    return np.interp(np.asarray(x), xs, ys)


def _resting(facts: Facts, figure: Figure, fact: str, scope: Scope, where: Where) -> Figure:
    """Where `fact` is the rule set's and not the member's, the figure is no firmer than it."""
    if fact not in facts.lexicon.provisions:
        return figure
    theirs = but(where, facts.given(fact)) if fact in STAND_INS else where
    if theirs is False:
        return figure
    return figure.resting_on(facts.figure(fact, scope, theirs), theirs)


def _list_assumptions(
    facts: Facts, figure: Figure, case: Case, where: Where, unknown: dict[str, Where]
) -> None:
    name = figure.name
    if name.startswith(OF_A_CHECK):  # its marks are shown with its result
        return
    if not (case.basis == "assumed" or name in STAND_INS or case.reason or unknown):
        return
    for some, text in _as_text(facts, figure, case, where):
        if case.basis == "assumed":
            facts.assume(f"{name} = {text}", case.reason or case.source, some)
            continue
        if name in STAND_INS:
            facts.note(f"`{name}` is not given: {text} is taken ({case.source}).", some)
        if case.reason:
            facts.note(f"{name} = {text}: {case.reason}.", some)
        for field, lacking in unknown.items():
            said = f"`{field}` is not given, so {name} is {text} ({case.source})."
            facts.note(said, both(some, lacking))


def _as_text(facts: Facts, figure: Figure, case: Case, where: Where) -> list[tuple[Where, str]]:
    """The value as written or, if it follows from the rule set's own figures alone, as a number."""
    if case.of not in facts.lexicon.provisions:
        return [(where, case.text)]
    own = both(where, _rests_on_member(facts, str(case.of)))
    texts: list[tuple[Where, str]] = [(own, case.text)] if own is not False else []
    if (theirs := but(where, own)) is not False:
        values = np.asarray(figure.value)
        for value in sorted(set(np.ravel(values[theirs] if values.ndim else values).tolist())):
            texts.append(
                (both(theirs, narrow(values == value)), figure.measure.show(value, "imperial"))
            )
    return texts


def _rests_on_member(facts: Facts, fact: str) -> Where:
    """Those whose own numbers go into a provision's figure."""
    own = facts.lexicon.vocabulary.knows(fact) and facts.given(fact)
    for case in facts.ruleset.cases.get(fact, ()):
        if case.of:
            own = either(own, _rests_on_member(facts, case.of))
    return own
