"""The public Axes, and `sign`."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NoReturn

from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.views import axes_json, axes_latex
from symeuler._document import to_sympy
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.measured import default_tolerance
from symeuler._input.values.numbers import NumberReader
from symeuler._input.values.sources import Source, coarsest
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.many_axes import widest_of
from symeuler._rotations.pair.count import check_countable
from symeuler._trusted import exact
from symeuler._trusted.errors import InputError

if TYPE_CHECKING:
    from sympy import Expr, ImmutableMatrix

ONE_WAY = "give the axes in one way: as an Axes, or by angle, by rho, or by axis1 and axis2"


class Frozen(KeepsWork):
    def __setattr__(self, name: str, _: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable, so {name} cannot be set")


class Axes(Frozen):
    """Two to nine axes, not all parallel. Each is an angular velocity: its length is its speed.

    Vectors and numbers may be text, sequences, or NumPy or SymPy objects. `speeds=(a, b)` sets the
    lengths. `delta` and `order` are for two axes.

    >>> Axes("z", [1, 0, 1]).delta
    pi/4
    >>> Axes.from_angle("30deg").order
    7
    """

    _all: AxisSet
    _uncertainty: Fraction | None

    def __init__(self, axis1: object, axis2: object, *more: object, speeds: object = None) -> None:
        vars(self).update(vars(self._read("vectors", [axis1, axis2, *more], speeds)))

    @classmethod
    def _of(cls, given: AxisSet, *sources: Source) -> Axes:
        check_countable(widest_of(given))
        axes = cls.__new__(cls)
        vars(axes).update(_all=given, _uncertainty=coarsest(*sources))
        return axes

    @classmethod
    def _read(cls, form: str, values: list[object], speeds: object) -> Axes:
        source = AxesSource.of(form, values, speeds)
        given, uncertainty = source.read(NumberReader()), coarsest(*source.sources)
        pair = widest_of(given)
        # A float ρ or a small float angle is precise however close the axes are. The rest are not.
        cancels = form in ("vectors", "generators") or (form == "angle" and pair.flip < 0)
        if (
            cancels
            and uncertainty
            and exact.sign(pair.sin_delta - default_tolerance(uncertainty)) <= 0
        ):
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
        """(0, 0, 1) and (sin δ, 0, cos δ), for 0 < δ < π. Radians, unless marked as in "60deg"."""
        return cls._read("angle", [angle], speeds)

    @classmethod
    def from_rho(cls, rho: object, *, speeds: object = None) -> Axes:
        """The paper's Z₁ = S₁₂ and Z₂ = ρS₁₂ + S₂₃: the axes (0, 0, −1) and (−1, 0, −ρ)."""
        return cls._read("rho", [rho], speeds)

    @classmethod
    def from_generators(cls, Z1: object, Z2: object, *more: object, speeds: object = None) -> Axes:
        """From skew-symmetric matrices hat(ω), or Hamiltonians ω·σ/2 (or −i times those)."""
        return cls._read("generators", [Z1, Z2, *more], speeds)

    @property
    def vectors(self) -> tuple[ImmutableMatrix, ...]:
        """The angular velocities, as SymPy column matrices."""
        import sympy

        return tuple(sympy.ImmutableMatrix(list(map(to_sympy, v))) for v in self._all.vectors)

    @property
    def delta(self) -> Expr:
        """The angle between the two lines, in (0, π/2], as a SymPy expression."""
        return to_sympy(self._pair.delta)

    @property
    def order(self) -> int:
        """The order of generation: the most factors that any rotation needs.

        For axes given as floats, that is within the default tolerance, as in `factor`.
        """
        if self._uncertainty is None:
            return self._pair.order
        return self._pair.order_within(default_tolerance(self._uncertainty))

    def __repr__(self) -> str:
        texts = (repr(f"[{', '.join(axis)}]") for axis in axes_json(self._all))
        return f"Axes({', '.join(texts)})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Axes) and axes_json(self._all) == axes_json(other._all)

    def __hash__(self) -> int:
        return hash(repr(self))

    def _repr_latex_(self) -> str:
        return axes_latex(self._all)


def axes_of_a_family(axes: object, speeds: object, **ways: object) -> AxesSource | AxisSet | None:
    """From an Axes or, with parameters, a list of vectors, `angle`, `rho`, `axis1` and `axis2`."""
    forms = {
        "angle": [ways["angle"]],
        "rho": [ways["rho"]],
        "vectors": [ways["axis1"], ways["axis2"]],
    }
    if isinstance(axes, list | tuple) and ways["axis1"] is ways["axis2"] is None:
        forms["vectors"], axes = list(axes), None
    given = [form for form, parts in forms.items() if any(part is not None for part in parts)]
    if len(given) + (axes is not None) > 1 or (not given and speeds is not None):
        raise InputError(ONE_WAY)
    if given:
        return AxesSource.of(given[0], forms[given[0]], speeds)
    return None if axes is None else checked_axes(axes)._all


def checked_axes(axes: object) -> Axes:
    if not isinstance(axes, Axes):
        raise InputError(
            f'axes must be an Axes, such as Axes.from_angle("60deg"), not a {type(axes).__name__}'
        )
    return axes
