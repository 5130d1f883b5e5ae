"""Where results and messages go."""

import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import redirect_stdout
from functools import wraps
from pathlib import Path
from typing import Any, TextIO

import click

from rcrules.api.engine import Engine
from rcrules.cli.progress import progress
from rcrules.codes.ruleset import RuleSet
from rcrules.errors import Error, Problem, UsageError
from rcrules.io.atomic import replacing
from rcrules.report.terminal import Terminal
from rcrules.text import printable

ENDINGS = {
    ".txt": "table",
    ".json": "json",
    ".csv": "csv",
    ".md": "markdown",
    ".xlsx": "xlsx",
    ".html": "html",
    ".htm": "html",
    ".toml": "toml",
}
BAD_INPUT = 2  # the exit status
Content = Iterable[str] | bytes


def say(kind: str, message: object) -> None:
    click.echo(f"{kind}: {printable(str(message))}", err=True)


def complain(error: Error) -> None:
    for problem in error.problems:
        say("error", problem)
    if error.omitted:
        say("error", f"... and {error.omitted:,} more")


def options(*formats: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """`--format` and `-o`, handed to the command as one `output`. The first is the default."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(command)
        def with_output(*, format: str | None, output: Path | None, **rest: Any) -> Any:
            results = Output(formats, format, output)
            with redirect_stdout(sys.stderr):  # what a plugin prints must not spoil the results
                return command(output=results, **rest)

        choice = click.Choice([*formats, *(["md"] if "markdown" in formats else [])], False)
        about = f"Default: by the ending of -o, or else {formats[0]}."
        path = click.Path(dir_okay=False, allow_dash=True, path_type=Path)
        to_file = click.option("-o", "--output", type=path, help="Write to this file.")
        return click.option("--format", type=choice, help=about)(to_file(with_output))

    return decorate


def _choose(format: str | None, path: Path | None, formats: tuple[str, ...]) -> str:
    if format:
        return "markdown" if format == "md" else format
    ending = path.suffix.lower() if path else ""
    if ending and ENDINGS.get(ending) not in formats:
        known = ", ".join(end for end, name in ENDINGS.items() if name in formats)
        message = f"this command cannot write {ending}"
        raise UsageError(Problem(message, f"Use one of {known}, or give --format.", str(path)))
    return ENDINGS.get(ending, formats[0])


def _identity(file: str | os.PathLike[str] | TextIO) -> tuple[int, int] | None:
    """What every name of one regular file has in common."""
    try:
        found = os.stat(file if isinstance(file, str | os.PathLike) else file.fileno())
    except (OSError, ValueError):
        return None
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


class Output:
    def __init__(
        self,
        formats: tuple[str, ...],
        format: str | None,
        path: Path | None,
        stream: TextIO | None = None,
    ) -> None:
        self.format = _choose(format, path, formats)
        self._asked = formats, format
        self.path = None if str(path) == "-" else path
        self.stream = stream or sys.stdout
        live = self.path is None and self.stream.isatty()
        width = max(shutil.get_terminal_size().columns, 40) if self.path is None else 80
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self.terminal = Terminal(min(width, 120), live and not plain)

    def redirected(self, path: Path) -> "Output":
        return Output(*self._asked, path, self.stream)

    def spare(self, source: str | os.PathLike[str], what: str = "the input") -> None:
        """Refuse to write over a file that is read, by any name. `-` is standard input."""
        target = _identity(self.path or self.stream)
        if target and target == _identity(sys.stdin if source == "-" else source):
            name = str(self.path or "standard output")
            raise UsageError(Problem(f"is {what} as well", "Write to another file.", name))

    def spare_rules(self, engine: Engine, chosen: Iterable[RuleSet] = ()) -> None:
        """Spare the files of the rule sets that are installed or chosen, and their parents'."""
        for ruleset in (*engine.rulesets, *chosen):
            for file in ruleset.files:
                self.spare(Path(file), "a rule set")

    def write(self, writers: Mapping[str, Callable[[], Content]]) -> None:
        if self.format == "xlsx" and self.path is None and self.stream.isatty():
            raise UsageError(Problem("a workbook cannot go to a terminal", "Add -o FILE.xlsx."))
        with progress("Writing", wanted=bool(self.path) or not self.stream.isatty()):
            self._write(writers[self.format]())

    def _write(self, content: Content) -> None:
        if self.path is None and self.format == "table" and not isinstance(content, bytes):
            encoding = (self.stream.encoding or "utf-8").lower()
            for line in content:
                line = line if encoding.startswith("utf") else line.replace("×", "*")
                click.echo(line.encode(encoding, "replace").decode(encoding), self.stream)
            return
        pieces = (
            [content]
            if isinstance(content, bytes)
            else (f"{t}\n".encode(errors="replace") for t in content)
        )
        if self.path is None:
            self.stream.buffer.writelines(pieces)
            self.stream.buffer.flush()
        else:
            with replacing(self.path) as stream:
                stream.writelines(pieces)
