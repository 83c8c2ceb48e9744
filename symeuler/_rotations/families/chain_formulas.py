"""The word of a fixed chain of many axes for a family, with the conditions for it."""

from __future__ import annotations

from dataclasses import replace

from symeuler._algebra.domains.assumptions import Assumptions, Fact
from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.shrinking import divisors
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.general_matrix import Timed
from symeuler._rotations.families.word_formulas import Conditioning, Worded
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Spelled
from symeuler._rotations.pair.named_steps import Names
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, ZERO, Real
from symeuler._trusted.exact.real import SIN


class ChainWording(Conditioning):
    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        super().__init__(family, given, known)
        assert isinstance(family.all_axes, ManyAxes)
        self.axes = replace(family.all_axes, sign=self._sign)
        self.reach = ChainReach(self.axes, family.target)

    def _sign(self, x: Real) -> int | None:
        signs = {0} if vanishes(x) else self.known.signs(x)
        return next(iter(signs)) if len(signs) == 1 else None

    def _facts(self, chain: Chain) -> list[Fact]:
        c, cosines = self.reach.cosine(chain), [link.cosine for link in chain.links]
        apart = [(1 - x**2, "!=") for x in cosines]
        off_the_poles = [(x, "!=") for x in (1 - c, 1 + c) if not vanishes(x)]
        if len(cosines) < 2:
            return [*apart, (c - (cosines[0] if cosines else 1), "==")]
        if len(cosines) == 2:
            a, b = cosines
            return [*apart, (1 - a**2 - b**2 - c**2 + 2 * a * b * c, ">="), *off_the_poles]
        if any(-1 in self.known.signs(x) for x in cosines):
            raise InputError(
                "from four factors on, the formulas need to know which neighbouring axes make an "
                "acute angle; settle that with an assumption"
            )
        return [*apart, *off_the_poles]

    def word(self, shape: str) -> Worded:
        chain, reach = Chain.of(self.axes, shape), self.reach
        conditions = self.conditions(self._facts(chain))
        if any(c.left is ZERO and c.right is ONE for c in conditions):
            return Worded(Spelled(shape), conditions, [])
        names = Names(self.known, self.family.names)
        words = reach.words(chain, names.angle, lambda x: self._sign(names.whole(x)), clamp=False)
        if len(chain.links) > 2:
            theta = names.tidied(reach.theta(chain))
            conditions += (
                Comparison(theta, "<=" if side > 0 else ">=", x)
                for x, side in chain.edges
                if self._sign(x - theta) not in (0, side)
            )
            sines = {
                to_text(x): x for t in words[0] for x in divisors(names.whole(t)) if x.op == SIN
            }
            conditions += (Comparison(x, "!=", ZERO) for x in sines.values() if not self._sign(x))
        branches = []
        for angles in words:
            forms = zip(chain.order, map(names.form, angles), strict=True)
            timed = (Timed(n, x, x.mapped(self.axes.paces[n - 1].__mul__)) for n, x in forms)
            branches.append(Run(tuple(timed)))
        return Worded(Spelled(shape), conditions, branches)
