"""This module reads the argument for each fact from the proof that the kernel accepted.

Each method of the search leaves one telling step: a mean value, a box, a sum of products, a split
into cases. All other steps are bookkeeping. Reading the idea back from that step, and not from a
record of the search, means that every formula of the account is one that was checked.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Argument, Fact
from symeuler._prover.narration.proof_sources import Letters, Sources
from symeuler._prover.narration.used_hypotheses import idle_hypotheses
from symeuler._prover.reductions.induction import lowest_value
from symeuler._prover.term_algebra import as_atom, atom_of, is_true_of_numbers, ratio
from symeuler._prover.tracing import Inference, needed, traced
from symeuler._trusted.kernel.calculus import derivative
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    MeanValue,
    OnBox,
    Proof,
    Same,
    Signs,
    Step,
    Summand,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, Atom, Poly, variable
from symeuler._trusted.statements.standard_recurrences import atoms_in

_STEPS_OF_CONCAVITY = 3  # mean values


def _all_steps(steps: Iterable[Step]) -> Iterator[Step]:
    """Yield the steps, with those inside each supposition."""
    for step in steps:
        yield step
        if isinstance(step, Suppose):
            yield from _all_steps(step.steps)


def induction_of(statement: Statement, proof: Proof) -> arguments.Induction | None:
    """Return the induction of a proof, if it uses an earlier case."""
    k = proof.induction
    if k is None:
        return None
    drops = []
    for step in _all_steps(proof.steps):
        if isinstance(step, Instance) and step.name == INDUCTION:
            drops.append(int((Poly.of(k) - step.values[k]).constant))
    first = lowest_value(statement.hypotheses, k)
    if not drops or first is None:
        return None
    return arguments.Induction(k, first, max(drops))


def _open(clause: Clause | None) -> list[Literal]:
    """Return the literals of a clause in a fixed order, without those that compare numbers.

    If one of those is true, the clause says no more than that, and none of its literals is open.
    """
    if any(map(is_true_of_numbers, clause or ())):
        return []
    return sorted((x for x in clause or () if x.poly.atoms), key=repr)


def _told(clause: Clause | None) -> list[Literal]:
    """Return the literals that stand for a clause: its open ones, or else a true one, or all."""
    whole = sorted(clause or (), key=repr)
    for literal in whole:
        if is_true_of_numbers(literal):
            return [literal]
    return _open(clause) or whole


def _is_a_case(inference: Inference) -> bool:
    return isinstance(inference.step, Suppose) and any(inference.step.conclusions)


def _origin(inference: Inference) -> Inference:
    """Return the inference that gives the same literals, if this one only repeats them."""
    while inference.step is None and len(inference.needs) == 1:
        [need] = inference.needs
        if need.clause is None or _open(need.clause) != _open(inference.clause):
            break
        inference = need
    return inference


class _Premises:
    """These are what a step of pure logic uses: clauses with their steps, and known literals."""

    def __init__(self, inference: Inference) -> None:
        self.rules: list[tuple[Inference, Inference]] = []  # each a step, and the clause it gives
        self.known: list[Inference] = []
        self._add(inference)

    def _add(self, inference: Inference) -> None:
        if inference.step is not None:
            self.rules.append((inference, inference))
            return
        for need in inference.needs:
            if need.clause is None:
                self.rules.append((need, inference))
            elif len(_open(need.clause)) > 1:
                self._add(need)
            else:
                self.known.append(need)


def _mean_values(inferences: Iterable[Inference]) -> list[MeanValue]:
    """Return the mean values from which these equations follow by algebra."""
    found = []
    for inference in map(_origin, inferences):
        if isinstance(inference.step, Identity):
            found += _mean_values(need for need in inference.needs if _holds_a_point_between(need))
        elif inference.step is None:
            steps = [source.step for source, _ in _Premises(inference).rules]
            found += [step for step in steps if isinstance(step, MeanValue)]
    return list(dict.fromkeys(found))


def _holds_a_point_between(inference: Inference) -> bool:
    """Say whether the clause holds a variable of our own, as the point of a mean value is."""
    for literal in _open(inference.clause):
        if any(atom.variable and atom.name.startswith("_") for atom in literal.poly.all_atoms):
            return True
    return False


def _names_given_to(variables: Iterable[Atom], step: Instance) -> list[Atom]:
    """Return those of the step's values for some variables that are mere names."""
    return list(filter(None, (as_atom(step.values.get(x, Poly.of(x))) for x in variables)))


