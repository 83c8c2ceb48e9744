"""A statement for Coq, from its syntax tree, since the kernel's terms may reduce it to 0 = 0."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from functools import reduce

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
from symeuler._trusted.statements.standard_recurrences import POWER
from symeuler._trusted.statements.statement_reader import TURNS, StatementReader, Value
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import CONSTANTS as DEFINED_CONSTANTS
from symeuler._trusted.syntax.names import FUNCTION_NAMES, FUNCTIONS, checked_name, substitutions
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node, unbracketed

_PAPER = {
    "beta": "2*delta",
    "psi": "rho/sqrt(1 + rho^2)",
    "S12": "[[0, 1, 0], [-1, 0, 0], [0, 0, 0]]",
    "S13": "[[0, 0, 1], [0, 0, 0], [-1, 0, 0]]",
    "S23": "[[0, 0, 0], [0, 0, 1], [0, -1, 0]]",
    "Z1": "S12",
    "Z2": "rho*S12 + S23",
    "T_tilde": "[[-rho/sqrt(1 + rho^2), 0, 1/sqrt(1 + rho^2)], [0, 1, 0], "
    "[1/sqrt(1 + rho^2), 0, rho/sqrt(1 + rho^2)]]",
}
_CONNECTIVES = {tree.AND: r" /\ ", tree.OR: r" \/ ", tree.IMPLIES: " -> ", tree.IFF: " <-> "}
_BEYOND = {
    "CRootOf": "a CRootOf",
    "diff": "a derivative",
    "MIN": "MIN, which rests on the development",
}
_AXES = {"Rx": "-S23", "Ry": "S13", "Rz": "-S12"}


def variable_name(name: str) -> str:
    """Only short names are sure not to be Coq's or ours."""
    return name if re.fullmatch(r"[b-eg-uw-y]\d*|[av]", name) else f"{name}'"


def _without_subs(node: Node) -> Node:
    node = tree.with_children(node, tuple(map(_without_subs, tree.children(node))))
    if not (isinstance(node, tree.Call) and node.name == "Subs"):
        return node
    values, body = substitutions(node), node.args[0]
    names = (x for x in tree.descendants(body) if isinstance(x, tree.Name) and x.name in values)
    return tree.replaced(body, {id(x): values[x.name] for x in names})


def require_plain_subs(node: Node, reader: StatementReader) -> None:
    """Refuse a statement in which `Subs` means more than writing a value in place of a name."""
    if not any(isinstance(x, tree.Call) and x.name == "Subs" for x in tree.descendants(node)):
        return
    with suppress(InputError):
        if reader.clauses(_without_subs(node)) == reader.clauses(node):
            return
    raise not_exported("its Subs reaches into rho, a sequence, a derivative or an index")


