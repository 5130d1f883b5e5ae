"""Causes provision by provision, for two rule sets that work in the same way."""

import math
from collections.abc import Callable, Collection, Sequence, Set
from functools import partial

import attrs

from rcrules.checks.arrivals import Arrivals
from rcrules.checks.sheet import Code, Sheet
from rcrules.codes.figures import Figure, Gap, NotCovered
from rcrules.codes.lookup import Scope
from rcrules.codes.reading import refuse_circles
from rcrules.codes.ruleset import OF_A_CHECK, RuleSet
from rcrules.engine.binding import Binding
from rcrules.engine.job import Job
from rcrules.engine.run import Runner, every_check
from rcrules.engine.verdicts import Verdicts
from rcrules.errors import Unreadable
from rcrules.mechanics.formula import only
from rcrules.mechanics.working import Working
from rcrules.model.batch import Batch
from rcrules.model.building import building_rows
from rcrules.model.where import Where
from rcrules.questions.why.shapley import Cause, Change, Unmixable, causes
from rcrules.units.measures import FORCE, LINE_LOAD, Measure
from rcrules.units.table import System

CARRIED = "carried loads"
MOST_CAUSES = 12  # each one doubles the work


class _Mixture(Sheet):
    """Takes each provision as the first rule set works it out or, if swapped, the second.

    A swapped method may ask for a figure that only its own rule set has, and is lent it. What a
    rule set lacked when it ran alone, it still lacks, so the two ends are the true results.
    """

    def __init__(
        self,
        code: Code,
        pair: tuple[Sheet, Sheet],
        swapped: Callable[[str], bool],
        lacked: Sequence[Set[str]] = (),
    ) -> None:
        first = pair[0]
        super().__init__(first.batch, code, first.work)
        self._pair, self._swapped, self._lacked = pair, swapped, lacked
        self.asked_of: dict[tuple[str, str], None] = {}
        self.lacked: set[str] = set()

    def figure(self, name: str, scope: Scope, where: Where) -> Figure:
        self.asked_of[name, scope.bars] = None
        side = self._swapped(name)
        try:
            if name not in self._pair[side].lexicon.provisions:
                raise NotCovered(f"no rule for `{name}`")
            return self._pair[side].figure(name, scope, where)
        except Gap:
            if self._lacked and name not in self._lacked[side]:
                return self._pair[not side].figure(name, scope, where)
            self.lacked.add(name)
            raise

    def arrivals(self) -> Arrivals:
        return self._pair[self._swapped(CARRIED)].arrivals()

    def with_members(self, batch: Batch) -> Sheet:
        first, second = (sheet.with_members(batch) for sheet in self._pair)
        other = _Mixture(self.code, (first, second), self._swapped, self._lacked)
        vars(other).update(asked_of=self.asked_of, lacked=self.lacked)
        return other

    def declares(self, name: str) -> bool:
        side = self._pair[self._swapped(name)]
        return name in side.lexicon.provisions and side.declares(name)

    def advises_only(self, name: str) -> bool:
        return self._pair[self._swapped(name)].advises_only(name)


def by_provision(job: Job) -> list[Cause]:
    one, other = job.rulesets
    codes = [job.binding(ruleset).code for ruleset in job.rulesets]
    if one.answers != other.answers or ("load_combinations" in one.cases) != (
        "load_combinations" in other.cases
    ):
        raise Unmixable
    binding, (batch,) = Binding(_both(one, other), job.registry), job.schedule.batches()
    code = binding.code
    made: list[_Mixture] = []

    def group(name: str) -> str:
        return name if name == CARRIED else binding.lexicon.provisions[name].group or name

    def utilisation(swapped: Callable[[str], bool], lacked: Sequence[Set[str]] = ()) -> float:
        def sheet_for(members: Batch) -> Sheet:
            first, second = (Sheet(members, own, Working()) for own in codes)
            made.append(_Mixture(code, (first, second), swapped, lacked))
            return made[-1]

        made.clear()
        runs = Runner(binding, sheet_for).run(batch, every_check)
        return float(Verdicts(1).record(runs).utilisation[0])

    asked: dict[tuple[str, str], None] = {}
    lacked = []
    for side in (False, True):
        utilisation(partial(_always, side))
        asked |= {key: None for sheet in made for key in sheet.asked_of}
        lacked.append({name for sheet in made for name in sheet.lacked})
    pair = [Sheet(made[-1].batch, own, Working()) for own in codes]
    differing: dict[str, dict[str, tuple[str, str]]] = {}
    for name, bars in asked:
        (this, before), (that, after) = (_value(sheet, name, bars, job.units) for sheet in pair)
        if this != that and name != "material":
            differing.setdefault(group(name), {}).setdefault(name, (before, after))
    if batch.has("carries"):
        before, after = (_carried(sheet, job.units) for sheet in pair)
        differing[CARRIED] = {CARRIED: (before, after)}
    if len(differing) > MOST_CAUSES:
        raise Unmixable

    def mixed(chosen: Collection[str]) -> float:
        return utilisation(lambda name: group(name) in chosen, lacked)

    return causes(
        [Change(name, *_describe(name, sides)) for name, sides in differing.items()], mixed
    )


def _carried(sheet: Sheet, units: System) -> str:
    arrivals = sheet.arrivals()
    building = arrivals.building
    links = building.links_of(int(building_rows(sheet.batch.columns)[0]))
    sums: dict[Measure, float] = {}
    for link in links:
        measure = LINE_LOAD if building.is_slab[building.links.carried[link]] else FORCE
        sums[measure] = sums.get(measure, 0.0) + float(arrivals.each[link].sum())
    return " and ".join(measure.show(load, units) for measure, load in sums.items())


def _always(answer: bool, name: str) -> bool:
    return answer and name != "material"  # which says only whether the member is in scope


def _both(one: RuleSet, other: RuleSet) -> RuleSet:
    """A rule set that binds the checks of each."""
    checks = {check.name: check for check in one.checks}
    if any(checks.setdefault(check.name, check) != check for check in other.checks):
        raise Unmixable
    cases = {
        n: (*one.cases.get(n, ()), *other.cases.get(n, ())) for n in {**one.cases, **other.cases}
    }
    try:
        refuse_circles(cases)
    except Unreadable:
        raise Unmixable from None
    terms, lineage = {**one.terms, **other.terms}, one.lineage | other.lineage
    return attrs.evolve(
        one, cases=cases, terms=terms, checks=tuple(checks.values()), lineage=lineage
    )


def _value(sheet: Sheet, name: str, bars: str, units: System) -> tuple[object, str]:
    """Something to compare a provision by, and the words for it."""
    if name in sheet.ruleset.by_part or name.startswith(OF_A_CHECK):
        cases = sheet.ruleset.cases.get(name, ())
        return cases or None, "; ".join(case.text for case in cases) or "none"
    if name not in sheet.lexicon.provisions:
        return None, "none"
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
