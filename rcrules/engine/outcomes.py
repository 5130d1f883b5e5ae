"""What came of one check on one part: a comparison, or the reason that there is none."""

from typing import Literal, NamedTuple

import numpy as np

from rcrules.mechanics.working import Recording
from rcrules.model.columns import Floats, Mask
from rcrules.rules import returns
from rcrules.rules.figures import BadField, Comparison, Failure, Figure, NoData, NotCovered, Waived
from rcrules.rules.registry import Check
from rcrules.rules.ruleset import Force
from rcrules.rules.sheet import Sheet


class Outcome(NamedTuple):
    """For all the members of a run or, if it is a gap, for those `where` it holds."""

    check: Check
    location: str
    status: Literal["compared", "no-data", "not-covered", "error"]
    force: Force
    rule: Figure | None = None
    comparison: Comparison | None = None
    utilisation: Floats | None = None
    note: str = ""
    blocking: bool = False  # a gap that makes the verdict incomplete
    missing: str | None = None
    plugin: str | None = None
    lines: int = 0  # how much working had been recorded by then
    where: Mask | bool = True
    waiver: str = ""  # the rule set's reason for not requiring it

    @property
    def required(self) -> bool:
        return self.status == "compared" and self.force == "requirement"

    def in_doubt(self, where: Mask) -> "Outcome":
        """Past its limit, a comparison that a missing field could clear is a gap."""
        assert self.comparison
        field = self.comparison.unless
        note = " ".join(filter(None, [f"needs `{field}`: it is past the limit", self.note]))
        gap = self._replace(status="no-data", missing=field, note=note, where=where)
        return gap._replace(blocking=self.force == "requirement")


def named(name: str) -> Check:
    """Stands for a check in an outcome that the engine itself reports."""
    return Check(name, "", lambda *_: None, on=(), strength=True)


def gap(sheet: Sheet, name: str, location: str, note: str) -> Outcome:
    found = Outcome(named(name), location, "not-covered", "requirement", note=note, blocking=True)
    return found._replace(lines=lines_of(sheet))


def compared(sheet: Sheet, check: Check, location: str, returned: object) -> Outcome:
    comparison = returns.comparison(returned)
    rule = comparison.limit
    demand, limit = (returns.numbers(v, sheet.size) for v in (comparison.demand, rule.value))
    if check in sheet.registry.owners or sheet.plugins_run:
        sheet.one_by_one_if_single(demand)
    above, below = (limit, demand) if comparison.minimum else (demand, limit)
    utilisation = above / below
    if not (utilisation.min() >= 0 and limit.min() >= 0 and limit.max() < np.inf):
        if not sheet.holds((demand >= 0) & (limit >= 0) & (limit < np.inf)):
            raise Failure("gave NaN or a negative value: a solver or a formula has failed")
        utilisation = np.where(above == 0, 0.0, np.abs(utilisation))
    if rule.force not in ("requirement", "advice"):
        raise Failure(f"gave a limit whose force is {rule.force!r}")
    return Outcome(
        check,
        location,
        "compared",
        rule.force,
        rule,
        comparison,
        utilisation,
        comparison.note,
        lines=lines_of(sheet),
        waiver=(rule.reason or rule.source) if rule.force == "advice" else "",
    )


def stopped(
    sheet: Sheet,
    check: Check,
    location: str,
    rule: Figure | None,
    error: BaseException,
    needed: bool = True,
) -> Outcome:
    waived = isinstance(error, Waived) and rule is None
    advice = rule.force == "advice" if rule else waived or sheet.advises_only(check.provision)
    force: Force = "advice" if advice else "requirement"
    waiver = str(error) if waived else (rule.reason or rule.source) if rule and advice else ""
    outcome = Outcome(check, location, "error", force, rule, note=str(error), waiver=waiver)
    outcome = outcome._replace(lines=lines_of(sheet))
    if isinstance(error, NoData):
        return outcome._replace(status="no-data", blocking=not advice, missing=error.field)
    if isinstance(error, NotCovered):
        blocking = not advice and (needed or check.strength or rule is not None)
        return outcome._replace(status="not-covered", blocking=blocking)
    if isinstance(error, BadField):
        return outcome
    suspect = sheet.registry.owners.get(check) or next(reversed(sheet.plugins_run), None)
    if isinstance(error, Failure):
        return outcome._replace(plugin=error.plugin or suspect)
    return outcome._replace(note=f"raised {type(error).__name__}: {error}", plugin=suspect)


def lines_of(sheet: Sheet) -> int:
    return len(sheet.work.lines) if isinstance(sheet.work, Recording) else 0
