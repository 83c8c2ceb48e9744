"""This module tells why an expression has its sign.

It first says what is put in, and then gives the real step: a factorisation, a sum of terms with
known signs, a slope, or cases. The factors whose signs are not evident follow, each in turn.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction

from symeuler._algebra.forms.tree_building import signed_sum
from symeuler._document.blocks import Span
from symeuler._document.layout import chain
from symeuler._document.plain_text import math_text
from symeuler._document.prose import enumerated
from symeuler._prover.narration import arguments, calculus_accounts, case_accounts
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.calculus_accounts import as_function, sign_of
from symeuler._prover.narration.citations import DEFINITION
from symeuler._prover.narration.cited_accounts import (
    deduce,
    has_grounds,
    since,
    tell_angle,
    tell_citation,
    tell_facts,
)
from symeuler._prover.narration.equation_accounts import KnownValues
from symeuler._prover.narration.expansion_accounts import tell_expansion
from symeuler._prover.narration.exposition import (
    Exposition,
    Subject,
    expanded,
    only_adds,
)
from symeuler._prover.narration.factorings import Factoring, identity, lone_factor
from symeuler._prover.narration.linear_steps import all_used
from symeuler._prover.narration.notation import LONGEST_FORM, compared, equal_forms
from symeuler._prover.narration.restating import Restatement, is_a_plain_product, restated
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.term_algebra import content, is_constant, ratio
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import PI, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import atoms_in
from symeuler._trusted.syntax.tree import Node, Number


def _with_sign(exposition: Exposition, subject: Subject, form: Poly, sign: str) -> Node:
    """Write that the subject equals the form, which has this sign."""
    written = exposition.notation.term(form)
    is_needless = form == subject.value and (subject.is_spelled or subject.is_known)
    if not is_needless and len(math_text(written)) <= LONGEST_FORM:
        return equal_forms(subject.node, written, sign=sign)
    if subject.is_spelled and subject.claim is not None:
        return subject.claim
    return compared(subject.node, sign, Number(0))


def _tell_form(exposition: Exposition, subject: Subject, form: Poly) -> None:
    """Say that the subject equals the form, unless the reader knows that."""
    written = exposition.notation.term(form)
    is_new = form != subject.value or not (subject.is_spelled or subject.is_known)
    if is_new and len(math_text(written)) <= LONGEST_FORM:
        exposition.account.have(equal_forms(subject.node, written))


def show_sign(
    exposition: Exposition,
    subject: Subject,
    fact: Fact,
    is_the_aim: bool,
    scale: Fraction | None = None,
) -> None:
    """Tell why the subject has its sign. What `is_the_aim` is never passed over as evident.

    The subject is `scale` times the fact's term, which need only be said if they look different.
    """
    account = exposition.account
    scale = ratio(subject.value, fact.literal.poly) or scale
    if subject.value == fact.literal.poly:  # also if both are 0, and so have no ratio
        scale = Fraction(1)
    if scale is None:  # the fact is a bound on a whole number, which has been rounded
        show_sign(exposition, exposition.spelled(fact), fact, is_the_aim)
        _conclude(exposition, subject)
        return
    sign = sign_of(fact.literal.poly * scale, fact)
    found = restated(fact)
    found.scale *= scale
    is_numerical = isinstance(found.fact.argument, arguments.Subdivision | arguments.Evaluation)
    if not is_the_aim and not is_numerical and exposition.is_evident(fact):
        if subject.is_spelled and subject.claim is not None:
            account.have(subject.claim)
            return
        if not _vanishes(found):
            account.have(_with_sign(exposition, subject, _simpler(subject.value, found), sign))
            return
    if exposition.is_about_an_angle(fact) and subject.is_spelled and subject.claim is not None:
        tell_angle(exposition, fact, subject.claim)
        return
    if exposition.is_in_a_base and _tell_by_its_value(exposition, subject, fact, sign):
        return
    if _is_like_an_earlier_one(exposition, subject, found, sign):
        return
    cited = exposition.substitutions(found.equations)
    if not exposition.is_seen(found.fact) or is_the_aim:
        cited += [need for need in found.needs if not is_a_plain_product(exposition, need)]
    in_letters = [need for need in cited if _atoms_of([need]) & found.letters.keys()]
    if tell_facts(exposition, [need for need in cited if need not in in_letters]) > 0:
        exposition.is_under_way = True
        is_the_aim = False
    letters = _letters_in_use(found, _atoms_of([found.fact, *in_letters]))
    with in_new_letters(exposition, letters, found.hypotheses, found.fact):
        tell_facts(exposition, in_letters)
        _by_its_argument(exposition, subject, found, sign, is_the_aim)


def _tell_by_its_value(exposition: Exposition, subject: Subject, fact: Fact, sign: str) -> bool:
    """Tell a first case by putting in the first terms, and say whether that leaves a number."""
    definitions = [x for x in all_used(fact) if exposition.reason(x) == [DEFINITION]]
    value = KnownValues(exposition, definitions).result(exposition.on_the_face(subject.value))
    if not is_constant(value) or any(atom.is_sequence for atom in value.all_atoms):
        return False
    exposition.account.have(_with_sign(exposition, subject._replace(is_spelled=False), value, sign))
    return True


def _atoms_of(facts: Sequence[Fact]) -> frozenset[Atom]:
    return atoms_in(literal.poly for fact in facts for literal in fact.literals)


def _letters_in_use(found: Restatement, atoms: frozenset[Atom]) -> dict[Atom, Poly]:
    """Return the new letters that the rest of the argument has, with the others put in."""
    atoms |= atoms_in(literal.poly for literal in found.hypotheses)
    passing: dict[Atom, Poly] = {}
    kept = {}
    for letter, value in found.letters.items():
        if letter in atoms:
            kept[letter] = value.substituted(passing)
        else:
            passing[letter] = value.substituted(passing)
    return kept


def _simpler(value: Poly, found: Restatement) -> Poly:
    """Return the restated form of a term if that is shorter, and has no new letter."""
    if found.letters or len(found.form.key) >= len(value.key):
        return value
    return found.form


def _vanishes(found: Restatement) -> bool:
    argument = found.fact.argument
    if not isinstance(argument, arguments.Combination):
        return False
    return not argument.products and not expanded(argument.divisor).atoms


def _conclude(exposition: Exposition, subject: Subject) -> None:
    if subject.claim is not None:
        exposition.account.hence(subject.claim)


def _is_like_an_earlier_one(
    exposition: Exposition, subject: Subject, found: Restatement, sign: str
) -> bool:
    """Refer back to a claim whose long argument has been told, and say whether there is one."""
    is_long = isinstance(
        found.fact.argument, arguments.Monotonic | arguments.Cases | arguments.Concave
    )
    if not found.claims or not is_long:
        return False
    claim = found.claims[-1]
    earlier = exposition.told.setdefault(claim.name, claim)
    if earlier is claim:
        return False
    whole = _with_sign(exposition, subject, subject.value, sign)
    exposition.account.have(whole, ", by the same argument as above")
    return True


@contextmanager
def in_new_letters(
    exposition: Exposition, letters: Mapping[Atom, Poly], hypotheses: Sequence[Literal], goal: Fact
) -> Iterator[None]:
    """Introduce some letters with their bounds, for the length of a `with` block.

    A letter is set free of its value if the goal still has a name that the value depends on.
    """
    account = exposition.account
    write = exposition.notation.argument
    exposition.new_letters.update(letters)
    beside = _atoms_of([goal]) - PI.atoms
    equations = [Literal(Poly.of(x) - value, "==") for x, value in letters.items()]
    bounds = [h for h in hypotheses if h.poly.all_atoms & letters.keys()]
    bounds = [h for h in bounds if not any(atom.is_sequence for atom in h.poly.all_atoms)]
    with account.within([*account.range, *equations, *bounds], keeps_what_is_said=True):
        if letters:
            named = [chain(write(Poly.of(x)), "=", write(value)) for x, value in letters.items()]
            ending: list[Span] = []
            if bounds:
                ending = [", so that ", *exposition.written(bounds)]
            if any(value.is_integer() or value.atoms & beside for value in letters.values()):
                names = enumerated(write(Poly.of(x)) for x in letters)
                ending += [", and from here on let ", *names, " vary independently in that range"]
            account.say("Let ", *enumerated(named), *ending, then="Then ")
        yield


def _by_its_argument(
    exposition: Exposition, subject: Subject, found: Restatement, sign: str, is_the_aim: bool
) -> None:
    """Tell the real step for a subject that has been restated."""
    account = exposition.account
    fact = found.fact
    form = found.form
    argument = fact.argument
    whole = _with_sign(exposition, subject, form, sign)
    standard = exposition.standard_inequality(fact)
    is_restated = subject.is_spelled and isinstance(argument, arguments.Given)
    if _vanishes(found) or not put_in(form, {}).terms:
        account.have(equal_forms(subject.node, Number(0)))
    elif isinstance(argument, arguments.Subdivision):
        account.have(whole, calculus_accounts.by_intervals([argument]))
    elif isinstance(argument, arguments.Evaluation):
        account.have(whole, ", by exact evaluation")
    elif exposition.is_evident(fact) and not is_the_aim and not is_restated:
        account.have(whole)
    elif standard is not None and not is_the_aim:
        account.have(whole, f", since {standard}")
    elif fact.literal.relation == "==" and exposition.substitutions([fact]) != [fact]:
        tell_facts(exposition, filter(exposition.reason, exposition.substitutions([fact])))
        account.have(whole, ", after simplifying")
    elif isinstance(argument, arguments.Combination):
        _by_combination(exposition, subject, found, argument, sign, is_the_aim)
    elif isinstance(argument, arguments.Monotonic):
        function = as_function(exposition, subject, form, [argument], sign)
        calculus_accounts.tell_monotonic(exposition, function, argument)
        _conclude(exposition, subject)
    elif isinstance(argument, arguments.Concave):
        function = as_function(exposition, subject, form, [argument], sign)
        calculus_accounts.tell_concave(exposition, function, argument)
        _conclude(exposition, subject)
    elif isinstance(argument, arguments.Cases):
        _by_cases(exposition, subject, found, sign, is_the_aim)
    else:
        _by_a_reason(exposition, subject, found, whole)


def _by_a_reason(exposition: Exposition, subject: Subject, found: Restatement, whole: Node) -> None:
    """Tell a subject whose restatement is given or cited, or follows by logic."""
    fact = found.fact
    argument = fact.argument
    is_given = isinstance(argument, arguments.Given)
    if has_grounds(exposition, fact) or (is_given and not subject.is_spelled):
        exposition.account.have(whole, *since(exposition, [fact]))
        return
    if is_given and exposition.account.has_just_said(exposition.stated(fact)):
        _conclude(exposition, subject)
        return
    if is_given and subject.claim is not None:
        exposition.account.say("From ", exposition.stated(fact), " we get ", subject.claim)
        return
    if isinstance(argument, arguments.Contradiction) and argument.supposed is None:
        exposition.argue(fact)
        return
    if not subject.is_spelled:
        _tell_form(exposition, subject, found.form)
    is_as_typed = subject.is_spelled and found.form == subject.value
    if isinstance(argument, arguments.Citation) and is_as_typed:
        tell_citation(exposition, fact, argument.needs, subject.claim)
    elif exposition.reason(fact):
        exposition.establish(fact)
    else:
        exposition.argue(fact)
    _conclude(exposition, subject)


def _by_cases(
    exposition: Exposition, subject: Subject, found: Restatement, sign: str, is_the_aim: bool
) -> None:
    """Tell the cases of a subject. One that calculus needs is named before them."""
    split = case_accounts.split_of(exposition, [found.fact])
    subdivisions = case_accounts.subdivisions_of(split)
    if subdivisions:
        whole = _with_sign(exposition, subject, found.form, sign)
        exposition.account.have(whole, calculus_accounts.by_intervals(subdivisions))
        return
    slopes = case_accounts.slopes_in(found.fact)
    inner = subject._replace(value=found.form, is_spelled=False, is_known=False)
    if found.form == subject.value:
        inner = subject
    announced = None
    if len(split.argued) > 1:
        if slopes:
            inner = as_function(exposition, subject, found.form, slopes, sign)
        if not is_the_aim:
            announced = inner.claim
        if inner.function is None:
            inner = inner._replace(claim=None)
    elif subject.is_spelled and slopes:
        inner = subject

    def tell(facts: Sequence[Fact]) -> None:
        [fact] = facts
        show_sign(exposition, inner, fact, is_the_aim, found.scale)
        has_ended = exposition.account.has_just_said(compared(subject.node, sign, Number(0)))
        if inner.claim is None and not has_ended:
            _conclude(exposition, subject)

    case_accounts.tell_cases(exposition, split, tell, announced)
    _conclude(exposition, subject)


def _tell_zero_product(
    exposition: Exposition, subject: Subject, argument: arguments.Combination
) -> None:
    """Tell that the subject is 0, since its product with a positive term is."""
    divisor = expanded(argument.divisor)
    facts = arguments.facts_in(argument.divisor)
    tell_facts(exposition, [*exposition.substitutions(argument.equations), *facts])
    zero = exposition.notation.product([argument.term, divisor * (1 / abs(content(divisor)))])
    exposition.account.have(
        equal_forms(signed_sum([zero]), Number(0)), ", where the second factor is positive"
    )
    exposition.account.hence(equal_forms(subject.node, Number(0)))


def _by_combination(
    exposition: Exposition,
    subject: Subject,
    found: Restatement,
    argument: arguments.Combination,
    sign: str,
    is_the_aim: bool,
) -> None:
    """Tell an identity for the subject, and then the signs of the factors in it."""
    account = exposition.account
    scale = ratio(found.form, argument.term)
    if only_adds(argument) or scale is None:
        _by_adding(exposition, subject, found, argument, is_the_aim)
        return
    used = exposition.substitutions(argument.equations)
    form = exposition.on_the_face(KnownValues(exposition, used).result(found.form))
    if form != put_in(found.form, {}) and exposition.is_plain(compare(form, sign, 0)):
        tell_facts(exposition, used)
        account.have(_with_sign(exposition, subject, form, sign))
        return
    if not argument.products:
        _tell_zero_product(exposition, subject, argument)
        return
    if tell_expansion(exposition, subject, found.form, argument, sign):
        _conclude(exposition, subject)
        return
    lone = lone_factor(exposition, argument)
    if lone is not None and not used:
        show_sign(exposition, subject, lone[0], is_the_aim, lone[1] * scale)
        return
    factoring = Factoring(exposition)
    right = identity(exposition, factoring, argument, scale)
    facts = [x for x in dict.fromkeys(factoring.facts) if not exposition.is_evident(x)]
    grounded = [fact for fact in facts if has_grounds(exposition, fact)]
    cited = [x for x in facts if x not in grounded and exposition.reason(restated(x).fact)]
    later = [fact for fact in facts if fact not in grounded and fact not in cited]
    later = [fact for fact in later if not account.has_shown(exposition.stated(fact))]
    equations = [*argument.equations, *factoring.equations]
    tell_facts(exposition, [*exposition.substitutions(equations), *cited])
    if not later:
        account.have(equal_forms(subject.node, right, sign=sign), *since(exposition, grounded))
        return
    ending: list[Span] = []
    if factoring.named:
        ending = [", where ", *enumerated(own for _, own in factoring.named.values())]
    account.have(equal_forms(subject.node, right), *ending, then="Here ")
    for fact in later:
        if fact in factoring.named:
            exposition.show_sign(factoring.named[fact][0], fact)
        else:
            exposition.establish(fact)
    tell_facts(exposition, grounded)
    _conclude(exposition, subject)


def _by_adding(
    exposition: Exposition,
    subject: Subject,
    found: Restatement,
    argument: arguments.Combination,
    is_the_aim: bool,
) -> None:
    """Tell the inequalities that add up to the subject's."""
    account = exposition.account
    _tell_form(exposition, subject, found.form)
    facts = arguments.facts_in([*argument.products, *argument.divisor])
    used = [*exposition.substitutions(argument.equations), *facts]
    evident = [fact.literal for fact in facts if exposition.is_evident(fact)]
    evident = [x for x in evident if not account.has_just_said(exposition.notation.literal(x))]
    if evident and (is_the_aim or all(map(exposition.is_evident, used))):
        account.say("We have ", *exposition.written(evident), then="Also ")
    deduce(exposition, [fact for fact in used if not exposition.is_evident(fact)], subject.claim)
