"""A user's statement, with everything that its meaning depends on."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod

from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import KBAR, Poly
from symeuler._trusted.statements.domain import Claimed, claimed
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.statement_reader import RESERVED
from symeuler._trusted.syntax.tree import Node

PLAIN_NAME = r"[A-Za-z][A-Za-z0-9_]{0,30}"


def checked_names(names: Iterable[str]) -> tuple[str, ...]:
    for name in (found := tuple(dict.fromkeys(names))):
        if not re.fullmatch(PLAIN_NAME, name) or name in RESERVED:
            raise InputError(
                f"'{excerpt(name, 30)}' cannot name a variable: it is taken, or is no plain name"
            )
    return found


def _is_natural(n: Poly, known: Sequence[Literal]) -> bool:
    """Whether it is plainly 0 or more: by one bound, or by a lower bound on each of its atoms."""
    floors = {KBAR: Fraction(1)}
    for poly in (x.poly for x in known if x.relation in (">=", "==")):
        floors[poly - poly.constant] = max(
            -poly.constant, floors.get(poly - poly.constant, -poly.constant)
        )
    for _ in range(2):  # from m ≥ k and k ≥ 0
        for (a, x), (b, y) in product(list(floors.items()), repeat=2):
            if len((a + b).terms) == 1:
                floors.setdefault(a + b, x + y)
    if n - n.constant in floors:
        return floors[n - n.constant] + n.constant >= 0
    least = Fraction(0)
    for monomial, c in n.terms.items():
        lows = [floors.get(Poly.of(atom), -1) for atom in monomial]
        if monomial and (c < 0 or min(lows) < 0):
            return False
        least += c * prod(lows)
    return least >= 0


@dataclass(frozen=True)
class Posed:
    claims: tuple[Node, ...]
    assumptions: tuple[Node, ...]
    reals: tuple[str, ...]
    integers: tuple[str, ...]
    definitions: tuple[Node, ...] = ()
    within: tuple[Node, ...] = ()  # of a step: the statement in whose ranges it is claimed

    def read(self) -> tuple[LemmaReader, Claimed]:
        if not self.claims:
            raise InputError("there is no statement to check")
        reals, integers = checked_names(self.reals), checked_names(["k", *self.integers])
        if both := set(reals) & set(integers):
            raise InputError(f"{min(both)} is a whole number, so it cannot also be declared real")
        signed: set[Poly] = set()
        while True:
            reader = LemmaReader(reals, integers, signed)
            reader.define(self.definitions)
            found = claimed(reader, self.claims, self.assumptions, usual=True, within=self.within)
            known = found.statement.hypotheses
            if not (more := {n for n, least in reader.exponents if not _is_natural(least, known)}):
                return reader, found
            signed |= more
