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
from symeuler._commands.batch.batch_options import batch
from symeuler._commands.check.check_options import check
from symeuler._commands.classify.classify_options import classify
from symeuler._commands.control.control_options import control
from symeuler._commands.factor.factor_options import factor
from symeuler._commands.formulas.formulas_options import formulas
from symeuler._commands.plot.plot_options import plot
from symeuler._commands.prove.prove_options import prove
from symeuler._commands.report.report_options import report
from symeuler._commands.sequences.sequences_options import sequences
from symeuler._commands.shares.shares_options import shares
from symeuler._commands.sign.sign_options import sign
from symeuler._commands.sweep.sweep_options import sweep
from symeuler._commands.verify.verify_options import verify
from symeuler._trusted.errors import InputError, Undecided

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


for command in (
    batch,
    check,
    classify,
    control,
    factor,
    formulas,
    plot,
    prove,
    report,
    sequences,
    shares,
    sign,
    sweep,
    verify,
):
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
