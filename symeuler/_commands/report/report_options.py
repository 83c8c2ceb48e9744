"""This module is the command line of `report`."""

from __future__ import annotations

import click

import symeuler
from symeuler._commands.common.options import (
    Command,
    output_option,
)
from symeuler._commands.common.progress import progress


@click.command(cls=Command, short_help="The corrected paper as one LaTeX document.")
@output_option
def report(output: str | None) -> None:
    """Write the recurrences, closed forms, regions, angle formulas and proofs for pdflatex.

    \b
    Example:
      symeuler report -o report.tex
    """
    if not output:
        output = "-"
    with progress("proving") as update:
        symeuler.report(output=output, progress=update)
