"""This module is the command line of `shares`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    Outcome,
    assume_option,
    axes_options,
    digits_option,
    long_option,
    prints_result,
)
from symeuler._commands.common.progress import progress


@click.command(cls=Command, short_help="The share of all rotations that needs each count.")
@axes_options
@assume_option
@digits_option
@long_option
@prints_result
def shares(axes: AxesOptions, **options: Any) -> Outcome:
    """Give the exact share of uniformly random rotations that needs each count, and the mean.

    With a name in the axes, the shares come as formulas, with the mean for nearly parallel axes.

    \b
    Examples:
      symeuler shares --angle 45deg
      symeuler shares --angle d --assume "pi/3 <= d < pi/2"
    """
    with progress("adding up") as report:
        return Outcome(symeuler.shares(**axes.given(), **options, progress=report))
