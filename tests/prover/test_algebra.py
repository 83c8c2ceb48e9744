"""The ideal and the simplex, each against a library that does the same job."""

import random
from fractions import Fraction
from math import prod

import pytest
import sympy
from scipy.optimize import linprog

from symeuler._prover.ideal import Ideal
from symeuler._prover.simplex import cancelling
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.logic import compare
from symeuler._trusted.kernel.terms import ONE, ZERO, variable

OURS, THEIRS = [variable(name) for name in "xyw"], sympy.symbols("x y w")


def random_polynomial(rng, terms):
    """In the kernel's terms, and in SymPy's."""
    parts = [
        (rng.randint(-3, 3) or 1, rng.choices(range(3), k=rng.randint(0, 2))) for _ in range(terms)
    ]
    ours = sum((prod((OURS[k] for k in m), start=ONE) * c for c, m in parts), ZERO)
    return ours, sum(c * sympy.Mul(*(THEIRS[k] for k in m)) for c, m in parts)


@pytest.mark.parametrize("seed", range(30))
def test_membership_is_that_of_sympys_basis(seed):
    rng = random.Random(seed)
    (f, sf), (g, sg) = (random_polynomial(rng, 3) for _ in "fg")
    if not (f.atoms and g.atoms):
        f, sf, g, sg = OURS[0] * OURS[1] - 1, THEIRS[0] * THEIRS[1] - 1, OURS[2], THEIRS[2]
    atoms = [atom for x in OURS for atom in x.atoms]
    ideal = Ideal([compare(f, "==", 0), compare(g, "==", 0)], atoms, Budget(10**7))
    basis = sympy.groebner([sf, sg], *THEIRS, domain="QQ")
    for _ in range(6):
        (a, _), (b, _), (c, sc) = (random_polynomial(rng, 2) for _ in "abc")
        member = a * f + b * g
        assert (not ideal.normal(member + c)) == basis.contains(sc)
        steps, cofactors = ideal.certify(member)
        for claim, parts in [*((s.poly, s.cofactors) for s in steps), (member, cofactors)]:
            assert claim == sum((times * fact.poly for times, fact in parts), ZERO)


@pytest.mark.parametrize("seed", range(60))
def test_weights_are_found_exactly_when_some_exist(seed):
    rng = random.Random(seed)
    size, count = rng.randint(2, 5), rng.randint(3, 9)
    dense = [[rng.randint(-3, 3) for _ in range(size)] for _ in range(count)]
    strict = [k == 0 or rng.random() < 0.3 for k in range(count)]
    columns = [{k: c for k, c in enumerate(column) if c} for column in dense]
    weights = cancelling(columns, strict, Budget(10**6))
    program = linprog([0] * count, A_eq=[*zip(*dense, strict=True), strict], b_eq=[0] * size + [1])
    assert (weights is not None) == program.success
    if weights:
        assert min(weights.values()) >= 0 < sum(w for k, w in weights.items() if strict[k])
        for row in range(size):
            assert sum(w * dense[k][row] for k, w in weights.items()) == Fraction(0)
