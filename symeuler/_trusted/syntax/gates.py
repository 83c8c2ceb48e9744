"""This is the table of the language's gates and turns, which targets and statements both follow.

A reader knows only the primitive rotations: the turns `Rx`, `Ry`, `Rz`, `R`, `R1`, `R2`, …, and
`quat`. Every other name is a product of those, with a phase.

To add a gate, give it a line in `GATES`. Every command then reads it.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.syntax.names import MATRIX_OPERATIONS, PAPER_MATRICES, function
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Call, Name, Node, Product, children


class Gate(NamedTuple):
    """A gate is e^(i·phase) times a product of primitive rotations, in which the last acts first.

    Without a phase it is only a rotation, and is not transposed as a unitary.
    """

    parameters: tuple[str, ...]
    factors: tuple[Call, ...]
    phase: Node | None


def _gate(rotation: str, phase: str | None, of: str = "") -> Gate:
    """Build a line of the table. `of` names the parameters."""
    product = parse(rotation)
    if not isinstance(product, Product):
        product = Product(((1, product),))
    factors = []
    for factor in children(product):
        assert isinstance(factor, Call)
        factors.append(factor)
    if phase is None:
        return Gate(tuple(of.split()), tuple(factors), None)
    return Gate(tuple(of.split()), tuple(factors), parse(phase))


_IDENTITY = "quat(1, 0, 0, 0)"
_PHASE_GATE = _gate("Rz(lambda)", "lambda/2", of="lambda")
_GENERAL_GATE = _gate("Rz(phi)*Ry(theta)*Rz(lambda)", "(phi + lambda)/2", of="theta phi lambda")

# Each gate has the phase that Qiskit gives it. One without parameters is read in lower case too,
# as in a circuit.
GATES = {
    "I": _gate(_IDENTITY, "0"),
    "X": _gate("quat(0, 1, 0, 0)", "pi/2"),
    "Y": _gate("quat(0, 0, 1, 0)", "pi/2"),
    "Z": _gate("quat(0, 0, 0, 1)", "pi/2"),
    "H": _gate("quat(0, 1, 0, 1)", "pi/2"),
    "S": _gate("quat(1, 0, 0, 1)", "pi/4"),
    "Sdg": _gate("quat(1, 0, 0, -1)", "-pi/4"),
    "T": _gate("Rz(pi/4)", "pi/8"),
    "Tdg": _gate("Rz(-pi/4)", "-pi/8"),
    "SX": _gate("quat(1, 1, 0, 0)", "pi/4"),
    "SXdg": _gate("quat(1, -1, 0, 0)", "-pi/4"),
    "U": _GENERAL_GATE,
    "u": _GENERAL_GATE,
    "u3": _GENERAL_GATE,
    "u2": _gate("Rz(phi)*Ry(pi/2)*Rz(lambda)", "(phi + lambda)/2", of="phi lambda"),
    "u1": _PHASE_GATE,
    "P": _PHASE_GATE,
    "p": _PHASE_GATE,
    "phase": _PHASE_GATE,
    "u0": _gate("Rz(0)", "0", of="duration"),
    "gphase": _gate("Rz(0)", "gamma", of="gamma"),
    "rx": _gate("Rx(theta)", "0", of="theta"),
    "ry": _gate("Ry(theta)", "0", of="theta"),
    "rz": _gate("Rz(theta)", "0", of="theta"),
    "r": _gate("Rz(phi)*Rx(theta)*Rz(-phi)", "0", of="theta phi"),
    "quat_xyzw": _gate("quat(w, x, y, z)", None, of="x y z w"),
}


def _qasm_spellings() -> dict[str, str]:
    """Return the name in `GATES` for each of OpenQASM's gates without parameters."""
    spellings = {}
    for name, gate in GATES.items():
        if name == "I":
            spellings["id"] = name
        elif not gate.parameters:
            spellings[name.lower()] = name
    return spellings


QASM_SPELLINGS = _qasm_spellings()

DIRECTIONS = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
COORDINATE_TURNS = {"Rx": DIRECTIONS["x"], "Ry": DIRECTIONS["y"], "Rz": DIRECTIONS["z"]}
AXIS_TURNS = {f"R{number}": number for number in range(1, limits.AXES + 1)}
# In a statement, R1 and R2 turn about these: the angular velocities of Z₁ and Z₂.
PAPER_AXES = {"R1": parse("[0, 0, -1]"), "R2": parse("[-1, 0, -rho]")}

