"""From raw tables to checked columns, gathering every fault on the way."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from rcrules.errors import Problem, Unreadable
from rcrules.model.bar_sizes import astm_or_metric
from rcrules.model.bars import Bars
from rcrules.model.batch import group_rows, make_batches
from rcrules.model.callouts import with_legs
from rcrules.model.cells import (
    ReadColumn,
    Refused,
    are_metric,
    is_blank,
    plain,
    read_column,
    read_grades,
)
from rcrules.model.columns import Coded, Column, Ints, Numbers, Rows, overlay
from rcrules.model.consistency import breaches
from rcrules.model.fields import FORCES, USER_PREFIX, Field
from rcrules.model.forms import Vocabulary
from rcrules.model.grades import GRADE
from rcrules.model.tables import RawColumn, Table, fits
from rcrules.model.usual_names import USUAL, key_of
from rcrules.model.where import narrow
from rcrules.text import did_you_mean, quote, tidy
from rcrules.units.numbers import Mark
from rcrules.units.quantities import Notation, match_unit
from rcrules.units.table import System

_SIZES = ("width", "depth", "effective_depth", "diameter", "span", "clear_span")
_FLANGED = re.compile(r"(t|tee|l|ell|flanged)[ _-]?beam", re.IGNORECASE)
_PLAIN_ID = re.compile("[!-~]*")
_Parse = Callable[[object, Notation], object]


class Fault(NamedTuple):
    rows: Ints
    field: str
    error: Unreadable
    letter: str | None = None


def unknown_field(name: str, vocabulary: Vocabulary) -> Unreadable:
    if not name:
        return Unreadable(
            "this cell has no header above it", "Name the column, or quote the comma."
        )
    name_meant = USUAL.get(key_of(name), name)
    if name_meant != name and name_meant.endswith("_load"):  # as the user's own, it would be lost
        return Unreadable("unknown field", f"Give this load under {quote(name_meant)}.")
    own = f"To carry a field of your own, call it {quote(USER_PREFIX + name)}."
    near = did_you_mean(name_meant, ["id", *vocabulary.fields])
    return Unreadable("unknown field", f"{near} {own}".strip())


class Intake:
    """Reads tables one after another; `finish` joins and cross-checks them."""

    def __init__(self, vocabulary: Vocabulary, mark: Mark, typed_mark: Mark = None) -> None:
        self.vocabulary, self.mark = vocabulary, mark
        self.typed_mark = typed_mark  # for text such as point loads, where `mark` is not known
        self.size = 0
        self.ids: list[str] | None = None
        self.columns: dict[str, Column] = {}
        self.groups: list[Ints] = []
        self.faults: list[Fault] = []
        self._systems: Counter[System] = Counter()
        self._pieces: dict[str, list[tuple[Rows, Column]]] = {}
        self._id_lines: list[tuple[int, str]] = []
        self._places: list[tuple[int, Table]] = []

    @property
    def system(self) -> System:
        return "si" if self._systems["si"] > self._systems["imperial"] else "imperial"

    def add(self, table: Table) -> None:
        start = self.size
        self.size += table.size
        filled: dict[str, np.ndarray[tuple[int], np.dtype[np.bool_]]] = {}
        repeated = {n for n, count in Counter(c.name for c in table.columns).items() if count > 1}
        for raw in table.columns:
            if raw.name == "id" and raw.name not in repeated:
                self._add_ids(raw, start, table.size)
                continue
            column, failures, system = self._read(raw, table.size)
            self.faults += [Fault(r + start, raw.name, error, raw.letter) for r, error in failures]
            if system:
                self._systems[system] += 1
            if not self.vocabulary.knows(raw.name):
                continue
            if isinstance(column, Coded) and _field(raw.name, self.vocabulary).bars:
                self.faults += _numbered_bars(raw, column, table, start)
            rows: Rows = slice(start, self.size)
            if grades := read_grades(_field(raw.name, self.vocabulary), raw.cells):
                grades = grades._replace(codes=np.broadcast_to(grades.codes, table.size))
                named = np.flatnonzero(grades.codes)
                self._pieces.setdefault(raw.name + GRADE, []).append(
                    (named + start, grades.take(named))
                )
            if raw.name in repeated:
                given = column.codes > 0
                twice = np.flatnonzero(given & filled.setdefault(raw.name, np.zeros_like(given)))
                error = Unreadable("is given twice", _mend_for_twice(raw.name))
                self.faults.append(Fault(twice + start, raw.name, error, raw.letter))
                filled[raw.name] |= given
                rows, column = np.flatnonzero(given) + start, column.take(given)
            self._pieces.setdefault(raw.name, []).append((rows, column))
        headers = [raw._replace(cells=()) for raw in table.columns]
        self._places.append((start, table._replace(columns=headers)))

    def finish(self) -> None:
        if "id" in self._pieces:
            named = overlay(self.size, self._pieces.pop("id"))
            assert isinstance(named, Coded)
            self.ids = [_id_text(cell) for cell in named.tolist()]
        for name, pieces in self._pieces.items():
            whole = len(pieces) == 1 and len(pieces[0][1].codes) == self.size
            self.columns[name] = pieces[0][1] if whole else overlay(self.size, pieces)
        self._pieces.clear()
        self._check_ids()
        unread = np.zeros(self.size, bool)
        for fault in self.faults:
            unread[fault.rows] = True
        fields = self.vocabulary.fields
        self.groups = group_rows(self.columns, self.size, fields)
        for members in make_batches(self.columns, self.groups, fields):
            if self.vocabulary.with_forces:
                members = members.with_numbers(FORCES, np.zeros(members.size))
            for batch, found in members.each(lambda some: list(breaches(self.vocabulary, some))):
                for breach in (b for b in found if narrow(b.where) is not False):
                    rows = batch.rows[np.broadcast_to(breach.where, batch.size)]
                    if breach.missing:  # an unreadable cell is blank now, but was reported
                        rows = rows[~unread[rows]]
                    error = Unreadable(breach.message, breach.mend)
                    self.faults.append(Fault(rows, breach.field, error))
        self.faults = [fault for fault in self.faults if len(fault.rows)]

    def problems(self, file: str | None, most: int | None = None) -> Iterator[tuple[int, Problem]]:
        """The first `most` problems in the file's order, each with its member's position."""
        if not self.faults:
            return
        rows = np.concatenate([fault.rows for fault in self.faults])
        owners = np.repeat(np.arange(len(self.faults)), [len(f.rows) for f in self.faults])
        order = np.argsort(rows, kind="stable")[:most]
        homes = np.searchsorted([start for start, _ in self._places], rows[order], "right") - 1
        for row, owner, home in zip(
            *(a.tolist() for a in (rows[order], owners[order], homes)), strict=True
        ):
            fault, (start, table) = self.faults[owner], self._places[home]
            letters = (raw.letter for raw in table.columns if raw.name == fault.field)
            problem = fault.error.at(
                file=file,
                sheet=table.sheet,
                row=None if table.lines is None else int(table.lines[row - start]),
                column=fault.letter or next(letters, None),
                member=self.ids[row] if self.ids else str(row + 1),
                field=fault.field,
            )
            yield row, problem

    def _read(self, raw: RawColumn, size: int) -> ReadColumn:
        field = self.vocabulary.fields.get(raw.name)
        typed = self.typed_mark if field and not field.measures else None
        read = read_raw(raw, self.vocabulary, raw.mark or self.mark or typed)
        if len(raw.cells) == size:
            return read
        codes = np.broadcast_to(read.column.codes, size)
        column: Column = (
            Numbers(codes, np.broadcast_to(read.column.values, size))
            if isinstance(read.column, Numbers)
            else Coded(codes, read.column.values)
        )
        return ReadColumn(column, [(np.arange(size), e) for _, e in read.failures], read.system)

    def _add_ids(self, raw: RawColumn, start: int, size: int) -> None:
        cells = raw.cells.tolist() if isinstance(raw.cells, np.ndarray) else raw.cells
        simple = set(map(type, cells)) == {str} and _PLAIN_ID.fullmatch("".join(cells))
        ids = cells if simple else [_id_text(cell) for cell in cells]
        # One string for each table: a million small ones, kept, would scatter all later ones.
        self._id_lines.append((start, "\n".join(ids if len(ids) == size else [*ids] * size)))

    def _check_ids(self) -> None:
        if self._id_lines and self.size:
            self.ids = self.ids or [""] * self.size
        if self.ids is None:
            return
        for start, lines in self._id_lines:
            names = lines.split("\n")
            self.ids[start : start + len(names)] = names
        if not all(self.ids):
            self.ids = [name or f"#{row + 1}" for row, name in enumerate(self.ids)]
        if len(set(self.ids)) < self.size:
            first: dict[str, int] = {}
            again = [row for row, name in enumerate(self.ids) if first.setdefault(name, row) != row]
            error = Unreadable("duplicate id", "Give each member an id of its own.")
            self.faults.append(Fault(np.array(again), "id", error))


def _mend_for_twice(name: str) -> str:
    if name.endswith("_load"):
        return "Add the loads together in one cell, and leave the other empty."
    return 'Put all the loads in one cell, joined by ";".' if "_loads" in name else "Keep one."


def _numbered_bars(raw: RawColumn, column: Coded, table: Table, start: int) -> Iterator[Fault]:
    """On a member that is measured in metric units, #10 may be a 10 mm bar."""
    zones = (getattr(value, "zones", [value]) for value in column.values)
    numbers = [max(getattr(bars, "numbered", 0) for bars in each) for each in zones]
    metric = np.zeros(table.size, bool)
    for size in table.columns:
        if size.name in _SIZES and any(numbers):
            metric |= are_metric(size.cells, size.unit)
    for number in sorted(set(numbers) - {0}):
        rows = np.flatnonzero(metric & (np.array(numbers)[column.codes] == number))
        yield Fault(rows + start, raw.name, astm_or_metric(number), raw.letter)


