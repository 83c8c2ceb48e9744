"""`factor_array` gives floats for a whole stack of rotations, with exact counts."""

from __future__ import annotations

from dataclasses import dataclass, field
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

    from symeuler._rotations.arrays.float_words import FloatSolver
    from symeuler._rotations.arrays.stack import Stack

_KEPT_SOLVERS = 16  # Each takes some exact arithmetic to set up.
_DIGITS = 15  # The exact solver asks for a number of digits, though none is printed here.


@dataclass(frozen=True, eq=False, repr=False)
class FactorArray:
    """A `FactorArray` has a word for each of N rows, from left to right, and 0 past its end.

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
        """Return how long each factor takes, at the speed of its axis."""
        return self.angle * self._paces[self.axis]

    def __len__(self) -> int:
        return len(self.count)

    def __repr__(self) -> str:
        longest = counted(self.axis.shape[1], "factor")
        return f"<FactorArray of {counted(len(self), 'row')}, with up to {longest}>"


@lru_cache(maxsize=_KEPT_SOLVERS)
def _solver(axes: AxisSet, shape: str | None) -> FloatSolver:
    """Return the solver in floats for a fixed shape, or else for the shortest words."""
    from symeuler._rotations.arrays.float_chains import FloatChainSolver
    from symeuler._rotations.arrays.float_pairs import FloatPairSolver

    if shape is not None:
        return FloatChainSolver(axes, shape)
    if len(axes.units) > 2:
        raise InputError(
            "factor_array needs two axes, or a shape; for more in any order, use batch"
        )
    return FloatPairSolver(axes.pair)


@dataclass
class _ExactOutcomes:
    """`_ExactOutcomes` asks the exact solver about rows, once for each distinct one."""

    stack: Stack
    axes: Axes
    group: str
    tolerance: object
    shape: str | None
    _known: dict[bytes, int] = field(default_factory=dict)

    def of_row(self, row: int) -> int:
        """Return the row's count or, for a fixed shape, 1 if that reaches it and 0 if not."""
        key = self.stack.rows[row].tobytes()
        if key not in self._known:
            try:
                self._known[key] = self._solved(self.stack.given[row])
            except (InputError, Undecided) as error:
                raise type(error)(f"row {row}: {error}") from None
        return self._known[key]

    def _solved(self, target: object) -> int:
        question = ask(target, self.axes, self.group, self.tolerance, shape=self.shape)
        if self.shape is None:
            # A count past the limit is refused anyway, and might not fit in an array.
            return min(count(question), limits.ARRAY_ANGLES + 1)
        if isinstance(answer_to(question, _DIGITS), Answer):
            return 1
        return 0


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
    """Factor each row of a stacked SciPy `Rotation`, or of an N×3×3 or N×2×2 array.

    Each row gets the count that `factor` gives it, and angles in floats that multiply back to
    within 1e-13 beyond the tolerance. With more than two axes, give a `shape`.

    >>> import numpy as np
    >>> words = factor_array([np.eye(3), np.diag([1.0, -1, -1])], Axes.from_angle("30deg"))
    >>> words.count, words.axis[1]
    (array([0, 5]), array([2, 1, 2, 1, 2], dtype=int8))
    """
    import numpy as np

    from symeuler._input.objects.rotation_stacks import read_stack
    from symeuler._rotations.arrays.error_bound import Decider
    from symeuler._rotations.arrays.float_angles import wide
    from symeuler._rotations.arrays.stack_solving import words_for

    with work_limit(work), np.errstate(all="ignore"):
        axes = checked_axes(axes)
        stack = read_stack(rotations)
        su2 = is_su2(group)
        if su2 and not stack.is_unitary:
            raise InputError("a rotation has no sign, so for the group su2 give an N×2×2 array")
        chain = None
        if shape is not None:
            chain = checked_shape(shape, len(axes._all.units))
        solver = _solver(axes._all, chain)

        uncertainties = [h for h in (stack.uncertainty, axes._uncertainty) if h is not None]
        default = ZERO
        if uncertainties:
            default = default_tolerance(max(uncertainties))
        allowed = default
        if tolerance is not None:
            allowed = read_tolerance(tolerance)
        float_tolerance = wide(lesser(allowed, 4 * PI))  # Any greater one allows no more.
        is_default = tolerance is None and bool(uncertainties)
        noise = float(min(float_tolerance, wide(default)))

        decider = Decider(stack, solver, su2, float_tolerance, is_default)
        exact = _ExactOutcomes(stack, axes, group, tolerance, chain)
        words = words_for(decider, exact.of_row, chain, bool(signed), noise)
        return FactorArray(
            words.counts, words.axis, words.angle, words.reached, words.phases, solver.paces
        )
