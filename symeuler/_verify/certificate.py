"""A proof as JSON, and its replay through the kernel with no search.

The statement is stored as text and read afresh. Lemmas are stored in the kernel's terms, which is
safe: each is checked before it is used. A term is a list of [coefficient, atom, …], and an atom is
a place in the list `atoms`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from symeuler._algebra.forms import tidy, to_text
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel import proof_steps as steps
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import Cofactors, Proof, Step
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import Atom, Poly, Rejected
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.standard_recurrences import System, equation_names
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.spelling import text_of

Proved = tuple[str, Statement, Proof]


def _hexadecimal(q: Fraction | int) -> str:
    return f"{q.numerator:x}" + (f"/{q.denominator:x}" if q.denominator > 1 else "")


def _fraction(text: str) -> Fraction:
    return Fraction(*(int(part, 16) for part in text.split("/")))


class _Packer:
    def __init__(self) -> None:
        self.atoms: list[Any] = []
        self._places: dict[Atom, int] = {}

    def atom(self, atom: Atom) -> int:
        if atom not in self._places:
            self.atoms.append(
                [atom.name, list(map(self.term, atom.args)), atom.integer, atom.variable]
            )
            self._places[atom] = len(self.atoms) - 1
        return self._places[atom]

    def term(self, poly: Poly) -> list[Any]:
        return [[_hexadecimal(c), *map(self.atom, m)] for m, c in sorted(poly.terms.items())]

    def literal(self, x: Literal) -> list[Any]:
        return [self.term(x.poly), x.relation]

    def clauses(self, clauses: Iterable[Clause]) -> list[Any]:
        return [list(map(self.literal, sorted(clause, key=repr))) for clause in clauses]

    def _values(self, values: Mapping[Atom, Poly]) -> list[Any]:
        return [[self.atom(atom), self.term(value)] for atom, value in values.items()]

    def _cofactors(self, cofactors: Cofactors) -> list[Any]:
        return [[self.term(c), self.literal(x)] for c, x in cofactors]

    def step(self, step: Step) -> list[Any]:
        match step:
            case steps.Instance(name, values):
                return ["instance", name, self._values(values)]
            case steps.Identity(poly, cofactors):
                return ["identity", self.term(poly), self._cofactors(cofactors)]
            case steps.Signs(products, cofactors):
                parts = [
                    [_hexadecimal(p.weight), list(map(self.literal, p.facts)), self.term(p.root)]
                    for p in products
                ]
                return ["signs", parts, self._cofactors(cofactors)]
            case steps.Suppose(literal, inner, conclusions):
                return [
                    "suppose",
                    self.literal(literal),
                    list(map(self.step, inner)),
                    self.clauses(conclusions),
                ]
            case steps.Same(a, b):
                return ["same", self.atom(a), self.atom(b)]
            case steps.Value(literal, at):
                return ["value", self.literal(literal), self._values(at)]
            case steps.Roots(equation):
                return ["roots", self.literal(equation)]
        raise InputError(f"this proof has no certificate, because it rests on {step.reason}")

    def sequence(self, s: Recurrence) -> list[Any]:
        terms = list(map(self.term, (*s.starts, s.step)))
        return [s.name, s.first, terms, list(map(self.atom, s.parameters))]

    def proof(self, proof: Proof) -> dict[str, Any]:
        return {
            "witness": {name: to_text(x) for name, x in proof.witness.items()},
            "induction": None if proof.induction is None else self.atom(proof.induction),
            "steps": list(map(self.step, proof.steps)),
        }


def _each(data: Any) -> list[Any]:
    """Return the items of a JSON list. Python would go through a string or an object too."""
    if not isinstance(data, list | tuple):
        raise TypeError("a list is needed")
    return list(data)


class _Unpacker:
    """Raises one of Python's own errors for anything that `_Packer` would not have written."""

    def __init__(self, atoms: Any) -> None:
        self._atoms: list[Atom] = []
        for name, args, integer, variable in map(_each, _each(atoms)):
            self._atoms.append(Atom(name, map(self.term, _each(args)), integer, variable))

    def atom(self, place: Any) -> Atom:
        if type(place) is not int or place < 0:
            raise TypeError("a place in the list of atoms is needed")
        return self._atoms[place]

    def term(self, data: Any) -> Poly:
        terms = {}
        for coefficient, *places in map(_each, _each(data)):
            terms[tuple(map(self.atom, places))] = _fraction(coefficient)
        if len(terms) < len(data):
            raise ValueError("a monomial is listed twice")
        return Poly(terms)

    def literal(self, data: Any) -> Literal:
        poly, relation = _each(data)
        return Literal(self.term(poly), relation)

    def literals(self, data: Any) -> tuple[Literal, ...]:
        return tuple(map(self.literal, _each(data)))

    def clauses(self, data: Any) -> tuple[Clause, ...]:
        return tuple(frozenset(self.literals(clause)) for clause in _each(data))

    def _values(self, data: Any) -> dict[Atom, Poly]:
        values = {self.atom(k): self.term(value) for k, value in map(_each, _each(data))}
        if len(values) < len(data):
            raise ValueError("a variable is given two values")
        return values

    def _cofactors(self, data: Any) -> Cofactors:
        return tuple((self.term(c), self.literal(x)) for c, x in map(_each, _each(data)))

    def _steps(self, data: Any) -> tuple[Step, ...]:
        return tuple(map(self.step, _each(data)))

    def step(self, data: Any) -> Step:
        match data:
            case ["instance", str(name), values]:
                return steps.Instance(name, self._values(values))
            case ["identity", poly, cofactors]:
                return steps.Identity(self.term(poly), self._cofactors(cofactors))
            case ["signs", products, cofactors]:
                parts = (
                    steps.Summand(_fraction(w), self.literals(facts), self.term(root))
                    for w, facts, root in map(_each, _each(products))
                )
                return steps.Signs(tuple(parts), self._cofactors(cofactors))
            case ["suppose", literal, inner, conclusions]:
                return steps.Suppose(
                    self.literal(literal), self._steps(inner), self.clauses(conclusions)
                )
            case ["same", a, b]:
                return steps.Same(self.atom(a), self.atom(b))
            case ["value", literal, at]:
                return steps.Value(self.literal(literal), self._values(at))
            case ["roots", equation]:
                return steps.Roots(self.literal(equation))
        raise Rejected("no such rule")

    def proof(self, data: Any) -> Proof:
        witness = {name: Source(text).number() for name, text in data["witness"].items()}
        induction = None if data["induction"] is None else self.atom(data["induction"])
        return Proof(self._steps(data["steps"]), witness, induction, tidy)

    def sequence(self, data: Any) -> Recurrence:
        name, first, terms, parameters = _each(data)
        *starts, step = map(self.term, _each(terms))
        return Recurrence(
            name, first, tuple(starts), step, tuple(map(self.atom, _each(parameters)))
        )

    def lemma(self, data: Any) -> Proved:
        statement = Statement(self.literals(data["if"]), self.clauses(data["then"]))
        return str(data["name"]), statement, self.proof(data)


