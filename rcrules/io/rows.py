"""A sheet as plain rows of cells, before anything is known of what they mean."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from rcrules.model.cells import Refused, is_blank
from rcrules.text import printable, quote, tidy

Row = Sequence[Any]
_MOST_NAMED = 12


class Merge(NamedTuple):
    """Counted from 0, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


class Sheet(NamedTuple):
    """A cell is text, a number, a flag, a date, or `Shown` or `Refused`. Rows may be ragged."""

    name: str | None  # None in a text file
    rows: Callable[[], Iterable[Row]]  # from A1, afresh at each call
    hidden: bool = False
    merges: Sequence[Merge] = ()  # the value is in the top left cell alone
    notes: Sequence[str] = ()  # where what is read is not simply what is seen
    delimiter: str | None = None


class Draft:
    """A workbook's sheet while its cells are being put in."""

    def __init__(self, rows: list[list[Any]] | None = None) -> None:
        self.rows = rows or []
        self.merges: list[Merge] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.notes: list[str] = []
        self.comments: dict[tuple[int, int], str] = {}  # by row and column
        self._corrected: list[str] = []

    def get(self, row: int, column: int) -> Any:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, cell: object) -> None:
        self.rows += [[]] * (row + 1 - len(self.rows))  # empty rows share a list
        cells = self.rows[row] = self.rows[row] or []
        cells += [""] * (column + 1 - len(cells))
        cells[column] = cell

    def put_runs(self, row: int, column: int, runs: Sequence[tuple[str, bool]]) -> None:
        """Text in runs, each struck out or not. A correction is read; a deletion is in doubt."""
        if not any(struck and text.strip() for text, struck in runs):
            return
        if kept := "".join(text for text, struck in runs if not struck).strip():
            self._corrected.append(f"{letter(column)}{row + 1}")
            self.put(row, column, kept)
        else:
            text = "".join(text for text, _ in runs)
            mend = "Delete it, or take the line off it."
            self.put(row, column, Refused(text, f"{quote(text)} is struck out", mend))

    def sheet(self, name: str, hidden: bool) -> Sheet:
        rows, notes = self.rows, self.notes
        if self._corrected:
            notes.append(f"struck-out text was left out of {some(self._corrected)}")
        if comments := [
            f"{letter(column)}{row + 1} ({quote_at_length(tidy(text))})"
            for (row, column), text in sorted(self.comments.items())
            if tidy(text)
        ]:
            notes.append(f"these comments were not applied: {some(comments, 100)}")
        width = max(map(len, rows), default=0)
        unseen = [
            f"column {letter(column)}"
            for column in sorted(self.hidden_columns)
            if column < width and not all(is_blank(r[column]) for r in rows if column < len(r))
        ] + [
            f"row {row + 1}"
            for row in sorted(self.hidden_rows)
            if row < len(rows) and not all(map(is_blank, rows[row]))
        ]
        if unseen:
            notes.append(f"what is hidden was read like the rest: {some(unseen)}")
        return Sheet(name, lambda: rows, hidden, self.merges, notes)


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def quote_at_length(text: str) -> str:
    """For remarks, whose point may come late."""
    return f'"{printable(text[:200])}{"..." * (len(text) > 200)}"'


def some(items: Sequence[object], most: int = _MOST_NAMED) -> str:
    """The first few, and a count of the rest."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest
