"""A statement of the user's own, judged: the verdict with everything that is told about it."""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._errors import Undecided
from symeuler._exact import Real
from symeuler._forms import tidy
from symeuler._kernel.certificates import Proof
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.terms import Poly
from symeuler._prover.library import Library
from symeuler._prover.verdicts import Inquiry
from symeuler._statements.posed import Domain, Posed
from symeuler._statements.reader import StatementReader
from symeuler._syntax import tree
from symeuler._syntax.spelling import text_of

Values = tuple[tuple[str, Real], ...]


@dataclass(frozen=True, eq=False)
class Judgement:
    verdict: str
    claims: tuple[str, ...]
    domain: Domain
    trusts: tuple[str, ...]
    lemmas: tuple[str, ...]
    point: Values | None  # where it fails, or has no value
    sides: tuple[Real, ...]  # of a single comparison that fails
    undefined: str | None  # the part that has no value at the point
    domain_has_a_point: bool
    exhausted: bool
    posed: Posed
    proof: Proof | None

    @property
    def counterexample(self) -> Values | None:
        return self.point if self.verdict == "refuted" else None


def sides_at(node: tree.Node, reader: StatementReader, point: Point) -> tuple[Real, ...]:
    """The value of each side of a comparison of numbers, or nothing for matrices."""
    assert isinstance(node, tree.Relation)
    sides = [reader.value(operand) for operand in node.operands]
    numbers = [
        s if isinstance(s, Poly) else s[0][0]
        for s in sides
        if isinstance(s, Poly) or len(sum(s, ())) == 1
    ]
    try:
        return (
            tuple(tidy(point.value(side)) for side in numbers) if len(numbers) == len(sides) else ()
        )
    except (Undefined, Undecided):
        return ()


def judged(library: Library, posed: Posed) -> Judgement:
    (reader, domain), claims = posed.read(), posed.claims
    inquiry = Inquiry(library, reader, domain)
    finding = inquiry.run()
    point, sides = finding.point, tuple[Real, ...]()
    if point and finding.verdict == "refuted" and len(claims) == 1:
        sides = sides_at(claims[0], reader, point)
    return Judgement(
        verdict=finding.verdict,
        claims=tuple(map(text_of, claims)),
        domain=posed.domain(),
        trusts=tuple(sorted(finding.trusts)),
        lemmas=tuple(sorted(finding.theorem.uses - set(library.basis))) if finding.theorem else (),
        point=None if point is None else tuple(point.values.items()),
        sides=sides,
        undefined=None if finding.undefined is None else text_of(finding.undefined),
        domain_has_a_point=inquiry.witness is not None,
        exhausted=finding.exhausted,
        posed=posed,
        proof=finding.proof,
    )
