"""Checking a schedule. Only the verdicts are kept; the detail is worked again when asked for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcrules.engine.job import Job, Progress
from rcrules.engine.verdicts import OUT_OF_SCOPE, PASS, Verdicts
from rcrules.model.columns import Floats, Mask, frozen
from rcrules.questions.answers import Answers
from rcrules.questions.details import MemberResult, member_results

DETAIL_ROWS = 2_000


class Results(Answers):
    """The verdicts of every member under every rule set."""

    def __init__(self, job: Job, verdicts: Sequence[Verdicts], utilisation: Floats) -> None:
        super().__init__(job, verdicts)
        self._utilisation = utilisation

    @property
    def utilisation(self) -> Floats:
        """Members × rule sets; NaN where there is none, and inf where there is no resistance."""
        return frozen(self._utilisation.T)

    @property
    def passed(self) -> Mask:
        """For each member: it passes every rule set that covers it, and at least one does."""
        passes = (self.codes == PASS) & (not self.job.unloaded)
        return np.asarray((passes | (self.codes == OUT_OF_SCOPE)).all(1) & passes.any(1))

    def details(self, member: str | int | None = None) -> Iterator[MemberResult]:
        """Every check, with its source: for one member, by id or position, or for them all."""
        if member is None:
            return self.details_of(range(len(self)))
        return self.details_of([self.job.schedule.position(member)])

    def details_of(self, rows: Sequence[int]) -> Iterator[MemberResult]:
        for start in range(0, len(rows), DETAIL_ROWS):
            job = self.subset(rows[start : start + DETAIL_ROWS])
            for results in zip(*(member_results(job, r) for r in self.rulesets), strict=True):
                yield from results

    def _strain(self) -> Floats:
        return np.asarray(np.fmax.reduce(self.utilisation, axis=1, initial=0))

    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        return {"utilisation": self.utilisation[rows]}


def check(job: Job, progress: Progress | None = None) -> Results:
    utilisation = np.full((len(job.rulesets), len(job.schedule)), np.nan)
    verdicts = [Verdicts(len(row), job.tolerance, into=row) for row in utilisation]
    for column, batch in job.work(progress):
        verdicts[column].record(job.runner(job.rulesets[column]).run(batch))
    return Results(job, verdicts, utilisation)
