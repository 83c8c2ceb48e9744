"""The forms of a word's angles, derived from the geometry and not from their expansions.

An angle is a sum of the arcs φ₁, φ₂, α, γ and t₂. Each is factored with δ and the target's angles
as symbols. Where that gives no short form, it is given by the law of cosines in θ, and θ, φ₁ and φ₂
by the target's quaternion (w, x, y, z) between the frames of the end axes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from symeuler._algebra.forms import joined_terms, settled, size
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.shrinking import linear_terms
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV, AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.geometry.vectors import Quaternion, apply, quaternion_product
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.law_of_cosines import Corners, Side
from symeuler._trusted.exact import (
    ONE,
    ZERO,
    Real,
    atan2,
    cos,
    rational,
    sin,
    symbol,
    symbols,
    total,
)
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import atan, unchecked_acos
from symeuler._trusted.exact.real import alike, walk

SHORT = 36  # tokens up to which a formula needs no names
_DIRECT = 48  # the same, for θ, φ₁ and φ₂, whose only other form needs the quaternion
_CORNER = 22  # the same, for a corner, whose law has about as many
_NAMELESS = 7
_ORDER = ("delta", "w", "x", "y", "z", "theta", "phi1", "phi2", "alpha", "gamma")


@dataclass(frozen=True, eq=False)
class Form:
    """A number as one formula, and as `staged`, in names that `definitions` give in order."""

    whole: Real
    staged: Real
    definitions: tuple[tuple[str, Real], ...] = ()
    keeps_names: bool = False  # however short the whole is

    @staticmethod
    def plain(x: Real) -> Form:
        return Form(x, x)

    def mapped(self, change: Callable[[Real], Real]) -> Form:
        whole = change(self.whole)
        return replace(self, whole=whole, staged=change(self.staged) if self.definitions else whole)


def _theta_of(q: Sequence[Real]) -> Real:
    w, x, y, z = q
    return 2 * atan(square_root((x**2 + y**2) / (w**2 + z**2)))


def _azimuths_of(q: Sequence[Real]) -> dict[str, tuple[Real, Real]]:
    w, x, y, z = q
    return {"phi1": (y * z - w * x, x * z + w * y), "phi2": (y * z + w * x, w * y - x * z)}


class Derivation(AngleTidier):
    """For the words of one shape. `cosine` is cos θ. A change of state has no `target`.

    With `tagged`, names carry the shape's two end axes, so that several shapes can share a page.
    """

    def __init__(
        self,
        axes: AxisPair,
        shape: Shape,
        cosine: Real,
        target: tuple[Target, View] | None,
        extent: Extent | None = None,
        tagged: bool = False,
    ) -> None:
        super().__init__(extent)
        self._arguments = axes, shape, cosine, target, extent, tagged
        self._axes, self._shape, self._cosine, self._target = axes, shape, cosine, target
        self._tag = f"{shape.left}{shape.right}" if tagged else ""
        self._forms: dict[Real, Form] = {}
        self._stages: dict[Real, tuple[str, Real]] = {}  # by arc: its role, and its staged form

    def __reduce__(self) -> tuple[Any, ...]:
        return Derivation, self._arguments  # what it remembers means nothing in another process

    @property
    def _has_a_quaternion(self) -> bool:
        return self._target is not None and not self._target[0].only_matrix

    def _arm(self) -> Side:
        cosine, sine = law_of_cosines.multiple(self._axes, self._shape.length - 2)
        return cosine, self.extent.absolute(sine)

    @property
    def _is_arm_open(self) -> bool:
        """Whether sin L may be negative, so that the laws need its size."""
        sine = law_of_cosines.multiple(self._axes, self._shape.length - 2)[1]
        return self.extent.absolute(sine) is not sine

    def form(self, angle: Real) -> Form:
        """Equal angles get one form."""
        for earlier, form in self._forms.items():
            if earlier is angle or self.extent.are_equal(earlier, angle):
                return form
        return self._forms.setdefault(angle, self._form(angle))

    def _form(self, angle: Real) -> Form:
        whole = self(angle)
        if not whole.args or size(whole) <= SHORT:
            return Form.plain(whole)
        parts, defined = [], dict[str, Real]()
        for q, term in linear_terms(angle):
            part = self.spellings(term)[0] if term.is_arc else term
            role, staged = self._stages.get(term, ("", part))
            if role in _ORDER and size(part) > _NAMELESS:
                defined[role], staged = staged, self.symbol(role)
            parts.append(staged * rational(q))
        staged = joined_terms(total(parts))
        if not defined and not symbols(staged) - symbols(whole):
            return Form.plain(whole)
        return Form(whole, staged, self._with_needed(staged, defined))

    def _with_needed(self, staged: Real, defined: dict[str, Real]) -> tuple[tuple[str, Real], ...]:
        for role in ("theta", "delta", *"wxyz"):
            if role not in defined and self._name(role) in symbols(staged, *defined.values()):
                defined[role] = self._definition(role)
        return tuple((self._name(role), defined[role]) for role in _ORDER if role in defined)

    def _definition(self, role: str) -> Real:
        if role == "theta":
            self.spellings(self._theta)
            return self._stages[self._theta][1]
        return self._axes.delta if role == "delta" else self._quaternion[0]["wxyz".index(role)]

    @cached_property
    def _parameters(self) -> set[str]:
        return (
            set() if self.extent.is_a_point else symbols(*self._axes.speeds, *self._arcs.values())
        )

    def _name(self, role: str) -> str:
        name = role + self._tag if role in ("theta", *"wxyz") else role
        return name + "_" if name in self._parameters else name

    def symbol(self, role: str) -> Real:
        """What is a parameter needs no other name."""
        own = self._definition(role) if role in ("delta", *"wxyz") else None
        return own if own is not None and own.is_symbol else symbol(self._name(role))

    @cached_property
    def _theta(self) -> Real:
        return unchecked_acos(self._cosine)

    def _triangle(self, cosine: Real, cos_multiple: Callable[[int], Real]) -> Triangle[Real]:
        near, arm, far = (cos_multiple(self._shape.length - k) for k in (3, 2, 1))
        return triangle(cosine, cos_multiple(1), near, arm, far)

    @cached_property
    def _arcs(self) -> dict[str, Real]:
        """Each arc by its role, built as the solver builds it: its cosine, or its two legs."""
        shape, arcs = self._shape, {"theta": self._cosine}
        if self._target:
            entry = self._target[1].entry
            arcs["phi1"] = Real("legs", (entry(shape, 1, 2), entry(shape, 0, 2)))
            arcs["phi2"] = Real("legs", (entry(shape, 2, 1), -entry(shape, 2, 0)))
        if shape.length >= 3:
            square, *legs = self._triangle(self._cosine, self._axes.cos_multiple)
            if square.args:
                height = square_root(square)
                arcs |= {
                    r: Real("legs", (height, x)) for r, x in zip(Corners._fields, legs, strict=True)
                }
        return arcs

    def found(self, arc: Real) -> list[Real]:
        legs = Real("legs", arc.args) if len(arc.args) == 2 else arc.args[0]
        _, places = alike([legs, *self._arcs.values()])
        role = next((r for r, x in self._arcs.items() if places[id(x)] == places[id(legs)]), None)
        if role is None:
            return super().found(arc)
        self.arcs.ring.prefer(self._axes.cos_delta)
        short = self._short_forms(role, arc)
        most = _CORNER if role in Corners._fields else _DIRECT
        # In a range, a form without atan2 is kept at any size, since it does not jump.
        if short and (size(short[0]) <= most or ("phi" in role and not self.extent.is_a_point)):
            self._stages[arc] = role, short[0]
            return short
        if role in Corners._fields:
            names = law_of_cosines.in_angles(
                self.symbol("theta"), self.symbol("delta"), self._shape.length, self._is_arm_open
            )
            whole, staged = self._by_law(role), getattr(names, role)
        elif not self._has_a_quaternion:
            sides = map(self.number, arc.args)
            whole = staged = (
                unchecked_acos(self._short_cosine) if role == "theta" else atan2(*sides)
            )
        else:
            whole, staged = self._by_quaternion(role, arc)
        self._stages[arc] = role, staged
        return short if short and size(short[0]) < size(whole) else [whole]

    def _short_forms(self, role: str, arc: Real) -> list[Real]:
        c = self._cosine
        theta = c, square_root((1 - c) * (1 + c))
        if role == "theta":
            # Only one, so that 2δ − θ does not turn into asin(…) − π/18 and hide the bound.
            return self.factored(arc, theta[1], c, ONE, above=True)[:1]
        if role not in Corners._fields:
            return self.factored(arc, arc.args[0], arc.args[1], theta[1])
        sides = self._triangle(c, lambda n: law_of_cosines.multiple(self._axes, n)[0])
        delta, arm = law_of_cosines.multiple(self._axes, 1), self._arm()
        leg = (
            delta[0] * (1 - c)
            if (role, self._shape.length) == ("alpha", 3)
            else getattr(sides, role)
        )
        radius = getattr(law_of_cosines.radii(theta, delta, arm), role)
        return self.factored(arc, square_root(sides.height_squared), leg, radius, above=True)

    @cached_property
    def _short_cosine(self) -> Real:
        direct = self.number(self._cosine)
        if not self._has_a_quaternion or size(direct) <= _DIRECT:
            return direct
        (w, x, y, z), norm = self._quaternion
        return (w**2 + z**2 - x**2 - y**2) / norm

    @cached_property
    def _corners(self) -> Corners:
        axes, n, c = self._axes, self._shape.length - 2, self._short_cosine
        has_no_arc = n > LONGEST_CHEBYSHEV or not any(x.is_arc for x in walk([axes.delta]))
        sin_arm = (
            sin(axes.delta * n)
            if has_no_arc
            else settled(law_of_cosines.multiple(self._axes, n)[1])
        )
        arm, sine = (axes.cos_multiple(n), self.extent.absolute(sin_arm)), square_root(1 - c**2)
        if size(c) <= _NAMELESS:
            sine, arm = (
                min(sine, self.number(sine), key=size),
                (self.shrink(arm[0]), self.shrink(arm[1])),
            )
        return law_of_cosines.by_cosines((c, sine), (axes.cos_delta, axes.sin_delta), arm)

    def _by_law(self, role: str) -> Real:
        law: Real = getattr(self._corners, role)
        if not self.extent.suits_an_arc(law.args[0]):
            sides = self._triangle(self._short_cosine, self._axes.cos_multiple)
            return atan2(square_root(sides.height_squared), getattr(sides, role))
        return law

    @cached_property
    def _quaternion(self) -> tuple[Quaternion, Real]:
        """With its squared length. One frame is the other, half-turned about the axes' bisector."""
        assert self._target is not None
        axes, norm = self._axes, self._target[0].norm
        w, *vector = map(self._component, self._target[0].quaternion)
        q = w, *apply(axes.frame(self._shape.left), (vector[0], vector[1], vector[2]))
        if self._shape.left != self._shape.right:
            s, c = sin(axes.delta / 2), cos(axes.delta / 2)
            if any(x.is_arc for x in walk([axes.delta])):
                s, c = settled(axes.sin_delta / (1 + axes.cos_delta)), ONE
                norm *= 1 + s**2
            q = quaternion_product(q, (ZERO, s, ZERO, c))
        w, x, y, z = map(self._component, q)
        return (w, x, y, z), self.shrink(norm)

    def _component(self, x: Real) -> Real:
        """That of a long product stays as it was multiplied, which names its parts."""
        short = self.number(x) if size(x) <= 4 * _DIRECT else x
        return short if size(short) <= _DIRECT else x

    def _by_quaternion(self, role: str, arc: Real) -> tuple[Real, Real]:
        """The whole form, and the staged one."""
        values, names = self._quaternion[0], [self.symbol(name) for name in "wxyz"]
        if role == "theta":
            direct = unchecked_acos(self._short_cosine)
            is_direct = size(direct) <= _DIRECT and self.extent.suits_an_arc(self._short_cosine)
            return (direct, direct) if is_direct else (_theta_of(values), _theta_of(names))
        if size(direct := atan2(*map(self.number, arc.args))) <= _DIRECT:
            return direct, direct
        return atan2(*_azimuths_of(values)[role]), atan2(*_azimuths_of(names)[role])
