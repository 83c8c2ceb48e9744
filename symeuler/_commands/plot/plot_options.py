"""This module is the command line of `plot`."""

from __future__ import annotations

from typing import Any

import click

import symeuler
from symeuler._commands.common.options import (
    AxesOptions,
    Command,
    axes_options,
    group_option,
    stacked,
    work_option,
)
from symeuler._commands.control.control_options import schedule, system_options
from symeuler._commands.formulas.formulas_options import both_option
from symeuler._commands.sweep.sweep_options import (
    angles_option,
    over_option,
    run_sweep,
    shape_option,
)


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
    """Draw the paper's Figure 1, with z_k and f_k marked."""
    symeuler.plot("construction", axes=axes.read(), output=output)


@plot.command("regions", cls=Command)
@click.argument("target", required=False)
@axes_options
@figure_options
def _regions(target: str | None, axes: AxesOptions, output: str) -> None:
    """Draw the paper's Figure 2: the sphere banded by count, with the path of TARGET."""
    symeuler.plot("regions", target, axes.read(), output=output)


@plot.command("sweep", cls=Command)
@click.argument("target")
@axes_options
@over_option
@angles_option
@both_option
@shape_option
@group_option
@figure_options
def _sweep(target: str, axes: AxesOptions, output: str, **options: Any) -> None:
    """Draw the count along a family, as a step plot or, over two parameters, a phase diagram.

    With --shape its margin is drawn in place of the count. With --angles the angles go below.
    """
    symeuler.plot("sweep", run_sweep(target, axes, **options), output=output)


@plot.command("schedule", cls=Command)
@click.argument("target", required=False)
@system_options
@figure_options
def _schedule(target: str | None, output: str, **options: Any) -> None:
    """Draw the control u(t), beside the path of the state on the sphere."""
    symeuler.plot("schedule", schedule(target, options), output=output)
