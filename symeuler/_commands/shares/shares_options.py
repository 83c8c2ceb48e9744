"""This module is the command line of `shares`."""

from __future__ import annotations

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
from symeuler._commands.common.progress import progress


@click.command(cls=Command, short_help="The share of all rotations that needs each count.")
@axes_options
@digits_option
@long_option
@prints_result
def shares(axes: AxesOptions, digits: int) -> Outcome:
    """Give the exact share of uniformly random rotations that needs each count, and the mean.

    \b
    Example:
      symeuler shares --angle 45deg
    """
    with progress("adding up") as report:
        return Outcome(symeuler.shares(axes.read(), digits=digits, progress=report))
