"""The columns of a table of forces: a plain one, or element forces from ETABS or SAP2000."""

import os
import re
from collections.abc import Iterator
from itertools import chain, islice, repeat, zip_longest
from typing import IO, Any, NamedTuple

import numpy as np

from rcrules.errors import Unreadable
from rcrules.io import limits, load, tabular
from rcrules.io.rows import Row, Sheet
from rcrules.model import forces, tables
from rcrules.model.cells import Cells, is_blank
from rcrules.model.columns import Floats
from rcrules.model.fields import Field
from rcrules.model.tables import RawColumn, Table
from rcrules.text import quote, tidy
from rcrules.units import measures as m
from rcrules.units.numbers import Mark, marks_in
from rcrules.units.quantities import SMALLEST

CHUNK_ROWS = 20_000
NOISE = 1e3 * SMALLEST
_NOISE = re.compile(r"\s*[-+]?\d([.,]\d*)?e-0?[1-9]\d+\s*", re.IGNORECASE)
_FORCE = Field("", "", (m.FORCE, m.LINE_LOAD), sign="any")
_MOMENT = Field("", "", (m.MOMENT, m.MOMENT_PER_WIDTH), sign="any")
QUANTITIES = {
    "station": Field("", "", (m.SPAN,), sign="not-negative"),
    **dict.fromkeys(("axial", "shear", "minor_shear"), _FORCE),
    **dict.fromkeys(("moment", "torsion", "minor_moment"), _MOMENT),
}
# Headers, without their spaces. Of the columns that may name a member, the one that fits is taken.
MEMBER = ("member", "id", "uniquename", "frame", "label", "beam", "column", "brace")
NAMES = {
    **{name.replace("_", ""): name for name in (*QUANTITIES, *MEMBER)},
    **dict.fromkeys(("case", "outputcase", "loadcase", "loadcase/combo", "load"), "case"),
    **{"p": "axial", "v2": "shear", "m3": "moment", "loc": "station", "steptype": "step"},
    **{"t": "torsion", "m2": "minor_moment", "v3": "minor_shear"},
}
IDLE = (
    "story",
    "casetype",
    "stepnum",
    "stepnumber",
    "steplabel",
    "element",
    "frameelem",
    "elemstation",
    "location",
    "",
)


class Chunk(NamedTuple):
    table: Table
    mark: Mark
    source: int  # which sheet


def key_of(header: object) -> str:
    return tables.split_header(header)[0].replace("_", "")


def _score(row: Row) -> int:
    return sum(key_of(cell) in NAMES for cell in row[: limits.COLUMNS] if isinstance(cell, str))


def _is_header(row: Row) -> bool:
    names = {NAMES.get(key_of(cell)) for cell in row[: limits.COLUMNS] if isinstance(cell, str)}
    return not names.isdisjoint(MEMBER) and not names.isdisjoint(forces.CHECKED)


def in_memory(source: Any, sources: list[str]) -> Chunk:
    table = (
        tables.from_records(source)
        if isinstance(source, list | tuple)
        else tables.from_arrays(source)
    )
    sources.append("the forces")
    columns = [
        c._replace(cells=c.cells if len(c.cells) == table.size else [*c.cells] * table.size)
        for c in table.columns
    ]
    return Chunk(Table(columns, table.size, None, np.arange(1, table.size + 1)), ".", 0)


def chunks_of(
    source: str | os.PathLike[str] | IO[Any], sources: list[str], file: str
) -> Iterator[Chunk]:
    for sheet in tabular.sheets_of(load.read_bytes(source)[0], None, _score):
        rows = iter(sheet.rows())
        top = list(islice(rows, limits.HEADER_SEARCH_ROWS))
        found = next((line for line, row in enumerate(top) if _is_header(row)), None)
        if found is not None and not sheet.hidden:
            name = os.path.basename(file)
            sources.append(f"sheet {quote(sheet.name)} in {name}" if sheet.name else name)
            yield from _sheet_chunks(sheet, top, found, rows, len(sources) - 1)
    if not sources:
        mend = "Name the columns: member, case, station [ft], moment [kip*ft], shear [kip], ..."
        raise Unreadable("has no header row of forces", mend)


def _sheet_chunks(
    sheet: Sheet, top: list[Row], found: int, rest: Iterator[Row], source: int
) -> Iterator[Chunk]:
    headers, start = (
        [("", "") if is_blank(cell) else tables.split_header(cell) for cell in top[found]],
        found + 1,
    )
    below = [tidy(str(cell)).strip("[]()") for cell in top[start]] if start < len(top) else []
    if any(
        text
        and not text[0].isdigit()
        and tables.is_unit(text)
        and NAMES.get(key_of(name)) in QUANTITIES
        for (name, _), text in zip(headers, below, strict=False)
    ):
        units = chain(below, repeat(""))
        headers = [(name, unit or text) for (name, unit), text in zip(headers, units, strict=False)]
        start += 1
    rows, line = chain(top[start:], rest), start + 1
    mark: Mark = "."
    if sheet.delimiter not in (None, ","):
        clues = marks_in("\n".join(str(cell) for row in top[start:] for cell in row), set())
        mark = clues.pop() if len(clues) == 1 else None
    while chunk := list(islice(rows, CHUNK_ROWS)):
        lines = np.array(
            [line + n for n, row in enumerate(chunk) if any(cell != "" for cell in row)], np.int64
        )
        kept, line = [chunk[n] for n in (lines - line).tolist()], line + len(chunk)
        for row, number in zip(kept, lines.tolist(), strict=True):
            cut = len(row) < len(headers) and sheet.delimiter and headers[len(row)][0]
            if cut or (len(row) > len(headers) and not all(map(is_blank, row[len(headers) :]))):
                raise Unreadable(
                    f"row {number} is not as long as the header",
                    "Look for a stray or missing delimiter.",
                )
        columns = zip(headers, zip_longest(*kept, fillvalue=""), strict=False)
        if kept:
            yield Chunk(
                Table(
                    [RawColumn(*header, cells) for header, cells in columns],
                    len(kept),
                    sheet.name,
                    lines,
                ),
                mark,
                source,
            )


def as_numbers(cells: Cells, mark: Mark) -> Cells:
    """Plain numbers as an array, with the rounding noise of an analysis, such as 1e-16, as zero."""
    numbers = _plain_numbers(cells, mark)
    if numbers is None:
        return [0.0 if _is_noise(cell) else cell for cell in cells]
    numbers[np.asarray(np.abs(numbers) < NOISE) & ~np.ma.getmaskarray(numbers)] = 0
    return numbers


def _is_noise(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_NOISE.fullmatch(cell))
    return isinstance(cell, float) and abs(cell) < NOISE


def _plain_numbers(cells: Cells, mark: Mark) -> Floats | None:
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
        return cells * 1.0
    if mark is None or not set(map(type, cells)) <= {str, float, int}:
        return None
    if mark == ",":
        if any("." in cell for cell in cells if isinstance(cell, str)):
            return None
        cells = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells]
    try:
        numbers = np.array([float(cell or 0) for cell in cells])
    except (ValueError, OverflowError):
        return None
    if not np.isfinite(numbers).all():
        return None
    blank = np.array([cell == "" for cell in cells])
    return np.ma.masked_array(numbers, blank) if blank.any() else numbers
