"""The grammar of bar call-outs: `4-1" sq.`, `3T20`, `2 legs #3 @ 6" o.c.`.

What has one sensible meaning is read. What has two is refused, naming both.
"""

import re
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.model import bar_sizes
from rcrules.model.bar_sizes import LARGEST_BAR, is_bare, show
from rcrules.text import quote
from rcrules.units.measures import LENGTH
from rcrules.units.numbers import normalise
from rcrules.units.quantities import CENTRES, Notation, Quantity, refuse_damage
from rcrules.units.table import MM_PER_INCH, System

EXAMPLES = 'Write it like "3 x 1/2 in square", "5/16 in @ 6 in" or "2 x 1 in x 1/4 in flat".'
_MOST_SETS = 30
_LONGEST_SET = 200


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])\.?")


_SIGNS = str.maketrans(
    {**dict.fromkeys("φϕ⌀∅ф", "ø"), **dict.fromkeys("□☐◻▢⬜■", " square "), "*": "x"}
)
_SHAPES = {
    "flat": _words("flats?"),
    "square": _words("squares?|sqr?"),
    "round": _words("rounds?|rn?d"),
}
_SURFACES = {
    "plain": _words("plain|smooth"),
    "twisted": _words("twisted|tw"),
    "deformed": _words("deformed|def|ribbed|corrugated|hysd|tmt|tor"),
}
_LETTERS = {"r": "plain", "t": "deformed", "y": "deformed", "h": "deformed"}
_DIAMETER = _words("dia|diam|diameter")
_ASTM = _words("astm")
_BRACKETED_COUNT = re.compile(r"^\((\d{1,6})\) ?[-x]? ?")
_U = re.compile(r"(?<![a-z])u(?:[- ]shaped?|-)?(?![a-z])", re.IGNORECASE)
_FILLER = _words(r"(?:re)?bars?|rods?|stirrups?|links?|ties|hoops?|of|(?:each|both) ways?|e\.?w")
_AREA = re.compile(r'\d *(?:square|sq)\.? *(?:in|mm|cm|")')
_JOINT = re.compile(r"[+&]| and | plus |, (?=\d+ ?(?:[-x] ?\d|[-x]? ?[#øtyhr]\d))")
_SPELT = {"one": 1, "single": 1, "two": 2, "double": 2, "three": 3, "four": 4, "six": 6}
_LEGS = re.compile(
    rf"(?<![\w/.#])(\d{{1,2}}|{'|'.join(_SPELT)})[ -]?(?:legged|legs?|lgd|l)"
    r"(?:(?![a-z])\.?|(?=[xtyhr] ?\d))(?: ?[-x](?![a-z]))?"
)
_AT = re.compile(r"@|(?<![a-z])(?:spaced at|spaced|at)(?![a-z])")
# With no @, a pitch follows a named size (R8-200), or a size with its unit (1/2" - 6" o.c.).
_AFTER_NAME = re.compile(
    r"(.*(?:[#øtyhr] ?\d\d?(?: ?mm)?|\d ?ø|mm ?ø?)) ?[-/] ?(\d\d+(?: ?[cm]m)?)"
)
_BEFORE_CENTRES = re.compile(r"(.*?(?:[#øtyhr] ?\d+(?![\d/])|\"|in\.?|mm)(?: ?ø)?)[ ,-]+(\d.*)")
_COUNT = re.compile(
    r"(\d{1,6})(?: ?(x|-|nos?(?![a-z])\.?(?: ?[-x])?) ?|( )(?=[\d.#tyhrn])|(?=[#tyhr]))(.+)"
)
_MIXED = re.compile(r"(\d{1,6})( ?- ?| )(\d+) ?/ ?(\d+)(.*)")
_INCHES = re.compile(r' ?(?:"|in[a-z]*)?\.?')
_NAMED = re.compile(r"(#|no\.?|[tyhr]) ?(\d{1,2})( ?mm)?")


class Callout(NamedTuple):
    """One set of like bars. `number` and `shape` are None where they are not written."""

    number: int | None
    size: Quantity  # or a weight per length
    width: Quantity | None  # of a flat bar
    pitch: Quantity | None
    shape: str | None
    surface: str
    numbered: int = 0  # the 10 of a #10 that, on a metric member, could be 10 mm

    @property
    def by_weight(self) -> bool:
        return self.size.measure != LENGTH

    def __str__(self) -> str:
        # With nothing before it, the 1 of 1 1/8 would look like a count.
        clear = self.number is not None or self.width or self.size.value < (2 if self.pitch else 1)
        usual = self.shape == "round" and self.surface != "twisted" and not self.by_weight
        words = [
            self.number is not None and f"{self.number} x",
            self.width and f"{show(self.width)} x",
            show(self.size, fractions=bool(clear)),
            not usual and self.shape,
            self.surface != "plain" and self.surface,
            self.pitch and f"@ {show(self.pitch, fractions=False)}",
        ]
        return " ".join(word for word in words if word)


