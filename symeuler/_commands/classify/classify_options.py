"""This module is the command line of `classify`."""

from __future__ import annotations

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    degrees_option,
    digits_option,
    long_option,
    prints_result,
)


@click.command(cls=Command, short_help="The count, with the reasons for it.")
@click.argument("target")
@axes_options
@digits_option
@degrees_option
@long_option
@prints_result
def classify(target: str, axes: AxesOptions, digits: int) -> Outcome:
    """Show why TARGET takes the factors that it does, and how near it is to a boundary.

    \b
    Example:
      symeuler classify "Rx(acos(1/3))" --angle 30deg
    """
    return Outcome(symeuler.classify(target, axes.read(), digits=digits))
