"""The one family of exceptions, and the located problems that they carry."""

from collections.abc import Iterable
from typing import Any

import attrs

MOST_LISTED = 50


@attrs.frozen
class Problem:
    """One thing that is wrong, where it is, and how to mend it."""

    message: str
    mend: str = ""
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    member: str | None = None
    field: str | None = None
    plugin: str | None = None

    def __str__(self) -> str:
        labelled = {
            "plugin ": self.plugin,
            "": self.file,
            "sheet ": self.sheet,
            "row ": self.row,
            "column ": self.column,
            "member ": self.member,
        }
        place = ", ".join(f"{label}{value}" for label, value in labelled.items() if value)
        statement = ": ".join(filter(None, [place, self.field, self.message]))
        return f"{statement}. {self.mend}" if self.mend else statement


class Error(Exception):
    """Base of every exception that rcrules raises on purpose.

    `problems` holds the first 50 problems, and `omitted` counts the rest.
    """

    def __init__(self, problems: Problem | Iterable[Problem], omitted: int = 0) -> None:
        found = (problems,) if isinstance(problems, Problem) else tuple(problems)
        self.problems = found[:MOST_LISTED]
        self.omitted = omitted + len(found[MOST_LISTED:])
        lines = [str(problem) for problem in self.problems]
        if self.omitted:
            lines.append(f"... and {self.omitted:,} more")
        super().__init__("\n".join(lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems, self.omitted)


class InputError(Error):
    """Members could not be read."""


class RuleSetError(Error):
    """A rule set could not be found or read."""


class UsageError(Error):
    """The request has no answer: an unknown member, a bad option."""


class Unreadable(ValueError):
    """One value is wrong. Internal: the reader that knows its place makes a Problem of it."""

    def __init__(self, message: str, mend: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.mend = mend

    def at(self, **place: Any) -> Problem:
        return Problem(self.message, self.mend, **place)
