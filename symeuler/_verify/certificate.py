"""A certificate is a proof written as JSON, which the kernel can replay with no search.

The statement is stored as text and read afresh. Lemmas are stored in the kernel's terms, which is
safe, because each is checked before it is used.

A term is a list of monomials, each written [coefficient, atom, …]. A coefficient is a fraction in
hexadecimal, and an atom is a place in the certificate's list `atoms`. So if x is the atom at place
0, then 26 + x²/2 is [["1a"], ["1/2", 0, 0]].
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from symeuler._algebra.forms import tidy, to_text
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.kernel import proof_steps as steps
from symeuler._trusted.kernel.box_rule import Ends
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import Cofactors, Proof, Step
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import Atom, Poly, Rejected
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.standard_recurrences import System, equation_names
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import Node

# A lemma's name, its statement and its proof: the arguments of `Theory.accept`.
Proved = tuple[str, Statement, Proof]

# What Python raises when JSON of the wrong form is unpacked.
_ERRORS_OF_FORM = (
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    ZeroDivisionError,
    RecursionError,
)


def _hexadecimal(fraction: Fraction | int) -> str:
    """Return the fraction in base 16, in which Python sets no limit on the number of digits."""
    if fraction.denominator == 1:
        return f"{fraction.numerator:x}"
    return f"{fraction.numerator:x}/{fraction.denominator:x}"


def _fraction(hexadecimal: str) -> Fraction:
    numerator, slash, denominator = hexadecimal.partition("/")
    if not slash:
        return Fraction(int(numerator, 16))
    return Fraction(int(numerator, 16), int(denominator, 16))


class _Packer:
    """A packer writes the kernel's objects as JSON, and lists in `atoms` each atom that it met."""

    def __init__(self) -> None:
        self.atoms: list[Any] = []
        self._places: dict[Atom, int] = {}

    def atom(self, atom: Atom) -> int:
        """Return the atom's place in the list. The atoms of its arguments stand before it."""
        if atom not in self._places:
            arguments = [self.term(argument) for argument in atom.args]
            self._places[atom] = len(self.atoms)
            self.atoms.append([atom.name, arguments, atom.integer, atom.variable])
        return self._places[atom]

    def term(self, poly: Poly) -> list[Any]:
        monomials = []
        for monomial, coefficient in sorted(poly.terms.items()):
            monomials.append([_hexadecimal(coefficient), *map(self.atom, monomial)])
        return monomials

    def literal(self, literal: Literal) -> list[Any]:
        return [self.term(literal.poly), literal.relation]

    def literals(self, literals: Iterable[Literal]) -> list[Any]:
        return [self.literal(literal) for literal in literals]

    def clauses(self, clauses: Iterable[Clause]) -> list[Any]:
        return [self.literals(sorted(clause, key=repr)) for clause in clauses]

    def _values(self, values: Mapping[Atom, Poly]) -> list[Any]:
        return [[self.atom(atom), self.term(value)] for atom, value in values.items()]

    def _cofactors(self, cofactors: Cofactors) -> list[Any]:
        return [[self.term(cofactor), self.literal(fact)] for cofactor, fact in cofactors]

    def _sides(self, sides: Ends) -> list[Any]:
        return [[self.atom(x), *map(_hexadecimal, ends)] for x, ends in sides.items()]

    def _summand(self, summand: steps.Summand) -> list[Any]:
        return [_hexadecimal(summand.weight), self.literals(summand.facts), self.term(summand.root)]

    def _steps(self, proof_steps: Iterable[Step]) -> list[Any]:
        return [self.step(step) for step in proof_steps]

    def step(self, step: Step) -> list[Any]:
        """Return a step as a list that begins with the name of its rule."""
        match step:
            case steps.Instance(name, values):
                return ["instance", name, self._values(values)]
            case steps.Identity(poly, cofactors):
                return ["identity", self.term(poly), self._cofactors(cofactors)]
            case steps.Signs(summands, cofactors):
                parts = [self._summand(summand) for summand in summands]
                return ["signs", parts, self._cofactors(cofactors)]
            case steps.Suppose(literal, inner, conclusions):
                supposed = self.literal(literal)
                return ["suppose", supposed, self._steps(inner), self.clauses(conclusions)]
            case steps.Same(first, second):
                return ["same", self.atom(first), self.atom(second)]
            case steps.Value(literal, values):
                return ["value", self.literal(literal), self._values(values)]
            case steps.Roots(equation):
                return ["roots", self.literal(equation)]
            case steps.MeanValue(poly, x, low, high, between):
                ends = [self.term(low), self.term(high)]
                return ["mean-value", self.term(poly), self.atom(x), *ends, self.atom(between)]
            case steps.OnBox(poly, sides, order):
                return ["box", self.term(poly), self._sides(sides), order]
        raise InputError(f"this proof has no certificate, because it rests on {step.reason}")

    def _sequence(self, sequence: Recurrence) -> list[Any]:
        terms = [self.term(start) for start in sequence.starts]
        terms.append(self.term(sequence.step))
        parameters = [self.atom(parameter) for parameter in sequence.parameters]
        return [sequence.name, sequence.first, terms, parameters]

    def system(self, system: System) -> list[Any]:
        return [self._sequence(sequence) for sequence in system]

    def proof(self, proof: Proof) -> dict[str, Any]:
        induction = None
        if proof.induction is not None:
            induction = self.atom(proof.induction)
        return {
            "witness": {name: to_text(value) for name, value in proof.witness.items()},
            "induction": induction,
            "steps": self._steps(proof.steps),
        }

    def lemma(self, name: str, statement: Statement, proof: Proof) -> dict[str, Any]:
        return {
            "name": name,
            "if": self.literals(statement.hypotheses),
            "then": self.clauses(statement.goals),
            **self.proof(proof),
        }


