"""Which rows floats can settle.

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

from symeuler._rotations.arrays.float_words import Words
from symeuler._rotations.arrays.stack import SURELY_NEAR, Array, Block, Stack

_ROUNDINGS = 256
_ROUNDED_UP = 1.01  # `factor` takes `moved` to three digits


@dataclass(frozen=True)
class Decider:
    stack: Stack
    words: Words
    su2: bool
    tolerance: np.longdouble
    is_default: bool  # if so, each row's tolerance grows by how far it was moved

    def _tried(self, block: Block, thetas: Array) -> tuple[Array, Array]:
        (w, *vector), kind = block.quaternions, block.quaternions.dtype
        given = self.stack.rows.dtype
        read = float(np.finfo(given).eps) / 2 if given.kind in "fc" else 0
        error = 3 * read + _ROUNDINGS * np.finfo(kind).eps / 2
        low = high = np.full_like(w, self.tolerance)
        if self.is_default and self.stack.rows.ndim > 2:
            low = low + np.maximum(block.moved - error - read, 0)
            high = high + _ROUNDED_UP * (block.moved + error + read)
        size = np.sqrt(sum(x * x for x in vector))
        turns = [2 * (np.arctan2(size, w) if self.su2 else np.arctan(size / np.abs(w)))] * 2
        if self.su2 and block.phases is not None:  # at the end of its range, the sign is open
            is_open = np.abs(block.phases) > np.pi / 2 - 1e-3 - 100 * read
            other = np.where(is_open, 2 * np.pi - turns[0], turns[0])
            turns = [np.maximum(turns[0], other), np.minimum(turns[0], other) - 1e-15 * is_open]
        strict = self.words.outcomes(thetas, turns[0], low - error)
        lax = self.words.outcomes(thetas, turns[1], high + error)
        is_settled = (strict == lax) & (block.moved <= SURELY_NEAR) & (strict < 2**53)
        return np.where(is_settled, strict, 0).astype(np.int64), is_settled

    def outcomes(self, start: int, block: Block, thetas: Array) -> tuple[Array, Array]:
        """For the rows from `start` on, with the places of those that are still open."""
        found, is_settled = self._tried(block, thetas)
        if len(rest := np.flatnonzero(~is_settled)):
            again = self.stack.block(start + rest, np.longdouble)
            found[rest], is_settled = self._tried(again, self.words.seen(again.quaternions).thetas)
            rest = rest[~is_settled]
        return found, start + rest
