"""Bounds on a method, where what it leaves out could govern. Past one, there is no verdict."""

from functools import partial

from rcrules.checks.check import Check
from rcrules.checks.parts import Action
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NotCovered


def bound(
    name: str, provision: str, beyond: str, *, minimum: bool = False, limit: str | None = None
) -> Check:
    """For an `Action` that is tagged `name`. The figure is that of `limit`, if one is named."""
    return Check(name, provision, partial(_within, beyond, minimum, limit), on=name)


def _within(
    beyond: str, minimum: bool, limit: str | None, sheet: Sheet, part: Action, rule: Figure
) -> Comparison:
    rule = sheet.provision(limit) if limit else rule
    low, high = (rule.value, part.value) if minimum else (part.value, rule.value)
    if not sheet.work.at_most(low, high, no="past the bound"):
        raise NotCovered(beyond)
    # It is no limit of the code's, so it never governs.
    ours = ((where, m._replace(basis="assumed", force="advice")) for where, m in rule.marks)
    return Comparison(part.value, rule.with_marks(ours), minimum)
