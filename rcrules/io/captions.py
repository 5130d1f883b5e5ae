"""Headings that contradict how the rows beneath them would be read. Those cells are refused."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator, Mapping
from functools import partial

from rcrules.errors import Unreadable
from rcrules.io.rows import quote_at_length
from rcrules.model.cells import Refused, is_blank
from rcrules.model.fields import Field
from rcrules.model.tables import RawColumn, Table, is_unit
from rcrules.text import quote, slug
from rcrules.units.quantities import match_unit

_OF_ENDS = r"(?= (?:end|beam|slab|span|support|girder|at both)|\)|$)"
_SUPPORTS = {
    "cantilever": r"\bcantilever",
    "continuous": r"(?<!non )\bcontinuous\b",
    "partly-fixed": r"\bpart(?:ial)?ly fixed\b",
    "fixed": rf"(?<!ly )\bfixed{_OF_ENDS}|\bfully fixed\b",
    "simple": rf"\bsimply supported\b|\bsimple{_OF_ENDS}",
}
_UNIT = re.compile(r"(?:\bin |\bunits?:? |[(\[])(?=([^\d\s(\[][^,;()\[\]]*))", re.IGNORECASE)
_BARE = re.compile(r"[\d\s.,/eE+¼-¾⅐-⅞-]+")
# What is wrong with a cell under a heading, if anything.
_Judge = Callable[[object], Refused | None]


class Captions:
    """Each holds until the next that speaks of the same thing."""

    def __init__(self, fields: Mapping[str, Field]) -> None:
        self._fields = fields
        self._supports: list[tuple[int, str, set[str]]] = []
        self._units: list[tuple[int, str, list[str]]] = []

    def add_title(self, text: str, line: int = 0) -> None:
        """The header's own units are nearer to the cells than a title's."""
        words = slug(text, " ")
        if named := {name for name, pattern in _SUPPORTS.items() if re.search(pattern, words)}:
            self._supports.append((line, text, named))

    def add(self, text: str, line: int) -> None:
        self.add_title(text, line)
        if units := list(_units_in(text)):
            self._units.append((line, text, units))

    def checked(self, table: Table) -> Table:
        if table.lines is None or not (self._supports or self._units):
            return table
        columns = []
        for raw in table.columns:
            if not (judges := dict(self._judges(raw, table))):
                columns.append(raw)
                continue
            starts, ordered = list(judges), [None, *judges.values()]
            cells = []
            for cell, line in zip(raw.cells, table.lines.tolist(), strict=True):
                judge = None if is_blank(cell) else ordered[bisect(starts, line)]
                cells.append((judge and judge(cell)) or cell)
            columns.append(raw._replace(cells=cells))
        return table._replace(columns=columns)

    def _judges(self, raw: RawColumn, table: Table) -> Iterator[tuple[int, _Judge | None]]:
        if raw.name == "support" and raw.letter is None:  # a default has no column
            for line, text, named in self._supports:
                yield line, partial(_other_support, text, named)
        field = self._fields.get(raw.name)
        if not (field and field.measures and raw.letter and (own := _meaning(raw.unit, field))):
            return
        load = raw.name.endswith("_load")
        # `Dimensions in mm` may be said of a sheet whose spans are in metres.
        agreed = {own} if load else {_meaning(other.unit, field) for other in table.columns}
        for line, text, units in self._units:
            of_loads = re.search(r"load|\b[dl]\.?l\b", text, re.IGNORECASE)
            if load and not of_loads and re.search("stress|strength", text, re.IGNORECASE):
                continue
            if meant := {found for unit in units if (found := _meaning(unit, field))}:
                yield line, None if meant & agreed else partial(_other_unit, text, raw.unit)


def _units_in(text: str) -> Iterator[str]:
    for phrase in _UNIT.findall(text):
        words = phrase.rstrip(". ").split()
        starts = (" ".join(words[:count]) for count in range(min(len(words), 4), 0, -1))
        # The `in` of `(in kip/ft)` is no inch.
        if words[:1] != ["in"] or len(words) == 1:
            yield from [unit for unit in starts if is_unit(unit) or _is_ton(unit)][:1]


def _is_ton(unit: str) -> bool:
    return unit.lower().startswith("ton") and is_unit(f"long {unit}")


def _meaning(unit: str, field: Field) -> tuple[str, float] | None:
    spelling = f"long {unit}" if not is_unit(unit) and _is_ton(unit) else unit
    try:
        found, measure = match_unit(spelling, field.all_measures, unit)
    except Unreadable:
        return None
    return measure.name, float(f"{found.factor:.9g}")


def _other_support(heading: str, named: set[str], cell: object) -> Refused | None:
    if named == {slug(str(cell), "-").replace("simply-supported", "simple")}:
        return None
    message = f"the default is {quote(cell)}, but the member is under {quote_at_length(heading)}"
    return Refused(str(cell), message, "Give its support in a `support` column.")


def _other_unit(heading: str, unit: str, cell: object) -> Refused | None:
    if isinstance(cell, Refused) or not _BARE.fullmatch(str(cell)):
        return None  # it has a unit of its own
    if not str(cell).strip("0., "):
        return None  # nothing is nothing in any unit
    message = f"the header says {quote(unit)}, but the member is under {quote_at_length(heading)}"
    return Refused(str(cell), message, "Write the unit in the cell, or mend the heading.")
