"""This package solves equations in one unknown exactly. A sweep finds its breakpoints with it.

An equation is reduced to a polynomial, whose real roots are then found. Read the modules in this
order.

1. `zeros` is the entry: it finds the zeros of a function of one parameter.
2. `reduction` writes that function as a polynomial in the parameter, or as a sum of harmonics.
3. `periodic_zeros` solves a sum of harmonics, by turning it into a polynomial too.
4. `polynomials` finds the real roots of a polynomial, in closed form where it can.

Three modules serve those.

- `norms` removes algebraic numbers from an equation, by multiplying it by its conjugates.
- `square_free` removes the repeated factors of a polynomial.
- `identities` proves that an expression is 0 for all values of its parameters.

The roots themselves are isolated by trusted code, in `_trusted.exact`.
"""
