"""One member's full result, as plain objects. They are built only when asked for."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal

import attrs
import numpy as np

from rcrules.codes.figures import Note
from rcrules.codes.ruleset import Basis, Force, RuleSet
from rcrules.engine.job import Job
from rcrules.engine.outcomes import Outcome
from rcrules.engine.run import Run
from rcrules.engine.verdicts import VERDICTS, Verdict, Verdicts, threshold
from rcrules.model.columns import Floats
from rcrules.model.where import Where, at, but, distinct
from rcrules.units.measures import SPAN

Status = Literal["pass", "fail", "warn", "no-data", "not-covered", "error"]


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
    position: float | None = None  # from the member's left end, in ft or m
    row: str = ""  # of the forces from an analysis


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
    notes: tuple[Note, ...] = attrs.field(default=(), repr=False)  # the assumptions, as data


def member_results(job: Job, ruleset: RuleSet) -> list[MemberResult]:
    runner = job.runner(ruleset, detailed=True)
    return results_of(
        job, ruleset, [run for batch in job.schedule.batches() for run in runner.run(batch)]
    )


def results_of(job: Job, ruleset: RuleSet, runs: list[Run]) -> list[MemberResult]:
    ids = job.schedule.ids
    verdicts = Verdicts(len(ids), job.tolerance).record(runs)
    remarks = verdicts.remarks
    found: dict[int, tuple[tuple[str, ...], tuple[CheckResult, ...], tuple[Note, ...]]] = {}
    for run in runs:
        samples, groups = distinct([np.zeros(run.sheet.size, int), *_masks(run)])
        notes = [tuple(_notes(run, member)) for member in samples]
        assumptions = [tuple(sentences(some)) for some in notes]
        checks = [_check_results(job, outcome, run.sheet.size) for outcome in run.outcomes]
        for index, row in enumerate(run.sheet.batch.rows.tolist()):
            found[row] = (
                assumptions[groups[index]],
                tuple(filter(None, (c[index] for c in checks))),
                notes[groups[index]],
            )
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
                job.schedule.complaint(row) or remark.note,
                *found.get(row, ((), (), ())),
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

    past: tuple[Any, ...] = marks
    if comparison.unless and force == "requirement":
        broken, past = (
            "no-data",
            (source, basis, force, comparison.minimum, comparison.unless, note),
        )
    positions = [
        None if x != x else x for x in each(outcome.place.position, SPAN.factor(job.units))
    ]
    rows = np.broadcast_to(np.asarray(outcome.place.row, object), size).tolist()
    columns = (each(comparison.demand, factor), each(rule.value, factor), each(outcome.utilisation))
    return [
        None
        if u < 0
        else CheckResult(
            name,
            location,
            "pass" if u <= bound else broken,
            demand,
            limit,
            unit,
            u,
            *(marks if u <= bound else past),
            position=x,
            row=row,
        )  # type: ignore[misc]
        for demand, limit, u, x, row in zip(*columns, positions, rows, strict=True)
    ]


def _uncounted(run: Run) -> dict[str, Where]:
    """Fields that a user would expect to count, and that the rule set had no use for."""
    batch, read = run.sheet.batch, run.sheet.fields_read
    watched = (
        name for name, field in batch.fields.items() if field.watched and name in batch.columns
    )
    return {name: but(batch.given(name), read.get(name, False)) for name in watched}


def _masks(run: Run) -> list[Where]:
    stops = (outcome.where for outcome in run.outcomes if outcome.blocking)
    return [*run.sheet.notes.values(), *_uncounted(run).values(), *stops]


def _notes(run: Run, member: int) -> Iterator[Note]:
    if run.out_of_scope:
        return
    yield from (note for note, where in run.sheet.notes.items() if at(where, member))
    unused = [name for name, where in _uncounted(run).items() if at(where, member)]
    if unused and not any(o.blocking and at(o.where, member) for o in run.outcomes):
        yield Note(f"Given, but not counted by this rule set: {', '.join(unused)}.", last=True)


def sentences(notes: Iterable[Note]) -> list[str]:
    """The notes as they are shown, with the figures that were assumed gathered by their reason."""
    plain, assumed, last = list[str](), dict[str, list[str]](), list[str]()
    for note in notes:
        (
            assumed.setdefault(note.reason, []) if note.reason else last if note.last else plain
        ).append(note.text)
    return [
        *plain,
        *(f"Assumed ({why}): {'; '.join(what)}." for why, what in assumed.items()),
        *last,
    ]
