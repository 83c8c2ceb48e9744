"""An axiom or a proof of the kernel, as a lemma of Coq."""

from __future__ import annotations

import re
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence

from symeuler._prover.coq.coq_terms import Naming, application, inner_first, not_exported
from symeuler._prover.tracing import Inference, Trace
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    Roots,
    Same,
    Signs,
    Summand,
    Suppose,
    Trusted,
)
from symeuler._trusted.kernel.terms import ONE, Atom, Poly


def coq_name(name: str, kind: str = "lemma") -> str:
    plain = re.sub("[^A-Za-z0-9]", "_", name)
    is_plain = kind == "axiom" or re.fullmatch("[a-z0-9-]+", name)  # others could come out alike
    return f"{kind}_{plain}" if is_plain else f"{kind}_{plain}_{zlib.crc32(name.encode()):x}"


def _variables(statement: Statement) -> list[Atom]:
    return sorted(atom for atom in statement.atoms() if atom.variable)


def _values(statement: Statement) -> list[Atom]:
    return inner_first(atom for atom in statement.atoms() if atom.args)


def arguments(
    naming: Naming, statement: Statement, values: Mapping[Atom, Poly], but: Atom | None = None
) -> str:
    """What a lemma of this statement is applied to, for these values of its variables."""
    found = []
    for atom in (atom for atom in _variables(statement) if atom != but):
        found += [f"({naming.term(values.get(atom, Poly.of(atom)))})"]
        found += ["ltac:(whole)"] if atom.integer else []
    for atom in _values(statement):
        name = naming.term(Poly.of(atom).substituted(values))
        found += [name, f"ltac:(by_equation E{name})"]
    return " ".join(found)


def _claim(naming: Naming, statement: Statement, but: Atom | None = None) -> tuple[str, list[str]]:
    """The statement for all values but that of ρ, and the names that introduce them."""
    text, names = "", []
    for atom in [*(a for a in _variables(statement) if a != but), *_values(statement)]:
        name = naming.name(atom)
        fact = f"{application(atom, naming.name)} = {name}" if atom.args else f"whole {name}"
        has_a_fact = bool(atom.args) or atom.integer
        text += f"forall {name} : R, " + (f"{fact} ->\n  " if has_a_fact else "")
        names += [name, f"E{name}"] if has_a_fact else [name]
    given = "".join(f"{naming.literal(h)} -> " for h in statement.hypotheses)
    return f"{text}{given}\n  {naming.clauses(statement.goals)}", names


def _lemma(name: str, claim: str, lines: Iterable[str]) -> str:
    body = "".join(f"  {line}\n" for line in lines)
    return f"Lemma {coq_name(name)} (rho : R) : {claim}.\nProof.\n{body}Qed.\n"


def axiom(name: str, statement: Statement) -> str:
    """From its namesake in `Kernel.v`, which takes ρ if it is about ρ, and then the variables."""
    naming, atoms = Naming(), statement.atoms()
    claim, names = _claim(naming, statement)
    about_rho = any(a.is_sequence or a.name in ("rho", "delta", "kbar") for a in atoms)
    given = ["rho"] * about_rho + list(map(naming.name, _variables(statement)))
    start = f"intros {' '.join(names)}; " if names else ""
    use = f"pose proof ({coq_name(name, 'axiom')} {' '.join(given)}) as A"
    return _lemma(name, claim, [f"{start}{use}; by_axiom A."])


