"""What a member's diagrams show, taken from the run that gave its verdict. All is lb and in."""

from collections.abc import Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rcrules.checks.loaded_parts import Bending, Loaded, Shear, Thrust
from rcrules.checks.spans import Spanning
from rcrules.codes.figures import Gap
from rcrules.engine.job import Job
from rcrules.engine.outcomes import Outcome
from rcrules.engine.run import Run, every_check
from rcrules.mechanics.formula import only
from rcrules.mechanics.loads import Loading
from rcrules.model.columns import Floats

SAMPLES = 24  # in each span
_OFFSETS = np.concatenate([[0], np.geomspace(0.01, 4, 28), [1000]])  # eccentricity over depth


class Diagram(NamedTuple):
    """At each place: the least and the greatest effect, and what is resisted; NaN if unknown."""

    demand: tuple[Floats, Floats]
    resistance: tuple[Floats, Floats]
    checked: list[tuple[float, float]]  # the places and values that the checks took
    remark: str = ""  # which check gives the resistance, or what it leaves out


class Along(NamedTuple):
    name: str
    support: str
    supports: list[float]
    repeats: bool  # the loads are on every span
    loads: tuple[Loading, ...]  # dead, live and unsplit
    strip: float | None  # the width that they are on, if the kind is worked per width
    x: Floats
    moment: Diagram
    shear: Diagram


class Interaction(NamedTuple):
    moments: Floats
    thrusts: Floats  # just one, if the rule set covers only a central load
    load: tuple[float, float]
    note: str


def spans_of(run: Run) -> Iterator[Along]:
    """One for each way in which the member spans, if its loads are known."""
    loaded = [part for part in run.parts if isinstance(part, Bending | Shear)]
    for source in dict.fromkeys(part.effect.source for part in loaded):
        if isinstance(source, Spanning):
            try:
                yield _along(run, source, [p for p in loaded if p.effect.source is source])
            except Gap:
                continue


def _along(run: Run, source: Spanning, parts: list[Bending | Shear]) -> Along:
    sheet, supports = run.sheet, [only(x) for x in source.supports]
    loads, repeats = source.loads.each, not sheet.has("span_lengths")
    points = [only(load.position) for some in loads for load in some.points]
    reaches = [only(x) for part in parts for x in part.reach if 0 < only(x) < np.inf]
    breaks = [
        *supports,
        *(start + x for x in points for start in (supports[:-1] if repeats else [0])),
        *(support + side * x for x in reaches for support in supports for side in (-1, 1)),
    ]
    length = supports[-1]
    x = np.linspace(0, length, SAMPLES * (len(supports) - 1) + 1)[1:-1]
    x = np.concatenate([x, np.array(breaks) - 1e-6 * length, np.array(breaks) + 1e-6 * length])
    x = np.sort(x[(x > 0) & (x < length)])
    forces = np.array(
        [
            np.broadcast_arrays(*map(np.asarray, source.forces_at(x, free=free)))
            for free in (True, False)
        ]
    )

    def envelope(some: Floats) -> tuple[Floats, Floats]:
        dead, least, most = some.swapaxes(0, 1)
        low = reduce(np.minimum, (f.dead * dead + f.live * least for f in sheet.combinations))
        high = reduce(np.maximum, (f.dead * dead + f.live * most for f in sheet.combinations))
        return low.min(axis=0, initial=0), high.max(axis=0, initial=0)

    held = supports[:1] if source.support == "cantilever" else supports
    apart = np.abs(x[:, None] - np.array(held)).min(axis=1)
    sagging, hogging = (
        [p for p in parts if isinstance(p, Bending) and p.hogging == h] for h in (False, True)
    )
    shears = [part for part in parts if isinstance(part, Shear)]
    moment = Diagram(
        envelope(forces[:, :3]),
        (-_resisted(run, hogging, apart), _resisted(run, sagging, apart)),
        [*_checked(sagging, 1), *_checked(hogging, -1)],
        _remark(run, [*sagging, *hogging], ""),
    )
    demand, resisted = envelope(forces[:, 3:]), _resisted(run, shears, apart)
    checked = [
        (at, value if np.interp(at - 1e-5 * length, x, demand[0] + demand[1]) >= 0 else -value)
        for at, value in _checked(shears, 1)
    ]
    strip = only(sheet.width) if sheet.per_width else None
    shear = Diagram(demand, (-resisted, resisted), checked, _remark(run, shears, "shear"))
    return Along(
        parts[0].location, source.support, supports, repeats, loads, strip, x, moment, shear
    )


