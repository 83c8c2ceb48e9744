"""This module finds a short form for a breakpoint, with the numbers put into its edge last.

A factor of the edge may hold the parameter in one wave alone, as C + R·cos ℓ does. Then ℓ is an
arc, which has short forms like any other. For Ry(a)·T·Ry(−a), the edge of 212 is 0 where

    sin(π/8)·sin(a − δ) = sin δ,    and so at    a = δ + asin(sin δ/sin(π/8)).
"""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress

from symeuler._algebra.domains.stretch_domain import apparent_sign_at
from symeuler._algebra.forms import joined_terms, shrunk
from symeuler._algebra.forms.arcs import Arcs, Direction, nearest_turn
from symeuler._algebra.forms.domain import Domain
from symeuler._algebra.forms.square_roots import UNIT, Signed
from symeuler._algebra.forms.tidying import NO_FORM, leading
from symeuler._trusted.exact import ONE, PI, ZERO, Real, substitute, symbol, symbols
from symeuler._trusted.exact.signs import apparent_sign


def solved_forms(edge: Real, name: str, zero: Real) -> list[Real]:
    """Return forms of a number that is known to be a zero of the edge, if any are found."""
    arcs = Arcs(Domain())
    with suppress(*NO_FORM):
        suspects = []
        for base in arcs.ring.factored(edge).powers:
            if apparent_sign_at(arcs.ring.plain_value(base), name, zero) == 0:
                suspects.append(base)
        if len(suspects) == 1:  # no other factor is 0 there, so this one is
            return _solutions_near(arcs, suspects[0], name, zero)
    return []


def _solutions_near(arcs: Arcs, base: Hashable, name: str, zero: Real) -> list[Real]:
    """Return the forms of the one solution of base = 0 that lies near a zero of it."""
    solved = arcs.ring.solved_for_its_wave(base)
    if solved is None:
        return []
    angle, cosine = solved
    [offset] = substitute([angle], {name: ZERO})
    slope = shrunk(substitute([angle], {name: ONE})[0] - offset)
    [value] = substitute([angle], {name: zero})
    is_linear = not symbols(shrunk(angle - offset - slope * symbol(name)))
    ring = arcs.ring
    sine = Signed(ring.plus(UNIT.square, -cosine) * ring.plus(UNIT.square, cosine))
    if not is_linear or sine.is_zero:
        return []
    found = []
    for arc in leading(arcs.forms(Direction(sine, arcs.roots.of_product(cosine), UNIT))):
        candidates = [arc * side + PI * (2 * nearest_turn(arc * side, value)) for side in (1, -1)]
        near = [x for x in candidates if apparent_sign(x - value) == 0]
        if len(near) == 1:
            found.append(joined_terms((near[0] - offset) / slope))
    return found