def _items(data: Any) -> list[Any]:
    """Return the items of a JSON list. Python would go through a string or an object too."""
    if not isinstance(data, list | tuple):
        raise TypeError("a list is needed")
    return list(data)


def _rows(data: Any) -> list[list[Any]]:
    """Return the items of a JSON list of lists."""
    return [_items(row) for row in _items(data)]


class _Unpacker:
    """An unpacker reads what `_Packer` writes. Anything else raises one of `_ERRORS_OF_FORM`."""

    def __init__(self, atoms: Any) -> None:
        self._atoms: list[Atom] = []
        for name, arguments, is_integer, is_variable in _rows(atoms):
            self._atoms.append(Atom(name, self._terms(arguments), is_integer, is_variable))

    def atom(self, place: Any) -> Atom:
        if type(place) is not int or place < 0:
            raise TypeError("a place in the list of atoms is needed")
        return self._atoms[place]

    def term(self, data: Any) -> Poly:
        terms = {}
        for coefficient, *places in _rows(data):
            monomial = tuple(map(self.atom, places))
            terms[monomial] = _fraction(coefficient)
        if len(terms) < len(data):
            raise ValueError("a monomial is listed twice")
        return Poly(terms)

    def _terms(self, data: Any) -> list[Poly]:
        return [self.term(term) for term in _items(data)]

    def literal(self, data: Any) -> Literal:
        poly, relation = _items(data)
        return Literal(self.term(poly), relation)

    def literals(self, data: Any) -> tuple[Literal, ...]:
        return tuple(map(self.literal, _items(data)))

    def clauses(self, data: Any) -> tuple[Clause, ...]:
        return tuple(frozenset(self.literals(clause)) for clause in _items(data))

    def _values(self, data: Any) -> dict[Atom, Poly]:
        values = {self.atom(place): self.term(value) for place, value in _rows(data)}
        if len(values) < len(data):
            raise ValueError("a variable is given two values")
        return values

    def _cofactors(self, data: Any) -> Cofactors:
        return tuple((self.term(cofactor), self.literal(fact)) for cofactor, fact in _rows(data))

    def _sides(self, data: Any) -> Ends:
        sides = {self.atom(x): (_fraction(low), _fraction(high)) for x, low, high in _rows(data)}
        if len(sides) < len(data):
            raise ValueError("a variable is given two sides")
        return sides

    def _summand(self, data: Any) -> steps.Summand:
        weight, facts, root = _items(data)
        return steps.Summand(_fraction(weight), self.literals(facts), self.term(root))

    def _steps(self, data: Any) -> tuple[Step, ...]:
        return tuple(map(self.step, _items(data)))

    def step(self, data: Any) -> Step:
        """Return the step that a list stands for, or raise `Rejected` if it names no rule."""
        match data:
            case ["instance", str(name), values]:
                return steps.Instance(name, self._values(values))
            case ["identity", poly, cofactors]:
                return steps.Identity(self.term(poly), self._cofactors(cofactors))
            case ["signs", parts, cofactors]:
                summands = tuple(map(self._summand, _items(parts)))
                return steps.Signs(summands, self._cofactors(cofactors))
            case ["suppose", literal, inner, conclusions]:
                supposed = self.literal(literal)
                return steps.Suppose(supposed, self._steps(inner), self.clauses(conclusions))
            case ["same", first, second]:
                return steps.Same(self.atom(first), self.atom(second))
            case ["value", literal, values]:
                return steps.Value(self.literal(literal), self._values(values))
            case ["roots", equation]:
                return steps.Roots(self.literal(equation))
            case ["mean-value", poly, x, low, high, between]:
                ends = self._terms([low, high])
                return steps.MeanValue(
                    self.term(poly), self.atom(x), ends[0], ends[1], self.atom(between)
                )
            case ["box", poly, sides, order]:
                return steps.OnBox(self.term(poly), self._sides(sides), order)
        raise Rejected("no such rule")

    def proof(self, data: Any) -> Proof:
        witness = {name: Source(text).number() for name, text in data["witness"].items()}
        induction = None
        if data["induction"] is not None:
            induction = self.atom(data["induction"])
        return Proof(self._steps(data["steps"]), witness, induction, tidy)

    def _sequence(self, data: Any) -> Recurrence:
        name, first, terms, places = _items(data)
        *starts, step = self._terms(terms)
        parameters = tuple(map(self.atom, _items(places)))
        return Recurrence(name, first, tuple(starts), step, parameters)

    def system(self, data: Any) -> System:
        sequences = tuple(map(self._sequence, _items(data)))
        if not sequences:
            raise ValueError("a system has no sequence")
        return sequences

    def lemma(self, data: Any) -> Proved:
        statement = Statement(self.literals(data["if"]), self.clauses(data["then"]))
        return str(data["name"]), statement, self.proof(data)


