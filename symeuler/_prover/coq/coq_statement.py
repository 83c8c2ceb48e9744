"""This module writes a statement for Coq from its tree, since its terms may reduce to 0 = 0."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from symeuler._prover.coq.coq_terms import (
    CONSTANTS,
    HEADS,
    RELATIONS,
    Naming,
    application,
    not_exported,
    number,
    polynomial,
)
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly
from symeuler._trusted.statements.exponentials import skew
from symeuler._trusted.statements.rotation_reader import RotationReader
from symeuler._trusted.statements.standard_recurrences import POWER
from symeuler._trusted.statements.statement_reader import MATRIX_FUNCTIONS
from symeuler._trusted.statements.term_values import Value, has_shape
from symeuler._trusted.syntax import gates, names, tree
from symeuler._trusted.syntax.tree import Node, unbracketed

_PAPER = names.PAPER_NUMBERS | names.PAPER_MATRICES
_CONNECTIVES = {tree.AND: r" /\ ", tree.OR: r" \/ ", tree.IMPLIES: " -> ", tree.IFF: " <-> "}
_BEYOND = {
    "CRootOf": "a CRootOf",
    "diff": "a derivative",
    "MIN": "MIN, which rests on the development",
}
_FORM_NAMES = {"R": "turn", "quat": "quat"}  # R is Coq's type of real numbers
_SHORT_NAME = re.compile(r"[b-eg-uw-y]\d*|[av]")  # no such name is Coq's, or one of ours


def variable_name(name: str) -> str:
    """Return the name of a variable in Coq, with a prime if it might be taken."""
    if _SHORT_NAME.fullmatch(name):
        return name
    return f"{name}'"


def _without_subs(node: Node) -> Node:
    """Write the values of each Subs in place of its names."""
    node = tree.with_children(node, tuple(map(_without_subs, tree.children(node))))
    if isinstance(node, tree.Call) and node.name == "Subs":
        return tree.with_names(node.args[0], names.substitutions(node))
    return node


def require_plain_subs(node: Node, reader: RotationReader) -> None:
    """Refuse a statement in which `Subs` means more than writing a value in place of a name."""
    if "Subs" not in tree.called_names([node]):
        return
    with suppress(InputError):
        if reader.clauses(_without_subs(node)) == reader.clauses(node):
            return
    raise not_exported("its Subs reaches into rho, a sequence, a derivative or an index")


def _listed(rows: Iterable[Iterable[str]]) -> str:
    """Write a matrix as the list of its rows."""
    return "[[" + "]; [".join("; ".join(row) for row in rows) + "]]"


def _folded(function: str, args: list[str]) -> str:
    """Apply a function of two arguments to any number of them, from the left."""
    text, *others = args
    for other in others:
        text = f"({function} {text} {other})"
    return text


def _in_brackets(text: str) -> str:
    if " " in text:
        return f"({text})"
    return text


class Stage(NamedTuple):
    """A stage is the value of a matrix. A fixed power is reached through `lower` powers."""

    value: str
    lower: Sequence[str]


class Translator:
    """A translator writes trees as Coq. It keeps the `definitions` of the names that it meets.

    With a `naming`, each product of matrices is replaced by its value, and noted in `stages`.
    """

    def __init__(
        self, reader: RotationReader, variables: Mapping[str, str], naming: Naming | None = None
    ) -> None:
        self._reader = reader
        self._variables = variables
        self._naming = naming
        self.definitions: dict[str, str] = {}  # each after those that it needs
        self.stages: dict[str, Stage] = {}
        self.compared: list[Poly] = []

    def proposition(self, node: Node) -> str:
        node = unbracketed(_without_subs(node))
        if isinstance(node, tree.Call):
            parts = [f"({self.proposition(part)})" for part in node.args]
            if node.name == tree.NOT:
                return f"(~ {parts[0]})"
            return f"({_CONNECTIVES[node.name].join(parts)})"
        assert isinstance(node, tree.Relation)
        comparisons = []
        for relation, (left, right) in zip(node.operators, pairwise(node.operands), strict=True):
            comparisons.append(self._comparison(left, relation, right))
        return r" /\ ".join(comparisons)

    def _comparison(self, left: Node, relation: str, right: Node) -> str:
        a, b = map(self._reader.value, (left, right))
        if isinstance(a, Poly) and isinstance(b, Poly):
            self.compared.append(a - b)
            return f"{self.term(left)} {RELATIONS.get(relation, relation)} {self.term(right)}"
        sides = " ".join(self._alike([left, right]))
        if relation == "==":
            return f"same {sides}"
        return f"~ same {sides}"

    def _is_matrix(self, node: Node) -> bool:
        return not isinstance(self._reader.value(node), Poly)

    def _alike(self, nodes: list[Node]) -> list[str]:
        """Write each as a matrix. Beside a matrix, the number 0 is one too."""
        model, *_ = filter(self._is_matrix, nodes)
        texts = []
        for node in nodes:
            if self._is_matrix(node):
                texts.append(self.term(node))
            else:
                texts.append(f"(scale {self.term(node)} {self.term(model)})")
        return texts

    def _staged(self, text: str, node: Node) -> str:
        """Return the text or, if matrices are worked out in stages, the value in its place."""
        if self._naming is None or not self._is_matrix(node):
            return text
        if text not in self.stages:
            lower = [self._worked_out(power) for power in self._lower_powers(node)]
            self.stages[text] = Stage(self._worked_out(node), lower)
        return self.stages[text].value

    def _worked_out(self, node: Node) -> str:
        """Write the value of a matrix in the names of the proof."""
        value = self._reader.value(node)
        assert self._naming is not None and not isinstance(value, Poly)
        return _listed(map(self._naming.term, row) for row in value)

    def _lower_powers(self, node: Node) -> list[Node]:
        """Return the way to a fixed power, from the first: for M^10, it is M, M^2, M^4 and M^5."""
        if not isinstance(node, tree.Power):
            return []
        exponent = self._reader.scalar(node.exponent)
        if exponent.atoms:
            return []
        side = 1
        if exponent.constant < 0:
            side = -1
        powers: list[Node] = []
        times = abs(int(exponent.constant))
        while times > 1:
            if times % 2 == 1:
                times -= 1
            else:
                times //= 2
            powers.insert(0, replace(node, exponent=tree.Number(side * times, span=node.span)))
        return powers

    def term(self, node: Node) -> str:
        """Write a value, in brackets unless it is one word."""
        node = unbracketed(node)
        match node:
            case tree.Number(mantissa, exponent):
                return _in_brackets(number(mantissa * Fraction(10) ** exponent))
            case tree.Name():
                return self._name(node)
            case tree.Degrees(value):
                return f"({self.term(value)} * PI / 180)"
            case tree.List((item,)) if not self._is_matrix(node):
                return self.term(item)
            case tree.List():
                return _listed(map(self.term, row) for row in tree.rows_of(node))
            case tree.Sum(terms) if self._is_matrix(node):
                return self._matrix_sum(terms)
            case tree.Sum(terms):
                return self._sum(terms)
            case tree.Product(factors):
                text = self._product(factors)
                holds_a_matrix = any(map(self._is_matrix, tree.children(node)))
                if holds_a_matrix and not self._is_matrix(node):
                    return f"(entry {text} 0 0)"
                return self._staged(text, node)
            case tree.Power():
                return self._staged(self._power(node), node)
        assert isinstance(node, tree.Call)
        return self._staged(self._call(node), node)

    def _define(self, name: str, parameters: tuple[str, ...], body: Node) -> None:
        """Keep a definition from the table of names. One without parameters takes ρ."""
        if name in self.definitions:
            return
        own = {parameter: variable_name(parameter) for parameter in parameters}
        inner = Translator(RotationReader(own), own)
        text = inner.term(body)
        self.definitions |= inner.definitions
        binders = "rho"
        if own:
            binders = " ".join(own.values())
        self.definitions[name] = f"Definition {name} ({binders} : R) := {text}."

    def _name(self, node: tree.Name) -> str:
        name = node.name
        if name in self._variables:
            return self._variables[name]
        if name in CONSTANTS:
            return _in_brackets(CONSTANTS[name])
        if name in _PAPER:
            self._define(name, (), _PAPER[name])
            return f"({name} rho)"
        if name in names.CONSTANTS:
            return self.term(names.CONSTANTS[name])
        if name == "i":
            raise not_exported("it holds the imaginary unit")
        if name == "I":
            return "(identity 3)"
        return self._rotation(node)

    # Arithmetic

    def _sum(self, terms: tree.Signed) -> str:
        pieces: list[str] = []
        for side, term in terms:
            if side < 0:
                pieces.append("-")
            elif pieces:
                pieces.append("+")
            pieces.append(self.term(term))
        return f"({' '.join(pieces)})"

    def _matrix_sum(self, terms: tree.Signed) -> str:
        texts = self._alike([term for _, term in terms])
        for place, (side, _) in enumerate(terms):
            if side < 0:
                texts[place] = f"(scale (-1) {texts[place]})"
        return _folded("add", texts)

    def _product(self, factors: tree.Signed) -> str:
        matrices = []
        numbers: list[str] = []
        for side, factor in factors:
            if self._is_matrix(factor) and side > 0:
                matrices.append(self.term(factor))
            elif self._is_matrix(factor):
                matrices.append(self._inverse(factor))
            elif side > 0 and numbers:
                numbers += ["*", self.term(factor)]
            elif side > 0:
                numbers.append(self.term(factor))
            elif numbers:
                numbers += ["/", self.term(factor)]
            else:
                numbers += ["1 /", self.term(factor)]
        if not numbers and not matrices:
            return "(1)"
        if not numbers:
            return _folded("mul", matrices)
        scalar = f"({' '.join(numbers)})"
        if not matrices:
            return scalar
        return f"(scale {scalar} {_folded('mul', matrices)})"

    def _inverse(self, node: Node) -> str:
        """Write an inverse. That of a product of gates and turns is its transpose."""
        if not self._is_matrix(node):
            return f"(/ {self.term(node)})"
        if has_shape(self._reader.value(node), 3, 3) and self._reader.is_plainly_a_rotation(node):
            return f"(transpose {self.term(node)})"
        return f"(inverse {self.term(node)})"

    def _power(self, node: tree.Power) -> str:
        exponent = self._reader.scalar(node.exponent)
        value = self._reader.value(node)
        base = self.term(node.base)
        is_a_recurrence = not isinstance(value, Poly) or any(a.name == POWER for a in value.atoms)
        if exponent.atoms and is_a_recurrence:
            return self._of_value(value)
        if exponent.atoms and exponent.is_integer() and self._reader.value(node.base) == -ONE:
            return f"(cos ({self.term(node.exponent)} * PI))"
        times = exponent.constant
        if exponent.atoms or times.denominator > 2:
            return f"(Rpower {base} {self.term(node.exponent)})"
        if self._is_matrix(node.base):
            if times == 0:
                return f"(identity (length {base}))"
            if times < 0:
                base = f"(inverse {base})"
            return f"(power {base} {abs(times.numerator)})"
        if times.denominator == 2:
            base = f"(sqrt {base})"
        if times < 0:
            base = f"(/ {base})"
        return f"({base} ^ {abs(times.numerator)})"

    def _of_value(self, value: Value) -> str:
        """Write a value in the kernel's terms, with the sequences that the file defines."""
        if isinstance(value, Poly):
            return f"({self._polynomial(value)})"
        return _listed(map(self._polynomial, row) for row in value)

    def _polynomial(self, poly: Poly) -> str:
        return polynomial(poly, self._atom)

    def _atom(self, atom: Atom) -> str:
        if atom.args:
            return application(atom, self._atom)
        if atom.variable:
            return self._variables[atom.name]
        return CONSTANTS[atom.name]

    # Functions

    def _call(self, node: tree.Call) -> str:
        name = node.name
        if name in _BEYOND:
            raise not_exported(f"it holds {_BEYOND[name]}")
        if name in self._reader.sequence_names:
            return self._of_value(self._reader.value(node))
        if name == tree.ENTRY:
            return self._entry(node)
        if name in gates.USAGES:
            return self._rotation(node)
        if name in MATRIX_FUNCTIONS:
            return self._matrix_function(name, node.args[0])
        if name in ("factorial", "binomial") and not self._reader.scalar(node.args[-1]).atoms:
            return self._written_out(node)
        if name in names.RECURRENT:
            return self._of_value(self._reader.value(node))
        if name == "exp" and self._is_matrix(node):
            return self._exponential(node)
        if name in names.PAPER_SEQUENCES:
            return f"({HEADS[name]} {self.term(node.args[0])})"
        return self._function(node)

    def _function(self, node: tree.Call) -> str:
        name = names.checked_name(node)
        function = names.FUNCTIONS[name]
        args = [self.term(arg) for arg in node.args]
        if function.at_zero and self._reader.value(node.args[0]) == ZERO:
            return self.term(function.at_zero)
        if function.definition:
            self._define(name, function.parameters, function.definition)
        if function.folds:
            return _folded(name, args)
        return f"({HEADS.get(name, name)} {' '.join(args)})"

    def _written_out(self, node: tree.Call) -> str:
        """Write a factorial, or a binomial coefficient with a fixed bottom, as its product."""
        count = int(self._reader.scalar(node.args[-1]).constant)
        if count < 0:
            return "0"
        top = self.term(node.args[0])
        factors = ["1"]
        for step in range(count):
            factors.append(f"* ({top} - {step})")
            if node.name == "binomial":
                factors.append(f"/ {step + 1}")
        return f"({' '.join(factors)})"

    def _entry(self, node: tree.Call) -> str:
        matrix, *places = node.args
        text = self.term(matrix)
        if not self._is_matrix(matrix):
            text = f"[[{text}]]"
        from_zero = [int(self._reader.scalar(place).constant) - 1 for place in places]
        if len(from_zero) == 1:
            from_zero.append(0)
        row, column = from_zero
        return f"(entry {text} {row} {column})"

    def _matrix_function(self, name: str, argument: Node) -> str:
        """Write a function of a matrix. Its entries are real, since i is not exported."""
        if name == "inv":
            return self._inverse(argument)
        if name == "conj" or not self._is_matrix(argument):
            return self.term(argument)
        if name == "adjoint":
            name = "transpose"
        return f"({name} {self.term(argument)})"

    # Rotations

    def _exponential(self, node: tree.Call) -> str:
        if not has_shape(self._reader.value(node), 3, 3):
            raise not_exported("it holds the exponential of a 2x2 matrix")
        generator = []
        time = []
        for side, factor in tree.factors_of(node.args[0]):
            if self._is_matrix(factor):
                generator.append((side, factor))
            else:
                time.append((side, factor))
        return f"(expm {self._product(tuple(generator))} {self._product(tuple(time))})"

    def _rotation(self, node: tree.Name | tree.Call) -> str:
        """Write a gate as the product of its primitive rotations, or one of those itself."""
        applied = gates.applied_gate(node)
        if applied is not None:
            gate, arguments = applied
            named = dict(zip(gate.parameters, arguments, strict=True))
            factors = [tree.with_names(factor, named) for factor in gate.factors]
            return _folded("mul", [self.term(factor) for factor in factors])
        assert isinstance(node, tree.Call)
        if node.name in gates.COORDINATE_TURNS:
            generator = self._of_value(skew(gates.COORDINATE_TURNS[node.name]))
            return f"(expm {generator} {self.term(node.args[0])})"
        if node.name == "quat":
            return self._matrix_form("quat", [self.term(arg) for arg in node.args])
        axis = gates.PAPER_AXES.get(node.name, node.args[0])
        args = [self._of_value(entry) for entry in self._reader.axis(axis)]
        return self._matrix_form("R", [*args, self.term(node.args[-1])])

    def _matrix_form(self, name: str, args: list[str]) -> str:
        form = gates.MATRIX_FORMS[name]
        assert form.definition is not None
        self._define(_FORM_NAMES[name], form.parameters, form.definition)
        return f"({_FORM_NAMES[name]} {' '.join(args)})"
