"""This module writes a proved statement as one file that `coqc` compiles by itself.

The file holds `Kernel.v`, the sequences, the kernel's proof with the lemmas that it cites, and last
the statement as the user gave it, which is derived from the kernel's form of it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from symeuler._prover.coq import coq_lemmas, coq_recurrences
from symeuler._prover.coq.coq_statement import Translator, require_plain_subs, variable_name
from symeuler._prover.coq.coq_terms import (
    CONSTANTS,
    HEADS,
    RELATIONS,
    Naming,
    application,
    by_linear,
    indented,
    not_exported,
    polynomial,
)
from symeuler._prover.coq.coq_values import evaluations
from symeuler._prover.tracing import Trace, traced
from symeuler._prover.workspace import Resources
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import INDUCTION, Instance, Proof
from symeuler._trusted.kernel.terms import ONE, ROOT, Atom, Poly
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.requirements import Claimed
from symeuler._trusted.statements.scopes import holds_an_index, is_bound
from symeuler._trusted.statements.standard_recurrences import STANDARD, System
from symeuler._trusted.statements.term_values import positive_terms

_MAIN = "of the kernel"  # the name of the lemma that is the statement in the kernel's form


def coq_file(head: str, resources: Resources, posed: Posed, proof: Proof) -> str:
    """Return the whole file. `head` is the text of `Kernel.v`."""
    theorem = _theorem(posed, resources)  # first, so that a fault of the statement is reported
    parts = [head, _title("Sequences")]
    parts += sequences(resources)
    parts.append(_title("The kernel's proof"))
    parts += with_lemmas(resources, _MAIN, resources.own, proof, set())
    parts += [_title("The statement"), theorem]
    return "\n".join(parts)


def _title(text: str) -> str:
    return f"(** ** {text} *)\n"


def sequences(resources: Resources) -> Iterator[str]:
    """Yield the definitions of the standard sequences, and of the user's that Coq can be given."""
    left_out = _left_out(resources)
    for system in (*STANDARD, *resources.workspace.systems.values()):
        if system[0].name not in left_out:
            yield coq_recurrences.definitions(system, resources.equation_names(system[0].name))


def _left_out(resources: Resources) -> dict[str, str]:
    """Return the names of the functions and sequences that Coq cannot be given, with the causes."""
    causes = {ROOT: "a CRootOf"}
    for function in min_laws.definitions():
        causes[function.name] = "MIN, which rests on the development"
    for system in resources.workspace.systems.values():  # each comes after those that it needs
        held = sorted(_names_in(system) & causes.keys())
        if held:
            for sequence in system:
                causes.setdefault(sequence.name, causes[held[0]])
    return causes


def _names_in(system: System) -> set[str]:
    """Return the names of the functions and sequences by which a system is defined."""
    names: set[str] = set()
    for sequence in system:
        for term in (*sequence.starts, sequence.step):
            names.update(atom.name for atom in term.all_atoms if atom.args)
    return names


def _require_given(names: Iterable[str], resources: Resources) -> None:
    """Refuse the export if one of these functions or sequences is left out of it."""
    causes = _left_out(resources)
    for name in sorted(names):
        if name in causes:
            raise not_exported(f"it holds {causes[name]}")


def with_lemmas(
    resources: Resources, name: str, own: Statement, proof: Proof, done: set[str]
) -> Iterator[str]:
    """Yield a lemma, after those that it needs and that are not `done`. Add those to `done`."""
    proofs = resources.behind(proof)

    def statement_of(used: str) -> Statement:
        if used == INDUCTION:
            return own
        if used not in proofs and min_laws.law(used) is not None:
            raise not_exported(f'its proof cites the law "{used}", which rests on the development')
        return resources.statement_of(used)

    trace = traced(own, [*evaluations(own, resources), *proof.steps], statement_of)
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
    _require_given(_functions_in(own, trace), resources)
    yield coq_lemmas.lemma(name, own, trace, proof.induction, statement_of, resources.sequences)


def _functions_in(own: Statement, trace: Trace) -> set[str]:
    """Return the names of the functions and sequences that a lemma and its proof speak of."""
    clauses = [inference.clause for inference in trace.everything() if inference.clause]
    everything = Statement(own.hypotheses, (*own.goals, *clauses))
    return {atom.name for atom in everything.atoms() if atom.args}


def _theorem(posed: Posed, resources: Resources) -> str:
    """Return the statement as the user gave it, with its proof from the kernel's lemma.

    The statement is translated twice. What is shown has the user's own variables. What is staged
    has the names of the proof, and tells how its parts are to be replaced by the kernel's terms.
    """
    reader, domain = posed.reader_and_claimed()
    nodes = (*posed.assumptions, *posed.claims)
    for node in nodes:
        require_plain_subs(node, reader)
    _require_given(reader.systems, resources)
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
    unfolded = " ".join([*shown.definitions, "Rpower", "expm"])
    # Values are named before matrices are multiplied out too, while each stands only a few times.
    by_entries = f"cbv [{unfolded}]; link; by_entries; link; each_entry"
    lines = []
    for text, (value, lower) in staged.stages.items():
        proof = by_entries
        if lower:
            proof = f"by_squaring [{'; '.join(lower)}]; {by_entries}"
        lines.append(f"try work_out {text} as {value} by ({proof}).")
    compared = [*shown.compared, *(literal.poly for literal in statement.literals())]
    gaps = naming.gaps(compared)
    main = f"({coq_lemmas.coq_name(_MAIN)} rho {coq_lemmas.arguments(naming, statement, {})})"
    lines.append(f"cbv [{unfolded}]; by_entries; link; {by_linear([main, *gaps])}.")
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
