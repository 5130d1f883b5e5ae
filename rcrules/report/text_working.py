"""The terminal output of `explain`."""

from collections.abc import Iterable, Iterator, Sequence

from rcrules.questions.details import MemberResult
from rcrules.questions.explain import Explanation
from rcrules.questions.steps import Step
from rcrules.report import calculation, footnotes, wording
from rcrules.report.calculation import Citations, Row
from rcrules.report.terminal import GAP, Terminal, Verdictive
from rcrules.report.wording import ratio, result_of
from rcrules.text import printable


def one_by_one(explanations: Iterable[Explanation], terminal: Terminal) -> Iterator[str]:
    for explanation in explanations:
        result = explanation.result
        yield from terminal.paragraph(f"{result.member} under {result.ruleset}")
        yield "=" * terminal.width
        yield from terminal.paragraphs([explanation.ruleset.title, *explanation.caveats])
        yield from ("", "Inputs")
        for name, value in explanation.inputs.items():
            yield from terminal.paragraph(f"{name} = {value}", "  ", "    ")
        if result.assumptions:
            yield from ("", "Assumptions")
        for text in result.assumptions:
            yield from terminal.paragraph(text, "  - ")
        sources = Citations()
        for above in explanation.sources:
            yield from ("", *terminal.paragraph(above.title))
            yield from _steps(above.steps, terminal, sources)
        yield from _stages(explanation, terminal, sources)
        yield from ("", *_verdict("Verdict", result, terminal), "")
        yield from _sources([explanation], sources, terminal)


def side_by_side(explanations: Sequence[Explanation], terminal: Terminal) -> Iterator[str]:
    ids, sources = [e.ruleset.id for e in explanations], Citations()
    yield from terminal.paragraph(f"{explanations[0].result.member} under {', '.join(ids)}")
    yield "=" * terminal.width
    yield from terminal.paragraphs(dict.fromkeys(c for e in explanations for c in e.caveats))
    yield from ("", "Inputs")
    for name, symbol, value, derived in calculation.inputs_of(explanations):
        value += " (worked out)" * derived
        yield from terminal.paragraph(
            f"{name}{f' ({symbol})' * bool(symbol)} = {value}", "  ", "    "
        )
    for under, texts in footnotes.merged_assumptions(e.result for e in explanations).items():
        yield from ("", *terminal.paragraph(f"Assumptions under {under}"))
        for text in texts:
            yield from terminal.paragraph(text, "  - ")
    across = max(1, min(len(ids), (terminal.width - 2) // 18))
    widths = [(terminal.width - 4) // across - GAP + GAP // across] * across

    def columns(cells: Sequence[str]) -> Iterator[str]:
        for start in range(0, len(cells), across):
            yield from (
                "    " + line for line in terminal.row(cells[start : start + across], widths)
            )

    heading = True
    for row in calculation.merge(explanations):
        if heading:
            yield from ("", *columns(ids), *columns(["-" * widths[0]] * len(ids)))
        heading = row.sort == "check"
        yield from terminal.paragraph(
            _label(row), "=> " if heading else "! " if row.differs else "  ", "      "
        )
        if row.sort != "heading":
            yield from columns([c.text + _cite(c.source, sources) if c else "-" for c in row.cells])
        if heading:
            yield from columns([Verdictive(c.status if c else "") for c in row.cells])
    yield ""
    yield from terminal.paragraphs(
        [
            "! marks a provision that differs. A check has its demand / its limit.",
            "; ".join(wording.BASIS_LEGEND.values()),
            *calculation.unchecked(explanations),
        ]
    )
    yield ""
    for explanation in explanations:
        yield from _verdict(f"Verdict under {explanation.ruleset.id}", explanation.result, terminal)
    yield from ("", *_sources(explanations, sources, terminal))


def _label(row: Row) -> str:
    if row.step is None:
        return row.meaning
    return f"{' = '.join(filter(None, [row.step.symbol, row.step.formula]))}: {row.meaning}"


def _verdict(label: str, result: MemberResult, terminal: Terminal) -> list[str]:
    verdict = f"{label}: {result.verdict} {ratio(result.utilisation)}".strip()
    governed = f", governed by {result.governing}" if result.governing else ""
    return terminal.paragraph(f"{verdict}{governed}. {result.note}")


def _sources(
    explanations: Sequence[Explanation], sources: Citations, terminal: Terminal
) -> Iterator[str]:
    if sources:
        yield "Sources"
        for source, number in sources.items():
            yield from terminal.paragraph(source, f"  [{number}] ")
        for reference in dict.fromkeys(r for e in explanations for r in e.ruleset.references):
            yield from terminal.paragraph(reference, "  ", "    ")
        yield ""


def _cite(source: str, sources: Citations) -> str:
    return f" [{sources[source]}]" if source else ""


def _steps(steps: Iterable[Step], terminal: Terminal, sources: Citations) -> Iterator[str]:
    for step in steps:
        about = step.meaning + _cite(step.source, sources)
        if not step.formula:
            yield from terminal.paragraph(
                f"{step.symbol} = {result_of(step)}: {about}", "  ", "      "
            )
            continue
        yield from terminal.paragraph(f"{about}:", "  ")
        if not step.symbol:
            yield from terminal.paragraph(f"{step.formula}, as {step.substituted}", "    ")
            continue
        align = " " * (5 + len(step.symbol))
        yield from terminal.paragraph(step.formula, f"    {printable(step.symbol)} = ")
        if "(" in step.substituted or " " in step.substituted:
            yield from terminal.paragraph(step.substituted, f"{align}= ")
        yield from terminal.paragraph(result_of(step), f"{align}= ")


def _stages(explanation: Explanation, terminal: Terminal, sources: Citations) -> Iterator[str]:
    for stage in filter(wording.is_worked, explanation.stages):
        check = stage.check
        advice = " (advice)" if check.force == "advice" else ""
        yield from (
            "",
            *terminal.paragraph(
                f"{check.check} at {wording.place(check, explanation.units)}{advice}"
            ),
        )
        yield from _steps(stage.steps, terminal, sources)
        basis = f" ({check.basis})" if check.basis in wording.BASIS_MARKS else ""
        used = f"; utilisation {ratio(check.utilisation)}" if check.utilisation is not None else ""
        outcome = f"{check.status}: {wording.comparison(check)}{basis}{used}" + _cite(
            check.source, sources
        )
        yield from terminal.paragraph(outcome, "  => ")
    if unchecked := wording.unchecked(explanation.result.checks):
        yield from ("", *terminal.paragraphs(unchecked))
