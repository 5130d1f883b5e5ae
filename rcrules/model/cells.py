"""Reading one column of cells. Each distinct cell is parsed once; plain numbers go in bulk."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcrules.errors import Unreadable
from rcrules.model.columns import Coded, Column, Floats, Ints, Mask, Numbers, Values, repeat
from rcrules.model.fields import Field
from rcrules.text import tidy
from rcrules.units.quantities import (
    LARGEST,
    SMALLEST,
    Notation,
    Quantity,
    match_unit,
    parse_quantity,
)
from rcrules.units.table import System

Cells = Sequence[Any] | np.ndarray[Any, Any]
Failures = list[tuple[Ints, Unreadable]]

_DIGITS_ONLY = str.maketrans("", "", "0123456789.eE+-\n")
_UNIT_SUFFIX = re.compile(r"[0-9.,]+( ?[A-Za-z][A-Za-z0-9/*]*)")


class ReadColumn(NamedTuple):
    column: Column
    failures: Failures
    system: System | None = None


@attrs.frozen
class Shown:
    """A workbook's number, with the words that its format puts around it."""

    number: float
    before: str = ""
    after: str = ""
    digits: int = 0

    def __str__(self) -> str:
        return f"{self.before}{self.number:0{self.digits}.15g}{self.after}".strip()

    def for_field(self, field: Field) -> object:
        """As text whose decimal point cannot be taken for a thousands separator."""
        if not (field.measures or field.symbol or field.whole):
            return str(self)
        if field.measures and not self.after and _is_unit_of(field, unit := self.before.strip()):
            return attrs.evolve(self, before="", after=f" {unit}").for_field(field)
        before = self.before if field.parse or re.search(r"\d", self.before) else ""
        if not (before or self.after) or (field.whole and "%" not in self.after):
            return self.number
        number = re.sub(r"(\.\d{3})$", r"\g<1>0", f"{self.number:.15g}")
        return f"{before}{number}{self.after}"


def _is_unit_of(field: Field, text: str) -> bool:
    try:
        match_unit(text, field.all_measures, text)
    except Unreadable:
        return False
    return bool(text)


@attrs.frozen
class Refused:
    """A cell that a reader found to be in doubt. It is an error under any field."""

    text: str
    message: str
    mend: str

    def __str__(self) -> str:
        return self.text


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not tidy(cell))


def read_column(field: Field, cells: Cells, notation: Notation) -> ReadColumn:
    """Cells that cannot be read are left blank and returned among the failures."""
    if field.parse:
        parse = field.parse
        codes, parsed, failures = _read_distinct(field, cells, lambda cell: parse(cell, notation))
        table = np.array([0 if v is None else i + 1 for i, v in enumerate(parsed)], np.int32)
        return ReadColumn(Coded(table[codes], Values([None, *parsed])), failures)
    read = _read_in_bulk(field, cells, notation) or _read_quantities(field, cells, notation)
    assert isinstance(read.column, Numbers)
    read.failures.extend(_refuse_signs(field, read.column))
    return read


def are_metric(lengths: Cells, unit: str) -> Mask:
    """Which cells are in a metric unit, their own or the header's. Only those have an m."""
    header = "m" in unit.lower()
    if isinstance(lengths, np.ndarray) and lengths.dtype.kind in "fiu":
        return np.full(len(lengths), header)
    codes, distinct = _factorise(lengths)
    texts = ("" if is_blank(cell) else str(cell).strip().lower() for cell in distinct)
    return np.array(["m" in t or (header and t[-1:].isdigit()) for t in texts], bool)[codes]


