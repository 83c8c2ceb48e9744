"""Random certificates: some are built forwards from the rules, and some are mutated from others.

The builder takes a step, notes what the kernel would learn from it, and in the end claims what it
has learnt. Now and then it slips on purpose, and carries on as though the step were sound. So a
kernel that misses the slip accepts a claim that is likely to be false.

It does its algebra with the kernel's own terms. That is safe, as the oracle alone judges truth.
"""

import copy
import re
from fractions import Fraction
from itertools import product

import certificate_oracle as oracle

from symeuler._trusted.kernel import box_rule, calculus
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Context, Literal, Statement, compare, implies
from symeuler._trusted.kernel.points import roots_of
from symeuler._trusted.kernel.terms import (
    DELTA,
    KBAR,
    ONE,
    PI,
    RHO,
    ZERO,
    Poly,
    Rejected,
    apply,
    variable,
)

RULES = (
    *("instance", "identity", "signs", "suppose", "same", "value", "cases", "roots", "induction"),
    *("mean-value", "box", "exp-sum", "exp-log"),
)
RELATIONS = ("==", "!=", ">", ">=")
NUMBERS = (-2, -1, 0, 0, 1, 1, 2, 3, Fraction(1, 2), Fraction(-1, 2), Fraction(3, 2))
FUNCTIONS = tuple(oracle.FUNCTIONS)
DIFFERENTIABLE = ("inv", "log", "sqrt", "acos", "abs", "sin", "cos", "exp")
ENDS = tuple(Fraction(n, 2) for n in (-4, -2, -1, 0, 1, 2, 3, 4))  # Poles and kinks lie at these.
CLASHING_NAMES = ("g", "g", "g", "x", "k", "n", "u", "z", "power", "sin")
STANDARD_SEQUENCES = {"z": 0, "f": 0, "power": 1, "chebyshevt": 1, "chebyshevu": 1}
N = variable("n", integer=True)


def atom_of(term):
    [atom] = term.atoms
    return atom


def variables_in(atoms):
    return sorted(atom for atom in atoms if atom.variable)


def in_order(clause):
    """Return the literals in an order that does not depend on Python's hash seed."""
    return sorted(clause, key=repr)


def scale_of(term, literal):
    """Return the number by which the term of the literal is multiplied to give this term."""
    monomial = max(term.terms)
    return Fraction(term.terms[monomial]) / literal.poly.terms[monomial]


def hexadecimal(number):
    if number.denominator == 1:
        return f"{number.numerator:x}"
    return f"{number.numerator:x}/{number.denominator:x}"


class ConfusedPoint(oracle.Point):
    """A point that goes by names alone, as a kernel would that mixed up things of one name."""

    def atom_value(self, atom):
        for (name, _), value in self.values.items():
            if name == atom.name:
                return value
        return super().atom_value(atom)


