"""The one path from members to outcomes. Checking, explaining, rating and designing all use it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial, reduce
from itertools import chain
from typing import NamedTuple

import numpy as np

from rcrules.checks.carried import UnknownLoad
from rcrules.checks.check import Check
from rcrules.checks.effects import Place
from rcrules.checks.parts import Doubt, Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, Gap
from rcrules.engine import coverage
from rcrules.engine.binding import Binding
from rcrules.engine.outcomes import Outcome, compared, lines_of, named, stopped
from rcrules.kinds.kind import Kind
from rcrules.mechanics.working import Working
from rcrules.model.batch import BATCH_ROWS, Batch
from rcrules.model.columns import Floats, Ints, Numbers
from rcrules.model.where import Split, at, pick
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
        greatest = reduce(np.maximum, used, np.asarray(-1.0))
        return np.where(greatest < 0, np.nan, greatest)


class Runner(NamedTuple):
    """Runs batches under one rule set."""

    binding: Binding
    sheet_for: Callable[[Batch], Sheet]

    def kind_of(self, batch: Batch) -> Kind:
        return self.binding.registry.kinds[batch.first("kind")]

    def run(self, batch: Batch, only: Selection | None = None) -> list[Run]:
        """One run for each set of the batch's members that takes the same branches."""
        with np.errstate(all="ignore"):
            return [run for _, run in batch.each(partial(self._run, only=only))]

    def _run(self, batch: Batch, only: Selection | None) -> Run:
        kind, owners = self.kind_of(batch), self.binding.registry.owners
        if foreign := self.binding.code.alike or kind in owners:
            batch.settle()
            if self.binding.careless and batch.size > 1:
                raise Split(np.arange(batch.size))
        sheet = self.sheet_for(batch)
        sheet.work.searching = only is not None
        try:
            if reason := out_of_scope(self.binding, sheet, kind):
                run = Run(sheet, [], [], reason)
            else:
                if kind.cases and (cases := kind.cases(sheet)):
                    batch = self._worst_of(*cases, only)
                    sheet = self._following(sheet, batch, kind)
                if (completed := batch.once(kind.completed)) is not batch:
                    sheet = self._following(sheet, completed, kind)
                    for name in (name for name in completed.columns if name not in batch.columns):
                        if how := batch.fields[name].derived:
                            sheet.note(f"`{name}` is not given: {how}.")
                parts = _parts(sheet, kind)
                run = Run(sheet, parts, list(self._outcomes(sheet, parts, only)))
        except Exception as error:
            stage = named("load-path" if isinstance(error, UnknownLoad) else "analysis")
            stops = stopped(sheet, stage, "member", None, error, True, owners.get(kind))
            run = Run(sheet, [], stops)
        if sheet.work.split:
            raise sheet.work.split
        self.binding.asked |= sheet.asked
        if foreign and batch.size > 1 and (only is None or self.binding.careless is None):
            self.binding.careless = not all(
                self._same_alone(run, m, only) for m in _extremes(batch)
            )
            if self.binding.careless:
                raise Split(np.arange(batch.size))
        return run

    def _following(self, sheet: Sheet, batch: Batch, kind: Kind) -> Sheet:
        """A sheet for the members as they now stand, with what has been said of them."""
        other = self.sheet_for(batch)
        other.notes.update(sheet.notes)
        out_of_scope(self.binding, other, kind)  # for what it says of the material
        return other

    def _worst_of(self, owners: Ints, copies: Batch, only: Selection | None) -> Batch:
        """Each member's worst copy. One that cannot be checked is worse than any that passes."""
        plain = Runner(self.binding, lambda batch: Sheet(batch, self.binding.code, Working()))
        (score, total), numbered = np.zeros((2, copies.size)), copies.renumbered()
        for start in range(0, copies.size, BATCH_ROWS):
            for run in plain.run(
                numbered.take(slice(start, start + BATCH_ROWS)), only or every_check
            ):
                used = np.nan_to_num(run.greatest(), posinf=1e300)
                for stop in (o for o in run.outcomes if o.blocking or o.status == "error"):
                    used = np.maximum(used, pick(stop.where, 1 + 1e-12 * np.minimum(used, 1), 0))
                score[run.sheet.batch.rows] = used
                # Copies tie where a check that ignores the load governs, such as the least steel.
                for outcome in (o for o in run.outcomes if o.required):
                    total[run.sheet.batch.rows] += np.maximum(np.asarray(outcome.utilisation), 0)
        order = np.lexsort((-total, -score, owners))
        return copies.take(order[np.diff(owners[order], prepend=-1) > 0])

    def _same_alone(self, run: Run, member: int, only: Selection | None) -> bool:
        """A plugin's code may let one member's figure stand for the batch."""
        alone = self._run(run.sheet.batch.take(np.array([member])), only)
        found = [
            [
                at(o.utilisation, place)
                for o in some.outcomes
                if o.utilisation is not None and at(o.where, place)
            ]
            for some, place in ((run, member), (alone, 0))
        ]
        return len(found[0]) == len(found[1]) and bool(
            np.allclose(found[0], found[1], rtol=1e-9, atol=0)
        )

    def _outcomes(
        self, sheet: Sheet, parts: list[Part], only: Selection | None
    ) -> Iterator[Outcome]:
        worked = []
        for part in parts:
            made = dict(self._check_part(part, only))
            worked.append((part, self.binding.plan(part), made))
            yield from chain(*made.values())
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
        parts = [
            p for p in _parts(other, self.kind_of(batch)) if doubt.on is None or doubt.on in p.tags
        ]
        made = (outcomes for part in parts for _, outcomes in self._check_part(part, only))
        run = Run(other, parts, list(chain(*made)))
        if any(outcome.required for outcome in run.outcomes):
            used = sheet.step("U", run.greatest(), NUMBER, f"utilisation {doubt.note}")
            limit = Figure("", np.ones(()), NUMBER, "the harsher reading", "assumed", "requirement")
            comparison = Comparison(used, limit, False, doubt.note, doubt.unless, ~np.isnan(used))
            yield from compared(sheet, named(doubt.name), doubt.location, comparison)
        stops = (o for o in run.outcomes if o.blocking or o.status == "error")
        if stop := next(stops, None):
            sheet.holds(stop.where)
            yield stop._replace(check=named(doubt.name), lines=lines_of(sheet))

    def _check_part(
        self, part: Part, only: Selection | None
    ) -> Iterator[tuple[Check, list[Outcome]]]:
        plan, sheet = self.binding.plan(part), part.sheet
        checks = plan.checks if sheet.detailed else plan.deciding
        checks = tuple(check for check in checks if only(check, part)) if only else checks
        for check in () if sheet.detailed or sheet.size == 1 else checks:
            if check in plan.needed:  # if a figure splits the batch, let it be before the statics
                with suppress(Exception):
                    check.rule_for(part)
        for check in checks:
            rule, outcomes, owner = None, [], self.binding.registry.owners.get(check)
            try:
                rule, where = check.rule_for(part)
                if (
                    rule
                    and not (sheet.detailed or owner or check in plan.needed)
                    and _is_advice(check, rule)
                ):
                    continue
                if rule and owner:
                    sheet.work.statics_source = rule.source
                if rule and (comparison := check.apply(part, rule, where)) is not None:
                    outcomes = compared(sheet, check, part.location, comparison)
                    if sheet.detailed and (place := _place_of(part)):
                        outcomes = [outcome._replace(place=place) for outcome in outcomes]
            except (Exception, SystemExit) as error:
                needed = check in plan.needed
                outcomes = stopped(sheet, check, part.location, rule, error, needed, owner)
            if sheet.work.split:
                raise sheet.work.split
            yield check, outcomes


