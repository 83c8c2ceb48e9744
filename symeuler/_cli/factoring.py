"""The commands that find words."""

from __future__ import annotations

import shlex
from collections.abc import Callable
from typing import Any

import click

import symeuler
from symeuler._cli.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    degrees_option,
    digits_option,
    long_option,
    prints_result,
    stacked,
)
from symeuler._errors import excerpt
from symeuler._output import replacing

group_option = click.option(
    "--group", type=click.Choice(["so3", "su2"], case_sensitive=False), default="so3",
    help="With su2, the sign and phase of a unitary count.  [default: so3]",
)  # fmt: skip
tolerance_option = click.option(
    "--tolerance", metavar="A", help="The fewest factors within the angle A of the target."
)
state_options = stacked(
    click.option(
        "--from",
        "from_",
        metavar="V",
        help="In place of TARGET: a direction, or a state such as '|0>'.",
    ),
    click.option("--to", metavar="V", help="The direction or state to reach."),
)
word_options = stacked(
    click.option("--all", is_flag=True, help="List every optimal shape and branch."),
    click.option("--shape", metavar="121", help="Use exactly these axes, from left to right."),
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
)


def prints_pulses(function: Callable[..., Outcome]) -> Callable[..., None]:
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
      symeuler factor H --axis z --axis "[1,0,1]" --axis "[1,1,0]" --shape 123 --all
    """
    try:
        return Outcome(symeuler.factor(target, axes.read(), **options))
    except symeuler.OutOfReach as error:
        return Outcome(error._report, 1)
    except symeuler.InputError as error:
        if target is None or not getattr(error, "name", None):
            raise
        command = shlex.join(["symeuler", "formulas", excerpt(target, 200), *axes.words()])
        advice = (
            f"The count in terms of it: {command}\nAdd --factors N or --shape 121 for the angles."
        )
        raise symeuler.InputError(f"{error}\n{advice}") from None


system_options = stacked(
    click.option("--drift", metavar="V", help="The angular velocity A at u = 0."),
    click.option("--control", metavar="V", help="The angular velocity B per unit of u."),
    click.option("--values", metavar="M,N", help="The two to nine values that u may take."),
    click.option("--bound", metavar="M", help="Choose two values in [-M, M], or in a range A..B."),
    click.option("--quickest", is_flag=True, help="The least time for the fewest switches."),
    click.option("--max-switches", type=int, metavar="N", help="Allow N switches, and no more."),
    state_options,
    group_option,
)


def schedule(target: str | None, options: dict[str, Any]) -> symeuler.Schedule:
    if options["drift"] is None or options["control"] is None:
        raise symeuler.InputError("the system is missing: give --drift V and --control V")
    return symeuler.control(target, **options)


@click.command(cls=Command, short_help="A bang-bang control with the fewest switches.")
@click.argument("target", required=False)
@system_options
@tolerance_option
@digits_option
@degrees_option
@long_option
@prints_pulses
def control(target: str | None, **options: Any) -> Outcome:
    """Steer X' = (A + u B) X from the identity to TARGET, with u switching among a few values.

    The schedule is in time order. It has the fewest switches, and only with --quickest the least
    time for so many. For a qubit, H = (A + u B).sigma/2.

    \b
    Examples:
      symeuler control H --drift z --control x --values 1,-1
      symeuler control --from "|0>" --to "|1>" --drift z --control x --bound 1/4
    """
    return Outcome(schedule(target, options))


@click.command(cls=Command, short_help="The exact sign of a number.")
@click.argument("number")
@click.option(
    "--work", type=int, metavar="N", help="Try N times as hard before answering 'undecided'."
)
def sign(number: str, work: int | None) -> None:
    """Print the exact sign of NUMBER: -1, 0 or 1.

    \b
    Example:
      symeuler sign "4*atan(1/5) - atan(1/239) - pi/4"
    """
    with replacing(None) as write:
        write(f"{symeuler.sign(number, work=work)}\n")
