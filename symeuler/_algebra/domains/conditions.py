"""This module writes conditions on parameters in the simplest form that their assumptions allow.

A condition is a comparison, or a junction of conditions by "and" or "or". Where t > 0 is assumed,
the condition t² − t > 0 loses its factor t.

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import symbol
>>> t = symbol("t")
>>> left, relation, right = by_factors(t**2 - t, ">", Assumptions(["t"], [(t, ">")]))
>>> to_text(left), relation, to_text(right)
('t', '>', '1')
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, product
from math import prod
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.one_parameter import point_in_one, solutions
from symeuler._algebra.domains.seeded_points import Point
from symeuler._algebra.forms import joined_terms, shrunk, size, tidy_angle
from symeuler._algebra.forms.domain import SIGNS, Fact
from symeuler._algebra.forms.factoring import (
    Factored,
    with_double_angles,
    with_halves_alike,
)
from symeuler._algebra.forms.patterns import as_sine_of, inside_abs
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._algebra.forms.square_roots import Signed, SquareRoots
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.forms.tidying import NO_FORM, AngleTidier
from symeuler._trusted.exact import (
    HALF,
    ONE,
    PI,
    ZERO,
    Real,
    floor,
    rational,
    symbol,
    symbols,
    total,
)
from symeuler._trusted.exact.real import structure
from symeuler._trusted.kernel.logic import MIRRORED, NEGATED

_EQUALITIES = ("==", "!=")
_BRIEF = 5  # tokens up to which no shorter form of a comparison is sought
_MOST_CASES = 32  # into which a condition is multiplied out
_MOST_LISTED_ZEROS = 3
_STRICT = {"<=": "<", ">=": ">"}


class Comparison(NamedTuple):
    """A comparison relates two numbers, by one of the keys of `SIGNS`."""

    left: Real
    relation: str
    right: Real


@dataclass(frozen=True, eq=False)
class Junction:
    """A junction says that all of its parts hold, or that any of them does.

    With no parts, the first is true and the second is false.
    """

    is_all: bool
    parts: tuple[Condition, ...] = ()


Condition = Comparison | Junction
TRUE = Junction(is_all=True)
FALSE = Junction(is_all=False)


def is_true(condition: Condition) -> bool:
    """Say whether a condition is `TRUE`, or a copy of it such as unpickling makes."""
    return isinstance(condition, Junction) and condition.is_all and not condition.parts


def is_false(condition: Condition) -> bool:
    return isinstance(condition, Junction) and not condition.is_all and not condition.parts


def _key(condition: Condition) -> object:
    """Return a key that is equal for conditions that are built alike."""
    if isinstance(condition, Junction):
        return condition.is_all, frozenset(map(_key, condition.parts))
    return structure(condition.left), condition.relation, structure(condition.right)


def condition_size(condition: Condition) -> int:
    """Count the tokens of a condition, with one for each relation and each connective."""
    if isinstance(condition, Comparison):
        return size(condition.left) + 1 + size(condition.right)
    return sum(condition_size(part) + 1 for part in condition.parts)


def joined(is_all: bool, parts: Iterable[Condition]) -> Condition:
    """Return the junction of the parts, flattened, and without repeats or constant parts."""
    kept: dict[object, Condition] = {}
    for part in parts:
        if isinstance(part, Junction) and part.is_all == is_all:
            kept |= {_key(inner): inner for inner in part.parts}
        elif isinstance(part, Junction) and not part.parts:
            return part  # FALSE decides an "and", and TRUE an "or"
        else:
            kept[_key(part)] = part
    distinct = tuple(kept.values())
    if len(distinct) > 1:
        return Junction(is_all, distinct)
    if distinct:
        return distinct[0]
    if is_all:
        return TRUE
    return FALSE


def negated(condition: Condition) -> Condition:
    """Return the opposite condition, by De Morgan's laws."""
    if isinstance(condition, Comparison):
        return condition._replace(relation=NEGATED[condition.relation])
    return joined(not condition.is_all, map(negated, condition.parts))


