"""In this normal form long sums stay unknowns, as cut points do in checking circuits.

Multiplying out a product of long sums costs exponentially, and an identity often holds whatever
their values are. So a long factor gets a generator of its own. A later factor whose digits show it
to be a rational multiple of an earlier one is proved so, and then shares that one's form.

For example, if A and B are long sums, A²·B − (A·B)·A cancels before either is multiplied out.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted.exact import ball, real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.real import Real, rational
from symeuler._trusted.exact.zero_test.conjugates import ConjugateForms
from symeuler._trusted.exact.zero_test.relations import nearby_fraction
from symeuler._trusted.exact.zero_test.ring import Kind, Laurent

_LONGEST_FACTOR = 100  # terms; a factor with more of them gets a generator
_LONGEST_HINT = 2  # terms; a hint with more of them gets one
_BITS = 128  # of the digits that suggest a ratio
_MATCHING_BITS = _BITS - 16  # the last of those digits may be spoilt by rounding
_SUMS = (real.ADD, real.SUBTRACT, real.NEGATE)
_EXPONENTIALS = (real.COS, real.SIN, real.EXP)


class _Digits(NamedTuple):
    """A number is about mantissa·2^exponent."""

    mantissa: int
    exponent: int


class _CutPoint(NamedTuple):
    """A cut point is a part of the graph that later parts are compared with."""

    value: Real
    digits: _Digits
    form: Laurent
    generators: int  # how many the ring had when it was made


class CutPointForms(ConjugateForms):
    """This ring keeps long factors, and each of the `hints`, as unknowns.

    `vanishes` says whether a form of the ring is proved to be 0.
    """

    def __init__(
        self,
        vanishes: Callable[[CutPointForms, Laurent], bool],
        hints: Sequence[Real],
        grain: int,
        width: int,
        budget: Budget,
    ) -> None:
        super().__init__(grain, width, budget)
        self._vanishes = vanishes
        self._cut_points: list[_CutPoint] = []
        self._seen: set[int] = set()
        for hint in hints:
            self.of(hint)
            self._share(hint, is_hint=True)

    def _step(self, node: Real) -> Laurent:
        """Return the form of a node, once each argument has had its chance to be a cut point."""
        is_linear = node.op in _SUMS or node.is_scaled
        # An angle or an exponent must stay a sum, for the addition formulas.
        if not is_linear and node.op not in _EXPONENTIALS:
            for arg in node.args:
                self._share(arg)
        return super()._step(node)

    def _share(self, x: Real, is_hint: bool = False) -> None:
        """Give x the form of an earlier cut point or, if it is long or a hint, make it one."""
        p = self._forms[id(x)]
        if is_hint:
            is_long = len(p.terms) > _LONGEST_HINT
        else:
            is_long = len(p.terms) > _LONGEST_FACTOR
        if is_long and all(g.kind is Kind.ROOT for g in self.used(p)):
            return  # their moduli keep such forms short
        if not is_hint and (id(x) in self._seen or len(p.terms) < 2):
            return
        self._seen.add(id(x))
        may_be_cut_point = is_hint or is_long
        if not may_be_cut_point and not self._cut_points:
            return
        digits = self._digits(x)
        if digits is None:
            return
        earlier_form = self._earlier_form(x, digits, p)
        if earlier_form is not None:
            self._forms[id(x)] = earlier_form
            return
        if is_long:
            p = self._as_generator(x, digits, p)
            self._forms[id(x)] = p
        if may_be_cut_point:
            self._cut_points.append(_CutPoint(x, digits, p, len(self.generators)))

    def _earlier_form(self, x: Real, digits: _Digits, p: Laurent) -> Laurent | None:
        """Return a multiple of a cut point's form that is proved equal to p, the form of x."""
        arcs = [g.index for g in self.used(p) if g.value.is_arc]
        latest_arc = max(arcs, default=0)
        for cut_point in self._cut_points:
            if cut_point.generators <= latest_arc:
                continue  # a relation to the sine of a later arc is likely the very thing to prove
            ratio = self._ratio(x, digits, cut_point)
            if ratio is not None:
                multiple = cut_point.form.scaled(ratio)
                if self._vanishes(self, self.add(p, multiple, -1)):
                    return multiple
        return None

    def _as_generator(self, x: Real, digits: _Digits, p: Laurent) -> Laurent:
        """Return x, whose form is p, as plus or minus a new generator that stands for |x|."""
        side = 1
        if digits.mantissa < 0:
            side = -1
        generator = self.generator(Kind.PART, id(x), x * side, p.scaled(side))
        generator.positive = True
        return self.raised(generator, self.grain).scaled(side)

    def _digits(self, x: Real) -> _Digits | None:
        """Return the leading digits of x, if intervals quickly show them and so that x is not 0."""
        enclosure = enclose(x, 2 * _BITS, self.budget)
        if enclosure is None:
            return None
        m, r, e = enclosure
        if abs(m) <= r << _BITS:
            return None
        cut = max(0, m.bit_length() - _BITS)
        return _Digits(m >> cut, e + cut)

    def _ratio(self, x: Real, digits: _Digits, cut_point: _CutPoint) -> Fraction | None:
        """Return what x over the cut point seems to be, if that is a short fraction and not 0."""
        self.budget.spend(25)
        shift = digits.exponent - cut_point.digits.exponent
        if abs(shift) > 2 * _BITS:
            return None
        top = digits.mantissa << max(shift, 0)
        bottom = cut_point.digits.mantissa << max(-shift, 0)
        ratio = nearby_fraction(top, bottom, _MATCHING_BITS)
        if ratio is None or ratio == 0:
            return None
        difference = enclose(x - cut_point.value * rational(ratio), 4 * _BITS, self.budget)
        if difference is None or ball.sign(difference):
            return None
        return ratio
