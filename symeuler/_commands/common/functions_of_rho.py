"""z, f, δ, β and k̄ as SymPy functions, which evaluate through the exact engine.

The Remark gives z_k = −cos kβ up to k̄ + 1. There the angle has passed π, and the root in (13) folds
it back. From then on f_k stays at its term k̄, and z_k alternates between its terms k̄ and k̄ + 1.
"""

from __future__ import annotations

from typing import Any

import sympy
from sympy.core.function import ArgumentIndexError, PoleError

from symeuler._algebra.forms import tidy, tidy_angle
from symeuler._document import to_sympy
from symeuler._input.values.sources import Source
from symeuler._rotations.paper.z_and_f import Heights, formulas, step
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, Real, absolute, atan2, is_zero, sign, symbol, to_mpf
from symeuler._trusted.statements.closed_forms import closed_f, closed_z

rho = sympy.Symbol("rho", real=True)
_LONGEST_EXPANSION = 8


def _number(value: Any) -> Real | None:
    """A float is read as the decimal that it stands for."""
    return None if value.free_symbols else Source.of(value).number()


def _like(value: Any, form: Real) -> Any:
    """The result for this argument: a float for a float, and otherwise exact."""
    bits = min((x._prec for x in value.atoms(sympy.Float)), default=None)
    return to_sympy(form) if bits is None else sympy.Float(to_mpf(form, bits), precision=bits)


def _is_at_a_jump(number: Real) -> bool:
    """Whether (k̄ + 1)β = π, so that k̄ is one more for any greater |ρ|."""
    if is_zero(number):
        return True
    sequences = Heights(number)
    return is_zero(sequences.beta * (sequences.kbar + 1) - PI)


def _nearby(value: Any, x: Any, cdir: Any) -> tuple[Any, Any]:
    """k̄ and the sign of ρ, as x tends to 0 from one side and ρ is `value`."""
    small = sympy.Dummy(positive=True)
    value = value.subs(x, -small if cdir == -1 else small)
    centre = sympy.limit(value, small, 0)
    if centre.is_infinite:
        return sympy.oo, sympy.sign(centre)
    number = _number(centre)
    if number is None:
        return KBar(centre), sympy.sign(centre)
    if not _is_at_a_jump(number):
        return KBar(centre), sympy.Integer(sign(number))
    lead = _number((value - centre).leadterm(small)[0])
    if lead is None or is_zero(lead):
        raise PoleError("cannot tell from which side rho comes to this jump of kbar")
    side = sign(number) or sign(lead)
    return KBar(centre) + int(sign(lead) == side), sympy.Integer(side)


class OfRho(sympy.Function):  # type: ignore[misc]
    """A function whose last argument is ρ, left unsaid when it is the symbol `rho`."""

    is_real = is_of_rho = True
    _name: str
    _latex_name: str
    _indices = 0

    def __new__(cls, *args: Any, **options: Any) -> Any:
        args = tuple(to_sympy(Source.of(a).number()) if isinstance(a, str) else a for a in args)
        return super().__new__(cls, *args, *[rho] * (len(args) == cls._indices), **options)

    @classmethod
    def _should_evalf(cls, arg: Any) -> int:
        return -1  # `eval` deals with floats

    def _sympystr(self, printer: Any) -> str:
        args = ", ".join(map(printer._print, self.args[:-1] if self.args[-1] == rho else self.args))
        return f"{self._name}({args})" if args else self._name

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self._latex_name + "".join(f"_{{{printer._print(i)}}}" for i in self.args[:-1])
        text += f"^{{{exp}}}" if exp else ""
        return (
            text if self.args[-1] == rho else rf"{text}\left({printer._print(self.args[-1])}\right)"
        )

    def _formula(self) -> Any:
        """In SymPy's own functions, for a reader."""
        raise NotImplementedError

    def _numerical(self) -> Any:
        """A formula for floats."""
        raise NotImplementedError

    def _local(self, x: Any, cdir: Any) -> Any:
        """A smooth formula that holds as x tends to 0 from one side."""
        raise NotImplementedError

    def _slope(self) -> Any:
        """The derivative in ρ."""
        raise NotImplementedError

    def doit(self, **hints: Any) -> Any:
        return self._formula()

    _eval_expand_func = _eval_simplify = doit

    def _pythoncode(self, printer: Any) -> str:
        return f"({printer._print(self._numerical())})"

    _lambdacode = _numpycode = _scipycode = _mpmathcode = _jaxcode = _cupycode = _pythoncode

    def _eval_evalf(self, prec: int) -> Any:
        return None  # with numbers for arguments it has been evaluated already

    def fdiff(self, argindex: int = 1) -> Any:
        if argindex != len(self.args):
            raise ArgumentIndexError(self, argindex)
        return self._slope()

    def _expansion(self, x: Any, cdir: Any) -> Any:
        *indices, value = self.args
        steady = [
            index.xreplace({last: last._local(x, cdir) for last in index.atoms(KBar)})
            for index in indices
        ]
        if any(index.has(x) for index in steady):
            raise PoleError(f"the index of {self._name} is whole, so it has no series")
        moved = self.func(*steady, value)
        return moved._local(x, cdir) if isinstance(moved, OfRho) else moved

    def _eval_nseries(self, x: Any, n: int, logx: Any, cdir: Any = 0) -> Any:
        return self._expansion(x, cdir)._eval_nseries(x, n, logx, cdir)

    def _eval_as_leading_term(self, x: Any, logx: Any = None, cdir: Any = 0) -> Any:
        return self._expansion(x, cdir).as_leading_term(x, logx=logx, cdir=cdir)