class ProofReader:
    """A reader reads one proof. `shown` has the term that stands for each variable, if another."""

    def __init__(
        self,
        sources: Sources,
        letters: Letters,
        statement: Statement,
        proof: Proof,
        shown: Mapping[Atom, Poly],
    ) -> None:
        self._sources = sources
        self._letters = letters
        self._statement = statement
        self._trace = traced(statement, proof.steps, self._statement_of)
        self._shown = dict(shown)
        for step in _all_steps(proof.steps):
            if isinstance(step, MeanValue):  # the slope is told as a function of the same variable
                self._shown[step.between] = self._term(Poly.of(step.variable))
        self._facts: dict[Inference, Fact] = {}
        self._conclusions: set[Clause] = set()  # of cases
        for inference in filter(_is_a_case, self._trace.everything()):
            assert isinstance(inference.step, Suppose)
            self._conclusions.update(inference.step.conclusions)
        self._readers: dict[int, tuple[ProofReader, dict[Atom, Poly]]] = {}  # by the step's id
        self.hypotheses = self._literals(statement.hypotheses)
        self.goals = [self._fact(end) for end in self._trace.ends]

    def _statement_of(self, name: str) -> Statement:
        if name == INDUCTION:
            return self._statement
        return self._sources.statement_of(name)

    def _term(self, poly: Poly) -> Poly:
        return poly.substituted(self._shown)

    def _literals(self, literals: Iterable[Literal]) -> list[Literal]:
        return [Literal(self._term(poly), relation) for poly, relation in literals]

    def _fact(self, inference: Inference) -> Fact:
        inference = _origin(inference)
        if inference not in self._facts:
            read = partial(self._argument, inference)
            self._facts[inference] = Fact(self._literals(_told(inference.clause)), read)
        return self._facts[inference]

    def _all_facts(self, inferences: Iterable[Inference]) -> list[Fact]:
        return list(dict.fromkeys(map(self._fact, inferences)))

    def _argument(self, inference: Inference) -> Argument:
        """Return the argument for an inference's clause."""
        if inference.is_given or (inference.step is None and not inference.needs):
            return arguments.Given()
        cases = self._cases(inference)
        if cases:
            return arguments.Cases(cases, self.hypotheses)
        if isinstance(inference.step, Signs):
            return self._impossible(inference, inference.step, None)
        return self._by_logic(inference, _open(inference.clause), _Premises(inference))

    def _by_logic(
        self, inference: Inference, literals: Sequence[Literal], premises: _Premises
    ) -> Argument:
        """Return the argument for literals that follow from these premises."""
        known = self._all_facts(premises.known)
        if len(premises.rules) == 1 and literals:
            [(source, clause)] = premises.rules
            return self._by_a_step(source, clause, literals, known)
        for fact in known:
            if not fact.literals:
                return fact.argument
        for source, clause in premises.rules:
            known.append(self._given_by(source, clause, premises))
        if literals:
            return arguments.Consequence(known)
        if isinstance(inference.step, Trusted):
            return arguments.BySolver()
        return arguments.Contradiction(None, known)

    def _given_by(self, source: Inference, clause: Inference, premises: _Premises) -> Fact:
        """Return what is left of a step's clause by the known literals, or else its conclusion."""
        own = _open(clause.clause)
        ruling = {_open(x.clause)[0].negated(): x for x in premises.known if _open(x.clause)}
        left = [literal for literal in own if literal not in ruling]
        if not left and isinstance(source.step, Instance):
            left = self._conclusion(source.step, clause)
        left = left or own[:1]
        needs = self._all_facts(ruling[x] for x in own if x in ruling and x not in left)
        return Fact(self._literals(left), partial(self._by_a_step, source, clause, left, needs))

    def _by_a_step(
        self, source: Inference, clause: Inference, literals: Sequence[Literal], known: list[Fact]
    ) -> Argument:
        """Return the argument for literals of the clause that a step gives, given those facts."""
        match source.step:
            case Instance() as step if self._denies_a_hypothesis(step, clause, literals):
                return self._turned_round(source, clause, literals[0].negated(), known)
            case Instance(name) as step if name in self._sources.claims:
                idle = self._literals(idle_hypotheses(self._sources, step))
                needs = [fact for fact in known if not set(fact.literals) <= set(idle)]
                return self._claimed(step, clause, literals, needs)
            case Instance(name, values):
                return arguments.Citation(name, self._values(name, values), known)
            case Identity() as identity:
                return self._by_calculus(source.needs) or self._computation(source, identity)
            case Same():
                return arguments.Computation(known)
            case Suppose(denial) if not _is_a_case(source):
                return self._by_denial(source, denial)
            case OnBox() as box:
                return arguments.Subdivision(box, {x: self._term(Poly.of(x)) for x in box.ends})
            case Value():
                return arguments.Evaluation()
            case Trusted():
                return arguments.BySolver()
        return arguments.Consequence(known)

    def _conclusion(self, step: Instance, clause: Inference) -> list[Literal]:
        """Return the literals of a cited statement's clause that deny none of its hypotheses."""
        hypotheses = self._statement_of(step.name).hypotheses
        denials = {hypothesis.substituted(step.values).negated() for hypothesis in hypotheses}
        return [literal for literal in _open(clause.clause) if literal not in denials]

    def _denies_a_hypothesis(
        self, step: Instance, clause: Inference, literals: Sequence[Literal]
    ) -> bool:
        conclusion = self._conclusion(step, clause)
        return len(literals) == 1 and bool(conclusion) and literals[0] not in conclusion

    def _turned_round(
        self, source: Inference, clause: Inference, hypothesis: Literal, known: list[Fact]
    ) -> Argument:
        """Return the argument that a hypothesis fails, since what it would give is false."""
        assert isinstance(source.step, Instance)
        conclusion = self._conclusion(source.step, clause)
        denials = self._literals(literal.negated() for literal in conclusion)
        against = [fact for fact in known if set(fact.literals) <= set(denials)]
        [supposed] = self._literals([hypothesis])
        needs = [Fact([supposed], arguments.Given), *(x for x in known if x not in against)]
        read = partial(self._by_a_step, source, clause, conclusion, needs)
        return arguments.Contradiction(supposed, [*against, Fact(self._literals(conclusion), read)])

    def _values(self, name: str, values: Mapping[Atom, Poly]) -> dict[Atom, Poly]:
        """Return what is shown for each variable of a cited statement."""
        variables = sorted(atom for atom in self._statement_of(name).atoms() if atom.variable)
        return {x: self._term(values.get(x, Poly.of(x))) for x in variables}

    # Cases and contradictions

    def _cases(self, inference: Inference) -> list[arguments.Case]:
        """Return the cases in which the proof reaches this clause, if it splits for it."""
        clause = inference.clause or frozenset()
        if not any(conclusion <= clause for conclusion in self._conclusions):
            return []
        found: dict[Inference, arguments.Case] = {}
        seen = set()
        waiting = [inference]
        while waiting:
            current = waiting.pop()
            if current in seen:
                continue
            seen.add(current)
            if not _is_a_case(current):
                waiting += current.needs
                continue
            assert isinstance(current.step, Suppose)
            [condition] = self._literals([current.step.literal])
            for conclusion, end in zip(current.step.conclusions, current.needs, strict=True):
                if conclusion <= clause:
                    found[current] = arguments.Case(condition, self._case_fact(end))
        return [found[source] for source in self._trace.everything() if source in found]

    def _case_fact(self, end: Inference) -> Fact:
        """Return the fact with which a case ends. It keeps its literals if the case is empty."""
        return Fact(self._literals(_open(end.clause)), lambda: self._fact(end).argument)

    def _by_denial(self, source: Inference, denial: Literal) -> Argument:
        """Return the argument of a supposition that ends in a contradiction, as a direct one."""
        absurd = _origin(source.needs[0])
        [supposed] = self._literals([denial])
        if isinstance(absurd.step, Signs):
            others = [need for need in absurd.needs if _open(need.clause) != [denial]]
            if source.inside[0] in needed(others) and not self._by_calculus(absurd.needs):
                return self._impossible(absurd, absurd.step, supposed)
            return self._combination(absurd, absurd.step, denial)
        premises = _Premises(absurd)
        others = [known for known in premises.known if _open(known.clause) != [denial]]
        if not isinstance(absurd.step, Trusted) and source.inside[0] not in needed(others):
            premises.known = others
            if len(others) == 1 and not premises.rules:
                return self._fact(others[0]).argument
            return self._by_logic(absurd, [denial.negated()], premises)
        argument = self._fact(absurd).argument
        if not isinstance(argument, arguments.Contradiction):
            return argument
        return arguments.Contradiction(supposed, argument.facts)

    def _needs_by_literal(self, inference: Inference) -> dict[Literal, Inference]:
        return {_open(need.clause)[0]: need for need in inference.needs}

    def _product(
        self, inference: Inference, summand: Summand, without: Literal | None = None
    ) -> arguments.ProductOfFacts:
        needs = self._needs_by_literal(inference)
        facts = [self._fact(needs[x]) for x in summand.facts if x != without and x in needs]
        return arguments.ProductOfFacts(Fraction(summand.weight), facts, self._term(summand.root))

    def _equations(self, inference: Inference, step: Signs) -> list[Inference]:
        needs = self._needs_by_literal(inference)
        return [needs[equation] for _, equation in step.cofactors if equation in needs]

    def _impossible(self, inference: Inference, step: Signs, supposed: Literal | None) -> Argument:
        products = [self._product(inference, summand) for summand in step.products]
        equations = self._all_facts(self._equations(inference, step))
        return arguments.Contradiction(supposed, arguments.facts_in(products), products, equations)

    def _combination(self, inference: Inference, step: Signs, denial: Literal) -> Argument:
        """Return a contradiction among signs as an identity for the term that was denied."""
        equations = self._equations(inference, step)
        calculus = self._by_calculus(inference.needs)
        if calculus is not None:
            return calculus
        powers = [summand.facts.count(denial) for summand in step.products]
        if denial.relation == "!=" and max(powers) == 1:
            others = [x for x in inference.needs if _open(x.clause) != [denial]]
            return arguments.Computation(self._all_facts(others))
        if denial.relation == "==" and len(step.products) == 1 and len(equations) == 1:
            return arguments.Consequence(self._product(inference, step.products[0]).facts)
        if denial.relation in ("==", "!=") or max(powers) != 1:
            return self._impossible(inference, step, *self._literals([denial]))
        products = []
        divisor = []
        for summand in step.products:
            if denial in summand.facts:
                divisor.append(self._product(inference, summand, without=denial))
            else:
                products.append(self._product(inference, summand))
        term = self._term(-denial.poly)
        return arguments.Combination(term, products, divisor, self._all_facts(equations))

    def _computation(self, inference: Inference, step: Identity) -> Argument:
        """Return an identity. If it only restates the equation of one claim, it is a multiple."""
        needs = self._needs_by_literal(inference)
        claimed = [pair for pair in step.cofactors if self._is_claimed(needs.get(pair[1]))]
        if len(claimed) != 1 or claimed[0][0].atoms:
            return arguments.Computation(self._all_facts(inference.needs))
        [(multiple, equation)] = claimed
        main = arguments.ProductOfFacts(multiple.constant, [self._fact(needs.pop(equation))], ONE)
        unit = arguments.ProductOfFacts(Fraction(1), [], ONE)
        others = self._all_facts(needs.values())
        return arguments.Combination(self._term(step.poly), [main], [unit], others)

    def _is_claimed(self, inference: Inference | None) -> bool:
        """Say whether a claim with no induction gives the equation, or one that it restates."""
        if inference is None:
            return False
        argument = self._fact(inference).argument
        if isinstance(argument, arguments.ByClaim):
            return argument.induction is None
        return isinstance(argument, arguments.Combination)

    # Calculus

    def _by_calculus(self, needs: Sequence[Inference]) -> Argument | None:
        """Return the argument of a step with these needs, if a mean value gives its equation."""
        equations = [need for need in needs if _open(need.clause)[0].relation == "=="]
        steps = _mean_values(equations)
        if not steps:
            return None
        if len(steps) == _STEPS_OF_CONCAVITY:
            return self._concave(steps, needs)
        step = steps[0]
        x = step.variable
        end = step.low
        if end == Poly.of(x):
            end = step.high
        rate = derivative(step.poly, x)
        return arguments.Monotonic(
            term=self._term(step.poly),
            variable=atom_of(self._term(Poly.of(x))),
            end=self._term(end),
            at_end=self._about(step.poly.substituted({x: end}), needs),
            derivative=self._term(rate),
            slope=self._about(rate.substituted({x: Poly.of(step.between)}), needs),
        )

    def _concave(self, steps: Sequence[MeanValue], needs: Sequence[Inference]) -> Argument:
        x = steps[0].variable
        [left] = [step for step in steps if step.high == Poly.of(x)]
        [right] = [step for step in steps if step.low == Poly.of(x)]
        [inner] = [step for step in steps if step not in (left, right)]
        ends = []
        for end in (left.low, right.high):
            ends.append((self._term(end), self._about(left.poly.substituted({x: end}), needs)))
        second = derivative(inner.poly, x)
        return arguments.Concave(
            term=self._term(left.poly),
            variable=atom_of(self._term(Poly.of(x))),
            ends=ends,
            second_derivative=self._term(second),
            bend=self._about(second.substituted({x: Poly.of(inner.between)}), needs),
        )

    def _about(self, term: Poly, needs: Sequence[Inference]) -> Fact | None:
        """Return the fact that gives the sign of this term, among the needs or behind them."""
        for need in (*needs, *needed(needs)):
            literals = _open(need.clause)
            if len(literals) == 1 and literals[0].relation != "!=":
                if ratio(term, literals[0].poly) is not None:
                    return self._fact(need)
        return None

    # Claims

    def _claimed(
        self, step: Instance, clause: Inference, literals: Sequence[Literal], known: list[Fact]
    ) -> Argument:
        """Return the argument by a claim, whose own proof is read in the reader's variables."""
        claim = self._sources.claims[step.name]
        if id(step) not in self._readers:
            shown, letters = self._naming(step)
            reader = ProofReader(self._sources, self._letters, claim.statement, claim.proof, shown)
            self._readers[id(step)] = reader, letters
        reader, letters = self._readers[id(step)]
        place = claim.statement.clauses(step.values).index(clause.clause or frozenset())
        goal = _open(claim.statement.goals[place])
        scale = None
        if len(goal) == 1 and list(literals) == [goal[0].substituted(step.values)]:
            scale = ratio(literals[0].poly, goal[0].poly.substituted(step.values))
        induction = induction_of(claim.statement, claim.proof)
        return arguments.ByClaim(
            name=step.name,
            needs=known,
            letters=letters,
            hypotheses=reader.hypotheses,
            goals=reader.goals,
            place=place,
            scale=scale,
            induction=induction,
            is_general=not step.values,
        )

    def _naming(self, step: Instance) -> tuple[dict[Atom, Poly], dict[Atom, Poly]]:
        """Return what is shown for each variable of a claim, and the values of any new letters.

        A value is put in, unless calculus is to move it. So δ stays δ, and k·δ becomes x.
        """
        claim = self._sources.claims[step.name]
        shown = self._values(step.name, step.values)
        if claim.proof.induction is not None:  # it is told once, for all values
            self._letters.taken.update(x.name for x in shown)
            return {x: value for x, value in shown.items() if x not in step.values}, {}
        moved, beside = self._moved(step.name)
        kept: set[Atom] = set()  # the names that calculus moves as they stand
        for x in sorted(moved):
            if self._can_vary(shown[x]) and not shown[x].atoms <= kept:
                kept |= shown[x].atoms
                beside.remove(x)
        letters = {}
        for x in sorted(beside):
            value = shown[x]
            is_tied = value.all_atoms & kept or (kept & DELTA.atoms and not self._can_vary(value))
            if x in moved or is_tied:
                shown[x] = variable(self._letters.new([x.name, *"xyuvw"]))
                letters[atom_of(shown[x])] = value
        return shown, letters

    def _can_vary(self, value: Poly) -> bool:
        """Say whether the value is a plain name, of which the reader can take a function."""
        atom = as_atom(value)
        if value == DELTA:
            return not self._letters.hides_delta
        return atom is not None and not atom.args and value not in (KBAR, PI)

    def _moved(self, name: str) -> tuple[set[Atom], set[Atom]]:
        """Return the variables of a claim that calculus moves, and all that its functions hold."""
        claim = self._sources.claims[name]
        if name not in self._sources.moved:
            moved: set[Atom] = set()
            held: set[Atom] = set()
            for step in _all_steps(claim.proof.steps):
                if isinstance(step, MeanValue):
                    moved.add(step.variable)
                    held.update(atoms_in([step.poly, step.low, step.high]))
                elif isinstance(step, OnBox):
                    moved.update(step.ends)
                elif isinstance(step, Instance) and step.name in self._sources.claims:
                    inner_moved, inner_held = self._moved(step.name)
                    moved.update(_names_given_to(inner_moved, step))
                    held.update(_names_given_to(inner_held, step))
            own = {x for x in claim.statement.atoms() if x.variable}
            self._sources.moved[name] = moved & own, (moved | held) & own
        moved, held = self._sources.moved[name]
        return set(moved), set(held)
