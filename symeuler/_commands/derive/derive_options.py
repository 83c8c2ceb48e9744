"""This is the command line of `derive`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.check.check_options import domain_options
from symeuler._commands.common.options import Command, Outcome, amsthm_option, prints_result


@click.command(cls=Command, short_help="Find a closed form for an expression, and prove it.")
@click.argument("expression")
@click.option(
    "--in", "in_", type=click.Choice(["delta", "rho"]), default="delta",
    help="Write the formula in this.  [default: delta]",
)  # fmt: skip
@domain_options
@click.option("--proof", is_flag=True, help="Show the proof.")
@click.option("--certificate", metavar="FILE", help="Save the proof, for `verify`.")
@amsthm_option
@lambda command: prints_result(command, "coq")
def derive(expression: str, **options: Any) -> Outcome:
    """Find a closed form for EXPRESSION, and give it only if the kernel proves the two equal.

    EXPRESSION is in the language of `check`. It may hold z(k), f(k), sums, products, derivatives,
    powers of matrices and sequences of your own. Exit status: 0 proved, 3 no form found and proved.

    \b
    Examples:
      symeuler derive "Sum(z(j), (j, 0, k))"
      symeuler derive "f(k)" --in rho
      symeuler derive "Sum(j*x^j, (j, 0, k))" --real x
      symeuler derive "w(k)" --define "w(0) = 0" --define "w(n+1) = 2*w(n) + 1"
    """
    return Outcome(symeuler.derive(expression, **options))
