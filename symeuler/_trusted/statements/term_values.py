"""The value of a part of a statement is a term of the kernel, or a matrix of terms.

A term may hold the imaginary unit while it is being read. That never reaches the kernel, since an
equation is split into its real and its imaginary part.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction

from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import inv
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly

TermMatrix = matrices.Rows[Poly]
Value = Poly | TermMatrix

_UNIT = Atom("i", variable=True)
IMAGINARY_UNIT = Poly.of(_UNIT)


def identity(size: int) -> TermMatrix:
    return matrices.identity(size, ZERO, ONE)


def has_shape(value: Value, rows: int, columns: int) -> bool:
    return not isinstance(value, Poly) and matrices.shape(value) == (rows, columns)


def as_matrix(value: Value) -> TermMatrix:
    """Return a matrix as it is, and a number as a matrix of one entry."""
    if isinstance(value, Poly):
        return ((value,),)
    return value


def entries_of(value: Value) -> tuple[Poly, ...]:
    """Return the entries of a matrix, or a number by itself."""
    return matrices.entries(as_matrix(value))


def entrywise(function: Callable[[Poly], Poly], value: Value) -> Value:
    """Apply the function to a number, or to each entry of a matrix."""
    if isinstance(value, Poly):
        return function(value)
    return matrices.mapped(function, value)


def bits_of(poly: Poly) -> int:
    """Return the length of the longest numerator or denominator among the coefficients."""
    longest = 0
    for coefficient in poly.terms.values():
        longest = max(longest, abs(coefficient.numerator), coefficient.denominator)
    return longest.bit_length()


def degree_of(poly: Poly) -> int:
    return max(map(len, poly.terms), default=0)


def positive_terms(poly: Poly) -> Poly:
    """Return the sum of those terms whose coefficients are positive."""
    return Poly({monomial: c for monomial, c in poly.terms.items() if c > 0})


def inner_first(atoms: Iterable[Atom]) -> list[Atom]:
    """Return the atoms in an order in which each comes after those inside it."""
    return sorted(atoms, key=lambda atom: (len(atom), atom))


def reciprocal(x: Poly) -> Poly:
    """Return 1/x. If x is a single term, each of its factors is inverted by itself."""
    if len(x.terms) != 1:
        return inv(x)
    [(monomial, coefficient)] = x.terms.items()
    result = Poly.of(1 / Fraction(coefficient))
    for atom in monomial:
        if atom.name == "inv":
            result *= atom.args[0]
        else:
            result *= inv(Poly.of(atom))
    return result


def holds_i(value: Value) -> bool:
    """Say whether the imaginary unit is written anywhere in the value."""
    return any(_UNIT in entry.atoms for entry in entries_of(value))


def real_and_imaginary(poly: Poly) -> tuple[Poly, Poly]:
    """Return the two parts of a term, by i² = −1."""
    if _UNIT not in poly.atoms:
        return poly, ZERO
    real = ZERO
    imaginary = ZERO
    for monomial, coefficient in poly.terms.items():
        power = monomial.count(_UNIT)
        rest = tuple(atom for atom in monomial if atom != _UNIT)
        term = Poly({rest: coefficient * (-1) ** (power // 2)})
        if power % 2 == 0:
            real += term
        else:
            imaginary += term
    return real, imaginary


def real_part(poly: Poly) -> Poly:
    return real_and_imaginary(poly)[0]


def imaginary_part(poly: Poly) -> Poly:
    return real_and_imaginary(poly)[1]


def with_i_reduced(poly: Poly) -> Poly:
    """Return the term as a + b·i."""
    real, imaginary = real_and_imaginary(poly)
    return real + imaginary * IMAGINARY_UNIT


def conjugate(poly: Poly) -> Poly:
    real, imaginary = real_and_imaginary(poly)
    return real - imaginary * IMAGINARY_UNIT