ZERO_AXIS = "the axis of a turn is the zero vector; give it a direction"
ZERO_QUATERNION = "the zero quaternion is no rotation; the identity is quat(1,0,0,0)"
# The 3×3 matrices of R([x, y, z], t), by Rodrigues' formula, and of quat(w, x, y, z).
MATRIX_FORMS = {
    "R": function(
        "cos(t)*[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"
        " + sin(t)*sqrt(x^2 + y^2 + z^2)*[[0, -z, y], [z, 0, -x], [-y, x, 0]]/(x^2 + y^2 + z^2)"
        " + (1 - cos(t))*[[x*x, x*y, x*z], [x*y, y*y, y*z], [x*z, y*z, z*z]]/(x^2 + y^2 + z^2)",
        {"x^2 + y^2 + z^2 != 0": ZERO_AXIS},
        of="x y z t",
    ),
    "quat": function(
        "[[w^2 + x^2 - y^2 - z^2, 2*(x*y - w*z), 2*(x*z + w*y)],"
        " [2*(x*y + w*z), w^2 - x^2 + y^2 - z^2, 2*(y*z - w*x)],"
        " [2*(x*z - w*y), 2*(y*z + w*x), w^2 - x^2 - y^2 + z^2]]/(w^2 + x^2 + y^2 + z^2)",
        {"w^2 + x^2 + y^2 + z^2 != 0": ZERO_QUATERNION},
        of="w x y z",
    ),
}


class Usage(NamedTuple):
    """A message shows the `example` to someone who gave another number of arguments."""

    arguments: int
    example: str


def _is_called_in_qasm(gate: Gate) -> bool:
    return len(gate.parameters) > 0 and gate.phase is not None


def _usages() -> dict[str, Usage]:
    """Return the usage of each rotation that is called with arguments."""
    usages = {name: Usage(1, f"{name}(t)") for name in (*COORDINATE_TURNS, *AXIS_TURNS)}
    usages["R"] = Usage(2, "R([1,2,2], t)")
    usages["quat"] = Usage(4, "quat(w, x, y, z)")
    usages["euler"] = Usage(4, "euler(zyz, a, b, c)")
    for name, gate in GATES.items():
        if gate.parameters:
            usages[name] = Usage(len(gate.parameters), f"{name}({', '.join(gate.parameters)})")
    return usages


USAGES = _usages()
ROTATION_NAMES = frozenset((*GATES, *QASM_SPELLINGS, *USAGES))
TARGET_WORDS = frozenset((*ROTATION_NAMES, *MATRIX_OPERATIONS, *PAPER_MATRICES))
# A line of a circuit may begin with one of these.
QASM_NAMES = (*QASM_SPELLINGS, *(name for name, gate in GATES.items() if _is_called_in_qasm(gate)))

# No parameter of a target may have one of these names. The list is closed: any other gate gives
# way to a parameter of its name, so that a new gate breaks nobody's target.
RESERVED_IN_TARGETS = (
    "I", "X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg", "SX", "SXdg",
    "Rx", "Ry", "Rz", "R1", "R2", "R", "U", "quat", "quat_xyzw", "euler",
)  # fmt: skip


class AppliedGate(NamedTuple):
    """A gate is applied to one tree for each of its parameters."""

    gate: Gate
    arguments: tuple[Node, ...]


def applied_gate(node: Name | Call) -> AppliedGate | None:
    """Return the gate that one of `ROTATION_NAMES` stands for, or None for a primitive rotation.

    Either way, a wrong number of arguments is refused.
    """
    name = QASM_SPELLINGS.get(node.name, node.name)
    if isinstance(node, Name):
        if name in USAGES:
            raise node.span.error(f"{name} needs arguments, as in {USAGES[name].example}")
        return AppliedGate(GATES[name], ())
    if name not in USAGES:
        raise node.span.error(f"the gate {node.name} takes no arguments")
    if name == "euler":
        return _euler(node)
    if len(node.args) != USAGES[name].arguments:
        raise node.span.error(f"wrong number of arguments: write {USAGES[name].example}")
    if name in GATES:
        return AppliedGate(GATES[name], node.args)
    return None


def _is_euler_order(order: str) -> bool:
    axes = order.lower()
    if not 1 <= len(axes) <= 3 or not set(axes) <= set(DIRECTIONS):
        return False
    if order not in (axes, axes.upper()):
        return False
    return all(first != second for first, second in pairwise(axes))


def _euler(call: Call) -> AppliedGate:
    """Read euler(zyz, a, b, c) as SciPy does: fixed axes in lower case, moving ones in upper."""
    order = ""
    if call.args and isinstance(call.args[0], Name):
        order = call.args[0].name
    if not _is_euler_order(order):
        raise call.span.error(
            "euler begins with up to three axes, each unlike the one before: all in lower case "
            "for fixed axes (zyz), or all in upper case for moving axes (ZYZ)"
        )
    angles = call.args[1:]
    if len(angles) != len(order):
        raise call.span.error(f"euler({order}, ...) takes one angle for each of its axes")
    parameters = ("a", "b", "c")[: len(order)]
    turns = []
    for axis, parameter in zip(order.lower(), parameters, strict=True):
        turns.append(Call(f"R{axis}", (Name(parameter),)))
    if order.islower():  # about fixed axes the first turn acts first, so it stands last
        turns.reverse()
    return AppliedGate(Gate(parameters, tuple(turns), None), angles)
