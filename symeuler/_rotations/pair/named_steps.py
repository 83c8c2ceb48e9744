"""Forms of numbers that are worked out in steps, with a name for each long step."""

from __future__ import annotations

from collections.abc import Container

from symeuler._algebra.forms import joined_terms, shrunk, size, tidy
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.pair.derivation import SHORT, Form
from symeuler._trusted.exact import HALF, PI, Real, floor, substitute, symbol, symbols
from symeuler._trusted.exact.real import REAL_ROOT, ROOT, walk

_NAMELESS = 7  # tokens
_LONGEST_TIDIED = 400


def _has_a_root(x: Real) -> bool:
    return any(node.op in (ROOT, REAL_ROOT) for node in walk([x]))


def _is_short(x: Real) -> bool:
    return size(x) <= SHORT and not _has_a_root(x)


class Names:
    """No name is one of those `taken`."""

    def __init__(self, extent: Extent | None = None, taken: Container[str] = ()) -> None:
        self._extent, self._taken = extent, taken
        self._staged: dict[str, Real] = {}
        self._whole: dict[str, Real] = {}
        self._known: dict[str, Real] = {}

    def tidied(self, angle: Real) -> Real:
        if not angle.args or _has_a_root(angle):
            return angle
        if size(angle) > _LONGEST_TIDIED and size(angle := shrunk(angle)) > _LONGEST_TIDIED:
            return angle
        return min(AngleTidier(self._extent)(angle), angle, key=size)

    def whole(self, staged: Real) -> Real:
        return substitute([staged], self._whole)[0]

    def _named(self, name: str, staged: Real, whole: Real) -> Real:
        if size(whole) <= _NAMELESS and not _has_a_root(whole):
            return whole
        name += "_" * (name in self._taken)
        is_direct = (_is_short(whole) and size(whole) <= size(staged)) or not symbols(
            staged
        ) & self._whole.keys()
        self._staged[name], self._whole[name] = whole if is_direct else staged, whole
        return symbol(name)

    def number(self, name: str, staged: Real) -> Real:
        """A symbol that stands for it or, if that is short, its form."""
        whole = self.whole(staged)
        return self._named(name, staged, whole if _has_a_root(whole) else tidy(whole))

    def angle(self, name: str, staged: Real) -> Real:
        """Likewise. One name is for one angle."""
        if name not in self._known:
            self._known[name] = self._named(name, staged, self.tidied(self.whole(staged)))
        return self._known[name]

    def form(self, staged: Real) -> Form:
        """Of an angle."""
        staged = joined_terms(staged)
        whole = self.tidied(joined_terms(self.whole(staged)))
        if _is_short(whole):
            return Form.plain(whole)
        needed, definitions = symbols(staged), []
        for name, value in reversed(self._staged.items()):
            if name in needed:
                definitions.append((name, value))
                needed |= symbols(value)
        return (
            Form(whole, staged, tuple(definitions[::-1]), True)
            if definitions
            else Form.plain(whole)
        )

    def form_of(self, angle: Real, staged: Real) -> Form:
        """Of an angle that is `staged` but for full turns."""
        turns = floor((angle - self.whole(staged)) / (2 * PI) + HALF)
        return self.form(staged + PI * (2 * turns))
