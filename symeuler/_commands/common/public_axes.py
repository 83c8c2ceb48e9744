"""This module has the public class `Axes`, and reads the axes that a function is given."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NoReturn, TypeVar

from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.shape_letters import axes_named_by, in_letters
from symeuler._commands.common.views import axes_json, axes_latex
from symeuler._document import to_sympy
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.measured import default_tolerance
from symeuler._input.values.sources import Source, coarsest
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.many_axes import widest_of
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.pair.count import check_countable
from symeuler._trusted import exact
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.numbers.number_reader import NumberReader

if TYPE_CHECKING:
    from sympy import Expr, ImmutableMatrix

A = TypeVar("A")
ONE_WAY = "give the axes in one way: as an Axes, or by angle, by rho, or by axis1 and axis2"


class Frozen(KeepsWork):
    """No attribute of such an object can be set. Its own class fills them through `vars`."""

    def __setattr__(self, name: str, _: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable, so {name} cannot be set")


class Axes(Frozen):
    """These are two to nine axes, not all parallel.

    Each is an angular velocity: its length is its speed. Vectors and numbers may be text,
    sequences, or NumPy or SymPy objects. `speeds=(a, b)` sets the lengths. `delta` and `order` are
    for two axes.

    >>> Axes("z", [1, 0, 1]).delta
    pi/4
    >>> Axes.from_angle("30deg").order
    7
    """

    _all: AxisSet
    _uncertainty: Fraction | None  # of the floats that gave them, if any did

    def __init__(self, axis1: object, axis2: object, *more: object, speeds: object = None) -> None:
        read = self._read("vectors", [axis1, axis2, *more], speeds)
        vars(self).update(vars(read))

    @classmethod
    def _of(cls, given: AxisSet, *sources: Source) -> Axes:
        """Return axes that are already read, and are as precise as these sources."""
        check_countable(widest_of(given))
        axes = cls.__new__(cls)
        vars(axes).update(_all=given, _uncertainty=coarsest(*sources))
        return axes

    @classmethod
    def _read(cls, form: str, values: list[object], speeds: object) -> Axes:
        """Read the values of one form: "vectors", "generators", "angle" or "rho"."""
        source = AxesSource.of(form, values, speeds)
        given = source.read(NumberReader())
        if _may_be_parallel(form, widest_of(given), coarsest(*source.sources)):
            raise InputError(
                "the axes are parallel to within the precision of their floats; "
                "give axes in different directions, or give them exactly"
            )
        return cls._of(given, *source.sources)

    @property
    def _pair(self) -> AxisPair:
        return self._all.pair

    @classmethod
    def from_angle(cls, angle: object, *, speeds: object = None) -> Axes:
        """Return the axes (0, 0, 1) and (sin δ, 0, cos δ), for an angle δ between 0 and π.

        The angle is in radians, unless it is marked as in "60deg".
        """
        return cls._read("angle", [angle], speeds)

    @classmethod
    def from_rho(cls, rho: object, *, speeds: object = None) -> Axes:
        """Return (0, 0, −1) and (−1, 0, −ρ), which are the paper's Z₁ = S₁₂ and Z₂ = ρS₁₂ + S₂₃."""
        return cls._read("rho", [rho], speeds)

    @classmethod
    def from_generators(cls, Z1: object, Z2: object, *more: object, speeds: object = None) -> Axes:
        """Return the axes of generators.

        Each is a skew-symmetric matrix hat(ω), a Hamiltonian ω·σ/2, or −i times a Hamiltonian.
        """
        return cls._read("generators", [Z1, Z2, *more], speeds)

    @property
    def vectors(self) -> tuple[ImmutableMatrix, ...]:
        """Return the angular velocities, as SymPy column matrices."""
        import sympy

        return tuple(sympy.ImmutableMatrix(list(map(to_sympy, v))) for v in self._all.vectors)

    @property
    def delta(self) -> Expr:
        """Return the angle between the two lines, in (0, π/2], as a SymPy expression."""
        return to_sympy(self._pair.delta)

    @property
    def order(self) -> int:
        """Return the order of generation, which is the most factors that any rotation needs.

        For axes given as floats, that is within the default tolerance, as in `factor`.
        """
        if self._uncertainty is None:
            return self._pair.order
        return self._pair.order_within(default_tolerance(self._uncertainty))

    def __repr__(self) -> str:
        texts = [f"[{', '.join(axis)}]" for axis in axes_json(self._all)]
        return f"Axes({', '.join(map(repr, texts))})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Axes) and axes_json(self._all) == axes_json(other._all)

    def __hash__(self) -> int:
        return hash(repr(self))

    def _repr_latex_(self) -> str:
        return axes_latex(self._all)


