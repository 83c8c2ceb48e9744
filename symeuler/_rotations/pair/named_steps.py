"""This module finds forms for numbers that are worked out in steps, and names each long step.

A solver passes each intermediate number through `Names`. It gets back a short form, or else a
symbol. What it builds from those is *staged*, and a `Form` holds that with the definitions that it
needs. Nothing gets a name that is as short as one, or that an earlier name already stands for.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import dataclass, replace
from functools import cached_property

from symeuler._algebra.forms import joined_terms, shrunk, size, tidy
from symeuler._algebra.forms.addition import worked_out
from symeuler._algebra.forms.arcs import nearest_turn
from symeuler._algebra.forms.patterns import has_a_polynomial_root
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import PI, Real, rational, substitute, symbol, symbols
from symeuler._trusted.exact.functions import replaced
from symeuler._trusted.exact.real import walk

SHORT = 36  # tokens up to which a formula needs no names
NAMELESS = 7  # tokens up to which a part is no harder to read than a name for it
_LONGEST_TIDIED = 400  # tokens, beyond which the search for a short form is slow and finds none

Definitions = tuple[tuple[str, Real], ...]  # each uses only the names before it


@dataclass(frozen=True, eq=False)
class Form:
    """A form is a number as one formula, and as `staged`, in names that `definitions` give."""

    whole: Real
    staged: Real
    definitions: Definitions = ()
    keeps_names: bool = False  # however short the whole is

    @staticmethod
    def plain(x: Real) -> Form:
        """Return the form that uses no names."""
        return Form(x, x)

    def mapped(self, change: Callable[[Real], Real]) -> Form:
        """Return the form of change(x), in the same names."""
        whole = change(self.whole)
        if self.staged is self.whole:
            return replace(self, whole=whole, staged=whole)
        return replace(self, whole=whole, staged=change(self.staged))


class LateForm(Form):
    """A late form finds its names when they are first asked for, which JSON never does."""

    def __init__(self, whole: Real, find: Callable[[], Form]) -> None:
        vars(self)["whole"] = whole  # as the fields of a form cannot be assigned
        self._find = find

    def __reduce__(self) -> tuple[type[Form], tuple[Real, Real, Definitions]]:
        return Form, (self.whole, self.staged, self.definitions)

    @cached_property
    def _found(self) -> Form:
        try:
            return self._find()
        except Undecided:
            return Form.plain(self.whole)

    @property
    def staged(self) -> Real:
        if self._found.staged is self._found.whole:
            return self.whole
        return self._found.staged

    @property
    def definitions(self) -> Definitions:
        return self._found.definitions

    def mapped(self, change: Callable[[Real], Real]) -> Form:
        return LateForm(change(self.whole), lambda: self._found.mapped(change))


def _without_its_arc(wave: Real) -> Real | None:
    """Return the sine or cosine of right angles ± an acos or asin, in the legs of that arc."""
    if not wave.is_sin_or_cos:
        return None
    terms = linear_terms(wave.args[0])
    arcs = [(side, term) for side, term in terms if term is not PI]
    shift = PI * rational(sum(q for q, term in terms if term is PI))
    if len(arcs) != 1 or abs(arcs[0][0]) != 1 or shift.denominator > 2:
        return None
    [(_, arc)] = arcs
    if not arc.is_acos and not arc.is_asin:
        return None
    return worked_out(wave)


def _is_short(x: Real) -> bool:
    return size(x) <= SHORT and not has_a_polynomial_root(x)


class Names:
    """This keeps the names of the steps of one derivation. No name is one of those `taken`.

    Several derivations may share a `tidier`, and then tidy what they have in common only once.
    """

    def __init__(self, tidier: AngleTidier | None = None, taken: Container[str] = ()) -> None:
        if tidier is None:
            tidier = AngleTidier()
        self._tidier = tidier
        self._taken = taken
        self._staged: dict[str, Real] = {}  # the definition of each name, in earlier names
        self._whole: dict[str, Real] = {}  # its value, in no names
        self._angles: dict[str, Real] = {}  # what `angle` has returned for each name

    def tidied(self, angle: Real) -> Real:
        """Return a shorter form of an angle, if one is found."""
        if not angle.args or has_a_polynomial_root(angle):
            return angle
        if size(angle) > _LONGEST_TIDIED:
            angle = shrunk(angle)
            if size(angle) > _LONGEST_TIDIED:
                return angle
        return min(self._tidier(angle), angle, key=size)

    def whole(self, staged: Real) -> Real:
        """Return the number with each name replaced by its value."""
        [x] = substitute([staged], self._whole)
        waves = [node for node in walk([staged]) if node.is_sin_or_cos]
        if symbols(*waves).isdisjoint(self._whole):
            return x
        return replaced([x], _without_its_arc)[0]

    def named(self, name: str, staged: Real, whole: Real, nameless: int = NAMELESS) -> Real:
        """Define the name and return its symbol, unless the value has at most `nameless` tokens.

        A value that is ± an earlier name's, plus a constant, is returned in that name.
        """
        if size(whole) <= nameless and not has_a_polynomial_root(whole):
            return whole
        for earlier, value in self._whole.items():
            for side in (1, -1):
                shift = joined_terms(whole - value * side)
                if not shift.args and not shift.is_symbol:
                    return shift + symbol(earlier) * side
        if name in self._taken:
            name += "_"
        self._staged[name] = staged
        self._whole[name] = whole
        return symbol(name)

    def _step(self, name: str, staged: Real, whole: Real) -> Real:
        """Name a step, and define it by its whole form unless the staged one is the better."""
        is_no_longer = _is_short(whole) and size(whole) <= size(staged)
        if is_no_longer or symbols(staged).isdisjoint(self._whole):
            return self.named(name, whole, whole)
        return self.named(name, staged, whole)

    def number(self, name: str, staged: Real) -> Real:
        """Return a symbol that stands for a number or, if that is short, its form."""
        whole = self.whole(staged)
        if not has_a_polynomial_root(whole):
            whole = tidy(whole)
        return self._step(name, staged, whole)

    def angle(self, name: str, staged: Real) -> Real:
        """Return a symbol for an angle, or its short form. One name must be for one angle."""
        if name not in self._angles:
            whole = self.tidied(self.whole(staged))
            self._angles[name] = self._step(name, staged, whole)
        return self._angles[name]

    def definitions(self, staged: Real) -> Definitions:
        """Return the definitions that a staged number needs, in the order to read them in."""
        needed = symbols(staged)
        found = []
        for name, value in reversed(self._staged.items()):
            if name in needed:
                found.append((name, value))
                needed |= symbols(value)
        return tuple(reversed(found))

    def form(self, staged: Real) -> Form:
        """Return the form of a staged angle, with the definitions that it needs."""
        staged = joined_terms(staged)
        whole = self.tidied(joined_terms(self.whole(staged)))
        definitions = self.definitions(staged)
        if _is_short(whole) or not definitions:
            return Form.plain(whole)
        return Form(whole, staged, definitions, keeps_names=True)

    def form_of(self, angle: Real, staged: Real) -> Form:
        """Return the form of an angle that differs from `staged` only by full turns."""
        return self.form(staged + PI * (2 * nearest_turn(self.whole(staged), angle)))
