"""The public Rotation."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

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
_Factors = tuple[tuple[Source, bool], ...]  # each with whether it is inverted


class Rotation(Frozen):
    """A target that has been read and checked once, and can be used with any axes.

    It takes whatever `factor` takes. `A * B` is the matrix product, in which B acts first. Two are
    equal if they are exactly the same matrix, phase included, and both or neither are measured.

    >>> (Rotation("H") * Rotation.from_axis_angle("z", "90deg")).as_matrix()
    Matrix([
    [ 0,  0, 1],
    [-1,  0, 0],
    [ 0, -1, 0]])
    """

    _factors: _Factors

    def __init__(self, target: object) -> None:
        source = target if isinstance(target, Source) else source_of(target)
        vars(self).update(_factors=((source, False),), _read=read_target(source, None))

    @classmethod
    def _of(cls, factors: _Factors) -> Rotation:
        if len(factors) > limits.TURNS:
            raise InputError(f"a target may have at most {limits.TURNS:,} factors")
        rotation = cls.__new__(cls)
        vars(rotation).update(_factors=factors)
        return rotation

    @cached_property
    def _source(self) -> Source:
        """One flat product, so that no number of operations nests it deeper."""
        sources = [source for source, _ in self._factors]
        if self._factors == ((sources[0], False),):
            return sources[0]
        nodes = (
            tree.Power(source.node, _MINUS_ONE) if inverted else tree.Product(((1, source.node),))
            for source, inverted in self._factors
        )
        return Source.made_of(tree.Product(tuple((1, node) for node in nodes)), *sources)

    @cached_property
    def _read(self) -> ReadTarget:
        return read_target(self._source, None)

    @classmethod
    def from_matrix(cls, matrix: object) -> Rotation:
        """From a 3×3 matrix, row by row, that acts on column vectors."""
        rotation = cls(matrix)
        if rotation._read.target.signed:
            raise InputError("from_matrix takes a 3x3 matrix; for a 2x2 one use from_unitary")
        return rotation

    @classmethod
    def from_unitary(cls, unitary: object) -> Rotation:
        """From a 2×2 unitary. Its global phase is kept, for `group="su2"`."""
        rotation = cls(unitary)
        if not rotation._read.target.signed:
            raise InputError("from_unitary takes a 2x2 matrix; for a 3x3 one use from_matrix")
        return rotation

    @classmethod
    def from_wxyz(cls, *components: object) -> Rotation:
        """From a quaternion of any length but 0, scalar first: four numbers, or one sequence."""
        source = Source.of(components[0] if len(components) == 1 else components)
        source.numbers(4, "a quaternion")
        return cls(Source.made_of(tree.Call("quat", tree.children(source.node)), source))

    @classmethod
    def from_axis_angle(cls, axis: object, angle: object) -> Rotation:
        """The right-handed turn by `angle` about `axis`, whose length does not matter."""
        first, second = Source.of(axis), Source.of(angle)
        return cls(Source.made_of(tree.Call("R", (first.flat(), second.node)), first, second))

    def as_matrix(self) -> ImmutableMatrix:
        """The exact 3×3 SymPy matrix."""
        import sympy

        rows = self._read.target.matrix
        return sympy.ImmutableMatrix([[to_sympy(tidy(x)) for x in row] for row in rows])

    def inv(self) -> Rotation:
        """The inverse rotation."""
        return self._of(tuple((source, not inverted) for source, inverted in self._factors[::-1]))

    def __mul__(self, other: Rotation) -> Rotation:
        if not isinstance(other, Rotation):
            return NotImplemented
        return self._of(self._factors + other._factors)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Rotation):
            return NotImplemented
        if self._factors == other._factors or self._read.text == other._read.text:
            return self._kind() == other._kind()
        if self._kind() != other._kind():
            return False
        ratio = (self.inv() * other)._read.target.with_principal_phase()
        return ratio.is_identity(ratio.signed) and (not ratio.signed or is_zero(ratio.phase))

    def _kind(self) -> tuple[bool, bool]:
        return self._read.target.signed, self._read.uncertainty is None

    def __hash__(self) -> int:
        """Of one generic sum of the entries, whose floor intervals all but always settle."""
        entries = sum(self._read.target.matrix, ())
        return hash(floor(total(x * (PI + k) ** (k + 5) for k, x in enumerate(entries)) + exp(ONE)))

    def __repr__(self) -> str:
        return f"Rotation({self._source.text!r})"

    def _repr_latex_(self) -> str:
        return str(self.as_matrix()._repr_latex_())


def source_of(target: object) -> Source:
    return target._source if isinstance(target, Rotation) else target_source(target)


def target_of(target: object, axes: Axes) -> ReadTarget:
    if isinstance(target, Rotation):
        return target._read
    return read_target(target_source(target), axes._all)
