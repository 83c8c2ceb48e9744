"""This module reads each MIN(X) as a whole unknown, and adds the laws for the words that occur.

Those are its bounds, the count of a turn about an axis or about y, and MIN(XY) ≤ MIN(X) + MIN(Y) at
the cuts of a word. So MIN(Ry(t)) ≤ t/δ + 3 on [0, π] becomes linear in t/δ. What is left is a claim
without MIN. If the laws are not enough, MIN is compared with its bound by its formula.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, product

from symeuler._prover.goal import Goal, Show
from symeuler._prover.matching import Values
from symeuler._prover.term_algebra import (
    as_atom,
    atom_of,
    replaced,
    solved_for,
    terms_of_literals,
    weight,
)
from symeuler._trusted import matrices
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import Same
from symeuler._trusted.kernel.terms import DELTA, PI, Atom, Poly, variable
from symeuler._trusted.statements import min_formula, min_laws
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.min_laws import count_of, is_rotation
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.standard_recurrences import atoms_in
from symeuler._trusted.statements.term_values import TermMatrix, as_matrix, has_shape
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

Words = dict[TermMatrix, list[TermMatrix]]  # the factors of each rotation that is counted

_LONGEST_WORD = 12
_MOST_COMPARED = 8  # rotations whose products are compared with those that are counted
_COST_OF_A_PRODUCT = 6  # of two terms


def _arguments(statements: Sequence[Node]) -> list[Node]:
    nodes = tree.descendants(tree.List(tuple(statements)))
    return [node.args[0] for node in nodes if isinstance(node, tree.Call) and node.name == "MIN"]


def words_in(posed: Posed) -> Words:
    """Return the factors of each product that stands in a MIN."""
    words: Words = {}
    counted = _arguments([*posed.claims, *posed.assumptions])
    if counted:
        reader, _ = posed.reader_and_claimed()
        for node in counted:
            with suppress(InputError):  # it may hold the index of a sum
                words[as_matrix(reader.value(node))] = _factors(reader, node)
    return words


def names_in(reader: LemmaReader, statements: Sequence[Node]) -> dict[TermMatrix, Node]:
    """Return each product in a MIN, and each run of its factors, as the user wrote it."""
    names: dict[TermMatrix, Node] = {}
    for node in _arguments(statements):
        factors = tree.factors_of(node)
        for start, end in combinations(range(len(factors) + 1), 2):
            run: Node = tree.Product(tuple(factors[start:end]))
            with suppress(InputError):
                names.setdefault(as_matrix(reader.value(run)), run)
    return names


def _factors(reader: LemmaReader, node: Node) -> list[TermMatrix]:
    node = tree.unbracketed(node)
    found: list[TermMatrix] = []
    if isinstance(node, tree.Product):
        for side, factor in node.factors:
            found += _inverted(_factors(reader, factor), side < 0)
    elif isinstance(node, tree.Call) and node.name in ("transpose", "inv"):
        found = _inverted(_factors(reader, node.args[0]), True)
    elif isinstance(node, tree.Power):
        exponent = reader.scalar(node.exponent)
        if not exponent.atoms and abs(exponent.constant) <= _LONGEST_WORD:
            found = _factors(reader, node.base) * abs(int(exponent.constant))
            found = _inverted(found, exponent.constant < 0)
    if 0 < len(found) <= _LONGEST_WORD and all(has_shape(factor, 3, 3) for factor in found):
        return found
    return [as_matrix(reader.value(node))]


def _inverted(factors: list[TermMatrix], is_inverted: bool) -> list[TermMatrix]:
    if not is_inverted:
        return factors
    return [matrices.transpose(factor) for factor in reversed(factors)]


def matrix_of(atom: Atom) -> TermMatrix | None:
    """Return X if the atom is MIN(X)."""
    if atom.name != "floor" or not atom.args:
        return None
    inner = as_atom(atom.args[0])
    if inner is None or inner.name != min_laws.COUNT or not inner.args:
        return None
    entries = inner.args[1:]
    return entries[0:3], entries[3:6], entries[6:9]


def counted_in(*polys: Poly) -> dict[Atom, TermMatrix]:
    """Return each term MIN(X) in these, with its X."""
    found = {}
    for atom in sorted(atoms_in(polys)):
        x = matrix_of(atom)
        if x is not None:
            found[atom] = x
    return found


def _values(x: TermMatrix, general: TermMatrix = min_laws.X) -> dict[Atom, Poly]:
    return dict(zip(map(atom_of, matrices.entries(general)), matrices.entries(x), strict=True))


class Laws:
    """This adds instances of the laws to a goal, and collects what they say in `facts`."""

    def __init__(self, goal: Goal, words: Words, show: Show) -> None:
        self.goal = goal
        self.facts: list[Literal] = []
        self._words = words
        self._show = show

    def _use(self, name: str, values: Values) -> bool:
        if not self.goal.apply(name, values, self._show):
            return False
        for clause in self.goal.statement_of(name).clauses(values):
            self.facts += [x for x in clause if self.goal.knows(x) and counted_in(x.poly)]
        return True

    def _product(self, x: TermMatrix, y: TermMatrix) -> TermMatrix:
        """Return XY, with the law for it if both are known to be rotations."""
        sizes = [sum(map(weight, matrices.entries(factor))) for factor in (x, y)]
        self.goal.spend(_COST_OF_A_PRODUCT * sizes[0] * sizes[1] // 10)
        if self.goal.knows(is_rotation(x)) and self.goal.knows(is_rotation(y)):
            self._use("MIN of a product", _values(x) | _values(y, min_laws.Y))
        return matrices.multiplied(x, y)

    def add_rotation(self, x: TermMatrix) -> bool:
        """Try to show that the matrix is a rotation, from its factors if it has any."""
        if self.goal.first_time(("rotation", x)):
            first, *others = self._words.get(x, [x])
            if others and all(map(self.add_rotation, [first, *others])):
                for factor in others:
                    first = self._product(first, factor)
            if not self.goal.knows(is_rotation(x)):
                self._use("MIN of a rotation", _values(x))
        return self.goal.knows(is_rotation(x))

    def add_all(self, counted: Sequence[TermMatrix]) -> None:
        """Add the laws for these rotations, for their factors, and for how they are related."""
        counted = [x for x in counted if self.add_rotation(x)]
        pieces = list(counted)
        for x in counted:
            pieces += self._cut(self._words.get(x, [x]), counted)
        pieces = [x for x in dict.fromkeys(pieces) if self.add_rotation(x)]
        for x in pieces:
            self._use("MIN bounds", _values(x))
            self._add_turn(x)
            self._add_y_turn(x)
        if len(counted) > 1:
            self._relate(counted, pieces[:_MOST_COMPARED])

    def _cut(self, word: list[TermMatrix], counted: Sequence[TermMatrix]) -> list[TermMatrix]:
        """Cut a word into its factors, and into runs that are counted or are one turn."""
        pieces = []
        prefixes: list[TermMatrix] = []
        runs: list[TermMatrix] = []  # that end at the present factor, by where they start
        for factor in word:
            runs = [*(self._product(run, factor) for run in runs), factor]
            prefixes.append(runs[0])
            for start, run in enumerate(runs):
                if run is factor or run in counted or self._kept_axis(run) is not None:
                    pieces.append(run)
                    if start > 0:
                        self._product(prefixes[start - 1], run)
        return pieces

    def _kept_axis(self, x: TermMatrix) -> Literal | None:
        return next(filter(self.goal.samples.allow, min_formula.keeps_an_axis(x)), None)

    def _add_turn(self, x: TermMatrix) -> None:
        kept = self._kept_axis(x)
        if kept is not None and self._show(self.goal, kept):
            self._use("MIN of a turn", _values(x))

    def _add_y_turn(self, x: TermMatrix) -> None:
        """Add the law of Ry(t). A negative angle is that of the transpose."""
        angle = y_angle(x)
        if angle is None:
            return
        if self.goal.samples.allow(compare(angle, "<", 0)):
            angle = -angle
            self._use("MIN of a transpose", _values(x))
            x = matrices.transpose(x)
        if not self.goal.samples.allow(compare(angle, ">", 0)):
            return
        for case in (compare(angle, "<", 2 * DELTA), compare(angle, ">=", 2 * DELTA)):
            if self.goal.samples.allow(case) and self._show(self.goal, case):
                if self._use("MIN of Ry", {atom_of(variable("t")): angle}):
                    self._identify(x, min_laws.y_turn(angle))

    def _relate(self, counted: Sequence[TermMatrix], pieces: Sequence[TermMatrix]) -> None:
        """Add the laws for each counted rotation that is another, a transpose, or a product."""
        both_ways = {x: x for x in pieces} | {matrices.transpose(x): x for x in pieces}
        values = {x: _value_at_a_sample(self.goal, x) for x in both_ways}

        def prepare(x: TermMatrix) -> TermMatrix:
            if both_ways[x] != x:
                self._use("MIN of a transpose", _values(both_ways[x]))
            return x

        for whole in counted:
            target = _value_at_a_sample(self.goal, whole)
            for x in both_ways:
                if _are_near(values[x], target) and (x != whole or both_ways[x] != x):
                    self._identify(whole, prepare(x))
            for x, y in product(both_ways, repeat=2):
                is_counted = both_ways[x] in counted or both_ways[y] in counted
                if is_counted and _are_near(matrices.multiplied(values[x], values[y]), target):
                    self._identify(whole, self._product(prepare(x), prepare(y)))

    def _identify(self, x: TermMatrix, y: TermMatrix) -> None:
        """Try to show that two matrices are equal, and so have one count."""
        pairs = zip(matrices.entries(x), matrices.entries(y), strict=True)
        equations = [compare(a, "==", b) for a, b in pairs]
        if x == y or not all(map(self.goal.samples.allow, equations)):
            return
        if all(self._show(self.goal, equation) for equation in equations):
            a, b = atom_of(count_of(x)), atom_of(count_of(y))
            self.goal.record([Same(atom_of(a.args[0]), atom_of(b.args[0])), Same(a, b)])
            self.facts.append(compare(count_of(x), "==", count_of(y)))

    def add_formula(self, x: TermMatrix) -> None:
        if self.add_rotation(x) and self._use("MIN formula", _values(x)):
            self.goal.keep(self.goal.statement_of("MIN formula").clauses(_values(x))[-1:])

    def comparison(self, literal: Literal) -> list[Clause] | None:
        """Return clauses without MIN that give MIN(X) ≤ n or MIN(X) ≥ n, for n = 2m + c."""
        counted = counted_in(literal.poly)
        if len(counted) != 1 or literal.relation != ">=":
            return None
        [(atom, x)] = counted.items()
        bound = solved_for(literal.poly, atom)
        if bound is None or not bound.is_integer() or not self.add_rotation(x):
            return None
        is_upper = literal.poly.terms[atom,] < 0
        if not is_upper:
            bound -= 1
        more = int(bound.constant)
        values = _values(x)
        name = f"MIN at most {max(more, 0)}"
        if bound.atoms:
            more %= 2
            half = (bound - more) * Fraction(1, 2)
            values[atom_of(variable("m", integer=True))] = half
            name = f"MIN at most 2m + {more}"
            if not half.is_integer():
                return None
        if more < 0 or not self._use(name, values):
            return None
        reaches = self.goal.statement_of(name).goals[0]
        reaches = frozenset(x.substituted(values) for x in reaches if not counted_in(x.poly))
        if is_upper:
            return [reaches]
        return [frozenset([reach.negated()]) for reach in sorted(reaches, key=repr)]


def y_angle(x: TermMatrix) -> Poly | None:
    """Return t if the matrix is Ry(t), as it stands."""
    cosine = as_atom(x[0][0])
    if cosine is None or cosine.name != "cos":
        return None
    if x == min_laws.y_turn(cosine.args[0]):
        return cosine.args[0]
    if x == matrices.transpose(min_laws.y_turn(cosine.args[0])):
        return -cosine.args[0]
    return None


def cases_for(goal: Goal, counted: Sequence[TermMatrix], words: Words) -> Iterator[Literal]:
    """Yield the cases that the law of Ry needs, and that the samples do not settle."""
    for whole in counted:
        for x in words.get(whole, [whole]):
            t = y_angle(x)
            if t is None or goal.samples.refute(compare(t * t, "<=", PI * PI)):
                continue
            cases = [compare(t, ">", 0), compare(t, "<", 0)]
            cases += [compare(t, "<", 2 * DELTA), compare(-t, "<", 2 * DELTA)]
            for case in cases:
                if not goal.samples.allow(case) and not goal.samples.allow(case.negated()):
                    yield case


def _value_at_a_sample(goal: Goal, x: TermMatrix) -> matrices.Rows[float]:
    """Return the matrix in floats, at a sample that is in no way special."""
    sample = max(goal.samples, key=lambda s: (s.is_plain, len(set(s.terms.values()))))
    return tuple(tuple(float(sample.approximate(entry) or 0) for entry in row) for row in x)


def _are_near(x: matrices.Rows[float], y: matrices.Rows[float]) -> bool:
    pairs = zip(matrices.entries(x), matrices.entries(y), strict=True)
    return all(abs(a - b) < 1e-9 for a, b in pairs)


def without_counts(
    goal: Goal, literal: Literal, facts: Sequence[Literal], prove: Callable[[Statement], str | None]
) -> bool:
    """Try to prove a claim with a whole variable for each MIN, and to use it for the literal."""
    known = [*goal.hypotheses, *goal.findings, *facts]
    names = {}
    for number, atom in enumerate(counted_in(*terms_of_literals([literal, *known])), 1):
        names[atom] = variable(f"MIN{number}", integer=True)

    def renamed(literal: Literal) -> Literal:
        return compare(replaced(literal.poly, names), literal.relation, 0)

    claim = prove(implies(dict.fromkeys(map(renamed, known)), renamed(literal)))
    if claim is None:
        return False
    goal.note(claim, {atom_of(new): Poly.of(atom) for atom, new in names.items()})
    return goal.knows(literal)
