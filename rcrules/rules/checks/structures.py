"""Checks on bases and rings."""

from rcrules.rules.figures import Comparison, Figure
from rcrules.rules.parts import Action
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import PRESSURE


def within_limit(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    return Comparison(part.value, rule)


def bearing(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    """The limit is the member's own, and the rule set gives the way of finding the pressure."""
    return Comparison(part.value, rule.with_value(sheet.field("allowable_bearing"), PRESSURE))


CHECKS = (
    *(
        Check("bearing", kind.replace("-", "_"), bearing, on=f"{kind}-base", strength=True)
        for kind in ("wall-footing", "column-footing", "retaining-wall")
    ),
    Check("middle-third", "base_eccentricity", within_limit, on="resultant", strength=True),
    Check("sliding", "sliding", within_limit, on="sliding", strength=True),
    Check("hoop-tension", "steel_tension", within_limit, on="hoop", strength=True),
    Check("ring-compression", "ring_compression", within_limit, on="ring", strength=True),
)
