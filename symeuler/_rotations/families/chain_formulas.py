"""The word of a fixed chain of many axes for a family, with the conditions for it."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.domain import Fact
from symeuler._algebra.forms.patterns import divisors
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.family_conditions import Provisos, never_hold
from symeuler._rotations.families.timed_turns import timed_turn
from symeuler._rotations.families.word_formulas import ParametricWord
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Spelled
from symeuler._rotations.pair.named_steps import Names
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ZERO, Real


class ChainDeriver:
    """This deriver finds one word about three axes or more. A link joins two neighbouring axes."""

    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        if family.su2:
            raise InputError("formulas in su2 need two axes; for more, factor takes the group")
        self._provisos = Provisos(family, given, known)
        self.axes = ManyAxes.signed_by(family.all_axes, known.sign)
        self.reach = ChainReach(self.axes, family.target)

    def word(self, shape: str) -> ParametricWord:
        """Return the word whose axes are the digits of `shape`, with its conditions."""
        chain = Chain.of(self.axes, shape)
        provisos = self._provisos
        cosine = self.reach.cosine(chain)
        provisos.learn([(1 - cosine, ">="), (1 + cosine, ">=")])
        for x, relation in self._facts(chain):
            provisos.add(x, relation, ZERO)
        conditions = provisos.conditions()
        if never_hold(conditions):
            return ParametricWord(Spelled(shape), conditions, [])
        conditions = provisos.needs_beside(conditions) + conditions
        names = Names(AngleTidier(self.known), self.known.names)

        def sign_of_staged(x: Real) -> int | None:
            return self.known.sign(names.whole(x))

        words = self.reach.words(chain, names.angle, sign_of_staged, clamp=False)
        if len(chain.links) > 2:
            conditions += self._bounds_on(names.tidied(self.reach.theta(chain)), chain)
            conditions += self._nonzero_sines([names.whole(angle) for angle in words[0]])
        branches = []
        for angles in words:
            turns = []
            for axis, angle in zip(chain.order, angles, strict=True):
                turns.append(timed_turn(self.axes, axis, names.form(angle)))
            branches.append(Run(tuple(turns)))
        return ParametricWord(Spelled(shape), conditions, branches)

    @property
    def known(self) -> Assumptions:
        return self._provisos.known

    def _facts(self, chain: Chain) -> list[Fact]:
        """Return what must hold for the word to exist, but for the bounds on θ of a long chain."""
        cosine = self.reach.cosine(chain)
        links = [link.cosine for link in chain.links]
        not_parallel = [(1 - link**2, "!=") for link in links]
        if len(links) == 0:
            return [(cosine - 1, "==")]
        if len(links) == 1:
            return [*not_parallel, (cosine - links[0], "==")]
        off_the_poles = [(x, "!=") for x in (1 - cosine, 1 + cosine) if not vanishes(x)]
        if len(links) == 2:
            # Three angles make a spherical triangle if their Gram determinant is not negative.
            a, b = links
            gram = 1 - a**2 - b**2 - cosine**2 + 2 * a * b * cosine
            return [*not_parallel, *off_the_poles, (gram, ">=")]
        if any(-1 in self.known.signs(link) for link in links):
            raise InputError(
                "from four factors on, the formulas need to know which neighbouring axes make an "
                "acute angle; settle that with an assumption"
            )
        return [*not_parallel, *off_the_poles]

    def _bounds_on(self, theta: Real, chain: Chain) -> list[Comparison]:
        """Return the bounds that the chain puts on θ, but for those that are known to hold."""
        conditions = []
        for bound, side in chain.edges:
            if self.known.sign(bound - theta) in (0, side):
                continue
            if side > 0:
                conditions.append(Comparison(theta, "<=", bound))
            else:
                conditions.append(Comparison(theta, ">=", bound))
        return conditions

    def _nonzero_sines(self, angles: Sequence[Real]) -> list[Comparison]:
        """Return the conditions that the sines which these angles divide by are not 0."""
        sines = {}
        for angle in angles:
            for divisor in divisors(angle):
                if divisor.is_sin:
                    sines[to_text(divisor)] = divisor
        doubtful = [sine for sine in sines.values() if self.known.sign(sine) not in (1, -1)]
        return [Comparison(sine, "!=", ZERO) for sine in doubtful]
