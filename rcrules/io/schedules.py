"""Members from a tabular file: which of its sheets are read, and what is said of the others."""

import functools
from collections.abc import Callable, Iterator, Mapping

from rcrules.errors import InputError, Problem, Unreadable
from rcrules.io.grid import Grid
from rcrules.io.headers import Headings
from rcrules.io.layout import Layout, header_score, layout_of
from rcrules.io.rows import Sheet, some
from rcrules.io.tabular import sheets_of
from rcrules.model.cells import is_blank
from rcrules.model.forms import Vocabulary
from rcrules.model.roster import Remark
from rcrules.model.tables import Table
from rcrules.text import quote, slug

_NO_HEADER = (
    "Name the fields in one row: id, kind, span [ft], ... `rcrules template` writes one. "
    'For names of your own, pass --column "Their name=field".'
)


class Schedules:
    """The sheets that hold members. `remarks` are those of the last pass over their `tables`."""

    def __init__(
        self,
        data: bytes,
        encoding: str | None,
        file: str,
        vocabulary: Vocabulary,
        columns: Mapping[str, str],
        wanted: str | None,
    ) -> None:
        self.file, self.headings = file, Headings(vocabulary, columns)
        sheets = sheets_of(data, encoding, functools.partial(header_score, headings=self.headings))
        self.delimiter = sheets[0].delimiter if sheets else None
        self._unread: list[str] = []
        self._grids: list[Grid] = []
        if wanted is not None:
            chosen = _named(sheets, wanted)
            if others := [quote(sheet.name) for sheet in sheets if sheet is not chosen]:
                self._unread.append(
                    f"Only the sheet {quote(chosen.name)} was read, and not {some(others)}."
                )
            sheets = [chosen._replace(hidden=False)]
        self._read = self._choose(sheets)
        if not self._read:
            lack = "has no header row" if len(sheets) == 1 else "no sheet has a header row"
            raise Unreadable(lack, _NO_HEADER)
        found = [heading for _, layout in self._read for heading in layout.headings if heading.text]
        if unused := [key for key in columns if key not in {heading.asked for heading in found}]:
            mend = f"The header is: {some([*dict.fromkeys(quote(h.text) for h in found)], 40)}."
            raise InputError(
                Problem(f"there is no column {quote(key)}", mend, file, field="--column")
                for key in unused
            )

    def tables(self, fill: Callable[[Table], Table]) -> Iterator[Table]:
        self._grids = [Grid(*pair, self.headings, self.file) for pair in self._read]
        for grid in self._grids:
            yield from grid.tables(fill)

    def remarks(self) -> Iterator[Remark]:
        yield from (Remark(text, beside=True) for text in self._unread)
        for grid in self._grids:
            name = grid.sheet.name
            for note in grid.notes():
                text = f"In the sheet {quote(name)}, {note}" if name else note[0].upper() + note[1:]
                yield Remark(f"{text}.", beside=True)

    def _choose(self, sheets: list[Sheet]) -> list[tuple[Sheet, Layout]]:
        laid = [(sheet, layout_of(sheet, self.headings, self.file)) for sheet in sheets]
        headed = [(sheet, layout) for sheet, layout in laid if layout]
        exact = any(_is_exact(layout) and not sheet.hidden for sheet, layout in headed)
        reasons = {sheet.name: self._why_not(sheet, layout, exact) for sheet, layout in headed}
        read = [pair for pair in headed if not reasons[pair[0].name]]
        # A sheet is passed over only in favour of another.
        read = read or [pair for pair in headed if self._has_members(pair[1])] or headed
        for sheet in sheets:
            named = f"The sheet {quote(sheet.name)}"
            if any(sheet is other for other, _ in read):
                self._unread += [f"{named} is hidden, but was read."] * sheet.hidden
            elif not all(is_blank(cell) for row in sheet.rows() for cell in row):
                reason = reasons.get(sheet.name, "has no header row of fields")
                self._unread.append(f"{named} {reason}, and was not read.")
        return read

    def _why_not(self, sheet: Sheet, layout: Layout, beside_exact: bool) -> str:
        if sheet.hidden:
            return "is hidden"
        if not self._has_members(layout):
            return "has only lists of words"
        own_names = sum(self.headings.is_field(h.name) and not h.renamed for h in layout.headings)
        if beside_exact and own_names < 2 and (layout.problems or layout.column("kind") is None):
            return "has no header row of fields"
        return ""

    def _has_members(self, layout: Layout) -> bool:
        """A sheet of drop-down lists has neither ids nor quantities."""
        fields = self.headings.vocabulary.fields
        names = (heading.name for heading in layout.headings)
        return any(name == "id" or (name in fields and fields[name].measures) for name in names)


def _is_exact(layout: Layout) -> bool:
    return layout.column("kind") is not None and not any(h.renamed for h in layout.headings)


def _named(sheets: list[Sheet], wanted: str) -> Sheet:
    names = [sheet.name for sheet in sheets if sheet.name is not None]
    alike = [name for name in names if slug(name, " ") == slug(wanted, " ")]
    if wanted in names or len(alike) == 1:
        return sheets[names.index(wanted if wanted in names else alike[0])]
    mend = f"Its sheets are: {some([*map(quote, names)], 40)}." if names else "Leave out --sheet."
    raise Unreadable(f"has no sheet {quote(wanted)}", mend)
