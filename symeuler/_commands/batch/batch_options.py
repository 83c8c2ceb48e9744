"""This is the command line of `batch`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import pairwise
from typing import Any

import click

from symeuler._commands.common.options import (
    FILE,
    AxesOptions,
    Command,
    axes_options,
    checked_style,
    degrees_option,
    digits_option,
    output_option,
    standalone_option,
    width_option,
    work_option,
)
from symeuler._commands.common.output import replacing
from symeuler._commands.common.progress import progress
from symeuler._commands.common.statuses import BAD_INPUT
from symeuler._commands.factor.factor_options import word_options

_NUMBER = re.compile(r"[-+]?[0-9.]+")


class _Batch(Command):
    """This command lets `--jobs` stand without a value, even just before the file's name."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Parse the arguments. What follows `--jobs` is its value only if it is a number."""
        marked = []
        for argument, following in pairwise([*args, ""]):
            if argument in ("-j", "--jobs") and not _NUMBER.fullmatch(following):
                marked.append("--jobs=0")
            else:
                marked.append(argument)
        return super().parse_args(ctx, marked)


@click.command(cls=_Batch, short_help="Factor a target from each line of a file.")
@click.argument("file", type=FILE)
@click.option("--columns", metavar="NAMES", help="Name a table's columns, as in _,qx,qy,qz,qw.")
@axes_options
@word_options
@click.option("--continuous", is_flag=True, help="Each word of the shape nearest to the last one.")
@digits_option
@degrees_option
@click.option(
    "-j",
    "--jobs",
    type=int,
    default=1,
    metavar="[N]",
    help="Use N processes; with no N, one for each core.",
)
@click.option(
    "--format",
    "style",
    type=click.Choice(["json", "csv", "latex", "text"]),
    help="How to write the results.  [default: by the name after -o, or else JSON lines]",
)
@standalone_option
@width_option
@output_option
@work_option
def batch(
    file: str,
    axes: AxesOptions,
    jobs: int,
    columns: str | None,
    continuous: bool,
    degrees: bool,
    style: str | None,
    standalone: bool,
    width: str | None,
    output: str | None,
    **options: Any,
) -> None:
    """Factor each line of FILE (- for standard input), and write the results in order.

    FILE may also be a table with the columns target, or w,x,y,z, or qw,qx,qy,qz, or r11 to r33; or
    an Nx3x3 .npy. Blank lines and # comments are skipped. A bad line is reported on standard error
    with its number; the rest still run, and the exit status is not 0.

    \b
    Examples:
      symeuler batch poses.txt --columns time,_,_,_,qx,qy,qz,qw --angle 50deg -o words.csv
      symeuler batch gates.txt --angle 120deg --format csv --jobs
      symeuler batch poses.txt --shape zyx --signed --continuous --decimals -o angles.csv
    """
    from symeuler._commands.batch.batch import BatchError, of_answer, rendered
    from symeuler._commands.batch.batch_view import Written, framed, row_writer
    from symeuler._document.latex import Setting

    typesetting = {"standalone": standalone, "width": width}
    style = checked_style(style, typesetting, output, ("csv", "latex"))
    if style is None:
        style = "json"
    setting = Setting.of(standalone, width)
    statuses = {0}
    render = partial(of_answer, row_writer(style, setting, degrees))
    results = rendered(render, file, axes.read(), None, jobs, columns, continuous, **options)

    def rows() -> Iterator[Written]:
        """Yield the results, and report each bad line as it comes."""
        for done, result in enumerate(results, 1):
            report(done, None)
            if isinstance(result, BatchError):
                statuses.add(result.status)
                click.echo(f"error: {result}", err=True)
            else:
                yield result

    destination = replacing(output, is_prose=style == "text")
    with destination as write, progress("factoring") as report, closing(results):
        for text in framed(style, rows(), setting, options["decimals"]):
            write(text)
    if BAD_INPUT in statuses:
        raise click.exceptions.Exit(BAD_INPUT)
    raise click.exceptions.Exit(max(statuses))
