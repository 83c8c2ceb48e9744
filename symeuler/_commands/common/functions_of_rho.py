"""This module has z, f, δ, β and k̄ as SymPy functions, which evaluate through the exact engine.

The Remark gives z_k = −cos kβ up to k̄ + 1. There the angle has passed π, and the root in (13) folds
it back. From then on f_k stays at its term k̄, and z_k alternates between its terms k̄ and k̄ + 1.
"""

from __future__ import annotations

from typing import Any, NamedTuple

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
_LONGEST_EXPANSION = 8  # the last index that `doit` writes out, since each step doubles the formula
_FROM_BELOW = -1  # SymPy's `cdir` for a variable that tends to 0 from below


def _number(value: Any) -> Real | None:
    """Return the exact number, or None if there is a symbol. A float is read as its decimal."""
    if value.free_symbols:
        return None
    return Source.of(value).number()


def _like(value: Any, form: Real) -> Any:
    """Return the result for this argument: a float for a float, and otherwise the exact form."""
    floats = value.atoms(sympy.Float)
    if not floats:
        return to_sympy(form)
    bits = min(x._prec for x in floats)
    return sympy.Float(to_mpf(form, bits), precision=bits)


def _is_at_a_jump(number: Real) -> bool:
    """Say whether (k̄ + 1)β = π, so that k̄ is one more for any greater |ρ|."""
    if is_zero(number):
        return True
    sequences = Heights(number)
    return is_zero(sequences.beta * (sequences.kbar + 1) - PI)


class _Nearby(NamedTuple):
    """These are the values that k̄ and the sign of ρ keep, on one side of a point."""

    kbar: Any
    side: Any


def _nearby(value: Any, x: Any, cdir: Any) -> _Nearby:
    """Return k̄ and the sign of ρ, as x tends to 0 from one side and ρ is `value`."""
    small = sympy.Dummy(positive=True)
    if cdir == _FROM_BELOW:
        value = value.subs(x, -small)
    else:
        value = value.subs(x, small)
    centre = sympy.limit(value, small, 0)
    if centre.is_infinite:
        return _Nearby(sympy.oo, sympy.sign(centre))
    number = _number(centre)
    if number is None:
        return _Nearby(KBar(centre), sympy.sign(centre))
    if not _is_at_a_jump(number):
        return _Nearby(KBar(centre), sympy.Integer(sign(number)))
    coefficient, _ = (value - centre).leadterm(small)
    lead = _number(coefficient)
    if lead is None or is_zero(lead):
        raise PoleError("cannot tell from which side rho comes to this jump of kbar")
    side = sign(number)
    if side == 0:
        side = sign(lead)
    kbar = KBar(centre)
    if sign(lead) == side:  # |ρ| comes down to the jump from above
        kbar += 1
    return _Nearby(kbar, sympy.Integer(side))


