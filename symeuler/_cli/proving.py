"""The commands about the paper itself."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._cli.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    digits_option,
    long_option,
    prints_result,
)
from symeuler._cli.progress import progress

_STATUS = {"proved": 0, "refuted": 1, "undecided": 3}


@click.command(cls=Command, short_help="The paper's z_k, f_k, kbar and beta.")
@axes_options
@click.option("--terms", type=int, metavar="N", help="List only the first N terms.")
@digits_option
@long_option
@prints_result
def sequences(axes: AxesOptions, **options: Any) -> Outcome:
    """List the sequences (13) and (14). With a name for --rho, they come as formulas.

    \b
    Examples:
      symeuler sequences --rho 2
      symeuler sequences --rho rho --terms 4 --format latex
    """
    given = axes.given()
    return Outcome(
        symeuler.sequences(axes.rho if list(given) == ["rho"] else axes.read(), **options)
    )


@click.command(cls=Command, short_help="Check the paper's claims.")
@click.argument("ids", metavar="[ID]...", nargs=-1)
@click.option(
    "--as-printed", is_flag=True, help="Exit with status 1 if a claim is false as printed."
)
@click.option("--coq", is_flag=True, help="Check the proofs in Coq too, with your coqc.")
@prints_result
def prove(ids: tuple[str, ...], **options: Any) -> Outcome:
    """Check every claim of the paper, or those named. One ID shows its proof step by step.

    \b
    Examples:
      symeuler prove
      symeuler prove remark --format latex
    """
    with progress("proving") as report:
        result = symeuler.prove(*ids, **options, progress=report)
    only_unchecked = bool(ids) and not result.claims
    return Outcome(result, _STATUS["undecided"] if only_unchecked else int(not result.holds))


@click.command(cls=Command, short_help="Prove or refute an identity or inequality of your own.")
@click.argument("statement")
@click.option(
    "--assume", multiple=True, metavar="RELATION", help="Narrow the domain. May be repeated."
)
@click.option("--real", multiple=True, metavar="NAMES", help="Declare real variables, as in s,t.")
@click.option(
    "--integer", multiple=True, metavar="NAMES", help="Declare whole variables besides k."
)
@click.option(
    "--define", multiple=True, metavar="EQUATION", help="One equation of a sequence of your own."
)
@click.option(
    "--using", multiple=True, metavar="STATEMENT", help="A step to prove first, and then use."
)
@click.option("--induct", metavar="NAME", help="Prove it by induction on this variable.")
@click.option("--proof", is_flag=True, help="Show the proof.")
@click.option("--certificate", metavar="FILE", help="Save the proof, for `verify`.")
@lambda command: prints_result(command, "coq")
def check(statement: str, **options: Any) -> Outcome:
    """Prove STATEMENT for every rho != 0 and every k in range, or refute it at an exact point.

    It may use z(k), f(k), rho, psi, delta, beta, kbar, the matrices Z1, Z2 and T_tilde, and the
    usual functions. @FILE checks a file of named lemmas.
    Exit status: 0 proved, 1 refuted, 3 undecided.

    \b
    Examples:
      symeuler check "z(k) == -cos(k*beta)"
      symeuler check "z(k+1) - z(k) >= 2/(1+rho^2)" --assume "k < kbar" --proof
      symeuler check "w(k) == 2^k - 1" --define "w(0) = 0" --define "w(n+1) = 2*w(n) + 1"
    """
    result = symeuler.check(statement, **options)
    return Outcome(result, _STATUS[result.verdict])
