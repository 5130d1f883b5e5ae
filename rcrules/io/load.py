"""Reading a schedule from a file of any supported format."""

import os
import re
from collections.abc import Iterator
from typing import IO, Any, Literal, TypeVar

from rcrules.errors import InputError, Problem, Unreadable, UsageError
from rcrules.io import documents, grid, limits
from rcrules.model.cells import is_blank
from rcrules.model.decimal_marks import take_in
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import Intake
from rcrules.model.roster import Remark, Roster
from rcrules.model.tables import Table
from rcrules.text import FALLBACK_ENCODING, find_encoding, parse_toml, quote
from rcrules.units.numbers import Mark

_MARKS: dict[str | None, Mark] = {"point": ".", "comma": ",", None: None}


_R = TypeVar("_R", bound=Roster)


def load(
    into: type[_R],
    vocabulary: Vocabulary,
    source: str | os.PathLike[str] | IO[Any],
    *,
    keep_going: bool = False,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
) -> _R:
    if decimal not in _MARKS:
        raise UsageError(Problem(f"unknown decimal mark {quote(decimal)}", "Use point or comma."))
    is_path = isinstance(source, str | os.PathLike)
    file = str(source if is_path else getattr(source, "name", "<input>"))
    notes: list[Remark] = []
    around: list[Problem] = []
    try:
        data = _read(source)
        intake = _take_in(data, vocabulary, file, _MARKS[decimal], encoding, notes, around)
        if not intake.size and not around:
            raise Unreadable(
                "holds no members", "`rcrules template` writes a schedule to start from."
            )
    except OSError as error:
        problem = Problem(f"cannot be read: {error.strerror or error}", "Check the path.", file)
        raise InputError(problem) from None
    except Unreadable as error:
        raise InputError(error.at(file=file)) from None
    if around:  # the members' own faults are listed too, so that one run shows them all
        raise InputError([*around, *(problem for _, problem in intake.problems(file))])
    return into.from_intake(intake, keep_going, file, notes)


def _read(source: str | os.PathLike[str] | IO[Any]) -> bytes:
    if isinstance(source, str | os.PathLike):
        limits.refuse_over(os.path.getsize(source), limits.FILE_BYTES, "for a file")
        with open(source, "rb") as stream:
            return _read(stream)
    pieces, size = [], 0
    while piece := source.read(16 * limits.MB):
        pieces.append(piece.encode("utf-8", "replace") if isinstance(piece, str) else piece)
        limits.refuse_over(size := size + len(pieces[-1]), limits.FILE_BYTES, "for a file")
    return b"".join(pieces)


def _take_in(
    data: bytes,
    vocabulary: Vocabulary,
    file: str,
    mark: Mark,
    declared: str | None,
    notes: list[Remark],
    around: list[Problem],
) -> Intake:
    certain = mark is not None
    ending = os.path.splitext(file)[1].lower()
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("is an old or locked Excel file", "Save it as .xlsx, without a password.")
    if data.startswith(b"PK\x03\x04") or ending == ".xlsx":
        tables = list(_workbook_tables(data, vocabulary, file, notes))
        return take_in(lambda: tables, vocabulary, mark, certain=certain)

    encoding = find_encoding(data, declared)
    if encoding == FALLBACK_ENCODING and not declared:
        notes.append(
            Remark(
                f"{file} is not UTF-8, so it was read as Windows-1252; --encoding names another."
            )
        )
    form = ending[1:] if ending in (".toml", ".json", ".csv", ".tsv") else _sniff(data, encoding)
    if form in ("toml", "json"):
        limits.refuse_over(len(data), limits.DOCUMENT_BYTES, f"for {form.upper()}")
        parse = parse_toml if form == "toml" else documents.parse_json
        table, problems = documents.table_of(
            parse(data.decode(encoding).lstrip("\ufeff")), file, vocabulary
        )
        around += problems
        return take_in(lambda: [table], vocabulary, mark or ".", certain=certain)

    from rcrules.io import delimited

    delimiter = delimited.find_delimiter(data, encoding, vocabulary)
    return take_in(
        lambda: grid.tables_of(delimited.rows_of(data, encoding, delimiter), vocabulary, file),
        vocabulary,
        mark or ("." if delimiter == "," else None),
        certain=certain,
    )


def _sniff(data: bytes, encoding: str) -> str:
    head = data[:65_536].decode(encoding, "ignore")
    if re.search(r"^\s*(\[\[\s*member\s*\]\]|\[defaults\]|member\s*=)", head, re.MULTILINE):
        return "toml"
    return "json" if re.match(r"\s*(\{|\[\s*[{\[\]])", head) else "csv"


def _workbook_tables(
    data: bytes, vocabulary: Vocabulary, file: str, notes: list[Remark]
) -> Iterator[Table]:
    from rcrules.io import workbook

    read = 0
    for name, rows in workbook.sheets_of(data, vocabulary):
        if grid.find_header(rows[: grid.HEADER_SEARCH_ROWS], vocabulary) is not None:
            read += 1
            yield from grid.tables_of(iter(rows), vocabulary, file, name)
        elif not all(is_blank(cell) for row in rows for cell in row):
            notes.append(
                Remark(
                    f"The sheet {quote(name)} has no header row of fields, and was not read.", True
                )
            )
    if not read:
        raise Unreadable("no sheet has a header row", "Name the fields: id, kind, span [ft], ...")
