"""This module finds forms for numbers that are worked out in steps, and names each long step.

A solver runs its formulas a second time, and passes each intermediate number through `Names`. It
gets back a short form, or else a symbol. What it builds from those is *staged*, and `Names.form`
adds the definitions that the staged number needs.
"""

from __future__ import annotations

from collections.abc import Container

from symeuler._algebra.forms import joined_terms, shrunk, size, tidy
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.pair.derivation import NAMELESS, SHORT, Form
from symeuler._trusted.exact import HALF, PI, Real, floor, substitute, symbol, symbols
from symeuler._trusted.exact.real import walk

_LONGEST_TIDIED = 400  # tokens, beyond which the search for a short form is slow and finds none


def _has_a_root(x: Real) -> bool:
    """Say whether x holds a root of a polynomial, which has no closed form to look for."""
    return any(node.is_polynomial_root for node in walk([x]))


def _is_short(x: Real) -> bool:
    return size(x) <= SHORT and not _has_a_root(x)


class Names:
    """This keeps the names of the steps of one derivation. No name is one of those `taken`."""

    def __init__(self, extent: Extent | None = None, taken: Container[str] = ()) -> None:
        self._extent = extent
        self._taken = taken
        self._staged: dict[str, Real] = {}  # the definition of each name, in earlier names
        self._whole: dict[str, Real] = {}  # its value, in no names
        self._angles: dict[str, Real] = {}  # what `angle` has returned for each name

    def tidied(self, angle: Real) -> Real:
        """Return a shorter form of an angle, if one is found."""
        if not angle.args or _has_a_root(angle):
            return angle
        if size(angle) > _LONGEST_TIDIED:
            angle = shrunk(angle)
            if size(angle) > _LONGEST_TIDIED:
                return angle
        tidier = AngleTidier(self._extent)
        return min(tidier(angle), angle, key=size)

    def whole(self, staged: Real) -> Real:
        """Return the number with each name replaced by its value."""
        return substitute([staged], self._whole)[0]

    def _named(self, name: str, staged: Real, whole: Real) -> Real:
        """Define the name and return its symbol, unless the value is too short to need one."""
        if size(whole) <= NAMELESS and not _has_a_root(whole):
            return whole
        if name in self._taken:
            name += "_"
        is_no_longer = _is_short(whole) and size(whole) <= size(staged)
        if is_no_longer or symbols(staged).isdisjoint(self._whole):
            self._staged[name] = whole
        else:
            self._staged[name] = staged
        self._whole[name] = whole
        return symbol(name)

    def number(self, name: str, staged: Real) -> Real:
        """Return a symbol that stands for a number or, if that is short, its form."""
        whole = self.whole(staged)
        if not _has_a_root(whole):
            whole = tidy(whole)
        return self._named(name, staged, whole)

    def angle(self, name: str, staged: Real) -> Real:
        """Return a symbol for an angle, or its short form. One name must be for one angle."""
        if name not in self._angles:
            whole = self.tidied(self.whole(staged))
            self._angles[name] = self._named(name, staged, whole)
        return self._angles[name]

    def form(self, staged: Real) -> Form:
        """Return the form of a staged angle, with the definitions that it needs."""
        staged = joined_terms(staged)
        whole = self.tidied(joined_terms(self.whole(staged)))
        if _is_short(whole):
            return Form.plain(whole)
        needed = symbols(staged)
        definitions = []
        for name, value in reversed(self._staged.items()):
            if name in needed:
                definitions.append((name, value))
                needed |= symbols(value)
        if not definitions:
            return Form.plain(whole)
        return Form(whole, staged, tuple(reversed(definitions)), keeps_names=True)

    def form_of(self, angle: Real, staged: Real) -> Form:
        """Return the form of an angle that differs from `staged` only by full turns."""
        turns = floor((angle - self.whole(staged)) / (2 * PI) + HALF)
        return self.form(staged + PI * (2 * turns))
