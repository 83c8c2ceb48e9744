"""A statement of the user's own, judged: the verdict with everything that is told about it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from symeuler._errors import Undecided
from symeuler._exact import Real
from symeuler._forms import tidy
from symeuler._kernel.certificates import Proof
from symeuler._kernel.logic import Statement
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.terms import Poly
from symeuler._prover.library import Library
from symeuler._prover.strategy import Part
from symeuler._prover.verdicts import Inquiry
from symeuler._prover.workspace import Means, Proved, Workspace
from symeuler._statements.posed import ABOUT_RHO, Domain, Posed
from symeuler._statements.reader import StatementReader
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement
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
    statement: Statement
    workspace: Workspace
    written: Mapping[str, tree.Node]  # what the user wrote for each sum, product or matrix power
    rests_on: tuple[str, ...]  # statements of the Coq development
    established: tuple[Part, ...]  # of an undecided statement
    left: tuple[Part, ...]
    tried: int  # exact points at which it holds
    steps: tuple[Judgement, ...] = ()  # that the user gave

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


def judged(
    library: Library, workspace: Workspace, posed: Posed, induct: str | None = None
) -> Judgement:
    (reader, domain), claims = posed.read(), posed.claims
    workspace = workspace.with_systems(reader.systems)
    inquiry = Inquiry(Means(library, workspace, domain.statement), reader, domain, induct)
    finding = inquiry.run()
    point, sides = finding.point, tuple[Real, ...]()
    if (
        point
        and finding.verdict == "refuted"
        and len(claims) == 1
        and isinstance(claims[0], tree.Relation)
    ):
        sides = sides_at(claims[0], reader, point)
    uses = finding.theorem.uses if finding.theorem else frozenset()
    rests_on = reader.rests_on.union(
        *(lemma.rests_on for name, lemma in workspace.proved.items() if name in uses)
    )
    return Judgement(
        verdict=finding.verdict,
        claims=tuple(map(text_of, claims)),
        domain=posed.domain(),
        trusts=tuple(sorted(finding.trusts)),
        lemmas=tuple(sorted(uses & {*library.lemmas, *workspace.proved})),
        point=None if point is None else tuple(x for x in point.values.items() if x[0][0] != "_"),
        sides=sides,
        undefined=None if finding.undefined is None else text_of(finding.undefined),
        domain_has_a_point=inquiry.witness is not None,
        exhausted=finding.exhausted,
        posed=posed,
        proof=finding.proof,
        statement=domain.statement,
        workspace=workspace,
        written=reader.written,
        rests_on=tuple(sorted(rests_on)),
        established=tuple(inquiry.strategy.established),
        left=tuple(inquiry.strategy.left),
        tried=inquiry.tried,
    )


def with_lemma(found: Judgement, name: str) -> Workspace:
    """Its workspace, with the statement under this name if that is proved."""
    if found.proof is None:
        return found.workspace
    lemma = Proved(found.statement, found.proof, found.rests_on)
    return replace(found.workspace, proved={**found.workspace.proved, name: lemma})


def judged_by_steps(
    library: Library,
    workspace: Workspace,
    posed: Posed,
    steps: Sequence[tree.Node],
    induct: str | None,
    stem: str = "",
) -> Judgement:
    """A step is claimed under the statement's assumptions and, if it needs them, its ranges too."""
    found, domain = list[Judgement](), posed.domain()
    ranges = tuple(map(parse_statement, [ABOUT_RHO] * domain.about_rho + domain.conditions))
    for number, step in enumerate(steps, 1):
        found.append(judged(library, workspace, alone := replace(posed, claims=(step,))))
        if found[-1].proof is None and len(ranges) > len(posed.assumptions):
            found[-1] = judged(library, workspace, replace(alone, assumptions=ranges))
        workspace = with_lemma(found[-1], f"step {number}{stem}")
    whole = replace(judged(library, workspace, posed, induct), steps=tuple(found))
    if whole.proof and any(step.verdict == "refuted" for step in found):
        return replace(whole, verdict="undecided", proof=None, trusts=(), lemmas=(), established=())
    return whole
