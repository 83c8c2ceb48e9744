"""This module sets closed forms on one page, with one list of the names that they use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symeuler._algebra.forms.printing import LONGEST_PLAIN, length, written_out
from symeuler._document import layout
from symeuler._document.arranging import is_call
from symeuler._document.blocks import Block, Formulas, Paragraph, Span
from symeuler._document.layout import chain, digits_of, exact, indexed, integer, is_brief
from symeuler._document.plain_text import math_text
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.named_steps import SHORT, Form
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power

_WORTH_A_NAME = 30  # characters of a repeated part
_ROOT_DIGITS = 15  # of the decimal that tells a root from the others of its equation
_FIRST_LONG_POSITION = 10**6  # from here on a position is an index, and no part of a name
_MOST_NAMES_IN_A_LINE = 3


class _Pending(NamedTuple):
    """This is a name that waits to be defined. It has its value once its own names are queued."""

    name: str
    value: Node | None = None


class AbbreviatedForms:
    """This holds the tree of each form on a page, and the definitions of the names in them.

    A name comes from a form's own derivation, such as θ, or stands for a long part that repeats.
    With `long`, each form is written whole, unless it would be far too long to print.
    """

    def __init__(self, forms: Iterable[Form], long: bool = False) -> None:
        self._trees: dict[Form, Node] = {}
        lengthy: list[Form] = []
        for form in forms:
            if is_brief(form.whole, SHORT) and not form.keeps_names:
                self._trees[form] = exact(form.whole)
            else:
                lengthy.append(form)

        self._named: dict[str, Real] = {}  # the names from the derivations
        shortest_named: int | None = _WORTH_A_NAME
        if long:
            numbers = [form.whole for form in lengthy]
            if all(length(x) <= LONGEST_PLAIN for x in numbers):
                shortest_named = None
        else:
            numbers = [form.staged for form in lengthy]
            for form in lengthy:
                self._named.update(form.definitions)

        trees, repeated_parts = written_out([*self._named.values(), *numbers], shortest_named)
        trees_of_names = trees[: len(self._named)]
        trees_of_forms = trees[len(self._named) :]
        self._trees.update(zip(lengthy, trees_of_forms, strict=True))
        self._undefined = dict(repeated_parts)
        self._undefined.update(zip(self._named, trees_of_names, strict=True))
        self._places = {name: place for place, name in enumerate(self._undefined)}

        self.definitions: list[Node] = []  # each stands after those that it uses
        for name in self._named:
            self._define_names_in(Name(name))
        for node in self._trees.values():
            self._define_names_in(node)

    def _pending_in(self, node: Node) -> list[_Pending]:
        """Return the undefined names in a tree, as a stack that has the earliest on top."""
        names = [name for name in tree.names_in(node) if name in self._undefined]
        latest_first = sorted(names, key=lambda name: self._places[name], reverse=True)
        return [_Pending(name) for name in latest_first]

    def _define_names_in(self, node: Node) -> None:
        """Define each name in a tree, after the names that its own value uses."""
        stack = self._pending_in(node)
        while stack:
            name, value = stack.pop()
            if value is not None:
                self.definitions.append(chain(Name(name), "=", value))
            elif name in self._undefined:
                value = self._undefined.pop(name)
                stack.append(_Pending(name, value))
                stack += self._pending_in(value)

    def __getitem__(self, form: Form) -> Node:
        return self._trees[form]

    def where(self, more: Sequence[Node] = ()) -> list[Block]:
        """Return "where" with the definitions and `more`. A root is given by its equation."""
        lines: list[Node] = []
        roots: list[tuple[Name, Node]] = []
        for definition in self.definitions:
            name, value = tree.children(definition)
            assert isinstance(name, Name)
            if name.name in self._named and is_call(value, "CRootOf", "RealRoot"):
                roots.append((name, value))
            else:
                lines.append(definition)
        lines += more
        if not lines and not roots:
            return []
        blocks: list[Block] = [Paragraph("where"), Formulas(lines)]
        for name, root in roots:
            decimal = digits_of(self._named[name.name], _ROOT_DIGITS)
            sentence: list[Span] = [chain(name, "~", decimal), " is a root of"]
            if lines:
                sentence.insert(0, "and ")
            blocks += [Paragraph(sentence), Formulas([_equation_of(root, name)])]
        return blocks


def _equation_of(root: Node, name: Name) -> Node:
    """Return the equation that defines a root, with the root's name for the unknown x."""
    polynomial = tree.children(root)[0]
    return chain(tree.with_names(polynomial, {"x": name}), "=", integer(0))


def numbered_name(letter: str, position: Node) -> Node:
    """Return a name such as t3 or, if the position is no short number, t with that index."""
    if isinstance(position, Number) and position.mantissa < _FIRST_LONG_POSITION:
        return Name(f"{letter}{position.mantissa}")
    return indexed(letter, position)


def product_of(turns: Run[Node]) -> list[Node]:
    """Return the factors of a word, with a repeated pair as one power."""
    factors = list(turns.head)
    if turns.repeats:
        factors.append(Power(layout.word(turns.pair), integer(turns.repeats)))
    factors += turns.tail
    return factors


def turn(axis: int, angle: Node) -> Node:
    """Return a turn about one of the problem's axes, such as R2(angle)."""
    return Call(f"R{axis}", (angle,))


class _Equation(NamedTuple):
    """An equation says that its names are all equal to the rest of a chain."""

    names: list[Node]
    rest: Sequence[Node | str]
    spelling: list[str]  # of the rest, by which two that look alike are found


def equations(lines: Iterable[tuple[Node, Sequence[Node | str]]]) -> list[Node]:
    """Return each name as equal to its chain. A few names with the same chain share a line.

    >>> lines = [(Name("a"), [integer(1)]), (Name("b"), [integer(2)]), (Name("c"), [integer(1)])]
    >>> [math_text(line) for line in equations(lines)]
    ['a = c = 1', 'b = 2']
    """
    found: list[_Equation] = []
    for name, rest in lines:
        spelling = [_spelling(part) for part in rest]
        for equation in found:
            if equation.spelling == spelling and len(equation.names) < _MOST_NAMES_IN_A_LINE:
                equation.names.append(name)
                break
        else:
            found.append(_Equation([name], rest, spelling))
    chains = []
    for equation in found:
        left_sides: list[Node | str] = []
        for name in equation.names:
            left_sides += [name, "="]
        chains.append(chain(*left_sides, *equation.rest))
    return chains


def _spelling(part: Node | str) -> str:
    if isinstance(part, str):
        return part
    return math_text(part)
