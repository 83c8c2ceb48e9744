"""This package is the command `shares`, which says how often each count is needed.

- `shares` has the function and its result. The formula is in `_rotations.pair.distribution`.
- `shares_view` gives that result as JSON and as a document.
- `share_formulas` and `law_view` do the same for axes with parameters, whose law is in
  `_rotations.families.share_law`.
- `shares_options` is the command line.
"""
