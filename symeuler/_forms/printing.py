"""A Real as text that the language and SymPy both read, or as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from symeuler._exact import real
from symeuler._exact.digits import integer_text
from symeuler._exact.real import Real, merged, walk

LONGEST_SPACED = 40
_LONGEST_PLAIN = 100_000  # characters, beyond which repeated parts are written once
_DEEPEST_PLAIN = 400
_GREEK = frozenset(
    (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi "
        "rho sigma tau upsilon phi chi psi omega"
    ).split()
)


@dataclass
class _Term:
    """coefficient × the factors above the line / those below. A factor may be a bare sum."""

    coefficient: Fraction
    above: list[tuple[str, bool]] = field(default_factory=list)
    below: list[tuple[str, bool]] = field(default_factory=list)


def _atom(text: str) -> list[_Term]:
    return [_Term(Fraction(1), [(text, False)])]


class _Text:
    """The plain style. A subclass changes the spelling, not the structure."""

    pi, euler, times = "pi", "E", "*"

    def integer(self, n: int) -> str:
        text = integer_text(n)
        head = text.rstrip("0")
        if len(text) - len(head) < 9 or len(head) > 1:
            return text
        return ("" if head == "1" else head + self.times) + self.raised("10", str(len(text) - 1))

    def name(self, name: str) -> str:
        return name

    def bracket(self, text: str) -> str:
        return f"({text})"

    def call(self, function: str, *args: str) -> str:
        return f"{function}({', '.join(args)})"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}**{exponent}" if exponent.isdigit() else f"{base}**({exponent})"

    def product(self, factors: Sequence[tuple[str, bool]]) -> str:
        return "*".join(self.bracket(text) if is_sum else text for text, is_sum in factors)

    def quotient(self, above: Sequence[tuple[str, bool]], below: Sequence[tuple[str, bool]]) -> str:
        bottom = self.product(below)
        several = len(below) > 1 or re.match(r"\d\*\d", bottom)
        return f"{self.product(above)}/{self.bracket(bottom) if several else bottom}"

    def is_simple(self, text: str, node: Real) -> bool:
        """Whether a power can be put on this without brackets."""
        if node.op in (real.RATIONAL, real.PI_MULTIPLE):
            return text.isdigit() or text == self.pi
        if text.startswith("Abs(") and (node.op, node.n, node.d) == (real.POWER, 1, 2):
            return True
        return node.op not in (real.ADD, real.SUBTRACT, real.NEGATE, real.MULTIPLY, real.POWER)

    def term(self, term: _Term) -> str:
        """Without its sign."""
        n, d = abs(term.coefficient.numerator), term.coefficient.denominator
        above = [(self.integer(n), False)] * (n != 1 or not term.above) + term.above
        below = [(self.integer(d), False)] * (d != 1) + term.below
        return self.quotient(above, below) if below else self.product(above)

    def sum(self, terms: list[_Term]) -> str:
        if len(terms) == 2 and terms[0].coefficient < 0 < terms[1].coefficient:
            terms = terms[::-1]
        parts = ["-" * (terms[0].coefficient < 0) + self.term(terms[0])]
        parts += [("- " if t.coefficient < 0 else "+ ") + self.term(t) for t in terms[1:]]
        return " ".join(parts)

    def factor(self, terms: list[_Term]) -> _Term:
        return terms[0] if len(terms) == 1 else _Term(Fraction(1), [(self.sum(terms), True)])

    def step(self, node: Real, args: list[list[_Term]]) -> list[_Term]:
        op = node.op
        if op == real.RATIONAL:
            return [_Term(node.fraction)]
        if op == real.PI_MULTIPLE:
            return [_Term(node.fraction, [(self.pi, False)])]
        if op == real.SYMBOL:
            return _atom(self.name(node.data))
        if op in (real.ADD, real.SUBTRACT, real.NEGATE):
            last = args[-1]
            if op != real.ADD:
                last = [_Term(-t.coefficient, t.above, t.below) for t in last]
            return last if op == real.NEGATE else args[0] + last
        if op == real.MULTIPLY:
            a, b = map(self.factor, args)
            return [_Term(a.coefficient * b.coefficient, a.above + b.above, a.below + b.below)]
        if op == real.POWER:
            return self._power(node, args[0])
        if op == real.ROOT:
            return _atom(self.call("CRootOf", self._polynomial(node), str(node.data.index)))
        if op == real.EXP and node.args[0].is_literally(1):
            return _atom(self.euler)
        if node.data == real.AS_ASIN:
            return _atom(self.call("asin", self.sum(args[0])))
        if op == real.ATAN2 and node.args[1].is_literally(1):
            return _atom(self.call("atan", self.sum(args[0])))
        return _atom(self.call(op, *map(self.sum, args)))

    def _power(self, node: Real, base: list[_Term]) -> list[_Term]:
        size, inner = abs(node.fraction), node.args[0]
        if size == 1:
            t = self.factor(base)
            return [_Term(1 / t.coefficient, t.below, t.above)]
        text = self.sum(base)
        if size == Fraction(1, 2):
            is_square = (inner.op, inner.n, inner.d) == (real.POWER, 2, 1)
            text = self.call("Abs", self(inner.args[0])) if is_square else self.call("sqrt", text)
        else:
            exponent = integer_text(size.numerator)
            exponent += f"/{integer_text(size.denominator)}" * (size.denominator > 1)
            text = self.raised(
                text if self.is_simple(text, inner) else self.bracket(text), exponent
            )
        return _atom(text) if node.n > 0 else [_Term(Fraction(1), [], [(text, False)])]

    def _polynomial(self, node: Real) -> str:
        terms = [
            _Term(Fraction(c), [(self.raised("x", str(k)) if k > 1 else "x", False)] * (k > 0))
            for k, c in enumerate(node.data.coefficients)
            if c
        ]
        return self.sum(terms[::-1])

    def __call__(self, x: Real, names: Mapping[int, str] | None = None) -> str:
        """x written out. Nodes other than x whose id is in `names` appear by that name."""
        names = names or {}
        done: dict[int, list[_Term]] = {}

        def written(node: Real) -> list[_Term]:
            return _atom(self.name(names[id(node)])) if id(node) in names else done[id(node)]

        for node in [*walk(x.args, names), x]:
            done[id(node)] = self.step(node, [written(arg) for arg in node.args])
        return self.sum(done[id(x)])


class _Latex(_Text):
    """TeX breaks no fraction, root or \\left…\\right group, so long ones are set flat instead."""

    pi, euler, times = r"\pi", "e", r" \cdot "
    _FUNCTIONS: Mapping[str, str] = {
        **{name: "\\" + name for name in ("cos", "sin", "exp", "log")},
        "acos": r"\arccos",
        "asin": r"\arcsin",
        "atan": r"\arctan",
    }

    @staticmethod
    def _is_short(text: str) -> bool:
        return latex_width(text) <= 26

    def integer(self, n: int) -> str:
        return breakable_digits(super().integer(n))

    def name(self, name: str) -> str:
        stem = name.rstrip("0123456789")
        index = name[len(stem) :]
        if stem in _GREEK:
            stem = "\\" + stem
        elif len(stem) > 1 or not stem.isascii() or stem == "_":
            stem = r"\mathit{" + re.sub(r"[^A-Za-z0-9]", r"\\_", stem) + "}"
        return f"{stem}_{{{index}}}" if index else stem

    def bracket(self, text: str) -> str:
        tall = r"\frac" in text and self._is_short(text)
        return rf"\left({text}\right)" if tall else f"({text})"

    def call(self, function: str, *args: str) -> str:
        if function == "Abs":
            return rf"\lvert {args[0]}\rvert"
        if function == "sqrt":
            short = self._is_short(args[0])
            return rf"\sqrt{{{args[0]}}}" if short else f"({args[0]})^{{1/2}}"
        head = self._FUNCTIONS.get(function, rf"\operatorname{{{function}}}")
        return head + self.bracket(r",\allowbreak ".join(args))

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def product(self, factors: Sequence[tuple[str, bool]]) -> str:
        parts = [self.bracket(text) if is_sum else text for text, is_sum in factors]
        joined = parts[0]
        for part in parts[1:]:
            long = not self._is_short(joined + part)
            joined += (
                self.times if part[0].isdigit() or part.startswith(r"\frac") or long else " "
            ) + part
        return joined

    def quotient(self, above: Sequence[tuple[str, bool]], below: Sequence[tuple[str, bool]]) -> str:
        top, bottom = (f[0][0] if len(f) == 1 else self.product(f) for f in (above, below))
        if self._is_short(top) and self._is_short(bottom) and r"\frac" not in top + bottom:
            return rf"\frac{{{top}}}{{{bottom}}}"
        bare = len(below) == 1 and not below[0][1] and self.times not in bottom
        return rf"{self.product(above)}/\allowbreak {bottom if bare else self.bracket(bottom)}"

    def is_simple(self, text: str, node: Real) -> bool:
        return super().is_simple(text, node) and not text.endswith(")")


def latex_width(latex: str) -> int:
    """Roughly how many characters wide a formula is when set."""
    if len(latex) > 4000:
        return len(latex) // 4
    latex = re.sub(
        r"\\(left|right|allowbreak|frac|operatorname|mathit|mathrm|text)|[{}^_ ]", "", latex
    )
    latex = re.sub(r"\\((?:arc)?(?:cos|sin|tan)|exp|log)", r"\1", latex)
    return len(re.sub(r"\\[A-Za-z]+", "xx", latex)) + len(re.findall("[-+=<>]", latex))


def breakable_digits(text: str) -> str:
    """LaTeX in which long runs of digits may break across lines."""
    return re.sub(r"\d{25,}", lambda run: r"\allowbreak ".join(re.findall(".{1,5}", run[0])), text)


plain_text = _Text()
to_latex = _Latex()


def measures(roots: Sequence[Real]) -> dict[int, tuple[int, int]]:
    """For each node's id, about how many characters it takes written out, and its depth."""
    found: dict[int, tuple[int, int]] = {}
    for node in walk(roots):
        length, depth = own_length(node), 0
        for arg in node.args:
            length += found[id(arg)][0]
            depth = max(depth, found[id(arg)][1])
        found[id(node)] = length, depth + (1 if node.op in (real.ADD, real.SUBTRACT) else 4)
    return found


