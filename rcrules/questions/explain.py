"""A member's working: the same run that gives its verdict, with the recorder on."""

from collections.abc import Iterator

import attrs

from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job
from rcrules.engine.run import Run
from rcrules.engine.verdicts import Verdicts
from rcrules.errors import Problem
from rcrules.mechanics.working import Recording
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Numbers
from rcrules.model.grades import GRADE
from rcrules.questions.details import CheckResult, MemberResult, results_of
from rcrules.questions.steps import DIGITS, Step, steps_of
from rcrules.questions.trace import Source, trace
from rcrules.units.table import System


@attrs.frozen
class Stage:
    """The steps that lead to one check. Steps that an earlier stage worked are not repeated."""

    steps: tuple[Step, ...]
    check: CheckResult


@attrs.frozen
class Explanation:
    inputs: dict[str, str]
    stages: tuple[Stage, ...]
    result: MemberResult
    ruleset: RuleSet
    units: System
    caveats: tuple[str, ...]
    problems: tuple[Problem, ...] = attrs.field(default=(), repr=False)  # checks that broke
    sources: tuple[Source, ...] = attrs.field(default=(), kw_only=True)  # of the carried loads
    job: Job = attrs.field(kw_only=True, repr=False, eq=False)

    def to_json(self) -> str:
        """The document that the command line writes."""
        assert self.job.write
        return self.job.write(self, "json")


def explain(job: Job) -> Iterator[Explanation]:
    """For a job of one member."""
    for ruleset in job.rulesets:
        yield attrs.evolve(worked(job, ruleset)[0], sources=trace(job, ruleset))


def worked(job: Job, ruleset: RuleSet) -> tuple[Explanation, Run | None]:
    """The explanation, and the run behind it, from which a report draws."""
    runs = [
        run
        for batch in job.schedule.batches()
        for run in job.runner(ruleset, record=True).run(batch)
    ]
    (result,) = results_of(job, ruleset, runs)
    caveats = tuple(attrs.evolve(job, rulesets=(ruleset,)).caveats)
    if not runs:
        return Explanation({}, (), result, ruleset, job.units, caveats, job=job), None
    (run,) = runs
    work = run.sheet.work
    assert isinstance(work, Recording)
    stages, start, said = [], 0, dict[str, Step]()
    for outcome, check in zip(run.outcomes, result.checks, strict=True):
        steps = steps_of(work.lines[start : outcome.lines], job.units)
        new = [step for step in steps if step.formula or said.get(step.symbol) != step]
        said |= {step.symbol: step for step in new}
        stages.append(Stage(tuple(new), check))
        start = outcome.lines
    inputs = _inputs(run.sheet.batch, next(iter(job.schedule.batches())), job.units)
    problems = tuple(Verdicts(1).record(runs).problems)
    return Explanation(
        inputs, tuple(stages), result, ruleset, job.units, caveats, problems, job=job
    ), run


def _inputs(batch: Batch, written: Batch, units: System) -> dict[str, str]:
    """`batch` is the member as worked, to which its kind may have added."""
    inputs = {}
    for name in sorted(batch.columns, key=lambda name: name != "kind"):
        if batch.given(name) is False or name.endswith(GRADE) or name.startswith("#"):
            continue
        if name in batch.fields and isinstance(batch.columns[name], Numbers):
            inputs[name] = batch.measure(name).show(float(batch.numbers(name)[0]), units, DIGITS)
            if grade := batch.first(name + GRADE):
                inputs[name] = f"{grade.text}, read as {inputs[name]}"
        elif (value := batch.first(name)) is not None:
            inputs[name] = str(value).lower() if isinstance(value, bool) else str(value)
            bars = written.first(name)
            if isinstance(bars, Bars) and bars.reading not in ("", bars.text):
                said = f"{bars.text} (read as {bars.reading})"
                inputs[name] = inputs[name].replace(bars.text, said, 1)
    return inputs
