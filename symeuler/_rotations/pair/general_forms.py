"""This module has the formulas for a word's named angles that serve when factoring does not.

A corner is given by the law of cosines. θ, φ₁ and φ₂ are the arcs that they are, or else come from
the target's quaternion. Each is given as one formula, and also in the names θ, δ, w, x, y and z.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from symeuler._algebra.forms import joined_terms, settled, size
from symeuler._algebra.forms.arcs import suits_an_arc
from symeuler._algebra.forms.patterns import has_an_arc
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.framed_quaternion import (
    SHORT_EULER_ANGLE,
    FramedQuaternion,
    euler_angle,
    framed,
)
from symeuler._rotations.pair.law_of_cosines import Corners, TriangleSide
from symeuler._rotations.pair.named_arcs import CORNERS, Gauge, NamedArcs, Sight
from symeuler._rotations.pair.named_steps import NAMELESS
from symeuler._trusted.exact import ONE, ZERO, Real, atan2
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import unchecked_acos

# This takes a name, and a number in earlier names and in none. It returns what stands for that.
Namer = Callable[[str, Real, Real], Real]


class GeneralForms:
    """This gives the formulas for one shape. A word of a general `length` has more half-turns."""

    def __init__(
        self,
        shape: Shape,
        length: Real | None,
        sight: Sight,
        arcs: NamedArcs,
        target: Target | None,
        tidier: AngleTidier,
    ) -> None:
        self._shape = shape
        self._length: int | Real = shape.length
        if length is not None:
            self._length = length
        self._is_isosceles = length is None and shape.length == 3
        self._sight = sight
        self._axes = sight.axes
        self._arcs = arcs
        self._target = target
        self._tidier = tidier
        self._direct: dict[str, Real | None] = {}

    def whole(self, role: str, gauge: Gauge) -> Real:
        """Return a role as one formula."""
        if role in CORNERS:
            return self._by_law(role) * self._sign_of(role, gauge)
        direct = self._short_direct(role)
        if direct is not None:
            return direct
        return euler_angle(role, self._quaternion.components)

    def staged(self, role: str, gauge: Gauge, name: Namer, theta: Callable[[], Real]) -> Real:
        """Return a role in names. `theta` gives what stands for θ."""
        if role in CORNERS:
            corner: Real = getattr(self._corners_in(name, theta), role)
            return corner * self._sign_of(role, gauge)
        direct = self._short_direct(role)
        if direct is not None:
            return direct
        components = zip("wxyz", self._quaternion.components, strict=True)
        return euler_angle(role, [name(letter, x, x) for letter, x in components])

    # θ, φ₁ and φ₂

    @property
    def _has_a_quaternion(self) -> bool:
        return self._target is not None and not self._target.only_matrix

    @cached_property
    def _quaternion(self) -> FramedQuaternion:
        assert self._target is not None
        return framed(self._target, self._axes, self._shape, self._tidier)

    @cached_property
    def _short_cosine(self) -> Real:
        """Return cos θ factored or, if that is long, by the quaternion."""
        direct = self._tidier.number(self._sight.cosine)
        if not self._has_a_quaternion or size(direct) <= SHORT_EULER_ANGLE:
            return direct
        return min(direct, self._quaternion.cos_theta, key=size)

    def _short_direct(self, role: str) -> Real | None:
        """Return θ, φ₁ or φ₂ as the arc that it is, or None if the quaternion serves better."""
        if role not in self._direct:
            if role == "theta":
                direct = unchecked_acos(self._short_cosine)
            else:
                direct = atan2(*map(self._tidier.number, self._arcs.legs(role)))
            is_fit = role != "theta" or suits_an_arc(self._short_cosine)
            self._direct[role] = direct
            if self._has_a_quaternion and not (is_fit and size(direct) <= SHORT_EULER_ANGLE):
                self._direct[role] = None
        return self._direct[role]

    def _forms_of_point(self, y: Real, x: Real) -> list[Real]:
        """Return the forms of the angle of a point that is never the origin, modulo 2π."""
        tidier = AngleTidier(self._tidier.domain.given([(x**2 + y**2, ">")]))
        return tidier.spellings_of_point(y, x)

    def spin(self, pole: int) -> list[Real]:
        """Return the forms of φ₁, for a target that takes v to pole·u. There φ₂ is 0."""
        view = self._sight.view
        assert view is not None
        y = view.entry(self._shape, 1, 0) * pole
        x = view.entry(self._shape, 0, 0) * pole
        return self._forms_of_point(y, x)

    @cached_property
    def _half_sum(self) -> Real:
        w, _, _, z = self._quaternion.components
        return self._forms_of_point(z, w)[0]

    @cached_property
    def _half_difference(self) -> Real:
        _, x, y, _ = self._quaternion.components
        return self._forms_of_point(-x, y)[0]

    def by_halves(self, role: str) -> list[Real]:
        """Return φ₁ or φ₂ from their half sum and difference, if the target has a quaternion."""
        if not self._has_a_quaternion:
            return []
        return [self.signed_azimuth(role, pole=0)]

    def signed_azimuth(self, role: str, pole: int) -> Real:
        """Return φ₁ or φ₂ such that the two give the target's quaternion, and not its negative.

        A full turn more in their half sum or difference is one more in each, which cancels.
        """
        if pole == 0 and role == "phi1":
            return joined_terms(self._half_sum + self._half_difference)
        if pole == 0:
            return joined_terms(self._half_sum - self._half_difference)
        if role == "phi2":
            return ZERO
        if pole > 0:
            return 2 * self._half_sum
        return 2 * self._half_difference

    # The corners

    def _sign_of(self, role: str, gauge: Gauge) -> Real:
        """Return the sign of a corner, which is that of the height over any sin L in it."""
        if gauge is Gauge.PLAIN and role == "alpha":
            return ONE  # the height is positive, and α does not divide by sin L
        if gauge is not Gauge.PLAIN and role != "alpha":
            return ONE  # the height has the sign of the sin L that it is divided by
        return self._tidier.signum(self._arm.sin)

    @cached_property
    def _arm(self) -> TriangleSide:
        """Return the side L = (s − 2)δ. A surd reads better than the sine of an arc."""
        axes = self._axes
        steps = self._length - 2
        if isinstance(steps, int) and steps <= LONGEST_CHEBYSHEV and has_an_arc(axes.delta):
            return TriangleSide(axes.cos_multiple(steps), settled(self._arcs.sin_arm))
        return law_of_cosines.side_of(axes.delta * steps)

    @cached_property
    def _corners(self) -> Corners:
        """Return the corners by the law of cosines, in no names."""
        cos_theta = self._short_cosine
        sin_theta = square_root(1 - cos_theta**2)
        arm = self._arm
        if size(cos_theta) <= NAMELESS:
            sin_theta = min(self._tidier.number(sin_theta), sin_theta, key=size)
            arm = TriangleSide(self._tidier.shrink(arm.cos), self._tidier.shrink(arm.sin))
        delta = TriangleSide(self._axes.cos_delta, self._axes.sin_delta)
        return law_of_cosines.by_cosines(TriangleSide(cos_theta, sin_theta), delta, arm)

    def _by_law(self, role: str) -> Real:
        """Return a corner by the law of cosines, or as an atan2 if that acos would not do."""
        law: Real = getattr(self._corners, role)
        if suits_an_arc(law.args[0]):
            return law
        sides = self._arcs.sides(self._short_cosine)
        return atan2(square_root(sides.height_squared), getattr(sides, role))

    def _corners_in(self, name: Namer, theta: Callable[[], Real]) -> Corners:
        """Return the corners by the law of cosines, in θ and δ. Three factors may need no δ."""
        axes = self._axes
        if self._is_isosceles:
            cotangent = axes.cos_delta / axes.sin_delta
            if size(axes.sin_delta) <= NAMELESS + 1 and size(cotangent) <= NAMELESS:
                return law_of_cosines.of_three(theta(), axes.sin_delta, cotangent)
        delta = self.delta_in(name)
        return law_of_cosines.in_angles(theta(), delta, self._length)

    def delta_in(self, name: Namer) -> Real:
        """Return what stands for the angle between the axes. It is called ω if it may be obtuse."""
        delta = self._axes.delta
        if self._tidier.domain.proves(self._axes.cos_delta, ">="):
            return name("delta", delta, delta)
        return name("omega", delta, delta)
