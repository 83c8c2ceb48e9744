"""This module writes a mean-value step of the kernel as tactics of Coq.

The term is given to `Calculus.mean_value` of `Kernel.v` as a program, with one instruction for each
function value that holds the variable. So nothing is written twice, however deep it is nested. What
remains to show is that the program computes the kernel's own atoms at a, at b and at c.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from symeuler._prover.coq.coq_terms import Naming, by_linear, denials, divided
from symeuler._trusted.kernel import calculus
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.proof_steps import MeanValue
from symeuler._trusted.kernel.terms import Atom, Poly, apply
from symeuler._trusted.statements.term_values import inner_first


class MeanValueWriter:
    """This writes one step as the hypothesis `label`, and then any of its three clauses.

    The hypothesis says that a < c, that c < b, and that the equation holds unless F is not smooth
    at c; all this unless a ≥ b or F is not continuous at both. Each "unless" is a denied literal.
    """

    def __init__(self, naming: Naming, label: str, step: MeanValue) -> None:
        self._naming = naming
        self._label = label
        self._step = step
        x = step.variable
        c = Poly.of(step.between)
        moving = inner_first(atom for atom in step.poly.all_atoms if calculus.moves_with(atom, x))
        self._entries = [*reversed(moving), x]  # in the order of the program's list of values
        self._is_empty = compare(step.low, ">=", step.high)
        broken = [self._is_empty]
        for condition in calculus.continuity(step.poly, x):
            broken += [condition.substituted({x: end}).negated() for end in (step.low, step.high)]
        rough = [each.substituted({x: c}).negated() for each in calculus.smoothness(step.poly, x)]
        self._broken = _numbered("B", broken)
        self._rough = _numbered("S", rough)
        rise = step.poly.substituted({x: step.high}) - step.poly.substituted({x: step.low})
        slope = calculus.derivative(step.poly, x).substituted({x: c})
        self._error = rise - slope * (step.high - step.low)
        self._conclusions = [
            compare(step.low, "<", c),
            compare(c, "<", step.high),
            compare(self._error, "==", 0),
        ]

    def lines(self) -> list[str]:
        """Return the tactics that name the point between, and assert the hypothesis."""
        naming = self._naming
        step = self._step
        instructions = []
        for place, atom in enumerate(self._entries[:-1]):
            argument = _horner(naming, atom.args[0], self._entries[place + 1 :])
            instructions.append(f"(Calculus.{atom.name.capitalize()}, {argument})")
        term = _horner(naming, step.poly, self._entries)
        ends = f"({naming.term(step.low)}) ({naming.term(step.high)})"
        theorem = f"Calculus.mean_value [{'; '.join(instructions)}] ({term}) {ends}"
        lines = naming.introductions()
        point = naming.bound_anew(step.between)
        lines.append(f"destruct ({theorem}) as [{point} M].")
        # The proof is written before the introductions, because that is how its atoms get names.
        proof = [f"assert ({self._label} : {self._claim()}). {{", *self._proof(), "}", "clear M."]
        return lines + naming.introductions() + proof

    def clause_proof(self, clause: Clause) -> str:
        """Return the tactic that proves one of the clauses that the kernel takes from the step."""
        opening, denied = denials(clause)
        above, below, equation = self._conclusions
        given = " ".join([self._label, *(denied[literal] for literal in self._broken)])
        if clause == {above, *self._broken}:
            absurdity = f"{denied[above]} (proj1 ({given}))"
        elif clause == {below, *self._broken}:
            absurdity = f"{denied[below]} (proj1 (proj2 ({given})))"
        else:
            smooth = " ".join(denied[literal] for literal in self._rough)
            absurdity = f"{denied[equation]} (proj2 (proj2 ({given})) {smooth})"
        return f"({opening}; exact ({absurdity}))"

    def _claim(self) -> str:
        above, below, equation = map(self._naming.literal, self._conclusions)
        broken = "".join(f"~ {self._naming.literal(literal)} -> " for literal in self._broken)
        rough = "".join(f"~ {self._naming.literal(literal)} -> " for literal in self._rough)
        return rf"{broken}{above} /\ {below} /\ ({rough}{equation})"

    def _proof(self) -> list[str]:
        """Return the tactics that prove the claim from `M`, which is what the theorem gives."""
        step = self._step
        c = Poly.of(step.between)
        entries = [Poly.of(atom) for atom in self._entries]
        slopes = [calculus.derivative(entry, step.variable) for entry in entries]
        at_ends = f"{self._listed(entries, step.low)} {self._listed(entries, step.high)}"
        at_c = f"{self._listed(entries, c)} {self._listed(slopes, c)}"
        is_not_empty = [self._broken[self._is_empty], *self._naming.gaps([step.high - step.low])]
        lines = [
            f"intros {' '.join(self._broken.values())}.",
            f"destruct (M {at_ends}) as (above & below & equation); clear M.",
            f"{{ {by_linear(is_not_empty)}. }}",
            self._continuity(step.low),
            self._continuity(step.high),
            f"split; [{by_linear(['above'])} |]. split; [{by_linear(['below'])} |].",
        ]
        if self._rough:
            lines.append(f"intros {' '.join(self._rough.values())}.")
        lines += [
            f"generalize (equation {at_c}); clear equation; intros equation; lapply equation.",
            f"{{ Calculus.run; {by_linear(self._naming.gaps([self._error]))}. }}",
            self._smoothness(),
        ]
        return [f"  {line}" for line in lines]

    def _at(self, poly: Poly, point: Poly) -> Poly:
        return poly.substituted({self._step.variable: point})

    def _listed(self, polys: Sequence[Poly], point: Poly) -> str:
        """Return the list of the terms at a point."""
        terms = [self._naming.term(self._at(poly, point)) for poly in polys]
        return f"[{'; '.join(terms)}]"

    def _continuity(self, end: Poly) -> str:
        """Return the proof that the program gives the kernel's atoms at an end, continuously."""
        branches = []
        for atom in self._entries[:-1]:
            conditions = calculus.continuity(self._outer(atom), self._step.variable)
            branches.append(self._value(atom, end))
            branches.append(self._condition(conditions, atom, end, self._broken))
        return _each([*branches, "reflexivity"])

    def _smoothness(self) -> str:
        """Return the proof that the program gives the kernel's atoms and derivatives at c."""
        x = self._step.variable
        c = Poly.of(self._step.between)
        branches = []
        for atom in self._entries[:-1]:
            outer = self._outer(atom)
            argument = self._at(atom.args[0], c)
            branches.append(self._value(atom, c))
            branches.append(self._condition(calculus.smoothness(outer, x), atom, c, self._rough))
            tactics = []
            for used in inner_first(calculus.derivative(outer, x).all_atoms - {x}):
                tactics.append(f"put E{self._naming.term(self._at(Poly.of(used), argument))}")
            branches.append("; ".join([*tactics, "linear"]))
        return _each([*branches, "reflexivity", "reflexivity"])

    def _outer(self, atom: Atom) -> Poly:
        """Return the atom's function, applied to the variable itself."""
        return apply(atom.name, Poly.of(self._step.variable))

    def _value(self, atom: Atom, point: Poly) -> str:
        return f"by_equation E{self._naming.term(self._at(Poly.of(atom), point))}"

    def _condition(
        self, conditions: Sequence[Literal], atom: Atom, point: Poly, denied: Mapping[Literal, str]
    ) -> str:
        """Return the tactic that shows the condition of an atom's function, if any, at a point."""
        if not conditions:
            return "exact I"
        x = self._step.variable
        condition = conditions[0].substituted({x: atom.args[0]})  # in the kernel's own scale
        failure = condition.substituted({x: point}).negated()
        return by_linear([denied[failure], *self._naming.gaps([self._at(condition.poly, point)])])


def _numbered(letter: str, literals: Sequence[Literal]) -> dict[Literal, str]:
    """Return a name for each of the distinct literals."""
    return {literal: f"{letter}{k}" for k, literal in enumerate(dict.fromkeys(literals))}


def _each(branches: Sequence[str]) -> str:
    """Return the proof of what a program does at a point, with one tactic for each conjunct."""
    return f"{{ Calculus.run; repeat apply conj; [{' | '.join(branches)}]. }}"


def _horner(naming: Naming, poly: Poly, entries: Sequence[Atom]) -> str:
    """Return a term as a polynomial in the entries, by Horner's rule. Other atoms are constants."""
    for place, atom in enumerate(entries):
        if atom not in poly.atoms:
            continue
        quotient, remainder = divided(poly, atom)
        times = _horner(naming, quotient, entries)
        plus = _horner(naming, remainder, entries)
        return f"Calculus.Horner {place} ({times}) ({plus})"
    return f"Calculus.Fixed ({naming.term(poly)})"
