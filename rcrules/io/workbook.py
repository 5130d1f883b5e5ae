"""Rows from an xlsx workbook.

calamine gives the cells. It reads an error such as #REF! as an empty cell, which could drop a
load, so each sheet's XML is also scanned for errors and for formulas that were never worked out.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from rcrules.errors import Unreadable
from rcrules.io import limits
from rcrules.model.forms import Vocabulary
from rcrules.model.tables import split_header

_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d+)["']""")
_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^>]*?\br=["']([A-Z]{1,3})(\d+)["'][^>]*(?<!/)>""")
_SUSPECT = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >/]""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^>]*)?>([^<]+)<")
UNWORKED = "#UNCALCULATED!"


def sheets_of(data: bytes, vocabulary: Vocabulary) -> Iterator[tuple[str, list[list[Any]]]]:
    """Each sheet's name and its rows, from A1."""
    from python_calamine import CalamineWorkbook

    try:
        flaws = _scan(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name, cells in flaws.items():
            sheet = book.get_sheet_by_name(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            for (row, column), text in cells.items():
                rows += [[] for _ in range(row + 1 - len(rows))]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = text
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                _fill_down(rows, top, bottom, left, vocabulary)
            yield name, rows
    except (Unreadable, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # calamine's panics are not Exceptions
        message = f"cannot be read as an xlsx workbook ({error})"
        raise Unreadable(message, "Save it again as .xlsx, without a password.") from None


def _fill_down(
    rows: list[list[Any]], top: int, bottom: int, column: int, vocabulary: Vocabulary
) -> None:
    """A value merged down several members belongs to each of them."""
    if (
        top < len(rows)
        and column < len(rows[top])
        and not vocabulary.knows(split_header(rows[top][column])[0])
    ):
        for row in rows[top + 1 : bottom + 1]:
            if column < len(row) and any(cell != "" for cell in row):
                row[column] = rows[top][column]


def _scan(archive: zipfile.ZipFile) -> dict[str, dict[tuple[int, int], str]]:
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.refuse_over(unpacked, limits.UNPACKED_BYTES, "when unpacked")
    book = archive.read("xl/workbook.xml")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    # Libraries that write formulas save 0 as each result, and ask Excel to work them out.
    stale = re.search(rb"""fullCalcOnLoad=["'](1|true)""", book) is not None
    flaws = {}
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        if "chartsheets/" not in target:
            xml = archive.read(posixpath.normpath(posixpath.join("/xl", target))[1:])
            _refuse_vast(xml)
            flaws[sheet.get("name", "")] = dict(_flaws(xml, stale)) if _SUSPECT.search(xml) else {}
    return flaws


def _refuse_vast(xml: bytes) -> None:
    """calamine holds every cell up to the last one used, however empty the sheet between."""
    rows, widest = 0, b""
    for match in _FILLED.finditer(xml):
        letters, row = match.groups()
        rows = max(rows, int(row))
        if (len(letters), letters) > (len(widest), widest):
            widest = letters
    limits.refuse_over(rows * (_column(widest) + 1), limits.WORKBOOK_CELLS, "cells in a sheet")


def _flaws(xml: bytes, stale: bool) -> Iterator[tuple[tuple[int, int], str]]:
    for attributes, content in _CELL.findall(xml):
        if not _SUSPECT.search(attributes + content):
            continue
        value, address = _VALUE.search(content), _ADDRESS.search(attributes)
        if re.search(rb"""t=["']e["']""", attributes):
            text = value[1].decode() if value else "#ERROR"
        elif (value is None and b'"str"' not in attributes) or (
            stale and value and value[1] == b"0"
        ):
            text = UNWORKED
        else:
            continue
        if address is None:
            raise Unreadable(f"a cell holds {text}", "Open the workbook, mend it and save it.")
        yield (int(address[2]) - 1, _column(address[1])), text


def _column(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters))) - 1
