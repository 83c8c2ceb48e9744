"""A tree to a Target."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from symeuler import _limits
from symeuler._errors import excerpt
from symeuler._exact import PI, ZERO, Real, all_zero, atan2, rational, symbols
from symeuler._exact.decide import sign_if_constant
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import IDENTITY, Target
from symeuler._geometry.vectors import X, Y, Z, dot, polar
from symeuler._reading import letters, matrices
from symeuler._reading.letters import Fixed, Letter, turn
from symeuler._reading.measured import Measurement, decimal_uncertainty
from symeuler._reading.numbers import NumberReader
from symeuler._syntax import tree
from symeuler._syntax.functions import NUMBER_NAMES
from symeuler._syntax.hints import suggestion
from symeuler._syntax.tree import Node, unbracketed

_AXES = {"x": X, "y": Y, "z": Z}


def _gate(w: int, x: int, y: int, z: int, phase: Real) -> Target:
    return Target.of_quaternion((rational(w), rational(x), rational(y), rational(z)), phase)


_T = replace(Target.of_turn(Z, PI / 4), phase=PI / 8)
_GATES = {
    "I": IDENTITY,
    "X": _gate(0, 1, 0, 0, PI / 2),
    "Y": _gate(0, 0, 1, 0, PI / 2),
    "Z": _gate(0, 0, 0, 1, PI / 2),
    "H": _gate(0, 1, 0, 1, PI / 2),
    "S": _gate(1, 0, 0, 1, PI / 4),
    "Sdg": _gate(1, 0, 0, -1, -PI / 4),
    "T": _T,
    "Tdg": _T.inverse(),
    "SX": _gate(1, 1, 0, 0, PI / 4),
    "SXdg": _gate(1, -1, 0, 0, -PI / 4),
}
_FORMS = {
    **{name: f"{name}(t)" for name in ("Rx", "Ry", "Rz", "R1", "R2")},
    "R": "R([1,2,2], t)",
    "U": "U(theta, phi, lambda)",
    "quat": "quat(w, x, y, z)",
    "quat_xyzw": "quat_xyzw(x, y, z, w)",
    "euler": "euler(zyz, a, b, c)",
}
_ARITIES = {"R": 2, "U": 3, "quat": 4, "quat_xyzw": 4}
TARGET_NAMES = (*_GATES, *_FORMS)
_EXPECTED = "expected a rotation, such as H, Rx(pi/3), quat(1,2,3,4) or a matrix"


class TargetReader(NumberReader):
    """`uncertainty` is set if the numbers in the tree were floats: their rounding error."""

    def __init__(
        self,
        axes: AxisPair | None,
        values: Mapping[str, Real] | None = None,
        uncertainty: Real | None = None,
    ) -> None:
        super().__init__(values)
        self.axes = axes
        self.uncertainty = uncertainty
        self.measurements: list[tuple[Node, Measurement]] = []
        self._turns = 0

    def target(self, node: Node) -> Target:
        return letters.multiplied(self._letters(node))

    def _letters(self, node: Node) -> list[Letter]:
        node = unbracketed(node)
        match node:
            case tree.Product(factors):
                parts = (self._factor(side, factor) for side, factor in factors)
                return letters.cancelled(letter for part in parts for letter in part)
            case tree.Sum(((-1, inner),)):
                return [_phase(PI), *self._letters(inner)]
            case tree.Power(base, exponent):
                n = self.integer(exponent, "the power of a rotation")
                return self._counted(letters.power(self._letters(base), n), node, abs(n) > 1)
            case tree.Name(name) if name in _GATES:
                return self._counted([Fixed(_GATES[name], name)], node)
            case tree.Name(name) if name in _FORMS:
                raise node.span.error(f"{name} needs arguments, as in {_FORMS[name]}")
            case tree.Call(name) if name in _FORMS:
                return self._counted(self._call_letters(node), node)
            case tree.Name(name) | tree.Call(name) if name not in NUMBER_NAMES:
                hint = suggestion(name, TARGET_NAMES) if name not in _GATES else ""
                raise node.span.error(
                    f"unknown target '{excerpt(name, 30)}'{hint or '; ' + _EXPECTED}"
                )
            case tree.List():
                return self._counted([Fixed(self._matrix(node), node)], node)
        raise node.span.error(_EXPECTED)

    def _counted(self, found: list[Letter], node: Node, counts: bool = True) -> list[Letter]:
        self._turns += len(found) * counts
        if self._turns > _limits.TURNS:
            raise node.span.error(f"a target may have at most {_limits.TURNS:,} factors")
        return found

    def _factor(self, side: int, node: Node) -> list[Letter]:
        """A rotation, or a number of modulus 1 that multiplies a unitary."""
        names = {n.name for n in tree.descendants(node) if isinstance(n, tree.Name | tree.Call)}
        has_list = any(isinstance(n, tree.List) for n in tree.descendants(node))
        if has_list or not names <= {*NUMBER_NAMES, *self.values, "i", "j"}:
            found = self._letters(node)
        else:
            value = self.complex(node)
            if sign_if_constant(value.norm() - 1) != 0:
                raise node.span.error(f"{_EXPECTED}; a number may multiply one only as a phase")
            found = [_phase(atan2(value.im, value.re))]
        return found if side > 0 else letters.inverse(found)

    def _call_letters(self, node: tree.Call) -> list[Letter]:
        name, args = node.name, node.args
        if name == "euler":
            return self._euler(node)
        if len(args) != _ARITIES.get(name, 1):
            raise node.span.error(f"wrong number of arguments: write {_FORMS[name]}")
        if name == "R":
            axis = self.vector(args[0])
            self.guard(dot(axis, axis))
            size, unit = polar(axis)
            if size.is_literally(0):
                raise args[0].span.error(
                    "the axis of a turn is the zero vector; give it a direction"
                )
            return [turn(unit, self.number(args[1]))]
        numbers = [self.number(arg) for arg in args]
        if name == "U":
            theta, phi, lam = numbers
            return [_phase((phi + lam) / 2), turn(Z, phi), turn(Y, theta), turn(Z, lam)]
        if name.startswith("quat"):
            w, x, y, z = numbers if name == "quat" else (numbers[3], *numbers[:3])
            target = Target.of_quaternion((w, x, y, z))
            self.guard(target.norm)
            if not (self.values and symbols(w, x, y, z)) and all_zero(w, x, y, z):
                raise node.span.error(
                    "the zero quaternion is no rotation; the identity is quat(1,0,0,0)"
                )
            return [Fixed(target, node)]
        if name[1] in _AXES:
            return [turn(_AXES[name[1]], numbers[0])]
        if self.axes is None:
            raise node.span.error(
                f"{name} turns about an axis of the problem, and there is none here"
            )
        return [turn(self.axes.units[int(name[1]) - 1], numbers[0])]

    def _euler(self, node: tree.Call) -> list[Letter]:
        order = node.args[0].name if node.args and isinstance(node.args[0], tree.Name) else ""
        axes = order.lower()
        if not (
            1 <= len(axes) <= 3
            and set(axes) <= set(_AXES)
            and order in (axes, axes.upper())
            and all(map(str.__ne__, axes, axes[1:]))
        ):
            raise node.span.error(
                "euler begins with up to three axes, each unlike the one before: all in lower case "
                "for fixed axes (zyz), or all in upper case for moving axes (ZYZ)"
            )
        if len(node.args) != len(axes) + 1:
            raise node.span.error(f"euler({order}, ...) takes one angle for each of its axes")
        angles = map(self.number, node.args[1:])
        turns: list[Letter] = [turn(_AXES[a], t) for a, t in zip(axes, angles, strict=True)]
        return turns if order.isupper() else turns[::-1]

    def _matrix(self, node: tree.List) -> Target:
        entries = [[self.complex(entry) for entry in row] for row in matrices.square_rows(node)]
        if self.values and symbols(*(x for row in entries for z in row for x in (z.re, z.im))):
            raise node.span.error(
                "a family cannot be given as a matrix; write it with turns, such as Rz(t), or quat"
            )
        uncertainty = decimal_uncertainty(node) if self.uncertainty is None else self.uncertainty
        try:
            target, measurement = matrices.read(entries, uncertainty)
        except matrices.NotARotation as error:
            raise node.span.error(str(error)) from None
        if measurement:
            self.measurements.append((node, measurement))
        return target


def _phase(angle: Real) -> Letter:
    return Fixed(replace(IDENTITY, phase=angle), object()) if angle is not ZERO else turn(Z, ZERO)
