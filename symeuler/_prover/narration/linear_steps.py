"""This module looks through linear arithmetic, which a reader does without being led.

The kernel may reach n ≤ 2k from n = 2⌈k⌉ by three suppositions. An author states the equation, and
says "hence".
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.exposition import factors_of
from symeuler._trusted.kernel.logic import Literal

_ON_A_RANGE = arguments.Monotonic | arguments.Concave | arguments.Subdivision | arguments.Cases


def uses(fact: Fact) -> Sequence[Fact]:
    """Return the facts that an argument draws on, outside any claim that it cites."""
    match fact.argument:
        case arguments.Citation(needs=needs) | arguments.ByClaim(needs=needs):
            return needs
        case arguments.Combination(_, products, divisor, equations):
            return [*arguments.facts_in([*products, *divisor]), *equations]
        case arguments.Computation(facts) | arguments.Consequence(facts):
            return facts
        case arguments.Contradiction(_, facts, _, equations):
            return [*facts, *equations]
        case arguments.Cases(cases):
            return [case.fact for case in cases]
    return ()


def all_used(fact: Fact) -> list[Fact]:
    """Return a fact and all that its argument draws on, outside any claim that it cites."""
    found: dict[Fact, None] = {}
    waiting = [fact]
    while waiting:
        current = waiting.pop()
        if current not in found:
            found[current] = None
            waiting += uses(current)
    return list(found)


def _may_rest_on(fact: Fact, supposed: Literal) -> bool:
    """Say whether the argument uses a supposition, or calculus on a range that it may narrow."""
    for used in all_used(fact):
        if isinstance(used.argument, _ON_A_RANGE):
            return True
        if isinstance(used.argument, arguments.Given) and used.literals == (supposed,):
            return True
    return False


def _is_linear(argument: arguments.Argument) -> bool:
    """Say whether the argument only adds up what it uses."""
    match argument:
        case arguments.Contradiction(products=products):
            return all(len(factors_of(part)) <= 1 for part in products)
        case arguments.Combination(_, products, divisor, _):
            is_a_sum = all(len(factors_of(part)) <= 1 for part in products)
            return is_a_sum and not any(map(factors_of, divisor))
    return isinstance(argument, arguments.Consequence)


def premises(fact: Fact) -> list[Fact]:
    """Return the facts from which this one follows linearly. At worst, that is the fact itself."""
    argument = fact.argument
    if isinstance(argument, arguments.ByClaim) and not argument.letters and not argument.induction:
        used_facts: Sequence[Fact] = [*argument.needs, argument.goal]
    elif _is_linear(argument):
        used_facts = uses(fact)
    else:
        return [fact]
    found: list[Fact] = []
    for used in used_facts:
        found += premises(used)
    if isinstance(argument, arguments.Contradiction) and argument.supposed is not None:
        found = [premise for premise in found if premise.literals != (argument.supposed,)]
        if any(_may_rest_on(premise, argument.supposed) for premise in found):
            return [fact]
    return list(dict.fromkeys(found))
