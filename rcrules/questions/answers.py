"""What the answers to check, rate and design share: members down, rule sets across."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rcrules.codes.ruleset import RuleSet, caveats_of
from rcrules.engine.job import Job
from rcrules.engine.verdicts import INCOMPLETE, OUT_OF_SCOPE, PASS, VERDICTS, Verdicts
from rcrules.errors import Problem
from rcrules.model.columns import Floats, Mask, frozen
from rcrules.units.measures import figures
from rcrules.units.table import System

NOTEBOOK_MEMBERS = 50


class Answers(ABC):
    def __init__(self, job: Job, verdicts: Sequence[Verdicts]) -> None:
        self.job = job
        self._verdicts = verdicts
        self.own_caveats = job.own_caveats

    @property
    def members(self) -> list[str]:
        """The ids, in the order of the arrays' rows."""
        return self.job.schedule.ids

    @property
    def rulesets(self) -> tuple[RuleSet, ...]:
        """In the order of the arrays' columns."""
        return self.job.rulesets

    @property
    def units(self) -> System:
        return self.job.units

    @property
    def problems(self) -> tuple[Problem, ...]:
        """What lies behind each `error`: invalid members, and checks or plugins that broke."""
        broken = (problem for verdicts in self._verdicts for problem in verdicts.problems)
        return (*self.job.unloaded, *self.job.schedule.problems, *broken)

    @property
    def caveats(self) -> list[str]:
        """What must be said beside these verdicts, wherever they are shown."""
        return [*caveats_of(self.rulesets), *self.own_caveats]

    @cached_property
    def verdict(self) -> NDArray[np.str_]:
        """Members × rule sets."""
        return frozen(np.array(VERDICTS)[self.codes])

    @cached_property
    def governing(self) -> NDArray[np.object_]:
        """Members × rule sets: the name of the governing check, or None."""
        return self.remarks("governing")

    @property
    def disagree(self) -> Mask:
        """For each member: the rule sets that cover it give different verdicts."""
        codes = self.codes
        given = [(codes == code).any(1) for code in range(PASS + 1) if code > OUT_OF_SCOPE]
        return np.asarray(np.sum(given, axis=0) > 1)

    def __len__(self) -> int:
        return len(self.job.schedule)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self):,} members, {len(self.rulesets)} rule sets>"

    def to_columns(self) -> dict[str, Any]:
        """One row for each member and rule set, ready for a pandas or Polars DataFrame."""
        return self.columns_of(slice(None))

    def to_json(self) -> str:
        """The document that the command line writes."""
        assert self.job.write
        return self.job.write(self, "json")

    def to_html(self) -> str:
        """The report, as one self-contained page."""
        assert self.job.write
        return self.job.write(self, "html")

    def subset(self, rows: Sequence[int]) -> Job:
        return attrs.evolve(self.job, schedule=self.job.schedule[list(rows)])

    def worst(self, most: int) -> list[int]:
        """The positions of the worst `most` members, worst first."""
        severity = np.where(self.codes == OUT_OF_SCOPE, PASS + 1, self.codes).min(1)
        severity = np.where(severity > PASS, INCOMPLETE, severity)  # nothing covers it
        worst: list[int] = np.lexsort((-self._strain(), severity))[:most].tolist()
        return worst

    def _strain(self) -> Floats:
        """For each member, a figure by which those with the same verdict are ranked."""
        return np.zeros(len(self))

    @cached_property
    def codes(self) -> NDArray[np.int8]:
        return np.array([verdicts.codes for verdicts in self._verdicts]).T

    @abstractmethod
    def _values(self, rows: slice) -> dict[str, NDArray[Any]]:
        """This answer's own columns, each members × rule sets."""

    def verdict_words(self, rows: slice | list[int]) -> NDArray[np.object_]:
        return np.array(VERDICTS, object)[self.codes[rows]]

    def remarks(self, name: str, rows: slice | list[int] = slice(None)) -> NDArray[np.object_]:
        words = np.array(
            [
                np.array([getattr(r, name) for r in v.remarks], object)[v.remark_codes[rows]]
                for v in self._verdicts
            ]
        ).T
        schedule = self.job.schedule
        if name == "note" and schedule.invalid:
            positions = range(len(self))[rows] if isinstance(rows, slice) else rows
            for index, row in enumerate(positions):
                if complaint := schedule.complaint(row):
                    words[index] = complaint
        return frozen(words)

    def columns_of(self, rows: slice) -> dict[str, Any]:
        schedule, ids = self.job.schedule, self.job.schedule.ids_of(rows)
        count = len(self.rulesets)

        def repeated(values: list[Any]) -> list[Any]:
            return [value for value in values for _ in range(count)]

        def alike(values: list[Any]) -> list[Any]:  # frames want one type in a column
            mixed = len({type(value) for value in values} - {type(None)}) > 1
            return [None if v is None else str(v) for v in values] if mixed else values

        grids = {
            "verdict": self.verdict_words(rows),
            **self._values(rows),
            **{name: self.remarks(name, rows) for name in ("governing", "basis", "note")},
        }
        return {
            "member": repeated(ids),
            "ruleset": [ruleset.id for ruleset in self.rulesets] * len(ids),
            **{
                n: g.ravel().tolist() if g.dtype == object else g.flatten()
                for n, g in grids.items()
            },
            **{
                name: repeated(alike(values)) for name, values in schedule.user_fields(rows).items()
            },
        }

    def _repr_html_(self) -> str:
        from html import escape

        def cell(value: object) -> str:
            blank = value is None or value != value
            return (
                "" if blank else escape(figures(value) if isinstance(value, float) else str(value))
            )

        columns = self.columns_of(slice(NOTEBOOK_MEMBERS))
        head = "".join(f"<th>{escape(name)}</th>" for name in columns)
        rows = zip(*columns.values(), strict=True)
        body = "".join(f"<tr>{''.join(f'<td>{cell(v)}</td>' for v in row)}</tr>" for row in rows)
        notes = self.caveats
        if len(self) > NOTEBOOK_MEMBERS:
            notes.append(f"The first {NOTEBOOK_MEMBERS} of {len(self):,} members are shown.")
        said = "".join(f"<p>{escape(note)}</p>" for note in notes)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{said}"
