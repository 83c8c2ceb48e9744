"""This module tries points for a counterexample, and finds a witness for the hypotheses on the way.

A point is first tried in intervals, which is quick. Only where those leave a doubt is it tried
exactly, and then put to the judge.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice

from symeuler._algebra.forms import tidy
from symeuler._prover.refuting.descent import lowest_points, shortened
from symeuler._prover.refuting.trial_points import Candidates
from symeuler._prover.samples import Sample, Samples
from symeuler._prover.workshop import Lemmas, Workshop
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real, sign
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.rules import refutes
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.statements.verdict import ClosedFormPoint, Judge, holds, holds_for_each_index
from symeuler._trusted.syntax.tree import Node

_FIRST_POINTS = 40
_FIRST_SAMPLES = 30
_MOST_POINTS = 700
_EXACT_POINTS = 12  # that are tried exactly in any case, since a fault may be tiny
_MOST_DRAWS = 400
_STEPS_OF_A_SIGN = 60_000
_COST_OF_A_POINT = 100
_COST_OF_AN_EXACT_POINT = 25_000


class _Probe(ClosedFormPoint):
    """A probe is an exact point that gives up early on a sign."""

    def holds(self, literal: Literal) -> bool:
        steps = _STEPS_OF_A_SIGN * limits.work_factor()
        return literal.holds_for_sign(sign(self.value(literal.poly), steps))


class Refuter:
    """A refuter keeps what it finds: a counterexample, a witness, or a point without a value.

    `tried` counts the points at which the statement holds.
    """

    def __init__(self, lemmas: Lemmas, judge: Judge) -> None:
        self.counterexample: Mapping[str, Real] | None = None
        self.witness: Mapping[str, Real] | None = None
        self.undefined: tuple[Mapping[str, Real], Node] | None = None  # the point, and the part
        self.tried = 0
        self._lemmas = lemmas
        self._judge = judge
        claimed = judge.claimed
        self._hypotheses = claimed.statement.hypotheses
        self._goals = claimed.statement.goals
        self._assumed = (*claimed.provisos, *claimed.defined)
        self._workshop = Workshop(lemmas, Budget(0))
        self._origin = self._workshop.sampler.origin
        whole = Statement(self._hypotheses, (*self._goals, *self._assumed))
        self._candidates = Candidates(whole, judge.reading.numbers, self._workshop)
        self._seen: set[tuple[Poly, ...]] = set()

    def try_simple_points(self) -> None:
        """Try the points that cost little, before any proof is sought."""
        self._try_all(islice(self._candidates.simple(), _FIRST_POINTS), Fraction(1, 2))
        self._try_all(self._candidates.on_edges(), Fraction(1, 8))
        self._try_all(self._suspects(), Fraction(1, 4))
        self._try_all(self._candidates.at_zeros(), Fraction(1, 8), doubts=True)

    def try_harder(self) -> None:
        """Try many more points. Each kind has its share of the work."""
        candidates = self._candidates
        self._try_all(candidates.simple(), Fraction(1, 2), exact_points=_EXACT_POINTS)
        self._try_all(self._lowest_points(), Fraction(1, 4))
        many = _MOST_POINTS * limits.work_factor()
        self._try_all(islice(candidates.simple(), many), Fraction(1, 4), doubts=True)
        self._try_all(islice(candidates.simple(few_indices=True), many), Fraction(1, 8))
        self._try_all(chain(candidates.on_edges(), self._drawn()), Fraction(1, 8), doubts=True)
        self._try_all(candidates.at_jumps(), Fraction(1, 2))
        self._try_all(candidates.solving_equations(), Fraction(1, 4), doubts=True)

    def try_hints(self, hints: Iterable[Mapping[str, Fraction]]) -> None:
        """Try the points that have these values for the real variables."""
        for hint in hints:
            values = [Poly.of(hint.get(x.name, Fraction(1))) for x in self._candidates.reals]
            self._try_all(self._candidates.at(values), Fraction(1, 8), doubts=True)

    def try_exactly(self, points: Iterable[Mapping[str, Real]]) -> None:
        self._grant(Fraction(1))
        with suppress(Exhausted):
            for values in points:
                if self.counterexample is None:
                    self._try_exactly(values)

    def meets(self, premise: tuple[Clause, ...]) -> bool:
        """Say whether a point of the domain is found at which all these clauses hold."""
        wanted = Statement(self._hypotheses, (*self._assumed, *premise))
        candidates = Candidates(wanted, self._judge.reading.numbers, self._workshop)
        known = (*self._hypotheses, *(x for clause in premise if len(clause) == 1 for x in clause))
        variables = [*candidates.reals, *candidates.integers]
        points = chain(
            islice(candidates.simple(), _FIRST_POINTS),
            candidates.on_edges(),
            self._workshop.sampler.drawn(known, variables, _MOST_DRAWS),
            candidates.solving_equations(),
            islice(candidates.simple(), _MOST_POINTS),
        )
        self._grant(Fraction(1))
        with suppress(Exhausted):
            for sample in points:
                if self._may_meet(sample, wanted.goals):
                    with suppress(Undefined, Undecided):
                        probe = self._probe(sample.exact_values())
                        if self._is_inside(probe) and all(holds(probe, c) for c in premise):
                            return True
        return False

    # Points

    def _samples(self) -> Samples:
        variables = [*self._candidates.reals, *self._candidates.integers]
        return self._workshop.sampler.samples(self._hypotheses, variables)

    def _suspects(self) -> Iterator[Sample]:
        for sample in islice(self._samples(), _FIRST_SAMPLES):
            if self.witness is None or self._fails(sample):
                yield from shortened(self._origin, sample)

    def _drawn(self) -> Iterator[Sample]:
        variables = [*self._candidates.reals, *self._candidates.integers]
        for sample in self._workshop.sampler.drawn(self._hypotheses, variables, _MOST_DRAWS):
            if self.witness is None or self._fails(sample):
                yield from shortened(self._origin, sample)

    def _lowest_points(self) -> Iterator[Sample]:
        for clause in self._judge.claimed.claims:
            for literal in sorted(clause, key=repr):
                if literal.relation in (">", ">="):
                    known = (*self._hypotheses, *(x.negated() for x in clause - {literal}))
                    samples = [s for s in self._samples() if all(map(s.meets, known))]
                    yield from lowest_points(self._origin, samples, known, literal)

    # Trying them

    def _grant(self, share: Fraction) -> None:
        self._workshop.algebra.budget = Budget(
            int(limits.REFUTING_WORK * limits.work_factor() * share)
        )

    def _try_all(
        self,
        samples: Iterable[Sample],
        share: Fraction,
        doubts: bool = False,
        exact_points: int = 0,
    ) -> None:
        """Try points within a share of the work. With `doubts`, what is unclear is tried exactly.

        If `exact_points` is given, so many are tried, all of them exactly.
        """
        if self.counterexample is not None:
            return
        self._grant(share)
        with suppress(Exhausted):
            inside = (sample for sample in samples if self._may_meet(sample, self._assumed))
            for sample in islice(inside, exact_points or None):
                is_clear = all(any(map(sample.meets, clause)) for clause in self._goals)
                is_in_doubt = exact_points > 0 or (doubts and not is_clear)
                if is_in_doubt or self.witness is None or self._fails(sample):
                    with suppress(Undefined, Undecided):
                        self._try_exactly(sample.exact_values())
                if self.counterexample is not None:
                    return
                is_inside = all(map(sample.meets, self._hypotheses))
                if is_clear and is_inside and tuple(sample.terms.values()) not in self._seen:
                    self._seen.add(tuple(sample.terms.values()))
                    self.tried += 1

    def _may_meet(self, sample: Sample, clauses: Iterable[Clause]) -> bool:
        """Say whether intervals leave it open that the hypotheses and these clauses hold."""
        self._workshop.algebra.budget.spend(_COST_OF_A_POINT)
        if any(_is_false(sample, hypothesis) for hypothesis in self._hypotheses):
            return False
        return not any(all(_is_false(sample, x) for x in clause) for clause in clauses)

    def _fails(self, sample: Sample) -> bool:
        """Say whether in some goal no literal seems true, and one seems false."""
        for clause in self._goals:
            if not any(map(sample.meets, clause)) and (
                not clause or any(map(sample.fails, clause))
            ):
                return True
        return False

    def _probe(self, values: Mapping[str, Real]) -> _Probe:
        self._workshop.algebra.budget.spend(_COST_OF_AN_EXACT_POINT)
        probe = _Probe({name: tidy(x) for name, x in values.items()}, self._lemmas.sequences, tidy)
        probe.budget = self._workshop.algebra.budget
        return probe

    def _is_inside(self, probe: _Probe) -> bool:
        if not all(map(probe.holds, self._hypotheses)):
            return False
        return all(holds_for_each_index(probe, clause) for clause in self._assumed)

    def _try_exactly(self, values: Mapping[str, Real]) -> None:
        """Note what the point shows. Nothing is noted if a sign there cannot be decided."""
        try:
            probe = self._probe(values)
            if self._is_inside(probe):
                self._judge_at(probe)
        except Undefined:
            return
        except Undecided:
            self._workshop.algebra.budget.spend(2 * _STEPS_OF_A_SIGN * limits.work_factor())

    def _judge_at(self, probe: _Probe) -> None:
        judge = self._judge
        if self.witness is None and judge.contains(Point(probe.values, probe.sequences, tidy)):
            self.witness = probe.values
        part = None
        for condition in judge.claimed.conditions:
            if part is None and not holds(probe, condition.clause):
                part = condition.part
        if part is None and refutes(probe, Statement((), judge.claimed.claims)):
            ruling = judge.on_values(probe.values, tidy)
            if ruling.verdict == "refuted":
                self.counterexample = probe.values
            part = ruling.undefined
        if part is not None and self.undefined is None:
            self.undefined = probe.values, part


def _is_false(sample: Sample, literal: Literal) -> bool:
    """Say whether the literal is certainly false at the sample."""
    value = sample.value(literal.poly)
    if value is None:
        return False
    is_certain = value.sign != 0 or sample.is_exact(literal.poly)
    return is_certain and not literal.holds_for_sign(value.sign)
