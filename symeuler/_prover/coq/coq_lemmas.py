"""This module writes an axiom or a proof of the kernel as a lemma of Coq.

The kernel treats the value of a function as an opaque atom, and so does the lemma: it holds for any
real `a1` with the equation `Ea1 : sin (v0) = a1`. For a whole variable, `Ev0` says `whole v0`. Each
step then becomes linear arithmetic on monomials, which the tactic `linear` of `Kernel.v` checks.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._prover.coq.coq_mean_value import MeanValueWriter
from symeuler._prover.coq.coq_terms import (
    Naming,
    application,
    by_linear,
    denials,
    indented,
    not_exported,
)
from symeuler._prover.coq.coq_values import value_proof
from symeuler._prover.sign_certificates import is_strict
from symeuler._prover.tracing import Inference, Trace
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    MeanValue,
    OnBox,
    Roots,
    Same,
    Signs,
    Summand,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.standard_recurrences import may_depend_on_rho
from symeuler._trusted.statements.term_values import inner_first

_MOST_DISJUNCTIONS = 3  # for one call of `linear`, whose time is exponential in their number


def coq_name(name: str, kind: str = "lemma") -> str:
    """Return the identifier of a lemma or an axiom, with a checksum if two could come out alike."""
    plain = re.sub("[^A-Za-z0-9]", "_", name)
    if kind == "axiom" or re.fullmatch("[a-z0-9-]+", name):
        return f"{kind}_{plain}"
    checksum = zlib.crc32(name.encode())
    return f"{kind}_{plain}_{checksum:x}"


def _variables(statement: Statement, but: Atom | None = None) -> list[Atom]:
    return sorted(atom for atom in statement.atoms() if atom.variable and atom != but)


def _function_values(statement: Statement) -> list[Atom]:
    return inner_first(atom for atom in statement.atoms() if atom.args)


def arguments(
    naming: Naming, statement: Statement, values: Mapping[Atom, Poly], but: Atom | None = None
) -> str:
    """Return what a lemma of this statement is applied to, for these values of its variables.

    The variable `but` is left out.
    """
    found = []
    for atom in _variables(statement, but):
        value = values.get(atom, Poly.of(atom))
        found.append(f"({naming.term(value)})")
        if atom.integer:
            found.append("ltac:(whole)")
    for atom in _function_values(statement):
        name = naming.term(Poly.of(atom).substituted(values))
        found += [name, f"ltac:(by_equation E{name})"]
    return " ".join(found)


class _Claim(NamedTuple):
    """A claim is a proposition of Coq, with the names that `intros` gives to its quantifiers."""

    text: str
    names: list[str]


def _claim(naming: Naming, statement: Statement, but: Atom | None = None) -> _Claim:
    """Return the statement for all values of its atoms, except for ρ and the variable `but`."""
    text = ""
    names = []
    for atom in _variables(statement, but) + _function_values(statement):
        name = naming.name(atom)
        text += f"forall {name} : R, "
        names.append(name)
        if atom.args:
            text += f"{application(atom, naming.name)} = {name} ->\n  "
            names.append(f"E{name}")
        elif atom.integer:
            text += f"whole {name} ->\n  "
            names.append(f"E{name}")
    for hypothesis in statement.hypotheses:
        text += f"{naming.literal(hypothesis)} -> "
    text += f"\n  {naming.clauses(statement.goals)}"
    return _Claim(text, names)


def _lemma_text(name: str, claim: _Claim, lines: Iterable[str]) -> str:
    return f"Lemma {coq_name(name)} (rho : R) : {claim.text}.\nProof.\n{indented(lines)}Qed.\n"


def axiom(name: str, statement: Statement) -> str:
    """Return an axiom as a lemma of the usual form, which is proved from its namesake in Coq.

    That namesake takes ρ if it is about ρ, and then the variables.
    """
    naming = Naming()
    claim = _claim(naming, statement)
    given = []
    if any(may_depend_on_rho(atom) for atom in statement.atoms()):
        given.append("rho")
    given += [naming.name(atom) for atom in _variables(statement)]
    line = f"pose proof ({coq_name(name, 'axiom')} {' '.join(given)}) as A; by_axiom A."
    if claim.names:
        line = f"intros {' '.join(claim.names)}; {line}"
    return _lemma_text(name, claim, [line])


def lemma(
    name: str,
    statement: Statement,
    trace: Trace,
    induction: Atom | None,
    statement_of: Callable[[str], Statement],
    sequences: Mapping[str, Recurrence],
) -> str:
    """Return a lemma with its proof. `induction` is the variable of a proof by induction."""
    script = _Script(statement_of, induction, sequences)
    naming = script.naming
    claim = _claim(naming, statement)
    lines = []
    names = claim.names
    if induction is not None:
        for_one_index = _claim(naming, statement, but=induction)
        first = _first_index(statement, induction)
        lines += _start_of_induction(naming.name(induction), first, claim, for_one_index)
        names = for_one_index.names
    hypotheses = trace.inferences[: len(statement.hypotheses)]
    names = names + [script.label(hypothesis) for hypothesis in hypotheses]
    if names:
        lines.append(f"intros {' '.join(names)}.")
    lines += naming.introductions(statement.atoms())
    lines += script.lines(trace.inferences)
    lines.append(script.ending(trace.ends))
    return _lemma_text(name, claim, lines)


def _first_index(statement: Statement, index: Atom) -> Fraction:
    """Return the c of the hypothesis index ≥ c, which a proof by induction must have."""
    for poly, relation in statement.hypotheses:
        if relation == ">=" and poly - poly.constant == Poly.of(index):
            return -poly.constant
    raise AssertionError("the kernel accepts no induction without a first index")


def _start_of_induction(k: str, first: Fraction, claim: _Claim, for_one_index: _Claim) -> list[str]:
    """Return the lines that leave the claim for one k, with the claim for all lower k as `IH`."""
    all_names = " ".join(claim.names)
    other_names = " ".join(for_one_index.names)
    return [
        f"enough (all : forall {k} : R, whole {k} -> {for_one_index.text})",
        f"  by (intros {all_names}; exact (all {k} E{k} {other_names})).",
        f"refine (whole_induction _ ({first}) ltac:(whole) _ _).",
        f"{{ intros; lra. }} intros {k} E{k} IH.",
    ]


def _is_a_repetition(inference: Inference) -> bool:
    """Say whether an inference only repeats an earlier clause, whose name then serves for it."""
    if inference.step is not None or len(inference.needs) != 1:
        return False
    return inference.needs[0].clause == inference.clause


def _is_a_long_chain(inference: Inference) -> bool:
    """Say whether an inference follows by logic from more disjunctions than `linear` can take."""
    disjunctions = [need for need in inference.needs if need.clause and len(need.clause) > 1]
    return inference.step is None and len(disjunctions) > _MOST_DISJUNCTIONS


def _open_literals(inference: Inference, refuted: Container[Literal]) -> list[Literal]:
    """Return the literals of a clause that are neither refuted nor comparisons of rationals."""
    assert inference.clause is not None
    return [x for x in inference.clause if x.poly.atoms and x not in refuted]


class _Script:
    """A script writes the inferences of one proof as tactics, and names each as a hypothesis."""

    def __init__(
        self,
        statement_of: Callable[[str], Statement],
        induction: Atom | None,
        sequences: Mapping[str, Recurrence],
    ) -> None:
        self.naming = Naming()
        self._sequences = sequences
        self._statement_of = statement_of
        self._induction = induction
        self._labels: dict[Inference, str] = {}
        self._mean_values: dict[Inference, MeanValueWriter] = {}

    def label(self, inference: Inference) -> str:
        """Return the name of an inference, which it gets when it is first asked for."""
        while _is_a_repetition(inference):
            [inference] = inference.needs
        return self._labels.setdefault(inference, f"H{len(self._labels)}")

    def ending(self, ends: Sequence[Inference]) -> str:
        """Return the tactic that closes a conjunction of goals by their inferences."""
        opening = "".join(f"(conj {self.label(end)} " for end in ends)
        closing = ")" * len(ends)
        return f"exact {opening}I{closing}."

    def lines(self, inferences: Iterable[Inference]) -> list[str]:
        """Return the tactics that establish the inferences, except for those that are given."""
        lines = []
        for inference in inferences:
            if not inference.is_given and not _is_a_repetition(inference):
                lines += self._lines_of(inference)
        return lines

    def _lines_of(self, inference: Inference) -> list[str]:
        """Return the tactics for one inference, after those that introduce its new atoms."""
        label = self.label(inference)
        step = inference.step
        if isinstance(step, Suppose):
            return self._supposition(label, step, inference)
        if isinstance(step, MeanValue):
            self._mean_values[inference] = MeanValueWriter(self.naming, label, step)
            return self._mean_values[inference].lines()
        # The tactic is written before the introductions, because that is how its atoms get names.
        if isinstance(step, Instance):
            tactic = self._instance(label, step)
        else:
            tactic = self._assertion(label, inference)
        return [*self.naming.introductions(), tactic]

    def _instance(self, label: str, step: Instance) -> str:
        """Return the tactic that applies a lemma, or the hypothesis of an induction."""
        statement = self._statement_of(step.name)
        if step.name == INDUCTION:
            index = self._induction
            assert index is not None
            head = f"IH ({self.naming.term(step.values[index])}) ltac:(whole) ltac:(linear)"
            given = arguments(self.naming, statement, step.values, but=index)
        else:
            head = f"{coq_name(step.name)} rho"
            given = arguments(self.naming, statement, step.values)
        return f"pose proof ({head} {given}) as {label}."

    def _supposition(self, label: str, step: Suppose, inference: Inference) -> list[str]:
        """Return the tactics that assert an implication, and prove it between braces."""
        claim = f"{self.naming.literal(step.literal)} -> {self.naming.clauses(step.conclusions)}"
        lines = self.naming.introductions()
        with self.naming.block():
            inside = self.lines(inference.inside)
        inside.append(self.ending(inference.needs))
        assumption = self.label(inference.inside[0])
        lines.append(f"assert ({label} : {claim}). {{ intros {assumption}.")
        lines += [f"  {line}" for line in inside]
        lines.append("}")
        return lines

    def _assertion(self, label: str, inference: Inference) -> str:
        """Return the tactic that asserts a clause, and proves it."""
        assert inference.clause is not None
        writers = [self._mean_values[need] for need in inference.needs if need in self._mean_values]
        if writers:
            proof = writers[0].clause_proof(inference.clause)
        elif isinstance(inference.step, Value):
            proof = value_proof(self.naming, inference.step, self._sequences)
        elif _is_a_long_chain(inference):
            proof = self._by_propagation(inference)
        else:
            proof = by_linear(self._facts(inference))
        return f"assert ({label} : {self.naming.clause(inference.clause)}) by {proof}."

    def _by_propagation(self, inference: Inference) -> str:
        """Return the tactic that denies a clause, and then settles its needs one at a time."""
        assert inference.clause is not None
        opening, refuted = denials(inference.clause)  # each false literal, with the reason
        tactics = [opening]
        waiting = list(inference.needs)
        while True:
            need = min(waiting, key=lambda each: len(_open_literals(each, refuted)))
            waiting.remove(need)
            assert need.clause is not None
            reasons = [refuted[x] for x in sorted(need.clause, key=repr) if x in refuted]
            proof = by_linear([self.label(need), *reasons])
            still_open = _open_literals(need, refuted)
            if not still_open:
                return f"({'; '.join([*tactics, proof])})"
            [fact] = still_open
            name = f"U{len(tactics)}"
            tactics.append(f"(assert ({name} : {self.naming.literal(fact)}) by {proof})")
            refuted[fact.negated()] = name

    def _facts(self, inference: Inference) -> list[str]:
        """Return proofs of facts from which the clause follows by linear arithmetic."""
        step = inference.step
        if step is None:
            return self._facts_of_logic(inference)
        if isinstance(step, Same):
            return self._facts_of_congruence(step)
        if isinstance(step, Identity | Signs):
            return self._facts_of_certificate(step, inference.needs)
        if isinstance(step, Trusted):
            raise not_exported(f"its proof rests on {step.reason}")
        if isinstance(step, OnBox):
            raise not_exported("its proof rests on interval arithmetic over a box")
        assert isinstance(step, Roots)
        raise not_exported("its proof rests on real roots")

    def _facts_of_logic(self, inference: Inference) -> list[str]:
        """Return what an inference needs, and what the rounding of any of its terms rests on."""
        assert inference.clause is not None
        rounded = [literal.poly for literal in sorted(inference.clause, key=repr)]
        for need in inference.needs:
            if isinstance(need.step, Instance):
                literals = self._statement_of(need.step.name).literals()
                rounded += [literal.poly.substituted(need.step.values) for literal in literals]
        labels = [self.label(need) for need in inference.needs]
        return labels + self.naming.gaps(rounded)

    def _facts_of_congruence(self, step: Same) -> list[str]:
        """Return a proof that equal arguments give equal values, and what rounding rests on."""
        a = self.naming.name(step.left)
        b = self.naming.name(step.right)
        given = ""
        differences = []
        for x, y in zip(step.left.args, step.right.args, strict=True):
            given += f"{self.naming.term(x)} = {self.naming.term(y)} -> "
            differences.append(x - y)
        proof = f"(ltac:(clear - E{a} E{b}; congruence) : {given}{a} = {b})"
        return [proof, *self.naming.gaps(differences)]

    def _facts_of_certificate(
        self, step: Identity | Signs, needs: Sequence[Inference]
    ) -> list[str]:
        """Return proofs that each multiple of an equation is 0, and of each product's sign."""
        labels = {}  # a comparison of rationals has none, and needs none
        for need in needs:
            assert need.clause is not None
            for literal in need.clause:
                labels[literal] = self.label(need)
        facts = []
        for cofactor, equation in step.cofactors:
            if equation in labels:
                facts.append(f"(times_zero ({self.naming.term(cofactor)}) {labels[equation]})")
        if isinstance(step, Identity):
            return facts + self.naming.gaps([step.poly])
        return facts + [self._product(product, labels) for product in step.products]

    def _product(self, product: Summand, labels: Mapping[Literal, str]) -> str:
        """Return a proof that the product is > 0 if it is strict, and otherwise that it is ≥ 0."""
        strict = is_strict(product)
        if strict:
            proof = "Rlt_0_1"
            multiply = "times_gt"
        else:
            proof = f"(square_ge ({self.naming.term(product.root)}))"
            multiply = "times_ge"
        for fact in product.facts:
            if fact not in labels:
                continue
            factor = labels[fact]
            if fact.relation == "!=":
                factor = f"(square_gt {factor})"
            if not strict and fact.relation != ">=":
                factor = f"(Rgt_ge _ _ {factor})"
            proof = f"({multiply} {proof} {factor})"
        return proof
