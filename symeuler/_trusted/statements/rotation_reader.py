"""The second reader adds the paper's names, gates and turns, and the exponential of a matrix.

In a statement every gate is its 3×3 rotation matrix, so its phase plays no part.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from symeuler._trusted import matrices
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel.axioms import cos, sin
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, RHO, ZERO, Poly, variable
from symeuler._trusted.statements import exponentials
from symeuler._trusted.statements.statement_reader import DECLARE_IT, StatementReader
from symeuler._trusted.statements.term_values import (
    IMAGINARY_UNIT,
    TermMatrix,
    Value,
    as_matrix,
    entries_of,
    entrywise,
    has_shape,
    holds_i,
    real_and_imaginary,
)
from symeuler._trusted.syntax import gates, tree
from symeuler._trusted.syntax.names import (
    PAPER_MATRICES,
    PAPER_NUMBERS,
    RESERVED_IN_STATEMENTS,
    require_arguments,
)
from symeuler._trusted.syntax.tree import Call, Name, Node, unbracketed

[_RHO] = RHO.atoms
[_DELTA] = DELTA.atoms
[_KBAR] = KBAR.atoms
_GENERATORS = ("Z1", "Z2", "S12", "S13", "S23")
# OpenQASM calls some gates x, t or h, but someone who writes x*y == y*x means no gates.
_LETTER_GATES = frozenset(name for name in gates.QASM_SPELLINGS if len(name) == 1)
_NO_GENERATOR = (
    "exp of a matrix needs a skew-symmetric 3x3 one, as in exp(Z2*t), or a 2x2 one in su(2): "
    "anti-Hermitian and of trace 0, as in exp(-i*t*[[0,1],[1,0]])"
)


@cache
def _paper_values() -> dict[str, Value]:
    """Return the paper's names as terms in the statement's own ρ."""
    values: dict[str, Value] = {"rho": RHO, "delta": DELTA, "kbar": KBAR}
    for name, definition in (PAPER_NUMBERS | PAPER_MATRICES).items():
        values[name] = StatementReader(values).value(definition)
    return values


def names_of_rho(rho: Poly, delta: Poly, kbar: Poly) -> dict[str, Value]:
    """Return those of the paper's names that depend on ρ, given ρ with its δ and its k̄."""

    def at_this_rho(term: Poly) -> Poly:
        return term.substituted({_RHO: rho, _DELTA: delta, _KBAR: kbar})

    found = {}
    for name, value in _paper_values().items():
        if any(entry.atoms for entry in entries_of(value)):
            found[name] = entrywise(at_this_rho, value)
    return found