def balanced(x: Real, relation: str) -> Comparison:
    """Return x's relation to 0 with no negative term on either side, and a parameter on the left.

    x must depend on a parameter.
    """
    terms = linear_terms(joined_terms(x))
    unit = min(abs(weight) for weight, term in terms if symbols(term))
    positive = ZERO
    negative = ZERO
    for weight, term in terms:
        if weight > 0:
            positive += term * rational(weight / unit)
        elif weight < 0:
            negative += term * rational(-weight / unit)
    if negative.is_literally(0) or positive.is_literally(0):  # then a constant stands alone
        side = positive + negative
        constant = total(term * rational(q) for q, term in linear_terms(side) if not symbols(term))
        if positive.is_literally(0):
            relation = MIRRORED[relation]
        return Comparison(joined_terms(side - constant), relation, -constant)
    is_compound = bool(positive.args)
    if positive.is_symbol or (is_compound and not negative.is_symbol):
        return Comparison(positive, relation, negative)
    return Comparison(negative, MIRRORED[relation], positive)


def _decided(x: Real, relation: str, known: Assumptions) -> Junction | None:
    """Return TRUE or FALSE if the assumptions decide x's relation to 0, and otherwise None."""
    signs = known.signs(x)
    if signs <= SIGNS[relation]:
        return TRUE
    if signs.isdisjoint(SIGNS[relation]):
        return FALSE
    return None


def compared(x: Real, relation: str, known: Assumptions) -> Condition:
    """Return x's relation to 0. An absolute value among its terms is split into its two cases."""
    decided = _decided(x, relation, known)
    if decided is not None:
        return decided
    if relation in _EQUALITIES:
        return balanced(x, relation)
    for weight, term in linear_terms(x):
        inner = inside_abs(term)
        if inner is None:
            continue
        rest = joined_terms(x - term * rational(weight))
        values = (joined_terms(rest + inner * rational(weight * side)) for side in (1, -1))
        # x is the greater of the two values if the weight is positive, and else the lesser.
        if weight > 0:
            needs_both = relation in ("<", "<=")
        else:
            needs_both = relation in (">", ">=")
        return joined(needs_both, (compared(value, relation, known) for value in values))
    return balanced(x, relation)


def by_factors(x: Real, relation: str, known: Assumptions) -> Condition:
    """Return x's relation to 0, without the factors whose signs are known."""
    try:
        factored = with_double_angles(known.ring.factored(x))
        if factored.coefficient == 0:
            return compared(ZERO, relation, known)
        if relation in _EQUALITIES:
            return _equality_of_product(factored, relation, known)
        return _inequality_of_product(factored, relation, known)
    except GIVING_UP:
        return compared(shrunk(x), relation, known)


def shortest_condition(ways: Sequence[tuple[Real, str, Real]], known: Assumptions) -> Condition:
    """Return one relation, which each way states between two other numbers, in its shortest form.

    It is written by the factors of the difference, and by those of the sides of each way.
    """
    left, relation, right = ways[0]
    found = by_factors(left - right, relation, known)
    is_a_list_of_zeros = relation in _EQUALITIES and isinstance(found, Junction)
    if condition_size(found) <= _BRIEF or is_a_list_of_zeros:
        return found
    candidates = [found]
    for way in ways:
        candidates += _between_products(*way, known)
    return min(candidates, key=condition_size)


def single_comparison(left: Real, relation: str, right: Real, known: Assumptions) -> Comparison:
    """Return a relation of two numbers as one comparison, however many factors it has."""
    tidier = AngleTidier(known)
    found = [_oriented(tidier.number(left), relation, tidier.number(right))]
    found += _between_products(left, relation, right, known)
    with suppress(*NO_FORM):
        roots = SquareRoots(known)
        only_touches_0 = relation in _STRICT and known.proves(left - right, MIRRORED[relation])
        if only_touches_0:
            found.append(Comparison(_vanishing_factors(left - right, known), "==", ZERO))
        difference = roots.signed(left - right)
        reduced = roots.written(difference / roots.common_size(difference))
        found.append(Comparison(reduced, relation, ZERO))
    return min(found, key=condition_size)


def _vanishing_factors(x: Real, known: Assumptions) -> Real:
    """Return the product of the factors that can make x zero, each without its power."""
    powers = {}
    for base, power in known.ring.factored(x).powers.items():
        if 0 in known.signs_of_base(base) and power > 0:
            powers[base] = Fraction(1)
    return known.ring.together(Factored(Fraction(1), powers))


def _conjunctions(condition: Condition) -> list[list[Comparison]]:
    """Return lists of comparisons, of which the condition says that all hold in at least one."""
    if isinstance(condition, Comparison):
        return [[condition]]
    of_parts = [_conjunctions(part) for part in condition.parts]
    if condition.is_all:
        return [list(chain(*choice)) for choice in product(*of_parts)]
    return list(chain(*of_parts))


