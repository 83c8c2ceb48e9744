"""Complex numbers are the entries of a unitary or a Hamiltonian."""

from __future__ import annotations

from symeuler._trusted.exact import ZERO, Real, cos, exp, sin


class Complex:
    """A complex number is a pair of exact real ones."""

    __slots__ = ("im", "re")

    def __init__(self, re: Real, im: Real = ZERO) -> None:
        self.re = re
        self.im = im

    @property
    def is_plainly_real(self) -> bool:
        """Say whether the imaginary part is written as 0. False says nothing about its value."""
        return self.im.is_literally(0)

    def __add__(self, other: Complex) -> Complex:
        if other.im is ZERO:
            return Complex(self.re + other.re, self.im)
        return Complex(self.re + other.re, self.im + other.im)

    def __sub__(self, other: Complex) -> Complex:
        return Complex(self.re - other.re, self.im - other.im)

    def __neg__(self) -> Complex:
        if self.im is ZERO:
            return Complex(-self.re)
        return self.scaled(-1)

    def __mul__(self, other: Complex) -> Complex:
        if self.im is ZERO and other.im is ZERO:
            return Complex(self.re * other.re)
        re = self.re * other.re - self.im * other.im
        im = self.re * other.im + self.im * other.re
        return Complex(re, im)

    def conjugate(self) -> Complex:
        return Complex(self.re, -self.im)

    def scaled(self, factor: Real | int) -> Complex:
        return Complex(self.re * factor, self.im * factor)

    def norm(self) -> Real:
        """Return the square of the modulus."""
        return self.re**2 + self.im**2

    def exp(self) -> Complex:
        return Complex(cos(self.im), sin(self.im)).scaled(exp(self.re))