class RotationReader(StatementReader):
    """A variable, real or whole, hides a gate of its name."""

    def __init__(self, reals: Iterable[str] = (), integers: Iterable[str] = ()) -> None:
        super().__init__({**_paper_values(), "i": IMAGINARY_UNIT})
        self.names |= {name: variable(name) for name in reals}
        self.names |= {name: variable(name, integer=True) for name in integers}
        self.functions += tuple(gates.USAGES)
        self.has_a_gate = False  # whether a gate was read, and so lost its phase
        self.sequence_names: set[str] = set()  # of the user's own, each of which hides a gate
        self._reads_letter_gates = False

    def is_named_rotation(self, node: Node) -> bool:
        """Say whether the node is a gate, a turn or a quaternion that nothing hides."""
        if isinstance(node, Call):
            return node.name in gates.USAGES and node.name not in self.sequence_names
        if not isinstance(node, Name) or node.name in self.names:
            return False
        if node.name in _LETTER_GATES:
            return self._reads_letter_gates
        return node.name in gates.ROTATION_NAMES and node.name not in gates.USAGES

    def look_for_rotations(self, statements: Iterable[Node]) -> None:
        """Read x, t and the like as gates, if these statements name a rotation in another way."""
        for statement in statements:
            if any(map(self.is_named_rotation, tree.descendants(statement))):
                self._reads_letter_gates = True

    def is_plainly_a_rotation(self, node: Node) -> bool:
        """Say whether the form of the node shows that, if it is 3×3, it is a rotation."""
        match unbracketed(node):
            case tree.Product(factors):
                return all(self.is_plainly_a_rotation(factor) for _, factor in factors)
            case tree.Power(inner):
                return self.is_plainly_a_rotation(inner)
            case Call("transpose" | "inv", (inner,)):
                return self.is_plainly_a_rotation(inner)
            case Call("exp", (exponent,)):  # it must not be the exponential of a number
                return any(self._is_a_generator(factor) for _, factor in tree.factors_of(exponent))
        return self.is_named_rotation(unbracketed(node))

    def _is_a_generator(self, node: Node) -> bool:
        if not isinstance(node, Name) or node.name not in _GENERATORS:
            return False
        return has_shape(self.names[node.name], 3, 3)  # a Subs may have put a number in its place

    def _inverse(self, value: Value, node: Node) -> Value:
        if has_shape(value, 3, 3) and self.is_plainly_a_rotation(node):
            return matrices.transpose(as_matrix(value))
        return super()._inverse(value, node)

    # Names, and why one cannot be used

    def _name(self, node: Name) -> Value:
        if not self.is_named_rotation(node):
            return super()._name(node)
        if node.name != "I":
            self.has_a_gate = True
        return _fixed_gate(gates.QASM_SPELLINGS.get(node.name, node.name))

    def _why_no_value(self, function: str) -> str:
        reason = super()._why_no_value(function)
        if function in gates.USAGES and function not in self.sequence_names:
            reason = f"{function} needs arguments, as in {gates.USAGES[function].example}"
        if function in RESERVED_IN_STATEMENTS:
            return reason
        return f"unknown name '{function}'; {DECLARE_IT}. Otherwise, {reason}"

    def _misfit(self, node: Node, message: str) -> InputError:
        """Point at a gate in the node, since that may have been meant as a variable."""
        names = [part for part in tree.descendants(node) if isinstance(part, Name)]
        suspects = [name for name in names if name.name != "I" and self.is_named_rotation(name)]
        for suspect in suspects:
            if suspect.name in _LETTER_GATES:
                return suspect.span.error(f"unknown name '{suspect.name}'; {DECLARE_IT}")
        if suspects:
            name = suspects[0].name
            message += f". {name} is a gate, and so a 3x3 matrix, unless you {DECLARE_IT}"
        return node.span.error(message)

    # Gates and turns

    def _call(self, node: Call) -> Value:
        """Read exp, a gate or a turn, and leave any other call to the first reader."""
        if node.name == "exp":
            return self._exponential(node)
        if node.name not in gates.USAGES:
            return super()._call(node)
        applied = gates.applied_gate(node)
        if applied is not None:
            if applied.gate.phase is not None:
                self.has_a_gate = True
            return self.gate_matrix(applied, node)
        if node.name == "R":
            axis, angle = node.args
            return self._primitive_rotation("R", [*self.axis(axis), self.scalar(angle)], node)
        if node.name in gates.AXIS_TURNS:
            return self._turn_about_a_paper_axis(node)
        return self._primitive_rotation(node.name, [self.scalar(arg) for arg in node.args], node)

    def gate_matrix(self, applied: gates.AppliedGate, node: Node) -> TermMatrix:
        """Return the product of the primitive rotations that a gate is made of."""
        gate, arguments = applied
        named = dict(zip(gate.parameters, map(self.scalar, arguments), strict=True))
        result: Value = ONE
        for factor in gate.factors:
            numbers = [self._defined(arg, named, node) for arg in factor.args]
            rotation = self._primitive_rotation(factor.name, numbers, node)
            result = self._product(result, rotation, node)
        return as_matrix(result)

    def _primitive_rotation(self, name: str, numbers: list[Poly], node: Node) -> Value:
        if name in gates.COORDINATE_TURNS:
            [angle] = numbers
            return exponentials.rodrigues(exponentials.skew(gates.COORDINATE_TURNS[name]), angle)
        form = gates.MATRIX_FORMS[name]
        assert form.definition is not None
        named = self._in_domain(form, tuple(numbers), node)
        return self._defined_value(form.definition, named, node)

    def axis(self, node: Node) -> list[Poly]:
        """Read a vector, in which x, y and z are directions unless they are variables."""
        directions: dict[str, Value] = {}
        for name, direction in gates.DIRECTIONS.items():
            directions[name] = tuple((Poly.of(entry),) for entry in direction)
        if isinstance(node, Name) and node.name in directions:  # no number is an axis
            value = directions[node.name]
        else:
            value = self._with(directions | self.names, node)
        if not (has_shape(value, 3, 1) or has_shape(value, 1, 3)):
            raise node.span.error("expected a vector, such as [1, 0, sqrt(3)] or -y")
        return [self._real(entry, node) for entry in entries_of(value)]

    def _turn_about_a_paper_axis(self, node: Call) -> Value:
        if node.name not in gates.PAPER_AXES:
            raise node.span.error(
                f"{node.name} turns about axis {gates.AXIS_TURNS[node.name]}, "
                "and a statement has only the paper's two axes"
            )
        rho = self._real(self.names["rho"], node)
        axis = self._defined_value(gates.PAPER_AXES[node.name], {"rho": rho}, node)
        return self._primitive_rotation("R", [*entries_of(axis), self.scalar(node.args[0])], node)

    # Exponentials

    def _exponential(self, node: Call) -> Value:
        """Read exp of a number, or of K·t for a matrix K. The numbers in the product make t."""
        require_arguments(node, 1)
        generator: Value = ONE
        time: Value = ONE
        for side, factor in tree.factors_of(node.args[0]):
            value = self.value(factor)
            if side < 0:
                value = self._inverse(value, factor)
            if isinstance(value, Poly):
                time = self._product(time, value, node)
            else:
                generator = self._product(generator, value, node)
        real, imaginary = real_and_imaginary(self._number(time, node))
        if isinstance(generator, Poly):
            return self._complex_exponential(real, imaginary, node)
        if imaginary == ZERO:
            return self._matrix_exponential(generator, real, node)
        if real == ZERO:
            generator = self._product(IMAGINARY_UNIT, generator, node)
            return self._matrix_exponential(as_matrix(generator), imaginary, node)
        return self._matrix_exponential(as_matrix(self._product(time, generator, node)), ONE, node)

    def _complex_exponential(self, real: Poly, imaginary: Poly, node: Node) -> Poly:
        if imaginary == ZERO:
            return self._applied("exp", node, real)
        phase = cos(imaginary) + IMAGINARY_UNIT * sin(imaginary)
        if real == ZERO:
            return phase
        return self._applied("exp", node, real) * phase

    def _matrix_exponential(self, generator: TermMatrix, time: Poly, node: Node) -> TermMatrix:
        """Return exp(time·generator), by Rodrigues' formula or by Euler's."""
        if exponentials.is_in_so3(generator) and not holds_i(generator):
            speed = self._speed(generator, node)
            unit = matrices.scaled(generator, self._reciprocal(speed, node))
            return exponentials.rodrigues(unit, time * speed)
        if not exponentials.is_in_su2(generator):
            raise self._misfit(node, _NO_GENERATOR)
        generator, factor = exponentials.without_common_factor(generator)
        square = self._real(exponentials.squared_speed(generator), node)
        if square == ZERO:
            return exponentials.euler_formula(generator, ZERO)
        root = exponentials.rational_root(square)
        if root is None:
            root = self._speed(generator, node)
        unit = matrices.scaled(generator, self._reciprocal(root, node))
        return exponentials.euler_formula(unit, time * factor * root)

    def _speed(self, generator: TermMatrix, node: Node) -> Poly:
        square = self._real(exponentials.squared_speed(generator), node)
        return self._simplified("sqrt", square, self._primitive("sqrt", square, node))


@cache
def _fixed_gate(name: str) -> TermMatrix:
    """Return the matrix of a gate without parameters."""
    return RotationReader().gate_matrix(gates.AppliedGate(gates.GATES[name], ()), Name(name))
