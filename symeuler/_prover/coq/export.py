"""This module writes a proved statement as one file that `coqc` compiles by itself.

The file holds `Kernel.v`, the sequences, the kernel's proof with the lemmas that it cites, and last
the statement as the user gave it, which is derived from the kernel's form of it.
"""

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
    indented,
    polynomial,
)
from symeuler._prover.tracing import traced
from symeuler._prover.workspace import Resources
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import INDUCTION, Instance, Proof
from symeuler._trusted.kernel.terms import ONE, Atom, Poly
from symeuler._trusted.statements.domain import Claimed
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.scopes import holds_an_index, is_bound
from symeuler._trusted.statements.standard_recurrences import STANDARD
from symeuler._trusted.statements.term_values import positive_terms

_MAIN = "of the kernel"  # the name of the lemma that is the statement in the kernel's form


def coq_file(head: str, resources: Resources, posed: Posed, proof: Proof) -> str:
    """Return the whole file. `head` is the text of `Kernel.v`."""
    theorem = _theorem(posed)  # first, so that a fault of the statement is the one reported
    parts = [head, _title("Sequences")]
    parts += sequences(resources)
    parts.append(_title("The kernel's proof"))
    parts += with_lemmas(resources, _MAIN, resources.own, proof, set())
    parts += [_title("The statement"), theorem]
    return "\n".join(parts)


def _title(text: str) -> str:
    return f"(** ** {text} *)\n"


def sequences(resources: Resources) -> Iterator[str]:
    """Yield the definitions of the standard sequences, and then those of the user's."""
    for system in (*STANDARD, *resources.workspace.systems.values()):
        yield coq_recurrences.definitions(system, resources.equations(system[0].name))


def with_lemmas(
    resources: Resources, name: str, own: Statement, proof: Proof, done: set[str]
) -> Iterator[str]:
    """Yield a lemma, after those that it needs and that are not `done`. Add those to `done`."""

    def statement_of(used: str) -> Statement:
        if used == INDUCTION:
            return own
        return resources.statement_of(used)

    trace = traced(own, proof.steps, statement_of)
    proofs = resources.behind(proof)
    for inference in trace.everything():
        if not isinstance(inference.step, Instance):
            continue
        used = inference.step.name
        if used == INDUCTION or used in done:
            continue
        done.add(used)
        if used in proofs:
            yield from with_lemmas(resources, used, statement_of(used), proofs[used], done)
        else:
            yield coq_lemmas.axiom(used, statement_of(used))
    yield coq_lemmas.lemma(name, own, trace, proof.induction, statement_of)


def _theorem(posed: Posed) -> str:
    """Return the statement as the user gave it, with its proof from the kernel's lemma.

    The statement is translated twice. What is shown has the user's own variables. What is staged
    has the names of the proof, and tells how its parts are to be replaced by the kernel's terms.
    """
    reader, domain = posed.reader_and_claimed()
    nodes = (*posed.assumptions, *posed.claims)
    for node in nodes:
        require_plain_subs(node, reader)
    conditions = _unstated_conditions(posed, reader, domain)
    statement = domain.statement
    atoms = statement.atoms() | {atom for atom in reader.met if not holds_an_index(Poly.of(atom))}
    reader.simplified["sqrt", ONE] = ONE  # the speed of Rx(t)
    variables = sorted(atom for atom in atoms if _is_quantified(atom))

    shown = Translator(reader, {atom.name: _bracketed(atom) for atom in variables})
    assumptions = [shown.proposition(node) for node in posed.assumptions]
    conclusion = " /\\\n  ".join(shown.proposition(node) for node in posed.claims)
    claim = " ->\n  ".join([*conditions, *assumptions, conclusion])

    naming = Naming()
    staged = Translator(reader, {atom.name: naming.name(atom) for atom in variables}, naming)
    for node in nodes:
        staged.proposition(node)
    for atom in sorted(atoms):
        naming.name(atom)
    # The steps are written before the introductions, because that is how their atoms get names.
    steps = _simplifications(reader, naming)
    steps += _derivation(statement, shown, staged, naming)
    lines = ["intros rho."]
    lines += [_introduction(atom, naming) for atom in variables]
    lines += naming.introductions(variables)
    body = indented(lines + steps)

    definitions = "".join(f"{text}\n" for text in shown.definitions.values())
    binders = [_binder(atom) for atom in variables]
    head = " ".join(["forall (rho : R)", *binders])
    return f"{definitions}\nTheorem statement : {head},\n  {claim}.\nProof.\n{body}Qed.\n"


