"""The phrases that every format shares."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rcrules.codes.figures import Note
from rcrules.codes.provisions import CONCRETE
from rcrules.codes.ruleset import RuleSet, caveats_of
from rcrules.engine.coverage import WAIVER
from rcrules.engine.verdicts import OUT_OF_SCOPE, PASS, VERDICTS
from rcrules.questions.answers import Answers
from rcrules.questions.design.designs import Design
from rcrules.questions.details import CheckResult, MemberResult, sentences
from rcrules.questions.explain import Stage
from rcrules.questions.floors import Floor, Limit
from rcrules.questions.rate import Rating, Ratings
from rcrules.questions.steps import Step
from rcrules.units.measures import LENGTH, ROUNDING, SPAN, figures, round_towards
from rcrules.units.table import System

BASIS_MARKS = {"assumed": "*", "reported": "^"}
BASIS_LEGEND = {
    "*": "* assumed: the source is silent",
    "^": "^ reported of another body",
}
MOST_FLOORS = 20
NO_SAFETY_CLAIM = "Meeting a historical rule is no statement of safety today."


def ratio(utilisation: float | None) -> str:
    """Two decimals, or more where those would hide that the limit is passed."""
    if utilisation is None or math.isnan(utilisation):
        return ""
    if 1 + ROUNDING < utilisation < 1.005:
        return f"{max(utilisation, 1.001):.3f}"
    return f"{utilisation:.2f}" if utilisation < 1e3 else f"{utilisation:.2g}"


def marked(name: str | None, basis: str | None) -> str:
    return (name or "") + BASIS_MARKS.get(basis or "", "")


def comparison(check: CheckResult) -> str:
    """Such as `11,520 psi against 16,000 psi`."""
    if check.demand is None or check.limit is None:
        return check.note
    demand, limit = (f"{figures(v)} {check.unit}".strip() for v in (check.demand, check.limit))
    text = f"{demand} against {'a least of ' if check.minimum else ''}{limit}"
    return ", ".join(filter(None, [text, check.note, check.row]))


def against(check: CheckResult) -> str:
    """Such as `11,520 / 16,000* psi`."""
    if check.demand is None or check.limit is None:
        return check.note
    limit = "min " * check.minimum + marked(figures(check.limit), check.basis)
    numbers = f"{figures(check.demand)} / {limit} {check.unit}".strip()
    return ", ".join(filter(None, [numbers, check.note, check.row]))


def place(check: CheckResult, units: System) -> str:
    """Such as `span, 8.5 ft`."""
    if check.position is None:
        return check.location
    return f"{check.location}, {figures(round(check.position, 2))} {SPAN.unit(units)}"


def result_of(step: Step) -> str:
    """A step's value with its unit, and again in the usual unit where that differs."""
    value = f"{figures(step.value, 5)} {step.unit}".strip() if step.value is not None else ""
    return f"{value} = {step.customary}" if step.customary else value


def _is_minor_gap(check: CheckResult) -> bool:
    return check.status in ("no-data", "not-covered") and check.force != "requirement"


def is_worked(stage: Stage) -> bool:
    """Whether a stage has anything to show, beyond a mention in `unchecked`."""
    return not _is_minor_gap(stage.check) or any(step.formula for step in stage.steps)


def unchecked(checks: Iterable[CheckResult]) -> list[str]:
    reasons: dict[str, dict[str, None]] = {}
    gaps = list(filter(_is_minor_gap, checks))
    wanting = {check.check for check in gaps if check.status == "no-data"}
    for check in (c for c in gaps if c.status == "no-data" or c.check not in wanting):
        reason = "Not covered" if check.status == "not-covered" else f"Advice that {check.note}"
        reasons.setdefault(reason, {})[check.check] = None
    return [f"{reason}: {', '.join(names)}." for reason, names in reasons.items()]


