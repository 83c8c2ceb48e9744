"""This module has `factor` and `min_factors`, and reads their arguments into a `Question`."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from symeuler._commands.common.public_axes import Axes, checked_axes, with_letters_read
from symeuler._commands.common.rotation import target_of
from symeuler._commands.common.shape_letters import names_euler_angles
from symeuler._commands.factor.factorisation import (
    ExcessReport,
    Factorisation,
    OutOfReach,
    ShortfallReport,
)
from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.measured import default_tolerance
from symeuler._input.values.range_reading import read_limits, read_near
from symeuler._input.values.sources import Source
from symeuler._input.values.states import read_state
from symeuler._rotations.geometry.read_target import NO_SIGN, ReadTarget
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import IDENTITY, States
from symeuler._rotations.pair.answer import Shortfall
from symeuler._rotations.pair.question import Question
from symeuler._rotations.placing import OutsideLimits
from symeuler._rotations.solving import chosen_answer, count
from symeuler._trusted import exact
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.functions import lesser
from symeuler._trusted.limits import checked_digits, whole_number, work_limit
from symeuler._trusted.syntax.tree import Node

NEEDS_A_SHAPE = "near, limits and continuous choose among the words of one shape, so give a shape"


def factor(
    target: object = None,
    axes: Axes | None = None,
    *,
    digits: int = 15,
    decimals: bool = False,
    all: bool = False,
    shape: str | int | None = None,
    near: object = None,
    limits: object = None,
    signed: bool = False,
    group: str = "so3",
    tolerance: object = None,
    max_factors: int | None = None,
    quickest: bool = False,
    from_: object = None,
    to: object = None,
    work: int | None = None,
) -> Factorisation:
    """Return the fewest alternating turns about `axes` whose product is `target`.

    `target` is text in the value language, a `Rotation`, a SymPy matrix or quaternion, a NumPy
    array or a SciPy `Rotation`. Factors are listed from left to right, so the last acts first.
    Angles lie in (0, 2π). Of the shortest words in the paper's half-turn form, the result is the
    one with the least total time, and on a tie the one with axis 1 leftmost. More than two axes may
    come in any order.

    digits: significant digits in text, JSON and LaTeX.
    decimals: leave the closed forms out of those, which is far quicker. A property such as `angle`
        still finds its form when it is read.
    all: show every optimal shape and branch.
    shape: exactly these axes, such as "121". Raises `OutOfReach` if they do not suffice. In
        letters, such as "zyx", it needs no `axes`, and three give the usual Euler angles.
    near: an angle for each factor of the shape. The result is the word that is nearest to them.
    limits: a range for each, such as "-pi..pi" or a pair. Raises `OutOfReach` if no word fits them.
    signed: angles in (−π, π].
    group: "su2" makes the sign of a unitary count, and reports its phase.
    tolerance: the fewest factors within this angle of the target.
    max_factors: the nearest rotation that so many factors reach.
    quickest: the least total time among all the shortest words, or all of at most `max_factors`.
    from_, to: in place of a target, two directions or qubit states such as "|0>".
    work: a multiple of the default work limit.

    >>> result = factor("H", Axes.from_angle("120deg"))
    >>> [(f.axis, f.angle) for f in result.factors]
    [(1, pi - atan(sqrt(2))), (2, pi - acos(1/3)), (1, pi - atan(sqrt(2)))]
    """
    with work_limit(work):
        is_euler = names_euler_angles(shape)
        axes, shape = with_letters_read(axes, shape)
        axes = checked_axes(axes)
        digits = checked_digits(digits)
        asks_for_the_nearest = max_factors is not None and not quickest
        if asks_for_the_nearest and (shape is not None or tolerance is not None):
            raise InputError(
                "max_factors or max_switches fixes the length, so give neither "
                "a shape nor a tolerance with it"
            )
        question = ask(target, axes, group, tolerance, (from_, to), max_factors, signed, shape)
        if decimals:
            question = replace(question, decimals=True)
        if is_euler and to is None:
            question = replace(question, is_euler=True)
        if near is not None or limits is not None:
            question = _with_places(question, near, limits)
        if quickest:
            question = _for_the_quickest(question)
        found = chosen_answer(question, digits, bool(all))
        if isinstance(found, Shortfall):
            raise OutOfReach(ShortfallReport(axes, found))
        if isinstance(found, OutsideLimits):
            raise OutOfReach(ExcessReport(axes, found))
        return Factorisation(axes, found)


def _with_places(question: Question, near: object, limits: object) -> Question:
    """Return the question with the angles that its word is to be near, and with their limits."""
    if not question.shape:
        raise InputError(NEEDS_A_SHAPE)
    if question.states:
        raise InputError("near and limits are for a rotation, and not for a change of state")
    length = len(question.shape)
    if near is not None:
        question = replace(question, near=read_near(near, length))
    if limits is not None:
        question = replace(question, limits=read_limits(limits, length))
    return question


def _for_the_quickest(question: Question) -> Question:
    """Return the question for the quickest word, or refuse one that the search cannot answer."""
    if question.shape:
        raise InputError(
            "quickest chooses among all shapes, so give a number of factors in place of one"
        )
    if len(question.axes.units) > 2:
        raise InputError("quickest needs two axes")
    return replace(question, quickest=True)


def min_factors(
    target: object = None,
    axes: Axes | None = None,
    *,
    group: str = "so3",
    tolerance: object = None,
    from_: object = None,
    to: object = None,
    work: int | None = None,
) -> int:
    """Return the count of `factor`, without the angles.

    >>> axes = Axes.from_angle("30deg")
    >>> min_factors("Rx(acos(1/3))", axes), min_factors("Rx(acos(1/3) + 10^-300)", axes)
    (3, 4)
    """
    with work_limit(work):
        return count(ask(target, axes, group, tolerance, (from_, to)))


def ask(
    target: object,
    axes: object,
    group: str = "so3",
    tolerance: object = None,
    ends: tuple[object, object] = (None, None),
    max_factors: int | None = None,
    signed: bool = False,
    shape: str | int | None = None,
) -> Question:
    """Read and check the arguments of `factor`. `ends` are its `from_` and `to`."""
    axes = checked_axes(axes)
    su2 = is_su2(group)
    if max_factors is not None:
        max_factors = whole_number(max_factors, "max_factors", 0)

    start, end = ends
    states = None
    state_trees: tuple[Node, ...] = ()
    if start is not None or end is not None:
        _check_change_of_state(target, ends, axes, su2)
        read, states, state_trees = _read_change_of_state(Source.of(start), Source.of(end))
    else:
        read = _read_rotation(target, axes, su2)

    noise = _default_tolerance(read, axes)
    allowed = noise
    if tolerance is not None:
        allowed = read_tolerance(tolerance)
        noise = _noise_within(noise, allowed)

    spelled_shape = None
    if shape is not None:
        spelled_shape = checked_shape(shape, len(axes._all.units))
    return Question(
        axes=axes._all,
        su2=su2,
        signed=bool(signed),
        read=read,
        tolerance=allowed,
        default_tolerance=tolerance is None,
        max_factors=max_factors,
        shape=spelled_shape,
        states=states,
        noise=noise,
        state_trees=state_trees,
    )


def _read_rotation(target: object, axes: Axes, su2: bool) -> ReadTarget:
    """Read the target. In SU(2) it must have a sign, and is given its principal phase."""
    if target is None:
        raise InputError("there is no target: give a rotation, or two states with --from and --to")
    read = target_of(target, axes)
    if not su2:
        return read
    if not read.target.signed:
        raise InputError(NO_SIGN)
    return replace(read, target=read.target.with_principal_phase())


def _check_change_of_state(
    target: object, ends: tuple[object, object], axes: Axes, su2: bool
) -> None:
    """Refuse the arguments that do not go with two states."""
    if target is not None or any(end is None for end in ends):
        raise InputError("give either a target, or both --from and --to")
    if su2:
        raise InputError(
            "a state is a direction on the Bloch sphere and has no "
            "phase, so leave out the group su2"
        )
    if len(axes._all.units) > 2:
        raise InputError("a change of state needs two axes; with more, give a rotation")


class _ChangeOfState(NamedTuple):
    """These are the fields of a `Question` that two states fill."""

    read: ReadTarget
    states: States
    state_trees: tuple[Node, ...]


def _read_change_of_state(start: Source, end: Source) -> _ChangeOfState:
    """Read two states. The identity stands in for the target, and carries their description."""
    both = Source.made_of(f"{start.text} to {end.text}", start, end)
    read = ReadTarget(
        IDENTITY, None, both.text, uncertainty=both.uncertainty, as_given=not both.rounded
    )
    states = States(read_state(start), read_state(end))
    trees = []
    for state in (start, end):
        is_a_ket = state.text.startswith("|")  # a name such as |0>, which has no tree
        if not is_a_ket:
            trees.append(state.node)
    return _ChangeOfState(read, states, tuple(trees))


def is_su2(group: object) -> bool:
    """Say whether the group is SU(2), and refuse any but that and SO(3)."""
    if not isinstance(group, str) or group.lower() not in ("so3", "su2"):
        raise InputError("the group must be so3 or su2")
    return group.lower() == "su2"


def read_tolerance(tolerance: object) -> Real:
    """Return a tolerance as an angle of 0 or more."""
    angle = Source.of(tolerance).number()
    if exact.sign(angle) < 0:
        raise InputError("the tolerance is negative; it is an angle, so give 0 or more")
    return angle


def _default_tolerance(read: ReadTarget, axes: Axes) -> Real | None:
    """Return the tolerance that a measured target or measured axes call for, or else None."""
    uncertainties = [h for h in (read.uncertainty, axes._uncertainty) if h is not None]
    if not uncertainties:
        return None
    return default_tolerance(max(uncertainties)) + read.distance


def _noise_within(noise: Real | None, tolerance: Real) -> Real | None:
    """Return how much may count as noise under the user's tolerance. With 0, nothing does."""
    if noise is None or exact.sign(tolerance) == 0:
        return None
    return lesser(noise, tolerance)


def read_shape(shape: object) -> Shape:
    """Return the shape, such as 121, of a word about two axes."""
    return Shape.of(checked_shape(shape, 2))
