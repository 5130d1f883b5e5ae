"""Rows from an xlsx workbook.

calamine gives the values. It reads an error such as #REF! as an empty cell, and knows nothing of
formats, so each sheet's XML is also scanned for the cells that show something else.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from rcrules.errors import Unreadable
from rcrules.io import limits
from rcrules.io.number_formats import as_shown, is_plain
from rcrules.io.rows import Draft, Merge, Sheet
from rcrules.model.cells import is_blank

_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d+)["']""")
_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^>]*?\br=["']([A-Z]{1,3})(\d+)["'][^>]*(?<!/)>""")
_SUSPECT = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >/]""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^>]*)?>([^<]+)<")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\b([^>]*\bhidden=["'](?:1|true)[^>]*)>""")
_MERGE = re.compile(rb"""mergeCell\b[^>]*\bref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_SPARSE_FROM = 200_000  # cells up to a sheet's last
UNWORKED = "#UNCALCULATED!"
_Runs = list[tuple[str, bool | None]]  # struck out, or not, or as the cell's own font is


def sheets_of(archive: zipfile.ZipFile, data: bytes) -> Iterator[Sheet]:
    book = archive.read("xl/workbook.xml")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {
        key: posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        for link in links
        for key in (link.get("Id"), link.get("Type", "").rpartition("/")[2])
    }
    styles, strings = (
        archive.read(paths[part]) if paths.get(part) in archive.namelist() else b"<none/>"
        for part in ("styles", "sharedStrings")
    )
    looks = _Looks(styles, strings)
    # Libraries that write formulas save 0 as each result, and leave Excel to work them out.
    manual = bool(re.search(rb"""calcOnSave=["'](0|false)""", book)) and b"manual" in book
    stale = manual or bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", book))
    values = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        path = paths[next(value for key, value in sheet.items() if key.endswith("}id"))]
        if "chartsheets/" in path:
            continue
        name, xml = sheet.get("name", ""), archive.read(path)
        if _is_sparse(xml):
            draft = _scattered(archive, path, name, xml)
        else:
            draft = Draft(values.get_sheet_by_name(name).to_python(skip_empty_area=False))
        looks.apply(xml, draft)
        if _SUSPECT.search(xml):
            _mark_flaws(xml, stale, draft)
            if manual:
                draft.notes.append("formulas are calculated only on request, and may be stale")
        _lay_out(xml, draft)
        draft.comments = dict(_comments(archive, path))
        yield draft.sheet(name, sheet.get("state", "visible") != "visible")


class _Looks:
    """The styles and strings that make a cell show more, or less, than its value."""

    def __init__(self, styles: bytes, strings: bytes) -> None:
        root = ElementTree.fromstring(styles)
        own = root.iterfind("{*}numFmts/*")
        codes = _BUILT_IN | {f.get("numFmtId", ""): f.get("formatCode", "") for f in own}
        fonts = {str(n) for n, font in enumerate(root.iterfind("{*}fonts/*")) if _struck(font)}
        self.formats: dict[int, str] = {}
        self.struck: set[int] = set()
        for index, style in enumerate(root.iterfind("{*}cellXfs/*")):
            if not is_plain(code := codes.get(style.get("numFmtId", ""), "")):
                self.formats[index] = code
            if style.get("fontId") in fonts:
                self.struck.add(index)
        self.strings: dict[int, _Runs] = {}
        if self.struck or b"strike" in strings:
            items = enumerate(ElementTree.fromstring(strings))
            self.strings = {index: runs for index, item in items if (runs := _runs(item))}

    def apply(self, xml: bytes, draft: Draft) -> None:
        if not (self.formats or self.struck or self.strings or b"strike" in xml):
            return
        for cell in _CELL.finditer(xml):
            attributes, content = cell.groups()
            style = int(found[1]) if (found := _STYLE.search(attributes)) else 0
            struck = style in self.struck
            runs = self._runs_of(attributes, content, struck)
            if not (runs or struck or style in self.formats):
                continue
            place = _place(attributes)
            if is_blank(value := draft.get(*place)):
                continue
            if style in self.formats:
                draft.put(*place, as_shown(value, self.formats[style]))
            runs = runs or [(f"{value:g}" if isinstance(value, float) else str(value), None)]
            draft.put_runs(*place, [(text, struck if own is None else own) for text, own in runs])

    def _runs_of(self, attributes: bytes, content: bytes, struck: bool) -> _Runs:
        if b"inlineStr" in attributes and (struck or b"strike" in content):
            unprefixed = re.sub(rb"(</?)\w+:", rb"\1", content)
            return _runs(ElementTree.fromstring(b"<c>%s</c>" % unprefixed))
        if self.strings and re.search(rb"""t=["']s["']""", attributes):
            index = _VALUE.search(content)
            return self.strings.get(int(index[1]), []) if index else []
        return []