class Delta(OfRho):
    _name, _latex_name, _multiple = "delta", r"\delta", 1
    is_positive = True

    @classmethod
    def eval(cls, value: Any) -> Any:
        if value.is_infinite:
            return sympy.S.Zero
        number = _number(value)
        if number is None:
            return None
        return cls._multiple * _like(value, tidy_angle(atan2(ONE, absolute(number))))

    def _formula(self) -> Any:
        return sympy.acot(abs(self.args[0]))

    def _numerical(self) -> Any:
        return self._multiple * sympy.atan2(1, sympy.Abs(self.args[0]), evaluate=False)

    def _local(self, x: Any, cdir: Any) -> Any:
        last, side = _nearby(self.args[0], x, cdir)
        size = side * self.args[0]
        angle = sympy.atan(1 / size) if last.is_infinite else sympy.pi / 2 - sympy.atan(size)
        return self._multiple * angle

    def _slope(self) -> Any:
        value = self.args[0]
        return -self._multiple * value / sympy.sqrt(value**2) / (1 + value**2)


class Beta(Delta):
    _name, _latex_name, _multiple = "beta", r"\beta", 2

    def _formula(self) -> Any:
        return sympy.acos((self.args[0] ** 2 - 1) / (self.args[0] ** 2 + 1))


class KBar(OfRho):
    _name, _latex_name = "kbar", r"\bar{k}"
    is_integer = True

    @classmethod
    def eval(cls, value: Any) -> Any:
        if value.is_infinite:
            return sympy.oo
        number = _number(value)
        if number is None:
            return None
        return sympy.Integer(0 if is_zero(number) else Heights(number).kbar)

    def _formula(self) -> Any:
        return self  # SymPy's ceiling judges a boundary by floats, so it comes only on request

    def _eval_rewrite_as_ceiling(self, *_: object, **__: object) -> Any:
        return sympy.ceiling(sympy.pi / Beta(self.args[0])._formula()) - 1

    _eval_expand_func = _eval_rewrite_as_ceiling

    def _numerical(self) -> Any:
        return sympy.ceiling(sympy.pi / Beta(self.args[0])) - 1

    def _local(self, x: Any, cdir: Any) -> Any:
        last = _nearby(self.args[0], x, cdir)[0]
        if last.is_infinite:
            raise PoleError("kbar is a staircase, so at infinity it has only a leading term")
        return last

    def _eval_as_leading_term(self, x: Any, logx: Any = None, cdir: Any = 0) -> Any:
        last, side = _nearby(self.args[0], x, cdir)
        if last.is_infinite:
            return (sympy.pi / 2 * side * self.args[0]).as_leading_term(x, logx=logx, cdir=cdir)
        return last

    def _slope(self) -> Any:
        return _KBarSlope(1, self.args[0])


class _KBarSlope(OfRho):
    """A derivative of k̄, of some order: 0, but for the jumps, where it is NaN."""

    _name, _latex_name, _indices = "dkbar", r"\mathrm{d}\bar{k}", 1

    @classmethod
    def eval(cls, order: Any, value: Any) -> Any:
        number = _number(value)
        if number is None:
            return None
        return sympy.nan if _is_at_a_jump(number) else sympy.S.Zero

    def _formula(self) -> Any:
        return self

    def _numerical(self) -> Any:
        return sympy.S.Zero

    def _local(self, x: Any, cdir: Any) -> Any:
        return sympy.S.Zero

    def _slope(self) -> Any:
        return self.func(self.args[0] + 1, self.args[1])

    def derivative_behind(self, cases: Any) -> Any:
        """The derivative of z or f that `diff` writes as this Piecewise, or None."""
        order, in_range = self.args[0], cases.args[0].cond
        if not isinstance(in_range, sympy.Le | sympy.Ge):
            return None
        last = KBar() + in_range.lts - in_range.gts
        terms = (term(index) for term, index in ((z, last + 1), (f, last)) if index.is_integer)
        found = (sympy.Derivative(term, (rho, order)) for term in terms)
        return next((d for d in found if sympy.diff(*d.args) == cases), None)


