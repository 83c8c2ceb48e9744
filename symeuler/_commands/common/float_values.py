"""This module evaluates a formula in floats at many points at once, for a figure."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from symeuler._commands.common.figure_style import Array
from symeuler._trusted.exact import Real, real, to_float


def _arccos(cosine: Array) -> Array:
    return np.arccos(np.clip(cosine, -1, 1))  # rounding may take it just past an end


_FUNCTIONS: Mapping[str, Callable[..., Array]] = {
    real.ADD: np.add,
    real.SUBTRACT: np.subtract,
    real.NEGATE: np.negative,
    real.MULTIPLY: np.multiply,
    real.COS: np.cos,
    real.SIN: np.sin,
    real.EXP: np.exp,
    real.LOG: np.log,
    real.ACOS: _arccos,
    real.ATAN2: np.arctan2,
    real.SIGN: np.sign,
}


def float_values(formula: Real, parameters: Mapping[str, Array]) -> Array:
    """Return the value at each point of the arrays, even if the formula is a constant."""
    done: dict[Real, Array] = {}
    for node in real.walk([formula]):
        args = [done[arg] for arg in node.args]
        function = node.entry_in(_FUNCTIONS)
        if function is not None:
            done[node] = function(*args)
        elif node.is_power:
            done[node] = np.power(args[0], node.numerator / node.denominator)
        elif node.is_symbol:
            done[node] = parameters[node.name]
        else:
            done[node] = to_float(node)
    [shape] = {np.shape(array) for array in parameters.values()}
    return np.broadcast_to(done[formula], shape)
