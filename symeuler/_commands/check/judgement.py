"""A judgement is the verdict on a user's statement, with everything that is told about it.

The prover searches, and a `Judge` that it never touches rules on what it offers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import methodcaller

from symeuler._algebra.forms import tidy
from symeuler._prover.inquiry import Finding, Inquiry
from symeuler._prover.library import Library, is_numerical
from symeuler._prover.reductions.induction import lowest_value
from symeuler._prover.reductions.strategy import Part
from symeuler._prover.workspace import Proved, Resources, Workspace
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.statements.posed import Posed, Reading
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.term_values import Value
from symeuler._trusted.statements.verdict import Judge, Ruling, StatementDomain
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.spelling import text_of
from symeuler._verify.certificate import lemmas_used

Values = tuple[tuple[str, Real], ...]


@dataclass(frozen=True, eq=False)
class Judgement:
    """This is what the views of `check` show."""

    verdict: str
    domain: StatementDomain
    trusts: tuple[str, ...]
    lemmas: tuple[str, ...]  # of the library, that the proof or its claims cite
    uses: tuple[str, ...]  # the user's steps and lemmas that it rests on, at any depth
    claims_proved: Mapping[str, Proved]  # that the search made on its way
    point: Values | None  # where it fails, or has no value
    sides: tuple[Real, ...]  # of a single comparison that fails
    undefined: tree.Node | None  # the part that has no value at the point
    domain_has_a_point: bool
    exhausted: bool
    reading: Reading
    proof: Proof | None
    workspace: Workspace
    fault: str | None  # why the judge did not accept what the search offered
    unmet: tuple[str, ...]  # premises of a proved statement that hold at no point tried
    rests_on: tuple[str, ...]  # statements of the Coq development
    established: tuple[Part, ...]  # of an undecided statement
    left: tuple[Part, ...]
    tried: int  # points at which it holds
    induct: str | None  # the variable that the user named for an induction
    steps: tuple[Judgement, ...] = ()  # that the user gave

    @property
    def claims(self) -> tuple[str, ...]:
        return tuple(map(text_of, self.reading.posed.claims))

    @property
    def statement(self) -> Statement:
        return self.reading.claimed.statement

    @property
    def counterexample(self) -> Values | None:
        if self.verdict != "refuted":
            return None
        return self.point


def sides_at(sides: Sequence[Value], point: Point) -> tuple[Real, ...]:
    """Return the value of each side of a comparison of numbers, or nothing for matrices."""
    values = []
    for side in sides:
        if not isinstance(side, Poly):
            return ()
        try:
            values.append(tidy(point.value(side)))
        except (Undefined, Undecided):
            return ()
    return tuple(values)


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
    library: Library,
    workspace: Workspace,
    reading: Reading,
    induct: str | None = None,
    may_evaluate: bool = True,
    search: Callable[[Inquiry], Finding] = methodcaller("run"),
) -> Judgement:
    """Let the prover search, and have a judge of our own rule on what it offers."""
    judge = Judge(reading)
    workspace = workspace.with_sequences_of(reading)
    resources = Resources(library, workspace, reading.claimed.statement)
    inquiry = Inquiry(resources, Judge(reading), induct, may_evaluate)
    finding = search(inquiry)
    ruling = _ruling(judge, finding)

    if ruling.verdict == "undecided" and reading.too_long:
        raise reading.too_long[0].span.error(
            f"the number of terms may be at most {limits.FIXED_TERMS:,}, which is the limit for "
            "working them out; state it for a variable bound"
        )

    claims = reading.posed.claims
    values = finding.values
    sides: tuple[Real, ...] = ()
    if ruling.point is not None:
        values = ruling.point.values
        is_one_comparison = len(claims) == 1 and isinstance(claims[0], tree.Relation)
        if ruling.verdict == "refuted" and is_one_comparison:
            sides = sides_at(reading.sides, ruling.point)
    proof = None
    unmet = []
    used = set(ruling.uses)
    uses = []
    if ruling.verdict == "proved":
        proof = finding.proof
        workspace = workspace.with_lemmas(finding.claims)
        for claim in finding.claims.values():
            used.update(lemmas_used(claim.proof.steps))
        assert proof is not None
        behind = Resources(library, workspace, reading.claimed.statement).behind(proof)
        uses = [name for name, x in workspace.proved.items() if name in behind and x.reading]
        unmet = inquiry.unmet_premises()
    rests_on = set(reading.rests_on | ruling.rests_on)
    for name in uses:
        rests_on.update(workspace.proved[name].rests_on)
    return Judgement(
        verdict=ruling.verdict,
        domain=judge.domain(),
        trusts=tuple(sorted(ruling.trusts)),
        lemmas=tuple(sorted(used & library.lemmas.keys())),
        uses=tuple(uses),
        claims_proved=finding.claims,
        point=_shown(values),
        sides=sides,
        undefined=ruling.undefined,
        domain_has_a_point=inquiry.refuter.witness is not None,
        exhausted=finding.exhausted,
        reading=reading,
        proof=proof,
        workspace=workspace,
        fault=ruling.fault,
        unmet=tuple(dict.fromkeys(map(text_of, unmet))),
        rests_on=tuple(sorted(rests_on)),
        established=tuple(part for part, is_proved in inquiry.parts.items() if is_proved),
        left=tuple(part for part, is_proved in inquiry.parts.items() if not is_proved),
        tried=inquiry.refuter.tried,
        induct=induct,
    )


def with_lemma(found: Judgement, name: str) -> Workspace:
    """Return its workspace, with the statement under this name if that is proved."""
    if found.proof is None:
        return found.workspace
    lemma = Proved(found.statement, found.proof, found.rests_on, found.reading)
    return found.workspace.with_lemmas({name: lemma})


def without_numerical_steps(library: Library, found: Judgement) -> Judgement:
    """Return a judgement whose proof Coq can follow, if one is found, and otherwise this one.

    Intervals and exact evaluation are the quickest way to many signs, but cannot be exported. So
    the statement is proved again without them, and so is each lemma of the user's that it needs.
    """
    assert found.proof is not None
    behind = Resources(library, found.workspace, found.statement).behind(found.proof)
    if not any(is_numerical(proof.steps) for proof in (found.proof, *behind.values())):
        return found
    workspace = replace(found.workspace, proved={})
    for name in found.uses:
        reading = found.workspace.proved[name].reading
        assert reading is not None
        workspace = with_lemma(judged(library, workspace, reading, may_evaluate=False), name)
    again = judged(library, workspace, found.reading, found.induct, may_evaluate=False)
    if again.proof is None or again.trusts:
        return found
    return again


def _judged_step(
    library: Library, workspace: Workspace, posed: Posed, step: tree.Node
) -> Judgement:
    """Judge a step under the statement's assumptions and, if it needs them, in its ranges too."""
    alone = replace(posed, claims=(step,))
    found = judged(library, workspace, alone.read())
    if found.proof is not None:
        return found
    narrowed = replace(alone, within=posed.claims).read()
    if narrowed.claimed.statement == found.statement:
        return found
    return judged(library, workspace, narrowed)


