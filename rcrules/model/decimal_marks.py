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

    def likely() -> tuple[Mark, Mark]:
        """The mark of the numbers and, where that is not known, of the typed text."""
        clues = in_numbers or in_text
        if clues == {","} and mark == ".":
            return None, None  # the format says one thing and the numbers another
        if clues == {"."} and not in_numbers:
            return mark, "."  # people type `1.0 in` whatever their computer does
        return next(iter(clues)) if len(clues) == 1 else mark, None

    def read(marks: tuple[Mark, Mark] | None) -> Intake:
        intake: Intake | None = None
        for table in tables():
            for field, text in () if marks else _numeric_text(table, vocabulary.fields):
                clues = in_numbers if field.measures else in_text
                clues |= marks_in(text, clues)
            intake = intake or Intake(vocabulary, *(marks or likely()))
            intake.add(table)
        return intake or Intake(vocabulary, mark)

    with np.errstate(all="ignore"):
        intake = read((mark, None) if certain else None)
        settled = likely()
        if intake.mark != settled[0] or (not intake.mark and intake.typed_mark != settled[1]):
            intake = read(settled)  # a later table changed the answer
        intake.finish()
    return intake


def _numeric_text(table: Table, fields: Mapping[str, Field]) -> Iterator[tuple[Field, str]]:
    for raw in table.columns:
        numeric = isinstance(raw.cells, np.ndarray) and raw.cells.dtype.kind in "fiub"
        if raw.name in fields and not fields[raw.name].choices and not (numeric or raw.mark):
            cells = raw.cells.tolist() if isinstance(raw.cells, np.ndarray) else raw.cells
            try:
                yield fields[raw.name], "\n".join(cells)
            except TypeError:
                yield fields[raw.name], "\n".join([cell for cell in cells if isinstance(cell, str)])
