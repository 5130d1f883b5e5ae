"""Text as people save and type it: decoding, tidying, quoting, and suggestions."""

import codecs
import re
from collections.abc import Iterable
from typing import Any

import tomli

from rcrules.errors import Unreadable

FALLBACK_ENCODING = "cp1252"
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028\u2029"  # controls and line breaks
    r"\u202a-\u202e\u2066-\u206f"  # direction overrides, embeddings and isolates
    r"\ud800-\udfff\ufff9-\ufffb\ufffe\uffff]"  # not for interchange
)


def find_encoding(data: bytes, declared: str | None = None) -> str:
    """The encoding that decodes all of `data`: by its mark, as declared, UTF-8, or Windows'."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:4096]
    if marked or declared:
        candidates = [marked or declared or ""]
    elif head.count(0) > len(head) // 4:
        candidates = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        candidates = ["utf-8", FALLBACK_ENCODING]
    for name in candidates:
        try:
            if "\0" not in data.decode(name):
                return name
        except UnicodeError:
            continue
        except LookupError:
            raise Unreadable(f"unknown encoding {quote(name)}", "Try utf-8 or cp1252.") from None
    raise Unreadable(
        f"this is not text in {' or '.join(candidates)}",
        "Save it as UTF-8, or name its encoding with --encoding.",
    )


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomli.loads(text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " "))
    except RecursionError:
        raise Unreadable("the TOML is nested too deeply", "Use flat tables.") from None
    except ValueError as error:
        raise Unreadable(
            f"broken TOML: {error}", 'Mend that line; a value with a unit needs quotes: "14 ft".'
        ) from None


def tidy(text: str) -> str:
    """Drop invisible characters, and make each run of white space one plain space."""
    return " ".join((text if text.isascii() else text.translate(_INVISIBLE)).split())


def slug(text: str, joint: str) -> str:
    """Lower case, with spaces, hyphens and underscores all turned into `joint`."""
    return re.sub(r"[ _\-‐-―]+", joint, tidy(text).lower())


def printable(text: str) -> str:
    """Spell out what could drive a terminal. Joiners, marks and the rest are left as they are."""
    if text.isprintable():
        return text
    return _UNSAFE.sub(lambda found: " " if found[0].isspace() else ascii(found[0])[1:-1], text)


def quote(value: object) -> str:
    text = printable(str(value))
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A mend that offers the nearest known word; empty if none is near."""
    import difflib

    nearest = difflib.get_close_matches(word[:100], list(known), n=1, cutoff=0.7)
    return f"Did you mean {quote(nearest[0])}?" if nearest else ""


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A mend for a misspelling: the nearest known word, or else all of them."""
    words = list(known)
    return did_you_mean(word, words) or otherwise or f"Use one of: {', '.join(words)}."


def an(name: str) -> str:
    """With its indefinite article."""
    return f"{'an' if name[:1] in 'aeiou' else 'a'} {name}"
