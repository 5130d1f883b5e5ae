"""Finding the case of a provision that fits the members in hand, and working out its figure."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcrules.model.columns import Floats
from rcrules.model.fields import FIELDS, USER_PREFIX
from rcrules.model.intake import is_known
from rcrules.model.materials import mortar_of, stone_per_mortar
from rcrules.rules.conditions import DERIVED, OF_THE_MIX, measure_of_fact, user_word
from rcrules.rules.figures import Figure, NoData, NotCovered, Waived
from rcrules.rules.provisions import STAND_INS, Provision
from rcrules.rules.ruleset import NOT_COVERED, Case, Condition
from rcrules.units.measures import NUMBER, ROUNDING, Measure
from rcrules.units.quantities import parse_quantity

if TYPE_CHECKING:
    from rcrules.rules.sheet import Sheet
    from rcrules.rules.steel import Steel

_NO_NUMBER = np.full((), np.nan)
_NO_NUMBER.setflags(write=False)


def look_up(sheet: Sheet, name: str, steel: Steel | None) -> Figure:
    provision = sheet.registry.provisions[name]
    cases = sheet.ruleset._cases.get(name) or _default(provision)
    sheet.asked.add(name)
    unknown: list[str] = []  # facts that the member leaves out, and that would have mattered
    for case in cases:
        if _fits(sheet, case, steel, unknown):
            if case.value == NOT_COVERED:
                if case.force == "advice" and case.reason:
                    raise Waived(case.reason)
                raise NotCovered(case.reason or f"no rule for {provision.meaning}")
            figure = _figure(sheet, provision, case, steel)
            if sheet.detailed:
                _list_assumptions(sheet, figure, case, unknown)
            return figure
    if unknown and not sheet.advises_only(name):
        raise NoData(unknown[0])
    if name in STAND_INS and cases:
        raise NotCovered(f"no figure for this material: give `{name}`")
    raise NotCovered(f"no rule for `{name}`" + (" fits this member" if cases else ""))


def _default(provision: Provision) -> tuple[Case, ...]:
    if provision.default is None:
        return ()
    value, measure = provision.default, provision.measure
    figure = parse_quantity(value, [measure]).value if measure else value
    reason = "the rule set is silent"
    return (Case(figure, str(value), "the default of rcrules", "assumed", reason=reason),)


def _fits(sheet: Sheet, case: Case, steel: Steel | None, unknown: list[str]) -> bool:
    absent = []
    for condition in case.conditions:
        default = FIELDS[condition.fact].default if condition.fact in FIELDS else None
        if default and condition.test == "is" and not sheet.has(condition.fact):
            if default not in condition.words:
                return False
        elif _is_given(sheet, condition.fact, steel):
            if not _passes(sheet, condition, steel):
                return False
        elif condition.test != "not given":
            absent.append(condition)
    for condition in absent:
        fact = "mix" if condition.fact in OF_THE_MIX else condition.fact
        field = (steel.field if steel else "bars") if fact.startswith("bar_") else fact
        compared = condition.measure or fact.startswith(("bar_", USER_PREFIX))
        if compared and condition.test != "given":
            raise NoData(field)  # the case may well apply: passing over it would be a guess
        unknown.append(field)
    return not absent


def _is_given(sheet: Sheet, fact: str, steel: Steel | None) -> bool:
    if fact.startswith("bar_"):
        return sheet.has(steel.field if steel else "bars")
    if fact == "span":
        return sheet.has("span") or sheet.has("clear_span")
    if fact in OF_THE_MIX:
        fact = "mix"
    if fact == "panel_ratio":
        fact = "long_span"
    if fact in STAND_INS and (fact == "material" or fact in sheet.ruleset._cases):
        return True
    return sheet.has(fact) if is_known(fact) else fact in sheet.ruleset._cases


def _passes(sheet: Sheet, condition: Condition, steel: Steel | None) -> bool:
    fact, test = condition.fact, condition.test
    if test in ("given", "not given"):  # the rule set's own figure counts as both
        return test == "given" or (fact in STAND_INS and not sheet.has(fact))
    if condition.measure is None:
        return not set(_words(sheet, fact, steel)).isdisjoint(condition.words)
    value = np.asarray(_number(sheet, fact, condition.measure, steel))
    slack = ROUNDING * abs(condition.number)
    if test == "equals":
        return sheet.holds(np.abs(value - condition.number) <= slack)
    if test in ("over", "up to"):
        return sheet.holds(value > condition.number + slack) == (test == "over")
    return sheet.holds(value < condition.number - slack) == (test == "under")


def _words(sheet: Sheet, fact: str, steel: Steel | None) -> tuple[object, ...]:
    if fact == "kind":
        return sheet.kinds
    if fact == "mortar":
        return (mortar_of(str(sheet.word("mix"))),)
    if fact in DERIVED:
        bars = sheet.batch.first(steel.field if steel else "bars")
        return (bars.shape if fact == "bar_shape" else bars.surface,)
    word = sheet.word(fact)
    return (user_word(word) if fact.startswith(USER_PREFIX) else word,)


def _number(sheet: Sheet, fact: str, measure: Measure, steel: Steel | None) -> Floats:
    if fact == "bar_size":
        return (steel or sheet.steel()).size
    if fact == "stone_per_mortar":
        return np.asarray(stone_per_mortar(sheet.word("mix")))
    if fact == "spans":
        return np.asarray(sheet.word("spans"), float)
    if fact == "span":
        return sheet.span
    if fact == "panel_ratio":
        return sheet.long_span / sheet.span
    if fact in FIELDS or fact.startswith(USER_PREFIX):
        return sheet.field(fact, measure)
    return sheet.provision(fact, steel).value


def _figure(sheet: Sheet, provision: Provision, case: Case, steel: Steel | None) -> Figure:
    name, measure = provision.name, provision.measure
    figure = Figure(name, _NO_NUMBER, measure or NUMBER, case.source, case.basis, case.force)
    figure = figure._replace(reason=case.reason)
    if isinstance(case.value, str):
        figure = figure._replace(word=case.value)
    if measure is None:
        return figure
    work = sheet.work
    symbol, meaning, source = provision.symbol or name, provision.meaning, case.source
    if case.basis != "stated":
        meaning += f" ({case.basis})"
    if isinstance(case.value, str):
        value = sheet.run_method(figure)
    elif case.of is None:
        return figure.with_value(work.given(symbol, case.value, measure, meaning, source))
    else:
        base = _number(sheet, case.of, measure, steel)
        if case.of in sheet.registry.provisions and not sheet.batch.has(case.of):
            figure = figure.resting_on(sheet.provision(case.of, steel))
        if case.at is None:
            value = case.value * base
        else:
            stated = work.given(f"{symbol}0", case.value, measure, f"{meaning}, as stated", source)
            of = measure_of_fact(case.of, sheet.registry.provisions) or NUMBER
            value = stated * base / work.given("ref", case.at, of, f"at this {case.of}", source)
    return figure.with_value(work.step(symbol, value, measure, meaning, source))


def _list_assumptions(sheet: Sheet, figure: Figure, case: Case, unknown: list[str]) -> None:
    name, text = figure.name, case.text
    if case.of and figure.value.ndim == 0:
        text = figure.measure.show(float(figure.value), "imperial")
    if case.basis == "assumed":
        sheet.assume(f"{name} = {text}", case.reason or case.source)
        return
    if name in STAND_INS:
        sheet.note(f"`{name}` is not given: {text} is taken ({case.source}).")
    if case.reason:
        sheet.note(f"{name} = {text}: {case.reason}.")
    for fact in dict.fromkeys(unknown):
        sheet.note(f"`{fact}` is not given, so {name} is {text} ({case.source}).")
