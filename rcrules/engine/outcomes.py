"""What came of one check on one part: a comparison, or the reason that there is none."""

from typing import Literal, NamedTuple

import numpy as np

from rcrules.checks import returns
from rcrules.checks.check import Check
from rcrules.checks.effects import Place
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import (
    BadField,
    Beyond,
    Comparison,
    Failure,
    Figure,
    Marks,
    NoData,
    NotCovered,
    OutOfRange,
    Waived,
)
from rcrules.codes.ruleset import FORCES, Force
from rcrules.mechanics.working import Recording
from rcrules.model.columns import Floats
from rcrules.model.where import Where, both, but, narrow, pick

Status = Literal["compared", "no-data", "not-covered", "error"]


class Outcome(NamedTuple):
    """For the members `where`. The utilisation of the others is -1."""

    check: Check
    location: str
    status: Status
    force: Force
    rule: Figure | None = None
    comparison: Comparison | None = None
    utilisation: Floats | None = None
    note: str = ""
    blocking: bool = False  # a gap that makes the verdict incomplete
    missing: str | None = None
    plugin: str | None = None
    lines: int = 0  # how much working had been recorded by then
    where: Where = True
    waiver: str = ""  # the rule set's reason for not requiring it
    place: Place = Place()

    @property
    def required(self) -> bool:
        return self.status == "compared" and self.force == "requirement"

    def in_doubt(self, where: Where) -> "Outcome":
        """Past its limit, a comparison that a missing field could clear is a gap."""
        assert self.comparison
        field = self.comparison.unless
        note = " ".join(filter(None, [f"needs `{field}`: it is past the limit", self.note]))
        gap = self._replace(status="no-data", missing=field, note=note, where=where)
        return gap._replace(blocking=self.force == "requirement")


def _unrun(sheet: Sheet, part: object, rule: Figure) -> None:
    raise NotImplementedError


def named(name: str) -> Check:
    """Stands for a check in an outcome that the engine itself reports."""
    return Check(name, "", _unrun, on=(), strength=True)


def gap(sheet: Sheet, name: str, location: str, note: str) -> Outcome:
    found = Outcome(named(name), location, "not-covered", "requirement", note=note, blocking=True)
    return found._replace(lines=lines_of(sheet))


def compared(sheet: Sheet, check: Check, location: str, returned: object) -> list[Outcome]:
    """One outcome for each way in which the members' limits are marked."""
    comparison = returns.comparison(returned)
    rule, where = comparison.limit, narrow(comparison.where)
    demand, limit = (returns.numbers(v, sheet.size) for v in (comparison.demand, rule.value))
    above, below = (limit, demand) if comparison.minimum else (demand, limit)
    utilisation = above / below
    if not (utilisation.min() >= 0 and limit.min() >= 0 and limit.max() < np.inf):
        if sheet.holds(but(where, narrow((demand >= 0) & (limit >= 0) & (limit < np.inf)))):
            raise Failure("gave NaN or a negative value: a solver or a formula has failed")
        utilisation = np.where(above == 0, 0.0, np.abs(utilisation))
    outcomes = []
    for some, figure in _each_marking(sheet, rule, where):
        if figure.force not in FORCES:
            raise Failure(f"gave a limit whose force is {figure.force!r}")
        note = ", ".join(filter(None, [figure.note, comparison.note]))
        used = pick(some, utilisation, -1.0)
        found = Outcome(check, location, "compared", figure.force, figure, comparison, used, note)
        outcomes.append(found._replace(lines=lines_of(sheet), where=some, waiver=_waiver(figure)))
    return outcomes


def _each_marking(sheet: Sheet, rule: Figure, where: Where) -> list[tuple[Where, Figure]]:
    if not rule.variants:
        return [] if where is False else [(where, rule)]
    if not sheet.detailed:  # a verdict shows only the basis, and a waiver's reason
        rule = rule.with_marks(
            (w, m if m.force == "advice" else Marks("", m.basis, m.force)) for w, m in rule.marks
        )
    marked = ((both(where, some), rule.with_marks([(True, marks)])) for some, marks in rule.marks)
    return [(some, figure) for some, figure in marked if some is not False]


def _waiver(rule: Figure) -> str:
    return (rule.reason or rule.source) if rule.force == "advice" else ""


def stopped(
    sheet: Sheet,
    check: Check,
    location: str,
    rule: Figure | None,
    error: BaseException,
    needed: bool = True,
    owner: str | None = None,
) -> list[Outcome]:
    status: Status = "error"
    note, missing, plugin = str(error), None, None
    if isinstance(error, NoData):
        status, missing = "no-data", error.field
    elif isinstance(error, NotCovered | OutOfRange):
        status = "not-covered"
    elif not isinstance(error, BadField):
        plugin = getattr(error, "plugin", None) or owner or next(reversed(sheet.plugins_run), None)
        note = note if isinstance(error, Failure) else f"raised {type(error).__name__}: {error}"
    matters = isinstance(error, NoData | OutOfRange) or (
        status == "not-covered" and (needed or check.strength or bool(rule))
    )
    waived = isinstance(error, Waived) and rule is None
    outcomes = []
    some = error.where if isinstance(error, Beyond) else True
    for where, figure in _each_marking(sheet, rule, some) if rule else [(some, None)]:
        advice = (
            figure.force == "advice" if figure else waived or sheet.advises_only(check.provision)
        )
        outcomes.append(
            Outcome(
                check,
                location,
                status,
                "advice" if advice else "requirement",
                figure,
                note=note,
                blocking=matters and not advice,
                missing=missing,
                plugin=plugin,
                lines=lines_of(sheet),
                where=where,
                waiver=_waiver(figure) if figure else note * waived,
            )
        )
    return outcomes


def lines_of(sheet: Sheet) -> int:
    return len(sheet.work.lines) if isinstance(sheet.work, Recording) else 0
