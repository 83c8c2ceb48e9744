"""This is the command line of `check`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    Command,
    Outcome,
    amsthm_option,
    prints_result,
    stacked,
)
from symeuler._commands.common.statuses import ANSWER_IS_NO, UNDECIDED

VERDICT_STATUS = {"proved": 0, "refuted": ANSWER_IS_NO, "undecided": UNDECIDED}

domain_options = stacked(
    click.option(
        "--assume", multiple=True, metavar="RELATION", help="Narrow the domain. May be repeated."
    ),
    click.option(
        "--real", multiple=True, metavar="NAMES", help="Declare real variables, as in s,t."
    ),
    click.option(
        "--integer", multiple=True, metavar="NAMES", help="Declare whole variables besides k."
    ),
    click.option(
        "--define",
        multiple=True,
        metavar="EQUATION",
        help="One equation of a sequence of your own.",
    ),
)


@click.command(cls=Command, short_help="Prove or refute an identity or inequality of your own.")
@click.argument("statement")
@domain_options
@click.option(
    "--using", multiple=True, metavar="STATEMENT", help="A step to prove first, and then use."
)
@click.option("--where-defined", is_flag=True, help="Claim it only where both sides have a value.")
@click.option("--induct", metavar="NAME", help="Prove it by induction on this variable.")
@click.option("--proof", is_flag=True, help="Show the proof.")
@click.option("--certificate", metavar="FILE", help="Save the proof, for `verify`.")
@amsthm_option
@lambda command: prints_result(command, "coq")
def check(statement: str, **options: Any) -> Outcome:
    """Prove STATEMENT for every rho != 0 and every k in range, or refute it at an exact point.

    It may use z(k), f(k), rho, psi, delta, beta, kbar, the matrices Z1, Z2 and T_tilde, the
    usual functions, and gates and turns such as H and Rz(t). @FILE checks a file of named lemmas.
    Exit status: 0 proved, 1 refuted, 3 undecided.

    \b
    Examples:
      symeuler check "z(k) == -cos(k*beta)"
      symeuler check "z(k+1) - z(k) >= 2/(1+rho^2)" --assume "k < kbar" --proof
      symeuler check "H*Rz(t)*H == Rx(t)" --real t
      symeuler check "tan(t)*cos(t) == sin(t)" --real t --where-defined
      symeuler check "w(k) == 2^k - 1" --define "w(0) = 0" --define "w(n+1) = 2*w(n) + 1"
    """
    result = symeuler.check(statement, **options)
    return Outcome(result, VERDICT_STATUS[result.verdict])
