"""`factor_array`: floats for a whole stack of rotations, with exact counts."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.factor.factor import ask, is_su2, read_tolerance
from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.measured import default_tolerance
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.pair.answer import Answer
from symeuler._rotations.solving import answer_to, count
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, counted
from symeuler._trusted.exact import PI, ZERO
from symeuler._trusted.exact.functions import lesser
from symeuler._trusted.limits import work_limit

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from symeuler._rotations.arrays.float_words import Words


@dataclass(frozen=True, eq=False, repr=False)
class FactorArray:
    """A word for each of N rows, from left to right, and 0 past its end.

    `axis`, `angle` and `time` are N×s, where s is the largest `count`. A row that a fixed shape has
    not `reached` holds the nearest word. `phase` is None, but for the group su2.
    """

    count: NDArray[np.int64]
    axis: NDArray[np.int8]
    angle: NDArray[np.float64]
    reached: NDArray[np.bool_]
    phase: NDArray[np.float64] | None
    _paces: NDArray[np.float64]

    @cached_property
    def time(self) -> NDArray[np.float64]:
        return self.angle * self._paces[self.axis]

    def __len__(self) -> int:
        return len(self.count)

    def __repr__(self) -> str:
        longest = counted(self.axis.shape[1], "factor")
        return f"<FactorArray of {counted(len(self), 'row')}, with up to {longest}>"


@lru_cache(maxsize=16)
def _words(axes: AxisSet, shape: str | None) -> Words:
    from symeuler._rotations.arrays.float_words import Chained, Shortest

    if shape is None and len(axes.units) > 2:
        raise InputError(
            "factor_array needs two axes, or a shape; for more in any order, use batch"
        )
    return Chained(axes, shape) if shape else Shortest(axes.pair)


def factor_array(
    rotations: Any,
    axes: Axes,
    *,
    shape: str | int | None = None,
    signed: bool = False,
    tolerance: object = None,
    group: str = "so3",
    work: int | None = None,
) -> FactorArray:
    """`factor` for a stacked SciPy `Rotation`, or an N×3×3 or N×2×2 array. It needs NumPy.

    Each row gets the count that `factor` gives it, and angles in floats that multiply back to
    within 1e-13 beyond the tolerance. With more than two axes, give a `shape`.

    >>> import numpy as np
    >>> words = factor_array([np.eye(3), np.diag([1.0, -1, -1])], Axes.from_angle("30deg"))
    >>> words.count, words.axis[1]
    (array([0, 5]), array([2, 1, 2, 1, 2], dtype=int8))
    """
    try:
        import numpy as np
    except ImportError:
        raise InputError(
            'factor_array needs NumPy: run pip install ".[array]" in the checkout'
        ) from None
    from symeuler._rotations.arrays.error_bound import Decider
    from symeuler._rotations.arrays.float_words import wide
    from symeuler._rotations.arrays.stack import Stack
    from symeuler._rotations.arrays.stack_solving import words_for

    with work_limit(work), np.errstate(all="ignore"):
        axes, stack, su2 = checked_axes(axes), Stack.of(rotations), is_su2(group)
        if su2 and not stack.is_unitary:
            raise InputError("a rotation has no sign, so for the group su2 give an N×2×2 array")
        chain = None if shape is None else checked_shape(shape, len(axes._all.units))
        words = _words(axes._all, chain)
        known = [h for h in (stack.uncertainty, axes._uncertainty) if h is not None]
        default = default_tolerance(max(known)) if known else ZERO
        allowed = default if tolerance is None else read_tolerance(tolerance)
        limit = wide(lesser(allowed, 4 * PI))
        decider = Decider(stack, words, su2, limit, tolerance is None and bool(known))
        exact: dict[bytes, int] = {}

        def exactly(row: int) -> int:
            if (key := stack.rows[row].tobytes()) not in exact:
                try:
                    question = ask(stack.given[row], axes, group, tolerance, shape=chain)
                    found = (
                        isinstance(answer_to(question, 15), Answer) if chain else count(question)
                    )
                except (InputError, Undecided) as error:
                    raise type(error)(f"row {row}: {error}") from None
                exact[key] = min(found, limits.ARRAY_ANGLES + 1)
            return exact[key]

        noise = float(min(limit, wide(default)))
        return FactorArray(*words_for(decider, exactly, chain, bool(signed), noise), words.paces)
