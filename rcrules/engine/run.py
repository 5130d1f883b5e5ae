"""The one path from members to outcomes. Checking, explaining, rating and designing all use it."""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from rcrules.engine import coverage
from rcrules.engine.binding import Binding, Plan
from rcrules.engine.outcomes import Outcome, compared, lines_of, named, stopped
from rcrules.mechanics.working import Split
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.kinds import KINDS
from rcrules.rules.figures import Comparison, Figure
from rcrules.rules.kinds import STRUCTURES
from rcrules.rules.parts import Doubt, Part
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import NUMBER

# Chooses some checks for a search. What is not a check, such as geometry, is then left out.
Selection = Callable[[Check, Part], bool]


def every_check(check: Check, part: Part) -> bool:
    return True


class Run(NamedTuple):
    sheet: Sheet
    parts: list[Part]
    outcomes: list[Outcome]
    out_of_scope: str = ""

    def greatest(self) -> Floats:
        """The greatest utilisation of a requirement, even one in doubt; NaN if there is none."""
        used = [o.utilisation for o in self.outcomes if o.required and o.utilisation is not None]
        return reduce(np.maximum, used) if used else np.asarray(np.nan)


class Runner(NamedTuple):
    """Runs batches under one rule set."""

    binding: Binding
    sheet_for: Callable[[Batch], Sheet]

    def run(self, batch: Batch, only: Selection | None = None) -> list[Run]:
        """One run for each set of the batch's members that takes the same branches."""
        runs = []
        with np.errstate(all="ignore"):
            pending = [batch.once(KINDS[batch.first("kind")].completed)]
            while pending:
                sheet = self.sheet_for(pending.pop())
                try:
                    runs.append(self._run(sheet, only))
                    self.binding.asked |= sheet.asked
                except Split as split:
                    order = np.argsort(split.sides, kind="stable")
                    edges = np.flatnonzero(np.diff(split.sides[order])) + 1
                    pending += map(sheet.batch.take, np.split(order, edges))
                    split.__traceback__ = sheet.work.split = None
        return runs

    def _run(self, sheet: Sheet, only: Selection | None) -> Run:
        try:
            if reason := _out_of_scope(sheet):
                run = Run(sheet, [], [], reason)
            else:
                parts = _parts(sheet)
                run = Run(sheet, parts, list(self._outcomes(sheet, parts, only)))
        except Exception as error:
            run = Run(sheet, [], [stopped(sheet, named("analysis"), "member", None, error)])
        if sheet.work.split:
            raise sheet.work.split
        return run

    def _outcomes(
        self, sheet: Sheet, parts: list[Part], only: Selection | None
    ) -> Iterator[Outcome]:
        worked = []
        for part in parts:
            plan = self.binding.plan(part)
            made = dict(_check_part(sheet, part, plan, only))
            worked.append((part, plan, made))
            yield from filter(None, made.values())
        batch = sheet.batch
        for doubt in parts:
            if isinstance(doubt, Doubt) and doubt.used in sheet.fields_read:
                batch = doubt.reread(batch)  # doubts add up
                yield from self._reread(sheet, doubt, batch, only)
        if only is None:
            yield from coverage.audit(sheet, self.binding, worked)

    def _reread(
        self, sheet: Sheet, doubt: Doubt, batch: Batch, only: Selection | None
    ) -> Iterator[Outcome]:
        other = sheet.with_members(batch)
        parts = [part for part in _parts(other) if doubt.on is None or doubt.on in part.tags]
        made = (_check_part(other, part, self.binding.plan(part), only) for part in parts)
        run = Run(other, parts, [outcome for some in made for _, outcome in some if outcome])
        rules = [o.rule for o in run.outcomes if o.required and o.rule]
        if rules:
            used = sheet.step("U", np.asarray(run.greatest()), NUMBER, f"utilisation {doubt.note}")
            limit = Figure("", np.ones(()), NUMBER, rules[0].source, "assumed", "requirement")
            comparison = Comparison(used, limit, note=doubt.note, unless=doubt.unless)
            yield compared(sheet, named(doubt.name), doubt.location, comparison)
        stops = (o for o in run.outcomes if o.blocking or o.status == "error")
        if stop := next(stops, None):
            yield stop._replace(check=named(doubt.name), lines=lines_of(sheet))


def _parts(sheet: Sheet) -> list[Part]:
    statics = STRUCTURES[sheet.kind].statics
    if isinstance(statics, str):
        sheet.work.statics_source = sheet.provision(statics).source
        parts = list(sheet.run_method(sheet.provision(statics)))
    else:
        parts = list(statics(sheet))
    return [*parts, Part(sheet, "member", "member", *sheet.kinds)]


def _out_of_scope(sheet: Sheet) -> str:
    ruleset, statics = sheet.ruleset, STRUCTURES[sheet.kind].statics
    listed = ruleset.kinds is None or sheet.kind in ruleset.kinds
    if not listed or (isinstance(statics, str) and not sheet.optional(statics)):
        return f"does not cover the kind {sheet.kind}"
    material = sheet.word("material")
    if material not in (ruleset.materials or (sheet.provision("material").word,)):
        return f"does not cover {material}"
    return ""


def _check_part(
    sheet: Sheet, part: Part, plan: Plan, only: Selection | None
) -> Iterator[tuple[Check, Outcome | None]]:
    for check in plan.checks if sheet.detailed else plan.deciding:
        if only and not only(check, part):
            continue
        rule, outcome = None, None
        try:
            rule = sheet.provision(check.provision, part.steel)
            if check in sheet.registry.owners:
                sheet.work.statics_source = rule.source
            if (comparison := check.run(sheet, part, rule)) is not None:
                outcome = compared(sheet, check, part.location, comparison)
        except (Exception, SystemExit) as error:
            outcome = stopped(sheet, check, part.location, rule, error, check in plan.needed)
        if sheet.work.split:
            raise sheet.work.split
        yield check, outcome
