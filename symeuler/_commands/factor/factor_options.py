"""This module is the command line of `factor`."""

from __future__ import annotations

import shlex
from collections.abc import Callable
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
    stacked,
    state_options,
    tolerance_option,
)
from symeuler._commands.common.statuses import ANSWER_IS_NO
from symeuler._trusted.errors import excerpt

_LONGEST_REPEATED = 200  # characters of a target that is repeated in advice


def _none_if_empty(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> object:
    if not texts:
        return None
    return texts


word_options = stacked(
    click.option("--all", is_flag=True, help="List every optimal shape and branch."),
    click.option(
        "--shape", metavar="121", help="Use exactly these axes, from left to right; or as in zyx."
    ),
    click.option("--near", metavar="A,B,C", help="The word of that shape nearest to these angles."),
    click.option(
        "--limits",
        metavar="LO..HI",
        multiple=True,
        callback=_none_if_empty,
        help="The range of one factor of that shape; repeat it, from left to right.",
    ),
    click.option("--signed", is_flag=True, help="Give angles in (-pi, pi]."),
    group_option,
    tolerance_option,
    click.option(
        "--max-factors", type=int, metavar="N", help="The nearest rotation that N factors reach."
    ),
    click.option(
        "--quickest",
        is_flag=True,
        help="The least time of all the shortest words, or of all within --max-factors.",
    ),
    click.option("--decimals", is_flag=True, help="Find no closed forms, which is far quicker."),
)


def prints_pulses(function: Callable[..., Outcome]) -> Callable[..., None]:
    """Make a command print its result, with CSV and OpenQASM among the formats."""
    return prints_result(function, "csv", "qasm")


@click.command(cls=Command, short_help="The fewest turns that make a rotation, and their angles.")
@click.argument("target", required=False)
@axes_options
@word_options
@state_options
@digits_option
@degrees_option
@long_option
@prints_pulses
def factor(target: str | None, axes: AxesOptions, **options: Any) -> Outcome:
    """Write TARGET as the shortest product of turns about two axes, or more.

    TARGET is a gate (H), a turn (Rx(pi/3), R([1,2,2], 40deg)), quat(w,x,y,z), euler(zyz,a,b,c), a
    matrix, a product of these, or @FILE (- for standard input). The last factor acts first.

    \b
    Examples:
      symeuler factor H --angle 120deg
      symeuler factor "Rx(acos(1/3))" --axis1 z --axis2 "[1,0,sqrt(3)]" --digits 50
      symeuler factor "Rx(10deg)" --angle 50deg --shape 121 --signed --all --degrees
      symeuler factor Y --angle 120deg --quickest
      symeuler factor "quat(1,2,3,4)" --shape zyx --near 0,pi,0
      symeuler factor H --axis z --axis "[1,0,1]" --axis "[1,1,0]" --shape 123 --all
    """
    try:
        return Outcome(symeuler.factor(target, axes.read(), **options))
    except symeuler.OutOfReach as error:
        return Outcome(error._shown, ANSWER_IS_NO)
    except symeuler.InputError as error:
        unknown_name = getattr(error, "name", None)  # which may be meant as a parameter
        if target is None or not unknown_name:
            raise
        target = excerpt(target, _LONGEST_REPEATED)
        command = shlex.join(["symeuler", "formulas", target, *axes.words()])
        advice = (
            f"The count in terms of it: {command}\nAdd --factors N or --shape 121 for the angles."
        )
        raise symeuler.InputError(f"{error}\n{advice}") from None
