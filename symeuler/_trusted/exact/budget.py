"""A budget meters effort without a clock, so that an answer is the same on every machine.

Each formula that is passed to `spend` estimates the time of the work that comes after it. Its
numbers bear on when the work is given up, and never on whether an answer is right.
"""

from __future__ import annotations

KARATSUBA = 1.6  # CPython multiplies two n-bit integers in a time that grows as n to this power
UNLIMITED = 1 << 62  # more steps than can ever be spent


class Exhausted(Exception):
    """The budget is spent."""


class Budget:
    """A budget holds the steps that are left. A step is about a microsecond of CPython."""

    __slots__ = ("left",)

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        """Take the steps off, or raise Exhausted and take none if there are too few."""
        if steps > self.left:
            raise Exhausted
        self.left -= steps
