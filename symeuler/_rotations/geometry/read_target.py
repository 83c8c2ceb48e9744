"""A target as it was read: its value, how it was written, and what measuring it involved."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from symeuler._rotations.geometry.target import Target
from symeuler._trusted.exact import ZERO, Real
from symeuler._trusted.syntax.tree import Node


@dataclass(frozen=True, eq=False)
class ReadTarget:
    """A target with the text that gives it exactly, and what measuring it involved."""

    target: Target
    tree: Node | None  # what gives it exactly, or None for a change of state
    text: str
    given: str | None = None  # the text before measured matrices were replaced
    uncertainty: Fraction | None = None
    distance: Real = ZERO
    as_given: bool = False  # whether `target` is, to the last bit, what the user passed
