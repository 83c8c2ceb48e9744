"""Read a direction, which is a vector or a qubit's state on the Bloch sphere."""

from __future__ import annotations

import re

from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.vectors import Vector, polar
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree

_KET = re.compile(r"\|\s*(?P<label>.*?)\s*[>⟩]")
_AXIS_OF_KET = {"0": "z", "1": "-z", "+": "x", "-": "-x", "+i": "y", "i": "y", "-i": "-y"}


def read_state(source: Source) -> Vector:
    """Return the unit vector of a named ket, of a vector, or of the amplitudes of |0> and |1>."""
    ket = _KET.fullmatch(source.text)
    if ket:
        label = ket["label"].replace("−", "-")
        if label not in _AXIS_OF_KET:
            raise InputError(
                f"unknown state '{excerpt(source.text)}'; the named ones are "
                "|0>, |1>, |+>, |->, |+i> and |-i>"
            )
        source = Source(_AXIS_OF_KET[label])
    node = source.node
    if isinstance(node, tree.List) and len(node.items) == 2:
        vector = _bloch_vector(*node.items)
    else:
        vector = source.vector()
    size, unit = polar(vector)
    if size.is_literally(0):
        raise InputError("a state is the zero vector, which has no direction")
    return unit


def _bloch_vector(first: tree.Node, second: tree.Node) -> Vector:
    """Return the Bloch vector of a|0> + b|1>, from the trees of a and b. It is not normalised."""
    if _is_pair(first) and _is_pair(second):
        raise InputError("a state is a vector or a ket, and this is a 2x2 matrix")
    reader = NumberReader()
    a = reader.complex(_amplitude(first))
    b = reader.complex(_amplitude(second))
    overlap = a.conjugate() * b
    return 2 * overlap.re, 2 * overlap.im, a.norm() - b.norm()


def _is_pair(node: tree.Node) -> bool:
    return isinstance(node, tree.List) and len(node.items) == 2


def _amplitude(entry: tree.Node) -> tree.Node:
    """Return the entry of a ket, without the brackets that it has as a row of a column matrix."""
    if isinstance(entry, tree.List) and len(entry.items) == 1:
        return entry.items[0]
    return entry
