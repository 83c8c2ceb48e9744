"""The kernel's terms in the names of `Kernel.v`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from symeuler._trusted.errors import InputError
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import ROOT, Atom, Poly

HEADS = {"abs": "Rabs", "inv": "Rinv", "log": "ln", "z": "z rho", "f": "f rho"}
CONSTANTS = {"pi": "PI", "rho": "rho", "delta": "delta rho", "kbar": "kbar rho"}
RELATIONS = {"==": "=", "!=": "<>"}


def not_exported(what: str) -> InputError:
    return InputError(f"this cannot be exported to Coq, because {what}")


def number(q: Fraction | int) -> str:
    top, bottom = integer_text(q.numerator), integer_text(q.denominator)
    return top if bottom == "1" else f"{top} / {bottom}"


def polynomial(poly: Poly, name_of: Callable[[Atom], str]) -> str:
    text = ""
    for monomial, q in sorted(poly.terms.items(), key=lambda term: term[1] < 0):
        size = -q if text and q < 0 else q
        factors = [number(size)] if size != 1 or not monomial else []
        text += (" + " if q > 0 else " - ") if text else ""
        text += " * ".join([*factors, *map(name_of, monomial)])
    return text or "0"


def applied(name: str, args: Sequence[str], is_a_sequence: bool) -> str:
    """A sequence takes ρ, and then its index, in a list with its parameters if it has any."""
    head = HEADS.get(name, f"{name}_ rho" if is_a_sequence else name)
    return f"{head} ({args[0]})" if len(args) == 1 else f"{head} [{'; '.join(args)}]"


def application(atom: Atom, name_of: Callable[[Atom], str]) -> str:
    if atom.name == ROOT:
        raise not_exported("it holds a CRootOf")
    return applied(atom.name, [polynomial(arg, name_of) for arg in atom.args], atom.is_sequence)


def inner_first(atoms: Iterable[Atom]) -> list[Atom]:
    return sorted(atoms, key=lambda atom: (len(atom), atom))


class Naming:
    """A name for each variable and each value of a function, given when it is first written."""

    def __init__(self) -> None:
        self.names: dict[Atom, str] = {}

    def name(self, atom: Atom) -> str:
        if not (atom.args or atom.variable):
            return CONSTANTS[atom.name]
        if atom not in self.names:
            for arg in atom.args:
                self.term(arg)
            self.names[atom] = f"{'v' if atom.variable else 'a'}{len(self.names)}"
        return self.names[atom]

    def term(self, poly: Poly) -> str:
        return polynomial(poly, self.name)

    def literal(self, x: Literal) -> str:
        return f"{self.term(x.poly)} {RELATIONS.get(x.relation, x.relation)} 0"

    def clause(self, clause: Clause) -> str:
        return r" \/ ".join(map(self.literal, sorted(clause, key=repr))) or "False"

    def clauses(self, clauses: Iterable[Clause]) -> str:
        return r" /\ ".join([*(f"({self.clause(clause)})" for clause in clauses), "True"])

    def gaps(self, polys: Iterable[Poly]) -> list[str]:
        """What the kernel's rounding of these terms' signs rests on."""
        bounds = (compare(p, relation, 0).poly for p in polys for relation in (">=", ">"))
        whole = dict.fromkeys(p for p in bounds if p.atoms and p.is_integer())
        return [f"(gap ({self.term(p)}) ltac:(whole))" for p in whole]

    def introductions(self, known: Iterable[Atom]) -> list[str]:
        """Of the atoms that were written, besides the `known`. A stray variable is 0."""
        lines = []
        for atom in inner_first(self.names.keys() - set(known)):
            name = self.names[atom]
            if atom.variable:
                lines.append(f"generalize (whole_IZR 0); generalize 0 at 1; intros {name} E{name}.")
            else:
                lines.append(
                    f"destruct (named ({application(atom, self.name)})) as [{name} E{name}]."
                )
        floors = (name for atom, name in self.names.items() if atom.name == "floor")
        return lines + [f"pose proof (whole_floor _ _ E{name}) as W{name}." for name in floors]
