"""This module makes the formulas for an expression, and keeps the few that are worth a proof.

Each is read back as `check` will read it, and is dropped if it is wrong at a sample, or would leave
a sample out of the domain by the range of an index. One that has a value at every sample goes
before one that has not, and then the shorter goes first. The second is of another family than the
first, if there is one, since the proofs of like formulas fail alike.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from symeuler._commands.derive.angle_forms import in_delta, in_rho, without_arcs
from symeuler._commands.derive.domain_samples import (
    DomainSample,
    parts_of,
    samples_of,
    seems_to_hold,
)
from symeuler._commands.derive.hyperbolic_forms import hyperbolic_forms
from symeuler._commands.derive.normal_terms import normal, with_guesses
from symeuler._commands.derive.power_forms import power_forms
from symeuler._commands.derive.reading_order import weight_of
from symeuler._commands.derive.request import Request
from symeuler._commands.derive.sequence_forms import (
    CHEBYSHEV,
    NoClosedForm,
    SequenceCloser,
    prepared,
)
from symeuler._commands.derive.short_formulas import FormulaWriter
from symeuler._prover.proposals.function_field import BINOMIALS, FACTORIALS
from symeuler._prover.term_algebra import atom_of, solved_for, variables_in, weight
from symeuler._trusted import limits, matrices
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.enclosures import Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import DELTA, ZERO, Poly
from symeuler._trusted.statements.standard_recurrences import DerivativeOf, atoms_in
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import Name, Node, Number

_STEPS = 8_000_000  # for making all the formulas, which leaves most of the time to their proofs
_KEPT = 4  # formulas; one that is wrong between the samples is soon refuted
_MOST_TESTED = 60  # formulas for one part of the expression
_SAMPLES_FOR_PROPOSALS = 6  # among which there are usually both real roots and waves
_CHEBYSHEV_FORMS = 3  # the lightest for each angle, which are then written out
NONE_HOLDS = "no closed form was found that holds on the whole domain; an assumption may help"
_DELTA_IN_RHO = parse("acot(Abs(rho))")


class Shortlisted(NamedTuple):
    """This is a formula, with the samples at which it has no value although the expression has."""

    formula: Node
    gaps: tuple[DomainSample, ...]


def _rank(option: Shortlisted) -> tuple[bool, bool, int]:
    lacks_a_region = any(not sample.is_special for sample in option.gaps)
    return lacks_a_region, bool(option.gaps), weight_of(option.formula)


def _has_a_root_in_a_polynomial(formula: Node) -> bool:
    """Say whether a Chebyshev polynomial is taken at a square root, as cos δ is one in ρ."""
    calls = [part for part in tree.descendants(formula) if isinstance(part, tree.Call)]
    return any(call.name in CHEBYSHEV and "sqrt" in tree.called_names(call.args) for call in calls)


def shortlist(request: Request, variable: str) -> list[Shortlisted]:
    """Return the best formulas in "delta" or in "rho", or raise Undecided if there is none."""
    sequences = Judge(request.reading).sequences | {s.name: s for s in (FACTORIALS, BINOMIALS)}
    maker = _Maker(request, variable, sequences, samples_of(request, sequences))
    parts = parts_of(request)
    steps = _STEPS * limits.work_factor() // max(1, sum(part != ZERO for part in parts))
    choices = [maker.best(place, part, Budget(steps)) for place, part in enumerate(parts)]
    found = []
    for rank in range(max(map(len, choices))):
        chosen = [options[min(rank, len(options) - 1)] for options in choices]
        gaps = [sample for option in chosen for sample in option.gaps]
        formula = _assembled(request, [option.formula for option in chosen])
        found.append(Shortlisted(formula, tuple(gaps)))
    return found


def _assembled(request: Request, parts: list[Node]) -> Node:
    """Return the number or the matrix whose entries have these real and imaginary parts."""
    entries = list(map(_complex, parts[::2], parts[1::2]))
    value = request.reading.sides[0]
    if isinstance(value, Poly):
        return entries[0]
    _, width = matrices.shape(value)
    rows = [entries[start : start + width] for start in range(0, len(entries), width)]
    return tree.List(tuple(tree.List(tuple(row)) for row in rows))


def _complex(real: Node, imaginary: Node) -> Node:
    """Return real + i·imaginary."""
    if imaginary == Number(0):
        return real
    side = 1
    if isinstance(imaginary, tree.Sum) and len(imaginary.terms) == 1:
        [(side, imaginary)] = imaginary.terms
    factors = [factor for factor in tree.factors_of(imaginary) if factor != (1, Number(1))]
    numbers = [factor for factor in factors if factor[0] > 0 and isinstance(factor[1], Number)]
    factors.insert(len(numbers), (1, Name("i")))
    term = tree.Product(tuple(factors))
    if real == Number(0):
        return tree.Sum(((side, term),))
    if isinstance(real, tree.Sum):
        return tree.Sum((*real.terms, (side, term)))
    return tree.Sum(((1, real), (side, term)))


class _Maker:
    def __init__(
        self,
        request: Request,
        variable: str,
        sequences: Mapping[str, Recurrence],
        samples: Sequence[DomainSample],
    ) -> None:
        self._request = request
        self._variable = variable
        self._sequences = {name: prepared(s, samples) for name, s in sequences.items()}
        self._samples = samples

    def best(self, place: int, part: Poly, budget: Budget) -> list[Shortlisted]:
        """Return the best formulas for one part of the expression, or raise Undecided."""
        if part == ZERO:
            return [Shortlisted(Number(0), ())]
        formulas: list[Node] = []
        with suppress(Exhausted):
            for formula in self._formulas(part, budget):
                formulas.append(formula)
        if not formulas:
            raise Undecided(f"no closed form was found within the work limit. {limits.more_work()}")
        families: dict[bool, list[Node]] = {}
        for formula in sorted(dict.fromkeys(formulas), key=weight_of):
            families.setdefault(_has_a_root_in_a_polynomial(formula), []).append(formula)
        ranked = [self._ranked(family, place) for family in families.values()]
        leaders = sorted((options[0] for options in ranked if options), key=_rank)
        if not leaders:
            raise Undecided(NONE_HOLDS)
        followers = sorted(chain.from_iterable(options[1:] for options in ranked), key=_rank)
        return [*leaders, *followers][:_KEPT]

    def _ranked(self, formulas: list[Node], place: int) -> list[Shortlisted]:
        """Return the best of the formulas that pass the samples. They come shortest first."""
        found: list[Shortlisted] = []
        for formula in formulas[:_MOST_TESTED]:
            with suppress(InputError):
                found += self._tested(formula, place)
            if sum(not option.gaps for option in found) == _KEPT:
                break
        return sorted(found, key=_rank)

    # Making formulas

    def _formulas(self, part: Poly, budget: Budget) -> Iterator[Node]:
        writers = [FormulaWriter(budget), FormulaWriter(budget, prefers_asin=True)]
        seen = set()
        for term in self._terms(part, budget):
            if term in seen:
                continue
            seen.add(term)
            formulas = writers[0].formulas(term)
            if any(atom.name == "acos" for atom in term.all_atoms):
                formulas += writers[1].formulas(term)
            for formula in formulas:
                if self._variable == "rho":
                    formula = tree.with_names(formula, {"delta": _DELTA_IN_RHO})
                yield formula

    def _terms(self, part: Poly, budget: Budget) -> Iterator[Poly]:
        forms = self._closed_terms(part, budget)
        pinned = self._with_assumed_values(part)
        if pinned != part:
            forms = chain(self._closed_terms(pinned, budget), forms)
        for closed in forms:
            if self._variable == "delta":
                closed = in_delta(closed)
            for guessed in dict.fromkeys([with_guesses(closed, self._samples, budget), closed]):
                for term in self._in_the_variable(guessed, budget):
                    yield from power_forms(term, budget)
                    yield from hyperbolic_forms(term, budget)

    def _with_assumed_values(self, part: Poly) -> Poly:
        """Return the term with its number in place of each variable that is assumed to be one."""
        for poly, relation in self._request.reading.claimed.statement.hypotheses:
            variables = variables_in(poly)
            if relation != "==" or len(variables) != 1:
                continue
            [variable] = variables
            value = solved_for(poly, variable)
            if value is not None and (value.is_integer() or not variable.integer):
                part = part.substituted({variable: value})
        return part

    def _closed_terms(self, part: Poly, budget: Budget) -> Iterator[Poly]:
        """Yield the different closed forms that the samples lead to, or raise Undecided."""
        regions: list[Intervals | None] = [x.region for x in self._samples[:_SAMPLES_FOR_PROPOSALS]]
        if not regions:
            regions.append(None)
        seen = []
        lacking = None
        for region in regions:
            for keeps in (True, False):
                try:
                    term = SequenceCloser(self._sequences, region, budget, keeps).closed(part)
                except NoClosedForm as error:
                    lacking = str(error)
                    continue
                if term not in seen:
                    seen.append(term)
                    yield term
            may_differ_elsewhere = any(atom.name in ("sqrt", "acos") for atom in atoms_in(seen))
            if not may_differ_elsewhere:
                break
        if not seen and lacking is not None:
            raise Undecided(f"no closed form was found for {self._as_typed(lacking)}")

    def _as_typed(self, name: str) -> str:
        """Return the part of the expression for which the sequence of this name stands."""
        origin = dict(self._request.reading.origins).get(name)
        if origin is None:
            return f"the sequence {name}"
        if isinstance(origin, DerivativeOf):
            return f"the derivative of {self._as_typed(origin.of)}"
        if origin.kind in ("matrix", "re", "im"):
            return f"the powers of {excerpt(text_of(origin.node))}"
        return excerpt(text_of(origin.node))

    def _in_the_variable(self, term: Poly, budget: Budget) -> Iterator[Poly]:
        """Yield forms of the term, with Chebyshev polynomials where they serve."""
        cancelled = normal(term, budget)
        if self._variable == "rho" and atom_of(DELTA) in cancelled.all_atoms:
            cancelled = normal(in_delta(term), budget)
            families = list(in_rho(cancelled))
        else:
            yield cancelled
            yield term
            families = [list(without_arcs(cancelled))]
        for forms in families:
            valid = [x for x in dict.fromkeys(forms) if self._keeps_its_indices(x, cancelled)]
            normals = dict.fromkeys(normal(form, budget) for form in valid)
            yield from sorted(normals, key=_burden)[:_CHEBYSHEV_FORMS]

    def _keeps_its_indices(self, form: Poly, term: Poly) -> bool:
        """Say whether a form has the term's values, and no index that a sample makes negative."""
        indices = [atom.args[0] for atom in form.all_atoms if atom.name in CHEBYSHEV]
        for sample in self._samples:
            with suppress(Undefined):
                if any(sample.region.value(index).sign < 0 for index in indices):
                    return False
        for sample in self._samples[:_SAMPLES_FOR_PROPOSALS]:
            with suppress(Undefined):
                if sample.region.value(form - term).sign != 0:
                    return False
        return True

    # Testing them

    def _tested(self, formula: Node, place: int) -> list[Shortlisted]:
        """Return the formula with its gaps, or nothing if a sample tells against it."""
        reading = self._request.reading_with(formula)
        term = reading.sides[0]
        assert isinstance(term, Poly)
        gaps = []
        for sample in self._samples:
            if not all(seems_to_hold(bound, sample.region) for bound in reading.claimed.ranges):
                return []
            try:
                if (sample.region.value(term) + -sample.parts[place]).sign != 0:
                    return []
            except Undefined:
                gaps.append(sample)
        if gaps and len(gaps) == len(self._samples):
            return []
        return [Shortlisted(formula, tuple(gaps))]


def _burden(term: Poly) -> tuple[bool, int, int]:
    """Return what makes a form long: an angle that is left, and many functions, and many terms."""
    has_an_angle = any(a.name in ("delta", "acos") for a in term.all_atoms)
    return has_an_angle, sum(atom.name in CHEBYSHEV for atom in term.atoms), weight(term)