def read_callouts(raw: object, notation: Notation) -> list[Callout]:
    """Each of the sets that are joined by `+`."""
    short = isinstance(raw, str) and len(raw) <= _MOST_SETS * _LONGEST_SET
    parts = _JOINT.split(normalise(str(raw)).translate(_SIGNS)) if short else []
    try:
        if 0 < len(parts) <= _MOST_SETS and max(map(len, parts)) <= _LONGEST_SET:
            return [_callout(part, notation) for part in parts]
        problem = Unreadable(f"cannot read {quote(raw)} as bars", EXAMPLES)
    except Unreadable as error:
        problem = Unreadable(f"in {quote(raw)}, {error.message}", error.mend or EXAMPLES)
    refuse_damage(raw, "3 x 1/2 in")  # only now, since 4-1-1/8" looks like a date
    raise problem


def with_legs(stirrups: str) -> str:
    """A U has two legs. Among main bars it may have only one in the face that counts."""
    zones = stirrups.split(";")
    return ";".join(_U.sub(" " if _LEGS.search(z.lower()) else " 2 legs ", z) for z in zones)


def _callout(text: str, notation: Notation) -> Callout:
    if _AREA.search(text):
        raise Unreadable("the size is ambiguous: it may be an area, or the side of a square bar")
    text, shapes = _take_words(text, _SHAPES)
    text, surfaces = _take_words(text, _SURFACES)
    text, legs = _take_legs(text)
    text, diameters = _DIAMETER.subn(" ", text)
    text, astm = _ASTM.subn(" ", text)
    bar, spacing = _split_pitch(_FILLER.sub(" ", text))
    bar = _BRACKETED_COUNT.sub(r"\1 x " if spacing is None else r"\1-", bar)
    if "ø" in bar:
        shapes.add("round")
        diameters += 1
        bar = _trim(re.sub(r"^(\d+) ?ø ?(?=\d)", r"\1-", bar).replace("ø", " "))

    width = None
    if "flat" in shapes and "x" in bar and _is_length(bar.rpartition("x")[2], notation):
        bar, _, written = (part.strip() for part in bar.rpartition("x"))
        count, joint, wide = _split_flat(bar)
        width = bar_sizes.read_size(wide, notation)
    else:
        count, joint, written = _split_count(bar, spaced=spacing is not None)
    if joint.startswith("no") and written.isdecimal() and not (notation.unit or diameters):
        _refuse_numbered(count, int(written), joint)

    numbered = 0
    if named := _NAMED.fullmatch(written):
        system = "imperial" if astm else _system_beside(spacing, notation)
        size, surface = _named_size(named, metric=system == "si")
        if system is None and named[1] not in _LETTERS and int(named[2]) in bar_sizes.ALSO_METRIC:
            numbered = int(named[2])
        shapes.add("round")
        if named[1] in _LETTERS or not surfaces:
            surfaces.add(surface)
    else:
        size = _size(written, notation, diameter=diameters > 0)
    if len(shapes) > 1 or len(surfaces) > 1:
        raise Unreadable("the words contradict each other")

    pitch = None
    if spacing is not None:
        own_unit = bool(named) or (diameters > 0 and is_bare(written) and size.system == "si")
        pitch = bar_sizes.read_pitch(spacing, notation, size, named=own_unit)
    callout = Callout(
        count, size, width, pitch, min(shapes, default=None), min(surfaces or ["plain"]), numbered
    )
    _refuse_doubtful(callout, written, joint, named=bool(named))
    if legs is not None and count is not None:
        raise Unreadable(f"the count is ambiguous: it may be {count} or {legs}", "Give the legs.")
    return callout if legs is None else callout._replace(number=legs)


def _trim(text: str) -> str:
    return " ".join(text.split()).rstrip(" ,").removeprefix(", ")


def _is_length(text: str, notation: Notation) -> bool:
    return bar_sizes.read_size(text.strip(), notation).measure == LENGTH


def _take_words(text: str, meanings: dict[str, re.Pattern[str]]) -> tuple[str, set[str]]:
    found = set()
    for meaning, words in meanings.items():
        text, count = words.subn(" ", text)
        if count:
            found.add(meaning)
    return text, found


def _take_legs(text: str) -> tuple[str, int | None]:
    if not (legs := _LEGS.search(text)):
        return text, None
    rest = f"{text[: legs.start()].rstrip(' ,-')} {text[legs.end() :]}"
    return rest, _SPELT.get(legs[1]) or int(legs[1])