def out_of_scope(binding: Binding, sheet: Sheet, kind: Kind) -> str:
    if not binding.covers(kind) or (
        isinstance(kind.statics, str) and not sheet.optional(kind.statics)
    ):
        return f"does not cover the kind {sheet.kind}"
    material, ruleset = sheet.word("material"), sheet.ruleset
    standard = (
        sheet.provision("material").word
        if "material" in ruleset.cases and not ruleset.materials
        else kind.materials[0]
    )
    return "" if material in (ruleset.materials or (standard,)) else f"does not cover {material}"


def _is_advice(check: Check, rule: Figure) -> bool:
    """Advice cannot touch a verdict, unless it is a warning to be shown beside one."""
    warns = check.written and check.written.warning
    return not warns and all(marks.force == "advice" for _, marks in rule.marks)


def _place_of(part: Part) -> Place | None:
    try:
        return part.place
    except Gap:  # the check did not need the part's own load
        return None


def _extremes(batch: Batch) -> set[int]:
    """The members with the least and the greatest of each field that varies."""
    varying = (c.values if isinstance(c, Numbers) else c.codes for c in batch.columns.values())
    ends = ((int(np.argmin(values)), int(np.argmax(values))) for values in varying)
    return {member for pair in ends if pair[0] != pair[1] for member in pair}


def _parts(sheet: Sheet, kind: Kind) -> list[Part]:
    if isinstance(kind.statics, str):
        sheet.work.statics_source = sheet.provision(kind.statics).source
        parts = list(sheet.run_method(sheet.provision(kind.statics)))
    else:
        parts = list(kind.statics(sheet))
    return [*parts, Part(sheet, "member", "member", *sheet.kinds)]
