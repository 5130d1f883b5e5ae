"""The schedule: any number of members, held as columns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Self

import attrs
import numpy as np

from rcrules.errors import MOST_LISTED, InputError, Problem, UsageError
from rcrules.model import tables
from rcrules.model.batch import Batch, group_rows, make_batches
from rcrules.model.columns import Coded, Column, Ints
from rcrules.model.decimal_marks import take_in
from rcrules.model.fields import USER_PREFIX
from rcrules.model.intake import Intake
from rcrules.model.kinds.base import Member
from rcrules.text import quote, suggest
from rcrules.units.numbers import Mark
from rcrules.units.table import System

SHEET_NOTE = "The sheet"  # starts a note that belongs beside the verdicts too


@attrs.frozen(eq=False, repr=False)
class Schedule:
    """Members that have been read and found consistent. It never changes, and it pickles."""

    _columns: Mapping[str, Column]
    _names: Sequence[str] | Ints  # the ids, or the numbers that stand in for them
    _groups: list[Ints]
    _invalid: Mapping[int, tuple[Problem, ...]]
    units: System
    file: str | None = None
    notes: tuple[str, ...] = ()  # what the reader had to decide, such as a file's encoding
    _mark: Mark = "."

    @classmethod
    def from_columns(cls, columns: Any, *, keep_going: bool = False) -> Self:
        """Read a mapping of headers to arrays or scalars, or a pandas or Polars frame."""
        table = tables.from_arrays(columns)
        return cls._from_intake(take_in(lambda: [table], "."), keep_going)

    @classmethod
    def from_members(
        cls, members: Iterable[Member | Mapping[str, Any]], *, keep_going: bool = False
    ) -> Self:
        """Read typed members, or mappings with the fields of a `[[member]]` table."""
        table = tables.from_records(members)
        return cls._from_intake(take_in(lambda: [table], "."), keep_going)

    @classmethod
    def _from_intake(
        cls, intake: Intake, keep_going: bool, file: str | None = None, notes: Sequence[str] = ()
    ) -> Self:
        if intake.faults and not keep_going:
            listed = [problem for _, problem in intake.problems(file, MOST_LISTED)]
            raise InputError(listed, sum(len(fault.rows) for fault in intake.faults) - len(listed))
        invalid: dict[int, tuple[Problem, ...]] = {}
        for row, problem in intake.problems(file):
            invalid[row] = (*invalid.get(row, ()), problem)
        names = intake.ids or np.arange(1, intake.size + 1)
        groups = _without(intake.groups, invalid, intake.size)
        return cls(
            intake.columns, names, groups, invalid, intake.system, file, tuple(notes), intake.mark
        )

    @property
    def ids(self) -> list[str]:
        return self._ids(slice(None))

    @property
    def problems(self) -> tuple[Problem, ...]:
        """What was wrong with the members that `keep_going` let through as errors."""
        return tuple(problem for found in self._invalid.values() for problem in found)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<Schedule of {len(self):,} members>"

    def __getitem__(self, rows: int | slice | Sequence[int] | np.ndarray[Any, Any]) -> "Schedule":
        """Some of the members, by position, slice or mask, as a schedule of their own."""
        span = range(len(self))
        if isinstance(rows, slice):
            picked = np.arange(*rows.indices(len(self)))
        elif (asked := np.atleast_1d(rows)).dtype == bool:
            picked = np.arange(len(self))[asked]
        else:
            picked = np.array([span[row] for row in asked.tolist()], np.intp)
        old = picked.tolist()
        columns = {name: column.take(picked) for name, column in self._columns.items()}
        invalid = {new: self._invalid[row] for new, row in enumerate(old) if row in self._invalid}
        names = self._names
        return attrs.evolve(
            self,
            columns=columns,
            names=names[picked] if isinstance(names, np.ndarray) else [names[row] for row in old],
            groups=_without(group_rows(columns, len(old)), invalid, len(old)),
            invalid=invalid,
        )

    def _batches(self) -> Iterator[Batch]:
        """The valid members."""
        return make_batches(self._columns, self._groups, self._mark)

    def _complaint(self, row: int) -> str:
        return " ".join(map(str, self._invalid.get(row, ())))

    def _position(self, member: str | int) -> int:
        if isinstance(member, int | np.integer) and -len(self) <= member < len(self):
            return int(member) % len(self)
        ids = self.ids
        if member not in ids:
            mend = suggest(str(member), ids[:10_000], f"The first ids are: {', '.join(ids[:5])}.")
            raise UsageError(Problem(f"there is no member {quote(member)}", mend, self.file))
        return ids.index(str(member))

    def _ids(self, rows: slice) -> list[str]:
        names = self._names[rows]
        return list(map(str, names.tolist())) if isinstance(names, np.ndarray) else list(names)

    def _words(self, name: str, rows: slice = slice(None)) -> list[Any]:
        column = self._columns.get(name)
        if isinstance(column, Coded):
            return column.take(rows).tolist()
        return [None] * len(range(len(self))[rows])

    def _user_fields(self, rows: slice = slice(None)) -> dict[str, list[Any]]:
        names = (name for name in self._columns if name.startswith(USER_PREFIX))
        return {name: self._words(name, rows) for name in names}


def _without(groups: list[Ints], invalid: Mapping[int, object], size: int) -> list[Ints]:
    if not invalid:
        return groups
    valid = np.ones(size, bool)
    valid[list(invalid)] = False
    return [group[valid[group]] for group in groups]
