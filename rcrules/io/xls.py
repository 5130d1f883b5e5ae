"""Rows from an old Excel workbook. xlrd reads it, since calamine would drop errors and formats."""

import datetime
import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from rcrules.io.number_formats import as_shown
from rcrules.io.rows import Draft, Merge, Sheet
from rcrules.model.cells import is_blank


def sheets_of(data: bytes) -> Iterator[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in book.sheets():
        draft = Draft()
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if is_blank(value := _value(cell, book.datemode)):
                    continue
                style = book.xf_list[cell.xf_index]
                code = getattr(book.format_map.get(style.format_key), "format_str", None) or ""
                draft.put(row, column, as_shown(value, code))
                text = f"{value:g}" if isinstance(value, float) else str(value)
                changes = sheet.rich_text_runlist_map.get((row, column), ())
                edges = [(0, style.font_index), *changes, (len(text), 0)]
                runs = [
                    (text[start:end], bool(book.font_list[font].struck_out))
                    for (start, font), (end, _) in pairwise(edges)
                ]
                draft.put_runs(row, column, runs)
        draft.merges = [
            Merge(r, c, below - 1, past - 1) for r, below, c, past in sheet.merged_cells
        ]
        draft.hidden_rows = {n for n, info in sheet.rowinfo_map.items() if info.hidden}
        draft.hidden_columns = {n for n, info in sheet.colinfo_map.items() if info.hidden}
        draft.comments = {place: note.text for place, note in sheet.cell_note_map.items()}
        yield draft.sheet(sheet.name, bool(sheet.visibility))


def _value(cell: Any, datemode: int) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            moment = xlrd.xldate_as_datetime(cell.value, datemode)
        except OverflowError:
            return "#NUM!"
        if cell.value < 1:
            return moment.time()
        return moment.date() if moment.time() == datetime.time() else moment
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
