"""Each thing that a stored result says, checked. A check yields what is wrong."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.target import Target
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import PI, ZERO, Real, absolute, cos, decimal, is_zero, sign, total
from symeuler._trusted.exact.signs import places_of_zero
from symeuler._trusted.limits import more_work
from symeuler._verify.chain_product import AboutMany
from symeuler._verify.measurement import may_be_rounded
from symeuler._verify.minimality import ChainDistances, Distances, extreme
from symeuler._verify.product import AboutTwo, Multiplied
from symeuler._verify.record import Fields, Record, StoredWord, shape_of, turns_of


def wrong_decimal(fields: Fields, name: str, x: Real, where: str = "") -> Iterator[str]:
    """A decimal must be x, correctly rounded to as many significant digits as it has."""
    stated = Decimal(fields.decimal(name))
    digits = len(stated.as_tuple().digits)
    if Decimal(decimal(x, digits)) != stated:
        yield f"{name}_decimal{where} is wrong: the value is {decimal(x, min(max(digits, 6), 30))}"


def _axes(word: StoredWord) -> list[int]:
    """The axes in order, with each repeat run through at most twice."""
    return [turn.axis for group in word for turn in group.turns * min(group.repeat, 2)]


def _states_an_error(fields: Fields) -> bool:
    return fields.has("error_decimal") and bool(Decimal(fields.decimal("error")))


def _without_zeros(word: StoredWord) -> StoredWord:
    return [group for group in word if not all(t.angle.is_literally(0) for t in group.turns)]


def _multiplied(word: StoredWord, record: Record) -> Multiplied:
    if isinstance(record.axes, ManyAxes) and isinstance(record.goal, Target):
        return AboutMany(word, record.axes, record.goal, record.su2)
    return AboutTwo(word, record.axes.pair, record.goal, record.su2)


class Checks:
    def __init__(self, record: Record) -> None:
        self.record, self.fields = record, record.fields
        # A word from which noise was removed was solved without its zero angles.
        self._solved = (
            list(map(_without_zeros, record.words)) if record.is_denoised else record.words
        )
        self.products = {
            f"solution {number}" if number else "the word": _multiplied(word, record)
            for number, word in enumerate(self._solved)
        }

    @cached_property
    def _distances(self) -> Distances | ChainDistances:
        axes, goal, su2 = self.record.axes, self.record.goal, self.record.su2
        if isinstance(axes, ManyAxes) and isinstance(goal, Target):
            return ChainDistances(axes, goal, su2)
        return Distances(axes.pair, goal, su2)

    @property
    def _length(self) -> int:
        """That is claimed to be the least."""
        if self.record.quickest:
            return max(0, self.fields.get("fewest", int))
        return shape_of(self.record.words[0]).length

    @property
    def is_longer_by_choice(self) -> bool:
        return shape_of(self.record.words[0]).length != self._length

    def _has_the_shape(self, word: StoredWord) -> bool:
        shape = self.record.shape or ""
        listed = (str(turn.axis) for group in word for turn in group.turns * group.repeat)
        return shape_of(word).length == len(shape) and "".join(listed) == shape

    def tolerance(self) -> Iterator[str]:
        if self.record.tolerance is not None and sign(self.record.tolerance) < 0:
            yield "the tolerance is negative"
        if self.fields.has("tolerance_decimal"):
            yield from wrong_decimal(self.fields, "tolerance", self.fields.number("tolerance"))

    def shortfall(self) -> Iterator[str]:
        record = self.record
        assert record.shape
        gap = self._distances.of_shape(record.shape)
        yield from wrong_decimal(self.fields, "shortfall", gap)
        if sign(gap) <= 0 or not is_zero(gap - self.fields.number("shortfall")):
            yield "the shortfall is not as stated"
        elif record.tolerance is not None and sign(gap - record.tolerance) <= 0:
            yield "the shape comes within the tolerance, so it is not out of reach"
        for word, product in zip(record.words, self.products.values(), strict=True):
            if not (self._has_the_shape(word) and _has_error(product, gap)):
                yield "the word that is given as the nearest is not"

    def factors(self) -> Iterator[str]:
        record, period = self.record, PI * (4 if self.record.su2 else 2)
        signed = self.fields.optional("signed", bool)
        ends = (-period / 2, period / 2) if signed else (ZERO, period)
        for name, word in zip(self.products, record.words, strict=True):
            for number, (turn, _) in enumerate(turns_of(word), 1):
                where, time = f" of item {number} in {name}", turn.fields.number("time")
                yield from wrong_decimal(turn.fields, "angle", turn.angle, where)
                yield from wrong_decimal(turn.fields, "time", time, where)
                if degrees := turn.fields.optional("angle_degrees", str):
                    stated = turn.fields.inner({"degrees_decimal": degrees}, "a factor")
                    yield from wrong_decimal(stated, "degrees", turn.angle * 180 / PI, where)
                if not is_zero(time * record.axes.speeds[turn.axis - 1] - turn.angle):
                    yield f"the time{where} is not its angle over the axis's length"
                low, high = (sign(turn.angle - end) for end in ends)
                if not (low > 0 >= high if signed else low >= 0 > high):
                    yield f"the angle{where} is outside its range"
            if any(a == b for a, b in pairwise(_axes(word))):
                yield f"the axes of {name} do not alternate"

    def product(self) -> Iterator[str]:
        record = self.record
        for (name, product), stated in zip(self.products.items(), record.errors, strict=True):
            if not _states_an_error(stated):
                if not product.is_exact():
                    yield f"{name} does not multiply to the target"
                continue
            error = product.error()
            yield from wrong_decimal(stated, "error", error, f" for {name}")
            if (record.most is None or record.quickest) and (
                record.tolerance is None or sign(error - record.tolerance) > 0
            ):
                yield f"the error of {name} is beyond the tolerance"

    def exactness(self) -> Iterator[str]:
        measured = self.fields.has("measured")
        if not self.fields.get("exact", bool):
            if not (_states_an_error(self.fields) or measured or may_be_rounded(self.record)):
                yield "the result is marked inexact, but it has no error and its input is exact"
        elif _states_an_error(self.fields):
            yield "the result is marked exact, but states an error"
        elif measured:
            yield "the result is marked exact, but its target replaces a measured matrix"

    def totals(self) -> Iterator[str]:
        fields, goal = self.fields, self.record.goal
        turns = turns_of(self.record.words[0])
        times = total(absolute(turn.fields.number("time")) * n for turn, n in turns)
        yield from wrong_decimal(fields, "total_time", fields.number("total_time"))
        if not is_zero(times - fields.number("total_time")):
            yield "total_time is not the sum of the times"
        if self.record.su2 and isinstance(goal, Target):
            if not is_zero(fields.number("phase") - goal.phase):
                yield "the phase is not that of the target"
            yield from wrong_decimal(fields, "phase", fields.number("phase"))

    def count(self) -> Iterator[str]:
        """What is misstated about the length, short of whether it is the least."""
        record, count = self.record, self.fields.get("count", int)
        shapes = list(map(shape_of, record.words))
        if any(shape.length != count for shape in shapes):
            yield "the count is not the number of factors listed"
        elif record.shape and not all(map(self._has_the_shape, record.words)):
            yield "the word does not have the shape stated"
        if record.most is not None and count > record.most:
            yield "the word is longer than max_factors"
        if record.quickest and record.most is None and count != self._length:
            yield "the count is not the fewest, and no max_factors allows more"

    def fewest(self) -> Iterator[str]:
        record, distances, count = self.record, self._distances, self._length
        most = None if record.quickest else record.most
        if record.tolerance is None and most is None:
            fewest = distances.fewest_exactly()
            if fewest is not None and fewest != count:
                yield f"the fewest factors are {fewest}, not {count}"
            elif fewest is None and count and is_zero(distances.nearest(count - 1)):
                yield f"fewer than {count} factors suffice"
            return
        allowed = ZERO if record.tolerance is None else record.tolerance
        if most is not None:
            allowed = extreme([allowed, distances.nearest(max(most, 0))], 1)
            if sign(distances.nearest(count) - allowed) > 0:
                yield f"a word of at most {most} factors comes nearer"
        elif record.quickest and sign(distances.nearest(count) - allowed) > 0:
            yield f"{count} factors do not come near enough"
        if count and sign(distances.nearest(count - 1) - allowed) <= 0:
            yield f"fewer than {count} factors come near enough"

    def nearest(self) -> Iterator[str]:
        """A word with an error must be the nearest of its length, or of the shape asked for.

        One from which noise was removed must be the nearest of its shape without its zero angles.
        """
        words = zip(self.products.items(), self._solved, self.record.errors, strict=True)
        for (name, product), word, stated in words:
            length = shape_of(word).length
            if not (length and _states_an_error(stated)):
                continue
            own = self._distances.of_word(word)
            least = own if self.record.shape else self._distances.least(length)
            if sign(own) <= 0 or sign(least - own) < 0 or not _has_error(product, own):
                yield f"{name} is not the nearest one with {length} factors"

    def boundary(self) -> Iterator[str]:
        distances, at = self._distances, (self._length, self.record.shape)
        if self.record.states_its_boundary and (
            (actual := distances.is_on_boundary(*at)) != self.fields.get("on_boundary", bool)
        ):
            yield f"on_boundary should be {str(actual).lower()}"
        locked = isinstance(distances, ChainDistances) and distances.is_locked(*at)
        stated = bool(self.fields.optional("gimbal_lock", bool))
        if stated and self.record.is_denoised and isinstance(distances, ChainDistances):
            assert self.record.shape and self.record.tolerance is not None
            locked = sign(distances.from_lock(self.record.shape) - self.record.tolerance) <= 0
        if locked != stated:
            yield f"gimbal_lock should be {str(locked).lower()}"


def _has_error(multiplied: Multiplied, least: Real) -> bool:
    error = multiplied.error()
    places = places_of_zero([error - least])
    try:
        return places is not None and (
            multiplied.is_stretched_toward_the_goal()
            or (is_zero(multiplied.cosine_of_error() - cos(least)) and sign(PI - error) >= 0)
        )
    except Undecided:
        raise Undecided(
            f"the word's error and the least possible one agree to {places} digits, but no proof "
            f"that they are equal was found within the work limit. {more_work()}"
        ) from None
