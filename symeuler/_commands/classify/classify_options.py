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
from symeuler._commands.common.statuses import ANSWER_IS_NO


@click.command(cls=Command, short_help="The count, with the reasons for it.")
@click.argument("target")
@axes_options
@click.option("--shape", metavar="123", help="Ask whether these axes reach it, and by what margin.")
@digits_option
@degrees_option
@long_option
@prints_result
def classify(target: str, axes: AxesOptions, shape: str | None, digits: int) -> Outcome:
    """Show why TARGET takes the factors that it does, and how near it is to a boundary.

    \b
    Examples:
      symeuler classify H --axis z --axis "[1,0,1]" --axis "[1,1,0]" --shape 123
      symeuler classify "Rx(acos(1/3))" --angle 30deg
    """
    if shape is None:
        return Outcome(symeuler.classify(target, axes.read(), digits=digits))
    result = symeuler.classify(target, axes.read(), shape=shape, digits=digits)
    if result.reached:
        return Outcome(result)
    return Outcome(result, ANSWER_IS_NO)
