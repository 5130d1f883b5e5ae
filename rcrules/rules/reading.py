"""From a rule set's TOML to a RuleSet, with every mistake named."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import Any

from rcrules.errors import Problem, RuleSetError, Unreadable
from rcrules.model.fields import FIELDS, USER_PREFIX, parse_choice
from rcrules.model.kinds import KINDS
from rcrules.model.materials import MATERIALS
from rcrules.rules.conditions import DERIVED, OF_THE_MIX, measure_of_fact, parse_condition
from rcrules.rules.provisions import Provision
from rcrules.rules.registry import Registry
from rcrules.rules.ruleset import BASES, FORCES, NOT_COVERED, WAIVED, Case, RuleSet, Uses
from rcrules.text import did_you_mean, quote, suggest, tidy
from rcrules.units.measures import NUMBER, PRESSURE, Measure
from rcrules.units.quantities import PLAIN, parse_quantity

FORMAT = 1
ID_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_.+-]{0,63}"
_TEXTS = ("id", "title", "extends", "caveat")
_LISTS = ("aliases", "references", "kinds", "materials")
_KEYS = ("format", *_TEXTS, *_LISTS, "provisions", "answers", "uses", "case")
_MARKS = ("source", "basis", "force", "reason")
_FIGURE = ("value", "of", "scales_with", "at")


def read_ruleset(
    document: Mapping[str, Any],
    parent: RuleSet | None,
    registry: Registry,
    file: str | None,
    plugin: str | None = None,
) -> RuleSet:
    problems: list[Problem] = []

    @contextmanager
    def blaming(field: str) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            problems.append(error.at(file=file, field=field))

    if stray := _untextual_key(document):
        raise RuleSetError(Problem(f"the key {stray} is not text", "Put it in quotes.", file))
    header: dict[str, Any] = {}
    if parent:
        header = {key: getattr(parent, key) for key in ("caveat", "kinds", "materials")}
    for key, raw in {"id": None, **document}.items():
        with blaming(key):
            header[key] = _header_value(key, raw)

    cases = dict(parent._cases) if parent else {}
    for name, raw in header.get("provisions", {}).items():
        with blaming(name):
            if name not in registry.provisions:
                otherwise = "`rcrules rules marsh-1911` shows many; a plugin can declare more."
                raise Unreadable("unknown provision", suggest(name, registry.provisions, otherwise))
            rows = _rows(raw)
            read: list[Case] = []
            for number, row in enumerate(rows, 1):
                with blaming(f"{name}, case {number}" if len(rows) > 1 else name):
                    if read and not read[-1].conditions:
                        mend = "The first case that fits applies: put the general one last."
                        raise Unreadable("can never apply", mend)
                    read.append(read_case(registry.provisions[name], row, registry))
            cases[name] = tuple(read)
    if not cases and not problems:
        problems.append(Problem("has no provisions", "Add [provisions], or `extends`.", file))
    with blaming("provisions"):
        refuse_circles(cases)
    answers, uses = (dict(parent.answers), parent.uses) if parent else ({}, None)
    for mode, raw in header.get("answers", {}).items():
        with blaming(f"answers.{mode}"):
            answers[mode] = _answering(mode, raw, registry)
    if "uses" in header:
        with blaming("uses"):
            uses = _uses(header["uses"])
    if problems:
        raise RuleSetError(problems)
    references = (*(parent.references if parent else ()), *header.get("references", ()))
    return RuleSet(
        id=header["id"],
        title=header.get("title") or header["id"],
        cases=cases,
        caveat=header.get("caveat", ""),
        references=tuple(dict.fromkeys(references)),
        aliases=header.get("aliases", ()),
        extends=parent.id if parent else None,
        kinds=header.get("kinds"),
        materials=header.get("materials"),
        file=file,
        answers=answers,
        uses=uses,
        own=frozenset(header.get("provisions", ())),
        plugin=plugin,
        lineage=frozenset(filter(None, [plugin, *(parent.lineage if parent else ())])),
    )


def _untextual_key(value: object) -> str:
    """A mapping from Python, unlike TOML, may have any key."""
    if isinstance(value, Mapping):
        stray = [repr(key) for key in value if not isinstance(key, str)]
        return stray[0] if stray else _untextual_key(list(value.values()))
    return next(filter(None, map(_untextual_key, value)), "") if isinstance(value, list) else ""


def _answering(mode: str, raw: object, registry: Registry) -> tuple[str, ...]:
    if mode not in registry.modes:
        raise Unreadable("is no way of failing", suggest(mode, registry.modes))
    names = tuple(_text(mode, name) for name in (raw if isinstance(raw, list) else [raw]))
    known = [check.name for check in registry.checks]
    if not names:
        raise Unreadable("names no check", 'To waive it, give its provision the value "waived".')
    for name in names:
        if name not in known:
            mend = suggest(name, known, "Name a check, or install the plugin that has it.")
            raise Unreadable(f"there is no check {quote(name)}", mend)
    return names


def _uses(table: Mapping[str, Any]) -> Uses:
    if set(table) != {"source", "loads"} or not isinstance(table["loads"], Mapping):
        raise Unreadable("needs `source` and `loads`", 'Write loads = { offices = "100 psf" }.')
    loads = [(tidy(use), _amount(raw, PRESSURE)) for use, raw in table["loads"].items()]
    return Uses(_text("source", table["source"]), tuple(sorted(loads, key=lambda use: -use[1])))


def _header_value(key: str, raw: Any) -> Any:
    if key not in _KEYS:
        raise Unreadable("unknown key", suggest(key, _KEYS, "Provisions go under [provisions]."))
    if key == "format" and raw != FORMAT:
        raise Unreadable(
            f"format {quote(raw)} is not known", "Upgrade rcrules, or write format = 1."
        )
    if key == "id" and not (isinstance(raw, str) and re.fullmatch(ID_PATTERN, raw)):
        raise Unreadable("needs a name of letters, digits and hyphens", 'Write id = "my-code".')
    if key in ("provisions", "answers", "uses") and not isinstance(raw, Mapping):
        raise Unreadable("must be a table", f"Write [{key}], and one entry on each line.")
    if key in _TEXTS:
        return _text(key, raw)
    if key in _LISTS:
        if not isinstance(raw, list):
            raise Unreadable("must be a list", f'Write {key} = ["..."].')
        choices = {"kinds": tuple(KINDS), "materials": MATERIALS}.get(key)
        return tuple(parse_choice(choices, item) if choices else _text(key, item) for item in raw)
    return raw


def _text(key: str, raw: object) -> str:
    if not isinstance(raw, str):
        raise Unreadable(f"`{key}` must be text", "Put it in quotes.")
    return tidy(raw)


def _rows(raw: object) -> list[Mapping[str, Any]]:
    """A provision's cases, each with the marks that it inherits from the table around it."""
    if not isinstance(raw, Mapping):
        mend = 'Write { value = ..., source = "..." }, or a table with `cases`.'
        raise Unreadable("needs a value and its source", mend)
    if "cases" not in raw:
        return [raw]
    if stray := [key for key in raw if key not in (*_MARKS, "cases")]:
        raise Unreadable(f"{quote(stray[0])} stands beside `cases`", "Move it into a case.")
    rows = raw["cases"]
    if not (isinstance(rows, list) and rows and all(isinstance(row, Mapping) for row in rows)):
        raise Unreadable("`cases` must be a list of tables", "Write cases = [{ value = ... }].")
    return [{**{key: raw[key] for key in _MARKS if key in raw}, **row} for row in rows]


