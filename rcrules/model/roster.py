"""The roster behind a schedule: any number of members, held as columns."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Self

import attrs
import numpy as np

from rcrules.errors import MOST_LISTED, InputError, Problem, UsageError
from rcrules.model.batch import Batch, group_rows, make_batches
from rcrules.model.building import Building, building_rows
from rcrules.model.columns import Coded, Column, Ints, Numbers, repeat
from rcrules.model.fields import ROW, USER_PREFIX, Field
from rcrules.model.intake import Intake
from rcrules.model.links import link
from rcrules.model.where import Split
from rcrules.text import quote, suggest
from rcrules.units.numbers import Mark
from rcrules.units.table import System


class Remark(NamedTuple):
    """Something that a reader had to decide."""

    text: str
    beside: bool = False  # it could move a verdict, so it is shown beside them


@attrs.frozen(eq=False, repr=False)
class Roster:
    """Members that have been read and found consistent. It never changes, and it pickles."""

    stored: Mapping[str, Column]
    fields: Mapping[str, Field]
    _names: Sequence[str] | Ints  # the ids, or the numbers that stand in for them
    _groups: list[Ints]
    invalid: Mapping[int, tuple[Problem, ...]]
    units: System
    file: str | None = None
    notes: tuple[str, ...] = ()  # what the reader had to decide, such as a file's encoding
    caveats: tuple[str, ...] = ()  # those of the notes that belong beside the verdicts too
    _mark: Mark = "."
    building: Building | None = None  # if any member carries another
    forces_file: str = ""
    _whole: "Roster | None" = None  # of which this is a slice, kept so that no load path is cut

    @classmethod
    def from_intake(
        cls, intake: Intake, keep_going: bool, file: str | None = None, notes: Sequence[Remark] = ()
    ) -> Self:
        carries = intake.columns.get("carries")
        linked = link(intake) if carries and carries.codes.any() else None
        if intake.faults and not keep_going:
            listed = [problem for _, problem in intake.problems(file, MOST_LISTED)]
            raise InputError(listed, sum(len(fault.rows) for fault in intake.faults) - len(listed))
        invalid: dict[int, tuple[Problem, ...]] = {}
        for row, problem in intake.problems(file):
            invalid[row] = (*invalid.get(row, ()), problem)
        names = intake.ids or np.arange(1, intake.size + 1)
        groups = _without(intake.groups, invalid, intake.size)
        stored, building = intake.columns, None
        if linked:
            building = Building(*linked, stored, intake.vocabulary)
            rows = Numbers(repeat(1, intake.size, np.int8), np.arange(intake.size, dtype=float))
            stored = {**stored, ROW: rows}
        return cls(
            stored,
            intake.vocabulary.fields,
            names,
            groups,
            invalid,
            intake.system,
            file,
            tuple(note.text for note in notes),
            tuple(note.text for note in notes if note.beside),
            intake.mark,
            building,
        )

    @property
    def whole(self) -> "Roster":
        """Every member of its building."""
        return self if self._whole is None else self._whole

    @property
    def ids(self) -> list[str]:
        return self.ids_of(slice(None))

    @property
    def problems(self) -> tuple[Problem, ...]:
        """What was wrong with the members that `keep_going` let through as errors."""
        return tuple(problem for found in self.invalid.values() for problem in found)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<Schedule of {len(self):,} members>"

    def __getitem__(
        self, rows: int | str | slice | Sequence[int | str] | np.ndarray[Any, Any]
    ) -> Self:
        """Some of the members, by id, position, slice or mask, as a schedule of their own."""
        span = range(len(self))
        if isinstance(rows, slice):
            picked = np.arange(*rows.indices(len(self)))
        elif (asked := np.atleast_1d(rows)).dtype == bool:
            picked = np.arange(len(self))[asked]
        elif asked.dtype.kind in "UO":
            places = {id: row for row, id in enumerate(self.ids)}
            wanted = [rows] if isinstance(rows, str | int) else list(rows)
            picked = np.array([places[id] if id in places else self.position(id) for id in wanted])
        else:
            picked = np.array([span[row] for row in asked.tolist()], np.intp)
        old = picked.tolist()
        columns = {name: column.take(picked) for name, column in self.stored.items()}
        invalid = {new: self.invalid[row] for new, row in enumerate(old) if row in self.invalid}
        names = self._names
        return attrs.evolve(
            self,
            stored=columns,
            names=names[picked] if isinstance(names, np.ndarray) else [names[row] for row in old],
            groups=_without(group_rows(columns, len(old), self.fields), invalid, len(old)),
            invalid=invalid,
            whole=self.whole if self.building else None,
        )

    def with_column(self, name: str, column: Coded, notes: Sequence[Remark] = ()) -> Self:
        """With a column that is no field, such as the forces from an analysis."""
        said = tuple(note.text for note in notes)
        stored, whole = {**self.stored, name: column}, self._whole
        if whole is not None:
            codes = np.zeros(len(whole), np.intp)
            codes[building_rows(stored)] = column.codes
            whole = whole.with_column(name, Coded(codes, column.values))
        return attrs.evolve(
            self, stored=stored, notes=self.notes + said, caveats=self.caveats + said, whole=whole
        )

    def batches(self, sets: Ints | None = None) -> Iterator[Batch]:
        """The valid members. `sets` numbers further sets of them to keep apart."""
        groups = self._groups
        if sets is not None:
            parted = (group[part] for group in groups for part in Split(sets[group]).parts())
            groups = [group for group in parted if len(group)]
        return make_batches(self.stored, groups, self.fields, self._mark)

    def complaint(self, row: int) -> str:
        return " ".join(map(str, self.invalid.get(row, ())))

    def position(self, member: str | int) -> int:
        if isinstance(member, int | np.integer) and -len(self) <= member < len(self):
            return int(member) % len(self)
        ids = self.ids
        if member not in ids:
            mend = suggest(str(member), ids[:10_000], f"The first ids are: {', '.join(ids[:5])}.")
            raise UsageError(Problem(f"there is no member {quote(member)}", mend, self.file))
        return ids.index(str(member))

    def ids_of(self, rows: slice) -> list[str]:
        names = self._names[rows]
        return list(map(str, names.tolist())) if isinstance(names, np.ndarray) else list(names)

    def words(self, name: str, rows: slice = slice(None)) -> list[Any]:
        column = self.stored.get(name)
        if isinstance(column, Coded):
            return column.take(rows).tolist()
        return [None] * len(range(len(self))[rows])

    def user_fields(self, rows: slice = slice(None)) -> dict[str, list[Any]]:
        names = (name for name in self.stored if name.startswith(USER_PREFIX))
        return {name: self.words(name, rows) for name in names}


def _without(groups: list[Ints], invalid: Mapping[int, object], size: int) -> list[Ints]:
    if not invalid:
        return groups
    valid = np.ones(size, bool)
    valid[list(invalid)] = False
    return [group[valid[group]] for group in groups]
