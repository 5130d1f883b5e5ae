"""Workbooks: the comparison, the checks, and the sources and assumptions."""

from collections.abc import Iterator
from itertools import chain
from operator import attrgetter

import attrs

from rcrules.errors import Problem, UsageError
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.questions.details import CHECK_FIELDS, MemberResult
from rcrules.questions.floors import Floor
from rcrules.questions.rate import Ratings
from rcrules.report import footnotes, grids, rulesets, wording
from rcrules.report.workbook import Sheet, workbook

SHEET_ROWS = 1_048_575
DETAILED_MEMBERS = 2_000


def _of_columns(name: str, chunks: Iterator[grids.Columns]) -> Sheet:
    first = next(chunks)
    rows = (row for c in chain([first], chunks) for row in zip(*c.values(), strict=True))
    return name, list(first), rows


def _refuse_long(rows: int) -> None:
    if rows > SHEET_ROWS:
        raise UsageError(Problem(f"{rows:,} rows will not fit on a sheet", "Write a CSV instead."))


def _sources(answers: Answers, notes: list[str], details: list[MemberResult]) -> Sheet:
    header = [
        "ruleset",
        "assumption",
        "provision",
        "when",
        "value",
        "basis",
        "force",
        "source",
        "reason",
    ]
    assumptions = footnotes.merged_assumptions(details)

    def rows() -> Iterator[list[str]]:
        yield from (
            ["", note]
            for note in (*notes, *footnotes.closing_notes(answers), wording.NO_SAFETY_CLAIM)
        )
        for ruleset in answers.rulesets:
            yield from ([ruleset.id, text] for text in assumptions.get(ruleset.id, ()))
            yield from ([ruleset.id, *[""] * 6, reference] for reference in ruleset.references)
            yield from ([ruleset.id, "", *row.values()] for row in rulesets.provision_rows(ruleset))

    return "Sources and assumptions", header, rows()


def results_book(results: Results) -> bytes:
    _refuse_long(len(results))
    rows, cut = wording.shown(results, DETAILED_MEMBERS, DETAILED_MEMBERS)
    details, values = list(results.details_of(rows)), attrgetter(*CHECK_FIELDS)
    checks = ((r.member, r.ruleset, *values(check)) for r in details for check in r.checks)
    ending = [(f"{cut} The comparison has them all.",)] if cut else []
    return workbook(
        [
            _of_columns("Comparison", grids.wide(results)),
            ("Checks", ["member", "ruleset", *CHECK_FIELDS], chain(checks, ending)),
            _sources(results, [f"On the sheet of checks: {cut}"] if cut else [], details),
        ]
    )


def answers_book(answers: Answers) -> bytes:
    _refuse_long(len(answers) * len(answers.rulesets))
    sheets = [_of_columns(type(answers).__name__, grids.long(answers)), _sources(answers, [], [])]
    if isinstance(answers, Ratings) and answers.floors:
        names = [name for name in attrs.fields_dict(Floor) if name != "next"]
        sheets.append(("Floors", names, map(attrgetter(*names), answers.floors)))
    return workbook(sheets)
