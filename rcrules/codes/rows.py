"""Reading the cases of one provision."""

from collections.abc import Mapping
from typing import Any

import attrs

from rcrules.codes.combinations import parse_combinations
from rcrules.codes.conditions import DERIVED, measure_of_fact, parse_condition
from rcrules.codes.document import Row
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.provisions import Provision
from rcrules.codes.ruleset import NOT_COVERED, WAIVED, Case
from rcrules.errors import Unreadable
from rcrules.model.fields import USER_PREFIX
from rcrules.text import did_you_mean, quote, suggest, tidy
from rcrules.units.measures import NUMBER, Measure
from rcrules.units.quantities import PLAIN, parse_quantity

_MARKS = ("source", "basis", "force", "reason")
_KEYS = attrs.fields_dict(Row).keys() - {"when"}


def rows_of(raw: object, renamed: Mapping[str, str]) -> list[dict[str, Any]]:
    """A provision's cases, each with the marks that it inherits from the table around it."""
    if not isinstance(raw, Mapping):
        mend = 'Write { value = ..., source = "..." }, or a table with `cases`.'
        raise Unreadable("needs a value and its source", mend)
    rows = raw.get("cases", [raw])
    if "cases" in raw and (stray := [key for key in raw if key not in (*_MARKS, "cases")]):
        raise Unreadable(f"{quote(stray[0])} stands beside `cases`", "Move it into a case.")
    if not (isinstance(rows, list) and rows and all(isinstance(row, Mapping) for row in rows)):
        raise Unreadable("`cases` must be a list of tables", "Write cases = [{ value = ... }].")

    def sorted_out(row: Mapping[str, Any]) -> dict[str, Any]:
        own = {key: value for key, value in row.items() if key in _KEYS}
        for key in own.keys() & {"value", "of", "scales_with"} if renamed else ():
            own[key] = renamed.get(str(own[key]), own[key])
        when = {renamed.get(key, key): value for key, value in row.items() if key not in _KEYS}
        return {key: raw[key] for key in _MARKS if key in raw} | own | {"when": when}

    return list(map(sorted_out, rows))


def read_case(provision: Provision, row: Row, lexicon: Lexicon) -> Case:
    conditions = tuple(parse_condition(fact, raw, lexicon) for fact, raw in row.when.items())
    if row.value is None:
        raise Unreadable("has no value", "Add value = ...")
    if not row.source:
        raise Unreadable("has no source", 'Add source = "book, section": every figure needs one.')
    case = Case(
        NOT_COVERED, tidy(str(row.value)), row.source, row.basis, row.force, row.reason, conditions
    )
    if case.text != WAIVED:
        return _with_figure(case, provision, row, lexicon)
    if not row.reason:
        raise Unreadable("is waived with no reason", 'Add reason = "...": it is shown.')
    return attrs.evolve(case, force="advice")


def _with_figure(case: Case, provision: Provision, row: Row, lexicon: Lexicon) -> Case:
    raw, text, measure = row.value, case.text, provision.measure
    form = [key for key in ("of", "scales_with", "at") if getattr(row, key) is not None]
    methods = lexicon.methods.get(provision.name, ())
    if measure is None or text in (NOT_COVERED, *methods):
        if form:
            raise Unreadable(f"`{form[0]}` needs a number for a value", "Drop it.")
        if provision.name == "load_combinations" and text != NOT_COVERED:
            return attrs.evolve(case, value="; ".join(map(str, parse_combinations(text))))
        field = lexicon.fields.get(provision.name)
        if text != NOT_COVERED and field and field.parse:
            return attrs.evolve(case, value=str(field.parse(raw, PLAIN)))
        if text not in (NOT_COVERED, *methods):
            raise Unreadable(f"unknown method {quote(raw)}", suggest(text, [*methods, NOT_COVERED]))
        return attrs.evolve(case, value=text)
    if not form:
        try:
            return attrs.evolve(case, value=amount(raw, measure, provision.may_be_zero))
        except Unreadable:
            if mend := did_you_mean(text, methods):
                raise Unreadable(f"unknown method {quote(raw)}", mend) from None
            raise
    if row.of and form == ["of"]:
        if _measure(row.of, measure, lexicon).dimension != measure.dimension:
            raise Unreadable(f"`{row.of}` is no {measure.name}", f"Name a {measure.name}.")
        return attrs.evolve(case, value=amount(raw, NUMBER), of=row.of, text=f"{text} of {row.of}")
    if (of := row.scales_with) and form == ["scales_with", "at"]:
        if of.startswith(USER_PREFIX):
            raise Unreadable("cannot scale with an `x_` field", "Use `of`, or cases.")
        at, text = amount(row.at, _measure(of, measure, lexicon)), f"{text} × {of} / {row.at}"
        return attrs.evolve(case, value=amount(raw, measure), of=of, at=at, text=text)
    raise Unreadable(f"cannot take {' with '.join(form)}", "Give `of`, or `scales_with` and `at`.")


def amount(raw: object, measure: Measure, may_be_zero: bool = False) -> float:
    value = parse_quantity(raw, [measure]).value
    if value < 0 or (value == 0 and not may_be_zero):
        raise Unreadable(f"{quote(raw)} is not above zero", "Give the code's figure.")
    return value


def _measure(fact: str, own: Measure, lexicon: Lexicon) -> Measure:
    measure = own if fact.startswith(USER_PREFIX) else measure_of_fact(fact, lexicon)
    if measure is None or (fact in lexicon.fields and len(lexicon.fields[fact].all_measures) > 1):
        known = [*lexicon.provisions, *lexicon.fields, *DERIVED]
        mend = suggest(fact, known, "Name a field or provision.")
        raise Unreadable(f"{quote(fact)} is no figure that a value can depend on", mend)
    return measure
