"""Read an expression on one side of a point, with the paper's own numbers and sequences.

The paper's ρ, δ, β and ψ are all functions of one of them. That one is the parameter, or else the
first that occurs. On one side of a point k̄ is constant, so z and f have closed forms there.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from symeuler._algebra.series.sides import Side
from symeuler._input.objects.python_objects import Converter
from symeuler._input.values.sources import Source
from symeuler._rotations.paper.z_and_f import closed_forms, formulas
from symeuler._trusted import limits
from symeuler._trusted.exact import PI, Real, cos, rational, symbols
from symeuler._trusted.exact.functions import dilogarithm
from symeuler._trusted.numbers import powers
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import PAPER_NUMBERS, PAPER_SEQUENCES, require_arguments
from symeuler._trusted.syntax.parser import parse, parse_statement
from symeuler._trusted.syntax.tree import Node

# For each name that may stand for the axes, these give ρ and δ in it, and then its range.
_AXES_BY = {
    "rho": ("rho", "atan2(1, abs(rho))", None),
    "delta": ("cot(delta)", "delta", "0 < delta <= pi/2"),
    "beta": ("cot(beta/2)", "beta/2", "0 < beta <= pi"),
    "psi": ("psi/sqrt(1 - psi^2)", "acos(abs(psi))", "-1 < psi < 1"),
}
_IN_RHO_AND_DELTA = {**PAPER_NUMBERS, "kbar": parse("ceiling(pi/(2*delta)) - 1")}


class _PaperConverter(Converter):
    """This converter also takes z, f, δ, β and k̄ from `symeuler.paper`."""

    def _expression(self, x: Any, depth: int) -> Node:
        if not getattr(x, "is_of_rho", False):
            return super()._expression(x, depth)
        *indices, rho = self._nodes(x.args, depth)
        node: Node = tree.Name(x._name)
        if indices:
            node = tree.Call(x._name, tuple(indices))
        if rho == tree.Name("rho"):
            return node
        return tree.Call("Subs", (node, tree.Name("rho"), rho))


def expression_source(expression: object) -> Source:
    if isinstance(expression, str):
        return Source.of(expression)
    return Source(_PaperConverter().node(expression))


class PaperNames:
    """This writes the paper's numbers in one of them, in the trees of one request."""

    def __init__(self, parameter: str, nodes: Sequence[Node]) -> None:
        used = set()
        for node in nodes:
            used |= tree.names_in(node)
        self.base = "rho"
        for name in (parameter, *_AXES_BY):
            if name in _AXES_BY and name in used | {parameter}:
                self.base = name
                break
        rho, delta, in_range = _AXES_BY[self.base]
        self.trees = {"rho": parse(rho), "delta": parse(delta)}
        for name, definition in _IN_RHO_AND_DELTA.items():
            self.trees[name] = tree.with_names(definition, self.trees)
        self._others = {name: node for name, node in self.trees.items() if name != self.base}
        has_a_sequence = not tree.called_names(nodes).isdisjoint(PAPER_SEQUENCES)
        self.are_needed = has_a_sequence or not used.isdisjoint(self._others)
        self.ranges: list[Node] = []  # what must hold of the base, for the others to have values
        if self.are_needed and in_range is not None:
            self.ranges.append(parse_statement(in_range))

    def written_out(self, node: Node) -> Node:
        """Return the tree with the paper's other numbers written in the base."""
        if tree.names_in(node).isdisjoint(self._others):
            return node
        return tree.with_names(node, self._others)


class SideReader(NumberReader):
    """On one side of a point, this also reads z and f, and `floor` and `polylog` of parameters."""

    def __init__(self, side: Side, values: Mapping[str, Real], paper: PaperNames) -> None:
        super().__init__(values)
        self._side = side
        self._paper = paper

    def _applied(self, name: str, *args: Real) -> Real:
        if name == "floor" and symbols(*args):
            return rational(self._side.floor(*args))
        return super()._applied(name, *args)

    def _call(self, node: tree.Call, imaginary: bool) -> Complex:
        match node:
            case tree.Call(name) if name in PAPER_SEQUENCES:
                return Complex(self._term_of_a_sequence(node))
            case tree.Call("polylog", (tree.Number(2, 0), argument)):
                x = self.number(argument)
                self.guard(1 - x**2, needs=">=")
                return Complex(dilogarithm(x))
        return super()._call(node, imaginary)

    def _term_of_a_sequence(self, call: tree.Call) -> Real:
        """Return z(k) or f(k). An index in parameters must be one that has a closed form."""
        require_arguments(call, 1)
        rho, delta = (self.number(self._paper.trees[name]) for name in ("rho", "delta"))
        if not self._side.holds(cos(delta), "!="):
            raise call.span.error(f"{call.name} is undefined for perpendicular axes")
        index = self.number(call.args[0])
        if not self._side.holds(index, ">="):
            raise call.span.error(f"the index of {call.name} must be 0 or more")
        if not symbols(index):
            index = self._equivalent_index(call, delta)
        elif not self._has_a_closed_form(call.name, index, delta):
            raise call.span.error(f"this index is past those at which {call.name} has a formula")
        whole = powers.as_integer(index)
        if self._paper.base == "rho" and whole is not None and whole < limits.FORMULA_TERMS:
            *_, terms = formulas(rho, whole + 1)
        else:
            terms = closed_forms(2 * delta, index)
        term: Real = getattr(terms, call.name)
        return term

    def _has_a_closed_form(self, name: str, index: Real, delta: Real) -> bool:
        """Say whether an index is at most k̄ + 1 for z, or k̄ for f. And k ≤ k̄ means 2kδ < π."""
        if name == "z":
            index -= 1
        if index.is_rational and index.fraction <= 1:  # as the axes are not perpendicular
            return True
        return self._side.holds(PI - 2 * delta * index, ">")

    def _equivalent_index(self, call: tree.Call, delta: Real) -> Real:
        """Return an index in range with the same term. Past k̄, f stays and z alternates."""
        index = self.integer(call.args[0], f"the index of {call.name}")
        if self._has_a_closed_form(call.name, rational(index), delta):
            return rational(index)
        kbar = self.integer(self._paper.trees["kbar"], "kbar")
        if call.name == "z":
            return rational(kbar + (index - kbar) % 2)
        return rational(kbar)