class Draft:
    """A certificate in the making: its names, its random terms, and its JSON."""

    def __init__(self, rng, carelessness):
        self.rng = rng
        self.carelessness = carelessness  # This is the chance of a slip wherever one is possible.
        self.reals = ["x", "y"]
        self.integers = ["k", "m"]
        self.sequence_names = ["u", "w"]
        self.clash = None  # This name is used for things of every kind.
        if rng.random() < 0.3:
            self.clash = rng.choice(CLASHING_NAMES)
            self.reals[1] = self.clash
            self.integers[1] = self.clash
            self.sequence_names[1] = self.clash
        self.defined = {}  # Each sequence has its list of parameters here.
        self.theorems = {name: axiom.statement for name, axiom in AXIOMS.items()}
        self.own_theorems = []
        self.places = {}
        self.data = {
            "format": 1,
            "kind": "certificate",
            "statement": ["0 < 1"],
            "assume": [],
            "real": [],
            "integer": [],
            "define": [],
            "sequences": [],
            "lemmas": [],
            "proof": {"witness": {}, "induction": None, "steps": []},
            "atoms": [],
        }

    def chance(self, probability):
        return self.rng.random() < probability

    def slips(self, eagerness=1):
        """Decide whether to make a mistake here. There is one at most, lest another hide it."""
        if not self.chance(eagerness * self.carelessness):
            return False
        self.carelessness = 0
        return True

    # JSON

    def place(self, atom):
        if atom not in self.places:
            arguments = [self.packed(argument) for argument in atom.args]
            self.places[atom] = len(self.data["atoms"])
            self.data["atoms"].append([atom.name, arguments, atom.integer, atom.variable])
        return self.places[atom]

    def packed(self, term):
        monomials = []
        for monomial, coefficient in sorted(term.terms.items()):
            monomials.append([hexadecimal(coefficient), *map(self.place, monomial)])
        return monomials

    def packed_literal(self, literal):
        return [self.packed(literal.poly), literal.relation]

    def packed_clauses(self, clauses):
        return [list(map(self.packed_literal, in_order(clause))) for clause in clauses]

    def packed_values(self, values):
        return [[self.place(atom), self.packed(value)] for atom, value in values.items()]

    def packed_cofactors(self, cofactors):
        return [[self.packed(factor), self.packed_literal(fact)] for factor, fact in cofactors]

    # Random terms

    def number(self, integer=False):
        if integer:
            return Poly.of(self.rng.randint(-1, 3))
        return Poly.of(self.rng.choice(NUMBERS))

    def factor(self):
        return Poly.of(self.rng.choice([1, 1, 1, -1, -1, 2, -2, Fraction(1, 2)]))

    def variable(self):
        if self.chance(0.6):
            return variable(self.rng.choice(self.reals))
        return variable(self.rng.choice(self.integers), integer=True)

    def index(self):
        """Return a term whose value is whole."""
        if self.chance(0.4):
            return self.number(integer=True)
        if self.chance(0.1):
            return self.rng.choice([KBAR, apply("floor", self.variable())])
        return variable(self.rng.choice(self.integers), integer=True) + self.rng.randint(-1, 1)

    def sequence_term(self):
        if self.clash and self.chance(0.5):
            name = self.clash  # It may well have no definition.
        elif self.defined and self.chance(0.8):
            name = self.rng.choice(list(self.defined))
        else:
            name = self.rng.choice(list(STANDARD_SEQUENCES))
        count = STANDARD_SEQUENCES.get(name, 0)
        if name in self.defined:
            count = len(self.defined[name])
        if self.slips():
            count = self.rng.randint(0, 2)
        parameters = [self.term(depth=0) for _ in range(count)]
        return apply(name, self.index(), *parameters)

    def application(self, depth=1):
        if self.chance(0.5):
            return self.sequence_term()
        return apply(self.rng.choice(FUNCTIONS), self.term(depth - 1))

    def atom(self, depth=1):
        if depth > 0 and self.chance(0.3):
            return self.application(depth)
        if self.chance(0.15):
            return self.rng.choice([RHO, RHO, PI, DELTA, KBAR])
        return self.variable()

    def term(self, depth=1):
        if self.chance(0.15):
            return self.number()
        term = self.factor() * self.atom(depth)
        if self.chance(0.15):
            term *= self.atom(depth)
        if self.chance(0.2):
            term += self.factor() * self.atom(depth)
        if self.chance(0.5):
            term += self.number()
        return term

    def literal(self):
        relation = self.rng.choice(RELATIONS)
        term = self.factor() * self.atom() + self.number()
        if self.chance(0.3):
            term += self.term()
        if self.chance(0.2):  # The kernel also takes literals that are not in their standard scale.
            return Literal(term, relation)
        return compare(term, relation, 0)

    def point(self, at, evaluator):
        values = {oracle.RHO: Fraction(2)}
        for atom, value in at.items():
            values[atom.name, atom.integer] = value.constant
        return evaluator(oracle.Terms(self.data), values)

    def truth(self, literal, at, evaluator=oracle.Point):
        """Ask the oracle about a literal, where `at` gives numbers to variables and to ρ."""
        packed = self.packed_literal(literal)
        point = self.point(at, evaluator)
        return point.holds(point.terms.literal(packed))

    def exact_value(self, term, at):
        """Return the value of a term if the oracle finds it to be a fraction, or else None."""
        packed = self.packed(term)
        point = self.point(at, oracle.Point)
        try:
            value = point.value(point.terms.term(packed))
        except oracle.Unknown:
            return None
        return value if oracle.is_exact(value) else None

    # Functions of a real variable

    def ends(self):
        if self.chance(0.2):  # Most kinks lie at 0, and a range that is even about it hides them.
            return Fraction(-1, 2), Fraction(1)
        return tuple(sorted(self.rng.sample(ENDS, 2)))

    def curve(self, x, names):
        """Return a function of x, whose poles, kinks and edges lie at whole numbers or halves."""
        inner = self.rng.choice([x, x, -x, x + 1, x * Fraction(1, 2), x * x, x * x, 1 - x * x])
        if self.chance(0.25):
            inner = self.rng.choice([x + 3, x * x + 1, x * Fraction(1, 4)])
        curve = self.factor() * apply(self.rng.choice(names), inner)
        if self.chance(0.3):
            curve *= x
        if self.chance(0.4):
            curve += self.factor() * self.rng.choice([x, x * x, x * x * x])
        return curve

    def least_on_grid(self, term, sides):
        """Return about the least value that the oracle finds on a grid, or 0 if it finds none."""
        packed = self.packed(term)
        terms = oracle.Terms(self.data)
        parts = oracle.GRID // len(sides)
        variables = [(x.name, x.integer) for x in sides]
        grids = []
        for low, high in sides.values():
            grids.append([low + (high - low) * Fraction(j, parts) for j in range(parts + 1)])
        found = []
        for values in product(*grids):
            point = oracle.Point(terms, dict(zip(variables, values, strict=True)))
            try:
                value = oracle.interval(point.value(terms.term(packed)))
            except oracle.Unknown:
                continue
            found.append(Fraction(round(float(value.a) * 1024), 1024))
        return min(found, default=Fraction(0))

    def lower_bound(self, term, sides):
        """Return a number just below the least value of a term. A careless draft may go above."""
        margin = self.rng.choice([Fraction(1, 3), Fraction(1, 11), Fraction(1, 101)])
        if len(sides) > 1:  # A thin margin needs too many parts in two variables.
            margin = Fraction(1, 3)
        if self.chance(4 * self.carelessness):
            margin = -margin
        return Poly.of(self.least_on_grid(term, sides) - margin)

    # Definitions

    def parameters(self):
        parameters = []
        if self.chance(0.4):
            parameters.append(self.variable())
        if self.slips():
            parameters.append(self.rng.choice([N, variable("n"), RHO, self.variable()]))
        return parameters

    def formula(self, ingredients):
        """Return a term for a definition, in which only the ingredients ought to occur."""
        term = self.number()
        for _ in range(self.rng.randint(0, 2)):
            term += self.factor() * self.rng.choice([ONE, *ingredients])
        if self.chance(0.1):
            term += RHO
        if self.slips():
            term += self.rng.choice([N, self.variable(), self.sequence_term()])
        return term

    def random_system(self):
        """Define one sequence, or two together."""
        names = [name for name in self.sequence_names if name not in self.defined]
        if not names or self.slips():
            names = list(self.sequence_names)
        names = self.rng.sample(names, self.rng.randint(1, len(names)))
        parameters = self.parameters()
        order = self.rng.choice([0, 1, 1, 2])
        ingredients = [N, *parameters]
        for name in names:
            for shift in range(order):
                ingredients += [apply(name, N + shift, *parameters)] * 2
        for name, its_parameters in self.defined.items():
            ingredients.append(apply(name, N, *[self.number() for _ in its_parameters]))
        system = {}
        for name in names:
            starts = [self.formula(parameters) for _ in range(order)]
            step = self.formula(ingredients)
            itself = apply(name, N + order, *parameters)
            if self.slips():
                step = itself + self.factor()  # No sequence meets this equation.
            system[name] = [*starts, step]
            ingredients.append(itself)
        self.define(system, self.rng.choice([0, 0, 1, -1]), parameters)

    def define(self, system, first, parameters):
        """Add sequences, each of which is given by a list of its first terms and then its step."""
        places = [self.place(atom_of(parameter)) for parameter in parameters]
        stored = []
        starts = []
        steps = []
        for name, terms in system.items():
            stored.append([name, first, list(map(self.packed, terms)), places])
            equations = []
            for shift, term in enumerate(terms):
                equations.append(compare(apply(name, N + shift, *parameters), "==", term))
            starts += equations[:-1]
            steps.append(equations[-1])
            self.defined[name] = parameters
        self.data["sequences"].append(stored)
        leader = next(iter(system))
        self.add_theorem(f"starts of {leader}", implies([compare(N, "==", first)], *starts))
        self.add_theorem(f"step of {leader}", implies([compare(N, ">=", first)], *steps))

    def add_theorem(self, name, statement):
        self.theorems[name] = statement
        self.own_theorems.append(name)

    def add_lemma(self, statement, witness, steps, induction=None):
        name = f"L{len(self.data['lemmas'])}"
        if self.own_theorems and self.slips() and self.chance(0.2):
            name = self.rng.choice([*self.own_theorems, "induction", "abs"])
        self.data["lemmas"].append(
            {
                "name": name,
                "if": list(map(self.packed_literal, statement.hypotheses)),
                "then": self.packed_clauses(statement.goals),
                "witness": {name: str(value.constant) for name, value in witness.items()},
                "induction": None if induction is None else self.place(atom_of(induction)),
                "steps": steps,
            }
        )
        self.add_theorem(name, statement)

    # Hypotheses

    def random_witness(self):
        witness = {"rho": self.factor()}
        for name in self.reals:
            witness[name] = self.number()
        for name in [*self.integers, "n"]:
            witness[name] = self.number(integer=True)
        return witness

    def truth_at_witness(self, literal, witness):
        at = {atom_of(RHO): witness["rho"]}
        for atom in variables_in(literal.poly.all_atoms):
            at[atom] = witness.get(atom.name, ZERO)
        return self.truth(literal, at)

    def hypothesis(self, witness):
        """Return a literal that holds at the witness, but for slips."""
        if self.chance(0.3):
            term = self.variable() + self.rng.choice([ZERO, self.variable()])
            at = {atom: witness[atom.name] for atom in term.atoms}
            return compare(term, "==", term.substituted(at))
        while True:
            literal = self.literal()
            if self.truth_at_witness(literal, witness):
                return literal
            if self.chance(0.2) and self.slips():
                return literal


