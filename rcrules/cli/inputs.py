"""The options that say which members and which rule sets."""

import os
import sys
from collections.abc import Callable, Sequence
from typing import Any

import click

from rcrules.api.engine import Engine, Schedule
from rcrules.cli.output import Output, say
from rcrules.cli.progress import progress
from rcrules.codes.catalogue import by_name
from rcrules.codes.ruleset import RuleSet
from rcrules.errors import Problem, UsageError
from rcrules.text import quote, suggest

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def stack(*decorators: Decorator) -> Decorator:
    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def _pairs(_: click.Context, option: click.Parameter, given: Sequence[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in given:
        # A field's name holds no `=`, but a header or a value may.
        parts = text.rpartition("=") if option.name != "defaults" else text.partition("=")
        name, _equals, value = (part.strip() for part in parts)
        if not (name and value):
            mend = f"Write it like {option.metavar}."
            raise UsageError(Problem(f"cannot read {quote(text)}", mend, field=option.opts[0]))
        if pairs.setdefault(name, value) != value:
            message = f"{quote(name)} is given twice"
            raise UsageError(Problem(message, "Keep one.", field=option.opts[0]))
    return pairs


what_if = click.option(
    "--set",
    "changes",
    multiple=True,
    metavar="ID.PROVISION=VALUE",
    help="Make a labelled what-if, like ID.modular_ratio=12.",
)
common = stack(
    click.option(
        "--rules",
        multiple=True,
        metavar="ID_OR_PATH[,...]",
        help="Ids, TOML files or folders of them. Default: all that are installed.",
    ),
    what_if,
    click.option(
        "--units", type=click.Choice(["imperial", "si"], False), help="Default: the input's."
    ),
    click.option(
        "--keep-going", is_flag=True, help="Give bad members the verdict error, and go on."
    ),
    click.option(
        "--decimal", type=click.Choice(["point", "comma"]), help="The file's decimal mark."
    ),
    click.option("--encoding", help="The file's encoding, if it is not Unicode or Windows-1252."),
    click.option(
        "--column",
        "columns",
        multiple=True,
        callback=_pairs,
        metavar="HEADER=FIELD",
        help='Say what a column is, like "Imposed=live_load".',
    ),
    click.option(
        "--default",
        "defaults",
        multiple=True,
        callback=_pairs,
        metavar="FIELD=VALUE",
        help="Fill in what members leave out, like kind=beam.",
    ),
    click.option("--forces", metavar="FILE", help="Forces from an analysis, in place of loads."),
    click.option(
        "--case",
        "cases",
        multiple=True,
        callback=_pairs,
        metavar="NAME=CASE",
        help="Say that a case of the forces is dead, live, total, factored or skip.",
    ),
    click.option("--sheet", metavar="NAME", help="Read only this sheet of a workbook."),
)
tolerance = click.option(
    "--tolerance", default="0", metavar="N%", help="Accept this much overstress."
)
everything = click.option("--all", "everything", is_flag=True, help="Show all of a long table.")


def start_engine(plugins: Sequence[object] = ()) -> Engine:
    engine = Engine(plugins=plugins)
    for problem in engine.problems:
        say("warning", problem)
    return engine


def choose_rules(
    engine: Engine, rules: Sequence[str], changes: Sequence[str], beside: bool = False
) -> list[RuleSet]:
    """A what-if takes the place of its rule set or, for a comparison, stands `beside` it."""
    names = [
        n.strip() for item in rules for n in ([item] if os.path.exists(item) else item.split(","))
    ]
    chosen = engine.find(filter(None, names)) if rules else list(engine.rulesets)
    known = by_name(chosen)
    changed: dict[str, dict[str, object]] = {}
    for change in changes:
        target, equals, value = change.partition("=")
        name, _, provision = target.strip().rpartition(".")
        if not (equals and name):
            mend = f"Write it like {next(iter(known), 'ID')}.modular_ratio=12."
            raise UsageError(Problem(f"cannot read {quote(change)}", mend, field="--set"))
        if name not in known:
            mend = suggest(name, known, "Add it to --rules.")
            raise UsageError(Problem(f"{quote(name)} is not being run", mend, field="--set"))
        changed.setdefault(known[name].id, {})[provision] = value.strip()
    rulesets = []
    for ruleset in chosen:
        if beside or ruleset.id not in changed:
            rulesets.append(ruleset)
        if ruleset.id in changed:
            rulesets.append(engine.variant(ruleset, changed[ruleset.id]))
    return rulesets


def read_members(engine: Engine, file: str, output: Output, **how: Any) -> Schedule:
    output.spare(file)
    if how["forces"]:
        output.spare(how["forces"], "the forces file")
    with progress("Reading", wanted=file != "-" or not sys.stdin.isatty()):
        schedule = engine.load(sys.stdin.buffer if file == "-" else file, **how)
    for note in schedule.notes:
        say("note", note)
    return schedule
