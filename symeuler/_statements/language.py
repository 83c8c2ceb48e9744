"""What lemmas need beyond algebra: connectives, sequences, derivatives and MIN."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from symeuler._kernel.logic import Clause, Literal, compare
from symeuler._kernel.recurrences import Recurrence
from symeuler._kernel.terms import ONE, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._statements import count, matrices
from symeuler._statements.connectives import any_of, denied
from symeuler._statements.defining import Equations, systems_of
from symeuler._statements.derivatives import Differentiator, NoDerivative
from symeuler._statements.matrices import Matrix
from symeuler._statements.reader import RESERVED, TURNS, StatementReader, Value
from symeuler._statements.sequences import (
    FIRST_KIND,
    INDEX,
    POWER,
    SECOND_KIND,
    System,
    closed,
    folded,
    free_in,
    matrix_power,
)
from symeuler._syntax import tree
from symeuler._syntax.tree import Call, Node, unbracketed

_ARITIES = {"Sum": (2,), "Product": (2,), FIRST_KIND: (2,), SECOND_KIND: (2,), "diff": (2, 3)}
_ARITIES |= {"MIN": (1,), tree.ENTRY: (2, 3)}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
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


class LemmaReader(StatementReader):
    """A whole exponent makes a recurrence, unless it is `signed`: not known to be 0 or more."""

    def __init__(
        self,
        reals: Iterable[str] = (),
        integers: Iterable[str] = ("k",),
        signed: Collection[Poly] = (),
    ) -> None:
        super().__init__(reals, integers)
        self.functions += tuple(_ARITIES)
        self.systems: dict[str, System] = {}  # each after those that it needs
        self.written: dict[str, Node] = {}  # the sum, product or matrix behind one of them
        self.ranges: dict[Literal, Node] = {}  # in which the terms of those exist
        self.exponents: set[tuple[Poly, Poly]] = set()  # each with its least value
        self.rests_on: set[str] = set()  # statements of the Coq development
        self._signed, self._depth = signed, 0
        self._own: dict[str, Recurrence] = {}
        self._starts: dict[Poly, Poly] = {}  # of the sequences that are being defined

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
                return self._any_of([Call(tree.NOT, (given,)), then])
            case Call(tree.OR, parts):
                return self._any_of(parts)
            case tree.Relation(operators, sides) if len(sides) > 2 and any(map(_is_a_count, sides)):
                pairs = zip(operators, pairwise(sides), strict=True)
                return [c for op, pair in pairs for c in self.clauses(tree.Relation((op,), pair))]
            case tree.Relation((op,), (left, right)) if _is_a_count(right) and not _is_a_count(
                left
            ):
                return self.clauses(tree.Relation((_MIRRORED.get(op, op),), (right, left)))
            case tree.Relation((op,), (left, right)) if _is_a_count(left):
                x = self._rotation(tree.children(unbracketed(left))[0])
                if (found := count.compared_with(x, op, self.scalar(right))) is not None:
                    return found
        return super().clauses(node)

    def _any_of(self, parts: Iterable[Node]) -> list[Clause]:
        """A part needs no value where one before it holds."""
        outer, found = self.unless, list[list[Clause]]()
        for part in parts:
            found.append(self.clauses(part))
            self.unless |= found[-1][0] if len(found[-1]) == 1 else frozenset()
        self.unless = outer
        return any_of(found)

    def _whole(self, node: Node, what: str) -> Poly:
        if not (value := self.scalar(node)).is_integer():
            raise node.span.error(f"{what} must be a whole number, such as 2*k + 1")
        return value

    def _at_least(self, x: Poly, least: int, shown: tuple[Node, Node], node: Node) -> None:
        if not x.atoms and x.constant < least:
            raise node.span.error("this is undefined: it comes before the first term")
        if x.atoms:
            self.ranges.setdefault(compare(x, ">=", least), tree.Relation(("<=",), shown))

    def _index(self, node: Node, first: int = 0) -> Poly:
        index, start = self._whole(node, "an index"), tree.Number(abs(first))
        shown = start if first >= 0 else tree.Sum(((-1, start),))
        self._at_least(index, first, (shown, node), node)
        return index

    def _power(self, node: tree.Power) -> Value:
        exponent = self.scalar(node.exponent)
        if not (exponent.atoms and exponent.is_integer()):
            return super()._power(node)
        if isinstance(base := self.value(node.base), Poly):
            if exponent in self._signed:
                return super()._power(node)
            self.exponents.add((exponent, exponent))
            return apply(POWER, exponent, self._real(base, node.base))
        if len(base) != len(base[0]):
            raise node.base.span.error("only a square matrix has powers")
        system, value = matrix_power(self._real_matrix(base, node), self._index(node.exponent))
        self.systems[system[0].name], self.written[system[0].name] = system, node.base
        return value

    def _real_matrix(self, x: Matrix, node: Node) -> Matrix:
        return tuple(tuple(self._real(entry, node) for entry in row) for row in x)

    def _own_call(self, node: Call) -> Value:
        name, args = node.name, node.args
        if len(args) not in (
            allowed := (1,) if name in self._own else _ARITIES.get(name, [len(args)])
        ):
            wanted = "an entry needs its row and column" if name == tree.ENTRY else ""
            raise node.span.error(
                wanted
                or f"{name} takes {allowed[0]} argument{'s' * (allowed[0] > 1)}, not {len(args)}"
            )
        if name in self._own:
            term = self._own[name].at(self._index(args[0], self._own[name].first))
            return self._starts.get(term, term)
        if name in (FIRST_KIND, SECOND_KIND):
            return apply(name, self._index(args[0]), self.scalar(args[1]))
        if name == "MIN":
            return count.count(self._rotation(args[0]))
        methods = {"Sum": self._folded, "Product": self._folded, "diff": self._derivative}
        return (methods | {tree.ENTRY: self._entry}).get(name, super()._own_call)(node)

    def _entry(self, node: Call) -> Value:
        matrix, places = self.value(node.args[0]), list(map(self.scalar, node.args[1:]))
        rows = ((matrix,),) if isinstance(matrix, Poly) else matrix
        height, width = matrices.shape(rows)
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
        if isinstance(x, Poly) or matrices.shape(x) != (3, 3):
            raise node.span.error("MIN needs a 3x3 rotation")
        if not _is_plainly_a_rotation(node):
            square = matrices.multiplied(matrices.transpose(x), x)
            errors = matrices.added(square, matrices.scaled(matrices.identity(3), -ONE))
            for error in (*sum(errors, ()), matrices.det(x) - 1):
                self._require(error, "==", node, "MIN needs a rotation")
        self.rests_on.add(count.THEOREM)
        return self._real_matrix(x, node)

    def _derivative(self, node: Call) -> Value:
        body, by, *more = node.args
        value, x = self.value(body), self.scalar(by)
        atom = min(x.atoms, default=None)
        if (
            atom is None
            or x != Poly.of(atom)
            or not (x == RHO or (atom.variable and not atom.integer))
        ):
            raise by.span.error("a derivative is taken in rho, or in a real variable")
        times = self.scalar(more[0]) if more else ONE
        if times not in [ONE * n for n in range(_HIGHEST_DERIVATIVE + 1)]:
            raise node.span.error(f"the order must be a whole number up to {_HIGHEST_DERIVATIVE}")
        of = Differentiator(
            atom, self.systems, lambda y: self._require(y, "!=", node, "it has a kink")
        ).of
        try:
            for _ in range(int(times.constant)):
                value = (
                    of(value)
                    if isinstance(value, Poly)
                    else tuple(tuple(map(of, row)) for row in value)
                )
                value = self._product(value, ONE, node)  # which bounds its size
        except NoDerivative as reason:
            raise node.span.error(f"this has no derivative that check can take: {reason}") from None
        return value

    @contextmanager
    def _for_all(
        self, name: Node | str, low: Poly, high: Poly | None, ends: Sequence[Node]
    ) -> Iterator[Poly]:
        """Reads with a name for a whole number between bounds, and passes on what that needs.

        What makes a term defined is claimed for each value. The range of an index is linear in it,
        and so each bound is needed only at one end. That leaves an empty sum in the domain.
        """
        label = name if isinstance(name, str) else name.name if isinstance(name, tree.Name) else ""
        if not label or label in RESERVED - {"i"}:
            raise (name if isinstance(name, Node) else ends[0]).span.error(
                "the index needs a name of its own"
            )
        self._depth += 1
        [atom] = (j := variable(f"_j{self._depth}", integer=True)).atoms
        outer = self.names, self.unless, self.indices, self.ranges, self.exponents
        outside = [compare(j, "<", low), *([] if high is None else [compare(j, ">", high)])]
        self.names, self.unless = self.names | {label: j}, self.unless | set(outside)
        self.indices, self.ranges, self.exponents = {}, {}, set()
        yield j
        indices, ranges, exponents = self.indices, self.ranges, self.exponents
        self.names, self.unless, self.indices, self.ranges, self.exponents = outer
        self._depth -= 1

        def at_worst(x: Poly, side: int, node: Node) -> tuple[Poly, Node]:
            """At the end where side·x is least."""
            slope = (x.substituted({atom: j + 1}) - x) * side
            value, end = (low, ends[0]) if slope.constant >= 0 else (high, ends[-1])
            if slope.atoms or value is None:
                raise node.span.error(
                    f"an index here must be a multiple of {label}, plus other terms"
                )
            named = [y for y in tree.descendants(node) if y == tree.Name(label)]
            shown = tree.replaced(node, dict.fromkeys(map(id, named), end))
            return x.substituted({atom: value}), shown

        for (sequence, index, side), node in indices.items():
            if high is None and atom in index.atoms:
                raise node.span.error(
                    "a definition may hold z and f only at fixed indices; use Sum"
                )
            x, shown = at_worst(index, side, node)
            self.indices[sequence, x, side] = shown
        for bound, node in ranges.items():
            x, shown = at_worst(bound.poly, 1, node)
            self._at_least(x, 0, (tree.children(shown)[0], tree.children(shown)[1]), node)
        for exponent, least in exponents:
            slope = least.substituted({atom: j + 1}) - least
            end = None if slope.atoms else low if slope.constant >= 0 else high
            self.exponents.add((exponent, -ONE if end is None else least.substituted({atom: end})))

    def _folded(self, node: Call) -> Value:
        body, limits = node.args
        if not isinstance(limits, tree.List) or len(limits.items) != 3:
            raise limits.span.error(
                f"write the index and its bounds as in {node.name}(x, (j, 0, k))"
            )
        name, *ends = limits.items
        low, high = (self._whole(end, "a bound") for end in ends)
        one_more = tree.Sum(((1, ends[1]), (1, tree.Number(1))))
        self._at_least(high - low + 1, 0, (ends[0], one_more), limits)
        with self._for_all(name, low, high, ends) as j:
            term = self.scalar(body).substituted({min(j.atoms): low + INDEX})
        system, value = folded(node.name.lower(), term, high - low + 1)
        self.systems[system[0].name], self.written[system[0].name] = system, node
        return value

    def define(self, definitions: Iterable[Node]) -> None:
        taken = {*self.names, *self.functions, *RESERVED, POWER, "root"}
        for group in systems_of(definitions, taken):
            self.functions += tuple(own.name for own in group)
            conditions, drafts = dict(self.conditions), self._system(group, ())
            self.conditions = conditions
            free = free_in(x for s in drafts for x in (*s.starts, s.step or ZERO))
            self.systems[group[0].name] = closed(self._system(group, tuple(free)))

    def _system(self, group: list[Equations], parameters: tuple[Atom, ...]) -> list[Recurrence]:
        order, first, names = len(group[0].starts), group[0].first, [own.name for own in group]
        self._own |= {n: Recurrence(n, first, parameters=parameters) for n in names}
        found = []
        for own in group:
            assert own.step is not None
            (letter, shift, right), error = own.step, own.node.span.error
            if (len(own.starts), own.first) != (order, first):
                raise error("sequences that need each other must have the same first indices")
            for k in range(first, first + order):
                self._starts[self._own[own.name].at(ONE * k)] = self.scalar(own.starts[k])
            starts = tuple(self._starts.values())[len(self._starts) - order :]
            low = first + order - shift
            with self._for_all(letter, ONE * low, None, [tree.Number(max(low, 0))]) as j:
                step = self.scalar(right).substituted({min(j.atoms): INDEX + order - shift})
                self.ranges = {
                    x: node for x, node in self.ranges.items() if not _calls(right, names, node)
                }
            for atom in (a for x in (*starts, step) for a in x.all_atoms if a.name in names):
                offset = atom.args[0] - INDEX
                if offset.atoms or offset.constant >= order:
                    raise error(
                        f"{own.name} is circular, or is no recurrence: a term may use only a fixed "
                        "number of those just before it"
                    )
                if offset.constant < 0:
                    raise error(f"{own.name} is incomplete: its rule needs more first terms")
            found.append(Recurrence(own.name, first, starts, step, parameters))
        for own, sequence in zip(group, found, strict=True):
            self._refuse_overlap(own, sequence, names)
        self._starts = {}
        return found

    def _refuse_overlap(self, own: Equations, sequence: Recurrence, names: list[str]) -> None:
        """A rule holds from the first index on, so it may reach terms that are given too."""
        assert own.step is not None and sequence.step is not None
        (letter, shift, right), first, order = own.step, own.first, len(own.starts)
        back = [int(order - a.args[0].constant) for a in sequence.step.all_atoms if a.name in names]
        for k in range(first + max(shift, 0, *back), first + order):
            outer, self.names = self.names, self.names | {letter: ONE * (k - shift)}
            by_rule, self.names = self.scalar(right), outer
            if by_rule != sequence.starts[k - first]:
                raise own.node.span.error(
                    f"{own.name} contradicts itself: this rule gives {own.name}({k}) too, and not "
                    "as it is written; leave that term out, or shift the rule's indices past it"
                )


def _calls(right: Node, names: Collection[str], bound: Node) -> bool:
    """Whether the bound is on the index of one of these sequences."""
    calls = (x for x in tree.descendants(right) if isinstance(x, Call) and x.name in names)
    return any(call.args[0] is tree.children(bound)[1] for call in calls)


def _is_a_count(node: Node) -> bool:
    return (
        isinstance(node := unbracketed(node), Call) and node.name == "MIN" and len(node.args) == 1
    )
