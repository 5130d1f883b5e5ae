"""The phrases that every format shares."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rcrules.engine.verdicts import VERDICTS
from rcrules.questions.answers import Answers
from rcrules.questions.details import CheckResult
from rcrules.questions.explain import Stage
from rcrules.questions.steps import Step
from rcrules.units.measures import ROUNDING, SPAN, figures
from rcrules.units.table import System

BASIS_MARKS = {"assumed": "*", "reported": "^"}
BASIS_LEGEND = {
    "*": "* assumed: the source is silent",
    "^": "^ quoted from another authority",
}
NO_SAFETY_CLAIM = "Meeting a historical rule is no statement of safety today."


def ratio(utilisation: float | None) -> str:
    """Two decimals, or more where those would hide that the limit is passed."""
    if utilisation is None or math.isnan(utilisation):
        return ""
    if 1 + ROUNDING < utilisation < 1.005:
        return f"{max(utilisation, 1.001):.3f}"
    return f"{utilisation:.2f}" if utilisation < 1e3 else f"{utilisation:.2g}"


def marked(name: str | None, basis: str | None) -> str:
    return (name or "") + BASIS_MARKS.get(basis or "", "")


def comparison(check: CheckResult) -> str:
    """Such as `11,520 psi against 16,000 psi`."""
    if check.demand is None or check.limit is None:
        return check.note
    demand, limit = (f"{figures(v)} {check.unit}".strip() for v in (check.demand, check.limit))
    text = f"{demand} against {'a least of ' if check.minimum else ''}{limit}"
    return ", ".join(filter(None, [text, check.note, check.row]))


def against(check: CheckResult) -> str:
    """Such as `11,520 / 16,000* psi`."""
    if check.demand is None or check.limit is None:
        return check.note
    limit = "min " * check.minimum + marked(figures(check.limit), check.basis)
    numbers = f"{figures(check.demand)} / {limit} {check.unit}".strip()
    return ", ".join(filter(None, [numbers, check.note, check.row]))


def place(check: CheckResult, units: System) -> str:
    """Such as `span, 8.5 ft`."""
    if check.position is None:
        return check.location
    return f"{check.location}, {figures(round(check.position, 2))} {SPAN.unit(units)}"


def result_of(step: Step) -> str:
    """A step's value with its unit, and again in the usual unit where that differs."""
    value = f"{figures(step.value, 5)} {step.unit}".strip() if step.value is not None else ""
    return f"{value} = {step.customary}" if step.customary else value


def _is_minor_gap(check: CheckResult) -> bool:
    return check.status in ("no-data", "not-covered") and check.force != "requirement"


def is_worked(stage: Stage) -> bool:
    """Whether a stage has anything to show, beyond a mention in `unchecked`."""
    return not _is_minor_gap(stage.check) or any(step.formula for step in stage.steps)


def unchecked(checks: Iterable[CheckResult]) -> list[str]:
    reasons: dict[str, dict[str, None]] = {}
    gaps = list(filter(_is_minor_gap, checks))
    wanting = {check.check for check in gaps if check.status == "no-data"}
    for check in (c for c in gaps if c.status == "no-data" or c.check not in wanting):
        reason = "Not covered" if check.status == "not-covered" else f"Advice that {check.note}"
        reasons.setdefault(reason, {})[check.check] = None
    return [f"{reason}: {', '.join(names)}." for reason, names in reasons.items()]


def counts(answers: Answers) -> dict[str, dict[str, int]]:
    """For each rule set, how many members have each verdict, best first."""
    return {
        ruleset.id: dict(
            reversed([*zip(VERDICTS, np.bincount(codes, minlength=5).tolist(), strict=True)])
        )
        for ruleset, codes in zip(answers.rulesets, answers.codes.T, strict=True)
    }


def tallies(answers: Answers) -> Iterator[str]:
    for ruleset, tally in counts(answers).items():
        counted = ", ".join(f"{count:,} {word}" for word, count in tally.items() if count)
        yield f"{ruleset}: {counted}"


def shown(results: Answers, up_to: int, worst: int) -> tuple[list[int], str]:
    """The members to show: all of them, or else the worst, with a sentence that says so."""
    if len(results) <= up_to:
        return list(range(len(results))), ""
    return results.worst(worst), f"The worst {worst:,} of {len(results):,} members are shown."


def some(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
