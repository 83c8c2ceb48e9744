"""The count of a family as one formula: the least of 1 + 2⌈θ/2δ⌉ and 2 + 2⌈|θ − δ|/2δ⌉.

This is Theorem 3.3 of the paper, with the closed forms of its Remark put in. The first term is for
a word with equal ends, and the second for one with different ends. That one is the same for obtuse
axes as for acute, so only the δ that is divided by needs the sign of their cosine.

Each choice of the two end axes gives a term, and `count_terms` drops those that are proved never to
be the least alone. For example, Ry(t) turns both axes by t, so the terms with equal ends are one:

>>> from symeuler import formulas
>>> found = formulas("Ry(t)", angle="d", assume=["0 < t < d", "d < pi/2"])
>>> found.count_formula
3
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.patterns import has_an_arc, inside_abs
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.count_terms import Reach, TermFinder
from symeuler._rotations.families.family import Family
from symeuler._rotations.pair.named_steps import NAMELESS, Form, Names
from symeuler._trusted.exact import Real, absolute, symbols

_SHORT_TERM = 24  # tokens up to which the ratio in a term needs no names


class CountTerm(NamedTuple):
    """A term stands for start + 2⌈ratio⌉, or for the constant `start` if it has no ratio."""

    start: int
    ratio: Form | None = None


@dataclass(frozen=True, eq=False)
class CountFormula:
    """The count is the least of the terms, times ⌈off_identity⌉ if the identity may occur."""

    terms: list[CountTerm]
    off_identity: Form | None  # 0 at the identity, and in (0, 1] elsewhere


def count_formula(family: Family, known: Assumptions) -> CountFormula:
    """Return the count, without the terms that are proved never to be the least alone."""
    finder = TermFinder(family, known)
    if vanishes(finder.off_identity):
        return CountFormula([CountTerm(0)], None)
    names = Names(taken=known.names)
    terms = []
    constants = []
    for reach in finder.needed(finder.reaches[1] + finder.reaches[2]):
        constant = finder.constant_length(reach)
        if constant is None:
            terms.append(CountTerm(reach.shape.length, _ratio(finder, reach, names)))
        else:
            constants.append(constant)
    if constants:
        terms = [term for term in terms if term.start < min(constants)]
        terms.append(CountTerm(min(constants)))
    if known.proves(finder.off_identity, ">"):
        return CountFormula(terms, None)
    return CountFormula(terms, Form.plain(AngleTidier(known).number(finder.off_identity)))


def _ratio(finder: TermFinder, reach: Reach, names: Names) -> Form:
    """Return what stands under the ceiling of a term, with names for the angles if it is long."""
    theta = _without_abs(finder, reach)
    side = finder.side_of_theta(reach)
    if reach.shape.length == 2 and theta is not finder.theta(reach):
        side = finder.known.sign(joined_terms(theta - finder.given_angle))

    def ratio(theta: Real, given_angle: Real, delta: Real) -> Real:
        if reach.shape.length == 1:
            return theta / (2 * delta)
        distance = joined_terms(theta - given_angle)
        if side is None:
            return absolute(distance) / (2 * delta)
        return joined_terms(distance * side) / (2 * delta)

    def named(name: str, angle: Real) -> Real:
        if has_an_arc(angle) and name != f"theta{reach.shape.left}{reach.shape.right}":
            return names.named(name, angle, angle, nameless=1)
        return names.named(name, angle, angle, NAMELESS)

    whole = ratio(theta, finder.given_angle, finder.delta)
    if size(whole) <= _SHORT_TERM and not (symbols(finder.delta) and has_an_arc(finder.delta)):
        return Form.plain(whole)
    delta = named("delta", finder.delta)
    given_angle = delta
    if reach.shape.length == 2 and finder.delta is not finder.given_angle:
        given_angle = named("omega", finder.given_angle)
    staged = ratio(named(f"theta{reach.shape.left}{reach.shape.right}", theta), given_angle, delta)
    return Form(whole, staged, names.definitions(staged), keeps_names=True)


def _without_abs(finder: TermFinder, reach: Reach) -> Real:
    """Return θ, or x in place of θ = |x| if x > −δ and the ends differ. The term is the same."""
    theta = finder.theta(reach)
    inside = inside_abs(theta)
    if reach.shape.length != 2 or finder.delta is not finder.given_angle or inside is None:
        return theta
    for signed in (inside, -inside):
        if finder.known.proves(signed + finder.delta, ">"):
            return signed
    return theta
