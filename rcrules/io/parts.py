"""Columns that are not one field each: bars as a count and a size, or a section as `12x24`."""

import re
from collections.abc import Iterator, Sequence

from rcrules.io.headers import Heading
from rcrules.model.cells import Refused, is_blank
from rcrules.model.tables import RawColumn
from rcrules.text import quote, tidy

_SECTION = re.compile(r"([^x×]+?) ?[x×] ?([^x×]*\d)([^x×\d]*)", re.IGNORECASE)


def as_fields(columns: Sequence[tuple[Heading, RawColumn]]) -> Iterator[RawColumn]:
    counts = {raw.name: raw.cells for heading, raw in columns if heading.part == "count"}
    for heading, raw in columns:
        if heading.part == "section":
            sides = {cell: _sides(cell) for cell in set(raw.cells)}
            for index, name in enumerate(("width", "depth")):
                yield raw._replace(name=name, cells=[sides[cell][index] for cell in raw.cells])
        elif heading.part == "size":
            yield raw._replace(cells=list(map(_callout, counts[raw.name], raw.cells)))
        elif not heading.part:
            yield raw


def taken_as(heading: Heading) -> str:
    if heading.part == "section":
        return "`width` x `depth`"
    return f"the {heading.part} of `{heading.name}`" if heading.part else f"`{heading.name}`"


def _text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else tidy(str(cell)[:300])


def _sides(cell: object) -> tuple[object, object]:
    if is_blank(cell) or isinstance(cell, Refused):
        return cell, None
    if not (found := _SECTION.fullmatch(text := _text(cell))):
        mend = 'Write width x depth, like "12 x 24 in".'
        return Refused(text, f"cannot read {quote(text)} as a section", mend), None
    width, depth, unit = found.groups()
    return width + unit * width[-1].isdigit(), depth + unit


def _callout(count: object, size: object) -> object:
    if is_blank(count) and is_blank(size):
        return None
    if refused := [cell for cell in (count, size) if isinstance(cell, Refused)]:
        return refused[0]
    number, bar = _text(count), _text(size)
    if number.isdecimal() and bar and not re.search(r"[+&@]|, |\b(and|plus|at)\b", bar.lower()):
        return f"{number} x {bar}"
    message = f"cannot read {quote(number)} and {quote(bar)} as a count and a size"
    return Refused(bar, message, "Give a whole number and one size, or use one column of bars.")
