"""Evaluates each formula of a told proof, as it is printed, at points of the range it is told for.

The package only proposes the points. The formulas are read back from their text, and worked out by
`statement_oracle`, which shares no code with it.
"""

import random
import re

import statement_oracle as oracle
from statement_oracle import mp

from symeuler._document.plain_text import math_text
from symeuler._prover.sampler import Sampler
from symeuler._trusted.kernel.terms import RHO

POINTS = 4
_OF_RHO = {"rho", "z", "f", "MIN", "R1", "R2", *oracle.NAMES_OF_RHO}


def read(text):
    """Return the oracle's tree of a printed formula. F'(x) becomes a call of F_prime."""
    text = re.sub(r"(?<![<>=!])=(?!=)", "==", text)
    return oracle.read(text.replace("'", "_prime"))


class Definitions:
    """The functions and the names that a proof or its lemma defines."""

    def __init__(self, texts):
        self.functions = {}
        self.names = {}
        for _, left, right in map(read, texts):
            if isinstance(left, str):
                self.names[left] = right
            else:
                self.functions[left[0]] = (left[1], right)

    def written_out(self, node):
        if isinstance(node, str) and node in self.names:
            return self.written_out(self.names[node])
        if not isinstance(node, tuple):
            return node
        name, *arguments = node
        arguments = list(map(self.written_out, arguments))
        letter = name.split("_prime")[0]
        if letter not in self.functions:
            return (name, *arguments)
        x, body = self.functions[letter]
        body = self.written_out(body)
        if "_prime" in name:
            body = ("diff", body, x, name.count("_prime"))
        return ("Subs", body, x, *arguments)


def names_in(node):
    if isinstance(node, str):
        return {node}
    if isinstance(node, tuple):
        return {node[0]}.union(*map(names_in, node[1:]))
    return set()


def points(assertion, names, variables, sequences, generator):
    """Return seeded points of the assertion's range, with a value for each of these names."""
    unknowns = [atom for atom in variables if atom.name in names - {"i"}]
    if names & _OF_RHO:
        unknowns += RHO.atoms
    samples = Sampler(sequences, lambda _: None).samples(assertion.range, unknowns)
    plain = [sample for sample in samples if sample.is_plain]
    return generator.sample(plain, min(POINTS, len(plain)))


def place_of(sample, recurrences):
    values = {}
    for name, enclosure in sample.region.values.items():
        middle, _, exponent = enclosure.ball
        values[name] = mp.ldexp(middle, exponent)
    return oracle.Place(values, recurrences)


def verdicts(told, variables, sequences, definitions=(), recurrences=(), seed=23):
    """Yield each formula of an account, with whether it is true at one point."""
    generator = random.Random(seed)
    defined = Definitions([*definitions, *map(math_text, told.definitions)])
    recurrences = tuple(map(read, recurrences))
    in_rules = names_in(("rules", *recurrences))
    for assertion in told.assertions:
        text = math_text(assertion.formula)
        formula = defined.written_out(read(text))
        own = {atom for literal in assertion.range for atom in literal.poly.all_atoms}
        known = {atom.name: atom for atom in (*variables, *own) if atom.variable}
        names = names_in(formula) | in_rules
        for sample in points(assertion, names, known.values(), sequences, generator):
            with mp.workdps(40):
                yield text, oracle._truth(formula, place_of(sample, recurrences)), sample
