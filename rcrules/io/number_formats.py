"""What a cell's number format adds to its value: 1.25 may be shown as `1.25 kip/ft`."""

import functools
import re
from typing import NamedTuple

from rcrules.model.cells import Refused, Shown
from rcrules.text import quote

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_PLACEHOLDER = re.compile(r"[0#?@]|general", re.IGNORECASE)
_TELLING = re.compile(r"""[\w%"'°″′#]""")
_CURRENCY = re.compile(r"\[\$(.*?)(?:-(?:[\dA-Fa-f]+|x-.*|[a-z]{2,3}-[A-Z].*))?\]")
_MEND = "Give the cell a plain format, and type the value with its unit."


class _Section(NamedTuple):
    before: str = ""
    after: str = ""
    scale: float = 1.0
    digits: int = 0  # padded with zeros to this many
    text: bool = False
    doubtful: bool = False


def is_plain(code: str) -> bool:
    return all(section._replace(text=False) == _Section() for section in _sections(code))


def as_shown(value: object, code: str) -> object:
    """The value with its format's words. It is not rounded as the format would."""
    sections = _sections(code)
    if isinstance(value, str) and value.strip() and not value.startswith("#"):
        return next((f"{s.before}{value}{s.after}" for s in sections if s.text), value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    place = 1 if value < 0 else 2 if value == 0 else 0
    section = sections[place if place < len(sections) else 0]
    if section.doubtful:
        message = f"the format {quote(code)} shows {value:g} as something else"
        return Refused(f"{value:g}", message, _MEND)
    if section._replace(text=False) == _Section():
        return value
    return Shown(value * section.scale, section.before, section.after, section.digits)


@functools.lru_cache(maxsize=256)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        elif currency := _CURRENCY.fullmatch(token):  # any text may stand as the symbol
            parts[-1] += [] if currency[1].startswith("-") else [f'"{currency[1]}"']
        elif token[0] not in "_*[":  # padding, colours and conditions
            parts[-1].append(token)
    sections = tuple(map(_section, parts))
    if re.search(r"\[[<>=]", code) and len({s for s in sections if not s.text}) > 1:
        return (_Section(doubtful=True),)
    return sections


def _section(tokens: list[str]) -> _Section:
    def words(some: list[str]) -> str:
        text = "".join(t[1:-1] if t[0] == '"' else t[-1] for t in some if t not in ",.")
        return text if _TELLING.search(text) else ""

    places = [index for index, token in enumerate(tokens) if _PLACEHOLDER.fullmatch(token)]
    if not places:
        return _Section()
    first, last = places[0], places[-1] + 1
    while last < len(tokens) and tokens[last].isdigit():  # the 16 of `# ?/16`
        last += 1
    number, rest = tokens[first:last], "".join(tokens[last:])
    if fraction := re.match(r"/\d+", rest):
        last += fraction.end()
    thousands = len(rest) - len(rest.lstrip(","))
    after = words(tokens[last:]).rstrip(") ")
    within = words([token for token in number if token[0] in "\"\\'"])
    return _Section(
        words(tokens[:first]),
        after,
        100.0 ** tokens.count("%") / 1000.0**thousands,
        len(number) if len(number) > 1 and set(number) == {"0"} else 0,
        "@" in number,
        bool(within or (thousands and not after)),
    )
