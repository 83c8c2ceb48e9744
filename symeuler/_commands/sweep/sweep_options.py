"""This module is the command line of `sweep`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    degrees_option,
    digits_option,
    group_option,
    long_option,
    prints_result,
)
from symeuler._commands.common.progress import progress
from symeuler._commands.formulas.formulas_options import both_option

over_option = click.option(
    "--over", multiple=True, metavar="t=A..B", help="A parameter and its range. May be given twice."
)
angles_option = click.option(
    "--angles", is_flag=True, help="Give each piece's word, as it depends on the parameter."
)
shape_option = click.option(
    "--shape", metavar="121", help="Ask where a word of these axes is in reach, and by what margin."
)


def run_sweep(
    target: str, axes: AxesOptions, over: tuple[str, ...], **options: Any
) -> symeuler.Sweep:
    """Run a sweep with the options of a command line, and show its progress."""
    ranges: object = over
    if not over:
        ranges = None
    elif len(over) == 1:
        ranges = over[0]
    with progress("sweeping") as report:
        return symeuler.sweep(target, **axes.given(), over=ranges, **options, progress=report)


@click.command(cls=Command, short_help="The count along a family, with exact breakpoints.")
@click.argument("target")
@axes_options
@over_option
@angles_option
@both_option
@shape_option
@group_option
@digits_option
@degrees_option
@long_option
@prints_result
def sweep(target: str, axes: AxesOptions, **options: Any) -> Outcome:
    """Give the count as an exact piecewise function of a parameter in TARGET or in the axes.

    \b
    Examples:
      symeuler sweep "Rx(t)" --angle 30deg --over t=0..pi
      symeuler sweep X --angle d --over d=0..pi/2 --degrees
      symeuler sweep H --rho t --over t=-3..3
      symeuler sweep "quat(1,t,0,0)" --angle 30deg --over t=0..oo --shape 212
      symeuler sweep "Ry(t)" --angle d --over t=0..pi --over d=20deg..90deg
    """
    return Outcome(run_sweep(target, axes, **options))