def _may_be_parallel(form: str, pair: AxisPair, uncertainty: Fraction | None) -> bool:
    """Say whether the rounding of the floats that gave two axes could be all that parts them."""
    if not uncertainty:
        return False
    # A float ρ or a small float angle is precise however close the axes are. The rest are not.
    is_an_acute_angle = form == "angle" and pair.flip > 0
    if form == "rho" or is_an_acute_angle:
        return False
    return exact.sign(pair.sin_delta - default_tolerance(uncertainty)) <= 0


def axes_of_a_family(
    axes: object, speeds: object, *, angle: object, rho: object, axis1: object, axis2: object
) -> AxesSource | AxisSet | None:
    """Return the axes from the one way in which they are given, or None if they are not given.

    An `Axes` is already read. A list of vectors and the other ways may hold parameters, so they
    are returned unread.
    """
    vectors = [axis1, axis2]
    if isinstance(axes, list | tuple) and axis1 is None and axis2 is None:
        vectors = list(axes)
        axes = None
    ways: dict[str, list[object]] = {}
    if angle is not None:
        ways["angle"] = [angle]
    if rho is not None:
        ways["rho"] = [rho]
    if any(vector is not None for vector in vectors):
        ways["vectors"] = vectors
    if len(ways) == 1 and axes is None:
        form, values = ways.popitem()
        return AxesSource.of(form, values, speeds)
    if ways or speeds is not None:
        raise InputError(ONE_WAY)
    if axes is None:
        return None
    return checked_axes(axes)._all


def with_letters_read(axes: A, shape: str | int | None) -> tuple[A | Axes, str | int | None]:
    """Return the axes and the shape. A shape in letters is put in digits, and may give the axes.

    >>> with_letters_read(None, "zxz")
    (Axes('[0, 0, 1]', '[1, 0, 0]'), '121')
    """
    letters = in_letters(shape)
    if letters is None:
        return axes, shape
    if re.search(r"(.)\1", letters):
        raise InputError(f"'{excerpt(letters)}' is no shape: each letter must be unlike the last")
    if axes is None:
        return with_letters_read(Axes(*axes_named_by(letters)), letters)
    if isinstance(axes, list | tuple) and len(axes) > 1:
        units = Axes(*axes)._all.units
    else:
        units = checked_axes(axes)._all.units
    digits = {letter: _number_of(letter, units) for letter in letters}
    return axes, "".join(digits[letter] for letter in letters)


def _number_of(letter: str, units: Sequence[Vector]) -> str:
    """Return the digit of the first axis that has the direction of this letter."""
    for number, unit in enumerate(units, 1):
        if exact.is_zero(unit["xyz".index(letter)] - 1):
            return str(number)
    raise InputError(
        f"the shape names the axis {letter}, which is not among those given; a shape in letters "
        "needs no axes, and with other axes it is spelled in digits, as in 121"
    )


def checked_axes(axes: object) -> Axes:
    """Return the argument, or raise an InputError if it is no `Axes`."""
    if not isinstance(axes, Axes):
        raise InputError(
            f'axes must be an Axes, such as Axes.from_angle("60deg"), not a {type(axes).__name__}'
        )
    return axes
