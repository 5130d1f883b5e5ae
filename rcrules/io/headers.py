"""What one column's heading means: a field's own name, an office's usual one, or the user's."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Vocabulary
from rcrules.model.tables import fits, is_unit, split_header
from rcrules.model.usual_names import USUAL, key_of
from rcrules.text import did_you_mean, quote, slug, tidy
from rcrules.units.quantities import match_unit

_OWN = {"note", "notes", "remark", "remarks", "comment", "comments", "description"}
_OWN |= {"level", "floor", "storey", "story", "location", "grid", "drawing"}
# Over other headings, these say nothing that could change their meaning.
_GROUPS = {"size", "sizes", "section", "dimensions", "dimension", "geometry", "load", "loading"}
_GROUPS |= {"bars", "member", "beam", "material", "materials", "service", "working", "unfactored"}
# Over the main steel, these say that it is some other steel.
_OTHER_STEEL = {"top", "upper", "compression", "bent", "support", "negative", "distribution"}
_SCALE = re.compile(r"(?:loads? )?\(?(?:[x×*] ?10+(?:,000)?|(?:in )?thousands)\)?", re.IGNORECASE)
_Part = Literal["", "count", "size", "section"]
_PARTS: dict[_Part, set[str]] = {
    "count": {"no", "nos", "number", "qty", "count"},
    "size": {"size", "dia", "diameter"},
}
_SECTIONS = {key_of(name) for name in ("size", "section", "beam size", "section size", "b x h")}
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)")


class Heading(NamedTuple):
    text: str = ""  # as found
    name: str = ""  # empty where it is not understood
    unit: str = ""
    renamed: bool = False
    asked: str | None = None  # the key of `columns` that named it
    part: _Part = ""  # the `count` or `size` of bars, or a `section` of width x depth


class Headings:
    """Reads headings for one vocabulary, with the user's own `columns` first."""

    def __init__(self, vocabulary: Vocabulary, columns: Mapping[str, str]) -> None:
        self.vocabulary, self.columns = vocabulary, columns
        self._asked = {_spelling(theirs): theirs for theirs in columns}
        self._names = {
            **USUAL,
            **{key_of(name): USER_PREFIX + name for name in _OWN},
            **{key_of(name): name for name in ("id", *vocabulary.fields)},
        }

    def is_field(self, name: str) -> bool:
        return name in self.vocabulary.fields or name == "id"

    def read(self, cell: object) -> Heading:
        text = tidy(str(cell)[:300].translate(_WIDE_BRACKETS))
        if not text or not isinstance(cell, str | int | float):
            return Heading(text)
        if asked := self.as_asked(text):
            return asked
        name, unit = split_header(text)
        if name.startswith(USER_PREFIX) or (self.is_field(name) and self.fits(name, unit)):
            return Heading(text, name, unit)
        for words, spelling in _splits(text):
            field = self._named(words)
            if field and self.fits(field, spelling):
                return Heading(text, field, spelling, True)
        if name in _OWN:
            return Heading(text, own_name(text), "", True)
        return Heading(text, name, unit) if self.is_field(name) else Heading(text)

    def as_asked(self, text: str) -> Heading | None:
        name, unit = _splits(text)[1] if _BRACKETS.search(text) else (text, "")
        whole = self._asked.get(_spelling(text))
        if (theirs := whole or self._asked.get(_spelling(name))) is None:
            return None
        field, given = split_header(self.columns[theirs])
        named = whole and not is_unit(unit)  # the user has said what the brackets mean
        return Heading(text, field, given or ("" if named else unit), True, theirs)

    def read_under(self, upper: str, lower: str, loosely: bool) -> Heading:
        """A heading in two tiers. `loosely`, an upper one that makes no name is left aside."""
        if not (upper and lower) or upper == lower:
            return self.read(lower or upper)
        if is_unit(bare := lower.strip("[]() ")) and not self.read(lower).name:
            return self.read(f"{upper} [{bare}]")._replace(text=f"{upper} {lower}")
        text = f"{upper} {lower}"
        both, alone = self.read(text), self.read(lower)
        if _SCALE.fullmatch(upper) and not alone.asked and self.qualifies(upper, alone):
            return both if both.asked else Heading(text)  # `x 1000 DL` is not the user's own
        group, unit = _name_and_unit(upper)
        if not both.name:
            both = self.read(f"{group} {lower}")
        if not both.name:
            if alone.name.startswith(USER_PREFIX):
                return alone
            loosely = loosely and not self.qualifies(upper, alone)
            neutral = _GROUPS.issuperset(key_of(group))
            if not (neutral or loosely or alone.asked):
                return Heading(text)
            both, unit = alone, unit if neutral or alone.asked else ""
        if not both.unit and self._is_measured(both.name) and self.fits(both.name, unit):
            both = both._replace(unit=unit)
        return both._replace(text=text, renamed=True)

    def qualifies(self, upper: str, lower: Heading) -> bool:
        """Whether the text over a heading can be no mere caption."""
        if _SCALE.fullmatch(upper):
            return self._is_measured(lower.name)
        words = set(key_of(upper)) - {"bars", "main", "at", "over", "face", "layer", "up"}
        return lower.name in ("bars", "steel_area") and bool(words) and words <= _OTHER_STEEL

    def as_part(self, text: str) -> Heading | None:
        """`Bars No.` or `Top bar size (mm)`, which is half of a call-out."""
        words, unit = _name_and_unit(text)
        for part, signs in _PARTS.items():
            rest = tuple(word for word in key_of(words) if word not in signs and word != "of")
            field = self.vocabulary.fields.get(name := self._names.get(rest, ""))
            if field and field.bars and not field.spaced and signs.intersection(key_of(words)):
                return Heading(text, name, unit, True, part=part)
        return None

    def _with_parts(self, row: Sequence[Heading]) -> list[Heading]:
        parts = [None if heading.asked else self.as_part(heading.text) for heading in row]
        names = {heading.name for heading in row}
        # Only beside an effective depth would a size that is written depth first be found out.
        sized = "effective_depth" in names and names.isdisjoint(("width", "depth"))
        read = []
        for heading, part in zip(row, parts, strict=True):
            words, unit = _name_and_unit(heading.text)
            if part and sorted(p.part for p in parts if p and p.name == part.name) == [*_PARTS]:
                read.append(part)
            elif sized and not heading.name and key_of(words) in _SECTIONS:
                read.append(Heading(heading.text, "depth", unit, True, part="section"))
            else:
                read.append(heading)
        return read

    def settle(self, row: Sequence[Heading]) -> list[Heading]:
        """Some usual names have a meaning only beside the others."""
        initials = [re.split(r"[\s\[(]*(?:[\[(].*)?$", h.text)[0].rpartition(" ")[2] for h in row]
        row = self._with_parts(row)
        for index, (heading, initial) in enumerate(zip(row, initials, strict=True)):
            if initial == "D" and "d" in initials and _is_bare_d(heading, initial):
                row[index] = heading._replace(name="depth")
        names = [heading.name for heading in row]
        ids = sorted((h for h in row if h.name == "id"), key=lambda h: h.renamed and not h.asked)
        for index, (heading, initial) in enumerate(zip(row, initials, strict=True)):
            if not heading.renamed or heading.asked:
                continue
            if heading.name == "id" and heading is not ids[0]:
                row[index] = heading._replace(name=own_name(heading.text))
            elif heading.name.startswith(USER_PREFIX) and heading.name in names[:index]:
                row[index] = heading._replace(
                    name=f"{heading.name}_{names[: index + 1].count(heading.name)}"
                )
            elif (_is_bare_d(heading, initial) and "depth" not in names) or (
                initial == "H" and heading.unit.lower() in ("ft", "m")
            ):
                row[index] = Heading(heading.text)
        return row

    def unknown(self, text: str) -> Unreadable:
        def flag(field: str) -> str:
            return f"--column '{text}={field}'" if '"' in text else f'--column "{text}={field}"'

        name = split_header(text)[0]
        if either := {"d": "effective_depth", "h": "height"}.get(name):
            message = f"the column {quote(text)} could be `depth` or `{either}`"
            return Unreadable(message, f"Pass {flag('depth')} or {flag(either)}.")
        if key_of(_name_and_unit(text)[0]) in _SECTIONS:
            message = f"the column {quote(text)} could be width x depth, or depth x width"
            mend = "Give `width` and `depth` a column each. If they have one, pass "
            return Unreadable(message, f"{mend}{flag(own_name(text))}.")
        if _SCALE.match(text):
            mend = "Give the real values, or a unit such as kip, and delete the multiplier."
            return Unreadable(f"the column {quote(text)} has a multiplier", mend)
        for words, spelling in _splits(text)[1:]:
            known = self.vocabulary.fields.get(meant := self._named(words))
            try:
                if known and known.measures:
                    match_unit(spelling, known.all_measures, spelling)
            except Unreadable as error:
                mend = f"{error.mend} Mend the header, or pass {flag(f'{meant} [UNIT]')}."
                return Unreadable(f"in the column {quote(text)}, {error.message}", mend.strip())
        near = did_you_mean(name, ["id", *self.vocabulary.fields])
        field = near.split('"')[1] if near else "FIELD"
        mend = f"Pass {flag(field)}, or {flag(own_name(text))} to carry it as your own."
        return Unreadable(f"unknown column {quote(text)}", f"{near} {mend}".strip())

    def fits(self, name: str, unit: str) -> bool:
        if name.startswith(USER_PREFIX):
            return not unit or is_unit(unit)
        return name == "id" or fits(unit, self.vocabulary.fields[name])

    def _named(self, words: str) -> str:
        """The field so named, or named twice over, as in `Width (b)`."""
        if field := self._names.get(key_of(words)):
            return field
        first, _, last = words.replace("(", " (").rpartition(" ")
        field = self._names.get(key_of(first), "")
        return field if field == self._names.get(key_of(last)) else ""

    def _is_measured(self, name: str) -> bool:
        field = self.vocabulary.fields.get(name)
        return field is not None and bool(field.symbol)