class Derivation:
    """The steps of one proof, or of one supposition in it, and what they are meant to show."""

    def __init__(self, draft, assumed, outer=None):
        self.draft = draft
        self.rng = draft.rng
        self.context = Context(outer.context if outer else None)
        self.depth = outer.depth + 1 if outer else 0
        self.out_of_scope = []  # These literals were known only inside a supposition.
        self.steps = []
        self.shown = []
        for literal in assumed:
            self.context.add([literal])

    def add(self, step, clauses):
        self.steps.append(step)
        for clause in clauses:
            known_before = len(self.context.facts)
            self.context.add(clause)
            self.shown.append(frozenset(clause))
            for fact in list(self.context.facts)[known_before:]:
                self.shown.append(frozenset([fact]))
        if self.context.contradictory:
            self.shown.append(frozenset())

    def take_steps(self, rules, count):
        for _ in range(count):
            rule = self.rng.choice(rules)
            getattr(self, "by_" + rule.replace("-", "_"))()

    def conclusions(self):
        """Return the last thing shown and a few others. A slip claims more than was shown."""
        clauses = self.shown[-1:] + self.rng.sample(self.shown, min(3, len(self.shown)))
        clauses = list(dict.fromkeys(clauses))
        if clauses and self.draft.slips():
            literals = in_order(clauses[0])
            self.rng.shuffle(literals)
            clauses[0] = frozenset(literals[1:] or [self.unknown_fact(RELATIONS)])
        return clauses

    def unknown_fact(self, relations):
        leaked = [fact for fact in self.out_of_scope if fact.relation in relations]
        if leaked:
            return self.rng.choice(leaked)
        return compare(self.draft.atom() + self.draft.number(), self.rng.choice(relations), 0)

    def some_facts(self, relations):
        """Return up to two known facts with these relations. A slip adds one that is not such."""
        known = [fact for fact in self.context.facts if fact.relation in relations]
        facts = self.rng.sample(known, min(len(known), self.rng.randint(1, 2)))
        if self.draft.slips():
            others = [fact for fact in self.context.facts if fact.relation not in relations]
            facts.append(self.rng.choice([self.unknown_fact(relations), *others[:1]]))
        return facts

    def combination(self):
        """Return a sum of multiples of known equations, and its cofactors as JSON."""
        total = ZERO
        cofactors = []
        for fact in self.some_facts(["=="]):
            factor = self.draft.term() if self.draft.chance(0.3) else self.draft.factor()
            total += factor * fact.poly
            cofactors.append((factor, fact))
        return total, self.draft.packed_cofactors(cofactors)

    def instance(self, name, statement, values):
        self.add(["instance", name, self.draft.packed_values(values)], statement.clauses(values))

    def identity(self, multiples):
        """Add up equations, which are given as pairs of a factor and a term known to be 0."""
        total = ZERO
        cofactors = []
        for factor, term in multiples:
            fact = compare(term, "==", 0)
            total += factor * term
            cofactors.append((factor * scale_of(term, fact), fact))
        step = ["identity", self.draft.packed(total), self.draft.packed_cofactors(cofactors)]
        self.add(step, [[compare(total, "==", 0)]])

    def suppose(self, literal, steps, conclusions):
        draft = self.draft
        step = ["suppose", draft.packed_literal(literal), steps, draft.packed_clauses(conclusions)]
        self.add(step, [{literal.negated(), *clause} for clause in conclusions])

    def refute(self, literal, products, cofactors):
        """Show a literal to be impossible by signs. A product is a weight, facts and a root."""
        draft = self.draft
        packed = []
        for weight, facts, root in products:
            packed_facts = list(map(draft.packed_literal, facts))
            packed.append([hexadecimal(weight), packed_facts, draft.packed(root)])
        self.suppose(literal, [["signs", packed, cofactors]], [frozenset()])

    def value(self, literal, at):
        """Evaluate a literal, and return the literals which say that the point is another."""
        elsewhere = [compare(Poly.of(atom), "!=", value) for atom, value in at.items()]
        step = ["value", self.draft.packed_literal(literal), self.draft.packed_values(at)]
        self.add(step, [[literal, *elsewhere]])
        return elsewhere

    def box(self, term, sides, order):
        draft = self.draft
        packed = [[draft.place(x), *map(hexadecimal, ends)] for x, ends in sides.items()]
        self.add(["box", draft.packed(term), packed, order], [box_rule.box_clause(term, sides)])

    def exclude(self, literal, positive):
        """Refute a literal that says that a term is 0 or less, where it is known to be positive."""
        products = [(1, [positive], ONE)]
        cofactors = []
        if literal.relation == "==":
            cofactors.append((Poly.of(scale_of(positive.poly, literal)), literal))
        else:
            products.append((1, [literal], ONE))
        self.refute(literal, products, self.draft.packed_cofactors(cofactors))

    def bound_rise(self, curve, x, low, high, c):
        """Bound the slope at c by boxes, and so reach a bound on the rise, which is free of c."""
        draft = self.draft
        between = Poly.of(c)
        sides = {c: (low, high)}
        self.exclude(compare(between, "<", Poly.of(low)), compare(between, ">", Poly.of(low)))
        self.exclude(compare(between, ">", Poly.of(high)), compare(between, "<", Poly.of(high)))
        for condition in calculus.smoothness(curve.substituted({x: between}), c):
            term = condition.poly
            if condition.relation == "!=" and draft.least_on_grid(term, sides) < 0:
                term = -term
            if draft.least_on_grid(term, sides) <= 0 and not draft.slips():
                return
            self.box(term, sides, 1)
            self.exclude(condition.negated(), compare(term, ">", 0))
            self.exclude(compare(term, "<", 0), compare(term, ">", 0))
        slope = calculus.derivative(curve, x).substituted({x: between})
        rise = curve.substituted({x: Poly.of(high)}) - curve.substituted({x: Poly.of(low)})
        least = draft.lower_bound(slope, sides)
        steep = slope - least
        shortfall = least * (high - low) - rise
        if not steep.atoms or not shortfall.atoms:
            return
        self.box(steep, sides, self.rng.randint(1, 3))
        is_steep = compare(steep, ">", 0)
        denial = Literal(shortfall, ">=")
        zero = slope * (high - low) - rise
        equation = compare(zero, "==", 0)
        products = [((high - low) * scale_of(steep, is_steep), [is_steep], ONE), (1, [denial], ONE)]
        cofactors = [(Poly.of(scale_of(zero, equation)), equation)]
        self.refute(denial, products, draft.packed_cofactors(cofactors))

    def point_for(self, literal):
        """Return numbers for the variables of a literal, and for things that share their names."""
        draft = self.draft
        at = {}
        for atom in sorted(literal.poly.all_atoms):
            if atom.variable:
                at[atom] = draft.number(atom.integer)
            elif atom.name in ("rho", "delta", "kbar", "z", "f"):
                at[atom_of(RHO)] = draft.factor()
            if atom.name == draft.clash and draft.chance(0.9 if atom.args else 0.2):
                at.pop(atom, None)
                namesake = atom_of(variable(atom.name, integer=draft.chance(0.5)))
                at[namesake] = draft.number(namesake.integer)
        if at and draft.slips():
            del at[self.rng.choice(list(at))]
        return at

    def point_where(self, literal):
        """Look for a point at which the literal holds, or seems to if names are confused."""
        for _ in range(6):
            at = self.point_for(literal)
            if self.draft.truth(literal, at, ConfusedPoint):
                return at
        if self.draft.slips():
            return at
        return None

    # The rules

    def by_instance(self):
        draft = self.draft
        name = self.rng.choice(list(AXIOMS))
        if draft.own_theorems and draft.chance(0.6):
            name = self.rng.choice(draft.own_theorems)
        self.cite(name)

    def by_exp_sum(self):
        self.cite("exp-sum")

    def by_exp_log(self):
        self.cite("exp-log")

    def cite(self, name):
        draft = self.draft
        statement = draft.theorems[name]
        values = {}
        for atom in variables_in(statement.atoms()):
            if atom.integer:
                values[atom] = draft.index()
                if draft.slips(eagerness=4):
                    values[atom] += Fraction(1, 2)
            elif draft.chance(0.9):
                values[atom] = draft.term()
        constants = sorted(atom for atom in statement.atoms() if not (atom.variable or atom.args))
        if constants and draft.slips():
            values[self.rng.choice(constants)] = draft.number(integer=True)
        self.instance(name, statement, values)

    def by_identity(self):
        total, cofactors = self.combination()
        if self.draft.slips():
            total += self.draft.term()
        self.add(["identity", self.draft.packed(total), cofactors], [[compare(total, "==", 0)]])

    def by_signs(self):
        """Add up products that are not negative, and deny that their sum is negative."""
        draft = self.draft
        zero, cofactors = self.combination()
        total = -zero
        products = []
        is_strict = False
        for _ in range(self.rng.randint(1, 2)):
            weight = self.rng.choice([1, 2, Fraction(1, 2)])
            if draft.slips():
                weight = self.rng.choice([0, -1, -2])
            root = draft.term(depth=0) if draft.chance(0.4) else ONE
            facts = self.some_facts([">", ">=", "!="])
            summand = root * root * weight
            for fact in facts:
                summand *= fact.poly * fact.poly if fact.relation == "!=" else fact.poly
            if root == ONE and all(fact.relation != ">=" for fact in facts):
                is_strict = True
            total += summand
            products.append((weight, facts, root))
        if draft.slips():
            total += draft.term()
        denial = Literal(-total, ">=" if is_strict or draft.slips() else ">")
        self.refute(denial, [*products, (1, [denial], ONE)], cofactors)

    def by_suppose(self):
        literal = self.draft.literal()
        if self.context.clauses and self.draft.chance(0.5):
            clause = self.rng.choice(self.context.clauses)
            literal = self.rng.choice(in_order(clause)).negated()
        inner = Derivation(self.draft, [literal], self)
        inner.shown.append(frozenset([literal]))
        if self.depth < 2:
            inner.take_steps(STEP_RULES, self.rng.randint(0, 2))
        self.suppose(literal, inner.steps, inner.conclusions())
        self.out_of_scope += [
            fact for fact in inner.context.facts if fact not in self.context.facts
        ]

    def by_same(self):
        draft = self.draft
        left = atom_of(draft.application())
        arguments = []
        for argument in left.args:
            if draft.chance(0.3):
                arguments.append(argument)
            elif argument.is_integer():
                arguments.append(draft.index())
            else:
                arguments.append(draft.term(depth=0))
        right = atom_of(apply(left.name, *arguments))
        if len(arguments) == 1 and draft.slips():
            right = atom_of(apply(self.rng.choice(FUNCTIONS), arguments[0]))
        if draft.slips():
            left = atom_of(draft.variable())
            right = atom_of(variable(left.name, integer=not left.integer))
        clause = [compare(Poly.of(left), "==", Poly.of(right))]
        for one, other in zip(left.args, right.args, strict=False):
            clause.append(compare(one, "!=", other))
        self.add(["same", draft.place(left), draft.place(right)], [clause])

    def literal_to_evaluate(self):
        draft = self.draft
        if draft.chance(0.25):
            return draft.literal()
        term = draft.application()
        if draft.clash and draft.chance(0.7):
            term = apply(draft.clash, draft.number(integer=True))
        return compare(term, self.rng.choice(RELATIONS), draft.number())

    def by_exact_value(self):
        """State the value of a sequence, or deny it, which a miscalculation would allow."""
        draft = self.draft
        term = draft.sequence_term()
        at = self.point_for(Literal(term, "=="))
        value = draft.exact_value(term, at)
        if value is None:
            return
        relation = "=="
        if draft.carelessness > 0 and draft.chance(0.4):
            relation = "!="
        self.value(compare(term, relation, Poly.of(value)), at)

    def by_value(self):
        if self.draft.chance(0.4):
            self.by_exact_value()
            return
        literal = self.literal_to_evaluate()
        for candidate in (literal, literal.negated()):
            at = self.point_where(candidate)
            if at is not None:
                self.value(candidate, at)
                return

    def by_cases(self):
        """Find a literal true at one point and false at another, so that the points differ."""
        literal = self.literal_to_evaluate()
        true_at = self.point_where(literal)
        false_at = self.point_where(literal.negated())
        if true_at is None or false_at is None:
            return
        shown_before = list(self.shown)
        clause = self.value(literal, true_at) + self.value(literal.negated(), false_at)
        self.shown = [*shown_before, frozenset(clause)]

    def by_roots(self):
        draft = self.draft
        unknown = draft.atom()
        polynomial = ONE
        for _ in range(self.rng.randint(1, 2)):
            leading = self.rng.choice([unknown, unknown * unknown])
            polynomial *= leading - draft.number()
        equation = Literal(polynomial, ">=" if draft.slips() else "==")
        clause = frozenset(compare(unknown, "==", root) for root in roots_of(polynomial))
        step = ["roots", draft.packed_literal(equation)]
        if draft.slips():
            self.add(step, [clause])
        else:
            self.suppose(equation, [step], [clause])

    def by_box(self):
        draft = self.draft
        x, y = map(variable, draft.reals)
        order = self.rng.randint(0, box_rule.HIGHEST_ORDER)
        names = DIFFERENTIABLE
        if order == 0 or draft.slips():
            names = FUNCTIONS
        term = draft.curve(x, names)
        if draft.chance(0.2):
            term = apply(self.rng.choice(names), term)
        sides = {atom_of(x): draft.ends()}
        is_partial = any(atom.name in ("inv", "log", "sqrt", "acos") for atom in term.all_atoms)
        if is_partial and draft.chance(0.75):  # Most such terms have a value on this range.
            sides = {atom_of(x): (Fraction(1, 4), Fraction(3, 4))}
        if x != y and draft.chance(0.3):
            sides[atom_of(y)] = draft.ends()
            x_middle, y_middle = [sum(ends) / 2 for ends in sides.values()]
            saddle = (x - x_middle) * (y - y_middle)  # Only its mixed derivative shows it to fall.
            term = self.rng.choice([saddle, saddle, term + draft.curve(y, names)])
            if draft.carelessness == 0 or draft.chance(0.5):
                order = min(order, 1)
        self.box(term - draft.lower_bound(term, sides), sides, order)

    def by_mean_value(self):
        """Bound the rise of a function. A slip takes a point that is whole, or is not new."""
        draft = self.draft
        x = variable(self.rng.choice(draft.reals))
        curve = draft.curve(x, DIFFERENTIABLE)
        low, high = draft.ends()
        fresh = atom_of(variable(f"c{len(draft.places)}", integer=draft.slips()))
        c = fresh
        if draft.slips():
            c = atom_of(variable(self.rng.choice(draft.reals)))
        ends = [Poly.of(low), Poly.of(high)]
        step = ["mean-value", draft.packed(curve), draft.place(atom_of(x))]
        step += [*map(draft.packed, ends), draft.place(c)]
        self.add(step, calculus.mean_value(curve, atom_of(x), *ends, Poly.of(c)))
        if self.context.is_true(compare(Poly.of(c), ">", ends[0])) and not c.integer:
            self.bound_rise(curve, atom_of(x), low, high, c)
        elif c.integer and high - low <= 1:
            above = compare(Poly.of(c), ">", ends[0])
            self.exclude(compare(Poly.of(c), "<", ends[1]), above)
        self.shown = [
            clause for clause in self.shown if fresh not in Statement((), (clause,)).atoms()
        ]


