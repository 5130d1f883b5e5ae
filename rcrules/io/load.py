"""Reading a schedule from a file of any supported format."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import IO, Any, Literal, NamedTuple, TypeVar

from rcrules.errors import InputError, Problem, Unreadable, UsageError
from rcrules.io import documents, limits
from rcrules.io.defaults import Defaults, Reader
from rcrules.model.decimal_marks import take_in
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import unknown_field
from rcrules.model.roster import Remark, Roster
from rcrules.model.tables import split_header
from rcrules.text import FALLBACK_ENCODING, find_encoding, parse_toml, quote
from rcrules.units.numbers import Mark

_MARKS: dict[str | None, Mark] = {"point": ".", "comma": ",", None: None}
_R = TypeVar("_R", bound=Roster)


class _Source(NamedTuple):
    tables: Reader
    remarks: Callable[[], Iterable[Remark]]  # once the tables have been read
    mark: Mark  # the decimal mark that its format implies
    around: Iterable[Problem] = ()


def load(
    into: type[_R],
    vocabulary: Vocabulary,
    source: str | os.PathLike[str] | IO[Any],
    *,
    keep_going: bool = False,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    defaults: Mapping[str, object] | None = None,
    sheet: str | None = None,
) -> _R:
    if not isinstance(decimal, str | None) or decimal not in _MARKS:
        raise UsageError(Problem(f"unknown decimal mark {quote(decimal)}", "Use point or comma."))
    if problems := list(_bad_options(vocabulary, encoding, columns, defaults, sheet)):
        raise InputError(problems)
    filler = Defaults(defaults or {}, vocabulary)
    is_path = isinstance(source, str | os.PathLike)
    file = str(source if is_path else getattr(source, "name", "<input>"))
    notes: list[Remark] = []
    try:
        data, decoded = read_bytes(source)
        encoding = (
            None if _is_workbook(data, file) else _encoding(data, decoded, encoding, file, notes)
        )
        opened = _open(data, encoding, file, vocabulary, columns or {}, sheet)
        mark = _MARKS[decimal] or opened.mark
        intake = take_in(
            lambda: filler.fill(opened.tables), vocabulary, mark, certain=decimal is not None
        )
        if opened.around:  # the members' own faults are listed too, so that one run shows them all
            raise InputError([*opened.around, *(problem for _, problem in intake.problems(file))])
        if not intake.size:
            mend = "`rcrules template` writes a schedule to start from."
            raise Unreadable("holds no members", mend)
    except Unreadable as error:
        raise InputError(error.at(file=file)) from None
    notes += [*opened.remarks(), *filler.remarks()]
    return into.from_intake(intake, keep_going, file, notes)


def _bad_options(
    vocabulary: Vocabulary, encoding: object, columns: object, defaults: object, sheet: object
) -> Iterable[Problem]:
    for option, text in {"encoding": encoding, "sheet": sheet}.items():
        if not isinstance(text, str | None) or "\0" in (text or ""):
            yield Problem(f"{quote(text)} is not a name", "Give it as text.", field=option)
    for option, pairs in {"columns": columns, "defaults": defaults}.items():
        if pairs is None:
            continue
        if not isinstance(pairs, Mapping) or not all(isinstance(key, str) for key in pairs):
            yield Problem("is not a mapping from names", "Pass a dict.", field=option)
        elif option == "columns":
            for theirs, target in pairs.items():
                if not vocabulary.knows(name := split_header(target)[0]):
                    error = unknown_field(name or '""', vocabulary)
                    yield error.at(field=f"--column {quote(f'{theirs}={target}')}")


def read_bytes(source: str | os.PathLike[str] | IO[Any]) -> tuple[bytes, bool]:
    """The bytes, and whether they came as text that was already decoded."""
    try:
        if isinstance(source, str | os.PathLike):
            limits.refuse_over(os.path.getsize(source), limits.FILE_BYTES, "for a file")
            with open(source, "rb") as stream:
                return read_bytes(stream)
        if not callable(getattr(source, "read", None)):
            mend = "Pass a path or an open file; wrap bytes in io.BytesIO."
            raise Unreadable(f"cannot read members from {type(source).__name__}", mend)
        pieces, size, decoded = [], 0, False
        while piece := source.read(16 * limits.MB):
            decoded = isinstance(piece, str)
            pieces.append(piece.encode("utf-8", "replace") if decoded else piece)
            limits.refuse_over(size := size + len(pieces[-1]), limits.FILE_BYTES, "for a file")
        return b"".join(pieces), decoded
    except Unreadable:
        raise
    except UnicodeDecodeError as error:
        mend = 'Pass its path, or open it with "rb".'
        raise Unreadable(f"is not text in {error.encoding}, as it was opened", mend) from None
    except (OSError, ValueError, TypeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Unreadable(f"cannot be read: {reason}", "Check the path.") from None


def _is_workbook(data: bytes, file: str) -> bool:
    if data.startswith(limits.WORKBOOK_STARTS):
        return True
    if file.lower().endswith((".xlsx", ".ods")):
        raise Unreadable("is not an xlsx or ods workbook", "Save it again, or mend its ending.")
    return False


def _encoding(
    data: bytes, decoded: bool, declared: str | None, file: str, notes: list[Remark]
) -> str:
    encoding = find_encoding(data, None if decoded else declared)
    if encoding == FALLBACK_ENCODING and not declared:
        text = f"{file} is not UTF-8, so it was read as Windows-1252; --encoding names another."
        notes.append(Remark(text))
    return encoding


def _open(
    data: bytes,
    encoding: str | None,
    file: str,
    vocabulary: Vocabulary,
    columns: Mapping[str, str],
    sheet: str | None,
) -> _Source:
    if encoding and (form := _form(data, encoding, file)) in ("toml", "json"):
        if sheet is not None:
            raise Unreadable(f"has no sheet {quote(sheet)}", "Leave out --sheet.")
        limits.refuse_over(len(data), limits.DOCUMENT_BYTES, f"for {form.upper()}")
        parse = parse_toml if form == "toml" else documents.parse_json
        document = parse(data.decode(encoding).lstrip("\ufeff"))
        table, problems = documents.table_of(document, file, vocabulary, columns)
        taken = ", ".join(f"{quote(theirs)} as `{field}`" for theirs, field in columns.items())
        remarks = [Remark(f"Keys were taken so: {taken}.", beside=True)] if taken else []
        return _Source(lambda fill: [fill(table)], lambda: remarks, ".", problems)

    from rcrules.io.schedules import Schedules

    found = Schedules(data, encoding, file, vocabulary, columns, sheet)
    return _Source(found.tables, found.remarks, "." if found.delimiter == "," else None)


def _form(data: bytes, encoding: str, file: str) -> str:
    if (ending := os.path.splitext(file)[1].lower()) in (".toml", ".json", ".csv", ".tsv"):
        return ending[1:]
    head = data[:65_536].decode(encoding, "ignore")
    if re.search(r"^\s*(\[\[\s*member\s*\]\]|\[defaults\]|member\s*=)", head, re.MULTILINE):
        return "toml"
    return "json" if re.match(r"\s*(\{|\[\s*[{\[\]])", head) else "csv"
