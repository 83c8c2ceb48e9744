"""This module tells the facts that are cited, and the arguments by logic and by contradiction."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import permutations

from symeuler._algebra.forms.tree_building import signed_sum
from symeuler._document.blocks import Span
from symeuler._document.layout import chain
from symeuler._document.prose import enumerated, joined_lines, prose
from symeuler._prover.narration import arguments, citations
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.at_a_glance import is_plainly_linear
from symeuler._prover.narration.exposition import Exposition, expanded, factors_of
from symeuler._prover.narration.notation import equal_forms
from symeuler._prover.narration.ranges import implies
from symeuler._prover.narration.restating import restated
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.term_algebra import content, exact_quotient
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, Poly
from symeuler._trusted.syntax.tree import Node, Number, Relation

# A reader sees that these laws apply, without the equations by which the kernel does.
_NEED_NO_EQUATION = ("MIN of a turn", "MIN of a product", "MIN of a transpose", "MIN bounds")
_BY_SQUARES = ["comparing squares"]
_MOST_REPEATED = 3  # facts from further back, for one conclusion


def tell_facts(exposition: Exposition, facts: Iterable[Fact]) -> int:
    """Establish those of the facts that are not evident, and return how many they are.

    Those that are only cited come first, and those with one reason together.
    """
    needed = [fact for fact in dict.fromkeys(facts) if not exposition.is_evident(fact)]
    reasons = [exposition.reason(fact) for fact in needed]
    cited = [reason for reason in reasons if reason]
    cited.sort(key=lambda reason: reason == citations.ABOUT_DELTA)

    def place(fact: Fact) -> int:
        reason = exposition.reason(fact)
        if reason:
            return cited.index(reason)
        return len(cited)

    for fact in sorted(needed, key=place):
        exposition.establish(fact)
    return len(needed)


def deduce(exposition: Exposition, facts: Sequence[Fact], conclusion: Node | None) -> None:
    """Establish some facts, and draw a conclusion. Those from further back are repeated for it."""
    account = exposition.account
    facts = list(dict.fromkeys(facts))
    needed = [exposition.stated(fact) for fact in facts if not exposition.is_evident(fact)]
    earlier = [x for x in needed if account.has_shown(x) and not account.has_just_said(x)]
    if needed and isinstance(conclusion, Relation) and conclusion.operators == ("=",):
        bounds = [x for x in facts if x.literals[0].relation == ">=" and exposition.is_evident(x)]
        earlier += map(exposition.stated, bounds)  # such a bound is half of the equation
    if not needed:
        for fact in facts:
            account.have(exposition.stated(fact))
    tell_facts(exposition, facts)
    if conclusion is None or account.has_just_said(conclusion):
        return
    if not earlier or len(earlier) > _MOST_REPEATED:
        account.hence(conclusion)
    elif set(needed) <= set(earlier):
        account.say("From ", *enumerated(earlier), " we get ", conclusion, then="Next, ")
    else:
        account.say("With ", *enumerated(earlier), ", this gives ", conclusion, then="Next, ")


def _grounds(exposition: Exposition, fact: Fact) -> list[Literal]:
    """Return the inequalities that explain a fact, if it needs no more than those."""
    if len(fact.literals) != 1 or fact.literal.relation == "==":
        return []
    found = restated(fact)
    citation = found.fact.argument
    if not isinstance(citation, arguments.Citation) or exposition.reason(found.fact) != []:
        return []
    is_about_a_function = any(atom.args for atom in fact.literal.poly.atoms)
    if not is_about_a_function:
        return []
    if found.letters or put_in(found.form - fact.literal.poly, {}).terms:
        return []
    is_explained = bool(exposition.sources.library.lemmas[citation.name].since)
    for need in citation.needs:
        if not (is_explained or exposition.is_evident(need) or exposition.is_about_an_angle(need)):
            return []
    return citations.grounds_for(exposition.sources, citation)


def has_grounds(exposition: Exposition, fact: Fact) -> bool:
    return bool(_grounds(exposition, fact))


def _about_kbar(exposition: Exposition) -> Node:
    """Write the inequalities that define k̄."""
    scale = 1
    if exposition.letters.hides_delta:
        scale = 2
    terms = (KBAR * DELTA, PI * Fraction(1, 2), (KBAR + 1) * DELTA)
    low, middle, high = (exposition.notation.argument(term * scale) for term in terms)
    return chain(low, "<", middle, "<=", high)


def since(exposition: Exposition, facts: Sequence[Fact]) -> list[Span]:
    """Return ", since …" with the inequalities that explain some facts, if they have grounds."""
    ranges: list[list[Span]] = []
    needs_kbar = False
    for literals in filter(None, (_grounds(exposition, fact) for fact in facts)):
        written = exposition.written(literals)
        if written not in ranges:
            ranges.append(written)
        for literal in literals:
            if DELTA.atoms <= literal.poly.atoms and not exposition.is_plain(literal):
                needs_kbar = True
    if not ranges:
        return []
    line: list[Span] = [", since ", *joined_lines(ranges)]
    if needs_kbar and exposition.account.recalls("kbar"):
        line += [" (recall that ", _about_kbar(exposition), ")"]
    return line


def tell_angle(exposition: Exposition, fact: Fact, statement: Node) -> None:
    """Tell a bound on a multiple of δ. One that compares it with π rests on what k̄ is."""
    account = exposition.account
    if PI.atoms.isdisjoint(fact.literal.poly.atoms):
        account.have(statement)
    elif implies(compare(2 * DELTA, "<", PI), fact.literal):
        account.cite(citations.ABOUT_DELTA, statement)
    elif not account.recalls("kbar") or isinstance(fact.argument, arguments.Citation):
        account.cite(prose("the definition of `kbar`"), statement)
    else:
        account.have(statement, ", since ", _about_kbar(exposition))


def _full_reason(exposition: Exposition, fact: Fact) -> list[Span] | None:
    """Return the reason for a cited fact, even a routine one. A law is stated on its first use."""
    reason = exposition.reason(fact)
    citation = fact.argument
    if not isinstance(citation, arguments.Citation):
        return reason
    lemma = exposition.sources.library.lemmas.get(citation.name)
    if reason is None and lemma is not None:
        return prose(lemma.reason)
    law = citations.law_of(citation)
    if reason and law is not None and exposition.account.recalls(law):
        return [*reason, f" ({law})"]
    return reason


def tell_citation(
    exposition: Exposition, fact: Fact, needs: Sequence[Fact], as_typed: Node | None = None
) -> None:
    """Tell a fact that a lemma gives, with those of its hypotheses that need an argument."""
    account = exposition.account
    statement = as_typed or exposition.stated(fact)
    if has_grounds(exposition, fact):
        account.have(statement, *since(exposition, [fact]))
        return
    signs = [need for need in needs if need.literals[0].relation != "=="]
    open_signs = [need for need in signs if not exposition.is_evident(need)]
    equations = exposition.substitutions(need for need in needs if need not in signs)
    if isinstance(fact.argument, arguments.Citation) and fact.argument.name in _NEED_NO_EQUATION:
        equations = []
    for need in signs:
        if need.literals == (compare(KBAR, ">=", 1),) and account.recalls("kbar >= 1"):
            account.say("Recall that ", exposition.stated(need))
    reason = _full_reason(exposition, fact)
    if citations.is_by_reach(fact):  # its condition is the real step, however plain that is
        open_signs = [need for need in signs if any(x.args for x in need.literal.poly.atoms)]
    is_planned = any(exposition.reason(restated(need).fact) is None for need in open_signs)
    if reason and is_planned and fact.literals[0].relation != "==":
        wanted = enumerated(map(exposition.stated, open_signs))
        account.say("By ", *reason, ", ", statement, " will follow from ", *wanted)
        if tell_facts(exposition, [*equations, *open_signs]) == 0:
            account.say("That is clear")
        account.hence(statement)
        return
    told = tell_facts(exposition, [*equations, *open_signs])
    if reason == _BY_SQUARES and not open_signs:
        squares = max(signs, key=lambda need: len(need.literal.poly.key))
        account.say("Since ", exposition.stated(squares), ", comparing squares gives ", statement)
    elif reason:
        account.cite(reason, statement)
    elif told:
        account.hence(statement)
    else:
        account.have(statement)


def tell_contradiction(exposition: Exposition, argument: arguments.Contradiction) -> None:
    """Tell what is supposed, what follows from it, and why that cannot be."""
    account = exposition.account
    supposed = []
    if argument.supposed is not None and not _needs_no_more(exposition, argument):
        supposed.append(argument.supposed)
    with account.within([*account.range, *supposed]):
        if supposed:
            account.say("Suppose that ", exposition.notation.literal(supposed[0]), then="Then ")
        derived = [x for x in argument.facts if not isinstance(x.argument, arguments.Given)]
        given = [fact for fact in argument.facts if fact not in derived]
        for inner in (fact.argument for fact in derived):
            if isinstance(inner, arguments.Contradiction) and _needs_no_more(exposition, inner):
                tell_contradiction(exposition, inner)
                return
        if len(derived) == 1 and len(given) == 1 and not argument.products:
            _tell_a_denial(exposition, derived[0], given[0])
            return
        tell_facts(exposition, [*exposition.substitutions(argument.equations), *derived])
        if any(map(_multiplies_sums, argument.products)):
            _tell_two_signs(exposition, argument)
            return
        _tell_the_clash(exposition, [*argument.facts, *argument.equations])


def _needs_no_more(exposition: Exposition, argument: arguments.Contradiction) -> bool:
    """Say whether the contradiction supposes nothing beyond what is known."""
    if argument.supposed is None or exposition.is_plain(argument.supposed):
        return True
    return exposition.account.has_shown(citations.stated(exposition.notation, (argument.supposed,)))


def _tell_the_clash(exposition: Exposition, facts: Sequence[Fact]) -> None:
    """Say that facts which the reader has heard exclude each other. If two do, name only one."""
    account = exposition.account
    simple = [fact for fact in facts if len(fact.literals) == 1]
    for last, other in permutations(simple, 2):
        is_a_clash = implies(last.literal, other.literal.negated())
        if is_a_clash and account.has_just_said(exposition.stated(last)):
            account.say("This contradicts ", exposition.stated(other))
            return
    statements = [exposition.stated(fact) for fact in facts if fact.literals]
    if statements:
        account.say("But it cannot be that ", *enumerated(statements))
    else:
        account.say("This is impossible")


def _tell_two_signs(exposition: Exposition, argument: arguments.Contradiction) -> None:
    """Tell products that add up to 0 as one term with two signs. It has the supposed factor."""
    write = exposition.notation.product
    supposed = ONE
    if argument.supposed is not None:
        supposed = argument.supposed.poly
    own = [part for part in argument.products if supposed in factors_of(part)]
    others = [part for part in argument.products if part not in own]
    if not own:
        own, others, supposed = others, [], ONE
    cofactor = exact_quotient(expanded(own), supposed)
    assert cofactor is not None
    scale = 1 / abs(content(cofactor))
    left = signed_sum([write([supposed, cofactor * scale])])
    right = signed_sum([write([Poly.of(-x.weight * scale), *factors_of(x)]) for x in others])
    sign, other_sign = ">=", "<"
    if any(map(_is_strict, own)):
        sign, other_sign = ">", "<="
    exposition.account.say("Then ", chain(left, sign, Number(0)))
    exposition.account.say("But ", equal_forms(left, right, sign=other_sign), ", a contradiction")


def _multiplies_sums(part: arguments.ProductOfFacts) -> bool:
    """Say whether a product is more than one inequality, scaled by a plain factor such as δ."""
    factors = factors_of(part)
    if any(len(x.terms) == 1 and is_plainly_linear(x) for x in factors):
        return len(factors) > 2
    return len(factors) > 1


def _is_strict(part: arguments.ProductOfFacts) -> bool:
    return part.root == ONE and all(fact.literal.relation != ">=" for fact in part.facts)


def _tell_a_denial(exposition: Exposition, derived: Fact, given: Fact) -> None:
    """Tell a fact that is the denial of a hypothesis, without taking that hypothesis for known."""
    account = exposition.account
    with account.within(x for x in account.range if x not in given.literals):
        exposition.establish(derived)
    account.say("This contradicts ", exposition.stated(given))
