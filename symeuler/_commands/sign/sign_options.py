"""This is the command line of `sign`."""

from __future__ import annotations

import click

import symeuler
from symeuler._commands.common.options import Command
from symeuler._commands.common.output import replacing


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