def is_bottom_steel(heading: Heading) -> bool:
    """Bottom bars are the main steel, except on a cantilever."""
    return heading.name == "bars" and not heading.asked and "bottom" in key_of(heading.text)


def own_name(text: str) -> str:
    return USER_PREFIX + ("_".join(re.findall(r"[^\W_]+", text.lower())) or "column")


def _is_bare_d(heading: Heading, initial: str) -> bool:
    guessed = heading.name == "effective_depth" and heading.renamed and not heading.asked
    return guessed and initial in ("d", "D") and "eff" not in heading.text.lower()


def _spelling(text: str) -> str:
    """As `columns` is matched: in any letter case, except that `d` is not `D`."""
    text = tidy(text.translate(_WIDE_BRACKETS))
    return text if re.match(r"\w\b(?! \w)", text) else slug(text, " ")


def _name_and_unit(text: str) -> tuple[str, str]:
    return next(((words, unit) for words, unit in _splits(text) if is_unit(unit)), (text, ""))


def _splits(text: str) -> list[tuple[str, str]]:
    """Each way to part a name from its unit: none, a bracket from the last, or the last word."""
    ways = [(text, "")]
    for match in reversed(list(_BRACKETS.finditer(text))):
        name = tidy(f"{text[: match.start()]} {text[match.end() :]}")
        ways.append((name, (match[1] or match[2] or "").strip()))
    name, _, last = text.rpartition(" ")
    return [*ways, (name, last)] if name and is_unit(last) else ways
