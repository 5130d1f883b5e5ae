"""The commands that put a question about a file of members."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, TypeVar

import click

from rcrules.api.engine import Engine, Installed, Schedule
from rcrules.cli import inputs
from rcrules.cli.output import (
    BAD_INPUT,
    Content,
    Output,
    complain,
    options,
)
from rcrules.cli.progress import progress
from rcrules.codes.ruleset import RuleSet
from rcrules.errors import Error
from rcrules.questions.answers import Answers
from rcrules.report import (
    as_csv,
    as_json,
    as_markdown,
    footnotes,
    grids,
    text_answers,
    text_results,
    text_working,
)

NOT_PASSED = 1
_GRIDS = ("table", "json", "csv", "markdown", "xlsx", "html")
_A = TypeVar("_A", bound=Answers)
_Writers = Mapping[str, Callable[[], Content]]


def _about_all(*formats: str) -> inputs.Decorator:
    shared = (inputs.common, inputs.tolerance, inputs.everything, options(*formats))
    return inputs.stack(click.argument("file"), *shared)


def _prepare(
    output: Output, beside: bool, file: str, rules: list[str], changes: list[str], **how: Any
) -> tuple[Engine, Schedule, list[RuleSet]]:
    engine = inputs.start_engine()
    rulesets = inputs.choose_rules(engine, rules, changes, beside)
    output.spare_rules(engine, rulesets)
    chosen = rulesets if rules else Installed(rulesets)
    return engine, inputs.read_members(engine, file, output, **how), chosen


def _ask(
    question: Callable[..., _A],
    output: Output,
    tolerance: str,
    units: Any,
    beside: bool = False,
    **rest: Any,
) -> _A:
    engine, schedule, rulesets = _prepare(output, beside, **rest)
    with progress("Working", len(schedule)) as advance:
        return question(
            engine, schedule, rulesets, tolerance=tolerance, units=units, progress=advance
        )


def _answer(answers: Answers, output: Output, writers: _Writers) -> int:
    long: _Writers = {
        "csv": lambda: as_csv.lines(grids.long(answers), footnotes.closing_notes(answers)),
        "markdown": lambda: as_markdown.long(answers),
        "xlsx": lambda: _heavy("as_xlsx").answers_book(answers),
        "html": lambda: _heavy("as_html").report(answers),
    }
    if problems := answers.problems[len(answers.job.unloaded) :]:  # those were said at the start
        complain(Error(problems))
    output.write({**long, **writers})
    return BAD_INPUT if answers.job.schedule.invalid or answers.job.unloaded else 0


def _heavy(format: str) -> Any:
    """The formats that bring a library with them are imported only when chosen."""
    return import_module(f"rcrules.report.{format}")


@click.command()
@_about_all(*_GRIDS)
def check(output: Output, everything: bool, **rest: Any) -> int:
    """Check the members in FILE (TOML, JSON, CSV, TSV, xlsx, ods or xls; - for standard input).

    Exits with 0 if every member passes every rule set that covers it and at least one does cover
    it, 2 for bad input, and otherwise 1.
    """
    results = _ask(Engine.check, output, **rest)
    writers: _Writers = {
        "table": lambda: text_results.check(results, output.terminal, everything),
        "json": lambda: as_json.check(results),
        "xlsx": lambda: _heavy("as_xlsx").results_book(results),
    }
    return _answer(results, output, writers) or (0 if results.passed.all() else NOT_PASSED)


@click.command()
@_about_all(*_GRIDS)
def compare(output: Output, everything: bool, **rest: Any) -> int:
    """Show the members in FILE under each rule set, side by side."""
    results = _ask(Engine.check, output, beside=True, **rest)
    writers: _Writers = {
        "table": lambda: text_results.compare(results, output.terminal, everything),
        "json": lambda: as_json.compare(results),
        "csv": lambda: as_csv.lines(grids.wide(results), footnotes.general_notes(results)),
        "markdown": lambda: as_markdown.compare(results),
        "xlsx": lambda: _heavy("as_xlsx").results_book(results),
    }
    return _answer(results, output, writers)


@click.command()
@_about_all(*_GRIDS)
def rate(output: Output, everything: bool, **rest: Any) -> int:
    """Find the greatest live load, or axial load, that each rule set allows."""
    ratings = _ask(Engine.rate, output, **rest)
    writers: _Writers = {
        "table": lambda: text_answers.rate(ratings, output.terminal, everything),
        "json": lambda: as_json.rate(ratings),
    }
    return _answer(ratings, output, writers)


@click.command()
@_about_all(*_GRIDS)
def design(output: Output, everything: bool, **rest: Any) -> int:
    """Find the least steel that each rule set asks for, and bars to provide it."""
    designs = _ask(Engine.design, output, **rest)
    writers: _Writers = {
        "table": lambda: text_answers.design(designs, output.terminal, everything),
        "json": lambda: as_json.design(designs),
    }
    return _answer(designs, output, writers)


def _bad_rows(schedule: Schedule) -> int:
    if schedule.problems:
        complain(Error(schedule.problems))
    return BAD_INPUT if schedule.problems else 0


@click.command()
@click.argument("file")
@click.argument("member", required=False)
@click.option(
    "--one-by-one", is_flag=True, help="Work each rule set apart, with the numbers put in."
)
@inputs.stack(inputs.common, inputs.tolerance, options("table", "json"))
def explain(
    output: Output, member: str | None, one_by_one: bool, tolerance: str, units: Any, **rest: Any
) -> int:
    """Show one MEMBER's working, as a hand calculation. Several rule sets go side by side."""
    engine, schedule, rulesets = _prepare(output, False, **rest)
    with progress("Working"):
        found = engine.explain(schedule, member, rulesets, tolerance=tolerance, units=units)
    if broken := [problem for explanation in found for problem in explanation.problems]:
        complain(Error(broken))
    lay_out = text_working.side_by_side if found[1:] and not one_by_one else text_working.one_by_one
    output.write(
        {
            "table": lambda: lay_out(found, output.terminal),
            "json": lambda: as_json.explain(found),
        }
    )
    return _bad_rows(schedule) or (BAD_INPUT if engine.problems and not rest["rules"] else 0)


@click.command()
@click.argument("file")
@click.argument("member", required=False)
@inputs.stack(inputs.common, options("table", "json"))
def why(output: Output, member: str | None, units: Any, **rest: Any) -> int:
    """Say why two rule sets, --rules A,B, differ on one MEMBER."""
    if not rest["rules"]:
        rest["rules"] = [change.partition("=")[0].rpartition(".")[0] for change in rest["changes"]]
    alone = len({name for item in rest["rules"] for name in item.split(",")}) == 1
    engine, schedule, rulesets = _prepare(output, alone, **rest)
    with progress("Working"):
        found = engine.why(schedule, member, rulesets, units=units)
    output.write(
        {
            "table": lambda: text_answers.why(found, output.terminal),
            "json": lambda: as_json.why(found),
        }
    )
    return _bad_rows(schedule)


COMMANDS = (check, compare, explain, rate, design, why)
