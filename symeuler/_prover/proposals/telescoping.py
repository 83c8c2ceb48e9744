"""This module takes from the term of a sum the part that telescopes (Concrete Mathematics, 2.6).

If one atom is a shift of another, the terms q(n) that hold it are moved one step back. That takes
q(n) − q(n − 1) away, whose sum is known. For √(n + 1) − √n, the part q is √(n + 1), and nothing is
left. The sum is √n − √0.
"""

from __future__ import annotations

from symeuler._prover.proposals.closed_products import LONGEST_SHIFT
from symeuler._prover.term_algebra import weight
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.terms import ZERO, Atom, Poly

_STEPS_OF_A_SHIFT = 30  # for each term and each factor


def telescoped(term: Poly, index: Atom, budget: Budget) -> tuple[Poly, Poly]:
    """Return T and a rest, such that the term is T(n + 1) − T(n) + rest."""
    back = {index: Poly.of(index) - 1}
    summed = ZERO
    for _ in range(LONGEST_SHIFT):
        budget.spend(_STEPS_OF_A_SHIFT * LONGEST_SHIFT * weight(term))
        highest = _highest_shifts(term, index)
        if not highest:
            break
        part = Poly({m: c for m, c in term.terms.items() if not highest.isdisjoint(m)})
        moved = part.substituted(back)
        summed += moved
        term += moved - part
    return summed, term


def _highest_shifts(term: Poly, index: Atom) -> set[Atom]:
    """Return the atoms that are shifts of others in the term, and have no shifts there."""
    raised: set[Atom] = set()
    lowered = set()
    for atom in term.atoms:
        for shift in range(1, LONGEST_SHIFT + 1):
            shifted = Poly.of(atom).substituted({index: Poly.of(index) + shift})
            later = shifted.atoms & term.atoms - {atom}
            if later:
                raised |= later
                lowered.add(atom)
    return raised - lowered
