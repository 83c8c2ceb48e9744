"""This module tells the arguments by calculus: a slope, concavity, and interval arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction

from symeuler._document.blocks import Span
from symeuler._document.layout import chain
from symeuler._prover.bounds import projected
from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.at_a_glance import is_plainly_linear
from symeuler._prover.narration.exposition import Exposition, NamedFunction, Subject
from symeuler._prover.narration.notation import compared, equal_forms
from symeuler._prover.narration.ranges import tightest
from symeuler._prover.narration.restating import restated
from symeuler._prover.term_algebra import ratio
from symeuler._trusted.exact.budget import UNLIMITED, Budget
from symeuler._trusted.kernel.box_rule import parts_needed
from symeuler._trusted.kernel.calculus import continuity
from symeuler._trusted.kernel.logic import MIRRORED, Literal
from symeuler._trusted.kernel.terms import PI, Atom, Poly
from symeuler._trusted.syntax.tree import Call, Node, Number

_LETTERS = "FGHJKL"
_MOST_PRIMES = 3
_WITH_KINKS = ("abs", "sign", "floor")
_Slope = arguments.Monotonic | arguments.Concave


def sign_of(value: Poly, fact: Fact) -> str:
    """Return how a multiple of the fact's term compares with 0."""
    poly, relation = fact.literal
    if (ratio(value, poly) or 1) < 0:
        return MIRRORED[relation]
    return relation


def _at(exposition: Exposition, function: NamedFunction, place: Poly) -> Node:
    return Call(function.letter + "'" * function.order, (exposition.notation.argument(place),))


def _as_subject(node: Node, value: Poly, relation: str, function: NamedFunction | None) -> Subject:
    return Subject(node, value, compared(node, relation, Number(0)), function)


def new_function(
    exposition: Exposition, x: Atom, written: Node, value: Poly, relation: str
) -> tuple[Subject, Node]:
    """Name a function of x. Return it as a subject that has this sign, and its definition."""
    if (x, written) not in exposition.functions:
        exposition.functions[x, written] = exposition.letters.new(_LETTERS)
    function = NamedFunction(exposition.functions[x, written], x)
    node = _at(exposition, function, Poly.of(x))
    definition = chain(node, "=", written)
    exposition.definitions.append(definition)
    return _as_subject(node, value, relation, function)._replace(is_known=True), definition


def _keeps_its_writing(
    exposition: Exposition, subject: Subject, form: Poly, slopes: Sequence[_Slope]
) -> bool:
    """Say whether the subject can be the function as it is written, although it was restated.

    It must be in the same unknowns, have no further kink, and have a value at each end.
    """
    if not subject.is_spelled or _unknowns(subject.value) != _unknowns(form):
        return False
    if any(atom.name in _WITH_KINKS for atom in subject.value.all_atoms - form.all_atoms):
        return False
    for slope in slopes:
        for condition in continuity(subject.value, slope.variable):
            for end in slope.places():
                at_the_end = condition.substituted({slope.variable: end})
                if not exposition.samples(at_the_end.poly).support(at_the_end):
                    return False
    return True


def _unknowns(poly: Poly) -> set[Atom]:
    return {atom for atom in poly.all_atoms if atom.is_sequence or not atom.args} - PI.atoms


def as_function(
    exposition: Exposition, subject: Subject, form: Poly, slopes: Sequence[_Slope], relation: str
) -> Subject:
    """Return the subject as a function for these slopes, under a new name if need be."""
    account = exposition.account
    x = slopes[0].variable
    function = subject.function
    exposition.is_under_way = True
    if function is not None and function.variable == x and function.order < _MOST_PRIMES:
        written = exposition.notation.term(form)
        if not subject.is_known:
            account.have(equal_forms(subject.node, written))
        return subject._replace(value=form, is_known=True)
    where: tuple[Span, ...] = ()
    if x.integer:
        where = (" for real ", exposition.notation.term(Poly.of(x)))
    if _keeps_its_writing(exposition, subject, form, slopes):
        named, definition = new_function(exposition, x, subject.node, form, relation)
        account.say("Let ", definition, *where, then="Then ")
        return named
    named, definition = new_function(exposition, x, exposition.notation.term(form), form, relation)
    account.have(chain(subject.node, "=", named.node), ", where ", definition, *where, then="Then ")
    return named


