"""`factor_array` gives floats for a whole stack of rotations, with exact counts."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from symeuler._commands.common.public_axes import Axes, checked_axes, with_letters_read
from symeuler._commands.common.shape_letters import names_euler_angles
from symeuler._commands.factor.factor import NEEDS_A_SHAPE, ask, is_su2, read_tolerance
from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.measured import default_tolerance
from symeuler._input.values.range_reading import read_limits
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.joints import JointLimit
from symeuler._rotations.pair.answer import Answer
from symeuler._rotations.solving import chosen_answer, count
from symeuler._trusted.errors import InputError, Undecided, counted
from symeuler._trusted.exact import PI, ZERO, to_float
from symeuler._trusted.exact.functions import lesser
from symeuler._trusted.limits import ARRAY_ANGLES, work_limit

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from symeuler._rotations.arrays.error_bound import Decider
    from symeuler._rotations.arrays.float_words import FloatSolver
    from symeuler._rotations.arrays.stack import Stack
    from symeuler._rotations.arrays.stack_solving import StackWords

_KEPT_SOLVERS = 16  # Each takes some exact arithmetic to set up.
_DIGITS = 15  # The exact solver asks for a number of digits, though none is printed here.


@dataclass(frozen=True, eq=False, repr=False)
class FactorArray:
    """A `FactorArray` has a word for each row, from left to right, and 0 past its end.

    Each field has the leading shape of the stack. `axis`, `angle` and `time` have one more
    dimension, whose length is the largest `count`. A row that a fixed shape has not `reached` holds
    the nearest word. `phase` is None, but for the group su2.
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
        longest = counted(self.axis.shape[-1], "factor")
        return f"<FactorArray of {counted(self.count.size, 'row')}, with up to {longest}>"


@lru_cache(maxsize=_KEPT_SOLVERS)
def _solver(axes: AxisSet, shape: str | None, is_euler: bool) -> FloatSolver:
    """Return the solver in floats for a fixed shape, or else for the shortest words."""
    from symeuler._rotations.arrays.float_chains import FloatChainSolver
    from symeuler._rotations.arrays.float_pairs import FloatPairSolver

    if shape is not None:
        return FloatChainSolver(axes, shape, is_euler)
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
    limits: tuple[JointLimit, ...] | None = None
    _known: dict[bytes, int] = field(default_factory=dict, init=False)

    def of_row(self, row: int) -> int:
        """Return the row's count or, for a fixed shape, 1 if that reaches it and 0 if not."""
        key = self.stack.rows[row].tobytes()
        if key not in self._known:
            place = self.stack.place_of(row)
            try:
                self._known[key] = self._solved(self.stack.given[place])
            except (InputError, Undecided) as error:
                raise type(error)(f"row {place}: {error}") from None
        return self._known[key]

    def _solved(self, target: object) -> int:
        question = ask(target, self.axes, self.group, self.tolerance, shape=self.shape)
        if self.shape is None:
            # A count past the limit is refused anyway, and might not fit in an array.
            return min(count(question), ARRAY_ANGLES + 1)
        if isinstance(chosen_answer(replace(question, limits=self.limits), _DIGITS, False), Answer):
            return 1
        return 0


def _decider(
    stack: Stack, solver: FloatSolver, axes: Axes, su2: bool, tolerance: object
) -> tuple[Decider, float]:
    """Return what decides the rows in floats, and the angle that counts as their noise."""
    from symeuler._rotations.arrays.error_bound import Decider
    from symeuler._rotations.arrays.float_angles import wide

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
    return Decider(stack, solver, su2, float_tolerance, is_default), noise


def _placed_words(
    decider: Decider,
    exact: _ExactOutcomes,
    noise: float,
    near: object,
    limits: object,
    continuous: bool,
    signed: bool,
) -> StackWords:
    """Return the words of a fixed shape that are near these angles, and within these limits."""
    import numpy as np

    from symeuler._input.objects.rotation_stacks import read_angle_rows
    from symeuler._rotations.arrays.float_chains import FloatChainSolver
    from symeuler._rotations.arrays.stack_placing import Placing, StackPlacer

    solver = decider.solver
    if not isinstance(solver, FloatChainSolver):
        raise InputError(NEEDS_A_SHAPE)
    length = len(solver.shape)
    paths = decider.stack.leading_shape
    path_length = 1
    if continuous and paths:
        paths, path_length = paths[:-1], paths[-1]
    placing = Placing(None, None, path_length)
    if near is not None:
        placing = placing._replace(near=read_angle_rows(near, paths, length).T)
    limited = exact
    if limits is not None:
        if solver.has_parallel_neighbours:
            raise InputError("factor_array has no limits for parallel neighbours; use batch")
        ranges = read_limits(limits, length)
        limited = replace(exact, limits=ranges)
        ends = [[to_float(low), to_float(high)] for low, high in ranges]
        placing = placing._replace(limits=np.array(ends))
    return StackPlacer(decider, solver, placing, noise).words(exact.of_row, limited.of_row, signed)


def factor_array(
    rotations: Any,
    axes: Axes | None = None,
    *,
    shape: str | int | None = None,
    near: object = None,
    limits: object = None,
    continuous: bool = False,
    signed: bool = False,
    tolerance: object = None,
    group: str = "so3",
    work: int | None = None,
) -> FactorArray:
    """Factor each row of a stacked SciPy `Rotation`, or of a …×3×3 or …×2×2 array.

    Each row gets the count that `factor` gives it, and angles in floats that multiply back to
    within 1e-13 beyond the tolerance. With more than two axes, give a `shape`. With `continuous`,
    the rows along the last leading dimension are a path: each word is the nearest to the one
    before, and the first to `near`, which may be a stack. The other options are those of `factor`.

    >>> import numpy as np
    >>> words = factor_array([np.eye(3), np.diag([1.0, -1, -1])], Axes.from_angle("30deg"))
    >>> words.count, words.axis[1]
    (array([0, 5]), array([2, 1, 2, 1, 2], dtype=int8))
    """
    import numpy as np

    from symeuler._input.objects.rotation_stacks import read_stack
    from symeuler._rotations.arrays.stack_solving import words_for

    with work_limit(work), np.errstate(all="ignore"):
        is_euler = names_euler_angles(shape)
        axes, shape = with_letters_read(axes, shape)
        axes = checked_axes(axes)
        stack = read_stack(rotations)
        su2 = is_su2(group)
        if su2 and not stack.is_unitary:
            raise InputError("a rotation has no sign, so for the group su2 give an N×2×2 array")
        chain = None
        if shape is not None:
            chain = checked_shape(shape, len(axes._all.units))
        solver = _solver(axes._all, chain, is_euler)

        decider, noise = _decider(stack, solver, axes, su2, tolerance)
        exact = _ExactOutcomes(stack, axes, group, tolerance, chain)
        if continuous or near is not None or limits is not None:
            words = _placed_words(decider, exact, noise, near, limits, continuous, bool(signed))
        else:
            words = words_for(decider, exact.of_row, chain, bool(signed), noise)
        words = words.reshaped(stack.leading_shape)
        return FactorArray(
            words.counts, words.axis, words.angle, words.reached, words.phases, solver.paces
        )
