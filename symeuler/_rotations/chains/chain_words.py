"""This module answers a question about three axes or more, for a fixed shape or for the shortest.

`ChainReach` says which chains of axes come nearest, and gives their raw angles. Here those are
brought into range and given the target's sign in SU(2), and the quickest word is chosen.

For example, the chain z, y, x gives the Tait–Bryan angles, on two branches:

>>> from symeuler import Axes, factor
>>> found = factor("Rz(pi/2)*Ry(pi/6)*Rx(pi/4)", Axes("z", "y", "x"), shape="123")
>>> for word in found.solutions:
...     print([turn.angle for turn in word.factors])
[pi/2, pi/6, pi/4]
[3*pi/2, 5*pi/6, 5*pi/4]
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes, product_of, widest_of
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import ListedAnswer, Pulse, Shortfall, WordList, time_of
from symeuler._rotations.pair.choice import a_full_turn_from
from symeuler._rotations.pair.named_steps import Form, Names
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, Real, absolute, sign
from symeuler._trusted.exact.signs import apparent_sign


@dataclass(frozen=True, eq=False)
class _ChainForms:
    """This works out the words of one chain a second time, in names, if a form is asked for."""

    reach: ChainReach
    chain: Chain
    tidier: AngleTidier  # the chains of one answer share it

    @cached_property
    def _staged(self) -> tuple[Names, list[list[Real]]]:
        names = Names(self.tidier)
        words = self.reach.words(self.chain, names.angle, lambda x: sign(names.whole(x)))
        return names, words

    def form(self, branch: int, place: int, angle: Real) -> Form:
        names, words = self._staged
        return names.form_of(angle, words[branch][place])


def first_cheapest(costs: list[Real]) -> int:
    """Return the place of the first of the least costs.

    Any is a right answer, so costs that agree to many digits count as equal.
    """
    best = 0
    for place, cost in enumerate(costs):
        if apparent_sign(cost - costs[best]) < 0:
            best = place
    return best


def _has_the_wrong_sign(reach: ChainReach, order: Run[int], angles: list[Real]) -> bool:
    """Say whether the word with these angles outside its repeat is −1 times the target in SU(2)."""
    turns = list(zip(order.head + order.tail, angles, strict=True))
    half_turns = tuple((axis, PI) for axis in order.pair)
    start = len(order.head)
    word = Run(tuple(turns[:start]), half_turns, order.repeats, tuple(turns[start:]))
    product = product_of(reach.axes, word)
    return not product.has_the_sign_of(reach.target)


def _with_a_full_turn(question: Question, order: Run[int], angles: list[Real]) -> list[Real]:
    """Return the angles with a full turn added to the one where it costs the least time."""
    others = [a_full_turn_from(angle, question.signed) for angle in angles]
    costs = []
    for axis, angle, other in zip(order.head + order.tail, angles, others, strict=True):
        costs.append((absolute(other) - absolute(angle)) * question.axes.paces[axis - 1])
    place = first_cheapest(costs)
    changed = list(angles)
    changed[place] = others[place]
    return changed


def _words(
    question: Question, reach: ChainReach, chain: Chain, tidier: AngleTidier
) -> list[Run[Pulse]]:
    """Return the nearest word of this chain on each branch."""
    axes = reach.axes
    order = chain.order
    numbers = Exact(widest_of(axes))
    forms = _ChainForms(reach, chain, tidier)
    half_turns = tuple(Pulse(axis, PI, axes, Form.plain) for axis in order.pair)
    start = len(order.head)
    words = []
    for branch, raw in enumerate(reach.words(chain, lambda _, x: x, sign)):
        angles = [t - PI * (2 * numbers.turns(t, question.signed)) for t in raw]
        if question.su2 and _has_the_wrong_sign(reach, order, angles):
            angles = _with_a_full_turn(question, order, angles)
        pulses = []
        for place, axis in enumerate(order.head + order.tail):
            pulses.append(Pulse(axis, angles[place], axes, partial(forms.form, branch, place)))
        words.append(Run(tuple(pulses[:start]), half_turns, order.repeats, tuple(pulses[start:])))
    return words


def _length(question: Question, reach: ChainReach) -> int:
    """Return the fewest factors that suffice or, if those are too many, that come nearest."""
    length = reach.fewest(question.allowed)
    if question.max_factors is not None and length > question.max_factors:
        length, _ = reach.nearest(question.max_factors)
    return length


def answer_to(
    question: Question, axes: ManyAxes, digits: int, show_all: bool
) -> ListedAnswer | Shortfall:
    """Return the answer to a question about these axes, or how far its shape falls short."""
    reach = ChainReach(axes, question.read.target, question.su2)
    if question.shape:
        length = len(question.shape)
        chains, error = reach.closest([Chain.of(axes, question.shape)])
        if sign(error - question.allowed) > 0:
            return Shortfall(question, digits, error, partial(Names().form, error))
    else:
        length = _length(question, reach)
        if length == 0:
            chains = []
            error = reach.turn
        else:
            chains, error = reach.closest(reach.chains(length))

    words: list[Run[Pulse]] = []
    tidier = AngleTidier()
    for chain in chains:
        words += _words(question, reach, chain, tidier)
    if not words:
        words.append(Run(()))
    times = [time_of(word) for word in words]
    listed = WordList(
        words=words,
        best=words[first_cheapest(times)],
        on_boundary=not any(reach.has_slack(chain) for chain in chains),
        error=error,
        find_error_form=partial(Names().form, error),
        fewest=length,
        is_locked=any(reach.is_locked(chain) for chain in chains),
    )
    return ListedAnswer(question, digits, show_all, listed)
