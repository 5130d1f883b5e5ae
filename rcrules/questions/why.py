"""Why two rule sets differ on a member: the ratio of utilisations, shared among the provisions.

The member is run with every mixture of the two. Each provision's factor is its Shapley value in
the logarithm of the utilisation, so the factors multiply to the ratio, whatever the order.
"""

import math
from collections.abc import Callable, Sequence, Set

import attrs
import numpy as np

from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Figure, Gap
from rcrules.engine.binding import Binding
from rcrules.engine.job import Job
from rcrules.engine.run import Runner, every_check
from rcrules.engine.verdicts import Verdicts
from rcrules.errors import Problem, UsageError
from rcrules.mechanics.formula import only
from rcrules.model.batch import Batch
from rcrules.model.where import Where
from rcrules.questions.details import MemberResult, member_results
from rcrules.units.table import System

MOST_CAUSES = 14  # each one doubles the work


@attrs.frozen
class Cause:
    provision: str
    factor: float
    before: str
    after: str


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


class _Mixture(Sheet):
    """Takes each provision as the first rule set works it out or, if swapped, the second.

    A swapped method may ask for a figure that only its own rule set has, and is lent it. What a
    rule set lacked when it ran alone, it still lacks, so the two ends are the true results.
    """

    def __init__(
        self,
        pair: tuple[Sheet, Sheet],
        swapped: Callable[[str], bool],
        lacked: Sequence[Set[str]] = (),
    ) -> None:
        first = pair[0]
        super().__init__(first.batch, first.code, first.work)
        self._pair, self._swapped, self._lacked = pair, swapped, lacked
        self.asked_of: dict[tuple[str, str], None] = {}
        self.lacked: set[str] = set()

    def figure(self, name: str, bars: str, where: Where) -> Figure:
        self.asked_of[name, bars] = None
        side = self._swapped(name)
        try:
            return self._pair[side].figure(name, bars, where)
        except Gap:
            if self._lacked and name not in self._lacked[side]:
                return self._pair[not side].figure(name, bars, where)
            self.lacked.add(name)
            raise

    def with_members(self, batch: Batch) -> Sheet:
        first, second = (sheet.with_members(batch) for sheet in self._pair)
        return _Mixture((first, second), self._swapped, self._lacked)

    def declares(self, name: str) -> bool:
        return self._pair[self._swapped(name)].declares(name)

    def advises_only(self, name: str) -> bool:
        return self._pair[self._swapped(name)].advises_only(name)


def why(job: Job) -> Difference:
    """For a job of one member and two rule sets."""
    first, second = (member_results(job, ruleset)[0] for ruleset in job.rulesets)
    for result in (first, second):
        if not (result.utilisation and math.isfinite(result.utilisation)):
            state = result.note or f"its utilisation is {result.utilisation}"
            message = f"there is no ratio to explain: under {result.ruleset}, {state}"
            mend = "Choose two rule sets that both give it a utilisation."
            raise UsageError(Problem(message, mend, job.schedule.file, member=result.member))
    (batch,) = job.batches(job.rulesets[0])
    batch = job.registry.kinds[batch.first("kind")].completed(batch)
    one_code, other_code = job.rulesets
    pair = (job.runner(one_code).sheet_for(batch), job.runner(other_code).sheet_for(batch))
    both = attrs.evolve(
        one_code,
        cases={
            name: (*one_code.cases.get(name, ()), *other_code.cases.get(name, ()))
            for name in {**one_code.cases, **other_code.cases}
        },
        lineage=one_code.lineage | other_code.lineage,
        answers={**one_code.answers, **other_code.answers},
    )
    binding = Binding(both, job.registry)

    def group(name: str) -> str:
        return job.registry.provisions[name].group or name

    def run(sheet: _Mixture) -> float:
        runs = Runner(binding, lambda _: sheet).run(batch, every_check)
        return float(Verdicts(1).record(runs).utilisation[0])

    alone = [_Mixture(pair, lambda _: False), _Mixture(pair, lambda _: True)]
    for sheet in alone:
        run(sheet)
    differing: dict[str, dict[str, tuple[str, str]]] = {}
    asked, lacked = alone[0].asked_of | alone[1].asked_of, [sheet.lacked for sheet in alone]
    with np.errstate(all="ignore"):
        for name, bars in asked:
            (one, before), (other, after) = (_value(s, name, bars, job.units) for s in pair)
            if one != other and name != "material":
                differing.setdefault(group(name), {}).setdefault(name, (before, after))
    groups = list(differing)
    if len(groups) > MOST_CAUSES:
        message = f"{len(groups)} provisions differ, and at most {MOST_CAUSES} can be shared out"
        raise UsageError(Problem(message, "Compare closer rule sets.", member=first.member))

    def log_utilisation(mixture: int) -> float:
        chosen = {name for bit, name in enumerate(groups) if mixture >> bit & 1}
        utilisation = run(_Mixture(pair, lambda name: group(name) in chosen, lacked))
        if not 0 < utilisation < math.inf:
            gaps = first.note or second.note
            message = f"the two rule sets check too little in common to be mixed: {gaps}"
            raise UsageError(Problem(message, "Compare them with `explain`.", member=first.member))
        return math.log(utilisation)

    shares = shapley([log_utilisation(mixture) for mixture in range(2 ** len(groups))])
    causes = [
        Cause(name, math.exp(share), *_describe(name, differing[name]))
        for name, share in sorted(zip(groups, shares, strict=True), key=lambda c: -abs(c[1]))
        if abs(share) > 1e-14
    ]
    assert first.utilisation and second.utilisation
    return Difference(
        first,
        second,
        second.utilisation / first.utilisation,
        tuple(causes),
        tuple(job.caveats),
        job=job,
    )


def shapley(worth: list[float]) -> list[float]:
    """Each player's mean gain over all orders. Bit i of an index says whether player i is in."""
    count = len(worth).bit_length() - 1
    return [
        math.fsum(
            (worth[team | 1 << player] - worth[team]) / math.comb(count - 1, team.bit_count())
            for team in range(len(worth))
            if not team >> player & 1
        )
        / count
        for player in range(count)
    ]


def _value(sheet: Sheet, name: str, bars: str, units: System) -> tuple[object, str]:
    """Something to compare a provision by, and the words for it."""
    try:
        figure = sheet.provision(name, sheet.steel(bars))
    except Gap:
        return None, "none"
    value = only(figure.value)
    text = figure.word if math.isnan(value) else figure.measure.show(value, units)
    marks = "".join(f" ({m})" for m in (figure.basis, figure.force) if m in ("assumed", "advice"))
    return (figure.word if math.isnan(value) else value, figure.force), text + marks


def _describe(group: str, changes: dict[str, tuple[str, str]]) -> tuple[str, str]:
    before, after = (
        "; ".join(
            sides[i] if name == group else f"{name} {sides[i]}" for name, sides in changes.items()
        )
        for i in (0, 1)
    )
    return before, after
