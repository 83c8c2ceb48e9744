"""A proved statement as one file that `coqc` compiles by itself."""

from __future__ import annotations

from collections.abc import Iterator

from symeuler._prover.coq import coq_lemmas, coq_recurrences
from symeuler._prover.coq.coq_statement import Translator, require_plain_subs, variable_name
from symeuler._prover.coq.coq_terms import (
    CONSTANTS,
    HEADS,
    RELATIONS,
    Naming,
    application,
    polynomial,
)
from symeuler._prover.tracing import traced
from symeuler._prover.workspace import Resources
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import INDUCTION, Instance, Proof
from symeuler._trusted.kernel.terms import ONE, Atom, Poly
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import STANDARD

_MAIN = "of the kernel"


def with_lemmas(
    resources: Resources, name: str, own: Statement, proof: Proof, done: set[str]
) -> Iterator[str]:
    """A lemma, after those that it needs and that are not `done`."""

    def statement_of(used: str) -> Statement:
        return own if used == INDUCTION else resources.statement_of(used)

    trace, proofs = traced(own, proof.steps, statement_of), resources.behind(proof)
    for step in (inference.step for inference in trace.everything()):
        if isinstance(step, Instance) and step.name not in (*done, INDUCTION):
            done.add(used := step.name)
            if used in proofs:
                yield from with_lemmas(resources, used, statement_of(used), proofs[used], done)
            else:
                yield coq_lemmas.axiom(used, statement_of(used))
    yield coq_lemmas.lemma(name, own, trace, proof.induction, statement_of)


def sequences(resources: Resources) -> Iterator[str]:
    for system in (*STANDARD, *resources.workspace.systems.values()):
        yield coq_recurrences.definitions(system, resources.equations(system[0].name))


def _in_full(atom: Atom) -> str:
    if atom.variable:
        return f"{'IZR ' * atom.integer}{variable_name(atom.name)}"
    return application(atom, _in_full) if atom.args else CONSTANTS[atom.name]


def _balanced(x: Literal) -> str:
    left, right = (Poly({m: c * s for m, c in x.poly.terms.items() if c * s > 0}) for s in (1, -1))
    relation = RELATIONS.get(x.relation, x.relation)
    return f"{polynomial(left, _in_full)} {relation} {polynomial(right, _in_full)}"


def _either(clause: Clause) -> str:
    return "(" + r" \/ ".join(map(_balanced, sorted(clause, key=repr))) + ")"


def _is_bound(atom: Atom) -> bool:
    """Whether it holds the index of a sum, or of a definition."""
    return any(map(is_bound, Poly.of(atom).all_atoms))


def _theorem(posed: Posed) -> str:
    reader, domain = posed.reader_and_claimed()
    for node in (*posed.assumptions, *posed.claims):
        require_plain_subs(node, reader)
    statement, naming = domain.statement, Naming()
    assumed = {
        x
        for node in posed.assumptions
        for clause in reader.clauses(node)
        for x in clause
        if len(clause) == 1
    }
    atoms = statement.atoms() | {a for a in reader.met if not _is_bound(a)}
    reader.simplified["sqrt", ONE] = ONE  # the speed of Rx(t)
    variables = sorted(
        atom for atom in atoms if atom.variable and atom.name != "i" and not is_bound(atom)
    )
    shown = Translator(
        reader, {a.name: f"({_in_full(a)})" if a.integer else _in_full(a) for a in variables}
    )
    staged = Translator(reader, {atom.name: naming.name(atom) for atom in variables}, naming)
    parts = [_balanced(h) for h in statement.hypotheses if h not in assumed]
    parts += [_either(clause) for clause in domain.provisos if clause in domain.defined]
    parts += [*map(shown.proposition, posed.assumptions)]
    parts += [" /\\\n  ".join(map(shown.proposition, posed.claims))]
    for node in (*posed.assumptions, *posed.claims):
        staged.proposition(node)
    binders = [f"({variable_name(a.name)} : {'Z' if a.integer else 'R'})" for a in variables]
    lines = ["intros rho."]
    for atom in variables:
        name = naming.name(atom)
        whole = "intros n; generalize (whole_IZR n); generalize (IZR n); clear n; "
        lines.append(f"{whole}intros {name} E{name}." if atom.integer else f"intros {name}.")
    for atom in sorted(atoms):
        naming.name(atom)
    rules = [
        f"assert ({HEADS.get(name, name)} ({naming.term(x)}) = {naming.term(value)}) by simplest."
        for (name, x), value in reader.simplified.items()
        if not any(map(_is_bound, x.atoms))
    ]
    unfolded = f"cbv [{' '.join([*shown.definitions, 'Rpower'])}]"
    stages = [
        f"try replace {text} with {value} by ({unfolded}; by_entries; link; each_entry)."
        for text, value in staged.stages.items()
    ]
    gaps = naming.gaps([*shown.compared, *(x.poly for x in statement.literals())])
    main = f"({coq_lemmas.coq_name(_MAIN)} rho {coq_lemmas.arguments(naming, statement, {})})"
    ending = f"{unfolded}; by_entries; link; generalize {' '.join([main, *gaps])}; linear."
    lines += [*naming.introductions(variables), *rules, *stages, ending]
    definitions = "".join(f"{text}\n" for text in shown.definitions.values())
    claim, body = " ->\n  ".join(parts), "".join(f"  {line}\n" for line in lines)
    head = " ".join(["forall (rho : R)", *binders])
    return f"{definitions}\nTheorem statement : {head},\n  {claim}.\nProof.\n{body}Qed.\n"


def coq_file(head: str, resources: Resources, posed: Posed, proof: Proof) -> str:
    """`head` is the text of `Kernel.v`."""
    theorem, parts = _theorem(posed), with_lemmas(resources, _MAIN, resources.own, proof, set())
    titles = (
        f"(** ** {title} *)\n" for title in ("Sequences", "The kernel's proof", "The statement")
    )
    return "\n".join(
        [head, next(titles), *sequences(resources), next(titles), *parts, next(titles), theorem]
    )
