"""This module offers other ways to write the powers and the factorials of a term.

Those that differ by a fixed shift are given one index, so that 2^(k + 1) − 2^k can become 2^k, and
(k + 1)·k! can become (k + 1)!. Powers of numbers are joined, so that φ^k·ψ^k is (−1)^k.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from symeuler._commands.derive.normal_terms import normal
from symeuler._prover.proposals.function_field import FACTORIAL
from symeuler._prover.term_algebra import (
    as_atom,
    atom_of,
    is_constant,
    mapped,
    multiples_of,
    power,
    product,
    total,
)
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import cos, exp, inv, log
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Monomial, Poly, apply
from symeuler._trusted.statements.standard_recurrences import POWER
from symeuler._trusted.statements.term_values import reciprocal

_Family = tuple[object, ...]

_SHIFTS = (0, 1, -1, 2)  # of the common index, from the lowest that occurs
_FARTHEST = 20  # two indices that are further apart than this stay apart


def power_forms(term: Poly, budget: Budget) -> Iterator[Poly]:
    """Yield the term itself, and then the term with each shift of its powers and factorials."""
    term = mapped(term, _as_powers)
    yield _joined(term, budget)
    for targets in _common_indices(term):
        joined = normal(_joined(normal(_shifted(term, targets), budget), budget), budget)
        yield joined
        yield total(_with_bases_taken_in(monomial) * c for monomial, c in joined.terms.items())


def _common_indices(term: Poly) -> list[dict[_Family, Poly]]:
    """Return choices of an index for each family, near its own lowest or the lowest of all."""
    lowest: dict[_Family, Poly] = {}
    for atom in sorted(filter(_can_shift, term.all_atoms), key=lambda a: (a.args[0].constant, a)):
        lowest.setdefault(_family(atom), atom.args[0])
    if not lowest:
        return []
    least = min(index.constant for index in lowest.values())
    level = {family: index - index.constant + least for family, index in lowest.items()}
    ways = []
    for indices in (lowest, level):
        for shift in _SHIFTS:
            targets = {family: index + shift for family, index in indices.items()}
            if targets not in ways:
                ways.append(targets)
    return ways


def _with_bases_taken_in(monomial: Monomial) -> Poly:
    """Return the product, with x·x^k as x^(k + 1), and x^k/x as x^(k − 1)."""
    counts = Counter(monomial)
    result = ONE
    for atom in filter(_can_shift, sorted(counts)):
        if atom.name != POWER or counts[atom] != 1:
            continue
        exponent, base = atom.args
        exponent -= counts.pop(atom_of(inv(base)), 0)
        lone_base = as_atom(base)
        if lone_base is not None:
            exponent += counts.pop(lone_base, 0)
        del counts[atom]
        result *= apply(POWER, exponent, base)
    return result * Poly({tuple(sorted(counts.elements())): 1})


def _as_powers(atom: Atom) -> Poly:
    """Return exp(m·log b + rest) as b^m·exp(rest), for each logarithm with a whole m."""
    if atom.name != "exp":
        return Poly.of(atom)
    rest = atom.args[0]
    result = ONE
    for logarithm in sorted(rest.atoms):
        exponent = multiples_of((logarithm,), rest)
        if logarithm.name == "log" and exponent.is_integer():
            rest -= exponent * Poly.of(logarithm)
            result *= apply(POWER, exponent, logarithm.args[0])
    if rest.terms:
        result *= exp(rest)
    return result


def _can_shift(atom: Atom) -> bool:
    if atom.name not in (POWER, FACTORIAL) or atom.variable:
        return False
    index, *parameters = atom.args
    return bool(index.atoms) and ZERO not in parameters


def _family(atom: Atom) -> _Family:
    """Return what the atoms share that differ only by a fixed shift of the index."""
    index, *parameters = atom.args
    return atom.name, index - index.constant, *parameters


def _shifted(term: Poly, targets: dict[_Family, Poly]) -> Poly:
    """Return the term with each power and factorial written by the one at its family's target."""

    def image(atom: Atom) -> Poly:
        if atom.name == "inv":
            return reciprocal(_shifted(atom.args[0], targets))
        if not _can_shift(atom):
            return Poly.of(atom)
        index, *parameters = atom.args
        target = targets[_family(atom)]
        gap = int((index - target).constant)
        if abs(gap) > _FARTHEST:
            return Poly.of(atom)
        if atom.name == POWER:
            between = power(parameters[0], abs(gap))
        else:
            lower = min(index, target, key=lambda x: x.constant)
            between = product(lower + step for step in range(1, abs(gap) + 1))
        if gap < 0:
            between = inv(between)
        return between * apply(atom.name, target, *parameters)

    return mapped(term, image)


def _joined(term: Poly, budget: Budget) -> Poly:
    return total(_joined_powers(monomial, budget) * c for monomial, c in term.terms.items())


def _joined_powers(monomial: Monomial, budget: Budget) -> Poly:
    """Return the product, with one power for each base, and one for numbers with one exponent."""
    result = ONE
    exponents: dict[Poly, Poly] = {}  # by base
    for atom, times in Counter(monomial).items():
        if atom.name == POWER and not atom.variable:
            exponent, base = atom.args
            exponents[base] = exponents.get(base, ZERO) + exponent * times
        else:
            result *= power(Poly.of(atom), times)
    for atom in sorted(result.atoms):
        for base in list(exponents):
            if atom.name == "exp" and log(base).atoms <= atom.args[0].atoms:
                result *= exp(exponents.pop(base) * log(base))
    numbers: dict[Poly, Poly] = {}  # by exponent
    for base, exponent in exponents.items():
        if is_constant(base):
            numbers[exponent] = numbers.get(exponent, ONE) * base
        else:
            result *= apply(POWER, exponent, base)
    for exponent, base in numbers.items():
        base = normal(base, budget)
        if base == -ONE:
            result *= cos(exponent * PI)
        elif base != ONE:
            result *= apply(POWER, exponent, base)
    return result
