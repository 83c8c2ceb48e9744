"""This package is the command `shares`, which says how often each count is needed.

- `shares` has the function and its result. The formula is in `_rotations.pair.distribution`.
- `shares_view` gives that result as JSON and as a document.
- `shares_options` is the command line.
"""
