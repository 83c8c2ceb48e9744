"""This module derives the forms of a word's angles from the geometry, not from their expansions.

An angle is a sum of the arcs φ₁, φ₂, α, γ and t₂. Each is factored with δ and the target's angles
as symbols. Where that gives no short form, it is given by the law of cosines in θ, and θ, φ₁ and φ₂
by the target's quaternion (w, x, y, z) between the frames of the end axes. The *role* of an arc is
its name in that derivation: "theta", "phi1", "phi2", "middle" (for t₂), "alpha" or "gamma".

For example, with axes 40° apart the solver builds the middle angle of Ry(1) as an atan2 of a long
root. It is recognised as the corner t₂, and so is written by that corner's law:

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._rotations.geometry.number_kinds import Exact
>>> from symeuler._rotations.geometry.vectors import Y
>>> from symeuler._rotations.pair.angles import words_of
>>> from symeuler._trusted.exact import PI
>>> axes = AxisPair.of_angle(2 * PI / 9)
>>> target = Target.of_turn(Y, ONE)
>>> view = View(target.matrix, Exact(axes))
>>> shape = Shape.of("121")
>>> derivation = Derivation(axes, shape, view.cosine(shape), (target, view))
>>> to_text(derivation.form(words_of(view, shape)[0].angle(1)).whole)
'2*asin(sin(1/2)/sin(2*pi/9))'
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms, settled, size
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.sums import linear_terms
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
NAMELESS = 7  # tokens up to which a part is no harder to read than a name for it
_SHORT_EULER_ANGLE = 48  # as SHORT, for θ, φ₁ and φ₂, whose only other form needs the quaternion
_SHORT_CORNER = 22  # as SHORT, for a corner, whose law has about as many
_LONGEST_FACTORED = 4 * _SHORT_EULER_ANGLE  # a longer component is unlikely to factor to that size

_COMPONENTS = ("w", "x", "y", "z")
_AZIMUTHS = ("phi1", "phi2")
_CORNERS = Corners._fields
_NAMED_ROLES = ("delta", *_COMPONENTS, "theta", *_AZIMUTHS, "alpha", "gamma")  # as they are defined


@dataclass(frozen=True, eq=False)
class Form:
    """A form is a number as one formula, and as `staged`, in names that `definitions` give."""

    whole: Real
    staged: Real
    definitions: tuple[tuple[str, Real], ...] = ()  # each uses only the names before it
    keeps_names: bool = False  # however short the whole is

    @staticmethod
    def plain(x: Real) -> Form:
        """Return the form that uses no names."""
        return Form(x, x)

    def mapped(self, change: Callable[[Real], Real]) -> Form:
        """Return the form of change(x), in the same names."""
        whole = change(self.whole)
        if not self.definitions:
            return replace(self, whole=whole, staged=whole)
        return replace(self, whole=whole, staged=change(self.staged))


class _Stage(NamedTuple):
    """This is an arc that was recognised, with its form in the derivation's names."""

    role: str
    staged: Real


class _FramedQuaternion(NamedTuple):
    """This is the target's quaternion between the frames of the end axes, of any length."""

    components: Quaternion
    norm: Real  # its squared length


def _theta_of(quaternion: Sequence[Real]) -> Real:
    w, x, y, z = quaternion
    return 2 * atan(square_root((x**2 + y**2) / (w**2 + z**2)))


def _azimuth_of(role: str, quaternion: Sequence[Real]) -> Real:
    w, x, y, z = quaternion
    if role == "phi1":
        return atan2(y * z - w * x, x * z + w * y)
    return atan2(y * z + w * x, w * y - x * z)


def _has_an_arc(x: Real) -> bool:
    return any(node.is_arc for node in walk([x]))


