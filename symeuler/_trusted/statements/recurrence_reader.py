"""Reads what a recurrence gives: sums, products, whole powers and the user's own sequences."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.defining_equations import Equations, systems_of
from symeuler._trusted.statements.scopes import ScopedReader
from symeuler._trusted.statements.standard_recurrences import (
    FIRST_KIND,
    INDEX,
    POWER,
    SECOND_KIND,
    Origin,
    System,
    WrittenPart,
    atoms_of,
    closed,
    folded,
    free_in,
    hashed_name,
    matrix_power,
)
from symeuler._trusted.statements.statement_reader import RESERVED, Value, require_arguments
from symeuler._trusted.statements.term_matrices import Matrix
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Node

_FOLDS = ("Sum", "Product")
_CHEBYSHEV = (FIRST_KIND, SECOND_KIND)


class _Unfinished(NamedTuple):
    """A sequence whose own equations are being read."""

    sequence: Recurrence
    put_in: Mapping[str, Value]  # what `Subs` had done to its names when the reading began
    starts: dict[Poly, Poly]  # its first terms so far, by their indices


class RecurrenceReader(ScopedReader):
    """A whole exponent makes a recurrence, unless it is `signed`: not known to be 0 or more."""

    def __init__(
        self, reals: Iterable[str], integers: Iterable[str], signed: Collection[Poly]
    ) -> None:
        super().__init__(reals, integers)
        self.functions += (*_FOLDS, *_CHEBYSHEV)
        self.systems: dict[str, System] = {}  # each after those that it needs
        self.origins: dict[str, Origin] = {}  # of the sequences that we named
        self._signed = signed
        self._groups: dict[str, list[Equations]] = {}  # that define each of the user's sequences
        self.own: dict[str, Recurrence] = {}  # those, with the user's variables as parameters
        self._unfinished: dict[str, _Unfinished] = {}
        self._rereadings = 0

    def _call(self, node: Call) -> Value:
        if node.name in self._groups:
            return self._term(node)
        if node.name in _FOLDS:
            return self._folded(node)
        if node.name in _CHEBYSHEV:
            require_arguments(node, 2)
            return apply(node.name, self._index(node.args[0]), self.scalar(node.args[1]))
        return super()._call(node)

    def _add(self, system: System, origins: Mapping[str, WrittenPart], node: Node) -> None:
        """Keep a system that we named, which stands for this part of the statement."""
        inside = {atom.name for atom in atoms_of(system) if atom.is_sequence}
        for name, unfinished in self._unfinished.items():
            if unfinished.sequence.name in inside:
                raise node.span.error(
                    f"the rule of {name} cannot hold {name} in here: a term may use only a fixed "
                    "number of those just before it; define a running sum as a second sequence"
                )
        for name in origins.keys() & self._groups.keys():
            raise node.span.error(f"the name {name} is taken; give the sequence another")
        self.systems[system[0].name] = system
        self.origins |= origins

    # Sums, products and powers

    def _folded(self, node: Call) -> Value:
        require_arguments(node, 2)
        body, limits = node.args
        if not isinstance(limits, tree.List) or len(limits.items) != 3:
            raise limits.span.error(
                f"write the index and its bounds as in {node.name}(x, (j, 0, k))"
            )
        name, *ends = limits.items
        low, high = (self._whole(end, "a bound") for end in ends)
        self._at_least(high - low + 1, 0, limits)
        with self._for_all(name, low, high) as j:
            term = self.scalar(body).substituted({j: low + INDEX})
        kind = node.name.lower()
        system, value = folded(kind, term, high - low + 1)
        self._add(system, {system[0].name: WrittenPart(kind, node)}, node)
        return value

    def _power(self, node: tree.Power) -> Value:
        exponent = self.scalar(node.exponent)
        if not (exponent.atoms and exponent.is_integer()):
            return super()._power(node)
        base = self.value(node.base)
        if isinstance(base, Poly):
            if exponent in self._signed:
                return super()._power(node)
            self.exponents.add((exponent, exponent))
            return apply(POWER, exponent, self._real(base, node.base))
        if len(base) != len(base[0]):
            raise node.base.span.error("only a square matrix has powers")
        system, value = matrix_power(self._real_matrix(base, node), self._index(node.exponent))
        origins = {
            entry.name: WrittenPart("matrix", node.base, divmod(place, len(base)), system[0].name)
            for place, entry in enumerate(system)
        }
        self._add(system, origins, node)
        return value

    def _real_matrix(self, x: Matrix, node: Node) -> Matrix:
        return tuple(tuple(self._real(entry, node) for entry in row) for row in x)

    # The user's own sequences

    def define(self, definitions: Iterable[Node]) -> None:
        taken = {*self.names, *self.functions, *RESERVED, POWER, "root"}
        groups = list(systems_of(definitions, taken))
        self._groups = {own.name: group for group in groups for own in group}
        self._of_rho |= self._groups.keys()
        self.functions += tuple(self._groups)
        for group in groups:
            names = [own.name for own in group]
            system = self._system(group, names, self._parameters(group))
            self.own |= dict(zip(names, system, strict=True))
            self.systems[names[0]] = closed(system)

    def _term(self, node: Call) -> Poly:
        require_arguments(node, 1)
        if node.name in self._unfinished:
            return self._own_term(node)
        sequence = self.own[node.name]
        if self._scope.put_in:
            sequence = self._reread(node)
        return sequence.at(self._index(node.args[0], sequence.first))

    def _own_term(self, node: Call) -> Poly:
        """Read a term of a sequence inside the equations that define it."""
        sequence, put_in, starts = self._unfinished[node.name]
        if put_in != self._scope.put_in:
            raise node.span.error(
                f"the rule of {node.name} cannot use {node.name} at other values of the variables"
            )
        index = self._whole(node.args[0], "an index")
        return starts.get(index, sequence.at(index))

    def _reread(self, node: Call) -> Recurrence:
        """Return the user's sequence as its equations read under the `Subs` around this term."""
        self._rereadings += 1
        if self._rereadings > limits.STATEMENT_REREADINGS:
            raise node.span.error(
                f"Subs may reach the terms of your sequences {limits.STATEMENT_REREADINGS} times "
                "at most, counting those in their definitions"
            )
        group, scope = self._groups[node.name], self._scope
        assert scope.subs is not None
        outer_names, self.names = self.names, {**self._declared, **scope.put_in}
        self._scope = scope._replace(replaced=frozenset(scope.put_in))

        names, parameters = [own.name for own in group], self._parameters(group)
        place = names.index(node.name)
        shape = closed(self._draft(group, parameters))
        is_new = shape != self.systems[names[0]]  # and not the same with other parameters
        if is_new:
            names = [hashed_name("subs", (name, shape)) for name in names]
        system = self._system(group, names, parameters)
        if is_new:
            self._add(closed(system), dict.fromkeys(names, WrittenPart("subs", scope.subs)), node)

        self.names, self._scope = outer_names, scope
        return system[place]

    def _parameters(self, group: list[Equations]) -> tuple[Atom, ...]:
        """Return the variables on which the sequences of a group depend."""
        drafts = self._draft(group, ())
        return tuple(free_in(term for s in drafts for term in (*s.starts, s.step)))

    def _draft(self, group: list[Equations], parameters: tuple[Atom, ...]) -> list[Recurrence]:
        """Read the equations only to look at them, and so keep none of their conditions."""
        conditions = dict(self.conditions)
        drafts = self._system(group, [own.name for own in group], parameters)
        self.conditions = conditions
        return drafts

    def _system(
        self, group: list[Equations], names: list[str], parameters: tuple[Atom, ...]
    ) -> list[Recurrence]:
        """Read the equations of a group as recurrences with these names."""
        order, first = len(group[0].starts), group[0].first
        outer = dict(self._unfinished)
        for own, name in zip(group, names, strict=True):
            if (len(own.starts), own.first) != (order, first):
                raise own.node.span.error(
                    "sequences that need each other must have the same first indices"
                )
            sequence = Recurrence(name, first, (), ZERO, parameters)
            self._unfinished[own.name] = _Unfinished(sequence, self._scope.put_in, {})
        system = [self._recurrence(own, names) for own in group]
        for own, sequence in zip(group, system, strict=True):
            self._refuse_overlap(own, sequence, names)
        self._unfinished = outer
        return system

    def _recurrence(self, own: Equations, names: list[str]) -> Recurrence:
        assert own.step is not None
        letter, shift, right = own.step
        sequence, _, starts = self._unfinished[own.name]
        first, order = own.first, len(own.starts)
        for k in range(first, first + order):
            starts[ONE * k] = self.scalar(own.starts[k])
        index = tree.Name(letter, span=own.node.span)
        with self._for_all(index, ONE * (first + order - shift), None) as j:
            step = self.scalar(right).substituted({j: INDEX + order - shift})
        sequence = sequence._replace(starts=tuple(starts.values()), step=step)

        for atom in sorted(atoms_of([sequence])):
            if not (atom.is_sequence and atom.name in names):
                continue
            offset = atom.args[0] - INDEX
            if offset.atoms or offset.constant >= order:
                raise own.node.span.error(
                    f"{own.name} is circular, or is no recurrence: a term may use only a fixed "
                    "number of those just before it"
                )
            if offset.constant < 0:
                raise own.node.span.error(
                    f"{own.name} is incomplete: its rule needs more first terms"
                )
        return sequence

    def _refuse_overlap(self, own: Equations, sequence: Recurrence, names: list[str]) -> None:
        """A rule holds from the first index on, so it may reach terms that are given too."""
        assert own.step is not None
        (letter, shift, right), first, order = own.step, own.first, len(own.starts)
        back = [int(order - a.args[0].constant) for a in sequence.step.all_atoms if a.name in names]
        for k in range(first + max(shift, 0, *back), first + order):
            by_rule = self._with(self.names | {letter: ONE * (k - shift)}, right)
            if by_rule != sequence.starts[k - first]:
                raise own.node.span.error(
                    f"{own.name} contradicts itself: this rule gives {own.name}({k}) too, and not "
                    "as it is written; leave that term out, or shift the rule's indices past it"
                )
