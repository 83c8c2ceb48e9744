"""This package times symeuler beside its peers. Run `python -m benchmarks` from the checkout.

`__main__` prints the table, and `timing` has the clocks that every group shares. The groups are in
`signs`, `factoring`, `forms`, `stacks` and `processes`. `ordinary` is run by itself, and measures
the sizes of closed forms. So is `provers`, which sets `check` beside other provers.
docs/benchmarks.md has the figures and the method.
"""
