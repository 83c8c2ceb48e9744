"""Complex numbers, for the entries of a unitary or a Hamiltonian."""

from __future__ import annotations

from symeuler._trusted.exact import ZERO, Real, cos, exp, sin


class Complex:
    __slots__ = ("im", "re")

    def __init__(self, re: Real, im: Real = ZERO) -> None:
        self.re, self.im = re, im

    def __add__(self, other: Complex) -> Complex:
        if other.im is ZERO:
            return Complex(self.re + other.re, self.im)
        return Complex(self.re + other.re, self.im + other.im)

    def __sub__(self, other: Complex) -> Complex:
        return Complex(self.re - other.re, self.im - other.im)

    def __mul__(self, other: Complex) -> Complex:
        if self.im is other.im is ZERO:
            return Complex(self.re * other.re)
        return Complex(
            self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re
        )

    def conjugate(self) -> Complex:
        return Complex(self.re, -self.im)

    def scaled(self, factor: Real | int) -> Complex:
        return Complex(self.re * factor, self.im * factor)

    def norm(self) -> Real:
        """The squared modulus."""
        return self.re**2 + self.im**2

    def exp(self) -> Complex:
        return Complex(cos(self.im), sin(self.im)).scaled(exp(self.re))
