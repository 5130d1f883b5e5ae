"""Rows from an OpenDocument spreadsheet, which keeps each cell's value and the text it shows.

calamine would drop its errors, merges and formats, and to find those is to read the whole of it.
"""

import datetime
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse

from rcrules.io import limits
from rcrules.io.rows import Draft, Merge, Sheet
from rcrules.model.cells import Refused, Shown, is_blank
from rcrules.text import quote

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_SHOWN = re.compile(r"(\D*?)[-−(]?(\d(?:[\d.,/\s]|E[+-]|'(?=\d{3}))*?)(\s*[^\d\s.,].*)?")
_TELLING = re.compile(r"""[\w%"'°″′#]""")


def sheets_of(archive: zipfile.ZipFile) -> Iterator[Sheet]:
    styles = _Styles()
    if "styles.xml" in archive.namelist():
        for style in fromstring(archive.read("styles.xml")).iter(f"{_STYLE}style"):
            styles.add(style)
    table = _Table(styles)
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_STYLE}style":
            styles.add(element)
        elif element.tag == f"{_TABLE}table-column":
            table.add_columns(element)
        elif element.tag == f"{_TABLE}table-row":
            table.add_rows(element)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in styles.hidden
            yield table.draft.sheet(element.get(f"{_TABLE}name", ""), hidden)
            table = _Table(styles)


class _Styles:
    def __init__(self) -> None:
        self.struck: dict[str | None, bool] = {}  # those that say either way
        self.hidden: set[str] = set()

    def add(self, style: Element) -> None:
        name, parent = style.get(f"{_STYLE}name", ""), style.get(f"{_STYLE}parent-style-name")
        given = {key: value for part in style for key, value in part.items()}
        if given.get(f"{_TABLE}display") == "false":
            self.hidden.add(name)
        lines = {given.get(f"{_STYLE}text-line-through-{key}") for key in ("style", "type")}
        if lines != {None}:
            self.struck[name] = "none" not in lines
        elif parent in self.struck:
            self.struck[name] = self.struck[parent]

    def runs(self, element: Element, struck: bool) -> Iterator[tuple[str, bool]]:
        struck = self.struck.get(element.get(f"{_TEXT}style-name"), struck)
        spacing = element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
        yield " " if spacing else element.text or "", struck
        for child in element:
            yield from self.runs(child, struck)
            yield child.tail or "", struck


class _Table:
    def __init__(self, styles: _Styles) -> None:
        self.styles, self.draft = styles, Draft()
        self._row = 0
        self._column_styles: list[str | None] = []

    def add_columns(self, element: Element) -> None:
        start = len(self._column_styles)
        count = min(_count(element, "columns-repeated"), limits.COLUMNS - start)
        self._column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.draft.hidden_columns.update(range(start, start + count))

    def add_rows(self, element: Element) -> None:
        rows = range(self._row, self._row + _count(element, "rows-repeated"))
        self._row, end = rows.stop, 0
        for cell in element:
            columns = range(end, end + _count(cell, "columns-repeated"))
            end = columns.stop
            if (comment := cell.find(f"{_OFFICE}annotation")) is not None:
                self.draft.comments[rows.start, columns.start] = self._text(comment)
            if cell.tag != f"{_TABLE}table-cell" or is_blank(
                value := _value(cell, self._text(cell))
            ):
                continue
            limits.refuse_over(rows.stop * end, limits.WORKBOOK_CELLS, "cells in a sheet")
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                self.draft.hidden_rows.update(rows)
            for row in rows:
                for column in columns:
                    self._put(row, column, cell, value)

    def _put(self, row: int, column: int, cell: Element, value: object) -> None:
        usual = self._column_styles[column] if column < len(self._column_styles) else None
        struck = self.styles.struck.get(cell.get(f"{_TABLE}style-name", usual), False)
        self.draft.put(row, column, value)
        self.draft.put_runs(row, column, self._runs(cell, struck))
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            self.draft.merges.append(Merge(row, column, row + down - 1, column + across - 1))

    def _runs(self, cell: Element, struck: bool) -> list[tuple[str, bool]]:
        lines = (self.styles.runs(line, struck) for line in cell.findall(f"{_TEXT}p"))
        return [run for line in lines for run in (("\n", False), *line)][1:]

    def _text(self, cell: Element) -> str:
        return "".join(text for text, _ in self._runs(cell, False))


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _value(cell: Element, text: str) -> object:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
        number = float(cell.get(f"{_OFFICE}value", "nan"))
        return _number(number * 100 if kind == "percentage" else number, text.strip())
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return datetime.date.fromisoformat(cell.get(f"{_OFFICE}date-value", "")[:10])
    if kind == "time" and (parts := re.findall(r"[\d.]+", cell.get(f"{_OFFICE}time-value", ""))):
        return datetime.timedelta(seconds=sum(float(n) * 60**i for i, n in enumerate(parts[::-1])))
    if cell.get(f"{_TABLE}formula") and cell.find(f"{_TEXT}p") is None and kind is None:
        return "#UNCALCULATED!"
    return text or cell.get(f"{_OFFICE}string-value", "")


def _number(number: float, text: str) -> object:
    if not (match := _SHOWN.fullmatch(text)):
        return number
    before, after = (t if t and _TELLING.search(t) else "" for t in (match[1], match[3]))
    if not _could_show(match[2], abs(number)):
        message = f"the cell shows {quote(text)}, but holds {number:g}"
        return Refused(text, message, "Give it a plain format, and type the value with its unit.")
    digits = len(match[2]) if re.fullmatch(r"0\d+", match[2]) else 0
    return Shown(number, before, after, digits) if before or after or digits else number


def _could_show(digits: str, number: float) -> bool:
    """Whether the digits are the number rounded, with either decimal mark, and not scaled."""
    if "/" in digits or "E" in digits:
        return True
    readings = (re.sub(rf"[^\d{mark}]", "", digits).replace(mark, ".") for mark in ".,")
    return any(abs(float(r) - number) <= 0.5 + number * 1e-9 for r in readings if r.count(".") < 2)