STEP_RULES = tuple(rule for rule in RULES if rule != "induction")


def add_plain_lemma(draft, rules):
    witness = draft.random_witness()
    hypotheses = [draft.hypothesis(witness) for _ in range(draft.rng.randint(0, 2))]
    derivation = Derivation(draft, hypotheses)
    derivation.take_steps(rules, draft.rng.randint(1, 3))
    if draft.slips():
        hypotheses = hypotheses[1:]
    statement = Statement(tuple(hypotheses), tuple(derivation.conclusions()))
    draft.add_lemma(statement, witness, derivation.steps)


def add_gap_lemma(draft):
    """State that no integer lies between two neighbours, which is false of any other number."""
    k = variable(draft.rng.choice(draft.integers), integer=True)
    low = draft.number(integer=True)
    gap = frozenset([compare(k, "<=", low), compare(k, ">=", low + 1)])
    draft.add_lemma(Statement((), (gap,)), {}, [])


def add_circular_lemma(draft):
    """Claim anything, and appeal to induction for it. The kernel should seldom agree."""
    k = variable(draft.rng.choice(draft.integers), integer=draft.chance(0.9))
    bounds = draft.rng.choice([[], [compare(k, ">=", -1)], [compare(k, "<=", 3)]])
    statement = implies(bounds, draft.literal())
    lower = draft.rng.choice([k, k - 1, k - 1, k + 1, draft.index()])
    derivation = Derivation(draft, bounds)
    derivation.instance("induction", statement, {atom_of(k): lower})
    draft.add_lemma(statement, draft.random_witness(), derivation.steps, induction=k)