def read_grades(field: Field, cells: Cells) -> Coded | None:
    """The grades that cells name, if any do. `read_column` has their strengths and faults."""
    if field.graded is None or (isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu"):
        return None
    codes, grades, _ = _read_distinct(field, cells, field.graded)
    table = np.array([0 if grade is None else i + 1 for i, grade in enumerate(grades)], np.int32)
    return Coded(table[codes], Values([None, *grades])) if table.any() else None


def _read_distinct(
    field: Field, cells: Cells, parse: Callable[[Any], Any]
) -> tuple[Ints, list[Any], Failures]:
    codes, distinct = _factorise(cells)
    parsed: list[Any] = []
    errors: dict[int, Unreadable] = {}
    for code, cell in enumerate(distinct):
        try:
            if isinstance(cell, Refused):
                raise Unreadable(cell.message, cell.mend)
            cell = cell.for_field(field) if isinstance(cell, Shown) else cell
            parsed.append(None if is_blank(cell) else parse(cell))
        except Unreadable as error:
            parsed.append(None)
            errors[code] = Unreadable(error.message, error.mend)
    if not errors:
        return codes, parsed, []
    order = np.argsort(codes, kind="stable")
    edges = np.searchsorted(codes[order], np.arange(len(distinct) + 1))
    return codes, parsed, [(order[edges[c] : edges[c + 1]], e) for c, e in errors.items()]


def _factorise(cells: Cells) -> tuple[Ints, list[Any]]:
    items = cells.tolist() if isinstance(cells, np.ndarray) else cells
    if len(items) == 1:
        return np.zeros(1, np.int32), [plain(items[0])]
    try:
        distinct = dict.fromkeys(items)
    except TypeError:
        items = [plain(cell) for cell in items]
        distinct = dict.fromkeys(items)
    if 0 in distinct or 1 in distinct:  # True equals 1, but is no number
        items = [plain(cell) for cell in items]
        keys = [(isinstance(cell, bool), cell) for cell in items]
        typed = {key: code for code, key in enumerate(dict.fromkeys(keys))}
        return np.array([typed[key] for key in keys], np.int32), [cell for _, cell in typed]
    index = {cell: code for code, cell in enumerate(distinct)}
    codes = np.fromiter(map(index.__getitem__, items), np.int32, len(items))
    return codes, [plain(cell) for cell in distinct]


def plain(cell: object) -> object:
    """A cell as a built-in value that can be hashed and printed."""
    if type(cell) is str or type(cell) is float:
        return cell
    if isinstance(cell, np.datetime64 | np.timedelta64):  # nanoseconds would come out as integers
        cell = cell.astype(f"{cell.dtype.kind}8[us]")
    if isinstance(cell, np.generic):
        cell = cell.item()
    if isinstance(cell, bytes):
        return cell.decode("utf-8", "backslashreplace")
    if isinstance(cell, int) and cell.bit_length() > 1000:
        return float("inf")
    if type(cell).__name__ in ("Decimal", "Fraction"):
        return str(cell)
    try:
        hash(cell)
    except TypeError:
        return str(cell)
    return cell


def _read_quantities(field: Field, cells: Cells, notation: Notation) -> ReadColumn:
    measures = field.all_measures

    def parse(cell: object) -> Quantity:
        if field.graded and (grade := field.graded(cell)):
            return Quantity(grade.strength, measures[0], grade.system)
        return parse_quantity(cell, measures, notation)

    codes, parsed, failures = _read_distinct(field, cells, parse)
    forms = np.array([measures.index(q.measure) + 1 if q else 0 for q in parsed], np.int8)
    values = np.array([q.value if q else np.nan for q in parsed], float)
    system = next((q.system for q in parsed if q), None)
    return ReadColumn(Numbers(forms[codes], values[codes]), failures, system)


def _read_in_bulk(field: Field, cells: Cells, notation: Notation) -> ReadColumn | None:
    """The quick way for a column of plain numbers in one unit; None if any cell needs thought."""
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
        numbers, spelling, blanks = np.array(cells, float), "", 0
        if (mask := getattr(cells, "mask", None)) is not None:
            numbers[mask] = np.nan
            blanks = int(np.count_nonzero(mask))
    elif len(cells) > 16 and (found := _numbers_in_text(cells, notation)):
        numbers, spelling, blanks = found
    else:
        return None
    try:
        unit, measure = match_unit(spelling or notation.unit, field.all_measures, "")
    except Unreadable:
        return None
    numbers *= unit.factor
    size = np.abs(numbers)
    usable = ((size >= SMALLEST) & (size <= LARGEST)) | (size == 0)
    if np.count_nonzero(usable) + blanks != len(numbers):
        return None
    form = field.all_measures.index(measure) + 1
    forms = usable * np.int8(form) if blanks else repeat(form, len(numbers), np.int8)
    return ReadColumn(Numbers(forms, numbers), [], unit.system)


def _numbers_in_text(cells: Cells, notation: Notation) -> tuple[Floats, str, int] | None:
    try:
        text = "\n".join(cells) + "\n"
    except TypeError:
        return None
    suffix = _UNIT_SUFFIX.match(text.lstrip("\n"))
    spelling = suffix[1] if suffix and not suffix[1].startswith(("e", "E")) else ""
    units = text.count(spelling + "\n") if spelling else 0
    if spelling:
        text = text.replace(spelling + "\n", "\n")
    if notation.mark != "." and "." in text:
        return None
    if notation.mark == ",":
        text = text.replace(",", ".")
    if text.translate(_DIGITS_ONLY):
        return None
    tokens = text.split("\n")[:-1]
    blanks = tokens.count("")
    if len(tokens) != len(cells) or (spelling and units != len(tokens) - blanks):
        return None
    if spelling and blanks != list(cells).count(""):
        return None
    try:
        numbers = map(float, [token or "nan" for token in tokens] if blanks else tokens)
        return np.fromiter(numbers, float, len(tokens)), spelling.strip(), blanks
    except ValueError:
        return None


def _refuse_signs(field: Field, column: Numbers) -> Iterator[tuple[Ints, Unreadable]]:
    if field.sign == "any":
        return
    wrong = column.values <= 0 if field.sign == "positive" else column.values < 0
    if not wrong.any():
        return
    column.values[wrong] = np.nan
    if field.sign == "positive":
        error = Unreadable("must be above zero", "Give the real value.")
    elif field.meaning.endswith("load"):
        error = Unreadable("is negative, and upward loads are not covered", "Give a downward load.")
    else:
        error = Unreadable("must not be negative", "Give zero or more.")
    yield np.flatnonzero(wrong), error
