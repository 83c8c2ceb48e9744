"""This module is the command line of `verify`."""

from __future__ import annotations

from pathlib import Path

import click

import symeuler
from symeuler._commands.common.options import (
    FILE,
    Command,
    Outcome,
    prints_result,
)
from symeuler._commands.common.statuses import ANSWER_IS_NO


@click.command(cls=Command, short_help="Check a saved word, batch, schedule or certificate.")
@click.argument("file", type=FILE)
@prints_result
def verify(file: str) -> Outcome:
    """Check the JSON of factor or control in FILE (- for standard input), without the solver.

    The word is multiplied back and compared exactly; then its length is checked by the paper's
    route. A certificate from `check` is replayed through the kernel, with no search. The JSON
    lines of a batch get a verdict each.

    \b
    Example:
      symeuler factor H --angle 120deg --format json | symeuler verify -
    """
    if file == "-":
        result = symeuler.verify("-")
    else:
        result = symeuler.verify(Path(file))  # as text, a name such as [1].json would be JSON
    if isinstance(result, symeuler.BatchVerification):
        return Outcome(result, result.status)
    if not result.passed:
        return Outcome(result, ANSWER_IS_NO)
    return Outcome(result)
