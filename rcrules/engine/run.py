"""The one path from members to outcomes. Checking, explaining, rating and designing all use it."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from rcrules.mechanics.working import Recording, Split
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.rules.figures import BadField, Comparison, Failure, Figure, NoData, NotCovered
from rcrules.rules.kinds import STRUCTURES
from rcrules.rules.parts import Part
from rcrules.rules.registry import Check
from rcrules.rules.ruleset import Force
from rcrules.rules.sheet import Sheet

# What is reported when a member's statics cannot be worked at all.
_ANALYSIS = Check("analysis", "", lambda: None, on=(), strength=True)

SheetFor = Callable[[Batch], Sheet]
Selection = Callable[[Check, Part], bool]


class Outcome(NamedTuple):
    """One check on one part, for all the members of a run."""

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


class Run(NamedTuple):
    sheet: Sheet
    parts: list[Part]
    outcomes: list[Outcome]
    out_of_scope: str = ""


def run_batch(batch: Batch, sheet_for: SheetFor, only: Selection | None = None) -> list[Run]:
    """One run for each set of the batch's members that takes the same branches."""
    runs, pending = [], [batch]
    with np.errstate(all="ignore"):
        while pending:
            batch = pending.pop()
            try:
                runs.append(_run(sheet_for(batch), only))
            except Split as split:
                sides = (np.flatnonzero(split.mask), np.flatnonzero(~split.mask))
                pending += map(batch.take, sides)
    return runs


def _run(sheet: Sheet, only: Selection | None) -> Run:
    try:
        if reason := _out_of_scope(sheet):
            return Run(sheet, [], [], reason)
        statics = STRUCTURES[sheet.kind].statics
        if isinstance(statics, str):
            sheet.work.statics_source = sheet.provision(statics).source
            parts = list(sheet.run_method(sheet.provision(statics)))
        else:
            parts = list(statics(sheet))
        parts.append(Part(sheet, "member", "member", *sheet.kinds))
        return Run(sheet, parts, list(_outcomes(sheet, parts, only)))
    except Exception as error:
        return Run(sheet, [], [_stopped(sheet, _ANALYSIS, "member", None, error)])


def _out_of_scope(sheet: Sheet) -> str:
    ruleset, statics = sheet.ruleset, STRUCTURES[sheet.kind].statics
    listed = ruleset.kinds is None or sheet.kind in ruleset.kinds
    if not listed or (isinstance(statics, str) and not sheet.optional(statics)):
        return f"does not cover the kind {sheet.kind}"
    material = sheet.word("material")
    if material not in (ruleset.materials or (sheet.provision("material").word,)):
        return f"does not cover {material}"
    return ""


def _outcomes(sheet: Sheet, parts: list[Part], only: Selection | None) -> Iterator[Outcome]:
    for part in parts:
        for check in sheet.registry.checks:
            if part.tags.isdisjoint(check.on) or (only and not only(check, part)):
                continue
            if not (sheet.detailed or _may_decide(sheet, check)):
                continue
            rule = None
            try:
                rule = sheet.provision(check.provision, part.steel)
                if check in sheet.registry.owners:
                    sheet.work.statics_source = rule.source
                comparison = check.run(sheet, part, rule)
                if comparison is not None:
                    yield _compared(sheet, check, part.location, comparison)
            except (Exception, SystemExit) as error:
                yield _stopped(sheet, check, part.location, rule, error)


def _may_decide(sheet: Sheet, check: Check) -> bool:
    """Whether the check could touch a verdict. A plugin's always could, by breaking."""
    if not sheet.declares(check.provision):
        return check.strength
    return not sheet.advises_only(check.provision) or check in sheet.registry.owners


def _compared(sheet: Sheet, check: Check, location: str, comparison: object) -> Outcome:
    if not (isinstance(comparison, Comparison) and isinstance(comparison.limit, Figure)):
        raise Failure("must return Comparison(demand, limit), where the limit is a Figure")
    rule = comparison.limit
    demand, limit = np.asarray(comparison.demand, float), np.asarray(rule.value, float)
    for values in (demand, limit):
        if values.shape not in ((), (sheet.size,)):
            raise Failure(f"returned the shape {values.shape} for {sheet.size} members")
    above, below = (limit, demand) if comparison.minimum else (demand, limit)
    utilisation = above / below
    if not (utilisation.min() >= 0 and limit.min() >= 0 and limit.max() < np.inf):
        if not sheet.holds((demand >= 0) & (limit >= 0) & (limit < np.inf)):
            raise Failure("gave NaN or a negative value: a solver or a formula has failed")
        utilisation = np.where(above == 0, 0.0, np.abs(utilisation))
    return Outcome(
        check,
        location,
        "compared",
        rule.force,
        rule,
        comparison,
        utilisation,
        comparison.note,
        lines=_lines(sheet),
    )


def _stopped(
    sheet: Sheet, check: Check, location: str, rule: Figure | None, error: BaseException
) -> Outcome:
    advice = rule.force == "advice" if rule else sheet.advises_only(check.provision)
    force: Force = "advice" if advice else "requirement"
    outcome = Outcome(check, location, "error", force, rule, note=str(error), lines=_lines(sheet))
    if isinstance(error, NoData):
        return outcome._replace(status="no-data", blocking=not advice, missing=error.field)
    if isinstance(error, NotCovered):
        blocking = not advice and (check.strength or rule is not None)
        return outcome._replace(status="not-covered", blocking=blocking)
    if isinstance(error, BadField):
        return outcome
    if isinstance(error, Failure):
        return outcome._replace(plugin=error.plugin or _suspect(sheet, check))
    note = f"raised {type(error).__name__}: {error}"
    return outcome._replace(note=note, plugin=_suspect(sheet, check))


def _suspect(sheet: Sheet, check: Check) -> str | None:
    """The plugin behind a check or, failing that, behind the last method that was called."""
    return sheet.registry.owners.get(check) or sheet.last_plugin


def _lines(sheet: Sheet) -> int:
    return len(sheet.work.lines) if isinstance(sheet.work, Recording) else 0
