"""Reading the cases of one provision."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import attrs

from rcrules.codes.combinations import parse_combinations
from rcrules.codes.conditions import DERIVED, measure_of_fact, parse_condition
from rcrules.codes.document import Row
from rcrules.codes.formulas import UNITS, Formula, Powers, parse_formula
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.part_values import PART_VALUES
from rcrules.codes.provisions import Provision
from rcrules.codes.ruleset import NOT_COVERED, WAIVED, Case
from rcrules.errors import Unreadable
from rcrules.model.fields import USER_PREFIX
from rcrules.text import did_you_mean, quote, suggest, tidy
from rcrules.units.measures import NUMBER, PRESSURE, Measure
from rcrules.units.quantities import PLAIN, measure_of, parse_quantity

_MARKS = ("source", "basis", "force", "reason")
_SHARED = (*_MARKS, "interpolate", "at", "unit")  # may stand beside `cases`, for them all
_KEYS = attrs.fields_dict(Row).keys() - {"when"}


def rows_of(raw: object, renamed: Mapping[str, str]) -> list[dict[str, Any]]:
    """A provision's cases, each with the marks that it inherits from the table around it."""
    if not isinstance(raw, Mapping):
        mend = 'Write { value = ..., source = "..." }, or a table with `cases`.'
        raise Unreadable("needs a value and its source", mend)
    rows = raw.get("cases", [raw])
    if "cases" in raw and (stray := [key for key in raw if key not in (*_SHARED, "cases")]):
        raise Unreadable(f"{quote(stray[0])} stands beside `cases`", "Move it into a case.")
    if not (isinstance(rows, list) and rows and all(isinstance(row, Mapping) for row in rows)):
        raise Unreadable("`cases` must be a list of tables", "Write cases = [{ value = ... }].")

    def sorted_out(row: Mapping[str, Any]) -> dict[str, Any]:
        own = {key: value for key, value in row.items() if key in _KEYS}
        for key in own.keys() & {"value", "of", "scales_with"} if renamed else ():
            own[key] = renamed.get(str(own[key]), own[key])
        when = {renamed.get(key, key): value for key, value in row.items() if key not in _KEYS}
        shared = _SHARED if isinstance(row.get("value"), list) else _MARKS
        return {key: raw[key] for key in shared if key in raw} | own | {"when": when}

    return list(map(sorted_out, rows))


def read_case(provision: Provision, row: Row, lexicon: Lexicon) -> Case:
    conditions = tuple(parse_condition(fact, raw, lexicon) for fact, raw in row.when.items())
    if (row.value is None) == (row.formula is None):
        raise Unreadable(
            "has no value" if row.value is None else "has a value and a formula",
            "Give value = ..., or else formula = ...",
        )
    if not row.source:
        raise Unreadable("has no source", 'Add source = "book, section": every figure needs one.')
    case = Case(
        NOT_COVERED, tidy(str(row.value)), row.source, row.basis, row.force, row.reason, conditions
    )
    if row.formula is not None or row.interpolate is not None or row.unit:
        return _with_formula(case, provision, row, lexicon)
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
            return attrs.evolve(case, value=_figure_for(provision, raw, measure))
        except Unreadable:
            if re.search(r"[a-z]\(|[a-z]_[a-z]| [*+] ", text):
                raise Unreadable(f"{quote(raw)} is no figure", "Write formula = ...") from None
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


def _with_formula(case: Case, provision: Provision, row: Row, lexicon: Lexicon) -> Case:
    if provision.measure is None:
        raise Unreadable("names a way of working, so it cannot be worked out", "Give value = ...")
    if row.formula is not None:
        if row.of or row.scales_with or row.interpolate or row.unit or row.at is not None:
            raise Unreadable("a formula stands alone", "Put the rest into the formula.")
        formula = read_formula(row.formula, lexicon, Powers.of(provision.measure))
        return attrs.evolve(case, value=1.0, text=formula.text, formula=formula)
    places, values = row.at, row.value
    if not (
        row.interpolate
        and isinstance(places, list)
        and isinstance(values, list)
        and len(places) == len(values) > 1
    ):
        mend = 'Write interpolate = "depth", at = ["4 in", "8 in"], value = [1.3, 1.0].'
        raise Unreadable("a table needs `interpolate`, and two lists of one length", mend)
    formula = read_formula(row.interpolate, lexicon)
    xs = [parse_quantity(place, [formula.powers.measure()]).value for place in places]
    ys = [
        _figure_for(provision, f"{value} {row.unit}".strip(), provision.measure) for value in values
    ]
    if any(one >= other for one, other in pairwise(xs)):
        raise Unreadable("the values in `at` must rise", "Put them in order.")
    last = f"{values[-1]} {row.unit}".strip()
    text = f"{values[0]} to {last}, as {formula.text} goes from {places[0]} to {places[-1]}"
    return attrs.evolve(
        case, value=1.0, text=text, formula=formula, table=tuple(zip(xs, ys, strict=True))
    )


def read_formula(
    raw: object, lexicon: Lexicon, wanted: Powers | None = None, on: tuple[str, ...] | None = None
) -> Formula:
    """`on` has the tags of the parts that it will be worked for, if they are known."""

    def measure_here(name: str) -> Measure | None:
        if name in lexicon.provisions:
            return lexicon.provisions[name].measure
        if (value := PART_VALUES.get(name)) and (
            not value.on or on is None or set(on) <= set(value.on)
        ):
            return value.measure
        if field := DERIVED.get(name) or lexicon.fields.get(name):
            return PRESSURE if PRESSURE in field.measures else measure_of_fact(name, lexicon)
        return None

    for name in re.findall(r"\w+", str(raw)):
        if name in PART_VALUES and measure_here(name) is None and name not in lexicon.fields:
            mend = f"Put the check on one of: {', '.join(PART_VALUES[name].on)}."
            raise Unreadable(f"{quote(name)} is a value of another part", mend)
    return parse_formula(
        raw, measure_here, {*lexicon.provisions, *lexicon.fields, *PART_VALUES}, wanted
    )


def term_of(name: str, rows: list[dict[str, Any]], lexicon: Lexicon) -> Provision:
    """A rule set's own name for a figure, whose measure is that of its first value."""
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or name.startswith(USER_PREFIX):
        raise Unreadable(
            "cannot be the name of a term", "Use small letters, digits and underscores."
        )
    if name in (*lexicon.fields, *DERIVED, *UNITS):  # it may hide a value that we add later
        raise Unreadable("is already a field or a unit", "Give it another name.")
    row = next((row for row in rows if row.get("value") not in (NOT_COVERED, WAIVED)), rows[0])
    if "formula" in row or "of" in row:
        powers = read_formula(row.get("formula") or row["of"], lexicon).powers
    else:
        value = row.get("value", 1)
        first = value[0] if isinstance(value, list) and value else value
        powers = Powers.of(measure_of(f"{first} {row.get('unit', '')}".strip()))
    return Provision(name, powers.measure(), name.replace("_", " "), name, may_be_zero=True)


def _figure_for(provision: Provision, raw: object, measure: Measure) -> float:
    if (value := amount(raw, measure, provision.may_be_zero)) > provision.most:
        mend = "Give it as a decimal. A factor multiplies the strength, so invert one that divides."
        raise Unreadable(f"{quote(raw)} is over {provision.most:g}", mend)
    return value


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
