"""CSV that a spreadsheet opens safely: text that looks like a formula stays text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from rcrules.report.grids import Columns
from rcrules.text import printable

_FORMULA_START = ("=", "+", "-", "@")
_PLAIN = re.compile(r"(?:[A-Za-z0-9][A-Za-z0-9 ._/#-]*\n)*")


def cell(value: object) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return str(value)
    text = printable(value)
    if text.lstrip().startswith(_FORMULA_START):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search('[,";]', text) else text


def _cells(column: Any) -> list[str]:
    if isinstance(column, np.ndarray):
        text = ("%.10g\n" * len(column)) % tuple(column.tolist())
        return text.replace("nan", "").split("\n")[:-1]
    distinct = set(column)
    if all(type(value) is str for value in distinct):
        text = "\n".join(distinct) + "\n"
        if text.count("\n") == len(distinct) and _PLAIN.fullmatch(text):
            return list(column)
    spelt = {value: cell(value) for value in distinct if isinstance(value, str | None)}
    return [spelt[value] if value in spelt else cell(value) for value in column]


def lines(chunks: Iterable[Columns], notes: Sequence[str]) -> Iterator[str]:
    """What is true of the whole table is said once, in the first row's `caveats`."""
    for index, columns in enumerate(chunks):
        if index == 0:
            yield ",".join(map(cell, [*columns, "caveats"]))
        cells = [_cells(column) for column in columns.values()]
        caveats = [""] * len(cells[0])
        if index == 0:
            caveats[0] = cell(" ".join(notes))
        yield "\n".join(map(",".join, zip(*cells, caveats, strict=True)))
