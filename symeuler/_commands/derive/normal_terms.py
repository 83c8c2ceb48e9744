"""This module cancels what it can in a term, and guesses simpler forms of its roots and arcs.

A normal term has one denominator, and at most one sine or cosine in each term of its numerator. So
1/(1 + cot²δ) becomes 1/2 − cos(2δ)/2.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from symeuler._commands.derive.domain_samples import DomainSample, agree, common_sign
from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.radicals import square_root
from symeuler._prover.proposals.real_terms import real_term
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import as_atom, atom_of, is_constant, mapped
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.axioms import cos, sign, sin, size
from symeuler._trusted.kernel.terms import PI, RHO, Atom, Poly, apply

SIDE = sign(RHO)
WAVES = ("sin", "cos")
_NO_INDEX = Atom("_none", integer=True, variable=True)
_PARTS_OF_PI = 12  # the arcs that a person knows are multiples of π/12
_MOST_STEPS = 400_000  # for one term; a longer one has no short form


def _field_for(term: Poly, budget: Budget) -> FunctionField:
    """Return a field that reads the term, in which nothing moves with an index."""
    return FunctionField(_NO_INDEX, [term], None, budget)


def normal(term: Poly, budget: Budget) -> Poly:
    """Return the normal form of the term, or the term itself if that is too much work."""
    allowed = min(_MOST_STEPS, budget.left)
    own = Budget(allowed)
    with suppress(NoForm, Exhausted):
        inner = mapped(term, lambda atom: _with_normal_arguments(atom, own))
        field = _field_for(inner, own)
        term = mapped(real_term(field, field.read(inner)), _without_half_turns)
    budget.spend(allowed - own.left)
    return term


def _with_normal_arguments(atom: Atom, budget: Budget) -> Poly:
    if not atom.args or atom.name == "inv":
        return Poly.of(atom)
    return apply(atom.name, *(normal(arg, budget) for arg in atom.args))


def whole_half_turns(angle: Poly) -> Poly:
    """Return m, where mπ is the part of the angle that is a whole variable times π."""
    pi = atom_of(PI)
    terms = {}
    for monomial, coefficient in angle.terms.items():
        rest = tuple(atom for atom in monomial if atom != pi)
        is_a_multiple = len(rest) == len(monomial) - 1 and bool(rest)
        if is_a_multiple and Poly({rest: coefficient}).is_integer():
            terms[rest] = coefficient
    return Poly(terms)


def _without_half_turns(atom: Atom) -> Poly:
    """Return a wave with its whole half-turns outside, as cos mπ, which is written (−1)^m."""
    if atom.name not in WAVES:
        return Poly.of(atom)
    [angle] = atom.args
    half_turns = whole_half_turns(angle)
    rest = angle - half_turns * PI
    odd = Poly({monomial: c % 2 for monomial, c in half_turns.terms.items()})
    wave = apply(atom.name, rest)
    if not rest.terms:
        wave = Poly.of(int(atom.name == "cos"))
    if not odd.terms:
        return wave
    return cos(odd * PI) * wave


def with_guesses(term: Poly, samples: Sequence[DomainSample], budget: Budget) -> Poly:
    """Return the term without each root, sign and arc that the samples show to be needless.

    For example, √(1 − cos² t) is |sin t|, and that is sin t if no sample has a negative sine.
    """

    def image(atom: Atom) -> Poly:
        if not atom.args:
            return Poly.of(atom)
        args = [with_guesses(arg, samples, budget) for arg in atom.args]
        itself = apply(atom.name, *args)
        if atom.name == "sqrt" and args[0].atoms:
            root = _simpler_root(args[0], budget)
            if root is not None and agree(itself, size(root), samples):
                return _absolute(root, samples)
        if atom.name == "abs":
            return _absolute(args[0], samples)
        if atom.name == "sign" and common_sign(args[0], samples) != 0:
            side = Poly.of(common_sign(args[0], samples))
            if agree(itself, side, samples):
                return side
        if atom.name == "acos":
            for angle in _arcs_of(normal(args[0], budget)):
                if agree(itself, angle, samples):
                    return angle
        return itself

    return mapped(term, image)


def _absolute(x: Poly, samples: Sequence[DomainSample]) -> Poly:
    for side in (Poly.of(1), SIDE):
        found = common_sign(x * side, samples)
        if found != 0 and (side != SIDE or atom_of(SIDE) in x.atoms):
            return x * side * found
    return size(x)


def _simpler_root(x: Poly, budget: Budget) -> Poly | None:
    """Return a term whose square is x, with the square factors of x outside any root."""
    field = _field_for(x, budget)
    try:
        return real_term(field, square_root(field, field.read(x)))
    except NoForm:
        return None


def _arcs_of(x: Poly) -> list[Poly]:
    """Return the angles that acos x may be, if x is a number, or plus or minus one wave."""
    if is_constant(x):
        return [PI * Fraction(n, _PARTS_OF_PI) for n in range(_PARTS_OF_PI + 1)]
    wave = as_atom(x) or as_atom(-x)
    if wave is None or wave.name not in WAVES:
        return []
    arcs = []
    for quarter_turns in range(3):
        centre = PI * Fraction(quarter_turns, 2)
        arcs += [centre + wave.args[0], centre - wave.args[0]]
    return arcs


def wave_of_a_sum(name: str, cosine: Poly, sine: Poly, rest: Poly) -> Poly:
    """Return the sine or the cosine of an angle plus the rest, given those of the angle."""
    if name == "cos":
        return cosine * cos(rest) - sine * sin(rest)
    return sine * cos(rest) + cosine * sin(rest)
