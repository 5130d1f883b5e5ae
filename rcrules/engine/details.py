"""One member's full result, as plain objects. They are built only when asked for."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal

import attrs
import numpy as np

from rcrules.engine.job import Job
from rcrules.engine.outcomes import Outcome
from rcrules.engine.run import Run
from rcrules.engine.verdicts import VERDICTS, Verdict, Verdicts, threshold
from rcrules.model.columns import Floats, at, distinct
from rcrules.rules.ruleset import Basis, Force, RuleSet

Status = Literal["pass", "fail", "warn", "no-data", "not-covered", "error"]

# Fields that a user would expect to count, and that some rule sets have no use for.
_WATCHED = (
    *("mix", "concrete_strength", "steel_elastic_limit", "square_bays", "worked_as"),
    *("stirrups", "bent_bars", "spiral", "top_bars", "top_steel_area"),
    *("long_bars", "long_steel_area", "long_top_bars", "long_top_steel_area"),
)


@attrs.frozen
class CheckResult:
    check: str
    location: str
    status: Status
    demand: float | None
    limit: float | None
    unit: str
    utilisation: float | None
    source: str
    basis: Basis | None
    force: Force | None  # None, like `basis`, where the rule set has no such rule
    minimum: bool  # the limit is a least value
    missing: str | None  # the field that a `no-data` check needs
    note: str


@attrs.frozen
class MemberResult:
    member: str
    ruleset: str
    verdict: Verdict
    utilisation: float | None
    governing: str | None
    note: str  # why the verdict is not a plain pass or fail
    assumptions: tuple[str, ...]
    checks: tuple[CheckResult, ...]


def member_results(job: Job, ruleset: RuleSet) -> list[MemberResult]:
    runner = job.runner(ruleset, detailed=True)
    return results_of(job, ruleset, [run for batch in job.batches() for run in runner.run(batch)])


def results_of(job: Job, ruleset: RuleSet, runs: list[Run]) -> list[MemberResult]:
    ids = job.schedule.ids
    verdicts = Verdicts(len(ids), job.tolerance).record(runs)
    remarks = verdicts.remarks
    found: dict[int, tuple[tuple[str, ...], tuple[CheckResult, ...]]] = {}
    for run in runs:
        samples, groups = distinct([np.zeros(run.sheet.size, int), *run.sheet.notes.values()])
        assumptions = [tuple(_assumptions(run, member)) for member in samples]
        checks = [_check_results(job, outcome, run.sheet.size) for outcome in run.outcomes]
        for index, row in enumerate(run.sheet.batch.rows.tolist()):
            found[row] = assumptions[groups[index]], tuple(filter(None, (c[index] for c in checks)))
    results = []
    for row, member in enumerate(ids):
        remark, utilisation = remarks[verdicts.remark_codes[row]], float(verdicts.utilisation[row])
        results.append(
            MemberResult(
                member,
                ruleset.id,
                VERDICTS[verdicts.codes[row]],
                None if math.isnan(utilisation) else utilisation,
                remark.governing,
                job.schedule._complaint(row) or remark.note,
                *found.get(row, ((), ())),
            )
        )
    return results


def _check_results(job: Job, outcome: Outcome, size: int) -> Sequence[CheckResult | None]:
    rule, comparison = outcome.rule, outcome.comparison
    name, location, note = outcome.check.name, outcome.location, outcome.note
    ruleless = outcome.status == "not-covered" and not (rule or outcome.blocking)
    force = None if ruleless else outcome.force
    source, basis = (rule.source, rule.basis) if rule else ("", None)
    if outcome.status != "compared":
        marks = (source, basis, force, False, outcome.missing, note)
        gap = CheckResult(name, location, outcome.status, None, None, "", None, *marks)
        return [gap if at(outcome.where, member) else None for member in range(size)]
    assert rule and comparison and outcome.utilisation is not None
    unit, factor = rule.measure.unit(job.units), rule.measure.factor(job.units)
    broken: Status = "fail" if force == "requirement" else "warn"
    bound = threshold(job.tolerance)
    marks = (source, basis, force, comparison.minimum, None, note)

    def each(values: Floats, scale: float = 1.0) -> list[float]:
        listed: list[float] = np.broadcast_to(np.asarray(values) / scale, size).tolist()
        return listed

    columns = (each(comparison.demand, factor), each(rule.value, factor), each(outcome.utilisation))
    past: tuple[Any, ...] = marks
    if comparison.unless and force == "requirement":
        broken, past = (
            "no-data",
            (source, basis, force, comparison.minimum, comparison.unless, note),
        )
    return [
        CheckResult(name, location, "pass", demand, limit, unit, u, *marks)
        if u <= bound
        else CheckResult(name, location, broken, demand, limit, unit, u, *past)
        for demand, limit, u in zip(*columns, strict=True)
    ]


def _assumptions(run: Run, member: int) -> Iterator[str]:
    sheet = run.sheet
    if run.out_of_scope:
        return
    notes = [note for note, where in sheet.notes.items() if at(where, member)]
    yield from (note.text for note in notes if not note.reason)
    for reason in dict.fromkeys(note.reason for note in notes if note.reason):
        assumed = (note.text for note in notes if note.reason == reason)
        yield f"Assumed ({reason}): {'; '.join(assumed)}."
    unused = [name for name in _WATCHED if sheet.has(name) and name not in sheet.fields_read]
    if unused and not any(o.blocking and at(o.where, member) for o in run.outcomes):
        yield f"Given, but not counted by this rule set: {', '.join(unused)}."