class _Sequence(OfRho):
    _indices = 1
    _place: int  # in the pairs (z, f)

    @classmethod
    def eval(cls, index: Any, value: Any) -> Any:
        if index.is_Float and index.is_finite and index == sympy.Float(int(index)):
            return cls(int(index), value)
        if index.is_number and not (index.is_Integer and index >= 0):
            raise InputError(f"the index of {cls._name} must be a whole number, 0 or more")
        if value.is_infinite:
            return sympy.S.NegativeOne
        if not index.is_Integer or (number := _number(value)) is None:
            return None
        if is_zero(number):
            if cls is z and index < 2:
                return 2 * index - 1  # as in `sequences`
            raise InputError(f"{cls._name}({index}) is undefined here: f divides by rho")
        found = Heights(number)
        last = sympy.Integer(found.kbar)
        term = int(sympy.Piecewise(*cls._terms(index, last)))
        return _like(value, tidy((found.z, found.f)[cls._place](term)))

    @classmethod
    def _is_always_in_range(cls, index: Any) -> bool:
        return bool(index.is_Integer and index + cls._place <= 2)

    def _rational(self, index: Any) -> Any:
        *_, pair = formulas(symbol("rho"), int(index) + 1)
        return to_sympy(pair[self._place]).subs(rho, self.args[1])

    def _formula(self) -> Any:
        """A formula that holds for every ρ ≠ 0. Past z₂ and f₁ that needs absolute values."""
        index, value = self.args
        if not index.is_Integer or index > _LONGEST_EXPANSION:
            return self
        if self._is_always_in_range(index):
            return self._rational(index)
        weight, height, root = 1 / (1 + value**2), sympy.Integer(-1), sympy.Integer(0)
        for done in range(int(index)):
            height, root = step(height, root, 1 - weight, weight)
            root = sympy.Abs(root, evaluate=False) if done else root
        return height + root * self._place

    def _remark(self, index: Any) -> Any:
        value = self.args[1]
        if self._place:
            return closed_f(index, Delta(value), sympy.cos)
        return closed_z(index, Beta(value), sympy.cos)

    @classmethod
    def _terms(cls, index: Any, last: Any) -> list[tuple[Any, Any]]:
        """Which of the Remark's terms this is, as cases in order, if k̄ is `last`."""
        if cls._is_always_in_range(index):
            return [(index, True)]
        if cls._place:
            return [(index, index <= last), (last, True)]
        even = sympy.Eq(sympy.Mod(index - last, 2), 0)
        return [(index, index <= last + 1), (last, even), (last + 1, True)]

    def _numerical(self, *_: object, **__: object) -> Any:
        terms = self._terms(self.args[0], KBar(self.args[1]))
        return sympy.Piecewise(*((self._remark(term), where) for term, where in terms))

    _eval_rewrite_as_cos = _numerical

    def _local(self, x: Any, cdir: Any) -> Any:
        index, value = self.args
        last = sympy.oo if self._is_always_in_range(self.args[0]) else _nearby(value, x, cdir)[0]
        term = index if last.is_infinite else sympy.Piecewise(*self._terms(index, last))
        return self._rational(term) if term.is_Integer else self._remark(term)

    def _slope(self) -> Any:
        """Past its range a term has a kink at each jump of k̄, and there this is NaN."""
        value, point = self.args[1], sympy.Dummy(real=True)
        moved = self.func(self.args[0], point)
        if self._is_always_in_range(self.args[0]):
            return moved._formula().diff(point).subs(point, value)
        (index, in_range), *later = moved._terms(self.args[0], KBar(point))
        kink = _KBarSlope(1, point)
        slopes = [(moved._remark(term).diff(point) + kink, where) for term, where in later]
        first = moved._remark(index).diff(point), in_range
        return sympy.Piecewise(first, *slopes).subs(point, value)


class z(_Sequence):
    """z(k): the greatest height of the South Pole after k turns about the second axis, by (14)."""

    _name, _latex_name, _place = "z", "z", 0


class f(_Sequence):
    """f(k) = sqrt(1 − z(k)²)/|ρ| + z(k), which is (13)."""

    _name, _latex_name, _place = "f", "f", 1
