"""A system of recurrences as definitions of Coq, with its two equations proved."""

from __future__ import annotations

from functools import partial

from symeuler._prover.coq.coq_lemmas import coq_name
from symeuler._prover.coq.coq_terms import CONSTANTS, application, applied, polynomial
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.standard_recurrences import System


def definitions(system: System, equations: tuple[str, str]) -> str:
    """Each step uses only the latest terms, and all the sequences have as many first ones."""
    first, order, places = (
        system[0].first,
        len(system[0].starts),
        {s.name: k for k, s in enumerate(system)},
    )
    parameters = [p.name for p in system[0].parameters]
    names, state = " ".join(sorted([*parameters, "n"])), f"{system[0].name}_state"

    def term(name: str, shift: int) -> str:
        return applied(name, ["n" + " + 1" * shift, *parameters], True)

    def name_of(in_state: bool, atom: Atom) -> str:
        if atom.name in places and atom.args:
            shift = int(atom.args[0].constant)
            return (
                f"nth {places[atom.name] * order + shift} s 0"
                if in_state
                else term(atom.name, shift)
            )
        if atom.args:
            return application(atom, partial(name_of, in_state))
        return atom.name if atom.variable else CONSTANTS[atom.name]

    def text(poly: Poly, in_state: bool = False) -> str:
        return polynomial(poly, partial(name_of, in_state))

    lines, bound = [], " ".join(["rho", *parameters])
    if order:
        starts = "; ".join(text(start) for s in system for start in s.starts)
        later = "; ".join(
            f"nth {k * order + j} s 0" if j < order else text(s.step, True)
            for k, s in enumerate(system)
            for j in range(1, order + 1)
        )
        lines.append(f"Definition {state}_next ({bound} n : R) s := [{later}].")
        lines.append(f"Definition {state} ({bound} : R) :=")
        lines.append(f"  recur ({first}) [{starts}] ({state}_next {bound}).")
    unpacked = "".join(f"let {x} := nth {k} args 0 in " for k, x in enumerate(["n", *parameters]))
    for k, s in enumerate(system):
        body = f"nth {k * order} ({state} {bound} n) 0" if order else text(s.step)
        head = f"(args : list R) := {unpacked}" if parameters else "(n : R) := "
        lines.append(f"Definition {s.name}_ (rho : R) {head}{body}.")
    unfolded = ", ".join([*(f"{name}_" for name in places), *[state] * bool(order)])
    claims = (
        (
            f"n = {first}",
            "intros ->",
            [f"{term(s.name, j)} = {text(x)}" for s in system for j, x in enumerate(s.starts)],
        ),
        (
            f"whole n -> {first} <= n",
            "intros",
            [f"{term(s.name, order)} = {text(s.step)}" for s in system],
        ),
    )
    for name, (given, start, parts) in zip(equations, claims, strict=True):
        claim = " /\\\n  ".join(parts) or "True"
        lines.append(f"Lemma {coq_name(name, 'axiom')} (rho {names} : R) : {given} ->\n  {claim}.")
        lines.append(f"Proof. {start}; unfold {unfolded}; cbn [nth]; by_recurrence. Qed.")
    return "\n".join(lines) + "\n"
