"""A word's angles as formulas that hold all along one stretch of a sweep, each in (0, 2π).

The exact solver is run at one point of the stretch. That gives the word's branch, and the full
turns in each angle. No sign that the word depends on changes along the stretch, so `Derivation`
can then find the formulas.
"""

from __future__ import annotations

from functools import partial

from symeuler._algebra.forms.domain import Domain, Fact
from symeuler._algebra.forms.patterns import may_jump
from symeuler._algebra.forms.sums import joined_terms, linear_terms
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.word import Word, WordBranch
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import named_word
from symeuler._rotations.pair.derivation import Derivation, Style
from symeuler._rotations.pair.named_arcs import Gauge
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import (
    PI,
    Real,
    atan2,
    cos,
    floor,
    is_zero,
    rational,
    sin,
    symbols,
    total,
)


class StretchForms:
    """This finds the formulas for the words of one shape. `view` is the target at the sample."""

    def __init__(
        self, family: Family, shape: Shape, view: View, word: Word, domain: Domain
    ) -> None:
        sights = family.sights(shape, is_flipped=view.axes.flip != family.axes.flip)
        axes, cosine, _ = sights[0]
        pole = 0
        if shape.length != 2 and (word.arcs is None or word.arcs.azimuths[1].is_literally(0)):
            pole = _pole_of(view.cosine(shape))
        facts: list[Fact] = []
        if pole == 0:
            facts += [(1 - cosine, ">"), (1 + cosine, ">")]
        corners: tuple[Real, ...] = ()
        if word.arcs is not None:
            corners = word.arcs.corners
        if corners and not _is_flat(corners):
            near, far = (law_of_cosines.multiple(axes, shape.length - k).cos for k in (3, 1))
            facts += [(near - cosine, ">"), (cosine - far, ">")]
        self._derivation = Derivation(
            shape, sights, family.target, domain.given(facts), Style(pole=pole)
        )
        if corners and _is_flat(corners):
            self._derivation.take_corners(corners)

    def form(self, word: Word, position: int, angle: Real) -> Form:
        """Return a short formula for an angle of a word, which has this value at the sample.

        No angle is 0 inside a stretch, so a continuous one is in range if it is at the sample.
        """
        derivation = self._derivation
        is_free = position >= word.padding and position in dict(word.free())
        if not is_free:
            return Form.plain(angle)
        branch = WordBranch.LOCKED
        if word.arcs is not None:
            branch = word.arcs.branch
        named = named_word(derivation.axes, derivation.shape, branch)
        staged = named.angle(position - word.padding)
        form = derivation.form(staged, Gauge.PLAIN, partial(derivation.near, angle))
        if derivation.is_steady(form.whole):
            return form
        full_turns = PI * (2 * floor(angle / (2 * PI)))  # which SU(2) may ask for
        return form.mapped(lambda x: _wrapped(x) + full_turns)


def _pole_of(cosine: Real) -> int:
    """Return a cosine if it is 1 or −1, and otherwise 0."""
    for side in (1, -1):
        if is_zero(cosine - side):
            return side
    return 0


def _is_flat(corners: tuple[Real, ...]) -> bool:
    """Say whether the solver has found a triangle with no area, whose t₂ is 0 or π."""
    return corners[0].is_literally(0) or corners[0] is PI


def _wrapped(angle: Real) -> Real:
    """Return the same angle modulo 2π, as a formula that jumps only where the angle is 0.

    That is π plus the atan2 of the opposite direction.
    """
    terms = linear_terms(angle)
    varying = [(coefficient, term) for coefficient, term in terms if symbols(term)]
    if len(varying) == 1:
        [(side, arc)] = varying
        if abs(side) == 1 and may_jump(arc):
            # The angle is ±atan2(y, x) plus a constant, so turn the point (x, ±y) by that.
            constant = total(term * rational(q) for q, term in terms if not symbols(term))
            cosine = cos(constant)
            sine = sin(constant)
            y = arc.args[0] * rational(side)
            x = arc.args[1]
            return PI + atan2(-(y * cosine + x * sine), y * sine - x * cosine)
    half_turns = sum(int(coefficient) for coefficient, term in terms if term is PI)
    rest = joined_terms(angle - PI * half_turns)
    if half_turns % 2 == 1:
        return PI + atan2(sin(rest), cos(rest))
    return PI + atan2(-sin(rest), -cos(rest))