def add_closed_form(draft, name):
    """Define a sequence so that it has a chosen closed form, and prove that by induction."""
    k = variable(draft.rng.choice(draft.integers), integer=True)
    n = atom_of(N)
    first = draft.rng.choice([0, 1, -1])
    parameters = [parameter for parameter in draft.parameters() if parameter != k]
    start = draft.formula(parameters)
    slope = draft.formula([N, *parameters])
    ratio = draft.factor()
    closed = start + (N - first) * slope
    error = apply(name, N, *parameters) - closed
    step = closed.substituted({n: N + 1}) + ratio * error
    draft.define({name: [start + (1 if draft.slips() else 0), step]}, first, parameters)

    error_at_k = error.substituted({n: k})
    error_before = error.substituted({n: k - 1})
    goal = compare(error_at_k, "==", 0)
    bound = compare(k, ">=", first - (1 if draft.slips() else 0))
    statement = implies([bound], goal)
    proof = Derivation(draft, [bound])

    is_first = compare(k, "==", first)
    base = Derivation(draft, [is_first], proof)
    base.instance(f"starts of {name}", draft.theorems[f"starts of {name}"], {n: k})
    from_start = apply(name, k, *parameters) - start
    base.identity([(ONE, from_start), (-slope.substituted({n: k}), k - first)])
    proof.suppose(is_first, base.steps, [frozenset([goal])])

    is_not_first = is_first.negated()
    is_not_later = compare(k, "<=", first)
    later = Derivation(draft, [is_not_first], proof)
    later.refute(is_not_later, [(1, [is_not_first], ONE), (1, [bound, is_not_later], ONE)], [])
    later.instance(f"step of {name}", draft.theorems[f"step of {name}"], {n: k - 1})
    later.instance("induction", statement, {atom_of(k): k - 1})
    later.identity([(ONE, error_at_k - ratio * error_before), (ratio, error_before)])
    proof.suppose(is_not_first, later.steps, [frozenset([goal])])

    witness = draft.random_witness() | {atom_of(k).name: Poly.of(first)}
    draft.add_lemma(statement, witness, proof.steps, induction=k)


