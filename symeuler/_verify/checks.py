"""There is one check for each thing that a stored result says. A check yields what is wrong."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.target import Target
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import PI, ZERO, Real, absolute, cos, decimal, is_zero, sign, total
from symeuler._trusted.exact.signs import places_of_zero
from symeuler._trusted.limits import more_work
from symeuler._verify.chain_product import AboutMany
from symeuler._verify.json_fields import Fields
from symeuler._verify.measurement import may_be_rounded
from symeuler._verify.minimality import ChainDistances, Distances, greatest
from symeuler._verify.product import AboutTwo, Multiplied
from symeuler._verify.record import Record
from symeuler._verify.stationary import Stationary
from symeuler._verify.stored_word import (
    StoredTurn,
    StoredWord,
    abridged,
    abridged_axes,
    length_of,
    turns_of,
)
from symeuler._verify.unknowns import is_zero_sum_of_arcs

# A message gives the true value to as many digits as were stated, but within these bounds.
_FEWEST_DIGITS_SHOWN = 6
_MOST_DIGITS_SHOWN = 30


def wrong_decimal(fields: Fields, name: str, value: Real, where: str = "") -> Iterator[str]:
    """Check that a decimal is the value, correctly rounded to as many digits as it has."""
    stated = Decimal(fields.decimal(name))
    digits = len(stated.as_tuple().digits)
    if Decimal(decimal(value, digits)) != stated:
        shown = min(max(digits, _FEWEST_DIGITS_SHOWN), _MOST_DIGITS_SHOWN)
        yield f"{name}_decimal{where} is wrong: the value is {decimal(value, shown)}"


def _states_an_error(fields: Fields) -> bool:
    return fields.has("error_decimal") and Decimal(fields.decimal("error")) != 0


def _without_zeros(word: StoredWord) -> StoredWord:
    kept = []
    for group in word:
        if not all(turn.angle.is_literally(0) for turn in group.turns):
            kept.append(group)
    return kept


def _is_locked_at_a_half_turn(word: StoredWord) -> bool:
    """Say whether a word is R_u(t)·R_m(π)·R_u(0)."""
    if length_of(word) != 3:
        return False
    first, middle, last = abridged(word)
    return first.axis == last.axis and last.angle.is_literally(0) and is_zero(middle.angle - PI)


def _multiplied(word: StoredWord, owner: Fields, record: Record) -> Multiplied:
    if isinstance(record.axes, ManyAxes):
        if isinstance(record.goal, Target):
            return AboutMany(word, record.axes, record.goal, record.su2)
        return Multiplied(word, record.axes, record.goal, record.su2)
    if owner.has("multiplier_squared"):
        squared_length = owner.number("multiplier_squared")
        return Stationary(word, record.axes.pair, record.goal, record.su2, squared_length)
    return AboutTwo(word, record.axes.pair, record.goal, record.su2)


def _has_error(product: Multiplied, least: Real) -> bool:
    """Say whether a word's error is exactly `least`, the distance of its shape from the goal."""
    error = product.error()
    places = places_of_zero([error - least])
    if places is None:
        return False
    try:
        if product.is_stretched_toward_the_goal():
            return True
        return is_zero(product.cosine_of_error() - cos(least)) and sign(PI - error) >= 0
    except Undecided:
        raise Undecided(
            f"the word's error and the least possible one agree to {places} digits, but no proof "
            f"that they are equal was found within the work limit. {more_work()}"
        ) from None


class _Word(NamedTuple):
    """This is one word of the record, with all that the checks need of it."""

    name: str  # in a message
    listed: StoredWord
    solved: StoredWord  # a word from which noise was removed was solved without its zero angles
    product: Multiplied
    error_fields: Fields


