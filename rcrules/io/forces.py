"""Reading forces from an analysis, and giving each row to its member and its case."""

import os
import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from rcrules.errors import InputError, Problem, Unreadable
from rcrules.io.force_tables import (
    IDLE,
    MEMBER,
    NAMES,
    QUANTITIES,
    Chunk,
    as_numbers,
    chunks_of,
    in_memory,
    key_of,
)
from rcrules.io.rows import some
from rcrules.model import forces
from rcrules.model.cells import read_column
from rcrules.model.columns import Coded, Ints
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Form
from rcrules.model.roster import Remark, Roster
from rcrules.model.tables import RawColumn, Table
from rcrules.text import quote, suggest, tidy
from rcrules.units.quantities import Notation

SKIP = "skip"
_ENVELOPE = re.compile(r"(.*?) (?:max|min)")


def read_forces(
    source: Any,
    cases: Mapping[str, str],
    schedule: Roster,
    forms: Mapping[str, Form],
    analysed: Collection[str],
) -> tuple[Coded, list[Remark]]:
    """Each member's forces, and what is said of them. `analysed` are the kinds that take any."""
    is_file = isinstance(source, str | os.PathLike) or hasattr(source, "read")
    file = str(
        source if isinstance(source, str | os.PathLike) else getattr(source, "name", "the forces")
    )
    reader = _Reader(schedule, forms, analysed, _meanings(cases), file if is_file else "the forces")
    try:
        for chunk in (
            chunks_of(source, reader.sources, file)
            if is_file
            else [in_memory(source, reader.sources)]
        ):
            reader.add(chunk)
    except Unreadable as error:
        raise InputError(error.at(file=file)) from None
    return reader.finish()


def _meanings(cases: object) -> dict[str, str]:
    known = (*forces.CASES, SKIP)
    if not isinstance(cases, Mapping):
        raise InputError(
            Problem("is not a mapping", 'Pass a dict, like {"SDL": "dead"}.', field="cases")
        )
    meanings = {tidy(str(name)).lower(): str(meaning).lower() for name, meaning in cases.items()}
    for name, meaning in meanings.items():
        if meaning not in known:
            raise InputError(
                Problem(
                    f"{quote(meaning)} is no case", suggest(meaning, known), field=f"--case {name}"
                )
            )
    return {case: case for case in forces.CASES} | meanings


