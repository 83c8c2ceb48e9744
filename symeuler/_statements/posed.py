"""A user's statement, with everything that its meaning depends on."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from symeuler._errors import InputError, excerpt
from symeuler._statements.domain import Claimed, claimed, index_ranges
from symeuler._statements.reader import RESERVED, StatementReader
from symeuler._syntax.spelling import text_of
from symeuler._syntax.tree import Node


def checked_names(names: Iterable[str]) -> tuple[str, ...]:
    for name in (found := tuple(dict.fromkeys(names))):
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,30}", name) or name in RESERVED:
            raise InputError(
                f"'{excerpt(name, 30)}' cannot name a variable: it is taken, or is no plain name"
            )
    return found


class Domain(NamedTuple):
    """Where a statement is claimed, to be told. The names are those that it holds."""

    about_rho: bool
    reals: list[str]
    integers: list[str]
    conditions: list[str]


@dataclass(frozen=True)
class Posed:
    claims: tuple[Node, ...]
    assumptions: tuple[Node, ...]
    reals: tuple[str, ...]
    integers: tuple[str, ...]

    def read(self) -> tuple[StatementReader, Claimed]:
        if not self.claims:
            raise InputError("there is no statement to check")
        reals, integers = checked_names(self.reals), checked_names(["k", *self.integers])
        if both := set(reals) & set(integers):
            raise InputError(f"{min(both)} is a whole number, so it cannot also be declared real")
        reader = StatementReader(reals, integers)
        return reader, claimed(reader, self.claims, self.assumptions, usual=True)

    def domain(self) -> Domain:
        reader, found = self.read()
        variables = [atom for atom in found.statement.atoms() if atom.variable]
        reals, integers = (sorted(a.name for a in variables if a.integer == k) for k in (0, 1))
        conditions = [*index_ranges(reader), *map(text_of, self.assumptions)]
        return Domain(found.about_rho, reals, integers, conditions)
