"""Reading a check that is written out in TOML."""

import re
from collections.abc import Mapping
from typing import Any

import attrs

from rcrules.codes.document import CheckTable, structure
from rcrules.codes.formulas import UNITS, Formula, Powers
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.rows import read_formula
from rcrules.codes.ruleset import OF_A_CHECK, WrittenCheck
from rcrules.errors import RuleSetError, Unreadable
from rcrules.text import quote, suggest
from rcrules.units.numbers import NUMBER_PATTERN
from rcrules.units.quantities import measure_of, parse_quantity

_KEYS = attrs.fields_dict(CheckTable)


def read_check(
    table: Mapping[str, Any], lexicon: Lexicon, file: str | None
) -> tuple[WrittenCheck, dict[str, Any]]:
    """The check, and the rest of its table: its marks and conditions."""
    found = structure({k: v for k, v in table.items() if k in _KEYS}, CheckTable, file)
    if isinstance(found, list):
        raise RuleSetError(
            attrs.evolve(p, field=f"check {table.get('name', '')}: {p.field}") for p in found
        )
    for tag in sorted(set(found.on or [""]).difference(lexicon.tags)):
        raise Unreadable(
            f"is on {quote(tag)}, which is no kind or part", suggest(tag, lexicon.tags)
        )
    for mode in sorted(set(found.answers).difference(lexicon.modes)):
        raise Unreadable(
            f"answers {quote(mode)}, which is no way of failing", suggest(mode, lexicon.modes)
        )
    for name, known in ((found.unless, lexicon.fields), (found.provision, lexicon.provisions)):
        if name and name not in known:
            raise Unreadable(
                f"{quote(name)} is not known", suggest(name, known, "Check its spelling.")
            )
    if found.answers and (found.beyond or found.warning):
        raise Unreadable("only warns or bounds the code, so it answers nothing", "Drop `answers`.")
    for key in (key for key, value in table.items() if isinstance(value, Mapping)):
        raise Unreadable(f"{quote(key)} is no part of a check", "Move it under [provisions].")
    if lost := sorted(set(lexicon.strength.get(found.name, ())).difference(found.answers)):
        mend = f'Give it another name, or say answers = "{lost[0]}" if it does check that.'
        raise Unreadable(f"would take the place of a check on {lost[0]}", mend)
    demand = limit = None
    if found.demand is not None and found.limit is not None and not found.warning:
        demand, limit = _sides(found.demand, found.limit, lexicon, found.on)
        demand.powers.measure()
    elif bool(found.warning) == bool(found.beyond) or found.demand or found.limit:
        raise Unreadable(
            "needs `demand` and `limit`, or else a `warning` or `beyond` alone",
            "Give one or the other.",
        )
    provision = found.provision or OF_A_CHECK + found.name
    check = WrittenCheck(
        found.name,
        found.on,
        provision,
        demand,
        limit,
        found.minimum,
        found.answers,
        found.unless,
        found.beyond,
        found.warning,
    )
    return check, {key: value for key, value in table.items() if key not in _KEYS}


def _sides(
    demand: str, limit: str, lexicon: Lexicon, on: tuple[str, ...]
) -> tuple[Formula, Formula]:
    """Both have the same dimensions. A field of the user's own takes those of the other side."""
    if "x_" in demand:
        second = _side(limit, lexicon, None, on)
        return _side(demand, lexicon, second.powers, on), second
    first = _side(demand, lexicon, None, on)
    return first, _side(limit, lexicon, first.powers, on)


def _side(text: str, lexicon: Lexicon, wanted: Powers | None, on: tuple[str, ...]) -> Formula:
    """A formula, or a plain value such as `2 in`."""
    if re.fullmatch(rf"{NUMBER_PATTERN} ?[A-Za-z\"'][^ *()]*", text):
        measure, written = measure_of(text), text
        value, unit = (
            parse_quantity(text, [measure]).value,
            re.sub(NUMBER_PATTERN, "", text).strip(),
        )
        if (unit := "inch" if unit == "in" else unit) in UNITS:
            text = f"{value / UNITS[unit].factor('imperial'):.12g} * {unit}"
        else:
            powers = zip(("lb", "inch"), Powers.of(measure), strict=True)
            text = repr(value) + "".join(f" * {u}" + f"^{p}" * (p != 1) for u, p in powers if p)
        return read_formula(text, lexicon, wanted, on)._replace(text=written)
    return read_formula(text, lexicon, wanted, on)