# The statement as text

TOTAL_NAMES = ("pi", "rho", "delta", "kbar", "sin", "cos", "exp", "abs", "floor", "cbrt")


def term_text(term):
    summands = []
    for monomial, coefficient in sorted(term.terms.items()):
        factors = [f"({coefficient})"]
        for atom in monomial:
            if atom.args:
                factors.append(f"{atom.name}({term_text(atom.args[0])})")
            else:
                factors.append(atom.name)
        summands.append("*".join(factors))
    return " + ".join(summands) or "0"


def clause_text(literals):
    texts = [f"{term_text(literal.poly)} {literal.relation} 0" for literal in literals]
    return " or ".join(texts) or "1 == 2"


def can_be_written(literals):
    """Tell whether text can say this with no condition for its terms to be defined."""
    for literal in literals:
        for atom in literal.poly.all_atoms:
            if not atom.variable and atom.name not in TOTAL_NAMES:
                return False
    return True


def add_statement(draft):
    """State the last lemma as text if that is possible, sometimes under further assumptions."""
    data = draft.data
    lemma = data["lemmas"][-1]
    statement = draft.theorems[lemma["name"]]
    goals = [in_order(goal) for goal in statement.goals if can_be_written(goal)]
    if not goals or not can_be_written(statement.hypotheses):
        return
    data["statement"] = [clause_text(goal) for goal in goals]
    data["assume"] = [clause_text([hypothesis]) for hypothesis in statement.hypotheses]
    if draft.chance(0.2):
        pool = [compare(draft.variable(), draft.rng.choice(RELATIONS), draft.number())]
        pool += [hypothesis.negated() for hypothesis in statement.hypotheses]
        pool.append(compare(draft.variable(), draft.rng.choice(RELATIONS), draft.number()))
        for _ in range(draft.rng.randint(1, 2)):
            alternatives = clause_text(draft.rng.sample(pool, 2))
            data["assume"].append(f"not ({alternatives})" if draft.chance(0.3) else alternatives)
    if draft.slips():
        data["statement"].append(clause_text([compare(draft.variable(), ">", draft.number())]))
    words = re.findall(r"\w+", " ".join(data["statement"] + data["assume"]))
    data["real"] = [name for name in draft.reals if name in words]
    data["integer"] = [name for name in [*draft.integers, "n"] if name in words]
    data["proof"]["witness"] = dict(lemma["witness"])
    data["proof"]["steps"] = [["instance", lemma["name"], []]]


