"""Reading tables with the decimal mark that their own numbers show."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from rcrules.model.fields import Field
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import Intake
from rcrules.model.tables import Table
from rcrules.units.numbers import Mark, marks_in


def take_in(
    tables: Callable[[], Iterable[Table]],
    vocabulary: Vocabulary,
    mark: Mark,
    *,
    certain: bool = False,
) -> Intake:
    """Read tables. Unless `certain`, their own numbers may overrule the decimal `mark`."""
    # Numbers follow the computer that saved the file, but bars are typed text and may not.
    in_numbers: set[Mark] = set()
    in_text: set[Mark] = set()

    def likely() -> Mark:
        clues = in_numbers or in_text
        if clues == {","} and mark == ".":
            return None  # the format says one thing and the numbers another
        return next(iter(clues)) if len(clues) == 1 else mark

    intake: Intake | None = None
    with np.errstate(all="ignore"):
        for table in tables():
            for field, text in () if certain else _numeric_text(table, vocabulary.fields):
                clues = in_numbers if field.measures else in_text
                clues |= marks_in(text, clues)
            intake = intake or Intake(vocabulary, likely())
            intake.add(table)
        if intake and intake.mark != likely():  # a later table changed the answer
            return take_in(tables, vocabulary, likely(), certain=True)
        intake = intake or Intake(vocabulary, mark)
        intake.finish()
    return intake


def _numeric_text(table: Table, fields: Mapping[str, Field]) -> Iterator[tuple[Field, str]]:
    for raw in table.columns:
        numeric = isinstance(raw.cells, np.ndarray) and raw.cells.dtype.kind in "fiub"
        if raw.name in fields and not fields[raw.name].choices and not numeric:
            cells = raw.cells.tolist() if isinstance(raw.cells, np.ndarray) else raw.cells
            try:
                yield fields[raw.name], "\n".join(cells)
            except TypeError:
                yield fields[raw.name], "\n".join([cell for cell in cells if isinstance(cell, str)])
