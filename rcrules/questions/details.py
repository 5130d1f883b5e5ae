"""One member's full result, as plain objects. They are built only when asked for."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, Literal, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.codes.figures import Note
from rcrules.codes.ruleset import Basis, Force, RuleSet
from rcrules.engine.job import Job
from rcrules.engine.outcomes import Outcome
from rcrules.engine.run import Run
from rcrules.engine.verdicts import VERDICTS, Verdict, Verdicts, threshold
from rcrules.model.where import Where, at, but, distinct, narrow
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


CHECK_FIELDS = tuple(attrs.fields_dict(CheckResult))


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


class CheckColumns(NamedTuple):
    """One check's results for the members of a run."""

    # What they have in common: where it is within its limit, and where it is past it.
    within: CheckResult
    past: CheckResult
    is_past: Where
    where: Where
    own: dict[str, NDArray[Any]]  # the fields that vary; a number is NaN for None


class Detail(NamedTuple):
    rows: list[int]
    notes: list[tuple[Note, ...]]  # each distinct set of them
    noted: list[int]  # each member's set
    checks: list[CheckColumns]


def detailed_runs(job: Job, ruleset: RuleSet) -> list[Run]:
    runner = job.runner(ruleset, detailed=True)
    return [run for batch in job.schedule.batches() for run in runner.run(batch)]


def member_results(job: Job, ruleset: RuleSet) -> list[MemberResult]:
    return results_of(job, ruleset, detailed_runs(job, ruleset))


def results_of(job: Job, ruleset: RuleSet, runs: list[Run]) -> list[MemberResult]:
    found: dict[int, tuple[tuple[str, ...], tuple[CheckResult, ...], tuple[Note, ...]]] = {}
    for detail in (detail_of(job, run) for run in runs):
        assumptions = [tuple(sentences(some)) for some in detail.notes]
        checks = [_objects(columns, len(detail.rows)) for columns in detail.checks]
        for row, noted, *own in zip(detail.rows, detail.noted, *checks, strict=True):
            found[row] = assumptions[noted], tuple(filter(None, own)), detail.notes[noted]
    return [
        MemberResult(*head, *found.get(row, ((), (), ())))
        for row, head in enumerate(heads_of(job, ruleset, runs))
    ]


def heads_of(
    job: Job, ruleset: RuleSet, runs: list[Run]
) -> Iterator[tuple[str, str, Verdict, float | None, str | None, str]]:
    """The first fields of each member's MemberResult."""
    schedule = job.schedule
    verdicts = Verdicts(len(schedule), job.tolerance).record(runs)
    remarks, columns = (
        verdicts.remarks,
        (verdicts.codes, verdicts.utilisation, verdicts.remark_codes),
    )
    each = zip(schedule.ids, *(column.tolist() for column in columns), strict=True)
    for row, (member, code, used, said) in enumerate(each):
        note = schedule.complaint(row) if row in schedule.invalid else remarks[said].note
        used = None if math.isnan(used) else used
        yield member, ruleset.id, VERDICTS[code], used, remarks[said].governing, note


def detail_of(job: Job, run: Run) -> Detail:
    samples, groups = distinct([np.zeros(run.sheet.size, int), *_masks(run)])
    uncounted = _uncounted(run)
    return Detail(
        run.sheet.batch.rows.tolist(),
        [tuple(_notes(run, member, uncounted)) for member in samples],
        groups.tolist(),
        [_columns(job, outcome, run.sheet.size) for outcome in run.outcomes],
    )


def _columns(job: Job, outcome: Outcome, size: int) -> CheckColumns:
    rule, comparison = outcome.rule, outcome.comparison
    ruleless = outcome.status == "not-covered" and not (rule or outcome.blocking)
    common = CheckResult(
        check=outcome.check.name,
        location=outcome.location,
        status="pass" if outcome.status == "compared" else outcome.status,
        demand=None,
        limit=None,
        unit=rule.measure.unit(job.units) if rule and outcome.status == "compared" else "",
        utilisation=None,
        source=rule.source if rule else "",
        basis=rule.basis if rule else None,
        force=None if ruleless else outcome.force,
        minimum=bool(comparison and comparison.minimum),
        missing=outcome.missing,
        note=outcome.note,
    )
    if outcome.status != "compared":
        return CheckColumns(common, common, False, outcome.where, {})
    assert rule and comparison and outcome.utilisation is not None
    past = attrs.evolve(common, status="fail" if outcome.required else "warn")
    if comparison.unless and outcome.required:
        past = attrs.evolve(common, status="no-data", missing=comparison.unless)
    factor, used = rule.measure.factor(job.units), np.asarray(outcome.utilisation)
    own = {
        "demand": np.asarray(comparison.demand) / factor,
        "limit": np.asarray(rule.value) / factor,
        "utilisation": used,
        "position": np.asarray(outcome.place.position) / SPAN.factor(job.units),
        "row": np.asarray(outcome.place.row, object),
    }
    own = {name: np.broadcast_to(values, size) for name, values in own.items()}
    return CheckColumns(common, past, narrow(used > threshold(job.tolerance)), outcome.where, own)


def _objects(columns: CheckColumns, size: int) -> Sequence[CheckResult | None]:
    present = np.broadcast_to(columns.where, size).tolist()
    if not columns.own:
        return [columns.within if here else None for here in present]
    own = {name: values.tolist() for name, values in columns.own.items()}
    own["position"] = [None if x != x else x for x in own["position"]]
    sides = np.broadcast_to(columns.is_past, size).tolist()
    for name in ("status", "missing"):
        pair = getattr(columns.within, name), getattr(columns.past, name)
        own[name] = [pair[side] for side in sides]
    fields = (own.get(name) or repeat(getattr(columns.within, name)) for name in CHECK_FIELDS)
    return [c if here else None for c, here in zip(map(CheckResult, *fields), present, strict=True)]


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


def _notes(run: Run, member: int, uncounted: dict[str, Where]) -> Iterator[Note]:
    if run.out_of_scope:
        return
    yield from (note for note, where in run.sheet.notes.items() if at(where, member))
    unused = [name for name, where in uncounted.items() if at(where, member)]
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
