"""This module reads a gate, a turn, a quaternion or exp of a matrix, as a product of letters."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values import generators, letters
from symeuler._input.values.arithmetic import evaluated, holds_a_matrix
from symeuler._input.values.letters import Fixed, Letter, turn
from symeuler._input.values.matrix_targets import ComplexMatrix
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.target import IDENTITY, Target
from symeuler._rotations.geometry.vectors import Vector, Z, dot, polar
from symeuler._trusted import matrices
from symeuler._trusted.exact import ZERO, Real, all_zero, rational, symbols
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import gates, tree
from symeuler._trusted.syntax.gates import Gate
from symeuler._trusted.syntax.names import PAPER_MATRICES
from symeuler._trusted.syntax.tree import Node

_COORDINATE_AXES: dict[str, Vector] = {
    name: (rational(x), rational(y), rational(z))
    for name, (x, y, z) in gates.COORDINATE_TURNS.items()
}
NO_GENERATOR = (
    "exp of a matrix needs a real skew-symmetric 3x3 one, as in exp(Z2*t), "
    "or an anti-Hermitian 2x2 one, as in exp(-i*t*[[0,1],[1,0]])"
)


def phase_letter(angle: Real) -> Letter:
    """Return the letter for the factor e^(i·angle)."""
    if angle is ZERO:
        return turn(Z, ZERO)
    return Fixed(replace(IDENTITY, phase=angle), object())


class NamedRotationReader(NumberReader):
    """Besides numbers, this reads each rotation that has a name. R1 and Z2 need the `axes`."""

    def __init__(self, axes: AxisSet | None, values: Mapping[str, Real] | None = None) -> None:
        super().__init__(values)
        self.axes = axes
        self.unitaries = 0  # how many gates and 2×2 matrices were read so far

    def paper_rho(self, node: Node) -> Real | None:
        """Return ρ if the node names one of the paper's matrices, and the axes are the paper's."""
        if self.axes is None or not names_a_paper_matrix(node):
            return None
        return self.axes.paper_rho()

    def named_rotation(self, node: tree.Name | tree.Call) -> list[Letter]:
        """Read one of `gates.ROTATION_NAMES`, with its arguments."""
        applied = gates.applied_gate(node)
        if applied is None:
            assert isinstance(node, tree.Call)
            return [self._primitive(node)]
        gate, arguments = applied
        if gate.phase is not None:
            self.unitaries += 1
        if not gate.parameters:
            return [_fixed_gate(gates.QASM_SPELLINGS.get(node.name, node.name))]
        named = dict(zip(gate.parameters, map(self.number, arguments), strict=True))
        return self.gate_letters(gate, named, node)

    def gate_letters(self, gate: Gate, named: dict[str, Real], node: Node) -> list[Letter]:
        """Return the phase and the factors of a gate, at these values of its parameters."""
        found = []
        if gate.phase is not None:
            phase = self.defined(gate.phase, named)
            if phase is not ZERO:
                found.append(phase_letter(phase))
        for factor in gate.factors:
            numbers = [self.defined(arg, named) for arg in factor.args]
            if factor.name == "quat":
                found.append(self._quaternion(numbers, node))
            elif numbers[0] is not ZERO:
                found.append(turn(_COORDINATE_AXES[factor.name], numbers[0]))
        return found

    def _primitive(self, node: tree.Call) -> Letter:
        if node.name == "R":
            return turn(self._direction(node.args[0]), self.number(node.args[1]))
        numbers = [self.number(arg) for arg in node.args]
        if node.name == "quat":
            return self._quaternion(numbers, node)
        if node.name in _COORDINATE_AXES:
            return turn(_COORDINATE_AXES[node.name], numbers[0])
        return turn(self._axis_of_the_problem(node), numbers[0])

    def _direction(self, node: Node) -> Vector:
        axis = self.vector(node)
        self.guard(dot(axis, axis))
        length, unit = polar(axis)
        if length.is_literally(0):
            raise node.span.error(gates.ZERO_AXIS)
        return unit

    def _quaternion(self, numbers: list[Real], node: Node) -> Letter:
        w, x, y, z = numbers
        target = Target.of_quaternion((w, x, y, z))
        self.guard(target.norm)
        varies = bool(self.values and symbols(*numbers))
        if not varies and all_zero(*numbers):
            raise node.span.error(gates.ZERO_QUATERNION)
        return Fixed(target, node)

    def _axis_of_the_problem(self, node: tree.Call) -> Vector:
        number = gates.AXIS_TURNS[node.name]
        if self.axes is None:
            raise node.span.error(
                f"{node.name} turns about an axis of the problem, and there is none here"
            )
        if number > len(self.axes.units):
            raise node.span.error(
                f"{node.name} turns about axis {number}, and there are only {len(self.axes.units)}"
            )
        return self.axes.units[number - 1]

    def exponential(self, node: tree.Call) -> list[Letter]:
        """Read exp(K·t) as a turn about the angular velocity of K, for the time t."""
        matrix, time = self._matrix_and_time(node.args[0])
        found = []
        if len(matrix) == 3:
            generator = generators.of_skew_matrix(matrix)
        elif len(matrix) == 2:
            generator = generators.of_anti_hermitian(matrix)
            self.unitaries += 1
            found.append(phase_letter(matrices.trace(matrix).im * time / 2))
        else:
            raise node.span.error(NO_GENERATOR)
        if not all(map(vanishes, generator.defects)):
            raise node.span.error(NO_GENERATOR)
        found.append(self._turn_at(generator.velocity, time))
        return letters.cancelled(found)

    def _matrix_and_time(self, exponent: Node) -> tuple[ComplexMatrix, Real]:
        """Keep the real factors apart from the matrix, so that the axis does not depend on them."""
        in_matrix = []
        time = rational(1)
        for side, factor in tree.factors_of(exponent):
            if holds_a_matrix(factor, self.values):
                in_matrix.append((side, factor))
                continue
            value = self.complex(tree.Product(((side, factor),), span=factor.span))
            if value.is_plainly_real:
                time *= value.re
            else:
                in_matrix.append((side, factor))
        product = tree.Product(tuple(in_matrix), span=exponent.span)
        return evaluated(product, self, self.paper_rho(product)).rows, time

    def _turn_at(self, velocity: Vector, time: Real) -> Letter:
        """Return the turn at an angular velocity, which may be 0."""
        moving = [place for place in range(3) if not vanishes(velocity[place])]
        if not moving:
            return turn(Z, ZERO)
        if len(moving) == 1:  # then the axis is known even where a parameter makes the speed 0
            axes = list(_COORDINATE_AXES.values())
            return turn(axes[moving[0]], velocity[moving[0]] * time)
        self.guard(dot(velocity, velocity))
        speed, unit = polar(velocity)
        return turn(unit, speed * time)


def names_a_paper_matrix(node: Node) -> bool:
    """Say whether Z1, Z2 or another of the paper's matrices stands anywhere in the node."""
    return not tree.names_in(node).isdisjoint(PAPER_MATRICES)


@cache
def _fixed_gate(name: str) -> Letter:
    """Return a gate without parameters as one letter, so that it cancels against its inverse."""
    found = NamedRotationReader(None).gate_letters(gates.GATES[name], {}, tree.Name(name))
    return Fixed(letters.multiplied(found), name)
