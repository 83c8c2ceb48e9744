"""A posed statement is a user's own, with everything that its meaning depends on."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from symeuler._trusted.errors import NESTED_TOO_DEEP, InputError, excerpt
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import KBAR, Atom, Poly
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.requirements import Claimed, claimed
from symeuler._trusted.statements.standard_recurrences import Origin, System
from symeuler._trusted.statements.term_values import Value
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    LONGEST_NAME,
    PAPER_SEQUENCES,
    PLAIN_NAME,
    RESERVED_IN_STATEMENTS,
)
from symeuler._trusted.syntax.tree import Node

_CHAINED_BOUNDS = 2  # rounds of adding two bounds, as m − k ≥ 0 and k ≥ 0 give m ≥ 0


def _checked_names(names: Iterable[str], called: set[str]) -> tuple[str, ...]:
    """Return the names without repeats, and refuse any that no variable may have."""
    found = tuple(dict.fromkeys(names))
    for name in found:
        problem = f"'{excerpt(name, LONGEST_NAME)}' cannot name a variable"
        if not re.fullmatch(PLAIN_NAME, name):
            raise InputError(
                f"{problem}: a name is a letter and then letters, digits or _, "
                f"{LONGEST_NAME} at most in all"
            )
        if name in RESERVED_IN_STATEMENTS:
            raise InputError(f"{problem}: it is taken by {RESERVED_IN_STATEMENTS[name]}")
        if name in PAPER_SEQUENCES and name in called:
            raise InputError(
                f"{problem} here: the statement also calls the paper's sequence {name}(...). "
                f"For a product, write {name}*(...)"
            )
    return found


def _lower_bounds(known: Sequence[Literal]) -> dict[Poly, Fraction]:
    """Return the least value that the literals plainly allow for some terms without a constant."""
    least = {KBAR: Fraction(1)}
    for poly, relation in known:
        if relation in (">=", "=="):
            term = poly - poly.constant
            least[term] = max(-poly.constant, least.get(term, -poly.constant))
    for _ in range(_CHAINED_BOUNDS):
        for (a, least_a), (b, least_b) in product(list(least.items()), repeat=2):
            if len((a + b).terms) == 1:
                least.setdefault(a + b, least_a + least_b)
    return least


def _is_natural(n: Poly, known: Sequence[Literal]) -> bool:
    """Say whether n is plainly 0 or more: by one bound, or by a lower bound on each atom."""
    bounds = _lower_bounds(known)
    if n - n.constant in bounds:
        return bounds[n - n.constant] + n.constant >= 0
    least = Fraction(0)
    for monomial, coefficient in n.terms.items():
        lows = [bounds.get(Poly.of(atom), -1) for atom in monomial]
        if monomial and (coefficient < 0 or min(lows) < 0):
            return False
        least += coefficient * prod(lows)
    return least >= 0


@dataclass(frozen=True)
class Posed:
    """These are the trees and the names that the user gave."""

    claims: tuple[Node, ...]
    assumptions: tuple[Node, ...]
    reals: tuple[str, ...]
    integers: tuple[str, ...]
    definitions: tuple[Node, ...] = ()
    within: tuple[Node, ...] = ()  # of a step: the statement in whose ranges it is claimed
    where_defined: bool = False  # whether it is claimed only where it has a value
    writes_out_min: bool = False  # as in a certificate that names no laws of MIN

    def read(self) -> Reading:
        """Return the meaning of the statement."""
        reader, found = self.reader_and_claimed()
        return Reading(
            posed=self,
            claimed=found,
            systems=tuple(reader.systems.values()),
            own=tuple(reader.own.values()),
            rests_on=frozenset(reader.rests_on),
            origins=tuple(reader.origins.items()),
            variables=self._variables_in(reader),
            sides=tuple(reader.sides),
            too_long=tuple(reader.too_long),
            has_a_gate=reader.has_a_gate,
            numbers=tuple(reader.numbers),
            squared=tuple(reader.squared),
        )

    def _variables_in(self, reader: LemmaReader) -> frozenset[Atom]:
        mentioned: set[str] = set()
        for part in (*self.claims, *self.assumptions):
            mentioned |= tree.names_in(part)
        mentioned &= {"k", *self.reals, *self.integers}
        return frozenset(atom for atom in reader.met if atom.variable and atom.name in mentioned)

    def reader_and_claimed(self) -> tuple[LemmaReader, Claimed]:
        """Read the statement, and return the reader too, which can then give any part's value.

        A power whose exponent may be negative has another meaning than the first that is tried.
        Only the whole domain shows which those are, so such a statement is read again.
        """
        if not self.claims:
            raise InputError("there is no statement to check")
        parts = (*self.claims, *self.assumptions, *self.definitions, *self.within)
        called = tree.called_names(parts)
        reals = _checked_names(self.reals, called)
        integers = _checked_names(["k", *self.integers], called)
        for name in sorted(reals):
            if name in integers:
                raise InputError(f"{name} is a whole number, so it cannot also be declared real")
        try:
            return self._read_with(reals, integers, parts)
        except RecursionError:
            raise InputError(NESTED_TOO_DEEP) from None

    def _read_with(
        self, reals: Sequence[str], integers: Sequence[str], parts: Sequence[Node]
    ) -> tuple[LemmaReader, Claimed]:
        signed: set[Poly] = set()
        while True:
            reader = LemmaReader(reals, integers, signed, self.writes_out_min)
            reader.define(self.definitions)
            reader.look_for_rotations(parts)
            found = claimed(
                reader,
                self.claims,
                self.assumptions,
                usual=True,
                within=self.within,
                where_defined=self.where_defined,
            )
            known = found.statement.hypotheses
            more = {n for n, least in reader.exponents if not _is_natural(least, known)}
            if not more:
                return reader, found
            signed |= more


class Reading(NamedTuple):
    """A reading is the meaning of a statement. It cannot be changed, so it can be shared."""

    posed: Posed
    claimed: Claimed
    systems: tuple[System, ...]  # its sums, powers and sequences, each after those that it needs
    own: tuple[Recurrence, ...]  # the user's sequences, with the user's variables as parameters
    rests_on: frozenset[str]  # statements of the Coq development

    # The verdict does not depend on these.
    origins: tuple[tuple[str, Origin], ...]  # of the sequences that we named
    variables: frozenset[Atom]  # that it mentions, even if they cancel
    sides: tuple[Value, ...]  # of the last relation among the claims
    too_long: tuple[Node, ...]  # its fixed sums and products that cannot be worked out
    has_a_gate: bool  # whether a gate was read, and so lost its phase
    numbers: tuple[Fraction, ...]  # that the statement mentions
    squared: tuple[Poly, ...]  # what it raises to an even power
