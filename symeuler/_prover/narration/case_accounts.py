"""This module tells a split into cases. Cases inside cases become one list.

A case that is a single point needs no paragraph. It follows by continuity if the inequality is
weak, and is otherwise checked directly, unless that takes an argument of its own.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from symeuler._document.blocks import Passage, Span, Strong, led
from symeuler._document.layout import DOTS, row
from symeuler._document.prose import counted, enumerated
from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.at_a_glance import is_plainly_linear
from symeuler._prover.narration.exposition import Exposition
from symeuler._prover.narration.linear_steps import uses
from symeuler._prover.narration.ranges import implies, independent, tightest
from symeuler._prover.narration.restating import restated
from symeuler._prover.term_algebra import ratio, variables_in
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import KBAR, PI, RHO, Atom, Poly
from symeuler._trusted.syntax.tree import Node

_MOST_LISTED = 4  # cases that are checked directly
_MOST_CASES = 24  # that one proof tells, since nobody would read more
_FEW_STEPS = 5  # of algebra, within which a reader sees that a case cannot occur
_WITH_JUMPS = ("floor", "sign")


class Branch(NamedTuple):
    """A branch is some conditions, with the facts that hold under them."""

    conditions: tuple[Literal, ...]
    facts: Sequence[Fact]
    is_a_face: bool = False  # whether its conditions come to an equation
    is_an_image: bool = False  # of an earlier branch, under an exchange of variables or signs


class Split(NamedTuple):
    """A split has the branches that need an argument, and those that are checked directly."""

    argued: list[Branch]
    checked: list[Branch]
    needs_continuity: bool
    needs_symmetry: bool
    is_narrowed: bool  # whether branches are left out that cannot occur


def _is_at_hand(need: Fact) -> bool:
    """Say whether a claim's hypothesis can go untold: it is given, or is a linear bound."""
    is_a_bound = all(is_plainly_linear(literal.poly) for literal in need.literals)
    return is_a_bound or isinstance(need.argument, arguments.Given)


def _cases_of(fact: Fact, is_inner: bool) -> arguments.Cases | None:
    """Return the cases of a fact. Inside a case, look through a claim that is the same fact."""
    if is_inner and len(fact.literals) == 1:
        found = restated(fact)
        is_the_same = not found.letters and found.form == fact.literal.poly
        if is_the_same and all(map(_is_at_hand, found.needs)):
            fact = found.fact
    if isinstance(fact.argument, arguments.Cases):
        return fact.argument
    return None


def share_cases(facts: Sequence[Fact]) -> bool:
    return _conditions(facts, is_inner=False) is not None


def _conditions(facts: Sequence[Fact], is_inner: bool) -> list[arguments.Cases] | None:
    """Return the cases of each fact, if they all have the same conditions."""
    found = []
    for fact in facts:
        cases = _cases_of(fact, is_inner)
        if cases is None:
            return None
        found.append(cases)
    if len({tuple(case.condition for case in cases.cases) for cases in found}) != 1:
        return None
    return found


def _with_further_suppositions(branch: Branch) -> Branch:
    """Return the branch with whatever its argument supposes at once, for one sentence to say."""
    found = _conditions(branch.facts, is_inner=False)
    if found is None or len(found[0].cases) != 1 or branch.is_a_face:
        return branch
    cases = [own.cases[0] for own in found]
    conditions = (*branch.conditions, cases[0].condition)
    return _with_further_suppositions(Branch(conditions, [case.fact for case in cases]))


def branches(
    known: Sequence[Literal],
    branch: Branch,
    may_split: Callable[[Literal], bool],
    claims: dict[str, arguments.ByClaim],
) -> list[Branch]:
    """Return the innermost branches, as far as their conditions `may_split`.

    `claims` has those that prove the earlier branches, by name.
    """
    if branch.conditions and len(branch.facts) == 1 and not branch.is_a_face:
        for claim in restated(branch.facts[0]).claims:
            if set(claims.setdefault(claim.name, claim).hypotheses) != set(claim.hypotheses):
                return [branch._replace(is_an_image=True)]
    found = _conditions(branch.facts, is_inner=bool(branch.conditions))
    if found is None or branch.is_a_face or not may_split(found[0].cases[0].condition):
        return [branch]
    if len(found[0].cases) == 1 and branch.conditions:  # a supposition is no split
        return [branch]
    known = [*known, *found[0].hypotheses]
    inner = []
    for cases in zip(*(own.cases for own in found), strict=True):
        conditions = (*branch.conditions, cases[0].condition)
        before = tightest([*known, *branch.conditions])
        new = [x for x in tightest([*known, *conditions]) if x not in before]
        equations = tuple(x for x in new if x.relation == "==")
        own = Branch((*conditions, *equations), [case.fact for case in cases], bool(equations))
        if len(found[0].cases) == 1:
            return [_with_further_suppositions(own)]
        inner += branches(known, own, may_split, claims)
    return inner


