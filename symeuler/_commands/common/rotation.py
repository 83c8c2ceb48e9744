"""This module has the public class `Rotation`, and reads the target that a function is given."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from symeuler._algebra.forms import tidy
from symeuler._commands.common.public_axes import Axes, Frozen
from symeuler._document import to_sympy
from symeuler._input.origins import target_source
from symeuler._input.values.sources import Source, read_target
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, exp, floor, is_zero, total
from symeuler._trusted.syntax import tree

if TYPE_CHECKING:
    from sympy import ImmutableMatrix

_MINUS_ONE = tree.Sum(((-1, tree.Number(1)),))


class _Operand(NamedTuple):
    """An operand is one factor of a product of rotations."""

    source: Source
    is_inverted: bool = False

    def node(self) -> tree.Node:
        if self.is_inverted:
            return tree.Power(self.source.node, _MINUS_ONE)
        return tree.Product(((1, self.source.node),))  # which is the node in brackets


class Rotation(Frozen):
    """A rotation is a target that has been read and checked once, and can be used with any axes.

    It takes whatever `factor` takes. `A * B` is the matrix product, in which B acts first. Two are
    equal if they are exactly the same matrix, phase included, and both or neither are measured.

    >>> (Rotation("H") * Rotation.from_axis_angle("z", "90deg")).as_matrix()
    Matrix([
    [ 0,  0, 1],
    [-1,  0, 0],
    [ 0, -1, 0]])
    """

    _factors: tuple[_Operand, ...]

    def __init__(self, target: object) -> None:
        source = source_of(target)
        vars(self).update(_factors=(_Operand(source),), _read=read_target(source, None))

    @classmethod
    def _of(cls, factors: tuple[_Operand, ...]) -> Rotation:
        """Return the product of the factors, which is read only when it is used."""
        if len(factors) > limits.TURNS:
            raise InputError(f"a target may have at most {limits.TURNS:,} factors")
        rotation = cls.__new__(cls)
        vars(rotation).update(_factors=factors)
        return rotation

    @cached_property
    def _source(self) -> Source:
        """Return the rotation as one flat product, which no number of operations nests deeper."""
        sources = [factor.source for factor in self._factors]
        if len(sources) == 1 and not self._factors[0].is_inverted:
            return sources[0]
        product = tree.Product(tuple((1, factor.node()) for factor in self._factors))
        return Source.made_of(product, *sources)

    @cached_property
    def _read(self) -> ReadTarget:
        return read_target(self._source, None)

    @classmethod
    def from_matrix(cls, matrix: object) -> Rotation:
        """Return the rotation of a 3×3 matrix, given row by row, that acts on column vectors."""
        rotation = cls(matrix)
        if rotation._is_unitary:
            raise InputError("from_matrix takes a 3x3 matrix; for a 2x2 one use from_unitary")
        return rotation

    @classmethod
    def from_unitary(cls, unitary: object) -> Rotation:
        """Return the rotation of a 2×2 unitary. Its global phase is kept, for `group="su2"`."""
        rotation = cls(unitary)
        if not rotation._is_unitary:
            raise InputError("from_unitary takes a 2x2 matrix; for a 3x3 one use from_matrix")
        return rotation

    @classmethod
    def from_wxyz(cls, *components: object) -> Rotation:
        """Return the rotation of a quaternion of any length but 0.

        It is given with its scalar first, as four numbers or as one sequence.
        """
        if len(components) == 1:
            source = Source.of(components[0])
        else:
            source = Source.of(components)
        source.numbers(4, "a quaternion")  # which refuses anything else
        return cls(Source.made_of(tree.Call("quat", tree.children(source.node)), source))

    @classmethod
    def from_axis_angle(cls, axis: object, angle: object) -> Rotation:
        """Return the right-handed turn by `angle` about `axis`, whose length does not matter."""
        axis_source = Source.of(axis)
        angle_source = Source.of(angle)
        turn = tree.Call("R", (axis_source.flat(), angle_source.node))
        return cls(Source.made_of(turn, axis_source, angle_source))

    def as_matrix(self) -> ImmutableMatrix:
        """Return the exact 3×3 SymPy matrix."""
        import sympy

        rows = []
        for row in self._read.target.matrix:
            rows.append([to_sympy(tidy(x)) for x in row])
        return sympy.ImmutableMatrix(rows)

    def inv(self) -> Rotation:
        """Return the inverse rotation."""
        inverses = [_Operand(factor.source, not factor.is_inverted) for factor in self._factors]
        return self._of(tuple(reversed(inverses)))

    def __mul__(self, other: Rotation) -> Rotation:
        if not isinstance(other, Rotation):
            return NotImplemented
        return self._of(self._factors + other._factors)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Rotation):
            return NotImplemented
        if self._is_unitary != other._is_unitary or self._is_measured != other._is_measured:
            return False
        if self._factors == other._factors or self._read.text == other._read.text:
            return True
        ratio = (self.inv() * other)._read.target.with_principal_phase()
        if not ratio.is_identity(ratio.signed):
            return False
        return not ratio.signed or is_zero(ratio.phase)

    @property
    def _is_unitary(self) -> bool:
        return self._read.target.signed

    @property
    def _is_measured(self) -> bool:
        return self._read.uncertainty is not None

    def __hash__(self) -> int:
        """Return a hash that depends on the value of the matrix, and not on its form.

        It is the floor of a sum of the entries with large, unrelated weights, plus e. That sum is
        all but never an integer, so intervals settle its floor.
        """
        first, second, third = self._read.target.matrix
        entries = [*first, *second, *third]
        weighted = total(x * (PI + k) ** (k + 5) for k, x in enumerate(entries))
        return hash(floor(weighted + exp(ONE)))

    def __repr__(self) -> str:
        return f"Rotation({self._source.text!r})"

    def _repr_latex_(self) -> str:
        return str(self.as_matrix()._repr_latex_())


def source_of(target: object) -> Source:
    """Return the source of any target, which is not yet given a value."""
    if isinstance(target, Rotation):
        return target._source
    return target_source(target)


def target_of(target: object, axes: Axes) -> ReadTarget:
    """Return the value of any target, in which R1 and R2 turn about these axes."""
    if isinstance(target, Rotation):
        return target._read
    return read_target(target_source(target), axes._all)
