"""How near each chain of axes comes to one rotation, and with which angles."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import count, product

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.chain import Chain, Namer
from symeuler._rotations.geometry.many_axes import ManyAxes, Sign
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Vector, apply, azimuth, dot, scaled, transposed
from symeuler._rotations.geometry.walks import orders
from symeuler._trusted.exact import PI, ZERO, Real, acos, floor_bounds, sign
from symeuler._trusted.exact.signs import by_value


class ChainReach:
    def __init__(self, axes: ManyAxes, target: Target, su2: bool = False) -> None:
        self.axes, self.target, self.su2 = axes, target, su2
        self._images = [apply(target.matrix, unit) for unit in axes.units]
        self._cosines: dict[tuple[int, int, int], Real] = {}
        self._thetas: dict[Real, Real] = {}
        self._chains: dict[int, list[Chain]] = {}

    def _cosine(self, u: int, v: int, sense: int) -> Real:
        if (u, v, sense) not in self._cosines:
            self._cosines[u, v, sense] = dot(self.axes.units[u - 1], self._images[v - 1]) * sense
        return self._cosines[u, v, sense]

    def _arc(self, cosine: Real) -> Real:
        if cosine not in self._thetas:
            self._thetas[cosine] = acos(cosine)
        return self._thetas[cosine]

    def cosine(self, chain: Chain) -> Real:
        return self._cosine(chain.nodes[0], chain.nodes[-1], chain.senses[-1])

    def theta(self, chain: Chain) -> Real:
        return self._arc(self.cosine(chain))

    def passed(self, chain: Chain) -> tuple[Real, int] | None:
        """The edge that θ is beyond."""
        theta = self.theta(chain)
        return next(((x, side) for x, side in chain.edges if sign(theta - x) == side), None)

    def distance(self, chain: Chain) -> Real:
        """The angle to the nearest word of this shape. It is ZERO itself if the shape reaches."""
        edge = self.passed(chain)
        return (self.theta(chain) - edge[0]) * edge[1] if edge else ZERO

    def has_slack(self, chain: Chain) -> bool:
        return all(sign(self.theta(chain) - x) == -side for x, side in chain.edges)

    def chains(self, length: int) -> list[Chain]:
        if length not in self._chains:
            self._chains[length] = [Chain(self.axes, order) for order in orders(self.axes, length)]
        return self._chains[length]

    def closest(self, chains: Iterable[Chain]) -> tuple[list[Chain], Real]:
        distances = {chain: self.distance(chain) for chain in chains}
        reaching = [chain for chain, x in distances.items() if x is ZERO]
        least = ZERO if reaching else min(distances.values(), key=by_value)
        return reaching or [chain for chain, x in distances.items() if not sign(x - least)], least

    @cached_property
    def turn(self) -> Real:
        """The distance of the empty word."""
        return ZERO if self.target.is_identity(self.su2) else self.target.angle(self.su2)

    def fewest(self, tolerance: Real) -> int:
        """Any walk of k edges spans k·D at most, so one division says where to start."""

        def is_enough(length: int) -> bool:
            distances = map(self.distance, self.chains(length)) if length else [self.turn]
            return any(sign(x - tolerance) <= 0 for x in distances)

        if (short := next(filter(is_enough, range(5)), None)) is not None:
            return short
        axes, first = self.axes, self.axes.lines[0]
        senses = {u: 1 if u == first else axes.link(first, u).flip for u in axes.lines}
        cosines = (self._cosine(u, v, senses[u] * senses[v]) for u, v in product(senses, repeat=2))
        steps = (floor_bounds((self._arc(c) - tolerance) / axes.widest.delta)[0] for c in cosines)
        return next(filter(is_enough, count(max(5, min(steps) + 1))))

    def nearest(self, most: int) -> tuple[int, Real]:
        """The least length, up to `most`, at which a word comes nearest, and how near."""
        if (fewest := self.fewest(ZERO)) <= most:
            return fewest, ZERO
        lengths = sorted(n for n in {1, 2, 3, most - 1, most} if 0 < n <= most)
        found = [(0, self.turn), *((n, self.closest(self.chains(n))[1]) for n in lengths)]
        return min(found, key=lambda pair: by_value(pair[1]))

    def _azimuths(self, chain: Chain, is_polar: bool) -> tuple[Real, Real]:
        """About the end axes: from n₂ to the image of n_s, and from that of n₁ under X⁻¹ back."""
        axes, nodes, sense = self.axes, chain.nodes, chain.senses[-1]
        u, v = axes.units[nodes[0] - 1], scaled(axes.units[nodes[-1] - 1], sense)
        if len(nodes) == 1:
            other = next(k for k in axes.lines if not axes.are_parallel(k, nodes[0]))
            second = before = axes.units[other - 1]
        else:
            second = axes.beside(*nodes[:2])
            before = scaled(axes.beside(nodes[-1], nodes[-2]), sense)
        matrix = self.target.matrix
        if is_polar:  # only their sum or difference counts
            side = self.axes.sign(self.cosine(chain)) or 1
            return azimuth(u, second, scaled(apply(matrix, before), side)), -PI
        image: Vector = scaled(self._images[nodes[-1] - 1], sense)
        return azimuth(u, second, image), azimuth(v, apply(transposed(matrix), u), before)

    def is_polar(self, chain: Chain) -> bool:
        """Whether the target takes the last axis onto the line of the first."""
        return 0 in (self.axes.sign(1 + self.cosine(chain) * side) for side in (1, -1))

    def is_locked(self, chain: Chain) -> bool:
        """Gimbal lock."""
        return len(chain.nodes) > 2 and self.distance(chain) is ZERO and self.is_polar(chain)

    def words(self, chain: Chain, name: Namer, sign: Sign, clamp: bool = True) -> list[list[Real]]:
        """The angles outside any repeat, unreduced, of each branch of the nearest word."""
        edge, is_polar = self.passed(chain) if clamp else None, self.is_polar(chain)
        theta = edge[0] if edge else name("theta", self.theta(chain))
        first, last = map(name, ("phi1", "phi2"), self._azimuths(chain, is_polar))
        fan, nodes, found = chain.fan(theta, name, sign), chain.nodes, []
        triples = list(zip(nodes, nodes[1:], nodes[2:], strict=False))
        twists = [name("tau{}{}{}".format(*three), self.axes.twist(*three)) for three in triples]
        is_locked = is_polar and not edge and len(nodes) > 2
        has_area = not all(corners.is_flat for corners in fan)
        for side in (1, -1) if has_area else (1,):
            angles, end = [first, *[ZERO] * len(fan)], last
            for k, (alpha, beta, gamma) in enumerate(fan):
                angles[k] += alpha * side
                angles[k + 1] += beta * side - twists[k] * chain.senses[k + 1]
                end = joined_terms(end + gamma * side)
            if is_locked:  # the first turn takes over the last
                angles[0], end = angles[0] + end * (self.axes.sign(self.cosine(chain)) or 1), ZERO
            angles = [first + last + PI] if len(nodes) == 1 else [*angles, end]
            word = [ZERO] * len(chain.order.head + chain.order.tail)
            for place, angle, sense in zip(chain.places, angles, chain.senses, strict=True):
                word[place] = angle * sense
            found.append(word)
        return found
