"""Ways to check a single value, for the kinds that declare checks of their own."""

from rcrules.checks.parts import Action
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.units.measures import PRESSURE


def within_limit(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    return Comparison(part.value, rule)


def bearing(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    """The limit is the member's own, and the rule set gives the way of finding the pressure."""
    return Comparison(part.value, rule.with_value(sheet.field("allowable_bearing"), PRESSURE))
