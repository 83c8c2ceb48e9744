"""This module is the command line of `sequences`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    digits_option,
    long_option,
    prints_result,
)


@click.command(cls=Command, short_help="The paper's z_k, f_k, kbar and beta.")
@axes_options
@click.option("--terms", type=int, metavar="N", help="List only the first N terms.")
@digits_option
@long_option
@prints_result
def sequences(axes: AxesOptions, **options: Any) -> Outcome:
    """List the sequences (13) and (14). With a name for --rho or --angle, they come as formulas.

    \b
    Examples:
      symeuler sequences --rho 2
      symeuler sequences --angle d
      symeuler sequences --rho rho --terms 4 --format latex
    """
    if list(axes.given()) in (["rho"], ["angle"]):  # it may be a name, which is no pair of axes
        return Outcome(symeuler.sequences(**axes.given(), **options))
    return Outcome(symeuler.sequences(axes.read(), **options))
