"""This package gives a statement its meaning, and gives the verdict on it. All of it is trusted.

A statement arrives as a tree, from the parser or from `sympy_statements`. Five readers, each
extending the one before, turn it into the kernel's terms:

1. `statement_reader` has arithmetic, functions, matrices and comparisons, on `term_values`.
2. `rotation_reader` has the paper's names, the gates, and exp of a matrix, by `exponentials`.
3. `scopes` has z and f, the names that `Subs` and an index bind, and the range of each index.
4. `recurrence_reader` has sums, products and powers, by `standard_recurrences`, and the user's own
   sequences, which `defining_equations` sorts.
5. `lemma_reader` has entries, the `connectives`, `derivatives`, and MIN by `min_formula`.
   `min_laws` has the laws of MIN that a proof may cite.

`requirements` then says where the statement is claimed, with `definedness` for where it has a
value. `posed` runs all of these on a user's statement, and `verdict` judges the proof or the
counterexample that a prover offers for it. `closed_forms` has the Remark's formulas for z and f.
"""
