"""What is said beneath the verdicts, in every format that people read."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rcrules.codes.figures import Note
from rcrules.codes.provisions import CONCRETE
from rcrules.codes.ruleset import RuleSet, caveats_of
from rcrules.engine.coverage import WAIVER
from rcrules.engine.verdicts import OUT_OF_SCOPE, PASS
from rcrules.questions.answers import Answers
from rcrules.questions.details import MemberResult, sentences
from rcrules.questions.rate import Ratings
from rcrules.report.allowances import floor_ratings
from rcrules.report.wording import some

MOST_FLOORS = 20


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
