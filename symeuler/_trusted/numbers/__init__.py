"""This package reads a tree as an exact number, and decides every side condition on the way.

The sign of a number that a user typed rests on this reading, so it is trusted.

1. `number_reader` walks the tree, and follows the table of names.
2. `complex_numbers` gives the entries of a unitary their arithmetic.
3. `powers` raises one number to the power of another.
4. `recurrent_values` has factorials, binomial coefficients and Chebyshev polynomials.
5. `root_of` finds the root of a polynomial that `CRootOf` or `RealRoot` names.
"""
