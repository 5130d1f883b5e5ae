"""Members from rows of cells: finding the header under a title, the units row, and the rest."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

import numpy as np

from rcrules.errors import InputError, Problem, Unreadable
from rcrules.io import limits
from rcrules.model.cells import is_blank
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import unknown_field
from rcrules.model.tables import RawColumn, Table, split_header
from rcrules.text import quote, tidy
from rcrules.units.numbers import normalise
from rcrules.units.table import parse_unit

HEADER_SEARCH_ROWS = 100
CHUNK_ROWS = 5_000  # few enough for their cells to stay in the processor's cache
Row = Sequence[Any]
_NO_UNIT = ("", "-", "–", "—", "unit", "units")


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def header_score(row: Row, vocabulary: Vocabulary) -> int:
    """How many fields a row names. A header names at least two."""
    names = {split_header(cell)[0] for cell in row[: limits.COLUMNS] if isinstance(cell, str)}
    return sum(name in vocabulary.fields or name == "id" for name in names)


def find_header(rows: Sequence[Row], vocabulary: Vocabulary) -> int | None:
    scores = [header_score(row, vocabulary) for row in rows]
    best = max(scores, default=0)
    # The first good row, not the best: a second table further down must not hide the first.
    return next((i for i, score in enumerate(scores) if score >= max(2, min(best, 4))), None)


def tables_of(
    rows: Iterator[Row], vocabulary: Vocabulary, file: str, sheet: str | None = None
) -> Iterator[Table]:
    """Chunks of members. Rows are numbered from 1."""
    top = list(islice(rows, HEADER_SEARCH_ROWS))
    found = find_header(top, vocabulary)
    if found is None:
        mend = "Name the fields in one row: id, kind, span [ft], ... `rcrules template` writes one."
        raise InputError(Problem("has no header row", mend, file, sheet))
    limits.refuse_over(len(top[found]), limits.COLUMNS * 17, "columns")
    headers = [("", "") if is_blank(cell) else split_header(cell) for cell in top[found]]
    limits.refuse_over(sum(bool(name) for name, _ in headers), limits.COLUMNS, "columns")
    place: dict[str, Any] = {"file": file, "sheet": sheet, "row": found + 1}
    problems = [
        unknown_field(name, vocabulary).at(**place, column=letter(index), field=name)
        for index, (name, _) in enumerate(headers)
        if name and not vocabulary.knows(name)
    ]
    start = found + 1
    while start < len(top) and all(map(is_blank, top[start])):
        start += 1
    if start < len(top) and (units := _units_row(headers, top[start])) is not None:
        for index, ((name, unit), below) in enumerate(zip(headers, units, strict=False)):
            if unit and below and normalise(unit) != normalise(below):
                message = f"the header says {quote(unit)} and the units row {quote(below)}"
                problems.append(
                    Problem(message, "Keep one.", column=letter(index), field=name, **place)
                )
            headers[index] = name, unit or below
        start += 1
    if problems:
        raise InputError(problems)

    rows, line = chain(top[start:], rows), start + 1
    while chunk := list(islice(rows, CHUNK_ROWS)):
        limits.refuse_over(line + len(chunk), limits.ROWS + HEADER_SEARCH_ROWS, "rows")
        if (table := _table(chunk, headers, sheet, line, vocabulary)).size:
            yield table
        line += len(chunk)


def _units_row(headers: list[tuple[str, str]], row: Row) -> list[str] | None:
    """The row's units, if it holds nothing else."""
    units = []
    for (name, _), cell in zip(headers, row, strict=False):
        text = "" if is_blank(cell) else tidy(str(cell)).strip("[]() ")
        units.append("" if text.lower() in _NO_UNIT else text)
        if units[-1] and (name in ("id", "kind") or text[0].isdigit()):
            return None
    named = zip(headers, units, strict=False)
    spelt = [unit for (name, _), unit in named if unit and not name.startswith(USER_PREFIX)]
    return units if any(map(_is_unit, spelt)) or not any(units) else None


def _is_unit(text: str) -> bool:
    try:
        parse_unit(normalise(text))
    except Unreadable:
        return False
    return True


def _table(
    chunk: list[Row],
    headers: list[tuple[str, str]],
    sheet: str | None,
    line: int,
    vocabulary: Vocabulary,
) -> Table:
    kind = next((index for index, (name, _) in enumerate(headers) if name == "kind"), 0)
    lines = np.arange(line, line + len(chunk))

    def is_filled(row: Row) -> bool:
        return not all(map(is_blank, row))

    # Nearly every row shows by its kind that it is filled, and only the others are looked through.
    filled = [(len(r) > kind and r[kind] in vocabulary.forms) or is_filled(r) for r in chunk]
    if not all(filled):
        chunk, lines = [row for row, keep in zip(chunk, filled, strict=True) if keep], lines[filled]
    columns = []
    cells_by_column = zip_longest(*chunk, fillvalue="")
    for index, (header, cells) in enumerate(zip_longest(headers, cells_by_column)):
        name, unit = header or ("", "")
        if cells and (name or not all(map(is_blank, set(cells)))):
            columns.append(RawColumn(name, unit, cells, letter(index)))
    return Table(columns, len(chunk), sheet, lines)
