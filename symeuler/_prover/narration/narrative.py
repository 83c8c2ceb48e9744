"""This module tells a whole proof: its preliminary claims, its induction or cases, and each aim."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._document.blocks import Paragraph, Passage, Span, Strong, led
from symeuler._document.prose import enumerated
from symeuler._prover.narration import arguments, case_accounts, cited_accounts, sign_accounts
from symeuler._prover.narration.account import Account, Asserted
from symeuler._prover.narration.aims import Aim, aims_of, insides_of_sizes, joined_comparisons
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.case_accounts import Branch
from symeuler._prover.narration.equation_accounts import show_equation, sides_of
from symeuler._prover.narration.exposition import Exposition, Subject
from symeuler._prover.narration.linear_steps import premises
from symeuler._prover.narration.proof_notation import ProofNotation
from symeuler._prover.narration.proof_reader import ProofReader, induction_of
from symeuler._prover.narration.proof_sources import Letters, Sources
from symeuler._prover.narration.restating import restated
from symeuler._prover.narration.sign_accounts import in_new_letters
from symeuler._prover.reductions.counts import names_in
from symeuler._prover.term_algebra import ratio, replaced, solved_for
from symeuler._trusted.kernel.logic import Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.terms import DELTA, KBAR, PI, RHO, Poly
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import PAPER_SEQUENCES
from symeuler._trusted.syntax.tree import Node, Number


class Narrative(NamedTuple):
    """A narrative is the blocks of a proof, with what they assert and the functions they name."""

    blocks: list[Passage]
    assertions: list[Asserted]
    definitions: list[Node]


class AsStated(NamedTuple):
    """This is a statement as its author wrote it, with the reader that gives its parts values."""

    reader: LemmaReader
    claims: Sequence[Node]
    context: Sequence[Node]  # its assumptions and definitions


def narrative(sources: Sources, written: AsStated, statement: Statement, proof: Proof) -> Narrative:
    """Tell a proof that the kernel has accepted."""
    nodes = [*written.claims, *written.context]
    taken = tree.called_names(nodes) | tree.names_in(tree.List(tuple(nodes)))
    letters = Letters(taken | {atom.name for atom in statement.atoms() if atom.variable})
    rotations = names_in(written.reader, nodes)
    insides = insides_of_sizes(written.reader, written.claims)
    notation = ProofNotation(letters, sources, rotations, insides)
    reader = ProofReader(sources, letters, statement, proof, {})
    aims = aims_of(written.reader, written.claims, statement, reader.goals)
    narrator = _Narrator(sources, letters, notation, Account(_as_understood(statement.hypotheses)))
    for literal, aim in joined_comparisons(written.reader, written.claims).items():
        subject = _as_subject(aim)
        if subject and literal.relation in (">", ">=") and ratio(subject.value, literal.poly):
            narrator.as_typed[literal] = subject
    for definition in notation.name_matrices(statement.atoms()):
        narrator.definitions.append(definition)
        narrator.account.say("Write ", definition)
    if "diff" in taken and taken & set(PAPER_SEQUENCES):
        narrator.account.say("The derivatives of `z(k)` and `f(k)` are those of their closed forms")
    return narrator.whole(aims, reader.goals, induction_of(statement, proof))


def _as_understood(hypotheses: Sequence[Literal]) -> list[Literal]:
    """Return the hypotheses with what a reader knows at once: what bounds |u|, δ and k̄."""
    found = list(hypotheses)
    for poly, relation in hypotheses:
        for atom in sorted(poly.atoms):
            is_bounded = relation in (">", ">=") and solved_for(poly, atom) is not None
            if atom.name == "abs" and atom.args and is_bounded and poly.terms[atom,] < 0:
                sides = [replaced(poly, {atom: atom.args[0] * side}) for side in (1, -1)]
                found += [compare(side, relation, 0) for side in sides]
    if compare(RHO, "!=", 0) in hypotheses:
        found += [compare(DELTA, ">", 0), compare(2 * DELTA, "<", PI), compare(KBAR, ">=", 1)]
    return found


def _facts_of(aims: Sequence[Aim]) -> list[Fact]:
    facts: list[Fact] = []
    for aim in aims:
        facts += aim.facts
    return facts


def _with_facts(aims: Sequence[Aim], facts: Sequence[Fact]) -> list[Aim]:
    """Return the aims with other facts, which are in the order of their own."""
    waiting = list(facts)
    return [aim._replace(facts=[waiting.pop(0) for _ in aim.facts]) for aim in aims]


def _is_found_zero(fact: Fact) -> bool:
    """Say whether an inequality is proved as an equation, so that its reverse needs no proof."""
    argument = restated(fact).fact.argument
    is_an_inequality = len(fact.literals) == 1 and fact.literal.relation == ">="
    return (
        is_an_inequality and isinstance(argument, arguments.Combination) and not argument.products
    )


def _is_true_as_it_stands(fact: Fact) -> bool:
    """Say whether a goal only compares numbers, or has a literal and its denial."""
    if any(literal.negated() in fact.literals for literal in fact.literals):
        return True
    return not any(literal.poly.atoms for literal in fact.literals)


def _difference(left: Node, right: Node) -> Node:
    if right == Number(0):
        return left
    terms: tree.Signed = ((1, left),)
    if isinstance(left, tree.Sum):
        terms = left.terms
    if left == Number(0):
        terms = ()
    right = tree.unbracketed(right)
    if isinstance(right, tree.Sum):
        return tree.Sum((*terms, *((-side, term) for side, term in right.terms)))
    return tree.Sum((*terms, (-1, right)))


def _as_subject(aim: Aim) -> Subject | None:
    """Return the greater side of an aim less the other, unless they are matrices."""
    assert aim.sides is not None
    left, right = aim.sides
    if aim.relation in ("<", "<="):
        left, right = right, left
    if not isinstance(left.value, Poly) or not isinstance(right.value, Poly):
        return None
    node = _difference(left.node, right.node)
    return Subject(node, left.value - right.value, aim.claim, is_spelled=True)


class _Narrator(Exposition):
    """A narrator hands each argument to the module that tells its kind."""

    def __init__(
        self, sources: Sources, letters: Letters, notation: ProofNotation, account: Account
    ) -> None:
        super().__init__(sources, letters, notation, account)
        self._claims: dict[str, Account] = {}  # those that come before the main argument
        self._hypotheses = account.range

    def whole(
        self, aims: Sequence[Aim], goals: Sequence[Fact], induction: arguments.Induction | None
    ) -> Narrative:
        """Tell the claims that need an induction of their own, and then the aims."""
        further: list[Aim] = []
        claims = [fact.argument for fact in _facts_of(aims)]
        if induction is None and claims and all(map(self._is_the_statement, claims)):
            own = [claim for claim in claims if isinstance(claim, arguments.ByClaim)]
            if len({claim.name for claim in own}) == 1:
                aims = _with_facts(aims, [claim.goal for claim in own])
                induction = own[0].induction
                further = self._further_aims(own[0], goals)
        if induction is None:
            self._prove(aims, ends_the_proof=True)
        else:
            self._by_induction(aims, induction, further)
        blocks: list[Passage] = []
        assertions = []
        for number, account in enumerate(self._claims.values(), 1):
            blocks += led(Strong(f"Claim {number}."), account.blocks())
            assertions += account.assertions
        blocks += self.account.blocks() or [Paragraph("The two sides are the same.")]
        return Narrative(blocks, assertions + self.account.assertions, self.definitions)

    def _further_aims(self, claim: arguments.ByClaim, goals: Sequence[Fact]) -> list[Aim]:
        """Return what an induction carries along besides the statement's goals."""
        wanted = {goal.literals for goal in goals}
        return [Aim(self.stated(x), [x]) for x in claim.goals if x.literals not in wanted]

    def _is_the_statement(self, argument: arguments.Argument) -> bool:
        """Say whether the argument is an induction for the statement's own variables and range."""
        if not isinstance(argument, arguments.ByClaim) or argument.induction is None:
            return False
        own_range = set(_as_understood(argument.hypotheses))
        return argument.is_general and own_range.issuperset(self._hypotheses)

    # What the other modules ask for

    def establish(self, fact: Fact) -> None:
        statement = self.stated(fact)
        if self.account.has_shown(statement):
            return
        is_cited = isinstance(fact.argument, arguments.Citation) or self.reason(fact)
        if self.is_about_an_angle(fact):
            cited_accounts.tell_angle(self, fact, statement)
        elif len(fact.literals) != 1 or is_cited:
            self.argue(fact)
        elif fact.is_an_equation() and self._is_computed(fact):
            show_equation(self, *sides_of(self, fact.literal), [fact])
        else:
            self.show_sign(self.spelled(fact), fact)
        self.account.note(statement)

    def _is_computed(self, fact: Fact) -> bool:
        """Say whether an equation follows from other equations, and by no further idea."""
        last = restated(fact).fact
        return self.substitutions([last]) != [last]

    def show_sign(self, subject: Subject, fact: Fact) -> None:
        sign_accounts.show_sign(self, subject, fact, is_the_aim=False)

    def argue(self, fact: Fact) -> None:
        match fact.argument:
            case arguments.Citation(needs=needs):
                cited_accounts.tell_citation(self, fact, needs)
            case arguments.ByClaim(induction=None) as claim:
                cited_accounts.tell_facts(self, claim.needs)
                with in_new_letters(self, claim.letters, claim.hypotheses, claim.goal):
                    self.establish(claim.goal)
                self.account.hence(self.stated(fact))
            case arguments.ByClaim(needs=needs):
                cited_accounts.tell_citation(self, fact, needs)
            case arguments.Cases():
                split = case_accounts.split_of(self, [fact])
                case_accounts.tell_cases(self, split, lambda facts: self.establish(facts[0]))
            case arguments.Contradiction(supposed) if supposed and premises(fact) != [fact]:
                cited_accounts.deduce(self, self.substitutions(premises(fact)), self.stated(fact))
            case arguments.Contradiction() as contradiction:
                cited_accounts.tell_contradiction(self, contradiction)
            case arguments.Computation(facts) if any(map(_is_found_zero, facts)):
                self.establish(next(filter(_is_found_zero, facts)))
            case arguments.Consequence(facts) | arguments.Computation(facts):
                self._by_logic(fact, facts)
            case arguments.Evaluation():
                self.account.have(self.stated(fact), ", by exact evaluation")
            case arguments.BySolver():
                self.account.say("The solver z3 finds no counterexample to what is left")
            case arguments.Given():
                self.account.have(self.stated(fact))
            case _:
                self.show_sign(self.spelled(fact), fact)

    def _by_logic(self, fact: Fact, facts: Sequence[Fact]) -> None:
        """Tell a fact that follows from others, or else the one behind them that says the same."""
        statement = self.stated(fact)
        for premise in (x for used in facts for x in premises(used)):
            if self.stated(premise) == statement:
                self.establish(premise)
                return
        if len(fact.literals) == 1:
            cited_accounts.deduce(self, self.substitutions(facts), statement)
        else:
            cited_accounts.deduce(self, self.substitutions(facts), None)

    def claim_title(self, claim: arguments.ByClaim) -> str:
        if claim.name not in self._claims:
            self._tell_claim(claim)
        return f"Claim {list(self._claims).index(claim.name) + 1}"

    def _tell_claim(self, claim: arguments.ByClaim) -> None:
        """State and prove a claim in an account of its own."""
        assert claim.induction is not None
        outer = self.account, self.case_number, self.is_in_a_base
        self.account = Account(self._hypotheses)
        self.case_number = ()
        conditions = self.unheard(claim.hypotheses)
        self.account.range = tuple(_as_understood(claim.hypotheses))
        aims = [Aim(self.stated(fact), [fact]) for fact in claim.goals]
        statements = enumerated(aim.claim for aim in aims)
        if conditions:
            self.account.say("For ", *self.written(conditions), ", we have ", *statements)
        else:
            self.account.say("We have ", *statements)
        self._by_induction(aims, claim.induction)
        self._claims[claim.name] = self.account
        self.account, self.case_number, self.is_in_a_base = outer

    # Aims

    def _by_induction(
        self, aims: Sequence[Aim], induction: arguments.Induction, further: Sequence[Aim] = ()
    ) -> None:
        """Tell the first cases and the step. The `further` aims are carried along."""
        besides: list[Span] = []
        if further:
            besides = [", and prove at the same time that ", *enumerated(x.claim for x in further)]
        name = self.notation.term(Poly.of(induction.index))
        self.account.say("We use induction on ", name, *besides)
        aims = [*further, *aims]
        if case_accounts.share_cases(_facts_of(aims)):
            self._base_and_step(aims, induction)
        else:
            for aim in aims:
                self._base_and_step([aim], induction)
        self.account.say("This completes the induction")

    def _base_and_step(self, aims: Sequence[Aim], induction: arguments.Induction) -> None:
        """Tell aims that share their cases. Any that do not split need no induction."""
        account = self.account
        k = Poly.of(induction.index)
        start = induction.first + induction.order

        def is_about_a_base(condition: Literal) -> bool:
            place = solved_for(condition.poly, induction.index)
            if place is None or place.atoms:
                return False
            if condition.poly.terms[induction.index,] < 0:
                return place.constant < start
            return place.constant <= start

        found = case_accounts.branches(
            account.range, Branch((), _facts_of(aims)), is_about_a_base, {}
        )
        for branch in sorted(found, key=lambda branch: not branch.is_a_face):
            with account.within([*account.range, *branch.conditions]):
                if branch.is_a_face:
                    account.restrict(self.notation.literal(branch.conditions[-1]))
                elif branch.conditions:
                    earlier = [self.notation.term(k - n) for n in range(induction.order, 0, -1)]
                    later = self.notation.literal(compare(k, ">=", start))
                    account.paragraph()
                    account.say("Let ", later, ", and assume the claim for ", *enumerated(earlier))
                self.is_in_a_base = branch.is_a_face
                self._prove(_with_facts(aims, branch.facts), ends_the_proof=False)
                self.is_in_a_base = False

    def _prove(self, aims: Sequence[Aim], ends_the_proof: bool) -> None:
        """Tell the aims: together if they share their cases, and otherwise one by one."""
        facts = _facts_of(aims)
        is_one_sign = len(facts) == 1 and self._subject(aims[0], facts[0]) is not None
        if not is_one_sign and case_accounts.share_cases(facts):
            split = case_accounts.split_of(self, facts)
            case_accounts.tell_cases(
                self, split, lambda own: self._prove(_with_facts(aims, own), ends_the_proof=False)
            )
            if ends_the_proof and len(aims) == 1:
                self.account.hence(aims[0].claim)
            return
        for aim in aims:
            cases_before = self.cases_told
            if len(aims) == 1 and len(facts) > 1 and aim.relation != "==":
                self._each(aim)
            elif len(aims) > 1 and case_accounts.share_cases(aim.facts):
                self._prove([aim], ends_the_proof)
            else:
                self._prove_one(aim, ends_the_proof)
            if self.cases_told > cases_before and aim is not aims[-1]:
                self.account.paragraph()

    def _each(self, aim: Aim) -> None:
        """Tell an aim with connectives, clause by clause."""
        facts = [fact for fact in aim.facts if not _is_true_as_it_stands(fact)]
        for fact in facts:
            self.establish(fact)
            self.account.paragraph()
        if facts:
            self.account.hence(aim.claim)
        else:
            self.account.list_after(["A direct computation gives "], aim.claim)

    def _subject(self, aim: Aim, fact: Fact) -> Subject | None:
        """Return the expression whose sign shows an aim, unless a chain is to show it."""
        if len(fact.literals) != 1 or fact.literal.relation == "!=":
            return None
        is_split = isinstance(fact.argument, arguments.Cases) and not case_accounts.slopes_in(fact)
        if fact.literal.relation == "==" and (is_split or self._is_computed(fact)):
            return None
        if aim.sides is None:
            return self.spelled(fact)
        return _as_subject(aim)

    def _prove_one(self, aim: Aim, ends_the_proof: bool) -> None:
        are_equations = aim.relation == "==" and all(map(Fact.is_an_equation, aim.facts))
        subject = None
        if len(aim.facts) == 1:
            subject = self._subject(aim, aim.facts[0])
        if all(map(_is_true_as_it_stands, aim.facts)) and not are_equations:
            self.account.list_after(["A direct computation gives "], aim.claim)
        elif subject is not None:
            sign_accounts.show_sign(self, subject, aim.facts[0], is_the_aim=True)
        elif are_equations and aim.sides is not None:
            show_equation(self, *aim.sides, aim.facts)
            return
        else:
            for fact in aim.facts:
                self.establish(fact)
        if ends_the_proof:
            self.account.hence(aim.claim)
        self.account.end_sentence()
