"""This module gives the named angles of a rational target by filling in forms that are found once.

The entries of such a target are unrelated fractions, so factoring would find nothing to cancel. The
corners are instead written in a symbol for cos θ, once for a pair of axes and a length. To fill a
form in is to put in cos θ, and to collect the terms of each sum.

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import rational
>>> filler = Filler(AxisPair.of_angle(5 * PI / 18), 3, rational(1, 3))
>>> to_text(filler.corner("alpha")[0])
'acos(cot(5*pi/18)/sqrt(2))'

If the axes are made of square roots, as at 60°, so is the squared tangent of every angle. That is
then one short sum, and gives the angle's form.
"""

from __future__ import annotations

from functools import lru_cache

from symeuler._algebra.forms.arcs import suits_an_arc
from symeuler._algebra.forms.factoring import Factorer
from symeuler._algebra.forms.guessing import acute_with
from symeuler._algebra.forms.patterns import has_a_wave
from symeuler._algebra.forms.printing import shortest_of, size
from symeuler._algebra.forms.sums import coefficients_of
from symeuler._algebra.forms.tidying import with_complement
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.triangle import triangle
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.named_arcs import AZIMUTHS
from symeuler._trusted.exact import PI, Real, atan, sign, substitute, symbol, symbols
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import asin, rebuilt, unchecked_acos
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.zero_test.zero_proof import legs

_COSINE = symbol("cos_theta")
_BRIEF = 6  # tokens up to which no other form is sought
_AXES_REMEMBERED = 64  # with a length each


@lru_cache(maxsize=_AXES_REMEMBERED)
def _forms_in_the_cosine(axes: AxisPair, length: int) -> dict[str, list[Real]]:
    """Return the forms of θ and the corners. The last of each serves if an acos loses digits."""
    c = _COSINE
    tan_of_half = square_root((1 - c) / (1 + c))
    forms = {"theta": [unchecked_acos(c), 2 * atan(tan_of_half)]}
    if length < 3:
        return forms
    near, arm, far = (law_of_cosines.multiple(axes, length - k) for k in (3, 2, 1))
    sides = triangle(c, axes.cos_delta, near.cos, arm.cos, far.cos)
    height = square_root(sides.height_squared)
    sin_arm = arm.sin
    if has_a_wave(sin_arm):
        sin_arm = law_of_cosines.side_of(axes.delta * (length - 2)).sin
    sines = axes.sin_delta * sin_arm
    forms["middle"] = [
        unchecked_acos(sides.middle / sines),
        2 * asin(square_root((near.cos - c) / (2 * sines))),
        2 * atan(square_root((near.cos - c) / (c - far.cos))),
    ]
    for role, sine in (("alpha", axes.sin_delta), ("gamma", sin_arm)):
        leg = getattr(sides, role)
        forms[role] = [
            unchecked_acos(leg / (sine * square_root(1 - c**2))),
            PI / 2 - atan(leg / height),
        ]
    if length == 3:
        forms["middle"][1] = 2 * asin(square_root((1 - c) / 2) / axes.sin_delta)
        forms["alpha"][0] = unchecked_acos(tan_of_half * (axes.cos_delta / axes.sin_delta))
    return forms


class Filler:
    """A filler writes the angles for one value of cos θ, whose triangle is not flat.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, axes: AxisPair, length: int, cosine: Real) -> None:
        self._axes = axes
        self._length = length
        self._cosine = cosine
        self._ring = Factorer()
        self._ring.prefer(axes.cos_delta)
        self._has_waves = has_a_wave(axes.cos_delta)

    def forms(self, role: str, arc: Real) -> list[Real]:
        """Return the best forms of a role, which the solver has as this arc. Neither leg is 0."""
        if role not in AZIMUTHS and self._has_waves:
            return self.corner(role)
        x, y = legs(arc)
        if role in AZIMUTHS:
            acute = self._acute_by_tangent(y * sign(y), x * sign(x))
        else:
            acute = self._acute_by_squares(y**2, x**2)
        if sign(x) < 0:
            acute = [PI - form for form in acute]
        forms = [form * sign(y) for form in acute]
        if role in ("theta", "middle") and size(forms[0]) > _BRIEF:
            forms = sorted([*self.corner(role), *forms], key=size)
        return forms

    def corner(self, role: str) -> list[Real]:
        """Return the best forms of θ or of a corner, of those that were found for these axes."""
        *preferred, fallback = _forms_in_the_cosine(self._axes, self._length)[role]
        found = []
        for form in map(self._filled, preferred):
            if all(suits_an_arc(node.args[0]) for node in walk([form]) if node.is_arc):
                found.append(form)
        if not found:
            return [self._filled(fallback)]
        best = shortest_of(found)
        if best.is_acos and sign(best.args[0]) < 0:
            best = PI - unchecked_acos(-best.args[0])
        return with_complement(best)

    def _acute_by_tangent(self, y: Real, x: Real) -> list[Real]:
        """Return forms of the acute angle whose tangent is y/x."""
        if self._has_waves:
            return with_complement(atan(self._ring.collected(y) / self._ring.collected(x)))
        tangent = self._ring.collected(y / x)
        if len(coefficients_of(tangent)) == 1:
            return self._acute_by_squares(y**2, x**2)
        return [atan(tangent), PI / 2 - atan(self._ring.collected(x / y))]

    def _acute_by_squares(self, y_squared: Real, x_squared: Real) -> list[Real]:
        """Return forms of the acute angle whose legs have these sums of surds as squares."""
        tan_squared = self._ring.collected(y_squared / x_squared)
        forms = [atan(square_root(tan_squared))]
        if tan_squared.is_rational:
            forms = [acute_with(tan_squared.fraction)]
        cosine = square_root(self._ring.collected(x_squared / (x_squared + y_squared)))
        if suits_an_arc(cosine):
            forms.append(unchecked_acos(cosine))
        return with_complement(shortest_of(forms))

    def _filled(self, x: Real) -> Real:
        """Return a form with cos θ put in. A sum is collected, and so is a quotient of surds."""
        if x is _COSINE:
            return self._ring.collected(self._cosine)
        if not x.args or x.is_sin_or_cos:
            return x
        has_a_root = any(node.is_arc or (node.is_radical and symbols(node)) for node in walk([x]))
        if not has_a_root and (x.is_sum_or_difference or not self._has_waves):
            return self._ring.collected(substitute([x], {_COSINE.name: self._cosine})[0])
        if x.is_asin:
            return asin(self._filled(x.args[0]))
        return rebuilt(x, [self._filled(arg) for arg in x.args])
