"""The fourth reader adds sums, products, whole powers and the user's own sequences."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted import limits, matrices
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import ONE, ROOT, ZERO, Atom, Poly, apply
from symeuler._trusted.numbers.recurrent_values import require_few_terms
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
    atoms_in,
    binomial,
    closed,
    complex_power,
    folded,
    free_in,
    hashed_name,
    matrix_power,
    terms_of,
)
from symeuler._trusted.statements.term_values import (
    IMAGINARY_UNIT,
    TermMatrix,
    Value,
    real_and_imaginary,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    PAPER_SEQUENCES,
    RESERVED_IN_STATEMENTS,
    index_and_bounds,
    require_arguments,
)
from symeuler._trusted.syntax.tree import Call, Node

_FOLDS = ("Sum", "Product")
_CHEBYSHEV = (FIRST_KIND, SECOND_KIND)
# No sequence may have one of these names. Any other function or gate gives way to a sequence.
_RESERVED = {
    **RESERVED_IN_STATEMENTS,
    **dict.fromkeys(PAPER_SEQUENCES, "one of the paper's sequences"),
    **dict.fromkeys((*_FOLDS, *_CHEBYSHEV, "diff", "MIN"), "a function"),
    **dict.fromkeys((POWER, ROOT), "a function of the kernel"),
}


class _Unfinished(NamedTuple):
    """This is a sequence whose own equations are being read."""

    sequence: Recurrence
    put_in: Mapping[str, Value]  # what `Subs` had done to its names when the reading began
    starts: dict[Poly, Poly]  # its first terms so far, by their indices


class RecurrenceReader(ScopedReader):
    """A whole exponent makes a recurrence, unless it is `signed`: not known to be 0 or more."""

    def __init__(
        self, reals: Iterable[str], integers: Iterable[str], signed: Collection[Poly]
    ) -> None:
        super().__init__(reals, integers)
        self.systems: dict[str, System] = {}  # each after those that it needs
        self.origins: dict[str, Origin] = {}  # of the sequences that we named
        self.too_long: list[Node] = []  # fixed sums and products with too many terms to work out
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
        if node.name == "factorial":
            return self._factorial(node)
        if node.name == "binomial":
            return self._binomial(node)
        if node.name in _CHEBYSHEV:
            require_arguments(node, 2)
            return apply(node.name, self._index(node.args[0]), self.scalar(node.args[1]))
        return super()._call(node)

    def _add(self, system: System, origins: Mapping[str, WrittenPart], node: Node) -> None:
        """Keep a system that we named, which stands for this part of the statement."""
        inside = {atom.name for atom in atoms_in(terms_of(system)) if atom.is_sequence}
        for name, unfinished in self._unfinished.items():
            if unfinished.sequence.name in inside:
                raise node.span.error(
                    f"the rule of {name} cannot hold {name} in here: a term may use only a fixed "
                    "number of those just before it; define a running sum as a second sequence"
                )
        for name in origins:
            if name in self._groups:
                raise node.span.error(f"the name {name} is taken; give the sequence another")
        self.systems[system[0].name] = system
        self.origins |= origins

    # Sums, products and powers

    def _folded(self, node: Call) -> Value:
        """Read a Sum or a Product, as a term of the sequence of its partial results."""
        require_arguments(node, 2)
        index, first, last = index_and_bounds(node)
        low = self._whole(first, "a bound")
        high = self._whole(last, "a bound")
        count = high - low + 1
        if not count.atoms and count.constant < 0:
            raise node.args[1].span.error(
                "this is undefined: the number of terms must be 0 or more"
            )
        if not count.atoms and count.constant > limits.FIXED_TERMS:
            self.too_long.append(node)
        self._at_least(count, 0, node.args[1])
        with self._for_all(index, low, high) as j:
            term = self.scalar(node.args[0]).substituted({j: low + INDEX})
        kind = node.name.lower()
        system, value = folded(kind, term, count)
        self._add(system, {system[0].name: WrittenPart(kind, node)}, node)
        return value

    def _factorial(self, node: Call) -> Value:
        """Work out a fixed factorial, and read any other as a product."""
        require_arguments(node, 1)
        what = "the argument of factorial"
        count = self._whole(node.args[0], what)
        if not count.atoms:
            require_few_terms(int(count.constant), what, node)
            return self._bounded(Poly.of(math.factorial(int(count.constant))), node)
        self._at_least(count, 0, node.args[0])
        system, value = folded("product", INDEX + 1, count)
        self._add(system, {system[0].name: WrittenPart("factorial", node)}, node)
        return value

    def _binomial(self, node: Call) -> Value:
        """Multiply out a binomial coefficient with a fixed bottom. Any other is a product."""
        require_arguments(node, 2)
        what = "the second argument of binomial"
        top = self.scalar(node.args[0])
        bottom = self._whole(node.args[1], what)
        if bottom.atoms:
            self._at_least(bottom, 0, node.args[1])
            system, value = binomial(top, bottom)
            self._add(system, {system[0].name: WrittenPart("binomial", node)}, node)
            return value
        if bottom.constant < 0:
            return ZERO
        require_few_terms(int(bottom.constant), what, node)
        result: Value = ONE
        for step in range(int(bottom.constant)):
            result = self._product(result, (top - step) * Fraction(1, step + 1), node)
        return self._bounded(result, node)

    def _power(self, node: tree.Power) -> Value:
        """Read a power whose exponent is a whole variable as a term of a sequence."""
        exponent = self.scalar(node.exponent)
        if not (exponent.atoms and exponent.is_integer()):
            return super()._power(node)
        base = self.value(node.base)
        if not isinstance(base, Poly):
            return self._matrix_power(base, node)
        real, imaginary = real_and_imaginary(base)
        if imaginary != ZERO:
            return self._complex_power(real, imaginary, node)
        if exponent in self._signed:
            return super()._power(node)
        self.exponents.add((exponent, exponent))
        return apply(POWER, exponent, real)

    def _complex_power(self, real: Poly, imaginary: Poly, node: tree.Power) -> Poly:
        system, re, im = complex_power(real, imaginary, self._index(node.exponent))
        origins = {
            system[0].name: WrittenPart("re", node.base),
            system[1].name: WrittenPart("im", node.base),
        }
        self._add(system, origins, node)
        return re + im * IMAGINARY_UNIT

    def _matrix_power(self, base: TermMatrix, node: tree.Power) -> TermMatrix:
        rows, columns = matrices.shape(base)
        if rows != columns:
            raise node.base.span.error("only a square matrix has powers")
        system, value = matrix_power(self._real_matrix(base, node), self._index(node.exponent))
        origins = {}
        for place, sequence in enumerate(system):
            entry = divmod(place, columns)
            origins[sequence.name] = WrittenPart("matrix", node.base, entry, system[0].name)
        self._add(system, origins, node)
        return value

    def _real_matrix(self, matrix: TermMatrix, node: Node) -> TermMatrix:
        return matrices.mapped(lambda entry: self._real(entry, node), matrix)

    # The user's own sequences

    def define(self, definitions: Iterable[Node]) -> None:
        """Read the equations of the user's sequences. This comes before any statement."""
        taken = dict.fromkeys(self.names, "a variable") | _RESERVED
        groups = list(systems_of(definitions, taken))
        for group in groups:
            self._groups |= {own.name: group for own in group}
        self.sequence_names |= self._groups.keys()
        self._of_rho |= self._groups.keys()
        self.functions += tuple(self._groups)
        for group in groups:
            names = [own.name for own in group]
            system = self._system(group, names, self._parameters(group))
            self.own |= dict(zip(names, system, strict=True))
            self.systems[names[0]] = closed(system)

    def _term(self, node: Call) -> Poly:
        """Read a term of one of the user's sequences."""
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
        group = self._groups[node.name]
        scope = self._scope
        assert scope.subs is not None
        outer_names = self.names
        self.names = {**self._declared, **scope.put_in}
        self._scope = scope._replace(replaced=frozenset(scope.put_in))

        names = [own.name for own in group]
        parameters = self._parameters(group)
        place = names.index(node.name)
        shape = closed(self._draft(group, parameters))
        is_new = shape != self.systems[names[0]]  # and not the same with other parameters
        if is_new:
            names = [hashed_name("subs", (name, shape)) for name in names]
        system = self._system(group, names, parameters)
        if is_new:
            self._add(closed(system), dict.fromkeys(names, WrittenPart("subs", scope.subs)), node)

        self.names = outer_names
        self._scope = scope
        return system[place]

    def _parameters(self, group: list[Equations]) -> tuple[Atom, ...]:
        """Return the variables on which the sequences of a group depend."""
        return free_in(terms_of(self._draft(group, ())))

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
        order = len(group[0].starts)
        first = group[0].first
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
        """Read the first terms and the rule of one of the sequences that have these names."""
        assert own.step is not None
        letter, shift, right = own.step
        sequence, _, starts = self._unfinished[own.name]
        first = own.first
        order = len(own.starts)
        for k in range(first, first + order):
            starts[ONE * k] = self.scalar(own.starts[k])
        index = tree.Name(letter, span=own.node.span)
        with self._for_all(index, ONE * (first + order - shift), None) as j:
            step = self.scalar(right).substituted({j: INDEX + order - shift})
        sequence = sequence._replace(starts=tuple(starts.values()), step=step)

        for atom in sorted(atoms_in(terms_of([sequence]))):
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
        """Refuse a rule that reaches one of the first terms too, and gives it another value."""
        assert own.step is not None
        letter, shift, right = own.step
        first = own.first
        order = len(own.starts)
        reach = max(shift, 0)  # how many terms must come before one that the rule gives
        for atom in sequence.step.all_atoms:
            if atom.is_sequence and atom.name in names:
                reach = max(reach, int(order - atom.args[0].constant))
        for k in range(first + reach, first + order):
            by_rule = self._with(self.names | {letter: ONE * (k - shift)}, right)
            if by_rule != sequence.starts[k - first]:
                raise own.node.span.error(
                    f"{own.name} contradicts itself: this rule gives {own.name}({k}) too, and not "
                    "as it is written; leave that term out, or shift the rule's indices past it"
                )
