"""An angular velocity from a vector, a skew-symmetric matrix or a qubit's Hamiltonian."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._input.values.arithmetic import Rank, evaluated, rank
from symeuler._input.values.numbers import NumberReader
from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted.exact import Real, all_zero, rational, sign, total
from symeuler._trusted.syntax import tree

_SHAPES = "a generator is a vector, a 3x3 skew-symmetric matrix or a 2x2 Hamiltonian"


def _is_matrix(node: tree.Node) -> bool:
    """A list of rows that is neither one row nor one column."""
    rows = [r.items for r in tree.children(node) if isinstance(r, tree.List)]
    if not isinstance(node, tree.List) or len(rows) < 2 or all(len(row) == 1 for row in rows):
        return False
    if {len(node.items), *map(len, rows)} != {len(rows)} or len(rows) > 3:
        raise node.span.error(_SHAPES)
    return True


def angular_velocity(source: Source) -> Vector:
    node = source.node
    if not sum(map(_is_matrix, tree.descendants(node))):
        return source.vector()
    if rank(node) is not Rank.MATRIX:
        raise node.span.error(f"{_SHAPES}, made of numbers alone")
    m = evaluated(node, NumberReader()).rows

    def negligible(defects: Sequence[Real]) -> bool:
        """Exactly 0 or, for floats, within their rounding."""
        if source.uncertainty is None:
            return all_zero(*defects)
        size = total(z.norm() for row in m for z in row) * rational(source.uncertainty) ** 2
        return sign(total(x**2 for x in defects) - 16 * size) <= 0

    if len(m) == 3:
        symmetric = [m[i][j].re + m[j][i].re for i in range(3) for j in range(i + 1)]
        if not negligible(symmetric + [z.im for row in m for z in row]):
            raise node.span.error(
                "a 3x3 generator must be real and skew-symmetric, and this is not"
            )
        x, y, z = ((m[i][j].re - m[j][i].re) / 2 for i, j in ((2, 1), (0, 2), (1, 0)))
        return x, y, z
    (a, b), (c, d) = m
    if negligible([a.im, d.im, b.re - c.re, b.im + c.im]):  # H = ω·σ/2, plus a multiple of I
        return b.re + c.re, c.im - b.im, a.re - d.re
    if negligible([a.re, d.re, b.im - c.im, b.re + c.re]):  # −iH
        return -(b.im + c.im), c.re - b.re, d.im - a.im
    raise node.span.error(
        "a 2x2 generator must be Hermitian (H) or anti-Hermitian (-iH), and this is neither"
    )
