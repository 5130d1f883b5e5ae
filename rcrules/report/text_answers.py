"""The terminal output of `rate`, `design`, `why` and `explain`."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rcrules.questions.answers import Answers
from rcrules.questions.design.designs import Designs
from rcrules.questions.explain import Explanation
from rcrules.questions.rate import Ratings
from rcrules.questions.steps import Step
from rcrules.questions.why.difference import Difference
from rcrules.report import wording
from rcrules.report.terminal import Terminal, Verdictive, legend
from rcrules.report.text_results import LONG_TABLE
from rcrules.report.wording import marked, ratio, result_of
from rcrules.text import printable
from rcrules.units.measures import LENGTH, figures, round_towards

_Entry = tuple[list[str], list[str]]  # a row, and the remarks beneath it


def _listing(
    answers: Answers,
    terminal: Terminal,
    everything: bool,
    header: list[str],
    entries: Iterable[_Entry],
) -> Iterator[str]:
    cut = not everything and len(answers) > LONG_TABLE
    listed = list(islice(entries, 20 * len(answers.rulesets) if cut else None))
    widths = terminal.fit([header, *(row for row, _ in listed)])
    yield from terminal.row(header, widths, "  >")
    yield from terminal.row(["-" * width for width in widths], widths)
    for index, (row, remarks) in enumerate(listed):
        yield from terminal.row(
            ["" if index % len(answers.rulesets) else row[0], *row[1:]], widths, "  >"
        )
        for remark in filter(None, remarks):
            yield from terminal.paragraph(remark, " " * (min(widths[0], 12) + 4))
    yield ""
    more = f"The first 20 of {len(answers):,} members are shown. Add --all, or write a CSV."
    yield from terminal.paragraphs(
        [
            *([more] if cut else []),
            *legend(cell for row, _ in listed for cell in row[2:]),
            *wording.general_notes(answers),
        ]
    )


def rate(ratings: Ratings, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    named_uses = False

    def entries() -> Iterator[_Entry]:
        nonlocal named_uses
        for r in ratings:
            load = "-" if r.load is None else f"{figures(round_towards(r.load, up=False))} {r.unit}"
            factor = (
                "-" if r.factor is None else figures(round_towards(r.factor, up=False, digits=3))
            )
            row = [
                r.member,
                r.ruleset,
                load,
                factor,
                Verdictive(r.verdict),
                marked(r.governing, r.basis),
            ]
            what = f"the load is `{r.field}`" if r.load and r.field != "live_load" else ""
            uses = (
                f"serves: {r.uses[0]}{', and lighter uses' if r.uses[1:] else ''}" if r.uses else ""
            )
            named_uses |= bool(uses)
            yield row, [r.note, what, uses]

    header = ["member", "rule set", "greatest load", "factor", "verdict", "limited by"]
    yield from _listing(ratings, terminal, everything, header, entries())
    uses = f" Uses are from {ratings.uses_source}." if named_uses else ""
    yield from terminal.paragraphs(
        [
            "The factor is the allowed multiple of all its live loads. Both are rounded down.",
            f"The verdict is for the member under the greatest load, or else that multiple.{uses}",
        ]
    )
    if ratings.floors:
        yield ""
        yield from terminal.paragraphs(wording.floor_ratings(ratings, None if everything else 5))


def design(designs: Designs, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    def area(value: object, unit: str) -> str:
        return (
            f"{figures(round_towards(value, up=True))} {unit}" if isinstance(value, float) else "-"
        )

    def unit_of(name: str, usual: str) -> str:
        """Some steel is a total even on a kind that is worked per width."""
        field = designs.job.registry.lexicon.fields[name]
        return usual if field.strip else field.measures[0].unit(designs.units)

    def entries() -> Iterator[_Entry]:
        for d in designs:
            others = [
                f"{name}: {area(value, unit_of(name, d.unit))}, "
                + str(d.other_steel[name.replace("steel_area", "bars")] or "-")
                for name, value in d.other_steel.items()
                if name.endswith("steel_area")
            ]
            if inset := d.other_steel.get("compression_depth"):
                others.append(f"compression_depth: {inset}")
            depth = (
                d.depth
                and f"`{d.depth_field}` of {figures(d.depth)} {LENGTH.unit(designs.units)} would do"
            )
            failing = d.still_fails and f"would still fail: {', '.join(d.still_fails)}"
            row = [
                d.member,
                d.ruleset,
                area(d.steel_area, d.unit),
                d.bars or "-",
                Verdictive(marked(d.verdict, d.basis)),
            ]
            yield row, [*others, d.note, depth or "", failing or ""]

    header = ["member", "rule set", "least steel", "bars", "verdict"]
    yield from _listing(designs, terminal, everything, header, entries())
    yield from terminal.paragraphs(
        ["Areas are rounded up. The verdict and its mark are for the member with these bars."]
    )


def why(difference: Difference, terminal: Terminal) -> Iterator[str]:
    first, second = difference.first, difference.second
    yield from terminal.paragraph(first.member)
    sides = [
        [r.ruleset, Verdictive(r.verdict), ratio(r.utilisation), r.governing or ""]
        for r in (first, second)
    ]
    for side in sides:
        yield from ("  " + line for line in terminal.row(side, terminal.fit(sides, 2)))
    yield ""
    rows = [[c.provision, c.before, c.after, f"{c.factor:.3f}"] for c in difference.causes]
    total = ["ratio", "", "", f"{difference.ratio:.3f}"]
    yield from terminal.table(
        [["provision", first.ruleset, second.ruleset, "factor"], *rows, total], "   >"
    )
    yield ""
    reading = (
        f"The factors multiply to the ratio. One above 1 makes {second.ruleset} the stricter."
        if rows
        else "No provision that differs changes this member's utilisation."
    )
    notes = [f"{result.ruleset}: {result.note}" for result in (first, second) if result.note]
    yield from terminal.paragraphs([reading, *notes, *difference.caveats])


def explain(explanations: Iterable[Explanation], terminal: Terminal) -> Iterator[str]:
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
        sources: dict[str, int] = {}
        for above in explanation.sources:
            yield from ("", *terminal.paragraph(above.title))
            yield from _steps(above.steps, terminal, sources)
        yield from _stages(explanation, terminal, sources)
        verdict = f"Verdict: {result.verdict} {ratio(result.utilisation)}".strip()
        governed = f", governed by {result.governing}" if result.governing else ""
        yield from ("", *terminal.paragraph(f"{verdict}{governed}. {result.note}"), "")
        if sources:
            yield "Sources"
            for source, number in sources.items():
                yield from terminal.paragraph(source, f"  [{number}] ")
            for reference in explanation.ruleset.references:
                yield from terminal.paragraph(reference, "  ", "    ")
            yield ""


def _cite(source: str, sources: dict[str, int]) -> str:
    return f" [{sources.setdefault(source, len(sources) + 1)}]" if source else ""


def _steps(steps: Iterable[Step], terminal: Terminal, sources: dict[str, int]) -> Iterator[str]:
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


def _stages(explanation: Explanation, terminal: Terminal, sources: dict[str, int]) -> Iterator[str]:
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
    if unchecked := wording.unchecked(explanation):
        yield from ("", *terminal.paragraphs(unchecked))
