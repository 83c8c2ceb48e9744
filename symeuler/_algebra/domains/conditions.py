"""Conditions on parameters, in the simplest form that their assumptions allow."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import SIGNS, Assumptions
from symeuler._algebra.forms import joined_terms, shrunk
from symeuler._algebra.forms.factoring import with_double_angles
from symeuler._algebra.forms.shrinking import GIVING_UP, as_sine_of, inside_abs, linear_terms
from symeuler._trusted.exact import HALF, ONE, PI, ZERO, Real, floor, rational, symbols, total
from symeuler._trusted.exact.real import COS, SIN, structure
from symeuler._trusted.kernel.logic import MIRRORED, NEGATED


class Comparison(NamedTuple):
    left: Real
    relation: str
    right: Real


@dataclass(frozen=True, eq=False)
class Junction:
    """All of the parts, or any of them. With no parts it is true, or false."""

    is_all: bool
    parts: tuple[Condition, ...] = ()


Condition = Comparison | Junction
TRUE, FALSE = Junction(True), Junction(False)


def _key(condition: Condition) -> object:
    if isinstance(condition, Junction):
        return condition.is_all, tuple(map(_key, condition.parts))
    return structure(condition.left), condition.relation, structure(condition.right)


def joined(is_all: bool, parts: Iterable[Condition]) -> Condition:
    kept: dict[object, Condition] = {}
    for part in parts:
        if isinstance(part, Junction) and part.is_all == is_all:
            kept |= {_key(inner): inner for inner in part.parts}
        elif isinstance(part, Junction) and not part.parts:
            return part
        else:
            kept[_key(part)] = part
    if len(kept) == 1:
        return next(iter(kept.values()))
    return Junction(is_all, tuple(kept.values())) if kept else TRUE if is_all else FALSE


def negated(condition: Condition) -> Condition:
    if isinstance(condition, Comparison):
        return condition._replace(relation=NEGATED[condition.relation])
    return joined(not condition.is_all, map(negated, condition.parts))


def balanced(x: Real, relation: str) -> Comparison:
    """With the negative terms on the right, and a parameter on the left."""
    terms = linear_terms(joined_terms(x))
    unit = min(abs(q) for q, term in terms if symbols(term))
    terms = [(q / unit, term) for q, term in terms]
    left, right = (total(t * rational(q * s) for q, t in terms if q * s > 0) for s in (1, -1))
    if (left.args or left.is_symbol) and not (right.is_symbol and left.args):
        return Comparison(left, relation, right)
    return Comparison(right, MIRRORED[relation], left)


def compared(x: Real, relation: str, known: Assumptions) -> Condition:
    """x's relation to 0. An absolute value at the top is split into its two cases."""
    signs = known.signs(x)
    if signs <= SIGNS[relation] or not signs & SIGNS[relation]:
        return TRUE if signs <= SIGNS[relation] else FALSE
    for q, term in linear_terms(x):
        if (inner := inside_abs(term)) is not None and relation not in ("==", "!="):
            rest = joined_terms(x - term * rational(q))
            cases = (
                compared(joined_terms(rest + inner * rational(q * s)), relation, known)
                for s in (1, -1)
            )
            return joined((q > 0) != (1 in SIGNS[relation]), cases)
    return balanced(x, relation)


def by_factors(x: Real, relation: str, known: Assumptions) -> Condition:
    """x's relation to 0, without the factors whose signs are known."""
    with suppress(*GIVING_UP):
        factored, ring = with_double_angles(known.ring.factored(x)), known.ring
        if not factored.coefficient:
            return compared(ZERO, relation, known)
        if relation in ("==", "!="):
            bases = (b for b, n in factored.powers.items() if n > 0 and 0 in known.of_base(b))
            return joined(
                relation == "!=", (_vanishing(ring.value(b), relation, known) for b in bases)
            )
        side, unknown, touching = 1 if factored.coefficient > 0 else -1, [], []
        for base, n in factored.powers.items():
            signs, is_odd = known.of_base(base), n % 2 == 1
            if is_odd and signs >= SIGNS["!="]:
                unknown.append(ring.value(base))
                continue
            side *= -1 if is_odd and -1 in signs else 1
            touching += [ring.value(base)] if n > 0 and 0 in signs else []
        rest = _signed_like(unknown[0], known) if len(unknown) == 1 else prod(unknown, start=ONE)
        is_strict = "=" not in relation
        zeros = (_vanishing(y, "!=" if is_strict else "==", known) for y in touching)
        return joined(is_strict, [compared(rest * side, relation, known), *zeros])
    return compared(shrunk(x), relation, known)


def _signed_like(x: Real, known: Assumptions) -> Real:
    """Within a half-turn of its zero, a sine has the sign of its angle."""
    if x.op in (SIN, COS) and (angle := as_sine_of(x)) is not None:
        k = floor(known.at_sample(angle) / PI + HALF)
        offset = joined_terms(angle - PI * k)
        if all(known.signs(PI + offset * side) == {1} for side in (1, -1)):
            return -offset if k % 2 else offset
    return x


def _vanishing(x: Real, relation: str, known: Assumptions) -> Condition:
    """A sine whose angle is bounded is 0 only at the multiples of π between the bounds."""
    if (angle := as_sine_of(x)) is not None:
        near = floor(known.at_sample(angle) / PI)
        offsets = [joined_terms(angle - PI * n) for n in range(near - 1, near + 3)]
        if -1 not in known.signs(offsets[0]) and 1 not in known.signs(offsets[-1]):
            return joined(relation == "!=", (compared(y, relation, known) for y in offsets))
    return compared(x, relation, known)


def simplified(condition: Condition, known: Assumptions) -> Condition:
    """Each part of a conjunction is judged with the comparisons beside it taken as known."""
    if isinstance(condition, Comparison):
        x, allowed = joined_terms(condition.left - condition.right), SIGNS[condition.relation]
        signs = known.signs(x)
        if signs <= allowed or not signs & allowed:
            return TRUE if signs <= allowed else FALSE
        return condition
    if not condition.is_all:
        return joined(False, (simplified(part, known) for part in condition.parts))
    parts = _strictened(condition.parts)
    for place in reversed(range(len(parts))):
        others = (c for k, c in enumerate(parts) if k != place and isinstance(c, Comparison))
        narrowed = known.given([(joined_terms(c.left - c.right), c.relation) for c in others])
        if narrowed.are_contradictory():
            return FALSE
        parts[place] = simplified(parts[place], narrowed)
    found = joined(True, parts)
    return found if _key(found) == _key(condition) else simplified(found, known)


def _strictened(parts: tuple[Condition, ...]) -> list[Condition]:
    """a ≤ b is a < b where a ≠ b stands beside it, which can then be dropped."""
    unequal = {_key(part) for part in parts}
    return [
        part._replace(relation=part.relation[0])
        if isinstance(part, Comparison)
        and part.relation in ("<=", ">=")
        and _key(part._replace(relation="!=")) in unequal
        else part
        for part in parts
    ]