class _Script:
    def __init__(self, statement_of: Callable[[str], Statement], induction: Atom | None) -> None:
        self.naming, self._statement_of, self._induction = Naming(), statement_of, induction
        self._labels: dict[Inference, str] = {}

    def label(self, inference: Inference) -> str:
        return self._labels.setdefault(inference, f"H{len(self._labels)}")

    def ending(self, ends: Sequence[Inference]) -> str:
        return f"exact {''.join(f'(conj {self.label(end)} ' for end in ends)}I{')' * len(ends)}."

    def lines(self, inferences: Iterable[Inference]) -> list[str]:
        return [line for x in inferences if not x.is_given for line in self._lines(x)]

    def _lines(self, inference: Inference) -> list[str]:
        naming, label, step = self.naming, self.label(inference), inference.step
        if isinstance(step, Instance):
            is_own = step.name == INDUCTION
            statement, but = self._statement_of(step.name), self._induction if is_own else None
            head = f"{coq_name(step.name)} rho"
            if but is not None:
                head = f"IH ({naming.term(step.values[but])}) ltac:(whole) ltac:(linear)"
            return [
                f"pose proof ({head} {arguments(naming, statement, step.values, but)}) as {label}."
            ]
        if isinstance(step, Suppose):
            claim = f"{naming.literal(step.literal)} -> {naming.clauses(step.conclusions)}"
            inside = [*self.lines(inference.inside), self.ending(inference.needs)]
            start = f"assert ({label} : {claim}). {{ intros {self.label(inference.inside[0])}."
            return [start, *(f"  {line}" for line in inside), "}"]
        assert inference.clause is not None
        facts = " ".join(self._facts(inference))
        proof = f"(generalize {facts}; linear)" if facts else "linear"
        return [f"assert ({label} : {naming.clause(inference.clause)}) by {proof}."]

    def _facts(self, inference: Inference) -> list[str]:
        """From which the clause follows by linear arithmetic on monomials."""
        step, naming = inference.step, self.naming
        if step is None:
            rounded = [x.poly for x in sorted(inference.clause or (), key=repr)]
            for source in (need.step for need in inference.needs):
                if isinstance(source, Instance):
                    statement = self._statement_of(source.name)
                    rounded += [x.poly.substituted(source.values) for x in statement.literals()]
            return [*map(self.label, inference.needs), *naming.gaps(rounded)]
        if isinstance(step, Same):
            a, b = naming.name(step.left), naming.name(step.right)
            pairs = list(zip(step.left.args, step.right.args, strict=True))
            given = "".join(f"{naming.term(x)} = {naming.term(y)} -> " for x, y in pairs)
            proof = f"(ltac:(clear - E{a} E{b}; congruence) : {given}{a} = {b})"
            return [proof, *naming.gaps(x - y for x, y in pairs)]
        if not isinstance(step, Identity | Signs):
            kind = "real roots" if isinstance(step, Roots) else "a numerical value"
            raise not_exported(
                f"its proof rests on {step.reason if isinstance(step, Trusted) else kind}"
            )
        labels = {x: self.label(need) for need in inference.needs for x in need.clause or ()}
        facts = [
            f"(times_zero ({naming.term(c)}) {labels[x]})" for c, x in step.cofactors if x in labels
        ]
        if isinstance(step, Identity):
            return facts + naming.gaps([step.poly])
        return facts + [self._product(product, labels) for product in step.products]

    def _product(self, product: Summand, labels: Mapping[Literal, str]) -> str:
        strict = product.root == ONE and all(x.relation != ">=" for x in product.facts)
        proof = "Rlt_0_1" if strict else f"(square_ge ({self.naming.term(product.root)}))"
        for fact in (fact for fact in product.facts if fact in labels):
            factor = f"(square_gt {labels[fact]})" if fact.relation == "!=" else labels[fact]
            factor = factor if strict or fact.relation == ">=" else f"(Rgt_ge _ _ {factor})"
            proof = f"(times_{'gt' if strict else 'ge'} {proof} {factor})"
        return proof


def lemma(
    name: str,
    statement: Statement,
    trace: Trace,
    induction: Atom | None,
    statement_of: Callable[[str], Statement],
) -> str:
    script = _Script(statement_of, induction)
    naming, start = script.naming, list[str]()
    claim, names = _claim(naming, statement)
    if induction is not None:
        everything, (rest, names) = names, _claim(naming, statement, induction)
        k, bounds = (
            naming.name(induction),
            (h.poly for h in statement.hypotheses if h.relation == ">="),
        )
        first = next(-p.constant for p in bounds if p - p.constant == Poly.of(induction))
        start = [
            f"enough (all : forall {k} : R, whole {k} -> {rest})",
            f"  by (intros {' '.join(everything)}; exact (all {k} E{k} {' '.join(names)})).",
            f"refine (whole_induction _ ({first}) ltac:(whole) _ _).",
            f"{{ intros; lra. }} intros {k} E{k} IH.",
        ]
    given = map(script.label, trace.inferences[: len(statement.hypotheses)])
    start += [f"intros {' '.join(labels)}."] if (labels := [*names, *given]) else []
    steps = [*script.lines(trace.inferences), script.ending(trace.ends)]
    return _lemma(name, claim, [*start, *naming.introductions(statement.atoms()), *steps])
