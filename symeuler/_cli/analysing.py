"""The commands for boundaries, derived formulas and figures."""

from __future__ import annotations

import re
from typing import Any

import click

import symeuler
from symeuler._cli.factoring import schedule, system_options
from symeuler._cli.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    degrees_option,
    digits_option,
    long_option,
    output_option,
    prints_result,
    stacked,
    work_option,
)
from symeuler._cli.progress import progress

both_option = click.option("--all", is_flag=True, help="Give both branches of each word.")
over_option = click.option(
    "--over", multiple=True, metavar="t=A..B", help="A parameter and its range. May be given twice."
)


@click.command(cls=Command, short_help="The count, with the reasons for it.")
@click.argument("target")
@axes_options
@digits_option
@degrees_option
@long_option
@prints_result
def classify(target: str, axes: AxesOptions, digits: int) -> Outcome:
    """Show why TARGET takes the factors that it does, and how near it is to a boundary.

    \b
    Example:
      symeuler classify "Rx(acos(1/3))" --angle 30deg
    """
    return Outcome(symeuler.classify(target, axes.read(), digits=digits))


def _swept(target: str, axes: AxesOptions, over: tuple[str, ...], **options: Any) -> symeuler.Sweep:
    with progress("sweeping") as report:
        return symeuler.sweep(
            target,
            **axes.given(),
            over=over[0] if len(over) == 1 else over or None,
            **options,
            progress=report,
        )


@click.command(cls=Command, short_help="The count along a family, with exact breakpoints.")
@click.argument("target")
@axes_options
@over_option
@click.option("--angles", is_flag=True, help="Give each piece's word as formulas in the parameter.")
@both_option
@click.option("--shape", metavar="121", help="Ask where a word of these axes is in reach.")
@digits_option
@long_option
@prints_result
def sweep(target: str, axes: AxesOptions, **options: Any) -> Outcome:
    """Give the count as an exact piecewise function of a parameter in TARGET or in the axes.

    \b
    Examples:
      symeuler sweep "Rx(t)" --angle 30deg --over t=0..pi
      symeuler sweep H --rho t --over t=-3..3
      symeuler sweep "quat(1,t,0,0)" --angle 30deg --over t=0..oo --shape 212
      symeuler sweep "Ry(t)" --angle d --over t=0..pi --over d=20deg..90deg
    """
    return Outcome(_swept(target, axes, **options))


@click.command(cls=Command, short_help="The count, or the angles of a word, as formulas.")
@click.argument("target", required=False)
@axes_options
@click.option("--factors", metavar="S", help="The length of the word, or a name for any length.")
@click.option(
    "--rightmost", type=int, metavar="1|2", help="The axis that acts first.  [default: 1]"
)
@click.option("--shape", metavar="121", help="The axes of the word, from left to right.")
@click.option("--assume", multiple=True, metavar="RELATION", help="Settle signs. May be repeated.")
@both_option
@long_option
@prints_result
def formulas(target: str | None, axes: AxesOptions, factors: str | None, **options: Any) -> Outcome:
    """Give the word of a length or a shape or, with neither, the count, as formulas.

    Any unknown name in TARGET or in the axes is a real parameter. The defaults are the general
    matrix of x11...x33, and the paper's axes in rho.

    \b
    Examples:
      symeuler formulas "Ry(t)" --angle d --assume "0 < t <= pi" --assume "0 < d <= pi/2"
      symeuler formulas "Rx(t)" --angle d --shape 212
      symeuler formulas --factors 4 --format latex
    """
    given = axes.given() if any(vars(axes).values()) else {}
    length = int(factors) if factors and re.fullmatch(r" *[-+]?[0-9]{1,30}", factors) else factors
    return Outcome(symeuler.formulas(target, **given, factors=length, **options))


@click.command(cls=Command, short_help="The share of all rotations that needs each count.")
@axes_options
@digits_option
@long_option
@prints_result
def shares(axes: AxesOptions, digits: int) -> Outcome:
    """Give the exact share of uniformly random rotations that needs each count, and the mean.

    \b
    Example:
      symeuler shares --angle 45deg
    """
    with progress("adding up") as report:
        return Outcome(symeuler.shares(axes.read(), digits=digits, progress=report))


@click.command(cls=Command, short_help="The corrected paper as one LaTeX document.")
@output_option
def report(output: str | None) -> None:
    """Write the recurrences, closed forms, regions, angle formulas and proofs for pdflatex.

    \b
    Example:
      symeuler report -o report.tex
    """
    with progress("proving") as update:
        symeuler.report(output=output or "-", progress=update)


@click.group(short_help="Figures, as PDF, SVG or PNG.")
def plot() -> None:
    """Draw a figure. This needs the plot extra: pip install ".[plot]" in the checkout."""


figure_options = stacked(
    click.option(
        "-o", "--output", required=True, metavar="FILE", help="A .pdf, .svg or .png file."
    ),
    work_option,
)


@plot.command("construction", cls=Command)
@axes_options
@figure_options
def _construction(axes: AxesOptions, output: str) -> None:
    """The paper's Figure 1, with z_k and f_k marked."""
    symeuler.plot("construction", axes=axes.read(), output=output)


@plot.command("regions", cls=Command)
@click.argument("target", required=False)
@axes_options
@figure_options
def _regions(target: str | None, axes: AxesOptions, output: str) -> None:
    """The paper's Figure 2: the sphere banded by count, with the path of TARGET."""
    symeuler.plot("regions", target, axes.read(), output=output)


@plot.command("sweep", cls=Command)
@click.argument("target")
@axes_options
@over_option
@figure_options
def _sweep(target: str, axes: AxesOptions, over: tuple[str, ...], output: str) -> None:
    """The count along a family, as a step plot or, over two parameters, a phase diagram."""
    symeuler.plot("sweep", _swept(target, axes, over=over), output=output)


@plot.command("schedule", cls=Command)
@click.argument("target", required=False)
@system_options
@figure_options
def _schedule(target: str | None, output: str, **options: Any) -> None:
    """The control u(t), beside the path of the state on the sphere."""
    symeuler.plot("schedule", schedule(target, options), output=output)
