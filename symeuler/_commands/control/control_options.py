"""This module is the command line of `control`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    Command,
    Outcome,
    degrees_option,
    digits_option,
    group_option,
    long_option,
    stacked,
    state_options,
    tolerance_option,
)
from symeuler._commands.factor.factor_options import prints_pulses


def _switches(text: str) -> int | str:
    """Return a whole number as one. Other text, such as oo, is for `control` to judge."""
    try:
        return int(text)
    except ValueError:
        return text


system_options = stacked(
    click.option("--drift", metavar="V", help="The angular velocity A at u = 0."),
    click.option("--control", metavar="V", help="The angular velocity B per unit of u."),
    click.option("--values", metavar="M,N", help="The two to nine values that u may take."),
    click.option("--bound", metavar="M", help="Choose two values in [-M, M], or in a range A..B."),
    click.option("--quickest", is_flag=True, help="The least time for the fewest switches."),
    click.option(
        "--max-switches",
        type=_switches,
        metavar="N",
        help="Allow N switches, and no more; oo with --quickest and --bound gives the least time.",
    ),
    state_options,
    group_option,
)


def schedule(target: str | None, options: dict[str, Any]) -> symeuler.Schedule:
    """Return the schedule that the options of `system_options` ask for."""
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
      symeuler control H --drift z --control x --bound 2 --quickest --max-switches oo
    """
    return Outcome(schedule(target, options))
