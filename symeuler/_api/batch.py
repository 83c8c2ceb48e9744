"""`batch`: a target a line in, a result a line out, in order and in constant memory."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from symeuler import _limits
from symeuler._api.factor import factor
from symeuler._api.factorisation import Factorisation, OutOfReach
from symeuler._api.parallel import in_order
from symeuler._api.values import Axes, checked_axes
from symeuler._errors import InputError, Undecided, excerpt
from symeuler._limits import whole_number, work_factor, work_limit
from symeuler._reading.files import file_lines, is_file_reference
from symeuler._solver.answer import Answer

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


def _solved(
    render: Callable[[int, Factorisation], T],
    axes: Axes,
    options: dict[str, Any],
    item: tuple[int, object],
) -> T | BatchError:
    number, target = item
    try:
        if isinstance(target, str) and is_file_reference(target):
            raise InputError("a line of a batch must be a target itself, not the name of a file")
        with work_limit(options["work"]):
            return render(number, factor(target, axes, **options))
    except (InputError, Undecided, OutOfReach) as error:
        status = 2 if isinstance(error, InputError) else 3 if isinstance(error, Undecided) else 1
        shown = excerpt(target, 200) if isinstance(target, str) else type(target).__name__
        return BatchError(number, shown, str(error), status)


def _numbered(targets: Iterable[object]) -> Iterator[tuple[int, object]]:
    for number, target in enumerate(targets, 1):
        if isinstance(target, str):
            target = _unquoted(target.partition("#")[0].strip())
            if not target:
                continue
        yield number, target


def _unquoted(line: str) -> str:
    """A spreadsheet pads a line with separators, and quotes it if it has commas."""
    line = line.rstrip(",; \t")
    return line[1:-1].strip() if len(line) > 1 and line[0] == line[-1] == '"' else line


def rendered(
    render: Callable[[int, Factorisation], T],
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes,
    executor: Executor | None,
    jobs: int | None,
    options: dict[str, Any],
) -> Generator[T | BatchError, None, None]:
    """render(line number, result) for each target, computed in the workers."""
    options = {**options, "work": options.get("work") or work_factor()}
    with suppress(OutOfReach):  # a bad option is one error, not one for each line
        factor("I", checked_axes(axes), **options)
    workers = None if jobs is None else whole_number(jobs, "jobs", 0, _limits.JOBS)
    lines = file_lines(os.fspath(targets)) if isinstance(targets, str | os.PathLike) else targets
    return in_order(partial(_solved, render, axes, options), _numbered(lines), executor, workers)


def of_answer(render: Callable[[int, Answer], T], line: int, result: Factorisation) -> T:
    return render(line, result._answer)


def _itself(_: int, result: Factorisation) -> Factorisation:
    return result


def batch(
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes,
    *,
    executor: Executor | None = None,
    jobs: int | None = None,
    **options: Any,
) -> Iterator[Factorisation | BatchError]:
    """Factor each of `targets`, or each line of the file of that name, lazily and in order.

    Blank lines and # comments are skipped. A bad line gives a `BatchError`, and the rest still run.
    `jobs` starts so many processes (0 for one a core). Or pass any `concurrent.futures` executor,
    such as Dask's `client.get_executor()`, with `jobs` as the number of its workers. The other
    options are those of `factor`.

    >>> first, second = batch(["H", "", "Rx("], Axes.from_angle("60deg"))
    >>> first.count, second.line
    (3, 3)
    """
    return rendered(_itself, targets, axes, executor, jobs, options)
