"""`check`: prove or refute a statement of the user's own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar

from symeuler._api.result import Json, Result
from symeuler._document import (
    Block,
    Code,
    Document,
    Formulas,
    Items,
    Math,
    Paragraph,
    Span,
    exact,
    joined,
    value,
)
from symeuler._document.statements import written
from symeuler._errors import InputError, Undecided, excerpt
from symeuler._exact import Real
from symeuler._forms import tidy, to_latex, to_sympy, to_text
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.terms import Poly
from symeuler._limits import work_limit
from symeuler._prover import smt
from symeuler._prover.verdicts import Finding, Inquiry
from symeuler._reading.relations import RelationConverter
from symeuler._statements.domain import claimed, index_ranges
from symeuler._statements.reader import RESERVED, StatementReader
from symeuler._syntax import tree
from symeuler._syntax.spelling import text_of
from symeuler.proofs import LIBRARY

Values = tuple[tuple[str, Real], ...]


def at_point(values: Values) -> Math:
    parts = [Math(name, to_latex.name(name)) + " = " + exact(x) for name, x in values]
    return joined(parts, ", ", r",\allowbreak\ ")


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


def witness_line(values: Values, sides: tuple[Real, ...]) -> list[Span]:
    line: list[Span] = ["It fails at ", at_point(values)] if values else ["It is false"]
    if sides:
        line += [", where the sides are " if values else ": the sides are "]
        for k, side in enumerate(sides):
            line += [" and "] * (k > 0) + [value(side, 6)]
    return [*line, "."]


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Result):
    """`verdict` is "proved", "refuted" or "undecided". The object has no truth value."""

    _kind: ClassVar[str] = "check"
    verdict: str
    statement: str
    trusts: tuple[str, ...]  # what the kernel did not check itself
    reason: str | None  # why it is undecided
    _claims: tuple[str, ...]
    _scope: tuple[Span, ...]
    _conditions: tuple[str, ...]
    _point: Values | None = None
    _sides: tuple[Real, ...] = ()
    _uses: tuple[str, ...] = ()

    def _domain(self) -> list[Span]:
        line = list(self._scope)
        for k, condition in enumerate(self._conditions):
            line += [", " if k else " with ", written(condition)]
        return line

    @property
    def domain(self) -> str:
        """Where the statement was claimed."""
        return "".join(span if isinstance(span, str) else span.text for span in self._domain())

    @property
    def counterexample(self) -> Mapping[str, Any] | None:
        """SymPy values by name, if it is refuted."""
        return (
            None
            if self._point is None
            else MappingProxyType({n: to_sympy(x) for n, x in self._point})
        )

    def _fields(self) -> Json:
        point = None if self._point is None else {name: to_text(x) for name, x in self._point}
        return {
            "statement": self.statement,
            "verdict": self.verdict,
            "domain": self.domain,
            "counterexample": point,
            "trusts": list(self.trusts),
            "reason": self.reason,
        }

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        blocks: list[Block] = [
            Paragraph(f"{self.verdict.capitalize()}:"),
            Formulas(list(map(written, self._claims))),
            Paragraph(["Domain: ", *self._domain(), "."]),
        ]
        if self._point is not None:
            blocks.append(Paragraph(witness_line(self._point, self._sides)))
        if self.reason:
            blocks.append(Paragraph(self.reason))
        if self._uses:
            names = [span for name in self._uses for span in (", ", Code(name))][1:]
            blocks.append(
                Paragraph(
                    ["The kernel checked the proof, and that of each lemma used: ", *names, "."]
                )
            )
        if self.trusts:
            blocks += [Paragraph("It also trusts:"), Items(self.trusts)]
        return blocks

    def __bool__(self) -> bool:
        raise TypeError('a Verdict has three values: compare its .verdict with "proved"')

    def __repr__(self) -> str:
        return f"<Verdict: {self.verdict}>"


def check(
    statement: object,
    *,
    assume: object = (),
    real: str | Iterable[str] = (),
    integer: str | Iterable[str] = (),
    work: int | None = None,
) -> Verdict:
    """Prove or refute an identity or inequality, given as text or as a SymPy relation.

    It is claimed for every ρ ≠ 0 and every whole k that keeps each index of z in 0…k̄+1 and of f in
    0…k̄, narrowed by `assume`: one relation, or several. `real` and `integer` name further
    variables; a SymPy symbol that is declared real or integer needs no naming.

    >>> check("z(k+1) + z(k-1) == 2*cos(beta)*z(k)").verdict
    'proved'
    >>> dict(check("z(k+1) - z(k) > 2/(1+rho^2)", assume="k < kbar").counterexample)
    {'rho': 2, 'k': 0}
    """
    converter = RelationConverter()
    claims = converter.relations(statement)
    if not claims:
        raise InputError("there is no statement to check")
    assumptions = converter.relations(() if assume is None else assume) + converter.signs()
    integers = _names(integer, converter.integers, ["k"])
    reals = _names(real, converter.reals, [])
    if both := set(reals) & set(integers):
        raise InputError(f"{min(both)} is a whole number, so it cannot also be declared real")
    with work_limit(work):
        reader = StatementReader(reals, integers)
        domain = claimed(reader, claims, assumptions, usual=True)
        checker = Inquiry(LIBRARY, reader, domain)
        finding = checker.run()
        point = None if finding.point is None else tuple(finding.point.values.items())
        refuted = finding.verdict == "refuted" and finding.point is not None
        return Verdict(
            finding.verdict,
            " and ".join(map(text_of, claims)),
            tuple(sorted(finding.trusts)),
            _reason(finding, checker) if finding.verdict == "undecided" else None,
            tuple(map(text_of, claims)),
            tuple(_scope(checker, domain.about_rho)),
            (*index_ranges(reader), *map(text_of, assumptions)),
            point if refuted else None,
            sides_at(claims[0], checker.reader, finding.point)
            if finding.point and refuted and len(claims) == 1
            else (),
            tuple(sorted(finding.theorem.uses - set(LIBRARY.basis))) if finding.theorem else (),
        )


def _names(given: str | Iterable[str], found: Iterable[str], standard: list[str]) -> list[str]:
    listed = [given] if isinstance(given, str) else list(given)
    names = [name.strip() for item in [*listed, *found] for name in str(item).split(",")]
    for name in names:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,30}", name) or name in RESERVED:
            raise InputError(
                f"'{excerpt(name, 30)}' cannot name a variable: it is taken, or is no plain name"
            )
    return list(dict.fromkeys(standard + names))


def _scope(checker: Inquiry, about_rho: bool) -> list[Span]:
    parts: list[list[Span]] = [["every real ", written("rho != 0")]] * about_rho
    parts += [["every real ", written(name)] for name in checker.search.reals]
    parts += [["every integer ", written(name)] for name in checker.search.integers]
    return [span for part in parts for span in (" and ", *part)][1:] or ["no variable remains"]


def _reason(finding: Finding, checker: Inquiry) -> str:
    if finding.undefined is not None and finding.point is not None:
        place = at_point(tuple(finding.point.values.items())).text
        return (
            f"The statement has no value{' at ' + place if place else ''}, because of "
            f"{excerpt(text_of(finding.undefined))}. Exclude such points with an assumption."
        )
    reason = "No proof and no counterexample was found"
    if checker.witness is None:
        reason = "No point of the domain was found, and it could not be shown to be empty"
    if finding.exhausted:
        reason += " within the work limit, which --work raises"
    if not smt.is_installed():
        return reason + '. Installing z3 may help: pip install ".[smt]" in the checkout.'
    return reason + "."
