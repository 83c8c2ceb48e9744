"""This module judges what a reader sees at a glance, so that an account can leave it out.

It works in floats, at samples. That is safe, since it only chooses what is told of a proof that the
kernel has checked. A reader bounds each factor by itself, as interval arithmetic does. So
x·cos x + 5·sin x > 0 is plain on (0, π/2), and x + 1/x ≥ 2 is not.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from symeuler._prover.samples import Samples
from symeuler._prover.term_algebra import is_constant, ratio
from symeuler._trusted.kernel.axioms import cos, exp, log, sin
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, RHO, Atom, Monomial, Poly
from symeuler._trusted.statements.standard_recurrences import POWER

_MOST_TERMS = 3  # of a sum whose terms have both signs
_MOST_POSITIVE_TERMS = 8
_ROUNDING = 1e-9
_LARGE = 1e12  # stands for a value without a bound
_PLACES_IN_A_WAVE = 64


class _Range(NamedTuple):
    low: float
    high: float


_UNKNOWN = _Range(-_LARGE, _LARGE)
_RISING: dict[str, Callable[[float], float]] = {
    "sqrt": lambda x: math.sqrt(max(x, 0)),
    "exp": lambda x: math.exp(min(x, 27)),
    "log": lambda x: math.log(max(x, 1 / _LARGE)),
    "cbrt": math.cbrt,
}


def _bounded(x: Fraction | int) -> float:
    return float(max(min(x, int(_LARGE)), -int(_LARGE)))


def _spanning(*values: float) -> _Range:
    return _Range(max(min(values), -_LARGE), min(max(values), _LARGE))


def is_plainly_linear(poly: Poly) -> bool:
    """Say whether each part of the term is a number, or a number times a name other than k̄."""
    for monomial in poly.terms:
        varying = [atom for atom in monomial if not is_constant(Poly.of(atom))]
        if len(varying) > 1 or any(atom.args or Poly.of(atom) == KBAR for atom in varying):
            return False
    return True


def _sampled(poly: Poly, samples: Samples) -> _Range:
    values = [sample.approximate(poly) for sample in samples]
    known = [_bounded(x) for x in values if x is not None]
    if not known:
        return _UNKNOWN
    return _spanning(*known)


def _of_power(exponent: _Range, base: _Range) -> _Range:
    if base.low < 0 or exponent.low < 0:
        return _UNKNOWN
    logarithms = [n * _RISING["log"](x) for n in exponent for x in base]
    return _spanning(*map(_RISING["exp"], logarithms))


def _of_atom(atom: Atom, samples: Samples) -> _Range:
    if Poly.of(atom) == KBAR:
        return _Range(1, _LARGE)
    if not atom.args or is_constant(Poly.of(atom)):
        return _sampled(Poly.of(atom), samples)
    if atom.name == POWER:
        return _of_power(*(_of_term(argument, samples) for argument in atom.args))
    if atom.is_sequence:
        return _UNKNOWN
    low, high = _of_term(atom.args[0], samples)
    if atom.name in _RISING:
        return _spanning(*map(_RISING[atom.name], (low, high)))
    if atom.name == "inv" and (low >= 0 or high <= 0):
        side = math.copysign(1, low + high)
        return _spanning(*(side / max(abs(x), 1 / _LARGE) for x in (low, high)))
    if atom.name == "abs":
        return _spanning(max(low, -high, 0), max(high, -low))
    if atom.name == "acos":
        return _spanning(*(math.acos(max(-1, min(x, 1))) for x in (low, high)))
    if atom.name not in ("sin", "cos"):
        return _UNKNOWN
    if not is_plainly_linear(atom.args[0]):
        return _Range(-1, 1)
    step = min(high - low, 2 * math.pi) / _PLACES_IN_A_WAVE
    wave = {"sin": math.sin, "cos": math.cos}[atom.name]
    return _spanning(*(wave(low + step * n) for n in range(_PLACES_IN_A_WAVE + 1)))


def _of_product(monomial: Monomial, coefficient: Fraction | int, samples: Samples) -> _Range:
    size = _bounded(coefficient)
    result = _Range(size, size)
    for atom in sorted(set(monomial)):
        low, high = _of_atom(atom, samples)
        n = monomial.count(atom)
        ends = [math.copysign(1, x) ** n * min(abs(x), _LARGE ** (1 / n)) ** n for x in (low, high)]
        if low < 0 < high:
            ends.append(0)
        result = _spanning(*(a * b for a in result for b in ends))
    return result


def _of_term(poly: Poly, samples: Samples) -> _Range:
    if is_plainly_linear(poly):
        return _sampled(poly, samples)
    parts = [_of_product(monomial, c, samples) for monomial, c in poly.terms.items()]
    return _Range(sum(part.low for part in parts), sum(part.high for part in parts))


def is_plain(literal: Literal, samples: Samples) -> bool:
    """Say whether an inequality follows from the range of each of its factors."""
    poly, relation = literal
    if relation == "==" or not samples or len(poly.terms) > _MOST_POSITIVE_TERMS:
        return False
    if relation == "!=":
        return any(is_plain(Literal(poly * side, ">"), samples) for side in (1, -1))
    if relation == ">" and KBAR.atoms <= poly.atoms:  # it can be as little as 1
        return _of_term(poly, samples).low > _ROUNDING
    parts = [_of_product(monomial, c, samples) for monomial, c in poly.terms.items()]
    if min((part.low for part in parts), default=0) >= 0:
        return relation == ">=" or not any(atom.name in ("sin", "cos") for atom in _waves(poly))
    if RHO.atoms | DELTA.atoms <= poly.all_atoms:  # the samples would know how these are related
        return False
    if any(map(_needs_a_calculator, poly.atoms)):
        return False
    is_short = len(poly.terms) <= _MOST_TERMS or is_plainly_linear(poly)
    return is_short and _of_term(poly, samples).low >= -_ROUNDING


def _needs_a_calculator(atom: Atom) -> bool:
    """Say whether the atom is a number such as atan 2, whose size no reader knows by heart."""
    is_a_number = bool(atom.args) and is_constant(Poly.of(atom))
    return is_a_number and atom.name not in ("sqrt", "inv")


def _waves(poly: Poly) -> Iterator[Atom]:
    """Yield the functions whose arguments are too involved to tell where they vanish."""
    return (atom for atom in poly.atoms if atom.args and not is_plainly_linear(atom.args[0]))


def standard_inequality(literal: Literal, samples: Samples) -> str | None:
    """Return the inequality of which the literal is an instance, if every reader knows it."""
    if literal.relation not in (">", ">="):
        return None
    for atom in sorted(literal.poly.atoms):
        if not atom.args:
            continue
        u = atom.args[0]
        known = [  # each with its term, and with one that is not negative where it applies
            ("`abs(sin(u)) < abs(u)` for `u != 0`", u - sin(u), u),
            ("`abs(sin(u)) < abs(u)` for `u != 0`", sin(u) - u, -u),
            ("`exp(u) > 1 + u` for `u != 0`", exp(u) - 1 - u, ONE),
            ("`log(u) < u - 1` for `0 < u != 1`", u - 1 - log(u), ONE),
            ("`cos(u) > 1 - u^2/2` for `u != 0`", 2 * cos(u) - 2 + u * u, ONE),
            ("`sin(u) > 2*u/pi` for `0 < u < pi/2`", PI * sin(u) - 2 * u, u * (PI - 2 * u)),
            ("`sin(u) > u*cos(u)` for `0 < u < pi`", sin(u) - u * cos(u), u * (PI - u)),
        ]
        for text, term, room in known:
            if (ratio(literal.poly, term) or 0) > 0 and samples.allow(Literal(room, ">=")):
                return text
    return None
