"""Members from the rows under a sheet's header."""

import re
from collections.abc import Callable, Iterator
from itertools import islice, pairwise, zip_longest

import numpy as np

from rcrules.errors import InputError, Problem
from rcrules.io import limits
from rcrules.io.asides import Asides, could_matter, text_of
from rcrules.io.captions import Captions
from rcrules.io.headers import Heading, Headings, is_bottom_steel
from rcrules.io.layout import Layout
from rcrules.io.parts import as_fields, taken_as
from rcrules.io.rows import Row, Sheet, letter, quote_at_length, some
from rcrules.model.cells import Refused, is_blank
from rcrules.model.fields import USER_PREFIX
from rcrules.model.tables import RawColumn, Table
from rcrules.text import quote, slug

CHUNK_ROWS = 5_000  # few enough for their cells to stay in the processor's cache
_THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)")


class Grid:
    """One pass over a sheet. `notes` then says what had to be decided."""

    def __init__(self, sheet: Sheet, layout: Layout, headings: Headings, file: str) -> None:
        self.sheet, self.layout, self.headings, self.file = sheet, layout, headings, file
        self._asides = Asides(layout, headings)
        self._names = [heading.name for heading in layout.headings]
        self._passed: list[tuple[bool, str]] = []
        self._short: list[int] = []
        self._captions = Captions(headings.vocabulary.fields)
        for title in (sheet.name or "", *map(text_of, layout.title)):
            self._captions.add_title(title)

    def tables(self, fill: Callable[[Table], Table]) -> Iterator[Table]:
        """Chunks of members. Rows are numbered from 1."""
        if problems := [*self._members_in_title(), *self.layout.problems]:
            raise InputError(problems)
        rows = iter(self._unmerged() if self.sheet.merges else self.sheet.rows())
        rows, line = islice(rows, self.layout.start, None), self.layout.start + 1
        while chunk := list(islice(rows, CHUNK_ROWS)):
            limits.refuse_over(line + len(chunk), limits.ROWS + limits.HEADER_SEARCH_ROWS, "rows")
            if any(chunk) and (table := self._table(chunk, line)).size:
                yield self._captions.checked(self._right_way_up(fill(table)))
            line += len(chunk)

    def notes(self) -> Iterator[str]:
        yield from self.sheet.notes
        if renamed := [h for h in self.layout.headings if h.renamed]:
            taken = (f"{quote(h.text)} as {taken_as(h)}" for h in renamed)
            yield f"columns were taken so: {', '.join(taken)}"
        for line, row in enumerate(self.layout.title, 1):
            if could_matter(row, self.headings):
                yield f"row {line}, above the header, was not applied: {_quoted(row)}"
        if self._passed:
            weighty = sum(not slight for slight, _ in self._passed)
            listed = [text for _, text in sorted(self._passed, key=lambda item: item[0])]
            yield f"these rows were passed over: {some(listed, min(weighty + 20, 100))}"
        if self._short:
            rows = f"row{'s' * (len(self._short) > 1)} {some(self._short)}"
            yield f"the cells missing from the end of {rows} were taken as empty"

    def _is_kind(self, cell: object) -> bool:
        return isinstance(cell, str) and slug(cell, "-") in self.headings.vocabulary.forms

    def _members_in_title(self) -> Iterator[Problem]:
        kind = self.layout.column("kind")
        for line, row in enumerate(self.layout.title, 1):
            filled = sum(not is_blank(cell) for cell in row)
            if kind is not None and kind < len(row) and self._is_kind(row[kind]) and filled > 3:
                mend = "Move it below the header, or delete it."
                yield Problem(
                    "a member is above the header", mend, self.file, self.sheet.name, line
                )

    def _unmerged(self) -> list[Row]:
        """A merged value belongs to each member, and each field, that it covers."""
        plain, names = list(self.sheet.rows()), self._names
        rows = list(plain)
        for top, left, bottom, right in self.sheet.merges:
            if not self.layout.start <= top < len(plain) or left >= min(
                len(plain[top]), len(names)
            ):
                continue
            covered = {names[n]: n for n in reversed(range(left, min(right + 1, len(names))))}
            columns = {left, *(column for name, column in covered.items() if name)}
            for index in range(top, min(bottom + 1, len(plain))):
                filled = sum(not is_blank(cell) for cell in plain[index])
                if filled > (index == top):  # a heading stays one cell, and an empty row empty
                    row = [*rows[index], *[""] * (len(names) - len(rows[index]))]
                    for column in columns:
                        row[column] = plain[top][left]
                    rows[index] = row
        return rows

    def _table(self, chunk: list[Row], line: int) -> Table:
        lines = np.arange(line, line + len(chunk))
        # Nearly every row shows by its kind that it is a member, and only the others are studied.
        kind = self.layout.column("kind")
        cells = [] if kind is None else [row[kind] if len(row) > kind else "" for row in chunk]
        kinds = set(filter(self._is_kind, distinct := set(cells)))
        if not cells or kinds != distinct:
            kept = [
                cell in kinds or self._is_member(row, number)
                for cell, row, number in zip_longest(cells, chunk, lines.tolist())
            ]
            chunk, lines = [row for row, keep in zip(chunk, kept, strict=True) if keep], lines[kept]
        if self.sheet.delimiter and set(map(len, chunk)) != {len(self._names)}:
            chunk = self._evened(chunk, lines.tolist())
        columns = []
        by_column = zip_longest(*chunk, fillvalue="")
        for index, (heading, column) in enumerate(zip_longest(self.layout.headings, by_column)):
            _, name, unit, *_ = found = heading or Heading()
            if column and (name or not all(map(is_blank, set(column)))):
                columns.append((found, RawColumn(name, unit, column, letter(index))))
        return Table(list(as_fields(columns)), len(chunk), self.sheet.name, lines)

    def _right_way_up(self, table: Table) -> Table:
        """A cantilever's bottom bars must not be taken for its main steel."""
        bottom = {letter(i) for i, h in enumerate(self.layout.headings) if is_bottom_steel(h)}
        supports = [raw.cells for raw in table.columns if bottom and raw.name == "support"]
        words = {c for cells in supports for c in set(cells) if slug(str(c), "-") == "cantilever"}
        if not words:
            return table
        mend = "Give its top bars under `bars`, and its bottom bars under `compression_bars`."
        refused = Refused("", "a cantilever's main steel is at the top", mend)

        def checked(raw: RawColumn) -> RawColumn:
            cells = [
                cell if is_blank(cell) or words.isdisjoint(support) else refused
                for cell, *support in zip(raw.cells, *supports, strict=True)
            ]
            return raw._replace(cells=cells)

        columns = [checked(raw) if raw.letter in bottom else raw for raw in table.columns]
        return table._replace(columns=columns)

    def _is_member(self, row: Row, line: int) -> bool:
        if what := self._asides.what_is(row):
            slight = what != "a note" and not could_matter(row[:1], self.headings)
            self._passed.append((slight, f"{line} ({what}: {_quoted(row)})"))
            # What stands alone under Remarks is said of the member above.
            named = (n for n, cell in zip(self._names, row, strict=False) if not is_blank(cell))
            own = next(named, "").startswith(USER_PREFIX) and is_blank(row[0])
            if what == "a heading" or (what == "a note" and not own):
                self._captions.add(text_of(row), line)
        return what is None

    def _evened(self, chunk: list[Row], lines: list[int]) -> list[Row]:
        """In a text file, a row of another length than the header's may have slipped."""
        width = len(self._names)
        needed = max((i + 1 for i, n in enumerate(self._names) if self._is_field(n)), default=0)
        self._short += [line for line, row in zip(lines, chunk, strict=True) if len(row) < needed]
        alike = len(set(map(len, chunk))) == 1  # some programs end every row with a delimiter

        def checked(row: Row) -> Row:
            if len(row) <= width or not all(map(is_blank, row[width:])):
                return row
            if alike and not self._may_be_split(row):
                return row
            message = f"the row has {len(row)} cells, and the header {width}"
            mend = (
                f"Quote any cell that holds {quote(self.sheet.delimiter)}, or drop the extra one."
            )
            return [*row[:width], Refused("", message, mend)]

        return list(map(checked, chunk))

    def _may_be_split(self, row: Row) -> bool:
        """Whether a value may have been cut in two, and pushed along those after it."""
        cells = list(zip(self._names, row, strict=False))
        for (name, cell), (next_name, after) in reversed(list(pairwise(cells))):
            if not self._is_field(next_name):
                if self._is_field(name) and after.strip()[:1].isdigit():
                    return True
            elif self.sheet.delimiter == "," and (split := _THOUSANDS.search(f"{cell},{after}")):
                return split.start() < len(cell)
            elif re.search("[a-z]", after, re.IGNORECASE):
                break  # words that had slipped would not be read
        return False

    @staticmethod
    def _is_field(name: str) -> bool:
        return bool(name) and not name.startswith(USER_PREFIX)


def _quoted(row: Row) -> str:
    return quote_at_length(text_of(row))