def counts(answers: Answers) -> dict[str, dict[str, int]]:
    """For each rule set, how many members have each verdict, best first."""
    return {
        ruleset.id: dict(
            reversed([*zip(VERDICTS, np.bincount(codes, minlength=5).tolist(), strict=True)])
        )
        for ruleset, codes in zip(answers.rulesets, answers.codes.T, strict=True)
    }


def tallies(answers: Answers) -> Iterator[str]:
    for ruleset, tally in counts(answers).items():
        counted = ", ".join(f"{count:,} {word}" for word, count in tally.items() if count)
        yield f"{ruleset}: {counted}"


def general_notes(answers: Answers) -> list[str]:
    """What is said once, beneath the verdicts, in every format that people read."""
    idle = (answers.codes == OUT_OF_SCOPE).all(axis=0)
    used = [ruleset for ruleset, skip in zip(answers.rulesets, idle, strict=True) if not skip]
    caveats = [*caveats_of(used or answers.rulesets), *answers.own_caveats]
    return [*_unlimited(answers), *_standard_materials(answers, used), *caveats]


def closing_notes(answers: Answers) -> list[str]:
    """The general notes and, after a rating, the answer for each floor."""
    floors = floor_ratings(answers, MOST_FLOORS) if isinstance(answers, Ratings) else ()
    return [*general_notes(answers), *floors]


def down(value: float, digits: int = 3) -> str:
    return figures(round_towards(value, up=False, digits=digits))


def rated(rating: Rating) -> tuple[str, str]:
    """The load and the factor, rounded down."""
    load = "-" if rating.load is None else f"{down(rating.load, 4)} {rating.unit}"
    return load, "-" if rating.factor is None else down(rating.factor)


def least_area(value: object, unit: str) -> str:
    return f"{figures(round_towards(value, up=True))} {unit}" if isinstance(value, float) else "-"


def more_of_a_design(design: Design, units: System) -> Iterator[str]:
    """What there is to say beyond its main bars."""
    steel = design.other_steel
    for name in (name for name in steel if name.endswith("steel_area")):
        bars = steel[name.replace("steel_area", "bars")] or "-"
        unit = design.other_units.get(f"{name}_unit", design.unit)
        yield f"{name}: {least_area(steel[name], unit)}, {bars}"
    if inset := steel.get("compression_depth"):
        yield f"compression_depth: {inset}"
    if design.depth:
        yield f"`{design.depth_field}` of {figures(design.depth)} {LENGTH.unit(units)} would do"
    if design.still_fails:
        yield f"would still fail: {', '.join(design.still_fails)}"


def floor_ratings(ratings: Ratings, most: int | None = None) -> Iterator[str]:
    """A sentence for each floor and rule set: of the weakest `most` floors, if there are more."""
    count = len(ratings.rulesets)
    floors = [ratings.floors[i : i + count] for i in range(0, len(ratings.floors), count)]
    total = len(floors)
    if floors and (loose := ratings.loose):
        yield f"On no load path, and so in no floor's rating: {some(loose)}."
    if most and total > most:
        floors.sort(key=lambda each: min(floor.factor or 0 for floor in each))
        yield f"The weakest {most} of {total:,} floors are shown."
    for floor in (floor for each in floors[:most] for floor in each):
        name = f"the floor with {floor.group}" if total > 1 else "the floor"
        yield f"{floor.ruleset}: {name} {floor_rating(floor)}"


def floor_rating(floor: Floor) -> str:
    def allowed(limit: Floor | Limit) -> str:
        if limit.live_load:
            return f"{down(limit.live_load)} {floor.unit}"
        if limit.factor:
            return f"{down(limit.factor)} × its live loads"
        return "no live load"

    if floor.factor is None and floor.verdict != "fail":
        return f"has no rating ({floor.note})."
    bound = "at most " * (floor.verdict != "pass" and floor.factor is not None)
    text = f"takes {bound}{allowed(floor)}, limited by {floor.member} ({floor.governing})."
    if others := [f"{n.member} ({n.governing}), {allowed(n)}" for n in floor.next if n.factor]:
        text += f" Next: {'; '.join(others)}."
    return f"{text} {floor.note[:1].upper()}{floor.note[1:]}." if floor.note else text


def _unlimited(answers: Answers) -> Iterator[str]:
    """A limit that a rule set lacks bears only on the members that it passes."""
    column, kinds = answers.job.schedule.stored.get("kind"), answers.job.registry.kinds
    if column is None:
        return
    for code, name in enumerate(column.values):
        for provision, said in kinds[name].unlimited.items() if name in kinds else ():
            passes = (answers.codes[column.codes == code] == PASS).any(axis=0)
            if silent := [
                r.id
                for r, passed in zip(answers.rulesets, passes, strict=True)
                if passed and provision not in (*r.cases, *(c.name for c in r.checks))
            ]:
                yield f"{said} under {', '.join(silent)}."


def _standard_materials(answers: Answers, rulesets: Sequence[RuleSet]) -> list[str]:
    """What each rule set takes where a member names no material."""
    column = answers.job.schedule.stored.get("material")
    takers: dict[str, list[str]] = {}
    for ruleset in () if column is not None and column.codes.all() else rulesets:
        if cases := ruleset.cases.get("material"):
            takers.setdefault(cases[-1].text, []).append(ruleset.id)
    unusual = [f"{m} under {', '.join(ids)}" for m, ids in takers.items() if m != CONCRETE]
    rest = ["otherwise " * bool(unusual) + CONCRETE] * (CONCRETE in takers)
    taken = "; ".join(unusual + rest)
    return [f"With no material given: {taken}."] if taken else []


def remarks(results: Answers, rows: list[int]) -> list[str]:
    """Each note once, with its members and rule sets. A waiver bears only on a pass."""
    ids, codes = results.job.schedule[rows].ids, results.codes[rows]
    notes, pieces = results.remarks("note", rows), results.remarks("pieces", rows)
    said: dict[str, dict[str, list[str]]] = {}
    for place in sorted(np.ndindex(codes.shape), key=lambda place: codes[place] == PASS):
        for note in str(pieces[place] or notes[place]).splitlines():
            if codes[place] == PASS or not (
                codes[place] == OUT_OF_SCOPE or note.startswith(WAIVER)
            ):
                under = said.setdefault(note, {}).setdefault(ids[place[0]], [])
                under.append(results.rulesets[place[1]].id)
    lines = []
    for note, members in said.items():
        alike: dict[tuple[str, ...], list[str]] = {}
        for member, under in members.items():
            alike.setdefault(tuple(r.id for r in results.rulesets if r.id in under), []).append(
                member
            )
        whom = (
            ("all" if len(names) == len(results) > 2 else some(names))
            + f" under {', '.join(sets)}" * (len(sets) < len(results.rulesets))
            for sets, names in alike.items()
        )
        lines.append(f"{'; '.join(whom)}: {note}")
    return lines


def shown(results: Answers, up_to: int, worst: int) -> tuple[list[int], str]:
    """The members to show: all of them, or else the worst, with a sentence that says so."""
    if len(results) <= up_to:
        return list(range(len(results))), ""
    return results.worst(worst), f"The worst {worst:,} of {len(results):,} members are shown."


def merged_assumptions(results: Iterable[MemberResult]) -> dict[str, list[str]]:
    """For each rule set, every assumption once, with the members if it is not true of all."""
    totals: Counter[str] = Counter()
    members: dict[str, dict[str, list[str]]] = {}
    assumed: dict[str, dict[Note, None]] = {}
    for result in results:
        totals[result.ruleset] += bool(result.notes)
        for note in result.notes:
            if note.reason:
                assumed.setdefault(result.ruleset, {})[note] = None
            else:
                members.setdefault(result.ruleset, {}).setdefault(note.text, []).append(
                    result.member
                )
    return {
        ruleset: [
            *(
                text if len(ids) == total else f"{text} [{some(ids)}]"
                for text, ids in members.get(ruleset, {}).items()
            ),
            *sentences(assumed.get(ruleset, ())),
        ]
        for ruleset, total in totals.items()
        if total
    }


def some(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
