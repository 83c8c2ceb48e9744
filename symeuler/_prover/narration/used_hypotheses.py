"""This module finds which hypotheses of a claim its proof really uses.

The search gives a claim every fact that is known of its variables. An account that told them all
would prove things which it then never needs.
"""

from __future__ import annotations

from symeuler._prover.narration.proof_sources import Sources
from symeuler._prover.tracing import Inference, traced
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import Instance


def idle_hypotheses(sources: Sources, step: Instance) -> set[Literal]:
    """Return those hypotheses of a cited claim, at the step's values, that its proof ignores."""
    claim = sources.claims[step.name]
    if claim.proof.induction is not None:
        return set()
    if step.name not in sources.used:
        sources.used[step.name] = _used(sources, step.name)
    used = {x.substituted(step.values) for x in sources.used[step.name]}
    return {x.substituted(step.values) for x in claim.statement.hypotheses} - used


def _used(sources: Sources, name: str) -> set[Literal]:
    claim = sources.claims[name]
    found: set[Literal] = set()
    seen: set[Inference] = set()
    waiting = list(traced(claim.statement, claim.proof.steps, sources.statement_of).ends)
    while waiting:
        inference = waiting.pop()
        if inference in seen:
            continue
        seen.add(inference)
        if inference.is_given:
            found.update(inference.clause or ())
        idle = _idle_needs(sources, inference)
        waiting += [need for need in inference.needs if not (need.clause and need.clause <= idle)]
    return found.intersection(claim.statement.hypotheses)


def _idle_needs(sources: Sources, inference: Inference) -> set[Literal]:
    """Return the idle hypotheses of a claim, if the inference draws that claim's conclusion."""
    if not inference.needs or not inference.needs[0].needs:
        return set()
    step = inference.needs[0].needs[0].step
    if isinstance(step, Instance) and step.name in sources.claims:
        return idle_hypotheses(sources, step)
    return set()