def _unstated_conditions(posed: Posed, reader: LemmaReader, domain: Claimed) -> list[str]:
    """Return the conditions of the domain that the user did not write, such as ρ ≠ 0."""
    stated: set[Literal] = set()
    for node in posed.assumptions:
        for clause in reader.clauses(node):
            if len(clause) == 1:
                stated |= clause
    conditions = [_balanced(h) for h in domain.statement.hypotheses if h not in stated]
    conditions += [_either(clause) for clause in domain.provisos if clause in domain.defined]
    return conditions


def _simplifications(reader: LemmaReader, naming: Naming) -> list[str]:
    """Return the tactics that assert each value of a function that the reader worked out."""
    lines = []
    for (name, argument), value in reader.simplified.items():
        if holds_an_index(argument):
            continue
        head = HEADS.get(name, name)
        equation = f"{head} ({naming.term(argument)}) = {naming.term(value)}"
        lines.append(f"assert ({equation}) by simplest.")
    return lines


def _derivation(
    statement: Statement, shown: Translator, staged: Translator, naming: Naming
) -> list[str]:
    """Return the tactics that bring the goal to the kernel's terms, and close it by its lemma."""
    unfolded = " ".join([*shown.definitions, "Rpower"])
    expand = f"cbv [{unfolded}]; by_entries; link"
    lines = []
    for text, value in staged.stages.items():
        lines.append(f"try replace {text} with {value} by ({expand}; each_entry).")
    compared = [*shown.compared, *(literal.poly for literal in statement.literals())]
    gaps = naming.gaps(compared)
    main = f"({coq_lemmas.coq_name(_MAIN)} rho {coq_lemmas.arguments(naming, statement, {})})"
    lines.append(f"{expand}; generalize {' '.join([main, *gaps])}; linear.")
    return lines


def _is_quantified(atom: Atom) -> bool:
    """Say whether the atom is a variable of the theorem, and not the imaginary unit or an index."""
    return atom.variable and atom.name != "i" and not is_bound(atom)


def _binder(variable: Atom) -> str:
    if variable.integer:
        return f"({variable_name(variable.name)} : Z)"
    return f"({variable_name(variable.name)} : R)"


def _introduction(variable: Atom, naming: Naming) -> str:
    """Return the tactic that introduces a variable. An integer becomes a real that is whole."""
    name = naming.name(variable)
    if not variable.integer:
        return f"intros {name}."
    as_a_real = "intros n; generalize (whole_IZR n); generalize (IZR n); clear n"
    return f"{as_a_real}; intros {name} E{name}."


def _in_full(atom: Atom) -> str:
    """Return an atom in Coq as a real number, in the user's own variables."""
    if atom.args:
        return application(atom, _in_full)
    if not atom.variable:
        return CONSTANTS[atom.name]
    if atom.integer:
        return f"IZR {variable_name(atom.name)}"
    return variable_name(atom.name)


def _bracketed(variable: Atom) -> str:
    """Return a variable as a real number that can stand as an argument."""
    if variable.integer:
        return f"({_in_full(variable)})"
    return _in_full(variable)


def _balanced(literal: Literal) -> str:
    """Return a literal with its negative terms moved to the right side."""
    left = positive_terms(literal.poly)
    right = positive_terms(-literal.poly)
    relation = RELATIONS.get(literal.relation, literal.relation)
    return f"{polynomial(left, _in_full)} {relation} {polynomial(right, _in_full)}"


def _either(clause: Clause) -> str:
    """Return a clause as a disjunction in brackets."""
    disjunction = r" \/ ".join(_balanced(literal) for literal in sorted(clause, key=repr))
    return f"({disjunction})"
