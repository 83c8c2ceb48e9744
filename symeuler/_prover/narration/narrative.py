"""A proof as a person would tell it: what is put in, the identities that work, and the signs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby

from symeuler._document.blocks import Block, Code, Formulas, Paragraph, Span, Strong, spans
from symeuler._document.layout import chain
from symeuler._document.plain_text import math_text
from symeuler._document.prose import listed, prose
from symeuler._prover.library import Library
from symeuler._prover.narration.notation import Notation
from symeuler._prover.narration.sign_identities import certificate, is_evident, settled
from symeuler._prover.scripts import Tool
from symeuler._prover.tracing import Inference, traced
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    Proof,
    Roots,
    Signs,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.terms import PI, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import Origin
from symeuler._trusted.syntax.tree import Name, Node

_TOLD_AXIOMS = ("cosine-falls", "sine-below", "tangent-above", "pi-bounds", "floor")
_ROUTINE = {
    Tool.INVERSE_POSITIVE, Tool.ROOT_POSITIVE, Tool.HALF_TURNS, Tool.ABOUT_DELTA, Tool.ABOUT_KBAR,
    Tool.EXACT_VALUES, Tool.ARC_SINE, Tool.ARC_COTANGENT, Tool.WAVE_BOUNDS,
}  # fmt: skip
_REASONS = {
    Tool.Z_CLOSED_FORM: "the closed form",
    Tool.F_CLOSED_FORM: "the closed form",
    Tool.LIPSCHITZ: "the mean value theorem",
    Tool.DELTA_ESTIMATES: "`sin(x) < x < tan(x)`",
}
_MOST_LISTED = 4  # of like facts, such as the entries of a matrix
_LONGEST = 130  # characters of a formula that is still worth reading
_Values = dict[Atom, Poly]
_Fact = tuple[list[Span], list[Node]]  # after its reason


def _is_plain(x: Literal) -> bool:
    """A bound among whole numbers and angles, or the sign of one product."""
    return len(x.poly.terms) == 1 or not any(a.args or a.name == "rho" for a in x.poly.atoms)


def _is_short(node: Node) -> bool:
    return len(math_text(node)) <= _LONGEST


def _conditions(atoms: Iterable[Atom]) -> Iterator[Literal]:
    """That these have values."""
    for name, x in ((atom.name, atom.args[0]) for atom in atoms if atom.args):
        if name in ("inv", "sqrt", "log"):
            yield from (compare(x, relation, 0) for relation in ("!=", ">=", ">"))
        if name == "acos":
            yield from (compare(x * x, "<=", 1), compare(x, "<=", 1), compare(x, ">=", -1))


class Narrator:
    def __init__(
        self,
        library: Library,
        statement_of: Callable[[str], Statement],
        own: Statement,
        proof: Proof,
        origins: Mapping[str, Origin] | None = None,
    ) -> None:
        def with_own(name: str) -> Statement:
            return own if name == INDUCTION else statement_of(name)

        self._library, self._induction = library, proof.induction
        self._notation = Notation(origins)
        self._statement_of, self._trace = with_own, traced(own, proof.steps, with_own)
        self._goals = {x for clause in own.goals for x in clause}
        self._given = list(filter(None, map(_definition_in, own.hypotheses)))
        self._users: dict[Inference, list[Inference]] = {}
        for inference in self._trace.everything():
            for need in inference.needs:
                self._users.setdefault(need, []).append(inference)
        clauses = (inference.clause or () for inference in self._trace.everything())
        atoms = own.atoms().union(*(x.poly.all_atoms for clause in clauses for x in clause))
        self._asides = {frozenset([x]) for x in _conditions(atoms)}
        if self._asides.issuperset(own.goals):
            self._asides -= set(own.goals)
        self._relevant = self._without_routine()

    def _tool(self, name: str) -> Tool | None:
        return lemma.serves_as if (lemma := self._library.lemmas.get(name)) else None

    def _reason(self, name: str) -> list[Span] | None:
        """None for what is routine, and nothing for what its hypotheses explain."""
        if tool := self._tool(name):
            return None if tool in _ROUTINE else prose(_REASONS[tool]) if tool in _REASONS else []
        if name in self._library.lemmas:
            return [Code(name)]
        if name in (INDUCTION, "kbar"):
            return prose(
                "the definition of `kbar`" if name == "kbar" else "the induction hypothesis"
            )
        if name in AXIOMS:
            return [] if name in _TOLD_AXIOMS else None
        is_a_definition = name in self._library.basis or name.startswith(("starts of", "step of"))
        return ["definition" if is_a_definition else name]

    def _is_routine(self, inference: Inference) -> bool:
        """Whether it is a fact whose hypotheses nobody would ask about."""
        if inference.step or not inference.needs or inference.needs[0].step:
            return False
        return any(
            isinstance(x.step, Instance)
            and (self._reason(x.step.name) is None or self._tool(x.step.name) == Tool.ROOT_IS)
            for x in inference.needs[0].needs[:1]
        )

    def _without_routine(self) -> set[Inference]:
        found, stack = set[Inference](), list(self._trace.ends)
        while stack:
            if (inference := stack.pop()) not in found and inference.clause not in self._asides:
                found.add(inference)
                stack += inference.needs[:1] if self._is_routine(inference) else inference.needs
        return found

    def _instance(self, inference: Inference, step: Instance, values: _Values) -> _Fact:
        """The conclusions that are used. Those that give a term its value are added to `values`."""
        statement, reason = self._statement_of(step.name), self._reason(step.name)
        used = {user.clause for user in self._users[inference] if user in self._relevant}
        pairs = zip(statement.clauses(step.values), statement.goals, strict=True)
        goals = [frozenset(x.substituted(step.values) for x in g) for c, g in pairs if c in used]
        goals = [goal for goal in goals if goal not in self._asides]
        values |= dict(filter(None, (_definition_in(*g) for g in goals if len(g) == 1)))
        given = [
            x
            for h in statement.hypotheses
            if (x := h.substituted(step.values)).poly.atoms - PI.atoms
            and x.relation in (">", ">=")
            and self._tool(step.name) != Tool.ROOT_IS
        ]
        since: list[Span] = (
            ["Since ", *listed(self._bounds(given), " and "), ", "] if given else ["We have "]
        )
        return ["By ", *reason, ", "] if reason else since, list(map(self._solved, goals))

    def _solved(self, clause: Clause) -> Node:
        if len(clause) > 1 or (found := _definition_in(*clause)) is None:
            return self._notation.clause(clause)
        return chain(self._notation.term(Poly.of(found[0])), "=", self._notation.term(found[1]))

    def _bounds(self, given: Sequence[Literal]) -> list[Node]:
        """Two bounds on one term make a chain."""
        for x, y in zip(given, given[1:] if len(given) == 2 else (), strict=False):
            shared = {m: c for m, c in x.poly.terms.items() if set(m) - PI.atoms}
            ratio = Fraction(-y.poly.terms.get(max(shared), 0)) / shared[max(shared)]
            if ratio > 0 and not (x.poly * ratio + y.poly).atoms - PI.atoms:
                scale = 1 / min(abs(Fraction(c)) for c in shared.values())
                middle = Poly(shared) * scale
                low, high = middle - x.poly * scale, middle + y.poly * (scale / ratio)
                first, between, last = map(self._notation.term, (low, middle, high))
                signs = [z.relation.replace(">", "<") for z in given]
                return [chain(first, signs[0], between, signs[1], last)]
        return list(map(self._notation.literal, given))

    def _identities(self, polys: list[Poly], values: Mapping[Atom, Poly]) -> list[Block]:
        left = [x for x in dict.fromkeys(settled(poly, values) for poly in polys) if x.terms]
        lead, names = "With these, " if values else "", {a.name for p in left for a in p.all_atoms}
        if not left:
            return [Paragraph(f"{lead}the two sides agree.".capitalize())]
        ways = "the addition formulas" if names & {"sin", "cos"} else "multiplying out"
        ways += " and `abs(rho) = cot(delta)`" * (names >= {"rho", "delta"})
        nodes = [self._notation.relation(poly, "==") for poly in left[:2]]
        if not all(map(_is_short, nodes)) or not (values or len(polys) > 1):
            each = ", entry by entry," * (len(polys) > 2)
            return [
                Paragraph(prose(f"{lead}the two sides agree{each} by ".capitalize() + f"{ways}."))
            ]
        more = "and the like for the other entries, " * (len(left) > 2)
        return [
            Paragraph(f"{lead}it comes down to".capitalize()),
            Formulas(nodes),
            Paragraph(prose(f"{more}which follows by {ways}.")),
        ]

    def _case(self, inference: Inference, literal: Literal, values: _Values) -> list[Span]:
        """Its heading. In a base case, the variable gets its value."""
        k = self._induction
        if k is None or literal.poly.atoms != {k} or k in values:
            return [Strong("Case"), " ", self._notation.literal(literal), ". "]
        if any(_is_induction(x) for x in _all_of(inference.inside)):
            if any(self._is_a_base(x) for x in inference.inside):
                return []
            return [Strong("Step:"), " ", self._notation.literal(literal), ". "]
        if not self._is_a_base(inference):
            return [Strong("Case"), " ", self._notation.literal(literal), ". "]
        values[k] = Poly.of(k) - literal.poly * literal.poly.terms[k,]
        return [Strong("Base:"), " ", self._notation.relation(literal.poly, "=="), ". "]

    def _is_a_base(self, inference: Inference) -> bool:
        step, k = inference.step, self._induction
        if not (isinstance(step, Suppose) and any(step.conclusions) and k is not None):
            return False
        poly, relation = step.literal
        return poly.atoms == {k} and (poly.terms.get((k,), 0) < 0 or relation == "==")

    def _signs(self, step: Signs, values: _Values, denial: Literal | None) -> list[Block]:
        claim = denial.negated() if denial else None
        if is_evident(step, values):
            if claim is None or claim not in self._goals or claim.relation == "==":
                return []
            is_new = all(claim.poly != x.poly for p in step.products for x in p.facts)
            return [Paragraph(["So ", self._notation.literal(claim), "."])] if is_new else []
        is_plain = all(_is_plain(x) for p in step.products for x in p.facts)
        return (
            []
            if is_plain and claim not in self._goals
            else certificate(self._notation, step, denial)
        )

    def _told(
        self, inferences: Sequence[Inference], values: _Values, denial: Literal | None = None
    ) -> list[Block]:
        blocks, equations, facts = list[Block](), list[Poly](), list[_Fact]()
        for inference in (x for x in inferences if x in self._relevant):
            step, more = inference.step, list[Block]()
            if isinstance(step, Instance) and self._reason(step.name) is not None:
                facts.append(self._instance(inference, step, values))
            elif isinstance(step, Value):
                facts.append((["By exact evaluation, "], [self._notation.literal(step.literal)]))
            elif isinstance(step, Roots):
                more = [Paragraph("The equation has finitely many roots.")]
            elif isinstance(step, Trusted):
                more = [Paragraph("z3 finds the rest impossible.")]
            elif isinstance(step, Identity) and self._goals.issuperset(inference.clause or ()):
                equations.append(step.poly)
            elif isinstance(step, Signs):
                more = self._signs(step, values, denial)
            elif isinstance(step, Suppose):
                more = self._supposed(inference, step, dict(values))
            if more:
                blocks, facts = [*blocks, *_sentences(facts), *more], []
        blocks += _sentences(facts)
        return blocks + (self._identities(equations, values) if equations else [])

    def _supposed(self, inference: Inference, step: Suppose, values: _Values) -> list[Block]:
        if any(step.conclusions):
            lead = self._case(inference, step.literal, values)
            inside = self._told(inference.inside, values)
            if not inside and self._is_a_base(inference):
                inside = [Paragraph("It holds at once.")]
            return _led(lead, inside) if lead and inside else inside
        is_direct = not any(
            isinstance(x.step, Instance)
            and x in self._relevant
            and self._reason(x.step.name) is not None
            for x in inference.inside
        )
        inside = self._told(inference.inside, values, step.literal if is_direct else None)
        if is_direct or not inside:
            return inside
        ending = [] if isinstance(inside[-2:][0], Formulas) else [Paragraph("This is impossible.")]
        return _led(["Suppose that ", self._notation.literal(step.literal), ". "], inside) + ending

    def blocks(self) -> list[Block]:
        body = self._told(self._trace.inferences, dict(self._given)) or [
            Paragraph("It follows at once from the definitions and the assumptions.")
        ]
        lead: list[Span] = (
            ["By induction on ", Name(self._induction.name), ". "] if self._induction else []
        )
        if opening := [*lead, *self._notation.glossary()]:
            return [Paragraph([Strong("Proof."), " ", *opening]), *body]
        return _led([Strong("Proof."), " "], body)


def _sentences(facts: list[_Fact]) -> list[Block]:
    line: list[Span] = []
    for lead, run in groupby((fact for fact in facts if fact[1]), lambda fact: fact[0]):
        nodes = list(dict.fromkeys(node for _, some in run for node in some))
        shown = list(filter(_is_short, nodes))[: 2 if len(nodes) > _MOST_LISTED else None]
        rest = ", and so on" * (len(shown) < len(nodes))
        if shown:
            line += [*lead, *listed(shown, " and "), rest, ". "]
        elif lead[0] == "By ":
            line += ["Use the " if lead[1] == "definition" else "Use ", *lead[1:-1], ". "]
    return [Paragraph(line)] if line else []


def _is_induction(inference: Inference) -> bool:
    return isinstance(inference.step, Instance) and inference.step.name == INDUCTION


def _all_of(inferences: Iterable[Inference]) -> Iterator[Inference]:
    for inference in inferences:
        yield from (inference, *_all_of(inference.inside))


def _led(lead: list[Span], blocks: list[Block]) -> list[Block]:
    if not isinstance(first := blocks[0], Paragraph):
        return [Paragraph(lead), *blocks]
    opening, *rest = spans(first.text)
    return [Paragraph([*lead, "We have " if opening == "So " else opening, *rest]), *blocks[1:]]


def _definition_in(x: Literal) -> tuple[Atom, Poly] | None:
    """An equation as the value of its latest term of a sequence, or else of a root or an arc."""
    terms = x.poly.terms if x.relation == "==" else {}
    alone = [
        m[0]
        for m in terms
        if len(m) == 1 and sum(m[0] in Poly({n: 1}).all_atoms for n in terms) == 1
    ]
    kinds = [a for a in alone if a.is_sequence or a.name in ("sqrt", "abs", "acos")]
    if not kinds:
        return None
    atom = max(
        kinds,
        key=lambda a: (
            a.is_sequence and a.name not in ("z", "f"),
            a.is_sequence,
            a.args[0].constant,
            len(a),
        ),
    )
    return atom, Poly.of(atom) - x.poly * (1 / Fraction(terms[atom,]))