def read_case(provision: Provision, row: Mapping[str, Any], registry: Registry) -> Case:
    conditions = tuple(
        parse_condition(fact, raw, registry.provisions)
        for fact, raw in row.items()
        if fact not in _MARKS + _FIGURE
    )
    if "value" not in row:
        raise Unreadable("has no value", "Add value = ...")
    source = _text("source", row.get("source", ""))
    if not source:
        raise Unreadable("has no source", 'Add source = "book, section": every figure needs one.')
    if waived := row["value"] == WAIVED:
        if not row.get("reason"):
            raise Unreadable("is waived with no reason", 'Add reason = "...": it is shown.')
        row = {**row, "value": NOT_COVERED, "force": "advice"}
    value, of, at, text = _figure(provision, row, registry)
    return Case(
        value=value,
        text=WAIVED if waived else text,
        source=source,
        basis=BASES[BASES.index(parse_choice(BASES, row.get("basis", "stated")))],
        force=FORCES[FORCES.index(parse_choice(FORCES, row.get("force", "requirement")))],
        reason=_text("reason", row.get("reason", "")),
        conditions=conditions,
        of=of,
        at=at,
    )


def _figure(
    provision: Provision, row: Mapping[str, Any], registry: Registry
) -> tuple[float | str, str | None, float | None, str]:
    raw, measure = row["value"], provision.measure
    text = tidy(str(raw))
    form = [key for key in _FIGURE[1:] if key in row]
    methods = registry.methods.get(provision.name, {})
    if measure is None or text in (NOT_COVERED, *methods):
        if form:
            raise Unreadable(f"`{form[0]}` needs a number for a value", "Drop it.")
        field = FIELDS.get(provision.name)
        if text != NOT_COVERED and field and field.parse:
            return str(field.parse(raw, PLAIN)), None, None, text
        if text not in (NOT_COVERED, *methods):
            raise Unreadable(f"unknown method {quote(raw)}", suggest(text, [*methods, NOT_COVERED]))
        return text, None, None, text
    if not form and methods and (mend := did_you_mean(text, methods)):
        raise Unreadable(f"unknown method {quote(raw)}", mend)
    if not form:
        return _amount(raw, measure, provision.may_be_zero), None, None, text
    if form == ["of"]:
        of = _text("of", row["of"])
        if _measure(of, measure, registry).dimension != measure.dimension:
            raise Unreadable(f"`{of}` is no {measure.name}", f"Name a {measure.name}.")
        return _amount(raw, NUMBER), of, None, f"{text} of {of}"
    if form == ["scales_with", "at"]:
        of = _text("scales_with", row["scales_with"])
        if of.startswith(USER_PREFIX):
            raise Unreadable("cannot scale with an `x_` field", "Use `of`, or cases.")
        at = _amount(row["at"], _measure(of, measure, registry))
        return _amount(raw, measure), of, at, f"{text} × {of} / {row['at']}"
    raise Unreadable(f"cannot take {' with '.join(form)}", "Give `of`, or `scales_with` and `at`.")


