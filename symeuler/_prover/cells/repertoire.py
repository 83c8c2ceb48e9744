"""These are all the kinds of move, in the order in which they are tried at each depth."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from symeuler._prover.cells import (
    concavity,
    cuts,
    expansions,
    orderings,
    plain_cases,
    slopes,
    subdivision,
    substitutions,
    two_sides,
)
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.goal import Goal
from symeuler._trusted.kernel.logic import Literal

Moves = Callable[[Goal, Literal, Prover], Iterator[Move]]
MOVES: tuple[Moves, ...] = (
    plain_cases.linear_terms,
    plain_cases.numbers,
    plain_cases.equations,
    plain_cases.factors,
    cuts.to_faces,
    plain_cases.hypotheses,
    plain_cases.lemmas,
    substitutions.products,
    cuts.at_kinks,
    two_sides.powers,
    expansions.moves,
    subdivision.moves,
    plain_cases.waves,
    plain_cases.denials,
    cuts.at_zeros_of_factors,
    cuts.at_zeros_of_hypotheses,
    two_sides.squarings,
    substitutions.squares,
    orderings.moves,
    cuts.at_faces,
    cuts.at_inner_zeros,
    concavity.between_zeros,
    slopes.moves,
    expansions.rough_moves,
    concavity.moves,
    two_sides.other_functions,
    substitutions.moves,
    cuts.elsewhere,
    plain_cases.last_resorts,
)
