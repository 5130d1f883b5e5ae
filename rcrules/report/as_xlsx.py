"""Workbooks: the comparison, the checks, and the sources and assumptions."""

import io
import math
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any

import attrs
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from rcrules.errors import Problem, UsageError
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.questions.details import CheckResult, MemberResult
from rcrules.report import grids, rulesets, wording

SHEET_ROWS = 1_048_575
DETAILED_MEMBERS = 2_000
_FILLS = {
    "pass": "#C6EFCE",
    "fail": "#FFC7CE",
    "error": "#E1C7F0",
    "out-of-scope": "#E7E6E6",
    **dict.fromkeys(("incomplete", "warn", "no-data", "not-covered"), "#FFEB9C"),
}
_WIDE = ("note", "source", "reason", "assumption")


class Book:
    """Sheets are only gathered until `close`, so that temporary files never outlive one call."""

    def __init__(self) -> None:
        self._sheets: list[tuple[str, Sequence[str], Iterable[Sequence[Any]]]] = []

    def add(self, name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        self._sheets.append((name, header, rows))

    def add_columns(self, name: str, chunks: Iterator[grids.Columns]) -> None:
        first = next(chunks)
        rows = (row for c in chain([first], chunks) for row in zip(*c.values(), strict=True))
        self.add(name, list(first), rows)

    def close(self) -> bytes:
        stream = _Memory()
        try:
            with _scratch() as folder, _workbook(stream, folder) as book:
                writer = _Writer(book)
                for sheet in self._sheets:
                    writer.add(*sheet)
        except (OSError, FileCreateError) as error:
            cause = error if isinstance(error, OSError) else error.args[0]
            message = f"the workbook's temporary files cannot be written: {cause.strerror}"
            mend = "Free some space, or name another folder in TMPDIR."
            raise UsageError(Problem(message, mend)) from None
        return stream.getvalue()


class _Memory(io.BytesIO):
    def close(self) -> None:
        """Stay open: a zip file that XlsxWriter abandons writes its ending when it is collected."""


@contextmanager
def _scratch() -> Iterator[str]:
    """Named before it is made, unlike `tempfile`'s, so that no signal can fall in between."""
    folder = os.path.join(tempfile.gettempdir(), f"rcrules-{os.urandom(8).hex()}")
    try:
        os.mkdir(folder, 0o700)
        yield folder
    finally:
        try:
            shutil.rmtree(folder, ignore_errors=True)
        except KeyboardInterrupt:
            shutil.rmtree(folder, ignore_errors=True)
            raise


@contextmanager
def _workbook(stream: io.BytesIO, folder: str) -> Iterator[Any]:
    book = xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": folder})
    try:
        yield book
        book.close()
    finally:
        for sheet in book.worksheets():  # Windows cannot remove a file that is open
            for file in (sheet.row_data_fh, sheet.fh):
                with suppress(OSError):
                    file.close()


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._bold = self._book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        self._ratio = self._book.add_format({"num_format": "0.000"})
        self._fills = {word: self._book.add_format({"bg_color": c}) for word, c in _FILLS.items()}

    def add(self, name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        sheet = self._book.add_worksheet(name)
        sheet.freeze_panes(1, 1)
        for column, title in enumerate(header):
            sheet.set_column(column, column, 60 if title in _WIDE else 20)
            _write_text(sheet, 0, column, title, self._bold)
        coloured = [title.endswith(("verdict", "status")) for title in header]
        ratios = [self._ratio if title.endswith("utilisation") else None for title in header]
        line = 0
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if value is None or value == "" or value != value:
                    continue
                if (
                    isinstance(value, int | float)
                    and not isinstance(value, bool)
                    and abs(value) < math.inf
                ):
                    sheet.write_number(line, column, value, ratios[column])
                else:  # never `write`, which would make a formula or a link of users' text
                    fill = self._fills.get(value) if coloured[column] else None
                    _write_text(sheet, line, column, str(value), fill)
        sheet.autofilter(0, 0, line, len(header) - 1)


def _write_text(sheet: Any, line: int, column: int, text: str, style: Any) -> None:
    if not text.isascii():
        text = text.encode(errors="backslashreplace").decode()  # half a surrogate pair
    text = text[:32_000]  # XlsxWriter drops what is too long
    if text.startswith("<r>") and text.endswith("</r>"):  # whole, it would pass as markup
        sheet.write_rich_string(line, column, "<", "r", text[2:])
    else:
        sheet.write_string(line, column, text, style)


def _refuse_long(rows: int) -> None:
    if rows > SHEET_ROWS:
        raise UsageError(Problem(f"{rows:,} rows will not fit on a sheet", "Write a CSV instead."))


def _add_sources(
    book: Book, answers: Answers, notes: list[str], details: list[MemberResult]
) -> None:
    header = [
        "ruleset",
        "assumption",
        "provision",
        "when",
        "value",
        "basis",
        "force",
        "source",
        "reason",
    ]
    assumptions = wording.merged_assumptions(details)

    def rows() -> Iterator[list[str]]:
        yield from (
            ["", note]
            for note in (*notes, *wording.closing_notes(answers), wording.NO_SAFETY_CLAIM)
        )
        for ruleset in answers.rulesets:
            yield from ([ruleset.id, text] for text in assumptions.get(ruleset.id, ()))
            yield from ([ruleset.id, *[""] * 6, reference] for reference in ruleset.references)
            yield from ([ruleset.id, "", *row.values()] for row in rulesets.provision_rows(ruleset))

    book.add("Sources and assumptions", header, rows())


def results_book(results: Results) -> bytes:
    _refuse_long(len(results))
    book = Book()
    book.add_columns("Comparison", grids.wide(results))
    rows, cut = wording.shown(results, DETAILED_MEMBERS, DETAILED_MEMBERS)
    details = list(results.details_of(rows))
    checks = (
        (result.member, result.ruleset, *attrs.astuple(check))
        for result in details
        for check in result.checks
    )
    ending = [(f"{cut} The comparison has them all.",)] if cut else []
    book.add(
        "Checks", ["member", "ruleset", *attrs.fields_dict(CheckResult)], chain(checks, ending)
    )
    _add_sources(book, results, [f"On the sheet of checks: {cut}"] if cut else [], details)
    return book.close()


def answers_book(answers: Answers) -> bytes:
    _refuse_long(len(answers) * len(answers.rulesets))
    book = Book()
    book.add_columns(type(answers).__name__, grids.long(answers))
    _add_sources(book, answers, [], [])
    return book.close()
