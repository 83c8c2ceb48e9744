"""What lemmas need beyond algebra and recurrences: connectives, derivatives, entries and MIN."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from symeuler._trusted.kernel.logic import MIRRORED, Clause
from symeuler._trusted.kernel.terms import ONE, RHO, Atom, Poly
from symeuler._trusted.statements import min_formula, term_matrices
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.derivatives import Differentiator, NoDerivative
from symeuler._trusted.statements.recurrence_reader import RecurrenceReader
from symeuler._trusted.statements.statement_reader import (
    TURNS,
    Value,
    entries_of,
    entrywise,
    require_arguments,
)
from symeuler._trusted.statements.term_matrices import Matrix
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Node, unbracketed

_HIGHEST_DERIVATIVE = 8


def _is_plainly_a_rotation(node: Node) -> bool:
    match unbracketed(node):
        case tree.Product(factors):
            return all(_is_plainly_a_rotation(factor) for _, factor in factors)
        case tree.Power(inner) | Call("transpose", (inner,)):
            return _is_plainly_a_rotation(inner)
        case Call(name) | tree.Name(name):
            return name in (*TURNS, "I") or (name == "exp" and _names_a_generator(node))
    return False


def _names_a_generator(node: Node) -> bool:
    """Directly inside exp, so that this is not the exponential of a number."""
    [inner] = map(unbracketed, tree.children(unbracketed(node)))
    parts = tree.children(inner) if isinstance(inner, tree.Product) else (inner,)
    return any(
        isinstance(x, tree.Name) and x.name in ("Z1", "Z2", "S12", "S13", "S23") for x in parts
    )


class Premise(NamedTuple):
    """The left side of an `implies`. Its clauses include those of the premises around it."""

    node: Node
    clauses: tuple[Clause, ...]


class LemmaReader(RecurrenceReader):
    """Reads the whole language of `check`."""

    def __init__(
        self,
        reals: Iterable[str] = (),
        integers: Iterable[str] = ("k",),
        signed: Collection[Poly] = (),
    ) -> None:
        super().__init__(reals, integers, signed)
        self.functions += ("diff", "MIN", tree.ENTRY)
        self.rests_on: set[str] = set()  # statements of the Coq development
        self.premises: list[Premise] = []
        self._given: tuple[Clause, ...] = ()  # the premises around the part that is being read
        self._of_rho.add("MIN")

    def clauses(self, node: Node) -> list[Clause]:
        match node := unbracketed(node):
            case Call(tree.AND, parts):
                return [clause for part in parts for clause in self.clauses(part)]
            case Call(tree.NOT, (inner,)):
                return denied(self.clauses(inner))
            case Call(tree.IFF, sides):
                a, b = map(self.clauses, sides)
                return any_of([denied(a), b]) + any_of([denied(b), a])
            case Call(tree.IMPLIES, (given, then)):
                return self._implication(given, then)
            case Call(tree.OR, (first, *rest)):
                return self._any_of(self.clauses(first), rest)
            case tree.Relation(operators, sides) if len(sides) > 2 and any(map(_is_a_count, sides)):
                pairs = zip(operators, pairwise(sides), strict=True)
                return [c for op, pair in pairs for c in self.clauses(tree.Relation((op,), pair))]
            case tree.Relation((op,), (left, right)) if _is_a_count(right) and not _is_a_count(
                left
            ):
                return self.clauses(tree.Relation((MIRRORED[op],), (right, left)))
            case tree.Relation((op,), (left, right)) if _is_a_count(left):
                x = self._rotation(tree.children(unbracketed(left))[0])
                if (found := min_formula.compared_with(x, op, self.scalar(right))) is not None:
                    return found
        return super().clauses(node)

    def _implication(self, given: Node, then: Node) -> list[Clause]:
        premise, outer = self.clauses(given), self._given
        self._given += tuple(premise)
        self.premises.append(Premise(given, self._given))
        found = self._any_of(denied(premise), [then])
        self._given = outer
        return found

    def _any_of(self, first: list[Clause], rest: Iterable[Node]) -> list[Clause]:
        """A part needs no value where one before it holds."""
        outer, found = self.unless, [first]
        for part in rest:
            if len(found[-1]) == 1:
                self.unless |= found[-1][0]
            found.append(self.clauses(part))
        self.unless = outer
        return any_of(found)

    def _call(self, node: Call) -> Value:
        if node.name == "diff":
            return self._derivative(node)
        if node.name == tree.ENTRY:
            return self._entry(node)
        if node.name == "MIN":
            require_arguments(node, 1)
            rotation = self._rotation(node.args[0])
            return min_formula.count(rotation, *self._rho_and_delta(node))
        return super()._call(node)

    def _entry(self, node: Call) -> Value:
        if len(node.args) not in (2, 3):
            raise node.span.error("an entry needs its row and column")
        matrix, places = self.value(node.args[0]), list(map(self.scalar, node.args[1:]))
        rows = ((matrix,),) if isinstance(matrix, Poly) else matrix
        height, width = term_matrices.shape(rows)
        entries = {
            (ONE * i, ONE * j): x for i, row in enumerate(rows, 1) for j, x in enumerate(row, 1)
        }
        key = (*places, ONE) if len(places) == 1 == width else tuple(places)
        if key not in entries:
            raise node.span.error(
                f"this is no entry of a {height}x{width} matrix; rows and columns count from 1"
            )
        return entries[key]

    def _rotation(self, node: Node) -> Matrix:
        x = self.value(node)
        if isinstance(x, Poly) or term_matrices.shape(x) != (3, 3):
            raise node.span.error("MIN needs a 3x3 rotation")
        if not _is_plainly_a_rotation(node):
            square = term_matrices.multiplied(term_matrices.transpose(x), x)
            errors = term_matrices.added(
                square, term_matrices.scaled(term_matrices.identity(3), -ONE)
            )
            for error in (*sum(errors, ()), term_matrices.det(x) - 1):
                self._require(error, "==", node, "MIN needs a rotation")
        self.rests_on.add(min_formula.THEOREM)
        return self._real_matrix(x, node)

    # Derivatives

    def _derivative(self, node: Call) -> Value:
        """Under a `Subs`, the derivative is taken first, and the values are put in afterwards."""
        require_arguments(node, 2, 3)
        body, by, *more = node.args
        times = self.scalar(more[0]) if more else ONE
        if times not in [ONE * n for n in range(_HIGHEST_DERIVATIVE + 1)]:
            raise node.span.error(f"the order must be a whole number up to {_HIGHEST_DERIVATIVE}")
        order, by, place = int(times.constant), unbracketed(by), self.scalar(by)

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

    def _is_put_in(self, variable: Atom, body: Node) -> bool:
        """Tell whether some value that a `Subs` puts into the body may depend on the variable."""
        mentioned = {part.name for part in tree.descendants(body) if isinstance(part, tree.Name)}
        values = [self.names[name] for name in mentioned & self._scope.replaced]
        values += self._scope.put_in.values()
        atoms = {atom for value in values for x in entries_of(value) for atom in x.all_atoms}
        if variable.name == "rho":
            return any(a.is_sequence or a.name in ("rho", "delta", "kbar") for a in atoms)
        return variable in atoms

    def _differentiated(self, value: Value, by: Atom, order: int, node: Node) -> Value:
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
    return (
        isinstance(node := unbracketed(node), Call) and node.name == "MIN" and len(node.args) == 1
    )