class OfRho(sympy.Function):  # type: ignore[misc]
    """The last argument of such a function is ρ, which is left unsaid if it is the symbol `rho`.

    A subclass gives `eval` and four formulas: `_formula`, `_numerical`, `_local` and `_slope`. The
    other methods are hooks that SymPy calls, and each hands on to one of those.
    """

    is_real = True
    is_of_rho = True  # by which the reader of statements knows it, without importing this module
    _name: str
    _latex_name: str
    _indices = 0  # how many arguments come before ρ

    def __new__(cls, *args: Any, **options: Any) -> Any:
        arguments = []
        for argument in args:
            if isinstance(argument, str):  # SymPy would run a text as code
                argument = to_sympy(Source.of(argument).number())
            arguments.append(argument)
        if len(arguments) == cls._indices:
            arguments.append(rho)
        return super().__new__(cls, *arguments, **options)

    @classmethod
    def _should_evalf(cls, arg: Any) -> int:
        return -1  # `eval` deals with floats

    def _sympystr(self, printer: Any) -> str:
        *shown, value = self.args
        if value != rho:
            shown.append(value)
        if not shown:
            return self._name
        return f"{self._name}({', '.join(map(printer._print, shown))})"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        """Return the name with its index as a subscript, and with SymPy's exponent `exp`."""
        *indices, value = self.args
        text = self._latex_name
        for index in indices:
            text += f"_{{{printer._print(index)}}}"
        if exp:
            text += f"^{{{exp}}}"
        if value != rho:
            text += rf"\left({printer._print(value)}\right)"
        return text

    def _formula(self) -> Any:
        """Return a formula in SymPy's own functions, for a reader."""
        raise NotImplementedError

    def _numerical(self) -> Any:
        """Return a formula that is fit for floats."""
        raise NotImplementedError

    def _local(self, x: Any, cdir: Any) -> Any:
        """Return a smooth formula that holds as x tends to 0 from one side."""
        raise NotImplementedError

    def _slope(self) -> Any:
        """Return the derivative in ρ."""
        raise NotImplementedError

    def doit(self, **hints: Any) -> Any:
        return self._formula()

    _eval_expand_func = _eval_simplify = doit

    def _pythoncode(self, printer: Any) -> str:
        return f"({printer._print(self._numerical())})"

    # Each printer of `lambdify` looks for a method of its own name.
    _lambdacode = _numpycode = _scipycode = _mpmathcode = _jaxcode = _cupycode = _pythoncode

    def _eval_evalf(self, prec: int) -> Any:
        return None  # with numbers for arguments it has been evaluated already

    def fdiff(self, argindex: int = 1) -> Any:
        if argindex != len(self.args):
            raise ArgumentIndexError(self, argindex)
        return self._slope()

    def _expansion(self, x: Any, cdir: Any) -> Any:
        """Return the smooth formula near x = 0, where a k̄ in an index has its value there."""
        *indices, value = self.args
        steady = []
        for index in indices:
            local_values = {kbar: kbar._local(x, cdir) for kbar in index.atoms(KBar)}
            steady.append(index.xreplace(local_values))
        if any(index.has(x) for index in steady):
            raise PoleError(f"the index of {self._name} is whole, so it has no series")
        moved = self.func(*steady, value)
        if isinstance(moved, OfRho):
            return moved._local(x, cdir)
        return moved

    def _eval_nseries(self, x: Any, n: int, logx: Any, cdir: Any = 0) -> Any:
        return self._expansion(x, cdir)._eval_nseries(x, n, logx, cdir)

    def _eval_as_leading_term(self, x: Any, logx: Any = None, cdir: Any = 0) -> Any:
        return self._expansion(x, cdir).as_leading_term(x, logx=logx, cdir=cdir)


class Delta(OfRho):
    """δ is the acute angle between the axes, so that cot δ = |ρ|."""

    _name = "delta"
    _latex_name = r"\delta"
    _multiple = 1  # of δ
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
        nearby = _nearby(self.args[0], x, cdir)
        size = nearby.side * self.args[0]
        if nearby.kbar.is_infinite:
            return self._multiple * sympy.atan(1 / size)
        return self._multiple * (sympy.pi / 2 - sympy.atan(size))

    def _slope(self) -> Any:
        value = self.args[0]
        return -self._multiple * value / sympy.sqrt(value**2) / (1 + value**2)


class Beta(Delta):
    """β is 2δ, the angle by which a pair of half-turns moves the South Pole."""

    _name = "beta"
    _latex_name = r"\beta"
    _multiple = 2

    def _formula(self) -> Any:
        return sympy.acos((self.args[0] ** 2 - 1) / (self.args[0] ** 2 + 1))