def packed(
    posed: Posed,
    further: Iterable[System],
    laws: Sequence[str] | None,
    lemmas: Sequence[Proved],
    proof: Proof,
) -> dict[str, Any]:
    """Return the fields of a certificate. `further` defines the sequences that only lemmas use.

    `laws` names the laws of MIN that are cited. It is None if neither it nor a lemma has a MIN.
    """
    packer = _Packer()
    packed_lemmas = [packer.lemma(*lemma) for lemma in lemmas]
    fields: dict[str, Any] = {
        "statement": [text_of(claim) for claim in posed.claims],
        "assume": [text_of(assumption) for assumption in posed.assumptions],
        "real": list(posed.reals),
        "integer": list(posed.integers),
        "define": [text_of(definition) for definition in posed.definitions],
        "sequences": [packer.system(system) for system in further],
        "lemmas": packed_lemmas,
        "proof": packer.proof(proof),
        "atoms": packer.atoms,
    }
    if posed.where_defined:
        fields["where_defined"] = True
    if laws is not None:
        fields["laws"] = list(laws)
    return fields


def packed_lemma(name: str, statement: Statement, proof: Proof) -> dict[str, Any]:
    """Return one lemma as JSON, with a list of atoms of its own."""
    packer = _Packer()
    return {**packer.lemma(name, statement, proof), "atoms": packer.atoms}


