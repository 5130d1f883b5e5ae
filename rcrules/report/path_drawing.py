"""The drawing of a load path: a box for each member, and an arrow to what carries it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rcrules.model.building import building_rows
from rcrules.questions.rate import Ratings

MOST_MEMBERS, MOST_DRAWINGS = 24, 3
BOX_WIDTH, BOX_HEIGHT, ACROSS, DOWN = 112, 32, 142, 54


class Box(NamedTuple):
    x: float
    y: float
    id: str
    weakest_under: Sequence[str]


class PathDrawing(NamedTuple):
    width: float
    height: float
    boxes: list[Box]
    arrows: list[str]
    caption: str


def load_paths(ratings: Ratings) -> Iterator[PathDrawing]:
    """For the weakest floors."""
    schedule = ratings.job.schedule
    weakest: dict[str, dict[str, list[str]]] = {}
    for floor in sorted(ratings.floors, key=lambda floor: floor.factor or 0):
        members = weakest.setdefault(floor.group, {})
        if floor.member:
            members.setdefault(floor.member, []).append(floor.ruleset)
    for group in list(weakest)[:MOST_DRAWINGS]:
        start = next(iter(weakest[group]), group)
        row = int(building_rows(schedule.whole[start].stored)[0])
        yield _draw(ratings, row, weakest[group])


def _draw(ratings: Ratings, start: int, weakest: Mapping[str, Sequence[str]]) -> PathDrawing:
    building, ids = ratings.job.schedule.building, ratings.job.schedule.whole.ids
    assert building
    lower, upper = building.links.carrier, building.links.carried
    rows = [start]
    for row in rows:  # the nearest to the weakest
        beside = dict.fromkeys([*upper[lower == row].tolist(), *lower[upper == row].tolist()])
        rows += [other for other in beside if other not in rows][: MOST_MEMBERS - len(rows)]
    levels = sorted({int(building.level[row]) for row in rows})
    filled, places = [0] * len(levels), {}
    for row in sorted(rows):
        level = levels.index(building.level[row])
        along, beside_it = level, filled[level]
        across, down = (along, beside_it) if len(levels) <= 8 else (beside_it, along)
        places[row], filled[level] = (2 + across * ACROSS, 2 + down * DOWN), beside_it + 1
    pairs = np.isin(lower, rows) & np.isin(upper, rows)
    links = dict.fromkeys(zip(upper[pairs].tolist(), lower[pairs].tolist(), strict=True))
    arrows = [_arrow(places[one], places[other], len(levels) <= 8) for one, other in links]
    boxes = [Box(*places[row], ids[row], weakest.get(ids[row], ())) for row in places]
    said = "; ".join(f"{id} under {', '.join(under)}" for id, under in weakest.items())
    whole = int(np.count_nonzero(building.group == building.group[start]))
    cut = f" The {len(rows)} members nearest to it are shown, of {whole:,}." * (whole > len(rows))
    width, height = (max(place[i] for place in places.values()) for i in (0, 1))
    caption = "The load path." + f" Weakest: {said}." * bool(said) + cut
    return PathDrawing(width + BOX_WIDTH + 24, height + BOX_HEIGHT + 20, boxes, arrows, caption)


def _arrow(start: tuple[int, int], end: tuple[int, int], sideways: bool) -> str:
    """One that skips a level goes round the boxes between."""
    (x0, y0), (x1, y1), w, h = start, end, BOX_WIDTH, BOX_HEIGHT
    if sideways:
        if x1 - x0 == ACROSS:
            return f"M{x0 + w} {y0 + h / 2}L{x1} {y1 + h / 2}"
        return f"M{x0 + w * 0.7:.0f} {y0 + h}V{max(y0, y1) + h + 14}H{x1 + w * 0.3:.0f}V{y1 + h}"
    if y1 - y0 == DOWN:
        return f"M{x0 + w / 2} {y0 + h}L{x1 + w / 2} {y1}"
    return f"M{x0 + w} {y0 + h * 0.7:.0f}H{max(x0, x1) + w + 16}V{y1 + h * 0.3:.0f}H{x1 + w}"
