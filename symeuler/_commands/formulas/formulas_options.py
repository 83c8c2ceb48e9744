"""This module is the command line of `formulas`."""

from __future__ import annotations

import re
from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    Outcome,
    assume_option,
    axes_options,
    group_option,
    long_option,
    prints_result,
)

_INTEGER = re.compile(r" *[-+]?[0-9]{1,30}")  # what the user types otherwise is taken for a name

both_option = click.option("--all", is_flag=True, help="Give both branches of each word.")


@click.command(cls=Command, short_help="The count, or the angles of a word, as formulas.")
@click.argument("target", required=False)
@axes_options
@click.option("--factors", metavar="S", help="The length of the word, or a name for any length.")
@click.option(
    "--rightmost", type=int, metavar="1|2", help="The axis that acts first.  [default: 1]"
)
@click.option("--shape", metavar="121", help="The axes of the word, from left to right.")
@click.option(
    "--count", metavar="S|most", help="Give the condition under which just so many are needed."
)
@assume_option
@both_option
@group_option
@long_option
@prints_result
def formulas(target: str | None, axes: AxesOptions, **options: Any) -> Outcome:
    """Give the word of a length or a shape or, with neither, the count, as formulas.

    Any unknown name in TARGET, the axes or the speeds is a real parameter. The defaults are the
    general matrix of x11...x33, and the paper's axes in rho.

    \b
    Examples:
      symeuler formulas "Ry(t)" --angle d --assume "0 < t <= pi" --assume "0 < d <= pi/2"
      symeuler formulas "Rx(t)" --angle d --shape 212
      symeuler formulas --angle 30deg --count most
      symeuler formulas --factors 4 --format latex
    """
    for name in ("factors", "count"):
        if options[name] is not None and _INTEGER.fullmatch(options[name]):
            options[name] = int(options[name])
    return Outcome(symeuler.formulas(target, **axes.given_if_any(), **options))