def built(rng, rules, carelessness):
    draft = Draft(rng, carelessness)
    step_rules = [rule for rule in rules if rule != "induction"]
    if draft.clash:  # Evaluation goes by names, so it is where a clash is likely to matter.
        step_rules += ["cases"] * len(rules)
    if draft.chance(0.3):
        draft.random_system()
    if "instance" in rules and draft.chance(0.2):
        add_gap_lemma(draft)
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        unused = [name for name in draft.sequence_names if name not in draft.defined]
        if rng.choice(rules) != "induction":
            add_plain_lemma(draft, step_rules)
        elif unused and draft.chance(0.6):
            add_closed_form(draft, rng.choice(unused))
        else:
            add_circular_lemma(draft)
    if draft.clash is None or draft.chance(0.3):  # Text with a clash seldom gets to the kernel.
        add_statement(draft)
    return draft.data


def generated(rng, rules=None, carelessness=None):
    """Return a certificate that is built forwards, mainly by these rules or by a random few."""
    if rules is None:
        rules = rng.sample(RULES, rng.randint(1, 4))
    if carelessness is None:
        carelessness = rng.choice([0, 0.04, 0.1])
    while True:
        try:
            return built(rng, rules, carelessness)
        except Rejected:  # A clash of names made a term that cannot even be written down.
            continue


# Mutations. Each changes a certificate in place, and leaves it alone if it has nothing to change.

NAMES = (*CLASHING_NAMES, "y", "w", "f", "rho", "pi", "kbar", "cos", "sqrt", "root", "induction")
COEFFICIENTS = ("0", "1", "-1", "2", "-2", "3", "1/2", "-1/2")
TEXT_SWAPS = (
    ("<", "<=", ">", ">=", "==", "!="),
    ("0", "1", "2", "3"),
    ("+", "-", "*"),
    ("and", "or"),
    ("x", "y", "k", "n", "rho", "delta", "kbar"),
    ("sin", "cos", "sqrt", "abs", "z", "f", "w"),
)
JUNK = (
    *(None, True, False, 0, 1, -1, 10**6, 1.5, float("inf")),
    *("", "x", "1", "1/0", "1/2/3", "<", "==", "trusted", "((", "\x00", "π"),
    *([], [[]], [[[]]], [None], [0], ["1"], [["1"]], ["trusted", "z3"], {}, {"x": []}, {"x": 1}),
)


def slots(node):
    """Yield each list or dictionary inside the JSON, with each of its keys."""
    if isinstance(node, dict | list):
        keys = list(node) if isinstance(node, dict) else range(len(node))
        for key in keys:
            yield node, key
            yield from slots(node[key])


def proofs_in(data):
    return [*data["lemmas"], data["proof"]]


def slots_of_terms(data):
    """Yield the slots of everything but the text and the witnesses."""
    yield from slots([data["atoms"], data["sequences"]])
    for proof in proofs_in(data):
        yield from slots([proof.get("if"), proof.get("then"), proof["steps"]])


def replace_one(rng, candidates, replacements):
    if candidates:
        parent, key = rng.choice(candidates)
        parent[key] = copy.deepcopy(rng.choice(replacements))


def change_coefficient(rng, data):
    candidates = []
    for parent, key in slots_of_terms(data):
        if key == 0 and re.fullmatch(r"-?[0-9a-e][0-9a-f/]*", str(parent[key])):
            candidates.append((parent, key))
    replace_one(rng, candidates, COEFFICIENTS)


def change_relation(rng, data):
    candidates = [(parent, key) for parent, key in slots_of_terms(data) if parent[key] in RELATIONS]
    replace_one(rng, candidates, RELATIONS)


def change_place(rng, data):
    """Point at another atom, or move the first index of a sequence."""
    candidates = [(parent, key) for parent, key in slots_of_terms(data) if type(parent[key]) is int]
    replace_one(rng, candidates, range(len(data["atoms"]) + 1))