def unpacked_lemma(data: Mapping[str, Any]) -> Proved:
    """Return the lemma that `packed_lemma` wrote."""
    return _Unpacker(data["atoms"]).lemma(data)


def _texts(data: Mapping[str, Any], name: str) -> tuple[str, ...]:
    texts = data.get(name)
    if isinstance(texts, list) and all(type(text) is str for text in texts):
        return tuple(texts)
    raise InputError(f"the certificate's '{name}' must be a list of texts")


def _statements(data: Mapping[str, Any], name: str) -> tuple[Node, ...]:
    return tuple(parse_statement(text) for text in _texts(data, name))


def posed_in(data: Mapping[str, Any]) -> Posed:
    """Return the statement that a certificate claims to prove, parsed from its text."""
    claims = _statements(data, "statement")
    assumptions = _statements(data, "assume")
    definitions: tuple[Node, ...] = ()
    if "define" in data:
        definitions = _statements(data, "define")
    where_defined = data.get("where_defined", False)
    if type(where_defined) is not bool:
        raise InputError("the certificate's 'where_defined' must be true or false")
    reals = _texts(data, "real")
    integers = _texts(data, "integer")
    posed = Posed(claims, assumptions, reals, integers, definitions, where_defined=where_defined)
    return replace(posed, writes_out_min="laws" not in data)


class _Contents(NamedTuple):
    """The contents are all that a certificate holds besides its statement."""

    further: list[System]
    lemmas: list[Proved]
    proof: Proof


def _unpacked(data: Mapping[str, Any]) -> _Contents:
    try:
        unpacker = _Unpacker(data["atoms"])
        further = [unpacker.system(system) for system in _items(data.get("sequences", []))]
        lemmas = [unpacker.lemma(lemma) for lemma in _items(data["lemmas"])]
        return _Contents(further, lemmas, unpacker.proof(data["proof"]))
    except _ERRORS_OF_FORM:
        raise InputError("the certificate's proof is malformed") from None


def _laws(data: Mapping[str, Any]) -> tuple[str, ...]:
    if "laws" not in data:
        return ()
    return _texts(data, "laws")


def lemmas_used(proof_steps: Iterable[Step]) -> Iterator[str]:
    """Yield the name of each axiom or lemma that the steps cite, at any depth."""
    for step in proof_steps:
        if isinstance(step, steps.Instance) and step.name != steps.INDUCTION:
            yield step.name
        elif isinstance(step, steps.Suppose):
            yield from lemmas_used(step.steps)


def _wanted(granted: Sequence[Proved], contents: _Contents) -> list[Proved]:
    """Return the granted lemmas that the certificate rests on, and does not prove itself."""
    cited = set(lemmas_used(contents.proof.steps))
    for _, _, proof in contents.lemmas:
        cited.update(lemmas_used(proof.steps))
    own = {name for name, _, _ in contents.lemmas}
    wanted: list[Proved] = []
    for name, statement, proof in reversed(granted):
        if name in cited and name not in own:
            wanted.insert(0, (name, statement, proof))
            cited.update(lemmas_used(proof.steps))
    return wanted


def fault_of(
    data: Mapping[str, Any], judge: Judge, theory: Theory, granted: Sequence[Proved]
) -> str | None:
    """Return why the kernel rejects a certificate's proof, or None if it accepts it.

    The theory must have the standard definitions, and no lemmas. The statement's own sequences
    come from its text, so the kernel rejects a stored sequence that has the name of one. The
    `granted` lemmas may be cited without a proof, and are checked here by their own.
    """
    try:
        contents = _unpacked(data)
        for system in (*judge.reading.systems, *contents.further):
            theory.define(*equation_names(system), system)
        for name in _laws(data):
            law = min_laws.law(name)
            if law is None:
                raise Rejected(f"{excerpt(name)} is no law of MIN")
            theory.postulate(name, law.statement)
        for lemma in (*_wanted(granted, contents), *contents.lemmas):
            theory.accept(*lemma)
    except Rejected as rejection:
        return f"the kernel rejects the proof: {rejection}"
    return judge.on_proof(theory, contents.proof).fault
