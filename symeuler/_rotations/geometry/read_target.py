"""This module holds a target together with how the user wrote it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from symeuler._rotations.geometry.target import Target
from symeuler._trusted.exact import ZERO, Real
from symeuler._trusted.syntax.tree import Node

NO_SIGN = (
    "a 3x3 rotation has no sign, so it is no element of SU(2); "
    "give a gate, a quaternion or a 2x2 unitary, or use the group so3"
)


@dataclass(frozen=True, eq=False)
class ReadTarget:
    """A read target has its value, and the tree and the text that give that value exactly.

    A measured matrix is replaced by the nearest rotation. The last fields say what that involved.
    """

    target: Target
    tree: Node | None  # what gives it exactly, or None for a change of state
    text: str
    given: str | None = None  # the text before measured matrices were replaced
    uncertainty: Fraction | None = None  # how far each entry may be off, if the input is inexact
    distance: Real = ZERO  # the most by which replacing moved an entry
    as_given: bool = False  # whether `target` is, to the last bit, what the user passed
    note: str | None = None  # a sentence on what was left out of the input
