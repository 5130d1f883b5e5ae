"""Concrete mixes. Their strengths belong to the rule sets."""

import re

from rcrules.errors import Unreadable
from rcrules.text import quote
from rcrules.units.measures import NUMBER
from rcrules.units.numbers import normalise
from rcrules.units.quantities import PLAIN, Notation, parse_quantity, refuse_damage

_LONGEST_TEXT = 100
OF_CONCRETE = ("mix", "concrete_strength")  # fields that brickwork has no use for
_MOST_PARTS = 1000  # of one material to one of another
# Cement first, no leading zero, and no part over 12: a date is not written so.
_PART = r"(1[0-2]|[1-9](?:[.,]\d+| \d/\d)?)"
_DASHED = re.compile(rf"1 ?- ?{_PART} ?- ?{_PART}")


def parse_mix(raw: object, notation: Notation = PLAIN, parts: int = 3) -> str:
    """Proportions by volume, cement first, in the one spelling by which they are compared."""
    text = normalise(raw) if isinstance(raw, str) and len(raw) <= _LONGEST_TEXT else ""
    text = text.removesuffix(" mix").replace(" to ", ":")
    if dashed := _DASHED.fullmatch(text):
        text = f"1:{dashed[1]}:{dashed[2]}"
    if not text or re.search(r"(^|:)0\d|[ap]m$|[-/]\d+[-/]", text):
        refuse_damage(raw, "1:2:4")
    try:
        amounts = [parse_quantity(p.strip(), [NUMBER], notation).value for p in text.split(":")]
    except Unreadable:
        amounts = []
    if len(amounts) != parts or not 0 < max(amounts) < _MOST_PARTS * min(amounts):
        raise Unreadable(
            f"cannot read {quote(raw)} as a mix",
            'Write cement:sand:stone, like "1:2:4". '
            "In a spreadsheet, format the cell as text first, or it becomes a time.",
        )
    return ":".join(f"{amount / amounts[0]:g}" for amount in amounts)


def stone_per_mortar(mix: str) -> float:
    cement, sand, stone = map(float, mix.split(":"))
    return stone / (cement + sand)


def mortar_of(mix: str) -> str:
    return mix.rpartition(":")[0]
