"""This module is the command line of `series`."""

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
    long_option,
    prints_result,
)
from symeuler._commands.common.statuses import ANSWER_IS_NO
from symeuler._commands.formulas.formulas_options import both_option


@click.command(cls=Command, short_help="The angles beside a point, in powers of epsilon.")
@click.argument("target", required=False)
@axes_options
@click.option("--of", metavar="EXPRESSION", help="In place of TARGET: any number, z(k) included.")
@click.option("--at", metavar="t=POINT", help="The parameter and its point, which may be oo.")
@click.option("--side", type=click.Choice(["below", "above"]), help="POINT minus or plus epsilon.")
@click.option("--shape", metavar="121", help="The axes of the word.  [default: a shortest one]")
@click.option(
    "--order", default="2", metavar="N", help="Give each term below epsilon^N.  [default: 2]"
)
@assume_option
@both_option
@long_option
@prints_result
def series(target: str | None, axes: AxesOptions, **options: Any) -> Outcome:
    """Expand the angles and the margin of a word, or an expression, on one side of a point.

    The powers of epsilon may be fractions. Any unknown name is a real parameter.

    \b
    Examples:
      symeuler series "Ry(t)" --angle d --at t=2*d --side below
      symeuler series "Rx(t)" --angle 30deg --at "t=acos(1/3)" --side above --shape 1212
      symeuler series --of "z(2) - psi" --at rho=oo --order 5
    """
    try:
        return Outcome(symeuler.series(target, **axes.given_if_any(), **options))
    except symeuler.OutOfReach as error:
        return Outcome(error._shown, ANSWER_IS_NO)
