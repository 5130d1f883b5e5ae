"""Finding a sheet's header: under a title, in one tier or two, over any row of units."""

from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from rcrules.errors import Problem
from rcrules.io import limits
from rcrules.io.headers import Heading, Headings
from rcrules.io.rows import Row, Sheet, letter, some
from rcrules.model.cells import is_blank
from rcrules.model.fields import USER_PREFIX
from rcrules.model.tables import is_unit, split_header
from rcrules.text import quote, tidy
from rcrules.units.numbers import normalise

_NO_UNIT = ("", "-", "–", "—", "unit", "units")


class Layout(NamedTuple):
    headings: list[Heading]
    title: Sequence[Row]  # the rows above the header
    header: Sequence[Row]  # its own rows; the members follow
    problems: list[Problem]

    @property
    def start(self) -> int:
        return len(self.title) + len(self.header)

    def column(self, name: str) -> int | None:
        return next((i for i, heading in enumerate(self.headings) if heading.name == name), None)


def header_score(row: Row, headings: Headings) -> int:
    """How many fields a row names. A header names at least two."""
    cells = {c for c in row[: limits.COLUMNS] if isinstance(c, str) and not c[:1].isdigit()}
    return sum(map(headings.is_field, {headings.read(cell).name for cell in cells}))


def layout_of(sheet: Sheet, headings: Headings, file: str) -> Layout | None:
    top = list(islice(sheet.rows(), limits.HEADER_SEARCH_ROWS))
    scores = [header_score(row, headings) for row in top]
    # The first good row, not the best: a second table further down must not hide the first.
    enough = max(2, min(max(scores, default=0), 4))
    found = next((i for i, score in enumerate(scores) if score >= enough), None)
    if found is None:
        return None
    limits.refuse_over(len(top[found]), limits.COLUMNS * 17, "columns")
    limits.refuse_over(sum(not is_blank(cell) for cell in top[found]), limits.COLUMNS, "columns")

    def texts(index: int) -> list[str]:
        return _texts(top, index, sheet)

    first, end = found, found + 1
    read = [headings.read(cell) for cell in _merged(top, found, sheet)]
    if _is_lower_tier(texts(found), texts(end), headings):
        read, end = _tiers(texts(found), texts(end), headings), end + 1
    elif _is_upper_tier(texts(found - 1), texts(found), headings):
        read, first = _tiers(texts(found - 1), texts(found), headings), found - 1
    read = headings.settle(read)

    def at(index: int) -> dict[str, Any]:
        field = read[index].name or split_header(read[index].text)[0]
        place = {"file": file, "sheet": sheet.name, "row": found + 1}
        return {**place, "column": letter(index), "field": field}

    unknown = [index for index, heading in enumerate(read) if heading.text and not heading.name]
    errors = [headings.unknown(read[index].text) for index in unknown]
    if errors:
        errors[0].mend += f" The header is: {some([quote(h.text) for h in read if h.text], 40)}."
    problems = [error.at(**at(index)) for index, error in zip(unknown, errors, strict=True)]

    below = next((i for i in range(end, len(top)) if not all(map(is_blank, top[i]))), None)
    if below is not None and (units := _units_row(read, texts(below), texts(end - 1))) is not None:
        for index, (heading, unit) in enumerate(zip(read, units, strict=False)):
            if heading.unit and unit and normalise(heading.unit) != normalise(unit):
                message = f"the header says {quote(heading.unit)} and the units row {quote(unit)}"
                problems.append(Problem(message, "Keep one.", **at(index)))
            read[index] = heading._replace(unit=heading.unit or unit)
        end = below + 1
    return Layout(read, top[:first], top[first:end], problems)


def _merged(top: Sequence[Row], index: int, sheet: Sheet) -> list[object]:
    """A row with its merged cells filled in."""
    row = list(top[index]) if 0 <= index < len(top) else []
    for merge in sheet.merges:
        if merge.top <= index <= merge.bottom and merge.left < len(top[merge.top]):
            end = min(merge.right + 1, max(map(len, top)))
            row += [""] * (end - len(row))
            row[merge.left : end] = [top[merge.top][merge.left]] * (end - merge.left)
    return row


def _texts(top: Sequence[Row], index: int, sheet: Sheet) -> list[str]:
    cells = _merged(top, index, sheet) if index < len(top) else []
    return ["" if is_blank(cell) else tidy(str(cell)[:300]) for cell in cells]


def _tiers(upper: list[str], lower: list[str], headings: Headings) -> list[Heading]:
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    # Where the lower tier names every column, the upper may be no more than a caption.
    loosely = all(below and below != above for above, below in pairs if above)
    read, group = [], ""
    for above, below in pairs:
        # CSV has no merged cells, so a group reaches to the next one.
        group = above or (group if below else "")
        read.append(headings.read_under(group, "" if below in _NO_UNIT else below, loosely))
        if above == below or _is_unit_cell(below):
            group = ""
    return read


def _is_lower_tier(upper: list[str], lower: list[str], headings: Headings) -> bool:
    if any(text[:1].isdigit() for text in lower):
        return False
    tiers = zip(_tiers(upper, lower, headings), [*upper, *[""] * len(lower)], lower, strict=False)
    named = (
        headings.is_field(
            (headings.as_part(heading.text) or heading).name or headings.read(below).name
        )
        and not _is_unit_cell(below)
        for heading, above, below in tiers
        if below not in ("", above)
    )
    return sum(named) >= 2


def _is_unit_cell(text: str) -> bool:
    return text.lower() in _NO_UNIT or is_unit(text.strip("[]() "))


def _is_upper_tier(upper: list[str], lower: list[str], headings: Headings) -> bool:
    """Whether the row above changes how any column is read. If not, it is a title."""
    if not any(upper) or any(text[:1].isdigit() for text in upper):
        return False
    alone = [headings.read(text) for text in [*lower, *[""] * len(upper)]]
    if any(map(headings.qualifies, upper, alone)):
        return True
    tiers = _tiers(upper, lower, headings)
    if (
        sum(
            not one.name and bool(headings.as_part(both.text))
            for both, one in zip(tiers, alone, strict=False)
        )
        > 1
    ):
        return True
    several = len(set(filter(None, upper))) > 1
    return any(
        both.name and (both.name, both.unit) != (one.name, one.unit) and (one.text or several)
        for both, one in zip(tiers, alone, strict=False)
    )


def _units_row(headings: list[Heading], row: list[str], above: list[str]) -> list[str] | None:
    """The row's units, if it holds nothing else."""
    units = []
    for heading, cell, over in zip(headings, row, [*above, *[""] * len(row)], strict=False):
        text = "" if cell == over else cell.strip("[]() ")  # a heading may be merged down
        units.append("" if text.lower() in _NO_UNIT else text)
        if units[-1] and (heading.name in ("id", "kind") or text[0].isdigit()):
            return None
    named = zip(headings, units, strict=False)
    spelt = [unit for heading, unit in named if not heading.name.startswith(USER_PREFIX)]
    return units if any(map(is_unit, spelt)) or not any(units) else None
