"""`factor` and `min_factors`."""

from __future__ import annotations

import re
from dataclasses import replace

from symeuler import _exact, _limits
from symeuler._api.factorisation import Factorisation, OutOfReach, Shortfall
from symeuler._api.rotation import target_of
from symeuler._api.values import Axes, checked_axes
from symeuler._errors import InputError, excerpt
from symeuler._exact import Real
from symeuler._geometry.shape import Shape
from symeuler._geometry.target import IDENTITY
from symeuler._geometry.vectors import Vector
from symeuler._limits import checked_digits, whole_number, work_limit
from symeuler._reading.inputs import ReadTarget, Source
from symeuler._reading.measured import default_tolerance
from symeuler._reading.states import read_state
from symeuler._solver.answer import Answer
from symeuler._solver.factorise import Gap, Problem
from symeuler._solver.question import Question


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
    from_: object = None,
    to: object = None,
    work: int | None = None,
) -> Factorisation:
    """The fewest alternating turns about `axes` whose product is `target`.

    `target` is text in the value language, a `Rotation`, a SymPy matrix or quaternion, a NumPy
    array or a SciPy `Rotation`. Factors are listed from left to right, so the last acts first.
    Angles lie in (0, 2π). Of the shortest words in the paper's half-turn form, the result is the
    one with the least total time, and on a tie the one with axis 1 leftmost.

    digits: significant digits in text, JSON and LaTeX.
    all: show every optimal shape and branch.
    shape: exactly these axes, such as "121". Raises `OutOfReach` if they do not suffice.
    signed: angles in (−π, π].
    group: "su2" makes the sign of a unitary count, and reports its phase.
    tolerance: the fewest factors within this angle of the target.
    max_factors: the nearest rotation that so many factors reach.
    from_, to: in place of a target, two directions or qubit states such as "|0>".
    work: a multiple of the default work limit.

    >>> result = factor("H", Axes.from_angle("120deg"))
    >>> [(f.axis, f.angle) for f in result.factors]
    [(1, pi - atan(sqrt(2))), (2, pi - acos(1/3)), (1, pi - atan(sqrt(2)))]
    """
    with work_limit(work):
        axes, digits = checked_axes(axes), checked_digits(digits)
        question = ask(target, axes, group, tolerance, (from_, to), max_factors, signed, shape)
        solved = question.solved()
        if isinstance(solved, Gap):
            gap = question.approach.derivation(solved.shape).form(solved.angle)
            raise OutOfReach(Shortfall(question, gap, digits))
        return Factorisation(axes, Answer(question, solved, digits, bool(all)))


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
        return ask(target, axes, group, tolerance, (from_, to)).count()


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
    problem = Problem(axes._pair, is_su2(group), bool(signed))
    if max_factors is not None:
        max_factors = whole_number(max_factors, "max_factors", 0)
        if shape is not None or tolerance is not None:
            raise InputError(
                "max_factors fixes the length, so give neither a shape nor a tolerance with it"
            )
    states = None
    if any(end is not None for end in ends):
        read, states = _transfer(target, ends, problem)
    elif target is None:
        raise InputError("there is no target: give a rotation, or two states with --from and --to")
    else:
        read = target_of(target, axes)
    if problem.su2:
        if not read.target.signed:
            raise InputError(
                "a 3x3 rotation has no sign, so it is no element of SU(2); "
                "give a gate, a quaternion or a 2x2 unitary, or use the group so3"
            )
        read = replace(read, target=read.target.with_principal_phase())
    allowed = _default_tolerance(read, axes) if tolerance is None else read_tolerance(tolerance)
    chosen = None if shape is None else read_shape(shape)
    return Question(problem, read, allowed, tolerance is None, max_factors, chosen, states)


def _transfer(
    target: object, ends: tuple[object, object], problem: Problem
) -> tuple[ReadTarget, tuple[Vector, Vector]]:
    if target is not None or any(end is None for end in ends):
        raise InputError("give either a target, or both --from and --to")
    if problem.su2:
        raise InputError(
            "a state is a direction on the Bloch sphere and has no "
            "phase, so leave out the group su2"
        )
    start, end = map(Source.of, ends)
    both = Source.made_of(f"{start.text} to {end.text}", start, end)
    read = ReadTarget(IDENTITY, both.text, uncertainty=both.uncertainty, as_given=not both.rounded)
    return read, (read_state(start), read_state(end))


def is_su2(group: object) -> bool:
    if not isinstance(group, str) or group.lower() not in ("so3", "su2"):
        raise InputError("the group must be so3 or su2")
    return group.lower() == "su2"


def read_tolerance(tolerance: object) -> Real:
    angle = Source.of(tolerance).number()
    if _exact.sign(angle) < 0:
        raise InputError("the tolerance is negative; it is an angle, so give 0 or more")
    return angle


def _default_tolerance(read: ReadTarget, axes: Axes) -> Real | None:
    uncertainties = [h for h in (read.uncertainty, axes._uncertainty) if h is not None]
    return default_tolerance(max(uncertainties)) + read.distance if uncertainties else None


def read_shape(shape: object) -> Shape:
    text = str(shape).strip()
    if len(text) > _limits.SHAPE:
        raise InputError(f"a shape may have at most {_limits.SHAPE:,} factors")
    if not text or not re.fullmatch("2?(12)*1?", text):
        raise InputError(
            f"'{excerpt(text)}' is no shape: list the axes 1 and 2 in turn, as in 121 or 2121"
        )
    return Shape(len(text), int(text[0]))