def read_raw(raw: RawColumn, vocabulary: Vocabulary, mark: Mark) -> ReadColumn:
    """Under a header that is not wholly understood, every value is refused."""
    field, cells = _field(raw.name, vocabulary), raw.cells
    if raw.name.startswith(USER_PREFIX):
        cells = cells if isinstance(cells, np.ndarray) else _as_written(cells)
    elif raw.name in vocabulary.fields and not fits(raw.unit, field):
        refused = _unfit(raw.unit, field)
        given = cells.tolist() if isinstance(cells, np.ndarray) else cells
        cells = [None if is_blank(cell) else refused for cell in given]
    if field.parse and raw.name in _AS_DRAWN:
        field = field._replace(parse=partial(_AS_DRAWN[raw.name], field.parse))
    if field.bars and field.parse and mark != ".":
        field = field._replace(parse=partial(_bars_in_either_mark, field.parse))
    return read_column(field, cells, Notation(raw.unit, mark))


def _unfit(unit: str, field: Field) -> Refused:
    message = f"{quote(unit)} in the header is not a unit of this field, nor part of its name"
    mend = 'Mend the header, or pass --column "HEADER=FIELD".'
    try:
        if field.measures:
            match_unit(unit, field.all_measures, unit)
    except Unreadable as error:
        message, mend = f"{message}: {error.message}", f"{error.mend} {mend}"
    return Refused(unit, message, mend)


