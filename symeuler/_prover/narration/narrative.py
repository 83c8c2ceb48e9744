"""This module tells a proof as a person would: what is put in, the identities, and the signs.

The proof is first traced, so that each inference knows which others it needs. Walking back from the
goals then finds those that matter to a reader, and these are told in order. A fact that gives a
term its value is remembered, and the value is put into the identities that follow. So a step of an
induction on a sum reads: by definition S(k + 1) = S(k) + …; by the induction hypothesis S(k) = …;
with these, the two sides agree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from symeuler._document.blocks import Block, Formulas, Paragraph, Span, Strong, spans
from symeuler._document.layout import chain
from symeuler._document.prose import prose
from symeuler._prover.library import Library
from symeuler._prover.narration.cited_facts import (
    Fact,
    definitions_in,
    is_short,
    reason_for,
    sentences,
    written_bounds,
    written_conclusion,
)
from symeuler._prover.narration.notation import Notation, varies
from symeuler._prover.narration.sign_identities import certificate, facts_of, is_evident
from symeuler._prover.narration.tidy_terms import put_in_fully
from symeuler._prover.tracing import Inference, traced
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    MeanValue,
    Proof,
    Roots,
    Signs,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.syntax.tree import Name, Node

_MOST_IDENTITIES = 2  # that are shown; more than that are taken for the entries of a matrix
_Values = dict[Atom, Poly]  # that the facts told so far have given to atoms


def _is_plain(literal: Literal) -> bool:
    """Say whether this is a bound among whole numbers and angles, or the sign of one product."""
    if len(literal.poly.terms) == 1:
        return True
    return not any(atom.args or atom.name == "rho" for atom in literal.poly.atoms)


def _conditions(atoms: Iterable[Atom]) -> Iterator[Literal]:
    """Yield the literals by which a proof may say that these atoms have values."""
    for atom in atoms:
        if not atom.args:
            continue
        x = atom.args[0]
        if atom.name in ("inv", "sqrt", "log"):
            for relation in ("!=", ">=", ">"):
                yield compare(x, relation, 0)
        if atom.name == "acos":
            yield compare(x * x, "<=", 1)
            yield compare(x, "<=", 1)
            yield compare(x, ">=", -1)


def _is_private(clause: Clause) -> bool:
    """Say whether the clause holds a function of our own, such as the one that tells a rotation."""
    return any(atom.args and atom.name.startswith("_") for x in clause for atom in x.poly.atoms)


def _uses_induction(inferences: Iterable[Inference]) -> bool:
    """Say whether the induction hypothesis is used here, however deep."""
    for inference in inferences:
        if isinstance(inference.step, Instance) and inference.step.name == INDUCTION:
            return True
        if _uses_induction(inference.inside):
            return True
    return False


def _is_a_case(step: Suppose) -> bool:
    """Say whether the supposition leads to a conclusion, and not to a contradiction."""
    return any(step.conclusions)


def _led(lead: list[Span], blocks: list[Block]) -> list[Block]:
    """Put the lead before the blocks, and in the first of them if that is a paragraph."""
    first, *later = blocks
    if not isinstance(first, Paragraph):
        return [Paragraph(lead), *blocks]
    opening, *rest = spans(first.text)
    if opening == "So ":
        opening = "We have "
    return [Paragraph([*lead, opening, *rest]), *later]


def _ends_in_an_identity(blocks: Sequence[Block]) -> bool:
    """Say whether the blocks end in a display and the words after it, or are one display."""
    if len(blocks) == 1:
        return isinstance(blocks[0], Formulas)
    return isinstance(blocks[-2], Formulas)


def _means_of(identities: Iterable[Poly]) -> str:
    """Name the means by which a reader can check the identities."""
    names: set[str] = set()
    for poly in identities:
        names.update(atom.name for atom in poly.all_atoms)
    if "sin" in names or "cos" in names:
        means = "the addition formulas"
    else:
        means = "multiplying out"
    if "rho" in names and "delta" in names:
        means += " and `abs(rho) = cot(delta)`"
    return means


class Narrator:
    """A narrator tells one accepted proof of the statement `own`.

    `statement_of` gives the statement of each lemma or axiom that the proof cites by name.
    `numbers` has the number under which each claim is told.
    """

    def __init__(
        self,
        library: Library,
        statement_of: Callable[[str], Statement],
        own: Statement,
        proof: Proof,
        notation: Notation | None = None,
        numbers: Mapping[str, int] | None = None,
    ) -> None:
        self._library = library
        self._cited_statement = statement_of
        self._own = own
        self._induction = proof.induction
        self._notation = notation or Notation()
        self._numbers = numbers or {}
        self._trace = traced(own, proof.steps, self._statement_of)
        self._goals = set[Literal]().union(*own.goals)
        self._users: dict[Inference, list[Inference]] = {}
        for inference in self._trace.everything():
            for need in inference.needs:
                self._users.setdefault(need, []).append(inference)
        self._asides = self._find_asides()
        self._relevant = self._find_relevant()

    def _statement_of(self, name: str) -> Statement:
        if name == INDUCTION:
            return self._own
        return self._cited_statement(name)

    # Choosing what to tell.

    def _find_asides(self) -> set[Clause]:
        """Return the clauses that only say that a term has a value, unless all the goals do."""
        atoms = set(self._own.atoms())
        for inference in self._trace.everything():
            if inference.clause is not None:
                for literal in inference.clause:
                    atoms |= literal.poly.all_atoms
        asides = {frozenset([condition]) for condition in _conditions(atoms)}
        if asides.issuperset(self._own.goals):
            asides -= set(self._own.goals)
        return asides

    def _is_cited(self, step: Instance) -> bool:
        return reason_for(self._library, step.name) is not None

    def _finds_a_root(self, step: Instance) -> bool:
        """Say whether the step gives the value of a root, whose hypotheses are plain to see."""
        return step.name == "root-is"

    def _is_routine(self, inference: Inference) -> bool:
        """Say whether this is a fact whose hypotheses nobody would ask about.

        Such an inference needs first a clause of a routine lemma, and then those hypotheses.
        """
        if inference.step or not inference.needs:
            return False
        clause = inference.needs[0]
        if clause.step or not clause.needs:
            return False
        source = clause.needs[0].step
        if not isinstance(source, Instance):
            return False
        return not self._is_cited(source) or self._finds_a_root(source)

    def _find_relevant(self) -> set[Inference]:
        """Return what the goals rest on, without asides and the hypotheses of routine facts."""
        found: set[Inference] = set()
        stack = list(self._trace.ends)
        while stack:
            inference = stack.pop()
            if inference in found or inference.clause in self._asides:
                continue
            found.add(inference)
            if self._is_routine(inference):
                stack.append(inference.needs[0])
            else:
                stack += inference.needs
        return found

    # Telling one step.

    def _used_conclusions(self, inference: Inference, step: Instance) -> list[Clause]:
        """Return the conclusions of a cited statement that the told proof goes on to use."""
        statement = self._statement_of(step.name)
        used = {user.clause for user in self._users[inference] if user in self._relevant}
        conclusions = []
        for clause, goal in zip(statement.clauses(step.values), statement.goals, strict=True):
            if clause not in used:
                continue
            conclusion = frozenset(literal.substituted(step.values) for literal in goal)
            if conclusion not in self._asides and not _is_private(conclusion):
                conclusions.append(conclusion)
        return conclusions

    def _bounds_needed(self, step: Instance) -> list[Literal]:
        """Return the inequalities among the hypotheses of a cited statement."""
        if self._finds_a_root(step):
            return []
        bounds = []
        for hypothesis in self._statement_of(step.name).hypotheses:
            literal = hypothesis.substituted(step.values)
            if varies(literal.poly) and literal.relation in (">", ">="):
                bounds.append(literal)
        return bounds

    def _cited_fact(self, inference: Inference, step: Instance, values: _Values) -> Fact:
        """Tell the conclusions that are used. Those that give a term its value join `values`."""
        conclusions = self._used_conclusions(inference, step)
        values |= definitions_in(conclusions)
        hypotheses = written_bounds(self._notation, self._bounds_needed(step))
        formulas = [written_conclusion(self._notation, clause) for clause in conclusions]
        reason = reason_for(self._library, step.name)
        if step.name in self._numbers:
            reason = [f"({self._numbers[step.name]})"]
        if reason:
            return Fact(formulas, reason=reason)
        return Fact(formulas, hypotheses=hypotheses)

    def _identities(self, polys: list[Poly], values: _Values) -> list[Block]:
        """Tell why these polynomials, which are goals, are 0 once the values are put in."""
        with_values = dict.fromkeys(put_in_fully(poly, values) for poly in polys)
        remaining = [poly for poly in with_values if poly.terms]
        if values:
            agreement = "With these, the two sides agree"
            reduction = "With these, it comes down to"
        else:
            agreement = "The two sides agree"
            reduction = "It comes down to"
        if not remaining:
            return [Paragraph(f"{agreement}.")]
        means = _means_of(remaining)
        shown = [self._notation.relation(poly, "==") for poly in remaining[:_MOST_IDENTITIES]]
        repeats_the_claim = not values and len(polys) == 1
        if repeats_the_claim or not all(map(is_short, shown)):
            if len(polys) > _MOST_IDENTITIES:
                agreement += ", entry by entry,"
            return [Paragraph(prose(f"{agreement} by {means}."))]
        ending = f"which follows by {means}."
        if len(remaining) > _MOST_IDENTITIES:
            ending = "and the like for the other entries, " + ending
        return [Paragraph(reduction), Formulas(shown), Paragraph(prose(ending))]

    def _signs(self, step: Signs, values: _Values, denial: Literal | None) -> list[Block]:
        """Tell a sign certificate, or only its conclusion if it is evident, or nothing."""
        facts = facts_of(step.products)
        goal = None
        if denial is not None and denial.negated() in self._goals:
            goal = denial.negated()
        if is_evident(step, values):
            if goal is None or goal.relation == "==":
                return []
            if any(fact.poly == goal.poly for fact in facts):
                return []
            return [Paragraph(["So ", self._notation.literal(goal), "."])]
        if goal is None and all(map(_is_plain, facts)):
            return []
        return certificate(self._notation, step, denial)

    # Telling a supposition.

    def _is_a_base(self, inference: Inference) -> bool:
        """Say whether this is a case that fixes the induction's variable, or bounds it above."""
        step = inference.step
        k = self._induction
        if k is None or not isinstance(step, Suppose) or not _is_a_case(step):
            return False
        poly, relation = step.literal
        if poly.atoms != {k}:
            return False
        return relation == "==" or poly.terms.get((k,), 0) < 0

    def _case_heading(self, inference: Inference, literal: Literal, values: _Values) -> list[Span]:
        """Return the heading of a case. In a base case, the variable joins `values`."""
        k = self._induction
        if k is not None and literal.poly.atoms == {k} and k not in values:
            if _uses_induction(inference.inside):
                if any(map(self._is_a_base, inference.inside)):
                    return []  # the base and the step inside it have their own headings
                return [Strong("Step:"), " ", self._notation.literal(literal), ". "]
            if self._is_a_base(inference):
                values[k] = Poly.of(k) - literal.poly * literal.poly.terms[(k,)]
                return [Strong("Base:"), " ", self._notation.relation(literal.poly, "=="), ". "]
        return [Strong("Case"), " ", self._notation.literal(literal), ". "]

    def _case(self, inference: Inference, step: Suppose, values: _Values) -> list[Block]:
        """Tell one case under its heading."""
        heading = self._case_heading(inference, step.literal, values)
        inside = self._told(inference.inside, values)
        if not inside and self._is_a_base(inference):
            inside = [Paragraph("It holds at once.")]
        if heading and inside:
            return _led(heading, inside)
        return inside

    def _contradiction(self, inference: Inference, step: Suppose, values: _Values) -> list[Block]:
        """Tell why a supposition is impossible. If that cites nothing, tell a direct proof."""
        steps = [inner.step for inner in inference.inside if inner in self._relevant]
        if not any(isinstance(inner, Instance) and self._is_cited(inner) for inner in steps):
            return self._told(inference.inside, values, denial=step.literal)
        inside = self._told(inference.inside, values)
        if not inside:
            return []
        blocks = _led(["Suppose that ", self._notation.literal(step.literal), ". "], inside)
        if not _ends_in_an_identity(inside):
            blocks.append(Paragraph("This is impossible."))
        return blocks

    # Telling the whole.

    def _between(self, step: MeanValue) -> Node:
        low, point, high = map(self._notation.term, (step.low, Poly.of(step.between), step.high))
        return chain(low, "<", point, "<", high)

    def _argument(
        self, inference: Inference, values: _Values, denial: Literal | None
    ) -> list[Block]:
        """Tell a step that has paragraphs of its own. A supposition keeps its values to itself."""
        step = inference.step
        if isinstance(step, Roots):
            return [Paragraph("The equation has finitely many roots.")]
        if isinstance(step, Trusted):
            return [Paragraph("z3 finds the rest impossible.")]
        if isinstance(step, Signs):
            return self._signs(step, values, denial)
        if isinstance(step, MeanValue):
            return [Paragraph(["The mean value theorem gives a point ", self._between(step), "."])]
        if not isinstance(step, Suppose):
            return []
        if _is_a_case(step):
            return self._case(inference, step, dict(values))
        return self._contradiction(inference, step, dict(values))

    def _told(
        self, inferences: Sequence[Inference], values: _Values, denial: Literal | None = None
    ) -> list[Block]:
        """Tell the inferences. Facts gather in a paragraph, and the goals' identities come last.

        `denial` is what was supposed, if these inferences are told as a direct proof.
        """
        blocks: list[Block] = []
        facts: list[Fact] = []
        identities: list[Poly] = []
        for inference in inferences:
            if inference not in self._relevant:
                continue
            step = inference.step
            if isinstance(step, Instance):
                if self._is_cited(step):
                    facts.append(self._cited_fact(inference, step, values))
            elif isinstance(step, Value):
                formula = self._notation.literal(step.literal)
                facts.append(Fact([formula], reason=["exact evaluation"]))
            elif isinstance(step, Identity):
                if inference.clause is None or inference.clause <= self._goals:
                    identities.append(step.poly)
            else:
                argument = self._argument(inference, values, denial)
                if argument:
                    blocks += sentences(facts) + argument
                    facts = []
        blocks += sentences(facts)
        if identities:
            blocks += self._identities(identities, values)
        return blocks

    def blocks(self, lead: str = "Proof.") -> list[Block]:
        """Tell the proof, after this word."""
        given = definitions_in(frozenset([hypothesis]) for hypothesis in self._own.hypotheses)
        body = self._told(self._trace.inferences, given)
        if not body:
            body = [Paragraph("It follows at once from the definitions and the assumptions.")]
        opening: list[Span] = []
        if self._induction is not None:
            opening += ["By induction on ", Name(self._induction.name), ". "]
        opening += self._notation.glossary()
        if opening:
            return [Paragraph([Strong(lead), " ", *opening]), *body]
        return _led([Strong(lead), " "], body)
