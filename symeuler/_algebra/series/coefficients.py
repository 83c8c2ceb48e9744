"""This module decides the signs of a series' coefficients, and shortens them.

A coefficient may hold other parameters. If the assumptions leave its sign open, one case is chosen
and becomes a condition of the result. A coefficient counts as 0 only if it is proved to be.

>>> from symeuler._trusted.exact import symbol
>>> a = symbol("a")
>>> coefficients = Coefficients(Assumptions(["a"], [(a, ">")]))
>>> coefficients.choose(a**2 - a, [">", "<"]), len(coefficients.conditions())
('>', 1)
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import cached_property

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import (
    Comparison,
    Condition,
    Junction,
    as_fact,
    joined,
    shortest_condition,
    simplified,
)
from symeuler._algebra.forms import joined_terms, shrunk, tidy, tidy_angle, to_text
from symeuler._algebra.forms.addition import phasor, worked_out
from symeuler._algebra.forms.domain import side_of
from symeuler._algebra.forms.guessing import proved_equal
from symeuler._algebra.forms.patterns import (
    has_a_wave,
    has_an_arc,
    is_a_sum_of_arcs,
)
from symeuler._algebra.forms.printing import shortest_of
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.forms.tidying import NO_FORM, AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._algebra.series.constant_angles import ConstantAngleFactorer
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided, excerpt
from symeuler._trusted.exact import ZERO, Real, atan, atan2, symbols
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.functions import replaced
from symeuler._trusted.exact.real import structure, walk

_STEPS_PER_NODE = 150  # about what it costs to shorten a coefficient, for each node of it


class _WithConstantAngles(Assumptions):
    @cached_property
    def ring(self) -> ConstantAngleFactorer:
        return ConstantAngleFactorer()


class Coefficients:
    """This knows the `given` assumptions, and the conditions that were chosen since."""

    def __init__(self, given: Assumptions) -> None:
        if not isinstance(given, _WithConstantAngles):
            given = _WithConstantAngles(given.names, given.facts)
        self.known: Assumptions = given
        self._given = given
        self._chosen: list[Condition] = []
        self._tidier = AngleTidier(given)
        self._short: dict[Hashable, Real] = {}  # by structure
        self._budget = Budget(limits.SERIES_WORK * limits.work_factor())

    # Signs

    def is_zero(self, x: Real) -> bool:
        """Say whether a coefficient is proved to be 0. For a constant, False is a proof too."""
        signs = self.known.signs(x)
        if 0 not in signs:
            return False
        if signs == {0} or vanishes(x):
            return True
        return is_a_sum_of_arcs(x) and self.known.is_principal(x) and vanishes(1 - phasor(x).re)

    def proves(self, x: Real, relation: str) -> bool:
        """Say whether x is proved to have this relation to 0, with no further condition."""
        with suppress(Undecided):
            return self.known.proves(x, relation)
        return False

    def choose(self, x: Real, relations: Sequence[str]) -> str:
        """Return the relation to 0 that x is proved to have, or else the first that it may have.

        That one becomes a condition. It takes a known point to show that x may have a relation.
        """
        for relation in relations:
            if self.known.proves(x, relation):
                return relation
        for relation in relations:
            if self.known.given([(x, relation)]).has_a_point():
                self._suppose(x, relation)
                return relation
        raise Undecided(
            f"the coefficient {excerpt(to_text(x))} seems to be 0, but no proof of that was found"
        )

    def keep_from_zero(self, x: Real) -> None:
        """Make it a condition that x is not 0, unless that is proved."""
        self.choose(x, ["!="])

    def _suppose(self, x: Real, relation: str) -> None:
        condition = shortest_condition([(x, relation, ZERO)], self.known)
        self._chosen.append(condition)
        simpler = [as_fact(part) for part in _parts(condition) if isinstance(part, Comparison)]
        self.known = self.known.given([(x, relation), *simpler])
        self.known.has_a_point()  # which makes that point the sample
        self._tidier = AngleTidier(self.known)

    def conditions(self) -> Sequence[Condition]:
        """Return the conditions that were chosen, but for those that follow from the others."""
        return _parts(simplified(joined(True, self._chosen), self._given))

    # Short forms

    def short(self, x: Real) -> Real:
        """Return a short form to compute with. What is easily seen to be 0 becomes ZERO."""
        if not x.args:
            return x
        key = structure(x)
        if key not in self._short:
            self._pay_for(x)
            self._short[key] = self._in_the_same_roots(x)
        return self._short[key]

    def _in_the_same_roots(self, x: Real) -> Real:
        """Return x factored. Its roots stay as they are, so that they can cancel later."""
        [x] = replaced([x], self._without_its_arcs)
        if is_a_sum_of_arcs(x) or not (symbols(x) or has_a_wave(x)):
            return self.shortest(x)
        if not symbols(x) and proved_equal(x, ZERO):
            return ZERO
        with suppress(*NO_FORM):
            return self.known.ring.together(self.known.ring.factored(x))
        return shrunk(x)

    def _without_its_arcs(self, wave: Real) -> Real | None:
        """Return the sine or cosine of a sum of arcs in square roots, and None for other nodes."""
        if not wave.is_sin_or_cos or not is_a_sum_of_arcs(wave.args[0]):
            return None

        def shortened(node: Real) -> Real | None:
            if node.is_radical:
                return self.shortest(node)
            return None

        return replaced([worked_out(wave)], shortened)[0]

    def _pay_for(self, x: Real) -> None:
        try:
            self._budget.spend(_STEPS_PER_NODE * len(walk([x])))
        except Exhausted:
            raise Undecided(
                f"the coefficients of the series passed the work limit. {limits.more_work()}"
            ) from None

    def shortest(self, x: Real) -> Real:
        """Return the form of a coefficient that uses all of the conditions so far."""
        if is_a_sum_of_arcs(x):
            return self._sum_of_arcs(x)
        if not symbols(x) and proved_equal(x, ZERO):
            return ZERO
        if not symbols(x) and not has_a_wave(x):
            return _tidy_surds(x)
        with suppress(*NO_FORM):
            x = self._tidier.number(x)
        if symbols(x):
            return x
        return shortest_of([x, tidy(x)])

    def _sum_of_arcs(self, x: Real) -> Real:
        if symbols(x):
            return joined_terms(x)
        return shortest_of([tidy_angle(x), joined_terms(x)])

    def arc(self, y: Real, x: Real) -> Real:
        """Return a short form of atan2(y, x), which is that very angle, with no full turn added."""
        forms = [atan2(y, x)]
        if self.known.proves(x, ">"):
            forms.append(atan(self.shortest(y / x)))
        if not symbols(y, x):
            forms = [tidy_angle(form) for form in forms]
        side = side_of(self.known.signs(y))
        if side is not None:
            arcs = self._tidier.arcs
            upper = self._tidier.factored(lambda: arcs.direction(y * side, x), None, exact=True)
            forms += [joined_terms(form * side) for form in upper]
        return shortest_of(forms)

    def modulo_full_turns(self, angle: Real) -> Real:
        """Return a short form of an angle, which may differ from it by full turns."""
        if not has_an_arc(angle):
            return joined_terms(angle)
        return shortest_of([self._tidier(angle), joined_terms(angle)])


def _tidy_surds(x: Real) -> Real:
    """Return a short form of a constant without waves, with 2^(1/4) rather than √√2."""
    in_powers = shrunk(x)
    is_one_term = len(linear_terms(in_powers)) == 1
    if is_one_term and all(node.args[0].is_rational for node in walk([in_powers]) if node.is_power):
        return in_powers
    return tidy(x)


def _parts(condition: Condition) -> Sequence[Condition]:
    """Return conditions that all hold just where this one does."""
    if isinstance(condition, Junction) and condition.is_all:
        return condition.parts
    return [condition]
