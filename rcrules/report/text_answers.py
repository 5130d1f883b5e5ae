"""The terminal output of `rate`, `design` and `why`."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rcrules.questions.answers import Answers
from rcrules.questions.design.designs import Designs
from rcrules.questions.rate import Ratings
from rcrules.questions.why.difference import Difference
from rcrules.report import allowances, footnotes
from rcrules.report.terminal import Terminal, Verdictive, legend
from rcrules.report.text_results import LONG_TABLE
from rcrules.report.wording import marked, ratio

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
            *footnotes.general_notes(answers),
        ]
    )


def rate(ratings: Ratings, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    named_uses = False

    def entries() -> Iterator[_Entry]:
        nonlocal named_uses
        for r in ratings:
            load, factor = allowances.rated(r)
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
        yield from terminal.paragraphs(allowances.floor_ratings(ratings, None if everything else 5))


def design(designs: Designs, terminal: Terminal, everything: bool = False) -> Iterator[str]:
    def entries() -> Iterator[_Entry]:
        for d in designs:
            area, verdict = allowances.least_area(d.steel_area, d.unit), marked(d.verdict, d.basis)
            row = [d.member, d.ruleset, area, d.bars or "-", Verdictive(verdict)]
            yield row, [d.note, *allowances.more_of_a_design(d, designs.units)]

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
