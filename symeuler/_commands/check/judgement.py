"""A statement of the user's own, judged: the verdict with everything that is told about it.

The prover searches, and a `Judge` that it never touches rules on what it offers.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from symeuler._algebra.forms import tidy
from symeuler._prover.inquiry import Finding, Inquiry
from symeuler._prover.library import Library
from symeuler._prover.strategy import Part
from symeuler._prover.workspace import Means, Proved, Workspace
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.logic import Statement
from symeuler._trusted.kernel.points import Point, Undefined
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.statement_reader import StatementReader
from symeuler._trusted.statements.verdict import Domain, Judge, Ruling
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.spelling import text_of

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
    fault: str | None  # why the judge did not accept what the search offered
    unmet: tuple[str, ...]  # premises of a proved statement that hold at no point tried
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


def _ruling(judge: Judge, finding: Finding) -> Ruling:
    if finding.proof is not None and finding.theory is not None:
        return judge.on_proof(finding.theory, finding.proof)
    if finding.values is not None and finding.undefined is None:
        return judge.on_values(finding.values, tidy)
    return Ruling("undecided", undefined=finding.undefined)


def _shown(values: Mapping[str, Real] | None) -> Values | None:
    """Return the values of the user's own variables, without those of bound indices."""
    if values is None:
        return None
    return tuple((name, x) for name, x in values.items() if not name.startswith("_"))


def judged(
    library: Library, workspace: Workspace, posed: Posed, induct: str | None = None
) -> Judgement:
    judge, provers_own = Judge(posed), Judge(posed)
    workspace = workspace.with_sequences_of(provers_own.reader)
    means = Means(library, workspace, provers_own.claimed.statement)
    inquiry = Inquiry(means, provers_own, induct)
    finding = inquiry.run()
    ruling = _ruling(judge, finding)

    is_proved, sides = ruling.verdict == "proved", tuple[Real, ...]()
    [claim, *others] = posed.claims
    if ruling.verdict == "refuted" and not others and isinstance(claim, tree.Relation):
        assert ruling.point is not None
        sides = sides_at(claim, judge.reader, ruling.point)
    used = (lemma for name, lemma in workspace.proved.items() if name in ruling.uses)
    rests_on = judge.reader.rests_on.union(*(lemma.rests_on for lemma in used))
    unmet = inquiry.unmet_premises() if is_proved else []
    return Judgement(
        verdict=ruling.verdict,
        claims=tuple(map(text_of, posed.claims)),
        domain=judge.domain(),
        trusts=tuple(sorted(ruling.trusts)),
        lemmas=tuple(sorted(ruling.uses & {*library.lemmas, *workspace.proved})),
        point=_shown(ruling.point.values if ruling.point else finding.values),
        sides=sides,
        undefined=None if ruling.undefined is None else text_of(ruling.undefined),
        domain_has_a_point=inquiry.witness is not None,
        exhausted=finding.exhausted,
        posed=posed,
        proof=finding.proof if is_proved else None,
        statement=judge.claimed.statement,
        workspace=workspace,
        fault=ruling.fault,
        unmet=tuple(dict.fromkeys(map(text_of, unmet))),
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
    found: list[Judgement] = []
    for number, step in enumerate(steps, 1):
        alone = replace(posed, claims=(step,))
        narrowed = replace(alone, within=posed.claims)
        found.append(judged(library, workspace, alone))
        if found[-1].proof is None and narrowed.read()[1].statement != found[-1].statement:
            found[-1] = judged(library, workspace, narrowed)
        workspace = with_lemma(found[-1], f"step {number}{stem}")
    whole = replace(judged(library, workspace, posed, induct), steps=tuple(found))
    if whole.proof and any(step.verdict == "refuted" for step in found):
        return replace(
            whole, verdict="undecided", proof=None, trusts=(), lemmas=(), established=(), unmet=()
        )
    return whole
