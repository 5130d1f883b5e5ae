"""Reading the conditions under which a provision's case applies: `span = "over 12 ft"`."""

import re
from functools import partial
from typing import cast

from rcrules.codes.lexicon import Lexicon
from rcrules.codes.part_values import PART_VALUES
from rcrules.codes.ruleset import Condition, Test
from rcrules.errors import Unreadable
from rcrules.model.bars import SHAPES, SURFACES
from rcrules.model.fields import USER_PREFIX, Field, choice
from rcrules.model.materials import parse_mix
from rcrules.text import quote, slug, suggest, tidy
from rcrules.units.measures import LENGTH, NUMBER, Measure
from rcrules.units.quantities import PLAIN, measure_of, parse_quantity

# What a case may ask about, beyond the member's own fields.
DERIVED = {
    "mortar": Field("cement:sand of the mix", parse=partial(parse_mix, parts=2)),
    "stone_per_mortar": Field("stone over cement and sand, in the mix", "", (NUMBER,)),
    "panel_ratio": Field("a panel's long span over its short", "r", (NUMBER,)),
    "bar_shape": choice("shape of the bars checked", SHAPES),
    "bar_surface": choice("surface of the bars checked", SURFACES),
    "bar_size": Field("size of the largest bar checked", "phi", (LENGTH,)),
}
OF_THE_BARS = ("bar_shape", "bar_surface", "bar_size")
OF_THE_MIX = ("mortar", "stone_per_mortar")
_COMPARISON = re.compile(r"(over|under|up to|at least) (.+)", re.IGNORECASE)


def measure_of_fact(fact: str, lexicon: Lexicon) -> Measure | None:
    if field := DERIVED.get(fact) or lexicon.fields.get(fact):
        return NUMBER if field.whole else field.measures[0] if field.measures else None
    if fact in lexicon.provisions:
        return lexicon.provisions[fact].measure
    return PART_VALUES[fact].measure if fact in PART_VALUES else None


def parse_condition(fact: str, raw: object, lexicon: Lexicon) -> Condition:
    own = fact.startswith(USER_PREFIX)
    field = DERIVED.get(fact) or lexicon.fields.get(fact)
    measure = measure_of_fact(fact, lexicon)
    if not (own or field or measure):
        known = [
            "value",
            "source",
            "basis",
            "force",
            "reason",
            "of",
            "scales_with",
            "at",
            "formula",
        ]
        mend = suggest(
            fact,
            [*known, *DERIVED, *lexicon.fields, *PART_VALUES],
            "A condition names a member's field.",
        )
        raise Unreadable(f"unknown key {quote(fact)}", mend)
    options = raw if isinstance(raw, list) else [raw]
    text = " or ".join(str(o).lower() if isinstance(o, bool) else tidy(str(o)) for o in options)
    if text in ("given", "not given"):
        return Condition(fact, cast(Test, text), text)
    comparison = _COMPARISON.fullmatch(text)
    if own and comparison:
        measure = measure_of(comparison[2])
    if measure:
        test, amount = (comparison[1].lower(), comparison[2]) if comparison else ("equals", raw)
        number = parse_quantity(amount, [measure]).value
        return Condition(fact, cast(Test, test), text, number=number, measure=measure)
    if not options or (field and field.bars) or fact.endswith(("_loads", "_lengths", "_points")):
        raise Unreadable(
            f"cannot compare `{fact}` with {quote(raw)}", 'Use "given" or "not given".'
        )
    if field and field.parse:
        return Condition(fact, "is", text, tuple(field.parse(o, PLAIN) for o in options))
    return Condition(fact, "is", text, tuple(user_word(option) for option in options))


def user_word(value: object) -> str:
    """`Fe 415`, `fe-415` and `FE415` are one word."""
    return slug(f"{value:g}" if isinstance(value, float) else str(value), "")
