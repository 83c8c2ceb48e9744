"""An exposition holds what all the parts of a narrator share, and says what can go unsaid."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symeuler._document.blocks import Span
from symeuler._document.prose import enumerated
from symeuler._prover.cells.narrowing import has_a_function
from symeuler._prover.narration import arguments, at_a_glance, citations
from symeuler._prover.narration.account import Account
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.proof_notation import ProofNotation
from symeuler._prover.narration.proof_sources import Letters, Sources
from symeuler._prover.narration.ranges import implies, tightest, written_range
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.sampler import Sampler
from symeuler._prover.samples import Samples
from symeuler._prover.term_algebra import (
    atom_of,
    is_constant,
    is_true_of_numbers,
    multiples_of,
    product,
    solved_for,
    total,
    variables_in,
)
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import atoms_in, may_depend_on_rho
from symeuler._trusted.syntax.tree import Node

# The value that one of these lemmas gives depends on a sign, which the reader may want shown.
_BY_A_SIGN = (
    "root-is",
    "acos-is",
    "abs-positive",
    "abs-negative",
    "sign-positive",
    "sign-negative",
)


class NamedFunction(NamedTuple):
    """This is a function that the account has named, or one of its derivatives."""

    letter: str
    variable: Atom
    order: int = 0


class Subject(NamedTuple):
    """A subject is an expression whose sign is being shown, as the reader knows it.

    `claim` is how that sign is stated at the end, unless there is no need to.
    """

    node: Node
    value: Poly
    claim: Node | None
    function: NamedFunction | None = None
    is_spelled: bool = False  # whether the node is the value written out, and no mere name
    is_known: bool = False  # whether the reader has been told that it has this value


def factors_of(part: arguments.ProductOfFacts) -> list[Poly]:
    """Return the terms whose product this is, without its weight."""
    factors = []
    for fact in part.facts:
        factors.append(fact.literal.poly)
        if fact.literal.relation == "!=":
            factors.append(fact.literal.poly)
    if part.root != ONE:
        factors += [part.root, part.root]
    return factors


def expanded(parts: Iterable[arguments.ProductOfFacts]) -> Poly:
    return total(product(factors_of(part)) * part.weight for part in parts)


def only_adds(argument: arguments.Combination) -> bool:
    """Say whether the combination adds up inequalities as they stand."""
    if any(len(factors_of(part)) > 1 for part in argument.products):
        return False
    if any(map(factors_of, argument.divisor)):
        return False
    return not put_in(
        argument.term * expanded(argument.divisor) - expanded(argument.products), {}
    ).terms


class Exposition(ABC):
    """The parts of a narrator call each other through the abstract methods."""

    def __init__(
        self, sources: Sources, letters: Letters, notation: ProofNotation, account: Account
    ) -> None:
        self.sources = sources
        self.letters = letters
        self.notation = notation
        self.account = account
        self.definitions: list[Node] = []  # of the functions that are named
        self.functions: dict[tuple[Atom, Node], str] = {}  # their letters, by variable and formula
        self.new_letters: set[Atom] = set()  # that the account has brought in for a value
        self.as_typed: dict[Literal, Subject] = {}  # the user's comparisons inside connectives
        self.case_number: tuple[int, ...] = ()  # such as (2, 1) in the case 2.1
        self.cases_told = 0
        self.is_in_a_base = False  # of an induction
        self.is_under_way = False  # whether the proof has moved on from the statement itself
        self.told: dict[str, arguments.ByClaim] = {}  # the first use of each claim, by its name
        self._sampler = Sampler(sources.sequences, lambda _: None)
        self._evident: dict[tuple[Fact, tuple[Literal, ...]], bool] = {}

    @abstractmethod
    def establish(self, fact: Fact) -> None:
        """Tell why the fact holds, unless the reader has heard that here."""

    @abstractmethod
    def argue(self, fact: Fact) -> None:
        """Tell the argument of a fact as it stands, without restating it."""

    @abstractmethod
    def show_sign(self, subject: Subject, fact: Fact) -> None:
        """Tell why the subject has the sign that the fact gives it."""

    @abstractmethod
    def claim_title(self, claim: arguments.ByClaim) -> str:
        """Return the title of a claim that is proved by induction, ahead of the main argument."""

    # Ranges

    def samples(self, *polys: Poly) -> Samples:
        """Return samples for these terms, within the linear bounds of the present range.

        A reader does not see at a glance what a bound on ρ says of δ, or the reverse, nor what
        value a function has at a bound such as 1 − √31/8.
        """
        unknowns = variables_in(*polys)
        if any(may_depend_on_rho(atom) for poly in polys for atom in poly.all_atoms):
            unknowns.append(atom_of(RHO))
        names = atoms_in(polys)
        bounds = []
        for literal in self.account.range:
            constants = literal.poly.atoms & (RHO.atoms | DELTA.atoms)
            if not all(map(at_a_glance.is_plainly_linear, polys)):
                constants |= {atom for atom in literal.poly.atoms if atom.args}
            if at_a_glance.is_plainly_linear(literal.poly) and constants <= names:
                bounds.append(literal)
        return self._sampler.samples(bounds, unknowns)

    def unheard(self, literals: Iterable[Literal]) -> list[Literal]:
        """Return those of the literals that the present range does not plainly give."""
        known = self.account.range
        return [x for x in tightest(literals) if not any(implies(y, x) for y in known)]

    def written(self, literals: Sequence[Literal]) -> list[Span]:
        """Return some conditions as a list in a sentence."""
        signs = {literal: self.notation.sign_inside(literal) for literal in tightest(literals)}
        bounds = [literal for literal, sign in signs.items() if sign is None]
        return enumerated([*written_range(self.notation, bounds), *filter(None, signs.values())])

    def stated(self, fact: Fact) -> Node:
        if len(fact.literals) == 1 and fact.literal in self.as_typed:
            claim = self.as_typed[fact.literal].claim
            assert claim is not None
            return claim
        return citations.stated(self.notation, fact.literals)

    def spelled(self, fact: Fact) -> Subject:
        """Return the term of a fact as a subject."""
        if fact.literal in self.as_typed:
            return self.as_typed[fact.literal]
        poly = fact.literal.poly
        return Subject(self.notation.term(poly), poly, self.stated(fact), is_spelled=True)

    # What can go unsaid

    def reason(self, fact: Fact) -> list[Span] | None:
        """Return the words by which a fact is cited, if it is cited and is not routine."""
        argument = fact.argument
        if isinstance(argument, arguments.ByClaim) and argument.induction is not None:
            return [self.claim_title(argument)]
        if isinstance(argument, arguments.Citation) and fact.literals:
            return citations.reason_for(self.sources, argument, fact.literals[0])
        return None

    def is_evident(self, fact: Fact) -> bool:
        """Say whether a reader needs no reason for the fact, on the present range."""
        key = fact, self.account.range
        if key not in self._evident:
            self._evident[key] = self.is_seen(fact) or self._has_a_plain_argument(fact)
        return self._evident[key]

    def is_seen(self, fact: Fact) -> bool:
        """Say whether the fact is plain as it stands, whatever its argument is."""
        if len(fact.literals) != 1:
            return False
        return self.is_plain(fact.literal)

    def _is_the_users(self, atom: Atom) -> bool:
        return atom.variable and atom not in self.new_letters

    def _solved_for_a_variable(self, equation: Literal) -> citations.SolvedFor | None:
        if not at_a_glance.is_plainly_linear(equation.poly):
            return None
        for atom in filter(self._is_the_users, sorted(equation.poly.atoms)):
            value = solved_for(equation.poly, atom)
            if value is not None:
                return citations.SolvedFor(atom, value)
        return None

    def on_the_face(self, poly: Poly) -> Poly:
        """Return the term with the value of each name that the present range fixes."""
        values = {}
        for literal in self.account.range:
            if literal.relation != "==":
                continue
            solution = self._solved_for_a_variable(literal) or citations.solved(literal)
            if solution is None:
                continue
            if self._is_the_users(solution.atom) or is_constant(solution.value):
                values[solution.atom] = solution.value
        return put_in(poly, values)

    def is_plain(self, literal: Literal) -> bool:
        """Say whether a reader sees the literal to hold, by the present range alone."""
        poly = self.on_the_face(literal.poly)
        literal = Literal(poly, literal.relation)
        if not poly.atoms:
            return is_true_of_numbers(literal)
        return not self.unheard([literal]) or at_a_glance.is_plain(literal, self.samples(poly))

    def _has_a_plain_argument(self, fact: Fact) -> bool:
        match fact.argument:
            case arguments.Given():
                return True
            case arguments.Citation(needs=needs):
                if self._depends_on_a_sign(fact):
                    return False
                return self.reason(fact) is None and all(map(self._is_unsaid, needs))
            case arguments.ByClaim(needs=needs, goal=goal, induction=None, letters=letters):
                return not letters and all(map(self.is_evident, [*needs, goal]))
            case arguments.Computation(equations):
                return all(map(self.is_evident, self.substitutions(equations)))
            case arguments.Consequence(facts) | arguments.Contradiction(_, facts, (), ()):
                return all(map(self.is_evident, facts))
            case arguments.Contradiction(_, facts, products, equations):
                are_linear = all(len(factors_of(part)) <= 1 for part in products)
                return are_linear and all(map(self.is_evident, [*facts, *equations]))
            case arguments.Combination(term, products, divisor, equations) as combination:
                is_simple = len(term.terms) == 1 or only_adds(combination)
                facts = [*arguments.facts_in([*products, *divisor]), *equations]
                return is_simple and all(map(self.is_evident, facts))
        return False

    def _depends_on_a_sign(self, fact: Fact) -> bool:
        """Say whether the fact gives a root, an arc or the like a value that is not evident."""
        citation = fact.argument
        if not isinstance(citation, arguments.Citation) or citation.name not in _BY_A_SIGN:
            return False
        signs = [need for need in citation.needs if need.literal.relation != "=="]
        has_waves = any(atom.name in ("sin", "cos") for atom in fact.literal.poly.atoms)
        return (has_waves and citation.name == "root-is") or not all(map(self.is_evident, signs))

    def is_about_an_angle(self, fact: Fact) -> bool:
        """Say whether the fact bounds a multiple of δ, by the range of an index and k̄δ < π/2."""
        if len(fact.literals) != 1 or fact.literal.relation not in (">", ">="):
            return False
        poly = fact.literal.poly
        multiple = multiples_of(tuple(DELTA.atoms), poly)
        rest = poly - multiple * DELTA
        is_whole = all(atom.integer and not atom.args for atom in multiple.atoms)
        if not multiple.terms or not is_whole or rest.terms.keys() - {tuple(PI.atoms)}:
            return False
        indices = [x for x in self.account.range if x.poly.is_integer() and not has_a_function(x)]
        return self._sampler.samples(indices, [*variables_in(poly), *RHO.atoms]).allow(fact.literal)

    def standard_inequality(self, fact: Fact) -> str | None:
        """Return the well-known inequality that gives the fact, unless that might be circular."""
        if not self.is_under_way:
            return None
        return at_a_glance.standard_inequality(fact.literal, self.samples(fact.literal.poly))

    def _is_unsaid(self, need: Fact) -> bool:
        """Say whether a hypothesis of a routine lemma is evident, or only gives a term a value."""
        return need.literals[0].relation != "==" or self.is_evident(need)

    def substitutions(self, equations: Iterable[Fact]) -> list[Fact]:
        """Return the facts behind some equations that are more than algebra, outermost first."""
        found = []
        seen = set()
        waiting = list(reversed(list(equations)))
        while waiting:
            fact = waiting.pop()
            if fact in seen:
                continue
            seen.add(fact)
            behind = self._behind(fact)
            if behind is None:
                found.append(fact)
            else:
                waiting += reversed(behind)
        return found

    def _behind(self, fact: Fact) -> Sequence[Fact] | None:
        """Return the equations from which a routine one follows, or None if it is worth telling."""
        if not fact.is_an_equation():
            return None
        match fact.argument:
            case arguments.Computation(equations) | arguments.Consequence(equations):
                if all(x.literals and x.literals[0].relation == "==" for x in equations):
                    return equations
            case arguments.ByClaim(needs=needs, goal=goal, induction=None, letters=letters):
                if not letters and self._behind(goal) is not None:
                    return [goal, *(need for need in needs if not self.is_evident(need))]
            case arguments.Combination(_, products, _, equations):
                return [*arguments.facts_in(products), *equations]
            case arguments.Citation() if self._depends_on_a_sign(fact):
                return None
            case arguments.Citation(_, _, needs) if self.reason(fact) is None:
                return [need for need in needs if need.literals[0].relation == "=="]
        return None
