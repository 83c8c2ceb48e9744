"""This package sets `check` beside its peers. Run `python -m benchmarks.provers` from the checkout.

`statements` reads statements.toml, and `outcomes` has what a tool may answer. Each of
`by_symeuler`, `by_sympy`, `by_z3` and `by_interval` translates a statement for one tool, and runs
that tool. `__main__` prints the tables.
"""