def own_length(node: Real) -> int:
    if node.op in (real.RATIONAL, real.PI_MULTIPLE):
        return (node.n.bit_length() + node.d.bit_length()) * 3 // 10 + 1 + (node.d > 1)
    if node.op == real.ROOT:
        return sum(8 + c.bit_length() * 3 // 10 for c in node.data.coefficients)
    return {real.MULTIPLY: 1, real.NEGATE: 1, real.SYMBOL: 2, real.ADD: 3, real.SUBTRACT: 3}.get(
        node.op, 6
    )


def length(x: Real) -> int:
    """About how many characters x takes written out, found without writing it."""
    return measures([x])[id(x)][0]


def shared_parts(roots: Sequence[Real], shortest: int) -> list[Real]:
    """The subexpressions that occur more than once and are worth a name, inner ones first."""
    nodes = walk(roots)
    uses: dict[int, int] = {}
    for node in nodes:
        for arg in node.args:
            uses[id(arg)] = uses.get(id(arg), 0) + 1
    parts, lengths = [], dict[int, int]()
    for node in nodes:
        lengths[id(node)] = own_length(node) + sum(lengths[id(arg)] for arg in node.args)
        if uses.get(id(node), 0) > 1 and lengths[id(node)] >= shortest:
            parts.append(node)
            lengths[id(node)] = 2
    return parts


def to_text(x: Real) -> str:
    """x in the language. Long forms have no spaces, and very long ones use Subs."""
    size, depth = measures([x])[id(x)]
    if size <= _LONGEST_PLAIN and depth <= _DEEPEST_PLAIN:
        text = plain_text(x)
        return text if len(text) <= LONGEST_SPACED else text.replace(" ", "")
    [x] = merged([x])
    parts = shared_parts([x], 40)
    names = {id(part): f"c_{k}" for k, part in enumerate(parts, 1)}
    # Parts that do not need each other share a Subs, which keeps the nesting shallow.
    levels: dict[int, int] = {}
    layers: dict[int, list[Real]] = {}
    for node in walk([x]):
        levels[id(node)] = max((levels[id(a)] for a in node.args), default=0) + (id(node) in names)
        if id(node) in names:
            layers.setdefault(levels[id(node)], []).append(node)
    text = plain_text(x, names)
    for _, layer in sorted(layers.items(), reverse=True):
        values = ", ".join(plain_text(part, names) for part in layer)
        text = f"Subs({text}, [{', '.join(names[id(part)] for part in layer)}], [{values}])"
    return text