def packed(
    posed: Posed, further: Iterable[System], lemmas: Sequence[Proved], proof: Proof
) -> dict[str, Any]:
    packer = _Packer()
    stored = [
        {
            "name": name,
            "if": list(map(packer.literal, s.hypotheses)),
            "then": packer.clauses(s.goals),
        }
        | packer.proof(p)
        for name, s, p in lemmas
    ]
    return {
        "statement": list(map(text_of, posed.claims)),
        "assume": list(map(text_of, posed.assumptions)),
        "real": list(posed.reals),
        "integer": list(posed.integers),
        "define": list(map(text_of, posed.definitions)),
        "sequences": [list(map(packer.sequence, system)) for system in further],
        "lemmas": stored,
        "proof": packer.proof(proof),
        "atoms": packer.atoms,
    }


def posed_in(data: Mapping[str, Any]) -> Posed:
    def texts(name: str) -> tuple[str, ...]:
        if not isinstance(found := data.get(name, [] if name == "define" else None), list) or any(
            type(x) is not str for x in found
        ):
            raise InputError(f"the certificate's '{name}' must be a list of texts")
        return tuple(found)

    claims, assumptions, definitions = (
        tuple(map(parse_statement, texts(name))) for name in ("statement", "assume", "define")
    )
    return Posed(claims, assumptions, texts("real"), texts("integer"), definitions)


def fault_of(data: Mapping[str, Any], judge: Judge, theory: Theory) -> str | None:
    """Why the kernel rejects it, if it does. The theory has its definitions, and no lemmas.

    The statement's own sequences come from its text. Stored ones, for lemmas, need other names.
    """
    try:
        try:
            unpacker = _Unpacker(data["atoms"])
            further = [
                tuple(map(unpacker.sequence, _each(s))) for s in _each(data.get("sequences", []))
            ]
            named = [(*equation_names(s), s) for s in (*judge.reader.systems.values(), *further)]
            lemmas = list(map(unpacker.lemma, _each(data["lemmas"])))
            proof = unpacker.proof(data["proof"])
        except (
            LookupError,
            TypeError,
            ValueError,
            AttributeError,
            ZeroDivisionError,
            RecursionError,
        ):
            raise InputError("the certificate's proof is malformed") from None
        for definition in named:
            theory.define(*definition)
        for lemma in lemmas:
            theory.accept(*lemma)
    except Rejected as rejection:
        return f"the kernel rejects the proof: {rejection}"
    return judge.on_proof(theory, proof).fault
