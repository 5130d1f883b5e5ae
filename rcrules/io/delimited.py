"""Rows from CSV and TSV, whatever the delimiter."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from rcrules.errors import Unreadable
from rcrules.io.limits import HEADER_SEARCH_ROWS
from rcrules.io.rows import Row, Sheet

_DELIMITERS = ",;\t|"


def _lines(data: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), encoding, newline="")


def sheet_of(data: bytes, encoding: str, score: Callable[[Row], int]) -> Sheet:
    delimiter = _find_delimiter(data, encoding, score)
    return Sheet(None, lambda: _rows(data, encoding, delimiter), delimiter=delimiter)


def _find_delimiter(data: bytes, encoding: str, score: Callable[[Row], int]) -> str:
    """The one that makes the best header. Excel's `sep=;` line is then just a title."""
    top = [line[:50_000] for line in islice(_lines(data, encoding), HEADER_SEARCH_ROWS)]

    def best(delimiter: str) -> int:
        rows = ([cell.strip().strip('"') for cell in line.split(delimiter)] for line in top)
        return max(map(score, rows), default=0)

    return max(_DELIMITERS, key=best)


def _rows(data: bytes, encoding: str, delimiter: str) -> Iterator[list[str]]:
    lines: Iterator[str] = _lines(data, encoding)
    quoted = b'"' in data
    if (
        quoted and re.search(rb'"[ \t]', data) and delimiter != "\t"
    ):  # space between a quote and a delimiter
        padded = re.compile(rf'((?:^|\{delimiter}) *"(?:[^"]|"")*") +(?=\{delimiter}|\s*$)')
        lines = (padded.sub(r"\1", line) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        if not quoted:
            yield from reader
        line = 0
        for row in reader:
            if reader.line_num > line + 1 and _swallows_rows(row, delimiter):
                raise csv.Error(f"a quoted cell from line {line + 1} takes in whole rows")
            line = reader.line_num
            yield row
    except csv.Error as error:
        mend = "Look for a quotation mark that is opened and not closed."
        raise Unreadable(f"broken CSV by line {reader.line_num}: {error}", mend) from None


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Two ditto marks are, to CSV, the quotes around one cell."""
    broken = (cell for cell in row if "\n" in cell or "\r" in cell)
    return any(cell.count(delimiter) >= max(len(row) - 1, 2) for cell in broken)
