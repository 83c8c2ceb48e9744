"""This package proposes a closed form for a term of a sequence. It proves nothing.

The search proves a proposal by induction, so a wrong one costs time and never correctness.

The way in is `proposing`, which reads a recurrence and chooses the method. The methods are these:

- `linear_systems` breaks a linear recurrence or system into recurrences of the first order.
- `varying_coefficients` does so for the second order, where the coefficients hold the index.
- `first_order` solves s(n + 1) = a(n)·s(n) + g(n), of which a sum and a product are cases.
- `by_parts` does its work where g is a polynomial times a power or a wave, and a is constant.
- `gosper` does it where the ratio of two terms is a rational function.
- `closed_products` gives the product of the a(n), in powers, factorials and binomial coefficients.
- `telescoping` cancels the terms of a sum that no other method knows.

They all compute with rational functions, in which a wave is a sum of two complex exponentials:

- `rational_functions` has the arithmetic, and `sympy_algebra` lends it SymPy's factoring.
- `function_field` reads one of the kernel's terms as such a function.
- `real_terms` writes one as a term again, in sines and cosines.
- `radicals` takes square roots, and writes the powers of a complex number as waves.
"""