class Translator:
    """`definitions` are those of the names and functions that were met, each after its own.

    With a `naming`, each product of matrices is replaced by its value, and noted in `stages`.
    """

    def __init__(
        self, reader: StatementReader, variables: Mapping[str, str], naming: Naming | None = None
    ) -> None:
        self._reader, self._variables, self._naming = reader, variables, naming
        self.definitions: dict[str, str] = {}
        self.stages: dict[str, str] = {}
        self.compared: list[Poly] = []

    def proposition(self, node: Node) -> str:
        node = unbracketed(_without_subs(node))
        if isinstance(node, tree.Call):
            parts = [f"({self.proposition(part)})" for part in node.args]
            return (
                f"(~ {parts[0]})"
                if node.name == tree.NOT
                else f"({_CONNECTIVES[node.name].join(parts)})"
            )
        assert isinstance(node, tree.Relation)
        steps = zip(node.operands, node.operators, node.operands[1:], strict=False)
        return r" /\ ".join(self._comparison(*step) for step in steps)

    def _comparison(self, left: Node, relation: str, right: Node) -> str:
        a, b = map(self._reader.value, (left, right))
        if isinstance(a, Poly) and isinstance(b, Poly):
            self.compared.append(a - b)
            return f"{self.term(left)} {RELATIONS.get(relation, relation)} {self.term(right)}"
        sides = " ".join(self._alike([left, right]))
        return f"same {sides}" if relation == "==" else f"~ same {sides}"

    def _is_matrix(self, node: Node) -> bool:
        return not isinstance(self._reader.value(node), Poly)

    def _alike(self, nodes: list[Node]) -> list[str]:
        """Beside a matrix, the number 0 is a matrix."""
        model = next(filter(self._is_matrix, nodes))
        texts = map(self.term, nodes)
        return [
            text if self._is_matrix(node) else f"(scale {text} {self.term(model)})"
            for node, text in zip(nodes, texts, strict=True)
        ]

    def _staged(self, text: str, value: Value) -> str:
        if self._naming is None or isinstance(value, Poly):
            return text
        rows = ("; ".join(map(self._naming.term, row)) for row in value)
        return self.stages.setdefault(text, "[[" + "]; [".join(rows) + "]]")

    def term(self, node: Node) -> str:
        """In brackets, unless it is one word."""
        match node := unbracketed(node):
            case tree.Number(mantissa, exponent):
                text = number(mantissa * Fraction(10) ** exponent)
                return f"({text})" if " " in text else text
            case tree.Name(name):
                return self._name(name)
            case tree.Degrees(value):
                return f"({self.term(value)} * PI / 180)"
            case tree.List((item,)) if not self._is_matrix(node):
                return self.term(item)
            case tree.List(items):
                rows = (x.items if isinstance(x, tree.List) else (x,) for x in items)
                return "[[" + "]; [".join("; ".join(map(self.term, row)) for row in rows) + "]]"
            case tree.Sum(terms) if self._is_matrix(node):
                pairs = zip(terms, self._alike([x for _, x in terms]), strict=True)
                signed = (text if side > 0 else f"(scale (-1) {text})" for (side, _), text in pairs)
                return reduce(lambda a, b: f"(add {a} {b})", signed)
            case tree.Sum(terms):
                text = "".join(f" {'+' if side > 0 else '-'} {self.term(x)}" for side, x in terms)
                return f"({text.removeprefix(' +').strip()})"
            case tree.Product(factors):
                text = self._product(factors)
                is_one_entry = not self._is_matrix(node) and any(
                    self._is_matrix(x) for _, x in factors
                )
                return (
                    f"(entry {text} 0 0)"
                    if is_one_entry
                    else self._staged(text, self._reader.value(node))
                )
            case tree.Power():
                return self._staged(self._power(node), self._reader.value(node))
        assert isinstance(node, tree.Call)
        return self._staged(self._call(node), self._reader.value(node))

    def _defined(self, name: str, parameters: str, body: Node) -> None:
        if name not in self.definitions:
            own = {x: variable_name(x) for x in parameters.split()}
            inner = Translator(StatementReader(own), own)
            text = inner.term(body)
            self.definitions |= inner.definitions
            typed = f" ({' '.join(own.values()) or 'rho'} : R)"
            self.definitions[name] = f"Definition {name}{typed} := {text}."

    def _name(self, name: str) -> str:
        if name in self._variables:
            return self._variables[name]
        if name in CONSTANTS:
            return f"({CONSTANTS[name]})" if " " in CONSTANTS[name] else CONSTANTS[name]
        if name in _PAPER:
            self._defined(name, "", parse(_PAPER[name]))
            return f"({name} rho)"
        if name == "i":
            raise not_exported("it holds the imaginary unit")
        return "(identity 3)" if name == "I" else self.term(DEFINED_CONSTANTS[name])

    def _product(self, factors: tuple[tuple[int, Node], ...]) -> str:
        matrices = [self.term(x) for _, x in factors if self._is_matrix(x)]
        numbers = [(side, x) for side, x in factors if not self._is_matrix(x)]
        text = "".join(f" {'*' if side > 0 else '/'} {self.term(x)}" for side, x in numbers)
        scalar = f"({text[3:] if text.startswith(' *') else '1' + text})"
        if not matrices:
            return scalar
        whole = reduce(lambda a, b: f"(mul {a} {b})", matrices)
        return f"(scale {scalar} {whole})" if numbers else whole

    def _matrix(self, node: Node) -> str:
        return self.term(node) if self._is_matrix(node) else f"[[{self.term(node)}]]"

    def _recurrent(self, node: Node) -> str:
        """A term of a sequence that the file defines."""

        def name_of(atom: Atom) -> str:
            if atom.args:
                return application(atom, name_of)
            return self._variables[atom.name] if atom.variable else CONSTANTS[atom.name]

        if isinstance(value := self._reader.value(node), Poly):
            return f"({polynomial(value, name_of)})"
        rows = ("; ".join(polynomial(x, name_of) for x in row) for row in value)
        return "[[" + "]; [".join(rows) + "]]"

    def _power(self, node: tree.Power) -> str:
        exponent, value = self._reader.scalar(node.exponent), self._reader.value(node)
        is_a_power = not isinstance(value, Poly) or any(a.name == POWER for a in value.atoms)
        if exponent.atoms and is_a_power:
            return self._recurrent(node)
        base = self.term(node.base)
        q, times = exponent.constant, abs(exponent.constant.numerator)
        if self._is_matrix(node.base):
            return f"(power {f'(inverse {base})' if q < 0 else base} {times})"
        if exponent.atoms and exponent.is_integer() and self._reader.value(node.base) == -ONE:
            return f"(cos ({self.term(node.exponent)} * PI))"
        if exponent.atoms or q.denominator > 2:
            return f"(Rpower {base} {self.term(node.exponent)})"
        base = f"(sqrt {base})" if q.denominator == 2 else base
        return f"({f'(/ {base})' if q < 0 else base} ^ {times})"

    def _call(self, node: tree.Call) -> str:
        name = checked_name(node) if node.name in FUNCTION_NAMES else node.name
        if name in _BEYOND:
            raise not_exported(f"it holds {_BEYOND[name]}")
        if name == tree.ENTRY:
            i, j, *_ = (
                int(self._reader.scalar(x).constant) - 1 for x in (*node.args[1:], tree.Number(1))
            )
            return f"(entry {self._matrix(node.args[0])} {i} {j})"
        if name not in (*FUNCTION_NAMES, *TURNS, "z", "f", "transpose", "det", "trace"):
            return self._recurrent(node)
        if name in ("transpose", "det", "trace") and not self._is_matrix(node.args[0]):
            return self.term(node.args[0])
        if name in TURNS:
            return f"(expm {self.term(parse(_AXES[name]))} {self.term(node.args[0])})"
        if name == "exp" and self._is_matrix(node):
            inner = unbracketed(node.args[0])
            factors = inner.factors if isinstance(inner, tree.Product) else ((1, inner),)
            parts = (tuple(f for f in factors if self._is_matrix(f[1]) == k) for k in (True, False))
            return f"(expm {' '.join(map(self._product, parts))})"
        args, function = list(map(self.term, node.args)), FUNCTIONS.get(name)
        if function and function.at_zero and self._reader.value(node.args[0]) == ZERO:
            return self.term(function.at_zero)
        if function and function.definition:
            self._defined(name, " ".join(function.parameters), function.definition)
        if function and function.folds:
            return reduce(lambda a, b: f"({name} {a} {b})", args)
        return f"({HEADS.get(name, name)} {' '.join(args)})"
