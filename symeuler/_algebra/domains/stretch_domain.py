"""This module has the domain of one parameter that runs over an open interval, as in a sweep, and
that of one of its breakpoints.

The interval's ends may be roots of high degree, at which algebra is slow. So a factor is not
bounded, but has its sign at the sample if none of its zeros lies inside.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.one_parameter import telling_functions
from symeuler._algebra.forms.domain import ANY_SIGN, Domain, Fact, Signs
from symeuler._algebra.forms.patterns import divisors, may_jump
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import DomainError, Real, sign, substitute, symbol, symbols
from symeuler._trusted.exact.functions import rebuilt
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import apparent_sign

_COMPARING_STEPS = 100_000  # a comparison with an end only shortens a formula, so it gets few


def apparent_sign_at(function: Real, name: str, value: Real) -> int:
    """Return the sign at one value of the parameter if intervals show it, and otherwise 0."""
    [number] = substitute([function], {name: value})
    return apparent_sign(number)


def is_defined(form: Real, name: str, value: Real) -> bool:
    """Say whether intervals show that the form divides by nothing that is 0 at the value."""
    with suppress(DomainError, Undecided, ZeroDivisionError):
        return all(apparent_sign(_at_an_end(x, name, value)) != 0 for x in divisors(form))
    return False


def _at_an_end(x: Real, name: str, value: Real) -> Real:
    """Return x at an end of an interval on which it is real.

    Its roots are then real at that end too. That is not checked, since a radicand is often 0 there,
    and the proof of that is slow.
    """
    done: dict[Real, Real] = {}
    for node in walk([x]):
        args = tuple(done[arg] for arg in node.args)
        if node.is_symbol and node.name == name:
            done[node] = value
        elif node.is_radical:
            done[node] = node.with_args(args)
        else:
            done[node] = rebuilt(node, args)
    return done[x]


class NamedPoint(Domain):
    """On this domain a parameter has one value. Its name stands for that value in the forms."""

    def __init__(self, name: str, value: Real) -> None:
        super().__init__()
        self.names = [name]
        self.sample = {name: value}

    def signs(self, x: Real) -> Signs:
        """Return the sign if intervals show it. Algebra at a root of high degree is too slow."""
        if not symbols(x):
            return frozenset([sign(x)])
        side = apparent_sign(self.at_sample(x))
        if side == 0:
            return ANY_SIGN
        return frozenset([side])


class StretchDomain(Assumptions):
    """On this domain a parameter lies strictly between `low` and `high`, where None is infinite.

    `sample` is a point of it. A form must have a value at the ends in `closed` too. `zeros` returns
    points among which are all the zeros that a function has on the domain.
    """

    def __init__(
        self,
        name: str,
        ends: tuple[Real | None, Real | None],
        sample: Real,
        closed: Sequence[Real],
        zeros: Callable[[Real], list[Real]],
    ) -> None:
        Domain.__init__(self)
        self.names = [name]
        self.sample = {name: sample}
        self.points = [self.sample]
        self._wider = None
        self._low, self._high = ends
        self._closed = closed
        self._zeros = zeros
        facts: list[Fact] = []
        if self._low is not None:
            facts.append((symbol(name) - self._low, ">"))
        if self._high is not None:
            facts.append((self._high - symbol(name), ">"))
        self._take(facts)

    def _placing(self, point: Real) -> int:
        """Return 1 for a point inside the range, 0 for one of its ends, and −1 for one outside."""
        placing = 1
        if self._low is not None:
            placing = sign(point - self._low, _COMPARING_STEPS)
        if self._high is not None and placing > 0:
            placing = -sign(point - self._high, _COMPARING_STEPS)
        return placing

    def _signs_by_search(self, base: Hashable, value: Real, found: Signs) -> Signs:
        """Return the sign at the sample if the factor is never 0, as the family has no jump."""
        with suppress(InputError, Undecided, DomainError):
            at_sample = apparent_sign(self.at_sample(value))
            if at_sample != 0 and (0 not in found or not self._has_a_zero(value)):
                return frozenset([at_sample])
        return found

    def _has_a_zero(self, x: Real) -> bool:
        """Say whether x may be 0 inside the range."""
        [name] = self.names
        for y in telling_functions(x):
            for point in self._zeros(y):
                if apparent_sign_at(x, name, point) == 0 and self._placing(point) > 0:
                    return True
        return False

    def allows(self, arc: Real) -> bool:
        """Say whether an atan2(y, x) is known to stay off its branch cut, where y = 0 and x ≤ 0."""
        if not may_jump(arc):
            return True
        y, x = arc.args
        [name] = self.names
        if not symbols(y):
            return sign(y) != 0
        with suppress(InputError, Undecided, DomainError):
            for point in self._zeros(y):
                if apparent_sign_at(y, name, point) != 0:
                    continue
                if apparent_sign_at(x, name, point) <= 0 and self._placing(point) >= 0:
                    return False
            return True
        return False

    def defines_at_its_ends(self, form: Real) -> bool:
        [name] = self.names
        return all(is_defined(form, name, end) for end in self._closed)
