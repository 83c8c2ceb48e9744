"""Forms on one page, with one list of the names that they use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from symeuler._algebra.forms.printing import LONGEST_PLAIN, length, written_out
from symeuler._document import layout
from symeuler._document.blocks import Block, Formulas, Paragraph
from symeuler._document.layout import chain, digits_of, exact, indexed, integer, is_brief
from symeuler._document.plain_text import math_text
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.derivation import SHORT, Form
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, descendants

_WORTH_A_NAME = 30  # characters of a repeated part


class AbbreviatedForms:
    """With `long`, each form is written whole. `definitions` are in an order to be read in."""

    def __init__(self, forms: Iterable[Form], long: bool = False) -> None:
        forms = list(forms)
        self._trees = {
            f: exact(f.whole) for f in forms if is_brief(f.whole, SHORT) and not f.keeps_names
        }
        forms = [form for form in forms if form not in self._trees]
        named = {} if long else {name: x for form in forms for name, x in form.definitions}
        roots = [*named.values(), *(form.whole if long else form.staged for form in forms)]
        is_plain = long and max(map(length, roots), default=0) <= LONGEST_PLAIN
        trees, parts = written_out(roots, None if is_plain else _WORTH_A_NAME)
        self._trees |= zip(forms, trees[len(named) :], strict=True)
        self._values = dict(parts) | dict(zip(named, trees, strict=False))
        self._places = {name: place for place, name in enumerate(self._values)}
        self.definitions: list[Node] = []
        for node in (*map(Name, named), *self._trees.values()):
            self._define(node)
        self._roots = {
            line: named[name.name]
            for line in self.definitions
            for name, root in [tree.children(line)]
            if isinstance(name, Name) and name.name in named
            if isinstance(root, Call) and root.name in ("CRootOf", "RealRoot")
        }

    def _needed(self, node: Node) -> list[tuple[str, Node | None]]:
        names = {
            x.name for x in descendants(node) if isinstance(x, Name) and x.name in self._values
        }
        return [(name, None) for name in sorted(names, key=self._places.__getitem__, reverse=True)]

    def _define(self, node: Node) -> None:
        """Each name that it needs, after those that the name needs."""
        stack = self._needed(node)
        while stack:
            name, value = stack.pop()
            if value is not None:
                self.definitions.append(chain(Name(name), "=", value))
            elif name in self._values:
                value = self._values.pop(name)
                stack += [(name, value), *self._needed(value)]

    def __getitem__(self, form: Form) -> Node:
        return self._trees[form]

    def where(self, more: Sequence[Node] = ()) -> list[Block]:
        """A root with no closed form is given by its equation."""
        lines = [*(line for line in self.definitions if line not in self._roots), *more]
        blocks: list[Block] = []
        for line, x in self._roots.items():
            name, root = tree.children(line)
            polynomial = tree.children(root)[0]
            unknowns = {id(y): name for y in descendants(polynomial) if y == Name("x")}
            blocks += [
                Paragraph(
                    ["and " * bool(lines), chain(name, "~", digits_of(x, 15)), " is a root of"]
                ),
                Formulas([chain(tree.replaced(polynomial, unknowns), "=", integer(0))]),
            ]
        return [Paragraph("where"), Formulas(lines), *blocks] if lines or blocks else []


def numbered_name(letter: str, position: Node) -> Node:
    if isinstance(position, Number) and position.mantissa < 10**6:
        return Name(f"{letter}{position.mantissa}")
    return indexed(letter, position)


def product_of(turns: Run[Node]) -> list[Node]:
    pair = [Power(layout.word(turns.pair), integer(turns.repeats))] if turns.repeats else []
    return [*turns.head, *pair, *turns.tail]


def turn(axis: int, angle: Node) -> Node:
    return Call(f"R{axis}", (angle,))


def equations(lines: Iterable[tuple[Node, Sequence[Node | str]]]) -> list[Node]:
    """Each name with its chain. Up to three names with one chain share a line."""
    found: list[tuple[list[Node | str], Sequence[Node | str]]] = []
    for name, rest in lines:
        texts = [_key(part) for part in rest]
        twin = next(
            (names for names, other in found if list(map(_key, other)) == texts and len(names) < 6),
            None,
        )
        if twin is None:
            found.append(([name, "="], rest))
        else:
            twin += [name, "="]
    return [chain(*names, *rest) for names, rest in found]


def _key(part: Node | str) -> str:
    return part if isinstance(part, str) else math_text(part)
