"""`batch`: a target a line in, a result a line out, in order and in constant memory."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypedDict, TypeVar, Unpack

from symeuler._commands.batch.batch_view import Solved
from symeuler._commands.batch.parallel import in_order
from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.factor.factor import factor
from symeuler._commands.factor.factorisation import Factorisation, OutOfReach
from symeuler._input.files.batches import items_of, unnamed_numbers
from symeuler._input.files.columns import Columns
from symeuler._input.files.lines import Item
from symeuler._input.files.opening import is_file_reference
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.limits import whole_number, work_factor, work_limit

T = TypeVar("T")


@dataclass(frozen=True)
class BatchError:
    """A line that gave no word. `status` is the exit status that `factor` would have had for it."""

    line: int
    target: str
    message: str
    status: int

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}"


class _Options(TypedDict, total=False):
    digits: int
    all: bool
    shape: str | int | None
    signed: bool
    group: str
    tolerance: object
    max_factors: int | None
    quickest: bool
    work: int | None


def _solved(
    render: Callable[[int, Factorisation], T], axes: Axes, options: _Options, item: Item
) -> T | BatchError:
    try:
        if isinstance(target := item.target, InputError):
            raise target
        if isinstance(target, str) and is_file_reference(target):
            raise InputError("a line of a batch must be a target itself, not the name of a file")
        with work_limit(options["work"]):
            result = factor(target, axes, **options)
            return render(item.line, result if item.row is None else replace(result, _row=item.row))
    except (InputError, Undecided, OutOfReach) as error:
        status = 2 if isinstance(error, InputError) else 3 if isinstance(error, Undecided) else 1
        doubt = status == 2 and item.target is item.text and unnamed_numbers(item.text[:1000])
        return BatchError(item.line, excerpt(item.text, 200), doubt or str(error), status)


def rendered(
    render: Callable[[int, Factorisation], T],
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes,
    executor: Executor | None,
    jobs: int | None,
    columns: str | Sequence[str] | None,
    **options: Unpack[_Options],
) -> Generator[T | BatchError, None, None]:
    """render(line number, result) for each target, computed in the workers."""
    options["work"] = options.get("work") or work_factor()
    with suppress(OutOfReach):  # a bad option is one error, not one for each line
        factor("I", checked_axes(axes), **options)
    workers = None if jobs is None else whole_number(jobs, "jobs", 0, limits.JOBS)
    items = items_of(targets, None if columns is None else Columns.given(columns))
    return in_order(partial(_solved, render, axes, options), items, executor, workers)


def of_answer(render: Callable[[Solved], T], line: int, result: Factorisation) -> T:
    return render(Solved(line, result._answer, result._row))


def _itself(_: int, result: Factorisation) -> Factorisation:
    return result


def batch(
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes,
    *,
    executor: Executor | None = None,
    jobs: int | None = None,
    columns: str | Sequence[str] | None = None,
    **options: Unpack[_Options],
) -> Iterator[Factorisation | BatchError]:
    """Factor each of `targets`, or each line of the file of that name, lazily and in order.

    Blank lines and # comments are skipped. A bad line gives a `BatchError`, and the rest still run.
    A table is read by its header or by `columns`, and a result's `row` has its other cells.
    `jobs` starts so many processes (0 for one a core). Or pass any `concurrent.futures` executor,
    such as Dask's `client.get_executor()`, with `jobs` as the number of its workers. The other
    options are those of `factor`.

    >>> first, second = batch(["H", "", "Rx("], Axes.from_angle("60deg"))
    >>> first.count, second.line
    (3, 3)
    """
    return rendered(_itself, targets, axes, executor, jobs, columns, **options)