class KBar(OfRho):
    """k̄ is the first k with f(k) ≥ 1, which is ⌈π/β⌉ − 1."""

    _name = "kbar"
    _latex_name = r"\bar{k}"
    is_integer = True

    @classmethod
    def eval(cls, value: Any) -> Any:
        if value.is_infinite:
            return sympy.oo
        number = _number(value)
        if number is None:
            return None
        if is_zero(number):
            return sympy.S.Zero
        return sympy.Integer(Heights(number).kbar)

    def _formula(self) -> Any:
        return self  # SymPy's ceiling judges a boundary by floats, so it comes only on request

    def _eval_rewrite_as_ceiling(self, *_: object, **__: object) -> Any:
        return sympy.ceiling(sympy.pi / Beta(self.args[0])._formula()) - 1

    _eval_expand_func = _eval_rewrite_as_ceiling

    def _numerical(self) -> Any:
        return sympy.ceiling(sympy.pi / Beta(self.args[0])) - 1

    def _local(self, x: Any, cdir: Any) -> Any:
        last = _nearby(self.args[0], x, cdir).kbar
        if last.is_infinite:
            raise PoleError("kbar is a staircase, so at infinity it has only a leading term")
        return last

    def _eval_as_leading_term(self, x: Any, logx: Any = None, cdir: Any = 0) -> Any:
        nearby = _nearby(self.args[0], x, cdir)
        if not nearby.kbar.is_infinite:
            return nearby.kbar
        asymptote = sympy.pi / 2 * nearby.side * self.args[0]  # since β ≈ 2/|ρ|
        return asymptote.as_leading_term(x, logx=logx, cdir=cdir)

    def _slope(self) -> Any:
        return _KBarSlope(1, self.args[0])


class _KBarSlope(OfRho):
    """This is a derivative of k̄, whose index is its order. It is NaN at a jump, and else 0."""

    _name = "dkbar"
    _latex_name = r"\mathrm{d}\bar{k}"
    _indices = 1

    @classmethod
    def eval(cls, order: Any, value: Any) -> Any:
        number = _number(value)
        if number is None:
            return None
        if _is_at_a_jump(number):
            return sympy.nan
        return sympy.S.Zero

    def _formula(self) -> Any:
        return self

    def _numerical(self) -> Any:
        return sympy.S.Zero

    def _local(self, x: Any, cdir: Any) -> Any:
        return sympy.S.Zero

    def _slope(self) -> Any:
        return self.func(self.args[0] + 1, self.args[1])

    def derivative_behind(self, cases: Any) -> Any:
        """Return the derivative of z or f that `diff` writes as this Piecewise, or None.

        The first case holds while the index is at most k̄ + 1 for z, or k̄ for f. So its condition
        gives one candidate for each, and each is tried by differentiating it.
        """
        order = self.args[0]
        in_range = cases.args[0].cond
        if not isinstance(in_range, sympy.Le | sympy.Ge):
            return None
        index_of_f = KBar() + in_range.lts - in_range.gts
        for sequence, index in ((z, index_of_f + 1), (f, index_of_f)):
            if not index.is_integer:
                continue
            derivative = sympy.Derivative(sequence(index), (rho, order))
            if sympy.diff(*derivative.args) == cases:
                return derivative
        return None


class _Case(NamedTuple):
    """A case says that a term is the Remark's closed form at this index, where a test holds."""

    term: Any
    where: Any


