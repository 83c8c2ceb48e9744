"""This module says how near each chain of axes comes to one rotation, and with which angles.

Whether a chain reaches a rotation X depends on one number: the angle θ from its first axis to the
image of its last under X. If θ is beyond an edge of the chain, the nearest word misses by as much.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import product
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.chain import Chain, Edge, FanCorners, Namer
from symeuler._rotations.geometry.many_axes import ManyAxes, Sign
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import apply, azimuth, dot, scaled, transposed
from symeuler._rotations.geometry.walks import orders
from symeuler._trusted.exact import PI, ZERO, Real, acos, floor_bounds, sign
from symeuler._trusted.exact.signs import by_value

# Each length below this is simply tried, since a short chain may also fail by being too long.
_FIRST_LONG_LENGTH = 5


class Closest(NamedTuple):
    """These chains come nearest to the target, all at this distance."""

    chains: list[Chain]
    distance: Real


class NearestLength(NamedTuple):
    """A word of this length comes nearest to the target, at this distance."""

    length: int
    distance: Real


class ChainReach:
    """A reach measures chains against one target, and builds each quantity only once."""

    def __init__(self, axes: ManyAxes, target: Target, su2: bool = False) -> None:
        self.axes = axes
        self.target = target
        self.su2 = su2
        self._images = [apply(target.matrix, unit) for unit in axes.units]
        self._cosines: dict[tuple[int, int, int], Real] = {}
        self._thetas: dict[Real, Real] = {}
        self._chains: dict[int, list[Chain]] = {}

    def _cosine(self, u: int, v: int, sense: int) -> Real:
        """Return the cosine of the angle from axis u to the image of axis v times `sense`."""
        if (u, v, sense) not in self._cosines:
            self._cosines[u, v, sense] = dot(self.axes.units[u - 1], self._images[v - 1]) * sense
        return self._cosines[u, v, sense]

    def _arc(self, cosine: Real) -> Real:
        if cosine not in self._thetas:
            self._thetas[cosine] = acos(cosine)
        return self._thetas[cosine]

    def cosine(self, chain: Chain) -> Real:
        """Return cos θ."""
        return self._cosine(chain.nodes[0], chain.nodes[-1], chain.senses[-1])

    def theta(self, chain: Chain) -> Real:
        """Return θ, the angle from the chain's first axis to the image of its last."""
        return self._arc(self.cosine(chain))

    def passed(self, chain: Chain) -> Edge | None:
        """Return the edge that θ is beyond, or None if the chain reaches the target."""
        theta = self.theta(chain)
        for edge in chain.edges:
            if sign(theta - edge.angle) == edge.side:
                return edge
        return None

    def distance(self, chain: Chain) -> Real:
        """Return the angle to the nearest word of this shape: ZERO itself if the shape reaches."""
        edge = self.passed(chain)
        if edge is None:
            return ZERO
        return (self.theta(chain) - edge.angle) * edge.side

    def has_slack(self, chain: Chain) -> bool:
        """Say whether θ is strictly inside every edge."""
        return all(sign(self.theta(chain) - edge.angle) == -edge.side for edge in chain.edges)

    def chains(self, length: int) -> list[Chain]:
        """Return the chains of this length that are worth trying."""
        if length not in self._chains:
            self._chains[length] = [Chain(self.axes, order) for order in orders(self.axes, length)]
        return self._chains[length]

    def closest(self, chains: Iterable[Chain]) -> Closest:
        """Return those of the chains that come nearest to the target."""
        distances = {chain: self.distance(chain) for chain in chains}
        reaching = [chain for chain in distances if distances[chain] is ZERO]
        if reaching:
            return Closest(reaching, ZERO)
        least = min(distances.values(), key=by_value)
        return Closest([chain for chain in distances if sign(distances[chain] - least) == 0], least)

    @cached_property
    def turn(self) -> Real:
        """Return the angle of the target, which is the distance of the empty word."""
        if self.target.is_identity(self.su2):
            return ZERO
        return self.target.angle(self.su2)

    def fewest(self, tolerance: Real) -> int:
        """Return the least length at which some word comes within the tolerance."""
        for length in range(_FIRST_LONG_LENGTH):
            if self._is_enough(length, tolerance):
                return length
        length = max(_FIRST_LONG_LENGTH, self._links_needed(tolerance) + 1)
        while not self._is_enough(length, tolerance):
            length += 1
        return length

    def _is_enough(self, length: int, tolerance: Real) -> bool:
        if length == 0:
            return sign(self.turn - tolerance) <= 0
        return any(sign(self.distance(chain) - tolerance) <= 0 for chain in self.chains(length))

    def _links_needed(self, tolerance: Real) -> int:
        """Return a lower bound on the links of a chain that comes within the tolerance.

        No link is longer than that of the widest pair, so one division by it gives the bound.
        """
        axes = self.axes
        first, *others = axes.lines
        senses = {first: 1}
        for line in others:
            senses[line] = axes.link(first, line).flip
        bounds = []
        for u, v in product(axes.lines, repeat=2):
            theta = self._arc(self._cosine(u, v, senses[u] * senses[v]))
            at_least, _ = floor_bounds((theta - tolerance) / axes.widest.delta)
            bounds.append(at_least)
        return min(bounds)

    def nearest(self, most: int) -> NearestLength:
        """Return the least length, up to `most`, at which a word comes nearest, and how near."""
        fewest = self.fewest(ZERO)
        if fewest <= most:
            return NearestLength(fewest, ZERO)
        candidates = [NearestLength(0, self.turn)]
        for length in sorted({1, 2, 3, most - 1, most}):
            if 0 < length <= most:
                candidates.append(NearestLength(length, self.closest(self.chains(length)).distance))
        return min(candidates, key=lambda candidate: by_value(candidate.distance))

    def is_polar(self, chain: Chain) -> bool:
        """Say whether the target takes the last axis onto the line of the first."""
        return any(self.axes.sign(1 + self.cosine(chain) * side) == 0 for side in (1, -1))

    def is_locked(self, chain: Chain) -> bool:
        """Say whether the chain reaches the target in gimbal lock."""
        return len(chain.nodes) > 2 and self.distance(chain) is ZERO and self.is_polar(chain)

    def _pole(self, chain: Chain) -> int:
        """Return −1 if a polar chain's last axis is taken to minus its first, and otherwise 1."""
        if self.axes.sign(self.cosine(chain)) == -1:
            return -1
        return 1

    def _azimuths(self, chain: Chain, is_polar: bool) -> tuple[Real, Real]:
        """Return φ₁ and φ₂, the target's turns about the two end axes.

        φ₁ leads about n₁ from n₂ to X n_s, and φ₂ leads about n_s from X⁻¹n₁ to n_{s−1}.
        """
        axes = self.axes
        nodes = chain.nodes
        sense = chain.senses[-1]
        matrix = self.target.matrix
        u = axes.units[nodes[0] - 1]
        v = scaled(axes.units[nodes[-1] - 1], sense)
        if len(nodes) == 1:
            after_u = before_v = axes.units[axes.other_line(nodes[0]) - 1]
        else:
            after_u = axes.beside(nodes[0], nodes[1])
            before_v = scaled(axes.beside(nodes[-1], nodes[-2]), sense)
        if is_polar:  # only their sum or difference counts
            return azimuth(u, after_u, scaled(apply(matrix, before_v), self._pole(chain))), -PI
        image = scaled(self._images[nodes[-1] - 1], sense)
        source = apply(transposed(matrix), u)
        return azimuth(u, after_u, image), azimuth(v, source, before_v)

    def _twists(self, chain: Chain, name: Namer) -> list[Real]:
        """Return, for each inner axis, the turn about it from one neighbour to the other."""
        twists = []
        for place in range(1, len(chain.nodes) - 1):
            before, axis, after = chain.nodes[place - 1 : place + 2]
            twists.append(name(f"tau{before}{axis}{after}", self.axes.twist(before, axis, after)))
        return twists

    def words(self, chain: Chain, name: Namer, sign: Sign, clamp: bool = True) -> list[list[Real]]:
        """Return each branch of the nearest word, as its angles outside any repeat, unreduced.

        Without `clamp`, the chain is taken to reach the target.
        """
        edge = None
        if clamp:
            edge = self.passed(chain)
        is_polar = self.is_polar(chain)
        if edge is None:
            theta = name("theta", self.theta(chain))
        else:
            theta = edge.angle
        phi1, phi2 = self._azimuths(chain, is_polar)
        phi1 = name("phi1", phi1)
        phi2 = name("phi2", phi2)
        if len(chain.nodes) == 1:
            return [_placed(chain, [phi1 + phi2 + PI])]
        fan = chain.fan(theta, name, sign)
        twists = self._twists(chain, name)
        is_locked = is_polar and edge is None and len(chain.nodes) > 2
        sides = [1]
        if not all(corners.is_flat for corners in fan):
            sides.append(-1)  # the mirror image of the fan
        words = []
        for side in sides:
            angles = _angles(chain, phi1, phi2, fan, twists, side)
            if is_locked:  # the first turn takes over the last
                angles[0] += angles[-1] * self._pole(chain)
                angles[-1] = ZERO
            words.append(_placed(chain, angles))
        return words


def _angles(
    chain: Chain, phi1: Real, phi2: Real, fan: list[FanCorners], twists: list[Real], side: int
) -> list[Real]:
    """Return the turn about each node: the sum of the fan's corners there, on this side."""
    angles = [phi1] + [ZERO] * len(fan)
    last = phi2
    for k, corners in enumerate(fan):
        angles[k] += corners.alpha * side
        angles[k + 1] += corners.beta * side - twists[k] * chain.senses[k + 1]
        last = joined_terms(last + corners.gamma * side)
    return [*angles, last]


def _placed(chain: Chain, angles: list[Real]) -> list[Real]:
    """Return the nodes' angles about the axes as given, with 0 for each axis that is no node."""
    word = [ZERO] * (len(chain.order.head) + len(chain.order.tail))
    for place, angle, sense in zip(chain.places, angles, chain.senses, strict=True):
        word[place] = angle * sense
    return word
