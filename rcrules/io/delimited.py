"""Rows from CSV and TSV, whatever the delimiter."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rcrules.errors import Unreadable
from rcrules.io.grid import HEADER_SEARCH_ROWS, header_score
from rcrules.model.forms import Vocabulary

_DELIMITERS = ",;\t|"


def _lines(data: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), encoding, newline="")


def find_delimiter(data: bytes, encoding: str, vocabulary: Vocabulary) -> str:
    """The one that makes the best header. Excel's `sep=;` line is then just a title."""
    top = [line[:50_000] for line in islice(_lines(data, encoding), HEADER_SEARCH_ROWS)]

    def score(delimiter: str) -> int:
        rows = ([cell.strip().strip('"') for cell in line.split(delimiter)] for line in top)
        return max((header_score(row, vocabulary) for row in rows), default=0)

    return max(_DELIMITERS, key=score)


def rows_of(data: bytes, encoding: str, delimiter: str) -> Iterator[list[str]]:
    lines: Iterator[str] = _lines(data, encoding)
    if re.search(rb'"[ \t]', data) and delimiter != "\t":  # space between a quote and a delimiter
        padded = re.compile(rf'((?:^|\{delimiter}) *"(?:[^"]|"")*") +(?=\{delimiter}|\s*$)')
        lines = (padded.sub(r"\1", line) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        if b'"' not in data:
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
