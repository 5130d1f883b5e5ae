"""One member's working under several rule sets, merged into one calculation.

A formula that they share has one row, with a number for each. Where their methods part, each has
rows of its own.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import attrs

from rcrules.mechanics.formula import leaves
from rcrules.questions.details import CheckResult
from rcrules.questions.explain import Explanation, Stage
from rcrules.questions.steps import Step
from rcrules.report import wording
from rcrules.units.measures import figures
from rcrules.units.table import System

Sort = Literal["heading", "figure", "formula", "decision", "check"]


class Input(NamedTuple):
    name: str
    symbol: str
    value: str
    derived: bool  # it follows from the others


class Cell(NamedTuple):
    text: str
    source: str = ""
    check: CheckResult | None = None
    status: str = ""


@attrs.define(eq=False)
class Row:
    sort: Sort
    meaning: str
    step: Step | None
    cells: list[Cell | None]  # one for each rule set
    differs: bool = False  # it is a provision on which the rule sets differ


class _Entry(NamedTuple):
    key: tuple[object, ...]
    sort: Sort
    meaning: str
    step: Step | None
    cell: Cell


def inputs_of(explanations: Sequence[Explanation]) -> list[Input]:
    schedule = explanations[0].job.schedule
    given = {name: value for e in explanations for name, value in e.inputs.items()}

    def symbol(name: str) -> str:
        field = schedule.fields.get(name)
        return field.symbol if field and field.measures and field.symbol != name else ""

    def is_written(name: str) -> bool:
        return name in schedule.stored and bool(schedule.stored[name].codes[0])

    return [Input(name, symbol(name), value, not is_written(name)) for name, value in given.items()]


def merge(
    explanations: Sequence[Explanation], passed_on: Sequence[Sequence[Step]] = ()
) -> list[Row]:
    """`passed_on` has the working of the member's reactions under each rule set."""
    rows: list[Row] = []
    found: dict[object, Row] = {}
    inputs = {(given.symbol or given.name, given.value) for given in inputs_of(explanations)}
    for column, explanation in enumerate(explanations):
        seen, place = Counter[object](), 0
        for entry in _entries(explanation, inputs, passed_on[column] if passed_on else ()):
            seen[entry.key] += 1
            if (key := (entry.key, seen[entry.key])) in found:
                place = max(place, rows.index(found[key]) + 1)
            else:
                found[key] = Row(entry.sort, entry.meaning, entry.step, [None] * len(explanations))
                rows.insert(place, found[key])
                place += 1
            found[key].cells[column] = entry.cell
    for row in (row for row in rows if row.sort == "check"):
        _word(row, explanations[0].units)
    _mark_differences(rows, _provisions(explanations[0]))
    return rows


def _provisions(explanation: Explanation) -> set[tuple[str, str]]:
    provisions = explanation.job.registry.provisions.values()
    return {(p.symbol or p.name, p.meaning) for p in provisions}


def _mark_differences(rows: list[Row], provisions: set[tuple[str, str]]) -> None:
    """One rule set may state a figure that another works out, in a row of its own."""
    firsts: dict[tuple[str, str], dict[int, str]] = {}
    named = [(row, (row.step.symbol, row.meaning)) for row in rows if row.step]
    for row, key in named:
        for column, cell in enumerate(row.cells):
            if cell and cell.source:
                firsts.setdefault(key, {}).setdefault(column, cell.text.rstrip("*^"))
    for row, key in named:
        own = {cell.text.rstrip("*^") for cell in row.cells if cell}
        row.differs = key in provisions and len(own | set(firsts.get(key, {}).values())) > 1


def _word(row: Row, units: System) -> None:
    """What every rule set's check has in common goes in the row's own name."""
    checks = [cell.check for cell in row.cells if cell and cell.check]
    places = {wording.place(check, units) for check in checks}
    advice = all(check.force == "advice" for check in checks)
    place = checks[0].location if len(places) > 1 else wording.place(checks[0], units)
    row.meaning = f"{checks[0].check} at {place}" + " (advice)" * advice
    for column, cell in enumerate(row.cells):
        if cell and (check := cell.check):
            status = f"{check.status} {wording.ratio(check.utilisation)}".strip()
            status += " (advice)" * (check.force == "advice" and not advice)
            own_place = wording.place(check, units) * (len(places) > 1)
            text = ", ".join(filter(None, [wording.against(check), own_place]))
            row.cells[column] = cell._replace(text=text, status=status)


