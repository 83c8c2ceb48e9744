"""A direction: a vector, or a qubit's state on the Bloch sphere."""

from __future__ import annotations

import re

from symeuler._input.values.numbers import NumberReader
from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.vectors import Vector, polar
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree

_KETS = {"0": "z", "1": "-z", "+": "x", "-": "-x", "+i": "y", "i": "y", "-i": "-y"}


def read_state(source: Source) -> Vector:
    """The unit vector. Two entries are the amplitudes of |0> and |1>."""
    if ket := re.fullmatch(r"\|\s*(.*?)\s*[>⟩]", source.text):
        label = ket[1].replace("−", "-")
        if label not in _KETS:
            raise InputError(
                f"unknown state '{excerpt(source.text)}'; the named ones are "
                "|0>, |1>, |+>, |->, |+i> and |-i>"
            )
        source = Source(_KETS[label])
    node = source.node
    if isinstance(node, tree.List) and len(node.items) == 2:
        if all(isinstance(x, tree.List) and len(x.items) == 2 for x in node.items):
            raise InputError("a state is a vector or a ket, and this is a 2x2 matrix")
        entries = (
            x.items[0] if isinstance(x, tree.List) and len(x.items) == 1 else x for x in node.items
        )
        a, b = map(NumberReader().complex, entries)
        overlap = a.conjugate() * b
        vector = 2 * overlap.re, 2 * overlap.im, a.norm() - b.norm()
    else:
        vector = source.vector()
    size, unit = polar(vector)
    if size.is_literally(0):
        raise InputError("a state is the zero vector, which has no direction")
    return unit
