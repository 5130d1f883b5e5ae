"""Members from TOML and JSON."""

import json
from collections.abc import Mapping
from typing import Any

from rcrules.errors import InputError, Problem, Unreadable
from rcrules.io import limits
from rcrules.io.defaults import suited
from rcrules.model.cells import is_blank
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import unknown_field
from rcrules.model.tables import Table, from_records, split_header
from rcrules.text import quote, suggest

FORMAT = 1
_KEYS = ("member", "defaults", "format", "$schema")


def parse_json(text: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(table := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            twice = next(key for key in keys if keys.count(key) > 1)
            where = f" in member {table['id']}" if "id" in table else ""
            raise Unreadable(f"{quote(twice)} is given twice{where}", "Keep one.")
        return table

    try:
        return json.loads(text.replace("\xa0", " "), object_pairs_hook=unique)
    except RecursionError:
        raise Unreadable("the JSON is nested too deeply", "Use a flat list of members.") from None
    except Unreadable:
        raise
    except ValueError as error:
        raise Unreadable(f"broken JSON: {error}", "Mend that line.") from None


def table_of(
    document: Any, file: str, vocabulary: Vocabulary, columns: Mapping[str, str]
) -> tuple[Table, list[Problem]]:
    """The members with their defaults filled in, and what is wrong with the file around them."""
    document = {"member": document} if isinstance(document, list) else document
    if not isinstance(document, Mapping):
        raise Unreadable("holds no members", 'Write {"member": [...]}, or a list of members.')
    problems = [
        Problem("unknown key", suggest(key, _KEYS, "Fields go under [[member]]."), file, field=key)
        for key in document
        if key not in _KEYS
    ]
    if document.get("format", FORMAT) != FORMAT:
        problems.append(Problem("is not known", "Upgrade rcrules.", file, field="format"))
    members, defaults = document.get("member", []), document.get("defaults", {})
    if not (isinstance(members, list) and all(isinstance(m, Mapping) for m in members)):
        mend = "Start each with [[member]], in double brackets."
        raise InputError(
            [*problems, Problem("must be a list of tables", mend, file, field="member")]
        )
    if not isinstance(defaults, Mapping):
        raise Unreadable("`defaults` must be a table", "Write [defaults], in single brackets.")
    limits.refuse_over(len(members), limits.ROWS, "members")
    if columns:
        if unused := columns.keys() - {key for table in (defaults, *members) for key in table}:
            raise Unreadable(f"has no key {quote(min(unused))}", "Mend that --column.")
        defaults, *members = (_renamed(table, columns) for table in (defaults, *members))
    for key in defaults:
        if not vocabulary.knows(name := split_header(key)[0]):
            problems.append(unknown_field(name, vocabulary).at(file=file, field=f"defaults.{key}"))
    for table in (defaults, *members):
        for key, value in table.items():
            if isinstance(value, list | Mapping):
                message = f"is a list or a table, and files nest at most {limits.NESTING} deep"
                member = str(table.get("id", "")) or None
                problems.append(Problem(message, "Give one value.", file, member=member, field=key))
    if problems:
        members = [
            {k: v for k, v in m.items() if not isinstance(v, list | Mapping)} for m in members
        ]
    named = {key: split_header(key)[0] for table in (defaults, *members) for key in table}
    limits.refuse_over(len(named), limits.COLUMNS, "different fields")
    records = (_with_defaults(m, defaults, named, vocabulary) for m in members)
    return from_records(records), problems


def _renamed(table: Mapping[str, Any], columns: Mapping[str, str]) -> Mapping[str, Any]:
    renamed = {}
    for key, value in table.items():
        name, unit = split_header(columns.get(key, key))
        unit = unit or split_header(key)[1]
        if (header := f"{name} [{unit}]" if unit else name) in renamed:
            raise Unreadable(f"{quote(name)} is given twice", "Keep one, or mend that --column.")
        renamed[header] = value
    return renamed


def _with_defaults(
    member: Mapping[str, Any],
    defaults: Mapping[str, Any],
    named: Mapping[str, str],
    vocabulary: Vocabulary,
) -> Mapping[str, Any]:
    if not defaults:
        return member
    given = {key: value for key, value in member.items() if not is_blank(value)}
    own, usual = ({named[key]: value for key, value in t.items()} for t in (given, defaults))
    taken = suited(own, usual, vocabulary)
    return {key: value for key, value in defaults.items() if named[key] in taken} | given