class _Sequence(OfRho):
    """This has what z and f share. Their arguments are the index and ρ."""

    _indices = 1
    _last_always_in_range: int  # up to this index the Remark holds for every ρ, since k̄ ≥ 1

    @staticmethod
    def _own(of_z: Any, of_f: Any) -> Any:
        """Return the one of the two that belongs to this sequence."""
        raise NotImplementedError

    @staticmethod
    def _cases_by_range(index: Any, kbar: Any) -> list[_Case]:
        """Return the case of an index within the Remark's range, and then those beyond it."""
        raise NotImplementedError

    def _remark(self, index: Any) -> Any:
        """Return the Remark's closed form at this index."""
        raise NotImplementedError

    @classmethod
    def eval(cls, index: Any, value: Any) -> Any:
        """Return the term if both arguments are numbers. With None, SymPy leaves it as it is."""
        is_a_whole_float = index.is_Float and index.is_finite and index == sympy.Float(int(index))
        if is_a_whole_float:
            return cls(int(index), value)
        if index.is_number and not (index.is_Integer and index >= 0):
            raise InputError(f"the index of {cls._name} must be a whole number, 0 or more")
        if value.is_infinite:
            return sympy.S.NegativeOne
        if not index.is_Integer:
            return None
        number = _number(value)
        if number is None:
            return None
        if is_zero(number):
            if cls is z and index < 2:
                return 2 * index - 1  # z₀ = −1 and z₁ = 1, as in `sequences`
            raise InputError(f"{cls._name}({index}) is undefined here: f divides by rho")
        heights = Heights(number)
        term = int(sympy.Piecewise(*cls._cases(index, sympy.Integer(heights.kbar))))
        sequence = cls._own(heights.z, heights.f)
        return _like(value, tidy(sequence(term)))

    @classmethod
    def _is_always_in_range(cls, index: Any) -> bool:
        return bool(index.is_Integer and index <= cls._last_always_in_range)

    @classmethod
    def _cases(cls, index: Any, kbar: Any) -> list[_Case]:
        """Return which of the Remark's terms this is. The first case that holds counts."""
        if cls._is_always_in_range(index):
            return [_Case(index, True)]
        return cls._cases_by_range(index, kbar)

    def _rational(self, index: Any) -> Any:
        """Return the term as a rational function of ρ, which holds within the Remark's range."""
        *_, last_pair = formulas(symbol("rho"), int(index) + 1)
        return to_sympy(self._own(*last_pair)).subs(rho, self.args[1])

    def _formula(self) -> Any:
        """Return a formula for every ρ ≠ 0. Past z₂ and f₁ that needs absolute values."""
        index, value = self.args
        if not index.is_Integer or index > _LONGEST_EXPANSION:
            return self
        if self._is_always_in_range(index):
            return self._rational(index)
        weight = 1 / (1 + value**2)
        height = sympy.Integer(-1)
        root = sympy.Integer(0)
        for steps_before in range(int(index)):
            height, root = step(height, root, 1 - weight, weight)
            if steps_before > 0:  # the first root is positive
                root = sympy.Abs(root, evaluate=False)
        return self._own(height, height + root)

    def _numerical(self, *_: object, **__: object) -> Any:
        index, value = self.args
        cases = self._cases(index, KBar(value))
        return sympy.Piecewise(*[(self._remark(term), where) for term, where in cases])

    _eval_rewrite_as_cos = _numerical

    def _local(self, x: Any, cdir: Any) -> Any:
        """Return the formula of the term that this one equals near x = 0."""
        index, value = self.args
        term = index
        if not self._is_always_in_range(index):
            kbar = _nearby(value, x, cdir).kbar
            if not kbar.is_infinite:
                term = sympy.Piecewise(*self._cases(index, kbar))
        if term.is_Integer:
            return self._rational(term)
        return self._remark(term)

    def _slope(self) -> Any:
        """Return the derivative in ρ. Past the range it is NaN at each jump of k̄, a kink."""
        index, value = self.args
        point = sympy.Dummy(real=True)
        moved = self.func(index, point)
        if self._is_always_in_range(index):
            return moved._formula().diff(point).subs(point, value)
        in_range, *beyond = moved._cases(index, KBar(point))
        kink = _KBarSlope(1, point)
        slopes = [(moved._remark(in_range.term).diff(point), in_range.where)]
        for case in beyond:
            slopes.append((moved._remark(case.term).diff(point) + kink, case.where))
        return sympy.Piecewise(*slopes).subs(point, value)


class z(_Sequence):
    """z(k) is the greatest height of the South Pole after k turns about axis 2, by (14)."""

    _name = "z"
    _latex_name = "z"
    _last_always_in_range = 2

    @staticmethod
    def _own(of_z: Any, of_f: Any) -> Any:
        return of_z

    @staticmethod
    def _cases_by_range(index: Any, kbar: Any) -> list[_Case]:
        is_even_beyond = sympy.Eq(sympy.Mod(index - kbar, 2), 0)
        return [_Case(index, index <= kbar + 1), _Case(kbar, is_even_beyond), _Case(kbar + 1, True)]

    def _remark(self, index: Any) -> Any:
        return closed_z(index, Beta(self.args[1]), sympy.cos)


class f(_Sequence):
    """f(k) is sqrt(1 − z(k)²)/|ρ| + z(k), by (13)."""

    _name = "f"
    _latex_name = "f"
    _last_always_in_range = 1

    @staticmethod
    def _own(of_z: Any, of_f: Any) -> Any:
        return of_f

    @staticmethod
    def _cases_by_range(index: Any, kbar: Any) -> list[_Case]:
        return [_Case(index, index <= kbar), _Case(kbar, True)]

    def _remark(self, index: Any) -> Any:
        return closed_f(index, Delta(self.args[1]), sympy.cos)