def _tell_value(exposition: Exposition, node: Node, value: Poly, fact: Fact | None) -> None:
    """Tell the sign of a value of a named function. With no fact, the value is a number."""
    if fact is None:
        exposition.account.have(chain(node, "=", exposition.notation.term(value)))
    else:
        exposition.show_sign(_as_subject(node, value, sign_of(value, fact), None), fact)


def _reaches(exposition: Exposition, bounds: Sequence[Literal], x: Atom, end: Poly) -> bool:
    """Say whether some bounds on x plainly leave an interval that reaches up to this end."""
    for poly, relation in bounds:
        if relation not in (">", ">=") or not is_plainly_linear(poly):
            return False
        if not exposition.is_plain(Literal(poly.substituted({x: end}), ">=")):
            return False
    return True


@contextmanager
def _between(exposition: Exposition, slope: _Slope, fact: Fact | None) -> Iterator[None]:
    """Speak of the values for which a derivative has its sign, and name them if they are new."""
    account = exposition.account
    x = slope.variable
    stated = [h for h in account.range if x in h.poly.all_atoms]
    own = stated
    if fact is not None and restated(fact).claims:
        own = [h for h in restated(fact).claims[0].hypotheses if x in h.poly.all_atoms]
    if all(_reaches(exposition, stated, x, end) for end in slope.places()):
        own = [*stated, *own]
    with account.within([*projected(account.range, x), *own]):
        if set(tightest(own)) != set(tightest(stated)):
            if own:
                account.restrict(*exposition.written(own))
            else:
                account.restrict("every ", exposition.notation.term(Poly.of(x)))
        yield


def _tell_derivative(
    exposition: Exposition, slope: _Slope, function: NamedFunction, value: Poly, fact: Fact | None
) -> None:
    node = _at(exposition, function, Poly.of(function.variable))
    with _between(exposition, slope, fact):
        if fact is None:
            _tell_value(exposition, node, value, fact)
        else:
            exposition.show_sign(_as_subject(node, value, sign_of(value, fact), function), fact)


def _tell_end(exposition: Exposition, subject: Subject, end: Poly, fact: Fact | None) -> None:
    function = subject.function
    assert function is not None
    value = subject.value.substituted({function.variable: end})
    _tell_value(exposition, _at(exposition, function, end), value, fact)


def tell_monotonic(exposition: Exposition, subject: Subject, argument: arguments.Monotonic) -> None:
    """Tell the value of a named function at one end, and the sign of its derivative."""
    function = subject.function
    assert function is not None and subject.claim is not None
    scale = ratio(subject.value, argument.term) or Fraction(1)
    _tell_end(exposition, subject, argument.end, argument.at_end)
    derivative = function._replace(order=function.order + 1)
    _tell_derivative(exposition, argument, derivative, argument.derivative * scale, argument.slope)
    exposition.account.hence(subject.claim, by="the mean value theorem")


def tell_concave(exposition: Exposition, subject: Subject, argument: arguments.Concave) -> None:
    """Tell the values of a named function at both ends, and the sign of its second derivative."""
    function = subject.function
    assert function is not None and subject.claim is not None
    scale = ratio(subject.value, argument.term) or Fraction(1)
    for end, fact in argument.ends:
        _tell_end(exposition, subject, end, fact)
    second = function._replace(order=function.order + 2)
    _tell_derivative(
        exposition, argument, second, argument.second_derivative * scale, argument.bend
    )
    shape = "concavity"
    if scale < 0:
        shape = "convexity"
    exposition.account.hence(subject.claim, by=shape)


def by_intervals(subdivisions: Iterable[arguments.Subdivision]) -> str:
    """Return the words that say on how many parts interval arithmetic finds the sign."""
    parts = 0
    for box in (subdivision.box for subdivision in subdivisions):
        parts += parts_needed(box.poly, box.ends, box.order, Budget(UNLIMITED)) or 1
    if parts == 1:
        return ", by interval arithmetic"
    return f", by interval arithmetic on {parts} parts of the range"
