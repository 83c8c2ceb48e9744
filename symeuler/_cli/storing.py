"""The commands that work on files of targets and of results."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click

import symeuler
from symeuler._cli.factoring import word_options
from symeuler._cli.options import (
    AxesOptions,
    Command,
    Outcome,
    axes_options,
    checked_style,
    digits_option,
    output_option,
    prints_result,
    standalone_option,
    width_option,
    work_option,
)
from symeuler._cli.progress import progress
from symeuler._output import replacing


@click.command(cls=Command, short_help="Factor a target from each line of a file.")
@click.argument("file")
@axes_options
@word_options
@digits_option
@click.option(
    "-j",
    "--jobs",
    type=int,
    is_flag=False,
    flag_value=0,
    default=1,
    metavar="[N]",
    help="Use N processes; as the last word, or with 0, one for each core.",
)
@click.option(
    "--format",
    "style",
    type=click.Choice(["json", "csv", "latex", "text"]),
    help="How to write the results.  [default: json, one to a line]",
)
@standalone_option
@width_option
@output_option
@work_option
def batch(
    file: str,
    axes: AxesOptions,
    jobs: int,
    style: str | None,
    standalone: bool,
    width: str | None,
    output: str | None,
    **options: Any,
) -> None:
    """Factor each line of FILE (- for standard input), and write the results in order.

    Blank lines and # comments are skipped. A bad line is reported on standard error with its
    number; the rest still run, and the exit status is not 0.

    \b
    Example:
      symeuler batch gates.txt --angle 120deg --format csv --jobs
    """
    from symeuler._api.batch import BatchError, of_answer, rendered
    from symeuler._document.latex import Setting
    from symeuler._views.batch import Row, framed, row_writer

    style = checked_style(style, {"standalone": standalone, "width": width}) or "json"
    setting = Setting.of(standalone, width)
    if options["all"] and style != "json":
        raise symeuler.InputError("a row holds one word, so use --all with --format json")
    statuses = {0}
    results = rendered(
        partial(of_answer, row_writer(style, setting)), file, axes.read(), None, jobs, options
    )

    def rows() -> Iterator[Row]:
        for done, result in enumerate(results, 1):
            report(done, None)
            if isinstance(result, BatchError):
                statuses.add(result.status)
                click.echo(f"error: {result}", err=True)
            else:
                yield result

    with replacing(output) as write, progress("factoring") as report, closing(results):
        for text in framed(style, rows(), setting):
            write(text)
    raise click.exceptions.Exit(2 if 2 in statuses else max(statuses))


@click.command(cls=Command, short_help="Check a saved result of factor, or a certificate.")
@click.argument("file")
@prints_result
def verify(file: str) -> Outcome:
    """Check the JSON result in FILE (- for standard input), without the solver.

    The word is multiplied back and compared exactly; then its length is checked by the paper's
    route. A certificate from `check` is replayed through the kernel, with no search.

    \b
    Example:
      symeuler factor H --angle 120deg --format json | symeuler verify -
    """
    result = symeuler.verify("-" if file == "-" else Path(file))
    return Outcome(result, int(not result.passed))
