"""The angles of a gate in OpenQASM are read, with the parameters of the definition around them.

Versions 2 and 3 differ in their arithmetic. In version 2 every number is real and `^` is a power.
In version 3 whole numbers divide to a whole number, and `^` is the exclusive or. Text that names no
version is read only where the two agree.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from symeuler._input.pasted.echo import check_nesting
from symeuler._input.pasted.operands import read_expression
from symeuler._input.pasted.pasted_values import PastedKind, as_unit, in_brackets, of_kind
from symeuler._input.pasted.places import fault, moved
from symeuler._input.pasted.tokens import Token, Tokens, split, tokenised
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node, Span

IDENTIFIER = r"[^\W\d]\w*"
_WORD = re.compile(rf"(?<![\w.]){IDENTIFIER}")
_TAU = ("tau", "τ")
_TWO_PI = in_brackets(parse("2*pi"))


def _replaced(node: Node, changes: Mapping[int, Node]) -> Node:
    """Return the tree with other nodes in place of those of some ids. The rest keep their spans."""
    if id(node) in changes:
        return changes[id(node)]
    children = tuple(_replaced(child, changes) for child in tree.children(node))
    if not children:
        return node
    return replace(tree.with_children(node, children), span=node.span)


class GateAngle(NamedTuple):
    """An angle is a tree, in which the nodes of some ids stand for parameters of these names."""

    node: Node
    parameters: Mapping[int, str]
    size: int  # its nodes, with each that is shared counted as often as it occurs

    def given(self, arguments: Mapping[str, GateAngle]) -> GateAngle:
        """Return the angle with an argument in place of each parameter."""
        changes = {}
        size = self.size
        for place, name in self.parameters.items():
            argument = arguments[name]
            if place == id(self.node):
                return argument
            changes[place] = as_unit(argument.node)
            size += argument.size
        return GateAngle(_replaced(self.node, changes), {}, size)


def _with_pi_for(words: Mapping[int, Span], tokens: Tokens) -> Tokens:
    """Return the tokens with pi for each of these words, which are listed by where they start.

    The reader of expressions knows no other names, and pi is as real as any of them.
    """
    found = []
    end_of_word = 0
    for token in tokens:
        start = token.span.start
        if start in words:
            found.append(Token("name", "pi", words[start]))
            end_of_word = words[start].end
        elif start >= end_of_word:
            found.append(token._replace(items=_with_pi_for(words, token.items)))
    return tuple(found)


def _angle(node: Node, words: Mapping[int, Span], parameters: Sequence[str]) -> GateAngle:
    """Return the angle of a tree that has pi in place of each of these words."""
    check_nesting(node)
    places = {}
    taus = {}
    for part in tree.descendants(node):
        if isinstance(part, tree.Name) and part.span.start in words:
            word = words[part.span.start]
            if word.text in parameters:
                places[id(part)] = word.text
            else:
                taus[id(part)] = moved(_TWO_PI, word)
    node = _replaced(node, taus)
    return GateAngle(node, places, len(list(tree.descendants(node))))


def read_angles(span: Span, version: str | None, parameters: Sequence[str]) -> list[GateAngle]:
    """Return the angles between the brackets of a gate."""
    words = {}
    for word in _WORD.finditer(span.source, span.start, span.end):
        if word[0] in parameters or word[0] in _TAU:
            words[word.start()] = Span(span.source, *word.span())
    nodes = []
    for part in split(_with_pi_for(words, tokenised(span)), ","):
        nodes.append(of_kind(PastedKind.NUMBER, read_expression(part, span)).node)
    if version != "2":
        _check_for_version_3(nodes, span)
    return [_angle(node, words, parameters) for node in nodes]


def _check_for_version_3(angles: list[Node], span: Span) -> None:
    """Refuse angles to which version 3 gives another value than real arithmetic does."""
    if "^" in span.text:
        raise fault(span, "in OpenQASM 3, ^ is no power; write **, or declare version 2")
    for angle in angles:
        check_nesting(angle)
        if any(map(_rounds_in_version_3, tree.descendants(angle))):
            raise fault(
                span,
                "in OpenQASM 3 whole numbers divide to a whole number, so that 3/2 is 1; "
                "write 3.0/2, or put pi first, or declare version 2",
            )


def _is_of_whole_numbers(node: Node) -> bool:
    """Say whether version 3 gives this expression the type of a whole number."""
    if isinstance(node, tree.Number):
        return not node.decimal
    if isinstance(node, tree.Sum | tree.Product | tree.Power):
        return all(map(_is_of_whole_numbers, tree.children(node)))
    return False


def _rounds_in_version_3(node: Node) -> bool:
    """Say whether this product or power, read from the left, makes a fraction of whole numbers."""
    if not isinstance(node, tree.Product):
        return _is_fraction_of_whole_numbers(node)
    for k, (exponent, _) in enumerate(node.factors):
        if exponent < 0 and _is_fraction_of_whole_numbers(tree.Product(node.factors[: k + 1])):
            return True
    return False


def _is_fraction_of_whole_numbers(node: Node) -> bool:
    if not _is_of_whole_numbers(node):
        return False
    value = NumberReader().number(node)
    return not value.is_rational or value.denominator != 1