def _field(name: str, vocabulary: Vocabulary) -> Field:
    if name in vocabulary.fields:
        return vocabulary.fields[name]
    if vocabulary.knows(name):
        return Field("the user's own", parse=_carry)
    error = unknown_field(name, vocabulary)

    def refuse(*_: object) -> None:
        raise error

    return Field("unknown", parse=refuse)


def _stirrups(parse: _Parse, cell: object, notation: Notation) -> object:
    if not isinstance(cell, str) or (spelt := with_legs(cell)) == cell:
        return parse(cell, notation)
    read = parse(tidy(spelt), notation)
    return read._replace(text=tidy(cell)) if isinstance(read, Bars) else read


def _kind(parse: _Parse, cell: object, notation: Notation) -> object:
    try:
        return parse(cell, notation)
    except Unreadable as error:
        if not _FLANGED.fullmatch(tidy(str(cell))):
            raise
        # Taken for a plain beam, it would lose the weight of its slab.
        mend = (
            'Write "beam", with the rib as `width`, and give `flange_thickness` '
            "and either `spacing` or `flange_width`."
        )
        raise Unreadable(error.message, mend) from None


_AS_DRAWN = {"stirrups": _stirrups, "kind": _kind}


def _bars_in_either_mark(parse: _Parse, cell: object, notation: Notation) -> object:
    """No bar is a thousand of anything across, so `1.125` in a size has a decimal mark."""
    try:
        return parse(cell, notation._replace(mark="," if "," in str(cell) else "."))
    except Unreadable:
        return parse(cell, notation)


def _as_written(cells: Sequence[object]) -> Sequence[object]:
    """What is in doubt does no harm in the user's own column."""
    if Refused not in set(map(type, cells)):
        return cells
    return [str(cell) if isinstance(cell, Refused) else cell for cell in cells]


def _carry(cell: object, notation: Notation) -> object:
    """An `x_` value is kept as written. A header's unit is joined to a bare number."""
    if isinstance(cell, str):
        cell = cell.strip()
        if notation.unit and cell[-1].isdigit():
            return f"{cell} {notation.unit}"
    if isinstance(cell, bool | str):
        return cell
    if isinstance(cell, int | float) and notation.unit:
        return f"{cell} {notation.unit}"
    finite = isinstance(cell, int) or (isinstance(cell, float) and math.isfinite(cell))
    return cell if finite else str(cell)


def _id_text(cell: object) -> str:
    cell = plain(cell)
    if is_blank(cell):
        return ""
    whole = isinstance(cell, float) and cell.is_integer()
    return f"{cell:.0f}" if whole else tidy(str(cell))