def unchecked(explanations: Sequence[Explanation]) -> list[str]:
    """The checks that none of the rule sets made."""
    made = {s.check.check for e in explanations for s in e.stages if wording.is_worked(s)}
    return wording.unchecked(
        check for e in explanations for check in e.result.checks if check.check not in made
    )


def _entries(
    explanation: Explanation, inputs: set[tuple[str, str]], passed_on: Sequence[Step]
) -> Iterator[_Entry]:
    for source in explanation.sources:
        yield _Entry(("from", source.member), "heading", source.title, None, Cell(""))
        yield from (_of_step(step, "from " + source.member) for step in source.steps)
    done: dict[Step, None] = {}
    latest: dict[str, Step] = {}
    provisions = _provisions(explanation)
    for stage in filter(wording.is_worked, explanation.stages):
        check = stage.check
        for step in stage.steps:
            again = (
                latest.get(step.symbol) == step and (step.symbol, _unmarked(step)[0]) in provisions
            )
            for earlier in _shadowed(step, done, latest, explanation.units):
                yield _of_step(earlier, check.location)
            latest[step.symbol] = step
            done[step] = None
            if not (again or _is_input(step, inputs) or _is_only_the_limit(step, stage)):
                yield _of_step(step, check.location)
        yield _Entry(
            (check.check, check.location), "check", "", None, Cell("", check.source, check)
        )
    if passed_on:
        yield _Entry(("passed on",), "heading", "What it passes on", None, Cell(""))
    for step in passed_on:
        if step not in done and not _is_input(step, inputs):
            yield _of_step(step, "passed on")


def _shadowed(
    step: Step, done: dict[Step, None], latest: dict[str, Step], units: System
) -> Iterator[Step]:
    """Values in its formula whose symbols have since stood for something else, said again."""
    used = dict.fromkeys(leaves(step.tree)) if step.tree and step.formula else {}
    counts = Counter(leaf.symbol for leaf in used)  # one that stands for several compares them
    for leaf in (leaf for leaf in used if counts[leaf.symbol] == 1):
        value = leaf.measure.coherent(leaf.value, units)[0]
        if leaf.symbol in latest and latest[leaf.symbol].value != value:
            for earlier in (s for s in done if (s.symbol, s.value) == (leaf.symbol, value)):
                latest[leaf.symbol] = earlier
                meaning = f"{_unmarked(earlier)[0]}, from further up"
                yield attrs.evolve(earlier, meaning=meaning, formula="", source="", tree=None)
                break


def _unmarked(step: Step) -> tuple[str, str]:
    """Its meaning without its basis, and the mark for that."""
    for basis, mark in wording.BASIS_MARKS.items():
        if f" ({basis})" in step.meaning:
            return step.meaning.replace(f" ({basis})", ""), mark
    return step.meaning, ""


def _value(step: Step) -> str:
    if step.value is None:
        return "yes"
    return step.customary or f"{figures(step.value, 5)} {step.unit}".strip()


def _is_input(step: Step, inputs: set[tuple[str, str]]) -> bool:
    return not (step.formula or step.source) and (step.symbol, _value(step)) in inputs


def _is_only_the_limit(step: Step, stage: Stage) -> bool:
    """The figure of a piece of advice is in the check's own row."""
    check = stage.check
    if check.force != "advice" or step.formula or step.source != check.source:
        return False
    return (
        check.limit is not None
        and _value(step) == f"{figures(check.limit, 5)} {check.unit}".strip()
    )


def _of_step(step: Step, location: str) -> _Entry:
    meaning, mark = _unmarked(step)
    sort: Sort = "figure" if not step.formula else "formula" if step.symbol else "decision"
    key = (step.symbol, step.formula, meaning, location if step.formula else "")
    return _Entry(key, sort, meaning, step, Cell(_value(step) + mark, step.source))


class Citations(dict[str, int]):
    """Sources, numbered in the order in which they are first cited."""

    def __missing__(self, source: str) -> int:
        return self.setdefault(source, len(self) + 1)
