"""Names that a statement binds: those that `Subs` replaces, and the index of a sum or a rule.

A bound name is never replaced in the text. The reader reads the body with another value for the
name, so nothing can be captured, and the body's domain comes out in terms of that value.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted.kernel.axioms import floor, inv, size
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.points import Point, Undefined
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, RHO, Atom, Poly, apply, variable
from symeuler._trusted.statements.standard_recurrences import PAST_KBAR, closed_form
from symeuler._trusted.statements.statement_reader import (
    NAMES,
    RESERVED,
    SEQUENCES,
    StatementReader,
    Value,
    names_of_rho,
    require_arguments,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import checked_name, substitutions
from symeuler._trusted.syntax.tree import Call, Node

_HALF = Fraction(1, 2)
_PAPER_NAMES = NAMES.keys() - {"pi", "i"}


class Replacement(NamedTuple):
    """What the `Subs` around a part of a statement have done to it."""

    subs: Node | None = None  # the innermost of them
    replaced: frozenset[str] = frozenset()  # the names that stand for something else here
    put_in: Mapping[str, Value] = {}  # the new values of the names that a definition can hold
    kbar: Poly = KBAR  # what bounds an index of z or f here


def is_bound(atom: Atom) -> bool:
    """Tell whether this is a variable of the reader's making, which no user's name can be."""
    return atom.variable and atom.name.startswith("_")


class ScopedReader(StatementReader):
    """Reads `Subs`, z and f, and collects the range in which each index has a meaning."""

    def __init__(self, reals: Iterable[str], integers: Iterable[str]) -> None:
        super().__init__(reals, integers)
        self.functions += SEQUENCES
        self.ranges: dict[Literal, Node] = {}  # in which the terms of sums and sequences exist
        self.usual: dict[Literal, Node] = {}  # which keep z and f in the range of Lemma 3.1
        self.exponents: set[tuple[Poly, Poly]] = set()  # each with its least value
        self._declared = self.names
        self._scope = Replacement()
        self._depth = 0  # how many variables of our own making are in use
        self._of_rho = {*SEQUENCES}  # the functions whose values depend on ρ, or may

    def _call(self, node: Call) -> Value:
        if node.name == "Subs":
            return self._substituted(node)
        if node.name in SEQUENCES:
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
        """At another ρ than the statement's own, the value comes from the Remark."""
        require_arguments(node, 1)
        name, [place] = node.name, node.args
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
        rho, delta = (self._real(self.names[name], call) for name in ("rho", "delta"))
        if rho != RHO:
            self._require(rho, "!=", call, f"{call.name} has no value where rho is 0")
        return rho, delta

    @contextmanager
    def _for_all(self, name: Node, low: Poly, high: Poly | None) -> Iterator[Atom]:
        """Read with a name for a whole number between bounds, and pass on what that needs.

        What makes a term defined is claimed for each value. The range of an index is linear in it,
        and so each bound is needed only at one end. That leaves an empty sum in the domain.
        """
        if not isinstance(name, tree.Name) or name.name in RESERVED - {"i"}:
            raise name.span.error("the index needs a name of its own")
        label = name.name
        self._depth += 1
        j = variable(f"_j{self._depth}", integer=True)
        [atom] = j.atoms
        outside = {compare(j, "<", low)}
        if high is not None:
            outside.add(compare(j, ">", high))

        outer = self.names, self._scope, self.unless, self.usual, self.ranges, self.exponents
        self.names = self.names | {label: j}
        self._scope = self._scope._replace(replaced=self._scope.replaced - {label})
        self.unless |= outside
        self.usual, self.ranges, self.exponents = {}, {}, set()
        yield atom
        usual, ranges, exponents = self.usual, self.ranges, self.exponents
        self.names, self._scope, self.unless, self.usual, self.ranges, self.exponents = outer
        self._depth -= 1

        def least(x: Poly) -> Poly | None:
            """Return the least value over the range, if that is plainly at one of its ends."""
            slope = x.substituted({atom: j + 1}) - x
            end = low if slope.constant >= 0 else high
            if slope.atoms or end is None:
                return None
            return x.substituted({atom: end})

        def tightest(bound: Literal, node: Node) -> Poly:
            found = least(bound.poly)
            if found is None:
                raise node.span.error(
                    f"an index here must be a multiple of {label}, plus other terms"
                )
            return found

        for bound, node in usual.items():
            if high is None and atom in bound.poly.atoms:
                raise node.span.error(
                    "a definition may hold z and f only at fixed indices; use Sum"
                )
            self.usual.setdefault(compare(tightest(bound, node), ">=", 0), node)
        for bound, node in ranges.items():
            self._at_least(tightest(bound, node), 0, node)
        for exponent, lowest in exponents:
            found = least(lowest)
            self.exponents.add((exponent, -ONE if found is None else found))

    # Subs

    def _substituted(self, node: Call) -> Value:
        checked_name(node)
        body, given = node.args[0], substitutions(node)
        self._refuse_ambiguity(node, given)
        values = {label: self.value(value) for label, value in given.items()}
        values = self._with_dependents(values, node)
        kbar = self._scope.kbar
        if "rho" in given:
            kbar = self._real(values["kbar"], node)
        return self._read_with(values, given, body, self._scope._replace(subs=node, kbar=kbar))

    def _refuse_ambiguity(self, node: Call, labels: Iterable[str]) -> None:
        """The paper's other names are given by ρ, so one of them cannot change alone."""
        parts = tree.descendants(node.args[0])
        mentioned = {part.name for part in parts if isinstance(part, tree.Name | Call)}
        others = (mentioned & {*_PAPER_NAMES, *self._of_rho}).difference(labels)
        for label in labels:
            if label != "rho" and label in _PAPER_NAMES and others:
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
        outer = self.conditions, self.usual, self.ranges
        self.conditions, self.usual, self.ranges = {}, {}, {}
        yield atom
        conditions, usual, ranges = self.conditions, self.usual, self.ranges
        self.conditions, self.usual, self.ranges = outer
        self._depth -= 1

        values = {atom: value}
        for clause, node in conditions.items():
            self.conditions.setdefault(frozenset(x.substituted(values) for x in clause), node)
        for bound, node in usual.items():
            self.usual.setdefault(bound.substituted(values), node)
        for bound, node in ranges.items():
            self._at_least(bound.poly.substituted(values), 0, node)
