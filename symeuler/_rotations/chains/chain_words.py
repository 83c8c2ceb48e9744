"""Words about three axes or more: of a fixed shape, or the shortest in any order."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TypeVar

from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes, product_of, widest_of
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import quaternion_dot
from symeuler._rotations.pair.answer import Listed, ListedAnswer, Pulse, time_of
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.named_steps import Names
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, Real, absolute, sign
from symeuler._trusted.exact.signs import apparent_sign

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class _Derived:
    """The words of one chain again, in names."""

    reach: ChainReach
    chain: Chain

    @cached_property
    def _staged(self) -> tuple[Names, list[list[Real]]]:
        names = Names()
        return names, self.reach.words(self.chain, names.angle, lambda x: sign(names.whole(x)))

    def form(self, branch: int, place: int, angle: Real) -> Form:
        names, words = self._staged
        return names.form_of(angle, words[branch][place])


def first_cheapest(costs: list[Real]) -> int:
    """Any is a right answer, so costs that agree to many digits count as equal."""
    best = 0
    for place, cost in enumerate(costs):
        best = place if apparent_sign(cost - costs[best]) < 0 else best
    return best


def _words(question: Question, reach: ChainReach, chain: Chain) -> list[Run[Pulse]]:
    axes, order, derived, found = reach.axes, chain.order, _Derived(reach, chain), []
    listed, start = order.head + order.tail, len(order.head)
    numbers = Exact(widest_of(axes))

    def run(items: list[T], pair: Callable[[int], T]) -> Run[T]:
        middle = tuple(map(pair, order.pair))
        return Run(tuple(items[:start]), middle, order.repeats, tuple(items[start:]))

    for branch, raw in enumerate(reach.words(chain, lambda _, x: x, sign)):
        angles = [t - PI * (2 * numbers.turns(t, question.signed)) for t in raw]
        turns = run(list(zip(listed, angles, strict=True)), lambda axis: (axis, PI))
        if (
            question.su2
            and sign(quaternion_dot(product_of(axes, turns).quaternion, reach.target.quaternion))
            < 0
        ):
            others = [t + PI * (-2 if question.signed and sign(t) > 0 else 2) for t in angles]
            costs = zip(listed, angles, others, strict=True)
            k = first_cheapest(
                [(absolute(b) - absolute(a)) * axes.paces[n - 1] for n, a, b in costs]
            )
            angles[k] = others[k]
        pulses = [
            Pulse(axis, angle, axes, partial(derived.form, branch, place))
            for place, (axis, angle) in enumerate(zip(listed, angles, strict=True))
        ]
        found.append(run(pulses, lambda axis: Pulse(axis, PI, axes, Form.plain)))
    return found


def answer_to(
    question: Question, axes: ManyAxes, digits: int, show_all: bool
) -> ListedAnswer | Form:
    reach = ChainReach(axes, question.read.target, question.su2)
    if question.shape:
        length = len(question.shape)
        chains, error = reach.closest([Chain.of(axes, question.shape)])
        if sign(error - question.allowed) > 0:
            return Names().form(error)
    else:
        length = reach.fewest(question.allowed)
        if question.max_factors is not None and length > question.max_factors:
            length = reach.nearest(question.max_factors)[0]
        chains, error = reach.closest(reach.chains(length)) if length else ([], reach.turn)
    words = [word for chain in chains for word in _words(question, reach, chain)] or [Run(())]
    listed = Listed(
        words,
        words[first_cheapest(list(map(time_of, words)))],
        on_boundary=not any(map(reach.has_slack, chains)),
        error=error,
        error_form=Names().form(error),
        fewest=length,
        is_locked=any(map(reach.is_locked, chains)),
    )
    return ListedAnswer(question, digits, show_all, listed)
