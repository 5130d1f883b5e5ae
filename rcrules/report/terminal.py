"""Plain columns and wrapped paragraphs. Colour only repeats what the words say."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

import attrs

from rcrules.report.wording import BASIS_LEGEND
from rcrules.text import printable

_COLOURS = {"pass": 32, "fail": 31, "error": 35, "incomplete": 33, "warn": 33, "no-data": 33}
GAP = 2
_STAND_IN = "\uffff"  # never in printable text


class Verdictive(str):
    """Text that starts with a verdict or a status, and may be coloured by it."""


def _columns(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):  # marks and joiners
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def columns_taken(text: str) -> int:
    return len(text) if text.isascii() else sum(map(_columns, text))


def _wrap(text: str, width: int, **how: Any) -> list[str]:
    """As `textwrap`, but marks and joiners take no room, and stay with their letters."""
    if text.isascii() or all(map(_columns, text)):
        return textwrap.wrap(text, width, **how)
    letters: list[str] = []
    for character in text:
        if letters and not _columns(character):
            letters[-1] += character
        else:
            letters.append(character)
    marked = (letter for letter in letters if len(letter) > 1)
    plain = "".join(_STAND_IN if len(letter) > 1 else letter for letter in letters)
    lines = textwrap.wrap(plain, width, **how)
    return [re.sub(_STAND_IN, lambda _: next(marked), line) for line in lines]


@attrs.frozen
class Terminal:
    width: int = 80
    colour: bool = False

    def paragraph(self, text: str, first: str = "", rest: str | None = None) -> list[str]:
        return _wrap(
            printable(text),
            self.width,
            initial_indent=first,
            subsequent_indent=" " * len(first) if rest is None else rest,
            break_on_hyphens=False,
        )

    def paragraphs(self, texts: Iterable[str]) -> Iterator[str]:
        for text in texts:
            yield from self.paragraph(text, rest="  ")

    def row(self, cells: Sequence[str], widths: Sequence[int], right: str = "") -> Iterator[str]:
        """Cells wrap within their widths. `right` has a `>` for each column that is set right."""
        wrapped = [
            [text] if len(text) <= width else _wrap(text, width)
            for text, width in zip(map(printable, cells), widths, strict=False)
        ]
        for pieces in zip_longest(*wrapped, fillvalue=""):
            line = []
            for index, (cell, piece, width) in enumerate(zip(cells, pieces, widths, strict=False)):
                padding = " " * (width - columns_taken(piece))
                if self.colour and piece and isinstance(cell, Verdictive):
                    piece = f"\x1b[{_COLOURS.get(cell.split()[0].rstrip('*^'), 2)}m{piece}\x1b[0m"
                line.append(padding + piece if right[index : index + 1] == ">" else piece + padding)
            yield (" " * GAP).join(line).rstrip()

    def fit(self, rows: Sequence[Sequence[str]], indent: int = 0) -> list[int]:
        """Natural widths, with the widest narrowed until the table fits."""
        widths = [
            min(self.width, max(columns_taken(printable(cell)) for cell in column))
            for column in zip_longest(*rows, fillvalue="")
        ]
        while sum(widths) + GAP * (len(widths) - 1) + indent > self.width and max(widths) > 8:
            widths[widths.index(max(widths))] -= 1
        return widths

    def table(
        self, rows: Sequence[Sequence[str]], right: str = "", indent: int = 0
    ) -> Iterator[str]:
        """The first row is the header."""
        widths = self.fit(rows, indent)
        for row in (rows[0], ["-" * width for width in widths], *rows[1:]):
            for line in self.row(row, widths, right):
                yield " " * indent + line


def legend(cells: Iterable[str]) -> list[str]:
    """Explain the marks that some cell ends with."""
    marks = {cell[-1] for cell in cells if re.search(r"[a-z.][*^]$", cell)}
    return [text for mark, text in BASIS_LEGEND.items() if mark in marks]
