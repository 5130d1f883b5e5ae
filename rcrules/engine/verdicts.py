"""From the outcomes of runs to one verdict, utilisation and governing check for each member."""

from typing import Literal, NamedTuple

import numpy as np

from rcrules.engine.run import Outcome, Run
from rcrules.errors import Problem
from rcrules.model.columns import Floats, Ints, Rows, as_slice
from rcrules.units.measures import ROUNDING

Verdict = Literal["error", "out-of-scope", "fail", "incomplete", "pass"]
VERDICTS: tuple[Verdict, ...] = ("error", "out-of-scope", "fail", "incomplete", "pass")
ERROR, OUT_OF_SCOPE, FAIL, INCOMPLETE, PASS = range(5)


class Remark(NamedTuple):
    """What is said of a verdict: the governing check, and why it is not a plain pass or fail."""

    governing: str | None = None
    basis: str | None = None
    note: str = ""


def threshold(tolerance: float) -> float:
    return (1 + tolerance) * (1 + ROUNDING)


def requirements(run: Run) -> list[Outcome]:
    return [o for o in run.outcomes if o.status == "compared" and o.force == "requirement"]


def gaps_of(run: Run) -> str:
    """What could not be checked, with the checks that share a reason listed together."""
    reasons: dict[str, dict[str, None]] = {}
    for outcome in run.outcomes:
        if outcome.blocking or outcome.status == "error":
            reason = f"{outcome.status}: {outcome.note}"
            reasons.setdefault(reason, {})[outcome.check.name] = None
    return "; ".join(f"{reason} ({', '.join(checks)})" for reason, checks in reasons.items())


class Verdicts:
    """The verdicts of `size` members under one rule set. Until it is run, each is an error."""

    def __init__(self, size: int, tolerance: float = 0.0, into: Floats | None = None) -> None:
        self.codes = np.full(size, ERROR, np.int8)
        self.utilisation = np.full(size, np.nan) if into is None else into
        self.remark_codes = np.zeros(size, np.int32)
        self.problems: dict[Problem, None] = {}
        self._remarks = {Remark(note="its input is invalid"): 0}
        self._threshold = threshold(tolerance)

    @property
    def remarks(self) -> list[Remark]:
        return list(self._remarks)

    def record(self, runs: list[Run]) -> "Verdicts":
        for run in runs:
            self._record(run, as_slice(run.sheet.batch.rows))
        return self

    def remark(self, rows: Ints, note: str, *, instead: bool = False) -> None:
        """Put `note` before what is already said of these members, or `instead` of it."""
        remarks = self.remarks
        old, places = np.unique(self.remark_codes[rows], return_inverse=True)
        notes = [
            "; ".join(filter(None, [note, "" if instead else remarks[code].note])) for code in old
        ]
        new = [self._code(remarks[c]._replace(note=n)) for c, n in zip(old, notes, strict=True)]
        self.remark_codes[rows] = np.array(new, np.int32)[places]

    def overrule(self, rows: Ints, code: int, note: str) -> None:
        self.codes[rows] = code
        self.remark_codes[rows] = self._code(Remark(note=note))

    def _record(self, run: Run, rows: Rows) -> None:
        checked, note = requirements(run), run.out_of_scope or gaps_of(run)
        broken = [outcome for outcome in run.outcomes if outcome.status == "error"]
        for outcome in broken:
            message = f"under {run.sheet.ruleset.id}, the check {outcome.check.name} {outcome.note}"
            self.problems[Problem(message, plugin=outcome.plugin)] = None
        if not (note or any(outcome.check.strength for outcome in checked)):
            note = "no strength requirement was checked"
        if broken or not checked:
            self.codes[rows] = ERROR if broken else OUT_OF_SCOPE if run.out_of_scope else INCOMPLETE
            self.remark_codes[rows] = self._code(Remark(note=note))
            return

        worst = np.full(run.sheet.size, -1.0)
        which = np.zeros(run.sheet.size, np.int16)
        for index, outcome in enumerate(checked):
            assert outcome.utilisation is not None
            np.maximum(which, (outcome.utilisation > worst) * np.int16(index), out=which)
            np.maximum(worst, outcome.utilisation, out=worst)
        remarks = [Remark(o.check.name, o.rule and o.rule.basis, note) for o in checked]
        otherwise = INCOMPLETE if note else PASS
        self.utilisation[rows] = worst
        self.codes[rows] = (worst <= self._threshold) * np.int8(otherwise - FAIL) + np.int8(FAIL)
        self.remark_codes[rows] = np.array([self._code(r) for r in remarks], np.int32).take(which)

    def _code(self, remark: Remark) -> int:
        return self._remarks.setdefault(remark, len(self._remarks))
