"""The meaning of a statement, and the verdict on it. All of this package is trusted.

A statement arrives as a tree, from the parser or from `sympy_statements`. Four readers, each
extending the one before, turn it into the kernel's terms:

1. `reader` has arithmetic, functions, matrices and comparisons;
2. `scopes` has the names that `Subs` and an index bind, and the range of each index;
3. `recurrent` has sums, products, powers and the user's own sequences;
4. `language` has the connectives, derivatives, entries and `MIN`.

`domain` and `posed` then say where the statement is claimed, and `verdict` judges the proof or the
counterexample that a prover offers for it.
"""
