"""Each thing that a stored result says, checked. A check yields what is wrong."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from symeuler._exact import PI, Real, absolute, all_zero, decimal, is_zero, rational, sign, total
from symeuler._geometry.target import Target
from symeuler._verify.minimality import Distances
from symeuler._verify.product import Multiplied
from symeuler._verify.record import Fields, Record, StoredWord, turns_of


def _wrong_decimal(fields: Fields, name: str, x: Real, where: str = "") -> Iterator[str]:
    """A decimal must be off by less than one unit in its last place."""
    text = fields.decimal(name)
    negative, digits, exponent = Decimal(text).as_tuple()
    if any(digits):
        right = decimal(x, len(digits)) == text  # the quick way, where it is correctly rounded
        scaled = x / rational(10) ** int(exponent) - int(Decimal((negative, digits, 0)))
        right = right or sign(1 - scaled) > 0 < sign(1 + scaled)
    else:
        right = is_zero(x)
    if not right:
        yield (
            f"{name}_decimal{where} is wrong: the value is "
            f"{decimal(x, min(max(len(digits), 6), 30))}"
        )


def _length(word: StoredWord) -> int:
    return sum(times for _, times in turns_of(word))


def _axes(word: StoredWord) -> list[int]:
    """The axes in order, with each repeat run through at most twice."""
    return [turn.axis for group in word for turn in group.turns * min(group.repeat, 2)]


def _word_problems(record: Record, word: StoredWord, name: str) -> Iterator[str]:
    period = PI * (4 if record.su2 else 2)
    signed = record.fields.optional("signed", bool)
    for number, (turn, _) in enumerate(turns_of(word), 1):
        where, time = f" of item {number} in {name}", turn.fields.number("time")
        yield from _wrong_decimal(turn.fields, "angle", turn.angle, where)
        yield from _wrong_decimal(turn.fields, "time", time, where)
        if not is_zero(time * record.axes.speeds[turn.axis - 1] - turn.angle):
            yield f"the time{where} is not its angle over the axis's length"
        low, high = (
            sign(turn.angle - end) for end in ((-period / 2, period / 2) if signed else (0, period))
        )
        if not (low > 0 >= high if signed else low >= 0 > high):
            yield f"the angle{where} is outside its range"
    if any(a == b for a, b in pairwise(_axes(word))):
        yield f"the axes of {name} do not alternate"
    multiplied = Multiplied(word, record.axes)
    approximate = record.fields.optional("error_decimal", str) is not None
    if approximate and Decimal(record.fields.decimal("error")):
        error = multiplied.error(record.goal, record.su2)
        yield from _wrong_decimal(record.fields, "error", error, f" for {name}")
        if record.fields.get("exact", bool):
            yield "the result is marked exact, but states an error"
        bounded = record.fields.optional("max_factors", int) is None
        if bounded and (record.tolerance is None or sign(error - record.tolerance) > 0):
            yield f"the error of {name} is beyond the tolerance"
    elif not multiplied.is_exactly(record.goal, record.su2):
        yield f"{name} does not multiply to the target"


def _input_problems(record: Record) -> Iterator[str]:
    if record.tolerance is not None and sign(record.tolerance) < 0:
        yield "the tolerance is negative"
    if record.measured is not None and isinstance(record.goal, Target):
        given, distance = record.measured
        if sign((given.inverse() * record.goal).angle() - distance) > 0:
            yield "the target is not the rotation nearest to the measured matrix"
        if record.fields.optional("exact", bool):
            yield "the result is marked exact, but its target replaces a measured matrix"


def product_problems(record: Record) -> Iterator[str]:
    fields = record.fields
    yield from _input_problems(record)
    if not record.reachable:
        assert record.shape
        gap = Distances(record.axes, record.goal, record.su2).gap(
            len(record.shape), int(record.shape[-1])
        )
        yield from _wrong_decimal(fields, "shortfall", gap)
        if sign(gap) <= 0 or not is_zero(gap - fields.number("shortfall")):
            yield "the shortfall is not as stated"
        return
    for number, word in enumerate(record.words):
        yield from _word_problems(record, word, f"solution {number}" if number else "the word")
    times = (absolute(turn.fields.number("time")) * n for turn, n in turns_of(record.words[0]))
    yield from _wrong_decimal(fields, "total_time", fields.number("total_time"))
    if not is_zero(total(times) - fields.number("total_time")):
        yield "total_time is not the sum of the times"
    if (
        record.su2
        and isinstance(record.goal, Target)
        and not all_zero(fields.number("phase") - record.goal.phase)
    ):
        yield "the phase is not that of the target"
    for name in ("phase", "tolerance"):
        if fields.optional(f"{name}_decimal", str) is not None:
            yield from _wrong_decimal(fields, name, fields.number(name))


def count_problems(record: Record) -> Iterator[str]:
    """What is misstated about the length, short of whether it is the least."""
    count = record.fields.get("count", int)
    if any(_length(word) != count for word in record.words):
        yield "the count is not the number of factors listed"
        return
    if record.shape and (
        len(record.shape) != count or any(_axes(w)[0] != int(record.shape[0]) for w in record.words)
    ):
        yield "the word does not have the shape stated"
    if (most := record.fields.optional("max_factors", int)) is not None and count > most:
        yield "the word is longer than max_factors"


def minimality_problems(record: Record) -> Iterator[str]:
    count, most = _length(record.words[0]), record.fields.optional("max_factors", int)
    distances = Distances(record.axes, record.goal, record.su2)
    if record.tolerance is None and most is None:
        fewest = distances.fewest_exactly()
        if fewest is not None and fewest != count:
            yield f"the fewest factors are {fewest}, not {count}"
        elif fewest is None and count and is_zero(distances.nearest(count - 1)):
            yield f"fewer than {count} factors suffice"
        return
    here, allowed = distances.nearest(count), record.tolerance
    if most is not None and (allowed is None or sign(here - allowed) > 0):
        allowed = distances.nearest(max(most, 0))
        if sign(here - allowed) > 0:
            yield f"a word of at most {most} factors comes nearer"
        yield from _wrong_decimal(record.fields, "error", allowed, ", as the least possible,")
    assert allowed is not None
    if count and sign(distances.nearest(count - 1) - allowed) <= 0:
        yield f"fewer than {count} factors come near enough"


def boundary_problems(record: Record) -> Iterator[str]:
    ends = (int(record.shape[-1]),) if record.shape else (1, 2)
    actual = Distances(record.axes, record.goal, record.su2).is_on_boundary(
        _length(record.words[0]), ends
    )
    if actual != record.fields.get("on_boundary", bool):
        yield f"on_boundary should be {str(actual).lower()}"
