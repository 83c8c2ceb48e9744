"""The last reader adds connectives, derivatives, the entries of a matrix, and MIN."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from symeuler._trusted import matrices
from symeuler._trusted.kernel.logic import MIRRORED, Clause
from symeuler._trusted.kernel.terms import ONE, RHO, Atom, Poly
from symeuler._trusted.statements import min_formula, min_laws
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.derivatives import Differentiator, NoDerivative
from symeuler._trusted.statements.recurrence_reader import RecurrenceReader
from symeuler._trusted.statements.standard_recurrences import atoms_in, may_depend_on_rho
from symeuler._trusted.statements.term_values import (
    TermMatrix,
    Value,
    as_matrix,
    entries_of,
    entrywise,
    has_shape,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import require_arguments
from symeuler._trusted.syntax.tree import Call, Node, unbracketed

_HIGHEST_DERIVATIVE = 8  # the number of terms may double with each order


class Premise(NamedTuple):
    """A premise is the left side of an `implies`. Its clauses include the premises around it."""

    node: Node
    clauses: tuple[Clause, ...]


class LemmaReader(RecurrenceReader):
    """This reads the whole language of `check`.

    With `writes_out_min`, MIN is its formula. Otherwise it is the function that its laws speak of.
    """

    def __init__(
        self,
        reals: Iterable[str] = (),
        integers: Iterable[str] = ("k",),
        signed: Collection[Poly] = (),
        writes_out_min: bool = False,
    ) -> None:
        super().__init__(reals, integers, signed)
        self.functions += ("diff", "MIN", tree.ENTRY)
        self.rests_on: set[str] = set()  # statements of the Coq development
        self.premises: list[Premise] = []
        self._given: tuple[Clause, ...] = ()  # the premises around the part that is being read
        self._of_rho.add("MIN")
        self._writes_out_min = writes_out_min

    # Connectives

    def clauses(self, node: Node) -> list[Clause]:
        node = unbracketed(node)
        match node:
            case Call(tree.AND, parts):
                return self.all_clauses(parts)
            case Call(tree.NOT, (inner,)):
                return denied(self.clauses(inner))
            case Call(tree.IFF, sides):
                a, b = map(self.clauses, sides)
                return any_of([denied(a), b]) + any_of([denied(b), a])
            case Call(tree.IMPLIES, (given, then)):
                return self._implication(given, then)
            case Call(tree.OR, (first, *rest)):
                return self._any_of(self.clauses(first), rest)
            case tree.Relation() if self._writes_out_min and any(map(_is_a_count, node.operands)):
                return self._about_a_count(node)
        return super().clauses(node)

    def all_clauses(self, statements: Iterable[Node]) -> list[Clause]:
        """Return clauses that all hold exactly when all the statements do."""
        found = []
        for statement in statements:
            found += self.clauses(statement)
        return found

    def _implication(self, given: Node, then: Node) -> list[Clause]:
        premise = self.clauses(given)
        outer = self._given
        self._given += tuple(premise)
        self.premises.append(Premise(given, self._given))
        found = self._any_of(denied(premise), [then])
        self._given = outer
        return found

    def _any_of(self, first: list[Clause], rest: Iterable[Node]) -> list[Clause]:
        """Read alternatives. A part needs no value where one before it holds."""
        outer = self.unless
        found = [first]
        for part in rest:
            if len(found[-1]) == 1:
                self.unless |= found[-1][0]
            found.append(self.clauses(part))
        self.unless = outer
        return any_of(found)

    # Entries and MIN

    def _call(self, node: Call) -> Value:
        if node.name == "diff":
            return self._derivative(node)
        if node.name == tree.ENTRY:
            return self._entry(node)
        if node.name == "MIN":
            return self._count(node)
        return super()._call(node)

    def _count(self, node: Call) -> Poly:
        """Read MIN(X). The laws hold only for the statement's own ρ."""
        require_arguments(node, 1)
        rotation = self._rotation(node.args[0])
        rho, delta = self._rho_and_delta(node)
        if self._writes_out_min or rho != RHO:
            return min_formula.count(rotation, rho, delta)
        self.systems.setdefault(min_laws.COUNT, min_laws.definitions())
        return min_laws.count_of(rotation)

    def _entry(self, node: Call) -> Value:
        """Read A[row, column], or v[row] for a column."""
        if len(node.args) not in (2, 3):
            raise node.span.error("an entry needs its row and column")
        matrix = as_matrix(self.value(node.args[0]))
        height, width = matrices.shape(matrix)
        wanted = [self.scalar(place) for place in node.args[1:]]
        if len(wanted) == 1 and width == 1:
            wanted.append(ONE)
        for row_number, row in enumerate(matrix, 1):
            for column_number, entry in enumerate(row, 1):
                if wanted == [Poly.of(row_number), Poly.of(column_number)]:
                    return entry
        raise node.span.error(
            f"this is no entry of a {height}x{width} matrix; rows and columns count from 1"
        )

    def _about_a_count(self, node: tree.Relation) -> list[Clause]:
        """Read a chain of comparisons, in which some side is MIN(X)."""
        found = []
        for relation, (left, right) in zip(node.operators, pairwise(node.operands), strict=True):
            if _is_a_count(right) and not _is_a_count(left):
                found += self._count_compared(right, MIRRORED[relation], left)
            else:
                found += self._count_compared(left, relation, right)
        self.sides = [self.value(operand) for operand in node.operands]
        return found

    def _count_compared(self, left: Node, relation: str, right: Node) -> list[Clause]:
        """Read one comparison, without the ceilings of MIN's formula if that is possible."""
        if _is_a_count(left):
            [argument] = tree.children(unbracketed(left))
            rotation = self._rotation(argument)
            found = min_formula.compared_with(rotation, relation, self.scalar(right))
            if found is not None:
                return found
        return super().clauses(tree.Relation((relation,), (left, right)))

    def _rotation(self, node: Node) -> TermMatrix:
        """Read the argument of MIN, which has a value only where it is a rotation."""
        value = self.value(node)
        if not has_shape(value, 3, 3):
            raise node.span.error("MIN needs a 3x3 rotation")
        x = as_matrix(value)
        if not self.is_plainly_a_rotation(node):
            for error in min_laws.errors_of(x):
                self._require(error, "==", node, "MIN needs a rotation")
        self.rests_on.add(min_formula.THEOREM)
        return self._real_matrix(x, node)

    # Derivatives

    def _derivative(self, node: Call) -> Value:
        """Read diff(body, by, order). Under a `Subs`, the values are put in afterwards."""
        require_arguments(node, 2, 3)
        body = node.args[0]
        by = unbracketed(node.args[1])
        order = self._order(node)
        place = self.scalar(by)

        if isinstance(by, tree.Name) and by.name in self._scope.replaced:
            name = by.name
        elif self._scope.subs and not isinstance(by, tree.Name):
            raise by.span.error("the variable of a derivative must be a name")
        else:
            atom = _variable_in(place, by)
            if not self._is_put_in(atom, body):
                return self._differentiated(self.value(body), atom, order, node)
            name = atom.name

        with self._stand_in(place) as atom:
            values = self._with_dependents({name: Poly.of(atom)}, node)
            value = self._read_with(values, [name], body, self._scope)
            slope = self._differentiated(value, atom, order, node)
        return entrywise(partial(Poly.substituted, values={atom: place}), slope)

    def _order(self, derivative: Call) -> int:
        if len(derivative.args) == 2:
            return 1
        given = self.scalar(derivative.args[2])
        for order in range(_HIGHEST_DERIVATIVE + 1):
            if given == Poly.of(order):
                return order
        raise derivative.span.error(f"the order must be a whole number up to {_HIGHEST_DERIVATIVE}")

    def _is_put_in(self, variable: Atom, body: Node) -> bool:
        """Say whether some value that a `Subs` puts into the body may depend on the variable."""
        values = [self.names[name] for name in tree.names_in(body) & self._scope.replaced]
        values += self._scope.put_in.values()
        atoms: set[Atom] = set()
        for value in values:
            atoms |= atoms_in(entries_of(value))
        if variable.name == "rho":
            return any(map(may_depend_on_rho, atoms))
        return variable in atoms

    def _differentiated(self, value: Value, by: Atom, order: int, node: Node) -> Value:
        """Differentiate a value so many times, and require that it has no kink."""

        def smooth(x: Poly) -> None:
            self._require(x, "!=", node, "it has a kink")

        differentiator = Differentiator(by, self.systems, self.origins, self._groups, smooth)
        try:
            for _ in range(order):
                value = entrywise(differentiator.of, value)
                value = self._product(value, ONE, node)  # which bounds its size
        except NoDerivative as reason:
            raise node.span.error(f"this has no derivative that check can take: {reason}") from None
        return value


def _variable_in(x: Poly, node: Node) -> Atom:
    """Return the variable of a derivative, which the node names."""
    for atom in x.atoms:
        is_real = x == RHO or (atom.variable and not atom.integer)
        if is_real and x == Poly.of(atom):
            return atom
    raise node.span.error("a derivative is taken in rho, or in a real variable")


def _is_a_count(node: Node) -> bool:
    node = unbracketed(node)
    return isinstance(node, Call) and node.name == "MIN" and len(node.args) == 1
