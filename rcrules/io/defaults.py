"""Filling in what members leave out, wherever it suits their kind."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from rcrules.errors import InputError, Problem
from rcrules.model.cells import Cells, is_blank
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Vocabulary
from rcrules.model.intake import read_raw
from rcrules.model.materials import OF_CONCRETE
from rcrules.model.roster import Remark
from rcrules.model.tables import RawColumn, Table, split_header
from rcrules.text import quote, slug

# Gives a file's tables, each passed through the function that fills it in.
Reader = Callable[[Callable[[Table], Table]], Iterable[Table]]


def suited(own: Mapping[str, Any], defaults: Mapping[str, Any], vocabulary: Vocabulary) -> set[str]:
    """The defaults that a member takes: none that it says itself, in that way or another."""
    merged = {**defaults, **own}
    form = vocabulary.forms.get(slug(str(merged.get("kind")), "-"))

    def applies(name: str) -> bool:
        if name in ("kind", "id") or name.startswith(USER_PREFIX):
            return True
        if form is None or not form.takes(name):
            return False
        if name in OF_CONCRETE and slug(str(merged.get("material")), "-") == "brickwork":
            return False
        fields = vocabulary.fields
        if any(n in fields[name].rivals or (n in fields and name in fields[n].rivals) for n in own):
            return False
        return form.takes_default(name, {**own, "support": merged.get("support")})

    return {name for name in defaults if name not in own and applies(name)}


def _blanks(cells: Cells) -> set[object]:
    suspects = (cell for cell in set(cells) if not (type(cell) is str and cell[:1].isalnum()))
    return set(filter(is_blank, suspects))


class Defaults:
    """The caller's defaults. `remarks` are those of the last pass through `fill`."""

    def __init__(self, given: Mapping[str, object], vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._columns: dict[str, RawColumn] = {}
        self._taken: Counter[str] = Counter()
        problems = []
        for key, value in given.items():
            name, unit = split_header(key)
            place = f"--default {name}"
            if name == "id" or name in self._columns or is_blank(value):
                mend = "Give one value for each field, and none for `id`."
                problems.append(Problem("cannot be used", mend, field=place))
                continue
            raw = self._columns[name] = RawColumn(name, unit, [value], mark=".")
            problems += [
                error.at(field=place) for _, error in read_raw(raw, vocabulary, ".").failures
            ]
        if problems:
            raise InputError(problems)

    def fill(self, read: Reader) -> Iterable[Table]:
        self._taken.clear()
        return read(self._filled)

    def remarks(self) -> Iterator[Remark]:
        for name, raw in self._columns.items():
            value, count = quote(f"{raw.cells[0]} {raw.unit}".strip()), self._taken[name]
            takers = f"{count:,} member{'s' * (count > 1)}" if count else "no member"
            yield Remark(f"The default `{name}` of {value} was taken by {takers}.", beside=True)

    def _filled(self, table: Table) -> Table:
        if not self._columns:
            return table
        fields = self.vocabulary.fields
        given = [raw for raw in table.columns if raw.name in fields or raw.name in self._columns]
        values = {name: raw.cells[0] for name, raw in self._columns.items()}
        # Members with the same words and the same gaps take the same defaults.
        traits: list[Iterable[object]] = [[None] * table.size]
        for raw in given:
            if raw.name in fields and fields[raw.name].choices:
                traits.append(raw.cells)
            elif blanks := _blanks(raw.cells):
                traits.append(map(blanks.__contains__, raw.cells))
        keys = list(zip(*traits, strict=True))
        takes = {}
        for key, row in dict(zip(keys, range(table.size), strict=True)).items():
            own = {raw.name: raw.cells[row] for raw in given if not is_blank(raw.cells[row])}
            takes[key] = suited(own, values, self.vocabulary)
        added = []
        for name, raw in self._columns.items():
            filling = {key: values[name] if name in taken else None for key, taken in takes.items()}
            cells = (
                [*filling.values()] * table.size if len(filling) == 1 else [*map(filling.get, keys)]
            )
            self._taken[name] += len(cells) - cells.count(None)
            added.append(raw._replace(cells=cells))
        return table._replace(columns=[*table.columns, *added])