class Checks:
    """These are the checks of one record. Each public method is one check."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._fields = record.fields
        self._words: list[_Word] = []
        for number, listed in enumerate(record.words):
            name = f"solution {number}"
            if number == 0:
                name = "the word"
            solved = listed
            if record.is_denoised:
                solved = _without_zeros(listed)
            product = _multiplied(solved, record.owners[number], record)
            self._words.append(_Word(name, listed, solved, product, record.errors[number]))

    @cached_property
    def _distances(self) -> Distances | ChainDistances:
        record = self._record
        axes = record.counted_axes
        if isinstance(axes, ManyAxes) and isinstance(record.goal, Target):
            return ChainDistances(axes, record.goal, record.su2)
        return Distances(axes.pair, record.goal, record.su2)

    @property
    def _claimed_fewest(self) -> int:
        """Return the length that the record claims to be the least."""
        if self._record.quickest:
            return max(0, self._fields.get("fewest", int))
        return length_of(self._record.words[0])

    @property
    def is_longer_by_choice(self) -> bool:
        """Say whether this is a quickest word that does not claim to have the fewest factors."""
        if self._record.counted_axes is not self._record.axes:
            return True
        return length_of(self._record.words[0]) != self._claimed_fewest

    def _has_the_shape(self, word: StoredWord) -> bool:
        shape = self._record.shape
        assert shape
        if length_of(word) != len(shape):  # first, since a repeat may be too long to spell
            return False
        spelled = ""
        for group in word:
            spelled += "".join(str(turn.axis) for turn in group.turns) * group.repeat
        return spelled == shape

    def _is_within_tolerance(self, angle: Real) -> bool:
        tolerance = self._record.tolerance
        return tolerance is not None and sign(angle - tolerance) <= 0

    def tolerance(self) -> Iterator[str]:
        """Check the tolerance and its decimal."""
        if self._record.tolerance is not None and sign(self._record.tolerance) < 0:
            yield "the tolerance is negative"
        if self._fields.has("tolerance_decimal"):
            yield from wrong_decimal(self._fields, "tolerance", self._fields.number("tolerance"))

    def shortfall(self) -> Iterator[str]:
        """Check by how much a shape that is out of reach falls short, and its nearest word."""
        assert self._record.shape
        gap = self._distances.of_shape(self._record.shape)
        yield from wrong_decimal(self._fields, "shortfall", gap)
        if sign(gap) <= 0 or not is_zero(gap - self._fields.number("shortfall")):
            yield "the shortfall is not as stated"
        elif self._is_within_tolerance(gap):
            yield "the shape comes within the tolerance, so it is not out of reach"
        for word in self._words:
            if not (self._has_the_shape(word.listed) and _has_error(word.product, gap)):
                yield "the word that is given as the nearest is not"

    def _excesses(self, word: _Word) -> list[Real]:
        """Return by how much each angle of a word passes its limit."""
        assert self._record.limits is not None
        pairs = zip(self._record.limits, abridged(word.listed), strict=False)
        return [limit.excess(turn.angle) for limit, turn in pairs]

    def excess(self) -> Iterator[str]:
        """Check the word that is given for a target outside the limits, and its stated excess."""
        if self._record.limits is None or not self._words:
            raise InputError('the field "excess" needs the fields "limits" and "nearest"')
        [word] = self._words
        if not self._has_the_shape(word.listed):
            yield "the word that is given as the nearest does not have the shape stated"
            return
        if self._record.tolerance is None:
            is_right = word.product.is_exact()
        else:
            is_right = word.product.is_exact() or self._is_within_tolerance(word.product.error())
        if not is_right:
            yield "the word that is given as the nearest does not multiply to the target"
        stated = self._fields.number("excess")
        yield from wrong_decimal(self._fields, "excess", stated)
        excesses = dict(enumerate(self._excesses(word), 1))
        actual = excesses.get(self._fields.get("factor", int), ZERO)
        if sign(actual) == 0 or not is_zero(actual - stated):
            yield "the factor does not pass its limit by the excess that is stated"

    def places(self) -> Iterator[str]:
        """Check that each word is within the limits or, with none, has no needless full turn."""
        record = self._record
        for word in self._words:
            if record.limits is not None:
                for number, excess in enumerate(self._excesses(word), 1):
                    if sign(excess) > 0 and not self._is_within_tolerance(excess):
                        yield f"factor {number} of {word.name} is outside its limit"
            elif record.near is not None:
                for aim, turn in zip(record.near, abridged(word.listed), strict=False):
                    if sign(absolute(turn.angle - aim) - self._half_period) > 0:
                        yield f"a full turn would bring {word.name} nearer to the angles given"

    @property
    def _half_period(self) -> Real:
        """Return half the angle of the least turn that changes nothing."""
        if self._record.su2:
            return 2 * PI
        return PI

    def factors(self) -> Iterator[str]:
        """Check each factor on its own, and that no two neighbours have the same axis."""
        signed = self._fields.flag("signed")
        for word in self._words:
            for number, (turn, _) in enumerate(turns_of(word.listed), 1):
                yield from self._factor(turn, signed, f" of item {number} in {word.name}")
            if any(a == b for a, b in pairwise(abridged_axes(word.listed))):
                yield f"the axes of {word.name} do not alternate"

    def _factor(self, turn: StoredTurn, signed: bool, where: str) -> Iterator[str]:
        """Check that the figures of one factor agree, and that its angle is in range."""
        time = turn.fields.number("time")
        yield from wrong_decimal(turn.fields, "angle", turn.angle, where)
        yield from wrong_decimal(turn.fields, "time", time, where)
        degrees = turn.fields.optional("angle_degrees", str)
        if degrees:
            stated = turn.fields.inner({"degrees_decimal": degrees}, "a factor")
            yield from wrong_decimal(stated, "degrees", turn.angle * 180 / PI, where)
        if not is_zero_sum_of_arcs(time * self._record.axes.speeds[turn.axis - 1] - turn.angle):
            yield f"the time{where} is not its angle over the axis's length"
        if not self._record.is_placed and not self._is_in_range(turn.angle, signed):
            yield f"the angle{where} is outside its range"

    def _is_in_range(self, angle: Real, signed: bool) -> bool:
        """Say whether an angle is in [0, 2π), or (−π, π] if signed. SU(2) doubles each end."""
        half_period = self._half_period
        if signed:
            return sign(angle + half_period) > 0 and sign(angle - half_period) <= 0
        return sign(angle) >= 0 and sign(angle - 2 * half_period) < 0

    def product(self) -> Iterator[str]:
        """Check that each word gives the goal, or misses it by the error that is stated."""
        record = self._record
        may_fall_short = record.max_factors is not None and not record.quickest
        for word in self._words:
            if not _states_an_error(word.error_fields):
                if not word.product.is_exact():
                    yield f"{word.name} does not multiply to the target"
                continue
            error = word.product.error()
            yield from wrong_decimal(word.error_fields, "error", error, f" for {word.name}")
            if not may_fall_short and not self._is_within_tolerance(error):
                yield f"the error of {word.name} is beyond the tolerance"

    def multiplier(self) -> Iterator[str]:
        """Check the multiplier of each word that states one."""
        for word, owner in zip(self._words, self._record.owners, strict=True):
            if isinstance(word.product, Stationary) and not word.product.fits_its_multiplier:
                yield f"multiplier_squared does not give the angles of {word.name}"
            if owner.has("multiplier_squared_decimal"):
                stated = owner.number("multiplier_squared")
                yield from wrong_decimal(owner, "multiplier_squared", stated, f" for {word.name}")

    def exactness(self) -> Iterator[str]:
        """Check the field "exact"."""
        is_exact = self._fields.get("exact", bool)
        has_an_error = _states_an_error(self._fields)
        is_measured = self._fields.has("measured")
        if is_exact:
            if has_an_error:
                yield "the result is marked exact, but states an error"
            elif is_measured:
                yield "the result is marked exact, but its target replaces a measured matrix"
        elif not (has_an_error or is_measured or may_be_rounded(self._record)):
            yield "the result is marked inexact, but it has no error and its input is exact"

    def totals(self) -> Iterator[str]:
        """Check the total time and the phase."""
        fields = self._fields
        goal = self._record.goal
        times = []
        for turn, repeat in turns_of(self._record.words[0]):
            times.append(absolute(turn.fields.number("time")) * repeat)
        yield from wrong_decimal(fields, "total_time", fields.number("total_time"))
        if not is_zero_sum_of_arcs(total(times) - fields.number("total_time")):
            yield "total_time is not the sum of the times"
        if self._record.su2 and isinstance(goal, Target):
            if not is_zero(fields.number("phase") - goal.phase):
                yield "the phase is not that of the target"
            yield from wrong_decimal(fields, "phase", fields.number("phase"))

    def noise(self) -> Iterator[str]:
        """Check that some factor is 0, if the record says that noise was removed."""
        has_a_zero = any(len(word.solved) < len(word.listed) for word in self._words)
        if self._record.is_denoised and not has_a_zero:
            yield "the result is marked noise_removed, but none of its angles is 0"

    def count(self) -> Iterator[str]:
        """Check what is said about the length, short of whether it is the least."""
        record = self._record
        count = self._fields.get("count", int)
        if any(length_of(word) != count for word in record.words):
            yield "the count is not the number of factors listed"
        elif record.shape and not all(map(self._has_the_shape, record.words)):
            yield "the word does not have the shape stated"
        if record.max_factors is not None and count > record.max_factors:
            yield "the word is longer than max_factors"
        may_be_longer = record.max_factors is not None or record.has_any_length
        if record.quickest and not may_be_longer and count != self._claimed_fewest:
            yield "the count is not the fewest, and no max_factors allows more"

    def fewest(self) -> Iterator[str]:
        """Check that no shorter word would do."""
        record = self._record
        most = record.max_factors
        if record.quickest:  # there it bounds the search for a quicker word, and allows no error
            most = None
        if record.tolerance is None and most is None:
            return self._fewest_exactly()
        return self._fewest_with_an_error(most)

    def _fewest_exactly(self) -> Iterator[str]:
        count = self._claimed_fewest
        fewest = self._distances.fewest_exactly()
        if fewest is not None:
            if fewest != count:
                yield f"the fewest factors are {fewest}, not {count}"
        elif count > 0 and is_zero(self._distances.nearest(count - 1)):
            yield f"fewer than {count} factors suffice"

    def _fewest_with_an_error(self, most: int | None) -> Iterator[str]:
        """Check the count of a word that may miss, by a tolerance or for lack of factors."""
        distances = self._distances
        count = self._claimed_fewest
        allowed = self._record.tolerance
        if allowed is None:
            allowed = ZERO
        if most is not None:
            allowed = greatest([allowed, distances.nearest(max(most, 0))])
            if sign(distances.nearest(count) - allowed) > 0:
                yield f"a word of at most {most} factors comes nearer"
        elif self._record.quickest and sign(distances.nearest(count) - allowed) > 0:
            yield f"{count} factors do not come near enough"
        if count > 0 and sign(distances.nearest(count - 1) - allowed) <= 0:
            yield f"fewer than {count} factors come near enough"

    def nearest(self) -> Iterator[str]:
        """Check that a word with an error is the nearest of its length, or of the shape asked for.

        One from which noise was removed must be the nearest of its shape without its zero angles.
        One that may have been moved into gimbal lock need only be within the tolerance.
        """
        if self._record.is_placed:
            return
        for word in self._words:
            if self._record.is_denoised and _is_locked_at_a_half_turn(word.listed):
                continue
            length = length_of(word.solved)
            if length > 0 and _states_an_error(word.error_fields) and not self._is_nearest(word):
                yield f"{word.name} is not the nearest one with {length} factors"

    def _is_nearest(self, word: _Word) -> bool:
        gap = self._distances.of_word(word.solved)
        if sign(gap) <= 0:  # its own shape reaches the goal
            return False
        if not self._record.shape:
            least = self._distances.least(length_of(word.solved))
            if sign(least - gap) < 0:  # another shape comes nearer
                return False
        return _has_error(word.product, gap)

    def boundary(self) -> Iterator[str]:
        """Check the field "on_boundary"."""
        if not self._record.states_its_boundary:
            return
        actual = self._distances.is_on_boundary(self._claimed_fewest, self._record.shape)
        if actual != self._fields.get("on_boundary", bool):
            yield f"on_boundary should be {str(actual).lower()}"

    def gimbal_lock(self) -> Iterator[str]:
        """Check the field "gimbal_lock", whose absence says that there is no exact lock.

        Where noise was removed, a lock within the noise is a lock. A result does not record the
        noise, but only a tolerance that is at least as large. So if it has the field, that is held
        to the tolerance. If it has not, a lock within the tolerance may be beyond the noise.
        """
        distances = self._distances
        if not isinstance(distances, ChainDistances):
            return
        shape = self._record.shape
        if shape and self._record.is_denoised and self._fields.has("gimbal_lock"):
            is_locked = len(shape) > 2 and self._is_within_tolerance(distances.from_lock(shape))
        else:
            is_locked = distances.is_locked(self._claimed_fewest, shape)
        if is_locked != self._fields.flag("gimbal_lock"):
            yield f"gimbal_lock should be {str(is_locked).lower()}"
