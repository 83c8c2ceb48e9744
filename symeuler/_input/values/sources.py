"""A source is whatever a user passes for a number, a vector or a target."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from symeuler._input.objects.python_objects import Converter
from symeuler._input.values import generators
from symeuler._input.values.targets import TargetReader
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted.exact import ZERO, Real, rational
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.spelling import spelled


@dataclass(frozen=True, eq=False)
class Source:
    """A source holds a value as text or as a tree. `uncertainty` is set if it held floats."""

    given: str | tree.Node
    uncertainty: Fraction | None = None
    rounded: bool = False  # whether its decimals differ, by a rounding, from those floats
    signed: bool = True  # False for a quaternion that stands for a rotation alone
    echo: str | None = None  # the text that stands for a given tree, if not `spelled` of it
    note: str | None = None  # a sentence on what was left out of the input

    @staticmethod
    def of(value: object) -> Source:
        """Return the source for a text, or for an object of Python or of another library."""
        if isinstance(value, str):
            return Source(value.strip())
        converter = Converter()
        return Source(converter.node(value), converter.uncertainty, converter.rounded)

    @staticmethod
    def made_of(whole: str | tree.Node, *parts: Source) -> Source:
        """Return a larger value, which is as inexact as its parts."""
        rounded = any(part.rounded for part in parts)
        signed = all(part.signed for part in parts)
        note = next((part.note for part in parts if part.note), None)
        return Source(whole, coarsest(*parts), rounded, signed, note=note)

    @cached_property
    def node(self) -> tree.Node:
        if isinstance(self.given, str):
            return parse(self.given)
        return self.given

    @cached_property
    def text(self) -> str:
        """Return the value on one line, for output."""
        if self.echo is not None:
            return " ".join(self.echo.split())
        if isinstance(self.given, str):
            return " ".join(self.given.split())
        return spelled(self.given)

    def names(self) -> list[tree.Name]:
        return [node for node in tree.descendants(self.node) if isinstance(node, tree.Name)]

    def number(self) -> Real:
        return NumberReader().number(self.node)

    def numbers(self, count: int, name: str, reader: NumberReader | None = None) -> list[Real]:
        """Read a list of so many numbers. `name` is the option that they were given for."""
        node = self.node
        if not isinstance(node, tree.List) or len(node.items) != count:
            raise node.span.error(f"{name} takes {count} numbers, separated by commas")
        if reader is None:
            reader = NumberReader()
        return [reader.number(item) for item in node.items]

    def flat(self) -> tree.Node:
        """Return the tree, with a matrix of one column or one row as a plain list."""
        node = self.node
        if not isinstance(node, tree.List):
            return node
        rows = [row.items for row in node.items if isinstance(row, tree.List)]
        is_one_line = len(rows) == 1 or {len(row) for row in rows} == {1}
        if len(rows) == len(node.items) and is_one_line:
            return tree.List(sum(rows, ()), span=node.span)
        return node

    def vector(self, reader: NumberReader | None = None) -> Vector:
        if reader is None:
            reader = NumberReader()
        return reader.vector(self.flat())

    def angular_velocity(self) -> Vector:
        """Read a generator: a vector, a skew-symmetric matrix or a qubit's Hamiltonian."""
        if generators.is_written_as_a_matrix(self.node):
            return generators.velocity_of_matrix(self.node, self.uncertainty)
        return self.vector()


def coarsest(*sources: Source) -> Fraction | None:
    """Return the greatest uncertainty among the sources, or None if all are exact."""
    return max((s.uncertainty for s in sources if s.uncertainty is not None), default=None)


def read_target(source: Source, axes: AxisSet | None) -> ReadTarget:
    """Read a target. Each measured part is replaced, in its tree too, by an exact rotation."""
    floats = None
    if source.uncertainty is not None:
        floats = rational(source.uncertainty)
    reader = TargetReader(axes, uncertainty=floats)
    target = reader.target(source.node)
    if not source.signed:
        target = replace(target, signed=False)
    if not reader.measurements:
        as_given = not source.rounded
        return ReadTarget(
            target,
            source.node,
            source.text,
            uncertainty=source.uncertainty,
            as_given=as_given,
            note=source.note,
        )
    changes = {id(node): parse(measurement.text()) for node, measurement in reader.measurements}
    exact = tree.replaced(source.node, changes)
    return ReadTarget(
        target,
        exact,
        spelled(exact),
        source.text,
        sum((m.uncertainty.fraction for _, m in reader.measurements), Fraction(0)),
        sum((m.distance for _, m in reader.measurements), ZERO),
        note=source.note,
    )
