"""A deterministic meter of effort, so that an answer never depends on the clock."""

from __future__ import annotations


class Exhausted(Exception):
    """The budget is spent."""


class Budget:
    """Steps left to spend. A step is about a microsecond of CPython."""

    __slots__ = ("left",)

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        if steps > self.left:
            raise Exhausted
        self.left -= steps