class Derivation(AngleTidier):
    """A derivation finds the forms for the words of one shape.

    `cosine` is cos θ. A change of state has no `target`. With `tagged`, names carry the shape's two
    end axes, so that several shapes can share a page.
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
        self._axes = axes
        self._shape = shape
        self._cosine = cosine
        self._target: Target | None = None
        self._view: View | None = None
        if target is not None:
            self._target, self._view = target
        self._tag = ""
        if tagged:
            self._tag = f"{shape.left}{shape.right}"
        self._forms: dict[Real, Form] = {}  # by angle
        self._stages: dict[Real, _Stage] = {}  # by arc

    def __reduce__(self) -> tuple[Any, ...]:
        return Derivation, self._arguments  # what it remembers means nothing in another process

    # The form of an angle

    def form(self, angle: Real) -> Form:
        """Return the form of an angle. Equal angles get one form."""
        for earlier, form in self._forms.items():
            if earlier is angle or self.extent.are_equal(earlier, angle):
                return form
        return self._forms.setdefault(angle, self._new_form(angle))

    def _new_form(self, angle: Real) -> Form:
        """Return the angle whole and, if that is long, also with a name for each long arc."""
        whole = self(angle)
        if not whole.args or size(whole) <= SHORT:
            return Form.plain(whole)
        defined: dict[str, Real] = {}  # by role
        parts = []
        for coefficient, term in linear_terms(angle):
            parts.append(self._staged_term(term, defined) * rational(coefficient))
        staged = joined_terms(total(parts))
        if not defined and symbols(staged) <= symbols(whole):
            return Form.plain(whole)
        return Form(whole, staged, self._with_needed(staged, defined))

    def _staged_term(self, term: Real, defined: dict[str, Real]) -> Real:
        """Return a term of an angle in names. If it gets its own name, add that to `defined`."""
        if not term.is_arc:
            return term
        shortest = self.spellings(term)[0]
        if term not in self._stages:
            return shortest
        role, staged = self._stages[term]
        if role in _NAMED_ROLES and size(shortest) > NAMELESS:
            defined[role] = staged
            return self.symbol(role)
        return staged

    def _with_needed(self, staged: Real, defined: dict[str, Real]) -> tuple[tuple[str, Real], ...]:
        """Return the definitions in reading order, with those that they need in turn."""
        for role in ("theta", "delta", *_COMPONENTS):  # θ comes first, since it uses the others
            if role not in defined and self._name(role) in symbols(staged, *defined.values()):
                defined[role] = self._definition(role)
        return tuple((self._name(role), defined[role]) for role in _NAMED_ROLES if role in defined)

    # Names

    def _definition(self, role: str) -> Real:
        """Return what θ, δ or a component of the quaternion stands for."""
        if role == "theta":
            self.spellings(self._theta)  # which records its stage
            return self._stages[self._theta].staged
        if role == "delta":
            return self._axes.delta
        return self._quaternion.components[_COMPONENTS.index(role)]

    @cached_property
    def _parameters(self) -> set[str]:
        """Return the user's own names, which those of the derivation must avoid."""
        if self.extent.is_a_point:
            return set()
        return symbols(*self._axes.speeds, *self._all_arc_arguments)

    def _name(self, role: str) -> str:
        name = role
        if role == "theta" or role in _COMPONENTS:
            name += self._tag
        if name in self._parameters:
            name += "_"
        return name

    def symbol(self, role: str) -> Real:
        """Return the symbol for a role. What is itself a parameter needs no other name."""
        if role == "delta" or role in _COMPONENTS:
            value = self._definition(role)
            if value.is_symbol:
                return value
        return symbol(self._name(role))

    # Recognising an arc

    @cached_property
    def _theta(self) -> Real:
        return unchecked_acos(self._cosine)

    def _triangle(self, cos_theta: Real, cos_multiple: Callable[[int], Real]) -> Triangle[Real]:
        length = self._shape.length
        cos_near = cos_multiple(length - 3)
        cos_arm = cos_multiple(length - 2)
        cos_far = cos_multiple(length - 1)
        return triangle(cos_theta, cos_multiple(1), cos_near, cos_arm, cos_far)

    @cached_property
    def _arc_arguments(self) -> dict[str, tuple[Real, ...]]:
        """Return the arguments of each role's acos or atan2, built as the solver builds them."""
        shape = self._shape
        arguments: dict[str, tuple[Real, ...]] = {"theta": (self._cosine,)}
        if self._view is not None:
            entry = self._view.entry
            arguments["phi1"] = (entry(shape, 1, 2), entry(shape, 0, 2))
            arguments["phi2"] = (entry(shape, 2, 1), -entry(shape, 2, 0))
        if shape.length >= 3:
            sides = self._triangle(self._cosine, self._axes.cos_multiple)
            if sides.height_squared.args:
                height = square_root(sides.height_squared)
                arguments["middle"] = (height, sides.middle)
                arguments["alpha"] = (height, sides.alpha)
                arguments["gamma"] = (height, sides.gamma)
        return arguments

    @cached_property
    def _all_arc_arguments(self) -> list[Real]:
        found: list[Real] = []
        for arguments in self._arc_arguments.values():
            found += arguments
        return found

    def _role_of(self, arc: Real) -> str | None:
        """Return the first role whose arguments are built like those of this arc, if any is."""
        _, rows = alike([*arc.args, *self._all_arc_arguments])
        wanted = [rows[id(x)] for x in arc.args]
        for role, arguments in self._arc_arguments.items():
            if [rows[id(x)] for x in arguments] == wanted:
                return role
        return None

    def found(self, arc: Real) -> list[Real]:
        """Return the best forms of an arc. If it has a role, record its stage too."""
        role = self._role_of(arc)
        if role is None:
            return super().found(arc)
        self.arcs.ring.prefer(self._axes.cos_delta)
        factored = self._factored_forms(role, arc)
        if factored and self._is_good_enough(role, factored[0]):
            self._stages[arc] = _Stage(role, factored[0])
            return factored
        derived = self._derived(role, arc)
        self._stages[arc] = _Stage(role, derived.staged)
        if factored and size(factored[0]) < size(derived.whole):
            return factored
        return [derived.whole]

    # Forms by factoring

    def _is_good_enough(self, role: str, factored: Real) -> bool:
        if role in _CORNERS:
            return size(factored) <= _SHORT_CORNER
        if role in _AZIMUTHS and not self.extent.is_a_point:
            return True  # in a range, a form without atan2 is kept at any size: it does not jump
        return size(factored) <= _SHORT_EULER_ANGLE

    def _factored_forms(self, role: str, arc: Real) -> list[Real]:
        """Return the forms that factoring finds, with the sines of the sides as known factors."""
        cosine = self._cosine
        theta = Side(cosine, square_root((1 - cosine) * (1 + cosine)))
        if role == "theta":
            # Only one, so that 2δ − θ does not turn into asin(…) − π/18 and hide the bound.
            return self.factored(arc, theta.sin, theta.cos, ONE, above=True)[:1]
        if role in _AZIMUTHS:
            y, x = arc.args
            return self.factored(arc, y, x, theta.sin)

        sides = self._triangle(cosine, lambda n: law_of_cosines.multiple(self._axes, n).cos)
        delta = law_of_cosines.multiple(self._axes, 1)
        arm = self._arm()
        arm = Side(arm.cos, self.extent.absolute(arm.sin))
        if role == "alpha" and self._shape.length == 3:
            leg = delta.cos * (1 - cosine)  # the same leg, already factored
        else:
            leg = getattr(sides, role)
        radius = getattr(law_of_cosines.radii(theta, delta, arm), role)
        return self.factored(arc, square_root(sides.height_squared), leg, radius, above=True)

    def _arm(self) -> Side:
        """Return the side L = (s − 2)δ."""
        return law_of_cosines.multiple(self._axes, self._shape.length - 2)

    # Forms by the law of cosines and by the quaternion

    def _derived(self, role: str, arc: Real) -> Form:
        """Return an arc by the general formula for its role, both whole and in names."""
        if role in _CORNERS:
            staged = getattr(self._corners_in_names(), role)
            return Form(self._by_law(role), staged)
        if self._has_a_quaternion:
            return self._by_quaternion(role, arc)
        return Form.plain(self._direct(role, arc))

    def _direct(self, role: str, arc: Real) -> Real:
        """Return θ, φ₁ or φ₂ as the arc that it is, with short arguments."""
        if role == "theta":
            return unchecked_acos(self._short_cosine)
        y, x = arc.args
        return atan2(self.number(y), self.number(x))

    def _by_quaternion(self, role: str, arc: Real) -> Form:
        """Return θ, φ₁ or φ₂ by the quaternion, unless its direct form is short."""
        values = self._quaternion.components
        names = [self.symbol(component) for component in _COMPONENTS]
        direct = self._direct(role, arc)
        is_short = size(direct) <= _SHORT_EULER_ANGLE
        if role == "theta":
            if is_short and self.extent.suits_an_arc(self._short_cosine):
                return Form.plain(direct)
            return Form(_theta_of(values), _theta_of(names))
        if is_short:
            return Form.plain(direct)
        return Form(_azimuth_of(role, values), _azimuth_of(role, names))

    @cached_property
    def _short_cosine(self) -> Real:
        """Return cos θ factored or, if that is long, by the quaternion."""
        direct = self.number(self._cosine)
        if not self._has_a_quaternion or size(direct) <= _SHORT_EULER_ANGLE:
            return direct
        w, x, y, z = self._quaternion.components
        return (w**2 + z**2 - x**2 - y**2) / self._quaternion.norm

    def _corners_in_names(self) -> Corners:
        """Return the corners by the law of cosines, in the symbols for θ and δ."""
        theta = self.symbol("theta")
        delta = self.symbol("delta")
        sin_arm = self._arm().sin
        may_be_negative = self.extent.absolute(sin_arm) is not sin_arm
        return law_of_cosines.in_angles(theta, delta, self._shape.length, may_be_negative)

    @cached_property
    def _corners(self) -> Corners:
        """Return the corners by the law of cosines, in no names."""
        axes = self._axes
        cos_theta = self._short_cosine
        steps = self._shape.length - 2
        if steps <= LONGEST_CHEBYSHEV and _has_an_arc(axes.delta):
            sin_arm = settled(self._arm().sin)  # a surd reads better than the sine of an arc
        else:
            sin_arm = sin(axes.delta * steps)
        arm = Side(axes.cos_multiple(steps), self.extent.absolute(sin_arm))
        sin_theta = square_root(1 - cos_theta**2)
        if size(cos_theta) <= NAMELESS:
            sin_theta = min(sin_theta, self.number(sin_theta), key=size)
            arm = Side(self.shrink(arm.cos), self.shrink(arm.sin))
        delta = Side(axes.cos_delta, axes.sin_delta)
        return law_of_cosines.by_cosines(Side(cos_theta, sin_theta), delta, arm)

    def _by_law(self, role: str) -> Real:
        """Return a corner by the law of cosines, or as an atan2 if that acos would not do."""
        law: Real = getattr(self._corners, role)
        if self.extent.suits_an_arc(law.args[0]):
            return law
        sides = self._triangle(self._short_cosine, self._axes.cos_multiple)
        return atan2(square_root(sides.height_squared), getattr(sides, role))

    @property
    def _has_a_quaternion(self) -> bool:
        return self._target is not None and not self._target.only_matrix

    @cached_property
    def _quaternion(self) -> _FramedQuaternion:
        """Return the target's quaternion between the frames of the end axes."""
        assert self._target is not None
        axes = self._axes
        norm = self._target.norm
        w, x, y, z = map(self._short_component, self._target.quaternion)
        x, y, z = apply(axes.frame(self._shape.left), (x, y, z))
        if self._shape.left != self._shape.right:
            # One frame is the other, half-turned about the axes' bisector.
            if _has_an_arc(axes.delta):
                tangent = settled(axes.sin_delta / (1 + axes.cos_delta))  # of δ/2
                half_turn = (ZERO, tangent, ZERO, ONE)
                norm *= 1 + tangent**2
            else:
                half_turn = (ZERO, sin(axes.delta / 2), ZERO, cos(axes.delta / 2))
            w, x, y, z = quaternion_product((w, x, y, z), half_turn)
        w, x, y, z = map(self._short_component, (w, x, y, z))
        return _FramedQuaternion((w, x, y, z), self.shrink(norm))

    def _short_component(self, x: Real) -> Real:
        """Return a component factored, if that is short.

        That of a long product stays as it was multiplied, which names its parts.
        """
        if size(x) > _LONGEST_FACTORED:
            return x
        factored = self.number(x)
        if size(factored) > _SHORT_EULER_ANGLE:
            return x
        return factored