def _checked(parts: list[Any], sign: int) -> Iterator[tuple[float, float]]:
    for part in parts:
        if not np.isnan(position := only(part.place.position)):
            yield position, sign * only(part.effect())


def _strength(run: Run, part: Loaded) -> Iterator[Outcome]:
    """The comparisons that rise with the load on the part."""
    for outcome in run.outcomes:
        answers = not set(outcome.check.answers).isdisjoint(part.modes)
        on_it = outcome.location == part.location and not part.tags.isdisjoint(outcome.check.on)
        if on_it and (answers or outcome.check.name in ("steel-compression", "web-steel")):
            yield outcome


def _remark(run: Run, parts: list[Any], usual: str) -> str:
    outcomes = [outcome for part in parts for outcome in _strength(run, part)]
    if unmade := [f"{o.check.name} at {o.location}" for o in outcomes if o.blocking]:
        return f"not checked: {', '.join(dict.fromkeys(unmade))}"
    worst = max(
        (o for o in outcomes if o.required), key=lambda o: only(o.utilisation), default=None
    )
    return worst.check.name if usual and worst and worst.check.name != usual else ""


def _capacity(run: Run, part: Loaded, *, whole: bool = True) -> Any:
    """The load at which the first of its checks reaches its limit.

    If it is wanted `whole`, it is NaN where one of them cannot be made.
    """
    outcomes = list(_strength(run, part))
    used = [np.asarray(o.utilisation) for o in outcomes if o.required]
    if not used or (whole and any(o.blocking or o.status == "error" for o in outcomes)):
        return np.nan
    load, aside = np.asarray(part.effect()), np.zeros(())
    if isinstance(part, Shear) and "net_force" in vars(part):  # bent bars take a fixed share
        aside = load - np.asarray(part.net_force)
    return aside + np.nan_to_num((load - aside) / reduce(np.maximum, used), posinf=np.inf)


def _resisted(run: Run, parts: list[Any], apart: Floats) -> Floats:
    """At each distance from a support, by the parts whose reach starts or ends nearest."""
    reaches: dict[tuple[float, float], float] = {}
    for part in parts:
        reach = only(part.reach[0]), only(part.reach[1])
        reaches[reach] = np.fmin(
            reaches.get(reach, np.nan), only(_capacity(run, part, whole=False)) or np.nan
        )
    found = np.full(len(apart), np.nan)
    for (near, far), capacity in sorted(reaches.items(), key=lambda r: (r[0][0], -r[0][1])):
        found[(apart >= near) & (apart <= far)] = capacity
    return found


def interaction_of(job: Job, run: Run) -> Interaction | None:
    """Found by running the checks on copies of the member, each with its load further off."""
    runner = job.runner(run.sheet.ruleset)
    kind = runner.kind_of(run.sheet.batch)
    shaft = next((part for part in run.parts if isinstance(part, Thrust)), None)
    if kind.off_centre is None or shaft is None:
        return None
    try:
        load = only(shaft.load * shaft.eccentricity), only(shaft.load)
        _ = shaft.area
    except Gap:
        return None
    copies, note = kind.off_centre(run.sheet.batch, _OFFSETS)
    thrusts = np.full(copies.size, np.nan)
    for some in runner.run(copies, every_check):
        for part in (part for part in some.parts if isinstance(part, Thrust)):
            thrusts[some.sheet.batch.rows] = _capacity(some, part)
    known = np.isfinite(thrusts)
    moments = (thrusts * copies.numbers("eccentricity"))[known]
    return (
        Interaction(moments, thrusts[known], load, note * (len(moments) > 1))
        if known.any()
        else None
    )
