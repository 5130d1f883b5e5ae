"""The rating of a whole floor: the least of its members', with the weakest named."""

from collections.abc import Iterator
from itertools import pairwise

import attrs
import numpy as np

from rcrules.engine.verdicts import ERROR, FAIL, INCOMPLETE, OUT_OF_SCOPE, PASS, VERDICTS, Verdict
from rcrules.model.building import building_rows
from rcrules.model.columns import Floats, Ints
from rcrules.questions.answers import Answers
from rcrules.units.measures import PRESSURE, ROUNDING
from rcrules.units.table import System

RUNNERS_UP = 2
_FAILS, _UNRATED = -2.0, -1.0  # in place of a factor: with no live load, and at any


@attrs.frozen
class Limit:
    member: str
    governing: str | None
    factor: float | None
    live_load: float | None


@attrs.frozen
class Floor:
    """Unless the verdict is `pass`, the floor may take less than this."""

    ruleset: str
    factor: float | None  # the multiple of all its live loads that is allowed
    live_load: float | None  # if they are all one floor load
    unit: str
    member: str | None  # the weakest
    governing: str | None
    verdict: Verdict
    note: str
    next: tuple[Limit, ...]
    group: str  # the id of its first member


def one_load(least: Floats, most: Floats, units: System) -> Floats:
    """The floor load in the users' units where there is just one, and otherwise NaN."""
    alike = (least > 0) & (least <= most) & (most <= least * (1 + ROUNDING))
    return np.where(alike, least, np.nan) / PRESSURE.factor(units)


def floors_of(answers: Answers, factors: Floats) -> Iterator[Floor]:
    schedule = answers.job.schedule
    if (building := schedule.building) is None:
        return
    rows = building_rows(schedule.stored)
    group, (least, most) = building.group, building.live_loads
    bounds = np.array([np.full(building.size, np.inf), np.zeros(building.size)])
    np.minimum.at(bounds[0], group, least)
    np.maximum.at(bounds[1], group, most)
    loads, sizes = one_load(bounds[0], bounds[1], answers.units), np.bincount(group)
    linked = np.flatnonzero(building.is_linked[rows])
    linked = linked[np.argsort(group[rows[linked]], kind="stable")]
    starts = np.flatnonzero(np.diff(group[rows[linked]], prepend=-1, append=-1))

    live = most[rows, None] > 0
    codes = np.where(~live & (factors < 1 - ROUNDING), FAIL, answers.codes)
    scores = np.where(live, factors, np.nan)
    scores[np.isnan(scores) & live & (codes != OUT_OF_SCOPE)] = _UNRATED
    scores[~(scores > 0) & (codes == FAIL)] = _FAILS
    rater = _Floors(answers, codes, scores)
    names = schedule.whole.ids
    for start, stop in pairwise(starts.tolist()):
        members = linked[start:stop]
        first = group[rows[members[0]]]
        whole = len(set(rows[members].tolist())) == sizes[first]
        for column in range(len(answers.rulesets)):
            yield rater.floor(members, column, float(loads[first]), whole, names[first])


class _Floors:
    """A score is a member's factor, or NaN if it has no bearing on the floor's."""

    def __init__(self, answers: Answers, codes: Ints, scores: Floats) -> None:
        self.answers, self.codes, self.scores, self.ids = answers, codes, scores, answers.members

    def floor(self, members: Ints, column: int, load: float, whole: bool, name: str) -> Floor:
        scores, codes = self.scores[members, column], self.codes[members, column]
        order = np.argsort(scores, kind="stable")[: 1 + RUNNERS_UP]
        limits = [self._limit(members[i], column, load) for i in order if not np.isnan(scores[i])]
        weakest = limits[0] if limits else Limit("", None, None, None)
        code, note = self._verdict(members, codes)
        if not whole and code > FAIL:
            code, note = INCOMPLETE, "only some of its members were rated"
        elif not limits and code == PASS:
            code, note = INCOMPLETE, "it has no live load to multiply"
        return Floor(
            self.answers.rulesets[column].id,
            weakest.factor,
            weakest.live_load,
            PRESSURE.unit(self.answers.units),
            weakest.member or None,
            weakest.governing,
            VERDICTS[code],
            note,
            tuple(limits[1:]),
            name,
        )

    def _limit(self, member: int, column: int, load: float) -> Limit:
        factor = max(float(self.scores[member, column]), 0) or None
        allowed = factor * load if factor and load > 0 else None
        return Limit(self.ids[member], self.answers.governing[member, column], factor, allowed)

    def _verdict(self, members: Ints, codes: Ints) -> tuple[int, str]:
        if (codes == PASS).all():
            return PASS, ""
        if (codes == OUT_OF_SCOPE).all():
            return OUT_OF_SCOPE, "the rule set covers none of its members"
        worst = next(code for code in (ERROR, FAIL, INCOMPLETE, OUT_OF_SCOPE) if code in codes)
        some = members[codes == worst]
        named = ", ".join(self.ids[member] for member in some[:3].tolist())
        more = f" and {len(some) - 3:,} more" if len(some) > 3 else ""
        return INCOMPLETE if worst == OUT_OF_SCOPE else worst, f"{VERDICTS[worst]}: {named}{more}"
