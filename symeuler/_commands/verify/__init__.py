"""This package is the command `verify`, which checks a stored result without the solver.

- `verify` has the function and its result. The checks themselves are in `_verify`.
- `verify_view` gives that result as a document, and a certificate's statement as JSON.
- `verify_options` is the command line.
"""
