"""`batch` takes a target a line and gives a result a line, in order and in constant memory."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypedDict, TypeVar, Unpack

from symeuler._algebra.forms import size, to_text
from symeuler._commands.batch.batch_view import Solved
from symeuler._commands.batch.parallel import in_order
from symeuler._commands.common.public_axes import Axes, checked_axes, with_letters_read
from symeuler._commands.common.statuses import ANSWER_IS_NO, BAD_INPUT, UNDECIDED
from symeuler._commands.factor.factor import NEEDS_A_SHAPE, factor
from symeuler._commands.factor.factorisation import Factorisation, OutOfReach
from symeuler._input.files.batches import items_of, target_of, unnamed_numbers
from symeuler._input.files.columns import Columns
from symeuler._input.files.lines import Item
from symeuler._rotations.pair.answer import Answer, Pulse
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact import decimal
from symeuler._trusted.limits import whole_number, work_factor, work_limit

T = TypeVar("T")

_SHORT_AIM = 12  # A closed form of more tokens would only clutter the next row.
_LONGEST_TARGET = 200  # An error shows so many characters of its line.


@dataclass(frozen=True)
class BatchError:
    """A `BatchError` is a line that gave no word. `status` is what `factor` would exit with."""

    line: int
    target: str
    message: str
    status: int

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}"


class _Options(TypedDict, total=False):
    """These are the options of `factor` that a batch passes on."""

    digits: int
    decimals: bool
    all: bool
    shape: str | int | None
    near: object
    limits: object
    signed: bool
    group: str
    tolerance: object
    max_factors: int | None
    quickest: bool
    work: int | None


def _failure(item: Item, error: InputError | Undecided | OutOfReach) -> BatchError:
    """Return an item's error, with the status and the message that fit its cause."""
    message = str(error)
    if isinstance(error, InputError):
        status = BAD_INPUT
        ambiguity = unnamed_numbers(item)
        if ambiguity is not None:
            message = ambiguity
    elif isinstance(error, Undecided):
        status = UNDECIDED
    else:
        status = ANSWER_IS_NO
    return BatchError(item.line, excerpt(item.text, _LONGEST_TARGET), message, status)


def _solved(
    render: Callable[[int, Factorisation], T], axes: Axes, options: _Options, item: Item
) -> T | BatchError:
    """Factor one item and render the result. A worker runs this."""
    try:
        with work_limit(options["work"]):
            result = factor(target_of(item), axes, **options)
            if item.row is not None:
                result = replace(result, _row=item.row)
            return render(item.line, result)
    except (InputError, Undecided, OutOfReach) as error:
        return _failure(item, error)


def _aim(pulse: Pulse, answer: Answer) -> object:
    """Return an angle for the next row to be near: in closed form if that is short, or rounded."""
    if not answer.question.decimals and size(pulse.angle_form.whole) <= _SHORT_AIM:
        return to_text(pulse.angle_form.whole)
    return decimal(pulse.angle, answer.digits)


def _along_a_path(
    render: Callable[[int, Factorisation], T], axes: Axes, options: _Options, items: Iterable[Item]
) -> Generator[T | BatchError, None, None]:
    """Factor each item near the last one that gave a word."""

    def render_and_aim(line: int, result: Factorisation) -> T:
        shown = render(line, result)
        options["near"] = [_aim(pulse, result._answer) for pulse in result._answer.pulses]
        return shown

    for item in items:
        yield _solved(render_and_aim, axes, options, item)


def rendered(
    render: Callable[[int, Factorisation], T],
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes | None,
    executor: Executor | None,
    jobs: int | None,
    columns: str | Sequence[str] | None,
    continuous: bool,
    **options: Unpack[_Options],
) -> Generator[T | BatchError, None, None]:
    """Return `render(line number, result)` for each target, as the workers compute it."""
    if not options.get("work"):
        options["work"] = work_factor()  # The workers do not inherit the caller's limit.
    axes, _ = with_letters_read(axes, options.get("shape"))
    axes = checked_axes(axes)
    with suppress(OutOfReach):  # A bad option is one error, not one for each line.
        factor("I", axes, **options)
    if continuous and options.get("shape") is None:
        raise InputError(NEEDS_A_SHAPE)
    workers = None
    if jobs is not None:
        workers = whole_number(jobs, "jobs", 0, limits.JOBS)
    given = None
    if columns is not None:
        given = Columns.given(columns)
    items = items_of(targets, given)
    if continuous:
        return _along_a_path(render, axes, options, items)
    return in_order(partial(_solved, render, axes, options), items, executor, workers)


def of_answer(render: Callable[[Solved], T], line: int, result: Factorisation) -> T:
    """Render a result by a function of `batch_view`, which needs only its answer and its row."""
    return render(Solved(line, result._answer, result._row))


def _itself(_: int, result: Factorisation) -> Factorisation:
    return result


def batch(
    targets: Iterable[object] | str | os.PathLike[str],
    axes: Axes | None = None,
    *,
    executor: Executor | None = None,
    jobs: int | None = None,
    columns: str | Sequence[str] | None = None,
    continuous: bool = False,
    **options: Unpack[_Options],
) -> Iterator[Factorisation | BatchError]:
    """Factor each of `targets`, or each line of the file of that name, lazily and in order.

    Blank lines and # comments are skipped. A bad line gives a `BatchError`, and the rest still run.
    A table is read by its header or by `columns`, and a result's `row` has its other cells.
    `jobs` starts so many processes (0 for one a core). Or pass any `concurrent.futures` executor,
    such as Dask's `client.get_executor()`, with `jobs` as the number of its workers. With a
    `shape` and `continuous`, each word is the nearest to the last good one, and one process does
    them all. The other options are those of `factor`.

    >>> first, second = batch(["H", "", "Rx("], Axes.from_angle("60deg"))
    >>> first.count, second.line
    (3, 3)
    """
    return rendered(_itself, targets, axes, executor, jobs, columns, continuous, **options)