def _steps_of_algebra(exposition: Exposition, fact: Fact) -> float:
    """Count the steps of an argument by algebra. One of any other kind has endlessly many."""
    if exposition.is_evident(fact) or exposition.is_about_an_angle(fact):
        return 0
    match fact.argument:
        case arguments.ByClaim(induction=None, goal=goal):
            return _steps_of_algebra(exposition, goal)
        case arguments.Combination() | arguments.Contradiction() | arguments.Computation():
            return 1 + sum(_steps_of_algebra(exposition, used) for used in uses(fact))
    return math.inf


def _is_impossible(exposition: Exposition, branch: Branch) -> bool:
    """Say whether the branch plainly cannot occur."""
    known = [*exposition.account.range, *branch.conditions]
    if any(implies(h, condition.negated()) for h in known for condition in branch.conditions):
        return True
    argument = restated(branch.facts[0]).fact.argument
    if not isinstance(argument, arguments.Contradiction) or argument.supposed is not None:
        return False
    with exposition.account.within(known):
        return _steps_of_algebra(exposition, branch.facts[0]) <= _FEW_STEPS


def _is_checked_directly(exposition: Exposition, branch: Branch) -> bool:
    """Say whether each fact of a face comes down to putting in a value."""
    with exposition.account.within([*exposition.account.range, *branch.conditions]):
        for fact in branch.facts:
            last = restated(fact).fact
            match last.argument:
                case arguments.Evaluation() | arguments.Combination(products=[]):
                    continue
                case arguments.Cases() if not variables_in(*(x.poly for x in last.literals)):
                    continue
            if not exposition.is_evident(last):
                return False
    return True


def _is_closed(fact: Fact, branch: Branch) -> bool:
    """Say whether the fact passes to this face by continuity."""
    if len(fact.literals) != 1 or fact.literal.relation not in (">=", "=="):
        return False
    if any(atom.name in _WITH_JUMPS or atom.is_sequence for atom in fact.literal.poly.all_atoms):
        return False
    atoms = branch.conditions[-1].poly.all_atoms
    if RHO.atoms <= atoms and KBAR.atoms <= fact.literal.poly.all_atoms:
        return False
    return not any(atom.integer for atom in atoms)


def _place(exposition: Exposition, branch: Branch) -> Fraction:
    """Return where a branch lies, if its conditions bound one name, so that cases come in order."""
    names = frozenset[Atom]().union(*(_names_in(x.poly) for x in branch.conditions))
    if len(names) != 1:
        return Fraction(0)
    name = Poly.of(min(names))
    with exposition.account.within(branch.conditions):
        places = [sample.approximate(name) or Fraction(0) for sample in exposition.samples(name)]
    return max(places, default=Fraction(0))


def split_of(exposition: Exposition, facts: Sequence[Fact]) -> Split:
    """Sort the branches of some facts that share their cases."""
    found = branches(exposition.account.range, Branch((), facts), lambda _: True, {})
    needs_symmetry = any(branch.is_an_image for branch in found)
    found = [branch for branch in found if not branch.is_an_image]
    possible = [branch for branch in found if not _is_impossible(exposition, branch)] or found
    is_narrowed = len(possible) < len(found)
    found = possible
    found.sort(key=lambda branch: _place(exposition, branch))
    has_an_inside = not all(branch.is_a_face for branch in found)
    split = Split([], [], False, needs_symmetry, is_narrowed)
    for branch in found:
        if not branch.is_a_face:
            split.argued.append(branch)
        elif has_an_inside and all(_is_closed(fact, branch) for fact in facts):
            split = split._replace(needs_continuity=True)
        elif _is_checked_directly(exposition, branch):
            split.checked.append(branch)
        else:
            split.argued.append(branch)
    return split


def slopes_in(fact: Fact) -> list[arguments.Monotonic | arguments.Concave]:
    """Return the arguments that take a slope of the fact's own term, in any of its cases."""
    if len(fact.literals) != 1:
        return []
    found = restated(fact)
    argument = found.fact.argument
    slopes: list[arguments.Monotonic | arguments.Concave] = []
    if isinstance(argument, arguments.Monotonic | arguments.Concave):
        slopes.append(argument)
    has_a_kink = any(atom.name in ("abs", "sign") for atom in found.fact.literal.poly.atoms)
    if isinstance(argument, arguments.Cases) and not has_a_kink:
        for case in argument.cases:
            slopes += slopes_in(case.fact)
    if found.letters:
        return []
    return slopes


def subdivisions_of(split: Split) -> list[arguments.Subdivision]:
    """Return the boxes of a split, if interval arithmetic on the same term settles each branch."""
    found = []
    terms = []
    for branch in split.argued:
        last = restated(branch.facts[0]).fact
        if not isinstance(last.argument, arguments.Subdivision):
            return []
        found.append(last.argument)
        terms.append(last.literal.poly)
    if any(ratio(term, terms[0]) is None for term in terms):
        return []
    return found


def _names_in(poly: Poly) -> frozenset[Atom]:
    return frozenset(atom for atom in poly.all_atoms if not atom.args) - PI.atoms


