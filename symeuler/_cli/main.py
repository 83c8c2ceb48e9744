"""The `symeuler` command, and the one place where errors become exit statuses."""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Sequence
from types import FrameType
from typing import NoReturn

import click

import symeuler
from symeuler._cli import analysing, factoring, proving, storing
from symeuler._errors import InputError, Undecided

BAD_INPUT, UNDECIDED, FAILED, INTERRUPTED, PIPE_CLOSED = 2, 3, 4, 130, 141
_COMPLETE = "_SYMEULER_COMPLETE"


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(symeuler.__version__, prog_name="symeuler")
def commands() -> None:
    """The fewest alternating turns about two axes that make a rotation, exactly.

    \b
    Start with:
      symeuler factor H --angle 120deg

    Exit status: 0 done or proved; 1 refuted, out of reach or not verified; 2 bad input; 3 undecided
    within the work limit; 4 failed for another reason, such as a killed worker.
    """


for module in (factoring, analysing, proving, storing):
    for name, command in vars(module).items():
        if isinstance(command, click.Command) and command.name == name:
            commands.add_command(command)


def run(args: Sequence[str]) -> int:
    """Run one command line, and return its exit status."""
    try:
        with commands.make_context("symeuler", list(args)) as context:
            commands.invoke(context)
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except InputError as error:
        click.echo(f"error: {error}", err=True)
        return BAD_INPUT
    except Undecided as error:
        click.echo(f"undecided: {error}", err=True)
        return UNDECIDED
    except MemoryError:
        click.echo("error: out of memory; ask for less", err=True)
        return BAD_INPUT
    return 0


def _terminate(number: int, _: FrameType | None) -> NoReturn:
    sys.exit(128 + number)  # unwinds, so drafts are removed and workers stopped


def main() -> NoReturn:
    signal.signal(signal.SIGTERM, _terminate)
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # for help and for messages
    if instruction := os.environ.get(_COMPLETE):
        from click.shell_completion import shell_complete

        sys.exit(
            shell_complete(
                commands, dict(commands.context_settings), "symeuler", _COMPLETE, instruction
            )
        )
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or the last flush complains
        status = PIPE_CLOSED
        if not isinstance(error, BrokenPipeError):
            click.echo(f"error: {error.strerror or error}", err=True)
            status = BAD_INPUT
    except Exception as error:  # Python's own status for this is 1, which here means "refuted"
        import traceback
        from concurrent.futures import BrokenExecutor

        if not isinstance(error, BrokenExecutor):
            traceback.print_exc()
            error = RuntimeError("this is a fault in symeuler, and says nothing about your input")
        click.echo(f"error: {error}", err=True)
        status = FAILED
    sys.exit(status)
