"""Real roots of polynomials whose coefficients are exact numbers."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import gcd

from symeuler._algebra.forms import settled, size, tidy
from symeuler._algebra.forms.guessing import tangents
from symeuler._algebra.forms.printing import length
from symeuler._algebra.roots.identities import has_no_terms
from symeuler._algebra.roots.square_free import square_free_part
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.elementary import cos, square_root
from symeuler._trusted.exact.integer_roots import coprime_factors, real_roots
from symeuler._trusted.exact.real import (
    ONE,
    PI,
    REAL_ROOT,
    ZERO,
    Real,
    rational,
    symbol,
    total,
)
from symeuler._trusted.exact.root_isolation import isolated_roots
from symeuler._trusted.exact.signs import all_zero, apparent_sign, default_steps, is_zero, sign
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant
from symeuler._trusted.exact.zero_test.zero_proof import Powers, convolved, is_algebraic, lowered

Window = tuple[Real, Real] | None  # its ends, in either order; None is the whole line
_HIGHEST_CLOSED = 6  # degree
_SHORT_TERM = 30  # tokens
_LONGEST_ROOT = 2_000  # characters


class Unsolvable(Exception):
    """The message completes "this cannot be decided, as …"."""


def norm(ring: Forms, p: Laurent, generator: Generator) -> Laurent:
    """A polynomial without this algebraic generator that is 0 wherever p is, and not everywhere."""
    if generator.kind in (Kind.ROOT, Kind.ATOM):
        raise Unsolvable("it has the root of a polynomial among its constants")
    powers = ring.by_exponent(p, generator)
    while powers and len(powers := lowered(ring, powers, generator)) > 1:
        step = gcd(ring.grain, *powers)
        prime = next((n for n in (2, 3, 5, 7) if ring.grain // step % n == 0), None)
        if prime is None:
            raise Unsolvable("it holds a root of a high order")
        product = powers
        for j in range(1, prime):
            turn = 2 * ring.grain // prime * j
            conjugate = {
                e: ring.multiply(c, ring.raised(ring.unity, turn * (e // step)))
                for e, c in powers.items()
            }
            if not _is_null(ring, conjugate, generator):
                product = convolved(ring, product, conjugate)
            elif prime > 2:
                raise Unsolvable("its roots depend on one another")
        # The other terms cancel or, where a conjugate is 0 throughout, are a multiple of these.
        kept = {e: c for e, c in product.items() if e // step % prime == 0}
        powers = (
            kept if kept or prime > 2 else {e: c for e, c in powers.items() if e // step % 2 == 0}
        )
    return next(iter(powers.values()), constant(0))


def _is_null(ring: Forms, powers: Powers, generator: Generator) -> bool:
    """Whether it is 0 for every value of the parameters, as far as its coefficients show."""
    p = ring.sum(ring.multiply(c, ring.raised(generator, e)) for e, c in powers.items())
    return has_no_terms(ring, p)


def real_zeros(coefficients: Sequence[Real], window: Window = None) -> list[Real]:
    """Numbers that include every real root in the window. The constant term comes first."""
    terms = [ZERO if is_zero(c) else c for c in coefficients]
    while terms and terms[-1] is ZERO:
        terms.pop()
    if len(terms) < 2:
        return []
    if terms[0] is ZERO:
        return [ZERO, *real_zeros(terms[1:], window)]
    given, terms = terms, [*(settled(c / terms[-1]) for c in terms[:-1]), ONE]
    if len(terms) <= 3:
        return _by_formula(terms)
    if all(c is ZERO or c.is_literally(0) for c in terms[1::2]) and (
        len(terms) == 5 or any(c.args for c in terms)
    ):
        squares = [x for x in real_zeros(terms[::2]) if sign(x) > 0]
        return [tidy(square_root(x)) * side for x in squares for side in (1, -1)]
    for end in (1, -1):
        if is_zero(_value(terms, rational(end))):  # cos w = ±1 is a common root, and often repeated
            return [rational(end), *real_zeros(_without_root(terms, end), window)]
    try:
        whole = _rational_multiple(terms)
    except (Unsolvable, Exhausted):
        return _by_intervals(list(map(settled, given)), window)
    found = []
    for factor, _ in coprime_factors(whole):
        is_simple = len(factor) <= 3 or (len(factor) == 5 and not any(factor[1::2]))
        found += real_zeros(list(map(rational, factor))) if is_simple else real_roots(factor)
    found = [x for x in found if not (window and _is_outside(x, window))]
    if all(c.is_rational for c in terms):
        return found
    return [x for x in found if not apparent_sign(_value(terms, x))]  # not a conjugate's roots


def with_tangents(roots: list[Real], coefficients: Sequence[Real]) -> list[Real]:
    """A tangent that is proved a root is among the roots. It is this one, if no other lies near."""

    def simplest(x: Real) -> Real:
        is_alone = sum(not apparent_sign(x - other) for other in roots) == 1
        guesses = (y for y in tangents(x) if is_alone and size(y) < size(x))
        return next(
            (y for y in guesses if not apparent_sign(x - y) and is_zero(_value(coefficients, y))), x
        )

    return list(map(simplest, roots))


def _by_intervals(terms: list[Real], window: Window) -> list[Real]:
    if (roots := isolated_roots(terms)) is not None:
        return [x for x in roots if not (window and _is_outside(x, window))]
    if len(fewer := square_free_part(terms)) == len(terms):
        raise Undecided("two roots of a boundary's equation are too close to be told apart")
    return real_zeros(fewer, window)


def _is_outside(x: Real, window: tuple[Real, Real]) -> bool:
    """By its isolating interval alone, which spares the root its refinement."""
    ends = (rational(x.data.low), rational(x.data.high)) if x.is_root else (x,)
    return {apparent_sign(end - bound) for end in ends for bound in window} in ({1}, {-1})


def _by_formula(monic: list[Real]) -> list[Real]:
    if len(monic) == 2:
        return [-monic[0]]
    middle = -monic[1] / 2
    discriminant = settled(middle**2 - monic[0])
    if (side := sign(discriminant)) <= 0:
        return [middle] if side == 0 else []
    middle, width = tidy(middle), tidy(square_root(tidy(discriminant)))
    return [tidy(middle + width * way) for way in (1, -1)]


def _value(coefficients: Sequence[Real], x: Real) -> Real:
    result = ZERO
    for c in reversed(coefficients):
        result = result * x + c
    return result


def _rational_multiple(coefficients: list[Real]) -> list[int]:
    """A multiple of the polynomial that has whole coefficients: the product of its conjugates."""
    x = symbol("x")

    def reduce(ring: Forms) -> list[int]:
        p = ring.of(_value(coefficients, x))
        [unknown] = ring.used(ring.of(x))
        while others := [g for g in ring.used(p) if g not in (unknown, ring.unity)]:
            if not (algebraic := [g for g in others if is_algebraic(g)]):
                if set(others) & set(ring.varying(p)):
                    raise Unsolvable(
                        "an equation of degree above 2 has coefficients that are not algebraic"
                    )
                [p] = ring.split(p, others).values()
                continue
            p = norm(ring, p, algebraic[-1])
            _check_degree(max(ring.by_exponent(p, unknown), default=0) // ring.grain)
        powers = ring.by_exponent(Laurent(p.terms), unknown)
        dense = [
            powers.get(e, constant(0)).terms
            for e in range(0, max(powers, default=0) + 1, ring.grain)
        ]
        return _cyclotomic_norm(dense, 2 * ring.grain)

    whole = with_forms(reduce, Budget(default_steps()))
    if not any(whole):
        raise Unsolvable("its roots depend on one another")
    return whole


def _check_degree(degree: int) -> None:
    if degree > limits.ROOT_DEGREE:
        raise Unsolvable(f"an equation has a degree above {limits.ROOT_DEGREE}")


def _cyclotomic_norm(dense: list[dict[int, int]], order: int) -> list[int]:
    """Each coefficient is Σ c·ζ^e with ζ = e^{2πi/order}. Its real or imaginary part serves.

    The product over the Galois group has whole coefficients, so rounding its enclosures is exact.
    """
    for quarter in (0, order // 4):
        shifted = [{e - quarter: c for e, c in terms.items()} for terms in dense]
        step = gcd(order, *(e for terms in shifted for e in terms))
        n = order // step
        _check_degree((len(dense) - 1) * min(n // 16, limits.ROOT_DEGREE))
        conjugates = [
            [
                total(cos(PI * rational(2 * k * e, order)) * (2 * c) for e, c in terms.items())
                for terms in shifted
            ]
            for k in range(1, n // 2 + 2)
            if gcd(k, n) == 1 and (2 * k <= n or k == 1)
        ]
        if not all_zero(*conjugates[0]):
            break
    _check_degree((len(dense) - 1) * len(conjugates))
    product = [ONE]
    for factor in conjugates:
        product = [
            total(
                product[j] * factor[k - j]
                for j in range(max(0, k + 1 - len(factor)), min(k + 1, len(product)))
            )
            for k in range(len(product) + len(factor) - 1)
        ]
    return [(fixed_point(c, 4) + 8) >> 4 for c in product]


def _without_root(terms: list[Real], root: int) -> list[Real]:
    quotient = [terms[-1]]
    for c in terms[-2:0:-1]:
        quotient.append(c + quotient[-1] * root)
    return quotient[::-1]


def roots_inside(coefficients: Sequence[Real]) -> tuple[list[Real], bool]:
    """The roots strictly between −1 and 1, in no closed form; and whether −1 is one."""
    terms, ends = list(coefficients), set()
    while terms and is_zero(terms[-1]):
        terms.pop()
    if not terms:
        raise Undecided("an equation holds for every value, so its roots cannot be compared")
    for end in (1, -1, 0):
        while is_zero(_value(terms, rational(end))):
            terms = _without_root(terms, end)
            ends.add(end)
    roots = _by_intervals(terms, None) if len(terms) > 1 else []
    return [x for x in roots if sign(1 - x**2) > 0] + [ZERO] * (0 in ends), -1 in ends


def closed_root(root: Real) -> Real:
    """A `RealRoot` in radicals or as a short CRootOf if it is one, and else with short terms."""
    if root.op != REAL_ROOT:
        return root
    terms = list(root.args)
    if len(terms) <= _HIGHEST_CLOSED + 1:
        # Terms that stay long are better as they were built, with their shared parts.
        short = list(map(settled, terms))
        terms = short if max(map(size, short)) <= _SHORT_TERM else terms
    root = Real(REAL_ROOT, tuple(terms), root.numerator, data=root.data)
    if len(terms) == 3:
        c, b, a = terms
        side = sign(2 * a * root + b)
        square = b**2 - 4 * a * c
        square = shorter if size(shorter := settled(square)) <= _SHORT_TERM else square
        plain = (square_root(square) * side - b) / (2 * a)
        return min(plain, tidy(plain), key=size)
    if len(terms) <= _HIGHEST_CLOSED + 1 or all(c.is_rational for c in terms):
        with suppress(Undecided):
            # The root is among these, so it is the one that lies near it, if no other does.
            near = [x for x in real_zeros(terms) if not apparent_sign(x - root)]
            if len(near) == 1 and (not near[0].is_root or length(near[0]) <= _LONGEST_ROOT):
                return near[0]
    return root
