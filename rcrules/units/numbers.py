"""Numbers as people write them: fractions, thousands separators, decimal commas."""

import math
import re
import unicodedata
from typing import Literal

from rcrules.errors import Unreadable
from rcrules.text import quote, tidy

# The file's decimal mark; None where the file gives no clue.
Mark = Literal[".", ","] | None

_DECIMAL = r"(?:\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?"
NUMBER_PATTERN = rf"[+-]?(?:(?:\d+[ -])?\d+ ?/ ?\d+|{_DECIMAL})"
_FRACTION = re.compile(r"([+-]?)(?:(\d+)[ -])?(\d+) ?/ ?(\d+)")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_FORMS = {
    ".": re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?"),
    ",": re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?(?:e[+-]?\d+)?"),
}
_SYMBOLS = str.maketrans(
    {
        **dict.fromkeys("×✕", "x"),
        **dict.fromkeys("″“”", '"'),
        **dict.fromkeys("′‘’´", "'"),
        **dict.fromkeys("−–—‐‑", "-"),
        "⁄": "/",
        **{
            sign: " " + unicodedata.normalize("NFKD", sign).replace("⁄", "/")
            for sign in "¼½¾⅓⅔⅛⅜⅝⅞"
        },
    }
)


def normalise(text: str) -> str:
    """Lower-case ASCII for the signs that word processors and spreadsheets put in."""
    if not text.isascii():
        text = text.translate(_SYMBOLS).replace("- ", "-")
    return tidy(text).lower().replace("''", '"')


def parse_number(token: str, mark: Mark = ".") -> float:
    """Read text that matches NUMBER_PATTERN."""
    value = _fraction(token) if "/" in token else _decimal(token, mark)
    if not math.isfinite(value):
        raise Unreadable(f"{quote(token)} is not a finite number", "Give the real value.")
    return value


def _fraction(token: str) -> float:
    match = _FRACTION.fullmatch(token)
    assert match
    sign, whole, above, below = match.groups()
    if not int(above[0]) or not int(below[0]) or (whole and float(above) >= float(below)):
        raise Unreadable(
            f"{quote(token)} is no fraction; a spreadsheet may have made a date of it",
            "Format the cell as text and type it again, like 1/2 or 1 1/4.",
        )
    return (float(whole or 0) + float(above) / float(below)) * (-1 if sign == "-" else 1)


def _decimal(token: str, mark: Mark) -> float:
    digits = token.replace(" ", "").replace("'", "")
    if mark is None and (either := _EITHER_WAY.fullmatch(token)):
        whole, rest = token.split(either[1])
        raise Unreadable(
            f"{quote(token)} is ambiguous: nothing in the file tells whether it is "
            f"{whole}{rest} or about {whole}",
            "Write it without a thousands separator, or pass --decimal point or --decimal comma.",
        )
    # Text cells keep their decimal points in a decimal-comma file; the reverse is a slip.
    for decimal in {".": ".", ",": ",.", None: ".,"}[mark]:
        if _FORMS[decimal].fullmatch(digits):
            thousands = "," if decimal == "." else "."
            return float(digits.replace(thousands, "").replace(",", "."))
    raise Unreadable(f"cannot read the number {quote(token)}", "Write it like 1200.5 or 1,200.5.")


def _clue(decimal: str, thousands: str) -> re.Pattern[str]:
    d, t = re.escape(decimal), re.escape(thousands)
    alone = r"(?![\d.,])"
    return re.compile(
        rf"(?<![\d.,])(?:\d+{d}(?:\d{{1,2}}|\d{{4,}}){alone}|(?:0|\d{{4,}}){d}\d+{alone}"
        rf"|\d{{1,3}}{t}\d{{3}}(?:{t}\d{{3}}|{d}\d))"
    )


_CLUES: dict[Literal[".", ","], re.Pattern[str]] = {".": _clue(".", ","), ",": _clue(",", ".")}


def marks_in(text: str, known: set[Mark]) -> set[Mark]:
    """The decimal marks, beyond those `known`, for which `text` gives evidence."""
    grouped = {".": r",\d{3},", ",": r"\.\d{3}\."}
    return {
        mark
        for mark, clue in _CLUES.items()
        if mark not in known
        and (mark in text or re.search(grouped[mark], text))
        and clue.search(text)
    }
