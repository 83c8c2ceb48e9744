"""This module is the `symeuler` command, and the one place where errors become exit statuses."""

from __future__ import annotations

import gc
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
from symeuler._commands.common.statuses import BAD_INPUT, UNDECIDED
from symeuler._commands.control.control_options import control
from symeuler._commands.derive.derive_options import derive
from symeuler._commands.factor.factor_options import factor
from symeuler._commands.formulas.formulas_options import formulas
from symeuler._commands.plot.plot_options import plot
from symeuler._commands.prove.prove_options import prove
from symeuler._commands.report.report_options import report
from symeuler._commands.sequences.sequences_options import sequences
from symeuler._commands.series.series_options import series
from symeuler._commands.shares.shares_options import shares
from symeuler._commands.sign.sign_options import sign
from symeuler._commands.sweep.sweep_options import sweep
from symeuler._commands.verify.verify_options import verify
from symeuler._trusted.errors import InputError, Undecided

FAILED = 4
_SIGNALLED = 128  # a shell reports a death by a signal as this plus the signal's number
INTERRUPTED = 130  # as for SIGINT
PIPE_CLOSED = 141  # as for SIGPIPE
# Exact numbers are many small objects with no cycles. Python's default of 700 scans them too often.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_COMPLETE = "_SYMEULER_COMPLETE"  # the variable by which a shell asks Click to complete a word
_STANDARD_OUTPUT = 1  # its file descriptor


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
    derive,
    factor,
    formulas,
    plot,
    prove,
    report,
    sequences,
    series,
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
    """Exit by an exception, so that drafts are removed and workers are stopped on the way."""
    sys.exit(_SIGNALLED + number)


def _prepare_streams() -> None:
    """Let help and messages be written even if standard error is closed, or knows only ASCII."""
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _complete(instruction: str) -> int:
    """Answer a shell that asks how to complete a word, and return the exit status."""
    from click.shell_completion import shell_complete

    settings = dict(commands.context_settings)
    return shell_complete(commands, settings, "symeuler", _COMPLETE, instruction)


def _after_failed_output(error: OSError) -> int:
    """Report that the output failed, unless its reader just left, and return the exit status."""
    # What is still buffered must go nowhere, or Python's last flush would complain again.
    os.dup2(os.open(os.devnull, os.O_WRONLY), _STANDARD_OUTPUT)
    if isinstance(error, BrokenPipeError):
        return PIPE_CLOSED
    click.echo(f"error: {error.strerror or error}", err=True)
    return BAD_INPUT


def _report_failure(error: Exception) -> None:
    """Report a killed worker, or else a fault of our own with its traceback."""
    import traceback
    from concurrent.futures import BrokenExecutor

    if isinstance(error, BrokenExecutor):
        click.echo(f"error: {error}", err=True)
        return
    traceback.print_exception(error)
    click.echo("error: this is a fault in symeuler, and says nothing about your input", err=True)


def main() -> NoReturn:
    """Run the command line of this process, and exit with its status."""
    signal.signal(signal.SIGTERM, _terminate)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    _prepare_streams()
    instruction = os.environ.get(_COMPLETE)
    if instruction:
        sys.exit(_complete(instruction))
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    except OSError as error:
        status = _after_failed_output(error)
    except Exception as error:  # Python's own status for this is 1, which here means "refuted"
        _report_failure(error)
        status = FAILED
    sys.exit(status)
