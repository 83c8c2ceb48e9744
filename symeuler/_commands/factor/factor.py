"""`factor` and `min_factors`."""

from __future__ import annotations

from dataclasses import replace

from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.common.rotation import target_of
from symeuler._commands.factor.factorisation import Factorisation, OutOfReach, Shortfall
from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.measured import default_tolerance
from symeuler._input.values.sources import Source
from symeuler._input.values.states import read_state
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import IDENTITY
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.question import Question
from symeuler._rotations.solving import answer_to, count
from symeuler._trusted import exact
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.functions import lesser
from symeuler._trusted.limits import checked_digits, whole_number, work_limit


def factor(
    target: object = None,
    axes: Axes | None = None,
    *,
    digits: int = 15,
    all: bool = False,
    shape: str | int | None = None,
    signed: bool = False,
    group: str = "so3",
    tolerance: object = None,
    max_factors: int | None = None,
    quickest: bool = False,
    from_: object = None,
    to: object = None,
    work: int | None = None,
) -> Factorisation:
    """The fewest alternating turns about `axes` whose product is `target`.

    `target` is text in the value language, a `Rotation`, a SymPy matrix or quaternion, a NumPy
    array or a SciPy `Rotation`. Factors are listed from left to right, so the last acts first.
    Angles lie in (0, 2π). Of the shortest words in the paper's half-turn form, the result is the
    one with the least total time, and on a tie the one with axis 1 leftmost. More than two axes may
    come in any order.

    digits: significant digits in text, JSON and LaTeX.
    all: show every optimal shape and branch.
    shape: exactly these axes, such as "121". Raises `OutOfReach` if they do not suffice.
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
        axes, digits = checked_axes(axes), checked_digits(digits)
        question = ask(target, axes, group, tolerance, (from_, to), max_factors, signed, shape)
        found = answer_to(_for_the_quickest(question) if quickest else question, digits, bool(all))
        if isinstance(found, Form):
            raise OutOfReach(Shortfall(axes, question, found, digits))
        return Factorisation(axes, found)


def _for_the_quickest(question: Question) -> Question:
    refused = {
        "needs two axes": len(question.axes.units) > 2,
        "is for turns one way: with signed angles, the inner ones need not be equal, so the search "
        "would not be complete": question.signed,
        "is for the group so3: in su2 the sign can cost a full turn, which the search does not "
        "weigh": question.su2,
        "is for a rotation: two states leave it free, so the search would not be complete": (
            question.states
        ),
        "chooses among all shapes, so give a number of factors in place of one": question.shape,
    }
    for reason in (reason for reason, applies in refused.items() if applies):
        raise InputError(f"quickest {reason}")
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
    """The count of `factor`, without the angles.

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
    """Read and check the arguments."""
    axes = checked_axes(axes)
    su2 = is_su2(group)
    if max_factors is not None:
        max_factors = whole_number(max_factors, "max_factors", 0)
        if shape is not None or tolerance is not None:
            raise InputError(
                "max_factors fixes the length, so give neither a shape nor a tolerance with it"
            )
    states = None
    if any(end is not None for end in ends):
        read, states = _transfer(target, ends, axes, su2)
    elif target is None:
        raise InputError("there is no target: give a rotation, or two states with --from and --to")
    else:
        read = target_of(target, axes)
    if su2:
        if not read.target.signed:
            raise InputError(
                "a 3x3 rotation has no sign, so it is no element of SU(2); "
                "give a gate, a quaternion or a 2x2 unitary, or use the group so3"
            )
        read = replace(read, target=read.target.with_principal_phase())
    noise = _default_tolerance(read, axes)
    allowed = noise if tolerance is None else read_tolerance(tolerance)
    if noise is not None and allowed is not None and tolerance is not None:
        noise = lesser(noise, allowed) if exact.sign(allowed) else None
    chosen = None if shape is None else checked_shape(shape, len(axes._all.units))
    question = Question(
        axes._all, su2, bool(signed), read, allowed, tolerance is None, max_factors, chosen, states
    )
    return replace(question, noise=noise)


def _transfer(
    target: object, ends: tuple[object, object], axes: Axes, su2: bool
) -> tuple[ReadTarget, tuple[Vector, Vector]]:
    if target is not None or any(end is None for end in ends):
        raise InputError("give either a target, or both --from and --to")
    if su2:
        raise InputError(
            "a state is a direction on the Bloch sphere and has no "
            "phase, so leave out the group su2"
        )
    if len(axes._all.units) > 2:
        raise InputError("a change of state needs two axes; with more, give a rotation")
    start, end = map(Source.of, ends)
    both = Source.made_of(f"{start.text} to {end.text}", start, end)
    read = ReadTarget(
        IDENTITY, None, both.text, uncertainty=both.uncertainty, as_given=not both.rounded
    )
    return read, (read_state(start), read_state(end))


def is_su2(group: object) -> bool:
    if not isinstance(group, str) or group.lower() not in ("so3", "su2"):
        raise InputError("the group must be so3 or su2")
    return group.lower() == "su2"


def read_tolerance(tolerance: object) -> Real:
    angle = Source.of(tolerance).number()
    if exact.sign(angle) < 0:
        raise InputError("the tolerance is negative; it is an angle, so give 0 or more")
    return angle


def _default_tolerance(read: ReadTarget, axes: Axes) -> Real | None:
    uncertainties = [h for h in (read.uncertainty, axes._uncertainty) if h is not None]
    return default_tolerance(max(uncertainties)) + read.distance if uncertainties else None


def read_shape(shape: object) -> Shape:
    """Of two axes."""
    return Shape.of(checked_shape(shape, 2))
