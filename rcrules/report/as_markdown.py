"""Markdown tables, in which users' text stays text."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rcrules.codes.ruleset import RuleSet
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.report import footnotes, grids, rulesets, wording
from rcrules.text import printable
from rcrules.units.measures import PRESSURE, figures, round_towards

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_MARKUP = re.compile(r"[\\`*\[\]|~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")


def escape(value: object) -> str:
    text = "" if value is None else printable(str(value))
    return _MARKUP.sub(r"\\\g<0>", text.translate(_ENTITIES))


def table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    yield f"| {' | '.join(map(escape, header))} |"
    yield "|" + " --- |" * len(header)
    for row in rows:
        yield f"| {' | '.join(map(escape, row))} |"


def _ending(answers: Answers, more: Iterable[str] = ()) -> Iterator[str]:
    for tally in wording.tallies(answers):
        yield from ("", escape(f"{tally}."))
    for note in (*more, *footnotes.closing_notes(answers)):
        yield from ("", escape(note))


def long(answers: Answers) -> Iterator[str]:
    def spell(name: str, value: object) -> object:
        if not isinstance(value, float) or name.startswith("x_"):
            return value
        if name == "utilisation":
            return wording.ratio(value)
        return (
            ""
            if value != value
            else figures(round_towards(value, up=name not in ("load", "factor")))
        )

    rows = (
        map(spell, columns, row)
        for columns in grids.long(answers)
        for row in zip(*columns.values(), strict=True)
    )
    yield from table(list(answers.columns_of(slice(1))), rows)
    yield from _ending(answers)


def compare(results: Results) -> Iterator[str]:
    ids = [ruleset.id for ruleset in results.rulesets]
    rest = ["disagree", "note", *results.job.schedule.user_fields(slice(0))]

    def rows() -> Iterator[list[object]]:
        for columns in grids.wide(results):
            for values in zip(*columns.values(), strict=True):
                row = dict(zip(columns, values, strict=True))
                cells = (
                    f"{row[f'{id} verdict']} {wording.ratio(row[f'{id} utilisation'])} "
                    + wording.marked(row[f"{id} governing"], row[f"{id} basis"])
                    for id in ids
                )
                yield [row["member"], *map(str.strip, cells), *(row[name] for name in rest)]

    yield from table(["member", *ids, *rest], rows())
    yield from _ending(results, wording.BASIS_LEGEND.values())


def provisions(ruleset: RuleSet) -> Iterator[str]:
    yield from (f"## {escape(ruleset.id)}", "", f"{escape(ruleset.title)}.", "")
    for text in (ruleset.caveat, *(f"Source: {book}." for book in ruleset.references)):
        yield from (escape(text), "") if text else ()
    rows = list(rulesets.provision_rows(ruleset))
    yield from table(list(rows[0]), (row.values() for row in rows))
    yield ""
    if ruleset.uses:
        loads = (f"{use}, {PRESSURE.show(load, 'imperial')}" for use, load in ruleset.uses.loads)
        yield from (escape(f"Uses ({ruleset.uses.source}): {'; '.join(loads)}."), "")