def _split_pitch(text: str) -> tuple[str, str | None]:
    text, centres = CENTRES.subn(" ", text)
    text = _trim(re.sub(r"\( *\)", " ", text))
    bar, *after = _AT.split(text, maxsplit=1)
    if after:
        return _trim(bar), _trim(after[0])
    # ø1/2 and ø5/16 are fractions.
    found = None if re.search(r"ø ?\d{1,2}/(?:16|32)$", text) else _AFTER_NAME.fullmatch(text)
    if found := found or (_BEFORE_CENTRES.fullmatch(text) if centres else None):
        return _trim(found[1]), found[2]
    if centres:
        raise Unreadable("the size cannot be told from the pitch", "Put @ before the pitch.")
    return text, None


def _split_count(bar: str, *, spaced: bool) -> tuple[int | None, str, str]:
    """The count, what joins it to the size, and the size."""
    if mixed := _MIXED.fullmatch(bar):
        whole, joint, above, below, unit = mixed.groups()
        if spaced and whole + joint == "1 ":
            return None, "", bar
        if int(above) < int(below) and (
            int(whole) + int(above) / int(below) <= LARGEST_BAR or not _INCHES.fullmatch(unit)
        ):
            raise _count_or_size(mixed)
    found = _COUNT.fullmatch(bar)
    if not found or found[4].startswith("#/"):
        return None, "", bar
    return int(found[1]), found[2] or " ", found[4]


def _split_flat(bar: str) -> tuple[int | None, str, str]:
    """As `_split_count`, before a flat bar's width, which may well be over 2 1/4 in."""
    if not (mixed := _MIXED.fullmatch(bar)):
        return _split_count(bar, spaced=False)
    if mixed[2] != " " and mixed[1] != "1":
        raise _count_or_size(mixed)
    return None, "", bar


def _count_or_size(mixed: re.Match[str]) -> Unreadable:
    whole, _, above, below, unit = mixed.groups()
    rest = f"{above}/{below}{unit}"
    return Unreadable(
        "the first number is ambiguous: it may be a count or part of the size",
        f"Write {whole} x {rest} or 1 x {whole} {rest}.",
    )


def _refuse_numbered(count: int | None, number: int, joint: str) -> None:
    if number in bar_sizes.ASTM and not joint.startswith("nos"):
        raise Unreadable(
            f"the size is ambiguous: it may be #{number} or {number} mm",
            f"Write {count} x #{number} or {count} x {number} mm.",
        )


def _size(written: str, notation: Notation, *, diameter: bool) -> Quantity:
    if "x" in written:
        raise Unreadable("the count is not a whole number, or the word flat is missing")
    try:
        return bar_sizes.read_size(written, notation, diameter=diameter)
    except Unreadable as error:
        if "12.5" in error.mend:  # the example of a plain length is no help here
            raise Unreadable(error.message) from None
        raise


def _system_beside(spacing: str | None, notation: Notation) -> System | None:
    """The system of the pitch or the header. If either is metric, it is metric."""
    if (spacing or "").endswith("m"):
        return "si"
    inches = re.search(r"""["']|in|ft""", spacing or "")
    return bar_sizes.header_system(notation) or ("imperial" if inches else None)


def _named_size(named: re.Match[str], *, metric: bool) -> tuple[Quantity, str]:
    """The size and surface of `T12` or `#4`."""
    sign, number, unit = named.groups()
    if sign in _LETTERS:
        if int(number) < 6:
            raise Unreadable(f"{sign.upper()}{number} is no bar size: it may be a bar's mark")
        return bar_sizes.read_size(number, Notation("mm")), _LETTERS[sign]
    if unit:
        raise Unreadable(f"the size is ambiguous: it may be #{number} or {number} mm")
    size = bar_sizes.read_astm(int(number), metric=metric)
    return size, "deformed" if int(number) > 2 else "plain"


def _refuse_doubtful(callout: Callout, written: str, joint: str, *, named: bool) -> None:
    count, size = callout.number, callout.size.value
    if callout.width and (callout.by_weight or callout.width.measure != LENGTH):
        raise Unreadable("a flat bar has a weight, or a width and a thickness, but not both")
    if callout.shape == "flat" and not (callout.width or callout.by_weight):
        raise Unreadable("a flat bar needs a width and a thickness")
    # `3 x` and `3 no.` before a length leave no doubt, so any size is left to the geometry check.
    explicit = joint == "x" or (joint in ("no", "no.") and not named)
    if not (callout.by_weight or callout.width or explicit):
        if size > LARGEST_BAR and (count is not None or named or is_bare(written)):
            raise Unreadable(f"there is no {show(callout.size)} bar")
        lone = count is None and not callout.pitch and written.isdecimal() and int(written) > 1
        if lone and not 5 / MM_PER_INCH < size < 2:
            raise Unreadable(f"{written} is ambiguous: it may be a count or a size")
    if callout.pitch and count is not None and count > 2 and not explicit:
        each = callout._replace(number=None)
        raise Unreadable(
            f"the count is ambiguous: it may be {count} in all, or {count} at each pitch",
            f"Write {quote(each)} for single bars, or {quote(callout)}. For stirrups, count legs.",
        )
