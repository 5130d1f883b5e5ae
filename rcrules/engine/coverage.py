"""A pass is earned: every way of failing is compared under a requirement, or waived in words."""

from collections.abc import Iterator, Mapping, Sequence

from rcrules.engine.binding import Binding, Plan
from rcrules.engine.outcomes import Outcome, gap
from rcrules.model.batch import Batch
from rcrules.model.fit import Misfit
from rcrules.model.kinds import KINDS
from rcrules.rules.failure_modes import FailureMode
from rcrules.rules.kinds import STRUCTURES
from rcrules.rules.parts import Part
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet

# For each check that ran on a part, its outcome; None if it had nothing to compare.
Made = Mapping[Check, Outcome | None]


def audit(
    sheet: Sheet, binding: Binding, worked: Sequence[tuple[Part, Plan, Made]]
) -> Iterator[Outcome]:
    """What stands between the members and a pass, beyond the checks' own gaps."""
    modes = {mode.name: mode for mode in STRUCTURES[sheet.kind].modes}
    waivers: dict[str, dict[str, None]] = {}
    for part, plan, made in worked:
        for name, checks in plan.answers.items():
            mode = modes.get(name) or FailureMode(name, name, waivable=False)
            if unanswered := _unanswered(sheet, mode, checks, made, waivers):
                yield gap(sheet, f"{name}-unchecked", part.location, unanswered)
    for reason, names in waivers.items():
        sheet.caution(f"Waived ({' and '.join(names)}): {reason}.")

    open_to = {name for part, _, _ in worked for name in part.modes}
    for mode in modes.values():
        if not (mode.occasional or mode.name in open_to):
            yield gap(sheet, f"{mode.name}-unchecked", "member", f"nothing checks {mode.name}")
    if not open_to:
        yield gap(sheet, "analysis", "member", "no strength requirement was checked")

    added: dict[Check, bool] = {}
    for _, plan, made in worked:
        for check in made.keys() - plan.needed:
            if check.strength and check in sheet.registry.owners:
                added[check] = added.get(check, False) or made[check] is not None
    for check in sorted((c for c, answered in added.items() if not answered), key=lambda c: c.name):
        yield gap(sheet, check.name, "member", "a strength check returned nothing")
    for name in sorted(binding.unreadable):
        yield gap(sheet, "rule-set", "member", f"it gives `{name}`, which nothing can read")
    for misfit in sheet.batch.once(_misfits):
        found = gap(sheet, "geometry", "member", misfit.message)
        yield found._replace(status="no-data", missing=misfit.field, where=misfit.where)


def _unanswered(
    sheet: Sheet,
    mode: FailureMode,
    checks: Sequence[Check],
    made: Made,
    waivers: dict[str, dict[str, None]],
) -> str:
    """Why a mode is open, unless a check's own gap already says so. Waivers are gathered."""
    if not checks:
        return f"no check answers {mode.name}"
    for check in checks:
        outcome = made[check]
        if outcome is None:
            if check in sheet.registry.owners or not check.answers:
                return f"{check.name} compared nothing, so {mode.name} is not checked"
            if sheet.provision(check.provision).force == "advice":
                return f"{mode.name} cannot be waived, and {check.name} is only advice"
        elif not (outcome.required or outcome.blocking or outcome.status == "error"):
            if not mode.waivable:
                return f"{mode.name} cannot be waived, and {check.name} is no requirement"
            if any(o and o.required and mode.name in c.answers for c, o in made.items()):
                continue
            if not outcome.waiver:
                return f"{check.name} is no requirement, and no reason is given for waiving it"
            waivers.setdefault(outcome.waiver, {})[mode.name] = None
    return ""


def _misfits(batch: Batch) -> list[Misfit]:
    return [misfit for misfit in KINDS[batch.first("kind")].misfits(batch) if misfit.where.any()]
