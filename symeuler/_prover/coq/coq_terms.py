"""This module writes the kernel's terms in the names of `Kernel.v`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction

from symeuler._prover.term_algebra import multiples_of
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import ROOT, Atom, Poly
from symeuler._trusted.statements.term_values import inner_first

# These are the functions, the constants and the relations as Coq spells them, where that differs.
HEADS = {"abs": "Rabs", "inv": "Rinv", "log": "ln", "z": "z rho", "f": "f rho"}
CONSTANTS = {"pi": "PI", "rho": "rho", "delta": "delta rho", "kbar": "kbar rho"}
RELATIONS = {"==": "=", "!=": "<>"}
_FEW_TERMS = 3  # a polynomial with no more is hardly shorter by Horner's rule


def not_exported(what: str) -> InputError:
    """Return the error for something that Coq cannot be given, with the reason."""
    return InputError(f"this cannot be exported to Coq, because {what}")


def indented(lines: Iterable[str]) -> str:
    """Return the lines as the body of a proof."""
    return "".join(f"  {line}\n" for line in lines)


def by_linear(facts: Iterable[str]) -> str:
    """Return the tactic that proves its goal from these facts, by linear arithmetic."""
    listed = " ".join(facts)
    if not listed:
        return "linear"
    return f"(generalize {listed}; linear)"


def denials(clause: Clause) -> tuple[str, dict[Literal, str]]:
    """Return a tactic that turns the clause into the goal `False`, and the name of each denial."""
    names = {literal: f"N{k}" for k, literal in enumerate(sorted(clause, key=repr))}
    if not names:
        return "idtac", names
    *others, last = names.values()
    tactics = [f"apply or_by_denial; intros {name}" for name in others]
    tactics.append(f"apply NNPP; intros {last}")
    return "; ".join(tactics), names


def number(q: Fraction | int) -> str:
    """Return a rational number in Coq, without brackets."""
    numerator = integer_text(q.numerator)
    if q.denominator == 1:
        return numerator
    return f"{numerator} / {integer_text(q.denominator)}"


def divided(poly: Poly, atom: Atom) -> tuple[Poly, Poly]:
    """Return the quotient of a term by an atom, and the remainder, which is without that atom."""
    remainder = {monomial: c for monomial, c in poly.terms.items() if atom not in monomial}
    return multiples_of((atom,), poly), Poly(remainder)


def nested(poly: Poly, name_of: Callable[[Atom], str]) -> str:
    """Return a polynomial in Coq, by Horner's rule if it is long.

    Coq's time grows with the number of factors that are written, and this writes far fewer.
    Equal polynomials come out letter for letter alike.
    """
    poly = Poly(dict(sorted(poly.terms.items(), reverse=True)))  # so the constant comes last
    if len(poly.terms) <= _FEW_TERMS:
        return polynomial(poly, name_of)
    return _by_horner(poly, name_of)


def _by_horner(poly: Poly, name_of: Callable[[Atom], str]) -> str:
    """Return a polynomial with its commonest atom taken out, and so on inside each bracket."""
    counts: Counter[Atom] = Counter()
    for monomial in poly.terms:
        counts.update(set(monomial))
    if max(counts.values(), default=0) <= 1:
        return polynomial(poly, name_of)
    commonest = max(sorted(counts), key=counts.__getitem__)
    quotient, remainder = divided(poly, commonest)
    text = f"({_by_horner(quotient, name_of)}) * {name_of(commonest)}"
    if remainder.terms:
        text = f"{_by_horner(remainder, name_of)} + {text}"
    return text


def polynomial(poly: Poly, name_of: Callable[[Atom], str]) -> str:
    """Return a polynomial in Coq, with its positive terms first."""
    if not poly.terms:
        return "0"
    text = ""
    for monomial, coefficient in sorted(poly.terms.items(), key=lambda term: term[1] < 0):
        if text and coefficient < 0:
            text += " - "
            coefficient = -coefficient
        elif text:
            text += " + "
        factors = [name_of(atom) for atom in monomial]
        if coefficient != 1 or not factors:
            factors.insert(0, number(coefficient))
        text += " * ".join(factors)
    return text


def applied(name: str, args: Sequence[str], is_a_sequence: bool) -> str:
    """Return a function or a sequence applied to its arguments.

    A sequence takes ρ, and then its index, in a list with its parameters if it has any.
    """
    if name in HEADS:
        head = HEADS[name]
    elif is_a_sequence:
        head = f"{name}_ rho"
    else:
        head = name
    if len(args) == 1:
        return f"{head} ({args[0]})"
    return f"{head} [{'; '.join(args)}]"


def application(atom: Atom, name_of: Callable[[Atom], str]) -> str:
    """Return the value of a function in Coq, with the atoms of its arguments by their names."""
    if atom.name == ROOT:
        raise not_exported("it holds a CRootOf")
    return applied(atom.name, [nested(arg, name_of) for arg in atom.args], atom.is_sequence)


class Naming:
    """A naming gives each variable and each value of a function a name when it is first written."""

    def __init__(self) -> None:
        self.names: dict[Atom, str] = {}
        self._count = 0  # of the names given so far, so that none is given twice
        self._introduced: set[str] = set()

    def name(self, atom: Atom) -> str:
        """Return the name of an atom, such as `v0` for a variable or `a1` for a value."""
        if not atom.args and not atom.variable:
            return CONSTANTS[atom.name]
        if atom not in self.names:
            for arg in atom.args:
                self.term(arg)  # the atoms inside it are named first
            if atom.variable:
                self.names[atom] = f"v{self._count}"
            else:
                self.names[atom] = f"a{self._count}"
            self._count += 1
        return self.names[atom]

    def bound_anew(self, variable: Atom) -> str:
        """Return a new name for a variable, which the caller introduces.

        The values that hold the variable lose their names, which speak of its earlier value.
        """
        for atom in list(self.names):
            if variable in Poly.of(atom).all_atoms:
                del self.names[atom]
        name = self.name(variable)
        self._introduced.add(name)
        return name

    @contextmanager
    def block(self) -> Iterator[None]:
        """Keep the names that are given inside a proof between braces to that proof."""
        outer = dict(self.names)
        yield
        self.names = outer

    def term(self, poly: Poly) -> str:
        return nested(poly, self.name)

    def literal(self, x: Literal) -> str:
        return f"{self.term(x.poly)} {RELATIONS.get(x.relation, x.relation)} 0"

    def clause(self, clause: Clause) -> str:
        if not clause:
            return "False"
        return r" \/ ".join(self.literal(x) for x in sorted(clause, key=repr))

    def clauses(self, clauses: Iterable[Clause]) -> str:
        """Return the conjunction of the clauses, which always ends in `True`."""
        parts = [f"({self.clause(clause)})" for clause in clauses]
        return r" /\ ".join([*parts, "True"])

    def gaps(self, polys: Iterable[Poly]) -> list[str]:
        """Return proofs of what the kernel's rounding of these terms' signs rests on.

        Each says that a whole number is at most −1 or at least 0.
        """
        whole: dict[Poly, None] = {}  # an ordered set
        for poly in polys:
            for relation in (">=", ">"):
                rounded = compare(poly, relation, 0).poly
                if rounded.atoms and rounded.is_integer():
                    whole[rounded] = None
        return [f"(gap ({self.term(poly)}) ltac:(whole))" for poly in whole]

    def introductions(self, known: Iterable[Atom] = ()) -> list[str]:
        """Return the tactics that introduce the atoms that were named since the last call.

        The `known` atoms are there already. A stray variable is any whole number. Each floor is
        noted to be whole.
        """
        new = [atom for atom, name in self.names.items() if name not in self._introduced]
        lines = []
        for atom in inner_first(set(new) - set(known)):
            name = self.names[atom]
            if atom.variable:
                lines.append(f"destruct some_whole as [{name} E{name}].")
            else:
                value = application(atom, self.name)
                lines.append(f"destruct (named ({value})) as [{name} E{name}].")
        for atom in new:
            name = self.names[atom]
            self._introduced.add(name)
            if atom.name == "floor":
                lines.append(f"pose proof (whole_floor _ _ E{name}) as W{name}.")
        return lines
