"""This module gives the margin of a shape as one formula in the parameters.

The margin is the angle by which the target lies inside the shape's reach, and is negative outside.

>>> from symeuler import sweep
>>> sweep("Ry(t)", angle="50deg", shape=121, over="t=0..pi").margin
-t + 5*pi/9
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.families.axes_angle import side_of_cosine
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.chain import margin_of
from symeuler._rotations.geometry.vectors import apply, dot
from symeuler._trusted.exact import Real, acos


def margin_formula(family: Family, shape: str, domain: Assumptions) -> Real:
    """Return the margin of the shape that is spelled in these digits, all over the domain."""
    tidier = AngleTidier(domain)
    units = [family.all_axes.units[int(digit) - 1] for digit in shape]
    cosine = dot(units[0], apply(family.target.matrix, units[-1]))
    deltas = []
    for link, times in Counter(map(frozenset, pairwise(shape))).items():
        of_the_link = tidier.number(dot(*(family.all_axes.units[int(k) - 1] for k in sorted(link))))
        deltas += [tidier(acos(domain.absolute(of_the_link)))] * times
        if times % 2 == 1:  # each obtuse link negates the axes after it
            cosine *= side_of_cosine(of_the_link, domain)

    def sign(x: Real) -> int | None:
        """Return the sign. To the margin, a number that is 0 is as good as a negative one."""
        if domain.proves(x, "<="):
            return -1
        return domain.sign(x)

    return margin_of(tidier(acos(cosine)), deltas, sign)
