"""The terminal tables of `compare` and `check`."""

import sys
from collections.abc import Iterator
from itertools import groupby

from rcrules.questions.check import Results
from rcrules.questions.details import MemberResult
from rcrules.report import footnotes, wording
from rcrules.report.terminal import GAP, Terminal, Verdictive, legend
from rcrules.report.wording import marked, ratio
from rcrules.text import printable
from rcrules.units.measures import figures
from rcrules.units.table import System

LONG_TABLE = 60
_CELL = 15
_NAME = 10
_MOST_NOTES = 12


def _rows(results: Results, everything: bool, worst: int) -> tuple[list[int], list[str]]:
    rows, sentence = wording.shown(results, sys.maxsize if everything else LONG_TABLE, worst)
    return rows, [f"{sentence} Add --all, or write a CSV, to see them all."] if sentence else []


def compare(results: Results, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    rows, cut = _rows(results, everything, 20)
    schedule = results.job.schedule[rows]
    ids, own = schedule.ids, schedule.user_fields()
    governing, basis = (results.remarks(n, rows) for n in ("governing", "basis"))
    verdict, disagree = results.verdict_words(rows), results.disagree
    totals = wording.counts(results)
    shortened: dict[str, str] = {}

    def short(name: str | None) -> str | None:
        name = name and name.replace("-compression", "-comp.")
        if name and len(name) >= _CELL and name not in shortened:
            brief = name[: _CELL - 3] + "."
            shortened[name] = name if brief in shortened.values() else brief
        return shortened.get(name or "", name)

    cells = []
    widths = [max(_CELL, len(ruleset.id)) for ruleset in results.rulesets]
    for panel in _panels(widths, terminal.width - _NAME - 2):
        spare = terminal.width - sum(widths[column] + GAP for column in panel)
        first = max(_NAME + 2, min(spare, 2 + max(map(len, ids), default=0)))
        layout = [first, *(widths[column] for column in panel)]
        yield from terminal.row(["  member", *(results.rulesets[c].id for c in panel)], layout)
        yield from terminal.row(["-" * width for width in layout], layout)
        for index, row in enumerate(rows):
            name = ("! " if disagree[row] else "  ") + printable(ids[index])
            if len(name) > first:
                yield from terminal.paragraph(name)
                name = ""
            top = [
                f"{verdict[index, c]} {ratio(results.utilisation[row, c])}".strip() for c in panel
            ]
            below = [marked(short(governing[index, c]), basis[index, c]) for c in panel]
            cells += below
            yield from terminal.row([name, *map(Verdictive, top)], layout)
            if any(below):
                yield from terminal.row(["", *below], layout)
            if carried := _carried(own, index):
                yield from terminal.paragraph(carried, "    ")
        yield from terminal.row(["-" * width for width in layout], layout)
        for word in next(iter(totals.values())):
            tally = [totals[results.rulesets[column].id][word] for column in panel]
            if word in ("pass", "fail") or any(tally):
                yield from terminal.row([word, *(f"{count:,}" for count in tally)], layout)
        yield ""

    remarks = footnotes.remarks(results, rows)
    tally_of_disputes = f"! the rule sets disagree: {disagree.sum():,} of {len(results):,} members"
    if len(remarks) > _MOST_NOTES and not everything:
        remarks[_MOST_NOTES:] = ["`rcrules check` gives the other notes."]
    yield from terminal.paragraphs(
        [
            *cut,
            *([tally_of_disputes] if len(widths) > 1 else []),
            "; ".join(legend(cells)),
            "; ".join(f"{brief} is {name}" for name, brief in shortened.items() if brief != name),
            *remarks,
            *footnotes.general_notes(results),
        ]
    )


def _panels(widths: list[int], room: int) -> Iterator[list[int]]:
    """The rule sets, as many at a time as fit across."""
    panel: list[int] = []
    for column in range(len(widths)):
        if panel and sum(widths[c] + GAP for c in (*panel, column)) > room:
            yield panel
            panel = []
        panel.append(column)
    yield panel


def _carried(own: dict[str, list[object]], index: int) -> str:
    given = ((name, values[index]) for name, values in own.items())
    return ", ".join(f"{name} = {value}" for name, value in given if value is not None)


def check(results: Results, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    rows, cut = _rows(results, everything, 10)
    details = list(results.details_of(rows))
    schedule = results.job.schedule[rows]
    kinds, own = schedule.words("kind"), schedule.user_fields()
    header = ["check", "at", "demand", "limit", "unit", "use", "status"]
    tables = [list(_check_rows(result, results.units)) for result in details]
    widths = terminal.fit([header, *(row for table in tables for row in table)], 4)

    def lines(row: list[str]) -> Iterator[str]:
        return ("    " + line for line in terminal.row(row, widths, "  >> >"))

    pairs = enumerate(zip(details, tables, strict=True))
    for index, group in groupby(pairs, lambda pair: pair[0] // len(results.rulesets)):
        about = ", ".join(filter(None, [kinds[index], _carried(own, index)]))
        yield from terminal.paragraph(f"{details[index * len(results.rulesets)].member} ({about})")
        headed = False
        for _, (result, table) in group:
            verdict = Verdictive(f"{result.verdict} {ratio(result.utilisation)}".strip())
            heading = [f"  {result.ruleset}:", verdict, result.governing or ""]
            yield from terminal.row(heading, terminal.fit([heading]))
            if table and not headed:
                headed = True
                yield from lines(header)
            for row in table:
                yield from lines(row)
            for remark in _remarks(result):
                yield from terminal.paragraph(remark, "    ", "      ")
        yield ""

    for ruleset, assumptions in footnotes.merged_assumptions(details).items():
        yield f"Assumptions under {ruleset}"
        for text in assumptions:
            yield from terminal.paragraph(text, "  - ")
    yield ""
    tallies = wording.tallies(results)
    names = (row[0] for table in tables for row in table)
    yield from terminal.paragraphs([*cut, *tallies, *legend(names), *results.caveats])


def _check_rows(result: MemberResult, units: System) -> Iterator[list[str]]:
    for c in result.checks:
        if c.force == "requirement" and c.demand is not None and c.limit is not None:
            limit = ("min " if c.minimum else "") + figures(c.limit)
            numbers = [figures(c.demand), limit, c.unit, ratio(c.utilisation)]
            yield [
                marked(c.check, c.basis),
                wording.place(c, units),
                *numbers,
                Verdictive(c.status),
            ]


def _remarks(result: MemberResult) -> Iterator[str]:
    if result.note:
        yield result.note
    if any(c.check == "slenderness" and c.force is None for c in result.checks):
        yield "not-covered: slenderness"
    for row in {c.row for c in result.checks if c.row and c.utilisation == result.utilisation}:
        yield f"governed by {row}"
    warnings: dict[str, float] = {}
    for c in result.checks:
        if c.status == "warn":
            name = marked(c.check, c.basis)
            warnings[name] = max(warnings.get(name, 0), c.utilisation or 0)
    if warnings:
        yield "warn (advice): " + ", ".join(f"{name} {ratio(u)}" for name, u in warnings.items())