def a_point_of(condition: Condition, known: Assumptions) -> Point | None:
    """Return a point at which the condition holds, if one is found."""
    for comparisons in _conjunctions(condition)[:_MOST_CASES]:
        narrowed = known.given(list(map(as_fact, comparisons)))
        if narrowed.has_a_point():
            return narrowed.sample
        if len(known.names) == 1:
            point = point_in_one(narrowed.facts, known.names[0])
            if point is not None:
                return point
    return None


def by_cases(condition: Condition, known: Assumptions) -> Condition:
    """Return a condition as an "or" of simplified cases, without those that imply another."""
    conjunctions = _conjunctions(condition)
    if len(conjunctions) > _MOST_CASES:
        return condition
    cases = [simplified(joined(True, parts), known) for parts in conjunctions]
    keys = [{_key(part) for part in chain(*_conjunctions(case))} for case in cases]
    kept = []
    for case, own in zip(cases, keys, strict=True):
        if not any(
            other < own for other, rest in zip(keys, cases, strict=True) if rest is not FALSE
        ):
            kept.append(case)
    return joined(False, kept)


def _between_products(
    left: Real, relation: str, right: Real, known: Assumptions
) -> list[Comparison]:
    """Return forms of a comparison whose sides are taken as products.

    A factor of known sign may cancel or change sides. If neither side is negative, so may their
    roots be compared: sin²(t/2)·cos²d ≤ sin²d becomes sin(t/2) ≤ tan d.
    """
    found = []
    with suppress(*NO_FORM):
        roots = SquareRoots(known)
        sides = with_halves_alike(known.ring.factored(left), known.ring.factored(right))
        if any(side.coefficient == 0 for side in sides):
            return []
        a, b = map(roots.of_product, sides)
        found.append(_with_factors_moved(a, relation, b, known))
        if all(known.widest.proves(side, ">=") for side in (left, right)):  # so the roots are real
            found.append(_with_factors_moved(Signed(sides[0]), relation, Signed(sides[1]), known))
    return [comparison for comparison in found if symbols(comparison.left, comparison.right)]


def _with_factors_moved(a: Signed, relation: str, b: Signed, known: Assumptions) -> Comparison:
    """Return a comparison with both sides divided by whichever positive factors shorten it.

    Those must be positive before any condition is known, so that this one has a value on its own.
    """
    roots = SquareRoots(known)

    def written(divisor: Signed) -> Comparison:
        return _oriented(roots.written(a / divisor), relation, roots.written(b / divisor))

    divisor = roots.common_size(a, b)
    best = written(divisor)
    for side in (a, b):
        square = (side / divisor).square
        movable = [Signed(Factored(abs(roots.ring.shown_coefficient(square)), {}))]
        for base, power in square.powers.items():
            sign = known.widest.signs_of_base(base)
            if sign == {1} or (sign == {-1} and power % 2 == 0):
                scale = roots.ring.shown_coefficient(Factored(Fraction(1), {base: power}))
                movable.append(Signed(Factored(1 / scale, {base: power})))
        for factor in movable:
            moved = written(divisor * factor)
            if condition_size(moved) < condition_size(best):
                divisor *= factor
                best = moved
    return best


def _oriented(left: Real, relation: str, right: Real) -> Comparison:
    """Return a comparison with a parameter on its left."""
    if symbols(left):
        return Comparison(left, relation, right)
    return Comparison(right, MIRRORED[relation], left)


def _shortest_relation(x: Real, relation: str, known: Assumptions) -> Condition:
    """Return the relation to 0 of a sum, with its positive terms on one side."""
    found = compared(x, relation, known)
    if not isinstance(found, Comparison) or condition_size(found) <= _BRIEF:
        return found
    return min([found, *_between_products(*found, known)], key=condition_size)


def _equality_of_product(factored: Factored, relation: str, known: Assumptions) -> Condition:
    """Return the condition that some factor is 0 or, for "!=", that none is."""
    parts = []
    for base, power in factored.powers.items():
        if power > 0 and 0 in known.signs_of_base(base):
            parts.append(_vanishing(known.ring.value(base), relation, known))
    return joined(relation == "!=", parts)