def _amount(raw: object, measure: Measure, may_be_zero: bool = False) -> float:
    value = parse_quantity(raw, [measure]).value
    if value < 0 or (value == 0 and not may_be_zero):
        raise Unreadable(f"{quote(raw)} is not above zero", "Give the code's figure.")
    return value


def _measure(fact: str, own: Measure, registry: Registry) -> Measure:
    measure = own if fact.startswith(USER_PREFIX) else measure_of_fact(fact, registry.provisions)
    if measure is None or (fact in FIELDS and len(FIELDS[fact].all_measures) > 1):
        mend = suggest(
            fact, [*registry.provisions, *FIELDS, *DERIVED], "Name a field or provision."
        )
        raise Unreadable(f"{quote(fact)} is no figure that a value can depend on", mend)
    return measure


def refuse_circles(cases: Mapping[str, tuple[Case, ...]]) -> None:
    behind = {
        "span": "bearing_share",
        "panel_ratio": "bearing_share",
        **dict.fromkeys(OF_THE_MIX, "mix"),
    }

    graph = {
        name: [behind.get(fact, fact) for case in rows for fact in case.facts]
        for name, rows in cases.items()
    }
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        circle = " -> ".join(error.args[1])
        raise Unreadable(f"these depend on each other: {circle}", "Give one a figure.") from None
