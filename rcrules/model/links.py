"""From the members' `carries` to links between them, with every fault located."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from rcrules.errors import Unreadable
from rcrules.model.carries import EDGES, PLACES, Resting
from rcrules.model.columns import Coded, Floats, Ints, Mask
from rcrules.model.forms import Form
from rcrules.model.intake import Fault, Intake
from rcrules.text import an, quote, suggest

_MOST_EXPLAINED = 100  # of each sort of fault; the rest share one message


class Links(NamedTuple):
    """One entry for each thing that rests on a member, in the order in which they are written."""

    carrier: Ints
    carried: Ints
    times: Ints
    place: Ints
    position: Floats

    def take(self, some: Ints | Mask) -> "Links":
        return Links(*(values[some] for values in self))  # type: ignore[arg-type]


def link(intake: Intake) -> tuple[Links, Ints]:
    """The sound members' links, and each member's level. Faults are added to the intake's."""
    column, kinds = intake.columns["carries"], intake.columns.get("kind")
    assert isinstance(column, Coded)
    ids = intake.ids or [str(row + 1) for row in range(intake.size)]
    rows = dict(zip(ids, range(intake.size), strict=True))
    carriers = np.flatnonzero(column.codes)
    written = [column.values[code].items for code in column.codes[carriers].tolist()]
    items: list[Resting] = [item for some in written for item in some]
    links = Links(
        np.repeat(carriers, [len(some) for some in written]),
        np.array([rows.get(item.id, -1) for item in items], np.intp),
        np.array([item.times for item in items], np.intp),
        np.array([item.place for item in items], np.intp),
        np.array([item.position for item in items], float),
    )

    def refuse(wrong: Ints, error: Callable[[Resting], Unreadable]) -> None:
        for some in (*wrong[:_MOST_EXPLAINED, None], wrong[_MOST_EXPLAINED:]):
            if len(some):
                found = error(items[some[0]])
                if len(some) > 1:
                    found = Unreadable("has the same fault as others", found.mend)
                intake.faults.append(Fault(np.unique(links.carrier[some]), "carries", found))

    def unknown(item: Resting) -> Unreadable:
        usual = 'Write ids with `;` between them, and whole counts, like "2 x slab; post at 7 ft".'
        mend = suggest(item.id, ids[:2000], usual)
        return Unreadable(f"there is no member {quote(item.id)}", mend)

    refuse(np.flatnonzero(links.carried < 0), unknown)
    if isinstance(kinds, Coded):
        for wrong, message, mend in _misplaced(links, kinds, intake):
            refuse(wrong, lambda i, m=message, fix=mend: Unreadable(f"{quote(i.text)}: {m}", fix))  # type: ignore[misc]
    known = np.flatnonzero(links.carried >= 0)
    level = levels(links.carrier[known], links.carried[known], intake.size)
    if (stuck := level < 0).any():
        stuck &= levels(links.carried[known], links.carrier[known], intake.size) < 0
        mend = "A load must come down to a member that nothing above it rests on."
        refuse(
            known[stuck[links.carrier[known]] & stuck[links.carried[known]]],
            lambda item: Unreadable(f"{quote(item.id)} is in a loop with this member", mend),
        )
    sound = np.ones(intake.size, bool)
    for fault in intake.faults:
        sound[fault.rows] = False
    if sound.all():
        return links, level
    links = links.take(sound[links.carrier])
    return links, levels(links.carrier, links.carried, intake.size)


def levels(lower: Ints, upper: Ints, size: int) -> Ints:
    """The longest chain above each member, or -1 if that has no end."""
    level, waiting = np.full(size, -1), np.bincount(lower, minlength=size)
    below = lower[np.argsort(upper, kind="stable")]
    counts = np.bincount(upper, minlength=size)
    starts = np.cumsum(counts) - counts
    ready, depth = np.flatnonzero(waiting == 0), 0
    while len(ready):
        level[ready], many = depth, counts[ready]
        places = np.repeat(starts[ready] - np.cumsum(many) + many, many) + np.arange(many.sum())
        reached, times = np.unique(below[places], return_counts=True)
        waiting[reached] -= times
        ready, depth = reached[waiting[reached] == 0], depth + 1
    return level


def _misplaced(links: Links, kinds: Coded, intake: Intake) -> Iterator[tuple[Ints, str, str]]:
    """Each distinct way in which one kind rests on another is tried once."""
    facts: tuple[Any, ...] = (
        kinds.codes[links.carrier],
        np.where(links.carried < 0, 0, kinds.codes[links.carried]),
        links.place,
        ~np.isnan(links.position),
    )
    shape = (len(kinds.values), len(kinds.values), len(PLACES), 2)
    keys = np.ravel_multi_index(facts, shape)
    for key in np.unique(keys).tolist():
        lower, upper, place, placed = map(int, np.unravel_index(key, shape))
        if lower and upper:
            forms = (intake.vocabulary.forms[kinds.values[code]] for code in (lower, upper))
            if fault := _cannot_rest(*forms, place=PLACES[place], placed=bool(placed)):
                yield np.flatnonzero(keys == key), *fault


def _cannot_rest(lower: Form, upper: Form, *, place: str, placed: bool) -> tuple[str, str] | None:
    if not lower.takes("carries"):
        return None  # which is said of the field itself
    if not upper.rests_on:
        return f"{an(upper.name)} cannot be carried", "Give its load as the carrier's own."
    if place not in upper.rests_on:
        if EDGES[0] in upper.rests_on:
            return "a panel's edge must be named", 'Write it like "2 x panel long edge".'
        return f"{an(upper.name)} has no {place}", f"Drop {quote(place)}."
    spans = lower.takes("span")
    if not spans and lower.per_width != upper.per_width:
        given, wanted = (
            ("a line load", "a force") if upper.per_width else ("a force", "a line load")
        )
        message = f"{an(upper.name)} gives {given}, and {an(lower.name)} takes {wanted}"
        return message, "Rest it on the member between them, or give its load as `axial_load`."
    if placed != (spans and not upper.per_width):
        if placed:
            return f"{an(upper.name)} on {an(lower.name)} has no position", "Drop the position."
        return f"{an(upper.name)} on {an(lower.name)} needs a position", 'Add it, like "at 7 ft".'
    return None