def other_proofs(library: Library, found: Judgement) -> Iterator[Judgement]:
    """Yield the proofs that brief searches find by other methods: by signs, and by induction."""
    earlier = {
        name: x for name, x in found.workspace.proved.items() if name not in found.claims_proved
    }
    workspace = replace(found.workspace, proved=earlier)
    hypotheses = found.statement.hypotheses
    indices = [k for k in sorted(found.statement.atoms()) if k.variable and k.integer]
    indices = [k for k in indices if not is_bound(k) and lowest_value(hypotheses, k) is not None]
    searches = [(found.induct, True)]
    if found.induct is None and indices:
        searches.append((indices[0].name, False))
    for induct, avoids_products in searches:
        search = partial(Inquiry.run_briefly, avoids_products=avoids_products)
        other = judged(library, workspace, found.reading, induct, search=search)
        if other.proof is not None:
            yield replace(other, induct=found.induct, steps=found.steps)


def step_key(number: int, lemma: str) -> str:
    """Return the name by which a step is cited. The lemma's own name is empty outside a file."""
    if lemma:
        return f"step {number} of {lemma}"
    return f"step {number}"


def judged_by_steps(
    library: Library,
    workspace: Workspace,
    posed: Posed,
    steps: Sequence[tree.Node],
    induct: str | None,
    lemma: str = "",
) -> Judgement:
    """Judge the steps in order, and then the statement, which may use those that were proved."""
    found: list[Judgement] = []
    for number, step in enumerate(steps, 1):
        found.append(_judged_step(library, workspace, posed, step))
        workspace = with_lemma(found[-1], step_key(number, lemma))
    whole = replace(judged(library, workspace, posed.read(), induct), steps=tuple(found))
    if whole.proof and any(step.verdict == "refuted" for step in found):
        return replace(
            whole,
            verdict="undecided",
            proof=None,
            trusts=(),
            lemmas=(),
            uses=(),
            established=(),
            unmet=(),
        )
    return whole
