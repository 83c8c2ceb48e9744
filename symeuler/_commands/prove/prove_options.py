"""This module is the command line of `prove`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.check.check_options import VERDICT_STATUS
from symeuler._commands.common.options import (
    Command,
    Outcome,
    amsthm_option,
    prints_result,
)
from symeuler._commands.common.progress import progress


@click.command(cls=Command, short_help="Check the paper's claims.")
@click.argument("ids", metavar="[ID]...", nargs=-1)
@click.option(
    "--as-printed", is_flag=True, help="Exit with status 1 if a claim is false as printed."
)
@click.option("--coq", is_flag=True, help="Check the proofs in Coq too, with your coqc.")
@amsthm_option
@prints_result
def prove(ids: tuple[str, ...], **options: Any) -> Outcome:
    """Check every claim of the paper, or those named. One ID shows its proof step by step.

    \b
    Examples:
      symeuler prove
      symeuler prove remark --format latex
    """
    with progress("proving") as report:
        result = symeuler.prove(*ids, **options, progress=report)
    if ids and not result.claims:  # none of the claims that were named can be checked
        return Outcome(result, VERDICT_STATUS["undecided"])
    if not result.holds:
        return Outcome(result, VERDICT_STATUS["refuted"])
    return Outcome(result)
