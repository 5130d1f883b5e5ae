"""Rows that are plainly no members: titles, headings, totals. One that might be is kept."""

import re
from itertools import islice

from rcrules.io.headers import Headings
from rcrules.io.layout import Layout
from rcrules.io.rows import Row
from rcrules.model.cells import Shown, is_blank
from rcrules.model.fields import USER_PREFIX
from rcrules.model.tables import is_unit
from rcrules.text import tidy

_PLACE = (
    r"\b(floors?|levels?|roof|stor(e?y|eys|ies)|basement|mezzanine|ground|wing|block|bay|zone|grid"
    r"|foundations|schedule|notes?|continued|girders|joists|cantilevers)\b"
)
_TOTAL = re.compile(r"(?:grand |sub[- ]?)?totals?\b|sum:?$|.* (?:sub[- ]?)?totals?:?$", re.I)
_MARK = re.compile(r"(?<!level )(?<!floor )(?<!grid )\b[a-z]{1,4}[-.]?\d+[a-z]?\b|^[\d.-]+\w?\b$")
_FOOTNOTE = re.compile(r"(?:\(?\d{1,2}[.)]|\(?[a-z]\)|[*†‡]+) ?([^\W\d]\S* .+)", re.I)
_NUMBER = re.compile(r"[-+]?\d[\d.,' ]*(.*)")
_WEIGHTY = re.compile(
    r"\b(loads?|loading|[dl]\.?l|sdl|factored|ultimate|units?|dimensions|mix|grade|cover|strength"
    r"|weight|cantilevers?|continuous|thousands)\b|\d ?: ?\d+(\.\d)? ?: ?\d\b",
    re.I,
)


def text_of(row: Row) -> str:
    return " ".join(tidy(str(cell)[:300]) for cell in row if not is_blank(cell))


def could_matter(row: Row, headings: Headings) -> bool:
    """Whether a title speaks of a load, a quantity or a field."""
    text = text_of(row)
    units = re.findall(r"\d ?([^\d\s]\S*)", text) + re.findall(r"[(\[]([^()\[\]]+)", text)
    labels = re.split(r"[:=,;\t]", "\t".join(str(cell)[:300] for cell in row[:50]))
    return bool(
        _WEIGHTY.search(text)
        or any(is_unit(unit.rstrip(".,;:)")) for unit in units)
        or any(headings.read(label).name in headings.vocabulary.fields for label in labels)
    )


class Asides:
    def __init__(self, layout: Layout, headings: Headings) -> None:
        self._names = [heading.name for heading in layout.headings]
        self._first = next((i for i, name in enumerate(self._names) if name), 0)
        self._header = {text_of(row) for row in layout.header}
        self._starts = {next((c for c in row if not is_blank(c)), "") for row in layout.header}
        kinds = "|".join(re.escape(kind.rpartition("-")[2]) for kind in headings.vocabulary.forms)
        self._several = re.compile(rf"{_PLACE}|\b({kinds})e?s\b")
        self._one = re.compile(rf"\b({kinds}|girder|joist)\b(?! schedule)")

    def what_is(self, row: Row) -> str | None:
        """What a row is, if it is no member: "" for an empty one."""
        match row[:2]:  # the quick way for most members
            case [str(id), str(second)] if second[:1].isalnum() and id[-1:].isdigit():
                if id.isalnum() and id not in self._starts:
                    return None
        filled = ((index, cell) for index, cell in enumerate(row) if not is_blank(cell))
        if not (leading := list(islice(filled, 2))):
            return ""
        index, label = leading[0]
        if not isinstance(label, str):
            return None
        if label in self._starts and text_of(row) in self._header:
            return "the header again"
        if _TOTAL.match(label := label.strip()) and not self._names_a_member(label):
            return (
                "a total"
                if all(map(self._is_sum, enumerate(row[index + 1 :], index + 1)))
                else None
            )
        if len(leading) > 1:
            return None
        name = self._names[index] if index < len(self._names) else ""
        footnote = _FOOTNOTE.fullmatch(tidy(label[:300])) if index <= self._first else None
        if footnote and (len(footnote[1].split()) > 3 or not self._names_a_member(footnote[1])):
            return "a note"
        if self._names_a_member(label) or not re.search(r"[^\W\d]{3}", label):
            return None
        if name.startswith(USER_PREFIX):
            return "a note"
        if index > self._first and name not in ("id", "kind"):
            return None  # it may belong to the member above
        if self._several.search(label.lower()):
            return "a heading"
        return "a note" if len(label.split()) > 4 else None

    def _names_a_member(self, label: str) -> bool:
        text = tidy(label[:300]).lower()
        return not re.match(r"notes?\b", text) and bool(
            _MARK.search(text) or self._one.search(text)
        )

    def _is_sum(self, placed: tuple[int, object]) -> bool:
        index, cell = placed
        own = index < len(self._names) and self._names[index].startswith(USER_PREFIX)
        if own or is_blank(cell) or isinstance(cell, int | float | Shown):
            return True
        number = _NUMBER.fullmatch(tidy(str(cell)))
        return number is not None and (not number[1] or is_unit(number[1]))
