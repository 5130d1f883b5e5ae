"""The commands as one program, and the exit status of each way that it can end."""

import io
from collections.abc import Sequence

import click

from rcrules import __version__
from rcrules.cli import authoring, questions, signals, streams
from rcrules.cli.output import BAD_INPUT, complain, say
from rcrules.errors import Error, Problem
from rcrules.text import printable

BROKEN_PIPE = 141


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rcrules")
def rcrules() -> None:
    """Check reinforced concrete and brickwork against building codes, side by side.

    The bundled codes are historical. Meeting one is no statement of safety today.
    """


for command in (*questions.COMMANDS, *authoring.COMMANDS):
    rcrules.add_command(command)


def run(arguments: Sequence[str]) -> int:
    """Run a command and return its exit status."""
    with streams.guarded() as messages:
        try:
            status = _invoke(arguments)
        except KeyboardInterrupt as stop:
            return signals.status_of(stop)
    if isinstance(messages.failure, BrokenPipeError):
        return BROKEN_PIPE
    return BAD_INPUT if messages.failure else status


def _invoke(arguments: Sequence[str]) -> int:
    try:
        with rcrules.make_context("rcrules", list(arguments)) as context:
            return rcrules.invoke(context) or 0
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show(usage := io.StringIO())  # it may repeat an argument, such as a file's name
        click.echo("\n".join(map(printable, usage.getvalue().splitlines())), err=True)
        return BAD_INPUT
    except Error as error:
        complain(error)
        return BAD_INPUT
    except BrokenPipeError:
        return BROKEN_PIPE
    except OSError as error:  # a traceback's status is 1, which would read as a failed member
        say("error", Problem(error.strerror or str(error), file=error.filename))
        return BAD_INPUT