class _Reader:
    def __init__(
        self,
        schedule: Roster,
        forms: Mapping[str, Form],
        analysed: Collection[str],
        meanings: Mapping[str, str],
        file: str,
    ) -> None:
        self.schedule, self.meanings, self.file = schedule, meanings, file
        self.positions = {id: row for row, id in enumerate(schedule.ids)}
        kinds = schedule.words("kind")
        self.takes = np.array([kind in analysed or kind is None for kind in kinds], bool)
        self.per_width = np.array([kind in forms and forms[kind].per_width for kind in kinds], bool)
        self.sources: list[str] = []
        self.cases: dict[str, int] = {}
        self.envelopes: dict[str, int] = {}
        self.strangers: dict[str, None] = {}
        self.skipped: dict[str, None] = {}
        self.problems: list[Problem] = []
        self.pieces: list[dict[str, Any]] = []
        self._naming: dict[int, str] = {}

    def add(self, chunk: Chunk) -> None:
        table, columns = chunk.table, self._columns(chunk.table)
        assert table.lines is not None
        candidates = {
            name: list(map(_text, columns[name].cells))
            for name in MEMBER
            if name in columns and self._naming.get(chunk.source, name) == name
        }
        if not candidates:
            raise Unreadable("has no column that names the member", "Add `member`.")
        best = max(
            candidates, key=lambda name: sum(map(self.positions.__contains__, candidates[name]))
        )
        ids = candidates[best]
        member = np.array([self.positions.get(id, -1) for id in ids], np.intp)
        if (member >= 0).any():
            self._naming[chunk.source] = best
        strays = {ids[row]: row for row in np.flatnonzero(member < 0).tolist()}
        self.strangers |= dict.fromkeys(strays)

        def complain(rows: Any, field: str, message: str, mend: str) -> None:
            for row in np.asarray(rows)[:50].tolist():
                line = int(table.lines[row])  # type: ignore[index]
                self.problems.append(
                    Problem(message, mend, self.file, table.sheet, line, None, ids[row], field)
                )

        for id, row in strays.items():
            if not id:  # it may be meant for the member above
                complain([ids.index(id)], best, "the row names no member", "Name it in every row.")
            elif NAMES.get(key_of(id)) == best:  # the rows below may be in other units
                complain([row], best, "a second table starts here", "Keep one on each sheet.")
        names = (
            list(map(_text, columns["case"].cells)) if "case" in columns else ["total"] * table.size
        )
        numbers = {name: self._case(name) for name in dict.fromkeys(names)}
        for name in (name for name, number in numbers.items() if number is None):
            mend = (
                f"Say what it is: --case {quote(name + '=dead')}, or live, total, factored or skip."
            )
            complain([names.index(name)], "case", f"the case {quote(name)} is not explained", mend)
        case = np.array(
            [-1 if (number := numbers[name]) is None else number for name in names], np.intp
        )
        used = (member >= 0) & (case >= 0)
        wrong_kind = np.flatnonzero(used & ~self.takes[member])
        complain(
            wrong_kind[:1],
            "kind",
            "forces are for beams, one-way slabs and columns",
            "Drop its rows.",
        )

        piece: dict[str, Any] = {
            "member": member,
            "case": case,
            "envelope": self._envelopes(names, columns.get("step")),
            "lines": table.lines + (chunk.source << forces.SOURCE_BITS),
        }
        for name in columns.keys() & QUANTITIES:
            raw = columns[name]
            column, failures, _ = read_column(
                QUANTITIES[name],
                as_numbers(raw.cells, chunk.mark),
                Notation(raw.unit, chunk.mark),
            )
            for rows, error in failures:
                complain(rows[used[rows]], raw.name, error.message, error.mend)
            if name != "station":
                mismatched = (
                    used
                    & (column.codes == 2 - self.per_width[member])
                    & (np.asarray(column.values) != 0)
                )
                message = "a slab takes forces per width, and a beam or column takes whole ones"
                complain(
                    np.flatnonzero(mismatched)[:1],
                    raw.name,
                    message,
                    "Write the unit in the cell, like 2 kip*ft/ft.",
                )
            piece[name] = column.values
        self.pieces.append({name: np.asarray(values)[used] for name, values in piece.items()})

    def finish(self) -> tuple[Coded, list[Remark]]:
        if self.problems:
            raise InputError(dict.fromkeys(self.problems))
        if not any(len(piece["member"]) for piece in self.pieces):
            theirs, ours = some(list(self.strangers), 5) or "none", some(self.schedule.ids, 5)
            mend = f"Its members are {theirs}; the schedule has {ours}."
            raise InputError(Problem("has no row for any member", mend, self.file))

        def joined(name: str) -> Any:
            return np.concatenate(
                [piece.get(name, np.full(len(piece["member"]), np.nan)) for piece in self.pieces]
            )

        given = {name for piece in self.pieces for name in piece}
        values = {name: joined(name) for name in QUANTITIES if name in given and name != "station"}
        cases = [forces.CASES.index(self.meanings[name]) for name in self.cases]
        rows = forces.Rows(
            joined("member"),
            joined("case"),
            cases,
            joined("envelope"),
            joined("station"),
            values,
            joined("lines"),
            self.sources,
        )
        self.pieces.clear()
        column = forces.gather(rows, len(self.schedule))
        ids = self.schedule.ids
        said = {
            "These members have no rows in {}, and are checked on their own loads": [
                ids[row] for row in np.flatnonzero(self.takes & (column.codes == 0)).tolist()
            ],
            "These members of {} are not in the schedule, and were not checked": list(
                self.strangers
            ),
            "These cases in {} were skipped": list(self.skipped),
        }
        name = os.path.basename(self.file)
        return column, [
            Remark(f"{text.format(name)}: {some(names)}.", True)
            for text, names in said.items()
            if names
        ]

    def _columns(self, table: Table) -> dict[str, RawColumn]:
        columns: dict[str, RawColumn] = {}
        for raw in table.columns:
            key = key_of(raw.name)
            if key in NAMES and columns.setdefault(NAMES[key], raw) is not raw:
                raise Unreadable(f"two columns give the {NAMES[key]}", "Keep one.")
            if key not in (*NAMES, *IDLE) and not raw.name.startswith(USER_PREFIX):
                mend = suggest(raw.name, ["member", "case", *QUANTITIES])
                raise Unreadable(
                    f"the column {quote(raw.name)} is not understood",
                    f"{mend} Start its name with x_ to pass it over.",
                )
        return columns

    def _envelopes(self, cases: list[str], steps: RawColumn | None) -> Ints:
        """Max and Min stand in a column of their own, or at the end of the case's name."""
        if steps:
            cases = [f"{c} {_text(s)}".strip() for c, s in zip(cases, steps.cells, strict=True)]
        numbers = dict.fromkeys(cases, -1)
        for name in numbers:
            if found := _ENVELOPE.fullmatch(name.lower()):
                numbers[name] = self.envelopes.setdefault(found[1], len(self.envelopes))
        return np.array([numbers[name] for name in cases], np.intp)

    def _case(self, name: str) -> int | None:
        """Its number; -1 if it is skipped, and None if it is not explained."""
        meaning = self.meanings.get(name.lower())
        if meaning == SKIP:
            self.skipped[name] = None
            return -1
        return None if meaning is None else self.cases.setdefault(name.lower(), len(self.cases))


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip()
    whole = isinstance(cell, float) and cell.is_integer()
    return "" if cell is None else f"{cell:.0f}" if whole else str(cell)