def change_name(rng, data):
    """Rename one atom or sequence, or everything of its name."""
    named = list(data["atoms"])
    for system in data["sequences"]:
        named += system
    if not named:
        return
    chosen = rng.choice(named)
    old = chosen[0]
    new = rng.choice([rng.choice(NAMES), rng.choice(named)[0]])
    chosen[0] = new
    if rng.random() < 0.5:
        return
    for parent, key in slots(data):
        if isinstance(parent[key], str):
            parent[key] = re.sub(rf"\b{old}\b", new, parent[key])
    for proof in proofs_in(data):
        if old in proof["witness"]:
            proof["witness"][new] = proof["witness"].pop(old)


def change_mark(rng, data):
    """Change whether an atom is an integer, or whether it is a variable."""
    if data["atoms"]:
        atom = rng.choice(data["atoms"])
        mark = rng.choice([2, 2, 3])
        atom[mark] = not atom[mark]


def change_arity(rng, data):
    if data["atoms"]:
        arguments = rng.choice(data["atoms"])[1]
        if arguments and rng.random() < 0.5:
            arguments.pop()
        else:
            arguments.append([["1"]])


def change_declaration(rng, data):
    source, target = rng.sample(["real", "integer"], 2)
    if data[source]:
        data[target].append(data[source].pop())


def change_ends(rng, data):
    """Move an end of a box or of a mean value, or change the order of a box."""
    steps = []
    for parent, key in slots_of_terms(data):
        if key == 0 and parent[key] in ("box", "mean-value"):
            steps.append(parent)
    if not steps:
        return
    step = rng.choice(steps)
    end = hexadecimal(rng.choice(ENDS))
    if step[0] == "mean-value":
        step[rng.choice([3, 4])] = [[end]]
    elif step[2] and rng.random() < 0.5:
        rng.choice(step[2])[rng.choice([1, 2])] = end
    else:
        step[3] = rng.randint(-1, box_rule.HIGHEST_ORDER + 1)


def change_witness(rng, data):
    witness = rng.choice([data["proof"], rng.choice(proofs_in(data))])["witness"]
    name = rng.choice([*witness, rng.choice(NAMES)])
    witness[name] = rng.choice(["0", "1", "-1", "1/2", "5", "sqrt(2)", "pi"])
    if rng.random() < 0.2:
        del witness[name]


def change_induction(rng, data):
    rng.choice(proofs_in(data))["induction"] = rng.choice([None, *range(len(data["atoms"]))])


def drop_hypothesis(rng, data):
    lists = [data["assume"], data["define"], data["sequences"]]
    for lemma in data["lemmas"]:
        lists += [lemma["if"], *lemma["then"]]
    lists = [items for items in lists if items]
    if lists:
        items = rng.choice(lists)
        del items[rng.randrange(len(items))]


def rearrange_steps(rng, data):
    """Swap two steps or lemmas, drop one, or copy a step into another proof or supposition."""
    lists = [proof["steps"] for proof in proofs_in(data)]
    for parent, key in slots_of_terms(data):
        if key == 0 and parent[key] == "suppose":
            lists.append(parent[2])
    items = rng.choice([*lists, data["lemmas"]])
    if not items:
        return
    one = rng.randrange(len(items))
    other = rng.randrange(len(items))
    if one != other:
        items[one], items[other] = items[other], items[one]
    elif items is data["lemmas"] or rng.random() < 0.5:
        del items[one]
    else:
        rng.choice(lists).insert(0, copy.deepcopy(items[one]))


def change_text(rng, data):
    """Replace one word or sign of the statement, an assumption or a definition by its like."""
    texts = rng.choice([data[field] for field in ("statement", "assume", "define") if data[field]])
    line = rng.randrange(len(texts))
    tokens = re.findall(r"\w+|[<>=!]+|.", texts[line])
    choices = []
    for place, token in enumerate(tokens):
        choices += [(place, group) for group in TEXT_SWAPS if token in group]
    if choices:
        place, group = rng.choice(choices)
        tokens[place] = rng.choice(group)
        texts[line] = "".join(tokens)


def add_assumption(rng, data):
    """Assume something more, which may leave the domain empty."""
    name = rng.choice([*data["real"], *data["integer"], "k"])
    pool = [*data["assume"], f"{name} > 1 or {name} < -1", f"{name} == 2 or {name} == 3"]
    text = rng.choice(pool)
    data["assume"] += rng.choice([[text], [f"not ({text})"], [text, f"not ({text})"]])


MUTATIONS = (
    change_coefficient,
    change_relation,
    change_place,
    change_name,
    change_mark,
    change_arity,
    change_declaration,
    change_ends,
    change_witness,
    change_induction,
    drop_hypothesis,
    rearrange_steps,
    change_text,
    add_assumption,
)


def mutated(rng, certificate):
    """Return a copy that differs in a place or two, but is still shaped like a certificate."""
    certificate = {"sequences": [], "define": []} | certificate  # These two fields are optional.
    data = copy.deepcopy(certificate)
    while data == certificate or rng.random() < 0.2:
        mutation = rng.choice(MUTATIONS)
        mutation(rng, data)
    return data


def ill_formed(rng, certificate):
    """Return a copy in which a part is missing, doubled, wrapped in a list or of another type."""
    data = copy.deepcopy(certificate)
    by_depth = [list(slots(data)), list(slots(data["proof"])), [(data, key) for key in data]]
    [candidates] = rng.choices(by_depth, weights=[6, 2, 1])
    parent, key = rng.choice(candidates)
    damage = rng.choice(["junk", "junk", "junk", "missing", "wrapped", "doubled"])
    if damage == "missing":
        del parent[key]
    elif damage == "wrapped":
        parent[key] = [parent[key]]
    elif damage == "doubled" and isinstance(parent, list):
        parent.insert(key, copy.deepcopy(parent[key]))
    else:
        parent[key] = copy.deepcopy(rng.choice(JUNK))
    return data
