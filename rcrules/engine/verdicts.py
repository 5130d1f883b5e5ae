"""From the outcomes of runs to one verdict, utilisation and governing check for each member."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any, Literal, NamedTuple

import numpy as np

from rcrules.engine.outcomes import Outcome
from rcrules.engine.run import Run
from rcrules.errors import Problem
from rcrules.model.columns import Floats, Ints, Rows, as_slice
from rcrules.model.where import at, distinct
from rcrules.units.measures import ROUNDING

Verdict = Literal["error", "out-of-scope", "fail", "incomplete", "pass"]
VERDICTS: tuple[Verdict, ...] = ("error", "out-of-scope", "fail", "incomplete", "pass")
ERROR, OUT_OF_SCOPE, FAIL, INCOMPLETE, PASS = range(5)


class Remark(NamedTuple):
    """What is said of a verdict: the governing check, and why it is not a plain pass or fail."""

    governing: str | None = None
    basis: str | None = None
    note: str = ""
    pieces: str = ""  # the same note, with a line for each thing that it says


def threshold(tolerance: float) -> float:
    return (1 + tolerance) * (1 + ROUNDING)


def gaps_of(outcomes: Iterable[Outcome]) -> str:
    """What could not be checked, with the checks that share a reason listed together."""
    reasons: dict[str, dict[str, None]] = {}
    for outcome in outcomes:
        reasons.setdefault(f"{outcome.status}: {outcome.note}", {})[outcome.check.name] = None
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

    def amend(self, rows: Ints, change: Callable[[Remark], Remark]) -> None:
        if not len(rows):
            return
        remarks = self.remarks
        old, places = np.unique(self.remark_codes[rows], return_inverse=True)
        new = [self._code(change(remarks[code])) for code in old]
        self.remark_codes[rows] = np.array(new, np.int32)[places]

    def remark(self, rows: Ints, note: str, *, instead: bool = False) -> None:
        """Put `note` before what is already said of these members, or `instead` of it."""

        def change(old: Remark) -> Remark:
            kept = Remark() if instead else old
            return old._replace(
                note="; ".join(filter(None, [note, kept.note])),
                pieces="\n".join(filter(None, [note, kept.pieces or kept.note])),
            )

        self.amend(rows, change)

    def overrule(self, rows: Ints, code: int, note: str) -> None:
        self.codes[rows] = code
        self.remark_codes[rows] = self._code(Remark(note=note))

    def _record(self, run: Run, rows: Rows) -> None:
        stops = [o for o in run.outcomes if o.blocking or o.status == "error"]
        broken = [outcome for outcome in stops if outcome.status == "error"]
        for outcome in broken:
            message = f"under {run.sheet.ruleset.id}, the check {outcome.check.name} {outcome.note}"
            self.problems[Problem(message, plugin=outcome.plugin)] = None
        if broken or run.out_of_scope:
            self.codes[rows] = ERROR if broken else OUT_OF_SCOPE
            note = run.out_of_scope or gaps_of(
                o for o in stops if o.where is True or o.status == "error"
            )
            self.remark_codes[rows] = self._code(Remark(note=note))
            return

        checked = [outcome for outcome in run.outcomes if outcome.required]
        worst = np.full(run.sheet.size, -1.0)
        which = np.zeros(run.sheet.size, np.int16)  # from 1; 0 where nothing was compared
        doubts = []
        for index, outcome in enumerate(checked, 1):
            assert outcome.utilisation is not None and outcome.comparison
            used = outcome.utilisation
            if outcome.comparison.unless:
                doubts.append((outcome, used > self._threshold))
                used = np.where(used > self._threshold, -1.0, used)
            np.maximum(which, (used > worst) * np.int16(index), out=which)
            np.maximum(worst, used, out=worst)
        holds = worst <= self._threshold
        stops += [outcome.in_doubt(over & holds) for outcome, over in doubts]
        cautions = [(note.text, where) for note, where in run.sheet.notes.items() if note.beside]

        def remark(member: int, place: int) -> Remark:
            gaps = gaps_of(o for o in stops if at(o.where, member))
            said = [text for text, where in cautions if at(where, member)]
            note = ". ".join(filter(None, [gaps, " ".join(said)]))
            pieces = "\n".join(filter(None, [gaps, *said]))
            if not place:
                return Remark(note=note, pieces=pieces)
            governing = checked[place - 1]
            return Remark(
                governing.check.name, governing.rule and governing.rule.basis, note, pieces
            )

        masks = [*(outcome.where for outcome in stops), *(where for _, where in cautions)]
        groups: Ints = which
        sorts = [(0, place) for place in range(len(checked) + 1)]
        if any(mask is not True and mask is not False for mask in masks):
            samples, groups = distinct([which, *masks])
            sorts = [(member, which[member]) for member in samples]
        codes = np.array([self._code(remark(*sort)) for sort in sorts], np.int32)
        self.remark_codes[rows] = codes.take(groups)
        self.utilisation[rows] = np.where(which, worst, np.nan) if not which.all() else worst
        stopped: Any = reduce(
            np.logical_or, (np.asarray(o.where) for o in stops), np.asarray(False)
        )
        earned = (which > 0) & ~stopped
        self.codes[rows] = holds * (earned + np.int8(INCOMPLETE - FAIL)) + np.int8(FAIL)

    def _code(self, remark: Remark) -> int:
        return self._remarks.setdefault(remark, len(self._remarks))
