"""What the report says first: the verdicts, the ratings, and why the rule sets differ."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcrules.codes.provisions import STAND_INS
from rcrules.engine.verdicts import FAIL, PASS
from rcrules.errors import UsageError
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.questions.design.designs import Designs, design
from rcrules.questions.details import MemberResult
from rcrules.questions.rate import Ratings, rate
from rcrules.questions.why.difference import Difference, why
from rcrules.report import allowances, wording

LISTED_MEMBERS = 2_000
RATED_MEMBERS = 200  # of a schedule with no load paths


class Entry(NamedTuple):
    """One member under one rule set. A table is sorted by `key`."""

    verdict: str
    figure: str
    below: str
    key: float
    bar: float | None = None  # the utilisation
    short: bool = False  # it is rated for less than its own load


def table_of(answers: Answers, rows: list[int]) -> list[dict[str, Any]]:
    schedule, count = answers.job.schedule[rows], len(answers.rulesets)
    kinds, own = schedule.words("kind"), schedule.user_fields()
    entries = _entries(answers, rows)
    disagree = answers.disagree
    return [
        {
            "position": row,
            "id": member,
            "kind": kinds[index] or "",
            "own": {n: values[index] for n, values in own.items() if values[index] is not None},
            "disagree": disagree[row],
            "cells": list(islice(entries, count)),
        }
        for index, (row, member) in enumerate(zip(rows, schedule.ids, strict=True))
    ]


def _entries(answers: Answers, rows: list[int]) -> Iterator[Entry]:
    whole = len(rows) == len(answers)  # otherwise the few that are listed are worked again
    if isinstance(answers, Ratings):
        for r in answers if whole else rate(answers.subset(rows)):
            load, factor = allowances.rated(r)
            below = [f"factor {factor}" * (factor != "-"), wording.marked(r.governing, r.basis)]
            said, key = ", ".join(filter(None, below)), r.factor or r.load or 0
            yield Entry(r.verdict, load, said, key, short=bool(r.factor and r.factor < 1))
    elif isinstance(answers, Designs):
        for d in answers if whole else design(answers.subset(rows)):
            below = [d.bars or "", *allowances.more_of_a_design(d, answers.units)]
            area = allowances.least_area(d.steel_area, d.unit)
            yield Entry(d.verdict, area, "; ".join(filter(None, below)), d.steel_area or 0)
    else:
        assert isinstance(answers, Results)
        grids = (answers.remarks(name, rows).ravel() for name in ("governing", "basis"))
        verdicts, used = answers.verdict_words(rows).ravel(), answers.utilisation[rows].ravel()
        for verdict, u, governing, basis in zip(verdicts, used.tolist(), *grids, strict=True):
            key = -1.0 if np.isnan(u) else min(u, 1e9)
            mark = wording.marked(governing, basis)
            yield Entry(verdict, wording.ratio(u), mark, key, None if key < 0 else key)


def tallies(answers: Answers) -> Iterator[str]:
    if not isinstance(answers, Ratings):
        yield from wording.tallies(answers)
        return
    for column, ruleset in enumerate(answers.rulesets):
        rated = np.count_nonzero(answers.codes[:, column] == PASS)
        short = np.count_nonzero(answers.factor[:, column] < 1)
        yield (
            f"{ruleset.id}: {rated:,} of {len(answers):,} are rated in full, "
            f"and {short:,} for less than their own load"
        )


def ratings_of(answers: Answers) -> Ratings | None:
    if isinstance(answers, Ratings):
        return answers
    wanted = answers.job.schedule.building or len(answers) <= RATED_MEMBERS
    return rate(answers.job) if isinstance(answers, Results) and wanted else None


def rating_lines(ratings: Ratings) -> Iterator[str]:
    """Of the floors or, if no member carries another, of the weakest member."""
    if ratings.floors:
        yield from allowances.floor_ratings(ratings, 3)
        return
    ids = ratings.members
    for column, ruleset in enumerate(ratings.rulesets):
        factors, codes = ratings.factor[:, column], ratings.codes[:, column]
        if failing := [
            ids[i] for i in np.flatnonzero((codes == FAIL) & np.isnan(factors)).tolist()
        ]:
            yield f"{ruleset.id}: {wording.some(failing)} would fail with no live load."
        if failing or np.isnan(factors).all():
            continue
        row = int(np.nanargmin(factors))
        said = f"{ids[row]} ({ratings.governing[row, column]}), at {allowances.down(factors[row])}"
        doubts = [ids[i] for i in np.flatnonzero(codes != PASS).tolist()]
        unrated = f" Not rated in full: {wording.some(doubts)}." * bool(doubts)
        yield f"{ruleset.id}: the least factor on load is that of {said}.{unrated}"


def greatest_difference(results: Results) -> Difference | None:
    """On the worst member that the rule sets differ on, between the mildest and the strictest."""
    for row in results.worst(20):
        used = results.utilisation[row]
        used = np.where((used > 0) & (used < np.inf), used, np.nan)
        if not np.isnan(used).all() and np.nanmax(used) > 1.005 * np.nanmin(used):
            pair = tuple(results.rulesets[i] for i in (np.nanargmin(used), np.nanargmax(used)))
            try:
                return why(attrs.evolve(results.subset([row]), rulesets=pair))
            except UsageError:
                continue
    return None


def strengths_taken(results: Iterable[MemberResult]) -> list[str]:
    """The materials' figures that the rule sets supplied."""
    taken: dict[str, dict[str, None]] = {}
    starts = tuple(f"`{name}` is not given" for name in STAND_INS if name != "material")
    for result in results:
        for note in (note for note in result.notes if note.text.startswith(starts)):
            taken.setdefault(note.text.partition(" (")[0].rstrip("."), {})[result.ruleset] = None
    return [f"{text}, under {', '.join(ids)}." for text, ids in taken.items()]
