"""A pass is earned: every way of failing is compared under a requirement, or waived in words."""

from collections.abc import Container, Iterator, Mapping, Sequence

from rcrules.checks.check import Check
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.parts import Part, Unchecked
from rcrules.checks.sheet import Sheet
from rcrules.engine.binding import Binding, Plan
from rcrules.engine.outcomes import Outcome, gap
from rcrules.model.where import Where, but
from rcrules.text import an

WAIVER = "Waived ("
# For each check that ran on a part, its outcomes; none if it had nothing to compare.
Made = Mapping[Check, list[Outcome]]


def audit(
    sheet: Sheet, binding: Binding, worked: Sequence[tuple[Part, Plan, Made]]
) -> Iterator[Outcome]:
    """What stands between the members and a pass, beyond the checks' own gaps."""
    kind, foreign = binding.registry.kinds[sheet.kind], binding.registry.owners
    modes = {mode.name: mode for mode in kind.modes}
    for part, plan, made in worked:
        for name, checks in plan.answers.items():
            mode = modes.get(name) or FailureMode(name, name, waivable=False)
            for reason, waived, where in _unanswered(sheet, mode, checks, made, foreign):
                if waived:
                    sheet.caution(f"{WAIVER}{name}): {reason}.", where)
                elif where is not False:
                    yield gap(sheet, f"{name}-unchecked", part.location, reason)._replace(
                        where=where
                    )

    for part in (part for part, _, _ in worked if isinstance(part, Unchecked)):
        yield gap(sheet, part.name, part.location, part.reason)._replace(where=part.where)
    if not kind.factored and sheet.factored:
        reason = f"{an(kind.name)} is worked at working loads, and the rule set has load factors"
        yield gap(sheet, "load-factors", "member", reason)
    open_to = {name for part, _, _ in worked for name in part.modes}
    for mode in modes.values():
        if not (mode.occasional or mode.name in open_to):
            yield gap(sheet, f"{mode.name}-unchecked", "member", f"nothing checks {mode.name}")
    if not open_to:
        yield gap(sheet, "analysis", "member", "no strength requirement was checked")

    added: dict[Check, bool] = {}
    for _, plan, made in worked:
        for check in made.keys() - plan.needed:
            if check.strength and check in foreign:
                added[check] = added.get(check, False) or bool(made[check])
    for check in sorted((c for c, answered in added.items() if not answered), key=lambda c: c.name):
        yield gap(sheet, check.name, "member", "a strength check returned nothing")
    for name in sorted(binding.unreadable):
        yield gap(sheet, "rule-set", "member", f"it gives `{name}`, which nothing can read")
    for misfit in sheet.batch.once(kind.misfits_in):
        found = gap(sheet, "geometry", "member", misfit.message)
        yield found._replace(status="no-data", missing=misfit.field, where=misfit.where)


def _unanswered(
    sheet: Sheet, mode: FailureMode, checks: Sequence[Check], made: Made, foreign: Container[object]
) -> Iterator[tuple[str, bool, Where]]:
    """Why a mode is open, or else waived, unless a check's own gap already says so."""
    if not checks:
        yield f"no check answers {mode.name}", False, True
    for check in checks:
        if not made[check] and check not in foreign and check.strength:
            if any(marks.force == "advice" for _, marks in sheet.provision(check.provision).marks):
                yield f"{mode.name} cannot be waived, and {check.name} is only advice", False, True
            continue
        silent: Where = True
        for outcome in made[check]:
            silent = but(silent, outcome.where)
            if outcome.required or outcome.blocking or outcome.status == "error":
                continue
            if not mode.waivable:
                yield (
                    f"{mode.name} cannot be waived, and {check.name} is no requirement",
                    False,
                    outcome.where,
                )
                continue
            where = outcome.where
            for other in (o for c, some in made.items() if mode.name in c.answers for o in some):
                where = but(where, other.where) if other.required else where
            unsaid = f"{check.name} is no requirement, and no reason is given for waiving it"
            yield outcome.waiver or unsaid, bool(outcome.waiver), where
        yield f"{check.name} compared nothing, so {mode.name} is not checked", False, silent
