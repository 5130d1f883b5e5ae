"""The shape of a rule-set file, which cattrs fills from the TOML and refuses with a mend."""

import functools
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NewType, TypeVar, get_args

import attrs
import cattrs
from cattrs.gen import make_dict_structure_fn

from rcrules.codes.ruleset import Basis, Force
from rcrules.errors import Problem, Unreadable
from rcrules.model.fields import parse_choice
from rcrules.model.grades import Specimen
from rcrules.text import quote, suggest, tidy

FORMAT = 1
ID_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_.+-]{0,63}"
Id = NewType("Id", str)
Format = NewType("Format", int)
Names = NewType("Names", tuple[str, ...])  # one name, or a list of them
Amount = NewType("Amount", str)  # a number, or a number with its unit
Table = dict[str, Any]
Tables = NewType("Tables", tuple[Table, ...])
_T = TypeVar("_T")


@attrs.frozen(kw_only=True)
class Row:
    """One case of a provision. Its other keys are conditions, and are gathered in `when`."""

    value: Any = None
    of: str | None = None
    scales_with: str | None = None
    at: Any = None
    formula: str | None = None
    interpolate: str | None = None
    unit: str = ""
    source: str = ""
    basis: Basis = "stated"
    force: Force = "requirement"
    reason: str = ""
    when: Table = attrs.field(factory=dict)


@attrs.frozen(kw_only=True)
class CheckTable:
    """A `[[check]]`. Its other keys are marks and conditions, as in a Row."""

    name: Id
    on: Names
    demand: Amount | None = None
    limit: Amount | None = None
    minimum: bool = False
    provision: str | None = None
    answers: Names = Names(())
    unless: str | None = None
    beyond: str = ""
    warning: str = ""


@attrs.frozen(kw_only=True)
class Inherited:
    """What is taken from the parent, and how it is marked."""

    basis: Basis = "stated"
    reason: str = ""
    only: tuple[str, ...] | None = None


@attrs.frozen(kw_only=True)
class UsesTable:
    source: str
    loads: Table


@attrs.frozen(kw_only=True)
class File:
    id: Id
    format: Format = Format(FORMAT)
    title: str = ""
    extends: str | None = None
    inherited: Inherited = Inherited()
    caveat: str | None = None
    aliases: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    kinds: tuple[str, ...] | None = None
    materials: tuple[str, ...] | None = None
    provisions: Table = attrs.field(factory=dict)
    specimen: Specimen | None = None
    terms: Table = attrs.field(factory=dict)
    check: Tables = Tables(())
    answers: dict[str, Names] = attrs.field(factory=dict)
    uses: UsesTable | None = None
    case: Any = None  # worked cases are read only when they are run


def structure(
    raw: object, shape: type[_T], file: str | None, within: str = ""
) -> _T | list[Problem]:
    """The table as an object, or else everything that is wrong with it."""
    try:
        return _converter().structure(raw, shape)
    except (cattrs.BaseValidationError, Unreadable) as error:
        return [fault.at(file=file, field=within or path) for path, fault in _faults(error, "")]


def _faults(error: BaseException, path: str) -> Iterator[tuple[str, Unreadable]]:
    for note in getattr(error, "__notes__", ()):
        if isinstance(note, cattrs.AttributeValidationNote):
            path = f"{path}.{note.name}".lstrip(".")
        elif isinstance(note, cattrs.IterableValidationNote):
            path += f".{note.index}" if isinstance(note.index, str) else ""
    if isinstance(error, cattrs.BaseValidationError):
        for inner in error.exceptions:
            yield from _faults(inner, path)
    elif isinstance(error, cattrs.ForbiddenExtraKeysError):
        keys = attrs.fields_dict(error.cl)
        otherwise = "Provisions go under [provisions]." if error.cl is File else ""
        for key in sorted(error.extra_fields):
            yield (
                f"{path}.{key}".lstrip("."),
                Unreadable("unknown key", suggest(key, keys, otherwise)),
            )
    elif isinstance(error, KeyError):
        yield path, _NO_ID if path == "id" else Unreadable("is required", "Add it.")
    elif isinstance(error, Unreadable):
        yield (
            path,
            Unreadable(
                error.message.replace("{key}", path.rpartition(".")[2]),
                error.mend.replace("{key}", path),
            ),
        )
    else:
        yield path, Unreadable("has the wrong shape", "Compare it with the guide.")


_NO_ID = Unreadable("needs a name of letters, digits and hyphens", 'Write id = "my-code".')


def _text(raw: object, _: object = None) -> str:
    if not isinstance(raw, str):
        raise Unreadable("`{key}` must be text", "Put it in quotes.")
    return tidy(raw)


def _amount(raw: object, _: object) -> str:
    return str(raw) if type(raw) in (int, float) else _text(raw)


def _id(raw: object, _: object) -> str:
    if not (isinstance(raw, str) and re.fullmatch(ID_PATTERN, raw)):
        raise Unreadable(_NO_ID.message, _NO_ID.mend)
    return raw


def _format(raw: object, _: object) -> int:
    if raw != FORMAT:
        mend = "Upgrade rcrules, or write format = 1."
        raise Unreadable(f"format {quote(raw)} is not known", mend)
    return FORMAT


def _texts(raw: object, _: object) -> tuple[str, ...]:
    if not isinstance(raw, list):
        raise Unreadable("must be a list", 'Write {key} = ["..."].')
    return tuple(map(_text, raw))


def _table(raw: object, _: object = None) -> Table:
    if not isinstance(raw, Mapping):
        raise Unreadable("must be a table", "Write [{key}], and one entry on each line.")
    return dict(raw)


def _tables(raw: object, _: object) -> tuple[Table, ...]:
    if not (isinstance(raw, list) and all(isinstance(table, Mapping) for table in raw)):
        raise Unreadable(
            "must be a list of tables", "Start each with [[{key}]], in double brackets."
        )
    return tuple(map(dict, raw))


def _flag(raw: object, _: object) -> bool:
    if not isinstance(raw, bool):
        raise Unreadable("`{key}` must be true or false", "Write it with no quotes.")
    return raw


@functools.cache
def _converter() -> cattrs.Converter:
    """cattrs would turn anything into text, and ignore unknown keys, unless told not to."""
    converter = cattrs.Converter()
    hooks: dict[Any, Callable[[Any, Any], Any]] = {
        str: _text,
        Id: _id,
        Format: _format,
        Amount: _amount,
        Names: lambda raw, _: _texts(raw if isinstance(raw, list) else [raw], _),
        Table: _table,
        Tables: _tables,
        tuple[str, ...]: _texts,
        **dict.fromkeys(
            (Basis, Force, Specimen), lambda raw, words: parse_choice(get_args(words), raw)
        ),
    }
    converter.register_structure_hook(str, _text)
    converter.register_structure_hook(bool, _flag)
    converter.register_structure_hook_factory(
        lambda shape: shape in hooks, lambda shape: hooks[shape]
    )

    def closed(shape: type) -> Callable[[Any, Any], Any]:
        fill: Any = make_dict_structure_fn(shape, converter, _cattrs_forbid_extra_keys=True)
        return lambda raw, _: fill(_table(raw), shape)

    converter.register_structure_hook_factory(attrs.has, closed)
    return converter
