"""A bound on the rounding error, which says which rows floats can settle.

Let u be the unit roundoff of the arithmetic, and v that of the input. `factor` reads each entry as
a decimal, which moves it by v at most, the nearest rotation by less than 3v, and `moved` by less
than 4v. In units of u, a unit quaternion is computed to within 40, its image between two frames to
within 12 more, and the two lengths under the arc tangent to within 3 more. An arc tangent is taken
to be good to 8. So θ, which doubles all that, is off by less than 126, and δ's multiples and the
comparison add less than 30.

An error in θ acts as one in the tolerance, and the outcome is monotone in that. So a row is settled
if its outcome is the same at both ends of the tolerance's range. Rows that doubles leave open are
tried in long doubles, which on some machines are no longer.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from symeuler._rotations.arrays.float_words import FloatSolver
from symeuler._rotations.arrays.stack import SURELY_NEAR, Array, Block, Stack

_ROUNDINGS = 256  # This is more than the 126 + 30 that are derived above.
_ROUNDED_UP = 1.01  # `factor` rounds `moved` up to three digits.
_WHOLE_IN_A_DOUBLE = 2**53  # A double holds every whole number below this.
# A phase this near to ±π/2 may be at the other end of its range, which negates the quaternion.
_PHASE_MARGIN = 1e-3
_PHASE_ROUNDINGS = 100  # The margin grows by so many roundoffs of the input.
_TURN_MARGIN = 1e-15  # This covers the rounding of 2π less an angle.


@dataclass(frozen=True)
class Decider:
    """A `Decider` gives the outcome of each row of a stack that floats can settle."""

    stack: Stack
    solver: FloatSolver
    su2: bool
    tolerance: np.longdouble
    is_default: bool  # if so, each row's tolerance grows by how far it was moved

    def outcomes(self, start: int, block: Block, thetas: Array) -> tuple[Array, Array]:
        """Return the outcomes of the block at `start`, and the numbers of the rows still open."""
        outcomes, is_settled = self._tried(block, thetas)
        open_rows = np.flatnonzero(~is_settled)
        if len(open_rows) > 0:
            finer_block = self.stack.block(start + open_rows, np.longdouble)
            finer_thetas = self.solver.euler_angles(finer_block.quaternions).thetas
            outcomes[open_rows], is_settled = self._tried(finer_block, finer_thetas)
            open_rows = open_rows[~is_settled]
        return outcomes, start + open_rows

    def _tried(self, block: Block, thetas: Array) -> tuple[Array, Array]:
        """Return the outcomes in the block's kind of float, and whether each is settled."""
        least_tolerance, greatest_tolerance = self._tolerances(block)
        least_turn, greatest_turn = self._turns(block)
        strict = self.solver.outcomes(thetas, greatest_turn, least_tolerance)
        lax = self.solver.outcomes(thetas, least_turn, greatest_tolerance)
        is_settled = (strict == lax) & (block.moved <= SURELY_NEAR) & (strict < _WHOLE_IN_A_DOUBLE)
        return np.where(is_settled, strict, 0).astype(np.int64), is_settled

    @property
    def _input_roundoff(self) -> float:
        """Return v, which is 0 for whole numbers."""
        dtype = self.stack.rows.dtype
        if dtype.kind in "fc":
            return float(np.finfo(dtype).eps) / 2
        return 0

    def _tolerances(self, block: Block) -> tuple[Array, Array]:
        """Return the two ends of the range of each row's tolerance, with the error in θ."""
        v = self._input_roundoff
        u = np.finfo(block.quaternions.dtype).eps / 2
        error = 3 * v + _ROUNDINGS * u
        least = np.full_like(block.quaternions[0], self.tolerance)
        greatest = least
        if self.is_default and self.stack.has_matrices:
            least = least + np.maximum(block.moved - error - v, 0)
            greatest = greatest + _ROUNDED_UP * (block.moved + error + v)
        return least - error, greatest + error

    def _turns(self, block: Block) -> tuple[Array, Array]:
        """Return the least and the greatest angle by which each row may turn.

        They differ only in SU(2), where the phase may leave the sign of the quaternion open.
        """
        w, x, y, z = block.quaternions
        size = np.sqrt(x * x + y * y + z * z)
        if not self.su2:
            turn = 2 * np.arctan(size / np.abs(w))
            return turn, turn
        assert block.phases is not None
        turn = 2 * np.arctan2(size, w)
        surely_inside = np.pi / 2 - _PHASE_MARGIN - _PHASE_ROUNDINGS * self._input_roundoff
        sign_is_open = np.abs(block.phases) > surely_inside
        other_turn = np.where(sign_is_open, 2 * np.pi - turn, turn)
        least = np.minimum(turn, other_turn) - _TURN_MARGIN * sign_is_open
        return least, np.maximum(turn, other_turn)
