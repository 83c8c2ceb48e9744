"""This module makes the pulses of a word whose angles are sums of a polygon's arcs.

The same sums are made twice: of the arcs themselves for the angles, and of their names for the
closed forms, which are found only when they are read.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property, partial

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.multiplier import Multiplier
from symeuler._rotations.geometry.vectors import Pair, direction_of
from symeuler._rotations.geometry.wedges import Wedge
from symeuler._rotations.least_time.corner_forms import CornerForms
from symeuler._rotations.pair.answer import Pulse
from symeuler._rotations.pair.named_steps import Form, Names
from symeuler._trusted.exact import Real

CornerOf = Callable[[Wedge, Real], Real]  # gives a wedge's corner at the vector of this height
DirectionOf = Callable[[str, Pair], Real]  # gives the direction of a point, which may get this name


def _unnamed_direction(_: str, point: Pair) -> Real:
    return direction_of(point)


class PolygonWord(ABC):
    """A subclass says which arcs each of its angles is the sum of."""

    multiplier: Multiplier

    @abstractmethod
    def _angles(self, corner: CornerOf, direction: DirectionOf) -> list[Real]:
        """Return the raw angles, with the arcs that these two functions give."""

    @cached_property
    def _staged(self) -> tuple[Names, list[Real]]:
        """Return the raw angles in names, with what defines those names."""
        forms = CornerForms(self.multiplier)
        return forms.names, self._angles(forms.corner, forms.azimuth)

    def _form(self, place: int, angle: Real) -> Form:
        names, staged = self._staged
        return names.form_of(angle, staged[place])

    def _pulses_about(self, order: Sequence[int], axes: AxisSet) -> list[Pulse]:
        """Return the word about the axes of these numbers, with its angles not yet in range."""
        angles = self._angles(self.multiplier.corner, _unnamed_direction)
        pulses = []
        for place, axis in enumerate(order):
            pulses.append(Pulse(axis, angles[place], axes, partial(self._form, place)))
        return pulses
