"""The commands about rule sets and plugins themselves, and the starter files."""

import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from string import Template

import click

from rcrules.api.engine import Engine
from rcrules.cli import inputs, starter
from rcrules.cli.output import Output, options
from rcrules.codes.catalogue import by_name
from rcrules.errors import Problem, UsageError
from rcrules.io.atomic import unwritable
from rcrules.questions.records import plain
from rcrules.report import as_json, as_markdown, rulesets
from rcrules.text import printable, quote
from rcrules.units.table import System

_SCAFFOLD = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "plugin.py": "$package/__init__.py",
    "ruleset.toml": "$package/$id.toml",
    "cases.toml": "$package/$id.cases.toml",
}


@click.command()
@click.argument("ids", nargs=-1, metavar="[ID_OR_PATH]...")
@inputs.stack(inputs.what_if, options("table", "json", "markdown"))
@click.option("--units", type=click.Choice(["imperial", "si"], False), default="imperial")
def rules(ids: list[str], changes: list[str], units: System, output: Output) -> None:
    """List the rule sets or, given some, set their provisions side by side."""
    engine = inputs.start_engine()
    chosen = inputs.choose_rules(engine, ids, changes, beside=True)
    if not chosen:
        raise UsageError(Problem("no rule set is named", "Leave the ids out to list them all."))
    output.spare_rules(engine, chosen)

    def table() -> Iterator[str]:
        if ids:
            yield from rulesets.headlines(chosen, engine.registry, units, output.terminal)
        yield from (rulesets.side_by_side if ids else rulesets.listing)(chosen, output.terminal)

    output.write(
        {
            "table": table,
            "json": lambda: as_json.document(
                {}, "rulesets", (rulesets.record(r, True) for r in chosen)
            ),
            "markdown": lambda: (line for r in chosen for line in as_markdown.provisions(r)),
        }
    )


@click.command()
@options("table", "json")
def plugins(output: Output) -> None:
    """List the plugins that loaded, from where, and those that did not."""
    engine = inputs.start_engine()
    output.spare_rules(engine)
    found = engine.plugins
    output.write(
        {
            "table": lambda: rulesets.plugins(found, output.terminal),
            "json": lambda: as_json.document({}, "plugins", map(plain, found)),
        }
    )


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
def test(paths: list[str]) -> int:
    """Validate rule sets and run their worked cases.

    PATH is a TOML file, a folder to search, or an installed id. Exits with 1 if a case fails, and
    2 if a rule set is invalid.
    """
    from rcrules.api import cases

    engine = inputs.start_engine([plugin for path in paths for plugin in cases.plugins_at(path)])
    passed = failed = 0
    for ruleset in (found for path in paths for found in cases.rulesets_at(engine, path)):
        outcomes = cases.run_cases(engine, ruleset)
        click.echo(f"{ruleset.id}: valid{'' if outcomes else ', but it has no worked cases'}")
        for outcome in outcomes:
            click.echo(printable(f"  {'FAIL' if outcome.failures else 'ok  '} {outcome.case.name}"))
            for failure in outcome.failures:
                click.echo(printable(f"         {failure}"))
            passed, failed = passed + (not outcome.failures), failed + bool(outcome.failures)
    click.echo(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


@click.command()
@click.argument("id")
def new(id: str) -> None:
    """Write an installable plugin, with one rule set and one worked case, in the folder ID."""
    if not re.fullmatch(r"[A-Za-z0-9]+([-_][A-Za-z0-9]+)*", id) or len(id) > 60:
        mend = "Use letters, digits and hyphens, like my-code-1925."
        raise UsageError(Problem(f"{quote(id)} cannot be an id", mend))
    if id in by_name(Engine().rulesets) or os.path.lexists(id):
        raise UsageError(Problem(f"{quote(id)} already exists", "Choose another id."))
    folder = Path(id)
    try:
        for name, text in _scaffold(id):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, "utf-8")
    except BaseException as error:  # a signal too: half a plugin would block the next try
        shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise unwritable(id, error, "Run it in a folder that you can write to.") from None
        raise
    click.echo(f"Wrote {id}/. Next:\n  rcrules test {id}\n  pip install ./{id}", err=True)


def _scaffold(id: str) -> Iterator[tuple[str, str]]:
    words = {"id": id, "package": "rcrules_" + id.lower().replace("-", "_")}
    for source, target in _SCAFFOLD.items():
        text = (Path(__file__).with_name("scaffold") / f"{source}.in").read_text("utf-8")
        yield Template(target).substitute(words), Template(text).substitute(words)


@click.command()
@click.argument("file", required=False, type=click.Path(dir_okay=False, path_type=Path))
@click.option("--units", type=click.Choice(["imperial", "si"], False), default="imperial")
@options("csv", "xlsx", "toml", "json")
def template(file: Path | None, units: str, output: Output) -> None:
    """Write a starter schedule, to FILE or to standard output."""
    output = output.redirected(file) if file else output
    if output.path and os.path.isfile(output.path) and output.path.stat().st_size:
        raise UsageError(Problem("already exists", "Name a new file.", str(output.path)))
    output.write(starter.writers(units))


COMMANDS = (rules, template, new, test, plugins)