def _covers_its_ends(branch: Branch) -> bool:
    """Say whether the branch's argument plainly holds up to the ends that its conditions leave."""
    [fact, *_] = branch.facts
    ends = frozenset[Atom]().union(*(_names_in(x.poly) for x in branch.conditions))
    argument = restated(fact).fact.argument
    return isinstance(argument, arguments.Subdivision) or ends == {
        x.variable for x in slopes_in(fact)
    }


def _heading(exposition: Exposition, branch: Branch) -> list[Span]:
    """Return the conditions of a branch, with the bounds that are known on the same terms."""
    if branch.is_a_face:
        return exposition.written(branch.conditions)
    names = {_names_in(x.poly) for x in branch.conditions if is_plainly_linear(x.poly)}
    known = [x for x in exposition.account.range if x.relation in (">", ">=")]
    known = [x for x in known if _names_in(x.poly) in names and is_plainly_linear(x.poly)]
    bounds = [x for x in (*known, *branch.conditions) if is_plainly_linear(x.poly)]
    others = [x for x in branch.conditions if x not in bounds]
    return exposition.written([*independent(bounds), *others])


def _tell_checked(exposition: Exposition, checked: Sequence[Branch]) -> None:
    if not checked:
        return
    faces = [row([exposition.notation.literal(branch.conditions[-1])]) for branch in checked]
    faces = list(dict.fromkeys(faces))
    is_alone = len(faces) == 1
    if len(faces) > _MOST_LISTED:
        faces = [row([*faces[:2], DOTS, faces[-1]])]
    is_evaluated = isinstance(checked[0].facts[0].argument, arguments.Evaluation | arguments.Cases)
    means = "directly"
    if is_evaluated:
        means = "by exact evaluation"
    if is_alone:
        exposition.account.say("The case ", *faces, f" is checked {means}")
    else:
        exposition.account.say("The cases ", *enumerated(faces), f" are checked {means}")


def _means(split: Split) -> str:
    """Name the means by which the branches that are left out follow, unless that is plain."""
    means = []
    if split.is_narrowed and len(split.argued) > 1:
        means.append("the hypotheses")
    if split.needs_symmetry:
        means.append("symmetry")
    is_plain = len(split.argued) == 1 and _covers_its_ends(split.argued[0])
    if split.needs_continuity and not is_plain:
        means.append("continuity")
    return " and ".join(means)


def tell_cases(
    exposition: Exposition,
    split: Split,
    tell: Callable[[Sequence[Fact]], None],
    aim: Node | None = None,
) -> None:
    """Tell each branch. `tell` tells the facts of one, and any `aim` is announced before them."""
    account = exposition.account
    if len(split.argued) == 1:
        _tell_checked(exposition, split.checked)
        _tell_the_only(exposition, split, tell)
        return
    outer = exposition.case_number
    told: list[tuple[list[Span], list[Passage]]] = []
    for number, branch in enumerate(split.argued, 1):
        if exposition.cases_told >= _MOST_CASES and told:
            break
        exposition.cases_told += 1
        exposition.case_number = (*outer, number)
        lead = Strong(f"Case {'.'.join(map(str, exposition.case_number))}:")
        heading: list[Span] = [lead, " ", *_heading(exposition, branch), "."]
        with account.within([*account.range, *branch.conditions]):
            told.append((heading, account.aside(partial(tell, branch.facts))))
    exposition.case_number = outer
    untold = len(split.argued) - len(told)
    are_alike = all(blocks == told[0][1] for _, blocks in told)
    if told and are_alike and not split.checked and not untold:
        account.add(told[0][1])  # the cases differ only in what goes unsaid
        return
    means = _means(split)
    if aim is not None and told:
        account.say("We show by cases that ", aim)
    _tell_checked(exposition, split.checked)
    if means and told:
        account.say(f"By {means}, the following cases are enough")
    for heading, blocks in told:
        account.add(led(heading, blocks))
    account.leave_a_case()
    if untold:
        account.say("The certificate has the remaining ", *counted(untold, "case"))


def _tell_the_only(
    exposition: Exposition, split: Split, tell: Callable[[Sequence[Fact]], None]
) -> None:
    """Tell the one branch that needs an argument, with no heading."""
    account = exposition.account
    [branch] = split.argued
    conditions = exposition.unheard(branch.conditions)
    is_unsaid = split.needs_continuity and not split.checked and not _means(split)
    if is_unsaid or not conditions:
        tell(branch.facts)
        return
    opening = "Suppose that "
    heading = _heading(exposition, branch)
    if _means(split):
        opening = f"By {_means(split)} we may assume that "
    elif split.checked:
        opening = "So let "
    elif split.is_narrowed:
        opening = "By the hypotheses, "
    else:
        heading = exposition.written(conditions)
    exposition.cases_told += 1
    with account.within([*account.range, *branch.conditions]):
        account.say(opening, *heading, then="Then ")
        tell(branch.facts)
    account.leave_a_case()
