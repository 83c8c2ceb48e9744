"""A proved statement as one file that `coqc` compiles by itself."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from symeuler._coq import lemmas
from symeuler._coq.statement import Translator, variable_name
from symeuler._coq.terms import CONSTANTS, HEADS, RELATIONS, Naming, application, polynomial
from symeuler._kernel.certificates import INDUCTION, Instance, Proof
from symeuler._kernel.logic import Literal, Statement
from symeuler._kernel.terms import ONE, Atom, Poly
from symeuler._prover.library import Library
from symeuler._prover.tracing import traced
from symeuler._statements.posed import Posed

_MAIN = "of the kernel"


def with_lemmas(
    library: Library, name: str, own: Statement, proof: Proof, done: set[str]
) -> Iterator[str]:
    """A lemma, after those that it needs and that are not `done`."""
    statement_of = partial(library.statement_in, own)
    trace = traced(own, proof.steps, statement_of)
    for step in (inference.step for inference in trace.everything()):
        if isinstance(step, Instance) and step.name not in (*done, INDUCTION):
            done.add(used := step.name)
            if used in library.basis:
                yield lemmas.axiom(used, statement_of(used))
            else:
                yield from with_lemmas(
                    library, used, statement_of(used), library.proofs[used], done
                )
    yield lemmas.lemma(name, own, trace, proof.induction, statement_of)


def _in_full(atom: Atom) -> str:
    if atom.variable:
        return f"{'IZR ' * atom.integer}{variable_name(atom.name)}"
    return application(atom, _in_full) if atom.args else CONSTANTS[atom.name]


def _balanced(x: Literal) -> str:
    left, right = (Poly({m: c * s for m, c in x.poly.terms.items() if c * s > 0}) for s in (1, -1))
    relation = RELATIONS.get(x.relation, x.relation)
    return f"{polynomial(left, _in_full)} {relation} {polynomial(right, _in_full)}"


def _theorem(posed: Posed) -> str:
    reader, domain = posed.read()
    statement, naming = domain.statement, Naming()
    assumed = {x for node in posed.assumptions for clause in reader.clauses(node) for x in clause}
    atoms = statement.atoms() | reader.met
    reader.simplified["sqrt", ONE] = ONE  # the speed of Rx(t)
    variables = sorted(atom for atom in atoms if atom.variable and atom.name != "i")
    shown = Translator(
        reader, {a.name: f"({_in_full(a)})" if a.integer else _in_full(a) for a in variables}
    )
    staged = Translator(reader, {atom.name: naming.name(atom) for atom in variables}, naming)
    parts = [_balanced(h) for h in statement.hypotheses if h not in assumed]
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
    ]
    unfolded = f"cbv [{' '.join([*shown.definitions, 'Rpower'])}]"
    stages = [
        f"try replace {text} with {value} by ({unfolded}; by_entries; link; each_entry)."
        for text, value in staged.stages.items()
    ]
    gaps = naming.gaps([*shown.compared, *(x.poly for x in statement.literals())])
    main = f"({lemmas.coq_name(_MAIN)} rho {lemmas.arguments(naming, statement, {})})"
    ending = f"{unfolded}; by_entries; link; generalize {' '.join([main, *gaps])}; linear."
    lines += [*naming.introductions(variables), *rules, *stages, ending]
    definitions = "".join(f"{text}\n" for text in shown.definitions.values())
    claim, body = " ->\n  ".join(parts), "".join(f"  {line}\n" for line in lines)
    head = " ".join(["forall (rho : R)", *binders])
    return f"{definitions}\nTheorem statement : {head},\n  {claim}.\nProof.\n{body}Qed.\n"


def coq_file(head: str, library: Library, posed: Posed, proof: Proof) -> str:
    """`head` is the text of `Kernel.v`."""
    parts = with_lemmas(library, _MAIN, posed.read()[1].statement, proof, set())
    title = "(** ** The kernel's proof *)\n"
    return "\n".join([head, title, *parts, "(** ** The statement *)\n", _theorem(posed)])
