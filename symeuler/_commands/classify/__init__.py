"""This package is the command `classify`, which gives the reasons for a count.

- `classify` has the function and its result. It compares `_rotations.margins` with the paper's
  route.
- `classify_view` gives that result as JSON and as a document.
- `shape_view` does the same for the margin of one fixed shape.
- `classify_options` is the command line.
"""