def _inequality_of_product(factored: Factored, relation: str, known: Assumptions) -> Condition:
    """Return a condition on the factors that change sign, with one for each that only touches 0."""
    side = 1
    if factored.coefficient < 0:
        side = -1
    changing = []
    touching = []
    for base, power in factored.powers.items():
        signs = known.signs_of_base(base)
        if power % 2 == 1 and -1 in signs:
            if 1 in signs:
                changing.append(known.ring.value(base))
                continue
            side = -side
        if power > 0 and 0 in signs:
            touching.append(known.ring.value(base))
    if len(changing) == 1:
        rest = _signed_like(changing[0], known)
    else:
        rest = prod(changing, start=ONE)
    main_part = _shortest_relation(rest * side, relation, known)
    if relation in ("<", ">"):
        return joined(True, [main_part] + [_vanishing(x, "!=", known) for x in touching])
    return joined(False, [main_part] + [_vanishing(x, "==", known) for x in touching])


def _signed_like(x: Real, known: Assumptions) -> Real:
    """Return a plainer number that has the sign of x, or else x.

    Within a half-turn of its zero, a sine has the sign of its angle.
    """
    if x.is_negation:
        return -_signed_like(x.args[0], known)
    angle = as_sine_of(x)
    if angle is None:
        return x
    nearest_zero = floor(known.at_sample(angle) / PI + HALF)
    offset = joined_terms(angle - PI * nearest_zero)
    stays_within_half_turn = all(known.signs(PI + offset * side) == {1} for side in (1, -1))
    if not stays_within_half_turn:
        return x
    if nearest_zero % 2 == 0:
        return offset
    return -offset


def _vanishing(x: Real, relation: str, known: Assumptions) -> Condition:
    """Return the condition x == 0 or x != 0.

    A sine whose angle is bounded is 0 only at the multiples of π between the bounds. The two
    multiples on either side of the sample are tried. A function of one parameter may be solved.
    """
    angle = as_sine_of(x)
    if angle is not None:
        below = floor(known.at_sample(angle) / PI)
        offsets = [joined_terms(angle - PI * n) for n in range(below - 1, below + 3)]
        is_bounded = -1 not in known.signs(offsets[0]) and 1 not in known.signs(offsets[-1])
        if is_bounded:
            parts = (compared(offset, relation, known) for offset in offsets)
            return joined(relation == "!=", parts)
    found = _shortest_relation(x, relation, known)
    if len(symbols(x)) > 1 or condition_size(found) <= _BRIEF:
        return found
    zeros = solutions(x, known.facts)
    if zeros is None or len(zeros) > _MOST_LISTED_ZEROS:
        return found
    [name] = symbols(x)
    listed = [Comparison(symbol(name), relation, tidy_angle(zero)) for zero in zeros]
    return min(joined(relation == "!=", listed), found, key=condition_size)


def simplified(condition: Condition, known: Assumptions) -> Condition:
    """Return the condition without the parts that the assumptions decide.

    Each part of a conjunction is judged with the comparisons beside it taken as known.
    """
    if isinstance(condition, Comparison):
        x, relation = as_fact(condition)
        decided = _decided(x, relation, known)
        if decided is not None:
            return decided
        if relation == "!=":
            return condition._replace(relation=known.strictest(x))
        return condition
    if not condition.is_all:
        return joined(False, (simplified(part, known) for part in condition.parts))
    parts = _made_strict(condition.parts)
    for place in reversed(range(len(parts))):
        others = parts[:place] + parts[place + 1 :]
        narrowed = known.given([as_fact(part) for part in others if isinstance(part, Comparison)])
        if not narrowed.points and narrowed.linear.are_contradictory():
            return FALSE
        parts[place] = simplified(parts[place], narrowed)
    found = joined(True, parts)
    if _key(found) == _key(condition):
        return found
    return simplified(found, known)


def as_fact(comparison: Comparison) -> Fact:
    """Return a comparison as the relation of the difference of its sides to 0."""
    return joined_terms(comparison.left - comparison.right), comparison.relation


def _made_strict(parts: tuple[Condition, ...]) -> list[Condition]:
    """Return a conjunction's parts with a < b for each a ≤ b that has a ≠ b beside it.

    The a ≠ b then follows from the others, and can be dropped.
    """
    keys = {_key(part) for part in parts}
    found = []
    for part in parts:
        if isinstance(part, Comparison) and part.relation in _STRICT:
            if _key(part._replace(relation="!=")) in keys:
                part = part._replace(relation=_STRICT[part.relation])
        found.append(part)
    return found
