"""What one column's heading means: a field's own name, an office's usual one, or the user's."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Vocabulary
from rcrules.model.tables import fits, is_unit, split_header
from rcrules.text import did_you_mean, quote, slug, tidy

_USUAL = {
    "id": "mark, member, name, ref, reference, label, member id, member mark, beam mark, beam no,"
    " beam id, beam ref, slab mark, column mark",
    "kind": "type, member type, element type",
    "support": "supports, support type, support condition, end condition, end conditions",
    "span": "l, length, effective span, span length",
    "spans": "no of spans, number of spans",
    "width": "b, bw, breadth, web width",
    "depth": "h, overall depth, total depth, thickness",
    "effective_depth": "d, eff depth, deff, d eff",
    "flange_width": "bf",
    "flange_thickness": "hf, tf",
    "cover": "clear cover",
    "diameter": "dia",
    "bars": "main bars, bottom bars, tension bars",
    "steel_area": "as, ast, area of steel",
    "stirrups": "links, shear links, shear steel",
    "dead_load": "dl, sdl, dead, gk, superimposed dead load",
    "live_load": "ll, live, qk, imposed, imposed load",
    "concrete_strength": "fc, f'c, fc', fck, fcu, concrete grade",
    "steel_elastic_limit": "fy, fyk, yield strength, steel grade",
    "mix": "concrete mix",
}
_SAME_WORDS = {
    **dict.fromkeys(("reinforcement", "reinforcing", "reinf", "rebar", "rebars", "steel"), "bars"),
    **dict.fromkeys(("bot", "bott", "btm"), "bottom"),
    "loads": "load",
}
_OWN = {"note", "notes", "remark", "remarks", "comment", "comments", "description"}
_OWN |= {"level", "floor", "storey", "story", "location", "grid", "drawing"}
# Over other headings, these say nothing that could change their meaning.
_GROUPS = {"size", "sizes", "section", "dimensions", "dimension", "geometry", "load", "loading"}
_GROUPS |= {"bars", "member", "beam", "material", "materials", "service", "working", "unfactored"}
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)")


def _key(name: str) -> tuple[str, ...]:
    """Words in any order, so that `Bars (top)` is `top_bars`."""
    words = re.split(r"[\s_.,:/()\[\]\-‐-―]+", name.lower().replace("’", "'").replace("′", "'"))
    return tuple(sorted(_SAME_WORDS.get(word, word) for word in words if word))


class Heading(NamedTuple):
    text: str = ""  # as found
    name: str = ""  # empty where it is not understood
    unit: str = ""
    renamed: bool = False
    asked: str | None = None  # the key of `columns` that named it


class Headings:
    """Reads headings for one vocabulary, with the user's own `columns` first."""

    def __init__(self, vocabulary: Vocabulary, columns: Mapping[str, str]) -> None:
        self.vocabulary, self.columns = vocabulary, columns
        self._asked = {_spelling(theirs): theirs for theirs in columns}
        self._names = {
            **{_key(name): field for field, names in _USUAL.items() for name in names.split(",")},
            **{_key(name): USER_PREFIX + name for name in _OWN},
            **{_key(name): name for name in ("id", *vocabulary.fields)},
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
        group, unit = next(((w, u) for w, u in _splits(upper) if is_unit(u)), (upper, ""))
        if not both.name:
            both = self.read(f"{group} {lower}")
        if not both.name:
            if alone.name.startswith(USER_PREFIX):
                return alone
            neutral = _GROUPS.issuperset(_key(group))
            if not (neutral or loosely or alone.asked):
                return Heading(text)
            both, unit = alone, unit if neutral or alone.asked else ""
        if not both.unit and self._is_measured(both.name) and self.fits(both.name, unit):
            both = both._replace(unit=unit)
        return both._replace(text=text, renamed=True)

    def settle(self, row: Sequence[Heading]) -> list[Heading]:
        """Some usual names have a meaning only beside the others."""
        initials = [re.split(r"[\s\[(]*(?:[\[(].*)?$", h.text)[0].rpartition(" ")[2] for h in row]
        row = list(row)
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
        if field := self._names.get(_key(words)):
            return field
        first, _, last = words.replace("(", " (").rpartition(" ")
        field = self._names.get(_key(first), "")
        return field if field == self._names.get(_key(last)) else ""

    def _is_measured(self, name: str) -> bool:
        field = self.vocabulary.fields.get(name)
        return field is not None and bool(field.symbol)


def is_bottom_steel(heading: Heading) -> bool:
    """Bottom bars are the main steel, except on a cantilever."""
    return heading.name == "bars" and not heading.asked and "bottom" in _key(heading.text)


def own_name(text: str) -> str:
    return USER_PREFIX + ("_".join(re.findall(r"[^\W_]+", text.lower())) or "column")


def _is_bare_d(heading: Heading, initial: str) -> bool:
    guessed = heading.name == "effective_depth" and heading.renamed and not heading.asked
    return guessed and initial in ("d", "D") and "eff" not in heading.text.lower()


def _spelling(text: str) -> str:
    """As `columns` is matched: in any letter case, except that `d` is not `D`."""
    text = tidy(text.translate(_WIDE_BRACKETS))
    return text if re.match(r"\w\b(?! \w)", text) else slug(text, " ")


def _splits(text: str) -> list[tuple[str, str]]:
    """Each way to part a name from its unit: none, a bracket from the last, or the last word."""
    ways = [(text, "")]
    for match in reversed(list(_BRACKETS.finditer(text))):
        name = tidy(f"{text[: match.start()]} {text[match.end() :]}")
        ways.append((name, (match[1] or match[2] or "").strip()))
    name, _, last = text.rpartition(" ")
    return [*ways, (name, last)] if name and is_unit(last) else ways