def _struck(font: ElementTree.Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def _runs(text: ElementTree.Element) -> _Runs:
    return [
        (run.findtext("{*}t", ""), None if (font := run.find("{*}rPr")) is None else _struck(font))
        for run in text.iterfind(".//{*}r")
    ]


def _is_sparse(xml: bytes) -> bool:
    """calamine holds every cell up to the last one used, however empty the sheet between."""
    rows, widest, filled = 0, b"", 0
    for match in _FILLED.finditer(xml):
        letters, row = match.groups()
        rows, filled = max(rows, int(row)), filled + 1
        if (len(letters), letters) > (len(widest), widest):
            widest = letters
    cells = rows * (_column(widest) + 1)
    limits.refuse_over(cells, limits.WORKBOOK_CELLS, "cells in a sheet")
    return cells > max(_SPARSE_FROM, 50 * filled)


def _scattered(archive: zipfile.ZipFile, path: str, name: str, xml: bytes) -> Draft:
    """calamine is given the cells packed into one column, and they are then put back."""
    cells = _CELL.findall(xml)
    packed = b"".join(
        b'<row r="%d"><c %s>%s</c></row>' % (n, _ADDRESS.sub(b'r="A%d"' % n, attributes), content)
        for n, (attributes, content) in enumerate(cells, 1)
    )
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        copy.writestr(path, b"<worksheet><sheetData>%s</sheetData></worksheet>" % packed)
        for part in archive.namelist():
            if part != path:
                copy.writestr(part, b"" if "worksheets/" in part else archive.read(part))
    stream.seek(0)
    sheet = CalamineWorkbook.from_filelike(stream).get_sheet_by_name(name)
    values: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    draft = Draft()
    for (attributes, _), (value,) in zip(cells, values, strict=False):
        if not is_blank(value):
            draft.put(*_place(attributes), value)
    return draft


def _mark_flaws(xml: bytes, stale: bool, draft: Draft) -> None:
    for attributes, content in _CELL.findall(xml):
        if not _SUSPECT.search(attributes + content):
            continue
        value = _VALUE.search(content)
        if re.search(rb"""t=["']e["']""", attributes):
            draft.put(*_place(attributes), value[1].decode() if value else "#ERROR!")
        elif (value is None and b'"str"' not in attributes) or (
            stale and value and value[1] == b"0"
        ):
            draft.put(*_place(attributes), UNWORKED)


def _lay_out(xml: bytes, draft: Draft) -> None:
    for left, top, right, bottom in _MERGE.findall(xml):
        draft.merges.append(Merge(int(top) - 1, _column(left), int(bottom) - 1, _column(right)))
    for tag, attributes in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
        at = {key: int(n) for key, n in re.findall(rb"""\b(r|min|max)=["'](\d{1,7})""", attributes)}
        if tag == b"col":
            draft.hidden_columns.update(range(at[b"min"] - 1, min(at[b"max"], limits.COLUMNS)))
        elif b"r" in at:
            draft.hidden_rows.add(at[b"r"] - 1)


def _comments(archive: zipfile.ZipFile, path: str) -> Iterator[tuple[tuple[int, int], str]]:
    folder, name = posixpath.split(path)
    parts = archive.namelist()
    if (links := f"{folder}/_rels/{name}.rels") not in parts:
        return
    for link in ElementTree.fromstring(archive.read(links)):
        part = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:]
        if link.get("Type", "").endswith("/comments") and part in parts:
            for comment in ElementTree.fromstring(archive.read(part)).iterfind(".//{*}comment"):
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                # Excel keeps a copy of each thread here, under a notice for older versions.
                text = re.sub(r"(?s)^\[Threaded comment\].*?Comment:", "", text)
                yield _place(b'r="%s"' % comment.get("ref", "").partition(":")[0].encode()), text


def _place(attributes: bytes) -> tuple[int, int]:
    if not (address := _ADDRESS.search(attributes)):
        raise Unreadable("a cell has no address", "Open the workbook and save it again.")
    return int(address[2]) - 1, _column(address[1])


def _column(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters))) - 1
