"""The ratio of a member's utilisations under two rule sets, shared among its causes.

The member is run with every mixture of the two. Each cause's factor is its Shapley value in the
logarithm of the utilisation, so the factors multiply to the ratio, whatever the order.
"""

import math

import attrs
import numpy as np

from rcrules.engine.job import Job
from rcrules.errors import Problem, UsageError
from rcrules.questions.details import MemberResult, member_results
from rcrules.questions.why import coarse, fine
from rcrules.questions.why.shapley import Cause, Unmixable


@attrs.frozen
class Difference:
    """`ratio` is the second utilisation over the first, and is the product of the factors."""

    first: MemberResult
    second: MemberResult
    ratio: float
    causes: tuple[Cause, ...]  # greatest effect first
    caveats: tuple[str, ...]
    job: Job = attrs.field(kw_only=True, repr=False, eq=False)

    def to_json(self) -> str:
        """The document that the command line writes."""
        assert self.job.write
        return self.job.write(self, "json")


def why(job: Job) -> Difference:
    """For a job of one member and two rule sets."""
    first, second = (member_results(job, ruleset)[0] for ruleset in job.rulesets)
    for result in (first, second):
        if not (result.utilisation and math.isfinite(result.utilisation)):
            state = result.note or f"its utilisation is {result.utilisation}"
            message = f"there is no ratio to explain: under {result.ruleset}, {state}"
            mend = "Choose two rule sets that both give it a utilisation."
            raise UsageError(Problem(message, mend, job.schedule.file, member=result.member))
    assert first.utilisation and second.utilisation
    ratio = second.utilisation / first.utilisation
    with np.errstate(all="ignore"):
        try:
            causes = fine.by_provision(job)
            if not math.isclose(math.prod(cause.factor for cause in causes), ratio, rel_tol=1e-10):
                raise Unmixable
        except Unmixable:
            causes = coarse.by_subject(job, (first.utilisation, second.utilisation))
    return Difference(first, second, ratio, tuple(causes), tuple(job.caveats), job=job)
