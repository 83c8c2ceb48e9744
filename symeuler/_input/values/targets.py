"""A tree to a Target."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from symeuler._input.values import letters, matrix_targets
from symeuler._input.values.arithmetic import OPERATIONS, Rank, evaluated, rank
from symeuler._input.values.letters import Fixed, Letter, turn
from symeuler._input.values.measured import Measurement, rounded
from symeuler._input.values.numbers import NumberReader
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.target import IDENTITY, Target
from symeuler._rotations.geometry.vectors import X, Y, Z, dot, polar
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import PI, ZERO, Real, all_zero, atan2, rational, symbols, total
from symeuler._trusted.exact.signs import sign_if_constant
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import NUMBER_NAMES
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node, unbracketed

Factors = tuple[tuple[int, Node], ...]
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
TARGET_NAMES = (*_GATES, *_FORMS)  # no parameter may have one of these names
# These give way to a parameter of the same name.
QASM_GATES = {"id" if name == "I" else name.lower(): name for name in _GATES}
QASM_FORMS = {
    **{name: f"{name}(theta)" for name in ("rx", "ry", "rz")},
    **{name: f"{name}(lambda)" for name in ("P", "p", "phase", "u1")},
    **{name: f"{name}(theta, phi, lambda)" for name in ("u", "u3")},
    "u2": "u2(phi, lambda)",
    "u0": "u0(duration)",
    "r": "r(theta, phi)",
    "gphase": "gphase(gamma)",
}
_CALLS = {**_FORMS, **QASM_FORMS, **{name: f"{name}(A)" for name in OPERATIONS}}
_CALLS |= {f"R{k}": f"R{k}(t)" for k in range(3, limits.AXES + 1)}
_ARITIES = {name: form.count(",") + 1 for name, form in _CALLS.items()} | {"R": 2}
KNOWN_NAMES = {*_GATES, *QASM_GATES, *_CALLS}
_EXPECTED = "expected a rotation, such as H, Rx(pi/3), quat(1,2,3,4) or a matrix"


class TargetReader(NumberReader):
    """`uncertainty` is set if the numbers in the tree were floats: their rounding error."""

    def __init__(
        self,
        axes: AxisSet | None,
        values: Mapping[str, Real] | None = None,
        uncertainty: Real | None = None,
    ) -> None:
        super().__init__(values)
        self.axes = axes
        self.uncertainty = uncertainty
        self.measurements: list[tuple[Node, Measurement]] = []
        self._turns = 0
        self._unitaries = 0  # gates and 2×2 matrices read so far

    def target(self, node: Node) -> Target:
        return letters.multiplied(self._letters(node))

    def _letters(self, node: Node) -> list[Letter]:
        node = unbracketed(node)
        if isinstance(node, tree.Product):
            return self._product(node.factors, node)
        if rank(node, self.values) is Rank.MATRIX:
            return self._of_matrices(node)
        match node:
            case tree.Sum(((-1, _),)) | tree.Power():
                return self._composed(node)
            case tree.Name(name) | tree.Call(name) if name in self.values:
                raise node.span.error(f"{_EXPECTED}; {name} is the parameter")
            case tree.Name(name) if (gate := QASM_GATES.get(name, name)) in _GATES:
                self._unitaries += 1
                return self._counted([Fixed(_GATES[gate], gate)], node)
            case tree.Name(name) if name in _CALLS:
                raise node.span.error(f"{name} needs arguments, as in {_CALLS[name]}")
            case tree.Call(name, (argument,)) if name in OPERATIONS:
                return self._operated(name, argument, node)
            case tree.Call(name) if name in _CALLS:
                return self._counted(self._call_letters(node), node)
            case tree.Name(name) | tree.Call(name) if name not in NUMBER_NAMES:
                hint = "" if name in KNOWN_NAMES else suggestion(name, (*TARGET_NAMES, *OPERATIONS))
                raise node.span.error(
                    f"unknown target '{excerpt(name, 30)}'{hint or '; ' + _EXPECTED}"
                )
        raise node.span.error(_EXPECTED)

    def _composed(self, node: Node) -> list[Letter]:
        """A product, a power or a negative, each of whose parts is a target or a phase."""
        if isinstance(node, tree.Product):
            return letters.cancelled(x for pair in node.factors for x in self._factor(*pair))
        if isinstance(node, tree.Power):
            n = self.integer(node.exponent, "the power of a rotation")
            return self._counted(letters.power(self._letters(node.base), n), node, abs(n) > 1)
        return [_phase(PI), *self._letters(tree.children(node)[0])]

    def _product(self, factors: Factors, node: Node) -> list[Letter]:
        """Neighbouring matrices and numbers make one factor. A stray scale joins the first such."""
        ranks = [rank(factor, self.values) for _, factor in factors]
        if Rank.MATRIX not in ranks:
            return self._composed(node)
        if Rank.OTHER not in ranks:
            return self._of_matrices(node)
        runs: list[Factors] = []
        strays: Factors = ()
        first = None
        for _, group in groupby(range(len(factors)), lambda k: ranks[k] is Rank.OTHER):
            places = list(group)
            run, highest = tuple(factors[k] for k in places), max(ranks[k] for k in places)
            if highest is Rank.NUMBER and self._argument(tree.Product(run, span=node.span)) is None:
                strays += run
            elif highest is Rank.OTHER:
                runs += [(pair,) for pair in run]
            else:
                first = len(runs) if first is None and highest is Rank.MATRIX else first
                runs.append(run)
        count = len(self.measurements)
        parts = (_joined(run, strays if k == first else ()) for k, run in enumerate(runs))
        found = letters.cancelled(x for pair in parts for x in self._factor(*pair))
        regrouped = len(runs) < len(factors)  # then a measured part is no node of the given tree
        return self._as_one(found, count, node) if regrouped else found

    def _of_matrices(self, node: Node) -> list[Letter]:
        """Rotations are judged one by one, so that they cancel and take any power."""
        if not self._may_compose(node):
            return self._multiplied_out(node)
        count = len(self.measurements)
        try:
            return self._composed(node)
        except InputError:
            del self.measurements[count:]
            with suppress(InputError):
                return self._multiplied_out(node)
            raise

    def _may_compose(self, node: Node) -> bool:
        """Whether each number in it is a phase. A 3×3 matrix has none: its sign is its own."""
        match node:
            case tree.Product(factors):
                numbers = [f for _, f in factors if rank(f, self.values) is Rank.NUMBER]
                if not numbers:
                    return True
                if any(self._argument(number) is None for number in numbers):
                    return False
            case tree.Sum(((-1, _),)):
                pass
            case _:
                return isinstance(node, tree.Power)
        return all(len(n.items) == 2 for n in tree.descendants(node) if isinstance(n, tree.List))

    def _multiplied_out(self, node: Node) -> list[Letter]:
        entries, uncertainty = evaluated(node, self), self.uncertainty
        if uncertainty is None and entries.uncertainty is not None:
            uncertainty = rational(entries.uncertainty)
        try:
            target, measurement = matrix_targets.read(entries.rows, uncertainty)
        except matrix_targets.NotARotation as error:
            raise node.span.error(str(error)) from None
        if measurement:
            self.measurements.append((node, measurement))
        self._unitaries += target.signed
        return self._counted([Fixed(target, node)], node)

    def _operated(self, name: str, argument: Node, node: Node) -> list[Letter]:
        """What holds a gate or a 2×2 matrix is transposed as a unitary, and the rest as 3×3."""
        unitaries, count = self._unitaries, len(self.measurements)
        found = self._letters(argument)
        if name in ("inv", "adjoint"):
            return letters.inverse(found)
        if any(x.target().only_matrix for x in found):
            raise node.span.error(f"write out the {name} of a matrix with parameters")
        if self._unitaries > unitaries and all(x.target().signed for x in found):
            found = letters.transposed(found)
        else:
            found = [Fixed(replace(IDENTITY, signed=False), object()), *letters.inverse(found)]
        if name == "conj":
            found = letters.inverse(found)
        return self._as_one(found, count, node)  # a replacement does not show a matrix's size

    def _as_one(self, found: list[Letter], count: int, node: Node) -> list[Letter]:
        """One measurement of the node, in place of all but the first `count` of those made."""
        parts = [measurement for _, measurement in self.measurements[count:]]
        if not parts:
            return found
        target = rounded(letters.multiplied(found), parts[0].uncertainty)
        errors = total(m.uncertainty for m in parts), total(m.distance for m in parts)
        self.measurements[count:] = [(node, Measurement(target, *errors))]
        return [Fixed(target, node)]

    def _counted(self, found: list[Letter], node: Node, counts: bool = True) -> list[Letter]:
        self._turns += len(found) * counts
        if self._turns > limits.TURNS:
            raise node.span.error(f"a target may have at most {limits.TURNS:,} factors")
        return found

    def _argument(self, number: Node) -> Real | None:
        """The angle of a number of modulus 1."""
        value = self.complex(number)
        return atan2(value.im, value.re) if sign_if_constant(value.norm() - 1) == 0 else None

    def _factor(self, side: int, node: Node) -> list[Letter]:
        """A rotation, or a number of modulus 1 that multiplies a unitary."""
        if rank(node, self.values) is not Rank.NUMBER:
            found = self._letters(node)
        elif (angle := self._argument(node)) is not None:
            found = [_phase(angle)]
        else:
            raise node.span.error(f"{_EXPECTED}; a number may multiply one only as a phase")
        return found if side > 0 else letters.inverse(found)

    def _call_letters(self, node: tree.Call) -> list[Letter]:
        name, args = node.name, node.args
        if name == "euler":
            return self._euler(node)
        if len(args) != _ARITIES[name]:
            raise node.span.error(f"wrong number of arguments: write {_CALLS[name]}")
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
        if name == "U" or name in QASM_FORMS:
            self._unitaries += 1
            return _gate_letters(name.lower(), numbers)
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
        if int(name[1]) > (given := len(self.axes.units)):
            raise node.span.error(f"{name} turns about axis {name[1]}, and there are only {given}")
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


def _joined(run: Factors, scales: Factors) -> tuple[int, Node]:
    """One factor that stands where the run does: A/B*C is A/(1/C*B)."""
    side, whole = run[0][0], run + scales
    if len(whole) == 1:
        return run[0]
    if side < 0:
        whole = tuple((-power, factor) for power, factor in reversed(whole))
    return side, tree.Product(whole, span=run[0][1].span.to(run[-1][1].span))


def _gate_letters(name: str, angles: list[Real]) -> list[Letter]:
    """A gate with parameters, with the phase that Qiskit gives it."""
    match name, angles:
        case "rx" | "ry" | "rz", [theta]:
            return [turn(_AXES[name[1]], theta)]
        case "r", [theta, phi]:
            return [turn(Z, phi), turn(X, theta), turn(Z, -phi)]
        case "gphase", [gamma]:
            return [_phase(gamma)]
        case "u0", _:
            return []
        case _, [lam]:
            return [_phase(lam / 2), turn(Z, lam)]
    theta, phi, lam = [PI / 2, *angles][-3:]
    return [_phase((phi + lam) / 2), turn(Z, phi), turn(Y, theta), turn(Z, lam)]


def _phase(angle: Real) -> Letter:
    return Fixed(replace(IDENTITY, phase=angle), object()) if angle is not ZERO else turn(Z, ZERO)
