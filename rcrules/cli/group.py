"""The commands as one program, and the exit status of each way that it can end."""

import os
import sys
from collections.abc import Sequence

import click

from rcrules import __version__
from rcrules.cli import INTERRUPTED, authoring, questions
from rcrules.cli.output import BAD_INPUT, complain
from rcrules.errors import Error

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
    try:
        with rcrules.make_context("rcrules", list(arguments)) as context:
            return rcrules.invoke(context) or 0
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except Error as error:
        complain(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes on exit
        return BROKEN_PIPE
