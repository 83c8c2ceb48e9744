"""Evaluates each formula of a told proof, as it is printed, at points of the range it is told for.

The package only proposes the points. The formulas are read back from their text, and worked out by
`statement_oracle`, which shares no code with it.
"""

import random
import re

import statement_oracle as oracle
from statement_oracle import mp
from symeuler.proofs import LIBRARY

from symeuler._commands.check import lemma_view
from symeuler._commands.prove import proof_view
from symeuler._document.plain_text import math_text
from symeuler._prover.sampler import Sampler
from symeuler._prover.workspace import Resources
from symeuler._trusted.kernel.terms import RHO
from symeuler._trusted.syntax.spelling import text_of

SEED = 23
POINTS = 4
DIGITS = 40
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


def truths(account, variables, sequences, definitions=(), recurrences=()):
    """Yield each formula of an account, with whether it is true at one point."""
    generator = random.Random(SEED)
    defined = Definitions([*definitions, *map(math_text, account.definitions)])
    recurrences = tuple(map(read, recurrences))
    in_rules = names_in(("rules", *recurrences))
    for assertion in account.assertions:
        text = math_text(assertion.formula)
        formula = defined.written_out(read(text))
        own = {atom for literal in assertion.range for atom in literal.poly.all_atoms}
        known = {atom.name: atom for atom in (*variables, *own) if atom.variable}
        names = names_in(formula) | in_rules
        for sample in points(assertion, names, known.values(), sequences, generator):
            with mp.workdps(DIGITS):
                yield text, oracle._truth(formula, place_of(sample, recurrences))


def truths_of_verdict(result, account=None):
    """Return the truths of the account of a proved verdict, or of another in its place."""
    found = result._judgement
    variables = found.statement.atoms() | found.reading.variables
    sequences = Resources(LIBRARY, found.workspace, found.statement).sequences
    recurrences = map(text_of, found.reading.posed.definitions)
    return list(truths(account or lemma_view.told(found), variables, sequences, (), recurrences))


def truths_of_lemma(lemma):
    """Return the truths of the account of one of the paper's lemmas."""
    reader = LIBRARY.reader(lemma)
    reader.read([*lemma.given, *lemma.conclusions])
    variables = reader.met | LIBRARY.statement(lemma.name).atoms()
    definitions = [f"{name} = {value}" for name, value in lemma.where.items()]
    account = proof_view.told(lemma, ())
    return list(truths(account, variables, LIBRARY.theory.sequences, definitions))


def faults(found):
    """Return the formulas that are false, or have no value, at some point."""
    return {text for text, truth in found if truth in (oracle.FALSE, oracle.UNDEFINED)}
