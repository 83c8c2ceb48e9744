"""The third reader adds the names that `Subs` replaces, and the index of a sum or a rule.

A bound name is never replaced in the text. The reader reads the body with another value for the
name, so nothing can be captured, and the body's domain comes out in terms of that value.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted.kernel.axioms import floor, inv, size
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, RHO, Atom, Poly, apply, variable
from symeuler._trusted.statements.rotation_reader import RotationReader, names_of_rho
from symeuler._trusted.statements.standard_recurrences import PAST_KBAR, closed_form
from symeuler._trusted.statements.term_values import Value
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    PAPER_NAMES,
    PAPER_SEQUENCES,
    checked_name,
    index_name,
    require_arguments,
    substitutions,
)
from symeuler._trusted.syntax.tree import Call, Node

_HALF = Fraction(1, 2)


class Replacement(NamedTuple):
    """A replacement records what the `Subs` around a part of a statement have done to it."""

    subs: Node | None = None  # the innermost of them
    replaced: frozenset[str] = frozenset()  # the names that stand for something else here
    put_in: Mapping[str, Value] = {}  # the new values of the names that a definition can hold
    kbar: Poly = KBAR  # what bounds an index of z or f here


def is_bound(atom: Atom) -> bool:
    """Say whether this is a variable of the reader's making, which no user's name can be."""
    return atom.variable and atom.name.startswith("_")


def holds_an_index(poly: Poly) -> bool:
    """Say whether the term holds the index of a sum or of a rule, however deep."""
    return any(map(is_bound, poly.all_atoms))


class _Index(NamedTuple):
    """An index runs from `low` to `high`, or without end. The user calls it `label`."""

    label: str
    atom: Atom
    low: Poly
    high: Poly | None

    def least(self, x: Poly) -> Poly | None:
        """Return the least value of x over the range, if that is plainly at one of its ends."""
        slope = x.substituted({self.atom: Poly.of(self.atom) + 1}) - x
        if slope.atoms:
            return None
        if slope.constant >= 0:
            return x.substituted({self.atom: self.low})
        if self.high is None:
            return None
        return x.substituted({self.atom: self.high})

    def tightest(self, bound: Literal, node: Node) -> Poly:
        """Return a term that is 0 or more just if the bound holds over the whole range."""
        least = self.least(bound.poly)
        if least is None:
            raise node.span.error(
                f"an index here must be a multiple of {self.label}, plus other terms"
            )
        return least


class _Notes(NamedTuple):
    """A `ScopedReader` collects these, and collects them apart while it reads under an index."""

    usual: dict[Literal, Node]
    ranges: dict[Literal, Node]
    exponents: set[tuple[Poly, Poly]]


class ScopedReader(RotationReader):
    """This reads `Subs`, z and f, and collects the range in which each index has a meaning."""

    def __init__(self, reals: Iterable[str], integers: Iterable[str]) -> None:
        super().__init__(reals, integers)
        self.functions += PAPER_SEQUENCES
        self.ranges: dict[Literal, Node] = {}  # in which the terms of sums and sequences exist
        self.usual: dict[Literal, Node] = {}  # which keep z and f in the range of Lemma 3.1
        self.exponents: set[tuple[Poly, Poly]] = set()  # each with its least value
        self._declared = self.names
        self._scope = Replacement()
        self._depth = 0  # how many variables of our own making are in use
        self._of_rho = {*PAPER_SEQUENCES, "R2"}  # the functions whose values depend on ρ, or may

    def _call(self, node: Call) -> Value:
        if node.name == "Subs":
            return self._substituted(node)
        if node.name in PAPER_SEQUENCES:
            return self._z_or_f(node)
        return super()._call(node)

    # Indices

    def _whole(self, node: Node, what: str) -> Poly:
        value = self.scalar(node)
        if not value.is_integer():
            raise node.span.error(f"{what} must be a whole number, such as 2*k + 1")
        return value

    def _at_least(self, x: Poly, least: int, node: Node) -> None:
        if x.atoms:
            self.ranges.setdefault(compare(x, ">=", least), node)
        elif x.constant < least:
            raise node.span.error("this is undefined: it comes before the first term")

    def _index(self, node: Node, first: int = 0) -> Poly:
        index = self._whole(node, "an index")
        self._at_least(index, first, node)
        return index

    def _z_or_f(self, node: Call) -> Poly:
        """Read a term of z or f. At another ρ than the statement's own, it is the Remark's."""
        require_arguments(node, 1)
        name = node.name
        [place] = node.args
        index = self._whole(place, "an index")
        rho, delta = self._rho_and_delta(node)
        self.usual.setdefault(compare(index, ">=", 0), place)
        always_in_range = not index.atoms and index.constant <= 1 + PAST_KBAR[name]  # as k̄ ≥ 1
        if rho == RHO or not always_in_range:
            self.usual.setdefault(compare(index, "<=", self._scope.kbar + PAST_KBAR[name]), place)
        if rho == RHO:
            return apply(name, index)
        return closed_form(name, index, delta)

    def _rho_and_delta(self, call: Call) -> tuple[Poly, Poly]:
        """Return ρ and δ as they are here, for a function that has no value where ρ is 0."""
        rho = self._real(self.names["rho"], call)
        delta = self._real(self.names["delta"], call)
        if rho != RHO:
            self._require(rho, "!=", call, f"{call.name} has no value where rho is 0")
        return rho, delta

    @contextmanager
    def _for_all(self, name: Node, low: Poly, high: Poly | None) -> Iterator[Atom]:
        """Read with a name for a whole number between bounds, and pass on what that needs.

        What makes a term defined is claimed for each value. The range of an index is linear in it,
        and so each bound is needed only at one end. That leaves an empty sum in the domain.
        """
        label = index_name(name)
        self._depth += 1
        j = variable(f"_j{self._depth}", integer=True)
        [atom] = j.atoms
        outer_names = self.names
        outer_scope = self._scope
        outer_unless = self.unless
        self.names = self.names | {label: j}
        self._scope = self._scope._replace(replaced=self._scope.replaced - {label})
        self.unless |= {compare(j, "<", low)}
        if high is not None:
            self.unless |= {compare(j, ">", high)}
        outer_notes = self._swap_notes(_Notes({}, {}, set()))

        yield atom

        inner_notes = self._swap_notes(outer_notes)
        self.names = outer_names
        self._scope = outer_scope
        self.unless = outer_unless
        self._depth -= 1
        self._pass_on(inner_notes, _Index(label, atom, low, high))

    def _swap_notes(self, notes: _Notes) -> _Notes:
        """Collect into these notes from now on, and return the former ones."""
        former = _Notes(self.usual, self.ranges, self.exponents)
        self.usual, self.ranges, self.exponents = notes
        return former

    def _pass_on(self, notes: _Notes, index: _Index) -> None:
        """Note what is needed for these notes to hold at every value of the index."""
        for bound, node in notes.usual.items():
            if index.high is None and index.atom in bound.poly.atoms:
                raise node.span.error(
                    "a definition may hold z and f only at fixed indices; use Sum"
                )
            self.usual.setdefault(compare(index.tightest(bound, node), ">=", 0), node)
        for bound, node in notes.ranges.items():
            self._at_least(index.tightest(bound, node), 0, node)
        for exponent, lowest in notes.exponents:
            least = index.least(lowest)
            if least is None:
                least = -ONE  # so that the exponent is not taken to be 0 or more
            self.exponents.add((exponent, least))

    # Subs

    def _substituted(self, node: Call) -> Value:
        """Read Subs(body, names, values)."""
        checked_name(node)
        given = substitutions(node)
        self._refuse_ambiguity(node, given)
        values = {label: self.value(value) for label, value in given.items()}
        values = self._with_dependents(values, node)
        kbar = self._scope.kbar
        if "rho" in given:
            kbar = self._real(values["kbar"], node)
        scope = self._scope._replace(subs=node, kbar=kbar)
        return self._read_with(values, given, node.args[0], scope)

    def _refuse_ambiguity(self, node: Call, labels: Iterable[str]) -> None:
        """Refuse to replace one of the paper's names alone, since ρ gives them all."""
        body = node.args[0]
        others = tree.names_in(body).intersection(PAPER_NAMES)
        others |= tree.called_names([body]) & self._of_rho
        others.difference_update(labels)
        for label in labels:
            if label != "rho" and label in PAPER_NAMES and others:
                raise node.span.error(
                    f"{label} cannot be replaced apart from {min(others)}, since the two may "
                    "depend on each other; replace rho, or a variable of your own"
                )

    def _with_dependents(self, values: dict[str, Value], node: Node) -> dict[str, Value]:
        """Return the values and, if ρ is among them, those of the names that depend on it."""
        if "rho" not in values:
            return values
        rho = self._real(values["rho"], node)
        if rho == RHO:
            return names_of_rho(RHO, DELTA, KBAR) | values
        delta = PI * _HALF - self._applied("atan", node, size(rho))
        kbar = -floor(-PI * _HALF * inv(delta)) - 1
        with suppress(Undefined):  # if ρ is no plain number, k̄ keeps its formula
            kbar = Poly.of(Point({}).value(kbar).numerator)
        return names_of_rho(rho, delta, kbar) | values

    def _read_with(
        self, values: Mapping[str, Value], labels: Iterable[str], body: Node, scope: Replacement
    ) -> Value:
        """Read the body where the labels, and the names that depend on them, have these values."""
        declared = {name: value for name, value in values.items() if name in self._declared}
        outer = self._scope
        self._scope = scope._replace(
            replaced=scope.replaced.union(labels), put_in={**scope.put_in, **declared}
        )
        value = self._with(self.names | dict(values), body)
        self._scope = outer
        return value

    @contextmanager
    def _stand_in(self, value: Poly) -> Iterator[Atom]:
        """Lend a new real variable. What is needed of it meanwhile is then needed of the value."""
        self._depth += 1
        [atom] = variable(f"_x{self._depth}").atoms
        outer_conditions = self.conditions
        self.conditions = {}
        outer_notes = self._swap_notes(_Notes({}, {}, self.exponents))

        yield atom

        notes = self._swap_notes(outer_notes)
        conditions = self.conditions
        self.conditions = outer_conditions
        self._depth -= 1

        values = {atom: value}
        for clause, node in conditions.items():
            self.conditions.setdefault(frozenset(x.substituted(values) for x in clause), node)
        for bound, node in notes.usual.items():
            self.usual.setdefault(bound.substituted(values), node)
        for bound, node in notes.ranges.items():
            self._at_least(bound.poly.substituted(values), 0, node)
